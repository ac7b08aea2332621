//! Which bits of each sender's blocks the signals take.

use std::collections::HashMap;

use super::{Block, Placed, SignalMap};
use crate::memory::Format;
use crate::project::interlock::Offset;

/// Each block has a mask for each word, as far as any is taken.
#[derive(Default)]
pub struct Occupancy(HashMap<(usize, Block), Vec<u16>>);

fn mask(offset: Offset) -> u16 {
    offset.bit.map_or(u16::MAX, |bit| 1 << bit)
}

impl Occupancy {
    pub fn of(map: &SignalMap) -> Self {
        Self::by(map.placed().map(|(_, placed)| placed))
    }

    pub fn by(places: impl Iterator<Item = Placed>) -> Self {
        let mut taken = Self::default();
        places.for_each(|placed| taken.take(placed));
        taken
    }

    pub fn take(&mut self, Placed { sender, block, offset, .. }: Placed) {
        let (masks, first) = (self.0.entry((sender, block)).or_default(), offset.word as usize);
        masks.resize(masks.len().max(first + offset.words as usize), 0);
        masks[first..][..offset.words as usize].iter_mut().for_each(|word| *word |= mask(offset));
    }

    pub fn is_free(&self, Placed { sender, block, offset, .. }: Placed) -> bool {
        let masks =
            self.0.get(&(sender, block)).and_then(|masks| masks.get(offset.word as usize..));
        masks.into_iter().flatten().take(offset.words as usize).all(|word| word & mask(offset) == 0)
    }

    /// Finds the first free place for a value. A 32-bit value gets an even word, where a QJ71FL71
    /// keeps it whole.
    pub fn first_free(
        &self,
        map: &SignalMap,
        sender: usize,
        block: Block,
        format: Format,
    ) -> Option<Placed> {
        let (bits, masks) =
            (map.bits(sender, block), self.0.get(&(sender, block)).map_or(&[][..], Vec::as_slice));
        let full = masks.iter().take_while(|&&word| word == u16::MAX).count() as u32;
        let starts =
            (full * 16 / format.bits() * format.bits()..bits).step_by(format.bits() as usize);
        let offsets = starts.filter_map(|first| {
            Offset { word: first / 16, bit: Some(first % 16), words: 1 }.holding(format)
        });
        let places = offsets.map(|offset| Placed { sender, block, offset, format });
        places.into_iter().find(|&placed| placed.offset.bits().end <= bits && self.is_free(placed))
    }
}
