//! The input for one setting, and the mark of what is wrong with it.

use egui::{Align, ComboBox, Label, Response, RichText, TextEdit, Ui};

use crate::check::connections;
use crate::device::ethernet::ACCESS;
use crate::device::{Kind, Setting, Value};
use crate::project::{Edit, Id, Node};
use crate::ui::controls;
use crate::ui::state::app_state::AppState;
use crate::ui::theme::Palette;
use crate::ui::widgets::{self, Mark};

const PARTNER_ARROW: f32 = 36.0;

pub fn help(setting: &Setting) -> String {
    let place = setting.place.map(|place| t!("kept-at", place = place));
    setting.title().part("help").into_iter().chain(place).collect::<Vec<_>>().join("\n")
}

/// Shows the input, at most `wide` wide. It is outlined if it has a finding.
pub fn show(
    ui: &mut Ui,
    app: &mut AppState,
    node: &Node,
    setting: &'static Setting,
    wide: f32,
) -> Response {
    let value = node.sheet.get(setting.key);
    let input = input(ui, app, node, setting, wide);
    if let Some(mark) = app.severity(node.id, Some(setting.key)).map(Mark::from) {
        ui.painter().rect_stroke(
            input.rect,
            4,
            (1.5, mark.color(Palette::of(ui))),
            egui::StrokeKind::Inside,
        );
    }
    if app.wanted_field == Some(setting.key) {
        widgets::focus_text(ui.ctx(), input.id, 0..value.to_string().chars().count());
        input.scroll_to_me(Some(Align::Center));
    } else if input.gained_focus() {
        input.scroll_to_me(None);
    }
    input.on_hover_ui(|ui| {
        for finding in
            app.findings.iter().filter(|finding| finding.concerns(node.id, setting.key)).take(3)
        {
            widgets::marked(
                ui,
                finding.severity.into(),
                format!("{} {}", finding.message(), finding.fix()),
            );
        }
        // A narrow list cuts its choice short.
        let chosen = setting
            .choice(value)
            .map(|choice| format!(" = {}", t!(choice.label)))
            .unwrap_or_default();
        ui.label(format!("{}{chosen}\n{}", setting.full_title(), help(setting)).trim());
    })
}

/// Shows the worst finding on these settings in the rest of the line, and tells whether there is
/// one. It never takes a second line, so that no field moves while the user types.
pub fn finding(ui: &mut Ui, app: &mut AppState, node: Id, keys: &[&'static str]) -> bool {
    if keys.iter().all(|key| app.severity(node, Some(key)).is_none()) {
        return false;
    }
    let findings = app.findings.clone();
    let Some(finding) =
        findings.iter().find(|finding| keys.iter().any(|key| finding.concerns(node, key)))
    else {
        return false;
    };
    let mark = Mark::from(finding.severity);
    mark.show(ui);
    app.remedy_button(ui, finding);
    let text = RichText::new(finding.message()).color(mark.color(Palette::of(ui)));
    ui.add(Label::new(text).truncate()).on_hover_text(finding.fix());
    true
}

fn input(
    ui: &mut Ui,
    app: &mut AppState,
    node: &Node,
    setting: &'static Setting,
    wide: f32,
) -> Response {
    let (sheet, node) = (&node.sheet, node.id);
    let (id, value) = (egui::Id::unique((node, setting.key)), sheet.get(setting.key));
    let edit = |text: String| Edit::set(node, setting.key, text);
    match setting.kind {
        Kind::Choice(choices) => {
            let list = ComboBox::from_id_salt(id)
                .selected_text(setting.show(value))
                .width(wide)
                .truncate()
                .height(320.0)
                .show_ui(ui, |ui| {
                    for choice in choices {
                        if widgets::list_item(ui, value.text() == choice.id, t!(choice.label)) {
                            app.edit([Edit::SetSheet(
                                node,
                                connections::choose(sheet, setting, choice.id),
                            )]);
                        }
                    }
                });
            widgets::keep_focus(&list);
            list.response
        }
        Kind::Partner => partner(ui, app, node, setting, value, wide),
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
                Kind::Number { .. } => wide.min(96.0),
                Kind::Text if setting.key == ACCESS.key => wide,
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
    node: Id,
    setting: &'static Setting,
    value: &Value,
    wide: f32,
) -> Response {
    let (id, project) = (egui::Id::unique((node, setting.key)), app.project.clone());
    let others = || {
        project
            .node(node)
            .into_iter()
            .flat_map(|(network, _)| &network.nodes)
            .filter(|other| other.id != node)
    };
    let linked = others().find(|other| *value == Value::Node(other.id));
    // With no node chosen, the list is only an arrow beside the typed address.
    let list = ComboBox::from_id_salt(id.with("nodes")).truncate().width(if linked.is_some() {
        wide
    } else {
        PARTNER_ARROW
    });
    let list = list.selected_text(linked.map(Node::name_and_address).unwrap_or_default()).show_ui(
        ui,
        |ui| {
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
            for other in others() {
                if widgets::list_item(ui, *value == Value::Node(other.id), other.name_and_address())
                {
                    app.edit([Edit::SetPartner { node, key: setting.key, partner: other.id }]);
                }
            }
            if widgets::list_item(ui, linked.is_none(), t!("partner-typed")) {
                app.edit(linked.map(|other| Edit::set(node, setting.key, other.address_text())));
            }
        },
    );
    widgets::keep_focus(&list);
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
        |text| {
            TextEdit::singleline(text)
                .hint_text(t!("partner-typed"))
                .desired_width((wide - PARTNER_ARROW - 20.0).min(120.0))
        },
        edit,
    )
}
