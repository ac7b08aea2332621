//! Reads OpenDocument spreadsheets, which store each cell's text as it is shown. The workbook crate
//! gives neither that text nor the fonts and merged cells of this format.

use std::collections::HashMap;

use quick_xml::events::{BytesStart, Event};

use super::archive::{Archive, attribute};
use super::builder::{Builder, damaged};
use crate::base::i18n::Result;
use crate::exchange::spreadsheet::Grid;
use crate::exchange::spreadsheet::grid::within_limits;

#[derive(Clone, Copy, Default)]
struct Style {
    is_struck: Option<bool>,
    is_hidden: bool,
}

#[derive(Clone, Default)]
struct Cell {
    column: usize,
    repeats: usize,
    rows_spanned: u64,
    text: String,
    was_struck: bool,
    paragraphs: usize,
    formula: Option<String>,
    /// This is a number's true value, which its format may round.
    value: Option<f64>,
}

struct Reading {
    builder: Builder,
    styles: HashMap<String, Style>,
    /// This names the style that is being defined.
    defining: String,
    /// Each run of columns has its end, and whether its cells are struck out by default.
    columns: Vec<(usize, bool)>,
    row: u64,
    row_repeats: u64,
    column: usize,
    cells: Vec<Cell>,
    /// This is set inside a cell.
    cell: Option<Cell>,
    /// These say for the cell, and for each span that is open in it, whether it is struck out.
    fonts: Vec<bool>,
    is_in_paragraph: bool,
    merges: Vec<(u64, u64, usize)>,
}

fn count(tag: &BytesStart, name: &str) -> usize {
    attribute(tag, name).and_then(|value| value.parse::<u32>().ok()).unwrap_or(1).max(1) as usize
}

impl Reading {
    fn style(&self, tag: &BytesStart, name: &str) -> Option<Style> {
        self.styles.get(&attribute(tag, name)?).copied()
    }

    /// Takes in a tag, and tells whether all inside it is to be passed over.
    fn open(&mut self, tag: &BytesStart) -> bool {
        match tag.local_name().as_ref() {
            "style" => {
                self.defining = attribute(tag, "name").unwrap_or_default();
                self.styles.insert(
                    self.defining.clone(),
                    self.style(tag, "parent-style-name").unwrap_or_default(),
                );
            }
            "text-properties" | "table-properties" => {
                let style = self.styles.entry(self.defining.clone()).or_default();
                style.is_struck = attribute(tag, "text-line-through-style")
                    .map(|line| line != "none")
                    .or(style.is_struck);
                style.is_hidden |= attribute(tag, "display").as_deref() == Some("false");
            }
            "table" if self.style(tag, "style-name").is_some_and(|style| style.is_hidden) => {
                return true;
            }
            "table" => {
                self.builder.begin_sheet(attribute(tag, "name").unwrap_or_default());
                (self.row, self.columns) = (1, Vec::new());
            }
            "table-column" => {
                let end = self
                    .columns
                    .last()
                    .map_or(0, |&(end, _)| end)
                    .saturating_add(count(tag, "number-columns-repeated"));
                self.columns.push((
                    end,
                    self.style(tag, "default-cell-style-name").and_then(|style| style.is_struck)
                        == Some(true),
                ));
            }
            "table-row" => {
                (self.row_repeats, self.column) = (count(tag, "number-rows-repeated") as u64, 0);
            }
            "table-cell" => self.open_cell(tag),
            "covered-table-cell" => {
                self.column = self.column.saturating_add(count(tag, "number-columns-repeated"));
                return true;
            }
            "annotation" | "frame" | "shapes" | "custom-shape" | "ruby-text"
            | "tracked-changes" | "dde-links" => return true,
            "p" => {
                self.is_in_paragraph = true;
                if let Some(cell) = &mut self.cell {
                    cell.text.extend((cell.paragraphs > 0).then_some('\n'));
                    cell.paragraphs += 1;
                }
            }
            "span" => self.fonts.push(
                self.style(tag, "style-name")
                    .and_then(|style| style.is_struck)
                    .or(self.fonts.last().copied())
                    == Some(true),
            ),
            "s" => self.add_text(&" ".repeat(count(tag, "c").min(100))),
            "tab" => self.add_text("\t"),
            "line-break" => self.add_text("\n"),
            _ => {}
        }
        false
    }

    fn open_cell(&mut self, tag: &BytesStart) {
        let by_column = self
            .columns
            .get(self.columns.partition_point(|&(end, _)| end <= self.column))
            .is_some_and(|&(_, is_struck)| is_struck);
        let own = attribute(tag, "style-name")
            .map(|_| self.style(tag, "style-name").and_then(|style| style.is_struck) == Some(true));
        self.fonts = vec![own.unwrap_or(by_column)];
        self.cell = Some(Cell {
            column: self.column,
            repeats: count(tag, "number-columns-repeated"),
            rows_spanned: count(tag, "number-rows-spanned") as u64,
            formula: attribute(tag, "formula"),
            value: attribute(tag, "value").and_then(|value| value.parse().ok()),
            ..Cell::default()
        });
    }

    fn add_text(&mut self, text: &str) {
        match self.cell.as_mut().filter(|_| self.is_in_paragraph) {
            Some(cell) if self.fonts.last() == Some(&true) => {
                cell.was_struck |= !text.trim().is_empty();
            }
            Some(cell) => cell.text += text,
            None => {}
        }
    }

    fn close(&mut self, name: &str) -> Result<()> {
        match name {
            "style" => self.defining.clear(),
            "span" => drop(self.fonts.pop()),
            "p" => self.is_in_paragraph = false,
            "table-cell" => {
                let Some(cell) = self.cell.take() else { return Ok(()) };
                self.column = self.column.saturating_add(cell.repeats);
                self.cells.extend(
                    (cell.paragraphs > 0 || cell.formula.is_some() || cell.value.is_some())
                        .then_some(cell),
                );
            }
            "table-row" => self.close_row()?,
            "table" => std::mem::take(&mut self.merges)
                .into_iter()
                .try_for_each(|(first, last, column)| self.builder.merge(first..=last, column))?,
            _ => {}
        }
        Ok(())
    }

    fn close_row(&mut self) -> Result<()> {
        let cells = std::mem::take(&mut self.cells);
        for row in (self.row..self.row + self.row_repeats).take_while(|_| !cells.is_empty()) {
            for cell in &cells {
                within_limits(0, cell.column.saturating_add(cell.repeats))?;
                for column in cell.column..cell.column + cell.repeats {
                    if let Some(formula) = &cell.formula {
                        let lacks_result = cell.paragraphs == 0
                            && cell.value.is_none()
                            && !formula.contains("\"\"");
                        self.builder.note_formula(
                            (row, column),
                            formula.trim_start_matches("of:="),
                            lacks_result,
                        )?;
                    }
                    self.builder.put((row, column), cell.shown(), cell.was_struck)?;
                    self.merges.extend((cell.rows_spanned > 1).then_some((
                        row,
                        row + cell.rows_spanned - 1,
                        column,
                    )));
                }
            }
        }
        self.row += self.row_repeats;
        Ok(())
    }
}

impl Cell {
    /// A number goes by its value, unless it is shown with leading zeros, a second decimal or a
    /// hexadecimal mark. So neither rounding nor a local decimal comma changes it.
    fn shown(&self) -> String {
        let text = self.text.trim();
        let is_marked = |value: f64| {
            text.contains(['H', 'h', 'x', 'X', 'Ｈ'])
                || (text.parse() == Ok(value) && (text.starts_with('0') || value.fract() != 0.0))
        };
        match self.value {
            Some(value) if !self.was_struck && !is_marked(value) => {
                crate::base::text::decimal(value)
            }
            _ => self.text.clone(),
        }
    }
}

pub fn read(archive: &Archive) -> Result<Vec<Grid>> {
    let mut reading = Reading {
        builder: Builder::new(),
        styles: HashMap::new(),
        defining: String::new(),
        columns: Vec::new(),
        row: 1,
        row_repeats: 1,
        column: 0,
        cells: Vec::new(),
        cell: None,
        fonts: Vec::new(),
        is_in_paragraph: false,
        merges: Vec::new(),
    };
    for xml in ["styles.xml", "content.xml"].into_iter().filter_map(|name| archive.text(name)) {
        let mut reader = quick_xml::Reader::from_str(xml);
        reader.config_mut().expand_empty_elements = true;
        loop {
            match reader.read_event().map_err(damaged)? {
                Event::Start(tag) if reading.open(&tag) => {
                    reader.read_to_end(tag.name()).map_err(damaged)?;
                }
                Event::End(tag) => reading.close(tag.local_name().as_ref())?,
                Event::Text(text) => reading.add_text(&text.xml10_content()),
                Event::GeneralRef(name) => reading.add_text(
                    &quick_xml::escape::unescape(&format!("&{};", name.xml10_content()))
                        .map_err(damaged)?,
                ),
                Event::Eof => break,
                _ => {}
            }
        }
    }
    Ok(reading.builder.finish())
}
