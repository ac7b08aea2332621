//! The ring's own clock. Each node announces 1.2 times its last round as the allowed cycle time,
//! RCT, so a pause that really happened shows there, whatever this PC's clock says. Not every
//! device keeps to that, so RCT counts only where it has been seen to follow the cycle, or rises
//! just when it should.

use super::turn::RingSays;
use crate::base::time::{MILLISECOND, Micros};
use crate::flnet::wire::Header;

/// RCT is rounded up to whole milliseconds.
const ROUNDING: Micros = 1500;
const TRUST_NEEDED: i8 = 2;
const MOST_TRUST: i8 = 8;
const LEAST_TRUST: i8 = -4;

pub struct AllowedCycle {
    /// This is what each node announced last.
    announced: Box<[u16; 256]>,
    /// The trust rises with each round whose RCT was right, and falls with each whose RCT was not.
    trust: i8,
    /// A round with a message leaves RCT as it was, so it says nothing for this many rounds more.
    mute_rounds: u8,
}

/// A pause as this PC measured it.
pub struct Measured {
    /// This is the length of the round that the pause was part of.
    pub round: Micros,
    /// A round with no pause takes this long, if there have been any.
    pub calm_round: Option<Micros>,
    /// The pause was at least this much longer than an ordinary turn.
    pub excess: Micros,
    /// The time stamps may be off by this much.
    pub slack: Micros,
}

fn round_of(allowed_ms: u16) -> Micros {
    Micros::from(allowed_ms) * MILLISECOND * 10 / 12
}

impl Default for AllowedCycle {
    fn default() -> Self {
        Self { announced: Box::new([0; 256]), trust: 0, mute_rounds: 0 }
    }
}

impl AllowedCycle {
    pub fn follows(&self) -> bool {
        self.trust >= TRUST_NEEDED
    }

    pub fn note_token(&mut self, token: &Header) {
        self.announced[usize::from(token.source)] = token.allowed_cycle_ms;
    }

    pub fn note_message(&mut self) {
        self.mute_rounds = 3;
    }

    /// Notes that a round has ended with this token. It took `measured`, if that is known.
    pub fn note_round(&mut self, token: &Header, measured: Option<Micros>) {
        self.mute_rounds = self.mute_rounds.saturating_sub(1);
        if let Some(measured) = measured.filter(|_| self.mute_rounds == 0) {
            let is_right =
                round_of(token.allowed_cycle_ms).abs_diff(measured) <= measured / 4 + ROUNDING;
            self.change_trust(if is_right { 1 } else { -1 });
        }
    }

    fn change_trust(&mut self, by: i8) {
        self.trust = (self.trust + by).clamp(LEAST_TRUST, MOST_TRUST);
    }

    /// Gives by how much the sender's last round was longer than its round before.
    pub fn rise(&self, token: &Header) -> Micros {
        match self.announced[usize::from(token.source)] {
            0 => 0,
            before => round_of(token.allowed_cycle_ms).saturating_sub(round_of(before)),
        }
    }

    /// Asks the tokens just after a pause. A node may work out its RCT before its own turn, so the
    /// next one is asked too.
    pub fn ask<'a>(
        &mut self,
        pause: &Measured,
        tokens: impl Iterator<Item = &'a Header> + Clone,
    ) -> RingSays {
        let tolerance = pause.slack + pause.excess / 3 + ROUNDING;
        // An RCT that has not changed shows a pause only if the same round without it would look
        // different.
        let can_tell_by_size = self.follows() && pause.excess > 2 * pause.slack.max(ROUNDING);
        let confirms = |token: &Header| {
            let round = round_of(token.allowed_cycle_ms);
            let has_risen = self.rise(token) > (pause.excess / 2).max(ROUNDING);
            let is_long = pause.calm_round.is_none_or(|calm| round >= calm + pause.excess / 2);
            let fits_by_size = can_tell_by_size && is_long && round <= pause.round + tolerance;
            round + tolerance >= pause.round && (has_risen || fits_by_size)
        };
        let is_too_short =
            |token: &Header| round_of(token.allowed_cycle_ms) + tolerance < pause.round;
        if tokens.clone().any(confirms) {
            RingSays::ItHappened
        } else if self.follows() && self.mute_rounds == 0 && { tokens }.all(is_too_short) {
            // An RCT that denies one pause after another is more likely fixed than right.
            self.change_trust(-1);
            RingSays::ItDidNot
        } else {
            RingSays::Nothing
        }
    }
}
