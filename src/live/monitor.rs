//! Where every packet of a session goes, whatever its source.

use std::collections::VecDeque;
use std::net::Ipv4Addr;
use std::sync::Arc;

use super::{Snapshot, State};
use crate::net::Subnet;
use crate::ring::Micros;
use crate::ring::observer::{Datagram, Designed, Observer};
use crate::wire::flnet::Header;

/// Frames kept for each kind of event on each node: some rounds of a small ring.
const EVIDENCE: usize = 48;

/// A frame's number, its time, and its bytes as far as they are a header.
#[derive(Clone, Copy, Debug)]
pub struct Witness {
    pub packet: u64,
    pub time: Micros,
    pub source: Ipv4Addr,
    pub length: usize,
    head: [u8; Header::LEN],
}

impl Witness {
    /// `None` if it was not a sound frame.
    pub fn header(&self) -> Option<Header> {
        let mut bytes = self.head.to_vec();
        bytes.resize(self.length, 0);
        crate::wire::flnet::Frame::parse(&bytes).ok().map(|frame| frame.header)
    }
}

pub struct Monitor {
    pub observer: Observer,
    /// The wall-clock time of the first packet.
    pub origin: Option<jiff::Timestamp>,
    recent: VecDeque<Witness>,
    /// For each of the observer's groups: its count, and the frames that led to its latest event.
    evidence: Vec<(u64, Arc<[Witness]>)>,
    events_seen: u64,
}

impl Monitor {
    pub fn new(subnet: Option<Subnet>, design: Vec<Designed>) -> Self {
        let mut observer = Observer::new(subnet.map(|subnet| subnet.0));
        observer.expect(design);
        Self { observer, origin: None, recent: VecDeque::new(), evidence: Vec::new(), events_seen: 0 }
    }

    /// One that is coming now, and not from a file.
    pub fn live_datagram(&mut self, time: Micros, source: Ipv4Addr, bytes: &[u8]) {
        self.origin.get_or_insert_with(jiff::Timestamp::now);
        self.datagram(time, source, bytes);
    }

    pub fn other_traffic(&mut self, time: Micros, source: Option<Ipv4Addr>) {
        self.origin.get_or_insert_with(jiff::Timestamp::now);
        self.observer.handle_other_traffic(time, source);
    }

    pub fn datagram(&mut self, time: Micros, source: Ipv4Addr, bytes: &[u8]) {
        self.observer.handle_datagram(&Datagram { time, source, bytes });
        let (ring, mut head) = (self.observer.view(), [0; Header::LEN]);
        let kept = bytes.len().min(Header::LEN);
        head[..kept].copy_from_slice(&bytes[..kept]);
        if self.recent.len() == EVIDENCE {
            self.recent.pop_front();
        }
        self.recent.push_back(Witness { packet: ring.packets, time: ring.now, source, length: bytes.len(), head });
        self.keep_evidence();
    }

    fn keep_evidence(&mut self) {
        let ring = self.observer.view();
        if std::mem::replace(&mut self.events_seen, ring.total_events) == ring.total_events {
            return;
        }
        let frames: Arc<[Witness]> = self.recent.iter().copied().collect();
        self.evidence.resize(ring.groups.len(), (0, Arc::default()));
        for (kept, group) in
            self.evidence.iter_mut().zip(ring.groups.iter()).filter(|(kept, group)| kept.0 != group.count)
        {
            *kept = (group.count, frames.clone());
        }
    }

    pub fn snapshot(&mut self, state: State) -> Snapshot {
        self.keep_evidence();
        let evidence = self.evidence.iter().map(|(_, frames)| frames.clone()).collect();
        Snapshot { state, ring: self.observer.view().clone(), origin: self.origin, evidence, ..Snapshot::default() }
    }
}
