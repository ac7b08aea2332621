//! What a device adds to its sheet. The window and the printed page each know how to draw these.

use crate::base::i18n::Msg;

pub enum Figure {
    Table {
        title: Msg,
        head: Vec<Msg>,
        rows: Vec<Vec<String>>,
        note: Option<Msg>,
    },
    /// These are lines of a PLC program.
    Listing {
        title: Msg,
        lines: Vec<String>,
        note: Msg,
    },
    /// This shows a DIP switch as it must be set, with a caption and a position for each lever,
    /// from lever 1.
    Switch {
        title: Msg,
        levers: Vec<(String, bool)>,
        note: Msg,
    },
}

impl Figure {
    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Table { rows, .. } if rows.is_empty())
    }
}
