//! The controls at the right of the menu bar, which every view has: a running recording, Cellnet's
//! stay in a ring, and the simulator's faults.

use egui::{Button, RichText, Ui};

use super::command::Command;
use super::node_menu;
use super::state::app_state::AppState;
use super::state::connection::Mode;
use super::state::link::Link;
use super::theme::{self, Palette};
use crate::online::{self, Source};
use crate::sim::{Condition, Fault};

pub fn show(ui: &mut Ui, app: &mut AppState) {
    recording(ui, app);
    if app.connection.mode == Mode::Simulate {
        simulator_controls(ui, app);
    }
    app.as_if_on(crate::project::NetworkKind::FlNet, |app| {
        if app.guest_number().is_some() && ui.button(Command::Leave.label()).clicked() {
            app.send(online::Command::Leave);
        }
    });
}

fn recording(ui: &mut Ui, app: &mut AppState) {
    let (recordings, palette) = (app.recordings(), Palette::of(ui));
    if recordings.is_empty() {
        return;
    }
    let label = RichText::new(format!("● {}", t!("recording")))
        .font(theme::bold(theme::BODY))
        .color(palette.surface);
    let button =
        egui::containers::menu::MenuButton::from_button(Button::new(label).fill(palette.error));
    button.ui(ui, |ui| {
        recordings.iter().for_each(|recording| drop(ui.label(recording.to_string())));
        Command::StopRecording.menu_item(ui, app);
    });
}

fn simulator_controls(ui: &mut Ui, app: &mut AppState) {
    let picked = app.picked_id().and_then(|node| Some((node, node_menu::faults_of(app, node)?)));
    ui.menu_button(t!("sim-menu"), |ui| {
        let faulty: Vec<_> = app
            .simulated()
            .into_iter()
            .flat_map(|device| device.faults.iter().map(move |fault| (device.id, fault)))
            .collect();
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
