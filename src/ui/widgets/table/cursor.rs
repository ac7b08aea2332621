//! A table's cursor and range, and the keys and clicks that move them.

use std::ops::RangeInclusive;

use egui::{Event, EventFilter, Key, Modifiers, Pos2, Response, Ui};

use super::description::{Action, Cells, Shape};
use crate::exchange::spreadsheet::join_rows;

#[derive(Clone)]
pub struct Typing {
    pub text: String,
    pub original: String,
    pub just_begun: bool,
}

#[derive(Clone, Default)]
pub struct Cursor {
    pub row: usize,
    pub column: usize,
    /// This is the range's other corner.
    anchor: (usize, usize),
    picked: Option<usize>,
    /// The cursor has yet to be scrolled into sight.
    pub moved: bool,
    pub typing: Option<Typing>,
}

impl Cursor {
    /// Keeps the cursor inside the table, and follows a pick that was made elsewhere.
    pub fn fit(&mut self, rows: usize, columns: usize, picked: Option<usize>) {
        if let Some(row) = picked.filter(|&row| self.picked != Some(row)) {
            if !self.rows().contains(&row) {
                (self.row, self.anchor, self.typing) = (row, (row, self.column), None);
            }
            self.moved |= !self.spans_several();
        }
        self.picked = picked;
        let inside = |(row, column): (usize, usize)| {
            (row.min(rows.saturating_sub(1)), column.min(columns - 1))
        };
        ((self.row, self.column), self.anchor) =
            (inside((self.row, self.column)), inside(self.anchor));
    }

    fn rows(&self) -> RangeInclusive<usize> {
        self.row.min(self.anchor.0)..=self.row.max(self.anchor.0)
    }

    fn columns(&self) -> RangeInclusive<usize> {
        self.column.min(self.anchor.1)..=self.column.max(self.anchor.1)
    }

    /// Gives the range as text for a spreadsheet.
    pub fn copied(&self, table: Shape, cell: &mut Cells) -> String {
        let is_derived = |column: &usize| table.columns[*column].is_derived;
        let has_only_derived = self.columns().all(|column| is_derived(&column));
        let columns = || self.columns().filter(|column| has_only_derived || !is_derived(column));
        join_rows(self.rows().map(|row| columns().map(|column| cell(row, column).text).collect()))
    }

    /// Stays on its row, which sorting or filtering has moved to this place.
    pub fn follow_row(&mut self, place: usize) {
        if place != self.row {
            (self.row, self.anchor) = (place, (place, self.column));
        }
    }

    pub fn spans_several(&self) -> bool {
        self.anchor != (self.row, self.column)
    }

    pub fn covers(&self, row: usize, column: usize) -> bool {
        self.rows().contains(&row) && self.columns().contains(&column)
    }

    fn go(
        &mut self,
        (row, column): (usize, usize),
        extend: bool,
        table: Shape,
        actions: &mut Vec<Action>,
    ) {
        (self.row, self.column) = (row.min(table.rows - 1), column.min(table.columns.len() - 1));
        if !extend {
            self.anchor = (self.row, self.column);
            actions.push(Action::Picked(self.row));
        }
    }

    pub fn step(
        &mut self,
        key: Key,
        modifiers: Modifiers,
        table: Shape,
        page: usize,
        actions: &mut Vec<Action>,
    ) {
        let (row, column, far) = (
            self.row,
            self.column,
            if modifiers.command { table.rows.max(table.columns.len()) } else { 1 },
        );
        let to = match key {
            Key::ArrowUp => (row.saturating_sub(far), column),
            Key::ArrowDown => (row + far, column),
            Key::ArrowLeft => (row, column.saturating_sub(far)),
            Key::ArrowRight => (row, column + far),
            Key::Tab if modifiers.shift => (row, column.saturating_sub(1)),
            Key::Tab if column + 1 == table.columns.len() && row + 1 < table.rows => (row + 1, 0),
            Key::Tab => (row, column + 1),
            Key::PageUp => (row.saturating_sub(page), column),
            Key::PageDown => (row + page, column),
            Key::Home => (if modifiers.command { 0 } else { row }, 0),
            Key::End => (if modifiers.command { table.rows } else { row }, table.columns.len()),
            _ => return,
        };
        self.go(to, modifiers.shift && key != Key::Tab, table, actions);
        self.moved = true;
    }

    /// Begins typing, with `first` in place of the cell's text; or tells the panel that the cell
    /// was opened.
    fn open(
        &mut self,
        first: Option<String>,
        table: Shape,
        cell: &mut Cells,
        actions: &mut Vec<Action>,
    ) {
        let (row, column) = (self.row, self.column);
        if table.columns[column].editable {
            let original = cell(row, column).text;
            actions.extend(first.clone().map(|text| Action::Typed { row, column, text }));
            self.typing = Some(Typing {
                text: first.unwrap_or_else(|| original.clone()),
                original,
                just_begun: true,
            });
        } else if first.is_none() && !table.columns[column].is_derived {
            actions.push(Action::Opened(row));
        }
    }

    pub fn follow_pointer(
        &mut self,
        response: &Response,
        table: Shape,
        under: impl Fn(Pos2) -> (usize, usize),
        cell: &mut Cells,
        actions: &mut Vec<Action>,
    ) {
        let Some(at) = response.interact_pointer_pos() else { return };
        response.request_focus();
        if table.rows == 0 {
            return;
        }
        let (pressed, shift, is_primary) = response.ctx.input(|input| {
            let is_primary = input.pointer.primary_down() || input.pointer.primary_released();
            (input.pointer.any_pressed(), input.modifiers.shift, is_primary)
        });
        let (row, column) = under(at);
        // A right click keeps the range that its menu is to act on.
        if !is_primary && (!pressed || (self.spans_several() && self.covers(row, column))) {
            return;
        }
        if self.typing.take().is_some() {
            actions.push(Action::TypingEnded);
        }
        self.go((row, column), shift || !pressed, table, actions);
        if response.double_clicked() {
            self.open(None, table, cell, actions);
        }
    }

    pub fn follow_keys(
        &mut self,
        ui: &Ui,
        id: egui::Id,
        table: Shape,
        page: usize,
        cell: &mut Cells,
        actions: &mut Vec<Action>,
    ) {
        // Tab leaves a table that cannot be typed in, as it leaves any other control.
        let tab = table.columns.iter().any(|column| column.editable);
        ui.memory_mut(|memory| {
            memory.set_focus_lock_filter(
                id,
                EventFilter { tab, horizontal_arrows: true, vertical_arrows: true, escape: false },
            );
        });
        for event in ui.input(|input| input.events.clone()) {
            match event {
                Event::Paste(text) => actions.push(Action::Pasted {
                    row: *self.rows().start(),
                    column: *self.columns().start(),
                    text,
                }),
                _ if table.rows == 0 => {}
                // These switch views.
                Event::Key { key: Key::Tab, modifiers, .. } if modifiers.command => {}
                Event::Text(text) => match &mut self.typing {
                    Some(typing) => {
                        typing.text.push_str(&text);
                        actions.push(Action::Typed {
                            row: self.row,
                            column: self.column,
                            text: typing.text.clone(),
                        });
                    }
                    None => self.open(Some(text), table, cell, actions),
                },
                Event::Copy | Event::Cut => ui.ctx().copy_text(self.copied(table, cell)),
                Event::Key { key, pressed: true, modifiers, .. } => match key {
                    // Quick typing can bring a whole entry and its Enter in one frame.
                    Key::Enter | Key::Tab if self.typing.take().is_some() => {
                        actions.push(Action::TypingEnded);
                        self.step(
                            if key == Key::Enter { Key::ArrowDown } else { key },
                            modifiers,
                            table,
                            page,
                            actions,
                        );
                    }
                    Key::Enter | Key::F2 => self.open(None, table, cell, actions),
                    Key::Delete | Key::Backspace => {
                        // The panel may remove these rows, and further keys of this frame would miss theirs.
                        return actions.push(Action::Cleared {
                            rows: self.rows().collect(),
                            columns: self.columns(),
                        });
                    }
                    Key::A if modifiers.command => {
                        (self.anchor, self.row, self.column) =
                            ((table.rows - 1, table.columns.len() - 1), 0, 0);
                    }
                    _ => self.step(key, modifiers, table, page, actions),
                },
                _ => {}
            }
        }
    }
}
