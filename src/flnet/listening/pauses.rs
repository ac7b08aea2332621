//! Says how far the time between two tokens can be trusted.
//!
//! A long time has three possible causes. If the PC was held up, or its clock is coarse, the tokens
//! after it come in a burst that makes up for it. If frames were lost, the nodes' own RCT knows
//! nothing of it. Only what neither explains happened on the ring.

use super::allowed_cycle::{AllowedCycle, Measured};
use super::arrival::Queue;
use super::pace::Pace;
use super::remarks::Remarks;
use super::turn::{Pause, RingSays, Turn};
use super::{Arrival, Trouble};
use crate::base::time::{MILLISECOND, Micros, Moment};
use crate::flnet::NodeSet;
use crate::flnet::wire::{Header, Kind, unconfirmed};

/// A burst is followed for at most this many frames. Its rest is then taken as a burst of its own.
const LONGEST_BURST: usize = 8192;
/// After a longer stall the system may have thrown frames away without a word, so its turns are not
/// timed.
const LONG_STALL: Micros = 60 * MILLISECOND;
/// Pauses at one node that are at most this many rounds apart are part of its usual pace.
const HABIT_ROUNDS: u64 = 4;
/// The nodes of the ring are counted over stretches of this many rounds.
const SENDER_ROUNDS: u64 = 8;

#[derive(Clone, Copy)]
struct Token {
    from: u8,
    to: u8,
    time: Moment,
}

/// When a node last sent the token.
#[derive(Clone, Copy, Default)]
struct Sent {
    round: u64,
    /// This many tokens had come by then, its own included.
    tokens: u64,
    stamp: Moment,
    ring_time: Micros,
    /// Its latest pause was in this round.
    paused_in: Option<u64>,
}

/// The tokens that follow one faster than their senders can take a turn.
#[derive(Default)]
struct Burst {
    tokens: u64,
    /// This counts the turns, including those that were not heard.
    turns: u64,
    /// These turns usually take this long.
    worth: Micros,
    /// This is the time from the token before the burst to the burst's last token.
    length: Micros,
    /// The turn after the burst was this much shorter than usual.
    shortfall: Micros,
    /// This is the token after the one that is being judged, whether in the burst or not. It is
    /// left out if it follows a missing turn, as it then has its own pause.
    next: Option<Header>,
}

#[derive(Default)]
pub struct Pauses {
    pub pace: Pace,
    pub allowed_cycle: AllowedCycle,
    previous: Option<Token>,
    sent: Vec<Option<Sent>>,
    has_break: bool,
    /// A frame since the previous token may have waited for the PC for up to this long.
    waited: Micros,
    /// This many tokens of a burst are still to come. `burst_share` is the time of each of its
    /// turns.
    burst_tokens: u64,
    burst_share: Option<Micros>,
    catching_up_until: Moment,
    rounds: u64,
    tokens: u64,
    /// These nodes sent or got the token in the previous stretch of rounds, and in this one.
    senders: (NodeSet, NodeSet),
    /// This is the sum of the turns' ring times.
    ring_time: Micros,
    /// These three fields hold the latest round with a turn that could not be timed, the latest
    /// with a pause, and the latest with a pause that RCT showed.
    untimed_in: u64,
    paused_in: Option<u64>,
    confirmed_in: Option<u64>,
    previous_rct_rose: bool,
    /// The queue must hold this many frames before a burst is looked at again.
    awaited: usize,
}

impl Pauses {
    /// Takes the first frame of `queue`, unless it must wait for more.
    pub fn next(
        &mut self,
        queue: &mut Queue,
        can_wait: bool,
        remarks: &mut Remarks,
    ) -> Option<Box<Arrival>> {
        let arrival = queue.front()?;
        self.has_break |= arrival.follows_break;
        self.waited = self.waited.max(arrival.waited);
        let header = &arrival.header;
        if header.kind() == Kind::Message || header.control & unconfirmed::CONTROL_ACK != 0 {
            self.allowed_cycle.note_message();
        }
        if header.kind() == Kind::Cyclic {
            self.pace.note_frame(header, false);
        }
        if !arrival.is_token() || arrival.is_stray {
            return queue.pop_front();
        }
        self.pace.note_frame(header, true);
        self.pace.note_time(arrival.time);
        let turn = match self.previous {
            Some(previous) => self.judge(previous, queue, can_wait, remarks)?,
            None => Turn::default(),
        };
        let mut arrival = queue.pop_front()?;
        arrival.turn = Turn { blur: self.pace.blur, is_broken: self.has_break, ..turn };
        self.note_token(&arrival, remarks);
        Some(arrival)
    }

    fn judge(
        &mut self,
        previous: Token,
        queue: &Queue,
        can_wait: bool,
        remarks: &mut Remarks,
    ) -> Option<Turn> {
        let token = &*queue[0];
        let (sender, elapsed) = (token.header.source, token.time - previous.time);
        let has_turn = previous.to == sender;
        let (turns, usual) = self.usual_time(previous.to, sender);
        if self.burst_tokens > 0 {
            self.burst_tokens -= 1;
            if has_turn && self.burst_share.is_some() {
                self.pace.add_hold(sender, elapsed);
            }
            let ring_time = self.burst_share.filter(|_| !self.has_break).map(|share| share * turns);
            let pause = self.pause_by_rct_alone(previous, token);
            return Some(Turn {
                ring_time,
                hold: self.pace.mean_hold(sender),
                pause,
                is_in_burst: true,
                ..Turn::default()
            });
        }
        if self.has_break {
            return Some(Turn::default());
        }
        let is_hurried = self.pace.is_hurried(sender, elapsed);
        let is_ordinary = self.pace.blur == 0
            && !is_hurried
            && elapsed <= usual + (usual / 2).max(MILLISECOND)
            && if has_turn {
                elapsed <= self.pace.slow_hold(sender)
            } else {
                elapsed <= usual + MILLISECOND
            };
        if is_ordinary {
            if has_turn {
                self.pace.add_hold(sender, elapsed);
            }
            let is_too_quick = self.is_too_quick(previous.to, sender, elapsed);
            return Some(Turn {
                ring_time: Some(elapsed),
                hold: Some(elapsed),
                is_too_quick,
                ..Turn::default()
            });
        }
        let burst = self.burst_after(queue, can_wait)?;
        if is_hurried && has_turn {
            // No step in time came before this burst, so the clock's tick is not known.
            self.pace.note_burst(Micros::MAX, token.time);
        } else if burst.tokens > 0 && !is_hurried {
            self.pace.note_burst(elapsed, token.time);
        }
        Some(self.judge_with_burst(previous, token, &burst, remarks))
    }

    fn judge_with_burst(
        &mut self,
        previous: Token,
        token: &Arrival,
        burst: &Burst,
        remarks: &mut Remarks,
    ) -> Turn {
        let (sender, elapsed) = (token.header.source, token.time - previous.time);
        let (turns, usual) = self.usual_time(previous.to, sender);
        let slack = (burst.worth + burst.shortfall).max(self.pace.blur).max(self.waited);
        let shortest = elapsed.saturating_sub(slack);
        let is_stall = (burst.tokens > 0 || self.waited > 0)
            && slack.min(elapsed) > LONG_STALL + self.pace.blur;
        if is_stall {
            remarks.trouble(token, Trouble::Stall { length: slack.min(elapsed) });
        }
        let may_be_fault = shortest > self.fault_time(previous.to, sender, usual);
        let may_be_round = self
            .pace
            .calm_cycle
            .is_some_and(|cycle| shortest > usual + (cycle * 3 / 5).max(MILLISECOND));
        let pause =
            (may_be_fault || may_be_round).then(|| self.ask_ring(previous, token, burst, slack));
        let is_gap = pause.is_some_and(|pause| {
            pause.ring_says == RingSays::ItDidNot && (may_be_fault || pause.fits_missed_rounds)
        });
        let pause =
            pause.filter(|_| may_be_fault).or_else(|| self.pause_by_rct_alone(previous, token));

        let whole = elapsed + burst.length;
        // What came during a stall may be read in several bursts, and none of them has the time
        // that it took.
        let is_catching_up =
            token.time < self.catching_up_until && whole * 2 < usual * (1 + burst.tokens);
        if is_stall || is_gap {
            self.catching_up_until = token.time + elapsed;
        }
        let is_timed = !is_stall && !is_gap && !is_catching_up;
        let share = match pause {
            Some(_) => (burst.worth * 4 / 5).min(whole / 2) / burst.turns.max(1),
            None => whole / (turns + burst.turns),
        };
        (self.burst_tokens, self.burst_share) = (burst.tokens, is_timed.then_some(share));
        let ring_time = whole - share * burst.turns;
        let is_habit =
            |sent: Sent| sent.paused_in.is_some_and(|round| round + HABIT_ROUNDS >= self.rounds);
        let is_own_time = pause.is_none_or(|pause| {
            pause.ring_says == RingSays::ItHappened || self.last_sent(sender).is_some_and(is_habit)
        });
        if previous.to == sender && is_timed && is_own_time {
            self.pace.add_hold(sender, elapsed);
        }
        let hold = if self.pace.blur == 0 || pause.is_some() {
            Some(ring_time)
        } else {
            self.pace.mean_hold(sender)
        };
        Turn {
            ring_time: is_timed.then_some(ring_time),
            hold: hold.filter(|_| is_timed),
            pause,
            is_in_burst: burst.tokens > 0,
            is_too_quick: burst.tokens == 0 && self.is_too_quick(previous.to, sender, elapsed),
            ..Turn::default()
        }
    }

    /// Gives how many turns lie between a token to `holder` and one from `sender`, and how long
    /// they usually take.
    fn usual_time(&self, holder: u8, sender: u8) -> (u64, Micros) {
        let own = (1, self.pace.usual_hold(sender));
        self.pace
            .unheard(holder, sender)
            .fold(own, |(turns, time), node| (turns + 1, time + self.pace.usual_hold(node)))
    }

    fn is_too_quick(&self, holder: u8, sender: u8, elapsed: Micros) -> bool {
        let quick = |node: u8| self.pace.usual_hold(node).min(self.pace.plausible_hold(node));
        holder != sender
            && self.pace.blur == 0
            && self.pace.calm_cycle.is_some()
            && elapsed * 2
                < self.pace.unheard(holder, sender).map(quick).sum::<Micros>() + quick(sender) / 2
    }

    /// Gives the time past which the sender was slow, or the holder's watchdog may have run out.
    fn fault_time(&self, holder: u8, sender: u8, usual: Micros) -> Micros {
        if holder == sender {
            return self.pace.slow_hold(sender);
        }
        let watchdog = self.pace.watchdog(holder).or(self.pace.watchdog(sender)).unwrap_or(0);
        usual + (watchdog.saturating_sub(self.pace.usual_hold(holder)) / 2).max(MILLISECOND)
    }

    fn ask_ring(
        &mut self,
        previous: Token,
        token: &Arrival,
        burst: &Burst,
        slack: Micros,
    ) -> Pause {
        let (sender, elapsed) = (token.header.source, token.time - previous.time);
        let ordinary =
            |node: u8| self.pace.usual_hold(node).min(2 * self.pace.plausible_hold(node));
        let ordinary =
            self.pace.unheard(previous.to, sender).map(ordinary).sum::<Micros>() + ordinary(sender);
        let excess = elapsed.saturating_sub(ordinary);
        let round = match self.last_sent(sender) {
            Some(sent) if sent.round + 1 >= self.rounds + u64::from(sender <= previous.from) => {
                token.time - sent.stamp
            }
            _ => self.pace.calm_cycle.unwrap_or(ordinary) + excess,
        };
        let measured = Measured {
            round,
            calm_round: self.pace.calm_cycle,
            excess: excess.saturating_sub(slack),
            slack,
        };
        let ring_says =
            self.allowed_cycle.ask(&measured, [&token.header].into_iter().chain(&burst.next));
        let fits = |cycle: Micros| {
            let rest = (excess + cycle / 2) % cycle.max(1);
            rest.abs_diff(cycle / 2) <= cycle / 10 + excess / 40 + slack
        };
        Pause {
            shortest: elapsed.saturating_sub(slack),
            longest: elapsed + self.pace.blur,
            ring_says,
            fits_missed_rounds: self.pace.calm_cycle.is_some_and(fits),
        }
    }

    /// Finds a lost token that the stamps are too coarse to show: a turn is missing, and RCT rises
    /// by the holder's watchdog time just then.
    fn pause_by_rct_alone(&self, previous: Token, token: &Arrival) -> Option<Pause> {
        let (holder, sender) = (previous.to, token.header.source);
        let length = self.allowed_cycle.rise(&token.header) + self.usual_time(holder, sender).1;
        let is_explained =
            self.previous_rct_rose || self.paused_in.is_some_and(|round| round + 1 >= self.rounds);
        let is_lost = holder != sender
            && self.pace.blur > 0
            && !is_explained
            && length >= self.pace.watchdog(holder)?;
        (is_lost && self.allowed_cycle.rise(&token.header) * 2 > self.pace.watchdog(holder)?)
            .then_some(Pause {
                shortest: length,
                longest: length + MILLISECOND,
                ring_says: RingSays::ItHappened,
                fits_missed_rounds: false,
            })
    }

    /// Measures the burst after the first token of `queue`. Gives `None` if its end has not come
    /// yet.
    fn burst_after(&mut self, queue: &Queue, can_wait: bool) -> Option<Burst> {
        if can_wait && queue.len() < self.awaited {
            return None;
        }
        let (mut burst, mut last) = (Burst::default(), &queue[0]);
        for token in queue.iter().skip(1).filter(|arrival| arrival.is_token() && !arrival.is_stray)
        {
            let (sender, elapsed) = (token.header.source, token.time - last.time);
            let (turns, usual) = self.usual_time(last.header.destination, sender);
            if burst.tokens == 0 && sender == last.header.destination {
                burst.next = Some(token.header);
            }
            if !self.pace.is_hurried(sender, elapsed)
                && (burst.tokens == 0 || elapsed > burst.length / burst.tokens * 2)
            {
                burst.shortfall = usual.saturating_sub(elapsed);
                self.awaited = 0;
                return Some(burst);
            }
            burst.tokens += 1;
            burst.turns += turns;
            // A guess at a node's pace may be too low, and that must not leave a stall looking like
            // a pause.
            burst.worth +=
                if self.pace.mean_hold(sender).is_some() { usual * 5 / 4 } else { usual * 2 };
            burst.length += elapsed;
            last = token;
        }
        let must_wait = can_wait && queue.len() < LONGEST_BURST;
        // The burst is looked at again only after a good part more has come, so that a long one
        // does not take quadratic time.
        self.awaited = if must_wait { queue.len() + queue.len() / 16 + 1 } else { 0 };
        (!must_wait).then_some(burst)
    }

    fn last_sent(&self, node: u8) -> Option<Sent> {
        *self.sent.get(usize::from(node))?
    }

    fn note_token(&mut self, token: &Arrival, remarks: &mut Remarks) {
        let (header, turn) = (&token.header, token.turn);
        let wraps = self.previous.is_some_and(|previous| header.source <= previous.from);
        self.rounds += u64::from(wraps);
        self.tokens += 1;
        [header.source, header.destination]
            .into_iter()
            .for_each(|node| self.senders.1.set(node, true));
        self.ring_time += turn.ring_time.unwrap_or(0);
        if turn.ring_time.is_none() {
            self.untimed_in = self.rounds;
        }
        if let Some(pause) = turn.pause {
            self.paused_in = Some(self.rounds);
            self.confirmed_in = (pause.ring_says == RingSays::ItHappened)
                .then_some(self.rounds)
                .or(self.confirmed_in);
        }
        let last = self.last_sent(header.source);
        if wraps {
            self.end_round(header, last);
        }
        if turn.blur > 0 || turn.is_broken {
            self.notice_hidden_pause(token, remarks);
        } else {
            self.previous_rct_rose = false;
        }
        let paused_in = turn.pause.map(|_| self.rounds).or(last.and_then(|sent| sent.paused_in));
        self.sent.resize(256, None);
        self.sent[usize::from(header.source)] = Some(Sent {
            round: self.rounds,
            tokens: self.tokens,
            stamp: token.time,
            ring_time: self.ring_time,
            paused_in,
        });
        self.allowed_cycle.note_token(header);
        self.previous =
            Some(Token { from: header.source, to: header.destination, time: token.time });
        (self.has_break, self.waited) = (false, 0);
    }

    fn end_round(&mut self, token: &Header, last: Option<Sent>) {
        let whole = last.filter(|sent| {
            sent.round + 1 == self.rounds && (self.untimed_in < sent.round || sent.round == 0)
        });
        let measured = whole.map(|sent| self.ring_time - sent.ring_time);
        self.allowed_cycle.note_round(token, measured);
        let (earlier, recent) = &mut self.senders;
        self.pace.set_ring_size(earlier.union(*recent).len() as u64);
        if self.rounds.is_multiple_of(SENDER_ROUNDS) {
            *earlier = std::mem::take(recent);
        }
        // A copy that was taken for a real token makes a round of a few turns, which must not pass
        // for the cycle.
        let is_whole =
            last.is_some_and(|sent| (self.tokens - sent.tokens) * 4 >= self.pace.ring_size * 3);
        let is_calm = is_whole && self.paused_in.is_none_or(|paused| paused + 1 < self.rounds);
        if let Some(round) = measured.filter(|_| is_calm) {
            self.pace.add_calm_round(round);
        }
    }

    /// RCT may show a pause that the stamps are too coarse to place.
    fn notice_hidden_pause(&mut self, token: &Arrival, remarks: &mut Remarks) {
        let rise = self.allowed_cycle.rise(&token.header);
        self.previous_rct_rose =
            rise > 3 * MILLISECOND && rise * 3 > token.header.params.watchdog_micros();
        if self.previous_rct_rose && self.confirmed_in.is_none_or(|round| round + 2 < self.rounds) {
            self.confirmed_in = Some(self.rounds);
            remarks.trouble(token, Trouble::HiddenPause { length: rise });
        }
    }
}
