//! Refresh-cycle statistics in constant memory.

use std::collections::{BTreeMap, VecDeque};

use crate::base::time::{MILLISECOND, Micros, Moment};

const SLICE: Micros = 100 * MILLISECOND;
/// This many slices make one minute.
const SLICES: usize = 600;
/// Times that agree in their top eight bits share a bin, so the median is within 1 %.
const SIGNIFICANT_BITS: u32 = 8;

/// The cycles of a stretch of time, for a plot.
#[derive(Clone, Copy, Debug)]
pub struct Slice {
    pub time: Moment,
    pub shortest: Micros,
    pub longest: Micros,
    pub allowed_ms: u16,
}

impl Slice {
    /// Merges a later slice into this one if both lie in the same stretch of this `width`, and
    /// tells whether it did.
    fn absorb(&mut self, later: Self, width: Micros) -> bool {
        let is_same = self.time.period_number(width) == later.time.period_number(width);
        if is_same {
            *self = Self {
                time: self.time,
                shortest: self.shortest.min(later.shortest),
                longest: self.longest.max(later.longest),
                ..later
            };
        }
        is_same
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Summary {
    pub now: Micros,
    pub min: Micros,
    pub median: Micros,
    pub mean: Micros,
    pub max: Micros,
}

#[derive(Clone, Debug, Default)]
pub struct CycleStats {
    /// These are the latest, the shortest and the longest cycle.
    extremes: Option<(Micros, Micros, Micros)>,
    /// Each bin holds the count and the sum of its cycles. The key is its lower bound.
    bins: BTreeMap<Micros, (u64, Micros)>,
    pub recent: VecDeque<Slice>,
    /// These slices cover the time from the start. Their width has been doubled `doublings` times.
    whole: Vec<Slice>,
    doublings: u32,
}

impl CycleStats {
    pub(super) fn add(&mut self, time: Moment, cycle: Micros, allowed_ms: u16) {
        let (_, min, max) = self.extremes.unwrap_or((cycle, cycle, cycle));
        self.extremes = Some((cycle, min.min(cycle), max.max(cycle)));
        let spare_bits = (Micros::BITS - cycle.leading_zeros()).saturating_sub(SIGNIFICANT_BITS);
        let (count, sum) = self.bins.entry(cycle >> spare_bits << spare_bits).or_default();
        (*count, *sum) = (*count + 1, sum.saturating_add(cycle));
        let (slice, width) =
            (Slice { time, shortest: cycle, longest: cycle, allowed_ms }, self.whole_run().1);
        if !self.recent.back_mut().is_some_and(|last| last.absorb(slice, SLICE)) {
            self.recent.push_back(slice);
        }
        if self.recent.len() > SLICES {
            self.recent.pop_front();
        }
        if !self.whole.last_mut().is_some_and(|last| last.absorb(slice, width)) {
            self.whole.push(slice);
        }
        while self.whole.len() > SLICES {
            self.doublings += 1;
            let width = self.whole_run().1;
            self.whole.dedup_by(|later, earlier| earlier.absorb(*later, width));
        }
    }

    /// Gives the slices of the whole time heard, and their width.
    pub fn whole_run(&self) -> (&[Slice], Micros) {
        (&self.whole, (SLICE / 10).saturating_mul(2_u64.saturating_pow(self.doublings)))
    }

    /// Gives the cycle times in rising order, each with how often it was measured.
    pub fn distribution(&self) -> impl Iterator<Item = (Micros, u64)> {
        self.bins.values().map(|&(count, sum)| (sum / count, count))
    }

    pub fn percentile(&self, percent: u64) -> Option<Micros> {
        let (wanted, mut seen) =
            ((self.distribution().map(|(_, count)| count).sum::<u64>() * percent).div_ceil(100), 0);
        let found = self.distribution().find(|(_, count)| {
            seen += count;
            seen >= wanted
        });
        found.map(|(cycle, _)| cycle)
    }

    /// Gives `None` until a whole round has been seen.
    pub fn summary(&self) -> Option<Summary> {
        let (now, min, max) = self.extremes?;
        let (count, sum) = self
            .bins
            .values()
            .fold((0, 0), |all: (u64, Micros), bin| (all.0 + bin.0, all.1.saturating_add(bin.1)));
        Some(Summary { now, min, median: self.percentile(50)?, mean: sum / count, max })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_long_cycle_in_an_hour_stays_in_the_plot_at_its_time() {
        let mut stats = CycleStats::default();
        (0..360_000).for_each(|round| {
            stats.add(
                Moment::after_zero(round * 10_000),
                if round == 1000 { 54_000 } else { 10_000 },
                12,
            );
        });
        let (slices, width) = stats.whole_run();
        let peaks: Vec<_> = slices
            .iter()
            .filter(|slice| slice.longest == 54_000)
            .map(|slice| slice.time.period_number(width))
            .collect();
        assert!(slices.len() <= SLICES && peaks == [10_000_000 / width]);
        assert_eq!((stats.percentile(99), stats.percentile(100)), (Some(10_000), Some(54_000)));
    }
}
