//! What a sheet says of its numbers away from their headings: in its name, a title, a footnote or a
//! column of units. Such a remark may be about any column, so it only raises a question.

use super::heading::{contains_term, is_term};
use super::{Field, Table};
use crate::base::text::excerpt;

#[derive(Default)]
pub struct Asides {
    hexadecimal: Option<String>,
    /// This remark speaks of bytes or bits.
    pub other_unit: Option<String>,
}

impl Asides {
    pub fn of(table: &Table) -> Self {
        // A text file's name is about the file, and not about its numbers.
        let name = Some(&table.grid.name[..]).filter(|_| !table.is_text);
        let (layout, mut texts) = (&table.layout, Vec::from_iter(name));
        let is_heading =
            |text: &str| layout.columns.iter().any(|heading| heading.text.contains(text));
        let unit_columns = (0..layout.columns.len())
            .filter(|&column| is_term(&layout.columns[column].text, "column-unit"));
        let (unit_columns, mut unit_cell): (Vec<usize>, _) = (unit_columns.collect(), None);
        for row in &table.grid.rows {
            let cells = row.cells.iter().map(|cell| cell.trim()).filter(|cell| !cell.is_empty());
            let is_apart = !layout.rows.contains(&row.number)
                || cells.clone().count() == 1
                || table.skipped.contains(&row.number);
            texts.extend(cells.filter(|cell| is_apart && cell.len() < 400 && !is_heading(cell)));
            // An interlock list's units are those of its signals' values.
            let mut units = unit_columns
                .iter()
                .map(|&column| row.cell(column))
                .filter(|_| layout.areas().contains(&true));
            unit_cell = unit_cell.or_else(|| {
                units.find(|cell| is_term(cell, "headings-bytes") || is_term(cell, "headings-bits"))
            });
        }
        let names_unit = |text: &&str| {
            contains_term(text, "headings-bytes")
                || (contains_term(text, "column-unit") && contains_term(text, "headings-bits"))
        };
        Self {
            hexadecimal: texts
                .iter()
                .copied()
                .find(|text| contains_term(text, "headings-hex"))
                .map(str::to_owned),
            other_unit: texts.into_iter().find(names_unit).or(unit_cell).map(excerpt),
        }
    }

    /// Gives the remark by which a field may be hexadecimal. One that speaks only of addresses
    /// leaves the sizes alone.
    pub fn hexadecimal(&self, field: Field) -> Option<String> {
        let is_of_sizes = |text: &str| {
            contains_term(text, "headings-size") || !contains_term(text, "headings-range")
        };
        self.hexadecimal
            .as_deref()
            .filter(|text| field.is_address() || is_of_sizes(text))
            .map(excerpt)
    }
}
