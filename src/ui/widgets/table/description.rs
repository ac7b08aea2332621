//! What a panel tells a table, and what the table tells it.

use std::ops::RangeInclusive;

use egui::{Align, Color32};

use crate::ui::widgets::Mark;

pub struct Column {
    pub(super) title: String,
    pub(super) width: f32,
    pub(super) grows: bool,
    pub(super) align: Align,
    pub(super) editable: bool,
    pub(super) is_derived: bool,
}

impl Column {
    /// Makes a column that is at least as wide as its title.
    pub fn new(title: String, width: f32) -> Self {
        Self { title, width, grows: false, align: Align::Min, editable: false, is_derived: false }
    }

    /// Makes a column that takes a share of the spare width.
    pub fn growing(title: String, width: f32) -> Self {
        Self { grows: true, ..Self::new(title, width) }
    }

    pub fn number(title: String, width: f32) -> Self {
        Self { align: Align::Max, ..Self::new(title, width) }
    }

    /// Marks a column that is worked out from others. A copied range leaves it out, so that the
    /// range can be pasted back.
    pub fn derived(self) -> Self {
        Self { is_derived: true, ..self }
    }

    pub fn editable(self) -> Self {
        Self { editable: true, ..self }
    }
}

#[derive(Default)]
pub struct Cell {
    pub(super) text: String,
    pub(super) color: Option<Color32>,
    pub(super) fill: Option<Color32>,
    pub(super) mark: Option<Mark>,
    pub(super) fixed_width: bool,
    /// A bar beside the text is filled this far, in this colour.
    pub(super) bar: Option<(f32, Color32)>,
    /// A timeline shows these stretches, from 0 to 1, in which something was true.
    pub(super) timeline: Option<Vec<std::ops::Range<f32>>>,
    pub(super) tip: Option<String>,
}

impl Cell {
    pub fn new(text: impl ToString) -> Self {
        Self { text: text.to_string(), ..Self::default() }
    }

    pub fn color(self, color: impl Into<Option<Color32>>) -> Self {
        Self { color: color.into().or(self.color), ..self }
    }

    pub fn fill(self, fill: impl Into<Option<Color32>>) -> Self {
        Self { fill: fill.into().or(self.fill), ..self }
    }

    pub fn mark(self, mark: Mark) -> Self {
        Self { mark: Some(mark), ..self }
    }

    pub fn fixed_width(self) -> Self {
        Self { fixed_width: true, ..self }
    }

    pub fn bar(self, fraction: f32, color: Color32) -> Self {
        Self { bar: Some((fraction.clamp(0.0, 1.0), color)), ..self }
    }

    pub fn timeline(self, stretches: Vec<std::ops::Range<f32>>) -> Self {
        Self { timeline: Some(stretches), ..self }
    }

    pub(super) fn is_trouble(&self) -> bool {
        self.mark.is_some_and(Mark::is_trouble)
    }

    pub fn tip(self, tip: Option<String>) -> Self {
        Self { tip, ..self }
    }
}

/// What the user did. Rows are the panel's own, however the table is sorted or filtered.
pub enum Action {
    /// The user sorted or filtered the rows.
    Rearranged,
    /// The user chose the panel's item with this index from the right-click menu.
    Chose(usize),
    /// The cursor came to this row.
    Picked(usize),
    Clicked {
        row: usize,
        column: usize,
    },
    /// The user pressed Enter or double-clicked on a cell that takes no typing.
    Opened(usize),
    /// This is sent at every key, with the cell's whole text.
    Typed {
        row: usize,
        column: usize,
        text: String,
    },
    /// This comes before `TypingEnded` if the Escape key ended the typing.
    Escaped,
    TypingEnded,
    Pasted {
        row: usize,
        column: usize,
        text: String,
    },
    Cleared {
        rows: Vec<usize>,
        columns: RangeInclusive<usize>,
    },
}

/// Gives the cell in a row and a column.
pub type Cells<'a> = dyn FnMut(usize, usize) -> Cell + 'a;

/// The columns of a table, and its number of rows.
#[derive(Clone, Copy)]
pub struct Shape<'a> {
    pub columns: &'a [Column],
    pub rows: usize,
}

impl Action {
    /// Turns places on the screen into the panel's rows.
    pub(super) fn translate(&mut self, row_at: impl Fn(usize) -> usize) {
        match self {
            Self::Picked(row)
            | Self::Opened(row)
            | Self::Clicked { row, .. }
            | Self::Typed { row, .. }
            | Self::Pasted { row, .. } => *row = row_at(*row),
            Self::Cleared { rows, .. } => rows.iter_mut().for_each(|row| *row = row_at(*row)),
            Self::Rearranged | Self::Chose(_) | Self::Escaped | Self::TypingEnded => {}
        }
    }
}
