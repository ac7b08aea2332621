//! Exports a project as tables that import to the same project. Passwords are left out.

use std::collections::HashSet;
use std::path::Path;

use super::field::exportable;
use super::records::BLANK;
use super::{Field, Refusal, Source, columns, import};
use crate::base::i18n::{Msg, Result};
use crate::device::{Kind, Sheet};
use crate::exchange::spreadsheet::{self, Grid};
use crate::project::diff::{Difference, What, diff};
use crate::project::interlock::InterlockPart;
use crate::project::names::Names;
use crate::project::transfer::TransferPart;
use crate::project::watch_list::{Signal, WatchList};
use crate::project::{Network, NetworkKind, Project, expecting};

/// The kind of table to export. A text file has room for only one kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Nodes,
    WatchLists,
    Interlocks,
    Transfers,
}

/// Writes the tables, and tells what was left out. A workbook gets a sheet for each network and
/// list, and its nodes come with the lists.
pub fn export(project: &Project, part: Part, path: &Path) -> Result<Option<Msg>> {
    let (is_workbook, mut grids, mut left_out) =
        (spreadsheet::names_workbook(path), Vec::new(), None);
    if part == Part::Nodes {
        let networks: Vec<Network> = named_apart(&project.networks, |network| &mut network.name);
        let is_named = networks.len() > 1
            || networks.iter().any(|network| network.name != network.kind.name());
        grids.extend(
            networks
                .chunks(if is_workbook { 1 } else { usize::MAX })
                .map(|networks| node_table(networks, is_named)),
        );
        if networks.is_empty() {
            grids.push(node_table(&[], false));
        }
        let mut entries = networks
            .iter()
            .flat_map(|network| &network.nodes)
            .flat_map(|node| node.sheet.entries());
        left_out = entries
            .any(|(setting, value)| {
                matches!(setting.kind, Kind::Secret { .. }) && *value != setting.default_value()
            })
            .then(|| msg!("export-no-passwords", path = path));
    }
    let is_wanted = |own: Part, is_empty: bool| {
        part == own || (is_workbook && part == Part::Nodes && !is_empty)
    };
    let names = Names::of(project);
    if is_wanted(Part::Transfers, project.transfers.is_empty()) {
        let rows = project
            .transfers
            .iter()
            .map(|transfer| TransferPart::ALL.map(|part| transfer.get(&names, part)).into());
        grids.push(Grid::new(
            t!("tab-transfers"),
            [TransferPart::ALL.map(|part| part.key().to_owned()).into()].into_iter().chain(rows),
        ));
    }
    if is_wanted(Part::Interlocks, project.interlocks.is_empty()) {
        let rows = project
            .interlocks
            .iter()
            .map(|signal| InterlockPart::ALL.map(|part| signal.get(&names, part)).into());
        grids.push(Grid::new(
            t!("tab-interlocks"),
            [InterlockPart::ALL.map(|part| part.key().to_owned()).into()].into_iter().chain(rows),
        ));
    }
    if is_wanted(Part::WatchLists, false) {
        let lists = named_apart(&project.stored_lists(), |list| &mut list.name);
        grids.extend(lists.chunks(if is_workbook { 1 } else { usize::MAX }).map(signal_table));
    }
    if grids.is_empty() {
        grids.push(signal_table(&[]));
    }
    spreadsheet::save(path, &grids)?;
    let lost = (part == Part::Nodes && path.is_file())
        .then(|| first_loss(project, path, is_workbook))
        .flatten();
    Ok(lost.map(|problem| msg!("export-differs", path = path, problem = problem)).or(left_out))
}

/// Gives the first thing that the export lost. A table has no place for some things, such as an
/// empty network, and importing it again is the sure way to know.
fn first_loss(project: &Project, path: &Path, has_lists: bool) -> Option<String> {
    let tables = Source::open(path).and_then(|source| source.tables(None));
    let again = match tables
        .map_err(|problem| vec![Refusal::from(problem)])
        .and_then(|tables| import(&Project::default(), None, &tables, None))
    {
        Ok(imported) => imported.project,
        Err(refusals) => return refusals.first().map(|refusal| refusal.text.to_string()),
    };
    let is_loss = |found: &Difference| {
        !found.is_of_title_block()
            && (has_lists || (found.list.is_none() && found.table.is_none()))
            && !matches!(found.what, What::Changed { values: None, .. })
    };
    diff(project, &again).into_iter().find(is_loss).map(|found| found.message())
}

/// Gives the items with distinct names, as two of one name would become one when they are imported.
fn named_apart<T: Clone>(items: &[T], name: fn(&mut T) -> &mut String) -> Vec<T> {
    let (mut items, mut taken) = (items.to_vec(), vec![String::new()]);
    for name in items.iter_mut().map(name) {
        let numbered = (2..).map(|number| format!("{name} ({number})").trim().to_owned());
        *name = [name.trim().to_owned()]
            .into_iter()
            .chain(numbered)
            .find(|name| !taken.contains(name))
            .unwrap_or_default();
        taken.push(name.clone());
    }
    items
}

/// Makes a table with the usual columns, then one for each other setting that any node has changed.
fn node_table(networks: &[Network], is_named: bool) -> Grid {
    let mut nodes: Vec<(&Network, Sheet, Sheet)> = Vec::new();
    for network in networks {
        let numbers = network.numbers();
        nodes.extend(network.nodes.iter().map(|node| {
            (
                network,
                network.stored(&node.sheet),
                expecting(Sheet::new(node.sheet.model()), numbers),
            )
        }));
    }
    let kinds = [NetworkKind::FlNet, NetworkKind::Ethernet]
        .into_iter()
        .filter(|&kind| networks.is_empty() || networks.iter().any(|network| network.kind == kind));
    let usual: Vec<&str> = kinds.flat_map(columns).map(|column| column.key()).collect();
    let changed: HashSet<&str> = nodes
        .iter()
        .flat_map(|(_, sheet, default)| {
            sheet.entries().zip(default.entries()).filter(|(own, default)| own.1 != default.1)
        })
        .map(|((setting, _), _)| setting.key)
        .collect();
    let others = exportable().map(|setting| setting.key).filter(|key| changed.contains(key));
    let mut keys: Vec<&str> = Vec::new();
    for key in usual.iter().copied().chain(is_named.then_some(Field::Network.key())).chain(others) {
        keys.extend((!keys.contains(&key)).then_some(key));
    }
    let row = |(network, sheet, default): &(&Network, Sheet, Sheet)| {
        let cell = |key: &&str| match sheet.get(key) {
            _ if *key == Field::Model.key() => sheet.model().name().to_owned(),
            _ if *key == Field::Network.key() => network.name.clone(),
            value if value.is_blank() && !default.get(key).is_blank() => BLANK.to_owned(),
            value if value == default.get(key) && !usual.contains(key) => String::new(),
            value => value.to_string(),
        };
        keys.iter().map(cell).collect()
    };
    let name = networks.first().map_or_else(|| t!("tab-nodes"), |network| network.name.clone());
    Grid::new(
        name,
        [keys.iter().map(|&key| key.to_owned()).collect()].into_iter().chain(nodes.iter().map(row)),
    )
}

fn signal_table(lists: &[WatchList]) -> Grid {
    let fields = || super::Content::Signals.fields();
    let row = |list: &WatchList, signal: &Signal| {
        let cell = |field: Field| match field {
            Field::Signal(part) => signal.get(&Project::default(), part),
            Field::Trend => u8::from(signal.trend).to_string(),
            Field::Every => list.every_ms.to_string(),
            _ => list.name.clone(),
        };
        fields().map(cell).collect()
    };
    let rows =
        lists.iter().flat_map(|list| list.signals.iter().map(move |signal| row(list, signal)));
    let name = lists.first().map_or_else(|| t!("watch-list"), |list| list.name.clone());
    Grid::new(
        name,
        [fields().map(|field| field.key().to_owned()).collect()].into_iter().chain(rows),
    )
}
