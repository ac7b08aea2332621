//! Checks and cuts ranges of memory to fit what a protocol can express.

use crate::base::i18n::Msg;
use crate::memory::{Address, AddressRange};

/// Says that a protocol has no way to name this kind of memory.
pub fn beyond_protocol(protocol: Msg, range: AddressRange) -> Msg {
    msg!("beyond-protocol", protocol = protocol, address = range.to_string())
}

/// Says that `range` goes past the `last` address that a protocol can express.
pub fn past_protocol(protocol: Msg, range: AddressRange, last: Address) -> Msg {
    msg!("past-protocol", protocol = protocol, address = range.to_string(), last = last.to_string())
}

/// Warns of a write that takes several requests, and so may be left half done.
pub fn caution_of_parts(range: AddressRange, limit: usize) -> Option<Msg> {
    let parts = range.parts(limit).count();
    (parts > 1).then(|| msg!("write-in-parts", parts = parts))
}

/// Cuts a write into parts of at most `limit` points, each with its share of the points.
pub fn write_parts(
    range: AddressRange,
    points: &[u16],
    limit: usize,
) -> impl Iterator<Item = (AddressRange, &[u16])> {
    range.parts(limit).map(move |part| {
        let offset = (part.first.number - range.first.number) as usize;
        (part, &points[offset..offset + part.count as usize])
    })
}
