//! Drops frames that were heard more than once, and marks those that came out of turn.
//!
//! A node whose data stands still sends the same bytes in every round, so equal bytes alone prove
//! nothing. A frame is a copy only if the token cannot have come back to its sender since the first
//! one.

use std::collections::VecDeque;

use super::arrival::Queue;
use super::flood::Flood;
use super::ip_ids::IpIds;
use super::pace::Pace;
use super::remarks::Remarks;
use super::{Arrival, Datagram, Remark, Remarked, Trouble};
use crate::base::time::{MILLISECOND, Micros, Moment, SECOND};
use crate::flnet::NodeSet;
use crate::flnet::wire::{Header, Kind};

const REMEMBERED: usize = 1024;
/// The holder's own token is looked for this many frames ahead.
const LOOK_AHEAD: usize = 128;
/// A mirror port or a bridge repeats a frame within this time. A later copy has taken a way of its
/// own.
const PROMPT: Micros = 500;
/// Copies are counted against this many other frames at a time.
const WINDOW: u32 = 32;
/// Copies are reported once this many of the latest 32 tokens are tangled.
const TANGLED_TOKENS: u32 = 10;
const LOOP_WINDOWS: u32 = 3;
const MOST_COPIES_IN_A_WINDOW: u32 = 1024;

pub enum Fate {
    Kept(Box<Arrival>),
    Copy(Box<Arrival>),
}

#[derive(Clone, Copy)]
struct Kept {
    fingerprint: u64,
    time: Moment,
    /// This many tokens had been kept by then, this frame included.
    tokens: u64,
}

/// What the frames after one that is out of turn show.
enum Sequel {
    /// The holder's turn was not heard, and the ring goes on from the sender.
    MovesOn,
    /// The holder takes its turn as if nothing had come.
    Resumes,
    /// The holder's turn, up to this place in the queue, belongs before the frame.
    Swapped(usize),
}

/// A first few copies, which may yet turn out to be a second token.
struct FirstCopies {
    began: Moment,
    second_token: Option<Remark>,
}

#[derive(Default)]
pub struct Copies {
    pub total: u64,
    /// These are the latest token's destination and time. `last_sender` is its sender.
    holder: Option<(u8, Moment)>,
    last_sender: u8,
    tokens: u64,
    kept: VecDeque<Kept>,
    /// Late copies come this long after the first frame. The flag tells whether two in a row have
    /// agreed on that.
    delay: Option<(Micros, bool)>,
    first_copies: Option<FirstCopies>,
    /// Copies have gone on for longer than a second token lasts.
    is_established: bool,
    has_late_copy: bool,
    pub latest_late_copy: Option<Moment>,
    /// These count the frames kept and the copies dropped in the current window. `previous_copies`
    /// counts the copies in the window before.
    window: (u32, u32),
    previous_copies: u32,
    /// Frames have changed places this often in the current window.
    swaps: u32,
    windows: u64,
    /// Each frame came this many times when listening began.
    times_at_first: u32,
    /// This many windows in a row have had enough copies for a loop.
    loop_windows: u32,
    has_break: bool,
    /// Each of the latest tokens has a bit here, which is set if it was tangled.
    tangled: u32,
    flood: Flood,
    /// This many frames at the front of the queue have been shown to `flood`.
    frames_watched: usize,
    ip_ids: IpIds,
}

#[inline]
pub fn fingerprint(datagram: &Datagram) -> u64 {
    let mix =
        |sum: u64, word: u64| (sum.rotate_left(23) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let (blocks, rest) = datagram.bytes.as_chunks::<32>();
    // Four sums are kept side by side, as each multiplication would otherwise wait for the one
    // before it.
    let mut sums = [datagram.source.to_bits().into(), datagram.ip_id.into(), 0, 0];
    for block in blocks {
        for (sum, word) in sums.iter_mut().zip(block.as_chunks().0) {
            *sum = mix(*sum, u64::from_le_bytes(*word));
        }
    }
    let (pairs, odd_byte) = rest.as_chunks();
    let rest = pairs
        .iter()
        .map(|pair| u16::from_le_bytes(*pair).into())
        .chain(odd_byte.iter().map(|&byte| byte.into()));
    rest.fold(sums.into_iter().fold(0, mix), mix)
}

impl Copies {
    pub fn is_copying(&self) -> bool {
        self.window.1.max(self.previous_copies) >= WINDOW / 4
    }

    /// Takes the first frame of `queue`, unless it must wait for more.
    pub fn next(
        &mut self,
        queue: &mut Queue,
        pace: &Pace,
        can_wait: bool,
        remarks: &mut Remarks,
    ) -> Option<Fate> {
        let arrival = queue.front()?;
        self.watch_for_flood(queue, remarks);
        let is_of_turn = matches!(arrival.header.kind(), Kind::Cyclic | Kind::Token);
        let other_holder =
            self.holder.filter(|&(holder, _)| is_of_turn && holder != arrival.header.source);
        let is_counted = self.ip_ids.counts(arrival.header.source);
        let is_in_turn = is_of_turn && other_holder.is_none();
        let earlier =
            self.find(arrival, is_in_turn && !self.is_copying() && !self.ip_ids.is_behind(arrival));
        let mut is_copy = earlier.is_some_and(|earlier| {
            is_counted || self.is_plain_copy(arrival, earlier, other_holder.is_some(), pace)
        });
        let mut is_stray = false;
        // Data that comes just after its own token was only overtaken by it.
        let is_overtaken =
            arrival.header.kind() == Kind::Cyclic && arrival.header.source == self.last_sender;
        if let Some((holder, since)) =
            other_holder.filter(|_| !is_copy && !is_overtaken && !arrival.follows_break)
        {
            // A frame that is equal only to one of an earlier round may well be real, and merely
            // out of order.
            let may_be_copy = self.is_copying()
                && earlier
                    .is_some_and(|earlier| !pace.is_whole_rounds(arrival.time - earlier.time));
            match self.sequel(queue, holder, since, may_be_copy, pace, can_wait)? {
                Sequel::MovesOn => {}
                Sequel::Resumes => (is_copy, is_stray) = (earlier.is_some(), true),
                Sequel::Swapped(end) => {
                    self.swaps += 1;
                    self.note_tangle(arrival, earlier.is_some(), remarks);
                    remarks.trouble(arrival, Trouble::OutOfOrder);
                    bring_forward(queue, holder, end);
                    return self.next(queue, pace, can_wait, remarks);
                }
            }
        }
        let mut arrival = queue.pop_front()?;
        self.frames_watched -= 1;
        self.has_break |= arrival.follows_break;
        if arrival.is_token() {
            let is_prompt_copy =
                earlier.is_some_and(|earlier| is_copy && arrival.time - earlier.time <= PROMPT);
            if !is_prompt_copy {
                // A real token looks stray if its copy from the round before has just taken its
                // turn.
                let is_tangled =
                    (earlier.is_some() && other_holder.is_some()) || (is_stray && !is_counted);
                self.note_tangle(&arrival, is_tangled, remarks);
            }
        }
        if let Some(earlier) = earlier.filter(|_| is_copy) {
            self.note_copy(&arrival, earlier, pace, remarks);
            return Some(Fate::Copy(arrival));
        }
        (arrival.is_stray, arrival.follows_break) = (is_stray, std::mem::take(&mut self.has_break));
        self.keep(&arrival, remarks);
        Some(Fate::Kept(arrival))
    }

    /// Shows the queue's new tokens to the flood detector, before any is dropped or moved.
    fn watch_for_flood(&mut self, queue: &Queue, remarks: &mut Remarks) {
        while let Some(token) = queue.get(self.frames_watched) {
            self.frames_watched += 1;
            if !token.is_token() {
                continue;
            }
            let Header { source, destination, .. } = token.header;
            let flood = self.flood.note_token(source, destination, token.time);
            // Copies that were there from the start upset the usual rate, so only their count is
            // judged.
            if let Some(times) = flood.filter(|_| self.times_at_first <= 1) {
                self.latest_late_copy = Some(token.time);
                remarks.add(token, Remarked::Loop { times });
            }
        }
    }

    /// Where many tokens come out of turn and equal an earlier one, there are late copies,
    /// whichever tokens those are.
    fn note_tangle(&mut self, token: &Arrival, is_tangled: bool, remarks: &mut Remarks) {
        self.tangled = self.tangled << 1 | u32::from(is_tangled);
        if is_tangled && self.tangled.count_ones() >= TANGLED_TOKENS {
            self.tangled = 0;
            self.latest_late_copy = Some(token.time);
            remarks.trouble(token, Trouble::OddCopies { times: 2 });
        }
    }

    /// Finds the latest equal frame. For a frame in its turn on a wire with no copies, only that
    /// turn needs searching.
    fn find(&self, arrival: &Arrival, only_this_turn: bool) -> Option<Kept> {
        let mut recent =
            self.kept.iter().rev().take_while(|kept| !only_this_turn || kept.tokens == self.tokens);
        recent.find(|kept| kept.fingerprint == arrival.fingerprint).copied()
    }

    /// Tells whether the frame is a copy, no matter what follows it.
    fn is_plain_copy(
        &self,
        arrival: &Arrival,
        earlier: Kept,
        is_out_of_turn: bool,
        pace: &Pace,
    ) -> bool {
        let (age, tokens_since) = (arrival.time - earlier.time, self.tokens - earlier.tokens);
        // A node whose partner is silent sends the same frames again after a watchdog time.
        let watchdog = arrival.header.params.watchdog_micros() * 9 / 10;
        let within_round = pace
            .calm_cycle
            .map_or(watchdog, |cycle| (cycle * 17 / 20 + pace.blur).min(watchdog.max(cycle / 2)));
        let is_soon = age < within_round.max(PROMPT);
        let has_known_delay = self.is_copying()
            && pace.blur == 0
            && !pace.is_whole_rounds(age)
            && self.delay.is_some_and(|(delay, is_steady)| is_steady && is_about(age, delay));
        has_known_delay
            || is_soon
                && match arrival.header.kind() {
                    Kind::Cyclic if is_out_of_turn => tokens_since <= 1 || self.is_copying(),
                    Kind::Token if is_out_of_turn => tokens_since == 0 || self.is_copying(),
                    Kind::Cyclic | Kind::Token => tokens_since == 0,
                    Kind::Message | Kind::Participation | Kind::Trigger => {
                        tokens_since < pace.ring_size.max(1)
                    }
                }
    }

    /// Judges the first frame of `queue`, which is out of turn, by those after it. Gives `None` if
    /// too few frames have come to tell.
    fn sequel(
        &self,
        queue: &Queue,
        holder: u8,
        since: Moment,
        may_be_copy: bool,
        pace: &Pace,
        can_wait: bool,
    ) -> Option<Sequel> {
        let first = &queue[0];
        // After the deadline, the token may have gone right round the ring unheard.
        let patience = pace
            .calm_cycle
            .map_or(first.header.params.watchdog_micros() * 9 / 10, |cycle| cycle * 3 / 5);
        let deadline = since + pace.usual_hold(holder) + patience + pace.blur;
        let mut tokens =
            queue.iter().enumerate().take(LOOK_AHEAD).filter(|(_, arrival)| arrival.is_token());
        let mut senders_before = NodeSet::default();
        let is_over = !can_wait || queue.len() >= LOOK_AHEAD;
        while let Some((place, token)) = tokens.next() {
            // On a coarse clock, only the number of senders shows that the token is on its way
            // round.
            let is_going_round = senders_before.len() > (pace.ring_size as usize / 2).max(3);
            if token.time > deadline
                || is_going_round
                || (token.header.source != holder && token.header.destination == holder)
            {
                return Some(Sequel::MovesOn);
            }
            if token.header.source != holder {
                senders_before.set(token.header.source, true);
                continue;
            }
            if token.header.destination != first.header.source
                || senders_before.len() > 1
                || may_be_copy
            {
                return Some(Sequel::Resumes);
            }
            // The sender's turn comes next. If it then takes none, it has had it.
            let is_copy = |next: &Arrival| {
                next.fingerprint == token.fingerprint
                    || (self.is_copying() && next.fingerprint == first.fingerprint)
            };
            return match tokens.find(|(_, next)| !is_copy(next)) {
                Some((_, next))
                    if senders_before.len() == 1 && next.header.source == first.header.source =>
                {
                    Some(Sequel::Resumes)
                }
                Some(_) => Some(Sequel::Swapped(place)),
                None => is_over.then_some(Sequel::Resumes),
            };
        }
        is_over.then_some(Sequel::MovesOn)
    }

    fn keep(&mut self, arrival: &Arrival, remarks: &mut Remarks) {
        if arrival.is_token() && !arrival.is_stray {
            self.holder = Some((arrival.header.destination, arrival.time));
            self.last_sender = arrival.header.source;
            self.tokens += 1;
        }
        self.ip_ids.note(arrival);
        if self.kept.len() == REMEMBERED {
            self.kept.pop_front();
        }
        self.kept.push_back(Kept {
            fingerprint: arrival.fingerprint,
            time: arrival.time,
            tokens: self.tokens,
        });
        self.window.0 += 1;
        if self.window.0 == WINDOW {
            self.end_window(arrival, remarks);
            self.settle(arrival.time, remarks);
        }
    }

    fn note_copy(&mut self, copy: &Arrival, earlier: Kept, pace: &Pace, remarks: &mut Remarks) {
        let age = copy.time - earlier.time;
        let is_late =
            age > PROMPT + pace.blur || (self.tokens - earlier.tokens > 1 && age > PROMPT);
        if is_late {
            self.delay = Some((age, self.delay.is_some_and(|(delay, _)| is_about(age, delay))));
        }
        self.has_late_copy |=
            is_late || (copy.is_token() && pace.blur > 0 && !self.is_copying() && self.windows > 0);
        if is_late && self.is_established {
            self.latest_late_copy = Some(copy.time);
        }
        self.total += 1;
        self.window.1 += 1;
        if !self.is_established {
            let first = self
                .first_copies
                .get_or_insert(FirstCopies { began: copy.time, second_token: None });
            if let Some((holder, _)) =
                self.holder.filter(|_| (is_late || pace.blur > 0) && copy.is_token())
            {
                // The same token a round later is no second one, if this PC missed the round.
                let is_within_round =
                    is_late && pace.calm_cycle.is_none_or(|cycle| age < cycle * 17 / 20);
                let about = if is_within_round {
                    Remarked::SecondToken { sender: copy.header.source, holder }
                } else {
                    Remarked::Trouble(Trouble::StrayToken)
                };
                first.second_token.get_or_insert(Remark {
                    time: copy.time,
                    packet: copy.packet,
                    about,
                });
            }
            self.is_established =
                copy.time - first.began > 3 * pace.calm_cycle.unwrap_or(0) && self.total > 2;
        }
        if self.window.1 == MOST_COPIES_IN_A_WINDOW {
            self.end_window(copy, remarks);
        }
    }

    fn end_window(&mut self, at: &Arrival, remarks: &mut Remarks) {
        let (kept, copies) = std::mem::take(&mut self.window);
        let times = 1 + (copies + kept / 2) / kept.max(1);
        self.previous_copies = copies;
        self.windows += 1;
        let swaps = std::mem::take(&mut self.swaps);
        if self.windows <= 2 {
            // Late copies are not all recognised at first, and may pass for frames out of order.
            self.times_at_first = self
                .times_at_first
                .max(times)
                .max(if (copies + swaps) * 4 >= kept { 2 } else { 1 });
        }
        // A mirror port or a bridge repeats frames from the start, and always alike. A loop begins,
        // and grows. Where there were copies before, their count may be wrong by half.
        let margin = if self.times_at_first > 1 { 2 } else { 1 };
        let is_loop = times >= margin * (self.times_at_first + 2).max(2 * self.times_at_first);
        self.loop_windows = if is_loop { self.loop_windows + 1 } else { 0 };
        if copies == 0 || !self.is_established {
            return;
        }
        if self.loop_windows >= LOOP_WINDOWS {
            remarks.add(at, Remarked::Loop { times });
        } else if std::mem::take(&mut self.has_late_copy)
            || times > 2
            || times > self.times_at_first
        {
            remarks.trouble(at, Trouble::OddCopies { times: times.max(2) });
        } else {
            remarks.trouble(at, Trouble::Copies);
        }
    }

    /// Settles the first few copies. If no more have followed for a second, they were not caused by
    /// the listening.
    pub fn settle(&mut self, now: Moment, remarks: &mut Remarks) {
        if let Some(first) = self.first_copies.take_if(|first| now - first.began > SECOND) {
            remarks.0.extend(first.second_token.filter(|_| !self.is_established));
            self.has_late_copy &= self.is_established;
        }
    }
}

fn is_about(age: Micros, delay: Micros) -> bool {
    age.abs_diff(delay) <= MILLISECOND / 20 + delay / 100
}

/// Moves the holder's frames up to `end` to the front. They take the front's time, so that times
/// still never fall.
fn bring_forward(queue: &mut Queue, holder: u8, end: usize) {
    let time = queue[0].time;
    let stretch = &mut queue.make_contiguous()[..=end];
    stretch.sort_by_key(|arrival| arrival.header.source != holder);
    stretch.iter_mut().for_each(|arrival| arrival.time = time);
}
