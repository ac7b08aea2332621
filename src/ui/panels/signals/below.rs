//! The lists under the chart: what changed just before cursor A, and the events.

use std::sync::Arc;

use egui::Ui;

use crate::base::i18n::Result;
use crate::base::supervision::AtExit;
use crate::base::text::{date_and_time, duration, exact_duration};
use crate::base::time::{MINUTE, Micros, Moment, SECOND};
use crate::history::signals::before::{self, Change, Habit, LOOK_BACK};
use crate::project::probe::Probe;
use crate::ui::job::Job;
use crate::ui::panels::chart::Chart;
use crate::ui::panels::chart::markers::Markers;
use crate::ui::state::timeline::Timeline;
use crate::ui::theme::Palette;
use crate::ui::widgets::table::{Action, Cell, Column, Table};
use crate::ui::widgets::{self, Mark};

const REACHES: [Micros; 4] = [SECOND, 10 * SECOND, MINUTE, 5 * MINUTE];

/// These are the moment, the time before it, and the identities of the logs and the catalogue.
type Question = (Moment, Micros, usize, usize);

pub struct Below {
    shows_events: bool,
    shows_set_aside: bool,
    reach: Micros,
    asked: Option<Question>,
    working: Option<Job<Vec<Change>>>,
    answer: Result<Vec<Change>>,
    version: u64,
    picked: [Option<usize>; 2],
}

impl Default for Below {
    fn default() -> Self {
        Self {
            shows_events: false,
            shows_set_aside: false,
            reach: REACHES[1],
            asked: None,
            working: None,
            answer: Ok(Vec::new()),
            version: 0,
            picked: [None; 2],
        }
    }
}

impl Below {
    /// Gives a signal that the user wants a lane for.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        timeline: &Timeline,
        markers: &Markers,
        chart: &mut Chart,
    ) -> Option<Probe> {
        ui.set_min_size(ui.available_size());
        ui.add_space(4.0);
        let moment = chart.cursors[0].filter(|_| !self.shows_events);
        let is_ready = moment.is_some_and(|moment| self.ask(ui, timeline, moment));
        ui.horizontal(|ui| {
            ui.selectable_value(&mut self.shows_events, false, t!("before-title"));
            ui.selectable_value(
                &mut self.shows_events,
                true,
                format!("{} ({})", t!("signals-events"), markers.all.len()),
            );
            let Some(moment) = moment else { return };
            ui.separator();
            widgets::choose(
                ui,
                t!("before-reach"),
                &mut self.reach,
                REACHES.map(|reach| (reach, exact_duration(reach).to_string())),
            );
            ui.checkbox(&mut self.shows_set_aside, t!("before-show-set-aside"));
            let span = timeline.span().unwrap_or_default();
            let text = match self.answer.as_ref().map(|changes| {
                changes.iter().partition::<Vec<_>, _>(|change| change.habit.is_set_aside())
            }) {
                _ if !is_ready => return drop(ui.spinner()),
                Ok((aside, listed)) => {
                    let time = duration(self.reach.min(moment.since(span.start)));
                    t!("before-summary", time = time, count = listed.len(), aside = aside.len())
                }
                Err(problem) => problem.to_string(),
            };
            ui.add(egui::Label::new(egui::RichText::new(text).weak()).truncate());
        });
        match moment {
            _ if self.shows_events => self.events(ui, timeline, markers, chart),
            None => widgets::note(ui, t!("before-hint")),
            Some(moment) if is_ready => return self.changes(ui, moment, chart),
            Some(_) => {}
        }
        None
    }

    /// Has the changes before a moment worked out, and tells whether they are there.
    fn ask(&mut self, ui: &Ui, timeline: &Timeline, moment: Moment) -> bool {
        if let Some(answer) = Job::finished(&mut self.working) {
            (self.answer, self.picked[0]) = (answer, None);
            self.version += 1;
        }
        let question =
            (moment, self.reach, timeline.identity(), Arc::as_ptr(&timeline.catalogue).addr());
        if self.asked != Some(question) && self.working.is_none() {
            let (times, catalogue) =
                (moment.earlier_by(self.reach)..moment, timeline.catalogue.clone());
            let logs = timeline.logs.lock().excerpt(times.start.earlier_by(LOOK_BACK)..moment);
            let work = move || before::changes(&logs, &catalogue, times);
            (self.asked, self.working) =
                (Some(question), Some(Job::spawn(ui.ctx(), "signals", AtExit::Abandon, work)));
        }
        self.working.is_none()
    }

    fn changes(&mut self, ui: &mut Ui, moment: Moment, chart: &mut Chart) -> Option<Probe> {
        let changes = self
            .answer
            .iter()
            .flatten()
            .filter(|change| self.shows_set_aside || !change.habit.is_set_aside());
        let (changes, faint): (Vec<&Change>, _) = (changes.collect(), Palette::of(ui).faint);
        let [time, signal, address, change, remark] = Change::HEAD.map(|key| t!(key));
        let columns = [
            Column::number(time, 100.0),
            Column::new(signal, 220.0),
            Column::new(address, 130.0),
            Column::new(change, 150.0),
            Column::growing(remark, 160.0),
        ];
        let table = Table::new(t!("before-title"), &columns, changes.len())
            .plain()
            .picked(self.picked[0].filter(|&row| row < changes.len()));
        let actions = table.version(2 * self.version + u64::from(self.shows_set_aside)).show(
            ui,
            |row, column| {
                let cell = Cell::new(&changes[row].cells(moment)[column])
                    .color(changes[row].habit.is_set_aside().then_some(faint));
                if column == 4 && changes[row].habit == Habit::Stopped {
                    cell.mark(Mark::Warning)
                } else {
                    cell
                }
            },
        );
        let row = actions.into_iter().find_map(picked_row)?;
        (self.picked[0], chart.cursors[1]) = (Some(row), Some(changes[row].time));
        Some(changes[row].probe.clone())
    }

    fn events(&mut self, ui: &mut Ui, timeline: &Timeline, markers: &Markers, chart: &mut Chart) {
        let columns = [
            Column::new(t!("column-time"), 190.0),
            Column::growing(t!("incident-column-what"), 300.0),
        ];
        let table = Table::new(t!("signals-events"), &columns, markers.all.len()).plain();
        let actions = table.picked(self.picked[1].filter(|&row| row < markers.all.len())).show(
            ui,
            |row, column| match column {
                0 => Cell::new(date_and_time(markers.all[row].time.timestamp())),
                _ => Cell::new(markers.text(&markers.all[row]))
                    .mark(markers.all[row].severity.into()),
            },
        );
        if let Some(row) = actions.into_iter().find_map(picked_row) {
            self.picked[1] = Some(row);
            chart.go_to(timeline, markers.all[row].time);
        }
    }
}

fn picked_row(action: Action) -> Option<usize> {
    match action {
        Action::Picked(row) | Action::Opened(row) | Action::Clicked { row, .. } => Some(row),
        _ => None,
    }
}
