//! A table's rows as values. A number out of range is a design mistake and is left to the checker.
//! A number that cannot be read is a mistake in the table.

use super::Field;
use super::heading::{self, area_mentioned};
use super::models::{Product, identify};
use super::numbers::{self, Base, Unit};
use super::refusal::{Question, Refusal};
use super::rows::Rows;
use crate::base::i18n::{Lang, Msg, Result};
use crate::base::text::{excerpt, narrow, parse_address};
use crate::device::ethernet::{IP, MASK};
use crate::device::flnet::{NODE, SIZE, START, SUBNET};
use crate::device::{Kind, Model, Setting};
use crate::exchange::spreadsheet::Row;
use crate::project::NetworkKind;
use crate::project::interlock::area_named;

/// This stands for no value, where an empty cell would stand for the default.
pub const BLANK: &str = "(blank)";

#[derive(Clone, Copy)]
pub struct Record<'a> {
    pub rows: &'a Rows<'a>,
    pub row: &'a Row,
}

pub fn records<'a>(rows: &'a Rows) -> impl Iterator<Item = Record<'a>> {
    rows.rows.iter().map(move |row| Record { rows, row })
}

impl Record<'_> {
    /// Gives the row as the user knows it.
    pub fn name(&self) -> String {
        self.rows.table.row_name(self.row.number)
    }

    /// Gives the area that the row's own cell names, in a table with a row for each area.
    pub fn area(&self) -> Option<usize> {
        let cell = self.text(Field::Area)?;
        let by_kind = ["headings-bits", "headings-words"]
            .into_iter()
            .position(|key| heading::is_term(cell, key));
        area_named(cell).map(|area| area.index()).or_else(|| area_mentioned(cell)).or(by_kind)
    }

    /// Gives what a column holds in this row.
    fn field(&self, column: usize) -> Option<Field> {
        let field = self.rows.table.layout.columns[column].field?;
        Some(if field.is_memory() {
            self.area().map_or(field, |area| field.in_area(area))
        } else {
            field
        })
    }

    fn columns(&self) -> std::ops::Range<usize> {
        0..self.rows.table.layout.columns.len()
    }

    fn column(&self, field: Field) -> Option<usize> {
        if field.is_memory() {
            self.columns().find(|&column| self.field(column) == Some(field))
        } else {
            self.rows.table.layout.column_of(field)
        }
    }

    pub fn has_column(&self, field: Field) -> bool {
        self.column(field).is_some()
    }

    /// Gives the field's cell, or `None` if it is empty or missing.
    pub fn text(&self, field: Field) -> Option<&str> {
        Some(self.row.cell(self.column(field)?)).filter(|cell| !cell.is_empty())
    }

    /// Gives the fields whose cells hold anything.
    pub fn filled(&self) -> impl Iterator<Item = Field> {
        self.columns()
            .filter(|&column| !self.row.cell(column).is_empty())
            .filter_map(|column| self.field(column))
    }

    /// Tells whether a field's cell is merged with the one above.
    pub fn is_merged(&self, field: Field) -> bool {
        self.column(field).is_some_and(|column| {
            self.rows.table.grid.marks.merged.contains(&(self.row.number, column))
        })
    }

    pub fn refuse_column(&self, column: usize, problem: Msg) -> Refusal {
        let cell = (self.row.number, column);
        Refusal { cell: Some(cell), ..self.rows.table.in_cell(cell, problem).into() }
    }

    pub fn refuse(&self, field: Field, problem: Msg) -> Refusal {
        self.refuse_column(self.column(field).unwrap_or(0), problem)
    }

    /// Gives a field's base, and the unit of its cells if the user has named one.
    pub fn notation(&self, field: Field) -> (Base, Option<Unit>) {
        self.column(field).map_or((Base::Decimal, None), |column| {
            (self.rows.bases[column], self.rows.table.layout.columns[column].unit)
        })
    }

    fn numeric(&self, field: Field) -> Option<&str> {
        self.text(field).filter(|cell| !numbers::is_nothing(cell) && *cell != BLANK)
    }

    /// Converts a number to the field's own unit. An end lies before the next unit's start.
    fn in_own_unit(
        &self,
        field: Field,
        number: f64,
        unit: Option<Unit>,
        is_end: bool,
    ) -> Result<i64, Refusal> {
        let (Some(unit), Some((own, _))) = (unit, field.units()) else { return Ok(number as i64) };
        let converted = numbers::convert(number + f64::from(u8::from(is_end)), unit, own)
            .map(|number| number.saturating_sub(is_end.into()));
        converted.ok_or_else(|| {
            self.refuse(
                field,
                msg!(
                    "table-not-whole",
                    value = excerpt(self.text(field).unwrap_or_default()),
                    unit = own.label()
                ),
            )
        })
    }

    pub fn whole_number(&self, field: Field) -> Result<Option<i64>, Refusal> {
        let (Some(cell), (base, unit)) = (self.numeric(field), self.notation(field)) else {
            return Ok(None);
        };
        let is_time = field.units().is_some() && !field.has_base();
        if let Some(bits) = heading::amount(cell).filter(|_| field.is_memory()) {
            return self.in_own_unit(field, bits as f64, Some(Unit::OF_MEMORY[2]), false).map(Some);
        }
        let (number, unit) =
            match (numbers::number(cell, base), heading::time(cell), narrow(cell).parse::<f64>()) {
                (Ok(number), ..) if unit.is_none() => return Ok(Some(number)),
                (Ok(number), ..) => (number as f64, unit),
                (_, Some(micros), _)
                    if is_time && narrow(cell).starts_with(|c: char| c.is_ascii_digit()) =>
                {
                    (micros as f64, Some(Unit::OF_TIME[0]))
                }
                (.., Ok(number)) if is_time && unit.is_some() => (number, unit),
                (Err(problem), ..) => return Err(self.refuse(field, problem)),
            };
        self.in_own_unit(field, number, unit, matches!(field, Field::End(_))).map(Some)
    }

    fn range(&self, field: Field) -> Result<Option<[i64; 2]>, Refusal> {
        let (Some(cell), (base, unit)) = (self.numeric(field), self.notation(field)) else {
            return Ok(None);
        };
        let [first, last] =
            numbers::range(cell, base).map_err(|problem| self.refuse(field, problem))?;
        Ok(Some([
            self.in_own_unit(field, first as f64, unit, false)?,
            self.in_own_unit(field, last as f64, unit, true)?,
        ]))
    }

    /// Finds every number of the row that cannot be read.
    pub fn bad_numbers(&self) -> Vec<Refusal> {
        let check = |field: Field| match field {
            Field::Range(_) => self.range(field).err(),
            _ if field.units().is_some() || field == Field::Setting(NODE.key) => {
                self.whole_number(field).err()
            }
            _ => None,
        };
        self.filled().filter_map(check).collect()
    }

    /// Gives the row's model, and the cell's text if that names another vendor's product.
    pub fn model(&self) -> Result<Option<(Model, Option<&str>)>, Refusal> {
        let Some(cell) = self.text(Field::Model).filter(|cell| !numbers::is_nothing(cell)) else {
            return Ok(None);
        };
        let is_plain = |model: Model| model.name() == NetworkKind::FlNet.plain_model().name();
        let ask = |key, model: Model| {
            self.refuse(Field::Model, msg!(key, value = excerpt(cell), model = model.name()))
                .asking(Question::Model(model.name()))
        };
        let chosen = self
            .rows
            .table
            .models
            .iter()
            .rfind(|(text, _)| narrow(text).eq_ignore_ascii_case(&narrow(cell)));
        let (model, is_other) = match (chosen, identify(cell)) {
            (Some(&(_, model)), _) => (model, is_plain(model)),
            (_, Product::Known(model)) => (model, false),
            (_, Product::Near(model)) => return Err(ask("table-near-model", model)),
            (_, Product::Other) if self.kind() == NetworkKind::FlNet => {
                (NetworkKind::FlNet.plain_model(), true)
            }
            (_, Product::Other) => {
                return Err(ask("table-other-model", NetworkKind::Ethernet.plain_model()));
            }
        };
        let on_ethernet = model.on_ethernet().filter(|_| {
            self.kind() == NetworkKind::Ethernet && self.text(Field::Setting(MASK.key)).is_some()
        });
        Ok(Some((on_ethernet.unwrap_or(model), is_other.then_some(cell))))
    }

    /// Gives the kind of network that the row belongs to, judged by its cells alone.
    pub fn kind(&self) -> NetworkKind {
        let has = |field: Field| self.text(field).is_some();
        let is_on_ring = has(Field::Setting(NODE.key)) || self.filled().any(Field::is_memory);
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
        if self.has_column(Field::Area)
            && self.area().is_none()
            && self.filled().any(Field::is_memory)
        {
            return Err(self.refuse(
                Field::Area,
                msg!(
                    "table-not-an-area",
                    value = excerpt(self.text(Field::Area).unwrap_or_default())
                ),
            ));
        }
        for column in self.columns().filter(|&column| !self.row.cell(column).is_empty()) {
            let Some(field) = self.field(column) else { continue };
            match model.settings().iter().find(|setting| field == Field::Setting(setting.key)) {
                Some(setting) => values.extend(
                    self.setting(setting, self.row.cell(column))?.map(|value| (setting.key, value)),
                ),
                None if matches!(field, Field::Model | Field::Network | Field::Area) => {}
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
            for (from, ends) in [(range, self.range(range)?), (end, by_end)] {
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
