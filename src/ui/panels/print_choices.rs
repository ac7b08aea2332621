//! What to print, on which paper and in which language.

use std::collections::HashSet;
use std::hash::Hash;

use egui::containers::menu::{MenuButton, MenuConfig};
use egui::{PopupCloseBehavior, ScrollArea, Ui};

use crate::base::i18n::Lang;
use crate::report::Section;
use crate::report::page::Paper;
use crate::ui::command::Command;
use crate::ui::state::app_state::AppState;
use crate::ui::state::connection::Mode;
use crate::ui::widgets;

pub fn bar(ui: &mut Ui, app: &mut AppState) {
    let options = &mut app.printing.options;
    widgets::choose(
        ui,
        t!("print-paper"),
        &mut options.paper,
        Paper::ALL.map(|paper| (paper, paper.name().to_owned())),
    );
    let languages = Lang::ALL.map(|lang| (Some(lang), lang.scope(|| t!("language-name"))));
    widgets::choose(
        ui,
        t!("print-language"),
        &mut options.lang,
        [(None, t!("print-language-window"))].into_iter().chain(languages),
    );
}

pub fn side(ui: &mut Ui, app: &mut AppState) {
    let (is_report, is_live) =
        (app.printing.commissioning.is_some(), app.connection.mode != Mode::Design);
    if ui.radio(!is_report, t!("print-binder")).clicked() {
        app.printing.commissioning = None;
    }
    let report =
        ui.add_enabled(is_live || is_report, egui::RadioButton::new(is_report, t!("print-report")));
    let is_wanted = report.on_disabled_hover_text(t!("print-report-needs")).clicked() && !is_report;
    if is_wanted || (is_report && is_live && ui.button(t!("print-report-again")).clicked()) {
        app.commands.push(Command::Report);
    }
    if !is_report
        && app.printing.options.since.is_some()
        && ui.checkbox(&mut true, t!("print-only-changes")).changed()
    {
        app.printing.options.since = None;
    }
    if !is_report {
        let options = &mut app.printing.options;
        let nodes =
            app.project.networks.iter().flat_map(|network| network.listed()).map(|node| {
                (node.id, crate::base::text::capitalized(&node.sheet.title().to_string()))
            });
        ui.horizontal_wrapped(|ui| {
            tick_list(
                ui,
                "print-sections",
                &mut options.without_sections,
                Section::ALL.map(|section| (section, section.title().to_string())).into(),
            );
            tick_list(ui, "print-nodes", &mut options.without_nodes, nodes.collect());
        });
    }
    ui.separator();
}

fn tick_list<T: Copy + Eq + Hash>(
    ui: &mut Ui,
    label: &'static str,
    left_out: &mut HashSet<T>,
    items: Vec<(T, String)>,
) {
    let chosen = items.iter().filter(|(item, _)| !left_out.contains(item)).count();
    let button = MenuButton::new(format!("{} {chosen}/{}", t!(label), items.len()));
    button.config(MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside)).ui(
        ui,
        |ui| {
            ui.set_min_width(230.0);
            let mut all = chosen == items.len();
            if ui.checkbox(&mut all, t!("print-all")).changed() {
                *left_out = items.iter().filter(|_| !all).map(|(item, _)| *item).collect();
            }
            ui.separator();
            ScrollArea::vertical().max_height(360.0).show(ui, |ui| {
                for (item, title) in items {
                    if ui.checkbox(&mut !left_out.contains(&item), title).changed()
                        && !left_out.remove(&item)
                    {
                        left_out.insert(item);
                    }
                }
            });
        },
    );
}
