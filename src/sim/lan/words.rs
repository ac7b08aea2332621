//! The memory of a simulated CPU whose contacts are the bits of its words.

use std::collections::HashMap;

use crate::device::services::virtual_word;
use crate::memory::{Address, AddressRange};

/// All others are 0.
#[derive(Default)]
pub struct Words(HashMap<u32, u16>);

impl Words {
    pub fn get(&self, at: Address) -> u16 {
        let word = self.0.get(&virtual_word(at)).copied().unwrap_or(0);
        if at.bank.is_bit { word >> (at.number % 16) & 1 } else { word }
    }

    pub fn set(&mut self, at: Address, point: u16) {
        let (word, bit) = (self.0.entry(virtual_word(at)).or_default(), at.number % 16);
        *word = if at.bank.is_bit { *word & !(1 << bit) | (point & 1) << bit } else { point };
    }

    pub fn read(&self, range: AddressRange) -> Vec<u16> {
        range.addresses().map(|at| self.get(at)).collect()
    }

    pub fn write(&mut self, first: Address, points: impl IntoIterator<Item = u16>) {
        (0..).zip(points).for_each(|(offset, point)| self.set(first.plus(offset), point));
    }
}
