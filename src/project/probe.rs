//! One signal that is followed in time: where it lies, and how its values read.

use crate::base::id::Id;
use crate::device::common_memory::Spot;
use crate::flnet::NodeSet;
use crate::memory::{Datum, Format, Selection};
use crate::project::signals::Point;

#[derive(Clone, Debug, PartialEq)]
pub struct Probe {
    /// This is its name, or else its address. It leads back to the signal when it is typed.
    pub label: String,
    pub address: String,
    pub unit: String,
    /// For a ring's signal, the source is the network and the address is in common memory.
    pub point: Point,
    /// This is `None` for a signal that is polled.
    pub ring: Option<OnRing>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OnRing {
    pub spot: Spot,
    /// These nodes send area 2 with each word's bytes the other way round.
    pub swapping: NodeSet,
    /// A name stands for this node's data, with its area at this word. Anything else at the
    /// address is not that signal.
    pub sender: Option<(u8, u32)>,
}

/// Gives the number that a polled signal has in a log.
pub fn polled_key(at: Selection) -> u64 {
    static CRC: crc::Crc<u64> = crc::Crc::<u64>::new(&crc::CRC_64_XZ);
    let order = at.order.for_bits(at.format.bits());
    CRC.checksum(format!("{} {} {}", at.label(), at.format.name(), order.name()).as_bytes())
}

impl Probe {
    pub fn source(&self) -> Id {
        self.point.source
    }

    pub fn format(&self) -> Format {
        self.point.at.format
    }

    pub fn is_bit(&self) -> bool {
        self.format() == Format::Bit
    }

    /// Gives a value as a scaled number, or NaN if it is none.
    pub fn level(&self, raw: u64) -> f64 {
        self.format().level(raw) * self.point.scale
    }

    pub fn datum(&self, raw: u64) -> Datum {
        self.format().decode(raw)
    }

    /// Gives a value as the user reads it, with its unit.
    pub fn show(&self, raw: Option<u64>) -> String {
        match raw {
            Some(raw) => {
                format!("{} {}", self.point.show(&self.datum(raw)), self.unit).trim_end().to_owned()
            }
            None => t!("signal-not-heard"),
        }
    }
}
