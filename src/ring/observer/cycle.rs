//! Refresh-cycle statistics in constant memory.

use std::collections::{BTreeMap, VecDeque};

use crate::ring::{MILLISECOND, Micros};

const SLICE: Micros = 100 * MILLISECOND;
/// One minute of them.
const SLICES: usize = 600;
/// Times that agree in their top eight bits share a bin, so the median is within 1 %.
const SIGNIFICANT_BITS: u32 = 8;

/// The cycles of a tenth of a second, for the plot.
#[derive(Clone, Copy, Debug)]
pub struct Slice {
    pub time: Micros,
    pub shortest: Micros,
    pub longest: Micros,
    pub allowed_ms: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Summary {
    pub now: Micros,
    pub min: Micros,
    pub median: Micros,
    pub max: Micros,
}

#[derive(Clone, Debug, Default)]
pub struct CycleStats {
    /// The latest, shortest and longest.
    extremes: Option<(Micros, Micros, Micros)>,
    /// Count and sum, by lower bound.
    bins: BTreeMap<Micros, (u64, Micros)>,
    pub recent: VecDeque<Slice>,
}

impl CycleStats {
    pub(super) fn add(&mut self, time: Micros, cycle: Micros, allowed_ms: u16) {
        let (_, min, max) = self.extremes.unwrap_or((cycle, cycle, cycle));
        self.extremes = Some((cycle, min.min(cycle), max.max(cycle)));
        let spare_bits = (Micros::BITS - cycle.leading_zeros()).saturating_sub(SIGNIFICANT_BITS);
        let (count, sum) = self.bins.entry(cycle >> spare_bits << spare_bits).or_default();
        (*count, *sum) = (*count + 1, sum.saturating_add(cycle));
        match self.recent.back_mut() {
            Some(slice) if slice.time / SLICE == time / SLICE => {
                *slice = Slice {
                    time: slice.time,
                    shortest: slice.shortest.min(cycle),
                    longest: slice.longest.max(cycle),
                    allowed_ms,
                };
            }
            _ => self.recent.push_back(Slice { time, shortest: cycle, longest: cycle, allowed_ms }),
        }
        if self.recent.len() > SLICES {
            self.recent.pop_front();
        }
    }

    /// Cycle times, rising, each with how often it was measured.
    pub fn distribution(&self) -> impl Iterator<Item = (Micros, u64)> {
        self.bins.values().map(|&(count, sum)| (sum / count, count))
    }

    /// `None` until a whole round has been seen.
    pub fn summary(&self) -> Option<Summary> {
        let (now, min, max) = self.extremes?;
        let half = self.distribution().map(|(_, count)| count).sum::<u64>().div_ceil(2);
        let mut seen = 0;
        let (median, _) = self.distribution().find(|(_, count)| {
            seen += count;
            seen >= half
        })?;
        Some(Summary { now, min, median, max })
    }
}
