//! Going online to Ethernet devices, and the test of one's connection.

use egui::{ScrollArea, Ui};

use super::{Answer, buttons};
use crate::check::links::members;
use crate::live::access::{Probe, Target};
use crate::project::Id;
use crate::ui::desk::Desk;
use crate::ui::reach;
use crate::ui::tabs::Tab;
use crate::ui::widgets::{self, Mark};

/// Each device that has a connection for Cellnet, and whether it is ticked. None is until the user says so.
pub struct DeviceChoice(Vec<(Id, String, Target, bool)>);

impl DeviceChoice {
    pub fn new(desk: &Desk) -> Self {
        let mut devices = Vec::new();
        for members in desk.project.networks.iter().map(members) {
            for (member, ends) in members.iter().zip(reach::ends(&members)) {
                let known = desk.connection.probes.target(member.id).filter(|_| desk.connection.is_online());
                let target = known.clone().or_else(|| reach::first_target(member, member.ip?, &ends));
                devices.extend(target.map(|target| (member.id, member.sheet.label(), target, known.is_some())));
            }
        }
        Self(devices)
    }
}

pub fn online(ui: &mut Ui, desk: &mut Desk, DeviceChoice(devices): &mut DeviceChoice) -> Answer {
    ui.heading(t!("online-title"));
    ui.label(t!("online-ethernet-about"));
    let mut all = !devices.is_empty() && devices.iter().all(|device| device.3);
    if devices.len() > 1 && ui.checkbox(&mut all, t!("all-nodes")).changed() {
        devices.iter_mut().for_each(|device| device.3 = all);
    }
    ScrollArea::vertical().max_height(280.0).show(ui, |ui| {
        devices
            .iter_mut()
            .for_each(|(_, name, target, is_ticked)| drop(ui.checkbox(is_ticked, format!("{name}  ·  {target}"))));
    });
    let is_changed = ui.horizontal(|ui| {
        let label = ui.label(t!("timeout"));
        ui.add(widgets::number(&mut desk.timeout_ms).range(100..=60_000).suffix(format!(" {}", t!("unit-ms"))))
            .labelled_by(label.id)
            .changed()
    });
    if is_changed.inner {
        devices.iter_mut().for_each(|device| device.2.route.timeout = desk.timeout());
    }
    buttons(ui, |ui| {
        if !widgets::main_button(ui, true, t!("online-title")) {
            return false;
        }
        desk.connection.go_online();
        for (id, _, target, is_ticked) in devices.iter() {
            let member =
                desk.project.node(*id).and_then(|(network, node)| crate::check::links::Member::of(network, node));
            match member.filter(|_| *is_ticked) {
                Some(member) => drop(desk.reach_ethernet(&member, desk.timed(target.clone()))),
                None => desk.connection.probes.disconnect(*id),
            }
        }
        desk.wanted_tab = Some(if devices.iter().any(|device| device.3) { Tab::Overview } else { Tab::DeviceMemory });
        true
    })
}

pub fn test(ui: &mut Ui, probe: &Probe) -> Answer {
    ui.heading(format!("{}: {}", t!("test-connection"), probe.name));
    for step in probe.steps() {
        widgets::marked(
            ui,
            step.severity.map_or(Mark::Good, Mark::from),
            crate::text::capitalized(&step.text.to_string()),
        );
    }
    let row = ui.horizontal(|ui| {
        if probe.is_busy() {
            ui.spinner();
        } else if ui.button(t!("test-again")).clicked() {
            probe.check_up();
        }
        ui.button(t!("close")).clicked()
    });
    if row.inner { Answer::Given } else { Answer::Pending }
}
