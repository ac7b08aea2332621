//! Each node since listening began, and the spread of the cycle times.

use egui::Ui;

use super::cycle_plot;
use crate::base::text::date_and_second;
use crate::base::text::{millis, short_list};
use crate::base::time::Moment;
use crate::online::Snapshot;
use crate::ui::state::app_state::AppState;
use crate::ui::state::standing::{live_mark, worst_first};
use crate::ui::theme::Palette;
use crate::ui::widgets;
use crate::ui::widgets::table::{Action, Cell, Column, Table};

pub fn show(ui: &mut Ui, app: &mut AppState, live: &Snapshot) {
    let (ring, palette) = (&live.ring, Palette::of(ui));
    widgets::title(ui, t!("histogram-title"));
    cycle_plot::histogram(ui, ring, (ui.available_height() * 0.28).max(80.0));
    if ring.frame_interval > 0 {
        let setters =
            ring.in_ring().filter(|node| node.params.interval_micros() == ring.frame_interval);
        ui.label(t!(
            "interval-set-by",
            ms = millis(ring.frame_interval),
            nodes = short_list(setters.map(|node| ring.label(node.number).to_string()))
        ));
    }
    let numbers = worst_first(ring);
    let figures = ["column-longest-hold", "column-watchdog", "column-missed", "column-drop-outs"]
        .map(|key| Column::number(t!(key), 60.0));
    let to_the_second = |time| live.moment(time).map(date_and_second).unwrap_or_default();
    let timeline = Column::growing(
        t!("column-presence", from = to_the_second(Moment::ZERO), to = to_the_second(ring.now)),
        240.0,
    );
    let columns: Vec<Column> = [Column::new(t!("column-node"), 140.0)]
        .into_iter()
        .chain(figures)
        .chain([timeline])
        .collect();
    let picked = numbers.iter().position(|&number| Some(number) == app.picked_number());
    let actions = Table::new(t!("tab-history"), &columns, numbers.len()).picked(picked).show(
        ui,
        |row, column| {
            let number = numbers[row];
            let count = |count: u64| Cell::new(count).color((count > 0).then_some(palette.warning));
            // A node is in the ring from one token to the next, so a stay that has not ended
            // reaches to now.
            let share =
                |time: Moment| time.since_zero() as f32 / ring.now.since_zero().max(1) as f32;
            match (column, ring.node(number)) {
                (0, _) => Cell::new(format!("{number}  {}", ring.name(number).unwrap_or_default()))
                    .mark(live_mark(ring, number)),
                (5, None) => Cell::default().timeline(Vec::new()),
                (_, None) => Cell::new("–"),
                (1, Some(node)) => Cell::new(
                    node.hold.last.map_or("–".to_owned(), |_| ring.time_text(node.hold.longest)),
                ),
                (2, Some(node)) => Cell::new(node.params.watchdog_ms),
                (3, Some(node)) => count(node.missed_tokens),
                (4, Some(node)) => count(node.drop_outs),
                (_, Some(node)) => {
                    let mut stays: Vec<_> = node
                        .presence
                        .iter()
                        .map(|stay| share(stay.start)..share(stay.end))
                        .collect();
                    stays
                        .last_mut()
                        .filter(|_| node.in_ring)
                        .into_iter()
                        .for_each(|stay| stay.end = 1.0);
                    Cell::default().timeline(stays)
                }
            }
        },
    );
    for action in actions {
        if let Action::Picked(row) = action {
            app.pick_number(numbers[row]);
        }
    }
}
