//! The project's ways in and out as tables.

use egui::{ScrollArea, Ui};

use crate::ui::command::Command;
use crate::ui::purpose::Purpose;
use crate::ui::state::app_state::AppState;
use crate::ui::widgets;

pub fn show(ui: &mut Ui, app: &mut AppState) {
    let jobs = [
        ("tables-in", vec![Command::ImportTable, Command::ImportClipboard]),
        (
            "tables-out",
            vec![
                Command::ExportNodes,
                Command::AskForFile(Purpose::ExportInterlocks),
                Command::ExportSignals,
            ],
        ),
    ];
    ScrollArea::vertical().show(ui, |ui| {
        for (key, commands) in jobs {
            widgets::title(ui, t!(key));
            ui.label(msg!(key).part("help").unwrap_or_default());
            ui.horizontal_wrapped(|ui| {
                commands.into_iter().for_each(|command| command.button(ui, app));
            });
            ui.add_space(14.0);
        }
    });
}
