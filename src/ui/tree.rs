//! The cell as a tree of networks and nodes, each with its state.

use std::collections::HashSet;
use std::rc::Rc;

use egui::{Align, EventFilter, Key, Response, ScrollArea, Sense, Shape, Ui, vec2};

use super::command::Command;
use super::node_menu;
use super::state::app_state::{AppState, Selection};
use super::state::standing::live_standing;
use super::theme::{self, Palette};
use super::view::View;
use super::widgets::{self, Mark};
use crate::base::text::capitalized;
use crate::device::NAME;
use crate::flnet::observer::RingView;
use crate::project::{Id, Network, NetworkKind};

const ROW_HEIGHT: f32 = 24.0;
/// A click this near to a heading's left edge folds it.
const ARROW: f32 = 18.0;

struct Leaf {
    selection: Selection,
    number: String,
    name: String,
}

/// A network, or what was heard or connected to outside the project.
struct Branch {
    network: Option<Id>,
    name: String,
    designed: Rc<Vec<Leaf>>,
    others: Vec<Leaf>,
}

#[derive(Clone, Copy)]
struct Row<'a> {
    branch: &'a Branch,
    /// This is `None` for the heading.
    leaf: Option<&'a Leaf>,
}

#[derive(Default)]
pub struct Tree {
    only_faults: bool,
    folded: HashSet<Id>,
}

impl Tree {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) {
        ui.add_space(6.0);
        ui.horizontal_wrapped(|ui| {
            node_menu::add_node(ui, app);
            ui.toggle_value(&mut self.only_faults, t!("only-faults"));
        });
        let branches = app.of_wire.get(None, || branches(app));
        if branches.is_empty() {
            Command::add_network_buttons(ui, app);
        }
        let rows = self.rows(app, &branches);
        let id = ui.scope_id().with("rows");
        let focus =
            ui.interact(ui.available_rect_before_wrap(), id, Sense::focusable_noninteractive());
        widgets::name(&focus, &t!("tree-name"));
        if focus.has_focus() {
            self.follow_keys(ui, app, id, &rows);
        }
        let is_newly_picked =
            widgets::changed(ui, "tree_selection", (app.selection, app.network_id()));
        ui.spacing_mut().item_spacing.y = 0.0;
        ScrollArea::vertical().auto_shrink(false).animated(false).show_rows(
            ui,
            ROW_HEIGHT,
            rows.len(),
            |ui, in_sight| {
                if let Some(place) =
                    rows.iter().position(|row| is_newly_picked && row.is_picked(app))
                {
                    let top = ui.cursor().min
                        + vec2(0.0, (place as f32 - in_sight.start as f32) * ROW_HEIGHT);
                    ui.scroll_to_rect(egui::Rect::from_min_size(top, vec2(1.0, ROW_HEIGHT)), None);
                }
                for row in &rows[in_sight] {
                    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), ROW_HEIGHT));
                    let key = (
                        row.branch.network,
                        row.leaf.map(|leaf| leaf.selection),
                        row.leaf.is_none().then_some(&row.branch.name),
                    );
                    let response = ui.interact(rect, id.with(key), Sense::CLICK);
                    if response.clicked() {
                        focus.request_focus();
                    }
                    match row.leaf {
                        Some(leaf) => node(ui, app, &response, *row, leaf),
                        None => self.heading(ui, app, &response, *row),
                    }
                    if focus.has_focus() && row.is_picked(app) {
                        ui.painter().rect_stroke(
                            rect,
                            theme::CORNER,
                            (1.0, Palette::of(ui).accent),
                            egui::StrokeKind::Inside,
                        );
                    }
                }
            },
        );
    }

    fn rows<'a>(&self, app: &AppState, branches: &'a [Branch]) -> Vec<Row<'a>> {
        let mut rows = Vec::new();
        for branch in branches {
            rows.push(Row { branch, leaf: None });
            if branch.network.is_none_or(|id| !self.folded.contains(&id)) {
                let nodes = branch
                    .designed
                    .iter()
                    .chain(&branch.others)
                    .map(|leaf| Row { branch, leaf: Some(leaf) });
                rows.extend(
                    nodes.filter(|row| !self.only_faults || row.standing(app).0.is_trouble()),
                );
            }
        }
        rows
    }

    fn follow_keys(&mut self, ui: &Ui, app: &mut AppState, id: egui::Id, rows: &[Row]) {
        let filter = EventFilter {
            horizontal_arrows: true,
            vertical_arrows: true,
            ..EventFilter::default()
        };
        ui.memory_mut(|memory| memory.set_focus_lock_filter(id, filter));
        let is_pressed = |key| ui.input(|input| input.key_pressed(key));
        // A heading that stands for no network cannot be picked.
        let rows: Vec<&Row> =
            rows.iter().filter(|row| row.leaf.is_some() || row.branch.network.is_some()).collect();
        let (at, last) =
            (rows.iter().position(|row| row.is_picked(app)), rows.len().saturating_sub(1));
        let moves = [
            (Key::ArrowDown, at.map_or(0, |at| at + 1)),
            (Key::ArrowUp, at.unwrap_or(0).saturating_sub(1)),
            (Key::PageDown, at.unwrap_or(0) + 10),
            (Key::PageUp, at.unwrap_or(0).saturating_sub(10)),
            (Key::Home, 0),
            (Key::End, last),
        ];
        let moved = moves.into_iter().find(|&(key, _)| is_pressed(key));
        moved.and_then(|(_, to)| rows.get(to.min(last))).into_iter().for_each(|row| row.pick(app));
        let Some(&&row) = at.and_then(|at| rows.get(at)) else { return };
        match (row.branch.network, row.leaf) {
            (Some(network), None) if is_pressed(Key::ArrowLeft) => _ = self.folded.insert(network),
            (Some(network), None) if is_pressed(Key::ArrowRight) => {
                _ = self.folded.remove(&network);
            }
            (Some(network), Some(_)) if is_pressed(Key::ArrowLeft) => app.pick_network(network),
            (_, Some(_)) if is_pressed(Key::Delete) => app.commands.push(Command::RemoveNode),
            _ if is_pressed(Key::Enter) => row.open(app),
            _ => {}
        }
    }

    fn heading(&mut self, ui: &Ui, app: &mut AppState, response: &Response, row: Row) {
        let (palette, painter, rect, branch) =
            (Palette::of(ui), ui.painter(), response.rect, row.branch);
        let is_picked = branch.network.is_some() && app.network_id() == branch.network;
        let count = t!("node-count", count = branch.designed.len() + branch.others.len());
        let counted = widgets::text(
            painter,
            rect.shrink2(vec2(6.0, 0.0)),
            Align::Max,
            &count,
            theme::small(),
            palette.faint,
        );
        let room = rect.with_min_x(rect.left() + ARROW).with_max_x(counted.rect.left() - 6.0);
        widgets::text(
            painter,
            room,
            Align::Min,
            &branch.name,
            theme::bold(theme::BODY),
            if is_picked { palette.accent } else { palette.text },
        );
        widgets::name(response, &format!("{} {count}", branch.name));
        let Some(network) = branch.network else { return };
        let corners = if self.folded.contains(&network) {
            [(-2.0, -4.0), (3.0, 0.0), (-2.0, 4.0)]
        } else {
            [(-4.0, -2.0), (4.0, -2.0), (0.0, 3.0)]
        };
        let corners = corners.map(|(x, y)| rect.left_center() + vec2(x + ARROW / 2.0, y));
        painter.add(Shape::convex_polygon(corners.into(), palette.faint, egui::Stroke::NONE));
        let is_on_arrow =
            response.interact_pointer_pos().is_some_and(|at| at.x < rect.left() + ARROW);
        if response.clicked() && is_on_arrow {
            if !self.folded.remove(&network) {
                self.folded.insert(network);
            }
        } else if response.double_clicked() {
            row.open(app);
        } else if response.clicked() || response.secondary_clicked() {
            row.pick(app);
        }
        response.context_menu(|ui| {
            node_menu::add_node(ui, app);
            let [ring, ethernet] =
                [NetworkKind::FlNet, NetworkKind::Ethernet].map(Command::AddNetwork);
            for command in
                [Command::Allocate, Command::FillRelays, ring, ethernet, Command::RemoveNetwork]
            {
                command.menu_item(ui, app);
            }
        });
    }
}

impl Row<'_> {
    fn is_picked(&self, app: &AppState) -> bool {
        let is_on_network = self.branch.network.is_none_or(|id| app.network_id() == Some(id));
        match self.leaf {
            Some(leaf) => app.selection == Some(leaf.selection) && is_on_network,
            None => app.selection.is_none() && self.branch.network.is_some() && is_on_network,
        }
    }

    fn pick(&self, app: &mut AppState) {
        self.branch.network.into_iter().for_each(|network| app.pick_network(network));
        app.selection = self.leaf.map(|leaf| leaf.selection);
    }

    fn open(&self, app: &mut AppState) {
        if let Some(Selection::Designed(id)) = self.leaf.map(|leaf| leaf.selection) {
            let settings =
                app.project.node(id).map_or(&[][..], |(_, node)| node.sheet.model().settings());
            // The keyboard goes to the top of the sheet, where the connections are.
            let first = settings.iter().find(|setting| setting.group == 1).unwrap_or(&NAME);
            app.go_to(id, first.key);
        }
        app.wanted_view = Some(match self.leaf.map(|leaf| leaf.selection) {
            None => View::Overview,
            Some(Selection::Designed(_)) => View::Sheet,
            Some(Selection::Heard(_)) => View::DeviceStatus,
            Some(Selection::Unlisted(_)) => View::DeviceMemory,
        });
    }

    fn standing(&self, app: &AppState) -> (Mark, String) {
        let unlisted = &*app.connection.devices.unlisted;
        let standing = match self.leaf.map(|leaf| leaf.selection) {
            Some(Selection::Designed(id)) => {
                app.project.node(id).map(|(network, node)| app.standing(network.id, node))
            }
            Some(Selection::Unlisted(id)) => {
                unlisted.node(id).map(|node| app.standing(unlisted.id, node))
            }
            Some(Selection::Heard(number)) => app
                .connection
                .link(self.branch.network)
                .map(|link| live_standing(&link.snapshot.ring, number)),
            None => None,
        };
        standing.unwrap_or((Mark::Idle, String::new()))
    }
}

fn branches(app: &AppState) -> Vec<Branch> {
    let of_network = |network: &Network| Branch {
        network: Some(network.id),
        name: network.name.clone(),
        designed: app.of_design.get(network.id, || leaves(network, Selection::Designed)),
        others: app
            .connection
            .compared_link(network.id)
            .map(|link| heard(&link.snapshot.ring, Some(network)))
            .unwrap_or_default(),
    };
    let outside = |name: String, others: Vec<Leaf>| {
        (!others.is_empty()).then(|| Branch {
            network: None,
            name,
            designed: Rc::default(),
            others,
        })
    };
    let uncompared = app.connection.links.iter().find(|link| link.network.is_none());
    let ring = uncompared
        .and_then(|link| outside(t!("tree-heard-ring"), heard(&link.snapshot.ring, None)));
    let unlisted =
        outside(t!("tree-unlisted"), leaves(&app.connection.devices.unlisted, Selection::Unlisted));
    ring.into_iter().chain(unlisted).chain(app.project.networks.iter().map(of_network)).collect()
}

fn leaves(network: &Network, selection: fn(Id) -> Selection) -> Vec<Leaf> {
    let leaf = |node: &crate::project::Node| Leaf {
        selection: selection(node.id),
        number: node.address_text().rsplit('.').next().unwrap_or_default().to_owned(),
        name: if node.sheet.name().is_empty() {
            node.sheet.product()
        } else {
            node.sheet.name().to_owned()
        },
    };
    network.listed().into_iter().map(leaf).collect()
}

/// Lists the nodes that were heard and that `network` does not have.
fn heard(ring: &RingView, network: Option<&Network>) -> Vec<Leaf> {
    let designed = ring.designed_numbers();
    let mut unknown = ring
        .nodes()
        .map(|node| node.number)
        .filter(|&number| !designed.contains(number))
        .peekable();
    // The ring learns of a new node in the design only after a pause.
    let designed = unknown.peek().and(network).map(Network::numbers).unwrap_or_default();
    let leaf = |number: u8| {
        let name =
            ring.name(number).unwrap_or_else(|| capitalized(&ring.label(number).to_string()));
        let name =
            if designed.is_empty() { name } else { format!("{name} {}", t!("not-in-project")) };
        Leaf { selection: Selection::Heard(number), number: number.to_string(), name }
    };
    unknown.filter(|&number| !designed.contains(number)).map(leaf).collect()
}

fn node(ui: &Ui, app: &mut AppState, response: &Response, row: Row, leaf: &Leaf) {
    paint_row(ui, response, row.is_picked(app), &leaf.number, &leaf.name, row.standing(app));
    match leaf.selection {
        Selection::Designed(id) | Selection::Unlisted(id) => node_menu::respond(response, app, id),
        Selection::Heard(_) if response.double_clicked() => row.open(app),
        Selection::Heard(_) if response.clicked() => row.pick(app),
        Selection::Heard(_) => {}
    }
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
        rect.with_min_x(rect.left() + 20.0).with_max_x(rect.left() + 44.0),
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
        rect.with_min_x(rect.left() + 50.0).with_max_x(state.rect.left() - 4.0),
        Align::Min,
        name,
        theme::body(),
        palette.text,
    );
    widgets::name(response, format!("{number} {name} {word}").trim_end());
}
