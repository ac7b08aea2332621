//! Nodes that ask to join, and two devices that use one number.

use std::net::Ipv4Addr;

use super::{Episode, Observer, What};
use crate::base::time::{MILLISECOND, Micros, Moment, SECOND};
use crate::flnet::listening::{Arrival, Condition};
use crate::flnet::wire::{Identity, Kind, Params, unconfirmed};
use crate::flnet::{Mac, NodeSet, STRIKES};

/// Requests come to a port of their own, so one may be read this much before or after the tokens
/// around it.
const OTHER_PORT: Micros = 200 * MILLISECOND;
/// Requests closer together than this are one attempt.
const ONE_ATTEMPT: Micros = 100 * MILLISECOND;
/// A new ring gathers its requests for this long, and no device restarts so quickly.
const GATHERING: Micros = 1200 * MILLISECOND;
/// A node listens this long before it asks, so by then one that was going to try again has done so.
const LISTENING: Micros = 3 * SECOND;

/// Tells two devices with one node number apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Sender {
    address: Ipv4Addr,
    mac: Option<Mac>,
    sequence_version: u32,
}

impl Sender {
    fn of(arrival: &Arrival) -> Self {
        Self {
            address: arrival.source,
            mac: arrival.mac,
            sequence_version: arrival.header.sequence_version,
        }
    }
}

#[derive(Clone, Copy)]
struct Request {
    sender: Sender,
    params: Params,
    identity: Option<Identity>,
    time: Moment,
}

/// The attempts of a node that is not in the ring, since the ring has been turning.
#[derive(Clone, Copy)]
struct Attempts {
    first: Moment,
    second: Option<Moment>,
    /// The token has passed the node over this often since the later of those two attempts.
    passed_over: u32,
    is_deaf: bool,
}

#[derive(Clone, Default)]
pub struct Track {
    pub member_since: Moment,
    /// This is the MODE of a request that has not been compared with the ring's yet.
    pub asked_with_mode: Option<u16>,
    sender: Option<Sender>,
    /// This was the sender before the present one. If it comes back, there are two devices.
    former_sender: Option<Sender>,
    /// This is its latest request from outside the ring.
    request: Option<Request>,
    attempts: Option<Attempts>,
    /// This is a request that came while the node was in the ring, with the number of turns that
    /// the node has taken since.
    rival: Option<(Request, u8)>,
    duplicate: Episode,
    failure: Episode,
}

impl Track {
    /// A request that came just before the node was dropped was its own, after a restart.
    pub fn after_leaving(self) -> Self {
        Self { request: self.rival.map(|(request, _)| request), ..Self::default() }
    }
}

impl Observer {
    pub(super) fn handle_request(&mut self, arrival: &Arrival) {
        let (number, now) = (arrival.header.source, self.view.now);
        let identity = Identity::parse(&arrival.payload);
        let request = Request {
            sender: Sender::of(arrival),
            params: arrival.header.params,
            identity,
            time: now,
        };
        self.notice_stop();
        if self.view.stopped_since.is_some()
            && (self.view.members.contains(number) || self.view.members.len() < 2)
            && self.view.token.is_some()
        {
            self.note_restart();
        }
        if self.view.members.contains(number) {
            return self.handle_members_request(number, request);
        }
        let is_turning = self.view.is_turning();
        let track = &mut self.tracks[usize::from(number)].joining;
        let is_twin = |earlier: &Request| {
            let is_other_device = (earlier.sender.address, earlier.sender.mac)
                != (request.sender.address, request.sender.mac)
                || earlier.params.areas != request.params.areas
                    && earlier.params.words() * request.params.words() > 0
                || earlier.identity != identity && arrival.condition == Condition::Sound;
            // A node that a turning ring has not taken in asks again at once, with a new sequence
            // version.
            now.since(earlier.time) < GATHERING
                && (is_other_device || (!is_turning && earlier.sender != request.sender))
        };
        if track.request.as_ref().is_some_and(is_twin) {
            return self.name_twin(number, request.sender);
        }
        track.request = Some(request);
        track.asked_with_mode = Some(arrival.header.mode);
        let is_deaf = arrival.header.kind() == Kind::Trigger;
        match track.attempts.as_mut().filter(|_| is_turning) {
            Some(attempts) => {
                attempts.is_deaf |= is_deaf;
                if attempts.second.is_none() && now >= attempts.first + ONE_ATTEMPT {
                    (attempts.second, attempts.passed_over) = (Some(now), 0);
                }
            }
            None => {
                track.attempts = is_turning.then_some(Attempts {
                    first: now,
                    second: None,
                    passed_over: 0,
                    is_deaf,
                });
            }
        }
        self.known_absent.set(number, true);
        self.view.calling.set(number, true);
        self.review.due = true;
        let mut header = arrival.header;
        if arrival.condition != Condition::Sound {
            header.params.areas = Default::default();
        }
        let node = self.view.node_mut(&header, arrival.source);
        node.identity = identity.or(node.identity);
        node.version = Some(unconfirmed::version_by_mode(header.mode));
        node.announce(&header, arrival.source);
    }

    /// Handles a request under a member's number. It is the member's own request, read late; or the
    /// member has restarted; or there is a second device.
    fn handle_members_request(&mut self, number: u8, request: Request) {
        let was_heard_joining = self.known_absent.contains(number);
        let track = &mut self.tracks[usize::from(number)].joining;
        let Some(node) = self.view.heard_mut(number) else { return };
        let is_alike = track.sender == Some(request.sender)
            && (node.link.overlap()
                || node.params.areas == request.params.areas
                || node.params.words() == 0);
        let late_by = request.time.since(track.member_since);
        if is_alike && late_by < if was_heard_joining { LISTENING } else { ONE_ATTEMPT } {
            node.identity = request.identity.or(node.identity);
        } else {
            track.rival.get_or_insert((request, 0));
        }
    }

    /// Notes who sent a node's token, and tells whether two devices are taking turns at that.
    pub(super) fn note_sender(&mut self, token: &Arrival, has_joined: bool) -> bool {
        let (number, now, sender) = (token.header.source, self.view.now, Sender::of(token));
        let track = &mut self.tracks[usize::from(number)].joining;
        if track.sender == Some(sender) && !has_joined {
            if let Some((rival, turns)) = &mut track.rival {
                *turns = turns.saturating_add(1);
                if *turns >= STRIKES && now >= rival.time + OTHER_PORT {
                    let twin = rival.sender;
                    self.name_twin(number, twin);
                }
            }
            return false;
        }
        let comes_back = !has_joined && track.former_sender == Some(sender);
        let previous = track.sender.replace(sender).filter(|_| !has_joined);
        track.former_sender = previous;
        let own_request = track.rival.take().map(|(request, _)| request).or(track.request.take());
        let identity = own_request
            .filter(|request| request.sender == sender)
            .and_then(|request| request.identity);
        if has_joined || !comes_back {
            track.member_since = now;
        }
        (track.attempts, track.asked_with_mode) = (None, None);
        self.view.calling.set(number, false);
        self.view
            .heard_mut(number)
            .into_iter()
            .for_each(|node| node.identity = identity.or(node.identity));
        // Copies that come by a second way may differ in their addresses, or be those of an earlier
        // start.
        if let Some(twin) = previous.filter(|_| comes_back && !self.listening.hears_copies()) {
            self.name_twin(number, twin);
        }
        self.track(number).joining.duplicate.goes_on(now)
    }

    /// Tells whether a token comes from a node that has started anew since its last one.
    pub(super) fn has_restarted(&self, token: &Arrival) -> bool {
        self.track(token.header.source)
            .joining
            .sender
            .is_some_and(|known| known != Sender::of(token))
    }

    fn name_twin(&mut self, number: u8, twin: Sender) {
        let track = &mut self.tracks[usize::from(number)].joining;
        track.rival = None;
        let begins = track.duplicate.begins(self.view.now);
        self.record_lasting(
            self.event(Some(number), What::DuplicateNumber { address: twin.address }),
            begins,
        );
    }

    /// Notes that the token has gone past a node that asked to join.
    pub(super) fn note_passed_over(&mut self, number: u8) {
        let now = self.view.now;
        let fresh = Attempts { first: now, second: None, passed_over: 0, is_deaf: false };
        let attempts = self.track_mut(number).joining.attempts.get_or_insert(fresh);
        attempts.passed_over += 1;
        let given_up_at =
            attempts.second.map_or(attempts.first + LISTENING, |second| second + OTHER_PORT);
        if attempts.passed_over >= STRIKES.into() && now >= given_up_at {
            self.name_join_failure(number);
        }
    }

    fn name_join_failure(&mut self, number: u8) {
        let (now, track) = (self.view.now, &mut self.tracks[usize::from(number)]);
        let Some((attempts, request)) = track.joining.attempts.zip(track.joining.request) else {
            return;
        };
        // A node of the other version is never let in, and is named for that.
        if !track.joining.failure.begins(now) || track.mismatch.0.is_some() {
            return;
        }
        self.raise(Some(number), What::JoinFailed { is_deaf: attempts.is_deaf });
        let taken = self
            .view
            .in_ring()
            .find_map(|other| Some((other.number, request.params.overlap(&other.params)?)));
        if let Some((other, (area, words))) = taken {
            self.raise(Some(number), What::AsksForTakenArea { other, area, words });
        }
    }

    /// At the end, reports the nodes that have been passed over and the requests that have been
    /// ignored for some rounds, as nothing more will explain them.
    pub(super) fn settle_joining(&mut self) {
        let is_timed = self.passage.blur == 0;
        for number in NodeSet::all().iter() {
            let (track, now) = (&self.track(number).joining, self.view.now);
            let has_waited = |since: Moment| is_timed || now >= since + OTHER_PORT;
            if let Some((rival, _)) =
                track.rival.filter(|&(rival, turns)| turns >= STRIKES && has_waited(rival.time))
            {
                self.name_twin(number, rival.sender);
            } else if track.attempts.is_some_and(|attempts| {
                attempts.passed_over >= 2 * u32::from(STRIKES)
                    && (attempts.second.is_some() || now >= attempts.first + OTHER_PORT)
            }) {
                self.name_join_failure(number);
            }
        }
        // Nodes that call for a ring are heard by all others, so those that stay silent that long
        // are not there.
        if self.view.token.is_none()
            && !self.view.calling.is_empty()
            && self.view.now.since_zero() > GATHERING
        {
            self.known_absent = NodeSet::all().without(self.view.calling);
        }
    }
}
