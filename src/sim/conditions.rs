//! Bad listening conditions. They wrap any ring, and change only what the listener hears and when.

use std::collections::VecDeque;
use std::ops::Range;

use fastrand::Rng;

use crate::base::i18n::Msg;
use crate::base::time::{MILLISECOND, Micros, Moment, SECOND};

/// This is the tick of a Windows clock.
const TICK: Micros = 15_625;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Condition {
    Loss,
    Gaps,
    CoarseClock,
    BusyPc,
    PausedPc,
    Copies,
    LateCopies,
    ClockSteps,
    Disorder,
}

impl Condition {
    pub const ALL: [Self; 9] = [
        Self::Loss,
        Self::Gaps,
        Self::CoarseClock,
        Self::BusyPc,
        Self::PausedPc,
        Self::Copies,
        Self::LateCopies,
        Self::ClockSteps,
        Self::Disorder,
    ];

    pub fn label(self) -> Msg {
        msg!(match self {
            Self::Loss => "condition-loss",
            Self::Gaps => "condition-gaps",
            Self::CoarseClock => "condition-coarse",
            Self::BusyPc => "condition-busy",
            Self::PausedPc => "condition-paused",
            Self::Copies => "condition-copies",
            Self::LateCopies => "condition-late-copies",
            Self::ClockSteps => "condition-clock-steps",
            Self::Disorder => "condition-disorder",
        })
    }
}

/// A stretch of time that comes back at random.
struct Recurring {
    current: Range<Moment>,
    apart: Range<Micros>,
    length: Range<Micros>,
}

impl Recurring {
    fn new(apart: Range<Micros>, length: Range<Micros>) -> Self {
        Self { current: Moment::ZERO..Moment::ZERO, apart, length }
    }

    /// The stretch that `time` lies in, if any. Times must not fall.
    fn around(&mut self, time: Moment, random: &mut Rng) -> Option<Range<Moment>> {
        if time >= self.current.end {
            let start = time + random.u64(self.apart.clone());
            self.current = start..start + random.u64(self.length.clone());
        }
        self.current.contains(&time).then(|| self.current.clone())
    }
}

/// Takes a ring's frames at their true times, and gives them out as a poor listener would hear
/// them.
pub struct BadListener<T> {
    pub conditions: Vec<Condition>,
    random: Rng,
    /// The strength of each condition is drawn once.
    loss_percent: u8,
    copies: u64,
    copy_spacing: Micros,
    copy_delay: Micros,
    read_time: Micros,
    gaps: Recurring,
    busy: Recurring,
    paused: Recurring,
    steps: Recurring,
    /// These frames have not reached the PC yet. They are sorted by the time at which they do.
    on_the_way: VecDeque<(Moment, T)>,
    /// These hold the next frame and its stamp, and one that it has overtaken.
    ready: Option<(Moment, T)>,
    overtaken: Option<(Moment, T)>,
    /// These hold when the latest frame was read, and how far the clock has been shifted.
    read_at: Moment,
    clock_offset: i64,
}

impl<T: Clone> BadListener<T> {
    pub fn new(conditions: Vec<Condition>, seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        Self {
            conditions,
            loss_percent: random.u8(1..=5),
            copies: if random.bool() { 1 } else { random.u64(2..8) },
            copy_spacing: random.u64(0..60),
            copy_delay: random.u64(600..6 * MILLISECOND),
            read_time: random.u64(2..40),
            gaps: Recurring::new(300 * MILLISECOND..2 * SECOND, 5 * MILLISECOND..300 * MILLISECOND),
            busy: Recurring::new(
                20 * MILLISECOND..300 * MILLISECOND,
                2 * MILLISECOND..60 * MILLISECOND,
            ),
            paused: Recurring::new(SECOND..5 * SECOND, 300 * MILLISECOND..1500 * MILLISECOND),
            steps: Recurring::new(SECOND..5 * SECOND, SECOND..SECOND + 1),
            random,
            on_the_way: VecDeque::new(),
            ready: None,
            overtaken: None,
            read_at: Moment::ZERO,
            clock_offset: 0,
        }
    }

    /// Tells whether it passes frames on as they are.
    pub fn is_perfect(&self) -> bool {
        self.conditions.is_empty() && self.clock_offset == 0 && self.is_idle()
    }

    fn is_idle(&self) -> bool {
        self.on_the_way.is_empty() && self.ready.is_none() && self.overtaken.is_none()
    }

    fn has(&self, condition: Condition) -> bool {
        self.conditions.contains(&condition)
    }

    /// Takes a frame that is sent at this true time.
    pub fn handle_frame(&mut self, time: Moment, frame: T) {
        if self.has(Condition::Gaps) && self.gaps.around(time, &mut self.random).is_some() {
            return;
        }
        let prompt_copies = if self.has(Condition::Copies) { self.copies } else { 0 };
        let late_copy = self.has(Condition::LateCopies).then_some(self.copy_delay);
        let spacing = self.copy_spacing;
        for delay in (0..=prompt_copies).map(|copy| copy * spacing).chain(late_copy) {
            if !(self.has(Condition::Loss) && self.random.u8(..100) < self.loss_percent) {
                let place =
                    self.on_the_way.partition_point(|(arrives, _)| *arrives <= time + delay);
                self.on_the_way.insert(place, (time + delay, frame.clone()));
            }
        }
    }

    /// Gives the next frame that has been read by the true time `now`, with its stamp.
    pub fn poll_frame(&mut self, now: Moment) -> Option<(Moment, T)> {
        if let Some(overtaken) = self.overtaken.take() {
            return Some(overtaken);
        }
        let (read_at, frame) = self.read(now)?;
        let stamp = self.stamp(read_at);
        let swaps = self.has(Condition::Disorder) && self.random.u8(..100) == 0;
        let Some((later, overtaking)) = swaps.then(|| self.read(now)).flatten() else {
            return Some((stamp, frame));
        };
        // Frames may be stamped before they change places, or after.
        let later = self.stamp(later);
        let (first, second) = if self.random.bool() { (later, stamp) } else { (stamp, later) };
        self.overtaken = Some((second, frame));
        Some((first, overtaking))
    }

    /// Tells what the listener's clock shows at the true time `now`, if it has read all that has
    /// come.
    pub fn silence_until(&self, now: Moment) -> Option<Moment> {
        self.is_idle().then(|| now.shifted(self.clock_offset))
    }

    fn read(&mut self, now: Moment) -> Option<(Moment, T)> {
        if self.ready.is_none() {
            let (mut time, frame) = self.on_the_way.pop_front_if(|(arrives, _)| *arrives <= now)?;
            for (condition, stalls) in
                [(Condition::PausedPc, &mut self.paused), (Condition::BusyPc, &mut self.busy)]
            {
                let stall = self
                    .conditions
                    .contains(&condition)
                    .then(|| stalls.around(time, &mut self.random));
                time = stall.flatten().map_or(time, |stall| stall.end);
            }
            if self.has(Condition::CoarseClock) {
                time = time.next_tick(TICK);
            }
            // Frames that have waited are read one after another.
            self.read_at = if time > self.read_at { time } else { self.read_at + self.read_time };
            self.ready = Some((self.read_at, frame));
        }
        self.ready.take_if(|(read_at, _)| *read_at <= now)
    }

    fn stamp(&mut self, time: Moment) -> Moment {
        if self.has(Condition::ClockSteps) && self.steps.around(time, &mut self.random).is_some() {
            self.steps.current.end = time;
            let by = self.random.i64(1_000_000..10_000_000) >> self.random.u8(..10);
            let is_back =
                self.random.bool() && time.shift_from(Moment::ZERO) + self.clock_offset > by;
            self.clock_offset += if is_back { -by } else { by };
        }
        time.shifted(self.clock_offset)
    }
}
