//! Says what a frame lacks that is cut short.
//!
//! The frame is completed with the rest of the shortest frame of its protocol, and then with zeros. The first field
//! that reaches past the real bytes is where it broke off.

use super::{FrameProtocol, message_length};
use crate::base::i18n::Msg;
use crate::device::connection::Protocol;
use crate::flnet::wire::{Frame, Header};
use crate::protocol::melsec::data_code::DataCode;
use crate::protocol::mewtocol::codec::com::Command;
use crate::protocol::parse_error::ParseError;
use crate::protocol::{fixed_buffer, mc1e, mewtocol};

/// More than the longest frame of any protocol.
const LONGEST_FRAME: usize = 8192;
/// More than the longest MEWTOCOL command without its data.
const LONGEST_COMMAND: usize = 64;

/// `None` unless `bytes` are the start of a frame, and not all of it.
pub(super) fn lack(frame_protocol: FrameProtocol, bytes: &[u8], request: Option<&[u8]>) -> Option<Msg> {
    let length_of = |bytes: &[u8]| match frame_protocol {
        FrameProtocol::Flnet if bytes.iter().zip(b"FACN").any(|(byte, mark)| byte != mark) => {
            Err(ParseError::Unknown(bytes[0]))
        }
        FrameProtocol::Flnet => Frame::stated_length(bytes)
            .map(|length| length.max(Header::LEN))
            .filter(|&length| length <= bytes.len())
            .ok_or(ParseError::Short),
        FrameProtocol::Lan(protocol) => message_length(protocol, bytes, request),
    };
    let Some(Shortest { frame, length_known_from, filler }) = Shortest::of(frame_protocol, request) else {
        return lack_of_command(bytes);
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
        Some(decoded) => decoded.fields.into_iter().find(|field| field.bytes.end > bytes.len())?.name,
        None => is_length_known.then(|| t!("column-data"))?,
    };
    let key = if is_length_known { "frame-short" } else { "frame-short-at-least" };
    Some(msg!(key, have = bytes.len(), missing = whole.len() - bytes.len(), field = field))
}

struct Shortest {
    frame: Vec<u8>,
    /// With this many bytes, a frame has said how long it is.
    length_known_from: usize,
    filler: u8,
}

impl Shortest {
    /// `None` for a protocol whose frames have an end mark instead of a length.
    fn of(frame_protocol: FrameProtocol, request: Option<&[u8]>) -> Option<Self> {
        let binary = |frame: Vec<u8>, length_known_from: usize| Self { frame, length_known_from, filler: 0 };
        let coded = |code: DataCode, frame: Vec<u8>, known_from: usize| match code {
            DataCode::Binary => binary(frame, known_from),
            DataCode::Ascii => Self { frame, length_known_from: 2 * known_from, filler: b'0' },
        };
        Some(match frame_protocol {
            FrameProtocol::Flnet => binary(Header { source: 1, destination: 1, ..Header::default() }.emit(&[]), 60),
            FrameProtocol::Lan(Protocol::Modbus) => binary(vec![0, 0, 0, 0, 0, 2, 1, 7], 6),
            FrameProtocol::Lan(Protocol::Dat) => binary(mewtocol::codec::Header::to(1).wrap(&[0x80, 0xD0, 0xFF]), 4),
            FrameProtocol::Lan(Protocol::Mc(code)) if request.is_some() => coded(code, Vec::new(), 2),
            FrameProtocol::Lan(Protocol::Mc(code)) => {
                let first = mc1e::codec::Device { code: u16::from_be_bytes(*b"D "), number: 0 };
                coded(code, mc1e::codec::Request::ReadWords(first, 1).emit(code), 11)
            }
            FrameProtocol::Lan(Protocol::Procedure(code)) => {
                coded(code, fixed_buffer::codec::Frame::Data(vec![0]).emit(code), 4)
            }
            FrameProtocol::Lan(_) => return None,
        })
    }
}

/// A MEWTOCOL-COM command that lacks its end would otherwise pass for one with a wrong check code.
fn lack_of_command(bytes: &[u8]) -> Option<Msg> {
    let is_command = |text: &str| Command::parse(text).is_ok();
    let text = std::str::from_utf8(bytes).ok()?.strip_prefix(['%', '<'])?.get(2..)?.strip_prefix('#')?;
    let without_check = text.get(..text.len().saturating_sub(2))?;
    if text.contains('\r') || mewtocol::codec::Frame::parse(bytes).is_ok() || is_command(without_check) {
        return None;
    }
    let can_end =
        |&missing: &usize| ["0", "9"].iter().any(|digit| is_command(&format!("{text}{}", digit.repeat(missing))));
    Some(match (0..LONGEST_COMMAND).find(can_end)? {
        0 => msg!("frame-short-check"),
        missing => msg!("frame-short-command", missing = missing),
    })
}
