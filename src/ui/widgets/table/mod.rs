//! A table that works like a spreadsheet: a cursor, ranges, copy and paste, sorting and finding.

mod body;
mod cursor;
mod description;
mod editor;
mod order;
mod paint;
mod tools;
mod widths;

pub use description::{Action, Cell, Column};
pub use tools::take_export;

use egui::{Id, Key, Modifiers, Popup, Pos2, Rect, Response, ScrollArea, SetOpenCommand, Ui};

use self::body::Body;
use self::cursor::Cursor;
use self::description::{Cells, Shape};
use self::order::{Arrangement, Order};
use self::tools::Choice;
use self::widths::Widths;
use crate::exchange::spreadsheet::join_rows;

/// This much room is left for the scroll bar.
const SCROLL_BAR: f32 = 12.0;

/// What a table remembers between frames.
#[derive(Clone, Default)]
struct Memory {
    cursor: Cursor,
    arrangement: Arrangement,
    order: Order,
    widths: Widths,
    is_finding: bool,
    has_refused_paste: bool,
    menu_place: Pos2,
    height: f32,
}

/// A table that is built anew for each frame. [`Self::show`] asks the caller for the cells that it
/// needs, and gives the user's [`Action`]s. The table changes no data: the caller applies them.
pub struct Table<'a> {
    name: String,
    shape: Shape<'a>,
    picked: Option<usize>,
    version: Option<u64>,
    menu: Vec<String>,
    is_plain: bool,
    keeps_own_order: bool,
    takes_keyboard: bool,
}

impl<'a> Table<'a> {
    /// `name` is for screen readers and exports, and tells the tables of one panel apart.
    pub fn new(name: String, columns: &'a [Column], rows: usize) -> Self {
        let shape = Shape { columns, rows };
        Self {
            name,
            shape,
            picked: None,
            version: None,
            menu: Vec::new(),
            is_plain: false,
            keeps_own_order: false,
            takes_keyboard: false,
        }
    }

    /// Sets the picked row, which is kept in sight when it or the table's height changes.
    pub fn picked(self, picked: Option<usize>) -> Self {
        Self { picked, ..self }
    }

    /// Promises that the rows change only with `version`, so that they are sorted only then.
    pub fn version(self, version: u64) -> Self {
        Self { version: Some(version), ..self }
    }

    /// Puts the panel's own items at the top of the right-click menu.
    pub fn menu(self, items: impl IntoIterator<Item = String>) -> Self {
        Self { menu: items.into_iter().collect(), ..self }
    }

    /// Makes a table whose rows mean nothing in another order, such as a frame's bytes.
    pub fn plain(self) -> Self {
        Self { is_plain: true, ..self }
    }

    /// Drops any sorting and filtering, for rows that come too fast for that.
    pub fn in_own_order(self, keeps_own_order: bool) -> Self {
        Self { keeps_own_order, ..self }
    }

    /// Puts the keyboard on the picked row's first cell, for a row that has just been added.
    pub fn taking_keyboard(self, takes_keyboard: bool) -> Self {
        Self { takes_keyboard, ..self }
    }

    pub fn show(self, ui: &mut Ui, mut cell: impl FnMut(usize, usize) -> Cell) -> Vec<Action> {
        let id = ui.scope_id().with(&self.name);
        let mut memory: Memory = ui.data_mut(|data| data.remove_temp(id)).unwrap_or_default();
        if self.keeps_own_order {
            memory.arrangement = Arrangement::default();
        }
        if self.takes_keyboard {
            (memory.cursor, memory.arrangement) = Default::default();
            ui.memory_mut(|memory| memory.request_focus(id));
        }
        let before = memory.arrangement.clone();
        self.bars(ui, id, &mut memory);
        let has_focus = ui.memory(|memory| memory.has_focus(id));
        self.arrange(ui, &mut memory, has_focus, &mut cell);
        let mut actions = Vec::new();
        // Commands act on the picked row, which must not be one that the filter hides.
        let is_pick_hidden = self.picked.is_some_and(|row| memory.order.place_of(row).is_none());
        if has_focus && is_pick_hidden && memory.order.len() > 0 {
            actions.push(Action::Picked(memory.cursor.row));
        }
        if let Some((rows, at_cursor)) = self.body(ui, id, &mut memory, &mut cell, &mut actions) {
            let choice = self.context_menu(&rows, at_cursor, &mut memory);
            actions.extend(
                choice.and_then(|choice| self.carry_out(ui, id, choice, &mut memory, &mut cell)),
            );
        }
        let is_empty = memory.order.len() == 0;
        // Pasted rows would land on rows other than those that are seen under the cursor.
        let is_range = |action: &Action| matches!(action, Action::Pasted { text, .. } if is_empty || text.trim_end().contains(['\n', '\t']));
        if memory.order.is_rearranged() && actions.iter().any(is_range) {
            (actions, memory.has_refused_paste) = (Vec::new(), true);
        }
        actions.iter_mut().for_each(|action| action.translate(|place| memory.order.row_at(place)));
        actions.extend((memory.arrangement != before).then_some(Action::Rearranged));
        if memory.widths.take_growth() || memory.arrangement != before {
            ui.ctx().request_repaint();
        }
        ui.data_mut(|data| data.insert_temp(id, memory));
        actions
    }

    fn bars(&self, ui: &mut Ui, id: Id, memory: &mut Memory) {
        if !self.is_plain && tools::is_asked_to_find(ui, id) {
            memory.is_finding = true;
            tools::focus_find_bar(ui.ctx(), id, &memory.arrangement);
        }
        if memory.is_finding || memory.arrangement.only_faults {
            let counts = [memory.order.len().min(self.shape.rows), self.shape.rows];
            memory.is_finding = tools::find_bar(ui, id, &mut memory.arrangement, counts);
        }
        if memory.has_refused_paste {
            memory.has_refused_paste = tools::paste_refusal(ui, &mut memory.arrangement);
        }
    }

    fn arrange(&self, ui: &Ui, memory: &mut Memory, has_focus: bool, cell: &mut Cells) {
        let Memory { order, cursor, .. } = memory;
        let (row, is_typing) = (order.row_at(cursor.row), cursor.typing.is_some());
        // No row may slip away, or under the cursor, between one entry and the next.
        let is_edited =
            is_typing || (has_focus && self.shape.columns.iter().any(|column| column.editable));
        order.refresh(
            &memory.arrangement,
            self.shape,
            self.version,
            is_edited || cursor.spans_several(),
            cell,
        );
        match order.place_of(row) {
            Some(place) => cursor.follow_row(place),
            None => cursor.typing = None,
        }
        cursor.fit(
            order.len(),
            self.shape.columns.len(),
            self.picked.and_then(|row| order.place_of(row)),
        );
        let height = ui.available_height();
        cursor.moved |=
            std::mem::replace(&mut memory.height, height) != height && self.picked.is_some();
        // What the user has just done may have changed the rows.
        if let Some(wait) = order.wait().filter(|_| ui.input(|input| !input.events.is_empty())) {
            ui.ctx().request_repaint_after(wait);
        }
    }

    fn body(
        &self,
        ui: &mut Ui,
        id: Id,
        memory: &mut Memory,
        cell: &mut Cells,
        actions: &mut Vec<Action>,
    ) -> Option<(Response, Rect)> {
        let (Memory { order, cursor, widths, arrangement, .. }, columns) =
            (memory, self.shape.columns);
        let is_sorted = |index| arrangement.sort.is_some_and(|sort| sort.column == index);
        let titles: Vec<f32> = (0..columns.len())
            .map(|index| paint::title_width(ui, &columns[index], is_sorted(index)))
            .collect();
        let fitted = widths.fit(columns, &titles, ui.available_width() - SCROLL_BAR);
        let body = Body {
            id,
            name: &self.name,
            shape: Shape { columns, rows: order.len() },
            picked: self.picked.and_then(|row| order.place_of(row)),
            sort: (!self.is_plain).then_some(&mut arrangement.sort),
            cursor,
            widths,
            cell: &mut |place, column| cell(order.row_at(place), column),
            actions,
        };
        let sideways = ScrollArea::horizontal().id_salt(id).auto_shrink(false).animated(false);
        sideways.show(ui, |ui| ui.vertical(|ui| body.show(ui, &fitted)).inner).inner
    }

    fn context_menu(
        &self,
        rows: &Response,
        at_cursor: Rect,
        memory: &mut Memory,
    ) -> Option<Choice> {
        let by_key = rows.has_focus()
            && rows.ctx.input_mut(|input| {
                input.consume_key(Modifiers::NONE, Key::Menu)
                    || input.consume_key(Modifiers::SHIFT, Key::F10)
            });
        let opens = !self.is_plain && (by_key || rows.secondary_clicked());
        if opens {
            memory.menu_place = rows.interact_pointer_pos().unwrap_or(at_cursor.left_bottom());
        }
        let popup = Popup::menu(rows)
            .open_memory(opens.then_some(SetOpenCommand::Bool(true)))
            .at_position(memory.menu_place);
        let own = if memory.order.len() > 0 { &self.menu[..] } else { &[] };
        popup.show(|ui| tools::menu(ui, own, memory.cursor.column, &mut memory.arrangement))?.inner
    }

    fn carry_out(
        &self,
        ui: &Ui,
        id: Id,
        choice: Choice,
        memory: &mut Memory,
        cell: &mut Cells,
    ) -> Option<Action> {
        let (order, columns) = (&memory.order, self.shape.columns);
        let mut shown = |place, column| cell(order.row_at(place), column);
        let mut all_rows = || {
            let head = columns.iter().map(|column| column.title.clone()).collect();
            let row = |place| (0..columns.len()).map(|column| shown(place, column).text).collect();
            std::iter::once(head).chain((0..order.len()).map(row)).collect::<Vec<Vec<String>>>()
        };
        match choice {
            Choice::Own(index) => return Some(Action::Chose(index)),
            Choice::Copy if order.len() == 0 => {}
            Choice::Copy => ui.ctx().copy_text(memory.cursor.copied(self.shape, &mut shown)),
            Choice::CopyAll => ui.ctx().copy_text(join_rows(all_rows().into_iter())),
            Choice::Export => tools::ask_for_export(ui.ctx(), (self.name.clone(), all_rows())),
            Choice::Find => {
                memory.is_finding = true;
                tools::focus_find_bar(ui.ctx(), id, &memory.arrangement);
            }
            Choice::FitColumns => memory.widths = Widths::default(),
        }
        None
    }
}
