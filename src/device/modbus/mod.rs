//! Where a device's memory shows to a Modbus client, and a plain Modbus server of any make.

mod server;

pub use server::SERVER;

use super::Sheet;
use super::codes::ErrorCode;
use super::ethernet::{Endpoint, Protocol};
use super::memory::{Address, AddressRange, Bank, MemoryMap};
use crate::i18n::{Msg, Result};
use crate::wire::modbus::{PORT, Table};

pub static EXCEPTIONS: &[ErrorCode] = &[
    ("01H", "code-modbus-01"),
    ("02H", "code-modbus-02"),
    ("03H", "code-modbus-03"),
    ("04H", "code-modbus-04"),
    ("05H", "code-modbus-05"),
    ("06H", "code-modbus-06"),
    ("08H", "code-modbus-08"),
    ("0AH", "code-modbus-0a"),
    ("0BH", "code-modbus-0b"),
];

/// The first `points` of a bank, from address `start` of a table on.
pub struct Window {
    table: Table,
    start: u32,
    bank: &'static Bank,
    points: u32,
}

impl Window {
    pub const fn new(table: Table, start: u32, bank: &'static Bank, points: u32) -> Self {
        Self { table, start, bank, points }
    }
}

/// Where some points are for Modbus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location {
    pub table: Table,
    /// From 0.
    pub address: u16,
    /// The points as the table has them: bits that are in registers become their words, and the other way round.
    pub range: AddressRange,
}

impl Location {
    /// The address from 0, and the reference number, which counts from 1.
    pub fn label(self) -> Msg {
        let table =
            msg!(["modbus-coil", "modbus-input", "modbus-holding", "modbus-input-register"][self.table as usize]);
        let reference = format!("{}{:05}", self.table.digit(), u32::from(self.address) + 1);
        msg!("modbus-place", table = table, address = self.address, reference = reference)
    }
}

impl dyn MemoryMap {
    /// Refuses what no Modbus address stands for.
    pub fn on_modbus(&self, range: AddressRange) -> Result<Location> {
        let bank = range.first.bank;
        let find = |fits: &dyn Fn(&Bank) -> bool| self.modbus().iter().find(|window| fits(window.bank));
        let window = find(&|shown| shown == bank).or_else(|| find(&|shown| shown.code == bank.code));
        let window = window
            .ok_or_else(|| msg!("beyond-protocol", protocol = Protocol::Modbus.label(), address = range.to_string()))?;
        let seen = range.seen_as(window.bank);
        if seen.last().number >= window.points {
            let last = AddressRange { first: window.bank.at(0), count: window.points }.seen_as(bank).last();
            return Err(super::past_protocol(Protocol::Modbus, range, last));
        }
        Ok(Location { table: window.table, address: (window.start + seen.first.number) as u16, range: seen })
    }

    pub fn at_modbus(&self, table: Table, address: u32) -> Option<Address> {
        let windows = self.modbus().iter().filter(|window| window.table == table);
        windows.into_iter().find_map(|window| {
            Some(window.bank.at(address.checked_sub(window.start).filter(|&number| number < window.points)?))
        })
    }
}

/// The one end of a device that serves any client on one port.
pub(super) fn listening(sheet: &Sheet) -> Vec<Endpoint> {
    let end = Endpoint::of(sheet, 1, Protocol::Modbus);
    vec![Endpoint { port: end.port.or(Some(PORT)), is_shared: true, ..end }]
}

#[cfg(test)]
mod tests {
    use crate::device::memory::Selection;
    use crate::device::model_named;

    fn place(model: &str, typed: &str, count: u32) -> String {
        let map = model_named(model).unwrap().memory().unwrap();
        let location = Selection::parse(map, typed, None, count).and_then(|at| map.on_modbus(at.range()));
        location.map_or_else(|problem| problem, |location| location.label()).to_string()
    }

    #[test]
    fn the_maps_are_the_manuals() {
        let cases = [
            (
                "FP7",
                "Y0=000001 Y127F=002048 R0=002049 R12A=002251 R2047F=034816 X511F=108192 DT100=400101 DT65535=465536",
            ),
            ("FP7", "WL1023=301024 LD0=302001 LD16383=318384 WR1=002065 L1F=300002"),
            ("D2-265/Ethernet", "GI0=100001 I0=102049 SP0=103073 GQ0=000001 Q10=002057 M0=003073 S0=005121 T0=006145"),
            ("D2-265/Ethernet", "C0=006401 R2000=401025"),
            ("Modbus", "40001=400001 HR0=400001 465536=465536 30011=300011 00001=000001 DI7=100008"),
        ];
        for (model, (typed, reference)) in
            cases.iter().flat_map(|(model, all)| all.split(' ').map(move |case| (model, case.split_once('=').unwrap())))
        {
            assert!(place(model, typed, 1).contains(reference), "{typed}: {}", place(model, typed, 1));
        }
    }

    #[test]
    fn nothing_wraps_round() {
        for (typed, count, last) in [
            ("DT70000", 1, "DT65535"),
            ("DT65535", 2, "DT65535"),
            ("Y1280", 1, "Y127F"),
            ("WY128", 1, "WY127"),
            ("T0", 1, "no address"),
        ] {
            assert!(place("FP7", typed, count).contains(last), "{}", place("FP7", typed, count));
        }
        assert!(["40000", "465537", "100"].iter().all(|typed| !place("Modbus", typed, 1).contains("register ")));
    }
}
