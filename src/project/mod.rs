//! The document: a cell of networks and nodes.

pub mod adopt;
mod edit;
pub mod examples;
pub mod file;
pub mod table;
#[cfg(test)]
mod tests;

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

pub use edit::{Document, Edit, Field};
use serde::{Deserialize, Serialize};

use crate::device::flnet::{NODE, SUBNET, Station};
use crate::device::{Kind, Model, Sheet};
use crate::ring::NodeSet;
use crate::ring::observer::Designed;
use crate::wire::flnet::FIRST_MAINTENANCE_NODE;

/// Well past FL-net's 254, so that a table with duplicates still opens and can be mended.
pub const MAX_NODES: usize = 1000;
pub const MAX_NETWORKS: usize = 100;

/// Follows a node or a network through edits and undo. It is not saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Id(u64);

impl Id {
    pub fn fresh() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    pub id: Id,
    /// Shared with the undo history.
    pub sheet: Arc<Sheet>,
}

impl Node {
    pub fn new(sheet: Sheet) -> Self {
        Self { id: Id::fresh(), sheet: Arc::new(sheet) }
    }

    pub fn station(&self) -> Option<Station<'_>> {
        Station::of(&self.sheet)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum NetworkKind {
    FlNet,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Network {
    pub id: Id,
    pub kind: NetworkKind,
    pub name: String,
    pub nodes: Vec<Node>,
}

impl Network {
    pub fn flnet(name: String, sheets: impl IntoIterator<Item = Sheet>) -> Self {
        Self { id: Id::fresh(), kind: NetworkKind::FlNet, name, nodes: sheets.into_iter().map(Node::new).collect() }
    }

    /// The FL-net nodes in token order, those with no usable number last.
    pub fn stations(&self) -> Vec<(Id, Station<'_>)> {
        let mut stations: Vec<_> = self.nodes.iter().filter_map(|node| Some((node.id, node.station()?))).collect();
        stations.sort_by_key(|(_, station)| station.number.unwrap_or(u8::MAX));
        stations
    }

    pub fn numbers(&self) -> NodeSet {
        self.nodes.iter().filter_map(|node| node.station()?.number).collect()
    }

    pub fn node_numbered(&self, number: u8) -> Option<&Node> {
        self.nodes.iter().find(|node| node.sheet.get(NODE.key).number() == Some(number.into()))
    }

    pub fn sheets_other_than(&self, id: Id) -> Vec<&Sheet> {
        self.nodes.iter().filter(|node| node.id != id).map(|node| &*node.sheet).collect()
    }

    /// What an observer should find on the wire.
    pub fn design(&self) -> Vec<Designed> {
        let designed = |(_, station): (Id, Station)| {
            Some(Designed { number: station.number?, name: station.sheet.name().to_owned(), params: station.params() })
        };
        self.stations().into_iter().filter_map(designed).collect()
    }

    /// The number after the highest in use, or else the lowest free one.
    pub fn free_number(&self) -> u8 {
        let used = self.numbers();
        let highest = used.iter().filter(|&number| number < FIRST_MAINTENANCE_NODE).last().unwrap_or(0);
        (highest + 1..FIRST_MAINTENANCE_NODE).chain(1..=254).find(|&number| !used.contains(number)).unwrap_or(1)
    }

    /// A sheet that fits in: a free number, the others' subnet, and every node in its node lists.
    pub fn new_sheet(&self, model: Model) -> Sheet {
        let number = self.free_number();
        let mut sheet = Sheet::new(model).with(NODE.key, number).with(crate::device::NAME.key, format!("NODE{number}"));
        if let Some(first) = self.nodes.first() {
            sheet = sheet.with(SUBNET.key, first.sheet.get(SUBNET.key));
        }
        expecting(sheet, self.numbers().union([number].into_iter().collect()))
    }
}

/// The sheet with its node lists, if it has any, set to `nodes`.
fn expecting(sheet: Sheet, nodes: NodeSet) -> Sheet {
    let lists = sheet.model().settings().iter().filter(|setting| matches!(setting.kind, Kind::Nodes));
    lists.fold(sheet, |sheet, setting| sheet.with(setting.key, nodes))
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Project {
    pub name: String,
    pub author: String,
    pub revision: String,
    pub networks: Vec<Network>,
}

impl Project {
    /// One empty FL-net network.
    pub fn blank() -> Self {
        Self::of_ring(t!("new-project-name"), Vec::new())
    }

    /// One FL-net network, whose node lists name exactly these nodes.
    pub fn of_ring(name: String, sheets: Vec<Sheet>) -> Self {
        let numbers = sheets.iter().filter_map(|sheet| Station::of(sheet)?.number).collect();
        let network = Network::flnet("FL-net".to_owned(), sheets.into_iter().map(|sheet| expecting(sheet, numbers)));
        Self { name, networks: vec![network], ..Self::default() }
    }

    pub fn network(&self, id: Id) -> Option<&Network> {
        self.networks.iter().find(|network| network.id == id)
    }

    pub fn node(&self, id: Id) -> Option<(&Network, &Node)> {
        self.networks.iter().find_map(|network| Some((network, network.nodes.iter().find(|node| node.id == id)?)))
    }
}
