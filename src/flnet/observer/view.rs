//! All that the observer knows of a ring, in the form that front ends read.

use std::collections::VecDeque;
use std::net::Ipv4Addr;
use std::sync::Arc;

use super::cycle::CycleStats;
use super::node_view::{DataState, NodeView};
use super::{Event, Finding, FrameSummary, Group, What, status_text};
use crate::base::i18n::Msg;
use crate::base::severity::Severity;
use crate::base::text::comma;
use crate::base::time::{Micros, Moment, SECOND};
use crate::flnet::NodeSet;
use crate::flnet::node::guest_identity;
use crate::flnet::wire::{FIRST_MAINTENANCE_NODE, Header, Params, Version};

/// The list keeps this many events. Older ones leave it, but the groups keep their counts.
const MAX_EVENTS: usize = 10_000;

/// A node as the project has it.
#[derive(Clone, Debug, PartialEq)]
pub struct Designed {
    pub number: u8,
    pub name: String,
    /// This is `None` while the sheet has mistakes.
    pub params: Option<Params>,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub from: u8,
    pub to: u8,
    pub time: Moment,
    pub packet: u64,
}

/// All that an observer knows of its ring. Only the observer updates it, and front ends read it or
/// a clone of it. Times count from the first packet.
#[derive(Clone, Debug)]
pub struct RingView {
    pub now: Moment,
    /// This counts everything that came to FL-net's ports from this ring's subnet.
    pub packets: u64,
    /// This counts the sound FL-net frames.
    pub frames: u64,
    pub messages: u64,
    /// This counts the packets that came to FL-net's ports but could not be read.
    pub malformed: u64,
    /// This counts the sound frames that were heard again, and dropped.
    pub copies: u64,
    /// This counts the frames that the ring had and this PC did not.
    pub lost: u64,
    pub rounds: u64,
    /// Times were measured on a coarse or busy clock, or there are none.
    pub is_approximate: bool,
    pub token: Option<Token>,
    pub stopped_since: Option<Moment>,
    /// This PC's own adapter has no link.
    pub is_cut_off: bool,
    pub version: Option<Version>,
    /// This is the largest frame interval that a node in the ring announces.
    pub frame_interval: Micros,
    /// These nodes were in the ring when it last turned.
    pub members: NodeSet,
    pub overlapping: NodeSet,
    /// These nodes have asked to join, and have not been let in since.
    pub calling: NodeSet,
    /// These nodes were given the token and not heard, whether or not they ever were in the ring.
    pub(super) addressed: NodeSet,
    /// Cellnet has asked to join under these numbers.
    pub(super) guests: NodeSet,
    pub cycle: CycleStats,
    pub events: Arc<VecDeque<Event>>,
    pub total_events: u64,
    pub groups: Arc<Vec<Group>>,
    pub design: Arc<Vec<Designed>>,
    /// While the ring is traced, these wait to be taken.
    pub(super) findings: Option<Vec<Finding>>,
    nodes: Vec<Option<NodeView>>,
}

impl Default for RingView {
    fn default() -> Self {
        Self {
            now: Moment::ZERO,
            packets: 0,
            frames: 0,
            messages: 0,
            malformed: 0,
            copies: 0,
            lost: 0,
            rounds: 0,
            is_approximate: false,
            calling: NodeSet::default(),
            addressed: NodeSet::default(),
            token: None,
            stopped_since: None,
            is_cut_off: false,
            version: None,
            frame_interval: 0,
            members: NodeSet::default(),
            overlapping: NodeSet::default(),
            guests: NodeSet::default(),
            cycle: CycleStats::default(),
            events: Arc::default(),
            total_events: 0,
            groups: Arc::default(),
            design: Arc::default(),
            findings: None,
            nodes: vec![None; 256],
        }
    }
}

impl RingView {
    pub fn node(&self, number: u8) -> Option<&NodeView> {
        self.nodes[usize::from(number)].as_ref()
    }

    /// Gives every node that was heard, in the order of their numbers.
    pub fn nodes(&self) -> impl Iterator<Item = &NodeView> {
        self.nodes.iter().flatten()
    }

    pub fn in_ring(&self) -> impl Iterator<Item = &NodeView> {
        self.members.iter().filter_map(|number| self.node(number))
    }

    pub fn is_turning(&self) -> bool {
        self.token.is_some() && self.stopped_since.is_none() && !self.is_cut_off
    }

    /// Tells whether the token passes through a node that this PC does not hear.
    pub fn is_unheard(&self, number: u8) -> bool {
        self.addressed.contains(number) && !self.members.contains(number)
    }

    /// Gives the nodes that are passing the token now.
    pub fn present(&self) -> NodeSet {
        self.nodes().filter(|node| node.in_ring).map(|node| node.number).collect()
    }

    /// Gives every node that was heard or is designed.
    pub fn known(&self) -> NodeSet {
        self.nodes().map(|node| node.number).collect::<NodeSet>().union(self.designed_numbers())
    }

    /// Gives the age of a node's data, once that has stopped coming.
    pub fn stale_for(&self, node: &NodeView) -> Option<Micros> {
        let age = self.now.since(node.data_time?);
        let longest_round = self.cycle.recent.back().map_or(0, |slice| slice.longest);
        let is_sound = node.link.data_valid()
            && !node.link.upper_layer_error()
            && node.data_state == DataState::Sound;
        (!node.in_ring || !is_sound || age > SECOND + 2 * longest_round).then_some(age)
    }

    /// Formats a time in ms, marked if it is approximate.
    pub fn time_text(&self, time: Micros) -> String {
        if self.is_approximate {
            format!("≈ {:.1}", time as f64 / 1000.0)
        } else {
            crate::base::text::millis(time)
        }
    }

    /// Gives a node's usual hold, or a dash if it has not been timed.
    pub fn hold_text(&self, node: &NodeView) -> String {
        node.hold.last.map_or("–".to_owned(), |_| self.time_text(node.hold.usual))
    }

    /// Gives what is wrong with a node in the ring besides its PLC's state, worst first, each as a
    /// short word.
    pub fn faults_of(&self, node: &NodeView) -> impl Iterator<Item = (Severity, Msg)> {
        let faults = [
            (node.link.upper_layer_error(), Severity::Error, "status-hung"),
            (self.overlapping.contains(node.number), Severity::Error, "status-overlap"),
            (node.data_state == DataState::Malformed, Severity::Error, "status-malformed"),
            (node.data_state == DataState::Invalid, Severity::Error, "status-data-invalid"),
            (node.data_state == DataState::Stopped, Severity::Error, "status-no-data"),
            (node.slow, Severity::Warning, "status-slow"),
        ];
        faults
            .into_iter()
            .filter(|(holds, ..)| *holds)
            .map(|(_, severity, key)| (severity, msg!(key)))
    }

    /// Describes the state of a node's PLC, and all that is wrong with the node.
    pub fn state_text(&self, node: &NodeView) -> String {
        self.faults_of(node)
            .fold(status_text(node.upper), |state, (_, fault)| format!("{state}{}{fault}", comma()))
    }

    pub fn is_sound(&self, node: &NodeView) -> bool {
        node.in_ring
            && node.upper.run()
            && !node.upper.alarm()
            && !node.upper.warning()
            && self.faults_of(node).next().is_none()
    }

    /// Tells whether a node is a maintenance tool. A tool has a maintenance number and no data, is
    /// not in the design, and comes and goes as it likes.
    pub fn is_tool(&self, number: u8) -> bool {
        number >= FIRST_MAINTENANCE_NODE
            && self.designed(number).is_none()
            && self.node(number).is_none_or(|node| node.params.words() == 0 && !node.link.overlap())
    }

    pub fn designed(&self, number: u8) -> Option<&Designed> {
        self.design.iter().find(|node| node.number == number)
    }

    pub fn designed_numbers(&self) -> NodeSet {
        self.design.iter().map(|node| node.number).collect()
    }

    /// Tells whether a node is Cellnet's own, and not a device that had the number first.
    pub fn is_guest(&self, number: u8) -> bool {
        self.guests.contains(number)
            && self
                .node(number)
                .and_then(|node| node.identity)
                .is_some_and(|identity| identity == guest_identity())
    }

    /// Gives the nodes that are in the ring but not in the design. The set is empty without a
    /// design.
    pub fn unexpected(&self) -> NodeSet {
        if self.design.is_empty() {
            NodeSet::default()
        } else {
            self.members
                .without(self.designed_numbers())
                .iter()
                .filter(|&number| !self.is_guest(number))
                .collect()
        }
    }

    /// Gives a node's settings by the design and on the wire, if they differ.
    pub fn difference(&self, node: &NodeView) -> Option<(Params, Params)> {
        let design = self.designed(node.number)?.params?;
        let mut wire = node.params;
        for (on_wire, designed) in wire.areas.iter_mut().zip(design.areas) {
            // An empty area has no place, and one withdrawn over an overlap says nothing of its
            // setting.
            if node.link.overlap() || (on_wire.is_empty() && designed.is_empty()) {
                *on_wire = designed;
            }
        }
        (wire != design).then_some((design, wire))
    }

    /// Gives the design's name for a node, or else the node's own.
    pub fn name(&self, number: u8) -> Option<String> {
        let designed =
            self.designed(number).map(|node| node.name.clone()).filter(|name| !name.is_empty());
        designed
            .or_else(|| Some(self.node(number)?.identity?.name.text()))
            .filter(|name| !name.is_empty())
    }

    /// Names a node as a sentence does.
    pub fn label(&self, number: u8) -> Msg {
        match self.name(number) {
            Some(name) => msg!("node-with-name", number = number, name = name),
            None => msg!("node-by-number", number = number),
        }
    }

    /// Forgets Cellnet's own node, so that it is not missed once it has gone.
    pub(super) fn forget_guest(&mut self, number: u8) {
        if self.is_guest(number) {
            self.nodes[usize::from(number)] = None;
        }
    }

    pub(super) fn heard_mut(&mut self, number: u8) -> Option<&mut NodeView> {
        self.nodes[usize::from(number)].as_mut()
    }

    pub(super) fn node_mut(&mut self, header: &Header, address: Ipv4Addr) -> &mut NodeView {
        self.nodes[usize::from(header.source)].get_or_insert_with(|| NodeView::new(header, address))
    }

    pub(super) fn nodes_mut(&mut self) -> impl Iterator<Item = &mut NodeView> {
        self.nodes.iter_mut().flatten()
    }

    pub(super) fn tell(&mut self, finding: Finding) {
        self.findings.iter_mut().for_each(|findings| findings.push(finding));
    }

    /// Records an event. `frames` gives the frames that led to it, if they are wanted.
    pub(super) fn record(&mut self, event: Event, frames: impl FnOnce() -> Arc<[FrameSummary]>) {
        let groups = Arc::make_mut(&mut self.groups);
        match groups.iter_mut().find(|group| group.holds(&event)) {
            Some(group) => group.add(event, frames),
            None => groups.push(Group::of(event, frames())),
        }
        if !matches!(event.what, What::Listening(_)) {
            self.tell(Finding::Raised(event));
        }
        if !event.what.is_listed() {
            return;
        }
        self.total_events += 1;
        let events = Arc::make_mut(&mut self.events);
        if events.len() == MAX_EVENTS {
            events.pop_front();
        }
        // Some events are known for what they are only a while after they happened.
        events.insert(events.partition_point(|earlier| earlier.time <= event.time), event);
    }

    /// Notes that a fault that was reported before still shows.
    pub(super) fn prolong(&mut self, like: &Event) {
        let due = self
            .groups
            .iter()
            .position(|group| group.holds(like) && like.time >= group.own_time() + SECOND);
        due.into_iter().for_each(|index| Arc::make_mut(&mut self.groups)[index].prolong(like.time));
    }

    /// Counts an event that is already recorded as part of something else, which says it better.
    pub(super) fn fold(&mut self, node: Option<u8>, what: What) {
        let like = Event { time: Moment::ZERO, packet: 0, node, what };
        Arc::make_mut(&mut self.groups)
            .iter_mut()
            .filter(|group| group.holds(&like))
            .for_each(Group::fold);
    }

    /// Takes back the events that have turned out to be wrong. Their groups go once they are empty.
    pub(super) fn withdraw(&mut self, is_wrong: impl Fn(&Event) -> bool) {
        let wrong: Vec<Event> = self.events.iter().copied().filter(&is_wrong).collect();
        if wrong.is_empty() {
            return;
        }
        Arc::make_mut(&mut self.events).retain(|event| !is_wrong(event));
        self.total_events -= wrong.len() as u64;
        wrong.iter().for_each(|&event| self.tell(Finding::TakenBack(event)));
        Arc::make_mut(&mut self.groups).retain_mut(|group| {
            group.count -= wrong.iter().filter(|event| group.holds(event)).count() as u64;
            group.latest = self
                .events
                .iter()
                .rfind(|event| group.holds(event))
                .copied()
                .unwrap_or(group.latest);
            group.count > 0
        });
    }
}
