//! A ring's common memory, with addresses that belong to no particular PLC: `A1:32.A`, `A2:512`.

use super::flnet::Station;
use super::plc_view::PlcView;
use crate::flnet::wire::Area;
use crate::memory::{Address, Bank, Format, MemoryMap, Numbering, Place, Rights, Selection};

pub struct CommonMemory;
pub static COMMON_MEMORY: CommonMemory = CommonMemory;

static BANKS: &[Bank] = &[
    Bank::words("A1:", Numbering::Decimal, 0, Area::One.words()).with(Rights::Derived),
    Bank::words("A2:", Numbering::Decimal, 1, Area::Two.words()).with(Rights::Derived),
];

impl MemoryMap for CommonMemory {
    fn banks(&self) -> &'static [Bank] {
        BANKS
    }

    fn places(&self) -> &'static [Place] {
        const { &[Place::new("area-2", "A2:0", 1, Format::U16)] }
    }
}

pub fn address(area: Area, word: u32) -> Address {
    BANKS[area.index()].at(word)
}

/// Gives the area that an address of common memory lies in.
pub fn area(at: Address) -> Area {
    Area::BOTH[at.bank.code as usize]
}

/// The place of one value in common memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spot {
    pub area: Area,
    pub word: u32,
    /// This is set if the value is one bit.
    pub bit: Option<u32>,
    /// The value lies in this many words.
    pub words: u32,
}

impl Spot {
    /// Gives the place of a selection in common memory.
    pub fn of(at: Selection) -> Self {
        let first = at.first();
        Self {
            area: area(first),
            word: first.number,
            bit: at.bit_in_word(),
            words: at.range().count,
        }
    }

    pub fn last_word(self) -> u32 {
        self.word + self.words - 1
    }
}

/// Finds the same value among a node's own devices, or else in its module's buffer memory.
pub fn seen_by(station: &Station, view: &PlcView, at: Selection) -> Option<Selection> {
    let spot = Spot::of(at);
    let in_buffer = || Some((station.device.buffer_word(spot.area, spot.word)?, spot.bit));
    Some(Selection::of(view.device(spot).or_else(in_buffer)?, at.format, at.count))
}
