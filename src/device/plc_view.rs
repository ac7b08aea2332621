//! Where a node's own program has the words of common memory.

use super::common_memory::Spot;
use super::foreign_address::ForeignAddress;
use crate::base::text::narrow;
use crate::flnet::wire::{Area, Span};
use crate::memory::{Address, MemoryMap};

/// The program's name for the first word of a stretch.
#[derive(Clone, Debug, PartialEq)]
pub enum Start {
    Device(Address),
    Foreign(ForeignAddress),
}

/// Words of common memory that lie side by side in the PLC too.
#[derive(Clone, Debug, PartialEq)]
pub struct Stretch {
    pub area: Area,
    pub span: Span,
    pub start: Start,
}

/// One node's addresses for common memory. Where stretches share a word, the first names it,
/// and each can find it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PlcView(pub Vec<Stretch>);

impl Stretch {
    fn holds(&self, area: Area, word: u32) -> bool {
        self.area == area && (u32::from(self.span.start)..self.span.end()).contains(&word)
    }
}

impl PlcView {
    /// Tells whether the program has any address in an area.
    pub fn has(&self, area: Area) -> bool {
        self.0.iter().any(|stretch| stretch.area == area)
    }

    /// Finds the stretch that holds all of a value, and the value's distance from its start.
    fn stretch_of(&self, spot: Spot) -> Option<(&Stretch, u32)> {
        let stretch = self.0.iter().find(|stretch| stretch.holds(spot.area, spot.word))?;
        let distance = spot.word - u32::from(stretch.span.start);
        stretch.holds(spot.area, spot.last_word()).then_some((stretch, distance))
    }

    pub fn sees(&self, spot: Spot) -> bool {
        self.stretch_of(spot).is_some()
    }

    /// Gives the device that a value begins at, with its bit if that is a bit of a word.
    pub fn device(&self, spot: Spot) -> Option<(Address, Option<u32>)> {
        match self.stretch_of(spot)? {
            (Stretch { start: Start::Device(first), .. }, distance) => {
                Some(first.plus_words(distance).with_bit(spot.bit))
            }
            _ => None,
        }
    }

    /// Gives a value's address as the node's programmer writes it.
    pub fn name(&self, spot: Spot) -> Option<String> {
        match self.stretch_of(spot)? {
            (Stretch { start: Start::Foreign(first), .. }, distance) => {
                Some(first.name(distance, spot.bit))
            }
            _ => self.device(spot).map(|(device, bit)| device.label(bit)),
        }
    }

    /// Finds the bit or the word that an address of the program stands for. `map` is the node's.
    pub fn locate(&self, map: Option<&'static dyn MemoryMap>, typed: &str) -> Option<Spot> {
        let device = map.and_then(|map| map.parse(typed).ok());
        let text = narrow(typed);
        self.0.iter().find_map(|stretch| {
            let (distance, bit) = match &stretch.start {
                Start::Device(first) => device.and_then(|(at, bit)| at.offset_from(*first, bit))?,
                Start::Foreign(first) => first.locate(&text)?,
            };
            let word = distance.checked_add(stretch.span.start.into())?;
            stretch.holds(stretch.area, word).then_some(Spot {
                area: stretch.area,
                word,
                bit,
                words: 1,
            })
        })
    }
}
