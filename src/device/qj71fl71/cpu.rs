//! Devices of the Q CPU, as GX Developer writes them.

use std::fmt;

use crate::text::{narrow, parse_digits};

#[derive(Debug, PartialEq, Eq)]
pub struct DeviceKind {
    pub name: &'static str,
    pub radix: u32,
    pub is_bit: bool,
    /// Whether auto refresh may use it.
    pub refreshable: bool,
}

const fn kind(name: &'static str, radix: u32, is_bit: bool, refreshable: bool) -> DeviceKind {
    DeviceKind { name, radix, is_bit, refreshable }
}

static KINDS: &[DeviceKind] = &[
    kind("ST", 10, false, true),
    kind("ZR", 10, false, true),
    kind("X", 16, true, true),
    kind("Y", 16, true, true),
    kind("M", 10, true, true),
    kind("L", 10, true, true),
    kind("B", 16, true, true),
    kind("D", 10, false, true),
    kind("W", 16, false, true),
    kind("R", 10, false, true),
    kind("T", 10, false, true),
    kind("C", 10, false, true),
];

/// Device numbers have 24 bits.
const LAST_NUMBER: u32 = 0xFF_FFFF;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CpuDevice {
    pub kind: &'static DeviceKind,
    pub number: u32,
}

impl CpuDevice {
    pub fn parse(text: &str) -> Option<Self> {
        let text = narrow(text).to_ascii_uppercase();
        let kind = KINDS.iter().filter(|kind| text.starts_with(kind.name)).max_by_key(|kind| kind.name.len())?;
        Some(Self {
            kind,
            number: parse_digits(&text[kind.name.len()..], kind.radix).filter(|&number| number <= LAST_NUMBER)?,
        })
    }

    fn points_per_word(self) -> u32 {
        if self.kind.is_bit { 16 } else { 1 }
    }

    pub fn starts_a_word(self) -> bool {
        self.number.is_multiple_of(self.points_per_word())
    }

    pub fn plus_words(self, words: u32) -> Self {
        Self { number: self.number + words * self.points_per_word(), ..self }
    }

    /// `B200–B2FF`, for 16 words from `B200`.
    pub fn range(self, words: u32) -> String {
        let last = Self { number: self.plus_words(words.max(1)).number - 1, ..self };
        if last == self { self.to_string() } else { format!("{self}–{last}") }
    }
}

impl fmt::Display for CpuDevice {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind.radix {
            16 => write!(out, "{}{:X}", self.kind.name, self.number),
            _ => write!(out, "{}{}", self.kind.name, self.number),
        }
    }
}
