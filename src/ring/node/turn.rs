//! Life in the ring: waiting for the token, and the frames of a turn.

use std::collections::VecDeque;

use super::{Node, Phase};
use crate::ring::{MILLISECOND, Micros, STRIKES, passes_over};
use crate::wire::flnet::{Area, Header, MAX_DATA, Version, bytes_from_words, tcd};

#[derive(Default)]
pub(super) struct Turn {
    /// Frames of this turn still to send, but for the token's destination.
    frames: VecDeque<(Header, Vec<u8>)>,
    previous_start: Option<Micros>,
    /// Times running that the token went past us.
    pub skipped: u8,
    /// Times running that we held the token past our own watchdog.
    overruns: u8,
    pub allowed_cycle_ms: u16,
}

impl Node {
    pub(super) fn await_token(&mut self, now: Micros, holder: u8) {
        self.enter(Phase::Member, now + self.members.patience(holder));
    }

    pub(super) fn token_in_ring(&mut self, now: Micros, token: &Header, version: Version) {
        if version != self.config.version {
            return;
        }
        let own = self.config.number;
        self.members.heard(token.source, token.params);
        if matches!(self.phase, Phase::Holding { .. }) {
            // Of two tokens, the one addressed to the lower node survives.
            if token.destination < own {
                self.await_token(now, token.destination);
            }
        } else if token.destination == own {
            self.turn.skipped = 0;
            self.begin_turn(now);
        } else {
            self.turn.skipped += u8::from(passes_over(token.source, token.destination, own));
            if self.turn.skipped >= STRIKES {
                self.restart(now);
            } else {
                self.await_token(now, token.destination);
            }
        }
    }

    pub(super) fn begin_turn(&mut self, now: Micros) {
        self.members.end_round();
        if self.members.is_alone() {
            return self.restart(now);
        }
        if let Some(previous) = self.turn.previous_start.replace(now) {
            let allowed = (now.saturating_sub(previous) * 12 / 10).div_ceil(MILLISECOND);
            self.turn.allowed_cycle_ms = allowed.try_into().unwrap_or(u16::MAX);
        }
        self.turn.frames.clear();
        let work = self.config.pace.work(self.announced().words());
        self.hold(now, now + work.max(self.members.frame_interval()));
    }

    /// Keeps the token until `next_frame`, or until our watchdog takes it away.
    fn hold(&mut self, since: Micros, next_frame: Micros) {
        self.enter(Phase::Holding { since }, next_frame.min(since + self.config.params.watchdog_micros()));
    }

    pub(super) fn continue_turn(&mut self, now: Micros, since: Micros) {
        let successor = self.members.successor();
        if now >= since + self.config.params.watchdog_micros() {
            // The next node is reissuing the token by now; ours would be a second one.
            self.turn.overruns += 1;
            return if self.turn.overruns >= STRIKES { self.restart(now) } else { self.await_token(now, successor) };
        }
        if self.turn.frames.is_empty() {
            self.plan_frames();
        }
        while let Some((mut header, payload)) = self.turn.frames.pop_front() {
            if header.tcd == tcd::TOKEN {
                header.destination = successor;
            }
            self.outbox.push_back(header.emit(&payload));
            // The manual's formulas give a Version 2 token no interval of its own.
            let bare_token_follows = self.config.version == Version::V2 && self.turn.frames.len() == 1;
            if !self.turn.frames.is_empty() && !bare_token_follows {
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
        let mut chunks = data.chunks(MAX_DATA);
        for fragment in 1..=fragments {
            let carries_token = fragment == fragments && self.config.version == Version::V1;
            let header = self.header(if carries_token { tcd::TOKEN } else { tcd::CYCLIC }, data.len());
            self.turn
                .frames
                .push_back((Header { fragment, fragments, ..header }, chunks.next().unwrap_or_default().to_vec()));
        }
        if self.config.version == Version::V2 {
            self.turn.frames.push_back((self.header(tcd::TOKEN, 0), Vec::new()));
        }
    }
}
