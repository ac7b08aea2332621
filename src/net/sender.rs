//! The sockets that our own nodes send from, and get their messages on. Listening never opens one.

use std::collections::BTreeMap;
use std::io::{self, ErrorKind};
use std::net::{Ipv4Addr, SocketAddrV4, TcpListener, UdpSocket};
use std::time::Duration;

use super::listener::bind_error;
use super::{Listener, Received, Subnet, shared_loopback};
use crate::base::i18n::Result;
use crate::flnet::wire::{PORT_MESSAGE, PORT_SOURCE};

/// The sockets of our own nodes on one subnet. They hold the nodes' addresses until this is
/// dropped. The owner must poll [`Self::receive_unicast`]. A frame that cannot be sent is lost
/// without an error.
pub struct Senders {
    subnet: Subnet,
    sockets: BTreeMap<u8, UdpSocket>,
    unicast: Listener,
    /// This is `Some` on a [`shared_loopback`], where only a TCP port can hold a node's address.
    claims: Option<Vec<TcpListener>>,
}

/// Binds with retries, as a simulation that was just stopped may need a moment to let go of its
/// addresses.
fn bind_patiently<T>(
    address: SocketAddrV4,
    bind: impl Fn(SocketAddrV4) -> io::Result<T>,
) -> Result<T> {
    let mut socket = bind(address);
    for _ in 0..10 {
        if socket.as_ref().is_err_and(|error| error.kind() == ErrorKind::AddrInUse) {
            std::thread::sleep(Duration::from_millis(20));
            socket = bind(address);
        }
    }
    socket.map_err(|error| bind_error(address, &error))
}

fn broadcaster(address: SocketAddrV4) -> io::Result<UdpSocket> {
    let socket = UdpSocket::bind(address)?;
    socket.set_broadcast(true)?;
    Ok(socket)
}

impl Senders {
    pub fn open(subnet: Subnet, numbers: impl IntoIterator<Item = u8>) -> Result<Self> {
        let mut senders = Self {
            subnet,
            sockets: BTreeMap::new(),
            unicast: Listener::without_ports(Some(subnet))?,
            claims: shared_loopback::is_needed(subnet).then(Vec::new),
        };
        numbers.into_iter().try_for_each(|number| senders.claim(number))?;
        Ok(senders)
    }

    /// Takes a node's address for ourselves. It is not shared, so a second simulator there is
    /// refused.
    fn claim(&mut self, number: u8) -> Result<()> {
        if self.sockets.contains_key(&number) {
            return Ok(());
        }
        let address = SocketAddrV4::new(self.subnet.node(number), PORT_SOURCE);
        if let Some(claims) = &mut self.claims {
            claims.push(bind_patiently(address, TcpListener::bind)?);
            self.sockets.insert(
                number,
                bind_patiently(SocketAddrV4::new(Ipv4Addr::LOCALHOST, 0), broadcaster)?,
            );
            return Ok(());
        }
        self.sockets.insert(number, bind_patiently(address, broadcaster)?);
        let unicast = SocketAddrV4::new(*address.ip(), PORT_MESSAGE);
        self.unicast.add(unicast, unicast)
    }

    /// Gives the unicast messages that have come for our nodes. It does not wait.
    pub fn receive_unicast(&mut self) -> Result<Vec<Received>> {
        self.unicast.gather(Duration::ZERO).map_err(|error| msg!("network-failed", cause = &error))
    }

    /// Tells whether a datagram from `source` is one of our own that has come back.
    pub fn is_own(&self, source: SocketAddrV4) -> bool {
        source.port() == PORT_SOURCE && self.sockets.contains_key(&source.ip().octets()[3])
    }

    pub fn send(&self, number: u8, destination: SocketAddrV4, bytes: &[u8]) {
        let Some(socket) = self.sockets.get(&number) else { return };
        // A frame that cannot leave is a lost frame, which the ring is built to survive.
        if self.claims.is_some() {
            let labelled = shared_loopback::label(bytes, self.subnet.node(number));
            socket.send_to(&labelled, (self.subnet.broadcast(), destination.port())).ok();
        } else {
            socket.send_to(bytes, destination).ok();
        }
    }
}
