//! A device's answer to a command, in words.

use crate::base::i18n::Msg;

#[derive(Clone, Debug, PartialEq)]
pub struct AnswerRow {
    pub name: String,
    pub value: String,
    /// This tells whether the value points to a fault.
    pub is_trouble: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Answer {
    pub summary: Msg,
    pub rows: Vec<AnswerRow>,
}

impl Answer {
    pub fn said(summary: Msg) -> Self {
        Self { summary, rows: Vec::new() }
    }

    pub fn done() -> Self {
        Self::said(msg!("answer-done"))
    }
}

impl AnswerRow {
    pub fn new(name: String, value: String) -> Self {
        Self { name, value, is_trouble: false }
    }

    /// Makes a row that shows a word unsigned, in hex, and signed where that differs.
    pub fn word(name: String, word: u16) -> Self {
        let signed = if word.cast_signed() < 0 {
            format!("  {}", word.cast_signed())
        } else {
            String::new()
        };
        Self::new(name, format!("{word:<5}  {word:04X}H{signed}"))
    }
}
