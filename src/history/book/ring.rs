//! What the book keeps of one ring besides its signals.

use std::ops::Range;
use std::sync::Arc;

use crate::base::i18n::Msg;
use crate::base::time::{MINUTE, Micros, Moment};
use crate::flnet::NodeSet;
use crate::flnet::observer::{Event, RingView, What};
use crate::history::clips::Clips;
use crate::history::incident::Fault;
use crate::history::status::RingStatus;
use crate::history::store::{Minute, Presence};
use crate::online::news::RingNews;
use crate::project::Id;

#[derive(Default)]
pub struct FollowedRing {
    pub network: Id,
    pub name: String,
    pub view: Arc<RingView>,
    /// The view's times count from this moment.
    pub origin: Moment,
    /// This says why its session is not running.
    pub failure: Option<Msg>,
    /// These events began states that still hold.
    pub open: Vec<(Fault, Event)>,
    pub clips: Clips,
    /// The last of each is still growing.
    minutes: Vec<Minute>,
    presence: Vec<Presence>,
    frames: u64,
    lost: u64,
    wire_bytes: u64,
}

impl FollowedRing {
    pub fn new(network: Id, clips: Clips) -> Self {
        Self { network, clips, ..Self::default() }
    }

    pub fn is_listening(&self) -> bool {
        self.failure.is_none() && !self.view.is_cut_off
    }

    /// Tells for how much of these times a node said that it was in STOP.
    pub fn time_in_stop(&self, number: u8, times: Range<Moment>) -> Micros {
        let (mut total, mut counted_to) = (0, times.start);
        for event in self.view.events.iter().filter(|event| event.node == Some(number)) {
            let What::StatusChanged { from, .. } = event.what else { continue };
            let time = (self.origin + event.time.since_zero()).clamp(counted_to, times.end);
            total += if from.run() { 0 } else { time - counted_to };
            counted_to = time;
        }
        let is_stopped = self.view.node(number).is_some_and(|node| !node.upper.run());
        total + if is_stopped { times.end - counted_to } else { 0 }
    }

    /// Counts the news into the figures.
    pub fn count(&mut self, news: &RingNews, now: Moment) {
        let before = std::mem::replace(&mut self.view, news.view.clone());
        let (frames, lost) = (
            news.view.frames.saturating_sub(before.frames),
            news.view.lost.saturating_sub(before.lost),
        );
        (self.frames, self.lost) = (self.frames + frames, self.lost + lost);
        self.wire_bytes += news.wire_bytes;

        let follows = |end: Moment| end <= now && now.since(end) < MINUTE / 6;
        let last = self
            .minutes
            .last()
            .map(|minute| (minute.start, minute.end))
            .filter(|&(_, end)| follows(end));
        // The time for which a ring stood still must not count as time in which it turned.
        if before.is_turning() != self.view.is_turning()
            || last.is_none_or(|(start, _)| {
                start.period_number(MINUTE) != now.period_number(MINUTE)
                    && now.since(start) > MINUTE / 60
            })
        {
            self.minutes
                .push(Minute { start: last.map_or(now, |(_, end)| end), ..Minute::default() });
        }
        if let Some(minute) = self.minutes.last_mut() {
            minute.end = now;
            (minute.frames, minute.lost) = (minute.frames + frames, minute.lost + lost);
            minute.bytes += news.wire_bytes;
            news.traced.cycles.iter().for_each(|&cycle| minute.add_cycle(cycle));
        }

        let (nodes, is_listening) = (self.view.present(), self.is_listening());
        let goes_on = self.presence.last_mut().filter(|last| follows(last.end) && is_listening);
        if goes_on.is_none_or(|last| {
            last.end = now;
            last.nodes != nodes
        }) && is_listening
        {
            self.presence.push(Presence { start: now, end: now, nodes });
        }
    }

    /// Gives the figures that have changed since the last call.
    pub fn take_figures(&mut self) -> (Vec<Minute>, Vec<Presence>) {
        let figures = (self.minutes.clone(), self.presence.clone());
        self.minutes.drain(..self.minutes.len().saturating_sub(1));
        self.presence.drain(..self.presence.len().saturating_sub(1));
        figures
    }

    /// Gives the nodes that once were in the turning ring and are not now, though no incident says
    /// so. A ring that starts again forgets who was in it.
    pub fn absent_unnoticed(&self) -> NodeSet {
        let view = &self.view;
        let is_noticed = |number: u8| self.open.iter().any(|(_, event)| event.node == Some(number));
        let absent = view.nodes().filter(|node| !node.presence.is_empty()).map(|node| node.number);
        absent
            .filter(|&number| view.is_turning() && !view.members.contains(number))
            .filter(|&number| {
                !is_noticed(number) && !view.is_tool(number) && !view.is_unheard(number)
            })
            .collect()
    }

    pub fn status(&self) -> RingStatus {
        let (view, present) = (&self.view, self.view.present());
        let known =
            view.known().iter().filter(|&number| self.is_listening() && !view.is_unheard(number));
        RingStatus {
            name: self.name.clone(),
            is_listening: self.is_listening(),
            is_turning: self.is_listening() && view.is_turning(),
            nodes: known
                .map(|number| {
                    (number, view.name(number).unwrap_or_default(), present.contains(number))
                })
                .collect(),
            minute: self.minutes.last().copied().unwrap_or_default(),
            cycle: view.cycle.summary().map(|cycle| cycle.now),
            frames: self.frames,
            lost: self.lost,
            wire_bytes: self.wire_bytes,
        }
    }
}
