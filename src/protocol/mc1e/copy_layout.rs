//! Where the words of an ENET-L's buffer memory lie in the copy that its PLC's ladder makes.
//!
//! The 1E frame cannot read buffer memory, so the client reads that copy in its place.

use super::devices::{BANKS, FIRST_SPECIAL};
use crate::base::text::narrow;
use crate::memory::Address;

/// These words are copied. Each entry is a first word and a count, in the order in which they lie
/// in the copy. Programs in the field hold this layout, so it can only grow at its end.
pub const COPIED: [(u32, u32); 18] = [
    (0, 68),
    (105, 55),
    (200, 4),
    (227, 146),
    (376, 6),
    (398, 2),
    (408, 14),
    (440, 6),
    (472, 6),
    (492, 6),
    (512, 4),
    (1600, 6),
    (1610, 2),
    (10334, 3),
    (20480, 6),
    (20505, 8),
    (20995, 1),
    (23355, 8),
];

/// The copy has this many words. The first counts the copies made, which shows when copying has
/// stopped.
pub const COPY_WORDS: u32 = {
    let (mut words, mut index) = (1, 0);
    while index < COPIED.len() {
        words += COPIED[index].1;
        index += 1;
    }
    words
};

/// Gives each copied word of buffer memory, and its distance from the start of the copy.
pub fn copied_words() -> impl Iterator<Item = (u32, u32)> {
    COPIED.into_iter().flat_map(|(first, words)| first..first + words).zip(1..)
}

pub const MODEL: u32 = 30;

pub const MODEL_CODE: u16 = 7132;

/// Reads a D or R register from which a whole copy fits into the user's registers.
pub fn parse_start(typed: &str) -> Option<Address> {
    let first = Address::parse(&BANKS[..2], &narrow(typed).to_ascii_uppercase()).ok()?;
    let last = first.words(COPY_WORDS).last();
    (last.exists() && (last.bank.name == "R" || last.number < FIRST_SPECIAL)).then_some(first)
}
