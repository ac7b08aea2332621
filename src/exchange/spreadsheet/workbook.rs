//! Excel workbooks.

use std::io::{Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};
use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError};
use unicode_width::UnicodeWidthStr;

use super::grid::within_limits;
use super::{Grid, Row, column_letters};
use crate::base::i18n::{Msg, Result};
use crate::base::text::{decimal, excerpt};

const UNPACKED_LIMIT_MB: u64 = 64;
/// Excel's own limits are a little lower than this. A limit is needed as the reader copies a format
/// for every style that uses it.
const MAX_STYLES: usize = 200_000;
const LONGEST_STYLE_TAG: usize = 2000;
/// An `.xls` file, or a workbook with a password, begins with these bytes.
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

/// Reads the sheets that are visible and hold anything, each cell as Excel shows it.
pub fn read_workbook(bytes: &[u8]) -> Result<Vec<Grid>> {
    if bytes.starts_with(COMPOUND_FILE) {
        return Err(msg!("workbook-old"));
    }
    check_unpacked_size(bytes)?;
    // The reader trusts some numbers in the file, so it may panic.
    std::panic::catch_unwind(|| read_sheets(bytes)).unwrap_or_else(|_| Err(damaged(t!("unknown"))))
}

/// Checks an archive's size by unpacking it, since the sizes that it states can be false.
fn check_unpacked_size(bytes: &[u8]) -> Result<()> {
    let (mut archive, mut left) =
        (zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?, UNPACKED_LIMIT_MB << 20);
    for index in 0..archive.len() {
        let mut part = Vec::new();
        archive
            .by_index(index)
            .map_err(damaged)?
            .take(left + 1)
            .read_to_end(&mut part)
            .map_err(damaged)?;
        left = left.checked_sub(part.len() as u64).ok_or_else(too_large)?;
        let tags = || part.split(|&byte| byte == b'<');
        let is_named = |tag: &[u8], names: &[&str]| {
            let name = tag
                .split(|byte| b" \t\r\n/>".contains(byte))
                .next()
                .and_then(|name| name.rsplit(|&byte| byte == b':').next());
            names.iter().any(|wanted| name == Some(wanted.as_bytes()))
        };
        let styles = tags().filter(|tag| is_named(tag, &["xf", "font", "fill", "border"])).count();
        if styles > MAX_STYLES || (styles > 0 && tags().any(|tag| tag.len() > LONGEST_STYLE_TAG)) {
            return Err(msg!("workbook-styles"));
        }
    }
    Ok(())
}

fn read_sheets(bytes: &[u8]) -> Result<Vec<Grid>> {
    let mut workbook: Xlsx<_> = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets = workbook.sheets_metadata().iter().filter(|sheet| {
        sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible
    });
    let names: Vec<String> = sheets.map(|sheet| sheet.name.clone()).collect();
    let (mut grids, mut cells, mut room) = (Vec::new(), 0, (UNPACKED_LIMIT_MB << 20) as usize);
    for name in names {
        refuse_missing_results(&mut workbook, &name, &mut room)?;
        let merged = workbook.merge_cells_by_sheet_name(&name).unwrap_or_default();
        let (mut reader, mut rows) =
            (workbook.worksheet_cells_reader(&name).map_err(damaged)?, Vec::<Row>::new());
        while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
            let format = reader.styles().get(style).and_then(|style| style.number_format.as_ref());
            let text = shown(cell.get_value(), format.map_or("", |format| &format.format_code));
            let (number, column) =
                (u64::from(cell.get_position().0) + 1, cell.get_position().1 as usize);
            // An empty cell costs time too, and many sheets can share one part of the archive.
            room = room.checked_sub(text.len() + 8).ok_or_else(too_large)?;
            if text.trim().is_empty() {
                continue;
            }
            let mut row = rows
                .pop_if(|row| row.number == number)
                .unwrap_or(Row { number, cells: Vec::new() });
            cells += (column + 1).saturating_sub(row.cells.len());
            within_limits(cells, column + 1)?;
            row.cells.resize(row.cells.len().max(column + 1), String::new());
            row.cells[column] = text;
            rows.push(row);
        }
        // A cell that is merged downwards holds for each of its rows.
        for region in merged {
            let (column, place) = (region.start.1 as usize, |row: u32| {
                rows.partition_point(|own| own.number <= row.into())
            });
            let covered = place(region.start.0)
                ..place(region.end.0.saturating_add(1)).max(place(region.start.0));
            let Some((first, others)) =
                rows[covered].split_first_mut().filter(|(first, _)| !first.cell(column).is_empty())
            else {
                continue;
            };
            for row in others {
                room = room
                    .checked_sub(first.cells[column].len() + 24 * (column + 1))
                    .ok_or_else(too_large)?;
                row.cells.resize(row.cells.len().max(column + 1), String::new());
                row.cells[column].clone_from(&first.cells[column]);
            }
        }
        grids.extend((!rows.is_empty()).then(|| Grid { name: name.clone(), rows }));
    }
    Ok(grids)
}

/// Refuses a formula that has no stored result, as a program other than Excel may write it.
fn refuse_missing_results(
    workbook: &mut Xlsx<Cursor<&[u8]>>,
    name: &str,
    room: &mut usize,
) -> Result<()> {
    let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    while let Some(cell) = reader.next_cell_with_formula().map_err(damaged)? {
        *room = room
            .checked_sub(8 + cell.formula.as_ref().map_or(0, String::len))
            .ok_or_else(too_large)?;
        // A formula that gives "" may be stored in the same way.
        if let (DataRef::Empty, Some(formula)) =
            (cell.value, cell.formula.filter(|formula| !formula.contains("\"\"")))
        {
            let problem = msg!("workbook-no-result", value = excerpt(&formula));
            let problem = msg!(
                "table-cell",
                row = u64::from(cell.pos.0) + 1,
                column = column_letters(cell.pos.1 as usize),
                problem = problem
            );
            return Err(msg!("in-sheet", sheet = excerpt(name), problem = problem));
        }
    }
    Ok(())
}

/// Gives a number format's prefix, least number of digits and suffix. People make 20 look like 0020
/// or 0020H with a format, and mean what they see.
fn written_as(format: &str) -> Option<(&'static str, usize, &'static str)> {
    let format = crate::base::text::narrow(format.split(';').next()?).to_ascii_uppercase();
    let format = format
        .rsplit(']')
        .next()?
        .replace("_)", "")
        .replace("GENERAL", "#")
        .replace(['"', '\\', ' ', '_'], "");
    let (before, rest) =
        ["0X", "H", ""].into_iter().find_map(|mark| Some((mark, format.strip_prefix(mark)?)))?;
    let (after, digits) =
        ["H", ""].into_iter().find_map(|mark| Some((mark, rest.strip_suffix(mark)?)))?;
    (digits.len() < 10 && digits.bytes().all(|byte| b"0#".contains(&byte)))
        .then(|| (before, digits.matches('0').count(), after))
}

fn shown(value: &DataRef, format: &str) -> String {
    match value {
        DataRef::Int(number) => shown(&DataRef::Float(*number as f64), format),
        DataRef::Float(number) => match written_as(format).filter(|_| number.fract() == 0.0) {
            Some((before, digits, after)) => format!("{before}{number:0digits$}{after}"),
            None => decimal(*number),
        },
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone()
        }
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
            let widest = grid
                .rows
                .iter()
                .map(|row| row.cell(column).width() + if row.number == 1 { 5 } else { 2 })
                .max();
            sheet
                .set_column_width(column as u16, widest.unwrap_or(0).min(60) as f64)
                .map_err(failed)?;
        }
        sheet.autofilter(0, 0, last_row, width.saturating_sub(1) as u16).map_err(failed)?;
        sheet
            .set_freeze_panes(1, 0)
            .and_then(|sheet| sheet.set_repeat_rows(0, 0))
            .map_err(failed)?;
        sheet.set_landscape().set_print_fit_to_pages(1, 0);
    }
    workbook.save_to_buffer().map_err(failed)
}

/// Gives a sheet name that is as near to `wanted` as Excel allows, and unlike those `taken`.
fn sheet_name(wanted: &str, taken: &[String]) -> String {
    let is_fit = |c: char| !c.is_control() && !"[]:*?/\\'".contains(c) && c.len_utf16() == 1;
    let stem: String =
        wanted.trim().chars().take(26).map(|c| if is_fit(c) { c } else { '_' }).collect();
    let names =
        (1..).map(|number| if number == 1 { stem.clone() } else { format!("{stem} {number}") });
    names
        .into_iter()
        .find(|name| {
            !name.is_empty()
                && !name.eq_ignore_ascii_case("history")
                && !taken.contains(&name.to_lowercase())
        })
        .unwrap_or_default()
}

fn fill(sheet: &mut Worksheet, grid: &Grid) -> Result<()> {
    let number = Format::new()
        .set_border(FormatBorder::Thin)
        .set_border_color(0xBFBFBF)
        .set_align(FormatAlign::Top);
    // Under this format a cell stays text when it is edited, too.
    let text = number.clone().set_num_format("@");
    let (head, lines) =
        (text.clone().set_bold().set_background_color(0xDDE6F2), text.clone().set_text_wrap());
    for (index, row) in (0..).zip(&grid.rows) {
        for (column, cell) in (0..).zip(&row.cells) {
            let written = match cell.parse::<i32>().ok().filter(|value| value.to_string() == *cell)
            {
                _ if index == 0 => sheet.write_string_with_format(index, column, cell, &head),
                Some(value) => sheet.write_number_with_format(index, column, value, &number),
                None if cell.width() > 58 || cell.contains('\n') => {
                    sheet.write_string_with_format(index, column, cell, &lines)
                }
                None => sheet.write_string_with_format(index, column, cell, &text),
            };
            written.map_err(|_| {
                let problem = msg!("workbook-long-text", value = excerpt(cell));
                msg!(
                    "table-cell",
                    row = row.number,
                    column = column_letters(column.into()),
                    problem = problem
                )
            })?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_keeps_the_marks_that_its_format_shows() {
        let cases = [
            ("\"0x\"0000", "0X0020"),
            ("General\"H\"", "20H"),
            ("0000\"Ｈ\"_ ;@", "0020H"),
            ("0000_ ", "0020"),
            ("#,##0.00", "20"),
            ("General", "20"),
            ("", "20"),
        ];
        cases.into_iter().for_each(|(format, expected)| {
            assert_eq!(shown(&DataRef::Float(20.0), format), expected, "{format}");
        });
    }
}
