//! What a capture holds besides FL-net: who asks whom over Ethernet, and what goes wrong between
//! them.

mod addresses;
mod connection;
mod report;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, HashMap, VecDeque};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::net::SocketAddrV4;

use self::addresses::Addresses;
use self::connection::Connection;
use self::report::{Content as Kind, Ends, Tally};
use crate::base::time::{MILLISECOND, Micros, Moment};
use crate::flnet::Wire;
use crate::flnet::observer::NodeView;
use crate::net::Transport;
use crate::net::capture::{Content, Decapsulated, Segment};

pub use report::{EthernetProblem, EthernetReport, Summary};

/// Past this many open connections, all are summed up and found again as they go on.
const MOST_CONNECTIONS: usize = 4096;
/// Further conversations and kinds of traffic are not listed.
const MOST_LISTED: usize = 1000;
/// A time stamp that goes further back than this means that the clock was set back.
const DISORDER: Micros = 10 * MILLISECOND;
const LATEST_COPY: Micros = 20 * MILLISECOND;
const PACKETS_REMEMBERED: usize = 64;

/// Counts the Ethernet conversations of a capture. The caller passes it the packets in the
/// capture's order, and may ask for a report at any time.
#[derive(Default)]
pub struct Conversations {
    connections: HashMap<(Wire, [SocketAddrV4; 2], bool), Connection>,
    /// These are the sums of the connections that have ended.
    ended: BTreeMap<Ends, Tally>,
    addresses: Addresses,
    /// This counts the packets of the kinds that are not looked into.
    others: BTreeMap<Kind, u64>,
    latest: Moment,
    /// The clock has been set back by this much in all.
    set_back: Micros,
    /// These are digests of the latest packets, with their times.
    recent: VecDeque<(u64, Moment)>,
}

impl Conversations {
    pub fn take(&mut self, wire: Wire, number: u64, time: Moment, packet: &Decapsulated) {
        // A clock that was set back must not put a reply before its request.
        self.set_back += self.latest.since(time + self.set_back).saturating_sub(DISORDER);
        let time = (time + self.set_back).max(self.latest);
        self.latest = time;
        self.addresses.take(wire, number, packet);
        match packet.content {
            Content::Segment(segment) if self.is_copy(packet.ip_id, &segment) => {}
            Content::Segment(segment) => self.take_segment(wire, number, time, &segment),
            Content::Arp(..) => count(&mut self.others, Kind::Arp, 1),
            Content::Other(unrelated) => count(&mut self.others, Kind::Unrelated(unrelated), 1),
            Content::Flnet { .. } => {}
        }
    }

    /// Tells whether a packet is a copy of a recent one. A sender that repeats itself gives the
    /// packet a new IP identification, and a mirror port or a loop does not.
    fn is_copy(&mut self, ip_id: u16, segment: &Segment) -> bool {
        if ip_id == 0 {
            return false;
        }
        let mut digest = DefaultHasher::new();
        (
            ip_id,
            segment.from,
            segment.to,
            segment.tcp.map(|tcp| (tcp.sequence, tcp.resets)),
            segment.payload,
        )
            .hash(&mut digest);
        while self.recent.pop_front_if(|(_, time)| *time + LATEST_COPY < self.latest).is_some() {}
        let is_copy = self.recent.iter().any(|(known, _)| *known == digest.finish());
        self.recent.drain(..self.recent.len().saturating_sub(PACKETS_REMEMBERED));
        self.recent.extend((!is_copy).then_some((digest.finish(), self.latest)));
        is_copy
    }

    fn take_segment(&mut self, wire: Wire, number: u64, time: Moment, segment: &Segment) {
        let ends = [segment.from.min(segment.to), segment.from.max(segment.to)];
        let key = (wire, ends, segment.transport == Transport::Udp);
        let is_reopened =
            self.connections.get(&key).is_some_and(|connection| connection.is_replaced_by(segment));
        let ended: Vec<Connection> = match self.connections.len() {
            MOST_CONNECTIONS.. => {
                self.connections.drain().map(|(_, connection)| connection).collect()
            }
            _ if is_reopened => self.connections.remove(&key).into_iter().collect(),
            _ => Vec::new(),
        };
        for connection in ended {
            sum_up(&connection, time, &mut self.ended, &mut self.others);
        }
        self.connections
            .entry(key)
            .or_insert_with(|| Connection::new(ends, segment))
            .take(number, time, segment);
    }

    /// Sums up the capture so far. `nodes` are the FL-net nodes that were heard, with their wires.
    /// Another device may claim their addresses.
    pub fn report<'a>(&self, nodes: impl Iterator<Item = (Wire, &'a NodeView)>) -> EthernetReport {
        let (mut tallies, mut contents) = (self.ended.clone(), self.others.clone());
        for connection in self.connections.values() {
            sum_up(connection, self.latest, &mut tallies, &mut contents);
        }
        EthernetReport::of(tallies, contents, self.addresses.conflicts(nodes))
    }
}

fn count(contents: &mut BTreeMap<Kind, u64>, kind: Kind, packets: u64) {
    let kind = if contents.len() < MOST_LISTED || contents.contains_key(&kind) {
        kind
    } else {
        Kind::Rest
    };
    *contents.entry(kind).or_default() += packets;
}

fn sum_up(
    connection: &Connection,
    now: Moment,
    tallies: &mut BTreeMap<Ends, Tally>,
    contents: &mut BTreeMap<Kind, u64>,
) {
    let (ends, tally) = connection.summary(now);
    count(contents, Kind::of(&ends, tally.protocol), tally.packets);
    if tally.is_of_the_cell(&ends) && (tallies.len() < MOST_LISTED || tallies.contains_key(&ends)) {
        tallies.entry(ends).or_default().absorb(tally);
    }
}
