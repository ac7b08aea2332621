//! Spreadsheets and vendors' files, in and out.

pub mod spreadsheet;
pub mod support;
pub mod table;
