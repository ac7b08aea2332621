//! Judges the listening, before the observer judges the ring.
//!
//! One ring's frames pass three steps: [`order`] restores their order and mends clock steps,
//! [`copies`] drops what was heard twice, and [`pauses`] says how far each token's time can be
//! trusted. A step may hold a frame back until the frames after it have come, because a pause or a
//! stray token is told by what follows it.

mod allowed_cycle;
mod arrival;
mod copies;
mod flood;
mod ip_ids;
mod order;
mod pace;
mod pauses;
mod remarks;
mod trouble;
mod turn;

pub use arrival::{Arrival, Condition, Datagram, Examined};
pub use remarks::{Remark, Remarked};

use self::arrival::Queue;
use self::copies::{Copies, Fate};
use self::order::Order;
use self::pauses::Pauses;
use self::remarks::Remarks;
use super::wire::Header;
use crate::base::time::{MILLISECOND, Micros, Moment};

pub use pace::slow_hold;
pub use trouble::Trouble;
pub use turn::{Pause, RingSays, Turn};

/// After this much silence, no frame that is held back will learn more from those after it.
const LONGEST_WAIT: Micros = 300 * MILLISECOND;

/// Cleans up the frames of one ring for its observer. Frames go in through `handle_*` and come out
/// of [`Self::poll_frame`], in order and once each. The caller also drains [`Self::poll_remark`],
/// and calls [`Self::finish`] at the end to free the frames that are held back.
pub struct Listening {
    order: Order,
    ordered: Queue,
    copies: Copies,
    sifted: Queue,
    pauses: Pauses,
    remarks: Remarks,
    /// This tells whether more frames may come soon enough to be worth waiting for.
    can_wait: bool,
    has_break: bool,
    #[expect(clippy::vec_box, reason = "the boxes themselves are reused")]
    spare: Vec<Box<Arrival>>,
}

impl Listening {
    /// Frames may come up to `disorder` out of time order. They are held back for that long.
    pub fn new(origin: Moment, disorder: Micros) -> Self {
        Self {
            order: Order::new(origin, disorder),
            ordered: Queue::new(),
            copies: Copies::default(),
            sifted: Queue::new(),
            pauses: Pauses::default(),
            remarks: Remarks::default(),
            can_wait: true,
            has_break: false,
            spare: Vec::new(),
        }
    }

    #[inline]
    pub fn handle_frame(
        &mut self,
        datagram: &Datagram,
        examined: &Examined,
        header: &Header,
        condition: Condition,
    ) {
        // The fields are written in place, because building an arrival and moving it is much
        // slower.
        let mut arrival = self.spare.pop().unwrap_or_else(Arrival::blank);
        let Arrival {
            packet,
            time,
            source,
            mac,
            header: own_header,
            payload,
            condition: own_condition,
            is_stray,
            turn,
            waited,
            follows_break,
            fingerprint,
            ip_id,
        } = &mut *arrival;
        (*packet, *time, *source) = (datagram.packet, datagram.time, datagram.source);
        (*mac, *ip_id) = (datagram.mac, datagram.ip_id);
        (*own_header, *own_condition) = (*header, condition);
        payload.clear();
        payload.extend_from_slice(examined.payload(datagram));
        (*is_stray, *turn) = (false, Turn::default());
        *waited = datagram.waited.unwrap_or(0);
        *follows_break = std::mem::take(&mut self.has_break);
        *fingerprint = examined.fingerprint;
        self.can_wait = true;
        self.order.take(arrival, &mut self.ordered, &mut self.remarks);
    }

    /// Notes that frames were lost before the next one, so that the time up to it says nothing.
    pub fn handle_break(&mut self) {
        self.has_break = true;
    }

    /// Notes that nothing has come up to the caller's `time`. Gives that time on the frames' clock,
    /// once no frame needs to be held back.
    pub fn handle_silence(&mut self, time: Moment) -> Option<Moment> {
        let now = self.order.mend(time);
        if now < self.order.latest() {
            return None;
        }
        let silence = now - self.order.latest();
        self.order.release(now, &mut self.ordered);
        self.can_wait &= silence < LONGEST_WAIT;
        let is_idle = self.order.is_empty() && self.ordered.is_empty() && self.sifted.is_empty();
        (is_idle || !self.can_wait).then_some(now)
    }

    /// Notes that no more frames will come.
    pub fn finish(&mut self) {
        self.order.release(Moment::NEVER, &mut self.ordered);
        self.can_wait = false;
    }

    /// Settles the copies that are still in doubt. Call it after [`Self::finish`], once the last
    /// frame has been given out.
    pub fn settle(&mut self) {
        self.copies.settle(Moment::NEVER, &mut self.remarks);
    }

    pub fn poll_frame(&mut self) -> Option<Box<Arrival>> {
        loop {
            let can_wait = self.can_wait || !self.ordered.is_empty();
            if let Some(arrival) = self.pauses.next(&mut self.sifted, can_wait, &mut self.remarks) {
                return Some(arrival);
            }
            match self.copies.next(
                &mut self.ordered,
                &self.pauses.pace,
                self.can_wait,
                &mut self.remarks,
            )? {
                Fate::Kept(arrival) => self.sifted.push_back(arrival),
                Fate::Copy(arrival) => self.spare.push(arrival),
            }
        }
    }

    pub fn poll_remark(&mut self) -> Option<Remark> {
        self.remarks.0.pop_front()
    }

    /// Takes back a frame that has been dealt with, so that its memory serves the next.
    pub fn recycle(&mut self, arrival: Box<Arrival>) {
        self.spare.push(arrival);
    }

    /// Tells whether frames have lately been heard more than once.
    pub fn hears_copies(&self) -> bool {
        self.copies.is_copying()
    }

    /// Tells when a copy last came late, among the frames of later turns.
    pub fn latest_late_copy(&self) -> Option<Moment> {
        self.copies.latest_late_copy
    }

    pub fn copies_dropped(&self) -> u64 {
        self.copies.total
    }

    /// Tells whether the nodes' RCT has been seen to follow the cycle, so that it would show a
    /// pause that the PC cannot time.
    pub fn ring_times_itself(&self) -> bool {
        self.pauses.allowed_cycle.follows()
    }
}
