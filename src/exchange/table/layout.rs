//! Where a sheet's head is, and what each of its columns holds.

use std::ops::RangeInclusive;

use super::heading::{area_mentioned, is_counter, is_octal, split_note};
use super::numbers::Unit;
use super::{Content, Field};
use crate::base::i18n::Msg;
use crate::base::text::{excerpt, narrow};
use crate::device::ethernet::IP;
use crate::device::flnet::NODE;
use crate::device::{COMMENT, NAME};
use crate::exchange::spreadsheet::Row;
use crate::project::interlock::InterlockPart;

/// The head must be within this many rows. Title rows before it are passed over.
pub const HEAD_WITHIN: usize = 50;

/// What the user must settle before a column is read.
#[derive(Clone, Debug, PartialEq)]
pub enum Doubt {
    Field(Msg),
    Unit(Msg),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Heading {
    pub text: String,
    pub field: Option<Field>,
    pub doubt: Option<Doubt>,
    /// The user has said that the numbers are in this unit.
    pub unit: Option<Unit>,
    /// The user has left the column out, even if a node's name heads it.
    pub is_ignored: bool,
}

impl Heading {
    /// Gives the units that its numbers can have.
    pub fn units(&self) -> &'static [Unit] {
        self.field.and_then(Field::units).map_or(&[], |(_, units)| units)
    }

    pub fn set_unit(&mut self, unit: Unit) {
        self.unit = Some(unit);
        self.doubt.take_if(|doubt| matches!(doubt, Doubt::Unit(_)));
    }

    fn own_doubt(&self) -> Option<Doubt> {
        let field = self.field?;
        if field.has_base() && is_octal(&self.text) {
            return Some(Doubt::Field(msg!("table-octal", column = excerpt(&self.text))));
        }
        field.unit_doubt(&self.text).map(Doubt::Unit)
    }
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
    /// understood. A title above it, or the sheet's name, may say which area it is about.
    pub fn find(rows: &[Row], only: Option<Content>, sheet: &str) -> Self {
        let mut area = area_mentioned(sheet);
        let last = rows.last().map_or(0, |row| row.number);
        let mut best = Self {
            content: only.unwrap_or(Content::Nodes),
            rows: rows.first().map_or(1, |row| row.number)..=last,
            columns: Vec::new(),
        };
        for (index, row) in rows.iter().enumerate().take(HEAD_WITHIN) {
            area = area_title(row).or(area);
            for content in
                Content::ALL.into_iter().filter(|&content| only.is_none_or(|only| only == content))
            {
                let single: (u64, Vec<String>) = (
                    row.number,
                    (0..row.cells.len()).map(|column| row.cell(column).to_owned()).collect(),
                );
                let double =
                    rows.get(index + 1).map(|lower| (lower.number, stacked(content, row, lower)));
                let single =
                    Some(single).filter(|_| !rows.get(index + 1).is_some_and(has_only_remarks));
                for (number, texts) in single.into_iter().chain(double) {
                    let names_area = texts
                        .iter()
                        .any(|text| Content::Nodes.field_named(text) == Some(Field::Area));
                    let area = if names_area { Some(0) } else { area };
                    let heading = |text: String| Heading {
                        field: content.field_in_area(&text, area),
                        text,
                        ..Heading::default()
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
            heading.doubt = heading.own_doubt();
        }
        let is_numbered =
            [NODE.key, IP.key].iter().any(|key| best.column_of(Field::Setting(key)).is_some());
        if best.content == Content::Nodes && !is_numbered && best.understood() > 0 {
            for heading in best.columns.iter_mut().filter(|heading| is_counter(&heading.text)) {
                heading.doubt =
                    Some(Doubt::Field(msg!("table-counter", column = excerpt(&heading.text))));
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
        let has = |wanted: &[&str]| wanted.iter().all(|key| keys.contains(key));
        // A sender marks an interlock list, however much of it could be another table too.
        match self.content {
            Content::Nodes
                if keys.len() > 1
                    || keys == [NODE.key]
                    || (keys.len() == 1 && self.columns.len() == 1) =>
            {
                keys.len()
            }
            Content::Transfers if has(&["transfer", "sender", "from", "receiver"]) => {
                keys.len() + 20
            }
            Content::Interlocks
                if self.has_own_heading(InterlockPart::Sender)
                    && (has(&["signal"]) || has(&["offset"])) =>
            {
                keys.len() + 10
            }
            Content::Interlocks
                if self.has_own_heading(InterlockPart::Name)
                    && (has(&["sender"])
                        || has(&["readers"])
                        || (has(&["offset"]) && !has(&["address"]))) =>
            {
                keys.len() + 10
            }
            Content::Interlocks if has(&["signal", "address"]) => 1,
            Content::Signals if has(&["address"]) => keys.len(),
            _ => 0,
        }
    }

    /// Tells whether a column has a heading that no node table could have, as "Name" or "From" could.
    fn has_own_heading(&self, part: InterlockPart) -> bool {
        let column = self.column_of(Field::Interlock(part));
        column.is_some_and(|column| {
            Content::Nodes.field_in_area(&self.columns[column].text, Some(0)).is_none()
        })
    }

    /// Tells for each area whether a column is about it.
    pub fn areas(&self) -> [bool; 2] {
        let has = |area: usize| {
            self.columns.iter().any(|heading| heading.field.and_then(Field::area) == Some(area))
        };
        if self.column_of(Field::Area).is_some() { [has(0) || has(1); 2] } else { [has(0), has(1)] }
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
            *heading = Heading {
                text: std::mem::take(&mut heading.text),
                field,
                is_ignored: field.is_none(),
                ..Heading::default()
            };
        }
    }
}

/// Tells whether a row has only remarks in brackets, which belong to the headings above it.
fn has_only_remarks(row: &Row) -> bool {
    let mut cells = row
        .cells
        .iter()
        .map(|cell| split_note(cell))
        .filter(|(words, note)| !words.is_empty() || !note.is_empty())
        .peekable();
    cells.peek().is_some() && cells.all(|(words, _)| words.is_empty())
}

/// Gives the area that a row names, if it is a title with nothing else in it.
pub fn area_title(row: &Row) -> Option<usize> {
    let mut cells = row.cells.iter().filter(|cell| !cell.trim().is_empty());
    area_mentioned(cells.next().filter(|_| cells.next().is_none())?)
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
