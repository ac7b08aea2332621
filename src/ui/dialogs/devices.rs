//! Going online to Ethernet devices, and the test of one's connection.

use egui::{ScrollArea, Ui};

use super::buttons::{Answer, buttons};
use crate::check::links::members;
use crate::online::device::DeviceHandle;
use crate::project::Id;
use crate::protocol::definition::Target;
use crate::ui::state::app_state::AppState;
use crate::ui::state::reach;
use crate::ui::view::View;
use crate::ui::widgets::{self, Mark};

/// Each device that has a connection for Cellnet, and whether it is ticked. Only devices that the
/// user has already connected to begin ticked.
pub struct DeviceChoice(Vec<(Id, String, Target, bool)>);

impl DeviceChoice {
    pub fn new(app: &AppState) -> Self {
        let mut devices = Vec::new();
        for members in app.project.networks.iter().map(members) {
            for (member, ends) in members.iter().zip(reach::ends(&members)) {
                let known =
                    app.connection.devices.target(member.id).filter(|_| app.connection.is_online());
                let target =
                    known.clone().or_else(|| reach::first_target(member, member.ip?, &ends));
                devices.extend(
                    target.map(|target| (member.id, member.sheet.label(), target, known.is_some())),
                );
            }
        }
        Self(devices)
    }
}

pub fn online(ui: &mut Ui, app: &mut AppState, DeviceChoice(devices): &mut DeviceChoice) -> Answer {
    ui.heading(t!("online-title"));
    ui.label(t!("online-ethernet-about"));
    let mut all = !devices.is_empty() && devices.iter().all(|device| device.3);
    if devices.len() > 1 && ui.checkbox(&mut all, t!("all-nodes")).changed() {
        devices.iter_mut().for_each(|device| device.3 = all);
    }
    ScrollArea::vertical().max_height(280.0).show(ui, |ui| {
        devices.iter_mut().for_each(|(_, name, target, is_ticked)| {
            drop(ui.checkbox(is_ticked, format!("{name}  ·  {target}")));
        });
    });
    let is_changed = ui.horizontal(|ui| {
        let label = ui.label(t!("timeout"));
        ui.add(
            widgets::number(&mut app.timeout_ms)
                .range(100..=60_000)
                .suffix(format!(" {}", t!("unit-ms"))),
        )
        .labelled_by(label.id)
        .changed()
    });
    if is_changed.inner {
        devices.iter_mut().for_each(|device| device.2.route.timeout = app.timeout());
    }
    buttons(ui, |ui| {
        if !widgets::main_button(ui, true, t!("online-title")) {
            return false;
        }
        app.connection.go_online();
        for (id, _, target, is_ticked) in devices.iter() {
            let member = app
                .project
                .node(*id)
                .and_then(|(network, node)| crate::check::links::Member::of(network, node));
            match member.filter(|_| *is_ticked) {
                Some(member) => drop(app.reach_ethernet(&member, app.timed(target.clone()))),
                None => app.connection.devices.disconnect(*id),
            }
        }
        app.wanted_view = Some(if devices.iter().any(|device| device.3) {
            View::Overview
        } else {
            View::DeviceMemory
        });
        true
    })
}

pub fn test(ui: &mut Ui, handle: &DeviceHandle) -> Answer {
    ui.heading(format!("{}: {}", t!("test-connection"), handle.name));
    for step in handle.steps() {
        widgets::marked(
            ui,
            step.severity.map_or(Mark::Good, Mark::from),
            crate::base::text::capitalized(&step.text.to_string()),
        );
    }
    let row = ui.horizontal(|ui| {
        if handle.is_busy() {
            ui.spinner();
        } else if ui.button(t!("test-again")).clicked() {
            handle.test_connection();
        }
        ui.button(t!("close")).clicked()
    });
    if row.inner { Answer::Given } else { Answer::Pending }
}
