//! The menu bar.

use egui::{MenuBar, Ui};

use super::command::Command;
use super::preferences::Preferences;
use super::state::app_state::AppState;
use super::{node_menu, theme};
use crate::base::i18n::Lang;
use crate::project::{NetworkKind, examples};

pub fn show(ui: &mut Ui, app: &mut AppState, preferences: &mut Preferences, busy: bool) {
    MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding.x = 8.0;
        ui.menu_button(t!("menu-file"), |ui| file(ui, app, preferences));
        ui.menu_button(t!("menu-edit"), |ui| {
            items(ui, app, [Command::Undo, Command::Redo]);
            ui.separator();
            node_menu::add_node(ui, app);
            items(ui, app, [Command::DuplicateNode, Command::RemoveNode, Command::Allocate]);
            ui.separator();
            items(
                ui,
                app,
                [
                    Command::AddNetwork(NetworkKind::FlNet),
                    Command::AddNetwork(NetworkKind::Ethernet),
                    Command::RemoveNetwork,
                ],
            );
        });
        ui.menu_button(t!("menu-view"), |ui| view(ui, app, preferences));
        ui.menu_button(t!("menu-help"), |ui| {
            items(ui, app, [Command::LookUp, Command::SaveSupportFile, Command::About]);
        });
        if busy {
            ui.spinner();
        }
        if let Some(notice) = app.notice.as_ref().filter(|notice| !notice.is_error) {
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                ui.add(
                    egui::Label::new(crate::base::text::capitalized(&notice.text.to_string()))
                        .truncate(),
                );
            });
        }
    });
}

fn items(ui: &mut Ui, app: &mut AppState, commands: impl IntoIterator<Item = Command>) {
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
    commands.into_iter().for_each(|command| command.menu_item(ui, app));
}

fn file(ui: &mut Ui, app: &mut AppState, preferences: &Preferences) {
    items(ui, app, [Command::New, Command::Open, Command::OpenTyped]);
    ui.add_enabled_ui(!preferences.recent.is_empty(), |ui| {
        ui.menu_button(t!("menu-recent"), |ui| {
            items(ui, app, preferences.recent.iter().cloned().map(Command::OpenFile));
        });
    });
    ui.menu_button(t!("menu-examples"), |ui| {
        items(ui, app, examples::ALL.map(Command::OpenExample));
    });
    let tables = [
        Command::ImportTable,
        Command::ImportClipboard,
        Command::ExportNodes,
        Command::ExportSignals,
    ];
    for group in [
        &[Command::Save, Command::SaveAs, Command::Compare][..],
        &tables,
        &[Command::Report, Command::SavePdf, Command::Print],
        &[Command::Quit],
    ] {
        ui.separator();
        items(ui, app, group.iter().cloned());
    }
}

fn view(ui: &mut Ui, app: &mut AppState, preferences: &mut Preferences) {
    for (dark, key) in
        [(None, "theme-system"), (Some(false), "theme-light"), (Some(true), "theme-dark")]
    {
        ui.radio_value(&mut preferences.dark, dark, t!(key));
    }
    ui.separator();
    for lang in Lang::ALL {
        if ui.radio(Lang::current() == lang, lang.scope(|| t!("language-name"))).clicked() {
            preferences.lang = Some(lang);
            lang.activate();
            theme::install_fonts(ui.ctx());
        }
    }
    ui.separator();
    items(ui, app, [Command::ResetLayout]);
}
