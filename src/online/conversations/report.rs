//! The sums of a capture's Ethernet conversations, and what they say is wrong.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::net::{Ipv4Addr, SocketAddrV4};
use std::sync::Arc;

use super::addresses::Conflict;
use crate::base::i18n::Msg;
use crate::base::severity::Severity;
use crate::base::text::{duration, short_list};
use crate::base::time::{MILLISECOND, Micros};
use crate::net::capture::Unrelated;
use crate::online::decode::FrameProtocol;
use crate::protocol::definition::Protocol;
use crate::protocol::modbus;

/// A reply is slow if it takes this long. It is also slow if it takes a fifth of this and at least
/// ten times the mean of the replies before it.
const SLOW: Micros = 500 * MILLISECOND;
const MOST_CODES: usize = 8;
/// Ports below this belong to office services, except for the Modbus port.
const FIRST_FREE_PORT: u16 = 1024;

/// All connections from one host to one port count as one conversation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ends {
    pub server: SocketAddrV4,
    pub client: Ipv4Addr,
    pub is_udp: bool,
}

/// How often something happened, and the first packet that showed it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Count {
    pub count: u64,
    pub packet: u64,
}

impl Count {
    pub fn add(&mut self, packet: u64) {
        self.absorb(Self { count: 1, packet });
    }

    fn absorb(&mut self, other: Self) {
        if self.count == 0 || (other.count > 0 && other.packet < self.packet) {
            self.packet = other.packet;
        }
        self.count += other.count;
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tally {
    pub protocol: Option<Protocol>,
    pub packets: u64,
    pub connections: u64,
    pub requests: u64,
    pub replies: u64,
    total_reply_time: Micros,
    pub longest_reply_time: Micros,
    pub unanswered: Count,
    pub slow: Count,
    /// The refusals are counted by error code, and the first reply with each code is kept.
    refusals: BTreeMap<Vec<u8>, (Arc<[u8]>, Count)>,
    pub refused: Count,
    /// This counts the attempts to connect that nothing answered.
    pub unopened: Count,
    pub server_resets: Count,
    pub client_resets: Count,
    pub retransmissions: Count,
}

impl Tally {
    pub fn mean_reply_time(&self) -> Option<Micros> {
        self.total_reply_time.checked_div(self.replies)
    }

    pub fn error_replies(&self) -> u64 {
        self.refusals.values().map(|(_, count)| count.count).sum()
    }

    pub(super) fn add_reply(&mut self, packet: u64, took: Micros) {
        if took >= SLOW
            || (took >= SLOW / 5 && self.mean_reply_time().is_some_and(|mean| took >= 10 * mean))
        {
            self.slow.add(packet);
        }
        self.replies += 1;
        self.total_reply_time = self.total_reply_time.saturating_add(took);
        self.longest_reply_time = self.longest_reply_time.max(took);
    }

    /// Counts a reply if it is a refusal.
    pub(super) fn add_refusal(&mut self, packet: u64, protocol: Protocol, reply: &Arc<[u8]>) {
        if let Some(code) = protocol.dissector().refusal_code(reply) {
            self.add_refusals(code.to_vec(), reply.clone(), Count { count: 1, packet });
        }
    }

    fn add_refusals(&mut self, code: Vec<u8>, reply: Arc<[u8]>, count: Count) {
        if self.refusals.len() < MOST_CODES || self.refusals.contains_key(&code) {
            self.refusals.entry(code).or_insert((reply, Count::default())).1.absorb(count);
        }
    }

    pub(super) fn absorb(&mut self, other: Self) {
        self.protocol = self.protocol.or(other.protocol);
        self.packets += other.packets;
        self.connections += other.connections;
        self.requests += other.requests;
        self.replies += other.replies;
        self.total_reply_time = self.total_reply_time.saturating_add(other.total_reply_time);
        self.longest_reply_time = self.longest_reply_time.max(other.longest_reply_time);
        self.unanswered.absorb(other.unanswered);
        self.slow.absorb(other.slow);
        self.refused.absorb(other.refused);
        self.unopened.absorb(other.unopened);
        self.server_resets.absorb(other.server_resets);
        self.client_resets.absorb(other.client_resets);
        self.retransmissions.absorb(other.retransmissions);
        other
            .refusals
            .into_iter()
            .for_each(|(code, (reply, count))| self.add_refusals(code, reply, count));
    }

    /// Tells whether the conversation may be with a PLC. A PLC's port is whatever its engineer
    /// chose, so TCP to any free port counts.
    pub(super) fn is_of_the_cell(&self, ends: &Ends) -> bool {
        let port = ends.server.port();
        self.protocol.is_some()
            || (!ends.is_udp && (port == modbus::codec::PORT || port >= FIRST_FREE_PORT))
    }
}

/// A kind of traffic.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Content {
    Plc(Protocol),
    Port { is_udp: bool, port: u16 },
    Arp,
    Unrelated(Unrelated),
    Rest,
}

impl Content {
    pub(super) fn of(ends: &Ends, protocol: Option<Protocol>) -> Self {
        let port = Self::Port { is_udp: ends.is_udp, port: ends.server.port() };
        protocol.map_or(port, Self::Plc)
    }

    pub fn name(&self) -> String {
        let known = match *self {
            Self::Plc(protocol) => return protocol.label().to_string(),
            Self::Port { is_udp, port } => {
                return t!(
                    "content-port",
                    transport = if is_udp { "UDP" } else { "TCP" },
                    port = port.to_string()
                );
            }
            Self::Arp => "ARP",
            Self::Unrelated(Unrelated::IpProtocol(1)) => "ICMP",
            Self::Unrelated(Unrelated::IpProtocol(2)) => "IGMP",
            Self::Unrelated(Unrelated::IpProtocol(_)) => "IPv4",
            Self::Unrelated(Unrelated::EtherType(0x86DD)) => "IPv6",
            Self::Unrelated(Unrelated::EtherType(0x8892)) => "PROFINET",
            Self::Unrelated(Unrelated::EtherType(0x88A4)) => "EtherCAT",
            Self::Unrelated(Unrelated::EtherType(0x88CC)) => "LLDP",
            Self::Unrelated(Unrelated::EtherType(0x890F)) => "CC-Link IE",
            Self::Unrelated(Unrelated::EtherType(..0x0600)) => "IEEE 802.3",
            Self::Unrelated(Unrelated::EtherType(number)) => {
                return format!("EtherType {number:04X}H");
            }
            Self::Unrelated(Unrelated::Unreadable) | Self::Rest => return t!("content-other"),
        };
        known.to_owned()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Summary {
    pub ends: Ends,
    pub tally: Tally,
}

#[derive(Clone, Debug, PartialEq)]
enum Wrong {
    Refused,
    Unopened,
    Unanswered,
    ErrorReplies(Protocol, Arc<[u8]>),
    Reset,
    ResetByClient,
    Retransmissions,
    Slow(Micros),
}

#[derive(Clone, Debug, PartialEq)]
enum About {
    Conversation(Ends, Wrong),
    Address(Conflict),
}

#[derive(Clone, Debug, PartialEq)]
pub struct EthernetProblem {
    about: About,
    pub seen: Count,
}

impl EthernetProblem {
    /// Gives the problem's name in JSON.
    pub fn kind(&self) -> &'static str {
        match &self.about {
            About::Address(_) => "duplicate-address",
            About::Conversation(_, Wrong::Refused) => "connection-refused",
            About::Conversation(_, Wrong::Unopened) => "connection-unanswered",
            About::Conversation(_, Wrong::Unanswered) => "unanswered-requests",
            About::Conversation(_, Wrong::ErrorReplies(..)) => "error-replies",
            About::Conversation(_, Wrong::Reset | Wrong::ResetByClient) => "connection-reset",
            About::Conversation(_, Wrong::Retransmissions) => "retransmissions",
            About::Conversation(_, Wrong::Slow(_)) => "slow-replies",
        }
    }

    pub fn severity(&self) -> Severity {
        match &self.about {
            About::Address(_)
            | About::Conversation(_, Wrong::Refused | Wrong::Unopened | Wrong::Unanswered) => {
                Severity::Error
            }
            About::Conversation(..) => Severity::Warning,
        }
    }

    /// Gives the address that the problem is about.
    pub fn address(&self) -> Ipv4Addr {
        match &self.about {
            About::Address(conflict) => conflict.address,
            About::Conversation(ends, _) => *ends.server.ip(),
        }
    }

    /// Describes the problem. The message's `cause` and `try` parts give the usual cause and what
    /// to do.
    pub fn message(&self) -> Msg {
        let (ends, wrong) = match &self.about {
            About::Conversation(ends, wrong) => (ends, wrong),
            About::Address(Conflict { address, macs: [first, second], .. }) => {
                return msg!(
                    "lan-two-macs",
                    address = *address,
                    first = first.to_string(),
                    second = second.to_string()
                );
            }
        };
        let (key, detail) = match wrong {
            Wrong::Refused => ("lan-refused", String::new()),
            Wrong::Unopened => ("lan-unopened", String::new()),
            Wrong::Unanswered => ("lan-unanswered", String::new()),
            Wrong::ErrorReplies(protocol, reply) => {
                ("lan-error-replies", FrameProtocol::Lan(*protocol).decode(reply, None).summary)
            }
            Wrong::Reset => ("lan-reset", String::new()),
            Wrong::ResetByClient => ("lan-reset-by-client", String::new()),
            Wrong::Retransmissions => ("lan-retransmissions", String::new()),
            Wrong::Slow(longest) => ("lan-slow", duration(*longest).to_string()),
        };
        msg!(
            key,
            server = ends.server.to_string(),
            client = ends.client,
            count = self.seen.count,
            detail = detail
        )
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct EthernetReport {
    pub conversations: Vec<Summary>,
    /// The worst problem comes first.
    pub problems: Vec<EthernetProblem>,
    /// This counts the packets of each kind. The commonest kind comes first.
    pub contents: Vec<(Content, u64)>,
}

impl EthernetReport {
    pub(super) fn of(
        tallies: BTreeMap<Ends, Tally>,
        contents: BTreeMap<Content, u64>,
        conflicts: Vec<Conflict>,
    ) -> Self {
        let conflict = |conflict: Conflict| EthernetProblem {
            seen: Count { count: 1, packet: conflict.packet },
            about: About::Address(conflict),
        };
        let mut problems: Vec<EthernetProblem> = conflicts.into_iter().map(conflict).collect();
        for (&ends, tally) in &tallies {
            // Many clients end every connection with a reset, which matters only if a request was
            // open.
            let given_up =
                if tally.unanswered.count > 0 { tally.client_resets } else { Count::default() };
            let counts = [
                (Wrong::Refused, tally.refused),
                (Wrong::Unopened, tally.unopened),
                (Wrong::Unanswered, tally.unanswered),
                (Wrong::Reset, tally.server_resets),
                (Wrong::ResetByClient, given_up),
                (Wrong::Retransmissions, tally.retransmissions),
                (Wrong::Slow(tally.longest_reply_time), tally.slow),
            ];
            let refusals = tally.refusals.values().filter_map(|(reply, count)| {
                Some((Wrong::ErrorReplies(tally.protocol?, reply.clone()), *count))
            });
            let found = refusals.chain(counts).filter(|(_, seen)| seen.count > 0);
            problems.extend(found.map(|(wrong, seen)| EthernetProblem {
                about: About::Conversation(ends, wrong),
                seen,
            }));
        }
        problems.sort_by_key(EthernetProblem::severity);
        let mut contents = Vec::from_iter(contents);
        contents.sort_by_key(|&(_, packets)| Reverse(packets));
        Self {
            conversations: tallies
                .into_iter()
                .map(|(ends, tally)| Summary { ends, tally })
                .collect(),
            problems,
            contents,
        }
    }

    /// Lists the commonest kinds of traffic, for use in a sentence.
    pub fn contents_text(&self) -> String {
        short_list(
            self.contents
                .iter()
                .map(|(content, packets)| format!("{} ({packets})", content.name())),
        )
    }
}

impl Summary {
    /// These are the keys of the column titles for [`Self::cells`].
    pub const COLUMNS: [&'static str; 9] = [
        "column-client",
        "column-server",
        "column-protocol",
        "column-requests",
        "column-unanswered",
        "column-error-replies",
        "column-resets",
        "column-resent",
        "column-reply-times",
    ];

    pub fn cells(&self) -> [String; 9] {
        let Self { ends, tally } = self;
        let times = tally.mean_reply_time().map(|mean| {
            [mean, tally.longest_reply_time].map(crate::base::text::millis).join(" / ")
        });
        [
            ends.client.to_string(),
            ends.server.to_string(),
            tally
                .protocol
                .map_or_else(|| "TCP".to_owned(), |protocol| protocol.label().to_string()),
            tally.requests.to_string(),
            tally.unanswered.count.to_string(),
            tally.error_replies().to_string(),
            (tally.server_resets.count + tally.client_resets.count + tally.refused.count)
                .to_string(),
            tally.retransmissions.count.to_string(),
            times.unwrap_or_else(|| "–".to_owned()),
        ]
    }
}
