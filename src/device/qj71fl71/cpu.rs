//! Devices of the Q CPU, as GX Developer writes them, and the module's buffer memory.

use crate::base::text::narrow;
use crate::memory::Numbering::{self, Decimal, Hex};
use crate::memory::{Address, Bank, Rights};

/// The PLC's parameters can enlarge most devices, up to what a device number's 24 bits hold.
const LAST_NUMBER: u32 = 0xFF_FFFF;

const fn bits(name: &'static str, numbering: Numbering, code: u32, points: u32) -> Bank {
    Bank::bits(name, numbering, code << 24, points).up_to(LAST_NUMBER)
}

const fn words(name: &'static str, numbering: Numbering, code: u32, points: u32) -> Bank {
    Bank::words(name, numbering, code << 24, points).up_to(LAST_NUMBER)
}

/// The sizes are a High Performance model's defaults.
pub static BANKS: &[Bank] = &[
    words("D", Decimal, 0xA8, 12288),
    words("W", Hex, 0xB4, 0x2000),
    words("R", Decimal, 0xAF, 32768),
    words("ZR", Decimal, 0xB0, 0xF_E800),
    bits("X", Hex, 0x9C, 0x2000).with(Rights::ReadOnly),
    bits("Y", Hex, 0x9D, 0x2000),
    bits("M", Decimal, 0x90, 8192),
    bits("L", Decimal, 0x92, 8192),
    bits("B", Hex, 0xA0, 0x2000),
    bits("F", Decimal, 0x93, 2048),
    bits("V", Decimal, 0x94, 2048),
    bits("S", Decimal, 0x98, 8192),
    words("TN", Decimal, 0xC2, 2048),
    bits("TS", Decimal, 0xC1, 2048),
    bits("TC", Decimal, 0xC0, 2048),
    words("SN", Decimal, 0xC8, 1024),
    bits("SS", Decimal, 0xC7, 1024),
    bits("SC", Decimal, 0xC6, 1024),
    words("CN", Decimal, 0xC5, 1024),
    bits("CS", Decimal, 0xC4, 1024),
    bits("CC", Decimal, 0xC3, 1024),
    words("T", Decimal, 0xC2, 2048).with_contacts("TS"),
    words("ST", Decimal, 0xC8, 1024).with_contacts("SS"),
    words("C", Decimal, 0xC5, 1024).with_contacts("CS"),
    words("Z", Decimal, 0xCC, 16),
    bits("DX", Hex, 0xA2, 0x2000).with(Rights::ReadOnly),
    bits("DY", Hex, 0xA3, 0x2000),
    bits("SM", Decimal, 0x91, 2048).with(Rights::System),
    words("SD", Decimal, 0xA9, 2048).with(Rights::System),
    bits("SB", Hex, 0xA1, 0x800).with(Rights::System),
    words("SW", Hex, 0xB5, 0x800).with(Rights::System),
    Bank::words("BFM#", Numbering::Suffixed(4), 0, 0x8000).with(Rights::Derived),
];

/// Parses a device that auto refresh can begin at.
pub fn refreshable(text: &str) -> Option<Address> {
    const KINDS: [&str; 12] = ["X", "Y", "M", "L", "B", "D", "W", "R", "ZR", "T", "ST", "C"];
    let device = Address::parse(BANKS, &narrow(text).to_ascii_uppercase()).ok()?;
    (KINDS.contains(&device.bank.name) && device.starts_a_word()).then_some(device)
}

/// Turns a virtual word of DX or DY into that of X or Y, which is the same memory.
pub fn alias(word: u32) -> u32 {
    let code = match word >> 24 {
        0xA2 => 0x9C,
        0xA3 => 0x9D,
        code => code,
    };
    code << 24 | word & LAST_NUMBER
}
