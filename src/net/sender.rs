//! The sockets that our own nodes send from. Listening never opens one.

use std::collections::BTreeMap;
use std::io::ErrorKind;
use std::net::{SocketAddrV4, UdpSocket};
use std::time::Duration;

use super::Subnet;
use super::listener::bind_error;
use crate::i18n::Result;
use crate::wire::flnet::PORT_SOURCE;

pub struct Senders {
    subnet: Subnet,
    sockets: BTreeMap<u8, UdpSocket>,
}

impl Senders {
    pub fn new(subnet: Subnet) -> Self {
        Self { subnet, sockets: BTreeMap::new() }
    }

    /// Takes a node's address for ourselves. It is not shared, so a second simulator there is refused.
    pub fn claim(&mut self, number: u8) -> Result<()> {
        if self.sockets.contains_key(&number) {
            return Ok(());
        }
        let address = SocketAddrV4::new(self.subnet.node(number), PORT_SOURCE);
        let mut socket = UdpSocket::bind(address);
        // A simulation that was just stopped may need a moment to let go.
        for _ in 0..10 {
            if socket.as_ref().is_err_and(|error| error.kind() == ErrorKind::AddrInUse) {
                std::thread::sleep(Duration::from_millis(20));
                socket = UdpSocket::bind(address);
            }
        }
        let socket = socket.and_then(|socket| socket.set_broadcast(true).map(|()| socket));
        self.sockets.insert(number, socket.map_err(|error| bind_error(address, &error))?);
        Ok(())
    }

    /// Whether a datagram from here is one of our own, come back.
    pub fn is_own(&self, source: SocketAddrV4) -> bool {
        source.port() == PORT_SOURCE && self.sockets.contains_key(&source.ip().octets()[3])
    }

    pub fn send(&self, number: u8, destination: SocketAddrV4, bytes: &[u8]) {
        // A frame that cannot leave is a lost frame, which the ring is built to survive.
        self.sockets.get(&number).map(|socket| socket.send_to(bytes, destination));
    }
}
