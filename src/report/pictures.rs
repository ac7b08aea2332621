//! The drawn parts of the sheets. All are legible in black and white.

use super::flow::{Flow, LEFT, WIDTH};
use super::page::{ALERT, INK, PAPER, RULE, Rect, SHADE, Style};
use crate::check::allocate::overlaps;
use crate::device::Notation;
use crate::device::d2_265::COMPOSITION_RELAYS;
use crate::device::flnet::Station;
use crate::flnet::NodeSet;
use crate::flnet::wire::{Area, Span};

const BAR: f32 = 20.0;
pub const STRIP_HEIGHT: f32 = BAR + 18.0;

/// Draws the used part of an area, on as many strips as keep the node numbers legible.
pub fn allocation_map(flow: &mut Flow, stations: &[Station], area: Area) {
    let mut spans: Vec<(Span, &Station)> = stations
        .iter()
        .filter_map(|station| {
            Some((station.span(area)?.overlap(Span::between(0, area.words()))?, station))
        })
        .collect();
    spans.sort_by_key(|(span, _)| span.start);
    let used = spans.iter().map(|(span, _)| span.end()).max().unwrap_or(0).max(32);
    let strips = (spans.len() as u32).div_ceil(24).clamp(1, 16);
    let per_strip = used.div_ceil(strips).next_multiple_of(if used > 512 { 64 } else { 8 });
    let overlaps = overlaps(spans.iter().map(|(span, _)| *span));

    for first in (0..used).step_by(per_strip as usize) {
        let strip = Span::between(first, (first + per_strip).min(area.words()));
        let top = flow.reserve(STRIP_HEIGHT);
        let place = |span: Span, y: f32, height: f32| {
            let scale = WIDTH / per_strip as f32;
            span.overlap(strip).map(|part| {
                Rect::new(
                    LEFT + f32::from(part.start - strip.start) * scale,
                    y,
                    f32::from(part.size) * scale,
                    height,
                )
            })
        };
        if let Some(whole) = place(strip, top, BAR) {
            flow.rect(whole, None, Some(RULE));
        }
        let blocks: Vec<(Rect, &Station)> = spans
            .iter()
            .filter_map(|(span, station)| Some((place(*span, top, BAR)?, *station)))
            .collect();
        for (index, (rect, _)) in blocks.iter().enumerate() {
            flow.rect(*rect, Some(if index % 2 == 0 { [200, 214, 232] } else { SHADE }), Some(INK));
        }
        for (index, (rect, station)) in blocks.iter().enumerate() {
            // Only the part that no later block covers is free for the label.
            let width = blocks
                .get(index + 1)
                .map_or(rect.width, |(next, _)| rect.width.min(next.x - rect.x));
            let number = station.number.map_or("?".to_owned(), |number| number.to_string());
            flow.centred(
                Rect { width, ..*rect },
                Style { size: 7.0, ..Style::BODY },
                &[&format!("{number} {}", station.sheet.name()), &number],
            );
        }
        for rect in overlaps.iter().filter_map(|span| place(*span, top + BAR - 5.0, 5.0)) {
            flow.rect(Rect { width: rect.width.max(1.5), ..rect }, Some(ALERT), None);
        }
        let step = Notation::Decimal.round_step(per_strip / 10);
        // A number at the very end of the strip would not fit on the page.
        for word in
            (first.next_multiple_of(step)..first + per_strip * 19 / 20).step_by(step as usize)
        {
            if let Some(tick) = place(Span::between(word, word + 1), top + BAR, 4.0) {
                flow.rect(Rect { width: 0.5, ..tick }, Some(RULE), None);
                flow.line(tick.x + 1.5, tick.y + 1.0, 40.0, Style::SMALL, &word.to_string());
            }
        }
    }
    if !overlaps.is_empty() {
        flow.paragraph(&t!("map-overlap-legend"), Style { color: ALERT, ..Style::SMALL });
    }
}

pub const SWITCH_HEIGHT: f32 = 90.0;

/// Draws a DIP switch in one half of a strip that begins at `top`.
pub fn switch(
    flow: &mut Flow,
    half: usize,
    top: f32,
    title: &str,
    levers: &[(String, bool)],
    note: &str,
) {
    const PITCH: f32 = 25.0;
    let (left, width) = (LEFT + half as f32 * WIDTH / 2.0, WIDTH / 2.0);
    flow.line(left, top, width, Style::HEADING, title);
    let body = Rect::new(left + 20.0, top + 17.0, levers.len() as f32 * PITCH, 40.0);
    flow.rect(body, Some(SHADE), Some(INK));
    flow.line(left, body.y + 3.0, 20.0, Style::SMALL, &t!("switch-on"));
    flow.line(left, body.y + 17.0, 20.0, Style::SMALL, &t!("switch-off"));
    for (index, (caption, on)) in levers.iter().enumerate() {
        let x = body.x + index as f32 * PITCH;
        flow.rect(Rect::new(x + 7.0, body.y + 3.0, 11.0, 25.0), Some(PAPER), Some(INK));
        flow.rect(
            Rect::new(x + 8.0, body.y + if *on { 4.0 } else { 16.0 }, 9.0, 11.0),
            Some(INK),
            None,
        );
        flow.centred(
            Rect::new(x, body.y + 29.0, PITCH, 10.0),
            Style { size: 7.0, ..Style::STRONG },
            &[&(index + 1).to_string()],
        );
        flow.centred(Rect::new(x, body.y + 41.0, PITCH, 10.0), Style::SMALL, &[caption]);
    }
    flow.two_lines(left, body.y + 52.0, width - 6.0, Style::SMALL, note);
}

const GRID_ROW: f32 = 11.0;
pub const GRID_HEIGHT: f32 = 17.0 * GRID_ROW;

/// Draws sixteen words of relays, bit 15 on the left, with the set ones dark.
pub fn relay_grid(flow: &mut Flow, nodes: NodeSet) {
    const CELL: f32 = 25.0;
    let side = (WIDTH - 16.0 * CELL) / 2.0;
    let top = flow.reserve(GRID_HEIGHT);
    let cell = |row: usize, bit: usize| {
        Rect::new(
            LEFT + side + (15 - bit) as f32 * CELL,
            top + row as f32 * GRID_ROW,
            CELL,
            GRID_ROW,
        )
    };
    for bit in 0..16 {
        flow.centred(cell(0, bit), Style::SMALL, &[&format!("b{bit}")]);
    }
    for (index, word) in nodes.words().into_iter().enumerate() {
        let y = cell(index + 1, 0).y;
        flow.centred(
            Rect::new(LEFT, y, side, GRID_ROW),
            Style::BODY,
            &[&format!("R{:o}", COMPOSITION_RELAYS + index as u32)],
        );
        flow.centred(
            Rect::new(LEFT + WIDTH - side, y, side, GRID_ROW),
            Style { bold: word != 0, ..Style::BODY },
            &[&format!("{word:04X}H")],
        );
        for bit in 0..16 {
            let (node, set) = ((index * 16 + bit) as u8, word >> bit & 1 == 1);
            flow.rect(cell(index + 1, bit), set.then_some(INK), Some(RULE));
            if NodeSet::all().contains(node) {
                flow.centred(
                    cell(index + 1, bit),
                    if set {
                        Style { color: PAPER, bold: true, ..Style::SMALL }
                    } else {
                        Style::SMALL
                    },
                    &[&node.to_string()],
                );
            }
        }
    }
    flow.gap();
}
