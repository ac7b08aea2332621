//! A file or the clipboard's text, as sheets with their layouts.

use std::path::Path;
use std::sync::Arc;

use super::layout::{HEAD_WITHIN, Heading, is_head};
use super::{Content, Layout};
use crate::base::files::read_bytes;
use crate::base::i18n::Result;
use crate::base::text::excerpt;
use crate::exchange::spreadsheet::{self, DELIMITERS, Encoding, Grid, Guess, column_letters};

pub const EXTENSIONS: &[&str] = &["xlsx", "csv", "tsv", "txt", "xlsm", "xls", "ods"];

/// One sheet may hold this many tables. A head past these is read as a row, and refused.
const MOST_TABLES: usize = 200;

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
#[derive(Clone, Debug)]
pub struct Table {
    pub grid: Arc<Grid>,
    pub layout: Layout,
    /// The table is imported only if this is set.
    pub is_wanted: bool,
    /// The user wants the table's nodes in this network.
    pub target: Option<crate::project::Id>,
    /// In text, a cell under no heading is the sign of a comma that split another.
    is_text: bool,
}

/// Gives the delimiter under which the most headings are understood, and how many.
fn best_delimiter(text: &str) -> (u8, usize) {
    let start = &text[..text.floor_char_boundary(100_000)];
    let judged = DELIMITERS.map(|delimiter| {
        // A fault further down must not hide the head.
        let rows = [HEAD_WITHIN + 1, 5, 1]
            .into_iter()
            .find_map(|most| spreadsheet::split(start, delimiter, most).ok());
        let understood = Layout::find(&rows.unwrap_or_default(), None).understood();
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
    let starts: Vec<usize> = heads.windows(2).filter(is_new).map(|pair| pair[1]).collect();
    let mut parts: Vec<Grid> = starts
        .into_iter()
        .rev()
        .map(|start| grid.split_off(start))
        .collect();
    parts.push(grid);
    parts.reverse();
    parts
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

    /// Reads the tables. Text is read in `encoding`, or else in the likeliest one.
    pub fn tables(&self, encoding: Option<Encoding>) -> Result<Vec<Table>> {
        let grids = match self.likeliest_encoding() {
            None => spreadsheet::read_workbook(&self.bytes)?,
            Some(likeliest) => {
                let text = encoding.unwrap_or(likeliest).decode(&self.bytes)?;
                vec![Grid {
                    name: self.name.clone(),
                    rows: spreadsheet::split(&text, best_delimiter(&text).0, usize::MAX)?,
..Grid::default()
                }]
            }
        };
        let is_alone = grids.len() == 1;
        let table = |grid: Grid| {
            let layout = Layout::find(&grid.rows, None);
            let is_wanted = is_alone || (layout.understood() > 1 && layout.is_about_a_cell());
            Table {
                grid: grid.into(),
                layout,
                is_wanted,
                target: None,
                is_text: self.guess.is_some(),
            }
            .with_every_column()
        };
        Ok(grids.into_iter().flat_map(parted).map(table).collect())
    }
}

impl Table {
    pub fn read_as(&self, content: Content) -> Self {
        Self { layout: Layout::find(&self.grid.rows, Some(content)), ..self.clone() }
            .with_every_column()
    }

    fn with_every_column(mut self) -> Self {
        let is_strict = self.is_text && self.layout.understood() > 0;
        self.layout
            .columns
            .resize(self.grid.width(), Heading { text: String::new(), field: None, doubt: None });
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
                msg!(
                    "table-cell",
                    row = row.number,
                    column = column_letters(column),
                    problem = problem
                )
            });
        }
        self
    }

    /// Gives a column's letters, and its heading if it has one.
    pub fn column_name(&self, column: usize) -> String {
        match excerpt(&self.layout.columns[column].text) {
            heading if heading.is_empty() => column_letters(column),
            heading => format!("{} ({heading})", column_letters(column)),
        }
    }
}
