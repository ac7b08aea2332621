//! Where every packet of a session goes, whatever its source.

use std::sync::Arc;

use super::{Snapshot, State};
use crate::base::time::Micros;
use crate::flnet::NodeSet;
use crate::flnet::observer::{Designed, RingView};
use crate::flnet::rings::{Expected, MOST_RINGS, Ring, RingId, Rings};
use crate::net::Subnet;

/// One of the rings that a session hears.
#[derive(Clone, Debug)]
pub struct ListedRing {
    pub id: RingId,
    pub view: Arc<RingView>,
    /// The wall-clock time of its time 0.
    pub origin: Option<jiff::Timestamp>,
    pub adapter_name: Option<String>,
}

impl ListedRing {
    /// What tells it from the others in `all`.
    pub fn label(&self, all: &[Self]) -> String {
        let RingId { wire, subnet } = self.id;
        let adapter = all
            .iter()
            .any(|other| other.id.wire.adapter != wire.adapter)
            .then(|| self.adapter_name.clone().unwrap_or_else(|| t!("adapter-number", number = wire.adapter + 1)));
        let mut parts: Vec<String> =
            adapter.into_iter().chain(wire.vlan.is_tagged().then(|| wire.vlan.to_string())).collect();
        if parts.is_empty() || all.iter().any(|other| other.id.subnet != subnet) {
            parts.push(Subnet(subnet).to_string());
        }
        parts.join(", ")
    }

    /// Every node that was ever in it.
    pub fn nodes(&self) -> NodeSet {
        self.view.nodes().filter(|node| !node.presence.is_empty()).map(|node| node.number).collect()
    }

    /// How well its node numbers agree with a design's. More is better.
    pub fn likeness(&self, design: &[Designed]) -> isize {
        let (designed, heard): (NodeSet, _) = (design.iter().map(|node| node.number).collect(), self.nodes());
        2 * designed.intersection(heard).len().cast_signed() - designed.union(heard).len().cast_signed()
    }
}

pub struct Monitor {
    pub rings: Rings,
    /// The ring to show. `None` is the first.
    pub picked: Option<RingId>,
    /// The wall-clock time of the session's time 0, since 1970. `None` where packets have no times.
    pub epoch: Option<i64>,
    pub adapter_names: Vec<Option<String>>,
}

impl Monitor {
    pub fn new(rings: Rings) -> Self {
        Self { rings, picked: None, epoch: None, adapter_names: Vec::new() }
    }

    /// Compares the picked ring, and no other, with a design.
    pub fn expect(&mut self, design: Vec<Designed>) {
        self.rings.expect(vec![Expected { ring: self.picked, design }]);
    }

    /// For a live session, whose own clock shows `time` now.
    pub fn set_epoch(&mut self, time: Micros) {
        self.epoch.get_or_insert_with(|| jiff::Timestamp::now().as_microsecond() - time.cast_signed());
    }

    fn list(&self, ring: &Ring) -> ListedRing {
        let origin = self.epoch.map(|epoch| epoch.saturating_add_unsigned(ring.origin));
        ListedRing {
            id: ring.id,
            view: Arc::new(ring.view().clone()),
            origin: origin.and_then(|origin| jiff::Timestamp::from_microsecond(origin).ok()),
            adapter_name: self.adapter_names.get(usize::from(ring.id.wire.adapter)).cloned().flatten(),
        }
    }

    pub fn snapshot(&self, state: State) -> Snapshot {
        let rings: Vec<ListedRing> = self.rings.listed().into_iter().map(|ring| self.list(ring)).collect();
        let picked = rings.iter().find(|ring| Some(ring.id) == self.picked);
        let shown = picked.or(rings.first().filter(|ring| self.rings.is_wanted(ring.id))).cloned();
        let unreadable = || self.rings.first().filter(|ring| self.rings.is_wanted(ring.id)).map(|ring| self.list(ring));
        let mut snapshot = Snapshot { state, packets: self.rings.packets, rings, ..Snapshot::default() };
        match shown.or_else(unreadable) {
            Some(ring) => snapshot.show(&ring),
            None => snapshot.ring = Arc::new(self.rings.unheard()),
        }
        if self.rings.has_too_many {
            snapshot.flaws.push(crate::net::capture::Flaw {
                text: msg!("too-many-rings", count = MOST_RINGS),
                hides_packets: true,
            });
        }
        snapshot
    }
}
