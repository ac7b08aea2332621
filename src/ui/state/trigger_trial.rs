//! The project's triggers, tried on all the past that is shown. A trigger that has just been typed
//! so shows at once when it would have fired.

use std::sync::Arc;

use super::timeline::{BYTES_A_FRAME, Timeline};
use crate::base::i18n::Msg;
use crate::base::time::{Micros, Moment};
use crate::history::signals::triggers::{Outcome, Triggers, Verdict};
use crate::project::catalogue::Catalogue;
use crate::project::rule::Rule;
use crate::project::trigger::{Trigger, TriggerPart};

/// Each trigger keeps at least this many of its latest firings and times.
const KEPT: usize = 10_000;

#[derive(Default)]
pub struct Results {
    pub fired: u64,
    /// Each firing has its time, and the value of the trigger's signal.
    pub firings: Vec<(Moment, u64)>,
    pub answer_times: Vec<Micros>,
    pub answered_before: u64,
    pub unjudged: u64,
}

#[derive(Default)]
pub struct TriggerTrial {
    of: Option<(Arc<Vec<Trigger>>, Arc<Catalogue>)>,
    timeline: Option<Timeline>,
    triggers: Triggers,
    /// Each of the project's triggers has its rule's index, or its mistake.
    pub rows: Vec<Result<usize, (TriggerPart, Msg)>>,
    pub results: Vec<Results>,
}

fn keep<T>(kept: &mut Vec<T>, latest: T) {
    if kept.len() == 2 * KEPT {
        kept.drain(..KEPT);
    }
    kept.push(latest);
}

impl TriggerTrial {
    pub fn rules(&self) -> &[Rule] {
        &self.triggers.rules
    }

    pub fn is_heard(&self, rule: usize) -> bool {
        self.triggers.is_heard(rule)
    }

    /// Reads on, and tells whether it has come to the end.
    pub fn advance(
        &mut self,
        triggers: &Arc<Vec<Trigger>>,
        catalogue: &Arc<Catalogue>,
        timeline: Option<&Timeline>,
    ) -> bool {
        let is_same = self
            .of
            .as_ref()
            .is_some_and(|old| Arc::ptr_eq(&old.0, triggers) && Arc::ptr_eq(&old.1, catalogue));
        if !is_same
            || self.timeline.as_ref().map(Timeline::identity) != timeline.map(Timeline::identity)
        {
            let mut rules = Vec::new();
            let read = |trigger| {
                rules.push(Rule::of(trigger, catalogue)?);
                Ok(rules.len() - 1)
            };
            self.rows = triggers.iter().map(read).collect();
            self.results = rules.iter().map(|_| Results::default()).collect();
            self.triggers = Triggers::starting_at(rules, Moment::ZERO);
            (self.of, self.timeline) =
                (Some((triggers.clone(), catalogue.clone())), timeline.cloned());
        }
        let (Some(timeline), mut verdicts) = (timeline, Vec::new()) else { return true };
        let is_all = self.triggers.advance(&timeline.logs.lock(), BYTES_A_FRAME, &mut verdicts);
        for Verdict { rule, time, outcome } in verdicts {
            let results = &mut self.results[rule];
            match outcome {
                Outcome::Fired { raw, .. } => {
                    results.fired += 1;
                    keep(&mut results.firings, (time, raw));
                }
                Outcome::Answered(took) => keep(&mut results.answer_times, took),
                Outcome::AnsweredBefore => results.answered_before += 1,
                Outcome::Unjudged => results.unjudged += 1,
                Outcome::Ended => {}
            }
        }
        is_all
    }
}
