//! Going online to Ethernet devices, and the test of one's connection.

use egui::{Align, Layout, ScrollArea, Ui, vec2};

use super::buttons::{Answer, buttons};
use crate::base::text::capitalized;
use crate::online::device::DeviceHandle;
use crate::project::{Id, Node};
use crate::ui::command::Command;
use crate::ui::connection_form::ConnectionForm;
use crate::ui::state::app_state::AppState;
use crate::ui::theme::ROW;
use crate::ui::view::{View, Workspace};
use crate::ui::widgets::{self, Mark};

struct Row {
    id: Id,
    name: String,
    form: ConnectionForm,
    is_ticked: bool,
}

/// Every device of the project, and how it is reached. Only those that are connected begin ticked.
pub struct DeviceChoice(Vec<Row>);

impl DeviceChoice {
    pub fn new(app: &AppState) -> Self {
        let row = |node: &Node| {
            let form = ConnectionForm::of_sheet(&node.sheet, app.designed_target(node.id))?;
            let is_ticked =
                app.connection.is_online() && app.connection.devices.target(node.id).is_some();
            Some(Row { id: node.id, name: node.sheet.label(), form, is_ticked })
        };
        let networks = app.project.networks.iter().filter(|network| !network.is_ring());
        Self(networks.flat_map(|network| &network.nodes).filter_map(row).collect())
    }
}

impl Row {
    fn show(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            ui.allocate_ui_with_layout(
                vec2(130.0, ROW),
                Layout::left_to_right(Align::Center),
                |ui| {
                    ui.set_min_width(130.0);
                    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
                    ui.checkbox(&mut self.is_ticked, &self.name)
                        .on_hover_text(self.form.model.name());
                },
            );
            self.is_ticked |= self.form.show(ui, egui::Id::unique(("way", self.id))).1;
        });
        if let Err(problem) = self.form.target() {
            widgets::marked(
                ui,
                if self.is_ticked { Mark::Error } else { Mark::Note },
                capitalized(&problem.to_string()),
            );
        }
    }
}

pub fn online(ui: &mut Ui, app: &mut AppState, DeviceChoice(rows): &mut DeviceChoice) -> Answer {
    ui.heading(t!("online-title"));
    ui.label(t!("online-ethernet-about"));
    ui.horizontal(|ui| {
        let mut all = !rows.is_empty() && rows.iter().all(|row| row.is_ticked);
        if rows.len() > 1 && ui.checkbox(&mut all, t!("all-nodes")).changed() {
            rows.iter_mut().for_each(|row| row.is_ticked = all);
        }
        let label = ui.label(t!("timeout"));
        let timeout = widgets::number(&mut app.timeout_ms).range(100..=60_000);
        ui.add(timeout.suffix(format!(" {}", t!("unit-ms")))).labelled_by(label.id);
    });
    ScrollArea::vertical().max_height(ui.ctx().content_rect().height() - 260.0).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 4.0;
        rows.iter_mut().for_each(|row| row.show(ui));
    });
    let is_usable = rows.iter().all(|row| !row.is_ticked || row.form.target().is_ok());
    buttons(ui, |ui| {
        if !widgets::main_button(ui, is_usable, t!("online-title")) {
            let is_other = ui.button(t!("connect-other")).clicked();
            app.commands
                .extend(is_other.then(|| Command::Confirmed(Command::QuickConnect(None).into())));
            return is_other;
        }
        app.connection.go_online();
        for row in rows.iter() {
            match row.form.target().ok().filter(|_| row.is_ticked) {
                Some(target) => app
                    .connect(row.id, target)
                    .err()
                    .into_iter()
                    .for_each(|problem| app.complain(problem)),
                None => app.connection.devices.disconnect(row.id),
            }
        }
        if app.view.workspace() != Workspace::Devices {
            app.wanted_view = Some(View::AllDevices);
        }
        true
    })
}

pub fn test(ui: &mut Ui, handle: &DeviceHandle) -> Answer {
    ui.heading(format!("{}: {}", t!("test-connection"), handle.name));
    for step in handle.steps() {
        widgets::marked(
            ui,
            step.severity.map_or(Mark::Good, Mark::from),
            capitalized(&step.text.to_string()),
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
