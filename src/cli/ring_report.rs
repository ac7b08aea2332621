//! What `monitor` and `analyze` print for a person.

use clap::ArgMatches;

use super::output::{self, say};
use crate::base::i18n::Msg;
use crate::base::text::capitalized;
use crate::flnet::observer::{Event, Item, NodeView};
use crate::flnet::wire::Area;
use crate::online::Snapshot;
use crate::online::conversations::Summary;

pub fn print(snapshot: &Snapshot, call: &ArgMatches) {
    if call.get_flag("json") {
        return output::json(&super::ring_json::report(snapshot, call.get_flag("memory")));
    }
    say(snapshot.verdict().sentence());
    if snapshot.rings.len() > 1 {
        list_rings(snapshot);
    }
    if !snapshot.rings.is_empty() || snapshot.ethernet.contents.is_empty() {
        print_ring(snapshot, call.get_flag("memory"));
    }
    if !snapshot.ethernet.conversations.is_empty() {
        say("");
        output::table(
            &Summary::COLUMNS,
            snapshot.ethernet.conversations.iter().map(|summary| summary.cells().into()),
        );
    }
    for problem in &snapshot.ethernet.problems {
        say(format_args!("\n{}", problem.message()));
        advise(&problem.message());
    }
}

pub fn event_line(snapshot: &Snapshot, event: &Event) -> String {
    format!(
        "{}  {}",
        snapshot.clock(event.time),
        capitalized(&event.message(&snapshot.ring).to_string())
    )
}

fn list_rings(snapshot: &Snapshot) {
    let rows = (1..).zip(&snapshot.rings).map(|(number, ring): (u8, _)| {
        let shown = if Some(ring.id) == snapshot.ring_id { " *" } else { "" };
        let health = ring.view.assess().health.label().to_string();
        vec![
            format!("{number}{shown}"),
            ring.label(&snapshot.rings),
            health,
            ring.nodes().to_string(),
        ]
    });
    say("");
    output::table(&["column-ring", "column-heard-on", "column-state", "column-node-numbers"], rows);
    say(format_args!("{}\n", msg!("rings-pick-hint")));
}

fn advise(message: &Msg) {
    for (label, part) in [("likely-cause", "cause"), ("what-to-try", "try")] {
        message
            .part(part)
            .into_iter()
            .for_each(|text| say(format_args!("    {}: {text}", t!(label))));
    }
}

fn print_item(snapshot: &Snapshot, item: &Item) {
    let message = item.message(&snapshot.ring);
    let line =
        format!("{}  {}", snapshot.clock(item.event().time), capitalized(&message.to_string()));
    say(format_args!("\n{}", line.trim_start()));
    if item.count > 1 && item.event().is_countable() {
        say(format_args!(
            "    {}",
            msg!(
                "event-repeats",
                count = item.count,
                since = snapshot.clock(item.group.first.time)
            )
        ));
    }
    advise(&message);
}

fn print_ring(snapshot: &Snapshot, memory: bool) {
    let ring = &snapshot.ring;
    say(msg!("frame-counts", frames = ring.frames, malformed = ring.malformed, lost = ring.lost));
    if let Some(cycle) = ring.cycle.summary() {
        let [min, mean, max] = [cycle.min, cycle.mean, cycle.max].map(|time| ring.time_text(time));
        say(msg!("cycle-line", min = min, mean = mean, max = max));
    }
    if ring.nodes().next().is_some() {
        say("");
        let row = |node: &NodeView| {
            let state = if node.in_ring { ring.state_text(node) } else { t!("status-absent") };
            let [area1, area2] = node.params.areas.map(|span| span.to_string());
            vec![
                node.number.to_string(),
                ring.name(node.number).unwrap_or_default(),
                state,
                area1,
                area2,
                ring.hold_text(node),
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
    ring.assess().all().for_each(|item| print_item(snapshot, item));
    for (node, area) in
        ring.nodes().filter(|_| memory).flat_map(|node| Area::BOTH.map(|area| (node, area)))
    {
        let words: Vec<String> = node.data(area).map(|word| format!("{word:04X}")).collect();
        if !words.is_empty() {
            say(format_args!(
                "\n{}",
                capitalized(&t!("memory-of", node = ring.label(node.number), area = area.number()))
            ));
        }
        for (address, line) in
            (usize::from(node.data_areas[area.index()].start)..).step_by(16).zip(words.chunks(16))
        {
            say(format_args!("{address:6}  {}", line.join(" ")));
        }
    }
}
