//! The ring as it turns: token, refresh cycle and hold times.

use egui::{Ui, UiBuilder};

use super::cycle_plot;
use super::ring_picture::RingPicture;
use crate::base::text::millis;
use crate::base::time::Micros;
use crate::flnet::observer::RingView;
use crate::online::Snapshot;
use crate::ui::state::app_state::AppState;
use crate::ui::state::standing::{live_standing, worst_first};
use crate::ui::theme::Palette;
use crate::ui::widgets;
use crate::ui::widgets::table::{Action, Cell, Column, Table};

const FIGURE_WIDTH: f32 = 100.0;

#[derive(Default)]
pub struct Ring {
    picture: RingPicture,
}

impl Ring {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState, live: &Snapshot) {
        let (ring, whole) = (&live.ring, ui.available_rect_before_wrap());
        let (picture, rest) = if whole.width() > 760.0 || whole.width() > 1.6 * whole.height() {
            whole.split_left_right_at_x(
                whole.left() + (whole.width() * 0.42).min(whole.height() * 1.1),
            )
        } else {
            whole.split_top_bottom_at_fraction(0.45)
        };
        ui.scope_builder(UiBuilder::new().max_rect(picture), |ui| self.picture.show(ui, app, ring));
        ui.scope_builder(UiBuilder::new().max_rect(rest.with_min_x(rest.left() + 8.0)), |ui| {
            let predicted = app
                .network()
                .filter(|_| !ring.design.is_empty())
                .map(|network| app.ring_facts(network).cycle);
            cycle_figures(ui, ring, predicted);
            // On a low screen, the nodes matter more than the plot.
            if ui.available_height() > 240.0 {
                cycle_plot::history(ui, ring, predicted, ui.available_height() * 0.44);
            }
            nodes(ui, app, ring);
        });
    }
}

fn cycle_figures(ui: &mut Ui, ring: &RingView, predicted: Option<Micros>) {
    let (palette, cycle) = (Palette::of(ui), ring.cycle.summary());
    let allowed = ring.cycle.recent.back().map(|slice| Micros::from(slice.allowed_ms) * 1000);
    let figures = [
        // One round on a coarse clock says little, and the mean of many says much.
        if ring.is_approximate {
            ("cycle-mean", cycle.map(|cycle| ring.time_text(cycle.mean)))
        } else {
            ("cycle-now", cycle.map(|cycle| millis(cycle.now)).filter(|_| ring.is_turning()))
        },
        ("cycle-min", cycle.map(|cycle| ring.time_text(cycle.min))),
        ("cycle-max", cycle.map(|cycle| ring.time_text(cycle.max))),
        ("cycle-allowed", allowed.filter(|_| ring.is_turning()).map(millis)),
        ("cycle-predicted", predicted.map(millis)),
    ];
    // A figure that is cut short would be worse than none.
    let gap = ui.spacing().item_spacing.x;
    let count =
        (((ui.available_width() + gap) / (FIGURE_WIDTH + gap)) as usize).clamp(1, figures.len());
    let width = (ui.available_width() + gap) / count as f32 - gap;
    ui.horizontal(|ui| {
        for (caption, time) in figures.into_iter().take(count) {
            widgets::figure(
                ui,
                width.floor(),
                &t!(caption),
                &time.map_or("–".to_owned(), |time| t!("ms", value = time)),
                palette.text,
            );
        }
    });
}

/// Gives a cell that shows a hold time as a share of the watchdog time.
pub fn watchdog_use(palette: &Palette, hold: Micros, watchdog_ms: u8) -> Cell {
    let share = hold as f32 / (f32::from(watchdog_ms.max(1)) * 1000.0);
    let color = if share >= 1.0 {
        palette.error
    } else if share > 0.5 {
        palette.warning
    } else {
        palette.accent
    };
    Cell::new(format!("{:.0} %", share * 100.0)).bar(share, color)
}

fn nodes(ui: &mut Ui, app: &mut AppState, ring: &RingView) {
    let palette = Palette::of(ui);
    let numbers = worst_first(ring);
    let columns = [
        Column::number(t!("column-node"), 44.0),
        Column::growing(t!("setting-name"), 86.0),
        Column::new(t!("column-state"), 96.0),
        Column::number(t!("column-hold"), 60.0),
        Column::growing(t!("column-watchdog-use"), 80.0),
        Column::number(t!("column-missed"), 50.0),
    ];
    let picked = numbers.iter().position(|&number| Some(number) == app.picked_number());
    let actions = Table::new(t!("tab-ring"), &columns, numbers.len()).picked(picked).show(
        ui,
        |row, column| {
            let (number, node) = (numbers[row], ring.node(numbers[row]));
            let timed = node.filter(|node| node.in_ring && node.hold.last.is_some());
            match column {
                0 => Cell::new(number),
                1 => Cell::new(ring.name(number).unwrap_or_default()),
                2 => {
                    let (mark, word) = live_standing(ring, number);
                    Cell::new(word).mark(mark)
                }
                3 => Cell::new(timed.map_or("–".to_owned(), |node| ring.hold_text(node))),
                4 => timed.map_or_else(Cell::default, |node| {
                    watchdog_use(palette, node.hold.usual, node.params.watchdog_ms)
                }),
                _ => node.map_or_else(
                    || Cell::new("–"),
                    |node| {
                        Cell::new(node.missed_tokens)
                            .color((node.missed_tokens > 0).then_some(palette.warning))
                    },
                ),
            }
        },
    );
    for action in actions {
        if let Action::Picked(row) = action {
            app.pick_number(numbers[row]);
        }
    }
}
