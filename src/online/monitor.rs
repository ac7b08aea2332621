//! Where every packet of a session goes, whatever its source.

use std::sync::Arc;

use super::snapshot::ListedRing;
use super::{Snapshot, State};
use crate::base::time::Moment;
use crate::flnet::observer::Designed;
use crate::flnet::rings::{Expected, MOST_RINGS, Ring, RingId, Rings};

pub struct Monitor {
    pub rings: Rings,
    /// This ring is shown. With `None`, the first one is.
    pub picked: Option<RingId>,
    /// This is the wall-clock time of the session's time 0, in microseconds since 1970. It is
    /// `None` where packets have no times.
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

    /// Sets the epoch of a live session, unless it is set already. The session's own clock shows
    /// `time` now.
    pub fn set_epoch(&mut self, time: Moment) {
        self.epoch.get_or_insert_with(|| {
            jiff::Timestamp::now().as_microsecond() - time.shift_from(Moment::ZERO)
        });
    }

    fn list(&self, ring: &Ring) -> ListedRing {
        let origin =
            self.epoch.map(|epoch| epoch.saturating_add_unsigned(ring.origin.since_zero()));
        ListedRing {
            id: ring.id,
            view: Arc::new(ring.view().clone()),
            origin: origin.and_then(|origin| jiff::Timestamp::from_microsecond(origin).ok()),
            adapter_name: self
                .adapter_names
                .get(usize::from(ring.id.wire.adapter))
                .cloned()
                .flatten(),
        }
    }

    pub fn snapshot(&self, state: State) -> Snapshot {
        let rings: Vec<ListedRing> =
            self.rings.listed().into_iter().map(|ring| self.list(ring)).collect();
        let picked = rings.iter().find(|ring| Some(ring.id) == self.picked);
        let shown = picked.or(rings.first().filter(|ring| self.rings.is_wanted(ring.id))).cloned();
        let unreadable = || {
            self.rings
                .first()
                .filter(|ring| self.rings.is_wanted(ring.id))
                .map(|ring| self.list(ring))
        };
        let mut snapshot =
            Snapshot { state, packets: self.rings.packets, rings, ..Snapshot::default() };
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
