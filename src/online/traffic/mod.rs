//! The latest frames of a ring, of Ethernet connections or of a capture, for the traffic view.

mod conversation;
pub mod filter;
mod order;
#[cfg(test)]
mod tests;

use std::collections::{HashMap, VecDeque};
use std::net::SocketAddrV4;
use std::sync::Arc;

use parking_lot::{Mutex, MutexGuard};

use super::decode::FrameProtocol;
use crate::base::time::{Micros, Moment};
use crate::net::Transport;
use crate::net::capture::Segment;
use crate::net::client::Tap;
use crate::protocol::definition::Protocol;
use crate::protocol::walk::Decoded;
use crate::sim::lan::TrafficTap;

pub use conversation::Conversation;

pub const FRAMES_KEPT: usize = 50_000;
const BYTES_KEPT: usize = 16 << 20;
/// Past this many conversations, all are forgotten, and found again as they go on.
const CONVERSATIONS: usize = 2000;

#[derive(Debug)]
pub struct Message {
    /// Messages are numbered from 1, in the order in which they were completed.
    pub number: u64,
    /// This is the number of the packet that completed it, as in Diagnosis and in Wireshark. Frames
    /// of Cellnet's own Ethernet connections have none, and go by `number`.
    pub packet: u64,
    /// The time counts from 1970.
    pub time: Moment,
    pub from: SocketAddrV4,
    pub to: SocketAddrV4,
    pub frame_protocol: FrameProtocol,
    pub bytes: Arc<[u8]>,
    /// This is the request that the message answers, and how long the answer took.
    pub request: Option<(Arc<[u8]>, Micros)>,
}

impl Message {
    pub fn decode(&self) -> Decoded {
        self.frame_protocol.decode(&self.bytes, self.request.as_ref().map(|(bytes, _)| &bytes[..]))
    }

    /// Gives the FL-net nodes that a frame is from and for. A token goes to all, but is for one.
    pub fn nodes(&self) -> Option<[u8; 2]> {
        let frame = (self.frame_protocol == FrameProtocol::Flnet)
            .then(|| crate::flnet::wire::Frame::parse(&self.bytes));
        frame?.ok().map(|frame| [frame.header.source, frame.header.destination])
    }

    /// Gives the summary, and whether the frame is a refusal or damaged. It is quicker than
    /// [`Self::decode`] for a ring, whose frames come by the thousand.
    pub fn summary(&self) -> (String, bool) {
        match crate::flnet::wire::Frame::parse(&self.bytes)
            .ok()
            .filter(|_| self.frame_protocol == FrameProtocol::Flnet)
        {
            Some(frame) => (crate::online::decode::flnet_summary(&frame.header), false),
            None => {
                let decoded = self.decode();
                (decoded.summary, decoded.is_refusal || decoded.is_damaged)
            }
        }
    }
}

#[derive(Default)]
struct Store {
    messages: VecDeque<Arc<Message>>,
    bytes: usize,
    total: u64,
    packet: Option<u64>,
    /// This counts how often the store has been emptied.
    era: u64,
    conversations: HashMap<([SocketAddrV4; 2], bool), Conversation>,
}

impl Store {
    fn add(&mut self, message: Message) {
        (self.total, self.bytes) = (self.total + 1, self.bytes + message.bytes.len());
        self.messages.push_back(Arc::new(Message {
            number: self.total,
            packet: self.packet.unwrap_or(self.total),
            ..message
        }));
        while self.messages.len() > FRAMES_KEPT || self.bytes > BYTES_KEPT {
            self.bytes -= self.messages.pop_front().map_or(0, |old| old.bytes.len());
        }
    }
}

/// A store of the latest frames, which its clones share. When it is full, it drops the oldest.
#[derive(Clone, Default)]
pub struct Traffic(Arc<Mutex<Store>>);

pub fn now() -> Moment {
    Moment::after_zero(jiff::Timestamp::now().as_microsecond().unsigned_abs())
}

impl Traffic {
    fn store(&self) -> MutexGuard<'_, Store> {
        self.0.lock()
    }

    /// Gives the number of the packet from which the next messages come.
    pub fn at_packet(&self, number: u64) -> &Self {
        self.store().packet = Some(number);
        self
    }

    pub fn flnet(&self, time: Moment, from: SocketAddrV4, to: SocketAddrV4, bytes: &[u8]) {
        self.store().add(Message {
            number: 0,
            packet: 0,
            time,
            from,
            to,
            frame_protocol: FrameProtocol::Flnet,
            bytes: bytes.into(),
            request: None,
        });
    }

    /// Adds a segment. Without a `protocol`, the protocol is recognised from the bytes.
    pub fn segment(&self, time: Moment, segment: &Segment, protocol: Option<Protocol>) {
        let (store, mut ends) = (&mut *self.store(), [segment.from, segment.to]);
        ends.sort();
        if store.conversations.len() > CONVERSATIONS {
            store.conversations.clear();
        }
        let conversation =
            store.conversations.entry((ends, segment.transport == Transport::Udp)).or_default();
        conversation
            .take(time, usize::from(segment.from == ends[1]), segment, protocol)
            .into_iter()
            .for_each(|message| store.add(message));
    }

    /// Gives a tap that keeps the frames of one of Cellnet's own connections.
    pub fn tap(&self, protocol: Protocol) -> Tap {
        let traffic = self.clone();
        Arc::new(move |segment| traffic.segment(now(), segment, Some(protocol)))
    }

    /// Keeps the frames of simulated devices.
    pub fn simulator_tap(&self) -> TrafficTap {
        let traffic = self.clone();
        Arc::new(move |segment, protocol| traffic.segment(now(), segment, Some(protocol)))
    }

    pub fn clear(&self) {
        let store = &mut *self.store();
        *store = Store { era: store.era + 1, ..Store::default() };
    }

    /// Gives a value that differs for another store, and changes when this one is emptied.
    pub fn identity(&self) -> (usize, u64) {
        (Arc::as_ptr(&self.0) as usize, self.store().era)
    }

    /// Gives up to `most` messages after the one with this number, and the number of the oldest
    /// that is kept.
    pub fn after(&self, number: u64, most: usize) -> (Vec<Arc<Message>>, u64) {
        let store = self.store();
        let oldest = store.total + 1 - store.messages.len() as u64;
        (
            store
                .messages
                .iter()
                .skip((number + 1).saturating_sub(oldest) as usize)
                .take(most)
                .cloned()
                .collect(),
            oldest,
        )
    }
}
