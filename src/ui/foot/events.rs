//! The events of every network in one list.

use egui::Ui;

use crate::base::i18n::Lang;
use crate::base::severity::Severity;
use crate::base::text::date_and_time;
use crate::online;
use crate::ui::command::Command;
use crate::ui::state::app_state::AppState;
use crate::ui::state::connection::Mode;
use crate::ui::state::events::{LoggedEvent, Subject};
use crate::ui::state::troubles::Place;
use crate::ui::widgets::table::{Action, Cell, Column, Table};
use crate::ui::widgets::{self, Mark};

#[derive(Default)]
pub struct Events {
    filter: String,
    only_faults: bool,
    /// These are the places in the log of the events that pass the filters.
    shown: Vec<usize>,
    shown_for: Option<(u64, String, bool, Lang)>,
    version: u64,
}

/// A simulated or recorded event must never pass for one of the real cell.
fn source(event: &LoggedEvent) -> String {
    match event.mode {
        Mode::Simulate => t!("device-simulated", name = &*event.source),
        _ => event.source.to_string(),
    }
}

fn time(event: &LoggedEvent) -> String {
    event.time.map(date_and_time).unwrap_or_default()
}

impl Events {
    fn refresh(&mut self, app: &AppState) {
        let key =
            (app.events.version, self.filter.to_lowercase(), self.only_faults, Lang::current());
        if self.shown_for.as_ref() == Some(&key) {
            return;
        }
        let fits = |event: &LoggedEvent| {
            !(self.only_faults && event.severity() == Severity::Note)
                && (key.1.is_empty()
                    || format!("{} {}", source(event), event.sentence())
                        .to_lowercase()
                        .contains(&key.1))
        };
        self.shown =
            (0..app.events.all.len()).filter(|&place| fits(&app.events.all[place])).collect();
        (self.shown_for, self.version) = (Some(key), self.version + 1);
    }

    pub fn controls(&mut self, ui: &mut Ui, app: &mut AppState) {
        widgets::filter(ui, &mut self.filter, t!("filter-events"), 130.0);
        ui.checkbox(&mut self.only_faults, t!("only-faults"));
        self.refresh(app);
        if ui.add_enabled(!self.shown.is_empty(), egui::Button::new(t!("command-export"))).clicked()
        {
            let head = ["column-time", "column-severity", "field-network", "column-event"]
                .map(|key| t!(key))
                .into();
            let row = |event: &LoggedEvent| {
                vec![
                    time(event),
                    event.severity().label().to_string(),
                    source(event),
                    event.sentence(),
                ]
            };
            let rows = self.shown.iter().rev().map(|&place| row(&app.events.all[place]));
            app.commands.push(Command::Export(
                t!("log-events-name"),
                [head].into_iter().chain(rows).collect(),
            ));
        }
        if ui.add_enabled(!app.events.all.is_empty(), egui::Button::new(t!("log-clear"))).clicked()
        {
            app.events.clear();
        }
    }

    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) {
        self.refresh(app);
        app.connection
            .left_out()
            .take(3)
            .for_each(|left_out| widgets::marked(ui, Mark::Warning, left_out.to_string()));
        if self.shown.is_empty() {
            ui.weak(t!(match app.connection.mode {
                _ if !app.events.all.is_empty() => "filter-nothing",
                Mode::Design => "log-not-live",
                _ => "log-no-cell-events",
            }));
            return;
        }
        let columns = [
            Column::new(t!("column-time"), 190.0),
            Column::new(t!("field-network"), 110.0),
            Column::growing(t!("column-event"), 300.0),
        ];
        let table =
            Table::new(t!("log-events-name"), &columns, self.shown.len()).version(self.version);
        let actions = table.show(ui, |row, column| {
            let event = &app.events.all[self.shown[row]];
            match column {
                0 => Cell::new(time(event)).mark(event.severity().into()),
                1 => Cell::new(source(event)),
                _ => Cell::new(event.sentence()).tip(event.cause()),
            }
        });
        for action in actions {
            if let Action::Picked(row) | Action::Opened(row) = action {
                let place = go_to(app, &app.events.all[self.shown[row]].subject.clone());
                place
                    .filter(|_| matches!(action, Action::Opened(_)))
                    .into_iter()
                    .for_each(|place| app.show_detail(place));
            }
        }
    }
}

/// Picks an event's node, and moves a replay to the event. Gives `None` if its session has ended.
fn go_to(app: &mut AppState, subject: &Subject) -> Option<Place> {
    let place = match subject {
        Subject::Device(event) => {
            app.connection.devices.health(event.node).map(|_| Place::Device(event.node))?
        }
        Subject::Trigger(_) => Place::Triggers,
        Subject::Ring { link, id, event, .. } => {
            let link = app.connection.links.iter().find(|known| known.id == *link)?;
            if link.snapshot.ring_id != Some(*id) {
                link.session.send(online::Command::Pick(*id));
            }
            link.session.send(online::Command::SeekPacket(event.packet, Some(*event)));
            app.wanted_frame = Some(event.packet).filter(|_| app.connection.mode == Mode::Replay);
            Place::Ring(link.network, event.node)
        }
    };
    app.pick_place(place);
    Some(place)
}
