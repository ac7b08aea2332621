//! Signals against time, each in a lane with its own scale.

use std::ops::RangeInclusive;
use std::sync::Arc;

use egui::{Align, Pos2, Rect, Sense, Shape, Ui, pos2, remap, vec2};
use jiff::Timestamp;

use crate::base::text::{decimal, time_of_day};
use crate::memory::Format;
use crate::online::watch::{Change, Track, seconds};
use crate::project::signals::Point;
use crate::project::watch_list::Signal;
use crate::ui::theme::{self, Palette};
use crate::ui::widgets;

pub const MOST_LANES: usize = 12;
const LEGEND: f32 = 170.0;
const AXIS: f32 = 16.0;
const SPANS: RangeInclusive<f64> = 1.0..=86_400.0;
const TICKS: [f64; 15] = [
    0.2, 0.5, 1.0, 2.0, 5.0, 10.0, 30.0, 60.0, 120.0, 300.0, 600.0, 1800.0, 3600.0, 7200.0,
    21_600.0,
];

pub type Lane = (Arc<Signal>, Point, Track);

pub struct Trend {
    /// The plot spans this many seconds.
    span: f64,
    /// This is the time at the right edge, while the plot is paused.
    end: Option<f64>,
}

impl Default for Trend {
    fn default() -> Self {
        Self { span: 30.0, end: None }
    }
}

fn clock(time: f64) -> String {
    Timestamp::from_microsecond((time * 1e6).round() as i64).map(time_of_day).unwrap_or_default()
}

impl Trend {
    pub fn show(&mut self, ui: &mut Ui, lanes: &[Lane]) {
        let (palette, now) = (Palette::of(ui), seconds(Timestamp::now()));
        ui.horizontal(|ui| self.controls(ui, now));
        let (whole, response) =
            ui.allocate_exact_size(ui.available_size().max(vec2(300.0, 60.0)), Sense::drag());
        widgets::name(&response, &t!("column-trend"));
        let plot = whole.with_min_x(whole.left() + LEGEND).with_max_y(whole.bottom() - AXIS);
        let pointer = response.hover_pos().filter(|at| plot.contains(*at));
        self.follow_pointer(ui, &response, plot, pointer, now);
        let end = self.end.unwrap_or(now);
        let (times, across) = (end - self.span..=end, f64::from(plot.left())..=plot.right().into());
        let x = |time: f64| remap(time, times.clone(), across.clone()) as f32;
        let (cursor, painter) = (
            pointer.map(|at| remap(at.x.into(), across.clone(), times.clone())),
            ui.painter_at(whole),
        );

        let step = TICKS
            .into_iter()
            .find(|step| self.span / step < f64::from(plot.width()) / 90.0)
            .unwrap_or(*SPANS.end());
        for time in ((times.start() / step).ceil() as i64..=(end / step) as i64)
            .map(|index| index as f64 * step)
        {
            painter.vline(x(time), plot.y_range(), (1.0, palette.line.gamma_multiply(0.6)));
            let place =
                Rect::from_center_size(pos2(x(time), plot.bottom() + AXIS / 2.0), vec2(80.0, AXIS));
            let label: String = clock(time).chars().take(if step < 1.0 { 10 } else { 8 }).collect();
            if x(time) + 26.0 < whole.right() {
                widgets::text(
                    &painter,
                    place,
                    Align::Center,
                    &label,
                    theme::small(),
                    palette.faint,
                );
            }
        }
        let share = |(_, point, _): &Lane| if point.at.format == Format::Bit { 1.0 } else { 2.5 };
        let (unit, mut top) =
            ((plot.height() / lanes.iter().map(share).sum::<f32>()).min(60.0), plot.top());
        for lane in lanes {
            let rect = plot.with_min_y(top).with_max_y(top + unit * share(lane));
            draw_lane(&painter, palette, rect, lane, &times, &x, cursor);
            top = rect.bottom();
        }
        if let Some(time) = cursor {
            painter.vline(x(time), plot.y_range(), (1.0, palette.text));
            widgets::text(
                &painter,
                Rect::from_min_max(
                    pos2(whole.left(), plot.bottom()),
                    pos2(plot.left() - 8.0, whole.bottom()),
                ),
                Align::Max,
                &clock(time),
                theme::bold(theme::SMALL),
                palette.text,
            );
        }
    }

    fn controls(&mut self, ui: &mut Ui, now: f64) {
        if ui.button(t!(if self.end.is_some() { "trend-follow" } else { "trend-pause" })).clicked()
        {
            self.end = self.end.xor(Some(now));
        }
        for (label, factor) in [("trend-zoom-in", 0.5), ("trend-zoom-out", 2.0)] {
            if ui.button(t!(label)).clicked() {
                self.span = (self.span * factor).clamp(*SPANS.start(), *SPANS.end());
            }
        }
        widgets::note(ui, t!("trend-hint"));
    }

    /// The wheel zooms about the pointer, and a drag pauses and moves.
    fn follow_pointer(
        &mut self,
        ui: &Ui,
        response: &egui::Response,
        plot: Rect,
        pointer: Option<Pos2>,
        now: f64,
    ) {
        if response.dragged() {
            self.end = Some(
                (self.end.unwrap_or(now)
                    - f64::from(response.drag_delta().x / plot.width()) * self.span)
                    .min(now),
            );
        }
        if let Some(at) = pointer {
            let span = (self.span
                * f64::from(-ui.input(|input| input.smooth_scroll_delta.y) / 200.0).exp())
            .clamp(*SPANS.start(), *SPANS.end());
            self.end = self.end.map(|end| {
                end + (span - self.span) * f64::from((plot.right() - at.x) / plot.width())
            });
            self.span = span;
        }
    }
}

fn draw_lane(
    painter: &egui::Painter,
    palette: &Palette,
    rect: Rect,
    (signal, point, track): &Lane,
    times: &RangeInclusive<f64>,
    x: &dyn Fn(f64) -> f32,
    cursor: Option<f64>,
) {
    let (stretches, value) = {
        let history = track.history();
        (history.stretches(*times.start(), *times.end()), cursor.map(|time| history.value_at(time)))
    };
    let is_bit = point.at.format == Format::Bit;
    let values = stretches
        .iter()
        .flatten()
        .map(|change| change[1] * point.scale)
        .chain([0.0, point.scale].into_iter().filter(|_| is_bit));
    let (low, high) =
        values.fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)));
    let inner = rect.shrink2(vec2(0.0, 4.0));
    let y = |value: f64| {
        if high > low {
            inner.bottom() - ((value * point.scale - low) / (high - low)) as f32 * inner.height()
        } else {
            inner.center().y
        }
    };
    painter.hline(rect.left() - LEGEND..=rect.right(), rect.bottom(), palette.outline());
    for stretch in &stretches {
        let corners =
            thinned(stretch.iter().map(|&[time, value]: &Change| pos2(x(time), y(value))));
        for on in corners
            .windows(2)
            .filter(|pair| is_bit && pair[0].y == pair[1].y && pair[0].y < inner.center().y)
        {
            painter.rect_filled(
                Rect::from_min_max(on[0], pos2(on[1].x, inner.bottom())),
                0,
                palette.lit(),
            );
        }
        painter
            .add(Shape::line(corners, (1.5, if is_bit { palette.good } else { palette.accent })));
    }
    let legend = rect.with_min_x(rect.left() - LEGEND).with_max_x(rect.left() - 8.0);
    let reading = value.map(|value| {
        value.map_or_else(
            || t!("unknown"),
            |value| format!("{} {}", decimal(value * point.scale), signal.unit),
        )
    });
    let taken = widgets::text(
        painter,
        legend,
        Align::Max,
        &reading.unwrap_or_default(),
        theme::bold(12.0),
        palette.text,
    )
    .rect;
    widgets::text(
        painter,
        legend.with_max_x(taken.left() - 6.0),
        Align::Min,
        signal.label(),
        theme::body(),
        palette.text,
    );
    for (value, top) in [(high, rect.top()), (low, rect.bottom() - 14.0)]
        .into_iter()
        .filter(|_| !is_bit && high > low && rect.height() > 30.0)
    {
        let label = painter.layout_no_wrap(decimal(value), theme::small(), palette.faint);
        let place = Rect::from_min_size(pos2(rect.left() + 2.0, top), label.size());
        painter.rect_filled(place.expand2(vec2(2.0, 0.0)), 2, palette.surface);
        painter.galley(place.min, label, palette.faint);
    }
}

/// Drops the corners that cannot be seen. Of many in one column of pixels, only the first, the
/// highest, the lowest and the last show.
fn thinned(corners: impl Iterator<Item = Pos2>) -> Vec<Pos2> {
    let corners: Vec<Pos2> = corners.collect();
    let column = |corners: &[Pos2]| match corners {
        [first, _, _, _, .., last] => {
            let (top, bottom) = corners
                .iter()
                .fold((first.y, first.y), |(top, bottom), at| (top.min(at.y), bottom.max(at.y)));
            vec![*first, pos2(first.x, top), pos2(last.x, bottom), *last]
        }
        few => few.to_vec(),
    };
    let mut kept: Vec<Pos2> =
        corners.chunk_by(|a, b| a.x as i32 == b.x as i32).flat_map(column).collect();
    kept.dedup();
    kept
}
