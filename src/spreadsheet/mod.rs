//! Rows of text, to and from the files and the clipboard of a spreadsheet program.

mod text;

pub use text::{csv_line, join_rows, to_csv, unguarded};
