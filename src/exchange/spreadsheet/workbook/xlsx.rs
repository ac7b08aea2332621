//! Reads Excel's `.xlsx` and `.xlsm` files.

use std::io::Cursor;

use calamine::{DataRef, Reader, Xlsx};
use quick_xml::events::Event;

use super::archive::{Archive, attribute};
use super::builder::{Builder, damaged, visible_sheets};
use super::shown::shown;
use crate::base::i18n::Result;
use crate::exchange::spreadsheet::Grid;

/// Excel's own limits are a little lower than this. A limit is needed as the reader copies a format
/// for every style that uses it.
const MAX_STYLES: usize = 200_000;
const LONGEST_STYLE_TAG: usize = 2000;

/// The reader joins the runs of a text that has several fonts. So each run is first given one of
/// these characters, which no text holds, to say whether it is struck out or has the cell's font.
const STRUCK: char = '\u{FDD0}';
const STANDING: char = '\u{FDD1}';
const AS_THE_CELL: char = '\u{FDD2}';

fn check_styles(archive: &Archive) -> Result<()> {
    for (_, part) in &archive.0 {
        let tags = || part.split(|&byte| byte == b'<');
        let is_style = |tag: &&[u8]| {
            let name = tag
                .split(|byte| b" \t\r\n/>".contains(byte))
                .next()
                .and_then(|name| name.rsplit(|&byte| byte == b':').next());
            ["xf", "font", "fill", "border"].iter().any(|wanted| name == Some(wanted.as_bytes()))
        };
        let styles = tags().filter(is_style).count();
        if styles > MAX_STYLES || (styles > 0 && tags().any(|tag| tag.len() > LONGEST_STYLE_TAG)) {
            return Err(msg!("workbook-styles"));
        }
    }
    Ok(())
}

fn is_true(value: &str) -> bool {
    matches!(value, "1" | "true")
}

/// Gives the XML with a mark at the start of each run's text.
fn with_marked_runs(xml: &str) -> Result<String> {
    let xml = xml.trim_start_matches('\u{FEFF}');
    let (mut reader, mut marked, mut copied, mut run) =
        (quick_xml::Reader::from_str(xml), String::new(), 0, None);
    loop {
        let event = reader.read_event().map_err(damaged)?;
        match &event {
            Event::Start(tag) | Event::Empty(tag) => match tag.local_name().as_ref() {
                "r" => run = Some(AS_THE_CELL),
                "rPr" => run = run.and(Some(STANDING)),
                "strike" if attribute(tag, "val").is_none_or(|value| is_true(&value)) => {
                    run = run.and(Some(STRUCK));
                }
                "t" if matches!(event, Event::Start(_)) => {
                    let here = reader.buffer_position() as usize;
                    marked += &xml[std::mem::replace(&mut copied, here)..here];
                    marked.extend(run);
                }
                _ => {}
            },
            Event::End(tag) if tag.local_name().as_ref() == "r" => run = None,
            Event::Eof => return Ok(marked + &xml[copied..]),
            _ => {}
        }
    }
}

/// Gives the text that is not struck out, and tells whether any was.
fn standing_text(text: &str, is_cell_struck: bool) -> (String, bool) {
    let (mut standing, mut is_struck, mut was_any) = (String::new(), is_cell_struck, false);
    for character in text.chars() {
        match character {
            STRUCK | STANDING => is_struck = character == STRUCK,
            AS_THE_CELL => is_struck = is_cell_struck,
            _ if is_struck => was_any |= !character.is_whitespace(),
            _ => standing.push(character),
        }
    }
    (standing, was_any)
}

/// Tells whether the workbook asks to be calculated when it is opened, and whether it is otherwise
/// calculated only by hand.
fn calculation(archive: &Archive) -> (bool, bool) {
    let mut reader =
        quick_xml::Reader::from_str(archive.text("xl/workbook.xml").unwrap_or_default());
    loop {
        match reader.read_event() {
            Ok(Event::Start(tag) | Event::Empty(tag)) if tag.local_name().as_ref() == "calcPr" => {
                let is_saved_stale =
                    attribute(&tag, "calcOnSave").is_some_and(|value| !is_true(&value));
                let is_manual = attribute(&tag, "calcMode").as_deref() == Some("manual");
                return (
                    attribute(&tag, "fullCalcOnLoad").is_some_and(|value| is_true(&value)),
                    is_manual && is_saved_stale,
                );
            }
            Ok(Event::Eof) | Err(_) => return (false, false),
            Ok(_) => {}
        }
    }
}

pub fn read(mut archive: Archive) -> Result<Vec<Grid>> {
    check_styles(&archive)?;
    let (awaits_calculation, may_be_stale) = calculation(&archive);
    if archive.0.iter().any(|(_, part)| part.windows(6).any(|word| word == b"strike")) {
        for (_, part) in archive
            .0
            .iter_mut()
            .filter(|(name, _)| name.contains("haredStrings") || name.contains("worksheets/"))
        {
            *part = with_marked_runs(&String::from_utf8_lossy(part))?.into_bytes();
        }
    }
    let mut workbook: Xlsx<_> = Xlsx::new(Cursor::new(archive.pack()?)).map_err(damaged)?;
    let mut builder = Builder::new();
    for name in visible_sheets(workbook.sheets_metadata()) {
        builder.begin_sheet(name.clone());
        builder.grid.marks.may_be_stale = may_be_stale;
        read_formulas(&mut workbook, &name, awaits_calculation, &mut builder)?;
        let merged = workbook.merge_cells_by_sheet_name(&name).unwrap_or_default();
        let mut reader = workbook.worksheet_cells_reader(&name).map_err(damaged)?;
        while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
            let style = reader.styles().get(style);
            let format = style
                .and_then(|style| style.number_format.as_ref())
                .map_or("", |format| &format.format_code);
            let is_struck = style
                .and_then(|style| style.font.as_ref())
                .is_some_and(|font| font.has_strikethrough());
            let ((text, was_struck), (row, column)) =
                (standing_text(&shown(cell.get_value(), format), is_struck), cell.get_position());
            builder.put((u64::from(row) + 1, column as usize), text, was_struck)?;
        }
        for region in merged {
            builder.merge(
                u64::from(region.start.0) + 1..=u64::from(region.end.0) + 1,
                region.start.1 as usize,
            )?;
        }
    }
    Ok(builder.finish())
}

/// A program that cannot calculate stores no result, or stores 0 and asks for a calculation.
fn read_formulas(
    workbook: &mut Xlsx<Cursor<Vec<u8>>>,
    name: &str,
    awaits_calculation: bool,
    builder: &mut Builder,
) -> Result<()> {
    let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    while let Some(cell) = reader.next_cell_with_formula().map_err(damaged)? {
        let Some(formula) = cell.formula else {
            builder.spend(0)?;
            continue;
        };
        let lacks_result = match cell.value {
            // A formula that gives "" may be stored in the same way.
            DataRef::Empty => awaits_calculation || !formula.contains("\"\""),
            value => awaits_calculation && shown(&value, "") == "0",
        };
        builder.note_formula(
            (u64::from(cell.pos.0) + 1, cell.pos.1 as usize),
            &formula,
            lacks_result,
        )?;
    }
    Ok(())
}
