//! One node's parameter sheet. Every field comes from the model's description of its settings.

use egui::{Align, ComboBox, Layout, ScrollArea, Ui, vec2};

use super::{connection_grid, figures, setting_field};
use crate::base::text::capitalized;
use crate::check::{self, links};
use crate::device::{Kind, Setting};
use crate::project::{Network, Node};
use crate::ui::dialog::Dialog;
use crate::ui::state::app_state::{AppState, Selection};
use crate::ui::theme::{Palette, ROW};
use crate::ui::{node_menu, widgets};

const LABEL_WIDTH: f32 = 214.0;
const TWO_COLUMNS_FROM: f32 = 1040.0;

pub fn show(ui: &mut Ui, app: &mut AppState) {
    let project = app.project.clone();
    let Some((network, node)) = app.picked_id().and_then(|id| project.node(id)) else {
        let why = match app.selection {
            Some(Selection::Unlisted(id)) => {
                return widgets::empty(ui, t!("empty-unlisted"), |ui| {
                    if ui.button(t!("add-unlisted")).clicked() {
                        app.add_unlisted(id);
                    }
                });
            }
            Some(Selection::Heard(number)) => t!("empty-not-designed", number = number),
            _ => t!("empty-no-selection"),
        };
        return widgets::empty(ui, why, |ui| node_menu::add_node(ui, app));
    };
    heading(ui, app, node);
    ui.separator();
    ScrollArea::vertical().id_salt(node.id).auto_shrink(false).show(ui, |ui| {
        connection_grid::show(ui, app, network, node);
        if ui.available_width() >= TWO_COLUMNS_FROM {
            ui.spacing_mut().item_spacing.x = 20.0;
            ui.columns_const(|[left, right]| {
                left.with_layout(Layout::top_down(Align::Min), |ui| settings(ui, app, node));
                right.with_layout(Layout::top_down(Align::Min), |ui| {
                    pictures(ui, app, network, node);
                });
            });
        } else {
            settings(ui, app, node);
            pictures(ui, app, network, node);
        }
    });
    app.wanted_field = None;
}

fn heading(ui: &mut Ui, app: &mut AppState, node: &Node) {
    let model = node.sheet.model();
    ui.horizontal(|ui| {
        // The title keeps its width while the name is typed.
        ui.allocate_ui_with_layout(vec2(170.0, ROW), Layout::left_to_right(Align::Center), |ui| {
            ui.set_min_width(170.0);
            ui.add(
                egui::Label::new(
                    egui::RichText::new(capitalized(&node.sheet.title().to_string())).heading(),
                )
                .truncate(),
            );
        });
        let list = ComboBox::from_id_salt("model")
            .selected_text(model.name())
            .height(400.0)
            .show_ui(ui, |ui| node_menu::model_list(ui, Some(model)));
        if app.wanted_field == Some("model") {
            list.response.request_focus();
        }
        list.response
            .accessible_name(t!("column-model"))
            .on_hover_text(model.description().to_string());
        list.inner.flatten().into_iter().for_each(|model| app.change_model(node.id, model));
        if model.dump_reader().is_some() && ui.button(t!("dump-command")).clicked() {
            app.dialog = Some(Dialog::Dump(node.id));
        }
        if model.ethernet().is_some() {
            sections(ui, app, node);
        }
        if !setting_field::finding(ui, app, node.id, &["model"]) {
            let product = Some(node.sheet.product()).filter(|product| product != model.name());
            let about = product.unwrap_or_else(|| model.description().to_string());
            ui.add(egui::Label::new(egui::RichText::new(about).weak()).truncate());
        }
    });
}

/// Shows a menu that goes to a section, because an Ethernet sheet is several screens long.
fn sections(ui: &mut Ui, app: &mut AppState, node: &Node) {
    ui.menu_button(format!("{}…", t!("go-to")), |ui| {
        ScrollArea::vertical().max_height(440.0).show(ui, |ui| {
            for first in node
                .sheet
                .model()
                .settings()
                .chunk_by(Setting::shares_section)
                .map(|section| &section[0])
            {
                if first.group == 0 && ui.button(first.section_title().to_string()).clicked() {
                    app.wanted_field = Some(first.key);
                }
            }
        });
    });
}

fn settings(ui: &mut Ui, app: &mut AppState, node: &Node) {
    ui.spacing_mut().item_spacing = vec2(8.0, 3.0);
    let entries: Vec<_> = node
        .sheet
        .entries()
        .filter(|(setting, _)| setting.group == 0 && !matches!(setting.kind, Kind::Nodes))
        .collect();
    for section in entries.chunk_by(|a, b| a.0.shares_section(b.0)) {
        if section[0].0.is_rare {
            let is_used = section.iter().any(|(setting, value)| !setting.is_left_out(value));
            let is_wanted =
                section.iter().any(|(setting, _)| app.wanted_field == Some(setting.key));
            let header = egui::CollapsingHeader::new(section[0].0.section_title().to_string())
                .default_open(is_used);
            header.open(is_wanted.then_some(true)).show_unindented(ui, |ui| {
                section.iter().for_each(|(setting, _)| row(ui, app, node, setting));
            });
            continue;
        }
        widgets::title(ui, section[0].0.section_title().to_string());
        // A section that is switched off shows only its switch.
        let is_off = section[1..].iter().all(|(setting, _)| !node.sheet.applies(setting));
        for (setting, _) in &section[..if is_off { 1 } else { section.len() }] {
            ui.add_enabled_ui(node.sheet.applies(setting), |ui| {
                row(ui, app, node, setting);
            });
        }
        ui.add_space(6.0);
    }
}

fn pictures(ui: &mut Ui, app: &mut AppState, network: &Network, node: &Node) {
    ui.spacing_mut().item_spacing = vec2(8.0, 4.0);
    let (resolved, drawn) = &*app.of_design.get(node.id, || {
        let (mut drawn, members) = (check::figures(network, node), links::members(network));
        let own = members.iter().position(|member| member.id == node.id);
        drawn.extend(
            own.and_then(|own| check::host::duties(&members, &links::links(&members), own)),
        );
        (network.resolved(&node.sheet), drawn)
    });
    figures::show(ui, drawn);
    for (setting, value) in
        node.sheet.entries().filter(|(setting, _)| matches!(setting.kind, Kind::Nodes))
    {
        widgets::title(ui, t!(setting.section));
        figures::relays(ui, app, network, node.id, setting, value);
        row(ui, app, node, setting);
        ui.add_space(8.0);
    }
    node.station().into_iter().for_each(|station| figures::addresses(ui, &station));
    figures::memory_image(ui, resolved);
}

fn row(ui: &mut Ui, app: &mut AppState, node: &Node, setting: &'static Setting) {
    let label_width = LABEL_WIDTH.min(ui.available_width() * 0.36);
    ui.horizontal_top(|ui| {
        ui.set_min_height(ROW);
        let label = ui.allocate_ui_with_layout(
            vec2(label_width, ROW),
            Layout::left_to_right(Align::Center),
            |ui| {
                ui.set_min_width(label_width);
                let label = ui.add(egui::Label::new(setting.title().to_string()).wrap());
                label.on_hover_ui(|ui| drop(ui.label(setting_field::help(setting))))
            },
        );
        let wide = (ui.available_width() * 0.6).clamp(80.0, 300.0);
        setting_field::show(ui, app, node, setting, wide).labelled_by(label.inner.id);
        ui.allocate_ui_with_layout(
            vec2(ui.available_width().max(0.0), ROW),
            Layout::left_to_right(Align::Center),
            |ui| {
                if !setting_field::finding(ui, app, node.id, &[setting.key]) {
                    hint(ui, node, setting);
                }
            },
        );
    });
}

/// Shows a number's unit and range.
fn hint(ui: &mut Ui, node: &Node, setting: &Setting) {
    if let Kind::Number { .. } = setting.kind {
        let number =
            node.sheet.get(setting.key).number().filter(|_| setting.section == "section-memory");
        let parts = [
            setting.unit.map(|unit| t!(unit)),
            Some(format!("({})", setting.allowed())),
            number.map(|number| format!("{number:04X}H")),
        ];
        let text = parts.into_iter().flatten().collect::<Vec<_>>().join("  ");
        ui.add(egui::Label::new(egui::RichText::new(text).color(Palette::of(ui).faint)).truncate());
    }
}
