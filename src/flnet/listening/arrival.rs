//! A frame as it was heard, on its way through the stages of the listening.

use std::collections::VecDeque;
use std::net::Ipv4Addr;

use super::turn::Turn;
use crate::base::time::{Micros, Moment};
use crate::flnet::Mac;
use crate::flnet::wire::{Frame, Header, Kind, Malformed};

/// A UDP payload that came to one of FL-net's ports.
#[derive(Clone, Copy, Debug)]
pub struct Datagram<'a> {
    /// This is its number among all packets heard.
    pub packet: u64,
    pub time: Moment,
    pub source: Ipv4Addr,
    pub mac: Option<Mac>,
    /// This is the identification in its IP header, which a capture shows. Most senders count it
    /// up.
    pub ip_id: u16,
    pub bytes: &'a [u8],
    /// A capture kept only the start of it.
    pub is_clipped: bool,
    /// If it got its time only when this program read it, it is known to have been held up this
    /// long.
    pub waited: Option<Micros>,
}

impl<'a> Datagram<'a> {
    pub fn new(packet: u64, time: Moment, source: Ipv4Addr, bytes: &'a [u8]) -> Self {
        Self { packet, time, source, mac: None, ip_id: 0, bytes, is_clipped: false, waited: None }
    }
}

/// All that can be worked out from a datagram by itself. A capture's reader does that on its own
/// thread.
#[derive(Clone, Copy, Debug)]
pub struct Examined {
    /// This is the header and what is wrong with the rest, or why there is no header to read.
    pub header: Result<(Header, Option<Malformed>), Malformed>,
    payload_length: u16,
    pub(super) fingerprint: u64,
}

impl Examined {
    #[inline(always)]
    pub fn of(datagram: &Datagram) -> Self {
        let parsed = Frame::parse_leniently(datagram.bytes);
        Self {
            header: parsed.map(|(frame, flaw)| (frame.header, flaw)),
            payload_length: parsed.map_or(0, |(frame, _)| frame.payload.len() as u16),
            fingerprint: super::copies::fingerprint(datagram),
        }
    }

    pub(super) fn payload<'a>(&self, datagram: &Datagram<'a>) -> &'a [u8] {
        let place = Header::LEN..Header::LEN + usize::from(self.payload_length);
        datagram.bytes.get(place).unwrap_or_default()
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

/// A frame on its way through the steps. Its time counts from the origin, and never falls once it
/// has left `order`.
#[derive(Clone, Debug)]
pub struct Arrival {
    pub packet: u64,
    pub time: Moment,
    pub source: Ipv4Addr,
    pub mac: Option<Mac>,
    pub header: Header,
    pub payload: Vec<u8>,
    pub condition: Condition,
    /// It came while another node had the turn, and that node went on as if it had not.
    pub is_stray: bool,
    /// For a token that is not stray, this is what is known of the time since the token before it.
    pub turn: Turn,
    pub(super) waited: Micros,
    /// The system lost frames before it, or the clock was set.
    pub(super) follows_break: bool,
    /// The fingerprint is equal for equal bytes from one address under one IP identification.
    pub(super) fingerprint: u64,
    pub(super) ip_id: u16,
}

impl Arrival {
    pub(super) fn blank() -> Box<Self> {
        Box::new(Self {
            packet: 0,
            time: Moment::ZERO,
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

    pub(super) fn is_token(&self) -> bool {
        self.header.kind() == Kind::Token
    }
}

/// The frames are boxed, so that passing one from step to step moves only a pointer.
pub(super) type Queue = VecDeque<Box<Arrival>>;
