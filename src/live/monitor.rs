//! Where every packet of a session goes, whatever its source.

use std::net::SocketAddrV4;

use jiff::Timestamp;

use crate::net::Subnet;
use crate::ring::Micros;
use crate::ring::observer::{Datagram, Designed, Observer};

pub struct Monitor {
    pub observer: Observer,
    /// The wall-clock time of the first packet.
    pub origin: Option<Timestamp>,
}

impl Monitor {
    pub fn new(subnet: Option<Subnet>, design: Vec<Designed>) -> Self {
        let mut observer = Observer::new(subnet.map(|subnet| subnet.0));
        observer.expect(design);
        Self { observer, origin: None }
    }

    pub fn datagram(&mut self, time: Micros, source: SocketAddrV4, _destination: SocketAddrV4, bytes: &[u8]) {
        self.origin.get_or_insert_with(Timestamp::now);
        self.observer.handle_datagram(&Datagram { time, source: *source.ip(), bytes });
    }
}
