//! Follows a ring from its frames alone. Sockets, captures and the simulator all end here.

mod cycle;
mod event;
mod passage;
mod review;
#[cfg(test)]
mod tests;
mod view;

use std::net::Ipv4Addr;
use std::sync::Arc;

pub use cycle::Summary as CycleSummary;
pub use event::{Event, Foreign, Group, LeftBecause, Severity, What, status_text};
pub use view::{Designed, NodeView, RingView};

use super::{Micros, NodeSet, SECOND};
use crate::wire::flnet::cyclic::{Assembler, Parts};
use crate::wire::flnet::message::{Service, response_code};
use crate::wire::flnet::parameters::Parameters;
use crate::wire::flnet::{Frame, Header, Identity, Kind, Malformed, unconfirmed};

/// No token for this long is a stopped ring: about four times the longest watchdog.
const STOPPED_AFTER: Micros = SECOND;
/// A lasting fault is reported again only after it has been gone this long.
const EPISODE_GAP: Micros = 10 * SECOND;
/// Packets a second from which other traffic is a load on the ring, and more than a PC's chatter.
const HEAVY_TRAFFIC: u32 = 200;

/// A UDP payload that came to one of FL-net's ports.
#[derive(Clone, Copy, Debug)]
pub struct Datagram<'a> {
    pub time: Micros,
    pub source: Ipv4Addr,
    pub bytes: &'a [u8],
}

/// Tells two devices with one node number apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Sender {
    address: Ipv4Addr,
    sequence_version: u32,
}

/// What the observer remembers of a node but does not show.
#[derive(Clone, Default)]
struct Track {
    sender: Option<Sender>,
    /// The sender before this one. If it comes back, there are two.
    former_sender: Option<Sender>,
    /// Something asked to join under this number while the node was in the ring.
    rival: Option<Sender>,
    silent_rounds: u8,
    slow_turns: u8,
    turns_since_joining: u32,
    /// The round and time of its latest token.
    last_token: Option<(u64, Micros)>,
    /// When it last asked to join, and as which version.
    asked_with_mode: Option<u16>,
    duplicate_seen: Option<Micros>,
    mismatch_seen: Option<Micros>,
    overlap_seen: Option<Micros>,
}

/// Notes that a fault shows at `now`, and tells whether that begins an episode.
fn begins_episode(last_seen: &mut Option<Micros>, now: Micros) -> bool {
    last_seen.replace(now).is_none_or(|last| now - last >= EPISODE_GAP)
}

pub struct Observer {
    view: RingView,
    tracks: Vec<Track>,
    /// The caller's time at the first packet.
    origin: Option<Micros>,
    subnet: Option<[u8; 3]>,
    assembler: Assembler,
    passage: passage::State,
    review: review::State,
    /// Numbers that the token has passed over: a node that turns up there has joined since we began.
    known_absent: NodeSet,
    foreign_seen: [Option<Micros>; 3],
    /// The current second, and the other traffic in it.
    other_traffic: (u64, u32),
    link_back: Option<Micros>,
}

impl Observer {
    /// Without a `subnet`, follows the one on which the first token comes.
    pub fn new(subnet: Option<[u8; 3]>) -> Self {
        Self {
            view: RingView::default(),
            tracks: vec![Track::default(); 256],
            origin: None,
            subnet,
            assembler: Assembler::default(),
            passage: passage::State::default(),
            review: review::State::default(),
            known_absent: NodeSet::default(),
            foreign_seen: [None; 3],
            other_traffic: (0, 0),
            link_back: None,
        }
    }

    pub fn view(&self) -> &RingView {
        &self.view
    }

    /// The design to compare the wire with.
    pub fn expect(&mut self, design: Vec<Designed>) {
        self.view.design = Arc::new(design);
        self.review.due = true;
    }

    /// This number is Cellnet's own maintenance node, whose coming and going is no fault of the ring's.
    pub fn expect_guest(&mut self, number: u8) {
        self.view.guests.set(number, true);
    }

    pub fn handle_datagram(&mut self, datagram: &Datagram) {
        self.begin_packet(datagram.time);
        let [a, b, c, _] = datagram.source.octets();
        let frame = Frame::parse(datagram.bytes);
        if self.subnet.is_some_and(|subnet| subnet != [a, b, c]) {
            self.view.other_packets += 1;
            // Rings share the loopback interface on purpose.
            if frame.is_ok() && !datagram.source.is_loopback() {
                self.foreign(Foreign::OtherSubnet, Some(datagram.source));
            }
            return;
        }
        match frame {
            Ok(frame) => self.handle_frame(&frame, datagram.source),
            Err(problem) => {
                self.view.malformed += 1;
                if problem == Malformed::NotFlnet {
                    self.foreign(Foreign::OnOurPorts, Some(datagram.source));
                }
            }
        }
    }

    /// A captured packet that is not for FL-net's ports.
    pub fn handle_other_traffic(&mut self, time: Micros, source: Option<Ipv4Addr>) {
        self.begin_packet(time);
        self.view.other_packets += 1;
        let second = self.view.now / SECOND;
        self.other_traffic = (second, if self.other_traffic.0 == second { self.other_traffic.1 + 1 } else { 1 });
        if self.other_traffic.1 == HEAVY_TRAFFIC && self.view.frames > 0 {
            self.foreign(Foreign::Heavy, source);
        }
    }

    /// A frame of which a capture kept too little.
    pub fn handle_unreadable(&mut self, time: Micros) {
        self.passage.blind = true;
        self.begin_packet(time);
        self.handle_drops(1);
    }

    /// The system reports that it threw packets away before we could read them.
    pub fn handle_drops(&mut self, count: u64) {
        self.view.lost += count;
        self.passage.blind = true;
        self.assembler.reset();
    }

    /// While this PC has no link, silence says nothing about the ring.
    pub fn handle_link(&mut self, is_up: bool) {
        self.handle_drops(0);
        (self.view.is_cut_off, self.link_back) = (!is_up, is_up.then_some(self.view.now));
    }

    /// Nothing has come up to `time`.
    pub fn handle_silence(&mut self, time: Micros) {
        let Some(origin) = self.origin else { return };
        self.view.now = self.view.now.max(time.saturating_sub(origin));
        self.notice_stop();
    }

    /// No more frames will come: settles what was waiting for the end of a round.
    pub fn finish(&mut self) {
        if self.view.rounds == 0 {
            self.known_absent = NodeSet::all().without(self.view.members);
        }
        self.review();
    }

    fn begin_packet(&mut self, time: Micros) {
        self.origin.get_or_insert(time);
        self.handle_silence(time);
        self.view.packets += 1;
    }

    fn handle_frame(&mut self, frame: &Frame, address: Ipv4Addr) {
        let header = &frame.header;
        let sender = Sender { address, sequence_version: header.sequence_version };
        self.view.frames += 1;
        match header.kind() {
            Kind::Cyclic => {
                self.take_data(frame, address);
                self.passage.saw_cyclic(header.source);
            }
            Kind::Token => {
                let [a, b, c, _] = address.octets();
                self.subnet.get_or_insert([a, b, c]);
                self.take_data(frame, address);
                self.assembler.reset();
                self.handle_token(frame, sender);
            }
            Kind::Trigger if self.view.stopped_since.is_some() => {
                // A new ring is forming, so nobody is in the old one.
                self.view.members = NodeSet::default();
                self.view.token = None;
                self.known_absent = NodeSet::all();
                self.handle_request(frame, sender);
            }
            Kind::Trigger | Kind::Participation => self.handle_request(frame, sender),
            Kind::Message => {
                self.view.messages += 1;
                if header.tcd == response_code(Service::ReadParameters as u16)
                    && let Some((node, answer)) =
                        self.view.heard_mut(header.source).zip(Parameters::parse(frame.payload))
                {
                    node.identity = Some(answer.identity);
                }
            }
        }
    }

    fn take_data(&mut self, frame: &Frame, address: Ipv4Addr) {
        let Some(parts) = Parts::of(frame) else {
            // Its header is sound and still moves the token, but it counts as what it is.
            self.view.frames -= 1;
            self.view.malformed += 1;
            return;
        };
        let now = self.view.now;
        let node = self.view.node_mut(&frame.header, address);
        if let Some(whole) = parts.data.and_then(|data| self.assembler.push(frame, data)) {
            node.set_data(frame.header.params.areas, whole, now);
        }
    }

    fn handle_request(&mut self, frame: &Frame, sender: Sender) {
        let header = &frame.header;
        let track = &mut self.tracks[usize::from(header.source)];
        if self.view.members.contains(header.source) {
            // A quick restart, or a second device? The next token tells.
            if track.turns_since_joining > 2 || track.sender != Some(sender) {
                track.rival = Some(sender);
            }
            return;
        }
        track.asked_with_mode = Some(header.mode);
        self.known_absent.set(header.source, true);
        self.review.due = true;
        let node = self.view.node_mut(header, sender.address);
        node.identity = Identity::parse(frame.payload).or(node.identity);
        node.version = Some(unconfirmed::version_by_mode(header.mode));
        node.announce(header, sender.address);
    }

    /// Updates a node from its token, and reports what changed.
    fn note_turn(&mut self, header: &Header, sender: Sender) {
        let (number, now) = (header.source, self.view.now);
        let joined = self.view.members.insert(number);
        let track = &mut self.tracks[usize::from(number)];
        let same_sender = track.sender == Some(sender);
        let twin = match track.rival.take() {
            _ if joined => None,
            Some(rival) if same_sender => Some(rival),
            _ if !same_sender && track.former_sender == Some(sender) => track.sender,
            _ => None,
        };
        if !same_sender {
            track.former_sender = track.sender.replace(sender).filter(|_| !joined);
        }
        track.silent_rounds = 0;
        track.asked_with_mode = None;
        track.turns_since_joining = if joined { 0 } else { track.turns_since_joining.saturating_add(1) };
        let twin = twin.filter(|_| begins_episode(&mut track.duplicate_seen, now));
        let has_twin = track.duplicate_seen.is_some_and(|seen| now - seen < EPISODE_GAP);

        let node = self.view.node_mut(header, sender.address);
        let status_before = node.upper;
        self.review.due |= joined || node.params != header.params || node.link.overlap() != header.link.overlap();
        node.announce(header, sender.address);
        node.seen_in_ring(now);

        if joined && self.known_absent.contains(number) {
            self.raise(Some(number), What::Joined);
        }
        // Two devices that take turns would look like one that keeps changing its mind.
        if !joined && status_before != header.upper && (same_sender || !has_twin) {
            self.raise(Some(number), What::StatusChanged { from: status_before, to: header.upper });
        }
        if let Some(twin) = twin {
            self.raise(Some(number), What::DuplicateNumber { address: twin.address });
        }
    }

    fn leave(&mut self, number: u8, because: LeftBecause) {
        self.view.members.set(number, false);
        self.known_absent.set(number, true);
        self.tracks[usize::from(number)] = Track::default();
        self.review.due = true;
        if let Some(node) = self.view.heard_mut(number) {
            node.drop_outs += 1;
            node.in_ring = false;
        }
        self.raise(Some(number), What::Left(because));
        self.view.forget_guest(number);
    }

    fn notice_stop(&mut self) {
        let Some(token) = self.view.token.filter(|token| self.view.now - token.time >= STOPPED_AFTER) else { return };
        let is_silent_again =
            self.link_back.is_some_and(|time| time > token.time && self.view.now - time >= 5 * STOPPED_AFTER);
        if self.view.stopped_since.is_some() || (self.passage.blind && !is_silent_again) {
            return;
        }
        // When one of two nodes dies, the other stops before a third silent round can be seen.
        if self.view.members.len() == 2
            && self.view.members.contains(token.to)
            && self.tracks[usize::from(token.to)].silent_rounds > 0
        {
            self.leave(token.to, LeftBecause::Silent);
        }
        self.view.stopped_since = Some(token.time);
        self.view.nodes_mut().for_each(|node| node.in_ring = false);
        self.view.record(Event {
            time: token.time,
            packet: token.packet,
            node: None,
            what: What::RingStopped { holder: token.to },
        });
    }

    fn foreign(&mut self, kind: Foreign, source: Option<Ipv4Addr>) {
        if begins_episode(&mut self.foreign_seen[kind as usize], self.view.now) {
            self.raise(None, What::Foreign { kind, source });
        }
    }

    fn raise(&mut self, node: Option<u8>, what: What) {
        let what = match what {
            _ if !node.is_some_and(|number| self.view.is_guest(number)) => what,
            What::TokenReissued { .. } => return,
            What::Left(_) => What::Left(LeftBecause::Guest),
            _ => what,
        };
        self.view.record(Event { time: self.view.now, packet: self.view.packets, node, what });
    }
}
