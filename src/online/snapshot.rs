//! What a ring session shows its front end.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use parking_lot::Mutex;
use tokio::time::{Instant, sleep};

use super::conversations::EthernetReport;
use super::maintenance_node::JoinState;
use super::position::Position;
use super::recording;
use crate::base::i18n::{Msg, Result};
use crate::base::text::comma;
use crate::base::time::Moment;
use crate::flnet::NodeSet;
use crate::flnet::observer::{Designed, RingView};
use crate::flnet::rings::RingId;
use crate::flnet::wire::PORT_CYCLIC;
use crate::flnet::wire::message::Message;
use crate::net::Subnet;
use crate::net::capture::Flaw;
use crate::protocol::write_lock::WriteLock;
use crate::sim::{Condition, DeviceState};

/// A node listens for this long before it takes the wire for silent, and so does Cellnet.
pub const LISTENING_TIME: Duration = Duration::from_secs(3);
const LOOK_EVERY: Duration = Duration::from_millis(20);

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

    /// Tells whether the ring has been heard for so long that all its nodes have had a turn.
    pub fn has_heard_all(&self) -> bool {
        self.ring.rounds > 2
    }

    /// Says why a node is not seen in the ring. Where this PC cannot hear, the node is not blamed.
    pub fn why_not_seen(&self, number: u8) -> Msg {
        match &self.state {
            State::Failed(problem) => problem.clone(),
            _ if self.ring.is_cut_off => msg!("verdict-no-link"),
            _ if self.ring.frames == 0 => msg!("heard-nothing", port = PORT_CYCLIC),
            _ if self.ring.is_unheard(number) => msg!("listening-unheard-node", number = number),
            _ => msg!("node-absent", node = self.ring.label(number)),
        }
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
    origin.checked_add(Duration::from_micros(time.since_zero())).ok()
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

    /// Gives a snapshot in which a node is in the ring, or says why it is not. A session that has
    /// only just begun gets until `patience` to hear the node.
    pub(super) async fn with_node(&self, number: u8, patience: Instant) -> Result<Arc<Snapshot>> {
        loop {
            let live = self.get();
            if live.ring.node(number).is_some_and(|node| node.in_ring) {
                return Ok(live);
            }
            let is_settled = live.has_heard_all() || matches!(live.state, State::Failed(_));
            if is_settled || Instant::now() >= patience {
                return Err(live.why_not_seen(number));
            }
            sleep(LOOK_EVERY).await;
        }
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

    /// Scores how well the ring's nodes and their areas agree with a design's. A higher score is
    /// better.
    pub fn likeness(&self, design: &[Designed]) -> isize {
        let (designed, heard): (NodeSet, _) =
            (design.iter().map(|node| node.number).collect(), self.nodes());
        let has_its_areas = |node: &&Designed| {
            let both = node.params.zip(self.view.node(node.number));
            both.is_some_and(|(params, heard)| params.areas == heard.params.areas)
        };
        let agreeing =
            designed.intersection(heard).len() + design.iter().filter(has_its_areas).count();
        2 * agreeing.cast_signed() - designed.union(heard).len().cast_signed()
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

    fn ring_of_two() -> Snapshot {
        use crate::testing::{QJ, eventually, project, sheet};
        let sheets = [sheet(QJ, 1, (0, 16), (0, 64)), sheet(QJ, 2, (16, 16), (64, 64))];
        let specs = crate::sim::Plan::of(&project(sheets).networks[0]).specs;
        let source = crate::online::Source::Simulate { specs, subnet: None };
        let session = crate::online::Session::start(source, Vec::new());
        eventually(|| session.snapshot().has_heard_all());
        Snapshot::clone(&session.snapshot())
    }

    #[tokio::test(start_paused = true)]
    async fn a_node_is_called_absent_only_once_its_ring_has_been_heard() {
        let (published, heard, began) = (Published::default(), ring_of_two(), Instant::now());
        let why_not = async |number: u8| {
            let outcome = published.with_node(number, began + LISTENING_TIME).await;
            outcome.err().map(|why| why.in_english())
        };
        let first_frames = async {
            sleep(Duration::from_secs(2)).await;
            published.set(heard);
        };
        let (present, absent, ()) = tokio::join!(why_not(2), why_not(9), first_frames);
        assert_eq!((present, absent.as_deref()), (None, Some("node 9 is not in the ring.")));
        assert!(began.elapsed() < LISTENING_TIME);

        published.set(Snapshot { state: State::Running, ..Snapshot::default() });
        assert!(why_not(2).await.unwrap().starts_with("Nothing was heard."));
        assert!((LISTENING_TIME..=LISTENING_TIME + LOOK_EVERY).contains(&began.elapsed()));
    }
}
