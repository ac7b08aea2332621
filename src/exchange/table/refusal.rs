//! Why a table cannot be imported as it is.

use crate::base::i18n::Msg;
use crate::exchange::spreadsheet::CellIndex;

/// No more problems than this are looked for.
pub const MOST_REFUSALS: usize = 200;

#[derive(Clone, Debug)]
pub struct Refusal {
    pub text: Msg,
    /// This is the index of the table at fault.
    pub table: usize,
    /// This is the cell at fault. Row 0 stands for the whole column.
    pub cell: Option<CellIndex>,
    pub question: Option<Question>,
}

/// What the user can settle without changing the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    Base,
    Column,
    Unit,
    /// The cell may mean the model of this name.
    Model(&'static str),
}

impl Refusal {
    pub fn asking(self, question: Question) -> Self {
        Self { question: Some(question), ..self }
    }
}

impl From<Msg> for Refusal {
    fn from(text: Msg) -> Self {
        Self { text, table: 0, cell: None, question: None }
    }
}
