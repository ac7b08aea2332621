//! The mode bar: the mode switch, where the values come from, and how the cell is.

use egui::{Align, Button, Color32, Frame, Label, Layout, Panel, RichText, Sense, Ui, vec2};

use super::command::Command;
use super::node_menu;
use super::state::app_state::AppState;
use super::state::connection::Mode;
use super::state::link::Link;
use super::theme::{self, Palette};
use super::widgets::{self, Mark};
use crate::base::text::capitalized;
use crate::check;
use crate::online::{self, JoinState, Source, State, capture_name};
use crate::sim::{Condition, Fault};

const HEIGHT: f32 = 34.0;

pub fn show(ui: &mut Ui, app: &mut AppState) {
    ui.allocate_ui_with_layout(
        vec2(ui.available_width(), HEIGHT),
        Layout::left_to_right(Align::Center),
        |ui| {
            mode_switch(ui, app);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if app.connection.mode == Mode::Simulate {
                    simulator_controls(ui, app);
                }
                if guest_number(app).is_some() {
                    Command::Leave.button(ui, app);
                }
                health(ui, app);
            });
        },
    );
}

fn mode_switch(ui: &mut Ui, app: &mut AppState) {
    ui.spacing_mut().item_spacing.x = 2.0;
    for (mode, command) in [
        (Mode::Design, Command::Design),
        (Mode::Simulate, Command::Simulate),
        (Mode::Online, Command::GoOnline),
        (Mode::Replay, Command::Replay),
    ] {
        let current = app.connection.mode == mode;
        let (fill, ink) = if current {
            (Color32::WHITE, mode.color())
        } else {
            (Color32::from_black_alpha(60), Color32::WHITE)
        };
        let button = Button::new(RichText::new(command.label()).font(theme::bold(15.0)).color(ink))
            .fill(fill)
            .stroke(egui::Stroke::NONE)
            .min_size(vec2(84.0, HEIGHT));
        // Clicking Simulate again must not throw away a running simulation.
        if ui.add(button).on_hover_text(command.shortcut_text(ui.ctx())).clicked()
            && !(current && mode == Mode::Simulate)
        {
            app.commands.push(command);
        }
    }
    ui.spacing_mut().item_spacing.x = 8.0;
    ui.add_space(8.0);
}

fn simulator_controls(ui: &mut Ui, app: &mut AppState) {
    let picked = app.picked_id().and_then(|node| Some((node, node_menu::faults_of(app, node)?)));
    let faulty: Vec<_> = app
        .simulated()
        .into_iter()
        .flat_map(|device| device.faults.iter().map(move |fault| (device.id, fault)))
        .collect();
    ui.menu_button(t!("sim-menu"), |ui| {
        match picked {
            Some((node, _)) => node_menu::fault_list(ui, app, node),
            None => drop(ui.weak(t!("sim-pick-node"))),
        }
        ui.separator();
        if let Some(link) =
            app.link().filter(|link| matches!(link.source, Source::Simulate { subnet: None, .. }))
        {
            ui.menu_button(t!("sim-conditions"), |ui| condition_list(ui, link));
        }
        if ui.add_enabled(!faulty.is_empty(), Button::new(t!("sim-clear-faults"))).clicked() {
            faulty
                .iter()
                .for_each(|&(device, fault)| node_menu::set_fault(app, device, fault, false));
        }
        if ui.button(t!("sim-restart")).clicked()
            | ui.checkbox(&mut app.simulate_on_udp, t!("sim-on-udp"))
                .on_hover_text(t!("sim-on-udp-help"))
                .changed()
        {
            app.commands.push(Command::Simulate);
        }
    });
    let is_off = picked.is_some_and(|(_, faults)| faults.has(Fault::PowerOff));
    let switch = ui.add_enabled(
        picked.is_some(),
        Button::new(t!(if is_off { "sim-switch-on" } else { "sim-switch-off" })),
    );
    if let (true, Some((node, _))) =
        (switch.on_disabled_hover_text(t!("sim-pick-node")).clicked(), picked)
    {
        node_menu::set_fault(app, node, Fault::PowerOff, !is_off);
    }
    if app.connection.outdated
        && ui.button(t!("sim-apply")).on_hover_text(t!("sim-apply-help")).clicked()
    {
        app.commands.push(Command::Simulate);
    }
}

fn condition_list(ui: &mut Ui, link: &Link) {
    let current = &link.snapshot.conditions;
    for condition in Condition::ALL {
        if ui.checkbox(&mut current.contains(&condition), condition.label().to_string()).changed() {
            let toggled = Condition::ALL
                .into_iter()
                .filter(|other| current.contains(other) != (*other == condition));
            link.session.send(online::Command::SetConditions(toggled.collect()));
        }
    }
}

fn guest_number(app: &AppState) -> Option<u8> {
    match app.link()?.snapshot.join_state {
        JoinState::Joining(number) | JoinState::In(number) => Some(number),
        JoinState::Out | JoinState::Failed(_) => None,
    }
}

fn origin(app: &AppState) -> String {
    let source = app.link().map(|link| &link.source);
    if let (Some(Source::Listen(subnet)), Some(number)) = (source, guest_number(app)) {
        return t!("origin-joined", address = subnet.node(number));
    }
    match source {
        Some(Source::Simulate { subnet: None, .. }) => t!("origin-simulated"),
        Some(Source::Simulate { subnet: Some(subnet), .. }) => {
            t!("origin-simulated-udp", subnet = subnet.to_string())
        }
        Some(Source::Listen(subnet)) if subnet.is_loopback() => {
            t!("origin-loopback", subnet = subnet.to_string())
        }
        Some(Source::Listen(subnet)) => t!("origin-listening", subnet = subnet.to_string()),
        Some(Source::Tap(_, adapter)) => t!("origin-listening", subnet = adapter),
        Some(Source::Survey) => t!("monitor-surveying"),
        Some(Source::Replay(paths)) => t!("origin-replay", name = capture_name(paths)),
        None => t!(match app.connection.mode {
            Mode::Simulate => "origin-simulated",
            Mode::Online if app.is_on_ethernet() => "origin-ethernet",
            _ => "origin-design",
        }),
    }
}

/// Shows the cell's health in the rest of the mode bar.
fn health(ui: &mut Ui, app: &mut AppState) {
    let (troubles, devices) = (app.troubles(), app.connection.devices.device_count());
    let (more, worst) = (troubles.len().saturating_sub(1), troubles.into_iter().next());
    let (mark, text) = match (&worst, app.live()) {
        (Some(trouble), _) => (trouble.severity.into(), trouble.text.clone()),
        (_, None) if devices > 0 && app.is_on_ethernet() => {
            (Mark::Good, t!("devices-well", count = devices))
        }
        (_, None) if app.connection.is_online() => (Mark::Idle, t!("online-nothing")),
        (_, None) if app.findings.is_empty() => (Mark::Good, t!("no-findings")),
        (_, None) => (app.findings[0].severity.into(), check::summary(&app.findings).to_string()),
        (_, Some(live)) if live.state == State::Opening => (Mark::Idle, t!("opening")),
        (_, Some(live)) => {
            let verdict = live.verdict();
            (verdict.severity.map_or(Mark::Good, Mark::from), verdict.sentence())
        }
    };
    let palette = Palette::of(ui);
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width().max(0.0), HEIGHT), Sense::click());
    let painter = ui.painter_at(rect);
    let alarming = matches!(mark, Mark::Error | Mark::Warning);
    painter.rect_filled(
        rect,
        theme::CORNER,
        if alarming { palette.tint(mark.color(palette)) } else { palette.surface },
    );
    mark.paint(&painter, palette, rect.left_center() + vec2(17.0, 0.0), 8.0);
    let source = widgets::text(
        &painter,
        rect.shrink2(vec2(10.0, 0.0)).with_min_x(rect.center().x + 40.0),
        Align::Max,
        &origin(app),
        theme::bold(theme::SMALL),
        palette.faint,
    );
    // The count is painted by itself, so that a long verdict is cut short and the count is not.
    let rest = if more > 0 { t!("verdict-more", count = more) } else { String::new() };
    let room = rect.with_min_x(rect.left() + 34.0).with_max_x(source.rect.left() - 10.0);
    let rest_width = painter.layout_no_wrap(rest.clone(), theme::bold(14.0), palette.text).size().x;
    let first = widgets::text(
        &painter,
        room.with_max_x(room.right() - rest_width - 8.0),
        Align::Min,
        &text,
        theme::bold(14.0),
        palette.text,
    );
    widgets::text(
        &painter,
        room.with_min_x(first.rect.right() + 6.0),
        Align::Min,
        &rest,
        theme::bold(14.0),
        palette.text,
    );
    let text = format!("{text} {rest}");
    widgets::name(&response, &text);
    if response.on_hover_text(text).clicked() {
        match worst {
            Some(trouble) => app.show_detail(trouble.place),
            None if app.link().is_some() => app.wanted_view = Some(super::view::View::Diagnosis),
            None => {}
        }
    }
}

/// Shows an error above the tabs until it is dismissed.
pub fn notice(ui: &mut Ui, app: &mut AppState) {
    let Some(text) = app
        .notice
        .as_ref()
        .filter(|notice| notice.is_error)
        .map(|notice| capitalized_unless_path(&notice.text.to_string()))
    else {
        return;
    };
    let palette = Palette::of(ui);
    Panel::top("notice")
        .frame(Frame::new().fill(palette.tint(palette.error)).inner_margin(8))
        .show(ui, |ui| {
            ui.horizontal_top(|ui| {
                Mark::Error.show(ui);
                if ui.button(t!("close")).clicked() {
                    app.notice = None;
                }
                ui.add(Label::new(text).wrap().selectable(true));
            });
        });
}

fn capitalized_unless_path(text: &str) -> String {
    if text.split(' ').next().is_some_and(|word| word.contains(['.', '/', '\\'])) {
        text.to_owned()
    } else {
        capitalized(text)
    }
}
