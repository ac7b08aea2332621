//! A frame of any protocol as named fields, each with its place among the bytes.

mod flnet;
mod mewtocol;
mod mitsubishi;
mod modbus;
mod pasted;
mod short;
#[cfg(test)]
mod tests;

use std::ops::Range;

use crate::base::i18n::Msg;
use crate::base::text::hex_bytes;
use crate::device::connection::Protocol;
use crate::device::{Model, explain};
use crate::protocol::melsec::data_code::DataCode;
use crate::protocol::parse_error::ParseError;
use crate::protocol::{fixed_buffer, mc1e};

pub use flnet::summary as flnet_summary;
pub use pasted::Pasted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FrameProtocol {
    Flnet,
    Lan(Protocol),
}

/// By the names of the command line.
pub const NAMED: [(&str, FrameProtocol); 9] = [
    ("flnet", FrameProtocol::Flnet),
    ("mc1e", FrameProtocol::Lan(Protocol::Mc(DataCode::Binary))),
    ("mc1e-ascii", FrameProtocol::Lan(Protocol::Mc(DataCode::Ascii))),
    ("fixed-buffer", FrameProtocol::Lan(Protocol::Procedure(DataCode::Binary))),
    ("fixed-buffer-ascii", FrameProtocol::Lan(Protocol::Procedure(DataCode::Ascii))),
    ("mewtocol", FrameProtocol::Lan(Protocol::Com { has_header: false })),
    ("mewtocol-dat", FrameProtocol::Lan(Protocol::Dat)),
    ("mewtocol7", FrameProtocol::Lan(Protocol::Com7)),
    ("modbus", FrameProtocol::Lan(Protocol::Modbus)),
];

#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    pub name: String,
    pub value: String,
    pub bytes: Range<usize>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Decoded {
    pub summary: String,
    pub fields: Vec<Field>,
    pub is_refusal: bool,
    /// Its check code or its device code is wrong, or it is no such frame at all.
    pub is_damaged: bool,
}

/// Goes through a frame from its start, and names what it passes.
struct Walk<'a> {
    bytes: &'a [u8],
    at: usize,
    decoded: Decoded,
}

impl<'a> Walk<'a> {
    fn rest(&self) -> &'a [u8] {
        &self.bytes[self.at..]
    }

    fn named(&mut self, name: String, length: usize, value: impl ToString) -> &mut Self {
        let end = self.bytes.len().min(self.at + length);
        self.decoded.fields.extend((end > self.at).then(|| Field {
            name,
            value: value.to_string(),
            bytes: self.at..end,
        }));
        self.at = end;
        self
    }

    fn field(&mut self, label: &'static str, length: usize, value: impl ToString) -> &mut Self {
        self.named(t!(label), length, value)
    }

    /// A field whose value is its bytes: as they are if they are text, or else in hex.
    fn plain(&mut self, label: &'static str, length: usize, is_text: bool) -> &mut Self {
        let bytes = &self.rest()[..length.min(self.rest().len())];
        self.field(label, length, if is_text { bytes.escape_ascii().to_string() } else { hex_bytes(bytes) })
    }

    fn words(&mut self, words: &[u16], length: usize, name: impl Fn(u32) -> String) -> &mut Self {
        (0..)
            .zip(words)
            .fold(self, |walk, (offset, word)| walk.named(name(offset), length, format!("{word} ({word:04X}H)")))
    }

    fn bits(&mut self, bits: impl IntoIterator<Item = bool>, length: usize) -> &mut Self {
        self.field("format-bits", length, bits.into_iter().map(|on| if on { '1' } else { '0' }).collect::<String>())
    }

    /// An error code, with what `model` says of it.
    fn refusal(&mut self, length: usize, model: Model, code: &str) {
        let text = explain(model, code)
            .filter(|(known, _)| *known == code)
            .map_or_else(|| code.to_owned(), |(_, text)| format!("{code}: {text}"));
        self.field("enet-error-code", length, &text).decoded.is_refusal = true;
        self.summary(t!("frame-refusal", error = text));
    }

    fn summary(&mut self, summary: String) {
        self.decoded.summary = summary;
    }
}

fn offset(offset: u32) -> String {
    format!("+{offset}")
}

impl FrameProtocol {
    pub fn label(self) -> Msg {
        if let Self::Lan(protocol) = self { protocol.label() } else { msg!("protocol-flnet") }
    }

    /// `request` is what this frame answers, where that is known. `None` if it is no frame of this protocol.
    pub fn try_decode(self, bytes: &[u8], request: Option<&[u8]>) -> Option<Decoded> {
        let walk = &mut Walk { bytes, at: 0, decoded: Decoded::default() };
        match self {
            Self::Flnet => flnet::frame(walk)?,
            Self::Lan(Protocol::Mc(code)) => mitsubishi::mc(walk, code, request)?,
            Self::Lan(Protocol::Procedure(code)) => mitsubishi::fixed_buffer(walk, code)?,
            Self::Lan(Protocol::Com { .. } | Protocol::Com7) => mewtocol::text(walk, request)?,
            Self::Lan(Protocol::Dat) => mewtocol::dat(walk, request)?,
            Self::Lan(Protocol::Modbus) => modbus::frame(walk, request)?,
            Self::Lan(_) => {
                let start = &bytes[..bytes.len().min(64)];
                let is_text = start.iter().all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace());
                walk.summary(crate::base::text::excerpt(&if is_text {
                    start.escape_ascii().to_string()
                } else {
                    hex_bytes(start)
                }))
            }
        }
        walk.plain("column-data", walk.rest().len(), false);
        Some(std::mem::take(&mut walk.decoded))
    }

    pub fn decode(self, bytes: &[u8], request: Option<&[u8]>) -> Decoded {
        self.try_decode(bytes, request).unwrap_or_else(|| Decoded {
            summary: t!("frame-foreign", protocol = self.label()),
            fields: vec![Field { name: t!("column-data"), value: hex_bytes(bytes), bytes: 0..bytes.len() }],
            is_refusal: false,
            is_damaged: true,
        })
    }
}

/// The length of the first message of a stream. An MC reply has its length only by its `request`.
pub fn message_length(protocol: Protocol, bytes: &[u8], request: Option<&[u8]>) -> Result<usize, ParseError> {
    match protocol {
        Protocol::Mc(code) => match request.and_then(|request| mc1e::codec::Request::parse(code, request).ok()) {
            Some((request, ..)) => mc1e::codec::Reply::parse(code, &request, bytes).map(|(_, used)| used),
            None => mc1e::codec::Request::parse(code, bytes).map(|(.., used)| used),
        },
        Protocol::Procedure(code) => fixed_buffer::codec::Frame::parse(code, bytes).map(|(_, used)| used),
        Protocol::Com { has_header } => {
            crate::protocol::mewtocol::codec::decapsulate(bytes, has_header).map(|(.., used)| used)
        }
        Protocol::Com7 | Protocol::Dat => {
            crate::protocol::mewtocol::codec::decapsulate(bytes, protocol == Protocol::Dat).map(|(.., used)| used)
        }
        Protocol::Modbus => crate::protocol::modbus::codec::Frame::parse(bytes).map(|(_, used)| used),
        _ => Ok(bytes.len()),
    }
}

/// Whether a message answers another, where the message itself tells.
pub fn is_reply(protocol: Protocol, bytes: &[u8]) -> Option<bool> {
    match protocol {
        Protocol::Mc(code) | Protocol::Procedure(code) => Some(code.reader(bytes).byte().ok()? >= 0x80),
        Protocol::Dat => Some(crate::protocol::mewtocol::codec::dat::is_reply(mewtocol::body(bytes))),
        Protocol::Com { .. } | Protocol::Com7 => Some(
            "#$!".find(
                crate::protocol::mewtocol::codec::Frame::parse(mewtocol::body(bytes)).ok()?.text.chars().next()?,
            )? > 0,
        ),
        Protocol::Modbus => {
            let (function, pdu) = (*bytes.get(7)?, &bytes[7..]);
            let is_no_request = |code: u8| code == crate::protocol::modbus::codec::exception::VALUE || function >= 0x80;
            crate::protocol::modbus::codec::Request::parse(pdu).is_err_and(is_no_request).then_some(true)
        }
        _ => None,
    }
}

/// The bytes that tell one refusal from another, if a reply is one. It is quicker than decoding the reply.
pub fn refusal_code(protocol: Protocol, reply: &[u8]) -> Option<&[u8]> {
    match protocol {
        Protocol::Mc(code) | Protocol::Procedure(code) => {
            let mut reader = code.reader(reply);
            let end_code = reader.byte().ok().and_then(|_| reply.get(reader.used..));
            end_code.filter(|_| reader.byte().is_ok_and(|end| end != mc1e::codec::end::NORMAL))
        }
        Protocol::Modbus => reply.get(8..9).filter(|_| reply[7] >= 0x80),
        Protocol::Com { .. } | Protocol::Com7 => {
            let body = mewtocol::body(reply);
            body.iter().position(|byte| b"#$!".contains(byte)).filter(|&at| body[at] == b'!').map(|at| &body[at..])
        }
        Protocol::Dat => {
            Some(mewtocol::body(reply)).filter(|_| FrameProtocol::Lan(protocol).decode(reply, None).is_refusal)
        }
        _ => None,
    }
}

/// The protocol whose message these bytes begin with, by their looks alone.
pub fn recognise(bytes: &[u8]) -> Option<Protocol> {
    let com = [false, true].map(|has_header| Protocol::Com { has_header });
    let candidates = [Protocol::Com7, Protocol::Dat, Protocol::Modbus]
        .into_iter()
        .chain(com)
        .chain(DataCode::BOTH.map(Protocol::Mc))
        .chain(DataCode::BOTH.map(Protocol::Procedure));
    candidates.into_iter().find(|&protocol| {
        let Ok(length) = message_length(protocol, bytes, None) else { return false };
        let message = &bytes[..length];
        match protocol {
            Protocol::Mc(code) => {
                mc1e::codec::Request::parse(code, message).is_ok_and(|(_, pc, _)| pc == mc1e::codec::PC_NUMBER)
            }
            Protocol::Procedure(_) | Protocol::Modbus if length != bytes.len() => false,
            _ => {
                (protocol == Protocol::Com7) == message.starts_with(b">@")
                    && FrameProtocol::Lan(protocol).try_decode(message, None).is_some()
            }
        }
    })
}
