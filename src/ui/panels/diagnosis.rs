//! What went wrong, why that usually is, and the frames that showed it.

use std::cmp::Reverse;

use egui::{Label, ScrollArea, Ui};

use crate::live::{self, Snapshot, Witness};
use crate::project::{Node, adopt};
use crate::ring::observer::{Group, RingView};
use crate::text::{capitalized, millis};
use crate::ui::command::Command;
use crate::ui::connection::Mode;
use crate::ui::desk::Desk;
use crate::ui::theme::{Palette, ROW};
use crate::ui::widgets::table::{Action, Cell, Column, Table};
use crate::ui::widgets::{self, Mark};

#[derive(Default)]
pub struct Diagnosis {
    /// An index into the ring's groups. Until one is picked, the worst is shown.
    picked: Option<usize>,
}

impl Diagnosis {
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk, live: &Snapshot) {
        let groups = &live.ring.groups;
        recording(ui, desk, live);
        if groups.is_empty() {
            return widgets::empty(ui, t!("log-no-events"), |_| {});
        }
        let mut order: Vec<usize> = (0..groups.len()).collect();
        order.sort_by_key(|&index| (groups[index].first.severity(), Reverse(index)));
        let picked = self.picked.filter(|&index| index < groups.len()).unwrap_or(order[0]);
        let columns = [
            Column::growing(t!("column-event"), 300.0),
            Column::number(t!("column-count"), 50.0),
            Column::new(t!("column-since"), 100.0),
            Column::new(t!("column-latest"), 100.0),
        ];
        let size = egui::vec2(ui.available_width(), (order.len() as f32 * ROW + 30.0).min(ui.available_height() * 0.4));
        let table = Table::new(t!("tab-diagnosis"), &columns, order.len())
            .picked(order.iter().position(|&index| index == picked));
        let actions = ui.allocate_ui(size, |ui| {
            table.show(ui, |row, column| {
                let group = &groups[order[row]];
                match column {
                    0 => Cell::new(capitalized(&group.latest.message(&live.ring).to_string()))
                        .mark(group.latest.severity().into()),
                    1 => Cell::new(group.count),
                    2 => Cell::new(live.clock(group.first.time)),
                    _ => Cell::new(live.clock(group.latest.time)),
                }
            })
        });
        for action in actions.inner {
            if let Action::Picked(row) = action {
                self.picked = Some(order[row]);
                groups[order[row]].latest.node.into_iter().for_each(|number| desk.pick_number(number));
            }
        }
        ui.separator();
        ui.columns_const(|[left, right]| {
            left.with_layout(egui::Layout::top_down(egui::Align::Min), |ui| {
                ScrollArea::vertical().id_salt("advice").show(ui, |ui| advice(ui, desk, live, &groups[picked]))
            });
            frames(right, live, &groups[picked], &live.evidence[picked]);
        });
    }
}

fn recording(ui: &mut Ui, desk: &mut Desk, live: &Snapshot) {
    let status = &live.recording;
    ui.horizontal_wrapped(|ui| {
        Command::Adopt.button(ui, desk);
        if desk.connection.mode == Mode::Replay {
            return;
        }
        match &status.file {
            Some(_) if ui.button(t!("record-stop")).clicked() => desk.send(live::Command::Record(None)),
            Some(path) => drop(ui.label(t!("record-to", path = path))),
            None => Command::Record.button(ui, desk),
        }
        let folder = crate::files::data_folder().join("faults");
        let mut armed = status.fault_folder.is_some();
        let help = t!("flight-help", memory = live::MEMORY_LIMIT_MB, disk = live::DISK_LIMIT_MB);
        if ui.checkbox(&mut armed, t!("flight-recorder")).on_hover_text(help).changed() {
            desk.send(live::Command::SaveFaults(armed.then_some(folder)));
        }
        if let Some(folder) = &status.fault_folder {
            ui.add(Label::new(t!("flight-saved", count = status.faults_saved, path = folder)).selectable(true));
        }
    });
    live.warnings
        .iter()
        .chain(&status.problem)
        .for_each(|warning| widgets::marked(ui, Mark::Warning, warning.to_string()));
}

fn advice(ui: &mut Ui, desk: &mut Desk, live: &Snapshot, group: &Group) {
    let message = group.latest.message(&live.ring);
    widgets::marked(ui, group.latest.severity().into(), capitalized(&message.to_string()));
    for (title, part) in [("likely-cause", "cause"), ("what-to-try", "try")] {
        widgets::title(ui, t!(title));
        ui.add(Label::new(message.part(part).unwrap_or_default()).wrap().selectable(true));
    }
    ui.add_space(6.0);
    group.latest.node.into_iter().for_each(|number| take_from_wire(ui, desk, &live.ring, number));
}

fn take_from_wire(ui: &mut Ui, desk: &mut Desk, ring: &RingView, number: u8) {
    let (Some(node), Some(network)) = (ring.node(number), desk.network()) else { return };
    match (network.node_numbered(number).map(|designed| designed.id), ring.difference(node)) {
        (Some(id), Some((design, wire))) if ui.button(t!("take-live")).clicked() => {
            desk.edit(adopt::take_live_values(id, &design, &wire))
        }
        (None, _) if ui.button(t!("add-heard")).clicked() => desk.add(Node::new(adopt::sheet(node))),
        _ => {}
    }
}

/// Newest first, so that the frame which showed the event is at the top.
fn frames(ui: &mut Ui, live: &Snapshot, group: &Group, frames: &[Witness]) {
    let palette = Palette::of(ui);
    widgets::title(ui, t!("evidence-title"));
    let columns = [
        Column::number(t!("column-number"), 64.0),
        Column::new(t!("column-time"), 96.0),
        Column::number(t!("column-gap"), 64.0),
        Column::growing(t!("column-frame"), 200.0),
    ];
    Table::new(t!("evidence-title"), &columns, frames.len()).show(ui, |row, column| {
        let index = frames.len() - 1 - row;
        let frame = &frames[index];
        let cell = match column {
            0 => Cell::new(frame.packet),
            1 => Cell::new(live.clock(frame.time)),
            2 => Cell::new(
                index.checked_sub(1).map(|before| millis(frame.time - frames[before].time)).unwrap_or_default(),
            ),
            _ => Cell::new(describe(frame)),
        };
        cell.fill((frame.packet == group.latest.packet).then(|| palette.tint(palette.warning)))
    });
}

fn describe(frame: &Witness) -> String {
    let Some(header) = frame.header() else {
        return t!("frame-unreadable", source = frame.source, bytes = frame.length);
    };
    crate::decode::flnet_summary(&header)
}
