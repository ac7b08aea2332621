//! Takes tables' rows into networks. One node may have several rows, also in several tables.

use std::collections::{HashMap, HashSet};

use super::records::{Record, records};
use super::refusal::MOST_REFUSALS;
use super::rows::Rows;
use super::{Field, Imported, Refusal};
use crate::base::i18n::Result;
use crate::base::text::{excerpt, narrow};
use crate::device::ethernet::IP;
use crate::device::flnet::{NODE, SUBNET};
use crate::device::generic::PRODUCT;
use crate::device::{COMMENT, Kind, Model, NAME, Sheet};
use crate::project::{Edit, Id, Network, NetworkKind, Node, Project};

/// What the tables have said of one node.
#[derive(Default)]
struct Written {
    /// This is the index of the table with its latest row.
    table: usize,
    areas: [bool; 2],
    values: HashMap<&'static str, String>,
    is_new: bool,
}

/// Where a table's rows go if they name no network.
#[derive(Clone, Copy)]
pub struct Destination<'a> {
    pub table: usize,
    pub picked: Option<Id>,
    pub name: Option<&'a str>,
}

pub struct NodeMerger {
    project: Project,
    picked: Option<Id>,
    /// A second row for one of these is another node, so that a table's duplicates stay for the
    /// checker to show, unless it goes on with the same node.
    written: HashMap<Id, Written>,
    previous: Option<Id>,
    spare: Vec<String>,
    unnumbered: Vec<String>,
    products: Vec<String>,
    renumbered: Vec<String>,
    /// These are the numbers that the current table gives to each name.
    numbers: HashMap<String, HashSet<i64>>,
}

/// Tells whether two tables describe the same nodes, such as with a sheet for each area.
pub fn are_parts_of_one(earlier: &Rows, later: &Rows) -> bool {
    let names = |rows: &Rows| -> HashMap<i64, String> {
        let numbered = records(rows).filter_map(|record| {
            Some((record.whole_number(Field::Setting(NODE.key)).ok()??, record))
        });
        numbered
            .map(|(number, record)| {
                (number, record.text(Field::Setting(NAME.key)).unwrap_or_default().to_owned())
            })
            .collect()
    };
    let ([ours, theirs], [our_areas, their_areas]) =
        ([earlier, later].map(names), [earlier, later].map(|rows| rows.table.layout.areas()));
    let shared = ours.iter().filter_map(|(number, name)| Some((name, theirs.get(number)?)));
    let agreeing: Vec<bool> =
        shared.map(|(one, other)| one == other || one.is_empty() || other.is_empty()).collect();
    match [our_areas, their_areas].map(|areas| areas.contains(&true)) {
        _ if (0..2).any(|area| our_areas[area] && their_areas[area]) => false,
        [true, true] => agreeing.is_empty() || agreeing.contains(&true),
        [false, false] => false,
        _ => !agreeing.is_empty() && !agreeing.contains(&false),
    }
}

impl NodeMerger {
    pub fn new(project: Project) -> Self {
        Self {
            project,
            picked: None,
            written: HashMap::new(),
            previous: None,
            spare: Vec::new(),
            unnumbered: Vec::new(),
            products: Vec::new(),
            renumbered: Vec::new(),
            numbers: HashMap::new(),
        }
    }

    /// Takes in a table, and gives the columns that a row's model had no place for.
    pub fn merge(
        &mut self,
        rows: &Rows,
        destination: Destination,
        refusals: &mut Vec<Refusal>,
    ) -> Vec<usize> {
        let mut unused = Vec::new();
        (self.picked, self.previous) = (destination.picked, None);
        self.numbers.clear();
        for record in records(rows) {
            let number = record.whole_number(Field::Setting(NODE.key)).ok().flatten();
            if let Some((name, number)) = record.text(Field::Setting(NAME.key)).zip(number) {
                self.numbers.entry(name.to_owned()).or_default().insert(number);
            }
        }
        for record in records(rows) {
            let Err(refusal) = self.merge_row(record, destination, &mut unused) else { continue };
            let mut all = record.bad_numbers();
            all.retain(|other| other.cell != refusal.cell);
            // A limit on size holds for every later row too.
            let is_final = refusal.cell.is_none();
            refusals.extend([refusal].into_iter().chain(all));
            self.previous = None;
            if is_final || refusals.len() >= MOST_REFUSALS {
                break;
            }
        }
        unused
    }

    fn merge_row(
        &mut self,
        record: Record,
        destination: Destination,
        unused: &mut Vec<usize>,
    ) -> Result<(), Refusal> {
        let (model, product) = record.model()?.unzip();
        let network = self.network_of(record, model, destination)?;
        let network = &self.project.networks[network];
        let old = match self.continued_by(network, record, destination.table)? {
            Some(node) => Some(node),
            None => self.named_by(network, record)?,
        };
        // An address with no node number is a PC.
        if old.is_none()
            && record.whole_number(Field::Setting(NODE.key))?.is_some()
            && record.rows.is_spare(record.row)
        {
            self.spare.push(record.name());
            self.previous = None;
            return Ok(());
        }
        let number = record.whole_number(Field::Setting(NODE.key))?;
        if let Some((old, number)) = old.zip(number).filter(|_| network.is_ring()) {
            let before = old.sheet.get(NODE.key).number().filter(|&before| before != number);
            self.renumbered.extend(
                before.map(|before| format!("{} {before} → {number}", excerpt(old.sheet.name()))),
            );
        }
        let is_placed =
            [NODE.key, IP.key].iter().any(|key| record.text(Field::Setting(key)).is_some());
        let sheet = self.starting_sheet(network, old, model);
        let mut values = record.settings(sheet.model(), unused)?;
        // Among numbered rows, one with neither a number nor a model is a total or a note.
        if old.is_none() && network.is_ring() && !is_placed {
            if model.is_none() && record.has_column(Field::Setting(NODE.key)) {
                let refusal = record.refuse(Field::Setting(NODE.key), msg!("unknown"));
                return Err(Refusal {
                    text: msg!("table-no-node", row = record.name()),
                    ..refusal
                });
            }
            self.unnumbered.push(record.name());
        }
        if let Some(product) = product.flatten() {
            values.extend(
                record
                    .text(Field::Setting(PRODUCT.key))
                    .is_none()
                    .then(|| (PRODUCT.key, product.to_owned())),
            );
            self.products
                .extend((!self.products.contains(&excerpt(product))).then(|| excerpt(product)));
        }
        values.extend(model.map(|model| (Field::Model.key(), model.name().to_owned())));
        let (id, is_new, network) =
            (old.map_or_else(Id::fresh, |old| old.id), old.is_none(), network.id);
        let written =
            self.written.entry(id).or_insert_with(|| Written { is_new, ..Written::default() });
        written.add(record, destination.table, values)?;
        let sheet = written.values.iter().fold(sheet, |sheet, (key, typed)| sheet.with(key, typed));
        self.previous = Some(id);
        let edit = if is_new {
            Edit::AddNode { network, node: Node { id, sheet: sheet.into() } }
        } else {
            Edit::SetSheet(id, sheet)
        };
        Ok(self.project.apply(edit)?)
    }

    fn network_of(
        &mut self,
        record: Record,
        model: Option<Model>,
        destination: Destination,
    ) -> Result<usize> {
        let [number, name, address] =
            [NODE.key, NAME.key, IP.key].map(|key| record.text(Field::Setting(key)));
        let says_little =
            number.or(address).or(record.text(Field::Network)).is_none() && model.is_none();
        // A row with only a name is about the node of that name, wherever it is. One with no name
        // either can only go on with the row above.
        let has_it = |network: &Network| match name {
            Some(name) => network
                .nodes
                .iter()
                .any(|node| node.sheet.name() == name && !self.written.contains_key(&node.id)),
            None => self.previous.is_some_and(|id| network.node(id).is_some()),
        };
        match self.project.networks.iter().position(|network| says_little && has_it(network)) {
            Some(network) => Ok(network),
            None => self.network(
                model.map_or_else(|| record.kind(), NetworkKind::of),
                record.text(Field::Network).or(destination.name),
            ),
        }
    }

    /// Finds the node of an earlier row that this row goes on with.
    fn continued_by<'a>(
        &self,
        network: &'a Network,
        record: Record,
        table: usize,
    ) -> Result<Option<&'a Node>, Refusal> {
        let key = [NODE.key, NAME.key]
            .map(Field::Setting)
            .into_iter()
            .find(|&field| record.has_column(field));
        let is_more = |field: Field| {
            field == Field::Setting(COMMENT.key)
                || (record.area().is_some() && (field.is_memory() || field == Field::Area))
        };
        if key.is_some_and(|key| record.is_merged(key) || record.filled().all(is_more)) {
            return Ok(self.previous.and_then(|id| network.node(id)));
        }
        let (number, areas) = (record.whole_number(Field::Setting(NODE.key))?, areas_of(record));
        let goes_on = |node: &&Node| {
            self.written.get(&node.id).is_some_and(|written| {
                (written.table != table || record.area().is_some())
                    && (0..2).all(|area| !(areas[area] && written.areas[area]))
            })
        };
        let is_named = |node: &&Node| match number {
            Some(_) => node.sheet.get(NODE.key).number() == number,
            None => {
                network.is_ring()
                    && Some(node.sheet.name()) == record.text(Field::Setting(NAME.key))
            }
        };
        Ok(network.nodes.iter().filter(is_named).find(goes_on))
    }

    fn starting_sheet(&self, network: &Network, old: Option<&Node>, model: Option<Model>) -> Sheet {
        match (old, model) {
            (Some(old), Some(model)) if model.name() != old.sheet.model().name() => {
                old.sheet.as_model(model)
            }
            (Some(old), _) => Sheet::clone(&old.sheet),
            (None, _) => {
                let sheet = Sheet::new(model.unwrap_or(network.kind.plain_model()));
                let neighbour =
                    network.nodes.iter().find(|node| !self.written.contains_key(&node.id));
                neighbour
                    .into_iter()
                    .fold(sheet, |sheet, node| sheet.with(SUBNET.key, node.sheet.get(SUBNET.key)))
            }
        }
    }

    /// Finds the node that a row names. A name that only one node has, in the project and in the
    /// table, comes first, so that a renumbered node keeps its signals. Failing that, a node goes
    /// by its number or its address.
    fn named_by<'a>(
        &self,
        network: &'a Network,
        record: Record,
    ) -> Result<Option<&'a Node>, Refusal> {
        let mut free = network.nodes.iter().filter(|node| !self.written.contains_key(&node.id));
        let [name, address] = [NAME.key, IP.key].map(|key| record.text(Field::Setting(key)));
        let number =
            if network.is_ring() { record.whole_number(Field::Setting(NODE.key))? } else { None };
        if number.is_some() {
            let only_number = |node: &Node| {
                let numbers =
                    self.numbers.get(node.sheet.name()).filter(|numbers| numbers.len() == 1)?;
                let alike =
                    network.nodes.iter().filter(|other| other.sheet.name() == node.sheet.name());
                numbers.iter().next().copied().filter(|_| alike.count() == 1)
            };
            let by_name = free
                .clone()
                .find(|node| Some(node.sheet.name()) == name && only_number(node) == number);
            return Ok(by_name.or_else(|| {
                free.find(|node| {
                    node.sheet.get(NODE.key).number() == number
                        && only_number(node).is_none_or(|own| Some(own) == number)
                })
            }));
        }
        let by_name = free.clone().find(|node| Some(node.sheet.name()) == name);
        Ok(by_name.or_else(|| free.find(|node| Some(node.address_text()) == address.map(narrow))))
    }

    /// Gives the index of a network of this kind and name. One is added if there is none.
    fn network(&mut self, kind: NetworkKind, name: Option<&str>) -> Result<usize> {
        let project = &mut self.project;
        let fits = |network: &Network| {
            network.kind == kind && name.is_none_or(|name| network.name.trim() == name)
        };
        let picked = project
            .networks
            .iter()
            .position(|network| fits(network) && Some(network.id) == self.picked);
        if let Some(index) = picked.or_else(|| project.networks.iter().position(fits)) {
            return Ok(index);
        }
        project.apply(Edit::AddNetwork(Network::new(
            kind,
            name.unwrap_or(kind.name()).to_owned(),
            [],
        )))?;
        Ok(project.networks.len() - 1)
    }

    /// Gives each new node whose table leaves its node lists open the nodes of its network.
    pub fn finish(mut self) -> Result<Imported> {
        let mut edits = Vec::new();
        for network in &self.project.networks {
            let numbers = network.numbers();
            for (node, written) in network.nodes.iter().filter_map(|node| {
                Some((node, self.written.get(&node.id).filter(|written| written.is_new)?))
            }) {
                let lists = node.sheet.model().settings().iter().filter(|setting| {
                    matches!(setting.kind, Kind::Nodes) && !written.values.contains_key(setting.key)
                });
                edits.extend(lists.map(|list| Edit::set(node.id, list.key, numbers)));
            }
        }
        edits.into_iter().try_for_each(|edit| self.project.apply(edit))?;
        let mut project = self.project;
        if project.networks.is_empty() {
            project.networks.push(Network::flnet(NetworkKind::FlNet.name().to_owned(), []));
        }
        project.networks = project.networks.into_iter().map(Network::link_partners).collect();
        let mut imported =
            Imported { project, nodes: self.written.len(), signals: 0, warnings: Vec::new() };
        imported.warn_of("table-rows-spare", self.spare);
        imported.warn_of("table-renumbered", self.renumbered);
        imported.warn_of("table-unnumbered", self.unnumbered);
        imported.warn_of("table-other-vendors", self.products);
        Ok(imported)
    }
}

fn areas_of(record: Record) -> [bool; 2] {
    [0, 1].map(|area| record.filled().any(|field| field.area() == Some(area)))
}

impl Written {
    /// Adds a row's values. Comments are joined, and anything else must agree with earlier rows.
    fn add(
        &mut self,
        record: Record,
        table: usize,
        values: Vec<(&'static str, String)>,
    ) -> Result<(), Refusal> {
        for (key, value) in values {
            let Some(earlier) = self.values.get_mut(key) else {
                self.values.insert(key, value);
                continue;
            };
            if key == COMMENT.key && earlier.lines().all(|line| line != value) && *earlier != value
            {
                *earlier += &format!("\n{value}");
            } else if key != COMMENT.key && narrow(earlier) != narrow(&value) {
                let field =
                    if key == Field::Model.key() { Field::Model } else { Field::Setting(key) };
                return Err(record.refuse(
                    field,
                    msg!(
                        "table-rows-disagree",
                        setting = field.title(),
                        value = excerpt(&value),
                        earlier = excerpt(earlier)
                    ),
                ));
            }
        }
        let areas = areas_of(record);
        (self.table, self.areas) = (table, [0, 1].map(|area| self.areas[area] || areas[area]));
        Ok(())
    }
}
