//! Makes incidents of a ring's events, of triggers, and of what has stopped answering.

use std::collections::HashMap;

use super::Book;
use crate::base::i18n::Msg;
use crate::base::severity::Severity;
use crate::base::text::{duration, excerpt};
use crate::base::time::{Micros, Moment, SECOND};

use crate::flnet::observer::{Event, Finding, RingView, What};
use crate::history::incident::{Fault, Incident, TRIGGER_KIND, Wordings};
use crate::history::signals::triggers::{Outcome, Verdict};
use crate::online::device::DeviceHealth;
use crate::project::Id;
use crate::project::rule::Rule;
use crate::project::trigger::TriggerKind;

/// A ring takes about four seconds to form, so a silence or an absence counts only after this.
const RING_PATIENCE: Micros = 10 * SECOND;
const DEVICE_PATIENCE: Micros = SECOND;
/// A trigger that has had a mistake for this long is no longer just being typed.
const TYPING_PATIENCE: Micros = 120 * SECOND;
/// A shorter time in which a turning ring was not heard shows only as a gap in its signals.
const WORTH_TELLING: Micros = 3 * SECOND;
const NOT_HEARD: &str = "not-heard";

/// A state that is an incident once it has lasted for `patience`.
struct State {
    fault: Fault,
    patience: Micros,
    severity: Severity,
    texts: Vec<Msg>,
    node: Option<(u8, String)>,
}

fn is_incident(event: &Event, view: &RingView) -> bool {
    event.severity() != Severity::Note
        && !matches!(event.what, What::Listening(_))
        && !event.node.is_some_and(|node| view.is_tool(node))
}

/// Gives the network and number of the ring node that should have sent something else.
fn accused(rule: &Rule) -> Option<(Id, u8)> {
    let probe = rule.awaited();
    Some((probe.source(), probe.ring?.sender?.0))
}

/// Words a firing with what is known of its cause. `stopped` tells for how much of the trigger's time
/// which node was in STOP.
fn firing_message(rule: &Rule, raw: u64, has_gaps: bool, stopped: Option<(Micros, Msg)>) -> Msg {
    let fired = rule.message(raw);
    let awaited = excerpt(&rule.awaited().label);
    match stopped {
        Some((time, node)) if time > rule.time / 2 => {
            msg!("trigger-sender-stopped", fired = fired, signal = awaited, node = node)
        }
        Some((time @ 1.., node)) => {
            msg!(
                "trigger-sender-paused",
                fired = fired,
                signal = awaited,
                node = node,
                time = duration(time)
            )
        }
        _ if has_gaps => {
            msg!("trigger-fired-across-gaps", fired = fired, signal = excerpt(&rule.signal.label))
        }
        _ => fired,
    }
}

impl Book {
    pub(super) fn take_findings(
        &mut self,
        feed: Id,
        findings: &[Finding],
        origin: Moment,
        now: Moment,
    ) {
        let Some(ring) = self.rings.get_mut(&feed) else { return };
        let (view, at) = (ring.view.clone(), |time: Moment| origin + time.since_zero());
        let fault_of = |event: &Event| Fault {
            source: ring.name.clone(),
            subject: event.node.map(|node| node.to_string()).unwrap_or_default(),
            kind: event.kind().to_owned(),
        };
        let end_what_is_over =
            |open: &mut Vec<(Fault, Event)>, incidents: &mut super::IncidentList| {
                for (fault, _) in
                    open.extract_if(.., |(_, event)| view.still_holds(event) != Some(true))
                {
                    incidents.end(&fault, at(view.now));
                }
            };
        end_what_is_over(&mut ring.open, &mut self.incidents);
        for finding in findings {
            match *finding {
                Finding::Raised(event) if is_incident(&event, &view) => {
                    let (fault, lasts) = (fault_of(&event), view.still_holds(&event).is_some());
                    self.incidents.raise(&fault, at(event.time), lasts, || Incident {
                        nodes: event.node.into_iter().collect(),
                        node_name: event.node.and_then(|node| view.name(node)).unwrap_or_default(),
                        capture: ring.clips.cut(now),
                        ..Incident::new(
                            &fault,
                            event.severity(),
                            Wordings::of(|| event.message(&view), self.is_simulated),
                        )
                    });
                    if lasts {
                        ring.open.retain(|(other, _)| *other != fault);
                        ring.open.push((fault, event));
                    }
                }
                Finding::Raised(_) => {}
                Finding::TakenBack(event) => {
                    self.incidents.take_back(&fault_of(&event), at(event.time));
                    // The ring never stopped, but the history must not pass for a calm time.
                    let length = view.now.since(event.time);
                    if matches!(event.what, What::RingStopped { .. }) && length >= WORTH_TELLING {
                        let fault = Fault { kind: NOT_HEARD.to_owned(), ..fault_of(&event) };
                        let text = || {
                            msg!(
                                "incident-was-not-heard",
                                ring = &fault.source,
                                time = duration(length)
                            )
                        };
                        let make = || {
                            Incident::new(
                                &fault,
                                Severity::Warning,
                                Wordings::of(text, self.is_simulated),
                            )
                        };
                        self.incidents.raise(&fault, at(event.time), true, make);
                        self.incidents.end(&fault, at(view.now));
                    }
                }
            }
        }
        end_what_is_over(&mut ring.open, &mut self.incidents);
    }

    pub(super) fn trigger_fault(&self, rule: &Rule) -> Fault {
        Fault {
            source: self.name_of(rule.signal.source()),
            subject: rule.name.clone(),
            kind: TRIGGER_KIND.to_owned(),
        }
    }

    pub(super) fn take_verdict(&mut self, Verdict { rule, time, outcome }: Verdict, now: Moment) {
        let rule = &self.triggers.rules[rule];
        match outcome {
            // What lies before the trigger was set, or was judged by the one before it, is no news.
            Outcome::Fired { raw, has_gaps }
                if time >= self.triggers_since
                    || matches!(rule.kind, TriggerKind::Value | TriggerKind::Stops) =>
            {
                let fault = self.trigger_fault(rule);
                let lasts = matches!(rule.kind, TriggerKind::Value | TriggerKind::Stops);
                let (project, rings) = (&self.catalogue.project, &mut self.rings);
                self.incidents.raise(&fault, time.max(self.triggers_since), lasts, || {
                    let accused = accused(rule);
                    let awaits_change =
                        matches!(rule.kind, TriggerKind::NotFollowed | TriggerKind::Stops);
                    let stopped = accused.filter(|_| awaits_change).and_then(|(network, node)| {
                        let ring = rings.values().find(|ring| ring.network == network)?;
                        let wait = time.earlier_by(rule.time)..time;
                        Some((ring.time_in_stop(node, wait), ring.view.label(node)))
                    });
                    let text = || firing_message(rule, raw, has_gaps, stopped.clone());
                    let designed = accused
                        .and_then(|(network, node)| project.network(network)?.node_numbered(node));
                    let ring = rings
                        .values_mut()
                        .find(|ring| rule.probes().any(|probe| probe.source() == ring.network));
                    Incident {
                        node_name: designed.map(|node| node.sheet.label()).unwrap_or_default(),
                        nodes: accused.map(|(_, node)| node).into_iter().collect(),
                        signals: rule.probes().map(|probe| probe.label.clone()).collect(),
                        capture: ring.and_then(|ring| ring.clips.cut(now)),
                        ..Incident::new(
                            &fault,
                            rule.severity(),
                            Wordings::of(text, self.is_simulated),
                        )
                    }
                });
            }
            Outcome::Ended => self.incidents.end(&self.trigger_fault(rule), time),
            _ => {}
        }
    }

    fn states(&self, devices: &[(Id, DeviceHealth)]) -> Vec<State> {
        let mut states = Vec::new();
        let state = |source: String, kind: &str, patience, severity, texts| State {
            fault: Fault { source, subject: String::new(), kind: kind.to_owned() },
            patience,
            severity,
            texts,
            node: None,
        };
        for ring in self.rings.values() {
            let of_ring = |kind, text| {
                state(ring.name.clone(), kind, RING_PATIENCE, Severity::Error, vec![text])
            };
            let why = match &ring.failure {
                Some(failure) => Some(failure.clone()),
                None if ring.view.is_cut_off => Some(msg!("verdict-no-link")),
                None if ring.view.token.is_none() && ring.open.is_empty() => {
                    Some(msg!("incident-nothing-heard"))
                }
                None => None,
            };
            states.extend(why.map(|why| {
                of_ring(NOT_HEARD, msg!("incident-not-heard", ring = &ring.name, why = why))
            }));
            for number in ring.absent_unnoticed().iter() {
                let mut state = of_ring(
                    "missing-node",
                    msg!("incident-not-back", node = ring.view.label(number)),
                );
                state.fault.subject = number.to_string();
                states.push(State {
                    node: Some((number, ring.view.name(number).unwrap_or_default())),
                    ..state
                });
            }
        }
        for (name, text) in &self.unwatched {
            let mut state = state(
                self.catalogue.project.name.clone(),
                "trigger-unwatched",
                TYPING_PATIENCE,
                Severity::Warning,
                vec![text.clone()],
            );
            state.fault.subject.clone_from(name);
            states.push(state);
        }
        for (id, health) in devices {
            let Some((_, node)) = self.catalogue.project.node(*id) else { continue };
            let troubles = health.troubles(&node.sheet.title());
            for severity in [Severity::Error, Severity::Warning] {
                let texts: Vec<Msg> = troubles
                    .iter()
                    .filter(|(own, _)| *own == severity)
                    .map(|(_, text)| text.clone())
                    .collect();
                let kind = match (health, severity) {
                    (DeviceHealth::Lost(_), _) => "device-lost",
                    (_, Severity::Error) => "device-error",
                    _ => "device-warning",
                };
                if !texts.is_empty() {
                    states.push(state(self.name_of(*id), kind, DEVICE_PATIENCE, severity, texts));
                }
            }
        }
        states
    }

    /// Begins and ends the incidents that are states of the listening or of a device.
    pub(super) fn review_states(&mut self, devices: &[(Id, DeviceHealth)], now: Moment) {
        let mut earlier = std::mem::take(&mut self.states);
        let mut current = HashMap::new();
        for State { fault, patience, severity, texts, node } in self.states(devices) {
            let (since, mut is_raised) = earlier.remove(&fault).unwrap_or((now, false));
            if !is_raised && now.abs_diff(since) >= patience {
                let join = |first, second| msg!("two-sentences", first = first, second = second);
                let Some(text) = texts.into_iter().reduce(join) else { continue };
                let (number, node_name) = node.unzip();
                self.incidents.raise(&fault, since, true, || Incident {
                    nodes: number.into_iter().collect(),
                    node_name: node_name.unwrap_or_default(),
                    ..Incident::new(
                        &fault,
                        severity,
                        Wordings::of(|| text.clone(), self.is_simulated),
                    )
                });
                is_raised = true;
            }
            current.insert(fault, (since, is_raised));
        }
        for (fault, _) in earlier.into_iter().filter(|(_, (_, is_raised))| *is_raised) {
            self.incidents.end(&fault, now);
        }
        self.states = current;
    }
}
