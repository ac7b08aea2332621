//! Numbers and ranges as they stand in people's tables.

use crate::base::i18n::{Msg, Result};
use crate::base::text::{excerpt, narrow, parse_digits, parse_number};

/// The base of digits that carry no mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Base {
    Decimal,
    Hex,
}

const DASHES: [char; 7] = ['-', '~', '〜', '–', '—', '−', '―'];

/// Tells whether a cell is empty or holds only dashes, which people write where there is nothing.
pub fn is_nothing(cell: &str) -> bool {
    narrow(cell).chars().all(|c| DASHES.contains(&c) || c == 'ー')
}

fn is_bare(number: &str) -> bool {
    !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_hexdigit())
}

fn ends(cell: &str) -> Vec<String> {
    narrow(cell)
        .replace("..", "-")
        .replace(" to ", "-")
        .splitn(3, DASHES)
        .map(|end| end.trim().to_owned())
        .collect()
}

/// Tells whether a cell's base is in doubt. One manual pads hexadecimal addresses with zeros, and
/// the other decimal ones. `8A` could be a slip of the finger.
pub fn is_ambiguous(cell: &str) -> bool {
    let ends = ends(cell);
    let is_doubtful = |end: &String| match parse_digits(end, 10) {
        Some(number) => number > 9 && end.starts_with('0'),
        None => end.len() <= 4 && (end.len() <= 2 || end.contains(|c: char| c.is_ascii_digit())),
    };
    ends.iter().all(|end| is_bare(end)) && ends.iter().any(is_doubtful)
}

/// Tells whether a cell has no mark, and means something else in each base.
pub fn depends_on_base(cell: &str) -> bool {
    let ends = ends(cell);
    ends.iter().all(|end| is_bare(end))
        && ends.iter().any(|end| parse_digits(end, 16).is_some_and(|number| number > 9))
}

/// Gives the letters of a PLC's device, if a cell is written like one or like a range of them.
pub fn device_letters(cell: &str) -> Option<&'static str> {
    let ends: Vec<String> = ends(cell).iter().map(|end| end.to_ascii_uppercase()).collect();
    let is_one =
        |letters: &&str| ends.iter().all(|end| end.strip_prefix(letters).is_some_and(is_bare));
    ["GI", "GQ", "ZR", "B", "D", "W", "M", "R", "X", "Y"].into_iter().find(is_one)
}

pub fn ambiguity(cell: &str) -> Msg {
    msg!("table-ambiguous", value = excerpt(cell))
}

pub fn number(cell: &str, base: Base) -> Result<i64> {
    let text = narrow(cell);
    // A spreadsheet may write whole numbers with decimals or with thousands separators.
    let text = text.strip_suffix(".00").or_else(|| text.strip_suffix(".0")).unwrap_or(&text);
    let is_grouped = text.contains(',')
        && !text.starts_with(['0', ','])
        && text.split(',').skip(1).all(|group| group.len() == 3);
    let number = match base {
        Base::Hex if is_bare(text) => parse_digits(text, 16).map(i64::from),
        _ if is_grouped => text.replace(',', "").parse().ok(),
        _ => parse_number(text),
    };
    number.ok_or_else(|| msg!("table-not-a-number", value = excerpt(cell)))
}

/// Converts a number from one unit to another, and fails unless the result is whole.
pub fn convert(number: f64, from: Unit, to: Unit) -> Option<i64> {
    let converted = number * from.size as f64 / to.size as f64;
    ((converted - converted.round()).abs() < 1e-6).then_some(converted.round() as i64)
}

/// Parses the first and the last word of a range. A mark on one end holds for both, as in
/// `0020–002FH`.
pub fn range(cell: &str, base: Base) -> Result<[i64; 2]> {
    let (ends, unfit) = (ends(cell), || msg!("table-not-a-range", value = excerpt(cell)));
    let [first, last] = &ends[..] else { return Err(unfit()) };
    let has_mark = |marks: &[char]| ends.iter().any(|end| end.contains(marks));
    let base = if has_mark(&['H', 'h', 'x', 'X']) {
        Base::Hex
    } else if has_mark(&['K', 'k']) {
        Base::Decimal
    } else {
        base
    };
    match (number(first, base), number(last, base)) {
        (Ok(first), Ok(last)) if first <= last => Ok([first, last]),
        _ => Err(unfit()),
    }
}

/// A unit that a column's numbers can have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unit {
    /// The command line uses this name.
    pub name: &'static str,
    /// One of it is this many bits, or microseconds.
    pub size: i64,
}

impl Unit {
    pub const WORDS: Self = Self { name: "words", size: 16 };
    pub const MS: Self = Self { name: "ms", size: 1000 };
    pub const HUNDRED_US: Self = Self { name: "100us", size: 100 };
    pub const OF_MEMORY: [Self; 3] =
        [Self::WORDS, Self { name: "bytes", size: 8 }, Self { name: "bits", size: 1 }];
    pub const OF_TIME: [Self; 6] = [
        Self { name: "us", size: 1 },
        Self::HUNDRED_US,
        Self::MS,
        Self { name: "10ms", size: 10_000 },
        Self { name: "100ms", size: 100_000 },
        Self { name: "s", size: 1_000_000 },
    ];

    pub fn label(self) -> Msg {
        match self.name {
            "words" => msg!("unit-words"),
            "bytes" => msg!("unit-bytes"),
            "bits" => msg!("unit-bits"),
            name => msg!("unit-as-written", unit = name.replace("us", "µs")),
        }
    }
}
