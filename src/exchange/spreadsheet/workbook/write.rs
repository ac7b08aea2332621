//! Writes Excel workbooks.

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError};
use unicode_width::UnicodeWidthStr;

use crate::base::i18n::Result;
use crate::base::text::excerpt;
use crate::exchange::spreadsheet::{Grid, column_letters};

pub fn write(grids: &[Grid]) -> Result<Vec<u8>> {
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
