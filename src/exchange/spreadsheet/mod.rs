//! Rows of text, to and from the files and the clipboard of a spreadsheet program.

mod encoding;
mod grid;
mod text;
mod workbook;

pub use grid::{CellIndex, Grid, Row, column_letters};

use std::path::Path;

use crate::base::files::{check_size, has_extension, write_atomically};
use crate::base::i18n::Result;

pub use encoding::{Encoding, Guess};
pub use text::{DELIMITERS, csv_line, join_rows, split, to_csv};
pub use workbook::{is_workbook, read_workbook};

pub fn names_workbook(path: &Path) -> bool {
    has_extension(path, &["xlsx"])
}

/// Saves the grids as a workbook, or as text with tabs or commas, according to the file's name.
/// Each grid's first row is its head.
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
