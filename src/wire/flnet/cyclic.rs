//! Cyclic data: area 1, then area 2, cut into fragments.

use super::{Frame, Kind, MAX_DATA, Params, Version, unconfirmed};

/// The payload of a cyclic or token frame, taken apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Parts<'a> {
    /// Whatever precedes the announced data: an ACK block, if anything.
    pub acks: &'a [u8],
    /// `None` for a Version 2 token, which announces areas but carries none of them.
    pub data: Option<&'a [u8]>,
}

impl<'a> Parts<'a> {
    /// `None` if the payload cannot be what the header announces.
    pub fn of(frame: &Frame<'a>) -> Option<Self> {
        let header = &frame.header;
        if header.kind() == Kind::Token && frame.payload.is_empty() && header.params.words() > 0 {
            return Some(Self { acks: &[], data: None });
        }
        let count = header.params.frames();
        let number = usize::from(header.fragment.max(1));
        if usize::from(header.fragments.max(1)) != count || number > count {
            return None;
        }
        let expected = (header.params.words() * 2 - (number - 1) * MAX_DATA).min(MAX_DATA);
        let (acks, data) = frame.payload.split_at(frame.payload.len().checked_sub(expected)?);
        Some(Self { acks, data: Some(data) })
    }
}

/// The version of a token's sender. The token's shape decides; MODE only where there is no data to go by.
pub fn version_of_token(token: &Frame, follows_own_cyclic: bool) -> Version {
    match (token.header.params.words(), token.payload.is_empty()) {
        (1.., true) => Version::V2,
        (1.., false) => Version::V1,
        (0, _) if follows_own_cyclic => Version::V2,
        (0, _) => unconfirmed::version_by_mode(token.header.mode),
    }
}

/// Puts one turn's fragments together. Turns do not interleave, so one serves a whole ring.
#[derive(Debug, Default)]
pub struct Assembler {
    /// Whose fragments are held, and the number of the latest.
    progress: Option<(u8, Params, u8)>,
    bytes: Vec<u8>,
}

impl Assembler {
    /// All of the sender's data, once `data` completes it.
    pub fn push<'a>(&'a mut self, frame: &Frame, data: &'a [u8]) -> Option<&'a [u8]> {
        let header = &frame.header;
        if header.fragments <= 1 {
            self.progress = None;
            return Some(data);
        }
        let holds = |fragment: u8| self.progress == Some((header.source, header.params, fragment));
        if header.fragment <= 1 {
            self.bytes.clear();
        } else if holds(header.fragment) {
            return None;
        } else if !holds(header.fragment - 1) {
            self.progress = None;
            return None;
        }
        self.bytes.extend_from_slice(data);
        let whole = header.fragment == header.fragments;
        self.progress = (!whole).then_some((header.source, header.params, header.fragment));
        whole.then_some(&self.bytes)
    }

    /// Forgets a turn in progress, so that halves of two turns are never joined.
    pub fn reset(&mut self) {
        self.progress = None;
    }
}
