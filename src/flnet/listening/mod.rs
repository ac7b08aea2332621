//! Judges the listening, before the observer judges the ring.
//!
//! One ring's frames pass three steps: [`order`] restores their order and mends clock steps, [`copies`] drops what was
//! heard twice, and [`pauses`] says how far each token's time can be trusted. A step may hold a frame back until the
//! frames after it have come, because a pause or a stray token is told by what follows it.

mod allowed_cycle;
mod copies;
mod flood;
mod ip_ids;
mod order;
mod pace;
mod pauses;
mod trouble;

use std::collections::VecDeque;
use std::net::Ipv4Addr;

use self::copies::{Copies, Fate};
use self::order::Order;
use self::pauses::Pauses;
use super::Mac;
use super::wire::{Frame, Header, Kind, Malformed};
use crate::base::time::{MILLISECOND, Micros};

pub use pace::slow_hold;
pub use pauses::{Pause, RingSays, Turn};
pub use trouble::Trouble;

/// After this much silence, no frame that is held back will learn more from those after it.
const LONGEST_WAIT: Micros = 300 * MILLISECOND;

/// A UDP payload that came to one of FL-net's ports.
#[derive(Clone, Copy, Debug)]
pub struct Datagram<'a> {
    /// Its number among all packets heard.
    pub packet: u64,
    pub time: Micros,
    pub source: Ipv4Addr,
    pub mac: Option<Mac>,
    /// The identification in its IP header, which a capture shows. Most senders count it up.
    pub ip_id: u16,
    pub bytes: &'a [u8],
    /// A capture kept only the start of it.
    pub is_clipped: bool,
    /// If it got its time only when this program read it: how long it is known to have been held up.
    pub waited: Option<Micros>,
}

impl<'a> Datagram<'a> {
    pub fn new(packet: u64, time: Micros, source: Ipv4Addr, bytes: &'a [u8]) -> Self {
        Self { packet, time, source, mac: None, ip_id: 0, bytes, is_clipped: false, waited: None }
    }
}

/// How much of a frame can be used. Its header always can.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    Sound,
    /// The capture lacks the rest of it.
    Clipped,
    Malformed(Malformed),
}

/// A frame on its way through the steps. Its time counts from the origin, and never falls once it has left `order`.
#[derive(Clone, Debug)]
pub struct Arrival {
    pub packet: u64,
    pub time: Micros,
    pub source: Ipv4Addr,
    pub mac: Option<Mac>,
    pub header: Header,
    pub payload: Vec<u8>,
    pub condition: Condition,
    /// It came while another node had the turn, and that node went on as if it had not.
    pub is_stray: bool,
    /// Of a token that is no stray: what is known of the time since the token before it.
    pub turn: Turn,
    waited: Micros,
    /// The system lost frames before it, or the clock was set.
    follows_break: bool,
    /// Equal for equal bytes from one address, under one IP identification.
    fingerprint: u64,
    ip_id: u16,
}

impl Arrival {
    fn blank() -> Box<Self> {
        Box::new(Self {
            packet: 0,
            time: 0,
            source: Ipv4Addr::UNSPECIFIED,
            mac: None,
            header: Header::default(),
            payload: Vec::new(),
            condition: Condition::Sound,
            is_stray: false,
            turn: Turn::default(),
            waited: 0,
            follows_break: false,
            fingerprint: 0,
            ip_id: 0,
        })
    }

    pub fn frame(&self) -> Frame<'_> {
        Frame { header: self.header, payload: &self.payload }
    }

    fn is_token(&self) -> bool {
        self.header.kind() == Kind::Token
    }
}

/// Boxed, so that passing one from step to step moves a pointer.
type Queue = VecDeque<Box<Arrival>>;

/// What the steps found besides the frames, each at its time and packet.
#[derive(Clone, Copy, Debug)]
pub struct Remark {
    pub time: Micros,
    pub packet: u64,
    pub about: Remarked,
}

#[derive(Clone, Copy, Debug)]
pub enum Remarked {
    Trouble(Trouble),
    /// Every frame has begun to come this many times.
    Loop {
        times: u32,
    },
    /// A token was repeated long after it was sent, on a wire that repeats nothing else.
    SecondToken {
        sender: u8,
        holder: u8,
    },
}

#[derive(Default)]
struct Remarks(VecDeque<Remark>);

impl Remarks {
    fn add(&mut self, at: &Arrival, about: Remarked) {
        self.0.push_back(Remark { time: at.time, packet: at.packet, about });
    }

    fn trouble(&mut self, at: &Arrival, trouble: Trouble) {
        self.add(at, Remarked::Trouble(trouble));
    }
}

/// Frames go in through `handle_*` and come out of [`Self::poll_frame`], in order and once each.
pub struct Listening {
    order: Order,
    ordered: Queue,
    copies: Copies,
    sifted: Queue,
    pauses: Pauses,
    remarks: Remarks,
    /// Whether more frames may come soon enough to be worth waiting for.
    can_wait: bool,
    has_break: bool,
    #[expect(clippy::vec_box, reason = "the boxes themselves are reused")]
    spare: Vec<Box<Arrival>>,
}

impl Listening {
    /// Frames may come up to `disorder` out of time order. They are held back for that long.
    pub fn new(origin: Micros, disorder: Micros) -> Self {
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
    pub fn handle_frame(&mut self, datagram: &Datagram, frame: &Frame, condition: Condition) {
        // The fields are written in place, because building an arrival and moving it is much slower.
        let mut arrival = self.spare.pop().unwrap_or_else(Arrival::blank);
        let Arrival {
            packet,
            time,
            source,
            mac,
            header,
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
        (*header, *own_condition) = (frame.header, condition);
        payload.clear();
        payload.extend_from_slice(frame.payload);
        (*is_stray, *turn) = (false, Turn::default());
        *waited = datagram.waited.unwrap_or(0);
        *follows_break = std::mem::take(&mut self.has_break);
        *fingerprint = copies::fingerprint(datagram);
        self.can_wait = true;
        self.order.take(arrival, &mut self.ordered, &mut self.remarks);
    }

    /// Frames were lost before the next one, so the time up to it says nothing.
    pub fn handle_break(&mut self) {
        self.has_break = true;
    }

    /// Nothing has come up to the caller's `time`. Tells that time as the frames have it, once all are given out.
    pub fn handle_silence(&mut self, time: Micros) -> Option<Micros> {
        let now = self.order.mend(time);
        let silence = now.checked_sub(self.order.latest())?;
        self.order.release(now, &mut self.ordered);
        self.can_wait &= silence < LONGEST_WAIT;
        let is_idle = self.order.is_empty() && self.ordered.is_empty() && self.sifted.is_empty();
        (is_idle || !self.can_wait).then_some(now)
    }

    /// No more frames will come.
    pub fn finish(&mut self) {
        self.order.release(Micros::MAX, &mut self.ordered);
        self.can_wait = false;
    }

    /// To be called after [`Self::finish`], once the last frame has been given out.
    pub fn settle(&mut self) {
        self.copies.settle(Micros::MAX, &mut self.remarks);
    }

    pub fn poll_frame(&mut self) -> Option<Box<Arrival>> {
        loop {
            let can_wait = self.can_wait || !self.ordered.is_empty();
            if let Some(arrival) = self.pauses.next(&mut self.sifted, can_wait, &mut self.remarks) {
                return Some(arrival);
            }
            match self.copies.next(&mut self.ordered, &self.pauses.pace, self.can_wait, &mut self.remarks)? {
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

    /// Whether frames have lately been heard more than once.
    pub fn hears_copies(&self) -> bool {
        self.copies.is_copying()
    }

    /// When a copy last came late, among the frames of later turns.
    pub fn latest_late_copy(&self) -> Option<Micros> {
        self.copies.latest_late_copy
    }

    pub fn copies_dropped(&self) -> u64 {
        self.copies.total
    }

    /// Whether the nodes' RCT has been seen to follow the cycle, so that it would show a pause that the PC cannot time.
    pub fn ring_times_itself(&self) -> bool {
        self.pauses.allowed_cycle.follows()
    }
}
