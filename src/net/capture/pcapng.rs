//! The pcapng format, read as leniently as Wireshark reads it.

use std::collections::BTreeMap;
use std::ops::Range;

use super::input::{Input, Stop};
use super::record::{Interface, Record};
use crate::base::time::{Micros, Moment, SECOND};
use crate::flnet::wire::decode_text;

mod block {
    pub const SECTION: u32 = 0x0A0D_0D0A;
    pub const INTERFACE: u32 = 1;
    pub const OBSOLETE_PACKET: u32 = 2;
    pub const SIMPLE_PACKET: u32 = 3;
    pub const HOST_NAMES: u32 = 4;
    pub const STATISTICS: u32 = 5;
    pub const ENHANCED_PACKET: u32 = 6;
    pub const DECRYPTION_SECRETS: u32 = 10;
}

mod option {
    pub const INTERFACE_NAME: u16 = 2;
    pub const INTERFACE_DESCRIPTION: u16 = 3;
    pub const TIME_RESOLUTION: u16 = 9;
    pub const TIME_OFFSET: u16 = 14;
    pub const PACKET_DROP_COUNT: u16 = 4;
    pub const DROPPED_BY_INTERFACE: u16 = 5;
    pub const DROPPED_BY_SYSTEM: u16 = 7;
}

const BYTE_ORDER_MAGIC: u32 = 0x1A2B_3C4D;
/// These bytes frame a block: its type and length before its body, and its length again after it.
const BLOCK_FRAME: usize = 12;
/// This is the year 2500. A later time is damage, and would overflow sums of times.
const LATEST: i128 = 16_725_225_600 * SECOND as i128;
const MOST_INTERFACES: usize = 4096;
const MOST_SKIPPED_TYPES: usize = 16;

/// How an interface counts time, and what else its packets depend on.
struct Description {
    interface: Interface,
    units_in_a_second: u128,
    offset_seconds: i64,
    snap_length: usize,
    dropped: u64,
}

#[derive(Default)]
pub struct PcapNg {
    /// These describe the interfaces of the current section.
    descriptions: Vec<Description>,
    /// This rises whenever an interface number may have changed its meaning.
    pub sections: u64,
    /// This counts how many blocks of each unknown type were passed over.
    pub skipped: BTreeMap<u32, u64>,
    /// The capturing program says that it lost this many packets.
    pub dropped: u64,
}

impl PcapNg {
    /// Gives `None` if the file is of another format.
    pub fn open(input: &mut Input) -> Option<Self> {
        let at = input.peek(BLOCK_FRAME).ok()?.start;
        (input.u32_at(at) == block::SECTION).then(Self::default)
    }

    pub fn interface(&self, number: usize) -> &Interface {
        &self.descriptions[number].interface
    }

    pub fn next(&mut self, input: &mut Input) -> Result<Option<Record>, Stop> {
        while !input.is_at_end()? {
            let (kind, body) = next_block(input)?;
            match kind {
                block::ENHANCED_PACKET | block::OBSOLETE_PACKET => {
                    return self.packet(input, kind, body).map(Some);
                }
                block::SIMPLE_PACKET => return self.simple_packet(input, body).map(Some),
                block::SECTION => {
                    self.descriptions.clear();
                    self.sections += 1;
                }
                block::INTERFACE => self.describe(input, body)?,
                block::STATISTICS => self.count_drops(input, body),
                // These hold no packets, and nothing about them.
                block::HOST_NAMES | block::DECRYPTION_SECRETS => {}
                _ if self.skipped.len() >= MOST_SKIPPED_TYPES
                    && !self.skipped.contains_key(&kind) =>
                {
                    return Err(Stop::Damaged);
                }
                _ => *self.skipped.entry(kind).or_default() += 1,
            }
        }
        Ok(None)
    }

    fn describe(&mut self, input: &Input, body: Range<usize>) -> Result<(), Stop> {
        if body.len() < 8 || self.descriptions.len() == MOST_INTERFACES {
            return Err(Stop::Damaged);
        }
        let value = |code: u16| find_option(input, body.start + 8..body.end, code);
        let text = |code: u16| {
            let bytes = input.bytes(value(code)?);
            let text =
                std::str::from_utf8(bytes).map_or_else(|_| decode_text(bytes), str::to_owned);
            Some(crate::base::text::excerpt(text.trim_end_matches('\0').trim()))
                .filter(|text| !text.is_empty())
        };
        let resolution =
            value(option::TIME_RESOLUTION).and_then(|place| input.bytes(place).first().copied());
        let resolution = resolution.unwrap_or(6);
        let base: u128 = if resolution & 0x80 == 0 { 10 } else { 2 };
        self.descriptions.push(Description {
            interface: Interface {
                link: input.u16_at(body.start),
                // On Windows the name is a GUID, and the description is what the user knows.
                name: text(option::INTERFACE_DESCRIPTION).or_else(|| text(option::INTERFACE_NAME)),
            },
            units_in_a_second: base.saturating_pow((resolution & 0x7F).into()),
            offset_seconds: number_option(input, body.start + 8..body.end, option::TIME_OFFSET)
                .cast_signed(),
            snap_length: input.u32_at(body.start + 4) as usize,
            dropped: 0,
        });
        Ok(())
    }

    fn packet(&self, input: &Input, kind: u32, body: Range<usize>) -> Result<Record, Stop> {
        let (at, data) = (body.start, body.start + 20);
        let room = body.end.checked_sub(data).ok_or(Stop::Damaged)?;
        let length = Some(input.u32_at(at + 12) as usize)
            .filter(|&length| length <= room)
            .ok_or(Stop::Damaged)?;
        let (interface, dropped_before) = match kind {
            // All ones means that the count is not known.
            block::OBSOLETE_PACKET => {
                (input.u16_at(at).into(), u64::from(input.u16_at(at + 2) % u16::MAX))
            }
            _ => {
                let options = data + length.next_multiple_of(4)..body.end;
                (
                    input.u32_at(at) as usize,
                    number_option(input, options, option::PACKET_DROP_COUNT),
                )
            }
        };
        let description = self.descriptions.get(interface).ok_or(Stop::Damaged)?;
        let units = u64::from(input.u32_at(at + 4)) << 32 | u64::from(input.u32_at(at + 8));
        let dropped_before = dropped_before.min(u32::MAX.into());
        Ok(Record {
            time: Some(description.time(units)),
            interface,
            bytes: data..data + length,
            dropped_before,
        })
    }

    /// Reads a simple packet block, which has no time and belongs to the first interface.
    fn simple_packet(&self, input: &Input, body: Range<usize>) -> Result<Record, Stop> {
        let room = body.len().checked_sub(4).ok_or(Stop::Damaged)?;
        let snap_length = self.descriptions.first().ok_or(Stop::Damaged)?.snap_length;
        let length = (input.u32_at(body.start) as usize).min(room).min(if snap_length == 0 {
            room
        } else {
            snap_length
        });
        Ok(Record {
            time: None,
            interface: 0,
            bytes: body.start + 4..body.start + 4 + length,
            dropped_before: 0,
        })
    }

    /// Counts the drops in an interface's statistics, which are totals since the capture began.
    fn count_drops(&mut self, input: &Input, body: Range<usize>) {
        if let Some(description) = self.descriptions.get_mut(input.u32_at(body.start) as usize) {
            let count = |code: u16| number_option(input, body.start + 12..body.end, code);
            let total = count(option::DROPPED_BY_INTERFACE).max(count(option::DROPPED_BY_SYSTEM));
            let before = std::mem::replace(&mut description.dropped, total);
            self.dropped = self.dropped.saturating_add(total.saturating_sub(before));
        }
    }
}

impl Description {
    fn time(&self, units: u64) -> Moment {
        let micros = match self.units_in_a_second {
            1_000_000 => units.into(),
            1_000_000_000 => (units / 1000).into(),
            other => u128::from(units) * u128::from(SECOND) / other,
        };
        Moment::after_zero(
            (micros.cast_signed() + i128::from(self.offset_seconds) * i128::from(SECOND))
                .clamp(0, LATEST) as Micros,
        )
    }
}

/// Gives a block's type, and where its body lies.
fn next_block(input: &mut Input) -> Result<(u32, Range<usize>), Stop> {
    let at = input.peek(BLOCK_FRAME)?.start;
    if input.u32_at(at) == block::SECTION {
        input.is_big_endian = input.bytes(at + 8..at + 12) == BYTE_ORDER_MAGIC.to_be_bytes();
        if input.u32_at(at + 8) != BYTE_ORDER_MAGIC {
            return Err(Stop::Damaged);
        }
    }
    // Some writers leave the padding out of the length.
    let padded = |length: u32| (length as usize).saturating_add(3) & !3;
    let (kind, length) = (input.u32_at(at), padded(input.u32_at(at + 4)));
    if length < BLOCK_FRAME {
        return Err(Stop::Damaged);
    }
    let whole = input.take(length)?;
    if padded(input.u32_at(whole.end - 4)) != length {
        return Err(Stop::Damaged);
    }
    Ok((kind, whole.start + 8..whole.end - 4))
}

/// Gives where the value of an option lies. The list may lack its end mark.
fn find_option(input: &Input, mut options: Range<usize>, wanted: u16) -> Option<Range<usize>> {
    while options.len() >= 4 {
        let (code, length) =
            (input.u16_at(options.start), usize::from(input.u16_at(options.start + 2)));
        let value = options.start + 4..options.start + 4 + length;
        if code == 0 || value.end > options.end {
            return None;
        }
        if code == wanted {
            return Some(value);
        }
        options.start = value.start + length.next_multiple_of(4);
    }
    None
}

/// Gives a 64-bit option, or 0 if it is absent.
fn number_option(input: &Input, options: Range<usize>, code: u16) -> u64 {
    find_option(input, options, code)
        .filter(|value| value.len() == 8)
        .map_or(0, |value| input.u64_at(value.start))
}
