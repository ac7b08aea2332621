//! A table's rows as values. A number out of range is a design mistake and is left to the checker.
//! A number that cannot be read is a mistake in the table.

use super::field::stated_base;
use super::numbers::{self, Base};
use super::{COLUMNS, Column, Field, Table};
use crate::base::i18n::{Lang, Msg, Result};
use crate::base::text::{excerpt, narrow, parse_address};
use crate::device::ethernet::{IP, MASK};
use crate::device::flnet::{NODE, SIZE, START, SUBNET};
use crate::device::{Kind, Model, Setting, model_named};
use crate::exchange::spreadsheet::Row;
use crate::project::NetworkKind;

/// This stands for no value, where an empty cell would stand for the default.
pub const BLANK: &str = "(blank)";

/// Why a table cannot be imported as it is.
#[derive(Clone, Debug)]
pub struct Refusal {
    pub text: Msg,
    /// These are the row number and the column of the cell at fault.
    pub cell: Option<(u64, usize)>,
    pub question: Option<Question>,
}

/// What the user can settle without changing the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    Base,
    Column,
}

impl From<Msg> for Refusal {
    fn from(text: Msg) -> Self {
        Self { text, cell: None, question: None }
    }
}

pub struct Records<'a> {
    table: &'a Table,
    bases: Vec<Base>,
}

#[derive(Clone, Copy)]
pub struct Record<'a> {
    records: &'a Records<'a>,
    row: &'a Row,
}

impl<'a> Records<'a> {
    /// Prepares a table for reading. `base` settles the addresses, and any sizes that are in doubt.
    pub fn of(table: &'a Table, base: Option<Base>) -> Result<Self, Refusal> {
        let (layout, mut records) = (&table.layout, Self { table, bases: Vec::new() });
        let about_column =
            |text: Msg| Refusal { text, cell: None, question: Some(Question::Column) };
        if layout.columns.iter().all(|heading| heading.field.is_none()) {
            return Err(about_column(msg!(
                "table-no-header",
                header = COLUMNS.map(Column::key).join(",")
            )));
        }
        for (column, heading) in layout.columns.iter().enumerate() {
            let about_column =
                |text: Msg| Refusal { cell: Some((0, column)), ..about_column(text) };
            heading.doubt.clone().map_or(Ok(()), |doubt| Err(about_column(doubt)))?;
            let first = heading.field.and_then(|field| Some((field, layout.column_of(field)?)));
            if let Some((field, first)) = first.filter(|&(_, first)| first != column) {
                let [one, other] = [first, column].map(|column| table.column_name(column));
                return Err(about_column(msg!(
                    "table-column-twice",
                    one = one,
                    other = other,
                    field = field.title()
                )));
            }
            let memory = heading.field.filter(|field| field.is_memory());
            let doubtful = memory.and_then(|_| {
                records.iter().find(|record| numbers::is_ambiguous(record.row.cell(column)))
            });
            let base = stated_base(&heading.text)
                .or(base.filter(|_| doubtful.is_some() || memory.is_some_and(Field::is_address)));
            if let Some(record) = doubtful.filter(|_| base.is_none()) {
                let refusal =
                    record.refuse_column(column, numbers::ambiguity(record.row.cell(column)));
                return Err(Refusal { question: Some(Question::Base), ..refusal });
            }
            records.bases.push(base.unwrap_or(Base::Decimal));
        }
        Ok(records)
    }

    /// Gives the rows, except those that hold nothing to import and those that repeat the head.
    pub fn iter(&'a self) -> impl Iterator<Item = Record<'a>> {
        let layout = &self.table.layout;
        let is_data = |row: &&Row| {
            let mut read =
                layout.columns.iter().enumerate().filter(|(_, heading)| heading.field.is_some());
            layout.rows.contains(&row.number)
                && read.clone().any(|(column, _)| !row.cell(column).is_empty())
                && read.any(|(column, heading)| row.cell(column) != heading.text)
        };
        self.table.grid.rows.iter().filter(is_data).map(|row| Record { records: self, row })
    }
}

impl Record<'_> {
    pub fn number(&self) -> u64 {
        self.row.number
    }

    fn column(&self, field: Field) -> Option<usize> {
        self.records.table.layout.column_of(field)
    }

    pub fn has_column(&self, field: Field) -> bool {
        self.column(field).is_some()
    }

    /// Gives the field's cell, or `None` if it is empty or missing.
    pub fn text(&self, field: Field) -> Option<&str> {
        Some(self.row.cell(self.column(field)?)).filter(|cell| !cell.is_empty())
    }

    fn refuse_column(&self, column: usize, problem: Msg) -> Refusal {
        let text = msg!(
            "table-cell",
            row = self.row.number,
            column = self.records.table.column_name(column),
            problem = problem
        );
        Refusal { text, cell: Some((self.row.number, column)), question: None }
    }

    pub fn refuse(&self, field: Field, problem: Msg) -> Refusal {
        self.refuse_column(self.column(field).unwrap_or(0), problem)
    }

    fn numeric<T>(
        &self,
        field: Field,
        read: fn(&str, Base) -> Result<T>,
    ) -> Result<Option<T>, Refusal> {
        let cell = self
            .text(field)
            .filter(|cell| !numbers::is_nothing(cell) && *cell != BLANK)
            .zip(self.column(field));
        cell.map(|(cell, column)| {
            read(cell, self.records.bases[column]).map_err(|problem| self.refuse(field, problem))
        })
        .transpose()
    }

    pub fn whole_number(&self, field: Field) -> Result<Option<i64>, Refusal> {
        self.numeric(field, numbers::number)
    }

    pub fn model(&self) -> Result<Option<Model>, Refusal> {
        let model = self
            .text(Field::Model)
            .map(model_named)
            .transpose()
            .map_err(|problem| self.refuse(Field::Model, problem))?;
        Ok(model.map(|model| {
            model
                .on_ethernet()
                .filter(|_| {
                    self.kind() == NetworkKind::Ethernet
                        && self.text(Field::Setting(MASK.key)).is_some()
                })
                .unwrap_or(model)
        }))
    }

    /// Gives the kind of network that the row belongs to, judged by its cells alone.
    pub fn kind(&self) -> NetworkKind {
        let has = |field: Field| self.text(field).is_some();
        let mut fields =
            self.records.table.layout.columns.iter().filter_map(|heading| heading.field);
        let is_on_ring =
            has(Field::Setting(NODE.key)) || fields.any(|field| field.is_memory() && has(field));
        if !is_on_ring && has(Field::Setting(IP.key)) {
            NetworkKind::Ethernet
        } else {
            NetworkKind::FlNet
        }
    }

    /// Gives the row's settings as they would be typed into a sheet of this model. The columns that
    /// the model has no place for go into `unused`.
    pub fn settings(
        &self,
        model: Model,
        unused: &mut Vec<usize>,
    ) -> Result<Vec<(&'static str, String)>, Refusal> {
        let (mut values, is_on_ring) = (Vec::new(), model.flnet().is_some());
        for (column, heading) in self.records.table.layout.columns.iter().enumerate() {
            let Some(field) = heading.field.filter(|_| !self.row.cell(column).is_empty()) else {
                continue;
            };
            match model.settings().iter().find(|setting| field == Field::Setting(setting.key)) {
                Some(setting) => values.extend(
                    self.setting(setting, self.row.cell(column))?.map(|value| (setting.key, value)),
                ),
                None if matches!(field, Field::Model | Field::Network) => {}
                None if is_on_ring && (field.is_memory() || field == Field::Setting(IP.key)) => {}
                None => unused.push(column),
            }
        }
        if is_on_ring {
            self.add_implied(&mut values)?;
        }
        Ok(values)
    }

    fn setting(&self, setting: &Setting, cell: &str) -> Result<Option<String>, Refusal> {
        Ok(match setting.kind {
            _ if cell == BLANK => Some(String::new()),
            _ if SIZE.iter().any(|size| size.key == setting.key) && numbers::is_nothing(cell) => {
                Some("0".to_owned())
            }
            Kind::Number { .. } => {
                self.whole_number(Field::Setting(setting.key))?.map(|number| number.to_string())
            }
            Kind::Choice(choices) => {
                let is_meant = |name: &str| narrow(name).eq_ignore_ascii_case(&narrow(cell));
                let by_label = || {
                    choices.iter().find(|choice| {
                        Lang::ALL.iter().any(|lang| is_meant(&lang.scope(|| t!(choice.label))))
                    })
                };
                Some(
                    choices
                        .iter()
                        .find(|choice| is_meant(choice.id))
                        .or_else(by_label)
                        .map_or(cell, |choice| choice.id)
                        .to_owned(),
                )
            }
            _ => Some(cell.to_owned()),
        })
    }

    /// Adds what follows from a range, a last word or a whole address. It must agree with any cell
    /// that says the same.
    fn add_implied(&self, values: &mut Vec<(&'static str, String)>) -> Result<(), Refusal> {
        let mut imply = |from: Field, setting: &Setting, value: String| match values
            .iter()
            .find(|(key, _)| *key == setting.key)
        {
            Some((_, stated)) if narrow(stated) != value => {
                let cell = excerpt(self.text(from).unwrap_or_default());
                Err(self.refuse(
                    from,
                    msg!(
                        "table-disagrees",
                        value = cell,
                        setting = setting.title(),
                        stated = excerpt(stated)
                    ),
                ))
            }
            Some(_) => Ok(()),
            None => {
                values.push((setting.key, value));
                Ok(())
            }
        };
        for area in 0..2 {
            let (range, end) = (Field::Range(area), Field::End(area));
            if self.text(range).is_some_and(numbers::is_nothing) {
                imply(range, &SIZE[area], "0".to_owned())?;
            }
            let by_end = match (
                self.whole_number(Field::Setting(START[area].key))?,
                self.whole_number(end)?,
            ) {
                (Some(first), Some(last)) if first <= last => Some([first, last]),
                (_, Some(_)) => {
                    return Err(self.refuse(
                        end,
                        msg!("table-bad-end", value = excerpt(self.text(end).unwrap_or_default())),
                    ));
                }
                _ => None,
            };
            for (from, ends) in [(range, self.numeric(range, numbers::range)?), (end, by_end)] {
                let Some([first, last]) = ends else { continue };
                imply(from, &START[area], first.to_string())?;
                imply(from, &SIZE[area], last.saturating_sub(first).saturating_add(1).to_string())?;
            }
        }
        let address = Field::Setting(IP.key);
        if let Some(cell) = self.text(address) {
            let unfit =
                || self.refuse(address, msg!("table-not-an-address", value = excerpt(cell)));
            let [a, b, c, number] = parse_address(&narrow(cell)).ok_or_else(unfit)?.octets();
            imply(address, &SUBNET, format!("{a}.{b}.{c}"))?;
            imply(address, &NODE, number.to_string())?;
        }
        Ok(())
    }
}
