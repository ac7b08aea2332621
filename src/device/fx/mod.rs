//! The FX CPUs behind both ENET modules: their devices, and the error codes that the MC protocol
//! shares.

pub mod diagnosis;
mod errors;
pub mod simulated_cpu;
pub mod timing;

pub use errors::CODES;

pub use crate::protocol::mc1e::devices::{BANKS, ERROR, RUN_MONITOR, buffer, data, relay};

use super::{Kind, Setting, Sheet};
use crate::base::text::narrow;
use crate::memory::{Address, AddressRange, Format, Place, Rights};
use crate::protocol::mc1e::devices::{FIRST_SPECIAL, on_the_wire};

pub const SCAN_TIME: Setting = Setting::new(
    "scan_time_ms",
    "setting-fx-scan-time",
    "section-plc",
    Kind::Number { min: 0, max: 10_000 },
    "",
)
.unit("unit-ms")
.for_cellnet();

pub const DATA_REGISTERS: [AddressRange; 2] = [
    AddressRange { first: data(0), count: FIRST_SPECIAL },
    AddressRange { first: BANKS[1].at(0), count: BANKS[1].points },
];

pub const PLACES: [Place; 7] = [
    Place::new("place-cpu-words", "D0", 64, Format::I16),
    Place::new("place-cpu-bits", "M0", 64, Format::Bit),
    Place::new("place-inputs", "X0", 32, Format::Bit),
    Place::new("place-outputs", "Y0", 32, Format::Bit),
    Place::new("place-long-counters", "C200", 56, Format::I32),
    Place::new("place-special-relays", "M8000", 64, Format::Bit),
    Place::new("place-special-registers", "D8000", 64, Format::I16),
];

/// Most special devices are the system's. The clock and the long counters' directions are the
/// user's to set.
pub fn rights(at: Address) -> Rights {
    match (at.bank.name, at.number) {
        ("D", 8013..=8018) | ("M", 8015..=8017 | 8200..=8234) => Rights::ReadWrite,
        ("D" | "M", FIRST_SPECIAL..) => Rights::System,
        _ => at.bank.rights,
    }
}

/// Gives the D or R register that a setting names.
pub fn register(sheet: &Sheet, key: &str) -> Option<Address> {
    Address::parse(&BANKS[..2], &narrow(sheet.get(key).text()).to_ascii_uppercase()).ok()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cpu {
    Fx3s,
    Fx3g,
    Fx3u,
}

impl Cpu {
    /// Gives the CPU that a sheet names. An ENET-L's is always an FX3U or FX3UC.
    pub fn of(sheet: &Sheet) -> Self {
        match sheet.get("cpu").text() {
            "FX3S" => Self::Fx3s,
            "FX3G" | "FX3GC" => Self::Fx3g,
            _ => Self::Fx3u,
        }
    }

    /// Gives the code that a model read returns. No known source has the FX3S's.
    pub fn model_code(self) -> Option<u8> {
        match self {
            Self::Fx3s => None,
            Self::Fx3g => Some(0xF4),
            Self::Fx3u => Some(0xF3),
        }
    }

    pub fn has(self, at: Address) -> bool {
        let sizes = match (at.bank.code as u16).to_be_bytes() {
            [b'D' | b'M', _] if at.number >= FIRST_SPECIAL => return at.exists(),
            [b'C', _] if on_the_wire(at).number >= 200 => return at.exists(),
            [b'D', _] => [3000, 8000, 8000],
            [b'R', _] => [0, 24000, 32768],
            [b'T', _] => [138, 320, 512],
            [b'C', _] => [32, 200, 200],
            [b'X', _] => [0o20, 0o200, 0o400],
            [b'Y', _] => [0o16, 0o200, 0o400],
            [b'M', _] => [1536, 7680, 7680],
            _ => [256, 4096, 4096],
        };
        at.exists() && at.number < sizes[self as usize]
    }

    /// Tells whether these registers all exist, and are the user's.
    pub fn has_room(self, first: Address, words: u32) -> bool {
        first
            .words(words)
            .addresses()
            .all(|at| self.has(at) && (at.bank.name == "R" || at.number < FIRST_SPECIAL))
    }
}
