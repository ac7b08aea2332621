//! The head of the panels that look inside a device: which one, how it is reached, and its write
//! lock.

use egui::{RichText, Ui};

use crate::base::text::capitalized;
use crate::device::models;
use crate::online::device::DeviceHandle;
use crate::online::{JoinState, Snapshot};
use crate::ui::command::Command;
use crate::ui::dialog::Dialog;
use crate::ui::state::app_state::AppState;
use crate::ui::state::connection::Mode;
use crate::ui::state::link::Link;
use crate::ui::state::reach::ReachedDevice;
use crate::ui::theme::Palette;
use crate::ui::widgets::{self, Mark};

/// Shows the strip and gives the picked node. Gives `None` once the panel has said that there is
/// none.
pub fn show(ui: &mut Ui, app: &mut AppState, live: &Snapshot) -> Option<ReachedDevice> {
    let ring = &live.ring;
    let nodes: Vec<u8> = ring.known().iter().filter(|&number| !ring.is_guest(number)).collect();
    let picked = app.picked_number().filter(|number| nodes.contains(number));
    let reach = picked.and_then(|number| app.reach_station(number));
    ui.horizontal_wrapped(|ui| {
        let mut chosen = picked;
        let choices = nodes.iter().map(|&number| {
            (Some(number), format!("{number}  {}", ring.name(number).unwrap_or_default()))
        });
        widgets::choose(ui, t!("column-node"), &mut chosen, choices);
        chosen.filter(|_| chosen != picked).into_iter().for_each(|number| app.pick_number(number));
        if let Some((number, reach)) = picked.zip(reach.as_ref()) {
            model(ui, app, number, reach);
            if app.link().and_then(Link::socket_subnet).is_some()
                && ui.button(t!("test-connection")).clicked()
            {
                reach.handle.test_connection();
                app.dialog = Some(Dialog::Test(reach.handle.clone()));
            }
        }
        ui.separator();
        membership(ui, app, &live.join_state);
        if let Some(reach) = reach.as_ref().filter(|_| live.join_state.is_in()) {
            ui.separator();
            lock(ui, &reach.handle, t!("unlock-device"));
        }
    });
    if let JoinState::Failed(problem) = &live.join_state {
        widgets::marked(ui, Mark::Error, capitalized(&problem.to_string()));
    }
    ui.separator();
    if reach.is_none() {
        widgets::empty(ui, t!("empty-no-device"), |_| {});
    }
    reach
}

/// Shows the node's model. A sheet settles it. Without one the user chooses, as the wire seldom
/// tells.
fn model(ui: &mut Ui, app: &mut AppState, number: u8, reach: &ReachedDevice) {
    if app.picked_id().is_some() {
        ui.weak(reach.model.name());
        return;
    }
    let (mut name, fitting) =
        (reach.model.name(), || models().filter(|model| model.flnet().is_some()));
    widgets::choose(
        ui,
        t!("column-model"),
        &mut name,
        fitting().map(|model| (model.name(), model.name().to_owned())),
    );
    if let Some(model) = fitting().find(|model| model.name() == name && name != reach.model.name())
    {
        let key = (app.network_id(), number);
        app.connection.devices.models.insert(key, model);
    }
}

fn membership(ui: &mut Ui, app: &mut AppState, guest: &JoinState) {
    match guest {
        _ if app.connection.mode == Mode::Replay => drop(ui.weak(t!("guest-replay"))),
        JoinState::Out | JoinState::Failed(_) => {
            ui.weak(t!("guest-out"));
            Command::Join.button(ui, app);
        }
        JoinState::Joining(number) => {
            ui.spinner();
            ui.label(t!("guest-joining", number = *number));
        }
        JoinState::In(number) => {
            Mark::Good.show(ui);
            ui.label(t!("guest-in", number = *number));
        }
    }
}

pub fn lock(ui: &mut Ui, handle: &DeviceHandle, label: String) {
    let (mut unlocked, palette) = (handle.is_unlocked(), Palette::of(ui));
    let label = RichText::new(label).color(if unlocked { palette.error } else { palette.text });
    if ui.checkbox(&mut unlocked, label).on_hover_text(t!("unlock-help")).changed() {
        handle.unlock(unlocked);
    }
}
