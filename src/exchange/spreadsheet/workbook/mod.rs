//! Workbooks: Excel's new and old formats, and OpenDocument.

mod archive;
mod builder;
mod ods;
mod shown;
mod write;
mod xls;
mod xlsx;

pub(super) use write::write;

use self::archive::Archive;
use self::builder::damaged;
use super::Grid;
use crate::base::i18n::Result;

/// An `.xls` file, or a workbook with a password, begins with these bytes.
const COMPOUND_FILE: &[u8] = b"\xD0\xCF\x11\xE0";

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(COMPOUND_FILE)
}

/// Reads the sheets that are visible and hold anything, each cell as its user sees it.
pub fn read_workbook(bytes: &[u8]) -> Result<Vec<Grid>> {
    let read = || {
        if bytes.starts_with(COMPOUND_FILE) {
            return xls::read(bytes);
        }
        let archive = Archive::unpack(bytes)?;
        if archive.text("content.xml").is_some() {
            ods::read(&archive)
        } else {
            xlsx::read(archive)
        }
    };
    // The readers trust some numbers in the file, so they may panic.
    std::panic::catch_unwind(read).unwrap_or_else(|_| Err(damaged(t!("unknown"))))
}
