//! What a source holds at one place in its log.

use std::collections::BTreeMap;
use std::ops::Range;

use super::record::{Record, Stamp};
use crate::flnet::wire::{Area, Span};
use crate::project::probe::{OnRing, Probe};

/// The words of both areas are numbered in one row, with area 1 first.
pub const WORDS: usize = (Area::One.words() + Area::Two.words()) as usize;

pub fn word_index(area: Area, word: u32) -> usize {
    (word + area.index() as u32 * Area::One.words()) as usize
}

pub fn word_at(index: usize) -> (Area, u32) {
    let index = index as u32;
    index.checked_sub(Area::One.words()).map_or((Area::One, index), |word| (Area::Two, word))
}

/// Gives the numbers of the words of common memory that hold a signal.
pub fn words_of(probe: &Probe) -> Range<usize> {
    probe.ring.map_or(0..0, |OnRing { spot, .. }| {
        word_index(spot.area, spot.word)..word_index(spot.area, spot.word + spot.words)
    })
}

fn indices(areas: [Span; 2]) -> impl Iterator<Item = usize> {
    Area::BOTH.into_iter().flat_map(move |area| -> Range<usize> {
        let span = areas[area.index()];
        word_index(area, span.start.into())..word_index(area, span.end())
    })
}

#[derive(Clone)]
pub struct Sender {
    pub node: u8,
    pub areas: [Span; 2],
    pub bytes: Vec<u8>,
    pub is_heard: bool,
    /// This is the stamp of its latest record.
    pub stamp: Stamp,
}

impl Sender {
    /// Gives the number in common memory of a word of its data.
    fn index_of(&self, offset: usize) -> usize {
        let [one, two] = self.areas;
        match offset.checked_sub(one.size.into()) {
            None => word_index(Area::One, one.start.into()) + offset,
            Some(offset) => word_index(Area::Two, two.start.into()) + offset,
        }
    }

    fn word(&self, index: usize) -> Option<u16> {
        let ((area, word), [one, two]) = (word_at(index), self.areas);
        let offset = match area {
            Area::One => word.checked_sub(one.start.into())?,
            Area::Two => word.checked_sub(two.start.into())? + u32::from(one.size),
        };
        Some(u16::from_le_bytes(*self.bytes.as_chunks().0.get(offset as usize)?))
    }
}

/// Who sends one word.
#[derive(Clone, Copy, Default)]
struct Claims {
    count: u16,
    /// This is the exclusive or of the senders' numbers, and so the number of an only one.
    nodes: u8,
}

/// Both tables stay empty for a polled source.
#[derive(Clone, Default)]
pub struct Memory {
    senders: Vec<Option<Sender>>,
    claims: Vec<Claims>,
    /// These are the polled values that are known, each with the stamp of its latest record.
    pub polled: BTreeMap<u64, (u64, Stamp)>,
}

impl Memory {
    pub fn sender(&self, node: u8) -> Option<&Sender> {
        self.senders.get(usize::from(node))?.as_ref()
    }

    pub fn senders(&self) -> impl Iterator<Item = &Sender> {
        self.senders.iter().flatten()
    }

    /// Gives a word and its sender. A word is known only while exactly one node sends it, and that
    /// node is heard.
    pub fn word(&self, index: usize) -> Option<(u16, &Sender)> {
        let claims = self.claims.get(index).filter(|claims| claims.count == 1)?;
        let sender = self.sender(claims.nodes).filter(|sender| sender.is_heard)?;
        Some((sender.word(index)?, sender))
    }

    /// Reads a ring's signal.
    pub fn read(&self, probe: &Probe) -> Option<u64> {
        let OnRing { spot, swapping, sender: designed } = probe.ring?;
        let (mut words, mut only_sender) = ([None; 4], None);
        for (word, index) in words.iter_mut().zip(words_of(probe)) {
            let (value, sender) = self.word(index)?;
            let heard = (sender.node, sender.areas[spot.area.index()].start.into());
            // Halves from two nodes are never sent at one time, so they are not one value.
            if designed.is_some_and(|designed| designed != heard)
                || *only_sender.get_or_insert(heard) != heard
            {
                return None;
            }
            let is_swapped = spot.area == Area::Two && swapping.contains(sender.node);
            *word = Some(if is_swapped { value.swap_bytes() } else { value });
        }
        match (probe.format().bits(), probe.point.at.order.swaps_bytes) {
            (16, false) => words[0].map(u64::from),
            _ => probe.point.at.raw(0, &words),
        }
    }

    /// Takes a record in. `touch` is told each word of common memory that may have changed.
    pub fn apply(&mut self, record: Record, stamp: Stamp, mut touch: impl FnMut(usize)) {
        match record {
            Record::Claim { node, areas, bytes } => {
                self.senders.resize(256, None);
                self.claims.resize(WORDS, Claims::default());
                self.release(node, &mut touch);
                for index in indices(areas) {
                    self.claims[index].count += 1;
                    self.claims[index].nodes ^= node;
                    touch(index);
                }
                let sender = Sender { node, areas, bytes: bytes.to_vec(), is_heard: true, stamp };
                self.senders[usize::from(node)] = Some(sender);
            }
            Record::Change { node, words } => {
                let Some(sender) = self.hear(node, true, stamp, &mut touch) else { return };
                for (offset, bytes) in words.iter() {
                    if let Some(word) = sender.bytes.as_chunks_mut().0.get_mut(offset) {
                        *word = bytes;
                        touch(sender.index_of(offset));
                    }
                }
            }
            Record::Gap { node } => _ = self.hear(node, false, stamp, &mut touch),
            Record::Gone { node } => self.release(node, &mut touch),
            Record::Polled { key, value: Some(value), .. } => {
                _ = self.polled.insert(key, (value, stamp));
            }
            Record::Polled { key, value: None, .. } => _ = self.polled.remove(&key),
        }
    }

    fn hear(
        &mut self,
        node: u8,
        is_heard: bool,
        stamp: Stamp,
        touch: impl FnMut(usize),
    ) -> Option<&mut Sender> {
        let sender = self.senders.get_mut(usize::from(node))?.as_mut()?;
        sender.stamp = stamp;
        if std::mem::replace(&mut sender.is_heard, is_heard) != is_heard {
            indices(sender.areas).for_each(touch);
        }
        Some(sender)
    }

    fn release(&mut self, node: u8, mut touch: impl FnMut(usize)) {
        let Some(sender) = self.senders.get_mut(usize::from(node)).and_then(Option::take) else {
            return;
        };
        for index in indices(sender.areas) {
            self.claims[index].count -= 1;
            self.claims[index].nodes ^= node;
            touch(index);
        }
    }

    /// Gives the records that make an empty memory like this one.
    pub fn records(&self) -> impl Iterator<Item = (Record<'_>, Stamp)> {
        let of_senders = self.senders().flat_map(|sender| {
            let Sender { node, areas, ref bytes, is_heard, stamp } = *sender;
            let records = [Record::Claim { node, areas, bytes }, Record::Gap { node }];
            records
                .into_iter()
                .take(if is_heard { 1 } else { 2 })
                .map(move |record| (record, stamp))
        });
        let polled = self.polled.iter();
        of_senders.chain(polled.map(|(&key, &(value, stamp))| {
            (Record::Polled { key, value: Some(value), doubt: 0 }, stamp)
        }))
    }

    /// Forgets the times of the latest records, after the clock has been set.
    pub fn forget_stamps(&mut self) {
        self.senders.iter_mut().flatten().for_each(|sender| sender.stamp = Stamp::default());
        self.polled.clear();
    }
}
