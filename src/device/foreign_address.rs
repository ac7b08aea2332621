//! Addresses of a product that Cellnet has no memory map for, such as `DI[17]` or `CIO2000.03`.
//! They are counted on from one that the user types.

use crate::base::text::{narrow, parse_digits};

/// How the addresses of consecutive bits or words run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Counting {
    /// Each bit has a number, in this base.
    Bits(u32),
    /// Each word has a number, in this base.
    Words(u32),
    /// A word's number is followed by its bit in two decimal digits.
    WordAndBit,
    /// Each byte has a number, and its bits are 0 to 7.
    ByteAndBit,
}

impl Counting {
    fn has_point(self) -> bool {
        matches!(self, Self::WordAndBit | Self::ByteAndBit)
    }

    fn base(self) -> u32 {
        match self {
            Self::Bits(base) | Self::Words(base) => base,
            Self::WordAndBit | Self::ByteAndBit => 10,
        }
    }

    /// Tells how far the number goes on for each word.
    fn step(self) -> u32 {
        match self {
            Self::Bits(_) => 16,
            Self::ByteAndBit => 2,
            Self::Words(_) | Self::WordAndBit => 1,
        }
    }
}

/// The address of a first word, as a number with the text around it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ForeignAddress {
    before: String,
    number: u32,
    /// The number is padded with zeros to this length.
    digits: usize,
    after: String,
    counting: Counting,
}

/// This is far past any PLC's memory, and leaves room to count on.
const LARGEST: u32 = 1 << 28;

impl ForeignAddress {
    /// Reads an address by its last number. A hexadecimal one begins with a digit, as in `B0A0`,
    /// since its letters could not be told from the device's.
    pub fn parse(typed: &str, counting: Counting) -> Option<Self> {
        let text = narrow(typed);
        let text = match text.rsplit_once('.') {
            Some((word, bit)) if parse_digits(bit, 10) == Some(0) && counting.has_point() => word,
            Some((_, bit)) if parse_digits(bit, 10).is_some() => return None,
            _ => &text,
        };
        let is_digit = |c: char| c.is_digit(counting.base().max(10));
        let last = text.rfind(|c: char| c.is_ascii_digit())?;
        let end = last + text[last..].find(|c| !is_digit(c)).unwrap_or(text.len() - last);
        let run = text[..end].trim_end_matches(is_digit).len();
        let start = run + text[run..].find(|c: char| c.is_ascii_digit())?;
        let digits = &text[start..end];
        let is_padded =
            digits.starts_with('0') && digits[1..].starts_with(|c: char| c.is_ascii_digit());
        Some(Self {
            before: text[..start].to_owned(),
            number: parse_digits(digits, counting.base()).filter(|&number| number < LARGEST)?,
            digits: if is_padded { digits.len() } else { 1 },
            after: text[end..].to_owned(),
            counting,
        })
    }

    pub fn plus_words(&self, words: u32) -> Self {
        Self { number: self.number + words * self.counting.step(), ..self.clone() }
    }

    /// Names the word that lies so many words further on, or one of its bits.
    pub fn name(&self, words: u32, bit: Option<u32>) -> String {
        let first = self.number + words * self.counting.step();
        let (number, tail) = match (self.counting, bit) {
            (_, None) => (first, String::new()),
            (Counting::Bits(_), Some(bit)) => (first + bit, String::new()),
            (Counting::WordAndBit, Some(bit)) => (first, format!(".{bit:02}")),
            (Counting::ByteAndBit, Some(bit)) => (first + bit / 8, format!(".{}", bit % 8)),
            // Makers write a word's bit in too many ways to guess one.
            (Counting::Words(_), Some(bit)) => (first, format!(" b{bit}")),
        };
        let Self { before, digits, after, .. } = self;
        match self.counting.base() {
            16 => format!("{before}{number:0digits$X}{after}{tail}"),
            8 => format!("{before}{number:0digits$o}{after}{tail}"),
            _ => format!("{before}{number:0digits$}{after}{tail}"),
        }
    }

    /// Reverses [`Self::name`].
    pub fn locate(&self, typed: &str) -> Option<(u32, Option<u32>)> {
        let typed = typed.to_ascii_uppercase();
        let rest = typed.strip_prefix(self.before.to_ascii_uppercase().trim_end())?;
        let mark = if self.counting.has_point() { "." } else { " B" };
        let (word, bit) = match rest.rsplit_once(mark) {
            Some((word, bit)) => (word, Some(parse_digits(bit, 10)?)),
            None => (rest, None),
        };
        let digits = word.strip_suffix(&self.after.to_ascii_uppercase())?.trim();
        let distance = parse_digits(digits, self.counting.base())?.checked_sub(self.number)?;
        let (words, within) = (distance / self.counting.step(), distance % self.counting.step());
        let bit = match (self.counting, bit) {
            (Counting::Bits(_), None) => Some(within),
            (Counting::ByteAndBit, Some(bit @ ..8)) => Some(within * 8 + bit),
            (Counting::Words(_) | Counting::WordAndBit, Some(bit @ ..16)) => Some(bit),
            (_, None) if within == 0 => None,
            _ => return None,
        };
        Some((words, bit))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::Counting::*;
    use super::*;

    #[test]
    fn addresses_count_on_as_their_makers_do() {
        let cases = [
            ("DI[1]", Bits(10), "DI[43]"),
            ("B0A0", Bits(16), "BCA"),
            ("X0100", Bits(8), "X0152"),
            ("CIO 2000.00", WordAndBit, "CIO 2002.10"),
            ("%I100.0", ByteAndBit, "%I105.2"),
            ("EP1-D1000", Words(10), "EP1-D1002 b10"),
            ("W1F", Words(16), "W21 b10"),
        ];
        for (first, counting, expected) in cases {
            let first = ForeignAddress::parse(first, counting).unwrap();
            assert_eq!(first.name(2, Some(10)), expected);
            assert_eq!(first.locate(expected), Some((2, Some(10))), "{expected}");
        }
        for (unfit, counting) in
            [("DI", Bits(10)), ("X9", Bits(8)), ("2000.05", WordAndBit), ("I0.0", Bits(10))]
        {
            assert_eq!(ForeignAddress::parse(unfit, counting), None, "{unfit}");
        }
    }

    proptest! {
        #![proptest_config(crate::testing::seeded())]
        #[test]
        fn any_name_leads_back_to_its_bit(
            first in "[A-Z%語\\[]{0,3}[0-9]{1,9}\\]?", kind in 0..6usize, word in 0..8192u32, bit in 0..16u32
        ) {
            let counting = [Bits(10), Bits(16), Bits(8), Words(16), WordAndBit, ByteAndBit][kind];
            if let Some(first) = ForeignAddress::parse(&first, counting) {
                prop_assert_eq!(first.locate(&first.name(word, Some(bit))), Some((word, Some(bit))));
            }
        }
    }
}
