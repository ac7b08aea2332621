//! The files that carry the design into each PLC's programming tool, and back.

use egui::{ScrollArea, Ui};
use egui_extras::{Column, TableBuilder};

use crate::ui::command::Command;
use crate::ui::purpose::Purpose;
use crate::ui::state::app_state::AppState;
use crate::ui::theme::ROW;
use crate::ui::{node_menu, widgets};

pub fn show(ui: &mut Ui, app: &mut AppState) {
    let map = app.signal_map();
    let plcs: Vec<_> =
        map.plcs.iter().filter_map(|plc| Some((plc, plc.sheet.model().tool()?))).collect();
    if plcs.is_empty() {
        return widgets::empty(ui, t!("empty-no-plcs"), |ui| node_menu::add_node(ui, app));
    }
    ui.label(t!("plc-files-about"));
    widgets::note(ui, t!("plc-files-untried"));
    ScrollArea::horizontal().auto_shrink(false).show(ui, |ui| {
        let table = TableBuilder::new(ui)
            .striped(true)
            .cell_layout(egui::Layout::left_to_right(egui::Align::Center));
        let table = [130.0, 140.0, 96.0]
            .into_iter()
            .fold(table, |table, width| table.column(Column::exact(width).clip(true)));
        table.column(Column::remainder().at_least(470.0)).body(|body| {
            body.rows(ROW + 8.0, plcs.len(), |mut row| {
                let (plc, tool) = plcs[row.index()];
                for text in [&plc.label, plc.sheet.model().name(), tool.name()] {
                    row.col(|ui| drop(ui.add(egui::Label::new(text).truncate())));
                }
                let program = plc.sheet.model().has_program().then_some(Purpose::Program(plc.id));
                row.col(|ui| {
                    for purpose in [Purpose::Comments(plc.id, tool), Purpose::ReadComments(plc.id)]
                        .into_iter()
                        .chain(program)
                    {
                        let command = Command::AskForFile(purpose);
                        if ui
                            .button(command.label())
                            .accessible_name(format!("{}: {}", plc.label, command.label()))
                            .clicked()
                        {
                            app.commands.push(command);
                        }
                    }
                });
            });
        });
    });
}
