//! How a node gets into a ring: by forming a new one, or by asking a running one.

use super::post::Post;
use super::turn::Turn;
use super::{Barred, Node, Phase};
use crate::base::time::{MILLISECOND, Micros, Moment};
use crate::flnet::members::Members;
use crate::flnet::wire::log::Counter;
use crate::flnet::wire::{Header, Version, tcd, unconfirmed};
use crate::flnet::{STRIKES, passes_over};

const LISTEN: Micros = 3000 * MILLISECOND;
const GATHER_REQUESTS: Micros = 1200 * MILLISECOND;
/// Each node number has a slot of its own, so that triggers and requests do not collide.
const SLOT: Micros = 4 * MILLISECOND;
const ROUNDS_TO_WATCH: u8 = 3;

impl Node {
    /// Leaves the ring, if in one, and starts again from listening.
    pub(super) fn restart(&mut self, now: Moment) {
        self.sequence_version = self.sequence_version.wrapping_add(1).max(1);
        self.forget_ring();
        self.post = Post::default();
        self.log.count(Counter::WAITS);
        self.enter(Phase::Listening, now + LISTEN);
    }

    /// Makes a guest stay out for this reason. Any other node starts again.
    pub(super) fn give_up(&mut self, now: Moment, reason: Barred) {
        if self.guest.is_some() { self.bar(reason) } else { self.restart(now) }
    }

    fn forget_ring(&mut self) {
        self.overlapping = false;
        self.members = Members::new(self.config.number, self.config.params);
        self.turn = Turn::default();
    }

    fn request_delay(&self) -> Micros {
        Micros::from(self.config.number) * SLOT
    }

    fn await_trigger_slot(&mut self, now: Moment) {
        if self.guest.is_some() {
            return self.bar(Barred::NoRing);
        }
        self.enter(Phase::Triggering, now + Micros::from(self.config.number % 8) * SLOT);
    }

    fn begin_forming(&mut self, now: Moment, version: Version) {
        self.forget_ring();
        self.enter(
            Phase::Forming { ends: now + GATHER_REQUESTS, requested: false, version },
            now + self.request_delay(),
        );
    }

    fn announce(&mut self, tcd: u16) {
        let identity = self.config.identity.emit();
        self.send(&self.header(tcd, identity.len()), &identity);
    }

    /// Notes a node that was there first. Its areas win over ours.
    fn defer_to(&mut self, header: &Header) {
        self.overlapping |= self.config.params.overlap(&header.params).is_some();
        self.members.heard(header);
    }

    /// Version 2 nodes check the ring's version and stay out. Version 1 has no such check: it asks,
    /// and is ignored.
    fn refuses(&mut self, ring: Version) -> bool {
        let refuses =
            self.config.version == Version::V2 && ring == Version::V1 && self.guest.is_none();
        if refuses {
            self.bar(Barred::WrongVersion);
        }
        refuses
    }

    pub(super) fn joining_timeout(&mut self, now: Moment) {
        match self.phase {
            Phase::Listening => self.await_trigger_slot(now),
            Phase::Triggering => {
                self.announce(tcd::TRIGGER);
                self.begin_forming(now, self.config.version);
            }
            Phase::Forming { ends, requested: false, version } => {
                self.announce(tcd::PARTICIPATION);
                self.enter(Phase::Forming { ends, requested: true, version }, ends);
            }
            Phase::Forming { version, .. } if version != self.config.version => self.restart(now),
            Phase::Forming { .. } if self.members.is_alone() => self.await_trigger_slot(now),
            Phase::Forming { .. } => match self.members.set().iter().next() {
                Some(lowest) if lowest != self.config.number => self.await_token(now, lowest),
                _ => self.begin_turn(now),
            },
            Phase::Watching { .. } => self.enter(Phase::Requesting, now + self.request_delay()),
            Phase::Requesting => {
                self.announce(tcd::PARTICIPATION);
                self.enter(Phase::Requested, now + LISTEN);
            }
            // The ring fell silent before it took us in.
            _ => self.give_up(now, Barred::NotTakenIn),
        }
    }

    pub(super) fn handle_trigger(&mut self, now: Moment, header: &Header) {
        let version = unconfirmed::version_by_mode(header.mode);
        if matches!(self.phase, Phase::Listening | Phase::Triggering) && !self.refuses(version) {
            self.copy_ring(header, version);
            self.begin_forming(now, version);
        }
    }

    pub(super) fn handle_request(&mut self, header: &Header) {
        if unconfirmed::version_by_mode(header.mode) != unconfirmed::version_by_mode(self.mode()) {
            return;
        }
        match self.phase {
            Phase::Listening | Phase::Triggering => {}
            Phase::Forming { requested: false, .. }
            | Phase::Watching { .. }
            | Phase::Requesting => self.defer_to(header),
            _ => self.members.heard(header),
        }
    }

    pub(super) fn token_while_joining(&mut self, now: Moment, token: &Header, version: Version) {
        if self.refuses(version) {
            return;
        }
        let own = self.config.number;
        match self.phase {
            // Clocks differ, so the first token may come just before our own wait ends.
            Phase::Forming { requested: true, .. } if self.members.set().contains(token.source) => {
                self.token_in_ring(now, token, version);
            }
            Phase::Requested if token.destination == own => self.token_in_ring(now, token, version),
            Phase::Requested => {
                self.members.heard(token);
                self.deadline = Some(now + LISTEN);
                self.turn.skipped += u8::from(passes_over(token.source, token.destination, own));
                if self.turn.skipped >= STRIKES {
                    self.give_up(now, Barred::NotTakenIn);
                }
            }
            Phase::Requesting => self.defer_to(token),
            Phase::Watching { first, previous, rounds } => {
                self.defer_to(token);
                let rounds = rounds
                    + u8::from(token.source == first || passes_over(previous, token.source, first));
                self.phase = Phase::Watching { first, previous: token.source, rounds };
                if rounds >= ROUNDS_TO_WATCH {
                    self.enter(Phase::Requesting, now + self.request_delay());
                }
            }
            _ => {
                self.forget_ring();
                self.defer_to(token);
                self.enter(
                    Phase::Watching { first: token.source, previous: token.source, rounds: 0 },
                    now + LISTEN,
                );
            }
        }
    }
}
