//! Reads a protocol's messages for the traffic view, for captures and for `cellnet decode`.

use super::parse_error::ParseError;
use super::walk::Walk;
use crate::base::i18n::Msg;

/// How sure a dissector is that bytes are a message of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    /// They parse, but the protocol's frames have no mark by which to tell them from another's.
    Plausible,
    Marked,
}

/// The shortest frame of a protocol, with which a frame that is cut short can be completed.
pub struct ShortestFrame {
    pub frame: Vec<u8>,
    /// With this many bytes, a frame has said how long it is.
    pub length_known_from: usize,
    /// This byte fits anywhere in a frame's data.
    pub filler: u8,
}

impl ShortestFrame {
    pub fn binary(frame: Vec<u8>, length_known_from: usize) -> Self {
        Self { frame, length_known_from, filler: 0 }
    }
}

/// Reads messages without any state, and never panics on any bytes.
///
/// Where a method takes a `request`, that is the message which the bytes answer, if it is known.
pub trait Dissector: Sync {
    /// Names the fields of one whole message and gives it a summary, or gives `None` if it is none
    /// of this protocol's.
    fn dissect(&self, walk: &mut Walk, request: Option<&[u8]>) -> Option<()>;

    /// Gives the length of the first message of a stream.
    fn message_length(&self, bytes: &[u8], request: Option<&[u8]>) -> Result<usize, ParseError>;

    /// Tells whether a message answers another, where the message itself shows that.
    fn is_reply(&self, message: &[u8]) -> Option<bool>;

    /// Gives the bytes that tell one refusal from another, if the reply is one. It is quicker than
    /// dissecting.
    fn refusal_code<'a>(&self, reply: &'a [u8]) -> Option<&'a [u8]>;

    /// Judges by their looks alone whether bytes begin with a message of this protocol.
    fn recognise(&self, bytes: &[u8]) -> Option<Likeness>;

    /// Gives the port that is kept for this protocol's servers.
    fn well_known_port(&self) -> Option<u16> {
        None
    }

    /// Gives the number that a reply shares with its request. Only a protocol that has one lets
    /// requests overlap.
    fn transaction(&self, _message: &[u8]) -> Option<u16> {
        None
    }

    /// Tells whether the message at the start of `bytes` can be the reply to `request`.
    fn may_answer(&self, _request: &[u8], bytes: &[u8]) -> bool {
        let length = self.pasted_length(bytes, None).unwrap_or(bytes.len());
        self.is_reply(&bytes[..length]) == Some(true)
    }

    /// Gives the length of the first message that a user has pasted. The user may not have named
    /// the exact variant.
    fn pasted_length(&self, bytes: &[u8], request: Option<&[u8]>) -> Result<usize, ParseError> {
        self.message_length(bytes, request)
    }

    /// Gives the shortest frame, for a protocol whose frames state their length.
    fn shortest_frame(&self, _request: Option<&[u8]>) -> Option<ShortestFrame> {
        None
    }

    /// Says what a frame lacks that is cut short, for a protocol whose frames have an end mark
    /// instead.
    fn lack_of_end(&self, _bytes: &[u8]) -> Option<Msg> {
        None
    }
}
