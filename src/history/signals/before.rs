//! What changed just before a moment, with heartbeats and counters set aside.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::lane::{Lane, Sample};
use super::memory::{Memory, word_at, words_of};
use super::record::{Record, Stamp};
use super::{Lanes, Log, Logs};
use crate::base::i18n::Msg;
use crate::base::text::exact_duration;
use crate::base::time::{MILLISECOND, MINUTE, Micros, Moment};
use crate::device::common_memory::address;
use crate::flnet::wire::Area;
use crate::memory::{Format, Selection};
use crate::project::Id;
use crate::project::catalogue::Catalogue;
use crate::project::probe::Probe;

/// A signal's habits are learnt from this much time before the stretch that is asked about.
pub const LOOK_BACK: Micros = MINUTE;
/// It takes this many changes to make a habit, and this many to make a word restless.
const HABIT: usize = 4;
const RESTLESS: usize = 30;
/// A PLC's scan and the ring's cycle may put a heartbeat off by this much.
const SLACK: Micros = 60 * MILLISECOND;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Habit {
    None,
    Heartbeat,
    Counter,
    /// A word that changes all the time, as a measured value does.
    Restless,
    /// It had one of the habits, and has stopped changing.
    Stopped,
}

impl Habit {
    pub fn is_set_aside(self) -> bool {
        !matches!(self, Self::None | Self::Stopped)
    }
}

/// A signal's last change before the moment.
#[derive(Clone, Debug, PartialEq)]
pub struct Change {
    pub probe: Probe,
    pub time: Moment,
    pub from: u64,
    pub to: u64,
    /// The change lay in a gap, or between two polls, so it may have come this much earlier.
    pub doubt: Micros,
    /// The signal changed this often in the stretch that was asked about.
    pub count: usize,
    pub habit: Habit,
}

impl Change {
    pub const HEAD: [&str; 5] = [
        "before-column-time",
        "column-signal",
        "column-address",
        "before-column-change",
        "before-column-remark",
    ];

    pub fn cells(&self, moment: Moment) -> [String; 5] {
        let remarks: [Option<Msg>; 3] = [
            match self.habit {
                Habit::None => None,
                Habit::Heartbeat => Some(msg!("habit-heartbeat")),
                Habit::Counter => Some(msg!("habit-counter")),
                Habit::Restless => Some(msg!("habit-restless")),
                Habit::Stopped => Some(msg!("habit-stopped")),
            },
            (self.count > 1).then(|| msg!("before-count", count = self.count)),
            (self.doubt > 0).then(|| msg!("before-doubt", time = exact_duration(self.doubt))),
        ];
        [
            exact_duration(moment.since(self.time)).to_string(),
            self.probe.label.clone(),
            self.probe.address.clone(),
            format!("{} → {}", self.probe.show(Some(self.from)), self.probe.show(Some(self.to))),
            crate::base::text::list(remarks.into_iter().flatten()),
        ]
    }
}

/// Lists the signals that changed in these times, the latest first. Data that no signal names
/// comes after them, by its address.
pub fn changes(logs: &Logs, catalogue: &Catalogue, times: Range<Moment>) -> Vec<Change> {
    let logs = logs.excerpt(times.start.earlier_by(LOOK_BACK)..times.end);
    let mut probes: Vec<Probe> =
        catalogue.probes.iter().filter(|probe| probe.ring.is_none()).cloned().collect();
    for ring in catalogue.project.rings() {
        let Some(log) = logs.0.get(&ring.id) else { continue };
        probes.extend(candidates(catalogue, ring.id, changed_bits(log)));
    }
    let lanes = Lanes::of(probes, &logs).lanes;
    let mut changes: Vec<Change> =
        lanes.iter().filter_map(|lane| last_change(lane, &times)).collect();

    // Unnamed data was looked at both as words and as bits. A counter is better told as a word,
    // and so is area 2. A name, or a bit, says anything else better.
    let is_bare_word = |probe: &Probe| {
        probe.ring.is_some_and(|ring| ring.sender.is_none())
            && probe.label == probe.address
            && probe.format() == Format::U16
    };
    let place = |probe: &Probe| (probe.source(), words_of(probe).start);
    let as_words: HashSet<_> = changes
        .iter()
        .filter(|change| is_bare_word(&change.probe))
        .filter(|change| {
            word_at(words_of(&change.probe).start).0 == Area::Two
                || counts(&lanes, &change.probe, times.end)
        })
        .map(|change| place(&change.probe))
        .collect();
    changes.retain(|Change { probe, .. }| {
        let is_bare_bit = probe.ring.is_some() && probe.is_bit() && probe.label == probe.address;
        if as_words.contains(&place(probe)) { !is_bare_bit } else { !is_bare_word(probe) }
    });
    changes.sort_by_cached_key(|Change { probe, time, .. }| {
        (probe.label == probe.address, std::cmp::Reverse(*time), probe.label.clone())
    });
    changes
}

fn counts(lanes: &[Lane], probe: &Probe, until: Moment) -> bool {
    lanes
        .iter()
        .find(|lane| lane.probe == *probe)
        .is_some_and(|lane| is_counter(&lane.probe, &steps(lane, until)))
}

/// Gives the bits that ever change in a log, by the number of their word.
fn changed_bits(log: &Log) -> HashMap<usize, u16> {
    let (mut memory, mut touched) = (Memory::default(), Vec::new());
    let (mut known, mut changed) = (HashMap::new(), HashMap::new());
    for piece in &log.pieces {
        let (mut bytes, mut stamp) = (&piece.bytes[..], Stamp::default());
        while let Some(record) = Record::read(&mut bytes, &mut stamp) {
            memory.apply(record, stamp, |word| touched.push(word));
            for (index, word) in
                touched.drain(..).filter_map(|index| Some((index, memory.word(index)?.0)))
            {
                if let Some(before) = known.insert(index, word).filter(|&before| before != word) {
                    *changed.entry(index).or_default() |= before ^ word;
                }
            }
        }
    }
    changed
}

/// Gives a ring's named signals in the words that change, and addresses for what they leave out.
fn candidates(catalogue: &Catalogue, ring: Id, changed: HashMap<usize, u16>) -> Vec<Probe> {
    let named = catalogue
        .probes
        .iter()
        .filter(|probe| probe.source() == ring && probe.label != probe.address);
    let mut probes: Vec<Probe> = named
        .filter(|probe| words_of(probe).any(|word| changed.contains_key(&word)))
        .cloned()
        .collect();
    let mut named_bits: HashMap<usize, u16> = HashMap::new();
    for probe in &probes {
        let bits = probe.point.at.bit_in_word().map_or(u16::MAX, |bit| 1 << bit);
        words_of(probe).for_each(|word| *named_bits.entry(word).or_default() |= bits);
    }
    for (index, bits) in changed {
        let ((area, word), named) = (word_at(index), named_bits.get(&index).copied().unwrap_or(0));
        let at =
            |bit, format| catalogue.at(ring, Selection::of((address(area, word), bit), format, 1));
        if named == 0 {
            probes.push(at(None, Format::U16));
        }
        if area == Area::One || named != 0 {
            // In area 2 the sender may swap the bytes.
            let bits = if area == Area::Two { bits | bits.swap_bytes() } else { bits } & !named;
            probes.extend(
                (0..16).filter(|bit| bits >> bit & 1 == 1).map(|bit| at(Some(bit), Format::Bit)),
            );
        }
    }
    probes
}

struct Step {
    time: Moment,
    from: u64,
    to: u64,
    doubt: Micros,
}

fn steps(lane: &Lane, until: Moment) -> Vec<Step> {
    let (mut steps, mut known, mut gap_since) = (Vec::new(), None, None);
    let samples = lane.indices().filter_map(|index| lane.sample(index));
    for Sample { time, value, doubt } in samples.take_while(|sample| sample.time <= until) {
        let Some(to) = value else {
            gap_since = Some(time);
            continue;
        };
        let doubt = gap_since.take().map_or(doubt, |since| time.since(since));
        steps.extend(known.replace(to).filter(|&from| from != to).map(|from| Step {
            time,
            from,
            to,
            doubt,
        }));
    }
    steps
}

/// A counter goes one way, except when it wraps or is set back.
fn is_counter(probe: &Probe, steps: &[Step]) -> bool {
    let rises = steps.iter().filter(|step| probe.level(step.to) > probe.level(step.from)).count();
    !probe.is_bit() && steps.len() >= HABIT && rises.min(steps.len() - rises) * 8 <= steps.len()
}

fn last_change(lane: &Lane, times: &Range<Moment>) -> Option<Change> {
    let steps = steps(lane, times.end);
    let last = steps.last()?;
    let pauses = || {
        steps.windows(2).map(|pair| (pair[1].time - pair[0].time, pair[0].doubt.max(pair[1].doubt)))
    };
    let longest = pauses().map(|(pause, doubt)| pause.saturating_sub(doubt)).max().unwrap_or(0);
    let mut lengths: Vec<Micros> = pauses().map(|(pause, _)| pause).collect();
    lengths.sort_unstable();
    let median = lengths.get(lengths.len() / 2).copied().unwrap_or(0);
    // A pulse train of a working machine is no heartbeat, whose halves are nearly all alike.
    let odd =
        pauses().filter(|&(pause, doubt)| pause.abs_diff(median) > median / 4 + doubt + SLACK);
    let is_regular = steps.len() >= HABIT && odd.count() * 5 <= lengths.len();

    // A burst that began only just now is the very thing that is looked for.
    let is_old = steps[0].time < times.start
        || lane.value_at(steps[0].time.earlier_by(3 * longest + SLACK)).is_none();
    let mut habit = match () {
        () if !is_old => Habit::None,
        () if is_counter(&lane.probe, &steps) => Habit::Counter,
        () if is_regular => Habit::Heartbeat,
        () if !lane.probe.is_bit() && steps.len() >= RESTLESS => Habit::Restless,
        () => Habit::None,
    };
    let overdue = last.time + 3 * lengths.last().copied().unwrap_or(0) + SLACK;
    if habit != Habit::None
        && overdue < times.end
        && lane.value_at(overdue).is_some()
        && !lane.scale(last.time..overdue).has_gap
    {
        habit = Habit::Stopped;
    }
    let count = steps.iter().filter(|step| step.time >= times.start).count();
    let Step { time, from, to, doubt } = *last;
    (count > 0).then(|| Change { probe: lane.probe.clone(), time, from, to, doubt, count, habit })
}
