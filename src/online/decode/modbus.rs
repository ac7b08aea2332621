//! Modbus TCP frames.

use super::{Walk, offset};
use crate::device::modbus::SERVER;
use crate::memory::AddressRange;
use crate::protocol::modbus::codec::{Frame, Request, Table};
use crate::protocol::modbus::map::PLAIN_MAP;

fn name(table: Table, first: u16, index: u32) -> String {
    PLAIN_MAP.at_modbus(table, u32::from(first) + index).map_or_else(|| offset(index), |at| at.to_string())
}

fn place(table: Table, address: u16) -> String {
    let map = PLAIN_MAP;
    let location =
        map.at_modbus(table, address.into()).and_then(|first| map.on_modbus(AddressRange { first, count: 1 }).ok());
    location.map(|location| location.label().to_string()).unwrap_or_default()
}

fn title(request: &Request) -> String {
    let (labels, table, first, count) = match (request, request.written()) {
        (Request::Read(table, first, count), _) => {
            (["typed-read-words", "frame-read-bits"], *table, *first, usize::from(*count))
        }
        (_, Some((table, first, points))) => (["typed-write-words", "frame-write-bits"], table, first, points.len()),
        _ => return t!("typed-echo"),
    };
    format!("{}: {} × {count}", t!(labels[usize::from(table.is_bit())]), name(table, first, 0))
}

fn points(walk: &mut Walk, table: Table, points: &[u16], name: impl Fn(u32) -> String) {
    walk.field("column-bytes", 1, walk.rest().first().unwrap_or(&0));
    if table.is_bit() {
        walk.bits(points.iter().map(|&point| point != 0), usize::MAX / 2)
    } else {
        walk.words(points, 2, name)
    };
}

pub(super) fn frame(walk: &mut Walk, request: Option<&[u8]>) -> Option<()> {
    let (Frame { transaction, unit, pdu }, _) =
        Frame::parse(walk.bytes).ok().filter(|&(_, used)| used == walk.bytes.len())?;
    walk.field("field-transaction", 2, transaction).field("column-protocol", 2, 0).field(
        "field-length",
        2,
        pdu.len() + 1,
    );
    walk.field("field-unit", 1, unit).field("field-function", 1, pdu[0] & 0x7F);
    let asked = request.and_then(|request| Request::parse(request.get(7..)?).ok());
    // Such a reply is as long as a request, which could not ask for so many.
    let is_short_bit_reply =
        matches!(pdu[..], [1 | 2, 3, _, high, low] if !(1..=2000).contains(&u16::from_be_bytes([high, low])));
    match (&pdu[..], Request::parse(&pdu).ok().filter(|_| request.is_none() && !is_short_bit_reply)) {
        (&[0x80..=0xFF, code], _) => walk.refusal(1, &SERVER, &format!("{code:02X}H")),
        (_, Some(own)) => {
            match &own {
                Request::Read(table, first, count) => {
                    _ = walk.field("column-address", 2, place(*table, *first)).field("field-count", 2, count)
                }
                Request::WriteOne(table, at, point) => {
                    _ = walk
                        .field("column-address", 2, place(*table, *at))
                        .words(&[*point], 2, |_| name(*table, *at, 0))
                }
                Request::Write(table, first, written) => {
                    walk.field("column-address", 2, place(*table, *first)).field("field-count", 2, written.len());
                    points(walk, *table, written, |index| name(*table, *first, index));
                }
                Request::Echo(_) => {}
            }
            walk.summary(title(&own));
        }
        (&[function @ 1..=4, bytes, ..], _) => {
            let table = Table::ALL[usize::from(function) - 1];
            let whole =
                Request::Read(table, 0, if table.is_bit() { 8 * u16::from(bytes) } else { u16::from(bytes) / 2 });
            let first = if let Some(Request::Read(_, first, _)) = asked { Some(first) } else { None };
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
        walk.summary(asked.map_or_else(unasked, |request| t!("frame-reply-to", request = title(&request))));
    }
    Some(())
}
