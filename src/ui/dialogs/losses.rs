//! Questions before something is lost: settings, a recording, or what was heard.

use egui::{ScrollArea, Ui};

use super::buttons::{Answer, buttons};
use crate::base::i18n::Msg;
use crate::base::text::excerpt;
use crate::device::Model;
use crate::project::{Edit, Id};
use crate::ui::command::Command;
use crate::ui::state::app_state::AppState;
use crate::ui::widgets::{self, Mark};

pub fn end_mode(ui: &mut Ui, app: &mut AppState, command: &Command, stakes: &[Msg]) -> Answer {
    ui.heading(t!("stake-title"));
    stakes.iter().for_each(|stake| widgets::marked(ui, Mark::Warning, stake.to_string()));
    buttons(ui, |ui| {
        let is_taken = widgets::main_button(ui, true, t!("stake-go-on"));
        app.commands.extend(is_taken.then(|| Command::Confirmed(command.clone().into())));
        is_taken
    })
}

pub fn change_model(ui: &mut Ui, app: &mut AppState, id: Id, model: Model) -> Answer {
    let Some((network, node)) = app.project.node(id) else { return Answer::Cancelled };
    ui.heading(t!("model-change-title", model = model.name()));
    ui.label(t!("model-change-about"));
    let readable = network.readable(&node.sheet);
    ScrollArea::vertical().max_height(220.0).show(ui, |ui| {
        for setting in node.sheet.lost_as(model) {
            let value = excerpt(&setting.show(readable.get(setting.key)));
            widgets::marked(ui, Mark::Warning, format!("{} = {value}", setting.full_title()));
        }
    });
    buttons(ui, |ui| {
        let is_taken = widgets::main_button(ui, true, t!("model-change-now"));
        app.edit(is_taken.then_some(Edit::SetModel(id, model)));
        is_taken
    })
}
