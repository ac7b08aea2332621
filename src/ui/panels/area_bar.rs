//! One area of common memory as a bar that zooms, and whose blocks can be dragged.

use egui::{Align, CursorIcon, Rangef, Rect, Response, Sense, StrokeKind, Ui, pos2, vec2};

use crate::base::text::capitalized;
use crate::check::allocate::{gaps, overlaps, used_words};
use crate::device::flnet::{NODE, SIZE, START, Station};
use crate::flnet::wire::{Area, Span};
use crate::project::{Edit, Id};
use crate::ui::state::app_state::AppState;
use crate::ui::theme::{self, Palette};
use crate::ui::{node_menu, widgets};

const BAR: f32 = 58.0;
const AXIS: f32 = 18.0;
const SCROLLER: f32 = 8.0;
const MOST_LANES: usize = 3;
const FEWEST_WORDS: f32 = 16.0;
/// A drag that begins this near to an end of a block resizes it.
const HANDLE: f32 = 6.0;

pub struct Block<'a> {
    pub node: Id,
    pub station: &'a Station<'a>,
    pub span: Span,
    pub shade: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Grip {
    Start,
    Whole,
    End,
}

#[derive(Default)]
pub struct AreaBar {
    /// These words are in sight. With `None`, the bar shows what is in use.
    zoom: Option<Rangef>,
    /// This holds how the block being dragged was taken, where it was, and the word under the
    /// pointer then.
    drag: Option<(Grip, Span, f32)>,
}

/// Converts between word addresses and positions on the screen.
#[derive(Clone, Copy)]
struct Scale {
    rect: Rect,
    words: Rangef,
}

impl Scale {
    fn x(self, word: f32) -> f32 {
        egui::remap(word, self.words, self.rect.x_range())
    }

    fn word(self, x: f32) -> f32 {
        egui::remap(x, self.rect.x_range(), self.words)
    }

    fn place(self, span: Span) -> Rect {
        let left = self.x(span.start.into());
        Rect::from_x_y_ranges(left..=self.x(span.end() as f32).max(left + 2.0), self.rect.y_range())
    }
}

impl AreaBar {
    /// Shows the bar. `window` is how far into the area every node can see.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        app: &mut AppState,
        area: Area,
        mut blocks: Vec<Block>,
        window: u32,
    ) {
        let (palette, total) = (Palette::of(ui), area.words() as f32);
        blocks.sort_by_key(|block| block.span.start);
        let spans = || blocks.iter().map(|block| block.span);
        let in_use = Rangef::new(
            0.0,
            (spans().map(Span::end).max().unwrap_or(0) as f32 * 1.15).clamp(64.0, total),
        );
        let shown = self.zoom.unwrap_or(in_use);
        ui.horizontal_wrapped(|ui| {
            widgets::title(
                ui,
                t!(
                    "area-usage",
                    area = area.number(),
                    used = used_words(spans(), area),
                    total = area.words()
                ),
            );
            let centre = blocks
                .iter()
                .find(|block| Some(block.node) == app.picked_id())
                .map_or(shown.center(), |block| f32::from(block.span.start));
            let choices = [
                ("zoom-in", Some(zoomed(shown, centre, 0.5, total))),
                ("zoom-out", Some(zoomed(shown, centre, 2.0, total))),
                ("zoom-used", None),
                ("zoom-all", Some(Rangef::new(0.0, total))),
            ];
            for (label, zoom) in choices {
                if ui.small_button(t!(label)).clicked() {
                    self.zoom = zoom;
                }
            }
        });
        let (whole, background) = ui.allocate_exact_size(
            vec2(ui.available_width().max(50.0), BAR + AXIS + SCROLLER),
            Sense::DRAG,
        );
        let scale = Scale { rect: whole.with_max_y(whole.top() + BAR), words: shown };
        let painter = ui.painter_at(whole);
        painter.rect(scale.rect, 0, palette.card, palette.outline(), StrokeKind::Inside);
        for gap in gaps(spans(), window) {
            widgets::fitting_text(
                &painter,
                scale.place(gap).intersect(scale.rect),
                &[&t!("map-free-words", count = gap.size), &gap.size.to_string()],
                &theme::small(),
                palette.faint,
            );
        }
        if window < area.words() {
            let unseen = scale.place(Span::between(window, area.words())).intersect(scale.rect);
            widgets::hatch(&painter, unseen, palette.line);
            widgets::fitting_text(
                &painter,
                unseen,
                &[&t!("map-unseen")],
                &theme::small(),
                palette.faint,
            );
        }
        let contested = overlaps(spans());
        let crowd = widgets::Crowd::of(ui);
        for (block, rect) in blocks
            .iter()
            .zip(lanes(&blocks, &contested, scale))
            .filter(|(_, rect)| rect.intersects(scale.rect))
        {
            paint_block(&painter, palette, app, area, block, rect, scale);
            let (id, visible) = (ui.scope_id().with(block.node), rect.intersect(scale.rect));
            if let Some(response) = crowd.interact(ui, visible, id, Sense::CLICK | Sense::DRAG) {
                self.follow_pointer(&response, app, area, block, rect, scale);
            }
        }
        for rect in contested.iter().map(|span| scale.place(*span)) {
            widgets::hatch(&painter, rect, palette.error);
            painter.rect_stroke(rect, 0, (2.0, palette.error), StrokeKind::Inside);
        }
        axis(ui, app, area, scale);
        let track = Scale {
            rect: whole.with_min_y(whole.bottom() - SCROLLER + 2.0),
            words: Rangef::new(0.0, total),
        };
        painter.rect_filled(track.rect, 3, palette.chrome);
        painter.rect_filled(
            track.place(Span::between(shown.min as u32, shown.max as u32)),
            3,
            palette.faint.gamma_multiply(0.6),
        );
        self.navigate(ui, &background, scale, track);
    }

    fn navigate(&mut self, ui: &Ui, background: &Response, scale: Scale, track: Scale) {
        let (shown, total) = (scale.words, track.words.max);
        let shifted = |by: f32| Some(within(shown.min + by, shown.span(), total));
        if background.dragged() {
            let on_track = ui
                .input(|input| input.pointer.press_origin())
                .is_some_and(|origin| origin.y > scale.rect.bottom() + AXIS - 4.0);
            self.zoom = shifted(
                background.drag_delta().x / scale.rect.width()
                    * if on_track { total } else { -shown.span() },
            );
        }
        let (wheel, pinch, pointer) = ui.input(|input| {
            (input.smooth_scroll_delta(), input.zoom_delta(), input.pointer.hover_pos())
        });
        let Some(pointer) = pointer.filter(|_| ui.rect_contains_pointer(background.rect)) else {
            return;
        };
        if wheel.y != 0.0 || pinch != 1.0 {
            self.zoom =
                Some(zoomed(shown, scale.word(pointer.x), (-wheel.y / 250.0).exp() / pinch, total));
        } else if wheel.x != 0.0 {
            self.zoom = shifted(-wheel.x / scale.rect.width() * shown.span());
        }
    }

    fn follow_pointer(
        &mut self,
        response: &Response,
        app: &mut AppState,
        area: Area,
        block: &Block,
        rect: Rect,
        scale: Scale,
    ) {
        let summary = || {
            capitalized(&t!(
                "map-block",
                node = block.station.title(),
                area = area.number(),
                words = app.notation.span(area, block.span),
                size = block.span.size
            ))
        };
        response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Button, true, summary()));

        let grip_at = |x: f32| match rect.width() > 3.0 * HANDLE {
            true if x < rect.left() + HANDLE => Grip::Start,
            true if x > rect.right() - HANDLE => Grip::End,
            _ => Grip::Whole,
        };
        if let Some(pointer) = response.hover_pos() {
            let grip = self.drag.map_or(grip_at(pointer.x), |(grip, ..)| grip);
            response.ctx.set_cursor_icon(if grip == Grip::Whole {
                CursorIcon::Grab
            } else {
                CursorIcon::ResizeHorizontal
            });
            response.show_tooltip_text(summary());
        }
        if let Some(origin) = response
            .ctx
            .input(|input| input.pointer.press_origin())
            .filter(|_| response.drag_started())
        {
            // The scale must not follow the block while it moves.
            (self.drag, self.zoom) =
                (Some((grip_at(origin.x), block.span, scale.word(origin.x))), Some(scale.words));
            app.pick(block.node);
        }
        if let (true, Some((grip, span, from)), Some(pointer)) =
            (response.dragged(), self.drag, response.interact_pointer_pos())
        {
            let step = if response.ctx.input(|input| input.modifiers.shift) { 1 } else { 2 };
            let to = dragged(
                span,
                grip,
                scale.word(scale.rect.x_range().clamp(pointer.x)) - from,
                step,
                area,
            );
            app.edit_through(
                response.id,
                [
                    Edit::set(block.node, START[area.index()].key, to.start),
                    Edit::set(block.node, SIZE[area.index()].key, to.size),
                ],
            );
        }
        if response.drag_stopped() {
            self.drag = None;
            app.document.end_gesture();
        }
        node_menu::respond(response, app, block.node);
    }
}

fn paint_block(
    painter: &egui::Painter,
    palette: &Palette,
    app: &AppState,
    area: Area,
    block: &Block,
    rect: Rect,
    scale: Scale,
) {
    let visible = rect.intersect(scale.rect);
    let outline = if app.picked_id() == Some(block.node) {
        (2.5, palette.accent)
    } else {
        (if rect.width() > 6.0 { 1.0 } else { 0.0 }, palette.faint)
    };
    painter.rect(rect, 0, palette.owner(block.shade), outline, StrokeKind::Inside);
    if visible.width() <= 7.0 {
        return;
    }
    let number = block.station.sheet.get(NODE.key).to_string();
    let name = format!("{number} {}", block.station.sheet.name());
    if visible.height() > 40.0 && visible.width() > 40.0 {
        let (above, below) = visible.shrink2(vec2(0.0, 9.0)).split_top_bottom_at_fraction(0.5);
        widgets::fitting_text(painter, above, &[&name, &number], &theme::bold(12.0), palette.text);
        widgets::fitting_text(
            painter,
            below,
            &[&app.notation.span(area, block.span)],
            &theme::small(),
            palette.text,
        );
    } else {
        widgets::fitting_text(painter, visible, &[&name, &number], &theme::small(), palette.text);
    }
}

fn within(first: f32, words: f32, total: f32) -> Rangef {
    let first = first.clamp(0.0, total - words.min(total));
    Rangef::new(first, first + words.min(total))
}

/// Zooms by `factor`, and keeps `centre` where it is on the screen.
fn zoomed(shown: Rangef, centre: f32, factor: f32, total: f32) -> Rangef {
    let words = (shown.span() * factor).clamp(FEWEST_WORDS, total);
    within(centre - ((centre - shown.min) / shown.span()).clamp(0.0, 1.0) * words, words, total)
}

/// Gives where a span lands when `grip` is moved `by` words, on a multiple of `step` and inside the
/// area.
fn dragged(span: Span, grip: Grip, by: f32, step: u32, area: Area) -> Span {
    let snapped = |word: u32| ((word as f32 + by) / step as f32).round().max(0.0) as u32 * step;
    let (start, end) = (u32::from(span.start), span.end());
    match grip {
        Grip::Whole => Span::new(
            snapped(start).min(area.words().saturating_sub(span.size.into()) / step * step) as u16,
            span.size,
        ),
        Grip::Start => Span::between(snapped(start).min(end.saturating_sub(step)), end),
        Grip::End => Span::between(start, snapped(end).min(area.words()).max(start + step)),
    }
}

/// Gives a rectangle for each block. Those that overlap share the bar's height, so that each can
/// still be reached.
fn lanes(blocks: &[Block], contested: &[Span], scale: Scale) -> Vec<Rect> {
    let mut ends = [0; MOST_LANES];
    let mut lane_of = |block: &Block| {
        let lane =
            ends.iter().position(|&end| end <= block.span.start.into()).unwrap_or(MOST_LANES - 1);
        ends[lane] = ends[lane].max(block.span.end());
        lane
    };
    let lanes: Vec<usize> = blocks.iter().map(&mut lane_of).collect();
    let height = BAR / lanes.iter().max().map_or(1, |last| last + 1) as f32;
    let placed = blocks.iter().zip(lanes).map(|(block, lane)| match scale.place(block.span) {
        rect if contested.iter().any(|shared| shared.overlap(block.span).is_some()) => {
            Rect::from_min_size(
                rect.min + vec2(0.0, lane as f32 * height),
                vec2(rect.width(), height),
            )
        }
        rect => rect,
    });
    placed.collect()
}

fn axis(ui: &Ui, app: &AppState, area: Area, scale: Scale) {
    const LABEL: f32 = 70.0;
    let (palette, top) = (Palette::of(ui), scale.rect.bottom());
    let painter = ui.painter_at(scale.rect.with_max_y(top + AXIS));
    let step =
        app.notation.round_step((scale.words.span() * LABEL / scale.rect.width()).ceil() as u32);
    for word in ((scale.words.min as u32).next_multiple_of(step)..scale.words.max as u32)
        .step_by(step as usize)
    {
        let x = scale.x(word as f32);
        painter.vline(x + 0.5, top..=top + 12.0, palette.outline());
        widgets::text(
            &painter,
            Rect::from_min_size(pos2(x + 3.0, top), vec2(LABEL, AXIS - 2.0)),
            Align::Min,
            &app.notation.word(area, word),
            theme::small(),
            palette.faint,
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn drags_snap_to_even_words_and_stay_inside_the_area() {
        let span = Span::new(32, 16);
        let cases = [
            (Grip::Whole, 4.7, 2, Span::new(36, 16)),
            (Grip::Whole, 4.7, 1, Span::new(37, 16)),
            (Grip::Whole, -99.0, 2, Span::new(0, 16)),
            (Grip::Whole, 999.0, 2, Span::new(496, 16)),
            (Grip::Start, 99.0, 2, Span::new(46, 2)),
            (Grip::End, -99.0, 2, Span::new(32, 2)),
            (Grip::End, 999.0, 2, Span::new(32, 480)),
        ];
        for (grip, by, step, expected) in cases {
            assert_eq!(dragged(span, grip, by, step, Area::One), expected, "{grip:?} {by}");
        }
    }
}
