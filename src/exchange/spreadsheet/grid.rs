//! A table as rows of text, and the limits on its size.

use crate::base::i18n::Result;

/// One file may have this many cells. A full ring's table has 2,540.
const MAX_CELLS: usize = 2_000_000;

const MAX_COLUMNS: usize = 1000;

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    /// The row is numbered as the spreadsheet or the editor numbers it.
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

    /// Counts the columns up to the last one that holds anything.
    pub fn width(&self) -> usize {
        let last = |row: &Row| row.cells.iter().rposition(|cell| !cell.trim().is_empty());
        self.rows.iter().filter_map(last).max().map_or(0, |last| last + 1)
    }
}

/// Gives a column's letters: A, B, … Z, AA.
pub fn column_letters(column: usize) -> String {
    rust_xlsxwriter::utility::column_number_to_name(column as u16)
}

pub(super) fn within_limits(cells: usize, columns: usize) -> Result<()> {
    if cells > MAX_CELLS || columns > MAX_COLUMNS {
        Err(msg!("table-too-large", cells = MAX_CELLS, columns = MAX_COLUMNS))
    } else {
        Ok(())
    }
}
