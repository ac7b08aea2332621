//! The fields of a frame's text.

use crate::base::text::parse_digits;

/// Takes fields off the front of a frame's text.
pub(super) struct Fields<'a>(pub &'a str);

impl<'a> Fields<'a> {
    pub(super) fn take(&mut self, length: usize) -> Option<&'a str> {
        let (field, rest) = self.0.split_at_checked(length)?;
        self.0 = rest;
        Some(field)
    }

    pub(super) fn number(&mut self, digits: usize, radix: u32) -> Option<u32> {
        parse_digits(self.take(digits)?, radix)
    }

    pub(super) fn letter(&mut self) -> Option<char> {
        self.take(1)?.chars().next()
    }

    pub(super) fn byte(&mut self) -> Option<u8> {
        Some(self.number(2, 16)? as u8)
    }

    /// Takes a word, whose low byte comes first.
    pub(super) fn word(&mut self) -> Option<u16> {
        Some(u16::from_le_bytes([self.byte()?, self.byte()?]))
    }

    /// Takes fields with `one` up to the end of the text.
    pub(super) fn all<T>(&mut self, mut one: impl FnMut(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        std::iter::from_fn(|| (!self.0.is_empty()).then(|| one(self))).collect()
    }
}
