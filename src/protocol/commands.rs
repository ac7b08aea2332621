//! A protocol's commands other than the reads and writes of memory.

use std::ops::RangeInclusive;

use crate::base::i18n::Result;
use crate::base::text::hex_bytes;
use crate::memory::{AddressRange, MemoryMap};

/// A command for the user to begin from.
pub struct Example {
    /// This is the name or number that the command goes by in the protocol.
    pub code: &'static str,
    /// This is the key of its name in words.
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
    /// This is the key of the help text that says how to type them.
    pub help: &'static str,
    pub examples: &'static [Example],
    /// Gives the body that a text stands for. Nothing in it may end the frame early, and so pass
    /// the write lock.
    pub parse: fn(&str) -> Result<Vec<u8>>,
    /// The length of a body in bytes must lie in this range.
    pub lengths: RangeInclusive<usize>,
}

/// Judges a command by its body, which is the command without the protocol's framing.
///
/// The caller may pass any bytes. It relies on [`Self::only_reads`] to tell which commands need the
/// write lock, and on [`Self::writes`] to check and show what they change.
pub trait Commands {
    /// Tells how commands are typed. With `None`, they come only from a form.
    fn syntax(&self) -> Option<Syntax>;

    /// Tells whether a command only reads. It must be true only of a command that is known in full,
    /// since a read passes the write lock.
    fn only_reads(&self, body: &[u8]) -> bool;

    /// Gives what a command would write, as far as that is known and is memory of this map.
    fn writes(&self, map: &'static dyn MemoryMap, body: &[u8]) -> Vec<(AddressRange, Vec<u16>)>;

    fn text(&self, body: &[u8]) -> String {
        hex_bytes(body)
    }
}
