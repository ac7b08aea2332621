//! Which rows of a table are read, and in which base its columns are.

use super::asides::Asides;
use super::heading::{is_term, stated_base, states_words, strange_remark};
use super::layout::{Doubt, Heading};
use super::numbers::{self, Base, is_nothing};
use super::refusal::{Question, Refusal};
use super::{COLUMNS, Column, Content, Field, Table};
use crate::base::i18n::Msg;
use crate::base::text::{excerpt, narrow, parse_digits, parse_number, short_list};
use crate::device::NAME;
use crate::device::ethernet::IP;
use crate::device::flnet::NODE;
use crate::exchange::spreadsheet::Row;
use crate::project::interlock::InterlockPart;
use crate::project::signals::Part;
use crate::project::transfer::TransferPart;

const DITTO_MARKS: [&str; 6] = ["〃", "″", "同上", "↑", "ditto", "〃〃"];

/// A table that is ready to be read.
pub struct Rows<'a> {
    pub table: &'a Table,
    /// Ditto marks are replaced by what they stand for.
    pub rows: Vec<Row>,
    pub bases: Vec<Base>,
    pub warnings: Vec<Msg>,
    /// Some row has more than a form's printed numbers.
    is_filled_in: bool,
    asides: Asides,
}

/// Why a row is no node and no signal, by the key of its warning.
const REASONS: [&str; 3] = ["table-rows-struck", "table-rows-spare", "table-rows-remarks"];

impl<'a> Rows<'a> {
    /// `base` settles the addresses, and any sizes that are in doubt.
    pub fn of(table: &'a Table, base: Option<Base>) -> Result<Self, Vec<Refusal>> {
        if table.layout.columns.iter().all(|heading| heading.field.is_none()) {
            let text = msg!("table-no-header", header = COLUMNS.map(Column::key).join(","));
            return Err(vec![Refusal::from(text).asking(Question::Column)]);
        }
        let (mut all, mut refusals) = (
            Self {
                table,
                rows: Vec::new(),
                bases: Vec::new(),
                warnings: Vec::new(),
                is_filled_in: false,
                asides: Asides::of(table),
            },
            Vec::new(),
        );
        all.choose_rows();
        for (column, heading) in table.layout.columns.iter().enumerate() {
            let own =
                all.check_column(column, heading).and_then(|()| all.base_of(column, heading, base));
            all.bases.push(own.unwrap_or_else(|refusal| {
                refusals.push(refusal);
                Base::Decimal
            }));
            all.warnings.extend(all.mixed_bases(column, heading));
            let remark = heading
                .field
                .filter(|field| field.has_base())
                .and_then(|_| strange_remark(&heading.text));
            all.warnings.extend(remark.map(|remark| {
                msg!(
                    "table-strange-remark",
                    column = table.column_name(column),
                    remark = excerpt(&remark)
                )
            }));
        }
        if refusals.is_empty() { Ok(all) } else { Err(refusals) }
    }

    fn cell<'r>(&self, row: &'r Row, field: Field) -> &'r str {
        self.table.layout.column_of(field).map_or("", |column| row.cell(column))
    }

    fn read_columns(&self) -> impl Iterator<Item = (usize, &'a Heading)> + Clone + use<'a> {
        self.table.layout.columns.iter().enumerate().filter(|(_, heading)| heading.field.is_some())
    }

    fn choose_rows(&mut self) {
        let (table, read) = (self.table, self.read_columns());
        let (mut left_out, mut struck_cells) = (REASONS.map(|_| Vec::new()), Vec::new());
        let candidates =
            table.grid.rows.iter().filter(|row| table.layout.rows.contains(&row.number));
        self.is_filled_in = candidates.clone().any(|row| self.has_details(row));
        let mut above: Option<Row> = None;
        for row in candidates {
            let mut row = row.clone();
            for (column, cell) in row
                .cells
                .iter_mut()
                .enumerate()
                .filter(|(_, cell)| DITTO_MARKS.contains(&cell.trim()))
            {
                above.iter().for_each(|above| above.cell(column).clone_into(cell));
            }
            above = Some(row.clone());
            let struck: Vec<usize> = read
                .clone()
                .map(|(column, _)| column)
                .filter(|&column| table.grid.marks.struck.contains(&(row.number, column)))
                .collect();
            let is_empty =
                read.clone().all(|(column, _)| row.cell(column).is_empty()) && struck.is_empty();
            if is_empty
                || table.skipped.contains(&row.number)
                || read.clone().all(|(column, heading)| row.cell(column) == heading.text)
            {
                continue;
            }
            // A node's row that says little may still change a node that the project has.
            let is_spare = table.layout.content == Content::Interlocks && self.is_spare(&row);
            let reasons = [self.is_struck(&row, &struck), is_spare, self.is_remark(&row)];
            match reasons.iter().position(|&holds| holds) {
                Some(reason) => left_out[reason].push(table.row_name(row.number)),
                None => {
                    struck_cells.extend((!struck.is_empty()).then(|| table.row_name(row.number)));
                    self.rows.push(row);
                }
            }
        }
        let lists = REASONS
            .into_iter()
            .zip(left_out)
            .chain([("table-cells-struck", struck_cells)])
            .filter(|(_, rows)| !rows.is_empty());
        self.warnings.extend(table.turned.is_some().then(|| msg!("table-turned")));
        self.warnings.extend(table.grid.marks.may_be_stale.then(|| msg!("table-stale")));
        self.warnings.extend(lists.map(|(key, rows)| msg!(key, rows = short_list(rows))));
    }

    /// A row is struck out if its name or its node number is, with nothing in its place.
    fn is_struck(&self, row: &Row, struck: &[usize]) -> bool {
        let naming = [
            Field::Setting(NODE.key),
            Field::Setting(NAME.key),
            Field::Interlock(InterlockPart::Name),
            Field::Transfer(TransferPart::Name),
            Field::Signal(Part::Name),
        ];
        let is_naming = |column: usize| {
            self.table.layout.columns[column].field.is_some_and(|field| naming.contains(&field))
        };
        let is_all_gone = self.read_columns().all(|(column, _)| row.cell(column).is_empty());
        is_all_gone || struck.iter().any(|&column| is_naming(column) && row.cell(column).is_empty())
    }

    /// Tells whether a row has more than a form's printed numbers and the word "spare".
    fn has_details(&self, row: &Row) -> bool {
        self.read_columns().any(|(column, heading)| {
            let cell = row.cell(column);
            let is_printed = match heading.field {
                Some(Field::Setting(key)) if [NODE.key, IP.key].contains(&key) => true,
                Some(Field::Interlock(part)) => {
                    ![InterlockPart::Name, InterlockPart::Readers, InterlockPart::Comment]
                        .contains(&part)
                }
                Some(Field::Bit | Field::Area | Field::Signal(Part::Address)) => true,
                // A formula that is filled down gives each empty row a start.
                Some(field) => {
                    field.is_address() && !matches!(field, Field::Range(_)) && self.has_sizes()
                }
                None => true,
            };
            !is_printed && !is_nothing(cell) && cell != "0" && !is_term(cell, "headings-spare")
        })
    }

    fn has_sizes(&self) -> bool {
        self.read_columns().any(|(_, heading)| {
            heading.field.is_some_and(|field| field.is_memory() && !field.is_address())
        })
    }

    pub fn is_spare(&self, row: &Row) -> bool {
        self.is_filled_in && !self.has_details(row)
    }

    /// Tells whether a row is a total, a footnote or a subheading.
    fn is_remark(&self, row: &Row) -> bool {
        let mut cells = row.cells.iter().map(|cell| cell.trim()).filter(|cell| !cell.is_empty());
        match self.table.layout.content {
            Content::Nodes => {
                let is_node = parse_number(self.cell(row, Field::Setting(NODE.key))).is_some()
                    || [Field::Setting(IP.key), Field::Model]
                        .iter()
                        .any(|&field| self.cell(row, field).contains(|c: char| c.is_ascii_digit()));
                let is_footnote = cells.clone().count() == 1
                    && cells.clone().all(|cell| {
                        narrow(cell).starts_with(['※', '*', '注', '註']) || cell.starts_with("Note")
                    });
                !is_node && (is_footnote || cells.any(|cell| is_term(cell, "headings-total")))
            }
            Content::Interlocks => {
                let has_sender =
                    !self.cell(row, Field::Interlock(InterlockPart::Sender)).is_empty();
                cells.clone().count() == 1
                    || (!has_sender && cells.any(|cell| is_term(cell, "headings-total")))
            }
            _ => false,
        }
    }

    fn refuse(&self, row: &Row, column: usize, problem: Msg) -> Refusal {
        Refusal {
            cell: Some((row.number, column)),
            ..self.table.in_cell((row.number, column), problem).into()
        }
    }

    fn check_column(&self, column: usize, heading: &Heading) -> Result<(), Refusal> {
        let about_column = |text: Msg, question| Refusal {
            cell: Some((0, column)),
            ..Refusal::from(text).asking(question)
        };
        match heading.doubt.clone() {
            Some(Doubt::Field(text)) => return Err(about_column(text, Question::Column)),
            Some(Doubt::Unit(text)) => return Err(about_column(text, Question::Unit)),
            None => {}
        }
        let Some(field) = heading.field else { return Ok(()) };
        if let Some(first) = self.table.layout.column_of(field).filter(|&first| first != column) {
            let [one, other] = [first, column].map(|column| self.table.column_name(column));
            return Err(about_column(
                msg!("table-column-twice", one = one, other = other, field = field.title()),
                Question::Column,
            ));
        }
        let states_unit = heading.unit.is_some() || states_words(&heading.text);
        if let Some(remark) =
            self.asides.other_unit.as_ref().filter(|_| field.has_base() && !states_unit)
        {
            let text =
                msg!("table-aside-unit", remark = remark, column = self.table.column_name(column));
            return Err(about_column(text, Question::Unit));
        }
        let is_fraction = |row: &&Row| {
            narrow(row.cell(column))
                .parse::<f64>()
                .is_ok_and(|number| number.is_finite() && number.fract() != 0.0)
        };
        let is_open = field.units().is_some() && !field.has_base() && heading.unit.is_none();
        if let Some(row) = self.rows.iter().filter(|_| is_open).find(is_fraction) {
            return Err(self
                .refuse(row, column, msg!("table-fraction", value = excerpt(row.cell(column))))
                .asking(Question::Unit));
        }
        // `B0` is a hexadecimal number too, but hardly in every row.
        let mut filled = self
            .rows
            .iter()
            .filter(|row| field.is_memory() && field.is_address() && !is_nothing(row.cell(column)));
        let letters = |row: &Row| numbers::device_letters(row.cell(column));
        match filled.next().filter(|first| {
            letters(first).is_some() && filled.all(|row| letters(row) == letters(first))
        }) {
            Some(first) => Err(self
                .refuse(first, column, msg!("table-is-device", value = excerpt(first.cell(column))))
                .asking(Question::Column)),
            None => Ok(()),
        }
    }

    fn mixed_bases(&self, column: usize, heading: &Heading) -> Option<Msg> {
        heading.field.filter(|field| field.is_memory() && self.bases[column] == Base::Decimal)?;
        let mut cells = self.rows.iter().map(|row| row.cell(column));
        cells.clone().find(|cell| cell.contains(['H', 'h', 'x']))?;
        let value = excerpt(cells.find(|cell| numbers::depends_on_base(cell))?);
        Some(msg!("table-mixed-bases", column = self.table.column_name(column), value = value))
    }

    fn base_of(
        &self,
        column: usize,
        heading: &Heading,
        chosen: Option<Base>,
    ) -> Result<Base, Refusal> {
        let Some(field) = heading.field.filter(|field| field.has_base()) else {
            let is_number = heading.field == Some(Field::Setting(NODE.key));
            return Ok(stated_base(&heading.text).filter(|_| is_number).unwrap_or(Base::Decimal));
        };
        let word = |row: &Row| {
            if field.is_memory() {
                narrow(row.cell(column))
            } else {
                narrow(row.cell(column)).split('.').next().unwrap_or_default().to_owned()
            }
        };
        let is_by_formula =
            |row: &Row| self.table.grid.marks.hexadecimal.contains(&(row.number, column));
        if let Some(stated) = stated_base(&heading.text) {
            return Ok(stated);
        }
        let is_unmarked = |row: &&Row| numbers::depends_on_base(&word(row));
        if let Some((remark, row)) =
            self.asides.hexadecimal(field).zip(self.rows.iter().find(is_unmarked))
        {
            let problem =
                msg!("table-aside-base", remark = remark, value = excerpt(row.cell(column)));
            return chosen.ok_or_else(|| self.refuse(row, column, problem).asking(Question::Base));
        }
        let doubtful = if self.rows.iter().any(is_by_formula) {
            let is_typed = |row: &&Row| {
                !is_by_formula(row) && parse_digits(&word(row), 10).is_some_and(|number| number > 9)
            };
            let Some(typed) = self.rows.iter().find(is_typed) else { return Ok(Base::Hex) };
            Some(typed)
        } else {
            self.rows.iter().find(|row| numbers::is_ambiguous(&word(row)))
        };
        match (doubtful, chosen.filter(|_| doubtful.is_some() || field.is_address())) {
            (_, Some(base)) => Ok(base),
            (Some(row), None) => Err(self
                .refuse(row, column, numbers::ambiguity(row.cell(column)))
                .asking(Question::Base)),
            (None, None) => Ok(Base::Decimal),
        }
    }
}
