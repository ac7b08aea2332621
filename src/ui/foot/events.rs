//! The events of every network in one list.

use std::sync::Arc;
use std::time::{Duration, Instant};

use egui::Ui;
use jiff::Timestamp;

use crate::base::i18n::Msg;
use crate::base::severity::Severity;
use crate::base::text::{capitalized, date_and_time, time_of_day};
use crate::online::Snapshot;
use crate::online::device::DeviceEvent;
use crate::project::Id;
use crate::ui::command::Command;
use crate::ui::state::app_state::AppState;
use crate::ui::state::troubles::Place;
use crate::ui::widgets::table::{Action, Cell, Column, Table};
use crate::ui::widgets::{self, Mark};

/// A flood of events is not merged anew at every frame.
const MERGE_EVERY: Duration = Duration::from_millis(500);

enum Line {
    /// A ring's event is given by its network, its snapshot and its index among the snapshot's
    /// events.
    Ring(Option<Id>, Arc<Snapshot>, usize),
    Device(Arc<DeviceEvent>),
}

impl Line {
    fn time(&self) -> Timestamp {
        match self {
            Self::Ring(_, live, index) => {
                live.moment(live.ring.events[*index].time).unwrap_or_default()
            }
            Self::Device(event) => event.time,
        }
    }

    fn severity(&self) -> Severity {
        match self {
            Self::Ring(_, live, index) => live.ring.events[*index].severity(),
            Self::Device(event) => event.severity,
        }
    }

    fn message(&self) -> Msg {
        match self {
            Self::Ring(_, live, index) => live.ring.events[*index].message(&live.ring),
            Self::Device(event) => event.text.clone(),
        }
    }

    fn place(&self) -> Place {
        match self {
            Self::Ring(network, live, index) => {
                Place::Ring(*network, live.ring.events[*index].node)
            }
            Self::Device(event) => Place::Device(event.node),
        }
    }

    fn network(&self, app: &AppState) -> String {
        let network = match self.place() {
            Place::Ring(network, _) => network.and_then(|id| app.project.network(id)),
            Place::Device(node) => app.project.node(node).map(|(network, _)| network),
        };
        network.map(|network| network.name.clone()).unwrap_or_default()
    }
}

#[derive(Default)]
pub struct Events {
    filter: String,
    only_faults: bool,
    /// The newest line comes first.
    lines: Vec<Line>,
    /// This holds the event total and the filters that `lines` are for, and when they were merged.
    merged: Option<((u64, String, bool), Instant)>,
}

pub fn total(app: &AppState) -> u64 {
    app.connection.events.total()
        + app.connection.links.iter().map(|link| link.snapshot.ring.total_events).sum::<u64>()
}

impl Events {
    pub fn reset(&mut self) {
        self.merged = None;
    }

    fn merge(&mut self, app: &AppState) {
        let key = (total(app), self.filter.to_lowercase(), self.only_faults);
        let is_current = |(old, time): &((u64, String, bool), Instant)| {
            (&old.1, old.2) == (&key.1, key.2)
                && (old.0 == key.0 || (self.lines.len() > 100 && time.elapsed() < MERGE_EVERY))
        };
        if self.merged.as_ref().is_some_and(is_current) {
            return;
        }
        let of_rings = app.connection.links.iter().flat_map(|link| {
            (0..link.snapshot.ring.events.len())
                .map(|index| Line::Ring(link.network, link.snapshot.clone(), index))
        });
        let fits = |line: &Line| {
            !(key.2 && line.severity() == Severity::Note)
                && (key.1.is_empty()
                    || format!("{} {}", line.network(app), line.message())
                        .to_lowercase()
                        .contains(&key.1))
        };
        self.lines = of_rings
            .chain(app.connection.events.all().into_iter().map(Line::Device))
            .filter(fits)
            .collect();
        self.lines.sort_by_cached_key(Line::time);
        self.lines.reverse();
        self.merged = Some((key, Instant::now()));
    }

    pub fn controls(&mut self, ui: &mut Ui, app: &mut AppState) {
        widgets::filter(ui, &mut self.filter, t!("filter-events"));
        ui.checkbox(&mut self.only_faults, t!("only-faults"));
        self.merge(app);
        if ui.add_enabled(!self.lines.is_empty(), egui::Button::new(t!("command-export"))).clicked()
        {
            let head = ["column-time", "column-severity", "field-network", "column-event"]
                .map(|key| t!(key))
                .into();
            let row = |line: &Line| {
                vec![
                    date_and_time(line.time()),
                    line.severity().label().to_string(),
                    line.network(app),
                    capitalized(&line.message().to_string()),
                ]
            };
            app.commands.push(Command::Export(
                t!("log-events-name"),
                [head].into_iter().chain(self.lines.iter().rev().map(row)).collect(),
            ));
        }
    }

    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) {
        app.connection
            .left_out()
            .take(3)
            .for_each(|left_out| widgets::marked(ui, Mark::Warning, left_out.to_string()));
        if self.lines.is_empty() {
            ui.weak(t!(if total(app) == 0 { "log-no-cell-events" } else { "filter-nothing" }));
            return;
        }
        let columns = [
            Column::new(t!("column-time"), 124.0),
            Column::new(t!("field-network"), 110.0),
            Column::growing(t!("column-event"), 300.0),
        ];
        let actions =
            Table::new(t!("column-event"), &columns, self.lines.len()).show(ui, |row, column| {
                let line = &self.lines[row];
                match column {
                    0 => Cell::new(time_of_day(line.time())).mark(line.severity().into()),
                    1 => Cell::new(line.network(app)),
                    _ => Cell::new(capitalized(&line.message().to_string()))
                        .tip(line.message().part("cause")),
                }
            });
        for action in actions {
            match action {
                Action::Opened(row) => app.show_detail(self.lines[row].place()),
                Action::Picked(row) => app.pick_place(self.lines[row].place()),
                _ => {}
            }
        }
    }
}
