//! Life in the ring: waiting for the token, and the frames of a turn.

use std::collections::VecDeque;

use super::{Barred, Node, Phase};
use crate::base::time::{MILLISECOND, Micros, Moment, SECOND};
use crate::base::words::bytes_from_words;
use crate::flnet::wire::log::Counter;
use crate::flnet::wire::parameters::Cycles;
use crate::flnet::wire::{Area, Header, MAX_DATA, Version, tcd, unconfirmed};
use crate::flnet::{STRIKES, passes_over};

#[derive(Default)]
pub(super) struct Turn {
    /// These frames of the turn are still to be sent. The token's destination is filled in when it
    /// is sent.
    frames: VecDeque<(Header, Vec<u8>)>,
    previous_start: Option<Moment>,
    /// The token has gone past us this many times in a row.
    pub skipped: u8,
    /// We have held the token past our own watchdog this many times in a row.
    overruns: u8,
    pub allowed_cycle_ms: u16,
    /// This tells whether the round so far has had a message.
    pub saw_message: bool,
    message_comes_first: bool,
}

impl Node {
    pub(super) fn await_token(&mut self, now: Moment, holder: u8) {
        // A guest makes no tokens: it leaves that to the next node, and its timer only notices a
        // dead ring.
        let grace = if self.guest.is_some() { SECOND } else { 0 };
        self.enter(Phase::Member, now + self.members.patience(holder) + grace);
    }

    /// Tells whether this many failures in a row put the node out. A guest is out after the first.
    fn is_struck_out(&self, times: u8) -> bool {
        times >= if self.guest.is_some() { 1 } else { STRIKES }
    }

    pub(super) fn token_in_ring(&mut self, now: Moment, token: &Header, version: Version) {
        if version != self.config.version && self.guest.is_none() {
            return;
        }
        let own = self.config.number;
        self.members.heard(token);
        if matches!(self.phase, Phase::Holding { .. }) {
            self.log.count(Counter::SECOND_TOKENS);
            // Of two tokens, the one addressed to the lower node survives.
            if token.destination < own {
                self.log.count(Counter::TOKENS_DISCARDED);
                self.await_token(now, token.destination);
            }
        } else if token.destination == own {
            self.turn.skipped = 0;
            self.log.count(Counter::TOKENS_RECEIVED);
            self.begin_turn(now);
        } else {
            self.turn.skipped += u8::from(passes_over(token.source, token.destination, own));
            if self.is_struck_out(self.turn.skipped) {
                self.log.count(Counter::LEFT_SKIPPED);
                self.give_up(now, Barred::Skipped);
            } else {
                self.await_token(now, token.destination);
            }
        }
    }

    /// Reissues the token, once the watchdogs of all nodes before us have run out. A guest leaves
    /// instead.
    pub(super) fn reissue(&mut self, now: Moment) {
        if let Some(guest) = &self.guest {
            return self.bar(Barred::TokensLost(
                guest.holder.map_or(0, |(holder, _)| self.suspect(holder)),
            ));
        }
        self.log.count(Counter::WATCHDOG_TIMEOUTS);
        self.log.count(Counter::TOKENS_REISSUED);
        self.begin_turn(now);
    }

    pub(super) fn begin_turn(&mut self, now: Moment) {
        let dropped = self.members.end_round();
        self.log.add(Counter::OTHERS_LEFT, dropped as u32);
        if self.members.is_alone() {
            return self.give_up(now, Barred::NoRing);
        }
        let has_room = self.time_round(now);
        let (interval, cyclic_wait) = (self.members.frame_interval(), self.wait_before_cyclic());
        let rest_of_turn = cyclic_wait + (self.announced().frames() as Micros - 1) * interval;
        let message_wait = self
            .message_due(now)
            .map(|words| self.config.pace.message_work(words).max(interval))
            .filter(|wait| has_room && wait + rest_of_turn < self.config.params.watchdog_micros());
        self.turn.frames.clear();
        self.turn.message_comes_first = message_wait.is_some();
        self.hold(now, now + message_wait.unwrap_or(cyclic_wait));
    }

    fn wait_before_cyclic(&self) -> Micros {
        self.config.pace.work(self.announced().words()).max(self.members.frame_interval())
    }

    /// Measures the round that has just ended, and tells whether it leaves room for a message.
    fn time_round(&mut self, now: Moment) -> bool {
        let Some(previous) = self.turn.previous_start.replace(now) else {
            self.log.count(Counter::JOINS);
            return false;
        };
        let round = now.since(previous);
        let millis = |micros: Micros| micros.div_ceil(MILLISECOND).try_into().unwrap_or(u16::MAX);
        let (ms, cycles) =
            (millis(round), self.cycles.unwrap_or(Cycles { now: 0, max: 0, min: u16::MAX }));
        self.cycles = Some(Cycles { now: ms, max: cycles.max.max(ms), min: cycles.min.min(ms) });
        if !std::mem::take(&mut self.turn.saw_message) || self.turn.allowed_cycle_ms == 0 {
            self.turn.allowed_cycle_ms = millis(round * 12 / 10);
        }
        round < Micros::from(self.turn.allowed_cycle_ms) * MILLISECOND
    }

    /// Keeps the token until `next_frame`, or until our watchdog takes it away.
    fn hold(&mut self, since: Moment, next_frame: Moment) {
        self.enter(Phase::Holding { since }, next_frame.min(self.watchdog_ends(since)));
    }

    fn watchdog_ends(&self, since: Moment) -> Moment {
        if self.minds_watchdog {
            since + self.config.params.watchdog_micros()
        } else {
            Moment::NEVER
        }
    }

    pub(super) fn continue_turn(&mut self, now: Moment, since: Moment) {
        let successor = self.members.successor();
        if now >= self.watchdog_ends(since) {
            // The next node is reissuing the token by now; ours would be a second one.
            self.turn.overruns += 1;
            self.log.count(Counter::HOLD_TIMEOUTS);
            if !self.is_struck_out(self.turn.overruns) {
                return self.await_token(now, successor);
            }
            self.log.count(Counter::LEFT_LATE);
            return self.give_up(now, Barred::TooSlow);
        }
        if std::mem::take(&mut self.turn.message_comes_first) {
            self.send_message(now);
            return self.hold(since, now + self.wait_before_cyclic());
        }
        if self.turn.frames.is_empty() {
            self.plan_frames();
        }
        while let Some((mut header, payload)) = self.turn.frames.pop_front() {
            if header.tcd == tcd::TOKEN {
                header.destination = successor;
            }
            self.log.count(if header.tcd == tcd::TOKEN {
                Counter::TOKENS_SENT
            } else {
                Counter::CYCLIC_SENT
            });
            self.send(&header, &payload);
            // The manual's formulas give a Version 2 token no interval of its own. A guest keeps
            // it, to be safe.
            let token_follows_at_once = self.config.version == Version::V2
                && self.turn.frames.len() == 1
                && (self.guest.is_none() || self.members.frame_interval() == 0);
            if !self.turn.frames.is_empty() && !token_follows_at_once {
                return self.hold(since, now + self.members.frame_interval());
            }
        }
        self.turn.overruns = 0;
        self.await_token(now, successor);
    }

    /// Copies all our data at once, so that every fragment is of the same moment.
    fn plan_frames(&mut self) {
        let params = self.announced();
        let data: Vec<u8> = Area::BOTH
            .into_iter()
            .flat_map(|area| bytes_from_words(self.memory.words(area, params.areas[area.index()])))
            .collect();
        let fragments = params.frames() as u8;
        let acks = self.take_acks();
        let mut chunks = data.chunks(MAX_DATA);
        for fragment in 1..=fragments {
            let carries_token = fragment == fragments && self.config.version == Version::V1;
            let header = self.header(
                if carries_token { tcd::TOKEN } else { tcd::CYCLIC },
                acks.len() + data.len(),
            );
            let acks: &[u8] = if fragment == fragments { &acks } else { &[] };
            let control =
                header.control | if acks.is_empty() { 0 } else { unconfirmed::CONTROL_ACK };
            let payload = [acks, chunks.next().unwrap_or_default()].concat();
            self.turn
                .frames
                .push_back((Header { fragment, fragments, control, ..header }, payload));
        }
        if self.config.version == Version::V2 {
            self.turn.frames.push_back((self.header(tcd::TOKEN, 0), Vec::new()));
        }
    }
}
