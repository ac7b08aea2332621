//! What was written to devices: in this run of the program, or in all runs that the log's file
//! holds.

use egui::Ui;

use crate::base::i18n::Result;
use crate::base::supervision::AtExit;
use crate::online::device::{Entry, WriteLog};
use crate::ui::command::Command;
use crate::ui::job::Job;
use crate::ui::state::app_state::AppState;
use crate::ui::widgets::table::{Cell, Column, Table};
use crate::ui::widgets::{self, Mark};

#[derive(Default)]
pub struct Writes {
    entries: Vec<Entry>,
    shows_file: bool,
    reading: Option<Job<Result<Vec<Vec<String>>>>>,
    stored: Vec<Vec<String>>,
}

impl Writes {
    pub fn controls(&mut self, ui: &mut Ui, app: &mut AppState) {
        let has_changed = widgets::changed(
            ui,
            "writes",
            (app.write_log.entry_count(), app.write_log.has_pending()),
        );
        if has_changed || app.write_log.has_pending() {
            self.entries = app.write_log.entries();
        }
        if let Some(path) = &app.write_log.file
            && (ui
                .checkbox(&mut self.shows_file, t!("writes-of-all-runs"))
                .on_hover_text(t!("log-writes-file", path = path))
                .changed()
                || has_changed)
            && self.shows_file
        {
            let write_log = app.write_log.clone();
            self.reading = Some(Job::spawn(ui.ctx(), "write_log", AtExit::Abandon, move || {
                write_log.stored()
            }));
        }
        match Job::finished(&mut self.reading).map(Result::flatten) {
            Some(Ok(rows)) => self.stored = rows,
            Some(Err(problem)) => app.complain(problem),
            None => {}
        }
        if ui.add_enabled(self.count() > 0, egui::Button::new(t!("command-export"))).clicked() {
            let rows = (0..self.count()).map(|index| self.row(index));
            app.commands.push(Command::Export(
                t!("log-writes-name"),
                [WriteLog::HEAD.map(|key| t!(key)).into()].into_iter().chain(rows).collect(),
            ));
        }
    }

    fn count(&self) -> usize {
        if self.shows_file { self.stored.len() } else { self.entries.len() }
    }

    fn row(&self, index: usize) -> Vec<String> {
        if self.shows_file { self.stored[index].clone() } else { self.entries[index].cells() }
    }

    pub fn show(&self, ui: &mut Ui, write_log: &WriteLog) {
        write_log
            .problem()
            .into_iter()
            .for_each(|problem| widgets::marked(ui, Mark::Error, problem.to_string()));
        let count = self.count();
        if count == 0 {
            ui.weak(t!("log-no-writes"));
            return;
        }
        let columns = WriteLog::HEAD.map(|key| {
            if key == "column-time" {
                Column::new(t!(key), 166.0)
            } else {
                Column::growing(t!(key), 120.0)
            }
        });
        Table::new(t!("column-outcome"), &columns, count).show(ui, |row, column| {
            let text = self.row(count - 1 - row).swap_remove(column);
            match column {
                5 => Cell::new(&text).mark(if text == t!("answer-done") {
                    Mark::Good
                } else {
                    Mark::Warning
                }),
                _ => Cell::new(text),
            }
        });
    }
}
