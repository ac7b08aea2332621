//! Where a device's memory shows to a Modbus client.

use super::codec::Table::{self, *};
use crate::base::i18n::{Msg, Result};
use crate::memory::{
    Address, AddressRange, Bank, Format, MemoryMap, Numbering, Place, Rights, Window,
};
use crate::protocol::ranges::{beyond_protocol, past_protocol};

pub const SCHEME: &str = "modbus";

/// Shows the first `points` of a bank in a table, from address `start` on.
pub const fn window(table: Table, start: u32, bank: &'static Bank, points: u32) -> Window {
    Window { protocol: SCHEME, space: table as u32, start, bank, points }
}

/// Where some points are for Modbus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location {
    pub table: Table,
    /// The address counts from 0.
    pub address: u16,
    /// These are the points as the table has them: bits that are in registers become their words,
    /// and the other way round.
    pub range: AddressRange,
}

impl Location {
    /// Gives the address from 0, and the reference number, which counts from 1.
    pub fn label(self) -> Msg {
        let table = msg!(match self.table {
            Table::Coils => "modbus-coil",
            Table::DiscreteInputs => "modbus-input",
            Table::HoldingRegisters => "modbus-holding",
            Table::InputRegisters => "modbus-input-register",
        });
        let reference = format!("{}{:05}", self.table.digit(), u32::from(self.address) + 1);
        msg!("modbus-place", table = table, address = self.address, reference = reference)
    }
}

impl dyn MemoryMap {
    fn modbus_windows(&self) -> impl Iterator<Item = &'static Window> {
        self.windows().iter().filter(|window| window.protocol == SCHEME)
    }

    /// Tells where a range lies for Modbus, and refuses one that no Modbus address stands for.
    pub fn on_modbus(&self, range: AddressRange) -> Result<Location> {
        let bank = range.first.bank;
        let find =
            |fits: &dyn Fn(&Bank) -> bool| self.modbus_windows().find(|window| fits(window.bank));
        let window =
            find(&|shown| shown == bank).or_else(|| find(&|shown| shown.code == bank.code));
        let window = window.ok_or_else(|| beyond_protocol(msg!("protocol-modbus"), range))?;
        let seen = range.seen_as(window.bank);
        if seen.last().number >= window.points {
            let last = AddressRange { first: window.bank.at(0), count: window.points }
                .seen_as(bank)
                .last();
            return Err(past_protocol(msg!("protocol-modbus"), range, last));
        }
        Ok(Location {
            table: Table::ALL[window.space as usize],
            address: (window.start + seen.first.number) as u16,
            range: seen,
        })
    }

    pub fn at_modbus(&self, table: Table, address: u32) -> Option<Address> {
        let windows = self.modbus_windows().filter(|window| window.space == table as u32);
        windows.into_iter().find_map(|window| {
            Some(
                window.bank.at(address
                    .checked_sub(window.start)
                    .filter(|&number| number < window.points)?),
            )
        })
    }
}

/// This map has the four tables themselves, for a server of any make.
pub const PLAIN_MAP: &dyn MemoryMap = &PlainMap;

struct PlainMap;

const POINTS: u32 = 0x10000;

const fn bank(name: &'static str, table: Table) -> Bank {
    Bank {
        is_bit: table.is_bit(),
        ..Bank::words(name, Numbering::Reference(table.digit()), table as u32 * POINTS, POINTS)
    }
}

static BANKS: &[Bank] = &[
    bank("HR", HoldingRegisters),
    bank("IR", InputRegisters).with(Rights::ReadOnly),
    bank("CO", Coils),
    bank("DI", DiscreteInputs).with(Rights::ReadOnly),
];

static WINDOWS: &[Window] = &[
    window(HoldingRegisters, 0, &BANKS[0], POINTS),
    window(InputRegisters, 0, &BANKS[1], POINTS),
    window(Coils, 0, &BANKS[2], POINTS),
    window(DiscreteInputs, 0, &BANKS[3], POINTS),
];

// Each place has few points, since a server refuses a whole read for one address that it lacks.
const PLACES: &[Place] = &[
    Place::new("modbus-holding", "HR0", 10, Format::U16),
    Place::new("modbus-input-register", "IR0", 10, Format::U16),
    Place::new("modbus-coil", "CO0", 16, Format::Bit),
    Place::new("modbus-input", "DI0", 16, Format::Bit),
];

impl MemoryMap for PlainMap {
    fn banks(&self) -> &'static [Bank] {
        BANKS
    }

    fn places(&self) -> &'static [Place] {
        PLACES
    }

    fn windows(&self) -> &'static [Window] {
        WINDOWS
    }
}
