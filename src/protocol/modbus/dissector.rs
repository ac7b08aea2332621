//! Modbus TCP frames as named fields.

use super::codec::{Frame, PORT, Request, Table, exception};
use super::exceptions::EXCEPTIONS;
use super::map::PLAIN_MAP;
use crate::memory::AddressRange;
use crate::protocol::dissector::{Dissector, Likeness, ShortestFrame};
use crate::protocol::parse_error::ParseError;
use crate::protocol::walk::{Walk, offset};

fn name(table: Table, first: u16, index: u32) -> String {
    PLAIN_MAP
        .at_modbus(table, u32::from(first) + index)
        .map_or_else(|| offset(index), |at| at.to_string())
}

fn place(table: Table, address: u16) -> String {
    let map = PLAIN_MAP;
    let location = map
        .at_modbus(table, address.into())
        .and_then(|first| map.on_modbus(AddressRange { first, count: 1 }).ok());
    location.map(|location| location.label().to_string()).unwrap_or_default()
}

fn title(request: &Request) -> String {
    let (label, table, first, count) = match (request, request.written()) {
        (&Request::Read(table, first, count), _) => (
            if table.is_bit() { "frame-read-bits" } else { "typed-read-words" },
            table,
            first,
            usize::from(count),
        ),
        (_, Some((table, first, points))) => (
            if table.is_bit() { "frame-write-bits" } else { "typed-write-words" },
            table,
            first,
            points.len(),
        ),
        _ => return t!("typed-echo"),
    };
    format!("{}: {} × {count}", t!(label), name(table, first, 0))
}

fn points(walk: &mut Walk, table: Table, points: &[u16], name: impl Fn(u32) -> String) {
    walk.field("column-bytes", 1, walk.rest().first().unwrap_or(&0));
    if table.is_bit() {
        walk.bits(points.iter().map(|&point| point != 0), usize::MAX / 2)
    } else {
        walk.words(points, 2, name)
    };
}

fn frame(walk: &mut Walk, request: Option<&[u8]>) -> Option<()> {
    let (Frame { transaction, unit, pdu }, _) =
        Frame::parse(walk.bytes).ok().filter(|&(_, used)| used == walk.bytes.len())?;
    walk.field("field-transaction", 2, transaction).field("column-protocol", 2, 0).field(
        "field-length",
        2,
        pdu.len() + 1,
    );
    walk.field("field-unit", 1, unit).field("field-function", 1, pdu[0] & 0x7F);
    let asked = request.and_then(|request| Request::parse(request.get(7..)?).ok());
    // A reply with three bytes of bits is as long as a request. It shows as a reply if a request
    // could not ask for so many bits.
    let is_short_bit_reply = matches!(
        pdu[..], [1 | 2, 3, _, high, low] if !(1..=2000).contains(&u16::from_be_bytes([high, low]))
    );
    match (&pdu[..], Request::parse(&pdu).ok().filter(|_| request.is_none() && !is_short_bit_reply))
    {
        (&[0x80..=0xFF, code], _) => walk.refusal(1, EXCEPTIONS, &format!("{code:02X}H")),
        (_, Some(own)) => {
            match &own {
                Request::Read(table, first, count) => {
                    _ = walk.field("column-address", 2, place(*table, *first)).field(
                        "field-count",
                        2,
                        count,
                    );
                }
                Request::WriteOne(table, at, point) => {
                    _ = walk.field("column-address", 2, place(*table, *at)).words(
                        &[*point],
                        2,
                        |_| name(*table, *at, 0),
                    );
                }
                Request::Write(table, first, written) => {
                    walk.field("column-address", 2, place(*table, *first)).field(
                        "field-count",
                        2,
                        written.len(),
                    );
                    points(walk, *table, written, |index| name(*table, *first, index));
                }
                Request::Echo(_) => {}
            }
            walk.summary(title(&own));
        }
        (&[function @ 1..=4, bytes, ..], _) => {
            let table = Table::ALL[usize::from(function) - 1];
            let whole = Request::Read(
                table,
                0,
                if table.is_bit() { 8 * u16::from(bytes) } else { u16::from(bytes) / 2 },
            );
            let first =
                if let Some(Request::Read(_, first, _)) = asked { Some(first) } else { None };
            points(walk, table, &asked.as_ref().unwrap_or(&whole).points(&pdu)?, |index| {
                first.map_or_else(|| offset(index), |first| name(table, first, index))
            });
        }
        _ => {}
    }
    if walk.decoded.summary.is_empty() {
        let unasked = || {
            if matches!(pdu[0], 1..=4 | 15 | 16) {
                t!("frame-reply")
            } else {
                format!("{} {}", t!("field-function"), pdu[0])
            }
        };
        walk.summary(
            asked.map_or_else(unasked, |request| t!("frame-reply-to", request = title(&request))),
        );
    }
    Some(())
}

pub struct ModbusDissector;

impl Dissector for ModbusDissector {
    fn dissect(&self, walk: &mut Walk, request: Option<&[u8]>) -> Option<()> {
        frame(walk, request)
    }

    fn message_length(&self, bytes: &[u8], _request: Option<&[u8]>) -> Result<usize, ParseError> {
        Frame::parse(bytes).map(|(_, used)| used)
    }

    /// The reply to a write of one point is the same as its request, so only some replies show as
    /// such.
    fn is_reply(&self, message: &[u8]) -> Option<bool> {
        let (function, pdu) = (*message.get(7)?, &message[7..]);
        let is_no_request = |code: u8| code == exception::VALUE || function >= 0x80;
        Request::parse(pdu).is_err_and(is_no_request).then_some(true)
    }

    fn refusal_code<'a>(&self, reply: &'a [u8]) -> Option<&'a [u8]> {
        reply.get(8..9).filter(|_| reply[7] >= 0x80)
    }

    fn recognise(&self, bytes: &[u8]) -> Option<Likeness> {
        frame(&mut Walk::new(bytes), None).map(|()| Likeness::Marked)
    }

    fn well_known_port(&self) -> Option<u16> {
        Some(PORT)
    }

    fn transaction(&self, message: &[u8]) -> Option<u16> {
        message.first_chunk().copied().map(u16::from_be_bytes)
    }

    /// A read is answered with the same transaction and function, and only a write with its own
    /// bytes.
    fn may_answer(&self, request: &[u8], bytes: &[u8]) -> bool {
        let function = |frame: &[u8]| frame.get(7).map(|function| function & 0x7F);
        let is_repeat = bytes.starts_with(request) && matches!(function(request), Some(1..=4));
        self.transaction(request) == self.transaction(bytes)
            && function(request) == function(bytes)
            && !is_repeat
    }

    fn shortest_frame(&self, _request: Option<&[u8]>) -> Option<ShortestFrame> {
        Some(ShortestFrame::binary(vec![0, 0, 0, 0, 0, 2, 1, 7], 6))
    }
}
