//! Cyclic data: area 1, then area 2, cut into fragments.

use super::{Frame, Header, Kind, MAX_DATA, Params, Version, ack, unconfirmed};

/// The payload of a cyclic or token frame, taken apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Parts<'a> {
    /// This is whatever precedes the announced data: an ACK block, if anything.
    pub acks: &'a [u8],
    /// This is `None` for a Version 2 token, which announces areas but carries none of them.
    pub data: Option<&'a [u8]>,
}

impl<'a> Parts<'a> {
    /// Gives `None` if the payload cannot be what the header announces. `version` is that of the
    /// frame's sender.
    pub fn of(frame: &Frame<'a>, version: Version) -> Option<Self> {
        if frame.header.kind() == Kind::Token
            && (version == Version::V2 || frame.payload.is_empty())
        {
            return Some(Self { acks: frame.payload, data: None });
        }
        Self::with_data(frame)
    }

    fn with_data(frame: &Frame<'a>) -> Option<Self> {
        let header = &frame.header;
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

/// Tells whether this cyclic frame is the last of its sender's data, so that a token after it must
/// be a separate one.
pub fn ends_data(cyclic: &Header) -> bool {
    cyclic.fragment >= cyclic.fragments
        && usize::from(cyclic.fragment.max(1)) >= cyclic.params.frames()
}

/// Gives the version that a token's shape proves, or `None` if it has no data to go by, or only
/// what may be an ACK block.
pub fn version_by_shape(token: &Frame, follows_whole_data: bool) -> Option<Version> {
    if follows_whole_data {
        return Some(Version::V2);
    }
    let has_data = token.header.params.words() > 0 && !token.payload.is_empty();
    let is_just_the_data = token.header.control & unconfirmed::CONTROL_ACK == 0
        && Parts::with_data(token).is_some_and(|parts| parts.acks.is_empty());
    (has_data && (is_just_the_data || !ack::is_block_length(token.payload.len())))
        .then_some(Version::V1)
}

/// Gives the version of a token's sender. The token's shape decides, and MODE is used only where
/// the shape proves nothing.
pub fn version_of_token(token: &Frame, follows_whole_data: bool) -> Version {
    let carries_no_data = token.header.params.words() > 0 && Parts::with_data(token).is_none();
    match version_by_shape(token, follows_whole_data) {
        Some(version) => version,
        None if carries_no_data => Version::V2,
        None => unconfirmed::version_by_mode(token.header.mode),
    }
}

/// Puts one turn's fragments together. Turns do not interleave, so one serves a whole ring.
#[derive(Debug, Default)]
pub struct Assembler {
    /// These are the sender and the settings of the fragments that are held, and the number of the
    /// latest.
    progress: Option<(u8, Params, u8)>,
    bytes: Vec<u8>,
}

impl Assembler {
    /// Gives all of the sender's data, once `data` completes it.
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
