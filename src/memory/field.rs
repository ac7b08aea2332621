//! Words that have a name, and what their values mean.

use super::Choice;
use super::error_codes::{ErrorCodes, look_up};
use crate::base::i18n::Msg;
use crate::base::text::millis;
use crate::base::words::bytes_from_words;
use crate::flnet::NodeSet;
use crate::flnet::observer::status_text;
use crate::flnet::wire::{UpperStatus, decode_text};

/// Decodes BCD. Gives `None` if a digit is over 9.
pub fn from_bcd(bits: u32) -> Option<u32> {
    format!("{bits:X}").parse().ok()
}

/// Encodes up to eight digits as BCD.
pub fn to_bcd(number: u32) -> u32 {
    (0..8).map(|digit| (number / 10u32.pow(digit) % 10) << (4 * digit)).sum()
}

#[derive(Clone, Copy, Debug)]
pub enum Meaning {
    Plain,
    /// The value is a number of one or two words. This holds the label of its unit.
    Count(&'static str),
    /// The value is a time in units of 100 µs.
    Interval,
    /// The value is a set of flags. This lists each bit's number and label.
    Flags(&'static [(u32, &'static str)]),
    Choice(&'static [Choice]),
    /// Each node has a bit. With `set`, the nodes whose bits are set are listed, and otherwise
    /// those whose bits are clear.
    Nodes {
        set: bool,
    },
    Text,
    UpperStatus,
    /// The value is 0, or one of the model's error codes.
    ErrorCode,
    /// The value is like `ErrorCode`, but in BCD.
    BcdErrorCode,
    /// This function describes a layout that only one product has.
    Custom(fn(ErrorCodes, &[u16]) -> String),
}

#[derive(Clone, Debug)]
pub struct Field {
    pub first: u32,
    pub words: u32,
    pub name: Msg,
    pub meaning: Meaning,
}

/// A row of a table of fields: first word, words, label and meaning.
pub type FieldRow = (u32, u32, &'static str, Meaning);

impl Field {
    /// Finds the row that holds `number`, in a table whose addresses count from `base`.
    pub fn among(rows: &[FieldRow], base: u32, number: u32) -> Option<Self> {
        let offset = number.checked_sub(base)?;
        let &(first, words, label, meaning) =
            rows.iter().find(|row| (row.0..row.0 + row.1).contains(&offset))?;
        Some(Self { first: base + first, words, name: msg!(label), meaning })
    }

    pub fn named(self, name: impl FnOnce(Msg) -> Msg) -> Self {
        Self { name: name(self.name), ..self }
    }

    /// Tells what one bit of the word `number` stands for.
    pub fn bit_name(&self, number: u32, bit: u32) -> Option<Msg> {
        match self.meaning {
            Meaning::Flags(flags) => {
                flags.iter().find(|(number, _)| *number == bit).map(|(_, label)| msg!(label))
            }
            Meaning::UpperStatus => ["status-run", "status-alarm", "status-warning"]
                .get(15 - bit as usize)
                .map(|key| msg!(key)),
            Meaning::Nodes { .. } => {
                let node = (number - self.first) * 16 + bit;
                (1..=254).contains(&node).then(|| msg!("node-by-number", number = node))
            }
            _ => None,
        }
    }

    /// Describes the word `number`. A value that spans several words is described at the first, if
    /// all of them are known.
    pub fn describe(
        &self,
        codes: ErrorCodes,
        number: u32,
        word: impl Fn(u32) -> Option<u16>,
    ) -> Option<String> {
        if let Meaning::Nodes { set } = self.meaning {
            let bits = if set { word(number)? } else { !word(number)? };
            return Some(NodeSet::from_words((number - self.first) as usize, &[bits]).to_string());
        }
        let words: Vec<u16> =
            (self.first..self.first + self.words).map(word).collect::<Option<_>>()?;
        (number == self.first).then(|| self.meaning.describe(codes, &words))
    }
}

impl Meaning {
    pub fn describe(self, codes: ErrorCodes, words: &[u16]) -> String {
        let code = |typed: String| {
            look_up(&[codes], &typed).map_or(typed, |(code, text)| format!("{code}: {text}"))
        };
        match self {
            Self::ErrorCode | Self::BcdErrorCode if words[0] == 0 => t!("no-error"),
            Self::ErrorCode => code(format!("{:04X}H", words[0])),
            Self::BcdErrorCode => code(format!("{:X}", words[0])),
            Self::Custom(describe) => describe(codes, words),
            _ => self.plain(words),
        }
    }

    /// Describes the words as far as that can be done without knowing the model.
    pub fn plain(self, words: &[u16]) -> String {
        let first = words[0];
        match self {
            Self::Count(unit) => {
                let count = words.iter().rev().fold(0u32, |sum, &word| sum << 16 | u32::from(word));
                if unit.is_empty() { count.to_string() } else { format!("{count} {}", t!(unit)) }
            }
            Self::Interval => format!("{} {}", millis(u64::from(first) * 100), t!("unit-ms")),
            Self::Flags(flags) => {
                let set = flags.iter().filter(|(bit, _)| first >> bit & 1 == 1);
                set.map(|(_, label)| t!(label)).collect::<Vec<_>>().join("; ")
            }
            Self::Choice(choices) => choices
                .iter()
                .find(|choice| choice.code == first)
                .map(|choice| t!(choice.label))
                .unwrap_or_default(),
            Self::Text => decode_text(&bytes_from_words(words).collect::<Vec<_>>()),
            Self::UpperStatus => status_text(UpperStatus(first)),
            _ => String::new(),
        }
    }
}
