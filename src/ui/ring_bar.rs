//! Above the tabs, where there is a choice: which ring is shown, what it is compared with, and which files are open.

use egui::{Panel, Ui};

use super::command::Command;
use super::connection::Mode;
use super::desk::Desk;
use super::widgets::{self, Mark};
use crate::live::{self, ListedRing};

pub fn show(ui: &mut Ui, desk: &mut Desk) {
    let Some(live) = desk.live().filter(|_| desk.connection.mode != Mode::Simulate) else { return };
    let has_choice = live.rings.iter().any(|ring| Some(ring.id) != live.ring_id);
    let offers_example = desk.shows_example && desk.project.rings().next().is_some();
    if !has_choice && !offers_example && live.ring_buffer_set.len() < 2 {
        return;
    }
    Panel::top("rings").show(ui, |ui| {
        ui.horizontal_wrapped(|ui| {
            if has_choice {
                let mut picked = live.ring_id;
                let rings = (live.rings.iter().enumerate())
                    .map(|(index, ring)| (Some(ring.id), format!("{}  {}", index + 1, describe(ring, &live.rings))));
                widgets::choose(ui, t!("ring-picker", count = live.rings.len()), &mut picked, rings);
                if let Some(ring) = picked.filter(|_| picked != live.ring_id) {
                    desk.send(live::Command::Pick(ring));
                }
            }
            if offers_example {
                compare_with_example(ui, desk);
            }
            if live.ring_buffer_set.len() > 1 {
                Mark::Note.show(ui);
                ui.label(t!("replay-part-of-set"));
                Command::OpenCaptures(live.ring_buffer_set.clone()).button(ui, desk);
            }
        });
    });
}

/// A ring's name among `all`, its nodes and its health.
fn describe(ring: &ListedRing, all: &[ListedRing]) -> String {
    let health = ring.view.assess().health;
    t!("ring-described", ring = ring.label(all), nodes = ring.nodes().to_string(), health = health.label())
}

fn compare_with_example(ui: &mut Ui, desk: &mut Desk) {
    let network = desk.network_id();
    let Some(link) = desk.connection.links.iter_mut().find(|link| link.serves(network)) else { return };
    if ui.checkbox(&mut link.compares_example, t!("compare-example", name = &desk.project.name)).changed() {
        desk.connection.design_changed(&desk.project, true);
    }
}
