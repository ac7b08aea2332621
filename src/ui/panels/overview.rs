//! The cell as a diagram.

use egui::{Align, Rect, ScrollArea, Sense, StrokeKind, TextEdit, Ui, pos2, vec2};

use crate::check::allocate::used_words;
use crate::check::timing::{predict, time_text};
use crate::device::COMMENT;
use crate::flnet::wire::Area;
use crate::project::{Edit, Field, Id, Network, Node};
use crate::ui::app_state::AppState;
use crate::ui::command::Command;
use crate::ui::node_menu;
use crate::ui::theme::{self, Palette};
use crate::ui::widgets::{self, Mark};

pub const CARD: egui::Vec2 = vec2(204.0, 88.0);
pub const GAP: f32 = 12.0;
/// This is the distance from the cable down to a card.
pub const DROP: f32 = 16.0;

pub fn show(ui: &mut Ui, app: &mut AppState) {
    let project = app.project.clone();
    troubles_now(ui, app);
    let newly_picked = widgets::changed(ui, "overview_network", app.network_id());
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.horizontal_wrapped(|ui| {
            described(ui, app, "field-project", Field::Name, &project.name, 300.0);
            described(ui, app, "field-author", Field::Author, &project.author, 180.0);
            described(ui, app, "field-revision", Field::Revision, &project.revision, 60.0);
        });
        for network in &project.networks {
            ui.separator();
            let shown = ui.scope(|ui| described_network(ui, app, network)).response;
            if newly_picked
                && app.network_id() == Some(network.id)
                && !ui.is_rect_visible(
                    shown
                        .rect
                        .with_min_y(shown.rect.top() + CARD.y)
                        .with_max_y(shown.rect.top() + CARD.y + 40.0),
                )
            {
                shown.scroll_to_me(Some(Align::Min));
            }
        }
        ui.separator();
        ui.horizontal(|ui| Command::add_network_buttons(ui, app));
    });
}

/// Shows the current troubles above the diagram, where they are never scrolled away.
fn troubles_now(ui: &mut Ui, app: &mut AppState) {
    let troubles = app.troubles();
    if troubles.is_empty() {
        return;
    }
    ScrollArea::vertical().id_salt("troubles").max_height(112.0).show(ui, |ui| {
        for trouble in troubles {
            ui.horizontal_top(|ui| {
                Mark::from(trouble.severity).show(ui);
                let label = ui
                    .add(egui::Label::new(&trouble.text).wrap().sense(Sense::click()))
                    .on_hover_cursor(egui::CursorIcon::PointingHand);
                if widgets::explaining(label, &trouble.text).clicked() {
                    app.show_detail(trouble.place);
                }
            });
        }
    });
    ui.separator();
}

fn described(
    ui: &mut Ui,
    app: &mut AppState,
    label: &'static str,
    field: Field,
    stored: &str,
    width: f32,
) {
    let label = ui.label(t!(label));
    widgets::field(
        ui,
        app,
        egui::Id::unique(field),
        stored.to_owned(),
        |text| TextEdit::singleline(text).desired_width(width),
        |text| Edit::Describe(field, text),
    )
    .labelled_by(label.id);
}

fn described_network(ui: &mut Ui, app: &mut AppState, network: &Network) {
    let palette = Palette::of(ui);
    ui.horizontal_wrapped(|ui| {
        described(ui, app, "field-network", Field::NetworkName(network.id), &network.name, 220.0);
        let label = if network.is_ring() { "start-online" } else { "start-ethernet" };
        if app.connection.is_online()
            && app.connection.link(Some(network.id)).is_none()
            && ui.button(t!(label)).clicked()
        {
            app.pick_network(network.id);
            app.commands.push(Command::GoOnline);
        }
    });
    let stations = network.stations();
    if network.nodes.is_empty() {
        ui.weak(t!("empty-no-nodes"));
        return;
    }
    if !network.is_ring() {
        return super::link_diagram::show(ui, app, network);
    }
    ui.horizontal_wrapped(|ui| {
        let prediction = predict(network, None);
        let cycle = time_text(prediction.cycle, prediction.estimated);
        widgets::figure(
            ui,
            CARD.x,
            &t!("overview-predicted"),
            &t!("ms", value = cycle),
            palette.text,
        );
        for (area, caption) in Area::BOTH.into_iter().zip(["area-1", "area-2"]) {
            let used =
                used_words(stations.iter().filter_map(|(_, station)| station.span(area)), area);
            widgets::figure(
                ui,
                CARD.x,
                &t!(caption),
                &t!("words-of", used = used, total = area.words()),
                palette.text,
            );
        }
    });
    ui.add_space(6.0);

    let across = ((ui.available_width() - 2.0 * GAP) / (CARD.x + GAP)).max(1.0) as usize;
    let pitch = CARD + vec2(GAP, DROP + GAP);
    let rows = stations.len().div_ceil(across);
    let (_, whole) = ui.allocate_space(vec2(ui.available_width(), rows as f32 * pitch.y));
    let cable = egui::Stroke::new(3.0, palette.faint);
    let trunk = whole.left() + 3.0;
    ui.painter().vline(trunk, whole.top()..=whole.top() + (rows - 1) as f32 * pitch.y + 3.0, cable);
    for (index, node) in network.listed().into_iter().enumerate() {
        let corner = whole.min
            + vec2(
                GAP + 3.0 + (index % across) as f32 * pitch.x,
                1.5 + DROP + (index / across) as f32 * pitch.y,
            );
        let rect = Rect::from_min_size(corner, CARD);
        if ui.is_rect_visible(rect.expand(DROP)) {
            let tap = pos2(rect.center().x, rect.top() - DROP);
            ui.painter().hline((tap.x - pitch.x).max(trunk)..=tap.x + 0.75, tap.y, cable);
            ui.painter().vline(tap.x, tap.y..=rect.top(), (1.5, palette.faint));
            card(ui, app, rect, network.id, node);
        }
    }
}

pub fn card(ui: &mut Ui, app: &mut AppState, rect: Rect, network: Id, node: &Node) {
    let (palette, painter, id, sheet) = (Palette::of(ui), ui.painter(), node.id, &node.sheet);
    let response = ui.interact(rect, ui.scope_id().with(id), Sense::click());
    let (mark, word) = app.standing(network, node);
    let troubled = !matches!(mark, Mark::Idle | Mark::Good | Mark::Note);
    let outline = match app.picked_id() == Some(id) {
        true => (2.0, palette.accent),
        false if response.hovered() || response.has_focus() => (1.0, palette.accent),
        false => (1.0, if troubled { mark.color(palette) } else { palette.line }),
    };
    painter.rect(
        rect,
        6,
        if troubled { palette.tint(mark.color(palette)) } else { palette.card },
        outline,
        StrokeKind::Inside,
    );
    let line = |index: usize| {
        Rect::from_min_size(
            rect.min + vec2(10.0, 7.0 + index as f32 * 19.0),
            vec2(rect.width() - 20.0, 19.0),
        )
    };
    let state =
        widgets::text(painter, line(0), Align::Max, &word, theme::small(), mark.color(palette));
    if !word.is_empty() {
        mark.paint(painter, palette, state.rect.left_center() - vec2(9.0, 0.0), 5.0);
    }
    let title = sheet.numbered_name();
    widgets::text(
        painter,
        line(0).with_max_x(state.rect.left() - 16.0),
        Align::Min,
        &title,
        theme::bold(14.0),
        palette.text,
    );
    let details =
        [sheet.model().name().to_owned(), node.address_text(), sheet.get(COMMENT.key).to_string()];
    for (index, detail) in details.iter().enumerate() {
        widgets::text(
            painter,
            line(index + 1),
            Align::Min,
            detail,
            egui::FontId::proportional(12.0),
            if index == 0 { palette.text } else { palette.faint },
        );
    }
    if let Some(time) =
        app.connection.devices.health(id).as_ref().and_then(crate::ui::troubles::response_time)
    {
        widgets::text(painter, line(2), Align::Max, &time, theme::small(), palette.faint);
    }
    widgets::name(&response, &title);
    node_menu::respond(&response, app, id);
}
