//! Makes signals from addresses, from free places and from another node's signals.

use std::sync::Arc;

use super::{Block, Occupancy, Placed, SignalMap};
use crate::base::i18n::Result;
use crate::base::text::excerpt;
use crate::device::common_memory::{COMMON_MEMORY, Spot};
use crate::flnet::wire::{Area, Span};
use crate::memory::{Format, Selection};
use crate::project::Id;
use crate::project::interlock::{Interlock, Offset, format_named};
use crate::project::names::Reference;

/// What copying one node's signals to another would do.
#[derive(Default)]
pub struct BlockCopy {
    pub added: Vec<Arc<Interlock>>,
    /// These signals are left out, as their place is taken or lies outside the other node's area.
    pub left_out: Vec<String>,
}

impl SignalMap {
    /// Writes a place into a signal's cells.
    pub fn put(&self, signal: &mut Interlock, placed: Placed) {
        signal.sender = Reference::Known(self.plcs[placed.sender].id);
        signal.area = match placed.block {
            Block::Area(area) => Reference::Named(area.number().to_string()),
            Block::Transfer(index) => Reference::Known(self.transfers[index].0.id),
        };
        signal.offset = match placed.offset {
            Offset { word, words: words @ 2.., .. } if placed.format == Format::Text => {
                format!("{word}-{}", word + words - 1)
            }
            offset => offset.to_string(),
        };
        placed.format.name().clone_into(&mut signal.format);
    }

    /// Gives a signal the first free place in its block, or in the one that fits its type.
    pub fn put_in_free_place(&self, signal: &mut Interlock, taken: &mut Occupancy) -> Result<()> {
        let sender = self.plc_of(&signal.sender).ok_or_else(|| msg!("signal-needs-sender"))?;
        let (stated, blocks) = (format_named(&signal.format), self.blocks(sender));
        let usual = if stated.is_none_or(|format| format == Format::Bit) {
            blocks.first()
        } else {
            blocks.last()
        };
        let block =
            self.block(sender, &signal.area).or(usual.copied().filter(|_| signal.area.is_blank()));
        let node = || excerpt(&self.plcs[sender].label);
        let block = block.ok_or_else(|| msg!("signal-no-block", node = node()))?;
        let format = stated.unwrap_or(if block == Block::Area(Area::One) {
            Format::Bit
        } else {
            Format::U16
        });
        let placed = taken.first_free(self, sender, block, format);
        let placed = placed.ok_or_else(|| {
            msg!("signal-no-room", node = node(), area = excerpt(&self.block_title(block)))
        })?;
        taken.take(placed);
        self.put(signal, placed);
        Ok(())
    }

    /// Finds the data that an address of common memory stands for on a ring.
    pub fn at_address(&self, ring: Id, typed: &str, wanted: Option<Format>) -> Result<Placed> {
        self.at_spot(
            ring,
            Spot::of(Selection::parse(&COMMON_MEMORY, typed, None, 1)?),
            typed,
            wanted,
        )
    }

    /// Finds the data that an address in one node's program stands for.
    pub fn at_device(&self, plc: usize, typed: &str, wanted: Option<Format>) -> Result<Placed> {
        let (own, map) = (&self.plcs[plc], self.plcs[plc].sheet.model().memory());
        if let Some(spot) = own.view.locate(map, typed) {
            return self.at_spot(own.network, spot, typed, wanted);
        }
        let device = map.and_then(|map| map.parse(typed).ok());
        let in_transfer = (0..self.transfers.len()).find_map(|index| {
            let (ends, (at, bit)) = (self.ends(index)?, device?);
            let range = [ends.sender, ends.receiver]
                .into_iter()
                .find(|end| end.node == own.id)?
                .registers
                .filter(|range| range.contains(at))?;
            let (word, bit) = at.offset_from(range.first, bit)?;
            Some(typed_as(
                self.index_of(ends.sender.node)?,
                Block::Transfer(index),
                word,
                bit,
                wanted,
            ))
        });
        let key = if own.is_on_ring() && own.view.0.is_empty() {
            "signal-no-view"
        } else {
            "signal-not-shared"
        };
        in_transfer.ok_or_else(|| msg!(key, address = excerpt(typed), node = excerpt(&own.label)))
    }

    fn at_spot(&self, ring: Id, spot: Spot, typed: &str, wanted: Option<Format>) -> Result<Placed> {
        let word = Span::between(spot.word, spot.word + 1);
        let mut senders =
            self.plcs.iter().enumerate().filter(|(_, plc)| plc.network == ring).filter_map(
                |(index, plc)| {
                    Some((
                        index,
                        plc.areas[spot.area.index()].filter(|span| span.overlap(word).is_some())?,
                    ))
                },
            );
        match (senders.next(), senders.next()) {
            (Some((sender, span)), None) => Ok(typed_as(
                sender,
                Block::Area(spot.area),
                spot.word - u32::from(span.start),
                spot.bit,
                wanted,
            )),
            (None, _) => Err(msg!("signal-sent-by-nobody", address = excerpt(typed))),
            _ => Err(msg!("signal-sent-by-two", address = excerpt(typed))),
        }
    }

    /// Copies ring signals to the same offsets in another node's areas. In their names and comments
    /// the first text of `renaming` becomes the second, and the two nodes change places as readers.
    pub fn copy_block(&self, rows: &[usize], to: usize, renaming: [&str; 2]) -> BlockCopy {
        let (mut copy, taken) = (BlockCopy::default(), Occupancy::of(self));
        let renamed = |text: &String| {
            if renaming[0].is_empty() {
                text.clone()
            } else {
                text.replace(renaming[0], renaming[1])
            }
        };
        for (signal, placed) in rows.iter().map(|&row| &self.signals[row]) {
            let moved = placed
                .as_ref()
                .ok()
                .map(|&placed| (placed.sender, Placed { sender: to, ..placed }));
            let fits = |(_, new): &(usize, Placed)| {
                matches!(new.block, Block::Area(_))
                    && new.offset.bits().end <= self.bits(to, new.block)
                    && taken.is_free(*new)
            };
            let Some((from, placed)) = moved.filter(fits) else {
                copy.left_out.push(signal.label(&self.names));
                continue;
            };
            let reader = |reader: &Reference| {
                if self.plc_of(reader) == Some(to) {
                    Reference::Known(self.plcs[from].id)
                } else {
                    reader.clone()
                }
            };
            let mut new = Interlock {
                name: renamed(&signal.name),
                comment: renamed(&signal.comment),
                readers: signal.readers.iter().map(reader).collect(),
                ..Interlock::default()
            };
            self.put(&mut new, placed);
            copy.added.push(new.into());
        }
        copy
    }
}

/// Gives a place with the type that is wanted, if a value of that type can begin there.
fn typed_as(
    sender: usize,
    block: Block,
    word: u32,
    bit: Option<u32>,
    wanted: Option<Format>,
) -> Placed {
    let offset = Offset { word, bit, words: 1 };
    let wanted = wanted
        .filter(|&format| format != Format::Bit)
        .and_then(|format| Some((offset.holding(format)?, format)));
    let (offset, format) =
        wanted.unwrap_or((offset, if bit.is_some() { Format::Bit } else { Format::U16 }));
    Placed { sender, block, offset, format }
}
