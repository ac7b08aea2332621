//! Questions about files, and about work that could be lost.

use std::path::Path;

use egui::{Key, TextEdit, Ui};

use super::buttons::{Answer, buttons};
use crate::base::text::{date_and_second, excerpt};
use crate::project::recovery::LeftBehind;
use crate::ui::documents::Documents;
use crate::ui::intent::Intent;
use crate::ui::purpose::Purpose;
use crate::ui::state::app_state::AppState;
use crate::ui::widgets;

pub fn unsaved(
    ui: &mut Ui,
    app: &mut AppState,
    documents: &mut Documents,
    intent: &Intent,
) -> Answer {
    ui.heading(t!("unsaved-title"));
    ui.label(t!("unsaved-question", name = documents.name(app)));
    buttons(ui, |ui| {
        let (save, discard) = (
            widgets::main_button(ui, true, t!("command-save")),
            ui.button(t!("discard")).clicked(),
        );
        if save {
            documents.after_saving = Some(intent.clone());
            documents.save(ui.ctx(), app);
        } else if discard {
            documents.proceed(ui.ctx(), app, intent.clone());
        }
        save || discard
    })
}

pub fn path(
    ui: &mut Ui,
    documents: &mut Documents,
    purpose: Purpose,
    typed: &mut String,
) -> Answer {
    ui.heading(purpose.title());
    let label = ui.label(t!("ask-path"));
    let field =
        ui.add(TextEdit::singleline(typed).desired_width(f32::INFINITY)).labelled_by(label.id);
    let entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
    if ui.memory(|memory| memory.focused().is_none()) && !entered {
        widgets::focus_text(ui.ctx(), field.id, 0..typed.chars().count());
    }
    let usable = !typed.trim().is_empty();
    buttons(ui, |ui| {
        let taken = widgets::main_button(ui, usable, t!("ok")) || (entered && usable);
        if taken {
            documents.use_typed_path(ui.ctx(), purpose, typed);
        }
        taken
    })
}

pub fn replace(
    ui: &mut Ui,
    app: &mut AppState,
    documents: &mut Documents,
    purpose: Purpose,
    path: &Path,
) -> Answer {
    ui.heading(purpose.title());
    ui.label(t!("replace-question", path = path));
    buttons(ui, |ui| {
        ui.button(t!("replace"))
            .clicked()
            .then(|| documents.use_path(ui.ctx(), app, purpose, path.to_owned()))
            .is_some()
    })
}

pub fn changed(ui: &mut Ui, app: &mut AppState, documents: &mut Documents, path: &Path) -> Answer {
    ui.heading(t!("changed-title"));
    ui.label(t!("changed-question", path = path));
    buttons(ui, |ui| {
        if widgets::main_button(ui, true, t!("command-save-as")) {
            documents.choose(ui.ctx(), app, Purpose::SaveProject);
        } else if ui.button(t!("changed-compare")).clicked() {
            documents.after_saving = None;
            documents.use_path(ui.ctx(), app, Purpose::Compare, path.to_owned());
        } else if ui.button(t!("replace")).clicked() {
            documents.use_path(ui.ctx(), app, Purpose::SaveProject, path.to_owned());
        } else {
            return false;
        }
        true
    })
}

pub fn recover(
    ui: &mut Ui,
    app: &mut AppState,
    documents: &mut Documents,
    left: &mut Option<LeftBehind>,
) -> Answer {
    let Some(LeftBehind { work, time, .. }) = left.as_ref() else { return Answer::Cancelled };
    let name = work
        .origin
        .as_ref()
        .map_or_else(|| excerpt(&work.project.name), |origin| origin.path.display().to_string());
    ui.heading(t!("recovery-title"));
    ui.label(t!("recovery-question", name = name, time = date_and_second(*time)));
    buttons(ui, |ui| {
        if widgets::main_button(ui, true, t!("recovery-restore")) {
            left.take().into_iter().for_each(|left| documents.recover(app, left));
        } else if ui.button(t!("recovery-delete")).clicked() {
            left.take().into_iter().for_each(|left| documents.discard(left));
        }
        left.is_none()
    })
}
