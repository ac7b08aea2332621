//! Passes on each node's data whenever it changes, and says when it was not heard.

use std::ops::Range;

use super::{Event, Observer};
use crate::base::time::{Micros, Moment, SECOND};
use crate::flnet::listening::Arrival;
use crate::flnet::wire::{LinkStatus, Span};

/// A node gives up its words once it has sent no data for this long, beyond two rounds.
const GONE_AFTER: Micros = SECOND;

/// News of one node's data. Each node's updates are in time order, but a gap is told only
/// afterwards, and so may lie before another node's latest update.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Update {
    /// The node sent the data that lies at `bytes` in [`Traced::bytes`].
    Data { node: u8, time: Moment, packet: u64, areas: [Span; 2], bytes: Range<usize> },
    /// A turn of the node was not heard, so its data is known only up to `since`.
    Gap { node: u8, since: Moment },
    /// The node has sent no valid data after `since`, and its words are no longer its own.
    Gone { node: u8, since: Moment },
}

/// A change in the observer's findings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Finding {
    Raised(Event),
    /// The event was wrong, or is part of something else that says it better.
    TakenBack(Event),
}

/// What an observer has heard since it was last asked.
#[derive(Debug, Default)]
pub struct Traced {
    /// Nothing that was told earlier holds any longer.
    pub is_first: bool,
    pub updates: Vec<Update>,
    pub bytes: Vec<u8>,
    /// No later update will lie before this moment.
    pub settled: Moment,
    pub findings: Vec<Finding>,
    pub cycles: Vec<Micros>,
}

#[derive(Clone, Default)]
struct Sender {
    areas: [Span; 2],
    bytes: Vec<u8>,
    /// Its latest data came at this moment. This is `None` once it has gone.
    time: Option<Moment>,
    round: u64,
    is_in_gap: bool,
}

/// Data that waits for its token, which tells whether it is valid and what was missed before it.
#[derive(Clone, Copy)]
struct Waiting {
    node: u8,
    time: Moment,
    packet: u64,
    link: LinkStatus,
}

pub struct Tracer {
    senders: Vec<Sender>,
    waiting: Option<Waiting>,
    traced: Traced,
}

impl Tracer {
    fn interrupt(&mut self, node: u8) {
        let sender = &mut self.senders[usize::from(node)];
        if let Some(since) = sender.time.filter(|_| !sender.is_in_gap) {
            sender.is_in_gap = true;
            self.traced.updates.push(Update::Gap { node, since });
        }
    }

    fn release(&mut self, node: u8) {
        if let Some(since) = self.senders[usize::from(node)].time.take() {
            self.traced.updates.push(Update::Gone { node, since });
        }
    }
}

fn is_valid(link: LinkStatus) -> bool {
    link.data_valid() && !link.upper_layer_error() && !link.overlap()
}

impl Observer {
    /// Starts to keep what [`Self::take_traced`] gives, which must then be called often.
    pub fn trace(&mut self) {
        let senders = vec![Sender::default(); 256];
        let traced = Traced { is_first: true, ..Traced::default() };
        self.tracer = Some(Box::new(Tracer { senders, waiting: None, traced }));
        // What was found before is told too, as it may still hold.
        let known = self.view.groups.iter().map(|group| Finding::Raised(group.latest));
        self.view.findings = Some(known.collect());
    }

    pub fn take_traced(&mut self) -> Traced {
        let (now, limit) = (self.view.now, GONE_AFTER + 2 * self.usual_round());
        if self.waiting_data().is_some_and(|waiting| now.since(waiting.time) > GONE_AFTER) {
            self.trace_data_without_token();
        }
        let Some(tracer) = &mut self.tracer else { return Traced::default() };
        let mut settled = tracer.waiting.map_or(now, |waiting| waiting.time);
        for node in 0..=u8::MAX {
            let Sender { time, is_in_gap, .. } = tracer.senders[usize::from(node)];
            match time {
                Some(time) if now.since(time) > limit => tracer.release(node),
                Some(time) if !is_in_gap => settled = settled.min(time),
                _ => {}
            }
        }
        let findings = self.view.findings.as_mut().map(std::mem::take).unwrap_or_default();
        Traced { settled, findings, ..std::mem::take(&mut tracer.traced) }
    }

    fn waiting_data(&self) -> Option<Waiting> {
        self.tracer.as_ref()?.waiting
    }

    /// Tells whether data has come out of turn, and too soon after its sender's last to be of the
    /// next round. It was held up on its way, and would look like a change back.
    fn is_of_earlier_round(&self, arrival: &Arrival) -> bool {
        let (Some(tracer), node) = (&self.tracer, arrival.header.source) else { return false };
        self.view.token.is_some_and(|token| token.to != node)
            && tracer.senders[usize::from(node)]
                .time
                .is_some_and(|last| arrival.time.since(last) < self.usual_round() * 3 / 4)
    }

    /// Notes that a node's whole data has just been put into the view.
    pub(super) fn trace_data(&mut self, arrival: &Arrival) {
        let (node, link) = (arrival.header.source, arrival.header.link);
        let is_late = self.is_of_earlier_round(arrival);
        let Some(tracer) = &mut self.tracer else { return };
        if is_late {
            return tracer.interrupt(node);
        }
        let waiting = Waiting { node, time: arrival.time, packet: arrival.packet, link };
        match tracer.waiting.replace(waiting) {
            // Everything between two of its turns was lost.
            Some(earlier) if earlier.node == node => {
                (0..=u8::MAX).for_each(|node| tracer.interrupt(node));
            }
            Some(earlier) => self.pass_on(earlier, is_valid(earlier.link), None),
            None => {}
        }
    }

    /// Passes on the data of a turn that has ended. If `follows_gap`, whole rounds may have been
    /// missed since the token before.
    pub(super) fn trace_turn(&mut self, node: u8, follows_gap: bool, has_twin: bool) {
        let Some(tracer) = &mut self.tracer else { return };
        if follows_gap {
            (0..=u8::MAX).for_each(|node| tracer.interrupt(node));
        }
        let own = tracer.waiting.take_if(|waiting| waiting.node == node);
        if own.is_none() {
            tracer.interrupt(node);
            self.trace_data_without_token();
        }
        if let Some(waiting) = own {
            let is_valid = self.view.node(node).is_some_and(|node| is_valid(node.link));
            // The gap may lie between the data and the token.
            let is_apart =
                follows_gap && self.view.now.since(waiting.time) > self.usual_round() / 2;
            self.pass_on(waiting, is_valid && !has_twin, (!is_apart).then_some(self.view.rounds));
        }
    }

    fn trace_data_without_token(&mut self) {
        if let Some(waiting) = self.tracer.as_mut().and_then(|tracer| tracer.waiting.take()) {
            self.pass_on(waiting, is_valid(waiting.link), None);
        }
    }

    /// Passes a turn's data on if it is new. Without its `round`, it stands alone between two gaps.
    fn pass_on(&mut self, waiting: Waiting, is_valid: bool, round: Option<u64>) {
        let Waiting { node, time, packet, .. } = waiting;
        // A late copy of old data cannot be told from a change back.
        let is_valid = is_valid && !self.hears_late_copies();
        let (Some(tracer), Some(heard)) = (&mut self.tracer, self.view.node(node)) else { return };
        if !is_valid {
            return tracer.release(node);
        }
        if round.is_none_or(|round| round > tracer.senders[usize::from(node)].round + 1) {
            tracer.interrupt(node);
        }
        let (sender, areas, data) =
            (&mut tracer.senders[usize::from(node)], heard.data_areas, heard.data_bytes());
        if sender.time.is_none()
            || sender.is_in_gap
            || sender.areas != areas
            || sender.bytes != data
        {
            data.clone_into(&mut sender.bytes);
            let Traced { updates, bytes: all, .. } = &mut tracer.traced;
            let bytes = all.len()..all.len() + data.len();
            all.extend_from_slice(data);
            updates.push(Update::Data { node, time, packet, areas, bytes });
        }
        (sender.areas, sender.time, sender.is_in_gap) = (areas, Some(time), false);
        match round {
            Some(round) => sender.round = round,
            None => tracer.interrupt(node),
        }
    }

    pub(super) fn trace_cycle(&mut self, cycle: Micros) {
        self.tracer.iter_mut().for_each(|tracer| tracer.traced.cycles.push(cycle));
    }

    pub(super) fn trace_leaving(&mut self, node: u8) {
        self.tracer.iter_mut().for_each(|tracer| tracer.release(node));
    }

    pub(super) fn finish_trace(&mut self) {
        // The token of the last data is not lost, only yet to come.
        if let Some(waiting) = self.tracer.as_mut().and_then(|tracer| tracer.waiting.take()) {
            self.pass_on(waiting, is_valid(waiting.link), Some(self.view.rounds));
        }
        (0..=u8::MAX).for_each(|node| self.trace_leaving(node));
    }
}
