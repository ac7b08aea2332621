//! FL-net (OPCN-2) frames.

pub mod ack;
pub mod cyclic;
mod header;
mod identity;
pub mod log;
pub mod message;
pub mod parameters;
pub mod profile;
#[cfg(test)]
mod tests;
pub mod unconfirmed;

pub use header::{Announced, Frame, Header, Kind, LinkStatus, Malformed, UpperStatus, tcd};
pub use identity::{Identity, Name, decode_text, encode_text};

use crate::base::i18n::Msg;

pub const PORT_CYCLIC: u16 = 55000;
pub const PORT_MESSAGE: u16 = 55001;
pub const PORT_JOIN: u16 = 55002;
pub const PORT_SOURCE: u16 = 55003;
pub const PORTS: [u16; 3] = [PORT_CYCLIC, PORT_MESSAGE, PORT_JOIN];

/// This destination means every node.
pub const EVERYONE: u8 = 255;
/// Numbers from here to 254 are kept for maintenance tools.
pub const FIRST_MAINTENANCE_NODE: u8 = 250;
/// One frame carries at most this many bytes of data.
pub const MAX_DATA: usize = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Version {
    /// The token rides on the last cyclic frame.
    V1 = 1,
    /// The token is a frame of its own.
    V2 = 2,
}

impl Version {
    pub fn other(self) -> Self {
        match self {
            Self::V1 => Self::V2,
            Self::V2 => Self::V1,
        }
    }
}

/// The two parts of common memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Area {
    One,
    Two,
}

impl Area {
    pub const BOTH: [Self; 2] = [Self::One, Self::Two];

    pub const fn index(self) -> usize {
        self as usize
    }

    pub const fn number(self) -> u8 {
        self as u8 + 1
    }

    pub const fn words(self) -> u32 {
        match self {
            Self::One => 512,
            Self::Two => 8192,
        }
    }
}

/// A range of words in one area.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: u16,
    pub size: u16,
}

impl Span {
    pub const fn new(start: u16, size: u16) -> Self {
        Self { start, size }
    }

    /// Gives the span from `start` up to, but not including, `end`.
    pub fn between(start: u32, end: u32) -> Self {
        Self::new(start as u16, end.saturating_sub(start) as u16)
    }

    /// Gives the address one past the last word.
    pub fn end(self) -> u32 {
        u32::from(self.start) + u32::from(self.size)
    }

    pub fn range(self) -> std::ops::Range<usize> {
        usize::from(self.start)..self.end() as usize
    }

    pub fn is_empty(self) -> bool {
        self.size == 0
    }

    pub fn fits(self, area: Area) -> bool {
        self.is_empty() || self.end() <= area.words()
    }

    /// Gives the shared words. Spans that touch, or are empty, share none.
    pub fn overlap(self, other: Self) -> Option<Self> {
        let shared = Self::between(self.start.max(other.start).into(), self.end().min(other.end()));
        (!shared.is_empty()).then_some(shared)
    }

    /// Gives "word 32" or "words 32–47", for use in a sentence.
    pub fn phrase(self) -> Msg {
        self.phrase_with(self.to_string())
    }

    /// Gives the phrase with the addresses written as the caller has them.
    pub fn phrase_with(self, addresses: String) -> Msg {
        msg!("span-words", size = self.size, words = addresses)
    }
}

impl std::fmt::Display for Span {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.size {
            0 => write!(out, "–"),
            1 => write!(out, "{}", self.start),
            _ => write!(out, "{}–{}", self.start, self.end() - 1),
        }
    }
}

/// What a node is set to, and announces in every header.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Params {
    pub areas: [Span; 2],
    pub watchdog_ms: u8,
    /// The interval is in units of 100 µs.
    pub frame_interval: u8,
}

impl Params {
    pub fn words(&self) -> usize {
        self.areas.iter().map(|span| usize::from(span.size)).sum()
    }

    /// Gives the number of cyclic frames in a turn. A node with no data still sends one.
    pub fn frames(&self) -> usize {
        (self.words() * 2).div_ceil(MAX_DATA).max(1)
    }

    /// Gives the areas, watchdog and interval, in the order in which messages and the QJ71FL71 list
    /// them.
    pub fn as_words(&self) -> [u16; 6] {
        let [one, two] = self.areas;
        [
            one.start,
            one.size,
            two.start,
            two.size,
            self.watchdog_ms.into(),
            self.frame_interval.into(),
        ]
    }

    pub fn watchdog_micros(&self) -> u64 {
        u64::from(self.watchdog_ms) * 1000
    }

    pub fn interval_micros(&self) -> u64 {
        u64::from(self.frame_interval) * 100
    }

    /// Gives the first words that both nodes claim.
    pub fn overlap(&self, other: &Self) -> Option<(Area, Span)> {
        Area::BOTH.into_iter().find_map(|area| {
            Some((area, self.areas[area.index()].overlap(other.areas[area.index()])?))
        })
    }
}
