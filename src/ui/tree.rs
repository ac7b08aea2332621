//! The cell as a tree of networks and nodes, each with its state.

use egui::{Align, Response, ScrollArea, Sense, Ui, vec2};

use super::command::Command;
use super::node_menu;
use super::state::app_state::{AppState, Selection};
use super::state::standing::live_standing;
use super::theme::{self, Palette};
use super::view::View;
use super::widgets::{self, Mark};
use crate::online::Snapshot;
use crate::project::{Network, NetworkKind};

pub fn show(ui: &mut Ui, app: &mut AppState) {
    ui.add_space(6.0);
    node_menu::add_node(ui, app);
    let project = app.project.clone();
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        let newly_picked = widgets::changed(ui, "tree_selection", app.selection);
        for network in &project.networks {
            heading(ui, app, network);
            nodes(ui, app, network, newly_picked);
            ui.add_space(6.0);
        }
        uncompared_ring(ui, app, newly_picked);
        if project.networks.is_empty() {
            Command::add_network_buttons(ui, app);
        }
    });
}

fn heading(ui: &mut Ui, app: &mut AppState, network: &Network) {
    let palette = Palette::of(ui);
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 26.0), Sense::click());
    let color = if app.network_id() == Some(network.id) { palette.accent } else { palette.text };
    let count = widgets::text(
        ui.painter(),
        rect.shrink2(vec2(6.0, 0.0)),
        Align::Max,
        &t!("node-count", count = network.nodes.len()),
        theme::small(),
        palette.faint,
    );
    widgets::text(
        ui.painter(),
        rect.with_max_x(count.rect.left() - 6.0),
        Align::Min,
        &network.name,
        theme::bold(theme::BODY),
        color,
    );
    widgets::name(&response, &network.name);
    if response.clicked() || response.secondary_clicked() {
        app.pick_network(network.id);
    }
    if response.double_clicked() {
        app.wanted_view = Some(View::Overview);
    }
    response.context_menu(|ui| {
        node_menu::add_node(ui, app);
        [
            Command::Allocate,
            Command::AddNetwork(NetworkKind::FlNet),
            Command::AddNetwork(NetworkKind::Ethernet),
            Command::RemoveNetwork,
        ]
        .into_iter()
        .for_each(|command| command.menu_item(ui, app));
    });
}

fn nodes(ui: &mut Ui, app: &mut AppState, network: &Network, newly_picked: bool) {
    for node in network.listed() {
        let id = node.id;
        let picked = app.selection == Some(Selection::Designed(id));
        let Some(response) = allocate_row(ui, picked && newly_picked) else { continue };
        paint_row(
            ui,
            &response,
            picked,
            node.address_text().rsplit('.').next().unwrap_or_default(),
            node.sheet.name(),
            app.standing(network.id, node),
        );
        node_menu::respond(&response, app, id);
    }
    if let Some(live) = app.connection.compared_link(network.id).map(|link| link.snapshot.clone()) {
        heard_nodes(ui, app, &live, Some(network), newly_picked);
    }
}

/// A ring that is compared with no network stands under a heading of its own.
fn uncompared_ring(ui: &mut Ui, app: &mut AppState, newly_picked: bool) {
    let link = app
        .connection
        .links
        .iter()
        .find(|link| link.network.is_none() && !link.snapshot.rings.is_empty());
    if let Some(live) = link.map(|link| link.snapshot.clone()) {
        widgets::title(ui, t!("tree-heard-ring"));
        heard_nodes(ui, app, &live, None, newly_picked);
    }
}

/// Lists the nodes that were heard and that `network` does not have.
fn heard_nodes(
    ui: &mut Ui,
    app: &mut AppState,
    live: &Snapshot,
    network: Option<&Network>,
    newly_picked: bool,
) {
    let designed = network.map(Network::numbers).unwrap_or_default();
    let is_shown = network.is_none_or(|network| app.network_id() == Some(network.id));
    for node in live.ring.nodes().filter(|node| !designed.contains(node.number)) {
        let picked = app.selection == Some(Selection::Heard(node.number)) && is_shown;
        let Some(response) = allocate_row(ui, picked && newly_picked) else { continue };
        let name = live.ring.name(node.number).unwrap_or_else(|| t!("not-in-project"));
        paint_row(
            ui,
            &response,
            picked,
            &node.number.to_string(),
            &name,
            live_standing(&live.ring, node.number),
        );
        if response.clicked() {
            network.into_iter().for_each(|network| app.pick_network(network.id));
            app.pick_number(node.number);
        }
    }
}

/// Makes room for a row. Gives `None` if the row is out of sight.
fn allocate_row(ui: &mut Ui, scroll_to: bool) -> Option<Response> {
    let (id, rect) = ui.allocate_space(vec2(ui.available_width(), 24.0));
    if scroll_to {
        ui.scroll_to_rect(rect, None);
    }
    ui.is_rect_visible(rect).then(|| ui.interact(rect, id, Sense::click()))
}

fn paint_row(
    ui: &Ui,
    response: &Response,
    picked: bool,
    number: &str,
    name: &str,
    (mark, word): (Mark, String),
) {
    let (rect, painter, palette) = (response.rect, ui.painter(), Palette::of(ui));
    widgets::row_background(ui, response, picked);
    mark.paint(painter, palette, rect.left_center() + vec2(12.0, 0.0), 5.5);
    widgets::text(
        painter,
        rect.with_min_x(rect.left() + 20.0).with_max_x(rect.left() + 48.0),
        Align::Max,
        number,
        theme::body(),
        palette.faint,
    );
    let state = widgets::text(
        painter,
        rect.shrink2(vec2(6.0, 0.0)).with_min_x(rect.center().x),
        Align::Max,
        &word,
        theme::small(),
        mark.color(palette),
    );
    widgets::text(
        painter,
        rect.with_min_x(rect.left() + 56.0).with_max_x(state.rect.left() - 4.0),
        Align::Min,
        name,
        theme::body(),
        palette.text,
    );
    widgets::name(response, format!("{number} {name} {word}").trim_end());
}
