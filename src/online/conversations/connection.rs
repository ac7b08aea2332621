//! One TCP connection or pair of UDP ports in a capture, counted as it goes.

use std::collections::VecDeque;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::net::SocketAddrV4;

use super::report::{Ends, Tally};
use crate::base::time::{MILLISECOND, Micros, Moment, SECOND};
use crate::net::Transport;
use crate::net::capture::{Segment, Tcp};
use crate::online::decode::FrameProtocol;
use crate::online::traffic::{Conversation, Message};
use crate::protocol::opaque;

/// A mirror port repeats a packet within this time. No system retransmits so soon.
const COPY: Micros = 2 * MILLISECOND;
const SEGMENTS_REMEMBERED: usize = 16;
/// A request that is younger than this when the capture ends may yet have been answered.
const PATIENCE: Micros = SECOND;
const OPEN_REQUESTS: usize = 16;
/// A stream whose protocol has not shown in this many segments is not looked at again.
const SEGMENTS_TO_RECOGNISE: u32 = 8;

#[derive(Default)]
struct Side {
    /// These are the sequence numbers and times of its latest segments.
    sent: VecDeque<(u32, Moment)>,
    /// This sequence number ends all that the side is known to have sent.
    next: Option<u32>,
    /// This counts the stretches of its data that the other end got and the capture did not.
    holes: u64,
}

pub struct Connection {
    ends: [SocketAddrV4; 2],
    transport: Transport,
    /// This holds the client's index in `ends`, and whether that is more than a guess.
    client: (usize, bool),
    conversation: Conversation,
    unrecognised: u32,
    sides: [Side; 2],
    /// This holds a digest of the latest datagram, and its time.
    last_datagram: Option<(u64, Moment)>,
    /// These are the first SYN's sequence number, time and packet.
    opening: Option<(u32, Moment, u64)>,
    is_answered: bool,
    is_closed: bool,
    /// These are the times and packets of the requests that have no reply yet.
    open: VecDeque<(Moment, u64)>,
    answered_up_to: Moment,
    tally: Tally,
}

impl Connection {
    pub fn new(ends: [SocketAddrV4; 2], first: &Segment) -> Self {
        Self {
            ends,
            transport: first.transport,
            // Until something shows it, the server is taken to be the end with the lower port.
            client: (usize::from(ends[1].port() > ends[0].port()), false),
            conversation: Conversation::default(),
            unrecognised: 0,
            sides: Default::default(),
            last_datagram: None,
            opening: None,
            is_answered: false,
            is_closed: false,
            open: VecDeque::new(),
            answered_up_to: Moment::ZERO,
            tally: Tally::default(),
        }
    }

    /// Tells whether a segment opens a new connection between the same ports.
    pub fn is_replaced_by(&self, segment: &Segment) -> bool {
        let syn = segment.tcp.filter(|tcp| tcp.opens && tcp.acknowledged.is_none());
        syn.is_some_and(|syn| self.opening.is_none_or(|(sequence, ..)| sequence != syn.sequence))
    }

    pub fn take(&mut self, packet: u64, time: Moment, segment: &Segment) {
        let side = usize::from(segment.from == self.ends[1]);
        self.tally.packets += 1;
        let is_fresh = match segment.tcp {
            Some(tcp) => self.take_tcp(packet, time, side, tcp, segment.payload.len() as u32),
            None => self.is_fresh_datagram(time, segment),
        };
        if !is_fresh || self.unrecognised >= SEGMENTS_TO_RECOGNISE {
            return;
        }
        for message in self.conversation.take(time, side, segment, None) {
            self.take_message(packet, &message);
        }
    }

    fn is_fresh_datagram(&mut self, time: Moment, segment: &Segment) -> bool {
        let mut digest = DefaultHasher::new();
        (segment.from, segment.payload).hash(&mut digest);
        let earlier = self.last_datagram.replace((digest.finish(), time));
        earlier.is_none_or(|(known, then)| known != digest.finish() || time.abs_diff(then) >= COPY)
    }

    /// Tells whether the segment is heard for the first time.
    fn take_tcp(&mut self, packet: u64, time: Moment, side: usize, tcp: Tcp, length: u32) -> bool {
        if tcp.opens && tcp.acknowledged.is_none() {
            self.opening.get_or_insert((tcp.sequence, time, packet));
            self.client = (side, true);
        } else if tcp.resets {
            self.take_reset(packet, side);
        } else {
            self.is_answered = true;
        }
        self.is_closed |= tcp.closes;
        let other = &mut self.sides[1 - side];
        if let Some(acknowledged) = tcp.acknowledged.filter(|_| !tcp.resets) {
            // An acknowledgement that is just one ahead is that of a FIN, and shows no hole.
            other.holes += u64::from(
                other.next.is_some_and(|next| acknowledged.wrapping_sub(next).cast_signed() > 1),
            );
            other.advance_to(acknowledged);
        }
        let own = &mut self.sides[side];
        // A keep-alive repeats the last byte on purpose.
        let is_keep_alive = length == 1 && own.next == Some(tcp.sequence.wrapping_add(1));
        if (length == 0 && !tcp.opens) || is_keep_alive {
            return !is_keep_alive;
        }
        own.advance_to(tcp.sequence.wrapping_add(length + u32::from(tcp.opens)));
        let earlier =
            own.sent.iter().rfind(|(sequence, _)| *sequence == tcp.sequence).map(|&(_, time)| time);
        if own.sent.len() == SEGMENTS_REMEMBERED {
            own.sent.pop_front();
        }
        own.sent.push_back((tcp.sequence, time));
        if earlier.is_some_and(|then| time.abs_diff(then) >= COPY) && !tcp.opens {
            self.tally.retransmissions.add(packet);
        }
        earlier.is_none()
    }

    fn take_reset(&mut self, packet: u64, side: usize) {
        let is_refusal = self.opening.is_some() && !self.is_answered && side != self.client.0;
        // After a FIN or another reset, a reset only tidies up.
        if std::mem::replace(&mut self.is_closed, true) {
            return;
        }
        match is_refusal {
            true => self.tally.refused.add(packet),
            false if side == self.client.0 => self.tally.client_resets.add(packet),
            false => self.tally.server_resets.add(packet),
        }
    }

    fn take_message(&mut self, packet: u64, message: &Message) {
        let FrameProtocol::Lan(protocol) = message.frame_protocol else { return };
        if protocol == opaque::RAW {
            self.unrecognised += 1;
            return;
        }
        self.tally.protocol = Some(protocol);
        let (side, says_reply) = (
            usize::from(message.from == self.ends[1]),
            protocol.dissector().is_reply(&message.bytes),
        );
        if let (Some(is_reply), false) = (says_reply, self.client.1) {
            self.client = (if is_reply { 1 - side } else { side }, true);
        }
        if says_reply == Some(true) || message.request.is_some() {
            self.tally.add_refusal(packet, protocol, &message.bytes);
        }
        if let Some((_, took)) = message.request {
            let asked = message.time.earlier_by(took);
            self.open
                .iter()
                .position(|&(time, _)| time == asked)
                .map(|index| self.open.remove(index));
            self.answered_up_to = self.answered_up_to.max(asked);
            self.tally.add_reply(packet, took);
        } else if says_reply.map_or(side == self.client.0, |is_reply| !is_reply) {
            self.tally.requests += 1;
            // Only Modbus numbers its requests. In the other protocols, a new request means that
            // all those which were not sent with it have been given up.
            let sent_with_it = self.open.iter().filter(|&&(_, earlier)| earlier == packet).count();
            let room = if protocol.dissector().transaction(&message.bytes).is_some() {
                self.open.len()
            } else {
                sent_with_it
            }
            .min(OPEN_REQUESTS - 1);
            for (_, packet) in self.open.drain(..self.open.len().saturating_sub(room)) {
                self.tally.unanswered.add(packet);
            }
            self.open.push_back((message.time, packet));
        }
    }

    /// Gives the connection's ends and its counts, as they stand at the capture's time `now`.
    pub fn summary(&self, now: Moment) -> (Ends, Tally) {
        let (client, server) = (self.client.0, 1 - self.client.0);
        let mut tally = self.tally.clone();
        let is_overdue = |time: Moment| {
            self.is_closed || time < self.answered_up_to || now.since(time) >= PATIENCE
        };
        self.open
            .iter()
            .filter(|(time, _)| is_overdue(*time))
            .for_each(|&(_, packet)| tally.unanswered.add(packet));
        // A reply that the client acknowledged was sent, even if the capture lacks it.
        tally.unanswered.count = tally.unanswered.count.saturating_sub(self.sides[server].holes);
        if let Some((_, time, packet)) = self.opening {
            tally.connections += 1;
            if !self.is_answered && tally.refused.count == 0 && now.since(time) >= PATIENCE {
                tally.unopened.add(packet);
            }
        }
        let ends = Ends {
            server: self.ends[server],
            client: *self.ends[client].ip(),
            is_udp: self.transport == Transport::Udp,
        };
        (ends, tally)
    }
}

impl Side {
    fn advance_to(&mut self, sequence: u32) {
        if self.next.is_none_or(|next| sequence.wrapping_sub(next).cast_signed() > 0) {
            self.next = Some(sequence);
        }
    }
}
