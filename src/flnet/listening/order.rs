//! Puts frames in the order of their time stamps, and mends a clock that was set back.

use super::arrival::Queue;
use super::remarks::Remarks;
use super::{Arrival, Trouble};
use crate::base::time::{MILLISECOND, Micros, Moment};
use crate::flnet::wire::Kind;

/// Stamps from two processor cores may differ by this much. It is no clock step.
const JITTER: Micros = MILLISECOND;
const MOST_HELD: usize = 1024;

pub struct Order {
    /// This is added to a stamp to give the time since the origin. It includes the clock steps.
    shift: i64,
    disorder: Micros,
    held: Queue,
    /// This is the latest time of all frames. `released` is the latest of those that have been
    /// released.
    latest: Moment,
    released: Moment,
    /// This node has the turn, going by the order in which frames came.
    holder: Option<u8>,
}

impl Order {
    pub fn new(origin: Moment, disorder: Micros) -> Self {
        Self {
            shift: Moment::ZERO.shift_from(origin),
            disorder,
            held: Queue::new(),
            latest: Moment::ZERO,
            released: Moment::ZERO,
            holder: None,
        }
    }

    pub fn mend(&self, stamp: Moment) -> Moment {
        stamp.shifted(self.shift)
    }

    pub fn latest(&self) -> Moment {
        self.latest
    }

    pub fn is_empty(&self) -> bool {
        self.held.is_empty()
    }

    pub fn take(&mut self, mut arrival: Box<Arrival>, out: &mut Queue, remarks: &mut Remarks) {
        let behind = self.latest.shift_from(arrival.time) - self.shift;
        arrival.time = self.mend(arrival.time);
        let holder = arrival.is_token().then_some(arrival.header.destination).or(self.holder);
        if behind <= 0 {
            self.latest = arrival.time;
            self.held.push_back(arrival);
        } else {
            self.take_late(arrival, behind.cast_unsigned(), remarks);
        }
        self.holder = holder;
        self.release(self.latest, out);
    }

    /// A frame that is stamped before the latest either came late, or is the first after the clock
    /// was set back.
    #[cold]
    fn take_late(&mut self, mut arrival: Box<Arrival>, behind: Micros, remarks: &mut Remarks) {
        let place = self.held.partition_point(|held| held.time <= arrival.time);
        let has_turn = self.holder == Some(arrival.header.source);
        // A socket's times cannot be set, and each of its ports is read by itself.
        let is_step = self.disorder > 0
            && behind > JITTER
            && (behind > self.disorder
                || (has_turn && !self.lacks_turn_of(arrival.header.source, place)));
        if is_step {
            self.shift += behind.cast_signed();
            (arrival.time, arrival.follows_break) = (self.latest, true);
            remarks.trouble(&arrival, Trouble::ClockSetBack { by: behind });
            self.held.push_back(arrival);
        } else {
            arrival.time = arrival.time.max(self.released);
            if self.disorder > 0 {
                remarks.trouble(&arrival, Trouble::OutOfOrder);
            }
            self.held.insert(place, arrival);
        }
    }

    /// Tells whether the token went to `node` just before this place, and the next one is not from
    /// it.
    fn lacks_turn_of(&self, node: u8, place: usize) -> bool {
        let before = self.held.range(..place).rfind(|held| held.header.kind() == Kind::Token);
        let after = self.held.range(place..).find(|held| held.header.kind() == Kind::Token);
        before.is_some_and(|token| token.header.destination == node)
            && after.is_some_and(|token| token.header.source != node)
    }

    /// Passes on the frames that nothing can come before any more.
    pub fn release(&mut self, now: Moment, out: &mut Queue) {
        let mut surplus = self.held.len().saturating_sub(MOST_HELD);
        while let Some(arrival) =
            self.held.pop_front_if(|held| surplus > 0 || held.time + self.disorder <= now)
        {
            surplus = surplus.saturating_sub(1);
            self.released = arrival.time;
            out.push_back(arrival);
        }
    }
}
