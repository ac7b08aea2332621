//! The chosen watch list, and the feeds that read it while the window is live, in sight or not.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::app_state::AppState;
use crate::base::i18n::{Lang, Msg};
use crate::base::text::short_list;
use crate::device::common_memory::seen_by;
use crate::memory::{AddressRange, Selection};
use crate::online::csv_log::CsvLog;
use crate::online::watch::{Feed, Track};
use crate::project::signals::{Part, Point, Signal, WatchList};
use crate::project::{Edit, Id, Project};

/// Feeds are handed out this often, so that half-typed addresses are not asked for and new workers
/// are soon found.
const SETTLE: Duration = Duration::from_millis(300);

pub type SignalRow = Result<(Point, Track), (Part, Msg)>;

#[derive(Default)]
pub struct Watching {
    chosen: Option<Id>,
    /// There is one row for each signal of the chosen list.
    pub rows: Vec<SignalRow>,
    /// These are the names of every list's signals, by their source.
    names: HashMap<Id, Vec<(Selection, String)>>,
    /// These are the names in common memory, at the addresses that one node has for them.
    seen: Option<(Id, Vec<(Selection, String)>)>,
    /// Each source has a feed, and a flag that tells whether a `DeviceWorker` has taken it.
    feeds: BTreeMap<Id, (Arc<Feed>, bool)>,
    next_look: Option<Instant>,
    pub log: CsvLog,
}

impl Watching {
    pub fn list<'a>(&self, project: &'a Project) -> Option<&'a WatchList> {
        self.chosen.and_then(|id| project.watch_list(id)).or(project.watch_lists.first())
    }

    pub fn choose(&mut self, project: &Project, list: Id) {
        self.chosen = Some(list);
        self.read(project);
    }

    /// Drops the history and stops the log, because what another mode showed is no history of this
    /// one.
    pub fn forget(&mut self, project: &Project) {
        self.rows.clear();
        self.read(project);
    }

    /// Rebuilds the rows and feeds from the project. A signal that still stands for the same memory
    /// keeps its history.
    pub fn read(&mut self, project: &Project) {
        let key = |point: &Point| {
            (point.source, point.at.span_label(), point.at.format.name(), point.at.is_high_first)
        };
        let mut tracks: HashMap<_, Track> =
            self.rows.drain(..).flatten().map(|(point, track)| (key(&point), track)).collect();
        (self.names, self.seen) = Default::default();
        for (signal, point) in project.points().filter(|(signal, _)| !signal.name.trim().is_empty())
        {
            self.names.entry(point.source).or_default().push((point.at, signal.name.clone()));
        }
        let (mut feeds, list) = (BTreeMap::<Id, Feed>::new(), self.list(project));
        for (list, signal) in
            list.iter().flat_map(|list| list.signals.iter().map(move |signal| (list, signal)))
        {
            let row = signal
                .resolve(project)
                .map(|point| (point, tracks.remove(&key(&point)).unwrap_or_default()));
            if let Ok((point, track)) = &row {
                let blank = || Feed {
                    every: list.every(),
                    signals: Vec::new(),
                    list_size: list.signals.len(),
                    log: self.log.clone(),
                    lang: Lang::current(),
                };
                let cells = [Part::Name, Part::Node, Part::Address, Part::Unit]
                    .map(|part| signal.get(project, part));
                feeds.entry(point.source).or_insert_with(blank).signals.push((
                    *point,
                    track.clone(),
                    cells,
                ));
            }
            self.rows.push(row);
        }
        self.feeds =
            feeds.into_iter().map(|(source, feed)| (source, (Arc::new(feed), true))).collect();
        self.next_look = Some(Instant::now() + SETTLE);
    }

    pub fn is_connected(&self, source: Id) -> bool {
        self.feeds.get(&source).is_some_and(|&(_, is_taken)| is_taken)
    }

    /// Gives the names of a source's signals that begin in `range`. With a `bit`, it gives only
    /// that bit's.
    pub fn names(&self, source: Id, range: AddressRange, bit: Option<u32>) -> String {
        let inside = self.names.get(&source).into_iter().flatten().filter(|(at, _)| {
            range.contains(at.first()) && bit.is_none_or(|_| at.bit_in_word() == bit)
        });
        short_list(inside.map(|(_, name)| name.clone()))
    }
}

impl AppState {
    /// Stops the CSV log, and says so if it was running.
    pub fn end_csv_log(&mut self) {
        if let Some(Ok(path)) = self.watching.log.state() {
            self.inform(msg!("log-ended", path = &path));
        }
        // A file that is only now being made goes to the old log, and is closed with it.
        std::mem::take(&mut self.watching.log).stop();
        self.watching.read(&self.project);
    }

    /// Hands each feed to its source's `DeviceWorker`.
    pub fn keep_watching(&mut self) {
        if self.watching.next_look.is_some_and(|time| Instant::now() < time) {
            return;
        }
        self.watching.next_look = Some(Instant::now() + SETTLE);
        let mut feeds = std::mem::take(&mut self.watching.feeds);
        for (source, (feed, is_taken)) in &mut feeds {
            *is_taken = self.device_of(*source).inspect(|handle| handle.follow(feed)).is_some();
        }
        self.watching.feeds = feeds;
    }

    /// Gives the names for one value of a node: those of its own signals, and those of the common
    /// memory that it holds.
    pub fn signal_names(&self, node: Id, at: Selection) -> String {
        let own =
            self.watching.names(node, AddressRange { count: 1, ..at.range() }, at.bit_in_word());
        let shared = self
            .watching
            .seen
            .as_ref()
            .filter(|(by, _)| *by == node)
            .into_iter()
            .flat_map(|(_, names)| names);
        let shared = shared.filter(|(seen, _)| {
            seen.first() == at.first()
                && at.bit_in_word().is_none_or(|bit| seen.bit_in_word() == Some(bit))
        });
        short_list(
            shared.map(|(_, name)| name.clone()).chain(Some(own).filter(|own| !own.is_empty())),
        )
    }

    /// Works out, once for each node and design, where it has the named words of its ring.
    pub fn look_through(&mut self, node: Id) {
        let Some((network, station)) =
            self.project.node(node).and_then(|(network, node)| Some((network.id, node.station()?)))
        else {
            return;
        };
        if self.watching.seen.as_ref().is_none_or(|(by, _)| *by != node) {
            let names = self.watching.names.get(&network).into_iter().flatten();
            self.watching.seen = Some((
                node,
                names
                    .filter_map(|(at, name)| Some((seen_by(&station, *at)?, name.clone())))
                    .collect(),
            ));
        }
    }

    /// Adds signals to the chosen list, or to a new one if there is none.
    pub fn add_signals(&mut self, signals: impl IntoIterator<Item = Signal>) {
        let mut list = self
            .watching
            .list(&self.project)
            .cloned()
            .unwrap_or_else(|| WatchList::new(t!("watch-list-name", number = 1)));
        list.signals.extend(signals.into_iter().map(Arc::new));
        let told = msg!(
            "watch-added",
            list = crate::base::text::excerpt(&list.name),
            count = list.signals.len()
        );
        self.edit([Edit::SetWatchList(list)]);
        self.notice.get_or_insert(super::app_state::Notice { text: told, is_error: false });
    }
}
