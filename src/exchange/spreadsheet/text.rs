//! Delimited text.

use super::Row;
use super::grid::within_limits;
use crate::base::i18n::Result;

pub const DELIMITERS: [u8; 3] = [b'\t', b';', b','];

/// Excel takes a CSV file for UTF-8 only if it begins with this.
pub const MARK: &str = "\u{FEFF}";

fn is_formula_like(text: &str) -> bool {
    text.trim_start_matches('\'').trim_start().starts_with(['=', '+', '-', '@'])
        && !text.parse::<f64>().is_ok_and(f64::is_finite)
}

/// Removes the apostrophe that was written to keep a cell from being run as a formula.
fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|text| is_formula_like(text)).unwrap_or(cell)
}

fn line(cells: impl IntoIterator<Item = impl AsRef<str>>, delimiter: &str) -> String {
    let cell = |text: &str| {
        // A spreadsheet would run such text as a formula; after an apostrophe it stays text.
        let text = if is_formula_like(text) { format!("'{text}") } else { text.to_owned() };
        if text.contains(['\t', '\n', '\r', '"']) || text.contains(delimiter) {
            format!("\"{}\"", text.replace('"', "\"\""))
        } else {
            text
        }
    };
    cells.into_iter().map(|text| cell(text.as_ref())).collect::<Vec<_>>().join(delimiter)
}

/// Joins rows as a spreadsheet takes them from the clipboard.
pub fn join_rows(rows: impl Iterator<Item = Vec<String>>) -> String {
    rows.map(|row| line(row, "\t") + "\n").collect()
}

pub fn csv_line(cells: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    line(cells, ",") + "\r\n"
}

pub fn to_csv(rows: &[Vec<String>]) -> String {
    rows.iter().fold(MARK.to_owned(), |text, row| text + &csv_line(row))
}

/// Splits text into up to `most` rows that hold anything, numbered by the line on which they begin.
pub fn split(text: &str, delimiter: u8, most: usize) -> Result<Vec<Row>> {
    let bytes = text.as_bytes();
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(bytes);
    let (mut rows, mut record, mut cells, mut line, mut counted) =
        (Vec::new(), csv::StringRecord::new(), 0, 1, 0);
    let ends_line = |&at: &usize| {
        bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
    };
    while rows.len() < most
        && reader
            .read_record(&mut record)
            .map_err(|error| msg!("internal-error", cause = error.to_string()))?
    {
        // The reader's position is where it began to look, before any line ends that it then
        // skipped.
        let from = record.position().map_or(0, |at| at.byte() as usize);
        let from = from + bytes[from..].iter().take_while(|byte| b"\r\n".contains(byte)).count();
        line += (counted..from).filter(ends_line).count() as u64;
        counted = from;
        if leaves_quote_open(&bytes[from..(reader.position().byte() as usize).max(from)], delimiter)
        {
            return Err(msg!("table-open-quote", row = line));
        }
        let Some(last) = record.iter().rev().position(|cell| !cell.trim().is_empty()) else {
            continue;
        };
        cells += record.len() - last;
        within_limits(cells, record.len() - last)?;
        // Empty cells at the end are kept, as far as they could be pasted anywhere.
        let kept = record.iter().take((record.len() - last).max(16));
        rows.push(Row {
            number: line,
            cells: kept.map(|cell| unguarded(cell).to_owned()).collect(),
        });
    }
    Ok(rows)
}

/// Tells whether a record leaves a quote open, which would swallow every row after it into one
/// cell.
fn leaves_quote_open(record: &[u8], delimiter: u8) -> bool {
    let (mut opened, mut may_open, breaks) = (None, true, |byte: &u8| b"\r\n".contains(byte));
    for (at, &byte) in record.iter().enumerate() {
        match (opened, byte) {
            (Some(start), b'"') => {
                // A quote that the next stray quote or ditto mark closes has swallowed the rows in
                // between.
                let inside: &[u8] = &record[start + 1..at];
                let ends_cell = record
                    .get(at + 1)
                    .is_none_or(|next| [delimiter, b'"'].contains(next) || breaks(next));
                let is_ditto = inside.first().is_some_and(breaks)
                    && inside.last() == Some(&delimiter)
                    && record[..start].last() != Some(&b'"');
                if is_ditto || (!ends_cell && inside.iter().any(breaks)) {
                    return true;
                }
                // A doubled quote closes and opens again.
                (opened, may_open) = (None, true);
            }
            (Some(_), _) => {}
            (None, b'"') if may_open => opened = Some(at),
            (None, _) => may_open = byte == delimiter,
        }
    }
    opened.is_some()
}
