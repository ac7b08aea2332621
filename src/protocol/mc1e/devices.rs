//! The devices of an FX CPU, and how the 1E frame names them.

use super::codec;
use crate::memory::Numbering::{Decimal, Octal, Pairs};
use crate::memory::{Address, Bank, Rights};

const fn code(letters: &[u8; 2]) -> u32 {
    u16::from_be_bytes(*letters) as u32
}

pub const FIRST_SPECIAL: u32 = 8000;

const SPECIALS_END: u32 = 8512;

/// Makes the bank for the words of C200 to C255, which have two words each.
const fn long_counters(name: &'static str) -> Bank {
    Bank::words(name, Pairs, code(b"CN"), 512).starting_at(400)
}

/// These are the banks of an FX3U, which has the most. Buffer memory comes last, as only the ENET-L
/// has it.
pub static BANKS: &[Bank] = &[
    Bank::words("D", Decimal, code(b"D "), SPECIALS_END),
    Bank::words("R", Decimal, code(b"R "), 32768),
    Bank::bits("X", Octal, code(b"X "), 0o400),
    Bank::bits("Y", Octal, code(b"Y "), 0o400),
    Bank::bits("M", Decimal, code(b"M "), 7680),
    Bank::bits("M", Decimal, code(b"M "), SPECIALS_END).starting_at(FIRST_SPECIAL),
    Bank::bits("S", Decimal, code(b"S "), 4096),
    Bank::words("T", Decimal, code(b"TN"), 512).with_contacts("TS"),
    Bank::words("C", Decimal, code(b"CN"), 200).with_contacts("CS"),
    long_counters("C").with_contacts("CS"),
    Bank::words("TN", Decimal, code(b"TN"), 512),
    Bank::words("CN", Decimal, code(b"CN"), 200),
    long_counters("CN"),
    Bank::bits("TS", Decimal, code(b"TS"), 512),
    Bank::bits("CS", Decimal, code(b"CS"), 256),
    Bank::words("BFM#", Decimal, 0, 32640).with(Rights::Derived),
];

pub const fn data(number: u32) -> Address {
    BANKS[0].at(number)
}

pub const fn relay(number: u32) -> Address {
    BANKS[if number < FIRST_SPECIAL { 4 } else { 5 }].at(number)
}

pub const fn buffer(number: u32) -> Address {
    BANKS[BANKS.len() - 1].at(number)
}

/// This relay is on while the CPU runs.
pub const RUN_MONITOR: Address = relay(8000);

/// This relay is on while the CPU has an error.
pub const ERROR: Address = relay(8004);

pub fn on_the_wire(at: Address) -> codec::Device {
    codec::Device { code: at.bank.code as u16, number: at.number / at.bank.points_per_number() }
}

/// Gives the address of a frame's device. The error is `true` for a known kind of device whose
/// number does not exist.
pub fn from_the_wire(device: codec::Device) -> Result<Address, bool> {
    let banks = || {
        BANKS
            .iter()
            .filter(|bank| bank.code == u32::from(device.code) && bank.rights != Rights::Derived)
    };
    let addresses =
        banks().map(|bank| bank.at(device.number.saturating_mul(bank.points_per_number())));
    addresses.into_iter().find(|at| at.exists()).ok_or_else(|| banks().next().is_some())
}
