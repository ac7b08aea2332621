//! A frame as named fields, each with its place among the bytes.

use std::ops::Range;

use crate::base::text::hex_bytes;
use crate::memory::error_codes::{ErrorCodes, meaning_of};

#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    pub name: String,
    pub value: String,
    pub bytes: Range<usize>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Decoded {
    pub summary: String,
    pub fields: Vec<Field>,
    pub is_refusal: bool,
    /// This is set if the frame's check code or device code is wrong, or if it is no such frame at
    /// all.
    pub is_damaged: bool,
}

/// Goes through a frame from its start, and names what it passes.
pub struct Walk<'a> {
    pub bytes: &'a [u8],
    pub at: usize,
    pub decoded: Decoded,
}

impl<'a> Walk<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, at: 0, decoded: Decoded::default() }
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.bytes[self.at..]
    }

    pub fn named(&mut self, name: String, length: usize, value: impl ToString) -> &mut Self {
        let end = self.bytes.len().min(self.at + length);
        self.decoded.fields.extend((end > self.at).then(|| Field {
            name,
            value: value.to_string(),
            bytes: self.at..end,
        }));
        self.at = end;
        self
    }

    pub fn field(&mut self, label: &'static str, length: usize, value: impl ToString) -> &mut Self {
        self.named(t!(label), length, value)
    }

    /// Names a field whose value is its bytes. They are shown as they are if they are text, and
    /// otherwise in hex.
    pub fn plain(&mut self, label: &'static str, length: usize, is_text: bool) -> &mut Self {
        let bytes = &self.rest()[..length.min(self.rest().len())];
        self.field(
            label,
            length,
            if is_text { bytes.escape_ascii().to_string() } else { hex_bytes(bytes) },
        )
    }

    pub fn words(
        &mut self,
        words: &[u16],
        length: usize,
        name: impl Fn(u32) -> String,
    ) -> &mut Self {
        (0..).zip(words).fold(self, |walk, (offset, word)| {
            walk.named(name(offset), length, format!("{word} ({word:04X}H)"))
        })
    }

    pub fn bits(&mut self, bits: impl IntoIterator<Item = bool>, length: usize) -> &mut Self {
        self.field(
            "format-bits",
            length,
            bits.into_iter().map(|on| if on { '1' } else { '0' }).collect::<String>(),
        )
    }

    /// Names an error code, with what the protocol's table says of it.
    pub fn refusal(&mut self, length: usize, codes: ErrorCodes, code: &str) {
        let text = meaning_of(codes, code)
            .map_or_else(|| code.to_owned(), |meaning| format!("{code}: {meaning}"));
        self.field("enet-error-code", length, &text).decoded.is_refusal = true;
        self.summary(t!("frame-refusal", error = text));
    }

    pub fn summary(&mut self, summary: String) {
        self.decoded.summary = summary;
    }
}

/// Names a word whose address is not known.
pub fn offset(offset: u32) -> String {
    format!("+{offset}")
}
