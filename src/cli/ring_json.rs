//! What `monitor` and `analyze` print for a script. `docs/command-line.md` describes it.

use serde_json::{Value, json};

use super::output::millis;
use crate::base::i18n::Msg;
use crate::base::severity::Severity;
use crate::base::text::capitalized;
use crate::base::time::{Micros, Moment};
use crate::flnet::observer::{CycleSummary, Event, Item, NodeView, RingView, What};
use crate::flnet::wire::Area;
use crate::online::conversations::{EthernetProblem, Summary};
use crate::online::{ListedRing, Snapshot};

pub fn report(snapshot: &Snapshot, memory: bool) -> Value {
    let ring = &*snapshot.ring;
    // A slow node breaks no rule of the protocol, so it is kept apart from the events.
    let (slow, events): (Vec<&Event>, Vec<&Event>) =
        ring.events.iter().partition(|event| matches!(event.what, What::Slow { .. }));
    let cycle = |pick: fn(CycleSummary) -> Micros| {
        ring.cycle.summary().map(|summary| millis(pick(summary)))
    };
    let ethernet = &snapshot.ethernet;
    json!({
        "frames": ring.frames,
        "malformed": ring.malformed,
        "lost": ring.lost,
        "copies": ring.copies,
        "other_packets": snapshot.packets - ring.packets,
        "verdict": snapshot.verdict().sentence(),
        "health": snapshot.health().name(),
        "problems": problems(snapshot),
        "rings": (1..).zip(&snapshot.rings).map(
            |(number, ring)| listed(number, ring, snapshot)
        ).collect::<Vec<_>>(),
        "timing": if ring.is_approximate { "approximate" } else { "exact" },
        "nodes": ring.nodes().map(|heard| node(ring, heard, memory)).collect::<Vec<_>>(),
        "refresh_cycle_ms": {
            "min": cycle(|summary| summary.min),
            "median": cycle(|summary| summary.median),
            "mean": cycle(|summary| summary.mean),
            "max": cycle(|summary| summary.max),
        },
        "events": events.into_iter().map(|heard| event(ring, heard)).collect::<Vec<_>>(),
        "warnings": slow.into_iter().map(
            |heard| event(ring, heard)
        ).chain(warnings(snapshot)).collect::<Vec<_>>(),
        "events_omitted": ring.total_events - ring.events.len() as u64,
        "conversations": ethernet.conversations.iter().map(conversation).collect::<Vec<_>>(),
        "other_traffic": ethernet.contents.iter().map(
            |(content, packets)| json!({"name": content.name(), "packets": packets})
        ).collect::<Vec<_>>(),
    })
}

/// Adds a message, with its cause and advice, to an object.
fn worded(mut value: Value, message: &Msg) -> Value {
    value["message"] = capitalized(&message.to_string()).into();
    value["cause"] = message.part("cause").into();
    value["try"] = message.part("try").into();
    value
}

fn seconds(time: Moment) -> f64 {
    time.since_zero() as f64 / 1e6
}

fn event(ring: &RingView, event: &Event) -> Value {
    let value = json!({
        "time": seconds(event.time),
        "kind": event.kind(),
        "node": event.node,
        "frame": event.packet
    });
    worded(value, &event.message(ring))
}

/// Gives the problems of every ring and of the Ethernet conversations, worst first.
fn problems(snapshot: &Snapshot) -> Vec<Value> {
    let mut all: Vec<(Severity, Value)> = Vec::new();
    for (number, ring) in (1_u8..).zip(&snapshot.rings) {
        let problem = |item: &Item| {
            let value = json!({
                "kind": item.event().kind(),
                "nodes": item.nodes.iter().collect::<Vec<_>>(),
                "ring": number,
                "severity": item.event().severity().name(),
                "count": item.count,
                "current": item.is_current,
                "time": seconds(item.event().time),
                "frame": item.event().packet,
            });
            (item.event().severity(), worded(value, &item.message(&ring.view)))
        };
        all.extend(ring.view.assess().problems.iter().map(problem));
    }
    let of_ethernet = |problem: &EthernetProblem| {
        let value = json!({
            "kind": problem.kind(),
            "nodes": [],
            "address": problem.address(),
            "severity": problem.severity().name(),
            "count": problem.seen.count,
            "frame": problem.seen.packet,
        });
        (problem.severity(), worded(value, &problem.message()))
    };
    all.extend(snapshot.ethernet.problems.iter().map(of_ethernet));
    all.sort_by_key(|(severity, _)| *severity);
    all.into_iter().map(|(_, value)| value).collect()
}

/// Gives the warnings about the listening on every ring, and about what could not be read of the
/// files.
fn warnings(snapshot: &Snapshot) -> Vec<Value> {
    let mut all = Vec::new();
    for (number, ring) in (1_u8..).zip(&snapshot.rings) {
        for item in ring.view.assess().warnings {
            let mut value = event(&ring.view, item.event());
            (value["ring"], value["count"]) = (number.into(), item.count.into());
            all.push(value);
        }
    }
    let unread = json!({"time": null, "kind": "capture-unread", "node": null, "frame": null});
    for flaw in &snapshot.flaws {
        let mut value = worded(unread.clone(), &flaw.text);
        // The message begins with a path, whose first letter must stay as it is.
        value["message"] = flaw.text.to_string().into();
        all.push(value);
    }
    all
}

fn listed(number: u8, ring: &ListedRing, snapshot: &Snapshot) -> Value {
    json!({
        "ring": number,
        "label": ring.label(&snapshot.rings),
        "health": ring.view.assess().health.name(),
        "nodes": ring.nodes().iter().collect::<Vec<_>>(),
        "subnet": crate::net::Subnet(ring.id.subnet).to_string(),
    })
}

fn node(ring: &RingView, node: &NodeView, memory: bool) -> Value {
    let [area1, area2] =
        node.params.areas.map(|span| json!({"start": span.start, "size": span.size}));
    let mut value = json!({
        "node": node.number,
        "present": node.in_ring,
        "run": node.upper.run(),
        "area1": area1,
        "area2": area2,
        "name": ring.name(node.number),
        "warning": node.upper.warning(),
        "alarm": node.upper.alarm(),
        "upper_layer_error": node.link.upper_layer_error(),
        "data_valid": node.link.data_valid(),
        "version": node.version.map(|version| version as u8),
        "token_watchdog_ms": node.params.watchdog_ms,
        "frame_interval_100us": node.params.frame_interval,
        "token_hold_ms": node.hold.last.map(|_| millis(node.hold.usual)),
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

fn conversation(Summary { ends, tally }: &Summary) -> Value {
    json!({
        "client": ends.client,
        "server": ends.server,
        "transport": if ends.is_udp { "udp" } else { "tcp" },
        "protocol": tally.protocol.and_then(|protocol| protocol.decode_name()),
        "connections": tally.connections,
        "refused_connections": tally.refused.count,
        "unanswered_connections": tally.unopened.count,
        "requests": tally.requests,
        "replies": tally.replies,
        "unanswered": tally.unanswered.count,
        "error_replies": tally.error_replies(),
        "slow_replies": tally.slow.count,
        "resets": tally.server_resets.count + tally.client_resets.count,
        "retransmissions": tally.retransmissions.count,
        "reply_time_ms": {
            "mean": tally.mean_reply_time().map(millis),
            "max": tally.mean_reply_time().map(|_| millis(tally.longest_reply_time)),
        },
    })
}
