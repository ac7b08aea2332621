//! Nodes and signals as tables: in the window, and to and from spreadsheets.

mod asides;
mod export;
mod field;
#[cfg(test)]
mod habit_tests;
mod heading;
mod imported;
mod layout;
mod merge;
mod merge_interlocks;
mod merge_nodes;
mod merge_watch_lists;
mod models;
mod numbers;
mod offsets;
mod records;
mod refusal;
mod rows;
mod source;
#[cfg(test)]
mod tests;

pub use export::{Part as Exported, export};
pub use field::{Content, Field};
pub use imported::Imported;
pub use layout::{Doubt, Heading, Layout};
pub use merge::import;
pub use numbers::Base;
pub use refusal::{Question, Refusal};
pub use source::{EXTENSIONS, Source, Table, has_headings};

use std::sync::Arc;

use super::spreadsheet::{Row, split};
use crate::base::i18n::{Msg, Result};
use crate::device::ethernet::{IP, MASK, ROUTER};
use crate::device::flnet::{INTERVAL, NODE, SIZE, START, WATCHDOG};
use crate::device::{COMMENT, NAME, Setting, Sheet};
use crate::project::signals::Part;
use crate::project::watch_list::{MAX_SIGNALS, WatchList};
use crate::project::{Edit, MAX_NODES, Network, NetworkKind, Node, Project};

#[derive(Clone, Copy)]
pub enum Column {
    Model,
    Setting(&'static Setting),
}

pub static COLUMNS: [Column; 10] = [
    Column::Setting(&NODE),
    Column::Setting(&NAME),
    Column::Model,
    Column::Setting(&START[0]),
    Column::Setting(&SIZE[0]),
    Column::Setting(&START[1]),
    Column::Setting(&SIZE[1]),
    Column::Setting(&WATCHDOG),
    Column::Setting(&INTERVAL),
    Column::Setting(&COMMENT),
];

static ETHERNET_COLUMNS: [Column; 6] = [
    Column::Setting(&NAME),
    Column::Model,
    Column::Setting(&IP),
    Column::Setting(&MASK),
    Column::Setting(&ROUTER),
    Column::Setting(&COMMENT),
];

/// Gives the columns of the window's table.
pub fn columns(kind: NetworkKind) -> &'static [Column] {
    if kind == NetworkKind::FlNet { &COLUMNS } else { &ETHERNET_COLUMNS }
}

impl Column {
    pub fn key(self) -> &'static str {
        match self {
            Self::Model => "model",
            Self::Setting(setting) => setting.key,
        }
    }

    pub fn title(self) -> Msg {
        match self {
            Self::Model => msg!("column-model"),
            Self::Setting(setting) => setting.title(),
        }
    }

    pub fn text(self, sheet: &Sheet) -> String {
        match self {
            Self::Model => sheet.model().name().to_owned(),
            Self::Setting(setting) => sheet.get(setting.key).to_string(),
        }
    }
}

/// Splits clipboard text that is to go into `room` columns.
pub fn pasted_rows(text: &str, room: usize, most: usize) -> Result<Vec<Row>> {
    let rows = split(text, b'\t', most + 1)?;
    match rows.iter().map(|row| row.cells.len()).max() {
        Some(widest) if widest > room => Err(msg!("paste-too-wide", pasted = widest, room = room)),
        _ => Ok(rows),
    }
}

/// Gives the edits that put clipboard text into a network's table, from one cell on. Rows past the
/// end become new nodes.
pub fn paste(network: &Network, row: usize, column: usize, text: &str) -> Result<Vec<Edit>> {
    let columns = &columns(network.kind)[column..];
    let rows = pasted_rows(text, columns.len(), MAX_NODES)?;
    let mut grown = Project { networks: vec![network.clone()], ..Project::default() };
    let mut edits = Vec::new();
    for (index, row) in (row..).zip(rows) {
        let first_of_row = edits.len();
        let node = grown.networks[0].nodes.get(index).map(|node| node.id).unwrap_or_else(|| {
            let node = Node::new(grown.networks[0].new_sheet(network.kind.plain_model()));
            edits.push(Edit::AddNode { network: network.id, node: node.clone() });
            node.id
        });
        for (&column, cell) in columns.iter().zip(&row.cells) {
            let in_cell = |problem: Msg| {
                msg!("table-cell", row = row.number, column = column.title(), problem = problem)
            };
            match column {
                Column::Setting(setting)
                    if Field::Setting(setting.key).is_memory() && numbers::is_ambiguous(cell) =>
                {
                    return Err(in_cell(numbers::ambiguity(cell)));
                }
                Column::Setting(setting) => edits.push(Edit::set(node, setting.key, cell)),
                Column::Model if cell.trim().is_empty() => {}
                Column::Model => edits
                    .push(Edit::SetModel(node, network.kind.model_named(cell).map_err(in_cell)?)),
            }
        }
        edits[first_of_row..].iter().try_for_each(|edit| grown.apply(edit.clone()))?;
    }
    Ok(edits)
}

/// Gives the list with clipboard text put into it, from one cell on. Rows past the end become
/// signals.
pub fn paste_signals(
    list: &WatchList,
    project: &Project,
    row: usize,
    column: usize,
    text: &str,
) -> Result<WatchList> {
    let (parts, mut list) = (&Part::ALL[column..], list.clone());
    for (index, row) in (row..).zip(pasted_rows(text, parts.len(), MAX_SIGNALS)?) {
        list.signals.resize_with(list.signals.len().max(index + 1), Arc::default);
        let signal = Arc::make_mut(&mut list.signals[index]);
        parts.iter().zip(&row.cells).for_each(|(&part, cell)| signal.set(project, part, cell));
    }
    Ok(list)
}
