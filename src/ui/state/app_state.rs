//! What all panels share: the document, its findings, the one selection and the live connection.

use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use super::alerting::Alerting;
use super::backups::Backups;
use super::black_box::BlackBox;
use super::connection::Connection;
use super::events::EventLog;
use super::link::Link;
use super::memo::Memo;
use super::printing::Printing;
use super::standing::live_standing;
use super::watching::Watching;
use crate::base::i18n::{Lang, Msg};
use crate::base::severity::Severity;
use crate::check::ListRow;
use crate::check::allocate::Wishes;
use crate::check::{self, Finding};
use crate::device::Notation;
use crate::device::flnet::NODE;
use crate::history::alerts::AlertSettings;
use crate::online::device::WriteLog;
use crate::online::{JoinState, Snapshot};
use crate::project::signal_map::SignalMap;
use crate::project::{Document, Edit, Id, Network, NetworkKind, Node, Project};
use crate::report::Options;
use crate::sim::DeviceState;
use crate::ui::command::Command;
use crate::ui::dialog::Dialog;
use crate::ui::preferences::Preferences;
use crate::ui::view::View;
use crate::ui::widgets::Mark;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Selection {
    Designed(Id),
    /// This node number was heard on the wire, and the project has no node for it.
    Heard(u8),
    /// This device was connected to by its address, and the project has no node for it.
    Unlisted(Id),
}

/// A line about the last thing done. An error stays until it is dismissed.
pub struct Notice {
    pub text: Msg,
    pub is_error: bool,
}

/// The state that all panels share. Panels read `project` and change it only through edits, which
/// can be undone. `project` and `findings` lag behind the document until [`Self::catch_up`] is
/// called.
pub struct AppState {
    pub document: Document,
    /// This is the project that `findings` are about. Panels draw this one.
    pub project: Arc<Project>,
    pub findings: Arc<Vec<Finding>>,
    worst: HashMap<(Id, Option<&'static str>), Severity>,
    /// This is cleared when the project or the language changes.
    pub of_design: Memo,
    /// This is cleared as well when anything new has been heard.
    pub of_wire: Memo,
    checked_in: Lang,
    network: Option<Id>,
    pub selection: Option<Selection>,
    pub notation: Notation,
    pub connection: Connection,
    pub events: EventLog,
    pub preferences: Preferences,
    pub write_log: WriteLog,
    pub watching: Watching,
    pub printing: Printing,
    pub backups: Backups,
    pub black_box: BlackBox,
    /// This time-out applies to Ethernet devices.
    pub timeout_ms: u64,
    pub shows_example: bool,
    pub simulate_on_udp: bool,
    pub replay_speed: f64,
    pub notice: Option<Notice>,
    pub dialog: Option<Dialog>,
    /// The studio carries these out before the next frame.
    pub commands: Vec<Command>,
    pub view: View,
    pub shows_guide: bool,
    pub wanted_view: Option<View>,
    /// The memory monitor is to go to this address.
    pub wanted_address: Option<String>,
    /// The traffic view is to pick the frame with this number.
    pub wanted_frame: Option<u64>,
    /// The interlock list, or the transfers, is to pick this row.
    pub wanted_row: Option<ListRow>,
    /// The allocator was last asked for this pitch and spare room.
    pub allocation: Wishes,
    pub wanted_focus: Option<egui::Id>,
    /// The node sheet is to go to this field.
    pub wanted_field: Option<&'static str>,
    /// This is the text of the field being typed in. The stored value may be spelled differently.
    pub draft: Option<(egui::Id, String)>,
}

impl AppState {
    pub fn new(preferences: &Preferences, write_log: WriteLog) -> Self {
        let mut app = Self {
            document: Document::new(Project::blank()),
            project: Arc::default(),
            findings: Arc::default(),
            worst: HashMap::new(),
            of_design: Memo::default(),
            of_wire: Memo::default(),
            checked_in: Lang::current(),
            events: EventLog::default(),
            preferences: preferences.clone(),
            view: View::Start,
            shows_guide: false,
            wanted_address: None,
            wanted_frame: None,
            network: None,
            selection: None,
            notation: preferences.notation,
            timeout_ms: preferences
                .timeout_ms
                .unwrap_or(crate::net::client::DEFAULT_TIMEOUT.as_millis() as u64),
            watching: Watching::default(),
            backups: Backups::default(),
            black_box: BlackBox {
                alerting: Alerting::stored_at(preferences.beside(AlertSettings::FILE_NAME)),
                ..BlackBox::default()
            },
            printing: Printing {
                options: Options { paper: preferences.paper, ..Options::default() },
                ..Printing::default()
            },
            connection: Connection::default(),
            write_log,
            shows_example: false,
            simulate_on_udp: false,
            replay_speed: 1.0,
            notice: None,
            dialog: None,
            commands: Vec::new(),
            wanted_view: None,
            wanted_row: None,
            allocation: Wishes::default(),
            wanted_focus: None,
            wanted_field: None,
            draft: None,
        };
        app.catch_up();
        app
    }

    /// Checks the project again if it or the language has changed, and tells whether either had.
    pub fn catch_up(&mut self) -> bool {
        let is_retranslated =
            std::mem::replace(&mut self.checked_in, Lang::current()) != Lang::current();
        if Arc::ptr_eq(&self.project, self.document.project()) && !is_retranslated {
            return false;
        }
        self.notice.take_if(|_| is_retranslated);
        self.of_design.clear();
        self.of_wire.clear();
        self.project = self.document.project().clone();
        let mut findings = check::check(&self.project);
        // While a cell is being designed, an area with no place is work to do, and no mistake.
        findings
            .iter_mut()
            .filter(|finding| finding.is_unplaced())
            .for_each(|finding| finding.severity = Severity::Note);
        findings.sort_by_key(|finding| (finding.severity, !finding.is_unplaced()));
        self.findings = Arc::new(findings);
        self.worst.clear();
        // Errors come first, so the first finding of each field is its worst.
        for finding in self.findings.iter() {
            for subject in &finding.subjects {
                for key in [None, Some(subject.setting)] {
                    self.worst.entry((subject.node, key)).or_insert(finding.severity);
                }
            }
        }
        if self.network().is_none() {
            self.network = self.project.networks.first().map(|network| network.id);
        }
        self.selection = match self.selection {
            Some(Selection::Designed(id)) => self.project.node(id).map(|_| Selection::Designed(id)),
            Some(Selection::Heard(number)) => Some(self.selection_for(number)),
            other => other,
        };
        self.drop_strays();
        self.connection.design_changed(&self.project, self.shows_example);
        self.watching.read(&self.project);
        true
    }

    /// Gives the severity of the worst finding on a node, or on one of its settings.
    pub fn severity(&self, node: Id, setting: Option<&'static str>) -> Option<Severity> {
        self.worst.get(&(node, setting)).copied()
    }

    pub fn network(&self) -> Option<&Network> {
        self.project.network(self.network?)
    }

    /// Gives the picked network, unless a ring is shown that has nothing to do with it.
    pub fn compared_network(&self) -> Option<&Network> {
        self.network().filter(|_| self.link().is_none_or(|link| link.network.is_some()))
    }

    /// Picks and gives the network to compare a real ring with. An example is not the design of
    /// anybody's ring, so unless it `is_wanted`, it is left aside, or closed if it is unmodified.
    pub fn network_to_compare(&mut self, is_wanted: bool) -> Option<&Network> {
        if self.shows_example && !is_wanted {
            if self.document.is_modified() {
                return None;
            }
            (self.document, self.shows_example) = (Document::new(Project::blank()), false);
            self.catch_up();
        }
        let first_ring = self.project.rings().next().map(|ring| ring.id);
        if let Some(ring) = first_ring.filter(|_| !self.network().is_some_and(Network::is_ring)) {
            self.pick_network(ring);
        }
        self.network().filter(|network| network.is_ring())
    }

    pub fn replay(&mut self, paths: Vec<std::path::PathBuf>) {
        self.connection = Connection::replay(paths, self.network_to_compare(false));
        self.wanted_view = Some(View::Diagnosis);
    }

    /// Tells whether the live panels are about an Ethernet network, rather than a ring.
    pub fn is_on_ethernet(&self) -> bool {
        matches!(self.selection, Some(Selection::Unlisted(_)))
            || (self.network().is_some_and(|network| !network.is_ring()) && self.link().is_none())
    }

    /// Gives the picked network if it is of this kind, or else the first that is.
    pub fn network_of(&self, kind: NetworkKind) -> Option<&Network> {
        self.network()
            .into_iter()
            .chain(&self.project.networks)
            .find(|network| network.kind == kind)
    }

    /// Shows a view that is for one kind of network, whichever network is picked. The pick stays as
    /// it is, unless the user changes it in the view.
    pub fn as_if_on(&mut self, kind: NetworkKind, show: impl FnOnce(&mut Self)) {
        let (picked, selection) = (self.network, self.selection);
        self.network = self.network_of(kind).map(|network| network.id).or(picked);
        let stand_in = self.network;
        if stand_in != picked || matches!(selection, Some(Selection::Unlisted(_))) {
            self.selection = None;
        }
        let before = self.selection;
        show(self);
        if (self.network, self.selection) == (stand_in, before) {
            (self.network, self.selection) = (picked, selection);
        }
    }

    pub fn network_id(&self) -> Option<Id> {
        self.network
    }

    pub fn pick_network(&mut self, id: Id) {
        (self.network, self.selection) = (Some(id), None);
    }

    pub fn pick(&mut self, node: Id) {
        if self.connection.devices.unlisted.node(node).is_some() {
            return self.selection = Some(Selection::Unlisted(node));
        }
        self.network =
            self.document.project().node(node).map(|(network, _)| network.id).or(self.network);
        self.selection = Some(Selection::Designed(node));
    }

    pub fn pick_number(&mut self, number: u8) {
        self.selection = Some(self.selection_for(number));
    }

    fn selection_for(&self, number: u8) -> Selection {
        self.compared_network()
            .and_then(|network| network.node_numbered(number))
            .map_or(Selection::Heard(number), |node| Selection::Designed(node.id))
    }

    pub fn picked_id(&self) -> Option<Id> {
        match self.selection? {
            Selection::Designed(id) => Some(id),
            Selection::Heard(_) | Selection::Unlisted(_) => None,
        }
    }

    /// Gives the picked node, whether or not the project has it.
    pub fn picked_device(&self) -> Option<Id> {
        match self.selection? {
            Selection::Designed(id) | Selection::Unlisted(id) => Some(id),
            Selection::Heard(_) => None,
        }
    }

    pub fn picked_number(&self) -> Option<u8> {
        match self.selection? {
            Selection::Designed(id) => self.project.node(id)?.1.station()?.number,
            Selection::Heard(number) => Some(number),
            Selection::Unlisted(_) => None,
        }
    }

    pub fn go_to(&mut self, node: Id, setting: &'static str) {
        self.pick(node);
        (self.wanted_view, self.wanted_field) = (Some(View::Sheet), Some(setting));
    }

    pub fn go_to_row(&mut self, row: ListRow) {
        let view = match row {
            ListRow::Signal(_) => View::Interlocks,
            ListRow::Transfer(_) => View::Transfers,
            ListRow::Trigger(_) => View::Triggers,
        };
        (self.wanted_view, self.wanted_row) = (Some(view), Some(row));
    }

    pub fn signal_map(&self) -> Rc<SignalMap> {
        self.of_design.get(None, || SignalMap::of(&self.project))
    }

    /// Gives the picked network's simulated devices.
    pub fn simulated(&self) -> Vec<DeviceState> {
        match self.network.and_then(|network| self.connection.lan(network)) {
            Some(Ok(lan)) => lan.states(),
            _ => self.link().map(|link| link.snapshot.devices.clone()).unwrap_or_default(),
        }
    }

    pub fn link(&self) -> Option<&Link> {
        self.connection.link(self.network)
    }

    /// Gives the node number under which Cellnet is in the picked ring, or is joining it.
    pub fn guest_number(&self) -> Option<u8> {
        match self.link()?.snapshot.join_state {
            JoinState::Joining(number) | JoinState::In(number) => Some(number),
            JoinState::Out | JoinState::Failed(_) => None,
        }
    }

    /// Sends a command to the picked network's session, if it has one.
    pub fn send(&self, command: crate::online::Command) {
        if let Some(link) = self.link() {
            link.session.send(command);
        }
    }

    /// Gives the latest snapshot of the picked network's ring. There is none in Design mode.
    pub fn live(&self) -> Option<Arc<Snapshot>> {
        self.link().map(|link| link.snapshot.clone())
    }

    /// Gives a designed node's state as a mark and a word. It comes from the wire if the node or
    /// its ring is followed, or else from the checker.
    pub fn standing(&self, network: Id, node: &Node) -> (Mark, String) {
        let (number, node) = (node.station().and_then(|station| station.number), node.id);
        if let Some(health) = self.connection.devices.health(node) {
            let (mark, state) = super::standing::standing(&health);
            return (mark, state.to_string());
        }
        match (self.connection.compared_link(network), number, self.severity(node, None)) {
            // The wire cannot tell which of two nodes with one number it hears.
            (Some(link), Some(number), _)
                if self.severity(node, Some(NODE.key)) != Some(Severity::Error) =>
            {
                live_standing(&link.snapshot.ring, number)
            }
            (_, _, Some(Severity::Note))
                if self
                    .findings
                    .iter()
                    .any(|finding| finding.is_unplaced() && finding.subjects[0].node == node) =>
            {
                (Mark::Note, t!("unplaced"))
            }
            (_, _, Some(severity)) => (severity.into(), severity.label().to_string()),
            _ => (Mark::Idle, String::new()),
        }
    }

    pub fn inform(&mut self, text: Msg) {
        self.notice = Some(Notice { text, is_error: false });
    }

    pub fn complain(&mut self, text: Msg) {
        self.notice = Some(Notice { text, is_error: true });
    }

    /// Applies the edits as one undo step.
    pub fn edit(&mut self, edits: impl IntoIterator<Item = Edit>) {
        self.apply(edits, None);
    }

    /// Applies the edits as part of the undo step that typing in, or dragging, `widget` makes.
    pub fn edit_through(&mut self, widget: egui::Id, edits: impl IntoIterator<Item = Edit>) {
        self.apply(edits, Some(widget.value()));
    }

    fn apply(&mut self, edits: impl IntoIterator<Item = Edit>, gesture: Option<u64>) {
        let mut edits = edits.into_iter().peekable();
        if edits.peek().is_none() {
            return;
        }
        match self.document.edit(edits, gesture) {
            Ok(()) => self.notice = None,
            Err(problem) => self.complain(msg!("edit-refused", problem = problem)),
        }
    }
}
