//! A ring's common memory, with addresses that belong to no particular PLC: `A1:32.A`, `A2:512`.

use super::Notation;
use super::flnet::Station;
use crate::flnet::wire::{Area, Span};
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

/// Finds the same value among a node's own devices, or else in its module's buffer memory.
pub fn seen_by(station: &Station, at: Selection) -> Option<Selection> {
    let (area, word, map) = (area(at.first()), at.first().number, station.sheet.model().memory()?);
    let in_cpu = station.device.cpu_devices(station.sheet, area, Span::between(word, word + 1));
    let names = in_cpu.into_iter().chain([Notation::QjBuffer.word(area, word)]);
    let first = names.filter_map(|name| map.parse(name.split('–').next()?).ok()).next()?.0;
    let name = match at.bit_in_word() {
        Some(bit) if first.bank.is_bit => first.plus(bit).to_string(),
        Some(bit) => format!("{first}.{bit:X}"),
        None => first.to_string(),
    };
    Selection::parse(map, &name, Some(at.format), at.count)
        .ok()
        .filter(|_| station.sheet.model().name() != super::Device::name(&super::generic::GENERIC))
}
