//! Predicted times, by the formulas of the QJ71FL71 manual's appendix 6.1.

use super::finding::Entry;
use crate::base::i18n::Msg;
use crate::base::text::millis;
use crate::base::time::{MILLISECOND, Micros};
use crate::device::Figure;
use crate::device::flnet::{RefreshTime, SCAN_TIME, Speed, Station};
use crate::flnet::wire::{Params, Span};
use crate::project::{Id, Network};

const MESSAGE_WORDS: usize = 512;

#[derive(Clone, Copy, Debug)]
pub struct Turn {
    pub node: Id,
    pub words: usize,
    pub frames: usize,
    pub hold: Micros,
    /// A message of the largest size adds this to the hold.
    pub message: Micros,
    /// The cycle is this much longer while the ring waits for the node after it has dropped out.
    pub drop_out: Micros,
    /// This is set if the node is not Mitsubishi's, whose formula is used.
    pub estimated: bool,
}

impl Turn {
    pub fn hold_text(&self) -> String {
        time_text(self.hold, self.estimated)
    }
}

/// Formats a time in ms, marked if it is an estimate.
pub fn time_text(time: Micros, estimated: bool) -> String {
    if estimated { t!("estimated", value = millis(time)) } else { millis(time) }
}

#[derive(Clone, Debug)]
pub struct Prediction {
    /// The turns are in token order.
    pub turns: Vec<Turn>,
    pub frame_interval: Micros,
    pub cycle: Micros,
    /// This is the sum of the two longest PLC scans that the sheets give.
    pub scans: Micros,
    pub shortest_scans: Micros,
    pub estimated: bool,
}

impl Prediction {
    /// Gives the worst delay from one PLC's program to another's: both scans and four cycles.
    pub fn worst_delay(&self) -> Micros {
        self.scans + 4 * self.cycle
    }

    /// Gives the least delay from one PLC's program to another's: both scans and one hold.
    pub fn least_delay(&self) -> Micros {
        self.shortest_scans + self.turns.iter().map(|turn| turn.hold).min().unwrap_or(0)
    }

    /// Gives the cycle in which the slowest node sends a message of the largest size.
    pub fn cycle_with_message(&self) -> Micros {
        self.cycle + self.turns.iter().map(|turn| turn.message).max().unwrap_or(0)
    }

    /// Gives the cycle in which the node with the longest watchdog drops out.
    pub fn cycle_with_drop_out(&self) -> Micros {
        self.cycle + self.turns.iter().map(|turn| turn.drop_out).max().unwrap_or(0)
    }

    /// Gives the times of the whole ring, each with the key of its caption.
    pub fn times(&self) -> [(&'static str, Micros); 5] {
        [
            ("timing-cycle", self.cycle),
            ("timing-with-message", self.cycle_with_message()),
            ("timing-with-drop-out", self.cycle_with_drop_out()),
            ("timing-least-delay", self.least_delay()),
            ("timing-delay", self.worst_delay()),
        ]
    }

    /// Gives what a reader must know to trust the figures.
    pub fn notes(&self) -> Vec<Msg> {
        let scans = if self.scans == 0 {
            msg!("timing-note-no-scans")
        } else {
            msg!("timing-note-scans", ms = self.scans / MILLISECOND)
        };
        [Some(scans), self.estimated.then(|| msg!("timing-note-estimate"))]
            .into_iter()
            .flatten()
            .collect()
    }
}

/// Predicts a ring's times at `speed`, or else with each node as its sheet sets it. A module that
/// has only 10 Mbit/s stays at that speed.
pub fn predict(network: &Network, speed: Option<Speed>) -> Prediction {
    predict_stations(&network.stations(), speed)
}

pub(super) fn predict_stations(stations: &[Entry], speed: Option<Speed>) -> Prediction {
    let frame_interval = stations
        .iter()
        .filter_map(|(_, station)| station.frame_interval)
        .max()
        .map_or(0, |units| Micros::from(units) * 100);
    let turns: Vec<Turn> =
        stations.iter().map(|(id, station)| turn(*id, station, speed, frame_interval)).collect();
    let mut scans: Vec<Micros> = stations
        .iter()
        .filter_map(|(_, station)| station.sheet.valid_number(SCAN_TIME.key))
        .map(|ms| ms.unsigned_abs() * MILLISECOND)
        .collect();
    scans.sort_unstable();
    Prediction {
        frame_interval,
        cycle: turns.iter().map(|turn| turn.hold).sum(),
        scans: scans.iter().rev().take(2).sum(),
        shortest_scans: scans.iter().take(2).sum(),
        estimated: turns.iter().any(|turn| turn.estimated),
        turns,
    }
}

pub(super) fn cycle_with_interval(stations: &[Entry], interval: Micros) -> Micros {
    stations.iter().map(|(id, station)| turn(*id, station, None, interval).hold).sum()
}

/// Predicts one node's turn. The manual has one formula for an interval shorter than the hold time
/// and one for a longer. We choose node by node, by the time before the first frame: no frame may
/// come sooner than the interval.
fn turn(node: Id, station: &Station, speed: Option<Speed>, interval: Micros) -> Turn {
    let params =
        Params { areas: station.sizes.map(|size| Span::new(0, size)), ..Params::default() };
    let pace = station.device.pace(speed.unwrap_or_else(|| station.device.speed(station.sheet)));
    let work = pace.work(params.words());
    let hold = work.max(interval) + (params.frames() as u64 - 1) * interval;
    Turn {
        node,
        words: params.words(),
        frames: params.frames(),
        hold,
        message: pace.message_work(MESSAGE_WORDS).max(interval),
        drop_out: Micros::from(station.watchdog_ms.unwrap_or(0)) * MILLISECOND,
        estimated: !station.device.pace_is_published(),
    }
}

/// Gives the time that each node's PLC spends on its refresh in a scan, in token order.
pub fn refresh_times(network: &Network) -> Vec<Option<RefreshTime>> {
    let ring = network.areas();
    network
        .stations()
        .iter()
        .map(|(_, station)| station.device.refresh_time(station.sheet, &ring))
        .collect()
}

/// Lists the refresh times that are known.
pub fn refresh_table(network: &Network) -> Figure {
    let (stations, ms) = (network.stations(), |micros: f64| format!("{:.3}", micros / 1000.0));
    let rows = stations.iter().zip(refresh_times(network)).filter_map(|((_, station), time)| {
        Some(vec![station.sheet.numbered_name(), ms(time?.automatic), ms(time?.by_program)])
    });
    Figure::Table {
        title: msg!("timing-refresh"),
        head: ["column-node", "column-refresh-automatic", "column-refresh-program"]
            .map(|key| msg!(key))
            .into(),
        rows: rows.collect(),
        note: Some(msg!("timing-refresh-note")),
    }
}
