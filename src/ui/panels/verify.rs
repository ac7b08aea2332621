//! Compares every device with its sheet, and settles the differences either way.

use std::collections::HashSet;

use egui::{Ui, vec2};

use super::write_strip;
use crate::base::text::capitalized;
use crate::check;
use crate::device::set_up::Way;
use crate::device::verification::{Outcome, Row, Verification};
use crate::online::device::{DeviceHandle, Request};
use crate::project::Id;
use crate::ui::command::Command;
use crate::ui::controls::offer_modes;
use crate::ui::purpose::Purpose;
use crate::ui::state::app_state::AppState;
use crate::ui::state::check::Check;
use crate::ui::state::connection::Mode;
use crate::ui::theme;
use crate::ui::widgets::table::{Action, Cell, Column, Table};
use crate::ui::widgets::{self, Mark};

const NODES_IN_SIGHT: usize = 6;

#[derive(Default)]
pub struct Verify {
    /// These nodes are verified again once their downloads have ended.
    downloading: HashSet<Id>,
    /// All nodes are being verified, and the user has not picked one since.
    is_verifying_all: bool,
}

fn is_download(request: &Request) -> bool {
    matches!(request, Request::Download(_))
}

/// Tells whether nothing that differs can be written with FL-net's messages.
fn has_no_way(found: &Verification) -> bool {
    let (sheet, keys) = (&found.sheet, found.keys_to_download());
    let download = sheet.model().set_up().download(sheet, &keys, Way::Ring);
    download.is_ok_and(|download| download.keys.is_empty())
}

/// An earlier download's outcome would pass for part of the new result.
fn verify_afresh(app: &mut AppState, id: Id) {
    app.best_handle(id).iter().for_each(DeviceHandle::dismiss_plan);
    app.verify(id);
}

fn connect_cpus(ui: &mut Ui, app: &mut AppState) {
    let mut nodes = app.devices_to_verify();
    nodes.retain(|&id| app.designed_cpu_port(id).is_some() && app.reach_cpu(id).is_none());
    let places: Vec<String> =
        nodes.iter().filter_map(|&id| Some(app.designed_cpu_port(id)?.place())).collect();
    if !nodes.is_empty()
        && ui.button(t!("cpu-ports-connect")).on_hover_text(places.join("\n")).clicked()
    {
        let outcome = nodes.into_iter().try_for_each(|id| app.connect_cpu(id));
        outcome.unwrap_or_else(|problem| app.complain(problem));
    }
}

impl Verify {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) {
        let mut nodes = app.devices_to_verify();
        if !matches!(app.connection.mode, Mode::Simulate | Mode::Online) || nodes.is_empty() {
            let why = t!(if nodes.is_empty() { "empty-no-nodes" } else { "empty-not-connected" });
            return widgets::empty(ui, why, |ui| {
                offer_modes(ui, app, &[Command::Listen, Command::ConnectDevices]);
                connect_cpus(ui, app);
            });
        }
        for id in std::mem::take(&mut self.downloading) {
            match app.best_handle(id) {
                Some(handle) if handle.latest().is_none() => _ = self.downloading.insert(id),
                _ => app.verify(id),
            }
        }
        ui.horizontal_wrapped(|ui| {
            if widgets::main_button(ui, true, t!("verify-all")) {
                nodes.iter().for_each(|&id| verify_afresh(app, id));
                self.is_verifying_all = true;
            }
            if app.connection.is_online() {
                Command::ConnectDevices.button(ui, app);
            }
            connect_cpus(ui, app);
            let mut picked_first = app.picked_id().into_iter().chain(nodes.iter().copied());
            if let Some(id) = picked_first.find(|&id| app.needs_joining(id)) {
                write_strip::join_button(ui, app, id);
            }
            Command::Report.button(ui, app);
            if !app.connection.checks.is_empty() {
                let count =
                    |mark| nodes.iter().filter(|&&id| app.verification_state(id).0 == mark).count();
                let (same, different) = (count(Mark::Good), count(Mark::Error));
                let open = nodes.len() - same - different;
                ui.label(t!("verify-totals", same = same, different = different, open = open));
            }
        });
        self.pick_first_difference(ui, app, &nodes);
        nodes.sort_by_cached_key(|&id| {
            let (mark, _) = app.verification_state(id);
            (mark != Mark::Error, !mark.is_trouble())
        });
        let height = theme::ROW * (nodes.len().min(NODES_IN_SIGHT) + 3) as f32;
        let height = height.min(0.4 * ui.available_height());
        ui.allocate_ui(vec2(ui.available_width(), height), |ui| node_list(ui, app, &nodes));
        ui.separator();
        if let Some(id) = app.picked_id().filter(|id| nodes.contains(id)) {
            self.details(ui, app, id);
        }
    }

    /// The list keeps the picked node in sight, which would hide those that differ at its top.
    fn pick_first_difference(&mut self, ui: &Ui, app: &mut AppState, nodes: &[Id]) {
        self.is_verifying_all &= !widgets::changed(ui, "verified_node", app.picked_id());
        let differs = |id: &Id| app.verification_state(*id).0 == Mark::Error;
        if self.is_verifying_all && !app.connection.checks.values().any(Check::is_running) {
            self.is_verifying_all = false;
            let mut picked_first = app.picked_id().into_iter().chain(nodes.iter().copied());
            if let Some(id) = picked_first.find(differs) {
                app.pick(id);
            }
        }
    }

    fn details(&mut self, ui: &mut Ui, app: &mut AppState, id: Id) {
        let (found, handle) = (app.verification(id), app.best_handle(id));
        let differs = found.as_ref().is_ok_and(|found| found.unsettled().next().is_some());
        ui.horizontal_wrapped(|ui| {
            let Some(sheet) = app.resolved_sheet(id) else { return };
            widgets::title(ui, sheet.label());
            if ui.button(t!("verify-one")).clicked() {
                verify_afresh(app, id);
            }
            let Some(handle) = handle.as_ref().filter(|_| differs) else { return };
            if ui.button(t!("verify-take")).clicked() {
                app.take_device_values(id);
            }
            if sheet.model().has_program() {
                Command::AskForFile(Purpose::Program(id)).button(ui, app);
            }
            ui.separator();
            // Joining disturbs the ring, so it is not offered where it would not help.
            if app.needs_joining(id) && found.as_ref().is_ok_and(|found| has_no_way(found)) {
                ui.weak(t!("verify-no-way-by-ring"));
            } else if write_strip::button(ui, app, id, handle, t!("verify-download")) {
                handle.submit(Request::Download(sheet.into()));
                self.downloading.insert(id);
            }
        });
        handle.iter().for_each(|handle| write_strip::outcome(ui, handle, is_download));
        let found = match found {
            Ok(found) => found,
            Err(state) => return widgets::note(ui, capitalized(&state.to_string())),
        };
        found.doubts.iter().for_each(|doubt| widgets::marked(ui, Mark::Error, doubt.to_string()));
        for note in &found.notes {
            widgets::marked(ui, Mark::Note, capitalized(&note.to_string()));
        }
        if differs {
            for error in check::errors_of(&app.findings, id).into_iter().take(1) {
                widgets::marked(ui, Mark::Error, t!("verify-design-error", error = error));
            }
            widgets::note(ui, t!("verify-ways"));
        }
        settings(ui, app, id, &found);
    }
}

fn node_list(ui: &mut Ui, app: &mut AppState, nodes: &[Id]) {
    let columns = [
        Column::new(t!("column-node"), 130.0),
        Column::new(t!("column-model"), 140.0),
        Column::new(t!("field-network"), 120.0),
        Column::growing(t!("column-outcome"), 200.0),
    ];
    let picked = nodes.iter().position(|&id| Some(id) == app.picked_id());
    let actions = Table::new(t!("tab-verify"), &columns, nodes.len()).picked(picked).show(
        ui,
        |row, column| {
            let Some((network, node)) = app.project.node(nodes[row]) else {
                return Cell::default();
            };
            match column {
                0 => Cell::new(node.sheet.label()),
                1 => Cell::new(node.sheet.model().name()),
                2 => Cell::new(&network.name),
                _ => {
                    let (mark, text) = app.verification_state(node.id);
                    Cell::new(capitalized(&text.to_string())).mark(mark)
                }
            }
        },
    );
    for action in actions {
        if let Action::Picked(row) = action {
            app.pick(nodes[row]);
        }
    }
}

/// Lists the settings that differ first, and those that were not read last.
fn settings(ui: &mut Ui, app: &mut AppState, id: Id, found: &Verification) {
    let mut rows: Vec<&Row> = found.rows.iter().collect();
    rows.sort_by_key(|row| (!row.differs(), row.outcome == Outcome::Unread));
    let [setting, sheet, device, outcome] = Verification::HEAD.map(|key| t!(key));
    let columns = [
        Column::new(setting, 280.0),
        Column::new(sheet, 190.0),
        Column::new(device, 190.0),
        Column::growing(outcome, 100.0),
    ];
    let actions = Table::new(t!("verify-title"), &columns, rows.len()).show(ui, |row, column| {
        let cell = Cell::new(found.cells(rows[row]).swap_remove(column));
        match rows[row].outcome {
            _ if column < 3 => cell,
            Outcome::Same => cell.mark(Mark::Good),
            Outcome::Unread => cell.mark(Mark::Idle),
            Outcome::Differs(_) | Outcome::Odd(_) => cell.mark(Mark::Error),
        }
    });
    for action in actions {
        if let Action::Opened(row) = action {
            app.go_to(id, rows[row].setting.key);
        }
    }
}
