//! Where a sheet's head is, and what each of its columns holds.

use std::ops::RangeInclusive;

use super::{Content, Field};
use crate::device::flnet::NODE;
use crate::i18n::Msg;
use crate::project::signals::Part;
use crate::spreadsheet::Row;
use crate::text::excerpt;

/// Title rows are passed over up to here.
pub const HEAD_WITHIN: usize = 50;

#[derive(Clone, Debug, PartialEq)]
pub struct Heading {
    pub text: String,
    pub field: Option<Field>,
    /// What the user must settle before the column is read.
    pub doubt: Option<Msg>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Layout {
    pub content: Content,
    /// The numbers of the rows to read.
    pub rows: RangeInclusive<u64>,
    pub columns: Vec<Heading>,
}

impl Layout {
    /// The head is the row, or the pair of rows, in which the most is understood.
    pub fn find(rows: &[Row], only: Option<Content>) -> Self {
        let last = rows.last().map_or(0, |row| row.number);
        let mut best = Self {
            content: only.unwrap_or(Content::Nodes),
            rows: rows.first().map_or(1, |row| row.number)..=last,
            columns: Vec::new(),
        };
        for (index, row) in rows.iter().enumerate().take(HEAD_WITHIN) {
            for content in Content::ALL.into_iter().filter(|&content| only.is_none_or(|only| only == content)) {
                let single = (row.number, (0..row.cells.len()).map(|column| row.cell(column).to_owned()).collect());
                let double = rows.get(index + 1).map(|lower| (lower.number, stacked(content, row, lower)));
                for (number, texts) in [single].into_iter().chain(double) {
                    let heading = |text: String| Heading { field: content.field_named(&text), text, doubt: None };
                    let layout =
                        Self { content, rows: number + 1..=last, columns: texts.into_iter().map(heading).collect() };
                    if layout.understood() > best.understood() {
                        best = layout;
                    }
                }
            }
        }
        for heading in &mut best.columns {
            let unit = heading.field.and_then(|field| field.unit_against(&heading.text));
            heading.doubt = unit.map(|unit| msg!("table-other-unit", column = excerpt(&heading.text), unit = unit));
        }
        best
    }

    /// How many different fields it has, if one of them says what a row is about.
    pub fn understood(&self) -> usize {
        let mut keys: Vec<&str> = self.columns.iter().filter_map(|heading| heading.field).map(Field::key).collect();
        keys.sort_unstable();
        keys.dedup();
        let is_enough = match self.content {
            Content::Nodes => keys.len() > 1 || keys == [NODE.key] || (keys.len() == 1 && self.columns.len() == 1),
            Content::Signals => keys.contains(&Part::Address.key()),
        };
        if is_enough { keys.len() } else { 0 }
    }

    pub fn column_of(&self, field: Field) -> Option<usize> {
        self.columns.iter().position(|heading| heading.field == Some(field))
    }

    /// The user's word on a column. No other column keeps that field.
    pub fn assign(&mut self, column: usize, field: Option<Field>) {
        for other in self.columns.iter_mut().filter(|other| field.is_some() && other.field == field) {
            (other.field, other.doubt) = (None, None);
        }
        if let Some(heading) = self.columns.get_mut(column) {
            (heading.field, heading.doubt) = (field, None);
        }
    }
}

/// The headings of two rows in which a merged cell above, such as "Area 1", spans several below.
fn stacked(content: Content, upper: &Row, lower: &Row) -> Vec<String> {
    let mut spanning = "";
    let heading = |column: usize| {
        let (above, below) = (upper.cell(column), lower.cell(column));
        spanning = if above.is_empty() { spanning } else { above };
        let both = format!("{} {}", excerpt(spanning), excerpt(below));
        match below {
            "" => above.to_owned(),
            _ if content.field_named(&both).is_some() => both,
            _ => excerpt(below),
        }
    };
    (0..upper.cells.len().max(lower.cells.len())).map(heading).collect()
}
