//! The node table: one FL-net node to a row.

use std::path::Path;

use super::{Edit, MAX_NODES, Network, NetworkKind, Node, Project};
use crate::device::ethernet::{IP, MASK, ROUTER};
use crate::device::flnet::{INTERVAL, NODE, SIZE, START, WATCHDOG};
use crate::device::generic::GENERIC;
use crate::device::{COMMENT, Kind, NAME, Setting, Sheet};
use crate::files::read_text;
use crate::i18n::{Msg, Result};
use crate::text::{excerpt, narrow, parse_number};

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

/// Those of the window's table.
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

    pub fn named(kind: NetworkKind, heading: &str) -> Option<Self> {
        columns(kind).iter().copied().find(|column| column.key().eq_ignore_ascii_case(&narrow(heading)))
    }
}

#[derive(Debug)]
pub struct Imported {
    pub project: Project,
    /// What the table had that the project does not.
    pub warnings: Vec<Msg>,
}

pub fn import(path: &Path) -> Result<Imported> {
    let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    parse(&read_text(path)?, name).map_err(|problem| msg!("in-file", path = path, problem = problem))
}

/// Rows of cells, each with its line number. Empty rows are left out.
pub fn split_rows(text: &str, delimiter: u8) -> impl Iterator<Item = Result<(u64, Vec<String>)>> {
    let reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes());
    let rows = reader.into_records().map(move |record| {
        let record = record.map_err(|error| msg!("internal-error", cause = error.to_string()))?;
        // The reader's position is where it began to look, before any line ends that it then skipped.
        let line = record.position().map_or(0, |at| {
            at.line()
                + text.as_bytes()[at.byte() as usize..]
                    .iter()
                    .take_while(|byte| b"\r\n".contains(byte))
                    .filter(|&&byte| byte == b'\n')
                    .count() as u64
        });
        Ok((line, record.iter().map(str::to_owned).collect::<Vec<_>>()))
    });
    rows.filter(|row| !matches!(row, Ok((_, cells)) if cells.iter().all(|cell| cell.trim().is_empty())))
}

pub fn parse(text: &str, project_name: String) -> Result<Imported> {
    let first_line = text.lines().find(|line| !line.trim().is_empty()).unwrap_or_default();
    let delimiter = [b'\t', b';', b',']
        .into_iter()
        .max_by_key(|&mark| first_line.bytes().filter(|&byte| byte == mark).count())
        .unwrap_or(b',');
    let mut rows = split_rows(text, delimiter);
    let (_, headings) = rows.next().transpose()?.unwrap_or_default();
    let columns: Vec<Option<Column>> =
        headings.iter().map(|heading| Column::named(NetworkKind::FlNet, heading)).collect();
    if columns.iter().all(Option::is_none) {
        return Err(msg!("table-no-header", header = COLUMNS.map(Column::key).join(",")));
    }
    if let Some(twice) =
        COLUMNS.iter().find(|known| columns.iter().flatten().filter(|column| column.key() == known.key()).count() > 1)
    {
        return Err(msg!("table-column-twice", column = twice.key()));
    }
    if let Some(line) = unclosed_quote(text, delimiter) {
        return Err(msg!("table-open-quote", row = line));
    }
    let ignored =
        headings.iter().zip(&columns).filter(|(heading, column)| column.is_none() && !heading.trim().is_empty());
    let warnings =
        ignored.take(20).map(|(heading, _)| msg!("table-column-ignored", column = excerpt(heading))).collect();

    let mut sheets = Vec::new();
    for row in rows {
        let (line, cells) = row?;
        if sheets.len() == MAX_NODES {
            return Err(msg!("too-many-nodes", limit = MAX_NODES));
        }
        let unheaded = |(index, cell): &(usize, &String)| {
            !cell.trim().is_empty() && headings.get(*index).is_none_or(|heading| heading.trim().is_empty())
        };
        if let Some((index, cell)) = cells.iter().enumerate().find(unheaded) {
            return Err(msg!(
                "table-cell",
                row = line,
                column = index + 1,
                problem = msg!("table-no-heading", value = excerpt(cell))
            ));
        }
        sheets.push(read_row(line, &columns, &cells)?);
    }
    Ok(Imported { project: Project::of_ring(project_name, sheets), warnings })
}

/// The line of a quote that is never closed. It would swallow every row after it into one cell.
fn unclosed_quote(text: &str, delimiter: u8) -> Option<usize> {
    let (mut opened, mut may_open) = (None, true);
    for (at, byte) in text.bytes().enumerate() {
        match (opened, byte) {
            // A doubled quote closes and opens again.
            (Some(_), b'"') => (opened, may_open) = (None, true),
            (Some(_), _) => {}
            (None, b'"') if may_open => opened = Some(at),
            (None, _) => may_open = [delimiter, b'\n', b'\r'].contains(&byte),
        }
    }
    opened.map(|at| text[..at].matches('\n').count() + 1)
}

fn read_row(line: u64, columns: &[Option<Column>], cells: &[String]) -> Result<Sheet> {
    let mut filled: Vec<(Column, &str)> = columns
        .iter()
        .zip(cells)
        .filter_map(|(column, cell)| Some(((*column)?, cell.trim())))
        .filter(|(_, cell)| !cell.is_empty())
        .collect();
    // The model decides the defaults, so it goes first.
    filled.sort_by_key(|(column, _)| !matches!(column, Column::Model));
    filled.into_iter().try_fold(Sheet::new(&GENERIC), |sheet, (column, cell)| {
        let sheet = match column {
            Column::Model => NetworkKind::FlNet.model_named(cell).map(Sheet::new),
            Column::Setting(setting) => readable(setting, cell).map(|()| sheet.with(setting.key, cell)),
        };
        sheet.map_err(|problem| msg!("table-cell", row = line, column = column.key(), problem = problem))
    })
}

/// A number out of range is a design mistake, for the checker. One that cannot be read is the table's.
fn readable(setting: &Setting, cell: &str) -> Result<()> {
    let Kind::Number { .. } = setting.kind else { return Ok(()) };
    let number = parse_number(cell).ok_or_else(|| msg!("table-not-a-number", value = excerpt(cell)))?;
    let digits = narrow(cell);
    let is_memory = START.iter().chain(&SIZE).any(|memory| memory.key == setting.key);
    // One manual pads hexadecimal addresses with zeros, and the other decimal ones.
    if is_memory && number > 9 && digits.starts_with('0') && digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(msg!("table-ambiguous", value = excerpt(cell), decimal = number));
    }
    Ok(())
}

/// The edits that put clipboard text into a network's table, from one cell on. Rows past the end become new nodes.
/// Text that begins with the table's header goes into the columns that it names.
pub fn paste(network: &Network, row: usize, column: usize, text: &str) -> Result<Vec<Edit>> {
    let mut rows = split_rows(text, b'\t').take(MAX_NODES + 2).collect::<Result<Vec<_>>>()?;
    let named: Vec<Option<Column>> =
        rows.first().iter().flat_map(|(_, cells)| cells).map(|cell| Column::named(network.kind, cell)).collect();
    let room = &columns(network.kind)[column..];
    let columns = if named.iter().flatten().count() > 1 {
        rows.remove(0);
        named
    } else if named.len() > room.len() {
        return Err(msg!("paste-too-wide", pasted = named.len(), room = room.len()));
    } else {
        room.iter().copied().map(Some).collect()
    };
    let mut grown = Project { networks: vec![network.clone()], ..Project::default() };
    let mut edits = Vec::new();
    for (index, (line, cells)) in (row..).zip(rows) {
        let first_of_row = edits.len();
        let node = grown.networks[0].nodes.get(index).map(|node| node.id).unwrap_or_else(|| {
            let node = Node::new(grown.networks[0].new_sheet(network.kind.plain_model()));
            edits.push(Edit::AddNode { network: network.id, node: node.clone() });
            node.id
        });
        for (column, cell) in columns.iter().zip(&cells).filter_map(|(column, cell)| Some(((*column)?, cell))) {
            let cell = crate::spreadsheet::unguarded(cell);
            match column {
                Column::Setting(setting) => edits.push(Edit::set(node, setting.key, cell)),
                Column::Model if cell.trim().is_empty() => {}
                Column::Model => {
                    let model = network
                        .kind
                        .model_named(cell)
                        .map_err(|problem| msg!("table-cell", row = line, column = column.key(), problem = problem))?;
                    edits.push(Edit::SetModel(node, model));
                }
            }
        }
        edits[first_of_row..].iter().try_for_each(|edit| grown.apply(edit.clone()))?;
    }
    Ok(edits)
}
