//! How a cell and a column's title look.

use egui::{Align, Color32, Painter, Rect, Shape, Ui, vec2};

use super::description::{Cell, Column};
use crate::ui::theme::{self, Palette};
use crate::ui::widgets;

pub const PADDING: f32 = 6.0;
const MARK_WIDTH: f32 = 17.0;
const ARROW_WIDTH: f32 = 11.0;

pub struct PaintedCell {
    /// The cell needs this width to show all of its text.
    pub needs: f32,
    pub is_cut: bool,
}

pub fn title_width(ui: &Ui, column: &Column, is_sorted: bool) -> f32 {
    let galley =
        ui.painter().layout_no_wrap(column.title.clone(), theme::bold(12.0), Color32::WHITE);
    (galley.size().x + 2.0 * PADDING + if is_sorted { ARROW_WIDTH } else { 1.0 }).ceil()
}

/// Paints a title. `descending` is set if the rows are sorted by this column.
pub fn title(ui: &Ui, rect: Rect, column: &Column, descending: Option<bool>) {
    let (painter, palette) = (ui.painter(), Palette::of(ui));
    painter.rect_filled(rect, 0, palette.chrome);
    painter.vline(rect.right() - 0.5, rect.y_range().shrink(4.0), palette.outline());
    let mut inner = rect.shrink2(vec2(PADDING, 0.0));
    if let Some(descending) = descending {
        let (centre, up) =
            (rect.right_center() - vec2(8.0, 0.0), if descending { 3.0 } else { -3.0 });
        let corners = [vec2(0.0, up), vec2(4.0, -up), vec2(-4.0, -up)].map(|by| centre + by);
        painter.add(Shape::convex_polygon(corners.into(), palette.accent, egui::Stroke::NONE));
        inner.max.x -= ARROW_WIDTH - 3.0;
    }
    let color = if descending.is_some() { palette.accent } else { palette.faint };
    widgets::text(painter, inner, column.align, &column.title, theme::bold(12.0), color);
}

pub fn cell(
    painter: &Painter,
    palette: &Palette,
    rect: Rect,
    align: Align,
    cell: &Cell,
) -> PaintedCell {
    if let Some(fill) = cell.fill {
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
        inner.min.x += MARK_WIDTH;
    }
    if cell.text.is_empty() {
        // A picture takes all the width that it was given.
        let needs = if cell.timeline.is_some() { rect.width().min(240.0) } else { 0.0 };
        return PaintedCell { needs, is_cut: false };
    }
    let font = if cell.fixed_width { theme::figures() } else { theme::body() };
    let color = cell.color.unwrap_or(palette.text);
    let painted = widgets::text(painter, inner, align, &cell.text, font.clone(), color);
    let text_width = if painted.elided {
        painter.layout_no_wrap(cell.text.chars().take(160).collect(), font, color).size().x
    } else {
        painted.rect.width()
    };
    let beside = match (cell.bar, cell.mark) {
        (Some(_), _) => 40.0,
        (_, Some(_)) => MARK_WIDTH,
        _ => 0.0,
    };
    PaintedCell { needs: text_width + beside + 2.0 * PADDING + 1.0, is_cut: painted.elided }
}

/// Gives what a cell says under the pointer.
pub fn tip(cell: Cell, is_cut: bool) -> Option<String> {
    let whole = is_cut.then(|| cell.text.chars().take(2000).collect::<String>());
    let tips: Vec<String> =
        whole.into_iter().chain(cell.tip).chain(widgets::code_tips(&cell.text)).collect();
    (!tips.is_empty()).then(|| tips.join("\n"))
}
