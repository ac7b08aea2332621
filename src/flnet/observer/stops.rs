//! Long silences. The ring has stopped, unless it turns out that this PC had stopped hearing it.

use super::view::Token;
use super::{Event, Observer, What};
use crate::base::time::{Micros, Moment, SECOND};
use crate::flnet::NodeSet;
use crate::flnet::listening::{Arrival, RingSays, Trouble};

/// A ring has stopped if no token comes for this long, which is about four times the longest
/// watchdog time.
const STOPPED_AFTER: Micros = SECOND;
/// A switch may take this long to pass frames to a port whose link has come back.
const LINK_SETTLES: Micros = 5 * SECOND;

#[derive(Default)]
pub struct State {
    link_back: Option<Moment>,
}

impl Observer {
    /// While this PC has no link, silence says nothing about the ring.
    pub fn handle_link(&mut self, is_up: bool) {
        self.listening.handle_break();
        (self.view.is_cut_off, self.stops.link_back) = (!is_up, is_up.then_some(self.view.now));
    }

    pub(super) fn notice_stop(&mut self) {
        let now = self.view.now;
        let Some(token) = self.view.token.filter(|token| now.since(token.time) >= STOPPED_AFTER)
        else {
            return;
        };
        let is_settling = self
            .stops
            .link_back
            .is_some_and(|time| time >= token.time && now < time + LINK_SETTLES);
        if self.view.stopped_since.is_some() || self.view.is_cut_off || is_settling {
            return;
        }
        // A node that is left alone stops before it can be heard passing the others over. They left
        // before the stop.
        self.view.now = token.time;
        for number in self.view.members.iter().filter(|&number| number != token.from) {
            if self.track(number).misses.has_missed() {
                self.prove_misses(number, true);
                if self.view.members.contains(number) {
                    self.drop_out(number);
                }
            }
        }
        self.view.now = now;
        self.view.stopped_since = Some(token.time);
        self.view.nodes_mut().for_each(|node| node.in_ring = false);
        self.record(Event {
            time: token.time,
            packet: token.packet,
            node: None,
            what: What::RingStopped { holder: token.to },
        });
    }

    /// Notes that a node of the stopped ring asks for a new one, so that nobody is in the old one.
    pub(super) fn note_restart(&mut self) {
        self.tracks.fill_with(Default::default);
        (self.view.members, self.view.addressed, self.view.token) = Default::default();
        self.known_absent = NodeSet::all();
    }

    /// For a token after a long silence, tells whether the ring's time ran through it. Gives `None`
    /// if there was no such silence, or if a reissued token explains it.
    pub(super) fn account_for_stop(&mut self, previous: Token, arrival: &Arrival) -> Option<bool> {
        let (sender, turn) = (arrival.header.source, &arrival.turn);
        let length = self.view.now.since(previous.time);
        if length < STOPPED_AFTER && self.view.stopped_since.is_none() {
            return None;
        }
        let is_real = turn.pause.is_some_and(|pause| pause.ring_says == RingSays::ItHappened);
        let silent = NodeSet::between(previous.from, sender).intersection(self.view.members);
        let watchdogs: Micros = silent
            .iter()
            .filter_map(|number| self.view.node(number))
            .map(|node| node.params.watchdog_micros())
            .sum();
        let is_reissue =
            previous.to != sender && (watchdogs * 9 / 10..watchdogs * 13 / 10).contains(&length);
        let has_restarted = self.has_restarted(arrival);
        if (is_real || has_restarted) && !is_reissue && !turn.is_broken {
            self.notice_stop();
            return Some(false);
        }
        // A ring that has stopped starts again with new requests and new sequence versions, so this
        // one never did.
        if self.view.stopped_since.take().is_some() {
            self.view.withdraw(|event| {
                event.time == previous.time && matches!(event.what, What::RingStopped { .. })
            });
            let members = self.view.members;
            self.view.nodes_mut().for_each(|node| node.in_ring = members.contains(node.number));
        }
        if is_reissue {
            return None;
        }
        if turn.pause.is_some() || turn.is_broken {
            self.note_loss(Trouble::Gap { length });
            if previous.to == sender && !turn.is_broken && !turn.is_in_burst {
                self.note_trouble(Trouble::ClockSetForward { by: length });
            }
        }
        Some(false)
    }
}
