//! Events that are alike, counted together, with the frames that led to them.

use std::mem::discriminant;
use std::net::Ipv4Addr;
use std::sync::Arc;

use super::{Event, What};
use crate::base::severity::Severity;
use crate::base::time::Moment;
use crate::flnet::wire::Header;

/// A frame's number, its time and its header.
#[derive(Clone, Copy, Debug)]
pub struct FrameSummary {
    pub packet: u64,
    pub time: Moment,
    pub source: Ipv4Addr,
    pub length: usize,
    /// This is `None` if the frame had no header that could be read.
    pub header: Option<Header>,
}

/// Events of one kind and severity on one node.
#[derive(Clone, Debug)]
pub struct Group {
    pub first: Event,
    pub latest: Event,
    pub count: u64,
    /// These are the frames up to its latest event, oldest first.
    pub frames: Arc<[FrameSummary]>,
    /// This many of its events are part of something else, as the three missed tokens of a drop-out
    /// are.
    folded: u64,
    /// These are the times of its latest events that are not folded, newest last.
    own_times: Vec<Moment>,
}

/// This is more than the number of events that one drop-out ever folds.
const OWN_TIMES_KEPT: usize = 8;

impl Group {
    pub(super) fn of(event: Event, frames: Arc<[FrameSummary]>) -> Self {
        Self {
            first: event,
            latest: event,
            count: 1,
            frames,
            folded: 0,
            own_times: vec![event.time],
        }
    }

    pub fn holds(&self, event: &Event) -> bool {
        let is_alike = match (&self.first.what, &event.what) {
            (What::Listening(own), What::Listening(other)) => {
                discriminant(own) == discriminant(other)
            }
            (own, other) => discriminant(own) == discriminant(other),
        };
        is_alike && self.first.node == event.node && self.first.severity() == event.severity()
    }

    pub(super) fn add(&mut self, event: Event, frames: impl FnOnce() -> Arc<[FrameSummary]>) {
        // Harmless trouble with the listening may come with every frame, and its first frames show
        // it as well as any.
        if event.what.is_listed() || event.severity() != Severity::Note {
            self.frames = frames();
        }
        (self.count, self.latest) = (self.count + 1, event);
        if self.own_times.len() == OWN_TIMES_KEPT {
            self.own_times.remove(0);
        }
        self.own_times.push(event.time);
    }

    /// Notes that its latest event goes on at this time.
    pub(super) fn prolong(&mut self, time: Moment) {
        self.own_times.last_mut().into_iter().for_each(|latest| *latest = time);
    }

    /// Counts its latest event as part of something else.
    pub(super) fn fold(&mut self) {
        self.folded = (self.folded + 1).min(self.count);
        self.own_times.pop();
    }

    /// Tells how many of its events stand by themselves.
    pub fn own_count(&self) -> u64 {
        self.count.saturating_sub(self.folded)
    }

    /// Tells when the latest event that stands by itself last showed.
    pub fn own_time(&self) -> Moment {
        self.own_times.last().copied().unwrap_or(self.first.time)
    }
}
