//! A protocol's commands other than the reads and writes of memory.

use std::ops::RangeInclusive;

use crate::base::i18n::Result;
use crate::base::text::hex_bytes;
use crate::memory::{AddressRange, MemoryMap};

/// A command for the user to begin from.
pub struct Example {
    /// The name or number that the command goes by in the protocol.
    pub code: &'static str,
    /// The key of its name in words.
    pub label: &'static str,
    pub text: &'static str,
}

impl Example {
    pub const fn new(code: &'static str, label: &'static str, text: &'static str) -> Self {
        Self { code, label, text }
    }
}

/// How commands are typed.
pub struct Syntax {
    /// The key of the text that says how.
    pub help: &'static str,
    pub examples: &'static [Example],
    /// Gives the body that a text stands for. Nothing in it may end the frame early, and so pass the write lock.
    pub parse: fn(&str) -> Result<Vec<u8>>,
    /// A body has so many bytes.
    pub lengths: RangeInclusive<usize>,
}

/// Judges a command by its body, which is the command without the protocol's framing.
pub trait Commands {
    /// Tells how they are typed. Without that, they come only from a form.
    fn syntax(&self) -> Option<Syntax>;

    /// Only a command that is known, whole, may count as a read, since a read passes the write lock.
    fn only_reads(&self, body: &[u8]) -> bool;

    /// Gives what it would write, as far as that is known and is memory of this map.
    fn writes(&self, map: &'static dyn MemoryMap, body: &[u8]) -> Vec<(AddressRange, Vec<u16>)>;

    fn text(&self, body: &[u8]) -> String {
        hex_bytes(body)
    }
}
