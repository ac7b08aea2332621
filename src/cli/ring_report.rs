//! What `monitor` and `analyze` print about a ring.

use clap::ArgMatches;
use serde_json::{Value, json};

use super::output::{self, say};
use crate::live::{Snapshot, Verdict};
use crate::ring::observer::{Event, NodeView, RingView, What, status_text};
use crate::text::{capitalized, millis};
use crate::wire::flnet::Area;

pub fn print(snapshot: &Snapshot, call: &ArgMatches) {
    if call.get_flag("json") {
        output::json(&as_json(&snapshot.ring, call.get_flag("memory")));
    } else {
        for_a_person(snapshot, call.get_flag("memory"));
    }
}

pub fn event_line(snapshot: &Snapshot, event: &Event) -> String {
    format!("{}  {}", snapshot.clock(event.time), capitalized(&event.message(&snapshot.ring).to_string()))
}

fn as_json(ring: &RingView, memory: bool) -> Value {
    let event = |event: &Event| {
        let message = event.message(ring);
        json!({
            "time": event.time as f64 / 1e6,
            "kind": event.kind(),
            "node": event.node,
            "message": capitalized(&message.to_string()),
            "cause": message.part("cause"),
            "try": message.part("try"),
            "frame": event.packet,
        })
    };
    // A slow node breaks no rule of the protocol, so it is kept apart from the events.
    let (warnings, events): (Vec<&Event>, Vec<&Event>) =
        ring.events.iter().partition(|event| matches!(event.what, What::Slow { .. }));
    let cycle = |pick: fn(crate::ring::observer::CycleSummary) -> u64| {
        ring.cycle.summary().map(|summary| output::millis(pick(summary)))
    };
    json!({
        "frames": ring.frames,
        "malformed": ring.malformed,
        "lost": ring.lost,
        "other_packets": ring.other_packets,
        "verdict": Verdict::of(ring).sentence(),
        "nodes": ring.nodes().map(|node| node_json(ring, node, memory)).collect::<Vec<_>>(),
        "refresh_cycle_ms": {"min": cycle(|summary| summary.min), "median": cycle(|summary| summary.median), "max": cycle(|summary| summary.max)},
        "events": events.into_iter().map(event).collect::<Vec<_>>(),
        "warnings": warnings.into_iter().map(event).collect::<Vec<_>>(),
        "events_omitted": ring.total_events - ring.events.len() as u64,
    })
}

fn node_json(ring: &RingView, node: &NodeView, memory: bool) -> Value {
    let [area1, area2] = node.params.areas.map(|span| json!({"start": span.start, "size": span.size}));
    let mut value = json!({
        "node": node.number,
        "present": node.in_ring,
        "run": node.upper.run(),
        "area1": area1,
        "area2": area2,
        "name": ring.name(node.number),
        "warning": node.upper.warning(),
        "alarm": node.upper.alarm(),
        "version": node.version.map(|version| version as u8),
        "token_watchdog_ms": node.params.watchdog_ms,
        "frame_interval_100us": node.params.frame_interval,
        "token_hold_ms": node.hold.last.map(|_| output::millis(node.hold.usual)),
        "missed_tokens": node.missed_tokens,
        "drop_outs": node.drop_outs,
    });
    if memory {
        for (key, area) in ["data1", "data2"].into_iter().zip(Area::BOTH) {
            value[key] = json!(node.data_time.map(|_| node.data(area).collect::<Vec<_>>()));
        }
    }
    value
}

fn for_a_person(snapshot: &Snapshot, memory: bool) {
    let ring = &snapshot.ring;
    say(Verdict::of(ring).sentence());
    say(msg!("frame-counts", frames = ring.frames, malformed = ring.malformed, lost = ring.lost));
    if let Some(cycle) = ring.cycle.summary() {
        say(msg!("cycle-line", min = millis(cycle.min), median = millis(cycle.median), max = millis(cycle.max)));
    }
    if ring.nodes().next().is_some() {
        say("");
        let row = |node: &NodeView| {
            let state = if node.in_ring { status_text(node.upper) } else { t!("status-absent") };
            let hold = node.hold.last.map_or("–".to_owned(), |_| millis(node.hold.usual));
            let [area1, area2] = node.params.areas.map(|span| span.to_string());
            vec![
                node.number.to_string(),
                ring.name(node.number).unwrap_or_default(),
                state,
                area1,
                area2,
                hold,
                node.params.watchdog_ms.to_string(),
                node.missed_tokens.to_string(),
            ]
        };
        output::table(
            &[
                "column-node",
                "setting-name",
                "column-state",
                "area-1",
                "area-2",
                "column-hold",
                "column-watchdog",
                "column-missed",
            ],
            ring.nodes().map(row),
        );
    }
    for group in ring.groups.iter() {
        say(format_args!("\n{}", event_line(snapshot, &group.latest)));
        if group.count > 1 {
            say(format_args!(
                "    {}",
                msg!("event-repeats", count = group.count, since = snapshot.clock(group.first.time))
            ));
        }
        let message = group.latest.message(ring);
        for (label, part) in [("likely-cause", "cause"), ("what-to-try", "try")] {
            message.part(part).into_iter().for_each(|text| say(format_args!("    {}: {text}", t!(label))));
        }
    }
    for (node, area) in ring.nodes().filter(|_| memory).flat_map(|node| Area::BOTH.map(|area| (node, area))) {
        let words: Vec<String> = node.data(area).map(|word| format!("{word:04X}")).collect();
        if !words.is_empty() {
            say(format_args!(
                "\n{}",
                capitalized(&t!("memory-of", node = ring.label(node.number), area = area.number()))
            ));
        }
        for (address, line) in (usize::from(node.data_areas[area.index()].start)..).step_by(16).zip(words.chunks(16)) {
            say(format_args!("{address:6}  {}", line.join(" ")));
        }
    }
}
