//! The bar above the tabs. Where there is a choice, it offers which ring is shown, what it is
//! compared with, and which files are open.

use egui::{Panel, Ui};

use super::command::Command;
use super::state::app_state::AppState;
use super::state::connection::Mode;
use super::widgets::{self, Mark};
use crate::online::{self, ListedRing};

pub fn show(ui: &mut Ui, app: &mut AppState) {
    let Some(live) = app.live().filter(|_| app.connection.mode != Mode::Simulate) else { return };
    let has_choice = live.rings.iter().any(|ring| Some(ring.id) != live.ring_id);
    let offers_example = app.shows_example && app.project.rings().next().is_some();
    if !has_choice && !offers_example && live.ring_buffer_set.len() < 2 {
        return;
    }
    Panel::top("rings").show(ui, |ui| {
        ui.horizontal_wrapped(|ui| {
            if has_choice {
                let mut picked = live.ring_id;
                let rings = (live.rings.iter().enumerate()).map(|(index, ring)| {
                    (Some(ring.id), format!("{}  {}", index + 1, describe(ring, &live.rings)))
                });
                widgets::choose(
                    ui,
                    t!("ring-picker", count = live.rings.len()),
                    &mut picked,
                    rings,
                );
                if let Some(ring) = picked.filter(|_| picked != live.ring_id) {
                    app.send(online::Command::Pick(ring));
                }
            }
            if offers_example {
                compare_with_example(ui, app);
            }
            if live.ring_buffer_set.len() > 1 {
                Mark::Note.show(ui);
                ui.label(t!("replay-part-of-set"));
                Command::OpenCaptures(live.ring_buffer_set.clone()).button(ui, app);
            }
        });
    });
}

/// Gives a ring's name among `all`, its nodes and its health.
fn describe(ring: &ListedRing, all: &[ListedRing]) -> String {
    let health = ring.view.assess().health;
    t!(
        "ring-described",
        ring = ring.label(all),
        nodes = ring.nodes().in_words(),
        health = health.label()
    )
}

fn compare_with_example(ui: &mut Ui, app: &mut AppState) {
    let network = app.network_id();
    let Some(link) = app.connection.links.iter_mut().find(|link| link.serves(network)) else {
        return;
    };
    if ui
        .checkbox(&mut link.compares_example, t!("compare-example", name = &app.project.name))
        .changed()
    {
        app.connection.design_changed(&app.project, true);
    }
}
