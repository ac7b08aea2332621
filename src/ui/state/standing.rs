//! A node's state as a mark and a word.

use crate::base::i18n::Msg;
use crate::base::text::millis;
use crate::flnet::observer::{RingView, status_text};
use crate::online::device::DeviceHealth;
use crate::ui::widgets::Mark;

pub fn standing(health: &DeviceHealth) -> (Mark, Msg) {
    let (mark, key) = match health {
        DeviceHealth::Unknown => (Mark::Idle, "unknown"),
        DeviceHealth::Lost(_) => (Mark::Missing, "status-no-reply"),
        DeviceHealth::Up(health, _) if !health.errors.is_empty() => (Mark::Error, "status-error"),
        DeviceHealth::Up(health, _) => match health.is_running {
            Some(true) => (Mark::Good, "status-run"),
            Some(false) => (Mark::Stop, "status-stop"),
            None => (Mark::Good, "status-answers"),
        },
    };
    (mark, msg!(key))
}

pub fn response_time(health: &DeviceHealth) -> Option<String> {
    if let DeviceHealth::Up(_, took) = health {
        Some(t!("ms", value = millis(took.as_micros() as u64)))
    } else {
        None
    }
}

pub fn live_standing(ring: &RingView, number: u8) -> (Mark, String) {
    let node = ring.node(number).filter(|node| node.in_ring);
    let fault = node
        .and_then(|node| ring.faults_of(node).next())
        .map(|(severity, word)| (Mark::from(severity), word.to_string()));
    match node {
        _ if ring.is_cut_off => (Mark::Idle, t!("unknown")),
        Some(node) if node.upper.alarm() => (Mark::Error, t!("status-alarm")),
        Some(_) if let Some(error @ (Mark::Error, _)) = fault.clone() => error,
        Some(node) if !node.upper.run() => (Mark::Stop, t!("status-stop")),
        Some(node) if node.upper.warning() => (Mark::Warning, t!("status-warning")),
        Some(node) => fault.unwrap_or_else(|| (Mark::Good, status_text(node.upper))),
        None if ring.calling.contains(number) => (Mark::Missing, t!("status-calling")),
        // Until a whole round has been heard, silence says nothing about a node.
        None if (ring.rounds < 2 || ring.is_unheard(number)) && ring.stopped_since.is_none() => {
            (Mark::Idle, t!("unknown"))
        }
        None => (Mark::Missing, t!("status-missing")),
    }
}

/// Gives a ring's node numbers: those with trouble now, those that have had some, and the rest.
pub fn worst_first(ring: &RingView) -> Vec<u8> {
    let mut numbers: Vec<u8> = ring.known().iter().collect();
    numbers.sort_by_cached_key(|&number| {
        ring.node(number)
            .map(|node| (ring.is_sound(node), node.missed_tokens + node.drop_outs == 0))
    });
    numbers
}
