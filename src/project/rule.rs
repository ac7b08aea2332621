//! What a typed trigger stands for.

use std::cmp::Ordering;
use std::collections::HashSet;

use super::catalogue::Catalogue;
use super::probe::Probe;
use crate::base::i18n::Msg;
use crate::base::severity::Severity;
use crate::base::text::{decimal, excerpt, narrow, parse_wide_number};
use crate::base::time::{DAY, MILLISECOND, Micros};
use crate::memory::Format;
use crate::project::trigger::{Trigger, TriggerKind, TriggerPart};

/// A comparison with a number, such as `> 80`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Condition {
    /// It holds for a value that is less than the number, equal to it, or greater.
    holds_if: [bool; 3],
    number: f64,
}

impl Condition {
    pub const ON: Self = Self { holds_if: [true, false, true], number: 0.0 };

    pub fn equal_to(number: f64) -> Self {
        Self { holds_if: [false, true, false], number }
    }

    fn parse(typed: &str, probe: &Probe) -> Option<Self> {
        const SIGNS: [(&[&str], [bool; 3]); 6] = [
            (&["<=", "≤", "≦"], [true, true, false]),
            (&[">=", "≥", "≧"], [false, true, true]),
            (&["!=", "<>", "≠"], [true, false, true]),
            (&["<"], [true, false, false]),
            (&[">"], [false, false, true]),
            (&["==", "=", ""], [false, true, false]),
        ];
        let text = narrow(typed).to_ascii_uppercase();
        let (rest, holds_if) = SIGNS.iter().find_map(|(signs, holds_if)| {
            Some((signs.iter().find_map(|sign| text.strip_prefix(sign))?.trim(), *holds_if))
        })?;
        let number = match rest {
            "ON" if probe.is_bit() => 1.0,
            "OFF" if probe.is_bit() => 0.0,
            // A signal that is shown in hex is typed so too.
            _ if probe.format() == Format::Hex => {
                probe.format().encode(&[rest.to_owned()]).ok()?[0] as f64
            }
            _ => parse_wide_number(rest).map(|number| number as f64).or(rest.parse().ok())?,
        };
        let is_possible = number.is_finite() && (!probe.is_bit() || number == 0.0 || number == 1.0);
        is_possible.then_some(Self { holds_if, number })
    }

    pub fn holds(self, probe: &Probe, raw: u64) -> bool {
        match shown_number(probe, raw).partial_cmp(&self.number) {
            Some(Ordering::Less) => self.holds_if[0],
            Some(Ordering::Equal) => self.holds_if[1],
            Some(Ordering::Greater) => self.holds_if[2],
            None => false,
        }
    }
}

/// Gives a value as the number that the user reads, so that three tenths equal a typed `0.3`.
pub fn shown_number(probe: &Probe, raw: u64) -> f64 {
    if probe.point.scale == 1.0 && probe.format() != Format::F32 {
        return probe.level(raw);
    }
    let number = probe.datum(raw).number().unwrap_or_else(|| probe.format().level(raw));
    decimal(number * probe.point.scale).parse().unwrap_or(f64::NAN)
}

#[derive(Clone, Debug, PartialEq)]
pub struct Rule {
    pub name: String,
    pub kind: TriggerKind,
    pub signal: Probe,
    pub value: Option<Condition>,
    pub answer: Option<Probe>,
    pub answer_value: Option<Condition>,
    pub time: Micros,
}

impl Rule {
    /// Reads a trigger. The error names the column at fault.
    pub fn of(trigger: &Trigger, catalogue: &Catalogue) -> Result<Self, (TriggerPart, Msg)> {
        let kind = trigger.kind;
        let typed = |part: TriggerPart| {
            Some(trigger.get(part).trim()).filter(|text| kind.uses(part) && !text.is_empty())
        };
        let missing = |part: TriggerPart| (part, msg!("trigger-needs", column = part.title()));
        let probe = |part: TriggerPart| {
            catalogue
                .find(typed(part).ok_or_else(|| missing(part))?, None)
                .map_err(|problem| (part, problem))
        };
        let condition = |part: TriggerPart, probe: &Probe| {
            let parse = |text| {
                Condition::parse(text, probe)
                    .ok_or_else(|| (part, msg!("trigger-bad-value", value = excerpt(text))))
            };
            typed(part).map(parse).transpose()
        };
        let signal = probe(TriggerPart::Signal)?;
        let value = condition(TriggerPart::Value, &signal)?;
        if kind == TriggerKind::Value && value.is_none() {
            return Err(missing(TriggerPart::Value));
        }
        let answer =
            kind.uses(TriggerPart::Answer).then(|| probe(TriggerPart::Answer)).transpose()?;
        let answer_value =
            answer.as_ref().map(|answer| condition(TriggerPart::AnswerValue, answer));
        let time = match typed(TriggerPart::Time) {
            Some(text) => parse_time(text).ok_or_else(|| {
                (TriggerPart::Time, msg!("trigger-bad-time", value = excerpt(text)))
            })?,
            None if matches!(kind, TriggerKind::Stops | TriggerKind::NotFollowed) => {
                return Err(missing(TriggerPart::Time));
            }
            None => 0,
        };
        let answer_value = answer_value.transpose()?.flatten();
        Ok(Self {
            name: trigger.label().to_owned(),
            kind,
            signal,
            value,
            answer,
            answer_value,
            time,
        })
    }

    /// Reads each of the project's triggers. Their incidents go by their names, so namesakes are
    /// numbered.
    pub fn each(catalogue: &Catalogue) -> impl Iterator<Item = (&Trigger, Result<Self, Msg>)> {
        let mut names = HashSet::new();
        catalogue.project.triggers.iter().map(move |trigger| {
            let (mut name, mut number) = (trigger.label().to_owned(), 1);
            while !names.insert(name.clone()) {
                number += 1;
                name = format!("{} ({number})", trigger.label());
            }
            let rule = Self::of(trigger, catalogue).map(|rule| Self { name, ..rule });
            (trigger, rule.map_err(|(_, problem)| problem))
        })
    }

    /// Gives the project's triggers that can be read.
    pub fn all(catalogue: &Catalogue) -> Vec<Self> {
        Self::each(catalogue).filter_map(|(_, rule)| rule.ok()).collect()
    }

    pub fn probes(&self) -> impl Iterator<Item = &Probe> {
        std::iter::once(&self.signal).chain(&self.answer)
    }

    /// Gives the signal that should have changed: a handshake's answer, or else the only one.
    pub fn awaited(&self) -> &Probe {
        self.answer.as_ref().unwrap_or(&self.signal)
    }

    /// An edge may be no fault at all, but only something that somebody wants to catch.
    pub fn severity(&self) -> Severity {
        let is_edge =
            matches!(self.kind, TriggerKind::Rises | TriggerKind::Falls | TriggerKind::Changes);
        if is_edge { Severity::Warning } else { Severity::Error }
    }

    /// Says that it has fired, when its signal had this value. The message has `cause` and `try`
    /// parts.
    pub fn message(&self, raw: u64) -> Msg {
        let key = match self.kind {
            TriggerKind::Rises | TriggerKind::Falls | TriggerKind::Changes | TriggerKind::Value => {
                "trigger-fired-value"
            }
            TriggerKind::Stops => "trigger-fired-stops",
            TriggerKind::NotFollowed => "trigger-fired-not-followed",
        };
        msg!(
            key,
            name = excerpt(&self.name),
            signal = excerpt(&self.signal.label),
            value = self.signal.show(Some(raw)),
            answer = self.answer.as_ref().map(|answer| excerpt(&answer.label)).unwrap_or_default(),
            ms = decimal(self.time as f64 / MILLISECOND as f64)
        )
    }
}

fn parse_time(typed: &str) -> Option<Micros> {
    let text = narrow(typed).to_ascii_lowercase();
    let micros = text.trim_end_matches("ms").trim().parse::<f64>().ok()? * MILLISECOND as f64;
    (1.0..=DAY as f64).contains(&micros).then_some(micros.round() as Micros)
}
