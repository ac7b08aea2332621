//! Reads Excel's old `.xls` files. The reader gives values but no formats, so the records are
//! looked through first for a format that would change what a cell means.

use std::collections::HashSet;
use std::io::{Cursor, Read};

use calamine::{Data, DataRef, Reader, Xls};

use super::builder::{Builder, UNPACKED_LIMIT_MB, damaged, visible_sheets};
use super::shown::{shown, written_as};
use crate::base::i18n::Result;
use crate::exchange::spreadsheet::Grid;
use crate::exchange::spreadsheet::grid::within_limits;

const BEGINNING: u16 = 0x0809;
const PASSWORD: u16 = 0x002F;
const FONT: u16 = 0x0031;
const FORMAT: u16 = 0x041E;
const CELL_FORMAT: u16 = 0x00E0;
const DIMENSIONS: u16 = 0x0200;
const SEVERAL_NUMBERS: u16 = 0x00BD;
/// These records are one cell each, and begin with its row, its column and its cell format.
const CELLS: [u16; 6] = [0x0006, 0x00FD, 0x0203, 0x0204, 0x0205, 0x027E];
const STRIKE_OUT: u16 = 0x0008;

fn word(record: &[u8], at: usize) -> u16 {
    record.get(at..at + 2).map_or(0, |bytes| u16::from_le_bytes([bytes[0], bytes[1]]))
}

fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    std::iter::from_fn(move || {
        let (head, rest) = stream.split_at_checked(4)?;
        let (record, rest) = rest.split_at_checked(word(head, 2).into())?;
        stream = rest;
        Some((word(head, 0), record))
    })
}

/// Tells whether a number format shows leading zeros or a hexadecimal mark.
fn changes_meaning(record: &[u8]) -> bool {
    let code: String = record
        .iter()
        .skip(5)
        .filter(|byte| byte.is_ascii_graphic())
        .map(|&byte| char::from(byte))
        .collect();
    written_as(&code).is_some_and(|(before, digits, after)| {
        digits > 1 || !before.is_empty() || !after.is_empty()
    })
}

fn check_records(stream: &[u8]) -> Result<()> {
    let (mut marking_formats, mut cell_formats) = (HashSet::new(), Vec::new());
    // The reader holds each sheet as a full rectangle.
    let (mut earlier_cells, mut rows, mut columns) = (0, 0, 0);
    for (kind, record) in records(stream) {
        let used: Vec<u16> = match kind {
            PASSWORD => return Err(msg!("workbook-password")),
            FONT if word(record, 2) & STRIKE_OUT != 0 => return Err(msg!("workbook-old-struck")),
            SEVERAL_NUMBERS => {
                (4..record.len().saturating_sub(2)).step_by(6).map(|at| word(record, at)).collect()
            }
            _ if CELLS.contains(&kind) => vec![word(record, 4)],
            _ => Vec::new(),
        };
        match kind {
            BEGINNING => (earlier_cells, rows, columns) = (earlier_cells + rows * columns, 0, 0),
            FORMAT if changes_meaning(record) => drop(marking_formats.insert(word(record, 0))),
            CELL_FORMAT => cell_formats.push(word(record, 2)),
            DIMENSIONS if record.len() == 14 && (word(record, 6) > 1 || word(record, 10) > 256) => {
                return Err(damaged(t!("unknown")));
            }
            _ if !used.is_empty() => {
                rows = rows.max(usize::from(word(record, 0)) + 1);
                columns = columns.max(usize::from(word(record, 2)) + used.len());
                within_limits(earlier_cells + rows * columns, columns)?;
            }
            _ => {}
        }
        if used
            .iter()
            .filter_map(|&index| cell_formats.get(usize::from(index)))
            .any(|format| marking_formats.contains(format))
        {
            return Err(msg!("workbook-old-formats"));
        }
    }
    Ok(())
}

pub fn read(bytes: &[u8]) -> Result<Vec<Grid>> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    if file.exists("/EncryptedPackage") {
        return Err(msg!("workbook-password"));
    }
    let (name, mut stream) =
        (if file.exists("/Workbook") { "/Workbook" } else { "/Book" }, Vec::new());
    file.open_stream(name)
        .map_err(damaged)?
        .take((UNPACKED_LIMIT_MB << 20) as u64)
        .read_to_end(&mut stream)
        .map_err(damaged)?;
    check_records(&stream)?;
    let mut workbook: Xls<_> = Xls::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut builder = Builder::new();
    for name in visible_sheets(workbook.sheets_metadata()) {
        builder.begin_sheet(name.clone());
        let (values, formulas) = (
            workbook.worksheet_range(&name).map_err(damaged)?,
            workbook.worksheet_formula(&name).map_err(damaged)?,
        );
        let place = |start: Option<(u32, u32)>, row: usize, column: usize| {
            let (top, left) = start.unwrap_or_default();
            (u64::from(top) + row as u64 + 1, left as usize + column)
        };
        for (row, column, value) in values.used_cells() {
            let text = match value {
                Data::Float(number) => shown(&DataRef::Float(*number), ""),
                Data::DateTime(moment) => shown(&DataRef::DateTime(*moment), ""),
                other => other.to_string(),
            };
            builder.put(place(values.start(), row, column), text, false)?;
        }
        let uses_hex = stream.windows(7).any(|word| word == b"DEC2HEX");
        for (row, column, formula) in formulas.used_cells() {
            // DEC2HEX was an add-in, whose calls the reader gives without their name.
            let place = place(formulas.start(), row, column);
            let gives_text = matches!(
                values.get_value((place.0 as u32 - 1, place.1 as u32)),
                Some(Data::String(_))
            );
            builder.note_formula(
                place,
                if uses_hex && gives_text { "DEC2HEX" } else { formula },
                false,
            )?;
        }
        for region in workbook.merge_cells_by_sheet_name(&name).unwrap_or_default() {
            builder.merge(
                u64::from(region.start.0) + 1..=u64::from(region.end.0) + 1,
                region.start.1 as usize,
            )?;
        }
    }
    Ok(builder.finish())
}
