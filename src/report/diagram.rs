//! The cell as a picture: each network's nodes on their cable, and each connection as an arrow.

use super::flow::{Flow, LEFT, WIDTH};
use super::page::{ALERT, INK, PAPER, Rect, SHADE, Style};
use crate::check::links::{Far, Link, Member, members, port_text, shown_links};
use crate::device::COMMENT;
use crate::device::connection::{Endpoint, Opening};
use crate::project::{Node, Project};

const ACROSS: usize = 4;
const CARD_HEIGHT: f32 = 59.0;
const DROP: f32 = 10.0;
const ROW: f32 = DROP + CARD_HEIGHT + 10.0;
const LINK_ROW: f32 = 30.0;
const DETAIL: Style = Style { size: 7.5, ..Style::BODY };

pub fn diagram(flow: &mut Flow, project: &Project) {
    let mut networks =
        project.networks.iter().filter(|network| !network.nodes.is_empty()).peekable();
    if networks.peek().is_some() {
        flow.section(&t!("sheet-diagram"), &project.name);
    }
    for network in networks {
        let kind = if network.name.contains(network.kind.name()) {
            String::new()
        } else {
            format!(" · {}", network.kind.name())
        };
        flow.heading(&(network.name.clone() + &kind), ROW);
        flow.gap();
        let nodes = network.listed();
        for (index, row) in nodes.chunks(ACROSS).enumerate() {
            cable(flow, row, (index + 1) * ACROSS < nodes.len());
        }
        let members = members(network);
        let links: Vec<Link> = shown_links(&members)
            .into_iter()
            .filter(|link| !matches!(link.far, Far::Anybody))
            .collect();
        if !links.is_empty() {
            flow.heading(&t!("connections-title"), LINK_ROW);
            links.iter().for_each(|link| arrow(flow, &members, link));
            flow.paragraph(&t!("diagram-legend"), Style::SMALL);
        }
    }
}

fn cable(flow: &mut Flow, nodes: &[&Node], goes_on: bool) {
    let (top, pitch) = (flow.reserve(ROW), (WIDTH - 4.0) / ACROSS as f32);
    let card = |index: usize| {
        Rect::new(LEFT + 12.0 + index as f32 * pitch, top + DROP, pitch - 8.0, CARD_HEIGHT)
    };
    let middle = |index: usize| card(index).x + card(index).width / 2.0;
    flow.stroke(
        [
            [LEFT, top + if goes_on { ROW } else { 0.0 }],
            [LEFT, top],
            [middle(nodes.len() - 1), top],
        ],
        2.0,
        INK,
    );
    for (index, node) in nodes.iter().enumerate() {
        let (rect, sheet) = (card(index), &node.sheet);
        flow.stroke([[middle(index), top], [middle(index), rect.y]], 1.0, INK);
        flow.rect(Rect { height: 15.0, ..rect }, Some(SHADE), None);
        flow.rect(rect, None, Some(INK));
        flow.line(
            rect.x + 4.0,
            rect.y + 2.0,
            rect.width - 8.0,
            Style::STRONG,
            &sheet.numbered_name(),
        );
        let (x, width) = (rect.x + 4.0, rect.width - 8.0);
        flow.line(x, rect.y + 17.0, width, DETAIL, sheet.model().name());
        flow.line(x, rect.y + 27.5, width, DETAIL, &node.address_text());
        flow.two_lines(x, rect.y + 38.0, width, Style::SMALL, sheet.get(COMMENT.key).text());
    }
}

fn arrow(flow: &mut Flow, members: &[Member], link: &Link) {
    const END: f32 = 140.0;
    let (top, (index, near)) = (flow.reserve(LINK_ROW), link.near);
    let end = |end: Endpoint| format!("{} · {}", end.title(), port_text(end.port));
    let far = match link.far {
        Far::End((index, far)) => (members[index].sheet.label(), end(far)),
        Far::Member(index) => {
            (members[index].sheet.label(), port_text(near.partner_port).to_string())
        }
        Far::Outside(address) => (address.to_string(), port_text(near.partner_port).to_string()),
        Far::Anybody => return,
    };
    for (x, (name, detail)) in
        [(LEFT, (members[index].sheet.label(), end(near))), (LEFT + WIDTH - END, far)]
    {
        flow.rect(Rect::new(x, top, END, LINK_ROW - 5.0), Some(PAPER), Some(INK));
        flow.line(x + 4.0, top + 1.5, END - 8.0, Style::STRONG, &name);
        flow.line(x + 4.0, top + 13.0, END - 8.0, DETAIL, &detail);
    }
    let (from, to, y) = (LEFT + END, LEFT + WIDTH - END, top + 12.5);
    let color = if link.flaw.is_some() { ALERT } else { INK };
    flow.stroke([[from, y], [to, y]], 1.0, color);
    for (_, tip, back) in [(near.sends, to - 1.0, -7.0), (near.receives, from + 1.0, 7.0)]
        .into_iter()
        .filter(|(shown, ..)| *shown)
    {
        flow.stroke([[tip + back, y - 3.5], [tip, y], [tip + back, y + 3.5]], 1.2, color);
    }
    if near.opening == Opening::Active {
        flow.rect(Rect::new(from + 12.0, y - 2.5, 5.0, 5.0), Some(color), None);
    }
    let (transport, protocol) = (near.transport().label(), near.protocol.label().to_string());
    flow.centred(
        Rect::new(from, top, to - from, 11.0),
        DETAIL,
        &[&format!("{transport} · {protocol}"), &protocol],
    );
    if let Some(flaw) = link.flaw.as_ref().and_then(|flaw| flaw.text.part("short")) {
        flow.centred(
            Rect::new(from, y + 1.0, to - from, 11.0),
            Style { color, bold: true, ..DETAIL },
            &[&format!("× {flaw}"), "×"],
        );
    }
}
