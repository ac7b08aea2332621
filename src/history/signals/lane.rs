//! One signal's values in time, with an index that makes any zoom of them quick to draw.

use std::ops::Range;

use crate::base::text::decimal;
use crate::base::time::{DAY, HOUR, MINUTE, Micros, Moment, SECOND};
use crate::memory::Format;
use crate::project::probe::Probe;

/// Each entry of the index sums up this many of the level below.
const FAN: usize = 8;
/// With more changes than this, a column is a solid bar, whose ends need not be exact.
const CROWD: usize = 64;

/// The value from a moment on. `None` begins a gap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sample {
    pub time: Moment,
    pub value: Option<u64>,
    /// A polled signal may have changed up to this long before it was read.
    pub doubt: Micros,
}

/// The lowest and the highest of some values. With no value among them, `low` is above `high`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extent {
    pub low: f64,
    pub high: f64,
    pub has_gap: bool,
}

impl Extent {
    const EMPTY: Self = Self { low: f64::INFINITY, high: f64::NEG_INFINITY, has_gap: false };

    fn with(self, other: Self) -> Self {
        Self {
            // No NaN gets in here, and allowing for one would be slow.
            low: if other.low < self.low { other.low } else { self.low },
            high: if other.high > self.high { other.high } else { self.high },
            has_gap: self.has_gap || other.has_gap,
        }
    }

    pub fn is_empty(self) -> bool {
        self.low > self.high
    }

    /// Tells how far up a level lies, from 0 to 1.
    pub fn share(self, level: f64) -> f32 {
        if self.high > self.low {
            ((level / 2.0 - self.low / 2.0) / (self.high / 2.0 - self.low / 2.0)) as f32
        } else {
            0.5
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    Gap,
    /// The signal has one value, which it may have taken up to `doubt` earlier.
    Steady {
        raw: u64,
        doubt: Micros,
    },
    /// The signal changes more often than can be drawn.
    Busy(Extent),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Stretch {
    pub times: Range<Moment>,
    pub shape: Shape,
}

pub struct Lane {
    pub probe: Probe,
    /// All is known up to here.
    pub until: Moment,
    times: Vec<Moment>,
    values: Vec<Option<u64>>,
    /// This stays empty for a ring's signal.
    doubts: Vec<Micros>,
    /// This many samples have been forgotten. Indices go on counting from the very first.
    forgotten: usize,
    index: Vec<Vec<Extent>>,
}

impl Lane {
    pub fn new(probe: Probe) -> Self {
        Self {
            probe,
            until: Moment::ZERO,
            times: Vec::new(),
            values: Vec::new(),
            doubts: Vec::new(),
            forgotten: 0,
            index: Vec::new(),
        }
    }

    /// Adds a value if it is new. A time that would be out of order is put off.
    pub fn push(&mut self, time: Moment, value: Option<u64>, doubt: Micros) {
        if self.values.last().copied().flatten() == value {
            return;
        }
        self.times.push(self.times.last().map_or(time, |&last| time.max(last)));
        self.values.push(value);
        if self.probe.ring.is_none() {
            self.doubts.push(doubt);
        }
        self.index_up_to(self.values.len());
    }

    /// Adds the entries that are complete with this many samples.
    fn index_up_to(&mut self, mut count: usize) {
        let mut level = 0;
        while count.is_multiple_of(FAN) {
            let extent = self.entries(level, count - FAN..count);
            if self.index.len() == level {
                self.index.push(Vec::new());
            }
            self.index[level].push(extent);
            (count, level) = (count / FAN, level + 1);
        }
    }

    /// Sums up entries of one level, where level 0 is the samples themselves.
    fn entries(&self, level: usize, places: Range<usize>) -> Extent {
        if level > 0 {
            let entries = self.index.get(level - 1).map_or(&[][..], |entries| &entries[places]);
            return entries.iter().copied().fold(Extent::EMPTY, Extent::with);
        }
        self.values[places].iter().fold(Extent::EMPTY, |extent, value| {
            match value.map(|raw| self.probe.level(raw)) {
                None => Extent { has_gap: true, ..extent },
                Some(level) if level.is_finite() => {
                    extent.with(Extent { low: level, high: level, has_gap: false })
                }
                Some(_) => extent,
            }
        })
    }

    fn extent_of(&self, Range { mut start, mut end }: Range<usize>) -> Extent {
        let (mut extent, mut level) = (Extent::EMPTY, 0);
        while start.next_multiple_of(FAN) < end / FAN * FAN {
            let (first, last) = (start.div_ceil(FAN), end / FAN);
            extent = extent
                .with(self.entries(level, start..first * FAN))
                .with(self.entries(level, last * FAN..end));
            (start, end, level) = (first, last, level + 1);
        }
        extent.with(self.entries(level, start..end))
    }

    /// Forgets the samples that are over by this time.
    pub fn forget_before(&mut self, time: Moment) {
        let count = self.times.partition_point(|&own| own < time).saturating_sub(1);
        // The index has to be made anew, which is worth it only for a good part of the samples.
        if count * 4 <= self.times.len() {
            return;
        }
        self.times.drain(..count);
        self.values.drain(..count);
        self.doubts.drain(..count.min(self.doubts.len()));
        self.forgotten += count;
        self.index.clear();
        (FAN..=self.values.len()).step_by(FAN).for_each(|count| self.index_up_to(count));
    }

    /// Gives the sample with this index, counted from the very first.
    pub fn sample(&self, index: usize) -> Option<Sample> {
        let place = index.checked_sub(self.forgotten)?;
        let doubt = self.doubts.get(place).copied().unwrap_or(0);
        Some(Sample { time: *self.times.get(place)?, value: self.values[place], doubt })
    }

    pub fn latest(&self) -> Option<Sample> {
        self.sample(self.indices().last()?)
    }

    /// Gives the index of the first sample that is still kept, and of the next to come.
    pub fn indices(&self) -> Range<usize> {
        self.forgotten..self.forgotten + self.times.len()
    }

    /// Tells how many of the kept samples lie at or before a time.
    fn begun(&self, time: Moment) -> usize {
        self.times.partition_point(|&own| own <= time)
    }

    /// Gives the index of the first sample at or after a time.
    pub fn index_at(&self, time: Moment) -> usize {
        self.forgotten + self.times.partition_point(|&own| own < time)
    }

    /// Gives the moment up to which its last value is known to hold.
    pub fn end(&self) -> Moment {
        self.times.last().map_or(self.until, |&last| last.max(self.until))
    }

    pub fn value_at(&self, time: Moment) -> Option<u64> {
        let place = self.begun(time).checked_sub(1).filter(|_| time <= self.end())?;
        // A gap begins at the last frame that was heard, which itself has a value.
        let begins_gap = self.values[place].is_none() && self.times[place] == time;
        self.values[if begins_gap { place.checked_sub(1)? } else { place }]
    }

    /// Tells whether a sample has another value than the last known one before it.
    fn is_edge(&self, place: usize) -> bool {
        let before =
            self.values[place.saturating_sub(2)..place].iter().rev().find_map(|value| *value);
        self.values[place].zip(before).is_some_and(|(value, before)| value != before)
    }

    pub fn next_edge(&self, after: Moment) -> Option<Moment> {
        (self.begun(after)..self.times.len())
            .find(|&place| self.is_edge(place))
            .map(|place| self.times[place])
    }

    pub fn previous_edge(&self, before: Moment) -> Option<Moment> {
        let count = self.index_at(before) - self.forgotten;
        (0..count).rfind(|&place| self.is_edge(place)).map(|place| self.times[place])
    }

    /// Gives the range of values to draw these times with. A bit's is always from 0 to 1.
    pub fn scale(&self, times: Range<Moment>) -> Extent {
        if self.probe.is_bit() {
            let [off, on] = [0, 1].map(|raw| self.probe.level(raw));
            return Extent { low: off.min(on), high: off.max(on), has_gap: false };
        }
        self.extent_of(
            self.begun(times.start).saturating_sub(1)..self.begun(times.end.max(times.start)),
        )
    }

    /// Gives its address and, for a number, the range of values that a scale stands for.
    pub fn legend(&self, scale: Extent) -> String {
        let Probe { label, address, unit, .. } = &self.probe;
        let address = if label == address { "" } else { address };
        if self.probe.is_bit() || scale.is_empty() {
            return address.to_owned();
        }
        // A float's own digits beyond the seventh say nothing.
        let [low, high] = [scale.low, scale.high].map(|level| {
            if self.probe.format() == Format::F32 {
                (level as f32).to_string()
            } else {
                decimal(level)
            }
        });
        format!("{address}  {low} … {high} {unit}").trim().to_owned()
    }

    /// Gives what there is to draw of these times, on so many columns. A lone edge keeps its exact
    /// time, and no pulse is too short to show.
    pub fn outline(&self, times: Range<Moment>, columns: usize) -> Vec<Stretch> {
        let width = (times.end.since(times.start) / columns.max(1) as u64).max(1);
        let (end, mut from, mut next) =
            (times.end.min(self.end()), times.start, self.begun(times.start));
        let mut stretches = Vec::new();
        while from < end {
            let to = self.times.get(next).map_or(end, |&time| time.min(end));
            let shape = next
                .checked_sub(1)
                .and_then(|place| self.sample(self.forgotten + place))
                .and_then(|sample| Some(Shape::Steady { raw: sample.value?, doubt: sample.doubt }));
            stretches.push(Stretch { times: from..to, shape: shape.unwrap_or(Shape::Gap) });
            if to == end {
                break;
            }
            // The columns lie still on the time axis, so that a moving chart does not shimmer.
            let column_end = (to + 1).next_tick(width).min(end);
            let after =
                end_of_column(&self.times, next, column_end..(column_end + width / 2).min(end));
            from = self.times[after - 1];
            if after > next + 1 {
                let extent = self.extent_of(next.saturating_sub(1)..after);
                stretches.push(Stretch { times: to..from, shape: Shape::Busy(extent) });
            }
            next = after;
        }
        if end < times.end {
            stretches.push(Stretch { times: end.max(times.start)..times.end, shape: Shape::Gap });
        }
        stretches
    }
}

/// Gives the place of the first time in or after `edge`, searching from `first`, which lies before
/// it. A crowded column may end at any time within `edge`.
///
/// The search tries the starts of the largest blocks of the index first. That keeps it in the
/// processor's cache, and leaves few entries to sum up.
fn end_of_column(times: &[Moment], first: usize, edge: Range<Moment>) -> usize {
    let is_before = |place: usize| times.get(place).is_some_and(|&time| time < edge.start);
    let (mut before, mut step) = (first, 1);
    while is_before((before + 1).next_multiple_of(step)) {
        (before, step) = ((before + 1).next_multiple_of(step), step * FAN);
    }
    loop {
        let place = (before + 1).next_multiple_of(step);
        let is_near_enough =
            || place - first > CROWD && times.get(place).is_some_and(|time| edge.contains(time));
        if is_before(place) {
            before = place;
        } else if step == 1 || is_near_enough() {
            return place;
        } else {
            step /= 2;
        }
    }
}

/// Gives the smallest round step for a time axis that is at least this long.
pub fn tick_step(least: Micros) -> Micros {
    let short = (0..7).flat_map(|power| [1, 2, 5].map(|factor| factor * 10_u64.pow(power)));
    let long = [10 * SECOND, 30 * SECOND, MINUTE, 2 * MINUTE, 5 * MINUTE, 10 * MINUTE, 30 * MINUTE];
    let longest = [HOUR, 2 * HOUR, 6 * HOUR, 12 * HOUR, DAY];
    short
        .chain(long)
        .chain(longest)
        .find(|&step| step >= least)
        .unwrap_or(least.next_multiple_of(DAY))
}
