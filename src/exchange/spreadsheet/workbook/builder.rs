//! Collects a workbook's cells into grids, within the limits on size.

use std::ops::RangeInclusive;

use calamine::{Sheet, SheetType, SheetVisible};

use crate::base::i18n::{Msg, Result};
use crate::base::text::excerpt;
use crate::exchange::spreadsheet::grid::{CellIndex, within_limits};
use crate::exchange::spreadsheet::{Grid, Row, column_letters};

pub const UNPACKED_LIMIT_MB: usize = 64;

pub fn damaged(cause: impl ToString) -> Msg {
    msg!("workbook-damaged", cause = cause.to_string().chars().take(200).collect::<String>())
}

pub fn too_large() -> Msg {
    msg!("workbook-too-large", limit = UNPACKED_LIMIT_MB)
}

pub struct Builder {
    /// This is the sheet that is being read.
    pub grid: Grid,
    done: Vec<Grid>,
    cells: usize,
    room: usize,
}

impl Builder {
    pub fn new() -> Self {
        Self { grid: Grid::default(), done: Vec::new(), cells: 0, room: UNPACKED_LIMIT_MB << 20 }
    }

    /// Counts work that the file causes. An empty cell costs time too, and many sheets can share
    /// one part of an archive.
    pub fn spend(&mut self, bytes: usize) -> Result<()> {
        self.room = self.room.checked_sub(bytes + 8).ok_or_else(too_large)?;
        Ok(())
    }

    pub fn begin_sheet(&mut self, name: String) {
        let ended = std::mem::replace(&mut self.grid, Grid { name, ..Grid::default() });
        self.done.extend((!ended.rows.is_empty()).then_some(ended));
    }

    /// Adds a cell, after those of earlier rows. `was_struck` says that text of it is left out.
    pub fn put(
        &mut self,
        (number, column): CellIndex,
        text: String,
        was_struck: bool,
    ) -> Result<()> {
        self.spend(text.len())?;
        if text.trim().is_empty() && !was_struck {
            return Ok(());
        }
        let mut row = self
            .grid
            .rows
            .pop_if(|row| row.number == number)
            .unwrap_or(Row { number, cells: Vec::new() });
        self.cells += (column + 1).saturating_sub(row.cells.len());
        within_limits(self.cells, column + 1)?;
        row.cells.resize(row.cells.len().max(column + 1), String::new());
        row.cells[column] = text;
        self.grid.rows.push(row);
        self.grid.marks.struck.extend(was_struck.then_some((number, column)));
        Ok(())
    }

    /// Notes a cell's formula, and refuses one whose result was never worked out.
    pub fn note_formula(
        &mut self,
        (row, column): CellIndex,
        formula: &str,
        lacks_result: bool,
    ) -> Result<()> {
        self.spend(formula.len())?;
        if lacks_result {
            let problem = msg!("workbook-no-result", value = excerpt(formula));
            let problem =
                msg!("table-cell", row = row, column = column_letters(column), problem = problem);
            return Err(msg!("in-sheet", sheet = excerpt(&self.grid.name), problem = problem));
        }
        self.grid
            .marks
            .hexadecimal
            .extend(formula.to_ascii_uppercase().contains("DEC2HEX").then_some((row, column)));
        Ok(())
    }

    /// Lets a cell that is merged downwards hold for each of its rows.
    pub fn merge(&mut self, numbers: RangeInclusive<u64>, column: usize) -> Result<()> {
        let Grid { rows, marks, .. } = &mut self.grid;
        let first = rows.partition_point(|row| row.number < *numbers.start());
        let end = rows.partition_point(|row| row.number <= *numbers.end()).max(first);
        let was_struck = marks.struck.contains(&(*numbers.start(), column));
        let Some((top, others)) = rows[first..end]
            .split_first_mut()
            .filter(|(top, _)| was_struck || !top.cell(column).is_empty())
        else {
            return Ok(());
        };
        for row in others {
            self.room = self
                .room
                .checked_sub(top.cell(column).len() + 24 * (column + 1))
                .ok_or_else(too_large)?;
            row.cells.resize(row.cells.len().max(column + 1), String::new());
            row.cells[column] = top.cell(column).to_owned();
            marks.merged.insert((row.number, column));
            marks.struck.extend(was_struck.then_some((row.number, column)));
        }
        Ok(())
    }

    pub fn finish(mut self) -> Vec<Grid> {
        self.begin_sheet(String::new());
        self.done
    }
}

/// Gives the names of the sheets that a user sees, without those that hold only a chart.
pub fn visible_sheets(sheets: &[Sheet]) -> Vec<String> {
    let is_seen = |sheet: &&Sheet| {
        sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible
    };
    sheets.iter().filter(is_seen).map(|sheet| sheet.name.clone()).collect()
}
