//! A stand-in for a PLC program: it keeps a node's own words moving, the same way on every run.

use std::collections::HashSet;

use crate::base::time::{MILLISECOND, Micros, Moment};
use crate::flnet::node::Node;
use crate::flnet::wire::Area;

const SCAN: Micros = 50 * MILLISECOND;

#[derive(Default)]
pub struct Process {
    last_scan: Option<u64>,
    /// A message has written these words, so the program does not change them.
    left_alone: HashSet<(Area, u32)>,
}

impl Process {
    pub fn leave_alone(&mut self, area: Area, word: u32) {
        self.left_alone.insert((area, word));
    }

    pub fn scan(&mut self, node: &mut Node, swaps_bytes: bool, now: Moment) {
        let scan = now.period_number(SCAN);
        if !node.upper.run() || self.last_scan.replace(scan) == Some(scan) {
            return;
        }
        let (number, areas) = (u64::from(node.config().number), node.announced().areas);
        for (area, span) in Area::BOTH.into_iter().zip(areas) {
            for (offset, word) in (0..).zip(node.memory.words_mut(area, span)) {
                *word = match area {
                    _ if self
                        .left_alone
                        .contains(&(area, u32::from(span.start) + offset as u32)) =>
                    {
                        continue;
                    }
                    Area::One => signals(number, offset, scan),
                    Area::Two if swaps_bytes => measurement(number, offset, scan).swap_bytes(),
                    Area::Two => measurement(number, offset, scan),
                };
            }
        }
    }
}

/// Gives a heartbeat with a ready bit, a sequence that steps, and interlocks that seldom change.
fn signals(node: u64, offset: u64, scan: u64) -> u16 {
    match offset {
        0 => 0b10 | (scan / 10 % 2) as u16,
        1 => 1 << ((scan / 8 + node) % 16),
        _ => ((scan / 60 + node * 7 + offset * 13) * 0x0421 % 0xFFF1) as u16 & 0x1331,
    }
}

/// Gives a word of area 2. Every sixteen words hold a counter, a part count, a ramp, a wave, and
/// set values.
fn measurement(node: u64, offset: u64, scan: u64) -> u16 {
    let phase = scan + node * 11 + offset * 3;
    (match offset % 16 {
        0 => scan,
        1 => phase / 80,
        2 => phase % 200 * 5,
        3 => 1500 + (phase % 120).abs_diff(60) * 4,
        rest @ 4..8 => node * 100 + rest,
        _ => 0,
    }) as u16
}
