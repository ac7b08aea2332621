//! A node's state as a mark and a word.

use crate::base::i18n::Msg;
use crate::base::severity::Severity;
use crate::base::text::millis;
use crate::flnet::observer::{RingView, status_text};
use crate::flnet::wire::UpperStatus;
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

/// A state's word is put together only when it is shown.
enum Word {
    Key(&'static str),
    Fault(Msg),
    Status(UpperStatus),
}

fn judge(ring: &RingView, number: u8) -> (Mark, Word) {
    let node = ring.node(number).filter(|node| node.in_ring);
    let fault = node.and_then(|node| ring.faults_of(node).next());
    let is_error = matches!(fault, Some((Severity::Error, _)));
    let fault = fault.map(|(severity, word)| (Mark::from(severity), Word::Fault(word)));
    match node {
        _ if ring.is_cut_off => (Mark::Idle, Word::Key("unknown")),
        Some(node) if node.upper.alarm() => (Mark::Error, Word::Key("status-alarm")),
        Some(node) if !is_error && !node.upper.run() => (Mark::Stop, Word::Key("status-stop")),
        Some(node) if !is_error && node.upper.warning() => {
            (Mark::Warning, Word::Key("status-warning"))
        }
        Some(node) => fault.unwrap_or((Mark::Good, Word::Status(node.upper))),
        None if ring.calling.contains(number) => (Mark::Missing, Word::Key("status-calling")),
        // Until a whole round has been heard, silence says nothing about a node.
        None if (ring.rounds < 2 || ring.is_unheard(number)) && ring.stopped_since.is_none() => {
            (Mark::Idle, Word::Key("unknown"))
        }
        None => (Mark::Missing, Word::Key("status-missing")),
    }
}

pub fn live_mark(ring: &RingView, number: u8) -> Mark {
    judge(ring, number).0
}

pub fn live_standing(ring: &RingView, number: u8) -> (Mark, String) {
    match judge(ring, number) {
        (mark, Word::Key(key)) => (mark, t!(key)),
        (mark, Word::Fault(fault)) => (mark, fault.to_string()),
        (mark, Word::Status(status)) => (mark, status_text(status)),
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
