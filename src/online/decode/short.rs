//! Says what a frame lacks that is cut short.
//!
//! The frame is completed with the rest of the shortest frame of its protocol, and then with zeros.
//! The first field that reaches past the real bytes is where it broke off.

use super::FrameProtocol;
use crate::base::i18n::Msg;
use crate::flnet::wire::{Frame, Header};
use crate::protocol::dissector::ShortestFrame;
use crate::protocol::parse_error::ParseError;

/// This is more than the longest frame of any protocol.
const LONGEST_FRAME: usize = 8192;

/// Says what a frame lacks. Gives `None` unless `bytes` are the start of a frame and not all of it.
pub(super) fn lack(
    frame_protocol: FrameProtocol,
    bytes: &[u8],
    request: Option<&[u8]>,
) -> Option<Msg> {
    let length_of = |bytes: &[u8]| match frame_protocol {
        FrameProtocol::Flnet if bytes.iter().zip(b"FACN").any(|(byte, mark)| byte != mark) => {
            Err(ParseError::Unknown(bytes[0]))
        }
        FrameProtocol::Flnet => Frame::stated_length(bytes)
            .map(|length| length.max(Header::LEN))
            .filter(|&length| length <= bytes.len())
            .ok_or(ParseError::Short),
        FrameProtocol::Lan(protocol) => protocol.dissector().message_length(bytes, request),
    };
    let ShortestFrame { frame, length_known_from, filler } = match frame_protocol {
        FrameProtocol::Flnet => ShortestFrame::binary(
            Header { source: 1, destination: 1, ..Header::default() }.emit(&[]),
            60,
        ),
        FrameProtocol::Lan(protocol) => match protocol.dissector().shortest_frame(request) {
            Some(shortest) => shortest,
            None => return protocol.dissector().lack_of_end(bytes),
        },
    };
    if length_of(bytes) != Err(ParseError::Short) {
        return None;
    }
    let mut whole = [bytes, frame.get(bytes.len()..).unwrap_or_default()].concat();
    whole.resize(LONGEST_FRAME, filler);
    whole.truncate(length_of(&whole).ok().filter(|&length| length > bytes.len())?);
    let is_length_known = bytes.len() >= length_known_from;
    let field = match frame_protocol.try_decode(&whole, request) {
        Some(decoded) if decoded.is_damaged => return None,
        Some(decoded) => {
            decoded.fields.into_iter().find(|field| field.bytes.end > bytes.len())?.name
        }
        None => is_length_known.then(|| t!("column-data"))?,
    };
    let key = if is_length_known { "frame-short" } else { "frame-short-at-least" };
    Some(msg!(key, have = bytes.len(), missing = whole.len() - bytes.len(), field = field))
}
