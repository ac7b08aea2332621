//! How long each node holds the token, and whether that makes it slow.

use super::{Episode, Observer, What};
use crate::base::time::{Micros, Moment, SECOND};
use crate::flnet::listening::{RingSays, Trouble, Turn, slow_hold};

/// It takes this much evidence to call a node slow. The weights below are what one long turn adds
/// to it.
const PROOF: u32 = 12;
/// The ring's own RCT shows the turn.
const CONFIRMED: u32 = 6;
/// RCT does not show the turn, but no trouble with the listening would look like this.
const LIKELY: u32 = 4;
/// A gap in the listening would look the same, so such turns count only while they keep coming.
const POSSIBLE: u32 = 1;
const POSSIBLE_WITHIN_ROUNDS: u64 = 16;
const MEMORY: Micros = 600 * SECOND;

#[derive(Clone, Default)]
pub struct Track {
    /// This is the evidence of its long turns, with the time of the latest.
    evidence: (u32, Moment),
    /// This is the evidence of the long turns that are merely possible, with the round of the
    /// latest.
    weak_evidence: (u32, u64),
    /// These doubts were recorded for its long turns. They go once the node is named as slow.
    doubts: Vec<Trouble>,
    latest_pause: Micros,
    suspected: Episode,
    named: Episode,
}

impl Track {
    pub fn is_suspect(&self, now: Moment) -> bool {
        self.suspected.goes_on(now)
    }

    /// Adds evidence, and tells whether it now amounts to proof.
    fn add(&mut self, weight: u32, now: Moment, round: u64) -> bool {
        if now.since(self.evidence.1) > MEMORY {
            self.evidence.0 = 0;
        }
        if round > self.weak_evidence.1 + POSSIBLE_WITHIN_ROUNDS {
            self.weak_evidence.0 = 0;
        }
        match weight {
            POSSIBLE => self.weak_evidence = ((self.weak_evidence.0 + weight).min(PROOF), round),
            _ => self.evidence = ((self.evidence.0 + weight).min(PROOF), now),
        }
        self.suspected.begins(now);
        self.evidence.0 + self.weak_evidence.0 >= PROOF
    }
}

impl Observer {
    /// Judges the hold of a node that has passed the token on. Tells whether the time that it took
    /// was real.
    pub(super) fn judge_hold(&mut self, number: u8, turn: &Turn) -> bool {
        let (now, round, interval) = (self.view.now, self.view.rounds, self.view.frame_interval);
        let has_late_copies = self.hears_late_copies();
        let track = &mut self.tracks[usize::from(number)].holds;
        let Some(node) = self.view.heard_mut(number).filter(|_| !self.passage.has_no_times) else {
            return turn.pause.is_none();
        };
        node.slow = node.slow && track.named.goes_on(now);
        let Some(pause) = turn.pause else {
            let Some(hold) = turn.hold else { return true };
            node.hold.add(hold);
            // On a coarse clock no single turn may be long enough to tell, but their mean is.
            let limit = if turn.blur > 0 { slow_hold(&node.params, interval) } else { Micros::MAX };
            if hold > limit && hold > turn.blur * 3 / 2 && track.add(POSSIBLE, now, round) {
                self.name_slow(number, hold);
            }
            return true;
        };
        let watchdog = node.params.watchdog_micros();
        let has_gaps = self.passage.gap.goes_on(now);
        // Gaps in the listening would not keep to one node and one length.
        let earlier = std::mem::replace(&mut track.latest_pause, pause.shortest);
        let is_as_before = earlier.abs_diff(pause.shortest) < pause.shortest / 20;
        let weight = match pause.ring_says {
            RingSays::ItHappened
                if pause.shortest >= watchdog && !self.passage.loss.goes_on(now) =>
            {
                PROOF
            }
            RingSays::ItHappened => CONFIRMED,
            // Real frames that were taken for late copies leave just such a pause.
            _ if has_late_copies => 0,
            // The burst after a stall may be worth more than it seems.
            RingSays::Nothing if turn.is_in_burst => POSSIBLE,
            RingSays::Nothing
                if (is_as_before || !pause.fits_missed_rounds)
                    && !has_gaps
                    && pause.shortest < 2 * watchdog =>
            {
                LIKELY
            }
            RingSays::Nothing => POSSIBLE,
            RingSays::ItDidNot if !pause.fits_missed_rounds => POSSIBLE,
            RingSays::ItDidNot => 0,
        };
        let is_proven = weight > 0 && track.add(weight, now, round);
        let hold = turn.hold.unwrap_or(pause.shortest);
        if is_proven || pause.ring_says == RingSays::ItHappened {
            node.hold.add(hold);
        }
        if is_proven {
            self.name_slow(number, hold);
        } else {
            let doubt = self.doubt_pause(pause, pause.shortest >= 2 * watchdog || weight == 0);
            let doubts = &mut self.track_mut(number).holds.doubts;
            doubts.extend((doubts.len() < PROOF as usize && weight > 0).then_some(doubt));
        }
        is_proven || pause.ring_says == RingSays::ItHappened
    }

    pub(super) fn name_slow(&mut self, number: u8, hold: Micros) {
        let Some(node) = self.view.heard_mut(number) else { return };
        node.slow = true;
        let watchdog = node.params.watchdog_micros();
        for doubt in std::mem::take(&mut self.track_mut(number).holds.doubts) {
            self.view.fold(None, What::Listening(doubt));
        }
        let begins = self.tracks[usize::from(number)].holds.named.begins(self.view.now);
        self.record_lasting(self.event(Some(number), What::Slow { hold, watchdog }), begins);
    }
}
