//! Sockets and capture files.

pub mod capture;
pub mod client;
mod ear;
mod listener;
mod ping;
pub mod promptness;
mod receive;
mod sender;
mod shared_loopback;
mod subnet;
pub mod tap;
mod transport;
#[cfg(any(test, feature = "fuzzing"))]
pub mod virtual_link;

use std::net::SocketAddrV4;
use std::time::Instant;

use crate::base::i18n::Msg;
use crate::flnet::{Mac, Vlan};

pub use ear::Ear;
pub use listener::{Listener, bind_error};
pub use ping::ping;
pub use sender::Senders;
pub use subnet::{Interface, Subnet, interfaces, own_address_beside};
pub use transport::Transport;

/// A UDP datagram, and when the system received it.
#[derive(Clone, Debug)]
pub struct Received {
    pub time: Instant,
    pub source: SocketAddrV4,
    pub destination: SocketAddrV4,
    pub bytes: Vec<u8>,
    /// Only a capture on an adapter shows the VLAN, the MAC address and the IP identification.
    pub vlan: Vlan,
    pub mac: Option<Mac>,
    pub ip_id: u16,
    /// Where the system gives no time stamp, this is the earliest that the datagram may have come.
    /// It equals `time`, unless this PC stalled.
    pub unread_since: Option<Instant>,
    /// The system dropped this many datagrams just before this one.
    pub dropped_before: u64,
}

/// What a listening thread reports.
pub enum RxEvent {
    /// The datagrams are in order of arrival.
    Packets(Vec<Received>),
    /// A packet that is not for FL-net's ports was tapped. The address is its sender's.
    Other(Instant, Vlan, Option<std::net::Ipv4Addr>),
    /// Nothing has come up to this moment, and nothing is waiting to be read.
    Silence(Instant),
    /// This PC's own link has gone, or is back.
    Link(bool),
    Failed(Msg),
}
