//! Rows of text, to and from the files and the clipboard of a spreadsheet program.

mod encoding;
mod text;
mod workbook;

use std::path::Path;

use crate::base::files::{check_size, has_extension, write_atomically};
use crate::base::i18n::Result;

pub use encoding::{Encoding, Guess};
pub use text::{DELIMITERS, csv_line, join_rows, split, to_csv};
pub use workbook::{is_workbook, read_workbook};

/// In one file. A full ring's table has 2,540 cells.
const MAX_CELLS: usize = 2_000_000;
const MAX_COLUMNS: usize = 1000;

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    /// As the spreadsheet or the editor counts it.
    pub number: u64,
    pub cells: Vec<String>,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell.trim())
    }
}

/// One sheet, without its empty rows.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Grid {
    pub name: String,
    pub rows: Vec<Row>,
}

impl Grid {
    pub fn new(name: String, rows: impl IntoIterator<Item = Vec<String>>) -> Self {
        Self { name, rows: (1..).zip(rows).map(|(number, cells)| Row { number, cells }).collect() }
    }

    /// Up to the last column that holds anything.
    pub fn width(&self) -> usize {
        let last = |row: &Row| row.cells.iter().rposition(|cell| !cell.trim().is_empty());
        self.rows.iter().filter_map(last).max().map_or(0, |last| last + 1)
    }
}

/// A, B, … Z, AA.
pub fn column_letters(column: usize) -> String {
    rust_xlsxwriter::utility::column_number_to_name(column as u16)
}

fn within_limits(cells: usize, columns: usize) -> Result<()> {
    if cells > MAX_CELLS || columns > MAX_COLUMNS {
        Err(msg!("table-too-large", cells = MAX_CELLS, columns = MAX_COLUMNS))
    } else {
        Ok(())
    }
}

pub fn names_workbook(path: &Path) -> bool {
    has_extension(path, &["xlsx"])
}

/// As a workbook, or as text with tabs or commas, by the file's name. Each grid's first row is its head.
pub fn save(path: &Path, grids: &[Grid]) -> Result<()> {
    let rows = || grids.iter().flat_map(|grid| &grid.rows).map(|row| row.cells.clone());
    let bytes = if names_workbook(path) {
        workbook::write(grids).map_err(|problem| msg!("in-file", path = path, problem = problem))?
    } else if has_extension(path, &["tsv", "txt"]) {
        format!("{}{}", text::MARK, join_rows(rows())).into_bytes()
    } else if has_extension(path, &["csv"]) || path.extension().is_none() {
        to_csv(&rows().collect::<Vec<_>>()).into_bytes()
    } else {
        return Err(msg!("export-extension", path = path));
    };
    check_size(path, bytes.len() as u64)?;
    write_atomically(path, &bytes)
}
