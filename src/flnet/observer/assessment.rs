//! All that was wrong with a ring and with the listening, in one list. The verdict, the JSON and
//! the window all read it.

use std::cmp::Reverse;

use super::node_view::DataState;
use super::{Event, Group, LeftBecause, NodeView, RingView, What};
use crate::base::i18n::Msg;
use crate::base::severity::Severity;
use crate::base::text::short_list;
use crate::base::time::{Micros, SECOND};
use crate::flnet::NodeSet;

/// A fault that has not shown for this long is no longer current.
const RECENT: Micros = 30 * SECOND;
/// Nodes whose last tokens lie this close together, or within a round, failed together.
const TOGETHER: Micros = SECOND / 2;
/// It takes this many whole rounds to call a ring healthy.
const ROUNDS_NEEDED: u64 = 3;

/// How well a ring is. The variants are in rising order of concern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Health {
    Healthy,
    /// Nothing is known to be wrong, but too little was heard to rule it out.
    Unsure,
    Faulty,
}

impl Health {
    /// Gives the name that is used in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Healthy => "healthy",
            Self::Unsure => "unsure",
            Self::Faulty => "faulty",
        }
    }

    pub fn label(self) -> Msg {
        match self {
            Self::Healthy => msg!("health-healthy"),
            Self::Unsure => msg!("health-unsure"),
            Self::Faulty => msg!("health-faulty"),
        }
    }
}

/// One problem, warning or note.
#[derive(Clone, Copy, Debug)]
pub struct Item<'a> {
    pub group: &'a Group,
    /// These are the nodes that the evidence accuses or, for a note, those that it is about.
    pub nodes: NodeSet,
    pub count: u64,
    /// This tells whether it still holds, or showed lately.
    pub is_current: bool,
}

impl Item<'_> {
    pub fn event(&self) -> &Event {
        &self.group.latest
    }

    /// Describes the item. The message's `cause` and `try` parts say why that usually happens, and
    /// what to do.
    pub fn message(&self, ring: &RingView) -> Msg {
        if matches!(self.event().what, What::Left(_)) && self.nodes.len() > 1 {
            return msg!("event-left-together", nodes = ring.labels(self.nodes));
        }
        self.event().message(ring)
    }
}

pub struct Assessment<'a> {
    /// The health covers the whole time heard.
    pub health: Health,
    /// These are the faults of the ring, worst first.
    pub problems: Vec<Item<'a>>,
    /// These report trouble with the listening, and other traffic. Those that leave a doubt come
    /// first.
    pub warnings: Vec<Item<'a>>,
    /// These report what is no fault, such as a node that joined.
    pub notes: Vec<Item<'a>>,
}

impl<'a> Assessment<'a> {
    /// Gives the warnings behind which a fault could lie unseen.
    pub fn doubts(&self) -> impl Iterator<Item = &Item<'a>> {
        self.warnings.iter().filter(
            |item| matches!(item.event().what, What::Listening(trouble) if trouble.leaves_doubt()),
        )
    }

    pub fn all(&self) -> impl Iterator<Item = &Item<'a>> {
        self.problems.iter().chain(&self.warnings).chain(&self.notes)
    }
}

impl RingView {
    pub fn assess(&self) -> Assessment<'_> {
        let (mut problems, mut warnings, mut notes) = (Vec::new(), Vec::new(), Vec::new());
        for group in self.groups.iter().filter(|group| group.own_count() > 0) {
            let event = &group.latest;
            let mut nodes: NodeSet = event.node.into_iter().collect();
            if let What::AreaOverlap { shared: Some((other, _)), withdrew: false } = event.what {
                nodes.set(other, true);
            }
            let item =
                Item { group, nodes, count: group.own_count(), is_current: self.is_current(group) };
            match event.what {
                What::Listening(_) | What::Foreign { .. } => warnings.push(item),
                _ if event.severity() == Severity::Note
                    || event.node.is_some_and(|node| self.is_tool(node)) =>
                {
                    notes.push(item);
                }
                _ => problems.push(item),
            }
        }
        self.join_outages(&mut problems);
        problems.sort_by_key(|item| {
            (item.event().severity(), rank(&item.event().what), item.event().node)
        });
        warnings.sort_by_key(|item| (item.event().severity(), Reverse(item.event().time)));
        notes.sort_by_key(|item| Reverse(item.event().time));
        let mut assessment = Assessment { health: Health::Healthy, problems, warnings, notes };
        if !assessment.problems.is_empty() {
            assessment.health = Health::Faulty;
        } else if assessment.doubts().next().is_some()
            || !self.is_heard_enough()
            || !self.waiting().is_empty()
        {
            assessment.health = Health::Unsure;
        }
        assessment
    }

    pub fn is_heard_enough(&self) -> bool {
        self.rounds >= ROUNDS_NEEDED && self.is_turning()
    }

    /// Gives the nodes that have asked to join and are not in yet, except for maintenance tools.
    pub fn waiting(&self) -> NodeSet {
        self.calling.iter().filter(|&number| !self.is_tool(number)).collect()
    }

    /// Lists nodes as a sentence does, in the calling thread's language.
    pub fn labels(&self, nodes: NodeSet) -> String {
        short_list(nodes.iter().map(|number| self.label(number).to_string()))
    }

    /// Makes one item of the nodes that fell silent together.
    fn join_outages(&self, problems: &mut Vec<Item>) {
        let fell_silent = |item: &Item| {
            let left = item.event();
            let stays = &self
                .node(left.node.filter(|_| left.what == What::Left(LeftBecause::Silent))?)?
                .presence;
            stays.iter().rfind(|stay| stay.start <= left.time).map(|stay| stay.end)
        };
        let within = TOGETHER.max(self.cycle.summary().map_or(0, |cycle| cycle.median * 3 / 2));
        problems.sort_by_key(fell_silent);
        problems.dedup_by(|later, earlier| {
            let is_together = fell_silent(later)
                .zip(fell_silent(earlier))
                .is_some_and(|(later, earlier)| later - earlier <= within);
            if is_together {
                earlier.nodes = earlier.nodes.union(later.nodes);
                earlier.count = earlier.count.max(later.count);
                earlier.is_current |= later.is_current;
            }
            is_together
        });
    }

    fn is_current(&self, group: &Group) -> bool {
        let is_recent = self.now.since(group.own_time()) < RECENT;
        let lingers = matches!(
            group.latest.what,
            What::Left(_) | What::MalformedFrames(_) | What::RingStopped { .. }
        );
        self.still_holds(&group.latest).map_or(is_recent, |holds| holds || (lingers && is_recent))
    }

    /// Tells whether the state that an event began still holds. Gives `None` for an event that is
    /// a moment, and begins no state.
    pub fn still_holds(&self, event: &Event) -> Option<bool> {
        let number = event.node.unwrap_or(0);
        let is_out = !self.members.contains(number);
        let holds =
            |state: &dyn Fn(&NodeView) -> bool| !is_out && self.node(number).is_some_and(state);
        Some(match event.what {
            What::StatusChanged { to: status, .. } | What::StatusFound(status) => {
                holds(&|node| node.upper == status)
            }
            What::Left(_)
            | What::Missing
            | What::JoinFailed { .. }
            | What::AsksForTakenArea { .. } => is_out,
            What::VersionMismatch { .. } => is_out || holds(&|node| node.version != self.version),
            What::AreaOverlap { .. } => self.overlapping.contains(number),
            What::Unexpected => !is_out,
            What::SettingsDiffer { .. } => holds(&|node| self.difference(node).is_some()),
            What::Slow { .. } => holds(&|node| node.slow),
            What::UpperLayerError => holds(&|node| node.link.upper_layer_error()),
            What::DataInvalid => holds(&|node| node.data_state == DataState::Invalid),
            What::DataStopped => holds(&|node| node.data_state == DataState::Stopped),
            What::MalformedFrames(_) => holds(&|node| node.data_state == DataState::Malformed),
            What::RingStopped { .. } => self.stopped_since.is_some(),
            What::Joined
            | What::TokenReissued { .. }
            | What::DoubleToken { .. }
            | What::DuplicateNumber { .. }
            | What::MessageErrors { .. }
            | What::SwitchLoop { .. }
            | What::Foreign { .. }
            | What::Listening(_) => return None,
        })
    }
}

/// Among faults of one severity, causes come before their consequences.
fn rank(what: &What) -> u8 {
    match what {
        What::RingStopped { .. } | What::SwitchLoop { .. } => 0,
        What::VersionMismatch { .. }
        | What::DuplicateNumber { .. }
        | What::AreaOverlap { .. }
        | What::AsksForTakenArea { .. } => 1,
        What::JoinFailed { .. } | What::UpperLayerError | What::Slow { .. } => 2,
        What::Left(_) | What::StatusChanged { .. } | What::StatusFound(_) => 3,
        _ => 4,
    }
}
