//! A node's card in the cell's diagram.

use egui::{Align, Rect, Sense, StrokeKind, Ui, vec2};

use crate::device::COMMENT;
use crate::project::{Id, Node};
use crate::ui::node_menu;
use crate::ui::state::app_state::AppState;
use crate::ui::theme::{self, Palette};
use crate::ui::widgets::{self, Mark};

pub const CARD: egui::Vec2 = vec2(204.0, 88.0);

pub const GAP: f32 = 12.0;

/// This is the distance from the cable down to a card.
pub const DROP: f32 = 16.0;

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
    let details = [sheet.product(), node.address_text(), sheet.get(COMMENT.key).to_string()];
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
    if let Some(time) = app
        .connection
        .devices
        .health(id)
        .as_ref()
        .and_then(crate::ui::state::standing::response_time)
    {
        widgets::text(painter, line(2), Align::Max, &time, theme::small(), palette.faint);
    }
    widgets::name(&response, &title);
    node_menu::respond(&response, app, id);
}
