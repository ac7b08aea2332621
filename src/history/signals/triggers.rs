//! Watches signals by a project's triggers. It judges only what was heard, so that a gap in the
//! listening is never taken for a fault of the machine.

use std::collections::VecDeque;

use super::lane::{Lane, Sample};
use super::{Lanes, Logs};
use crate::base::time::{Micros, Moment, SECOND};
use crate::project::rule::{Condition, Rule, shown_number};
use crate::project::trigger::TriggerKind;

/// A value that differs after a longer gap than this is a new start, and no edge.
const LONGEST_GAP_IN_EDGE: Micros = SECOND;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The trigger has fired, with this value of its signal. If it `has_gaps`, the signal was not
    /// heard for part of the trigger's time.
    Fired { raw: u64, has_gaps: bool },
    /// The state that made it fire is over.
    Ended,
    /// A handshake's answer came after this long, in time or not.
    Answered(Micros),
    /// A handshake's answer was there before it was asked for.
    AnsweredBefore,
    /// A gap, or the polling, hides whether a handshake was in time.
    Unjudged,
}

/// An outcome of the rule with this index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Verdict {
    pub rule: usize,
    pub time: Moment,
    pub outcome: Outcome,
}

#[derive(Default)]
pub struct Triggers {
    pub rules: Vec<Rule>,
    lanes: Lanes,
    watches: Vec<Watch>,
}

/// A request that waits for its answer.
#[derive(Clone, Copy)]
struct Request {
    time: Moment,
    raw: u64,
    answer: Condition,
    /// A gap may have hidden the answer.
    is_blind: bool,
    /// The request was made within a gap, and so some time before `time`.
    follows_gap: bool,
}

impl Request {
    /// Tells whether the time that its answer takes can be measured.
    fn is_timed(&self) -> bool {
        !self.is_blind && !self.follows_gap
    }
}

/// How far one rule has come.
#[derive(Default)]
struct Watch {
    /// These are the indices of the next samples of its signal and its answer.
    next: [usize; 2],
    /// The signal's last known value, and since when it has been unknown.
    last: Option<u64>,
    gap_since: Option<Moment>,
    last_gap_end: Moment,
    /// The signal has had its value, or has stood still, since this moment.
    since: Option<Moment>,
    has_fired: bool,
    /// The answer has had this value, or has been unknown, since `answer_since`.
    answer: Option<u64>,
    answer_since: Moment,
    requests: VecDeque<Request>,
    /// This request is overdue. Its answer is still timed, if that comes before the next request.
    overdue: Option<Request>,
}

impl Triggers {
    /// Makes triggers that pass over what lies well before `from`.
    pub fn starting_at(rules: Vec<Rule>, from: Moment) -> Self {
        let mut lanes = Lanes::new(rules.iter().flat_map(Rule::probes).cloned());
        lanes.from = from;
        Self { watches: rules.iter().map(|_| Watch::default()).collect(), rules, lanes }
    }

    /// Tells whether each of a rule's signals has ever had a value.
    pub fn is_heard(&self, rule: usize) -> bool {
        let watch = &self.watches[rule];
        watch.next.iter().take(self.rules[rule].probes().count()).all(|&read| read > 0)
    }

    /// Reads on in the logs by about `budget` bytes, and tells whether that was all.
    pub fn advance(&mut self, logs: &Logs, budget: usize, verdicts: &mut Vec<Verdict>) -> bool {
        let restarts = self.lanes.restarts;
        let is_all = self.lanes.catch_up(logs, budget);
        let is_restarted = self.lanes.restarts != restarts;
        let mut rest = &mut self.lanes.lanes[..];
        for (index, (rule, watch)) in self.rules.iter().zip(&mut self.watches).enumerate() {
            let Some(lanes) = rest.split_off_mut(..rule.probes().count()) else { break };
            if is_restarted {
                *watch = Watch { has_fired: watch.has_fired, ..Watch::default() };
            }
            let mut tell = |time, outcome| verdicts.push(Verdict { rule: index, time, outcome });
            watch.advance(rule, lanes, &mut tell);
        }
        is_all
    }
}

type Tell<'a> = &'a mut dyn FnMut(Moment, Outcome);

impl Watch {
    fn advance(&mut self, rule: &Rule, lanes: &mut [Lane], tell: Tell) {
        // A source that has fallen silent holds the other up only while its own value is known.
        let holds_up = |lane: &&Lane| lane.latest().is_some_and(|last| last.value.is_some());
        let furthest = lanes.iter().map(|lane| lane.until).max().unwrap_or_default();
        let until = lanes.iter().filter(holds_up).map(|lane| lane.until).min().unwrap_or(furthest);
        loop {
            let next = [0, 1].map(|which| lanes.get(which)?.sample(self.next[which]));
            let due = (0..2).filter_map(|which| Some((next[which]?, which)));
            let due = due
                .filter(|(sample, _)| sample.time <= until)
                .min_by_key(|(sample, _)| sample.time);
            // A polled signal may have changed at any time since it was last read.
            let unchanged =
                next[lanes.len() - 1].map_or(until, |sample| sample.time.earlier_by(sample.doubt));
            self.pass_time(rule, due.map_or(until, |(sample, _)| sample.time).min(unchanged), tell);
            let Some((sample, which)) = due else { break };
            self.next[which] += 1;
            if which == 0 {
                self.take_signal(rule, sample, tell);
            } else {
                self.take_answer(rule, sample, tell);
            }
        }
        lanes.iter_mut().for_each(|lane| lane.forget_before(until));
    }

    fn pass_time(&mut self, rule: &Rule, now: Moment, tell: Tell) {
        if let Some((since, raw)) = self.since.zip(self.last)
            && !self.has_fired
            && self.gap_since.is_none()
            && now >= since + rule.time
        {
            self.has_fired = true;
            tell(since + rule.time, Outcome::Fired { raw, has_gaps: self.last_gap_end > since });
        }
        while let Some(request) =
            self.requests.pop_front_if(|request| now > request.time + rule.time)
        {
            let has_gaps = self.gap_since.is_some() || self.last_gap_end > request.time;
            let fired = Outcome::Fired { raw: request.raw, has_gaps };
            tell(
                request.time + rule.time,
                if request.is_blind { Outcome::Unjudged } else { fired },
            );
            self.overdue =
                Some(request).filter(|request| request.is_timed() && self.requests.is_empty());
        }
    }

    fn take_signal(&mut self, rule: &Rule, Sample { time, value, .. }: Sample, tell: Tell) {
        let Some(raw) = value else { return self.gap_since = Some(time) };
        let gap_since = self.gap_since.take().inspect(|_| self.last_gap_end = time);
        let gap = gap_since.map(|since| time.since(since));
        let known = self.last.replace(raw);
        let before = known
            .filter(|&before| before != raw && gap.is_none_or(|gap| gap <= LONGEST_GAP_IN_EDGE));
        let level = |raw| rule.signal.level(raw);
        let holds = |raw| rule.value.is_some_and(|value| value.holds(&rule.signal, raw));
        // Within a gap the signal may have changed and changed back.
        let is_unbroken = gap.is_none_or(|gap| gap <= rule.time / 4);
        let edge = Outcome::Fired { raw, has_gaps: false };
        match (rule.kind, before) {
            (TriggerKind::Rises, Some(before)) if level(raw) > level(before) => {
                tell(time, edge);
            }
            (TriggerKind::Falls, Some(before)) if level(raw) < level(before) => {
                tell(time, edge);
            }
            (TriggerKind::Changes, Some(_)) => tell(time, edge),
            (TriggerKind::Value, _) if holds(raw) => {
                self.since = self.since.filter(|_| is_unbroken).or(Some(time));
                self.pass_time(rule, time, tell);
            }
            (TriggerKind::Value, _) => self.end(time, None, tell),
            (TriggerKind::Stops, _) if known.is_some_and(|known| known != raw) => {
                self.end(time, Some(time), tell);
            }
            (TriggerKind::Stops, _) => {
                self.since = self.since.filter(|_| is_unbroken).or(Some(time));
            }
            (TriggerKind::NotFollowed, Some(before)) => {
                let asks = match rule.value {
                    Some(_) => holds(raw) && !holds(before),
                    None => !rule.signal.is_bit() || raw == 1,
                };
                if asks {
                    self.ask(rule, time, raw, gap_since, tell);
                }
            }
            _ => {}
        }
    }

    fn end(&mut self, time: Moment, since: Option<Moment>, tell: Tell) {
        self.since = since;
        if std::mem::take(&mut self.has_fired) {
            tell(time, Outcome::Ended);
        }
    }

    /// Takes a request, which was first heard after a gap if there is a `gap_since`.
    fn ask(&mut self, rule: &Rule, time: Moment, raw: u64, gap_since: Option<Moment>, tell: Tell) {
        let Some(probe) = &rule.answer else { return };
        // Unless the trigger says otherwise, the answer is an echo of the request.
        let echo = match (rule.signal.is_bit() == probe.is_bit(), raw) {
            (true, _) => Condition::equal_to(shown_number(&rule.signal, raw)),
            (false, 0) => Condition::equal_to(0.0),
            (false, _) => Condition::ON,
        };
        let answer = rule.answer_value.unwrap_or(echo);
        self.overdue = None;
        match self.answer {
            Some(now) if answer.holds(probe, now) => tell(time, Outcome::AnsweredBefore),
            now => self.requests.push_back(Request {
                time,
                raw,
                answer,
                is_blind: now.is_none() || gap_since.is_some_and(|gap| self.answer_since >= gap),
                follows_gap: gap_since.is_some(),
            }),
        }
    }

    fn take_answer(&mut self, rule: &Rule, Sample { time, value, .. }: Sample, tell: Tell) {
        (self.answer, self.answer_since) = (value, time);
        let Some((raw, probe)) = value.zip(rule.answer.as_ref()) else {
            self.overdue = None;
            return self.requests.iter_mut().for_each(|request| request.is_blind = true);
        };
        if let Some(late) = self.overdue.take_if(|request| request.answer.holds(probe, raw)) {
            tell(time, Outcome::Answered(time.since(late.time)));
        }
        self.requests.retain(|request| {
            let (is_answered, took) = (request.answer.holds(probe, raw), time.since(request.time));
            if is_answered {
                let is_clear = request.is_timed() && took <= rule.time;
                tell(time, if is_clear { Outcome::Answered(took) } else { Outcome::Unjudged });
            }
            !is_answered
        });
    }
}
