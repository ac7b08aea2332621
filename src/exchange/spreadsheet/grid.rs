//! A table as rows of text, and the limits on its size.

use std::collections::BTreeSet;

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
    pub marks: Marks,
}

/// A cell, by its row's number and its column's index.
pub type CellIndex = (u64, usize);

/// What a workbook tells of its cells besides their text.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Marks {
    /// These cells had text that was struck out, and is left out.
    pub struck: BTreeSet<CellIndex>,
    /// These cells are merged with the one above, and repeat its text.
    pub merged: BTreeSet<CellIndex>,
    /// A formula made these cells hexadecimal.
    pub hexadecimal: BTreeSet<CellIndex>,
    /// The workbook calculates only when it is told to, so its results may be old.
    pub may_be_stale: bool,
}

impl Grid {
    pub fn new(name: String, rows: impl IntoIterator<Item = Vec<String>>) -> Self {
        Self {
            name,
            rows: (1..).zip(rows).map(|(number, cells)| Row { number, cells }).collect(),
            marks: Marks::default(),
        }
    }

    pub fn cell(&self, (number, column): CellIndex) -> &str {
        self.rows.iter().find(|row| row.number == number).map_or("", |row| row.cell(column))
    }

    /// Splits off the rows from this index on, with their marks.
    pub fn split_off(&mut self, index: usize) -> Self {
        let (rows, marks) = (self.rows.split_off(index), &mut self.marks);
        let first = (rows.first().map_or(u64::MAX, |row| row.number), 0);
        let [struck, merged, hexadecimal] =
            [&mut marks.struck, &mut marks.merged, &mut marks.hexadecimal]
                .map(|places| places.split_off(&first));
        Self {
            name: self.name.clone(),
            rows,
            marks: Marks { struck, merged, hexadecimal, ..*marks },
        }
    }

    /// Gives the sheet with its columns as rows, numbered from 1.
    pub fn transposed(&self) -> Self {
        let columns = (0..self.width())
            .map(|column| self.rows.iter().map(|row| row.cell(column).to_owned()).collect());
        let turn = |places: &BTreeSet<CellIndex>| {
            let index =
                |number: u64| self.rows.binary_search_by_key(&number, |row| row.number).ok();
            places
                .iter()
                .filter_map(|&(number, column)| Some((column as u64 + 1, index(number)?)))
                .collect()
        };
        let marks = Marks {
            struck: turn(&self.marks.struck),
            hexadecimal: turn(&self.marks.hexadecimal),
            merged: BTreeSet::new(),
            ..self.marks
        };
        Self { marks, ..Self::new(self.name.clone(), columns) }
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
