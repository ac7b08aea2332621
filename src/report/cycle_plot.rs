//! The refresh cycle over a whole run.

use super::flow::{Flow, LEFT, WIDTH};
use super::page::{INK, RULE, Rect, Rgb, Style};
use crate::base::text::decimal;
use crate::base::time::{MILLISECOND, Micros, SECOND};
use crate::flnet::observer::RingView;

pub const HEIGHT: f32 = 150.0;
const TRACE: Rgb = [40, 70, 120];

/// Gives a round step that divides `span` into at most five parts.
fn step(span: Micros) -> Micros {
    let steps = (1..18).flat_map(|power| [1, 2, 5].map(|factor| factor * 10_u64.pow(power)));
    steps.into_iter().find(|step| span / step < 5).unwrap_or(Micros::MAX)
}

/// Plots the refresh cycle. Each stretch of time is a bar from its shortest cycle to its longest.
pub fn plot(flow: &mut Flow, ring: &RingView, predicted: Option<Micros>) {
    let (slices, width) = ring.cycle.whole_run();
    let area = Rect::new(LEFT + 36.0, flow.reserve(HEIGHT) + 14.0, WIDTH - 56.0, HEIGHT - 32.0);
    let highest = slices.iter().map(|slice| slice.longest).chain(predicted).max().unwrap_or(0);
    let (ceiling, end) =
        ((highest / step(highest) + 1).saturating_mul(step(highest)), ring.now.since_zero().max(1));
    let x = |time: Micros| area.x + area.width * (time.min(end) as f32 / end as f32);
    let y = |cycle: Micros| area.y + area.height * (1.0 - cycle as f32 / ceiling as f32);
    flow.line(LEFT, area.y - 16.0, 34.0, Style::SMALL, &t!("unit-ms"));
    for cycle in (0..=ceiling).step_by(step(highest) as usize) {
        flow.stroke([[area.x, y(cycle)], [area.x + area.width, y(cycle)]], 0.25, RULE);
        flow.line(
            LEFT,
            y(cycle) - 5.0,
            34.0,
            Style::SMALL,
            &decimal(cycle as f64 / MILLISECOND as f64),
        );
    }
    for time in (0..=end).step_by(step(end) as usize) {
        flow.stroke([[x(time), area.y], [x(time), area.y + area.height + 3.0]], 0.25, RULE);
        let label = t!("plot-seconds", value = decimal(time as f64 / SECOND as f64));
        flow.centred(
            Rect::new(x(time) - 25.0, area.y + area.height + 3.0, 50.0, 10.0),
            Style::SMALL,
            &[&label],
        );
    }
    // One long cycle by itself would be a mere speck.
    let peaks = slices.iter().map(|slice| [x(slice.time.since_zero()), y(slice.longest)]);
    flow.stroke(peaks.collect::<Vec<_>>(), 0.6, TRACE);
    for slice in slices {
        let from = slice.time.period_number(width) * width;
        let (left, top) = (x(from), y(slice.longest) - 0.5);
        flow.rect(
            Rect::new(
                left,
                top,
                (x(from.saturating_add(width)) - left).max(0.6),
                y(slice.shortest) + 0.5 - top,
            ),
            Some(TRACE),
            None,
        );
    }
    for (left, level) in predicted.into_iter().flat_map(|cycle| {
        (0..area.width as u16 / 7).map(move |dash| (area.x + f32::from(dash) * 7.0, cycle))
    }) {
        flow.stroke([[left, y(level)], [left + 3.5, y(level)]], 0.6, INK);
    }
    flow.rect(area, None, Some(INK));
    flow.paragraph(
        &t!(if predicted.is_some() { "plot-legend-predicted" } else { "plot-legend" }),
        Style::SMALL,
    );
}
