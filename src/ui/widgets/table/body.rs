//! A table's titles and rows on the screen. egui_extras lays them out, and asks only for the rows
//! in sight.

use egui::{CursorIcon, Id, Pos2, Rect, Response, Sense, StrokeKind, Ui, UiBuilder, pos2, vec2};
use egui_extras::{TableBody, TableBuilder, TableRow};

use super::cursor::Cursor;
use super::description::{Action, Cells, Shape};
use super::order::Sort;
use super::widths::Widths;
use super::{editor, paint};
use crate::ui::theme::{Palette, ROW};
use crate::ui::widgets;

/// One frame of a table. Its rows are places on the screen, not the panel's rows.
pub struct Body<'a, 'b> {
    pub id: Id,
    pub name: &'a str,
    pub shape: Shape<'a>,
    pub picked: Option<usize>,
    /// This is `None` for a table whose titles cannot be clicked.
    pub sort: Option<&'a mut Option<Sort>>,
    pub cursor: &'a mut Cursor,
    pub widths: &'a mut Widths,
    pub cell: &'a mut Cells<'b>,
    pub actions: &'a mut Vec<Action>,
}

/// Where the cells are, in sight or not.
struct Layout {
    origin: Pos2,
    /// These are each column's left edge, and the right edge of the last.
    edges: Vec<f32>,
}

impl Layout {
    fn new(origin: Pos2, widths: &[f32]) -> Self {
        let mut edges = vec![origin.x];
        widths.iter().for_each(|width| edges.push(edges[edges.len() - 1] + width));
        Self { origin, edges }
    }

    fn place(&self, row: usize, column: usize) -> Rect {
        let top = self.origin.y + row as f32 * ROW;
        Rect::from_min_max(pos2(self.edges[column], top), pos2(self.edges[column + 1], top + ROW))
    }

    fn under(&self, at: Pos2) -> (usize, usize) {
        let column = self.edges.partition_point(|&edge| edge <= at.x).saturating_sub(1);
        (((at.y - self.origin.y) / ROW) as usize, column)
    }
}

impl Body<'_, '_> {
    /// Shows the table, and gives the response of its rows and the place of the cursor.
    pub fn show(mut self, ui: &mut Ui, widths: &[f32]) -> Option<(Response, Rect)> {
        ui.spacing_mut().item_spacing = egui::Vec2::ZERO;
        let blank = TableBuilder::new(ui)
            .id_salt(self.id)
            .auto_shrink(false)
            .min_scrolled_height(ROW)
            .animate_scrolling(false);
        let builder = widths.iter().fold(blank, |builder, &width| {
            builder.column(egui_extras::Column::initial(width).range(width..=width))
        });
        let mut drawn = None;
        let table = builder.header(ROW + 2.0, |row| self.head(row, widths));
        let rows = table.body(|body| drawn = Some(self.rows(body, widths))).inner_rect;
        let (response, at_cursor) = drawn?;
        if std::mem::take(&mut self.cursor.moved) && response.has_focus() {
            ui.scroll_to_rect(at_cursor, None);
        }
        if self.shape.rows > 0 && self.cursor.typing.is_some() {
            let mut over = ui.new_child(UiBuilder::new().max_rect(at_cursor));
            over.shrink_clip_rect(rows);
            editor::show(&mut over, self.id, self.shape, at_cursor, self.cursor, self.actions);
        }
        Some((response, at_cursor))
    }

    fn head(&mut self, mut row: TableRow, widths: &[f32]) {
        for (index, column) in self.shape.columns.iter().enumerate() {
            row.col(|ui| {
                let rect = ui.max_rect();
                let own =
                    self.sort.as_ref().and_then(|sort| sort.filter(|sort| sort.column == index));
                let descending = own.map(|sort| sort.descending);
                paint::title(ui, rect, column, descending);
                let Some(sort) = &mut self.sort else { return };
                let title = ui.interact(
                    rect.with_min_x(rect.left() + 4.0),
                    self.id.with(("title", index)),
                    Sense::CLICK,
                );
                title.widget_info(|| {
                    egui::WidgetInfo::labeled(
                        egui::Role::ColumnHeader,
                        true,
                        t!("table-sort-by", column = &column.title),
                    )
                });
                if title.clicked() {
                    // The third click brings back the table's own order.
                    **sort = (descending != Some(true))
                        .then_some(Sort { column: index, descending: descending.is_some() });
                }
                let edge = rect.with_min_x(rect.right() - 7.0).with_max_x(rect.right() + 4.0);
                let edge =
                    ui.interact(edge, self.id.with(("edge", index)), Sense::CLICK | Sense::DRAG);
                edge.widget_info(|| {
                    egui::WidgetInfo::labeled(
                        egui::Role::Splitter,
                        true,
                        t!("table-width-of", column = &column.title),
                    )
                });
                if edge.double_clicked() {
                    self.widths.resize(widths, index, None);
                } else if let Some(pointer) = edge.interact_pointer_pos().filter(|_| edge.dragged())
                {
                    self.widths.resize(widths, index, Some(pointer.x + 3.0 - rect.left()));
                }
                edge.on_hover_and_drag_cursor(CursorIcon::ResizeColumn);
            });
        }
    }

    fn rows(&mut self, mut body: TableBody, widths: &[f32]) -> (Response, Rect) {
        let ui = body.ui_mut();
        let (layout, palette, painter) =
            (Layout::new(ui.max_rect().min, widths), Palette::of(ui), ui.painter().clone());
        let size = vec2(widths.iter().sum(), self.shape.rows.max(1) as f32 * ROW);
        ui.set_min_width(size.x);
        let response =
            ui.interact(Rect::from_min_size(layout.origin, size), self.id, Sense::click_and_drag());
        widgets::name(&response, self.name);
        self.follow_input(ui, &response, &layout);
        let at_cursor = layout.place(self.cursor.row, self.cursor.column);
        if self.cursor.moved {
            ui.scroll_to_rect(at_cursor, None);
        }
        let (has_focus, pointer) = (response.has_focus(), response.hover_pos());
        let is_read_aloud = ui.ctx().accesskit_node_builder(self.id, |_| ()).is_some();
        let range_fill =
            (has_focus && self.cursor.spans_several()).then_some(ui.visuals().selection.bg_fill);
        body.rows(ROW, self.shape.rows, |mut line| {
            let row = line.index();
            let fill = if self.picked == Some(row) {
                Some(palette.tint(palette.accent))
            } else {
                (row % 2 == 1).then_some(palette.card)
            };
            fill.map(|fill| {
                painter.rect_filled(layout.place(row, 0).with_max_x(response.rect.right()), 0, fill)
            });
            // A cell is only painted, so a row needs no more of egui_extras than its place.
            line.col(|ui| {
                for (index, column) in self.shape.columns.iter().enumerate() {
                    let rect = layout.place(row, index);
                    if !painter.clip_rect().intersects(rect) {
                        continue;
                    }
                    let cell = (self.cell)(row, index)
                        .fill(range_fill.filter(|_| self.cursor.covers(row, index)));
                    let painted = paint::cell(&painter, palette, rect, column.align, &cell);
                    self.widths.note_need(index, painted.needs);
                    let is_pointed_at = pointer.is_some_and(|pointer| rect.contains(pointer));
                    if (is_read_aloud || is_pointed_at) && !cell.text.is_empty() {
                        let label = ui.interact(rect, self.id.with((row, index)), Sense::hover());
                        widgets::name(&label, &cell.text);
                        is_pointed_at
                            .then(|| paint::tip(cell, painted.is_cut))
                            .flatten()
                            .map(|tip| label.on_hover_text(tip));
                    }
                }
            });
        });
        if has_focus && self.shape.rows > 0 {
            painter.rect_stroke(at_cursor, 0, (1.5, palette.accent), StrokeKind::Inside);
        }
        (response, at_cursor)
    }

    fn follow_input(&mut self, ui: &Ui, response: &Response, layout: &Layout) {
        let under = |at| layout.under(at);
        self.cursor.follow_pointer(response, self.shape, under, self.cell, self.actions);
        let clicked = response.interact_pointer_pos().filter(|_| response.clicked()).map(under);
        let clicked = clicked.filter(|&(row, _)| row < self.shape.rows);
        self.actions.extend(clicked.map(|(row, column)| Action::Clicked { row, column }));
        if response.has_focus() {
            let page = (ui.clip_rect().height() / ROW) as usize;
            self.cursor.follow_keys(ui, self.id, self.shape, page, self.cell, self.actions);
        }
    }
}
