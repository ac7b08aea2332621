//! The blocks of registers that pass between Ethernet nodes.

use std::sync::Arc;

use egui::Ui;

use crate::base::text::capitalized;
use crate::check::ListRow;
use crate::check::transfers;
use crate::exchange::table::{self, pasted_rows};
use crate::project::Edit;
use crate::project::names::{Names, Reference};
use crate::project::transfer::{MAX_TRANSFERS, Transfer, TransferPart as Part};
use crate::ui::dialog::Dialog;
use crate::ui::state::app_state::AppState;
use crate::ui::theme::Palette;
use crate::ui::widgets::table::{Action, Cell, Column, Table};
use crate::ui::widgets::{self, Mark};

/// The column that says how a transfer is carried stands before the comment.
const HOW: usize = 7;

#[derive(Default)]
pub struct Transfers {
    picked: Option<usize>,
}

fn part(column: usize) -> Part {
    Part::ALL[column.min(Part::ALL.len() - 1)]
}

fn change(app: &AppState, change: impl FnOnce(&mut Vec<Arc<Transfer>>)) -> Edit {
    let mut transfers = app.document.project().transfers.clone();
    change(&mut transfers);
    Edit::SetTransfers(transfers)
}

impl Transfers {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) {
        let (map, palette) = (app.signal_map(), Palette::of(ui));
        if let Some(ListRow::Transfer(row)) =
            app.wanted_row.take_if(|row| matches!(row, ListRow::Transfer(_)))
        {
            self.picked = Some(row);
        }
        let picked = self.picked.filter(|&row| row < map.transfers.len());
        ui.horizontal_wrapped(|ui| self.controls(ui, app, picked));
        widgets::note(ui, t!("transfers-hint"));
        let own = Part::ALL.into_iter().zip([130.0, 90.0, 130.0, 90.0, 130.0, 80.0, 50.0, 120.0]);
        let mut columns: Vec<Column> = own
            .map(|(part, width)| Column::new(part.title().to_string(), width).editable())
            .collect();
        columns.insert(HOW, Column::growing(t!("column-how"), 440.0).derived());
        let carriages = app.of_design.get(None, || transfers::examine(&app.project, &map));
        let table = Table::new(t!("tab-transfers"), &columns, map.transfers.len())
            .picked(picked)
            .menu([t!("transfer-remove")]);
        let actions = table.show(ui, |row, column| {
            let (flaw, way) = (carriages[row].flaw.as_ref(), carriages[row].way.as_ref());
            let problem = flaw.map(|flaw| capitalized(&flaw.text.to_string()));
            if column == HOW {
                return problem.map_or_else(
                    || Cell::new(way.map(|(_, how)| how.to_string()).unwrap_or_default()),
                    |problem| Cell::new(problem).color(palette.error),
                );
            }
            let cell = Cell::new(map.transfers[row].0.get(&map.names, part(column)));
            match flaw.filter(|flaw| flaw.part == part(column)) {
                Some(flaw) => cell
                    .mark(Mark::Error)
                    .fill(palette.tint(palette.error))
                    .tip(flaw.text.part("fix")),
                None => cell,
            }
        });
        actions.into_iter().for_each(|action| self.act(ui, app, &map.names, action));
    }

    fn controls(&mut self, ui: &mut Ui, app: &mut AppState, picked: Option<usize>) {
        if ui.button(t!("transfer-add")).clicked() {
            let (count, sender) = (
                app.project.transfers.len(),
                app.picked_id().map(Reference::Known).unwrap_or_default(),
            );
            let is_free =
                |name: &String| app.project.transfers.iter().all(|transfer| transfer.name != *name);
            let name = (count + 1..)
                .map(|number| t!("transfer-name", number = number))
                .find(is_free)
                .unwrap_or_default();
            self.picked = Some(count);
            app.edit([change(app, |transfers| {
                transfers.push(Transfer { name, sender, ..Transfer::default() }.into());
            })]);
        }
        if let Some(row) = picked.filter(|_| ui.button(t!("transfer-remove")).clicked()) {
            app.edit([change(app, |transfers| drop(transfers.remove(row)))]);
        }
    }

    fn act(&mut self, ui: &Ui, app: &mut AppState, names: &Names, action: Action) {
        match action {
            Action::Picked(row) => self.picked = Some(row),
            Action::Chose(_) => app.edit(
                self.picked
                    .filter(|&row| row < app.project.transfers.len())
                    .map(|row| change(app, |transfers| drop(transfers.remove(row)))),
            ),
            Action::Typed { row, column, text } => {
                let edit = change(app, |transfers| {
                    Arc::make_mut(&mut transfers[row]).set(names, part(column), &text);
                });
                app.edit_through(ui.scope_id().with((row, column)), [edit]);
            }
            Action::Escaped | Action::TypingEnded => app.document.end_gesture(),
            Action::Pasted { text, .. } if table::has_headings(&text) => {
                app.dialog = Some(Dialog::pasted(t!("import-clipboard"), text));
            }
            Action::Pasted { row, column, text } => {
                let parts = if column == HOW { &[] } else { &Part::ALL[part(column) as usize..] };
                match pasted_rows(&text, parts.len(), MAX_TRANSFERS) {
                    Ok(lines) => app.edit([change(app, |transfers| {
                        for (row, line) in (row..).zip(lines) {
                            transfers.resize_with(transfers.len().max(row + 1), Arc::default);
                            parts.iter().zip(&line.cells).for_each(|(&part, cell)| {
                                Arc::make_mut(&mut transfers[row]).set(names, part, cell);
                            });
                        }
                    })]),
                    Err(problem) => app.complain(msg!("edit-refused", problem = problem)),
                }
            }
            Action::Cleared { rows, columns } => app.edit([change(app, |transfers| {
                for (row, column) in rows.iter().flat_map(|&row| {
                    columns.clone().filter(|&column| column != HOW).map(move |column| (row, column))
                }) {
                    Arc::make_mut(&mut transfers[row]).set(names, part(column), "");
                }
            })]),
            Action::Rearranged | Action::Clicked { .. } | Action::Opened(_) => {}
        }
    }
}
