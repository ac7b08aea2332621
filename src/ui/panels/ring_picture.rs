//! The ring drawn as a circle. The token follows the order and the hold times that were heard,
//! slowed for the eye.

use std::f32::consts::TAU;

use egui::{Align, Align2, Pos2, Rect, Sense, Ui, Vec2, vec2};

use crate::base::text::capitalized;
use crate::base::time::{Micros, Moment};
use crate::flnet::observer::RingView;
use crate::ui::node_menu;
use crate::ui::state::app_state::AppState;
use crate::ui::state::standing::{live_mark, live_standing};
use crate::ui::theme::{self, Palette};
use crate::ui::widgets::{self, Mark};

/// With more nodes than this there is no room for names.
const NAMED_UP_TO: usize = 14;

#[derive(Default)]
pub struct RingPicture {
    /// This is how far round the shown token is, from 0 to 1.
    lap: f32,
    /// This holds the ring's time and the token's packet number when the shown token last moved.
    moved_at: (Moment, u64),
}

struct Circle {
    centre: Pos2,
    radius: f32,
    seats: usize,
}

impl Circle {
    fn direction(&self, seat: f32) -> Vec2 {
        Vec2::angled(TAU * (seat / self.seats as f32 - 0.25))
    }

    fn at(&self, seat: f32, outwards: f32) -> Pos2 {
        self.centre + self.direction(seat) * (self.radius + outwards)
    }
}

impl RingPicture {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState, ring: &RingView) {
        let (palette, rect) = (Palette::of(ui), ui.available_rect_before_wrap());
        let seats: Vec<u8> = ring.known().iter().collect();
        let named = seats.len() <= NAMED_UP_TO && rect.width() >= 400.0 && rect.height() >= 330.0;
        let margin = if named { vec2(92.0, 58.0) } else { vec2(34.0, 34.0) };
        let circle = Circle {
            centre: rect.center(),
            radius: (rect.size() / 2.0 - margin).min_elem().max(30.0),
            seats: seats.len(),
        };
        let painter = ui.painter_at(rect);
        painter.circle_stroke(
            circle.centre,
            circle.radius,
            (if named { 3.0 } else { 1.0 }, palette.line),
        );
        let longest = ring.in_ring().map(|node| node.hold.usual).max().unwrap_or(0).max(1);
        let (pitch, picked) = (TAU * circle.radius / seats.len() as f32, app.picked_number());
        let size = (pitch * 0.42).clamp(1.8, if named { 17.0 } else { 6.0 });
        let label_every = (30.0 / pitch).ceil() as usize;
        // When the whole ring stops, the numbers of all its nodes would lie on top of each other.
        let are_few_troubled =
            seats.len() - ring.present().len().min(seats.len()) <= 16 && !ring.is_cut_off;

        let crowd = widgets::Crowd::of(ui);
        for (seat, &number) in seats.iter().enumerate() {
            let (at, mark) = (circle.at(seat as f32, 0.0), live_mark(ring, number));
            let hold = ring
                .node(number)
                .filter(|node| node.in_ring && node.hold.last.is_some())
                .map(|node| node.hold.usual);
            if let Some(hold) = hold {
                let length = circle.radius * 0.24 * hold as f32 / longest as f32;
                painter.line_segment(
                    [
                        circle.at(seat as f32, -size - 3.0),
                        circle.at(seat as f32, -size - 3.0 - length),
                    ],
                    ((pitch * 0.5).clamp(1.0, 10.0), palette.owner(0)),
                );
            }
            let stands_out = (mark != Mark::Good && are_few_troubled) || picked == Some(number);
            if picked == Some(number) {
                painter.circle_stroke(at, size.max(6.0) + 3.5, (2.5, palette.accent));
            }
            if named {
                painter.circle(
                    at,
                    size,
                    palette.tint(mark.color(palette)),
                    (2.0, mark.color(palette)),
                );
                painter.text(
                    at,
                    Align2::CENTER_CENTER,
                    number,
                    theme::bold(size.min(13.0)),
                    palette.text,
                );
                name_tag(ui, &circle, seat, size, ring, number, hold);
            } else {
                mark.paint(&painter, palette, at, if stands_out { size.max(5.5) } else { size });
                if stands_out || (seat % label_every == 0 && seat + label_every <= seats.len()) {
                    let (font, color, outwards) = if stands_out {
                        (theme::bold(12.0), palette.text, -size - 18.0)
                    } else {
                        (theme::small(), palette.faint, size + 13.0)
                    };
                    painter.text(
                        circle.at(seat as f32, outwards),
                        Align2::CENTER_CENTER,
                        number,
                        font,
                        color,
                    );
                }
            }
            let response = crowd.interact(
                ui,
                Rect::from_center_size(at, Vec2::splat(2.0 * size + 2.0)),
                ui.scope_id().with(number),
                Sense::CLICK,
            );
            let Some(response) = response else { continue };
            let summary = || {
                capitalized(&format!("{}: {}", ring.label(number), live_standing(ring, number).1))
            };
            widgets::summarize(&response, summary);
            node_menu::respond_by_number(&response, app, number);
        }
        self.token(ui, &circle, ring, &seats);
    }

    fn token(&mut self, ui: &Ui, circle: &Circle, ring: &RingView, seats: &[u8]) {
        let (palette, painter) = (Palette::of(ui), ui.painter());
        let holds: Vec<(usize, f32)> = seats
            .iter()
            .enumerate()
            .filter_map(|(seat, &number)| {
                Some((
                    seat,
                    ring.node(number).filter(|node| node.in_ring)?.hold.usual.max(1) as f32,
                ))
            })
            .collect();
        let round: f32 = holds.iter().map(|(_, hold)| hold).sum();
        let lap_time = ((holds.len() as f32 * 0.6).clamp(3.0, 12.0) * 1e6).max(round);
        // The shown token moves only as long as tokens keep coming.
        if let Some(token) = ring.token.filter(|token| token.packet != self.moved_at.1) {
            self.lap =
                (self.lap + ring.now.since(self.moved_at.0).min(200_000) as f32 / lap_time).fract();
            self.moved_at = (ring.now, token.packet);
        }
        let mut before = self.lap * round;
        let turning = holds.iter().enumerate().find_map(|(index, &(seat, hold))| {
            before -= hold;
            let next = holds.get(index + 1).map_or(holds[0].0 + seats.len(), |(next, _)| *next);
            (before < 0.0).then(|| egui::lerp(seat as f32..=next as f32, 1.0 + before / hold))
        });
        let stopped = || {
            seats
                .iter()
                .position(|&number| Some(number) == ring.token.map(|token| token.to))
                .map(|seat| seat as f32 - 0.5)
        };
        if let Some(seat) = turning.or_else(stopped) {
            painter.circle(
                circle.at(seat, 0.0),
                7.0,
                if ring.is_turning() { palette.accent } else { palette.error },
                (2.0, palette.surface),
            );
        }
        let lines = if ring.is_turning() {
            [
                t!("node-count", count = holds.len()),
                t!("token-slowed", times = (lap_time / round.max(1.0)).round() as u32),
                t!("ring-bars"),
            ]
        } else {
            [t!("no-token"), String::new(), String::new()]
        };
        for (index, line) in lines.iter().enumerate().take((circle.radius / 45.0) as usize) {
            let rect = Rect::from_center_size(
                circle.centre + vec2(0.0, [-16.0, 8.0, 24.0][index]),
                vec2(circle.radius * 1.3, 20.0),
            );
            let (font, color) = if index == 0 {
                (theme::bold(18.0), palette.text)
            } else {
                (theme::small(), palette.faint)
            };
            widgets::text(painter, rect, Align::Center, line, font, color);
        }
    }
}

/// Paints a node's name, and its hold time or its trouble, outside the ring.
fn name_tag(
    ui: &Ui,
    circle: &Circle,
    seat: usize,
    size: f32,
    ring: &RingView,
    number: u8,
    hold: Option<Micros>,
) {
    let (palette, direction) = (Palette::of(ui), circle.direction(seat as f32));
    let (mark, word) = live_standing(ring, number);
    let align = if direction.x > 0.3 {
        Align::Min
    } else if direction.x < -0.3 {
        Align::Max
    } else {
        Align::Center
    };
    let anchor = circle.at(seat as f32, size + 6.0) + vec2(0.0, direction.y * 14.0);
    let rect = Align2([align, Align::Center])
        .anchor_size(anchor, vec2(96.0, 32.0))
        .intersect(ui.max_rect());
    let (above, below) = rect.split_top_bottom_at_fraction(0.5);
    widgets::text(
        ui.painter(),
        above,
        align,
        &ring.name(number).unwrap_or_default(),
        theme::bold(12.0),
        palette.text,
    );
    match hold.filter(|_| mark == Mark::Good) {
        Some(hold) => widgets::text(
            ui.painter(),
            below,
            align,
            &t!("ms", value = ring.time_text(hold)),
            theme::small(),
            palette.faint,
        ),
        None => widgets::text(
            ui.painter(),
            below,
            align,
            &word,
            theme::bold(theme::SMALL),
            mark.color(palette),
        ),
    };
}
