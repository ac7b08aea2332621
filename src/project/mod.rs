//! The document: a cell of networks and nodes.

pub mod adopt;
mod anchors;
pub mod catalogue;
pub mod diff;
mod edit;
pub mod examples;
pub mod file;
pub mod interlock;
pub mod names;
mod namesakes;
mod partners;
pub mod passwords;
pub mod probe;
pub mod recovery;
mod renumber;
pub mod rule;
pub mod signal_map;
pub mod signals;
#[cfg(test)]
mod tests;
pub mod title_block;
pub mod transfer;
pub mod trigger;
pub mod watch_list;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::base::i18n::Result;
use crate::device::ethernet::{IP, MASK, ROUTER};
use crate::device::flnet::{Areas, NODE, SUBNET, Station};
use crate::device::{Kind, Model, NAME, Sheet, generic, host, model_named, models};
use crate::flnet::NodeSet;
use crate::flnet::observer::Designed;
use crate::flnet::wire::FIRST_MAINTENANCE_NODE;

pub use edit::{Document, Edit, Field};

pub use crate::base::id::Id;

/// This is well past FL-net's 254, so that a table with duplicates still opens and can be mended.
pub const MAX_NODES: usize = 1000;
pub const MAX_NETWORKS: usize = 100;

/// One device of a network: its sheet of settings, and an identity that lasts through edits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    pub id: Id,
    /// The sheet is shared with the undo history.
    pub sheet: Arc<Sheet>,
}

impl Node {
    pub fn new(sheet: Sheet) -> Self {
        Self { id: Id::fresh(), sheet: Arc::new(sheet) }
    }

    pub fn station(&self) -> Option<Station<'_>> {
        Station::of(&self.sheet)
    }

    /// Gives the address as typed, right or wrong.
    pub fn address_text(&self) -> String {
        self.station()
            .map_or_else(|| self.sheet.get(IP.key).to_string(), |station| station.address_text())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum NetworkKind {
    FlNet,
    Ethernet,
}

impl NetworkKind {
    pub fn of(model: Model) -> Self {
        if model.flnet().is_some() { Self::FlNet } else { Self::Ethernet }
    }

    /// Gives the name that a new network gets.
    pub fn name(self) -> &'static str {
        match self {
            Self::FlNet => "FL-net",
            Self::Ethernet => "Ethernet",
        }
    }

    pub fn models(self) -> impl Iterator<Item = Model> {
        models().filter(move |&model| Self::of(model) == self)
    }

    /// Finds a model by its name, and fails unless such a network can have it.
    pub fn model_named(self, name: &str) -> Result<Model> {
        let model = model_named(name)?;
        let model = model.on_ethernet().filter(|_| self == Self::Ethernet).unwrap_or(model);
        if Self::of(model) == self {
            Ok(model)
        } else {
            Err(msg!("model-unfit", model = model.name(), kind = self.name()))
        }
    }

    /// Gives the model for a node of which nothing more is known.
    pub fn plain_model(self) -> Model {
        if self == Self::FlNet { &generic::GENERIC } else { &host::HOST }
    }
}

/// An FL-net ring or an Ethernet network, with its nodes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Network {
    pub id: Id,
    pub kind: NetworkKind,
    pub name: String,
    pub nodes: Vec<Node>,
}

impl Network {
    pub fn new(kind: NetworkKind, name: String, sheets: impl IntoIterator<Item = Sheet>) -> Self {
        Self { id: Id::fresh(), kind, name, nodes: sheets.into_iter().map(Node::new).collect() }
    }

    pub fn flnet(name: String, sheets: impl IntoIterator<Item = Sheet>) -> Self {
        Self::new(NetworkKind::FlNet, name, sheets)
    }

    pub fn is_ring(&self) -> bool {
        self.kind == NetworkKind::FlNet
    }

    /// Gives the nodes in the order in which they are shown, which on a ring is token order.
    pub fn listed(&self) -> Vec<&Node> {
        let mut nodes: Vec<&Node> = self.nodes.iter().collect();
        nodes.sort_by_cached_key(|node| {
            node.station().map(|station| station.number.unwrap_or(u8::MAX))
        });
        nodes
    }

    /// Gives the FL-net nodes in token order, those with no usable number last.
    pub fn stations(&self) -> Vec<(Id, Station<'_>)> {
        let mut stations: Vec<_> =
            self.nodes.iter().filter_map(|node| Some((node.id, node.station()?))).collect();
        stations.sort_by_key(|(_, station)| station.number.unwrap_or(u8::MAX));
        stations
    }

    /// Gives the areas of all its FL-net nodes.
    pub fn areas(&self) -> Vec<Areas> {
        self.nodes.iter().filter_map(|node| Some(node.station()?.areas)).collect()
    }

    pub fn numbers(&self) -> NodeSet {
        self.nodes.iter().filter_map(|node| node.station()?.number).collect()
    }

    /// Gives the nodes that send area 2 with each word's bytes the other way round.
    pub fn swapping(&self) -> NodeSet {
        self.nodes
            .iter()
            .filter_map(Node::station)
            .filter(|station| station.device.swaps_bytes(station.sheet))
            .filter_map(|station| station.number)
            .collect()
    }

    pub fn node_numbered(&self, number: u8) -> Option<&Node> {
        self.nodes.iter().find(|node| node.sheet.get(NODE.key).number() == Some(number.into()))
    }

    /// Gives what an observer should find on the wire.
    pub fn design(&self) -> Vec<Designed> {
        let designed = |(_, station): (Id, Station)| {
            Some(Designed {
                number: station.number?,
                name: station.sheet.name().to_owned(),
                params: station.params(),
            })
        };
        self.stations().into_iter().filter_map(designed).collect()
    }

    /// Gives the number after the highest in use, or else the lowest free one.
    pub fn free_number(&self) -> u8 {
        let used = self.numbers();
        let highest =
            used.iter().filter(|&number| number < FIRST_MAINTENANCE_NODE).last().unwrap_or(0);
        (highest + 1..FIRST_MAINTENANCE_NODE)
            .chain(1..=254)
            .find(|&number| !used.contains(number))
            .unwrap_or(1)
    }

    /// Makes a sheet that fits in: it has a free number, the others' subnet, and every node in its
    /// node lists.
    pub fn new_sheet(&self, model: Model) -> Sheet {
        if !self.is_ring() {
            return self.new_ethernet_sheet(model);
        }
        let number = self.free_number();
        let mut sheet =
            Sheet::new(model).with(NODE.key, number).with(NAME.key, format!("NODE{number}"));
        if let Some(first) = self.nodes.first() {
            sheet = sheet.with(SUBNET.key, first.sheet.get(SUBNET.key));
        }
        expecting(sheet, self.numbers().union([number].into_iter().collect()))
    }

    /// Makes a sheet with a free name, and a free address beside the first node's.
    fn new_ethernet_sheet(&self, model: Model) -> Sheet {
        let is_free = |key: &str, text: &String| {
            self.nodes
                .iter()
                .all(|node| [key, ROUTER.key].iter().all(|key| node.sheet.get(key).text() != text))
        };
        let stem =
            if model.ethernet().is_some_and(|device| device.is_host()) { "PC" } else { "PLC" };
        let name =
            (1..).map(|number| format!("{stem}{number}")).find(|name| is_free(NAME.key, name));
        let sheet = Sheet::new(model).with(NAME.key, name.unwrap_or_default());
        let Some((first, address)) =
            self.nodes.first().and_then(|node| Some((node, node.sheet.address(IP.key)?)))
        else {
            return sheet;
        };
        let [a, b, c, last] = address.octets();
        let address = (last..=254)
            .chain((1..last).rev())
            .map(|number| format!("{a}.{b}.{c}.{number}"))
            .find(|address| is_free(IP.key, address));
        // A model that must have a router gets the first node's, or the usual one of this subnet.
        let router = first
            .sheet
            .address(ROUTER.key)
            .map_or_else(|| format!("{a}.{b}.{c}.1"), |router| router.to_string());
        let sheet =
            if sheet.get(ROUTER.key).is_blank() { sheet } else { sheet.with(ROUTER.key, router) };
        sheet.with(IP.key, address.unwrap_or_default()).with(MASK.key, first.sheet.get(MASK.key))
    }
}

/// Gives the sheet with its node lists, if it has any, set to `nodes`.
pub fn expecting(sheet: Sheet, nodes: NodeSet) -> Sheet {
    let lists =
        sheet.model().settings().iter().filter(|setting| matches!(setting.kind, Kind::Nodes));
    lists.fold(sheet, |sheet, setting| sheet.with(setting.key, nodes))
}

/// The design of a cell: its networks and signals. It may hold mistakes, which the checker
/// reports. Change it with [`Self::apply`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Project {
    pub name: String,
    pub author: String,
    pub revision: String,
    pub networks: Vec<Network>,
    pub watch_lists: Vec<watch_list::WatchList>,
    /// The rows of these two lists are shared with the undo history.
    pub interlocks: Vec<Arc<interlock::Interlock>>,
    pub transfers: Vec<Arc<transfer::Transfer>>,
    pub title_block: title_block::TitleBlock,
    pub triggers: Arc<Vec<trigger::Trigger>>,
    /// The devices' passwords are saved beside the project's file, and not in it.
    pub keeps_passwords_out: bool,
}

impl Project {
    /// Makes a project with one empty FL-net network.
    pub fn blank() -> Self {
        Self::of_ring(t!("new-project-name"), Vec::new())
    }

    /// Makes a project with one FL-net network, whose node lists name exactly these nodes.
    pub fn of_ring(name: String, sheets: Vec<Sheet>) -> Self {
        let numbers = sheets.iter().filter_map(|sheet| Station::of(sheet)?.number).collect();
        let network = Network::flnet(
            "FL-net".to_owned(),
            sheets.into_iter().map(|sheet| expecting(sheet, numbers)),
        );
        Self { name, networks: vec![network], ..Self::default() }
    }

    pub fn rings(&self) -> impl Iterator<Item = &Network> {
        self.networks.iter().filter(|network| network.is_ring())
    }

    pub fn network(&self, id: Id) -> Option<&Network> {
        self.networks.iter().find(|network| network.id == id)
    }

    pub fn node(&self, id: Id) -> Option<(&Network, &Node)> {
        self.networks.iter().find_map(|network| Some((network, network.node(id)?)))
    }
}
