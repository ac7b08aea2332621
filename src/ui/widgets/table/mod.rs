//! A table that works like a spreadsheet: a cursor, ranges, copy and paste. Only the rows in sight
//! are drawn.

mod cursor;
mod description;

pub use description::{Action, Cell, Column};

use cursor::Cursor;
use egui::{Color32, Key, Rect, ScrollArea, Sense, StrokeKind, TextEdit, Ui, pos2, vec2};

use crate::ui::theme::{self, Palette, ROW};

const PADDING: f32 = 6.0;

/// A table that is built anew for each frame. [`Self::show`] asks the caller for the cells that it
/// needs, and gives the user's [`Action`]s. The table changes no data: the caller applies them.
pub struct Table<'a> {
    name: String,
    columns: &'a [Column],
    rows: usize,
    picked: Option<usize>,
    head: f32,
}

impl<'a> Table<'a> {
    /// `name` is for screen readers, and tells the tables of one panel apart.
    pub fn new(name: String, columns: &'a [Column], rows: usize) -> Self {
        Self { name, columns, rows, picked: None, head: ROW + 2.0 }
    }

    /// Sets the picked row, which is scrolled into sight when it changes.
    pub fn picked(self, picked: Option<usize>) -> Self {
        Self { picked, ..self }
    }

    pub fn without_head(self) -> Self {
        Self { head: 0.0, ..self }
    }

    /// Gives each column's left edge, and the right edge of the last.
    fn edges(&self, ui: &Ui) -> Vec<f32> {
        let title_width = |column: &Column| {
            ui.painter()
                .layout_no_wrap(column.title.clone(), theme::bold(12.0), Color32::WHITE)
                .size()
                .x
        };
        let widths: Vec<f32> = self
            .columns
            .iter()
            .map(|column| column.width.max(title_width(column) + 2.0 * PADDING + 1.0).ceil())
            .collect();
        let spare = (ui.available_width() - 12.0 - widths.iter().sum::<f32>()).max(0.0)
            / self.columns.iter().filter(|column| column.grows).count().max(1) as f32;
        let mut edges = vec![0.0];
        for (column, width) in self.columns.iter().zip(widths) {
            edges.push(
                edges[edges.len() - 1] + width + if column.grows { spare.floor() } else { 0.0 },
            );
        }
        edges
    }

    pub fn show(self, ui: &mut Ui, mut cell: impl FnMut(usize, usize) -> Cell) -> Vec<Action> {
        let id = ui.scope_id().with(&self.name);
        let mut cursor: Cursor = ui.data(|data| data.get_temp(id)).unwrap_or_default();
        let mut actions = Vec::new();
        cursor.fit(self.rows, self.columns.len(), self.picked);
        let edges = self.edges(ui);
        ScrollArea::both()
            .id_salt(id)
            .auto_shrink(false)
            .min_scrolled_height(ROW)
            .animated(false)
            .show_viewport(ui, |ui, viewport| {
                let (_, whole) = ui.allocate_space(vec2(
                    edges[edges.len() - 1],
                    self.head + self.rows as f32 * ROW,
                ));
                let place = |row: usize, column: usize| {
                    let top = whole.top() + self.head + row as f32 * ROW;
                    Rect::from_min_max(
                        pos2(whole.left() + edges[column], top),
                        pos2(whole.left() + edges[column + 1], top + ROW),
                    )
                };
                let head = Rect::from_min_size(
                    whole.min + vec2(0.0, viewport.top()),
                    vec2(whole.width(), self.head),
                );
                let response = ui.interact(
                    whole
                        .with_min_y(head.bottom())
                        .with_max_y(whole.bottom().max(head.bottom() + ROW)),
                    id,
                    Sense::click_and_drag(),
                );
                super::name(&response, &self.name);
                let under = |at: egui::Pos2| {
                    (
                        ((at.y - whole.top() - self.head) / ROW) as usize,
                        edges.partition_point(|edge| whole.left() + edge <= at.x).saturating_sub(1),
                    )
                };
                cursor.follow_pointer(&response, &self, under, &mut cell, &mut actions);
                let clicked =
                    response.interact_pointer_pos().filter(|_| response.clicked()).map(under);
                actions.extend(
                    clicked
                        .filter(|&(row, _)| row < self.rows)
                        .map(|(row, column)| Action::Clicked { row, column }),
                );
                if response.has_focus() {
                    cursor.follow_keys(
                        ui,
                        id,
                        &self,
                        (viewport.height() / ROW) as usize,
                        &mut cell,
                        &mut actions,
                    );
                }
                if std::mem::take(&mut cursor.moved) && self.rows > 0 {
                    let wanted = place(cursor.row, cursor.column);
                    ui.scroll_to_rect(wanted.with_min_y(wanted.top() - self.head), None);
                }

                let in_sight = (viewport.top() / ROW) as usize
                    ..self.rows.min((viewport.bottom() / ROW) as usize + 1);
                for row in in_sight {
                    self.paint_row(ui, row, place(row, 0).with_max_x(whole.right()));
                    for (index, column) in self
                        .columns
                        .iter()
                        .enumerate()
                        .filter(|(index, _)| ui.is_rect_visible(place(row, *index)))
                    {
                        let selected = response.has_focus()
                            && cursor.spans_several()
                            && cursor.covers(row, index);
                        paint_cell(
                            ui,
                            id.with((row, index)),
                            place(row, index),
                            column,
                            cell(row, index),
                            selected,
                        );
                    }
                }
                if response.has_focus() && self.rows > 0 {
                    ui.painter().rect_stroke(
                        place(cursor.row, cursor.column),
                        0,
                        (1.5, Palette::of(ui).accent),
                        StrokeKind::Inside,
                    );
                }
                if self.rows > 0 {
                    self.editor(
                        ui,
                        id,
                        place(cursor.row, cursor.column),
                        &mut cursor,
                        &mut actions,
                    );
                }
                self.paint_head(ui, head, &edges);
            });
        ui.data_mut(|data| data.insert_temp(id, cursor));
        actions
    }

    fn paint_row(&self, ui: &Ui, row: usize, rect: Rect) {
        let palette = Palette::of(ui);
        let fill = if self.picked == Some(row) {
            Some(palette.tint(palette.accent))
        } else {
            (row % 2 == 1).then_some(palette.card)
        };
        fill.map(|fill| ui.painter().rect_filled(rect, 0, fill));
    }

    fn paint_head(&self, ui: &Ui, head: Rect, edges: &[f32]) {
        let palette = Palette::of(ui);
        ui.painter().rect_filled(head, 0, palette.chrome);
        for (column, edges) in self.columns.iter().zip(edges.windows(2)).filter(|_| self.head > 0.0)
        {
            let rect = head
                .with_min_x(head.left() + edges[0] + PADDING)
                .with_max_x(head.left() + edges[1] - PADDING);
            super::text(
                ui.painter(),
                rect,
                column.align,
                &column.title,
                theme::bold(12.0),
                palette.faint,
            );
        }
    }

    fn editor(
        &self,
        ui: &mut Ui,
        table: egui::Id,
        rect: Rect,
        cursor: &mut Cursor,
        actions: &mut Vec<Action>,
    ) {
        let Some(typing) = &mut cursor.typing else { return };
        let (id, row, column) = (table.with("editor"), cursor.row, cursor.column);
        // The key that began the typing is still in this frame's input, and must not be typed
        // twice.
        if std::mem::take(&mut typing.just_begun) {
            let end = typing.text.chars().count();
            ui.input_mut(|input| {
                input.events.retain(|event| {
                    !matches!(event, egui::Event::Text(_) | egui::Event::Key { .. })
                });
            });
            super::focus_text(ui.ctx(), id, end..end);
        }
        let ending = [Key::Enter, Key::Tab, Key::ArrowUp, Key::ArrowDown, Key::Escape]
            .into_iter()
            .find(|&key| ui.input(|input| input.key_pressed(key)));
        let filter = egui::EventFilter {
            tab: true,
            horizontal_arrows: true,
            vertical_arrows: true,
            escape: true,
        };
        let field = TextEdit::singleline(&mut typing.text)
            .id(id)
            .margin(vec2(PADDING - 1.0, 1.0))
            .event_filter(filter);
        let response = ui.place(rect, field).accessible_name(&self.columns[column].title);
        if ending == Some(Key::Escape) {
            actions.extend([
                Action::Typed { row, column, text: typing.original.clone() },
                Action::Escaped,
            ]);
        } else if response.changed() {
            actions.push(Action::Typed { row, column, text: typing.text.replace('\t', "") });
        }
        if ending.is_some() || !response.has_focus() {
            cursor.typing = None;
            actions.push(Action::TypingEnded);
        }
        if let Some(key) = ending {
            ui.memory_mut(|memory| memory.request_focus(table));
            cursor.step(
                if key == Key::Enter { Key::ArrowDown } else { key },
                ui.input(|input| input.modifiers),
                self,
                0,
                actions,
            );
        }
    }
}

fn paint_cell(ui: &Ui, id: egui::Id, rect: Rect, column: &Column, cell: Cell, selected: bool) {
    let (painter, palette) = (ui.painter(), Palette::of(ui));
    if let Some(fill) = if selected { Some(ui.visuals().selection.bg_fill) } else { cell.fill } {
        painter.rect_filled(rect.shrink(0.5), 0, fill);
    }
    let mut inner = rect.shrink2(vec2(PADDING.min(rect.width() / 8.0), 0.0));
    if let Some((fraction, color)) = cell.bar {
        let track = inner.with_min_x(inner.left() + 42.0).shrink2(vec2(0.0, 7.0));
        painter.rect_filled(track, 2, palette.tint(palette.faint));
        painter.rect_filled(
            track.with_max_x(track.left() + (track.width() * fraction).max(2.0)),
            2,
            color,
        );
    }
    if let Some(stretches) = &cell.timeline {
        painter.hline(inner.x_range(), inner.center().y, (1.5, palette.error));
        for stretch in stretches {
            let [from, to] =
                [stretch.start, stretch.end].map(|share| egui::lerp(inner.x_range(), share));
            painter.rect_filled(
                inner.shrink2(vec2(0.0, 5.0)).with_min_x(from).with_max_x(to.max(from + 1.0)),
                0,
                palette.good,
            );
        }
    }
    if let Some(mark) = cell.mark {
        mark.paint(painter, palette, inner.left_center() + vec2(5.0, 0.0), 5.5);
        inner.min.x += 17.0;
    }
    if cell.text.is_empty() {
        return;
    }
    let font = if cell.fixed_width { theme::figures() } else { theme::body() };
    let elided = super::text(
        painter,
        inner,
        column.align,
        &cell.text,
        font,
        cell.color.unwrap_or(palette.text),
    )
    .elided;
    let response = ui.interact(rect, id, Sense::hover());
    super::name(&response, &cell.text);
    if response.contains_pointer() {
        let whole = elided.then(|| cell.text.chars().take(2000).collect::<String>());
        let tips: Vec<String> =
            whole.into_iter().chain(cell.tip).chain(super::code_tips(&cell.text)).collect();
        if !tips.is_empty() {
            response.on_hover_text(tips.join("\n"));
        }
    }
}
