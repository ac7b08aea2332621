//! What a ring session shows its front end.

use std::path::PathBuf;
use std::sync::Arc;

use parking_lot::Mutex;

use super::conversations::EthernetReport;
use super::maintenance_node::JoinState;
use super::position::Position;
use super::recording;
use crate::base::i18n::Msg;
use crate::base::text::comma;
use crate::base::time::Moment;
use crate::flnet::NodeSet;
use crate::flnet::observer::{Designed, RingView};
use crate::flnet::rings::RingId;
use crate::flnet::wire::message::Message;
use crate::net::Subnet;
use crate::net::capture::Flaw;
use crate::protocol::write_lock::WriteLock;
use crate::sim::{Condition, DeviceState};

#[derive(Clone, Debug, Default, PartialEq)]
pub enum State {
    #[default]
    Opening,
    Running,
    Failed(Msg),
}

/// All that a session shows at one moment. A published snapshot never changes, so a front end may
/// keep it while the session goes on.
#[derive(Clone, Debug, Default)]
pub struct Snapshot {
    pub state: State,
    /// This ring is shown. `origin` is the wall-clock time of its time 0.
    pub ring: Arc<RingView>,
    pub ring_id: Option<RingId>,
    pub origin: Option<jiff::Timestamp>,
    /// This lists every ring that is heard, the shown one included.
    pub rings: Vec<ListedRing>,
    /// This counts all packets that were heard, FL-net or not.
    pub packets: u64,
    /// These are the simulated devices. `ready` tells whether they have formed their ring.
    pub devices: Vec<DeviceState>,
    pub ready: bool,
    pub conditions: Vec<Condition>,
    /// This PC had an address for each of these node numbers when listening began.
    pub own_numbers: NodeSet,
    pub join_state: JoinState,
    /// These transparent messages came to the maintenance node unasked. Each has its sender, and
    /// the latest comes first.
    pub unasked_messages: Vec<(u8, Message)>,
    pub recording: recording::Recording,
    /// This field and those after it are set only in a replay.
    pub position: Option<Position>,
    pub flaws: Vec<Flaw>,
    pub ethernet: Arc<EthernetReport>,
    /// If the replay's one file is part of a ring buffer, these are all files of that buffer.
    pub ring_buffer_set: Vec<PathBuf>,
}

impl Snapshot {
    pub fn show(&mut self, ring: &ListedRing) {
        (self.ring, self.ring_id, self.origin) = (ring.view.clone(), Some(ring.id), ring.origin);
    }

    pub fn moment(&self, time: Moment) -> Option<jiff::Timestamp> {
        after(self.origin?, time)
    }

    /// Gives a moment of the ring's time as this PC's time of day.
    pub fn clock(&self, time: Moment) -> String {
        self.moment(time).map(crate::base::text::time_of_day).unwrap_or_default()
    }

    pub fn date_and_clock(&self, time: Moment) -> String {
        self.moment(time).map(crate::base::text::date_and_time).unwrap_or_default()
    }
}

fn after(origin: jiff::Timestamp, time: Moment) -> Option<jiff::Timestamp> {
    origin.checked_add(std::time::Duration::from_micros(time.since_zero())).ok()
}

#[derive(Clone, Default)]
pub struct Published {
    latest: Arc<Mutex<Arc<Snapshot>>>,
    /// These are the write locks of the ring's nodes.
    locks: Arc<Mutex<Vec<WriteLock>>>,
}

impl Published {
    pub(super) fn get(&self) -> Arc<Snapshot> {
        self.latest.lock().clone()
    }

    /// Keeps the lock closed whenever Cellnet is out of the ring, so that it opens for one stay.
    pub(super) fn guard(&self, lock: &WriteLock) {
        let mut locks = self.locks.lock();
        locks.retain(WriteLock::is_shared);
        locks.push(lock.clone());
    }

    /// Replaces all that was shown, so that nothing out of date passes for live.
    pub(super) fn fail(&self, problem: Msg) {
        tracing::warn!(problem = problem.in_english(), "a ring session has failed");
        self.set(Snapshot { state: State::Failed(problem), ..Snapshot::default() });
    }

    pub(super) fn set(&self, snapshot: Snapshot) {
        if !snapshot.join_state.is_in() {
            self.locks.lock().iter().for_each(WriteLock::note_break);
        }
        // The old one is freed after the lock is let go.
        let _old = std::mem::replace(&mut *self.latest.lock(), Arc::new(snapshot));
    }
}

/// One of the rings that a session hears.
#[derive(Clone, Debug)]
pub struct ListedRing {
    pub id: RingId,
    pub view: Arc<RingView>,
    /// This is the wall-clock time of its time 0.
    pub origin: Option<jiff::Timestamp>,
    pub adapter_name: Option<String>,
}

impl ListedRing {
    pub fn moment(&self, time: Moment) -> Option<jiff::Timestamp> {
        after(self.origin?, time)
    }

    /// Gives a label that tells this ring from the others in `all`.
    pub fn label(&self, all: &[Self]) -> String {
        let RingId { wire, subnet } = self.id;
        let adapter = all.iter().any(|other| other.id.wire.adapter != wire.adapter).then(|| {
            self.adapter_name
                .clone()
                .unwrap_or_else(|| t!("adapter-number", number = wire.adapter + 1))
        });
        let mut parts: Vec<String> = adapter
            .into_iter()
            .chain(wire.vlan.is_tagged().then(|| wire.vlan.to_string()))
            .collect();
        if parts.is_empty() || all.iter().any(|other| other.id.subnet != subnet) {
            parts.push(Subnet(subnet).to_string());
        }
        parts.join(comma())
    }

    /// Gives every node that was ever in the ring.
    pub fn nodes(&self) -> NodeSet {
        self.view.nodes().filter(|node| !node.presence.is_empty()).map(|node| node.number).collect()
    }

    /// Scores how well the ring's node numbers agree with a design's. A higher score is better.
    pub fn likeness(&self, design: &[Designed]) -> isize {
        let (designed, heard): (NodeSet, _) =
            (design.iter().map(|node| node.number).collect(), self.nodes());
        2 * designed.intersection(heard).len().cast_signed()
            - designed.union(heard).len().cast_signed()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lock_opens_for_one_stay_in_the_ring() {
        let (published, lock) = (Published::default(), WriteLock::default());
        let publish = |join_state| published.set(Snapshot { join_state, ..Snapshot::default() });
        published.guard(&lock);
        lock.open();
        publish(JoinState::In(254));
        assert!(lock.check().is_ok());
        publish(JoinState::Out);
        publish(JoinState::In(254));
        assert!(lock.check().is_err());
    }
}
