//! A file or the clipboard's text, as sheets with their layouts.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use super::layout::{Doubt, HEAD_WITHIN, Heading, area_title, is_head};
use super::{Content, Layout};
use crate::base::files::read_bytes;
use crate::base::i18n::{Msg, Result};
use crate::base::text::excerpt;
use crate::device::Model;
use crate::exchange::spreadsheet::{
    self, CellIndex, DELIMITERS, Encoding, Grid, Guess, column_letters,
};

pub const EXTENSIONS: &[&str] = &["xlsx", "csv", "tsv", "txt", "xlsm", "xls", "ods"];

/// One sheet may hold this many tables. A head past these is read as a row, and refused.
const MOST_TABLES: usize = 200;

/// A sheet with a column for each node has a row for each setting, and no more than this.
const MOST_TURNED_ROWS: usize = 400;

/// The bytes of a file or of pasted text. [`Self::tables`] reads them, and may be called again with
/// another encoding.
#[derive(Clone)]
pub struct Source {
    pub name: String,
    bytes: Arc<[u8]>,
    /// This is `None` for a workbook.
    pub guess: Option<Guess>,
}

/// One table of a source, with the layout by which it is imported.
#[derive(Clone)]
pub struct Table {
    pub grid: Arc<Grid>,
    pub layout: Layout,
    /// The table is imported only if this is set.
    pub is_wanted: bool,
    /// The user wants the table's nodes in this network.
    pub target: Option<crate::project::Id>,
    /// The user has left out the rows with these numbers.
    pub skipped: BTreeSet<u64>,
    /// The user has said which model each of these texts means.
    pub models: Vec<(String, Model)>,
    /// If the sheet has a column for each node, `grid` is that sheet turned over. This then holds
    /// the sheet's row number for each of the grid's columns.
    pub turned: Option<Arc<[u64]>>,
    /// In text, a cell under no heading is the sign of a comma that split another.
    pub(super) is_text: bool,
}

/// Gives the delimiter under which the most headings are understood, and how many.
fn best_delimiter(text: &str) -> (u8, usize) {
    let start = &text[..text.floor_char_boundary(100_000)];
    let judged = DELIMITERS.map(|delimiter| {
        // A fault further down must not hide the head.
        let rows = [HEAD_WITHIN + 1, 5, 1]
            .into_iter()
            .find_map(|most| spreadsheet::split(start, delimiter, most).ok());
        let understood = Layout::find(&rows.unwrap_or_default(), None, "").understood();
        (understood, start.bytes().filter(|&byte| byte == delimiter).count(), delimiter)
    });
    judged
        .into_iter()
        .max_by_key(|&(understood, count, _)| (understood, count))
        .map_or((b',', 0), |(understood, _, delimiter)| (delimiter, understood))
}

/// Splits a sheet into its tables, each of which has a head of its own.
fn parted(mut grid: Grid) -> Vec<Grid> {
    let heads: Vec<usize> = (0..grid.rows.len())
        .filter(|&index| is_head(&grid.rows[index]))
        .take(MOST_TABLES)
        .collect();
    let is_new = |pair: &&[usize]| {
        pair[1] > pair[0] + 1 && grid.rows[pair[0]].cells != grid.rows[pair[1]].cells
    };
    let rows = &grid.rows;
    let has_head_below = |&title: &usize| {
        Layout::find(&rows[title..rows.len().min(title + 3)], Some(Content::Nodes), "").understood()
            > 1
    };
    let titles: Vec<usize> = (0..rows.len())
        .filter(|&index| area_title(&rows[index]).is_some())
        .take(MOST_TABLES)
        .filter(has_head_below)
        .collect();
    // A table that has a title begins with that.
    let is_titled =
        |head: &usize| titles.iter().any(|title| (title + 1..=title + 2).contains(head));
    let mut starts: Vec<usize> = heads
        .windows(2)
        .filter(is_new)
        .map(|pair| pair[1])
        .filter(|head| !is_titled(head))
        .collect();
    starts.extend(
        titles
            .iter()
            .filter(|&&title| title > titles[0] || heads.first().is_some_and(|&head| head < title)),
    );
    starts.sort_unstable();
    starts.dedup();
    let mut parts: Vec<Grid> =
        starts.into_iter().rev().map(|start| grid.split_off(start)).collect();
    parts.push(grid);
    parts.reverse();
    parts
}

/// Turns a sheet over if its headings run down a column, and finds its layout.
fn upright(grid: Grid) -> (Grid, Layout, Option<Arc<[u64]>>) {
    let layout = Layout::find(&grid.rows, None, &grid.name);
    let turned = (grid.rows.len() <= MOST_TURNED_ROWS).then(|| grid.transposed());
    let turned =
        turned.map(|turned| (Layout::find(&turned.rows, Some(Content::Nodes), &grid.name), turned));
    match turned.filter(|(other, _)| {
        other.understood() > layout.understood().max(1) && other.is_about_a_cell()
    }) {
        Some((layout, turned)) => {
            (turned, layout, Some(grid.rows.iter().map(|row| row.number).collect()))
        }
        None => (grid, layout, None),
    }
}

/// Tells whether pasted text is a table with a head, rather than plain cells.
pub fn has_headings(text: &str) -> bool {
    best_delimiter(text).1 > 1
}

impl Source {
    pub fn open(path: &Path) -> Result<Self> {
        Ok(Self::new(
            path.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
            read_bytes(path)?,
        ))
    }

    pub fn new(name: String, bytes: Vec<u8>) -> Self {
        let guess = (!spreadsheet::is_workbook(&bytes))
            .then(|| Encoding::guess(&bytes, |text| best_delimiter(text).1));
        Self { name, bytes: bytes.into(), guess }
    }

    /// Gives the encodings between which the user must choose, or none if there is no doubt.
    pub fn rival_encodings(&self) -> &[Encoding] {
        self.guess
            .as_ref()
            .map(|Guess(rivals)| &rivals[..])
            .filter(|rivals| rivals.len() > 1)
            .unwrap_or_default()
    }

    pub fn likeliest_encoding(&self) -> Option<Encoding> {
        self.guess.as_ref().map(|Guess(rivals)| rivals[0])
    }

    /// Gives the text of a file that is no workbook.
    pub fn text(&self, encoding: Option<Encoding>) -> Result<String> {
        encoding
            .or(self.likeliest_encoding())
            .ok_or_else(|| msg!("comments-are-text"))?
            .decode(&self.bytes)
    }

    /// Reads the tables. Text is read in `encoding`, or else in the likeliest one.
    pub fn tables(&self, encoding: Option<Encoding>) -> Result<Vec<Table>> {
        let grids = match self.likeliest_encoding() {
            None => spreadsheet::read_workbook(&self.bytes)?,
            Some(_) => {
                let text = self.text(encoding)?;
                vec![Grid {
                    name: self.name.clone(),
                    rows: spreadsheet::split(&text, best_delimiter(&text).0, usize::MAX)?,
                    ..Grid::default()
                }]
            }
        };
        Ok(Table::all_in(grids, self.guess.is_some()))
    }
}

impl Table {
    /// Finds the tables in a workbook's sheets, or in the one sheet of a text.
    pub fn all_in(grids: Vec<Grid>, is_text: bool) -> Vec<Self> {
        let is_alone = grids.len() == 1;
        let table = |grid: Grid| {
            let (grid, layout, turned) = upright(grid);
            let is_wanted = is_alone || (layout.understood() > 1 && layout.is_about_a_cell());
            Self {
                grid: grid.into(),
                layout,
                is_wanted,
                target: None,
                skipped: BTreeSet::new(),
                models: Vec::new(),
                turned,
                is_text,
            }
            .with_every_column()
        };
        grids.into_iter().flat_map(parted).map(table).collect()
    }

    pub fn read_as(&self, content: Content) -> Self {
        Self {
            layout: Layout::find(&self.grid.rows, Some(content), &self.grid.name),
            ..self.clone()
        }
        .with_every_column()
    }

    fn with_every_column(mut self) -> Self {
        let is_strict = self.is_text && self.turned.is_none() && self.layout.understood() > 0;
        self.layout.columns.resize(self.grid.width(), Heading::default());
        let rows = self.layout.rows.clone();
        for (column, heading) in self
            .layout
            .columns
            .iter_mut()
            .enumerate()
            .filter(|(_, heading)| is_strict && heading.text.is_empty())
        {
            let stray = self
                .grid
                .rows
                .iter()
                .find(|row| rows.contains(&row.number) && !row.cell(column).is_empty());
            heading.doubt = stray.map(|row| {
                let problem = msg!("table-no-heading", value = excerpt(row.cell(column)));
                Doubt::Field(msg!(
                    "table-cell",
                    row = row.number,
                    column = column_letters(column),
                    problem = problem
                ))
            });
        }
        self
    }

    /// Gives a column's letters in the user's sheet. In a sheet that was turned over, it is a row
    /// and has a number.
    pub fn column_code(&self, column: usize) -> String {
        self.turned
            .as_ref()
            .and_then(|rows| rows.get(column))
            .map_or_else(|| column_letters(column), u64::to_string)
    }

    /// Gives a column's code, and its heading if it has one.
    pub fn column_name(&self, column: usize) -> String {
        let own = self.column_code(column);
        match excerpt(&self.layout.columns[column].text) {
            heading if heading.is_empty() => own,
            heading => format!("{own} ({heading})"),
        }
    }

    /// Gives a row's number in the user's sheet, or its letters if it is a column there.
    pub fn row_name(&self, number: u64) -> String {
        if self.turned.is_some() {
            column_letters(number.saturating_sub(1) as usize)
        } else {
            number.to_string()
        }
    }

    /// Says where in the user's sheet a problem is.
    pub fn in_cell(&self, (number, column): CellIndex, problem: Msg) -> Msg {
        let (row, column) = (self.row_name(number), self.column_name(column));
        let (row, column) = if self.turned.is_some() { (column, row) } else { (row, column) };
        msg!("table-cell", row = row, column = column, problem = problem)
    }
}
