//! Where a sheet's head is, and what each of its columns holds.

use std::ops::RangeInclusive;

use super::field::is_counter;
use super::{Content, Field};
use crate::base::i18n::Msg;
use crate::base::text::{excerpt, narrow};
use crate::device::ethernet::IP;
use crate::device::flnet::NODE;
use crate::device::{COMMENT, NAME};
use crate::exchange::spreadsheet::Row;
use crate::project::signals::Part;

/// The head must be within this many rows. Title rows before it are passed over.
pub const HEAD_WITHIN: usize = 50;

#[derive(Clone, Debug, PartialEq)]
pub struct Heading {
    pub text: String,
    pub field: Option<Field>,
    /// The user must settle this before the column is read.
    pub doubt: Option<Msg>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Layout {
    pub content: Content,
    /// The rows with these numbers are read.
    pub rows: RangeInclusive<u64>,
    pub columns: Vec<Heading>,
}

impl Layout {
    /// Finds the layout of a sheet. The head is the row, or the pair of rows, in which the most is
    /// understood.
    pub fn find(rows: &[Row], only: Option<Content>) -> Self {
        let last = rows.last().map_or(0, |row| row.number);
        let mut best = Self {
            content: only.unwrap_or(Content::Nodes),
            rows: rows.first().map_or(1, |row| row.number)..=last,
            columns: Vec::new(),
        };
        for (index, row) in rows.iter().enumerate().take(HEAD_WITHIN) {
            for content in
                Content::ALL.into_iter().filter(|&content| only.is_none_or(|only| only == content))
            {
                let single = (
                    row.number,
                    (0..row.cells.len()).map(|column| row.cell(column).to_owned()).collect(),
                );
                let double =
                    rows.get(index + 1).map(|lower| (lower.number, stacked(content, row, lower)));
                for (number, texts) in [single].into_iter().chain(double) {
                    let heading = |text: String| Heading {
                        field: content.field_named(&text),
                        text,
                        doubt: None,
                    };
                    let layout = Self {
                        content,
                        rows: number + 1..=last,
                        columns: texts.into_iter().map(heading).collect(),
                    };
                    if layout.understood() > best.understood() {
                        best = layout;
                    }
                }
            }
        }
        best.settle_rivals();
        for heading in &mut best.columns {
            let unit = heading.field.and_then(|field| field.unit_against(&heading.text));
            heading.doubt = unit
                .map(|unit| msg!("table-other-unit", column = excerpt(&heading.text), unit = unit));
        }
        let is_numbered =
            [NODE.key, IP.key].iter().any(|key| best.column_of(Field::Setting(key)).is_some());
        if best.content == Content::Nodes && !is_numbered && best.understood() > 0 {
            for heading in best.columns.iter_mut().filter(|heading| is_counter(&heading.text)) {
                heading.doubt = Some(msg!("table-counter", column = excerpt(&heading.text)));
            }
        }
        best
    }

    /// Settles columns that claim the same field. A column under our own key wins over those under
    /// other words for it.
    fn settle_rivals(&mut self) {
        let is_key = |heading: &Heading| {
            heading
                .field
                .is_some_and(|field| field.key().eq_ignore_ascii_case(&narrow(&heading.text)))
        };
        let keyed: Vec<Option<Field>> = self
            .columns
            .iter()
            .filter(|heading| is_key(heading))
            .map(|heading| heading.field)
            .collect();
        self.columns
            .iter_mut()
            .filter(|heading| !is_key(heading) && keyed.contains(&heading.field))
            .for_each(|heading| heading.field = None);
    }

    /// Counts the layout's different fields, provided that one of them says what a row is about.
    pub fn understood(&self) -> usize {
        let mut keys: Vec<&str> =
            self.columns.iter().filter_map(|heading| heading.field).map(Field::key).collect();
        keys.sort_unstable();
        keys.dedup();
        let is_enough = match self.content {
            Content::Nodes => {
                keys.len() > 1 || keys == [NODE.key] || (keys.len() == 1 && self.columns.len() == 1)
            }
            Content::Signals => keys.contains(&Part::Address.key()),
        };
        if is_enough { keys.len() } else { 0 }
    }

    /// Tells whether there is a field besides names and remarks. Those alone could be any list,
    /// such as a document's revisions.
    pub fn is_about_a_cell(&self) -> bool {
        let is_general = |field: Field| [NAME.key, COMMENT.key].contains(&field.key());
        self.columns.iter().filter_map(|heading| heading.field).any(|field| !is_general(field))
    }

    pub fn column_of(&self, field: Field) -> Option<usize> {
        self.columns.iter().position(|heading| heading.field == Some(field))
    }

    /// Gives a column the field that the user chose. No other column keeps that field.
    pub fn assign(&mut self, column: usize, field: Option<Field>) {
        for other in self.columns.iter_mut().filter(|other| field.is_some() && other.field == field)
        {
            (other.field, other.doubt) = (None, None);
        }
        if let Some(heading) = self.columns.get_mut(column) {
            (heading.field, heading.doubt) = (field, None);
        }
    }
}

/// Tells whether most of a row's cells, and at least two, are headings.
pub fn is_head(row: &Row) -> bool {
    let cells = || row.cells.iter().map(|cell| cell.trim()).filter(|cell| !cell.is_empty());
    let is_mostly = |content: Content| {
        cells().filter(|cell| content.field_named(cell).is_some()).count() * 2
            > cells().count().max(2)
    };
    !cells().any(|cell| cell.starts_with(|c: char| c.is_ascii_digit()))
        && Content::ALL.into_iter().any(is_mostly)
}

/// Gives the headings of two rows in which a merged cell above, such as "Area 1", spans several
/// below.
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
