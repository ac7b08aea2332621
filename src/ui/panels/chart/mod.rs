//! Signals against time, each in its lane, with two cursors.

pub mod axis;
mod controls;
pub mod markers;
mod wave;

use std::ops::{Range, RangeInclusive};

use egui::{Align, Color32, Painter, Rangef, Rect, Response, ScrollArea, Sense, Ui, pos2, vec2};

use self::axis::Axis;
use self::markers::Markers;
use crate::base::text::time_of_day;
use crate::base::time::{DAY, Micros, Moment, SECOND};
use crate::history::signals::{Lane, Lanes};
use crate::project::probe::Probe;
use crate::ui::state::app_state::AppState;
use crate::ui::state::timeline::{BYTES_A_FRAME, Origin, Timeline};
use crate::ui::theme::{self, Palette};
use crate::ui::widgets::{self, Mark};

pub const MOST_LANES: usize = 64;
const LEGEND: f32 = 230.0;
const MARKER_ROW: f32 = 16.0;
const LANE_HEIGHTS: RangeInclusive<f32> = 32.0..=64.0;
const LENGTHS: RangeInclusive<Micros> = 100..=366 * DAY;
const USUAL_LENGTH: Micros = 10 * SECOND;
/// A cursor goes to an edge or a marker that is this many points from the click.
const SNAP: f32 = 6.0;

#[derive(Default)]
pub struct Chart {
    lanes: Lanes,
    /// The lanes were read from this. It is held, so that no other can come to have its identity.
    timeline: Option<Timeline>,
    /// The chart spans this much time. `None` is the usual length, or all of a capture.
    length: Option<Micros>,
    /// This is the time at the right edge. With `None`, the chart follows the latest.
    end: Option<Moment>,
    /// A replay stands at this time.
    replayed: Option<Moment>,
    pub cursors: [Option<Moment>; 2],
    pub picked: usize,
}

impl Chart {
    /// Gives the times that are in sight.
    pub fn times(&self, timeline: &Timeline) -> Range<Moment> {
        let span = timeline.span().unwrap_or_else(|| crate::history::now()..crate::history::now());
        let is_capture = matches!(timeline.origin, Origin::Capture);
        let length = self.length.unwrap_or(if is_capture {
            span.end.since(span.start)
        } else {
            USUAL_LENGTH
        });
        let length = length.clamp(*LENGTHS.start(), *LENGTHS.end());
        let end = self.end.unwrap_or(span.end).max(Moment::ZERO + length);
        end.earlier_by(length)..end
    }

    /// Puts cursor A on a moment, and brings it into sight.
    pub fn go_to(&mut self, timeline: &Timeline, time: Moment) {
        self.follow(timeline);
        let times = self.times(timeline);
        let length = times.end.since(times.start);
        let is_in_sight =
            (times.start + length / 50..times.end.earlier_by(length / 50)).contains(&time);
        (self.length, self.cursors[0]) = (Some(length), Some(time));
        self.end = Some(if is_in_sight { times.end } else { time + length / 3 });
    }

    /// Shows the usual length of time around a moment.
    pub fn focus(&mut self, timeline: &Timeline, time: Moment) {
        self.follow(timeline);
        (self.length, self.end, self.cursors) =
            (Some(USUAL_LENGTH), Some(time + USUAL_LENGTH / 4), [Some(time), None]);
    }

    fn follow(&mut self, timeline: &Timeline) {
        if self.timeline.as_ref().map(Timeline::identity) != Some(timeline.identity()) {
            *self = Self { timeline: Some(timeline.clone()), ..Self::default() };
        }
    }

    fn zoom(&mut self, timeline: &Timeline, factor: f64, about: Option<Moment>) {
        let times = self.times(timeline);
        let old = times.end.since(times.start);
        let length = ((old as f64 * factor) as Micros).clamp(*LENGTHS.start(), *LENGTHS.end());
        self.length = Some(length);
        // A chart that follows keeps the latest time at its right edge.
        if self.end.is_some() || timeline.origin != Origin::Live {
            let about = about.filter(|time| times.contains(time)).unwrap_or(times.start + old / 2);
            self.end = Some(
                about + (times.end.since(about) as f64 * length as f64 / old as f64) as Micros,
            );
        }
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        app: &mut AppState,
        timeline: &Timeline,
        probes: &[Probe],
        markers: &Markers,
    ) {
        self.follow(timeline);
        if !self.lanes.lanes.iter().map(|lane| &lane.probe).eq(probes) {
            self.lanes = Lanes::new(probes.iter().cloned());
        }
        let is_read = self.lanes.catch_up(&timeline.logs.lock(), BYTES_A_FRAME);
        timeline.span().into_iter().for_each(|span| self.lanes.forget_before(span.start));
        self.picked = self.picked.min(probes.len().saturating_sub(1));
        ui.horizontal_wrapped(|ui| self.controls(ui, app, timeline, is_read));

        let (_, whole) = ui.allocate_space(ui.available_size().max(vec2(LEGEND + 100.0, 80.0)));
        let legend = LEGEND.min(whole.width() * 0.35);
        let plot = Rect::from_min_max(
            whole.min + vec2(legend, MARKER_ROW),
            whole.max - vec2(10.0, axis::HEIGHT),
        );
        let (palette, painter) = (Palette::of(ui), ui.painter_at(whole));
        let axis = Axis { times: self.times(timeline), across: plot.x_range() };
        axis.paint(&painter, palette, plot.y_range());
        // The other views' values are those of the ring's own time, a little behind the replay's
        // clock.
        let replay = app.live().filter(|_| timeline.origin == Origin::Capture);
        let replay = replay.filter(|live| live.position.is_some_and(|at| Some(at.at) != at.length));
        self.replayed =
            replay.and_then(|live| live.moment(live.ring.now)).map(Moment::of_timestamp);
        let room =
            egui::UiBuilder::new().max_rect(whole.with_min_y(plot.top()).with_max_y(plot.bottom()));
        let height = (plot.height() / probes.len().max(1) as f32)
            .floor()
            .clamp(*LANE_HEIGHTS.start(), *LANE_HEIGHTS.end());
        let mut lanes = ui.new_child(room);
        ScrollArea::vertical().auto_shrink(false).show(&mut lanes, |ui| {
            self.show_lanes(ui, timeline, &axis, markers, height, plot.height());
        });
        self.show_markers(ui, &axis, markers, plot);

        let lines = [
            (self.replayed, "", theme::REPLAY),
            (self.cursors[1], "B", palette.good),
            (self.cursors[0], "A", palette.text),
        ];
        for (time, name, color) in lines {
            time.filter(|time| axis.times.contains(time))
                .into_iter()
                .for_each(|time| cursor(&painter, palette, axis.x(time), plot, name, color));
        }
        painter.rect_stroke(plot, 0, palette.outline(), egui::StrokeKind::Outside);
    }

    fn show_lanes(
        &mut self,
        ui: &mut Ui,
        timeline: &Timeline,
        axis: &Axis,
        markers: &Markers,
        height: f32,
        room: f32,
    ) {
        let size = vec2(ui.available_width(), (height * self.lanes.lanes.len() as f32).max(room));
        let (all, response) = ui.allocate_exact_size(size, Sense::click_and_drag());
        widgets::name(&response, &t!("signals-chart"));
        let (palette, latest) = (
            Palette::of(ui),
            timeline.span().map_or(axis.times.end, |span| span.end.min(axis.times.end)),
        );
        let pointed =
            response.hover_pos().filter(|at| axis.across.contains(at.x)).map(|at| axis.time(at.x));
        for (index, lane) in self.lanes.lanes.iter().enumerate() {
            let down = Rangef::new(
                all.top() + height * index as f32,
                all.top() + height * (index + 1) as f32,
            );
            if !ui.is_rect_visible(Rect::from_x_y_ranges(all.x_range(), down)) {
                continue;
            }
            let place = Rect::from_x_y_ranges(all.left()..=axis.across.min - 4.0, down);
            if index == self.picked {
                ui.painter().rect_filled(place, theme::CORNER, ui.visuals().selection.bg_fill);
            }
            let read_at = pointed
                .or(self.cursors[0])
                .or(self.replayed)
                .unwrap_or(if self.end.is_none() { latest_of(lane, latest) } else { latest });
            legend(
                ui.painter(),
                palette,
                place.shrink2(vec2(4.0, 1.0)),
                lane,
                axis,
                [Some(read_at), self.cursors[1]],
            );
            ui.painter().hline(all.left()..=axis.across.max, down.max, palette.outline());
            wave::paint(
                &ui.painter_at(Rect::from_x_y_ranges(axis.across, down)),
                palette,
                axis,
                lane,
                down,
            );
        }
        if let Some(time) = pointed {
            ui.painter().vline(
                axis.x(time),
                all.y_range(),
                (1.0, palette.faint.gamma_multiply(0.6)),
            );
        }
        if let Some(at) = response
            .interact_pointer_pos()
            .filter(|_| response.clicked() || response.secondary_clicked())
        {
            self.picked = (((at.y - all.top()) / height) as usize)
                .min(self.lanes.lanes.len().saturating_sub(1));
            if axis.across.contains(at.x) {
                let is_second =
                    response.secondary_clicked() || ui.input(|input| input.modifiers.shift);
                self.cursors[usize::from(is_second)] = Some(self.snapped(axis, markers, at.x));
                (self.length, self.end) = (Some(axis.length()), Some(axis.times.end));
            }
        }
        self.follow_pointer(ui, &response, timeline, axis, pointed);
    }

    fn snapped(&self, axis: &Axis, markers: &Markers, x: f32) -> Moment {
        let (time, reach) = (axis.time(x), axis.time_of(SNAP).unsigned_abs());
        let edges = self
            .lanes
            .lanes
            .get(self.picked)
            .into_iter()
            .flat_map(|lane| [lane.previous_edge(time + 1), lane.next_edge(time)]);
        let near = |own: &Moment| own.abs_diff(time) <= reach;
        let edge = edges.flatten().filter(near).min_by_key(|own| own.abs_diff(time));
        edge.or_else(|| markers.all.iter().map(|marker| marker.time).find(near)).unwrap_or(time)
    }

    fn follow_pointer(
        &mut self,
        ui: &Ui,
        response: &Response,
        timeline: &Timeline,
        axis: &Axis,
        pointed: Option<Moment>,
    ) {
        let mut moved = if response.dragged_by(egui::PointerButton::Primary) {
            response.drag_delta().x
        } else {
            0.0
        };
        if pointed.is_some() {
            let (wheel, pinch) = ui.input_mut(|input| {
                (std::mem::take(&mut input.smooth_scroll_delta), input.zoom_delta())
            });
            moved += wheel.x;
            if wheel.y != 0.0 || pinch != 1.0 {
                self.zoom(timeline, f64::from((-wheel.y / 150.0).exp() / pinch), pointed);
            }
        }
        if let Some(span) = timeline.span().filter(|_| moved != 0.0) {
            let end = axis.times.end.shifted(-axis.time_of(moved));
            (self.length, self.end) =
                (Some(axis.length()), Some(end.max(span.start).min(span.end + axis.length())));
        }
    }

    fn show_markers(&mut self, ui: &mut Ui, axis: &Axis, markers: &Markers, plot: Rect) {
        let row = plot.with_min_y(plot.top() - MARKER_ROW).with_max_y(plot.top());
        let response = ui.interact(row, ui.scope_id().with("markers"), Sense::CLICK);
        widgets::name(&response, &t!("signals-events"));
        let (palette, first) =
            (Palette::of(ui), markers.all.partition_point(|marker| marker.time < axis.times.start));
        let shown = &markers.all
            [first..markers.all.partition_point(|marker| marker.time <= axis.times.end).max(first)];
        // Markers that would cover each other are drawn as the worst of them.
        for group in shown.chunk_by(|one, next| {
            (axis.x(one.time) / SNAP) as i32 == (axis.x(next.time) / SNAP) as i32
        }) {
            let Some(worst) = group.iter().min_by_key(|marker| marker.severity) else { continue };
            let (mark, x) = (Mark::from(worst.severity), axis.x(worst.time));
            mark.paint(ui.painter(), palette, pos2(x, row.center().y), 5.0);
            ui.painter().vline(x, plot.y_range(), (1.0, mark.color(palette).gamma_multiply(0.6)));
        }
        let Some(at) = response.hover_pos() else { return };
        let near: Vec<_> = shown
            .iter()
            .filter(|marker| (axis.x(marker.time) - at.x).abs() <= SNAP)
            .take(8)
            .collect();
        if let Some(first) = near.first() {
            if response.clicked() {
                (self.cursors[0], self.length, self.end) =
                    (Some(first.time), Some(axis.length()), Some(axis.times.end));
            }
            let lines = near.iter().map(|marker| {
                format!("{}  {}", time_of_day(marker.time.timestamp()), markers.text(marker))
            });
            response.on_hover_text_at_pointer(lines.collect::<Vec<_>>().join("\n"));
        }
    }
}

/// Gives the time of a lane's latest value. A polled source is a little behind the rings, and a
/// capture's nodes end a little before the capture does.
fn latest_of(lane: &Lane, latest: Moment) -> Moment {
    let ended =
        lane.latest().filter(|last| last.value.is_none() && latest.since(last.time) < SECOND / 5);
    ended.map_or(lane.end().min(latest), |last| last.time)
}

fn legend(
    painter: &Painter,
    palette: &Palette,
    place: Rect,
    lane: &Lane,
    axis: &Axis,
    times: [Option<Moment>; 2],
) {
    let place = Rect::from_center_size(place.center(), vec2(place.width(), 30.0));
    let (above, below) = place.split_top_bottom_at_fraction(0.52);
    let [first, second] =
        times.map(|time| time.map(|time| lane.probe.show(lane.value_at(time))).unwrap_or_default());
    let value = |row: Rect, text: &str, color| {
        let taken = widgets::text(
            painter,
            row.with_min_x(row.center().x),
            Align::Max,
            text,
            theme::bold(12.0),
            color,
        );
        row.with_max_x(taken.rect.left() - 6.0)
    };
    widgets::text(
        painter,
        value(above, &first, palette.text),
        Align::Min,
        &lane.probe.label,
        theme::body(),
        palette.text,
    );
    let mut about = lane.legend(lane.scale(axis.times.clone()));
    if lane.probe.ring.is_none() {
        about = format!("{}  {about}", t!("signals-polled"));
    }
    widgets::text(
        painter,
        value(below, &second, palette.good),
        Align::Min,
        &about,
        theme::small(),
        palette.faint,
    );
}

fn cursor(painter: &Painter, palette: &Palette, x: f32, plot: Rect, name: &str, color: Color32) {
    painter.vline(x, plot.y_range(), (1.0, color));
    if !name.is_empty() {
        let flag = Rect::from_min_size(pos2(x, plot.top()), vec2(13.0, 13.0));
        painter.rect_filled(flag, 0, color);
        widgets::text(painter, flag, Align::Center, name, theme::small(), palette.surface);
    }
}
