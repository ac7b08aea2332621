//! Where every signal of the interlock list lies: in its sender's area, and in each PLC.

mod editing;
#[cfg(test)]
mod following_tests;
mod occupancy;
#[cfg(test)]
mod tests;

pub use occupancy::Occupancy;

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::interlock::{Interlock, InterlockPart, Offset, area_named, format_named};
use super::names::{Names, Reference};
use super::transfer::{Transfer, TransferEnds, TransferPart};
use super::{Id, Project};
use crate::base::i18n::Msg;
use crate::base::text::{comma, excerpt};
use crate::device::Sheet;
use crate::device::common_memory::{self, Spot};
use crate::device::flnet::Areas;
use crate::device::plc_view::PlcView;
use crate::flnet::wire::Area;
use crate::memory::{Address, Format, Selection};

/// A node, with what is needed to give its addresses.
pub struct Plc {
    pub id: Id,
    pub network: Id,
    /// No other node of its network has this label.
    pub label: String,
    pub sheet: Arc<Sheet>,
    pub number: Option<u8>,
    pub areas: Areas,
    pub sizes: [u16; 2],
    pub view: PlcView,
}

impl Plc {
    pub fn is_on_ring(&self) -> bool {
        self.sheet.model().flnet().is_some()
    }
}

/// Words that one node sends together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Block {
    Area(Area),
    /// This is the transfer's index in the project.
    Transfer(usize),
}

impl Block {
    /// Gives a number to sort by.
    pub fn order(self) -> usize {
        match self {
            Self::Area(area) => area.index(),
            Self::Transfer(index) => 2 + index,
        }
    }
}

/// A signal that lies inside what its sender sends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Placed {
    /// This is an index into [`SignalMap::plcs`].
    pub sender: usize,
    pub block: Block,
    pub offset: Offset,
    pub format: Format,
}

impl Placed {
    /// Gives what two signals share if they name the same data.
    pub fn key(self) -> (usize, Block, Offset) {
        (self.sender, self.block, Offset { words: 1, ..self.offset })
    }

    fn selection(self, first: (Address, Option<u32>)) -> Selection {
        Selection::of(
            first,
            self.format,
            if self.format == Format::Text { self.offset.words } else { 1 },
        )
    }
}

/// Why a signal has no place.
#[derive(Clone, Debug)]
pub struct Misplaced {
    pub part: InterlockPart,
    pub rule: &'static str,
    /// The message has a `fix` part.
    pub text: Msg,
}

/// What a transfer stands for, or else its column at fault and what is wrong there.
type EndsOrMistake = Result<TransferEnds, (TransferPart, Msg)>;

/// The signals of one state of a project. Make it anew after an edit.
pub struct SignalMap {
    pub names: Names,
    /// These are the nodes of every network, in the order in which they are shown.
    pub plcs: Vec<Plc>,
    places: HashMap<Id, usize>,
    pub transfers: Vec<(Arc<Transfer>, EndsOrMistake)>,
    /// The signals are in the project's order.
    pub signals: Vec<(Arc<Interlock>, Result<Placed, Misplaced>)>,
}

impl SignalMap {
    pub fn of(project: &Project) -> Self {
        let (names, mut plcs) = (Names::of(project), Vec::new());
        for network in &project.networks {
            let (ring, mut labels) = (network.areas(), HashSet::new());
            for node in network.listed() {
                let (station, label) = (node.station(), node.sheet.label());
                plcs.push(Plc {
                    id: node.id,
                    network: network.id,
                    label: if labels.insert(label.clone()) {
                        label
                    } else {
                        names.show(&Reference::Known(node.id))
                    },
                    sheet: node.sheet.clone(),
                    number: station.and_then(|station| station.number),
                    areas: station.map(|station| station.areas).unwrap_or_default(),
                    sizes: station.map(|station| station.sizes).unwrap_or_default(),
                    view: station
                        .map(|station| station.device.plc_view(station.sheet, &ring))
                        .unwrap_or_default(),
                });
            }
        }
        let places = plcs.iter().enumerate().map(|(index, plc)| (plc.id, index)).collect();
        let transfers = project
            .transfers
            .iter()
            .map(|transfer| (transfer.clone(), transfer.ends(project, &names)))
            .collect();
        let mut map = Self { names, plcs, places, transfers, signals: Vec::new() };
        map.signals =
            project.interlocks.iter().map(|signal| (signal.clone(), map.place(signal))).collect();
        map
    }

    /// Gives the map with the watch lists' named ring signals after the list's own, except those
    /// whose data the list names too.
    pub fn with_watched(project: &Project) -> Self {
        let mut map = Self::of(project);
        let mut taken: HashSet<_> = map.placed().map(|(_, placed)| placed.key()).collect();
        for (signal, point) in project.points().filter(|(signal, _)| !signal.name.trim().is_empty())
        {
            let is_of_ring = project.network(point.source).is_some();
            let Some(anchor) = signal.valid_anchor().filter(|_| is_of_ring) else { continue };
            let spot = Spot::of(point.at);
            let offset = Offset { word: anchor.offset, bit: spot.bit, words: spot.words };
            let mut own = Interlock {
                name: signal.name.clone(),
                comment: signal.comment.clone(),
                ..Interlock::default()
            };
            let sender = map.plc_of(&anchor.sender);
            let placed = sender.map(|sender| Placed {
                sender,
                block: Block::Area(spot.area),
                offset,
                format: point.at.format,
            });
            if let Some(placed) = placed.filter(|placed| taken.insert(placed.key())) {
                map.put(&mut own, placed);
                map.signals.push((own.into(), Ok(placed)));
            }
        }
        map
    }

    pub fn index_of(&self, node: Id) -> Option<usize> {
        self.places.get(&node).copied()
    }

    pub fn plc_of(&self, node: &Reference) -> Option<usize> {
        match node {
            Reference::Known(id) => self.index_of(*id),
            Reference::Named(_) => self.index_of(self.names.node(node)?),
        }
    }

    /// Gives the signals that have a place.
    pub fn placed(&self) -> impl Iterator<Item = (&Interlock, Placed)> {
        self.signals.iter().filter_map(|(signal, placed)| Some((&**signal, *placed.as_ref().ok()?)))
    }

    /// Finds what a signal's area stands for.
    pub fn block(&self, sender: usize, area: &Reference) -> Option<Block> {
        match area {
            Reference::Named(typed) if self.plcs[sender].is_on_ring() => {
                area_named(typed).map(Block::Area)
            }
            _ => {
                let id = self.names.transfer(area, Some(self.plcs[sender].id))?;
                self.transfers
                    .iter()
                    .position(|(transfer, _)| transfer.id == id)
                    .map(Block::Transfer)
            }
        }
    }

    /// Gives all that a node sends, or could.
    pub fn blocks(&self, sender: usize) -> Vec<Block> {
        let plc = &self.plcs[sender];
        let areas = Area::BOTH.into_iter().filter(|_| plc.is_on_ring()).map(Block::Area);
        let transfers = self
            .names
            .transfers_of(plc.id)
            .filter_map(|id| self.block(sender, &Reference::Known(id)));
        areas.chain(transfers).collect()
    }

    pub fn block_title(&self, block: Block) -> String {
        match block {
            Block::Area(area) => t!(["area-1", "area-2"][area.index()]),
            Block::Transfer(index) => self.transfers[index].0.label(&self.names),
        }
    }

    fn ends(&self, transfer: usize) -> Option<&TransferEnds> {
        self.transfers[transfer].1.as_ref().ok()
    }

    /// Tells how many bits a node sends in a block.
    pub fn bits(&self, sender: usize, block: Block) -> u32 {
        match block {
            Block::Area(area) => u32::from(self.plcs[sender].sizes[area.index()]) * 16,
            Block::Transfer(index) => self.ends(index).map_or(0, |ends| ends.bits),
        }
    }

    pub fn place(&self, signal: &Interlock) -> Result<Placed, Misplaced> {
        let unfit = |part: InterlockPart, allowed: String| {
            let value = excerpt(&signal.get(&self.names, part));
            let text = msg!(
                "finding-signal-value",
                column = part.title(),
                value = value,
                allowed = allowed
            );
            Misplaced { part, rule: "signal-value", text }
        };
        let sender = self.plc_of(&signal.sender).ok_or_else(|| {
            let name = excerpt(&self.names.show(&signal.sender));
            let text = if name.is_empty() {
                msg!("finding-signal-blank-sender")
            } else {
                msg!("finding-signal-no-sender", name = name)
            };
            Misplaced { part: InterlockPart::Sender, rule: "signal-no-sender", text }
        })?;
        let block = self.block(sender, &signal.area).ok_or_else(|| {
            unfit(
                InterlockPart::Area,
                if self.plcs[sender].is_on_ring() {
                    ["1", "2"].join(comma())
                } else {
                    t!("allowed-transfer")
                },
            )
        })?;
        let bad_offset = || unfit(InterlockPart::Offset, t!("allowed-offset"));
        let offset = Offset::parse(&signal.offset).ok_or_else(bad_offset)?;
        let format = match signal.format.trim() {
            "" if offset.bit.is_some() => Format::Bit,
            "" => Format::U16,
            name => format_named(name).ok_or_else(|| {
                unfit(InterlockPart::Type, Format::ALL.map(Format::name).join(comma()))
            })?,
        };
        let (offset, bits) =
            (offset.holding(format).ok_or_else(bad_offset)?, self.bits(sender, block));
        if offset.bits().end > bits {
            let (node, area) =
                (excerpt(&self.plcs[sender].label), excerpt(&self.block_title(block)));
            let text = msg!(
                "finding-signal-outside",
                offset = offset.to_string(),
                node = node,
                area = area,
                words = bits.div_ceil(16)
            );
            return Err(Misplaced {
                part: InterlockPart::Offset,
                rule: "signal-outside-area",
                text,
            });
        }
        Ok(Placed { sender, block, offset, format })
    }

    /// Gives a ring signal's place in common memory, once its sender's area has one.
    pub fn spot(&self, placed: Placed) -> Option<Spot> {
        let Block::Area(area) = placed.block else { return None };
        let (start, Offset { word, bit, words }) =
            (self.plcs[placed.sender].areas[area.index()]?.start, placed.offset);
        Some(Spot { area, word: u32::from(start) + word, bit, words })
            .filter(|spot| spot.last_word() < area.words())
    }

    /// Gives where a signal can be read: in a ring's common memory, or else in a transfer's end.
    pub fn source(&self, placed: Placed) -> Option<(Id, Selection)> {
        if let Some(spot) = self.spot(placed) {
            let first = (common_memory::address(spot.area, spot.word), spot.bit);
            return Some((self.plcs[placed.sender].network, placed.selection(first)));
        }
        self.ends_of(placed)
            .into_iter()
            .find_map(|plc| Some((self.plcs[plc].id, self.selection(placed, plc)?)))
    }

    /// Gives the two nodes of a signal's transfer, the sender first.
    pub fn ends_of(&self, placed: Placed) -> Vec<usize> {
        let Block::Transfer(index) = placed.block else { return Vec::new() };
        let ends =
            self.ends(index).into_iter().flat_map(|ends| [ends.sender.node, ends.receiver.node]);
        ends.filter_map(|node| self.index_of(node)).collect()
    }

    /// Gives a signal's address in common memory, or its register in the first PLC that has it.
    pub fn address(&self, placed: Placed) -> Option<String> {
        Some(self.source(placed)?.1.label())
    }

    /// Gives a signal among a PLC's own devices.
    pub fn selection(&self, placed: Placed, plc: usize) -> Option<Selection> {
        let own = &self.plcs[plc];
        let first = match placed.block {
            Block::Area(_) if own.network != self.plcs[placed.sender].network => return None,
            Block::Area(_) => own.view.device(self.spot(placed)?)?,
            Block::Transfer(index) => {
                let ends = self.ends(index)?;
                let range = [ends.sender, ends.receiver]
                    .into_iter()
                    .find(|end| end.node == own.id)?
                    .registers?;
                (placed.offset.bits().end <= range.bits()).then(|| {
                    range.first.plus_words(placed.offset.word).with_bit(placed.offset.bit)
                })?
            }
        };
        Some(placed.selection(first))
    }

    /// Gives a signal's address as a node's programmer writes it.
    pub fn device(&self, placed: Placed, plc: usize) -> Option<String> {
        match placed.block {
            Block::Area(_) if self.plcs[plc].network == self.plcs[placed.sender].network => {
                self.plcs[plc].view.name(self.spot(placed)?)
            }
            _ => Some(self.selection(placed, plc)?.label()),
        }
    }

    /// Tells whether a node's program sends or reads a signal.
    pub fn concerns(&self, signal: &Interlock, placed: Placed, plc: usize) -> bool {
        match placed.block {
            _ if placed.sender == plc => true,
            Block::Transfer(_) => self.ends_of(placed).contains(&plc),
            Block::Area(_) if self.plcs[plc].network != self.plcs[placed.sender].network => false,
            Block::Area(_) => {
                signal.readers.is_empty()
                    || signal.readers.iter().any(|reader| self.plc_of(reader) == Some(plc))
            }
        }
    }

    /// Gives the nodes that [`Self::concerns`] holds for, in their order.
    pub fn concerned(&self, signal: &Interlock, placed: Placed) -> Vec<usize> {
        let network = self.plcs[placed.sender].network;
        let mut plcs: Vec<usize> = match placed.block {
            Block::Transfer(_) => self.ends_of(placed),
            Block::Area(_) if signal.readers.is_empty() => (0..self.plcs.len()).collect(),
            Block::Area(_) => signal
                .readers
                .iter()
                .filter_map(|reader| self.plc_of(reader))
                .chain([placed.sender])
                .collect(),
        };
        plcs.retain(|&plc| {
            matches!(placed.block, Block::Transfer(_)) || self.plcs[plc].network == network
        });
        plcs.sort_unstable();
        plcs.dedup();
        plcs
    }
}
