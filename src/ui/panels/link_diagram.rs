//! An Ethernet network's connections. A line runs down from each node, and each connection is an
//! arrow between two of the lines.

use egui::{Align, Rect, ScrollArea, Sense, Shape, Ui, pos2, vec2};

use super::node_card::{CARD, DROP, GAP, card};
use crate::check::links::{Far, Link, Member, shown_links};
use crate::device::connection::Opening;
use crate::device::{SYSTEM, tag};
use crate::project::Network;
use crate::ui::state::app_state::AppState;
use crate::ui::theme::{self, Palette};
use crate::ui::widgets::{self, Mark};

const LANE: f32 = 40.0;
/// Cards shrink to this width before the diagram scrolls.
const NARROWEST_CARD: f32 = 164.0;

pub fn show(ui: &mut Ui, app: &mut AppState, network: &Network) {
    let (members, palette) = (app.members(network), Palette::of(ui));
    let links = app.of_design.get(network.id, || shown_links(&members));
    // Ends that wait for anybody need no lane to themselves: they stand side by side under their
    // nodes.
    let (waiting, joined): (Vec<&Link>, Vec<&Link>) =
        links.iter().partition(|link| matches!(link.far, Far::Anybody));
    let stacks = || waiting.chunk_by(|a, b| a.near.0 == b.near.0);
    let lanes = joined.len() + stacks().map(<[_]>::len).max().unwrap_or(0);
    let has_outside = joined.iter().any(|link| matches!(link.far, Far::Outside(_)));
    let columns = (members.len() + usize::from(has_outside)) as f32;
    let pitch =
        ((ui.available_width() - 2.0) / columns).clamp(NARROWEST_CARD + GAP, CARD.x + GAP).floor();
    let (size, width) =
        (vec2(columns * pitch, DROP + CARD.y + lanes as f32 * LANE + 14.0), pitch - GAP);
    ScrollArea::horizontal().id_salt(network.id).show(ui, |ui| {
        let (_, whole) = ui.allocate_space(size);
        let x = |index: usize| whole.left() + index as f32 * pitch + width / 2.0;
        let top = whole.top() + DROP + CARD.y;
        ui.painter().hline(
            whole.left()..=x(members.len() - 1) + 1.0,
            whole.top() + 1.5,
            (3.0, palette.faint),
        );
        for (index, node) in network.nodes.iter().enumerate() {
            let rect = Rect::from_min_size(
                pos2(x(index) - width / 2.0, whole.top() + DROP),
                vec2(width, CARD.y),
            );
            ui.painter().vline(x(index), whole.top()..=rect.top(), (1.5, palette.faint));
            if lanes > 0 {
                ui.painter().vline(
                    x(index),
                    top..=top + joined.len() as f32 * LANE + 8.0,
                    palette.outline(),
                );
            }
            if ui.is_rect_visible(rect) {
                card(ui, app, rect, network.id, node);
            }
        }
        let rows =
            joined.iter().enumerate().chain(stacks().flat_map(|stack| (joined.len()..).zip(stack)));
        for (lane, link) in rows {
            let far = match link.far {
                Far::End((index, _)) | Far::Member(index) => index,
                Far::Outside(_) => members.len(),
                Far::Anybody => link.near.0,
            };
            draw(
                ui,
                app,
                &members,
                link,
                [x(link.near.0), x(far)],
                top + (lane as f32 + 0.62) * LANE,
            );
        }
    });
}

fn draw(
    ui: &mut Ui,
    app: &mut AppState,
    members: &[Member],
    link: &Link,
    [from, to]: [f32; 2],
    y: f32,
) {
    let (palette, painter, (index, near)) = (Palette::of(ui), ui.painter(), link.near);
    let area = Rect::from_x_y_ranges(from.min(to)..=from.max(to), y - 17.0..=y + 17.0);
    let area = if from == to { area.expand2(vec2(NARROWEST_CARD / 2.0 + 2.0, 0.0)) } else { area };
    if !ui.is_rect_visible(area) {
        return;
    }
    let mark = mark(app, members, link);
    let color = mark.map_or(palette.accent, |mark| mark.color(palette));
    let (above, below) = area.shrink2(vec2(8.0, 0.0)).split_top_bottom_at_fraction(0.5);
    let line = |rect: Rect, align: Align, text: &str, color| {
        widgets::text(painter, rect, align, text, theme::small(), color).rect
    };
    let numbered = |number: u8, port: Option<u16>| {
        let name = if number > SYSTEM { tag(number) } else { format!("C{number}") };
        port.map(|port| format!("{name} :{port}")).unwrap_or(name)
    };
    let mut caption = line(
        above,
        Align::Center,
        &format!("{} · {}", near.transport().label(), near.protocol.label()),
        palette.text,
    );
    if from == to {
        painter.rect_stroke(area.expand(1.0), 6, palette.outline(), egui::StrokeKind::Inside);
        caption = line(
            below,
            Align::Center,
            &format!("{}  {}", numbered(near.number, near.port), link.nobody()),
            palette.faint,
        );
    } else {
        let (ends, way) = ([pos2(from, y), pos2(to, y)], (to - from).signum());
        painter.extend(if mark.is_some() {
            Shape::dashed_line(&ends, (1.8, color), 6.0, 4.0)
        } else {
            vec![Shape::line_segment(ends, (1.8, color))]
        });
        // The arrows show which way data or requests go, and the dot which end opens.
        for (tip, way) in [(near.sends, to, way), (near.receives, from, -way)]
            .into_iter()
            .filter_map(|(shown, tip, way)| shown.then_some((tip, way)))
        {
            let corners = vec![
                pos2(tip, y),
                pos2(tip - way * 10.0, y - way * 4.5),
                pos2(tip - way * 10.0, y + way * 4.5),
            ];
            painter.add(Shape::convex_polygon(corners, color, egui::Stroke::NONE));
        }
        if near.opening == Opening::Active {
            painter.circle_filled(ends[0], 3.5, color);
        }
        let far = match link.far {
            Far::End((_, far)) => numbered(far.number, far.port),
            Far::Outside(address) => format!("{address}:{}", near.partner_port.unwrap_or_default()),
            _ => near.partner_port.map(|port| format!(":{port}")).unwrap_or_default(),
        };
        let sides = if from < to { [Align::Min, Align::Max] } else { [Align::Max, Align::Min] };
        let used = [
            line(below, sides[0], &numbered(near.number, near.port), palette.faint),
            line(below, sides[1], &far, palette.faint),
        ];
        if let Some(flaw) = &link.flaw {
            let between = below
                .with_min_x(used[0].right().min(used[1].right()) + 4.0)
                .with_max_x(used[0].left().max(used[1].left()) - 4.0);
            line(between, Align::Center, &flaw.text.part("short").unwrap_or_default(), color);
        }
    }
    mark.into_iter()
        .for_each(|mark| mark.paint(painter, palette, caption.left_center() - vec2(9.0, 0.0), 5.5));
    let response =
        ui.interact(area, ui.scope_id().with((members[index].id, near.number)), Sense::click());
    let summary = match &link.flaw {
        Some(flaw) => format!("{}\n{}", flaw.text, flaw.text.part("fix").unwrap_or_default()),
        None => link.cells(members).map(|cell| cell.replace('\n', ", ")).join("\n"),
    };
    widgets::name(&response, &summary);
    if response.on_hover_text(summary).on_hover_cursor(egui::CursorIcon::PointingHand).clicked() {
        app.go_to(
            members[index].id,
            near.key(&members[index].sheet, link.flaw.as_ref().map_or(&[], |flaw| flaw.parts)),
        );
    }
}

/// Gives the mark for a link's flaw, or else for a mistake in how either end addresses the other.
pub fn mark(app: &AppState, members: &[Member], link: &Link) -> Option<Mark> {
    let far = if let Far::End(far) = link.far { Some(far) } else { None };
    let own = std::iter::once(link.near).chain(far).flat_map(|(index, end)| {
        ["port", "partner", "partner_port"].map(|part| {
            app.severity(members[index].id, Some(end.key(&members[index].sheet, &[part])))
        })
    });
    link.flaw.as_ref().map(|flaw| flaw.severity).or_else(|| own.flatten().min()).map(Mark::from)
}
