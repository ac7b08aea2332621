//! One node's parameter sheet. Every field comes from the model's description of its settings.

use egui::{Align, ComboBox, Layout, Response, ScrollArea, TextEdit, Ui, vec2};

use super::figures;
use crate::base::text::capitalized;
use crate::check::links::{Far, links, members};
use crate::device::{Kind, SYSTEM, Setting, Value};
use crate::project::{Edit, Id, Network, Node};
use crate::ui::command::Command;
use crate::ui::dialog::Dialog;
use crate::ui::state::app_state::{AppState, Selection};
use crate::ui::theme::{Palette, ROW};
use crate::ui::widgets::{self, Mark};
use crate::ui::{controls, node_menu};

const LABEL_WIDTH: f32 = 214.0;
const TWO_COLUMNS_FROM: f32 = 1040.0;
/// A field shows at most this many findings. Otherwise a node in many overlaps would push the rest
/// of its sheet out of sight.
const FINDINGS_PER_FIELD: usize = 2;

pub fn show(ui: &mut Ui, app: &mut AppState) {
    let project = app.project.clone();
    let Some((network, node)) = app.picked_id().and_then(|id| project.node(id)) else {
        let why = match app.selection {
            Some(Selection::Heard(number)) => t!("empty-not-designed", number = number),
            _ => t!("empty-no-selection"),
        };
        return widgets::empty(ui, why, |ui| node_menu::add_node(ui, app));
    };
    heading(ui, app, node);
    ui.separator();
    let scrolled = |ui: &mut Ui, column: u8, show: &mut dyn FnMut(&mut Ui)| {
        ui.with_layout(Layout::top_down(Align::Min), |ui| {
            ScrollArea::vertical().id_salt((node.id, column)).auto_shrink(false).show(ui, show)
        });
    };
    if ui.available_width() >= TWO_COLUMNS_FROM {
        ui.spacing_mut().item_spacing.x = 20.0;
        ui.columns_const(|[left, right]| {
            scrolled(left, 0, &mut |ui| settings(ui, app, node));
            scrolled(right, 1, &mut |ui| pictures(ui, app, network, node));
        });
    } else {
        scrolled(ui, 0, &mut |ui| {
            settings(ui, app, node);
            pictures(ui, app, network, node);
        });
    }
    app.wanted_field = None;
}

fn heading(ui: &mut Ui, app: &mut AppState, node: &Node) {
    let model = node.sheet.model();
    ui.horizontal_wrapped(|ui| {
        ui.heading(capitalized(&node.sheet.title().to_string()));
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
        app.edit(list.inner.flatten().map(|model| Edit::SetModel(node.id, model)));
        Command::DuplicateNode.button(ui, app);
        Command::RemoveNode.button(ui, app);
        if model.dump_reader().is_some() && ui.button(t!("dump-command")).clicked() {
            app.dialog = Some(Dialog::Dump(node.id));
        }
        if model.ethernet().is_some() {
            sections(ui, app, node);
        }
        ui.weak(model.description().to_string());
    });
    findings(ui, app, node.id, "model");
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
                let state = if first.group == 0 {
                    String::new()
                } else {
                    first.show(node.sheet.get(first.key))
                };
                if ui
                    .add(egui::Button::new(first.section_title().to_string()).shortcut_text(state))
                    .clicked()
                {
                    app.wanted_field = Some(first.key);
                }
            }
        });
    });
}

fn settings(ui: &mut Ui, app: &mut AppState, node: &Node) {
    ui.spacing_mut().item_spacing = vec2(8.0, 3.0);
    let entries: Vec<_> =
        node.sheet.entries().filter(|(setting, _)| !matches!(setting.kind, Kind::Nodes)).collect();
    for section in entries.chunk_by(|a, b| a.0.shares_section(b.0)) {
        widgets::title(ui, section[0].0.section_title().to_string());
        // A section that is switched off shows only its switch.
        let is_off = section[1..].iter().all(|(setting, _)| !node.sheet.applies(setting));
        for (setting, value) in &section[..if is_off { 1 } else { section.len() }] {
            ui.add_enabled_ui(node.sheet.applies(setting), |ui| {
                row(ui, app, node.id, setting, value);
            });
        }
        ui.add_space(6.0);
    }
}

fn pictures(ui: &mut Ui, app: &mut AppState, network: &Network, node: &Node) {
    ui.spacing_mut().item_spacing = vec2(8.0, 4.0);
    let resolved = network.resolved(&node.sheet);
    if !network.is_ring() {
        connections(ui, app, network, node.id);
    }
    figures::show(ui, &crate::check::figures(network, node));
    for (setting, value) in
        node.sheet.entries().filter(|(setting, _)| matches!(setting.kind, Kind::Nodes))
    {
        widgets::title(ui, t!(setting.section));
        figures::relays(ui, app, network, node.id, setting, value);
        row(ui, app, node.id, setting, value);
        ui.add_space(8.0);
    }
    node.station().into_iter().for_each(|station| figures::addresses(ui, &station));
    figures::memory_image(ui, &resolved);
}

/// Shows who is at the other end of each of the node's connections, and whether the ends agree.
fn connections(ui: &mut Ui, app: &AppState, network: &Network, node: Id) {
    let members = members(network);
    widgets::title(ui, t!("connections-title"));
    let is_own = |index: usize| members[index].id == node;
    let mut own = links(&members);
    own.retain(|link| {
        is_own(link.near.0)
            || matches!(link.far, Far::End((far, _)) | Far::Member(far) if is_own(far))
    });
    own.retain(|link| link.near.1.number < SYSTEM || !matches!(link.far, Far::Anybody));
    if own.is_empty() {
        widgets::note(ui, t!("connections-none"));
    }
    for link in own {
        let idle = if matches!(link.far, Far::End(_)) { Mark::Good } else { Mark::Idle };
        let [near, far, protocol] = link.cells(&members).map(|cell| cell.replace('\n', ", "));
        widgets::marked(
            ui,
            super::link_diagram::mark(app, &members, &link).unwrap_or(idle),
            format!("{near}\n→ {far}\n{protocol}"),
        );
    }
    ui.add_space(8.0);
}

fn row(ui: &mut Ui, app: &mut AppState, node: Id, setting: &'static Setting, value: &Value) {
    let (palette, title) = (Palette::of(ui), setting.title());
    let help = title
        .part("help")
        .into_iter()
        .chain(setting.place.map(|place| t!("kept-at", place = place)))
        .collect::<Vec<_>>()
        .join("\n");
    ui.horizontal_top(|ui| {
        let label = ui.allocate_ui_with_layout(
            vec2(LABEL_WIDTH, ROW),
            Layout::left_to_right(Align::Center),
            |ui| {
                ui.set_min_width(LABEL_WIDTH);
                ui.add(egui::Label::new(title.to_string()).wrap()).on_hover_text(&help)
            },
        );
        let input = input(ui, app, node, setting, value).labelled_by(label.inner.id);
        if let Some(mark) = app.severity(node, Some(setting.key)).map(Mark::from) {
            ui.painter().rect_stroke(
                input.rect,
                4,
                (1.5, mark.color(palette)),
                egui::StrokeKind::Inside,
            );
        }
        if app.wanted_field == Some(setting.key) {
            widgets::focus_text(ui.ctx(), input.id, 0..value.to_string().chars().count());
            input.scroll_to_me(Some(Align::Center));
        }
        if let Kind::Number { .. } = setting.kind {
            let in_hex = value
                .number()
                .filter(|_| setting.section == "section-memory")
                .map(|number| format!("{number:04X}H"));
            let hints: Vec<String> = setting
                .unit
                .map(|unit| t!(unit))
                .into_iter()
                .chain([format!("({})", setting.allowed())])
                .chain(in_hex)
                .collect();
            ui.add(
                egui::Label::new(egui::RichText::new(hints.join("  ")).color(palette.faint))
                    .truncate(),
            );
        }
        input.on_hover_text(help);
    });
    findings(ui, app, node, setting.key);
}

fn input(
    ui: &mut Ui,
    app: &mut AppState,
    node: Id,
    setting: &'static Setting,
    value: &Value,
) -> Response {
    let id = egui::Id::unique((node, setting.key));
    let wide = (ui.available_width() - 16.0).clamp(80.0, 300.0);
    let edit = |text: String| Edit::set(node, setting.key, text);
    match setting.kind {
        Kind::Choice(choices) => {
            let list = ComboBox::from_id_salt(id)
                .selected_text(setting.show(value))
                .width(wide)
                .truncate()
                .show_ui(ui, |ui| {
                    for choice in choices {
                        if ui
                            .selectable_label(value.text() == choice.id, t!(choice.label))
                            .clicked()
                        {
                            app.edit([edit(choice.id.to_owned())]);
                        }
                    }
                });
            list.response
        }
        Kind::Partner => partner(ui, app, id, node, setting, value),
        Kind::Note => controls::field(
            ui,
            app,
            id,
            value.to_string(),
            |text| TextEdit::multiline(text).desired_rows(2).desired_width(wide),
            edit,
        ),
        kind => {
            let width = match kind {
                Kind::Number { .. } => 80.0,
                Kind::Nodes | Kind::Ascii { longest: 17.. } => wide,
                _ => wide.min(160.0),
            };
            controls::field(
                ui,
                app,
                id,
                value.to_string(),
                |text| {
                    TextEdit::singleline(text)
                        .password(matches!(kind, Kind::Secret { .. }))
                        .desired_width(width)
                },
                edit,
            )
        }
    }
}

/// Shows the field for a partner, which is a node of the network or else a typed address.
fn partner(
    ui: &mut Ui,
    app: &mut AppState,
    id: egui::Id,
    node: Id,
    setting: &'static Setting,
    value: &Value,
) -> Response {
    let project = app.project.clone();
    let others = || {
        project
            .node(node)
            .into_iter()
            .flat_map(|(network, _)| &network.nodes)
            .filter(|other| other.id != node)
    };
    let linked = others().find(|other| *value == Value::Node(other.id));
    let list = ComboBox::from_id_salt(id.with("nodes")).truncate().width(if linked.is_some() {
        240.0
    } else {
        130.0
    });
    let list = list
        .selected_text(linked.map_or_else(|| t!("partner-typed"), Node::name_and_address))
        .show_ui(ui, |ui| {
            for other in others() {
                if ui
                    .selectable_label(*value == Value::Node(other.id), other.name_and_address())
                    .clicked()
                {
                    app.edit([Edit::SetPartner { node, key: setting.key, partner: other.id }]);
                }
            }
            if ui.selectable_label(linked.is_none(), t!("partner-typed")).clicked() {
                app.edit(linked.map(|other| Edit::set(node, setting.key, other.address_text())));
            }
        });
    if linked.is_some() {
        return list.response;
    }
    list.response.accessible_name(t!("partner-pick"));
    let edit = |text: String| Edit::set(node, setting.key, text);
    controls::field(
        ui,
        app,
        id,
        value.to_string(),
        |text| TextEdit::singleline(text).desired_width(120.0),
        edit,
    )
}

fn findings(ui: &mut Ui, app: &mut AppState, node: Id, key: &'static str) {
    if app.severity(node, Some(key)).is_none() {
        return;
    }
    let (findings, palette) = (app.findings.clone(), Palette::of(ui));
    for finding in
        findings.iter().filter(|finding| finding.concerns(node, key)).take(FINDINGS_PER_FIELD)
    {
        let mark = Mark::from(finding.severity);
        egui::Frame::new()
            .fill(palette.tint(mark.color(palette)))
            .corner_radius(4)
            .inner_margin(6)
            .show(ui, |ui| {
                ui.take_available_width();
                widgets::marked(ui, mark, format!("{} {}", finding.message(), finding.fix()));
                app.remedy_button(ui, finding);
            });
    }
}
