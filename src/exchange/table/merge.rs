//! Takes tables into a project. A row updates the node or signal that it names, or adds one;
//! nothing is removed.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::records::{Record, Records, Refusal};
use super::{Base, Content, Field, Table};
use crate::base::i18n::{Msg, Result};
use crate::base::text::{excerpt, narrow, short_list};
use crate::device::ethernet::IP;
use crate::device::flnet::{NODE, SUBNET};
use crate::device::{Kind, NAME, Sheet};
use crate::project::signals::Part;
use crate::project::watch_list::{MAX_SIGNALS, Signal, WatchList};
use crate::project::{Edit, Id, Network, NetworkKind, Node, Project};

#[derive(Clone, Debug)]
pub struct Imported {
    pub project: Project,
    pub nodes: usize,
    pub signals: usize,
    /// These tell what the tables had that the project does not.
    pub warnings: Vec<Msg>,
}

struct Merger {
    imported: Imported,
    picked: Option<Id>,
    /// Each node is written by one row, so that a table's duplicates stay, for the checker to show.
    written: HashSet<Id>,
    /// These are the node lists of new nodes that the table leaves open.
    open_lists: Vec<(Id, &'static str)>,
}

/// Merges the wanted tables into a copy of a project. Rows that name no network go into the one
/// that is `picked`, if it fits.
pub fn import(
    into: &Project,
    picked: Option<Id>,
    tables: &[Table],
    base: Option<Base>,
) -> Result<Imported, Refusal> {
    let imported = Imported { project: into.clone(), nodes: 0, signals: 0, warnings: Vec::new() };
    let mut merger = Merger { imported, picked, written: HashSet::new(), open_lists: Vec::new() };
    let wanted = |content: Content| {
        tables.iter().filter(move |table| table.is_wanted && table.layout.content == content)
    };
    if !tables.iter().any(|table| table.is_wanted) {
        return Err(msg!("table-no-sheet").into());
    }
    // Nodes go first, so that signals find them.
    for content in Content::ALL {
        for table in wanted(content) {
            let in_sheet = |refusal: Refusal| match tables.len() {
                1 => refusal,
                _ => Refusal {
                    text: msg!(
                        "in-sheet",
                        sheet = excerpt(&table.grid.name),
                        problem = refusal.text
                    ),
                    ..refusal
                },
            };
            let records = Records::of(table, base).map_err(in_sheet)?;
            let own_network = wanted(content)
                .any(|other| other.grid.name != table.grid.name)
                .then_some(&table.grid.name[..]);
            merger.picked = table.target.or(picked);
            let own_network = own_network.filter(|_| table.target.is_none());
            let mut unused = match content {
                Content::Nodes => merger.nodes(&records, own_network),
                Content::Signals => merger.signals(&records, &table.grid.name).map(|()| Vec::new()),
            }
            .map_err(in_sheet)?;
            unused.extend(
                (0..)
                    .zip(&table.layout.columns)
                    .filter(|(_, heading)| heading.field.is_none() && !heading.text.is_empty())
                    .map(|(column, _)| column),
            );
            unused.sort_unstable();
            unused.dedup();
            let columns = short_list(unused.iter().map(|&column| table.column_name(column)));
            merger.imported.warnings.extend(
                (!unused.is_empty()).then(|| msg!("table-columns-ignored", columns = columns)),
            );
        }
    }
    let passed = short_list(
        tables.iter().filter(|table| !table.is_wanted).map(|table| excerpt(&table.grid.name)),
    );
    merger
        .imported
        .warnings
        .extend((!passed.is_empty()).then(|| msg!("table-sheets-ignored", sheets = passed)));
    Ok(merger.finish()?)
}

impl Merger {
    fn nodes(
        &mut self,
        records: &Records,
        own_network: Option<&str>,
    ) -> Result<Vec<usize>, Refusal> {
        let (mut unused, mut unnumbered) = (Vec::new(), Vec::new());
        for record in records.iter() {
            let model = record.model()?;
            let [number, name, address] =
                [NODE.key, NAME.key, IP.key].map(|key| record.text(Field::Setting(key)));
            let is_placed = number.or(address).is_some();
            // A row with only a name is about the node of that name, wherever it is.
            let has_it = |network: &Network| {
                network
                    .nodes
                    .iter()
                    .any(|node| Some(node.sheet.name()) == name && !self.written.contains(&node.id))
            };
            let has_only_name =
                !is_placed && model.is_none() && record.text(Field::Network).is_none();
            let network = match has_only_name
                .then(|| self.imported.project.networks.iter().position(has_it))
                .flatten()
            {
                Some(network) => network,
                None => self.network(
                    model.map_or_else(|| record.kind(), NetworkKind::of),
                    record.text(Field::Network).or(own_network),
                )?,
            };
            let network = &self.imported.project.networks[network];
            let old = self.named_by(network, record)?;
            let sheet = match (old, model) {
                (Some(old), Some(model)) if model.name() != old.sheet.model().name() => {
                    old.sheet.as_model(model)
                }
                (Some(old), _) => Sheet::clone(&old.sheet),
                (None, _) => {
                    let sheet = Sheet::new(model.unwrap_or(network.kind.plain_model()));
                    let neighbour =
                        network.nodes.iter().find(|node| !self.written.contains(&node.id));
                    neighbour.into_iter().fold(sheet, |sheet, node| {
                        sheet.with(SUBNET.key, node.sheet.get(SUBNET.key))
                    })
                }
            };
            let values = record.settings(sheet.model(), &mut unused)?;
            let sheet = values.iter().fold(sheet, |sheet, (key, typed)| sheet.with(key, typed));
            // Among numbered rows, one with neither a number nor a model is a total or a note.
            if old.is_none()
                && network.is_ring()
                && !is_placed
                && model.is_none()
                && record.has_column(Field::Setting(NODE.key))
            {
                return Err(msg!("table-no-node", row = record.number()).into());
            }
            unnumbered.extend(
                (old.is_none() && network.is_ring() && !is_placed)
                    .then(|| record.number().to_string()),
            );
            let id = old.map_or_else(Id::fresh, |old| old.id);
            let edit = if old.is_some() {
                Edit::SetSheet(id, sheet)
            } else {
                let lists = sheet
                    .model()
                    .settings()
                    .iter()
                    .filter(|setting| matches!(setting.kind, Kind::Nodes));
                self.open_lists.extend(
                    lists
                        .filter(|list| values.iter().all(|(key, _)| *key != list.key))
                        .map(|list| (id, list.key)),
                );
                Edit::AddNode { network: network.id, node: Node { id, sheet: sheet.into() } }
            };
            self.imported.project.apply(edit)?;
            self.written.insert(id);
            self.imported.nodes += 1;
        }
        self.imported.warnings.extend(
            (!unnumbered.is_empty())
                .then(|| msg!("table-unnumbered", rows = short_list(unnumbered))),
        );
        Ok(unused)
    }

    /// Finds the node that a row names. On a ring a node goes by its number, and on Ethernet by its
    /// name; failing that, it goes by the other.
    fn named_by<'a>(
        &self,
        network: &'a Network,
        record: Record,
    ) -> Result<Option<&'a Node>, Refusal> {
        let mut free = network.nodes.iter().filter(|node| !self.written.contains(&node.id));
        let [name, address] = [NAME.key, IP.key].map(|key| record.text(Field::Setting(key)));
        let number =
            if network.is_ring() { record.whole_number(Field::Setting(NODE.key))? } else { None };
        if number.is_some() {
            return Ok(free.find(|node| node.sheet.get(NODE.key).number() == number));
        }
        let by_name = free.clone().find(|node| Some(node.sheet.name()) == name);
        Ok(by_name.or_else(|| free.find(|node| Some(node.address_text()) == address.map(narrow))))
    }

    /// Gives the index of a network of this kind and name. One is added if there is none.
    fn network(&mut self, kind: NetworkKind, name: Option<&str>) -> Result<usize> {
        let project = &mut self.imported.project;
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

    fn signals(&mut self, records: &Records, own_list: &str) -> Result<(), Refusal> {
        let project = &mut self.imported.project;
        let (mut sources, mut unresolved) = (HashMap::new(), Vec::new());
        let (mut records, mut order): (Vec<Record>, _) = (records.iter().collect(), HashMap::new());
        records.sort_by_cached_key(|record| {
            let next = order.len();
            *order.entry(record.text(Field::List).map(str::to_owned)).or_insert(next)
        });
        for run in records.chunk_by(|a, b| a.text(Field::List) == b.text(Field::List)) {
            let name = run[0].text(Field::List).unwrap_or(own_list);
            let known = project.watch_lists.iter().find(|list| list.name.trim() == name);
            let mut list = known.cloned().unwrap_or_else(|| WatchList::new(name.to_owned()));
            let has_nodes =
                run.iter().any(|record| record.text(Field::Signal(Part::Node)).is_some());
            let mut places: HashMap<_, Vec<usize>> = HashMap::new();
            list.signals.iter().enumerate().rev().for_each(|(place, signal)| {
                places.entry(identity(signal, has_nodes)).or_default().push(place);
            });
            for record in run.iter().take(2 * MAX_SIGNALS) {
                let mut filled = |mut signal: Signal| {
                    for (part, cell) in Part::ALL
                        .into_iter()
                        .filter_map(|part| Some((part, record.text(Field::Signal(part))?)))
                    {
                        if part == Part::Node {
                            signal.source = *sources
                                .entry(cell.to_owned())
                                .or_insert_with(|| project.source_called(cell));
                            signal.node =
                                if signal.source.is_some() { "" } else { cell }.to_owned();
                        } else {
                            signal.set(project, part, cell);
                        }
                    }
                    signal
                };
                let place = places
                    .get_mut(&identity(&filled(Signal::default()), has_nodes))
                    .and_then(Vec::pop)
                    .unwrap_or(list.signals.len());
                list.signals.resize_with(list.signals.len().max(place + 1), Arc::default);
                let mut signal = filled(Signal::clone(&list.signals[place]));
                signal.trend = trend(record)?.unwrap_or(signal.trend);
                if let Some(every) = record.whole_number(Field::Every)? {
                    let unfit =
                        || record.refuse(Field::Every, msg!("table-not-a-number", value = every));
                    list.every_ms = u32::try_from(every).map_err(|_| unfit())?;
                }
                if signal.source.is_none() || signal.resolve(project).is_err() {
                    unresolved.push(record.number().to_string());
                }
                list.signals[place] = signal.into();
            }
            project.apply(Edit::SetWatchList(list))?;
        }
        self.imported.signals += records.len();
        self.imported.warnings.extend(
            (!unresolved.is_empty())
                .then(|| msg!("table-signals-unfit", rows = short_list(unresolved))),
        );
        Ok(())
    }

    fn finish(mut self) -> Result<Imported> {
        let project = &mut self.imported.project;
        let numbers: HashMap<Id, _> =
            project.networks.iter().map(|network| (network.id, network.numbers())).collect();
        for (node, key) in self.open_lists {
            let expected =
                project.node(node).map(|(network, _)| numbers[&network.id]).unwrap_or_default();
            project.apply(Edit::set(node, key, expected))?;
        }
        if project.networks.is_empty() {
            project.networks.push(Network::flnet(NetworkKind::FlNet.name().to_owned(), []));
        }
        project.networks =
            std::mem::take(&mut project.networks).into_iter().map(Network::link_partners).collect();
        Ok(self.imported)
    }
}

/// Gives what identifies a signal: its name or else its address, and its node if the table gives
/// nodes.
fn identity(signal: &Signal, with_node: bool) -> (String, Option<(Option<Id>, String)>) {
    (signal.label().trim().to_owned(), with_node.then(|| (signal.source, signal.node.clone())))
}

fn trend(record: &Record) -> Result<Option<bool>, Refusal> {
    let read = |cell: &str| match &narrow(cell).to_lowercase()[..] {
        "1" | "yes" | "true" | "○" => Ok(true),
        "0" | "no" | "false" | "-" => Ok(false),
        _ => Err(record.refuse(Field::Trend, msg!("table-not-yes-or-no", value = excerpt(cell)))),
    };
    record.text(Field::Trend).map(read).transpose()
}
