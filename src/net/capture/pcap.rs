//! The classic pcap format.

use super::input::{Input, Stop};
use super::record::{Interface, Record};
use crate::base::time::{Micros, Moment, SECOND};

const FILE_HEADER: usize = 24;
const MICROSECONDS: u32 = 0xA1B2_C3D4;
const NANOSECONDS: u32 = 0xA1B2_3C4D;
/// Some routers and old Linux tools write this variant, whose packet headers are eight bytes
/// longer.
const MODIFIED: u32 = 0xA1B2_CD34;
/// No link has longer packets, so a larger length is damage.
const LONGEST_PACKET: usize = 256 << 10;

pub struct Pcap {
    pub interface: Interface,
    packet_header: usize,
    is_in_nanoseconds: bool,
    /// The file's header begins with these bytes, which are its magic number and its version.
    opening: u64,
}

impl Pcap {
    /// Reads the file's header. Gives `None` if the file is of another format.
    pub fn open(input: &mut Input) -> Option<Self> {
        let at = input.peek(FILE_HEADER).ok()?.start;
        let is_known = |magic: u32| [MICROSECONDS, NANOSECONDS, MODIFIED].contains(&magic);
        input.is_big_endian = is_known(input.u32_at(at).swap_bytes());
        let magic = Some(input.u32_at(at)).filter(|&magic| is_known(magic))?;
        // The upper half of the link type may say that frames end in their checksum.
        let link = input.u32_at(at + 20) as u16;
        let opening = input.u64_at(at);
        input.take(FILE_HEADER).ok()?;
        Some(Self {
            interface: Interface { link, name: None },
            packet_header: if magic == MODIFIED { 24 } else { 16 },
            is_in_nanoseconds: magic == NANOSECONDS,
            opening,
        })
    }

    #[inline]
    pub fn next(&self, input: &mut Input) -> Result<Option<Record>, Stop> {
        if input.is_at_end()? {
            return Ok(None);
        }
        let at = input.peek(self.packet_header)?.start;
        if input.u64_at(at) == self.opening {
            return self.next_after_joint(input);
        }
        input.take(self.packet_header)?;
        let (seconds, fraction, length) =
            (input.u32_at(at), input.u32_at(at + 4), input.u32_at(at + 8) as usize);
        if length > LONGEST_PACKET {
            return Err(Stop::Damaged);
        }
        let micros = if self.is_in_nanoseconds { fraction / 1000 } else { fraction };
        let time = Micros::from(seconds) * SECOND + Micros::from(micros);
        Ok(Some(Record {
            // Bytes that are no packet header often read as an empty packet of any time.
            time: (length > 0).then(|| Moment::after_zero(time)),
            interface: 0,
            bytes: input.take(length)?,
            dropped_before: 0,
        }))
    }

    /// Passes over the headers of further files that were joined to this one, as `cat` does.
    #[cold]
    fn next_after_joint(&self, input: &mut Input) -> Result<Option<Record>, Stop> {
        while input.peek(8).is_ok_and(|place| input.u64_at(place.start) == self.opening) {
            let at = input.take(FILE_HEADER)?.start;
            if input.u32_at(at + 20) as u16 != self.interface.link {
                return Err(Stop::Damaged);
            }
        }
        self.next(input)
    }
}
