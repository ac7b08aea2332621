//! Excel workbooks.

use std::io::{Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};
use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError};
use unicode_width::UnicodeWidthStr;

use super::{Grid, Row, column_letters, within_limits};
use crate::i18n::{Msg, Result};
use crate::text::{decimal, excerpt};

const UNPACKED_LIMIT_MB: u64 = 128;
/// How an `.xls` file, or a workbook with a password, begins.
const COMPOUND_FILE: &[u8] = b"\xD0\xCF\x11\xE0";

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(COMPOUND_FILE)
}

fn damaged(cause: impl ToString) -> Msg {
    msg!("workbook-damaged", cause = cause.to_string().chars().take(200).collect::<String>())
}

fn too_large() -> Msg {
    msg!("workbook-too-large", limit = UNPACKED_LIMIT_MB)
}

/// The sheets that are in sight and hold anything, each cell as Excel shows it.
pub fn read_workbook(bytes: &[u8]) -> Result<Vec<Grid>> {
    if bytes.starts_with(COMPOUND_FILE) {
        return Err(msg!("workbook-old"));
    }
    check_unpacked_size(bytes)?;
    // The reader trusts some numbers in the file.
    std::panic::catch_unwind(|| read_sheets(bytes)).unwrap_or_else(|_| Err(damaged(t!("unknown"))))
}

/// By unpacking it, since the sizes that an archive states can be false.
fn check_unpacked_size(bytes: &[u8]) -> Result<()> {
    let (mut archive, mut left) = (zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?, UNPACKED_LIMIT_MB << 20);
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(damaged)?.take(left + 1);
        left =
            left.checked_sub(std::io::copy(&mut part, &mut std::io::sink()).map_err(damaged)?).ok_or_else(too_large)?;
    }
    Ok(())
}

fn read_sheets(bytes: &[u8]) -> Result<Vec<Grid>> {
    let mut workbook: Xlsx<_> = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets = workbook
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible);
    let names: Vec<String> = sheets.map(|sheet| sheet.name.clone()).collect();
    let (mut grids, mut cells, mut room) = (Vec::new(), 0, (UNPACKED_LIMIT_MB << 20) as usize);
    for name in names {
        let (mut reader, mut rows) = (workbook.worksheet_cells_reader(&name).map_err(damaged)?, Vec::<Row>::new());
        while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
            let format = reader.styles().get(style).and_then(|style| style.number_format.as_ref());
            let text = shown(cell.get_value(), format.map_or("", |format| &format.format_code));
            let (number, column) = (u64::from(cell.get_position().0) + 1, cell.get_position().1 as usize);
            // An empty cell costs time too, and many sheets can share one part of the archive.
            room = room.checked_sub(text.len() + 8).ok_or_else(too_large)?;
            if text.trim().is_empty() {
                continue;
            }
            let mut row = rows.pop_if(|row| row.number == number).unwrap_or(Row { number, cells: Vec::new() });
            cells += (column + 1).saturating_sub(row.cells.len());
            within_limits(cells, column + 1)?;
            row.cells.resize(row.cells.len().max(column + 1), String::new());
            row.cells[column] = text;
            rows.push(row);
        }
        grids.extend((!rows.is_empty()).then(|| Grid { name: name.clone(), rows }));
    }
    Ok(grids)
}

fn shown(value: &DataRef, format: &str) -> String {
    match value {
        DataRef::Int(number) => shown(&DataRef::Float(*number as f64), format),
        DataRef::Float(number) => {
            // People make 20 look like 0020 or 0020H with a format, and mean what they see.
            let format = format.replace(['"', '\\'], "");
            let digits = format.matches('0').count();
            match format.split_once(&"0".repeat(digits.max(1))) {
                Some((before @ ("" | "H"), after @ ("" | "H" | "h"))) if number.fract() == 0.0 && digits < 10 => {
                    format!("{before}{number:0digits$}{after}")
                }
                _ => decimal(*number),
            }
        }
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text.clone(),
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::DateTime(moment) if (0.0..3e6).contains(&moment.as_f64()) => {
            let (year, month, day, ..) = moment.to_ymd_hms_milli();
            format!("{year}/{month}/{day}")
        }
        DataRef::DateTime(_) => "#####".to_owned(),
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    }
}

pub(super) fn write(grids: &[Grid]) -> Result<Vec<u8>> {
    let failed = |error: XlsxError| msg!("internal-error", cause = error.to_string());
    let (mut workbook, mut names) = (Workbook::new(), Vec::<String>::new());
    for grid in grids {
        let name = sheet_name(&grid.name, &names);
        let sheet = workbook.add_worksheet().set_name(&name).map_err(failed)?;
        names.push(name.to_lowercase());
        fill(sheet, grid)?;
        let (last_row, width) = (grid.rows.len().saturating_sub(1) as u32, grid.width());
        for column in 0..width {
            let widest =
                grid.rows.iter().map(|row| row.cell(column).width() + if row.number == 1 { 5 } else { 2 }).max();
            sheet.set_column_width(column as u16, widest.unwrap_or(0).min(60) as f64).map_err(failed)?;
        }
        sheet.autofilter(0, 0, last_row, width.saturating_sub(1) as u16).map_err(failed)?;
        sheet.set_freeze_panes(1, 0).and_then(|sheet| sheet.set_repeat_rows(0, 0)).map_err(failed)?;
        sheet.set_landscape().set_print_fit_to_pages(1, 0);
    }
    workbook.save_to_buffer().map_err(failed)
}

/// As near to `wanted` as Excel allows, and unlike those `taken`.
fn sheet_name(wanted: &str, taken: &[String]) -> String {
    let is_fit = |c: char| !c.is_control() && !"[]:*?/\\'".contains(c) && c.len_utf16() == 1;
    let stem: String = wanted.trim().chars().take(26).map(|c| if is_fit(c) { c } else { '_' }).collect();
    let names = (1..).map(|number| if number == 1 { stem.clone() } else { format!("{stem} {number}") });
    names
        .into_iter()
        .find(|name| !name.is_empty() && !name.eq_ignore_ascii_case("history") && !taken.contains(&name.to_lowercase()))
        .unwrap_or_default()
}

fn fill(sheet: &mut Worksheet, grid: &Grid) -> Result<()> {
    let number = Format::new().set_border(FormatBorder::Thin).set_border_color(0xBFBFBF).set_align(FormatAlign::Top);
    // Under this format a cell stays text when it is edited, too.
    let text = number.clone().set_num_format("@");
    let (head, lines) = (text.clone().set_bold().set_background_color(0xDDE6F2), text.clone().set_text_wrap());
    for (index, row) in (0..).zip(&grid.rows) {
        for (column, cell) in (0..).zip(&row.cells) {
            let written = match cell.parse::<i32>().ok().filter(|value| value.to_string() == *cell) {
                _ if index == 0 => sheet.write_string_with_format(index, column, cell, &head),
                Some(value) => sheet.write_number_with_format(index, column, value, &number),
                None if cell.width() > 58 || cell.contains('\n') => {
                    sheet.write_string_with_format(index, column, cell, &lines)
                }
                None => sheet.write_string_with_format(index, column, cell, &text),
            };
            written.map_err(|_| {
                let problem = msg!("workbook-long-text", value = excerpt(cell));
                msg!("table-cell", row = row.number, column = column_letters(column.into()), problem = problem)
            })?;
        }
    }
    Ok(())
}
