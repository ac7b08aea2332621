//! The binder's title block and revision table, and the comparison with an earlier revision.

use egui::Ui;

use super::overview::described;
use crate::exchange::table::pasted_rows;
use crate::project::title_block::{MAX_REVISIONS, RevisionNote};
use crate::project::{Edit, Field};
use crate::ui::command::Command;
use crate::ui::state::app_state::AppState;
use crate::ui::widgets;
use crate::ui::widgets::table::{Action, Cell, Column, Table};

#[derive(Default)]
pub struct Revisions {
    picked: Option<usize>,
}

fn change(app: &AppState, change: impl FnOnce(&mut Vec<RevisionNote>)) -> Edit {
    let mut notes = app.document.project().title_block.revisions.clone();
    change(&mut notes);
    Edit::SetRevisions(notes)
}

impl Revisions {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) {
        let project = app.project.clone();
        let (block, notes) = (&project.title_block, &project.title_block.revisions);
        widgets::title(ui, t!("tables-compare"));
        ui.label(msg!("tables-compare").part("help").unwrap_or_default());
        Command::Compare.button(ui, app);
        ui.add_space(10.0);
        widgets::title(ui, t!("title-block"));
        let lines = [
            [
                ("field-customer", Field::Customer, &block.customer),
                ("field-company", Field::Company, &block.company),
            ],
            [
                ("field-drawing-number", Field::DrawingNumber, &block.drawing_number),
                ("field-revision", Field::Revision, &project.revision),
            ],
        ];
        egui::Grid::new("title_block").show(ui, |ui| {
            for line in lines {
                line.into_iter().for_each(|(label, field, stored)| {
                    described(ui, app, label, field, stored, 220.0);
                });
                ui.end_row();
            }
        });
        ui.add_space(10.0);
        widgets::title(ui, t!("revision-table"));
        let picked = self.picked.filter(|&row| row < notes.len());
        ui.horizontal(|ui| {
            if ui.button(t!("revision-add")).clicked() {
                let note = RevisionNote {
                    revision: project.revision.clone(),
                    date: crate::report::today(),
                    author: project.author.clone(),
                    change: String::new(),
                };
                self.picked = Some(notes.len());
                app.edit([change(app, |notes| notes.push(note))]);
            }
            if let Some(row) = picked.filter(|_| ui.button(t!("revision-remove")).clicked()) {
                app.edit([change(app, |notes| drop(notes.remove(row)))]);
            }
        });
        let column = |(index, key): (usize, &'static str)| {
            if index < 3 { Column::new(t!(key), 110.0) } else { Column::growing(t!(key), 200.0) }
                .editable()
        };
        let columns: Vec<Column> = RevisionNote::HEAD.into_iter().enumerate().map(column).collect();
        let actions = Table::new(t!("revision-table"), &columns, notes.len())
            .picked(picked)
            .show(ui, |row, column| Cell::new(notes[row].cells()[column]));
        actions.into_iter().for_each(|action| self.act(ui, app, action));
    }

    fn act(&mut self, ui: &Ui, app: &mut AppState, action: Action) {
        match action {
            Action::Picked(row) => self.picked = Some(row),
            Action::Typed { row, column, text } => {
                app.edit_through(
                    ui.scope_id().with((row, column)),
                    [change(app, |notes| *notes[row].cells_mut()[column] = text)],
                );
            }
            Action::Escaped | Action::TypingEnded => app.document.end_gesture(),
            Action::Pasted { row, column, text } => {
                match pasted_rows(&text, RevisionNote::HEAD.len() - column, MAX_REVISIONS) {
                    Ok(lines) => app.edit([change(app, |notes| {
                        notes
                            .resize_with(notes.len().max(row + lines.len()), RevisionNote::default);
                        for (note, line) in notes[row..].iter_mut().zip(lines) {
                            note.cells_mut()
                                .into_iter()
                                .skip(column)
                                .zip(line.cells)
                                .for_each(|(cell, text)| *cell = text);
                        }
                    })]),
                    Err(problem) => app.complain(msg!("edit-refused", problem = problem)),
                }
            }
            Action::Cleared { rows, columns } => app.edit([change(app, |notes| {
                rows.into_iter().for_each(|row| {
                    columns.clone().for_each(|column| notes[row].cells_mut()[column].clear());
                });
            })]),
            _ => {}
        }
    }
}
