//! The comparison of another project file with the open project.

use std::path::Path;
use std::sync::Arc;

use egui::{Ui, vec2};

use super::buttons::Answer;
use crate::base::text::short_list;
use crate::check::revision::Revision;
use crate::project::Project;
use crate::project::diff::{Difference, What};
use crate::ui::command::Command;
use crate::ui::state::app_state::AppState;
use crate::ui::theme::{Palette, ROW};
use crate::ui::view::View;
use crate::ui::widgets::table::{Action, Cell, Column, Table};
use crate::ui::widgets::{self, Mark};

/// The dialog shows either the differences or the work that they mean.
#[derive(Default)]
pub struct Compare {
    shows_work: bool,
}

impl Compare {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        app: &mut AppState,
        path: &Path,
        revision: &Revision,
        old: &Arc<Project>,
    ) -> Answer {
        let found = &revision.differences;
        ui.heading(t!("ask-compare"));
        ui.label(t!("compare-about", path = path));
        let tasks: Vec<_> = revision
            .work
            .iter()
            .flat_map(|work| work.tasks.iter().map(move |task| (work, task)))
            .collect();
        ui.horizontal(|ui| {
            ui.selectable_value(
                &mut self.shows_work,
                false,
                if found.is_empty() {
                    t!("diff-none")
                } else {
                    t!("diff-count", count = found.len())
                },
            );
            ui.selectable_value(&mut self.shows_work, true, t!("work-count", count = tasks.len()));
        });
        let affected = short_list(revision.work.iter().map(|work| work.label.clone()));
        ui.label(if tasks.is_empty() {
            t!("work-none")
        } else {
            t!("work-affected", nodes = affected)
        });
        let notes = revision.notes.iter().map(ToString::to_string);
        notes.take(3).for_each(|note| widgets::marked(ui, Mark::Note, note));
        let first = if self.shows_work {
            ["column-node", "work-what"]
        } else {
            ["column-where", "column-setting"]
        };
        let titles = [first[0], first[1], "compare-file", "compare-open"].map(|key| t!(key));
        let task_cells = |row: usize| -> Vec<String> {
            [tasks[row].0.label.clone()].into_iter().chain(tasks[row].1.cells()).collect()
        };
        let room =
            ui.ctx().content_rect().height() - 300.0 - 30.0 * revision.notes.len().min(3) as f32;
        let height = room.max(4.0 * ROW).min((found.len().max(tasks.len()) + 2) as f32 * ROW);
        if self.shows_work {
            let columns: Vec<Column> = titles
                .iter()
                .zip([90.0, 260.0, 240.0, 240.0])
                .map(|(title, width)| Column::growing(title.clone(), width))
                .collect();
            ui.allocate_ui(vec2(ui.available_width(), height), |ui| {
                Table::new(t!("work-list"), &columns, tasks.len())
                    .show(ui, |row, column| Cell::new(&task_cells(row)[column]))
            });
        } else if let Some(difference) =
            (!found.is_empty()).then(|| differences(ui, found, titles.clone(), height)).flatten()
            && let Some(node) = difference.id
        {
            app.go_to(
                node,
                if let What::Changed { key, .. } = difference.what { key } else { "name" },
            );
            return Answer::Given;
        }
        let closed = ui.horizontal(|ui| {
            let closed = ui.button(t!("close")).clicked();
            let exported = !found.is_empty() && ui.button(t!("command-export")).clicked();
            if exported {
                let rows: Vec<Vec<String>> = if self.shows_work {
                    (0..tasks.len()).map(task_cells).collect()
                } else {
                    found.iter().map(|found| found.cells().into()).collect()
                };
                let name = t!(if self.shows_work { "work-list" } else { "compare-name" });
                app.commands.push(Command::Export(name, [vec![titles.into()], rows].concat()));
            }
            let printed = !found.is_empty() && ui.button(t!("print-changes")).clicked();
            if printed {
                (app.printing.options.since, app.printing.commissioning, app.wanted_view) =
                    (Some(old.clone()), None, Some(View::Preview));
            }
            closed || exported || printed
        });
        if closed.inner { Answer::Given } else { Answer::Pending }
    }
}

/// Shows the differences as a table, and gives the one that the user opened.
pub fn differences<'a>(
    ui: &mut Ui,
    found: &'a [Difference],
    titles: [String; 4],
    height: f32,
) -> Option<&'a Difference> {
    let columns: Vec<Column> = titles
        .into_iter()
        .zip([120.0, 120.0, 200.0, 300.0])
        .map(|(title, width)| Column::growing(title, width))
        .collect();
    let palette = Palette::of(ui);
    let actions = ui.allocate_ui(vec2(ui.available_width(), height), |ui| {
        Table::new(t!("compare-name"), &columns, found.len()).show(ui, |row, column| {
            let color = match found[row].what {
                What::Added => palette.good,
                What::Removed => palette.error,
                What::Changed { .. } => palette.accent,
            };
            Cell::new(&found[row].cells()[column]).color((column == 3).then_some(color))
        })
    });
    actions
        .inner
        .into_iter()
        .find_map(|action| if let Action::Opened(row) = action { found.get(row) } else { None })
}
