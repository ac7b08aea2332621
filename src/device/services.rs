//! What an FL-net product shows to messages: its services, its virtual addresses and its status words.

use super::Sheet;
use super::flnet::Areas;
use crate::base::time::{MILLISECOND, Moment};
use crate::flnet::NodeSet;
use crate::flnet::node::Node;
use crate::flnet::observer::RingView;
use crate::flnet::wire::log::{self, COUNTERS, Counter, Log};
use crate::flnet::wire::message::Service;
use crate::flnet::wire::parameters::{Cycles, Parameters};
use crate::flnet::wire::profile::Profile;
use crate::flnet::wire::{Announced, Area, Identity, Span};
use crate::memory::{Address, Field, Meaning, MemoryMap};

pub trait Services: MemoryMap {
    fn serves(&self, service: Service) -> bool;

    fn profile(&self, sheet: &Sheet) -> Profile;

    /// The virtual word that holds a virtual byte. The even byte is its low one.
    fn word_of_byte(&self, _byte: u32) -> Option<u32> {
        None
    }

    /// For a virtual word that is another name for a second one, that second one.
    fn alias(&self, word: u32) -> u32 {
        word
    }

    /// Where common memory shows among its own words. `ring` has the areas of every node.
    fn mirrors(&self, _sheet: &Sheet, _ring: &[Areas]) -> Vec<Mirror> {
        Vec::new()
    }

    /// A word that follows from the state of the ring, if `facts` are enough.
    fn derive(&self, _at: Address, _facts: &Facts) -> Option<u16> {
        None
    }

    /// A virtual word that follows from other ones, which `word` gives.
    fn combine(&self, _of: u32, _word: &dyn Fn(u32) -> u16) -> Option<u16> {
        None
    }

    /// The error code with which it refuses a block that it does not have, if its manual gives one.
    fn address_error(&self) -> Option<u16> {
        None
    }

    /// Its own record of errors, if it keeps one.
    fn history(&self) -> Option<&'static dyn History> {
        None
    }
}

/// Lets the simulator keep a product's error history.
pub trait History: Sync {
    /// The log counters whose rise it records, each with its error code.
    fn causes(&self) -> &'static [(Counter, u16)];

    /// The virtual words to store for the `count`th error.
    fn entry(&self, count: u32, code: u16, time: jiff::civil::DateTime) -> Vec<(u32, u16)>;
}

/// The virtual address of the word that an address lies in.
pub fn virtual_word(at: Address) -> u32 {
    at.bank.code.wrapping_add(at.word())
}

impl dyn Services {
    /// The address of a virtual word, whether or not a device has that many.
    pub fn locate(&self, word: u32) -> Option<Address> {
        self.banks().iter().filter(|bank| bank.rights != crate::memory::Rights::Derived).find_map(
            |bank| {
                let number = word.checked_sub(bank.code)?.checked_mul(bank.points_per_word())?;
                (number <= bank.last).then(|| bank.at(number))
            },
        )
    }
}

/// Words of common memory that a device also has from a virtual word on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mirror {
    pub first: u32,
    pub area: Area,
    pub span: Span,
    /// Whether the device has them with their bytes the other way round from the wire.
    pub swapped: bool,
}

impl Mirror {
    /// The mirror of a virtual word, and the word of common memory that it shows.
    pub fn find(mirrors: &[Self], word: u32) -> Option<(Self, u32)> {
        mirrors.iter().find_map(|mirror| {
            let offset = word
                .checked_sub(mirror.first)
                .filter(|&offset| offset < mirror.span.size.into())?;
            Some((*mirror, u32::from(mirror.span.start) + offset))
        })
    }

    pub fn turn(self, word: u16) -> u16 {
        if self.swapped { word.swap_bytes() } else { word }
    }
}

/// What one node in the ring knows of it, as far as that can be told.
#[derive(Clone)]
pub struct Facts {
    pub number: u8,
    pub own: Announced,
    pub identity: Option<Identity>,
    pub members: NodeSet,
    announced: Vec<Option<Announced>>,
    pub holder: Option<u8>,
    pub cycle_ms: Option<u16>,
    /// Since the node started, so only it can tell.
    pub cycles: Option<Cycles>,
    pub log: Option<Log>,
    /// Empty for a simulated node, whose common memory is reached through its mirrors.
    common: [Vec<Option<u16>>; 2],
}

impl Facts {
    /// From the traffic. `None` if the node is not in the ring.
    pub fn heard(ring: &RingView, number: u8) -> Option<Self> {
        let node = ring.node(number).filter(|node| node.in_ring)?;
        let mut common = Area::BOTH.map(|area| vec![None; area.words() as usize]);
        for owner in ring.in_ring().filter(|owner| ring.stale_for(owner).is_none()) {
            for area in Area::BOTH {
                let words = common[area.index()]
                    .iter_mut()
                    .skip(owner.data_areas[area.index()].start.into());
                words.zip(owner.data(area)).for_each(|(slot, word)| *slot = Some(word));
            }
        }
        let heard_cycle =
            ring.cycle.summary().and_then(|cycle| cycle.now.div_ceil(MILLISECOND).try_into().ok());
        Some(Self {
            number,
            own: node.announced(),
            identity: node.identity,
            members: ring.members,
            announced: (0..=255)
                .map(|other| Some(ring.node(other).filter(|node| node.in_ring)?.announced()))
                .collect(),
            holder: ring.token.map(|token| token.to),
            cycle_ms: heard_cycle,
            cycles: None,
            log: None,
            common,
        })
    }

    pub fn with_parameters(self, Parameters { identity, announced, cycles }: Parameters) -> Self {
        Self {
            own: announced,
            identity: Some(identity),
            cycle_ms: Some(cycles.now),
            cycles: Some(cycles),
            ..self
        }
    }

    pub fn with_log(self, log: Log) -> Self {
        Self { log: Some(log), ..self }
    }

    /// A simulated node's own, at the moment when `asker` has the token.
    pub fn known_to(node: &Node, asker: u8, now: Moment) -> Self {
        let (number, parameters) = (node.config().number, node.parameters());
        Self {
            number,
            own: parameters.announced,
            identity: Some(parameters.identity),
            members: node.members(),
            announced: (0..=255)
                .map(
                    |other| {
                        if other == number {
                            Some(parameters.announced)
                        } else {
                            node.member(other)
                        }
                    },
                )
                .collect(),
            holder: Some(asker),
            cycle_ms: Some(parameters.cycles.now),
            cycles: Some(parameters.cycles),
            log: Some(node.log(now)),
            common: Default::default(),
        }
    }

    pub fn of_node(&self, number: u32) -> Option<Announced> {
        *self.announced.get(number as usize)?
    }

    pub fn nodes_where(&self, holds: impl Fn(Announced) -> bool) -> NodeSet {
        self.members
            .iter()
            .filter(|&number| self.of_node(number.into()).is_some_and(&holds))
            .collect()
    }

    /// The largest among the members.
    pub fn largest(&self, value: impl Fn(Announced) -> u8) -> Option<u16> {
        self.announced.iter().flatten().map(|&node| value(node).into()).max()
    }

    pub fn common(&self, area: Area, word: u32) -> Option<u16> {
        *self.common[area.index()].get(word as usize)?
    }

    /// One word of the name, the vendor or the model.
    pub fn name_word(
        &self,
        name: impl Fn(Identity) -> crate::flnet::wire::Name,
        offset: u32,
    ) -> Option<u16> {
        crate::base::words::words_from_bytes(&name(self.identity?).0).nth(offset as usize)
    }
}

/// The field of a log that begins at `base`.
pub fn log_field(base: u32, number: u32) -> Option<Field> {
    let counters =
        COUNTERS.map(|(counter, label, _)| (counter.0 as u32, 2, label, Meaning::Count("")));
    let members = (log::MEMBERS as u32, 16, "field-members", Meaning::Nodes { set: true });
    Field::among(&counters, base, number).or_else(|| Field::among(&[members], base, number))
}

/// LKS.
pub const LINK_FLAGS: Meaning = Meaning::Flags(&[
    (7, "link-overlap"),
    (6, "link-memory-set"),
    (5, "link-data-valid"),
    (4, "link-upper-error"),
    (0, "link-joined"),
]);
