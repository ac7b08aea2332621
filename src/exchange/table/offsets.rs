//! Reads the offsets of an interlock table, in the ways that people write them.

use super::heading::counts_from_one;
use super::numbers::{self, Base, Unit, is_nothing};
use super::records::{Record, records};
use super::rows::Rows;
use super::{Field, Refusal};
use crate::base::text::{excerpt, narrow};
use crate::project::interlock::{InterlockPart as Part, Offset};

pub const OFFSET: Field = Field::Interlock(Part::Offset);

pub struct Offsets {
    /// Some offset has a bit after a point.
    pub has_bits: bool,
    /// Bits 11 to 15 are written in decimal, so a spreadsheet may have made `.1` of `.10`.
    may_have_lost_zeros: bool,
    /// This is the sender, the area and the word of the latest row that had a word.
    word_above: Option<([String; 2], String)>,
    /// These rows took their word from a row above.
    pub filled_down: Vec<String>,
}

impl Offsets {
    pub fn of(rows: &Rows) -> Self {
        let bits: Vec<String> = records(rows)
            .filter_map(|record| Some(narrow(record.text(OFFSET)?).split_once('.')?.1.to_owned()))
            .collect();
        let has = |wanted: &[&str]| bits.iter().any(|bit| wanted.contains(&&bit[..]));
        Self {
            has_bits: !bits.is_empty(),
            may_have_lost_zeros: has(&["11", "12", "13", "14", "15"]) && !has(&["10"]),
            word_above: None,
            filled_down: Vec::new(),
        }
    }

    /// Gives the row's offset as it is written. People write a word only beside its first bit.
    fn word(&mut self, record: Record) -> Result<Option<String>, Refusal> {
        let given = |field: Field| record.text(field).filter(|cell| !is_nothing(cell)).map(narrow);
        let block = [Part::Sender, Part::Area]
            .map(|part| given(Field::Interlock(part)).unwrap_or_default());
        if let Some(word) = given(OFFSET) {
            self.word_above = Some((block, word.clone()));
            return Ok(Some(word));
        }
        let Some(bit) = given(Field::Bit) else { return Ok(None) };
        let above = self.word_above.as_ref().filter(|(above, _)| *above == block);
        let (_, word) = above.ok_or_else(|| {
            record.refuse(Field::Bit, msg!("table-bit-without-word", value = excerpt(&bit)))
        })?;
        self.filled_down.push(record.name());
        Ok(Some(word.clone()))
    }

    /// Gives the row's offset as Cellnet writes it, if it has one.
    pub fn read(&mut self, record: Record) -> Result<Option<String>, Refusal> {
        let Some(cell) = self.word(record)? else { return Ok(None) };
        let unfit = |field: Field| {
            let value = excerpt(record.text(field).unwrap_or_default());
            record.refuse(
                field,
                msg!(
                    "signal-unfit",
                    column = field.title(),
                    value = value,
                    allowed = t!("allowed-offset")
                ),
            )
        };
        if self.may_have_lost_zeros && cell.ends_with(".1") {
            return Err(record.refuse(OFFSET, msg!("table-bit-1-or-10", value = cell)));
        }
        let (word, bit) =
            cell.split_once('.').map_or((&cell[..], None), |(word, bit)| (word, Some(bit)));
        let number = |base: Base| {
            numbers::number(word, base)
                .ok()
                .filter(|&number| number >= 0)
                .ok_or_else(|| unfit(OFFSET))
        };
        let text = match (record.notation(OFFSET), bit) {
            ((base, Some(unit)), None) if unit != Unit::WORDS => {
                let bits = number(base)?.saturating_mul(unit.size);
                if unit.size == 1 || bits % 16 != 0 {
                    format!("{}.{:X}", bits / 16, bits % 16)
                } else {
                    (bits / 16).to_string()
                }
            }
            ((base, Some(unit)), Some(bit)) if unit != Unit::WORDS => {
                let bit: i64 = bit
                    .parse()
                    .ok()
                    .filter(|bit| (0..unit.size).contains(bit))
                    .ok_or_else(|| unfit(OFFSET))?;
                let bits = number(base)?.saturating_mul(unit.size).saturating_add(bit);
                format!("{}.{:X}", bits / 16, bits % 16)
            }
            ((Base::Hex, _), _) => number(Base::Hex)?.to_string() + &cell[word.len()..],
            _ => cell.clone(),
        };
        Offset::parse(&text).ok_or_else(|| unfit(OFFSET))?;
        let Some(mut bit) = record.text(Field::Bit).filter(|bit| !is_nothing(bit)).map(narrow)
        else {
            return Ok(Some(text));
        };
        let layout = &record.rows.table.layout;
        if layout
            .column_of(Field::Bit)
            .is_some_and(|column| counts_from_one(&layout.columns[column].text))
        {
            bit = bit
                .parse::<u8>()
                .ok()
                .and_then(|bit| bit.checked_sub(1))
                .ok_or_else(|| unfit(Field::Bit))?
                .to_string();
        }
        let offset = match record.notation(OFFSET) {
            // The bit of a byte is counted on from that byte's first bit.
            (_, Some(Unit { size: 8, .. })) => bit
                .parse::<u32>()
                .ok()
                .filter(|&bit| bit < 8)
                .zip(Offset::parse(&text))
                .map(|(bit, byte)| Offset { bit: Some(byte.bit.unwrap_or(0) + bit), ..byte }),
            _ => Offset::parse(&format!("{text}.{bit}")),
        };
        Ok(Some(offset.ok_or_else(|| unfit(Field::Bit))?.to_string()))
    }
}
