//! The incidents of a store, or else those since this mode began, and the way to their signals,
//! frames and report.

mod figures;
mod tallies;

use std::path::PathBuf;

use egui::{Button, Panel, ScrollArea, Ui};

use self::tallies::Tallies;
use crate::history::incident::Incident;
use crate::history::store::Filter;
use crate::ui::command::Command;
use crate::ui::purpose::Purpose;
use crate::ui::state::app_state::AppState;
use crate::ui::state::connection::Mode;
use crate::ui::state::open_store::{Contents, MOST_LISTED};
use crate::ui::widgets::table::{Action, Cell, Column, Table};
use crate::ui::widgets::{self, Mark};

#[derive(Clone, Copy, Default, PartialEq)]
enum Page {
    #[default]
    Incidents,
    Cycle,
    Presence,
}

#[derive(Default)]
pub struct Incidents {
    page: Page,
    tallies: Tallies,
    /// This is the id of the picked incident.
    picked: Option<i64>,
    ring: usize,
}

impl Incidents {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) {
        let Some(store) = &mut app.black_box.opened else { return self.of_this_mode(ui, app) };
        store.advance(ui.ctx());
        let (folder, contents, problem) =
            (store.folder.clone(), store.contents.clone(), store.problem.clone());
        ui.horizontal(|ui| {
            for (page, key) in [
                (Page::Incidents, "history-page-list"),
                (Page::Cycle, "history-page-cycle"),
                (Page::Presence, "history-page-presence"),
            ] {
                ui.selectable_value(&mut self.page, page, t!(key));
            }
            ui.separator();
            if let Some((store, contents)) = app
                .black_box
                .opened
                .as_mut()
                .zip(contents.as_ref())
                .filter(|_| self.page != Page::Incidents)
            {
                let days = contents.overview.days.iter().filter(|day| day.recorded > 0);
                let mut start = store.filter.times.as_ref().map(|times| times.start);
                let choices = days.clone().map(|day| (Some(day.times.start), day.date.to_string()));
                widgets::choose(
                    ui,
                    t!("field-date"),
                    &mut start,
                    [(None, t!("history-all-days"))].into_iter().chain(choices),
                );
                store.filter.times =
                    days.map(|day| day.times.clone()).find(|times| Some(times.start) == start);
            }
            Command::AskForFile(Purpose::OpenHistory).button(ui, app);
            if ui.button(t!("close")).clicked() {
                app.black_box.opened = None;
            }
            ui.add(
                egui::Label::new(egui::RichText::new(folder.display().to_string()).weak())
                    .truncate(),
            );
        });
        problem.iter().for_each(|problem| widgets::marked(ui, Mark::Error, problem.to_string()));
        let Some(contents) = contents else {
            if problem.is_none() {
                ui.spinner();
            }
            return;
        };
        ui.label(contents.overview.summary().to_string());
        if let Some(time) = figures::strip(ui, &contents) {
            app.show_stored(ui.ctx(), folder.clone(), time, None);
        }
        match self.page {
            Page::Incidents => self.of_store(ui, app, &contents, folder),
            Page::Cycle => figures::cycle_and_load(ui, &contents.overview, &mut self.ring),
            Page::Presence => figures::presence(ui, &contents.overview),
        }
    }

    fn of_this_mode(&mut self, ui: &mut Ui, app: &mut AppState) {
        let incidents = app.black_box.status().incidents.clone();
        let offer = |ui: &mut Ui, app: &mut AppState| {
            [Purpose::OpenHistory, Purpose::RecordHistory]
                .into_iter()
                .for_each(|purpose| Command::AskForFile(purpose).button(ui, app));
            let last = app.preferences.store.clone().map(Command::OpenHistory);
            app.commands.extend(last.filter(|last| ui.link(last.label()).clicked()));
        };
        if incidents.is_empty() {
            let why = if app.connection.mode == Mode::Replay {
                "history-of-capture"
            } else {
                "history-none-open"
            };
            return widgets::empty(ui, t!(why), |ui| offer(ui, app));
        }
        ui.horizontal_wrapped(|ui| offer(ui, app));
        widgets::note(ui, t!("history-not-stored"));
        self.list(ui, app, &incidents, None);
    }

    fn of_store(&mut self, ui: &mut Ui, app: &mut AppState, contents: &Contents, folder: PathBuf) {
        let width = ui.available_width();
        let panel =
            Panel::left("tallies").default_size(width * 0.3).size_range(width * 0.2..=width * 0.7);
        let frame = egui::Frame::NONE.inner_margin(egui::Margin { right: 6, ..Default::default() });
        panel.frame(frame).show(ui, |ui| {
            if let Some(store) = &mut app.black_box.opened {
                self.tallies.show(ui, &contents.overview, &mut store.filter);
            }
        });
        egui::Frame::NONE.inner_margin(egui::Margin { left: 6, ..Default::default() }).show(
            ui,
            |ui| {
                if contents.incidents.len() == MOST_LISTED {
                    widgets::note(ui, t!("history-latest-only", count = MOST_LISTED));
                }
                if contents.incidents.is_empty() {
                    return widgets::note(
                        ui,
                        t!(if contents.filter == Filter::default() {
                            "history-no-incidents"
                        } else {
                            "history-none-here"
                        }),
                    );
                }
                self.list(ui, app, &contents.incidents, Some(folder));
            },
        );
    }

    fn list(
        &mut self,
        ui: &mut Ui,
        app: &mut AppState,
        incidents: &[Incident],
        folder: Option<PathBuf>,
    ) {
        let mut rows: Vec<&Incident> = incidents.iter().collect();
        rows.sort_by_key(|incident| std::cmp::Reverse(incident.start));
        let picked = rows.iter().position(|incident| Some(incident.id) == self.picked).unwrap_or(0);
        let height = ui.available_height();
        let panel = Panel::bottom("incident")
            .resizable(true)
            .default_size((height * 0.42).min(150.0))
            .frame(egui::Frame::NONE);
        panel
            .size_range(40.0..=(height * 0.7).max(41.0))
            .show(ui, |ui| details(ui, app, rows[picked], folder.as_ref()));
        let [time, place, length, times, what] = Incident::HEAD.map(|key| t!(key));
        let columns = [
            Column::new(time, 186.0),
            Column::new(place, 140.0),
            Column::number(length, 76.0),
            Column::number(times, 40.0),
            Column::growing(what, 180.0),
        ];
        let actions = Table::new(t!("tab-incidents"), &columns, rows.len())
            .picked(Some(picked))
            .show(ui, |row, column| {
                let cell = Cell::new(&rows[row].cells()[column]);
                if column == 0 { cell.mark(rows[row].severity.into()) } else { cell }
            });
        for action in actions {
            match action {
                Action::Picked(row) => self.picked = Some(rows[row].id),
                Action::Opened(row) => show_signals(ui, app, rows[row], folder.as_ref()),
                _ => {}
            }
        }
    }
}

fn show_signals(ui: &Ui, app: &mut AppState, incident: &Incident, folder: Option<&PathBuf>) {
    match folder {
        Some(folder) => {
            app.show_stored(ui.ctx(), folder.clone(), incident.start, Some(incident.clone()));
        }
        None => app.show_live(ui.ctx(), incident.clone()),
    }
}

fn details(ui: &mut Ui, app: &mut AppState, incident: &Incident, folder: Option<&PathBuf>) {
    ui.add_space(4.0);
    ui.horizontal_wrapped(|ui| {
        if widgets::main_button(ui, true, t!("incident-show-signals")) {
            show_signals(ui, app, incident, folder);
        }
        let Some(folder) = folder else { return };
        let frames =
            ui.add_enabled(incident.capture.is_some(), Button::new(t!("incident-show-frames")));
        if frames.on_disabled_hover_text(t!("incident-no-capture")).clicked() {
            app.show_stored_frame(
                ui.ctx(),
                folder.clone(),
                incident.start,
                Some(incident.clone()),
                incident.fault.source.clone(),
            );
        }
        if ui.button(t!("incident-report")).clicked() {
            app.black_box.to_report = Some((folder.clone(), incident.clone()));
            app.commands.push(Command::AskForFile(Purpose::FaultReport));
        }
        if app.black_box.is_loading() {
            ui.spinner();
        }
    });
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        let words = incident.words.current();
        widgets::marked(ui, incident.severity.into(), words.message.clone());
        for (key, text) in [("incident-cause", &words.cause), ("incident-remedy", &words.remedy)] {
            if !text.is_empty() {
                widgets::note(ui, t!(key, text = text));
            }
        }
    });
}
