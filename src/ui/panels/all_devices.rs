//! Every Ethernet device with its state, those with trouble first.

use egui::Ui;

use crate::base::text::capitalized;
use crate::project::{Network, Node};
use crate::ui::command::Command;
use crate::ui::state::app_state::AppState;
use crate::ui::state::standing::{response_time, standing};
use crate::ui::view::View;
use crate::ui::widgets::table::{Action, Cell, Column, Table};
use crate::ui::widgets::{self, Mark};

const OPENED: [View; 2] = [View::DeviceMemory, View::DeviceStatus];

pub fn show(ui: &mut Ui, app: &mut AppState) {
    let (project, unlisted) = (app.project.clone(), app.connection.devices.unlisted.clone());
    let networks = std::iter::once(&*unlisted).chain(&project.networks);
    let mut rows: Vec<(&Network, &Node)> = networks
        .flat_map(|network| network.nodes.iter().map(move |node| (network, node)))
        .collect();
    rows.retain(|(_, node)| node.sheet.model().ethernet().is_some_and(|device| !device.is_host()));
    if rows.is_empty() {
        return widgets::empty(ui, t!("empty-no-devices"), |ui| {
            Command::QuickConnect(None).button(ui, app);
        });
    }
    ui.horizontal_wrapped(|ui| {
        [Command::ConnectDevices, Command::QuickConnect(None)]
            .into_iter()
            .for_each(|command| command.button(ui, app));
    });
    let devices = &app.connection.devices;
    rows.sort_by_cached_key(|(_, node)| {
        devices.health(node.id).is_none_or(|health| !standing(&health).0.is_trouble())
    });
    let columns = [
        Column::new(t!("column-device"), 120.0),
        Column::new(t!("column-state"), 110.0),
        Column::new(t!("column-model"), 120.0),
        Column::new(t!("column-connection"), 190.0),
        Column::number(t!("column-reply"), 70.0),
        Column::new(t!("field-network"), 110.0),
        Column::growing(t!("column-trouble"), 120.0),
    ];
    let picked = rows.iter().position(|(_, node)| Some(node.id) == app.picked_device());
    let table = Table::new(t!("tab-all-devices"), &columns, rows.len())
        .picked(picked)
        .menu(OPENED.map(View::title));
    let actions = table.show(ui, |row, column| {
        let (network, node) = rows[row];
        match (column, devices.health(node.id)) {
            (0, _) => Cell::new(node.sheet.label()),
            (1, None) => Cell::new(t!("watch-not-connected")).mark(Mark::Idle),
            (1, Some(health)) => {
                let (mark, word) = standing(&health);
                Cell::new(word).mark(mark)
            }
            (2, _) => Cell::new(node.sheet.model().name()),
            (3, _) => Cell::new(
                devices
                    .target(node.id)
                    .or_else(|| app.target_of(node.id))
                    .map_or_else(|| node.address_text(), |target| target.to_string()),
            ),
            (4, Some(health)) => Cell::new(response_time(&health).unwrap_or_default()),
            (5, _) if network.id == unlisted.id => Cell::new(t!("tree-unlisted")),
            (5, _) => Cell::new(&network.name),
            (_, health) => {
                let first = health
                    .and_then(|health| health.troubles(&node.sheet.title()).into_iter().next());
                first.map(|(_, text)| Cell::new(capitalized(&text.to_string()))).unwrap_or_default()
            }
        }
    });
    for action in actions {
        match action {
            Action::Picked(row) => app.pick(rows[row].1.id),
            Action::Opened(_) => app.wanted_view = Some(View::DeviceMemory),
            Action::Chose(item) => app.wanted_view = Some(OPENED[item]),
            _ => {}
        }
    }
}
