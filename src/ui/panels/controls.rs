//! Controls that several panels have.

use egui::Ui;

use crate::ui::app_state::AppState;
use crate::ui::command::Command;
use crate::ui::widgets;

pub(super) fn offer_modes(ui: &mut Ui, app: &mut AppState, online: &'static str) {
    for (command, label) in [(Command::Simulate, "start-simulation"), (Command::GoOnline, online)] {
        if ui.button(t!(label)).clicked() {
            app.commands.push(command);
        }
    }
}

/// Picks the notation of common-memory addresses, for every panel.
pub(super) fn notation_choice(ui: &mut Ui, app: &mut AppState) {
    let choices =
        crate::device::Notation::ALL.map(|notation| (notation, notation.label().to_string()));
    widgets::choose(ui, t!("notation"), &mut app.notation, choices);
}
