//! Hears a ring on ordinary UDP sockets. It has no way to send.

use std::collections::VecDeque;
use std::io::{self, ErrorKind};
use std::net::{Ipv4Addr, SocketAddrV4};
use std::time::{Duration, Instant, SystemTime};

use mio::net::UdpSocket;
use mio::{Events, Interest, Poll, Token};
use socket2::{Domain, SockRef, Socket, Type};

use super::receive::{HAS_STAMPS, enable_stamps, receive};
use super::{Received, RxEvent, Subnet, shared_loopback};
use crate::base::i18n::{Msg, Result};
use crate::flnet::wire::{PORT_CYCLIC, PORT_JOIN, PORTS};

/// This holds seconds of the busiest ring's traffic, if the system grants it.
const SOCKET_BUFFER: usize = 8 << 20;
const HEARTBEAT: Duration = Duration::from_millis(40);
/// After this much silence the adapter is checked, well before the ring would count as stopped.
const LINK_CHECK: Duration = Duration::from_millis(300);
/// Without time stamps, the sockets are checked this often, so that a longer absence is recognised
/// as a stall.
const GLANCE: Duration = Duration::from_millis(4);
const STALL: Duration = Duration::from_millis(20);
/// A port's datagrams are sorted among those of the others only if they are read in one go, so this
/// is well above what a full wire brings during a nap.
const MOST_READ_AT_ONCE: usize = 4096;
/// An event has at most this many datagrams, so that a queue of events has a bounded size.
const BATCH: usize = 128;
/// The system charges a socket's buffer about this many bytes for a datagram, however short it is.
const CHARGE_PER_DATAGRAM: usize = 2304;
/// This is more than an Ethernet frame holds. FL-net's own frames are shorter still.
const LONGEST_KEPT: usize = 2048;

struct Port {
    socket: UdpSocket,
    /// The port's datagrams are taken to have been sent to this address.
    address: SocketAddrV4,
    dropped: u32,
    readable: bool,
    seen_empty: Instant,
}

/// Sockets that only receive, and give their datagrams in order of arrival.
pub struct Listener {
    /// Only this subnet's senders are heard. With `None`, every sender is.
    subnet: Option<Subnet>,
    poll: Poll,
    ports: Vec<Port>,
    events: Events,
    buffer: Vec<u8>,
    clocks: (Instant, SystemTime),
    untold: VecDeque<RxEvent>,
    last_report: Instant,
    /// The link was last known to be up or down at this time.
    last_sign: Instant,
    has_link: bool,
}

pub fn bind_error(address: SocketAddrV4, error: &io::Error) -> Msg {
    let key = if error.kind() == ErrorKind::AddrInUse { "port-in-use" } else { "cannot-bind" };
    msg!(key, address = address.to_string(), cause = error)
}

impl Listener {
    /// Opens FL-net's three ports for the subnet's broadcasts.
    pub fn open(subnet: Subnet) -> Result<Self> {
        subnet.own_addresses()?;
        let mut listener = Self::without_ports(Some(subnet))?;
        // Windows cannot bind a broadcast address.
        let local = if subnet.is_loopback() && cfg!(target_os = "linux") {
            subnet.broadcast()
        } else {
            Ipv4Addr::UNSPECIFIED
        };
        for port in PORTS {
            listener
                .add(SocketAddrV4::new(local, port), SocketAddrV4::new(subnet.broadcast(), port))?;
        }
        Ok(listener)
    }

    /// Opens the ring's own two ports on every adapter. Messages are left to whoever has joined a
    /// ring.
    pub fn survey() -> Result<Self> {
        let mut listener = Self::without_ports(None)?;
        for port in [PORT_CYCLIC, PORT_JOIN] {
            listener.add(
                SocketAddrV4::new(Ipv4Addr::UNSPECIFIED, port),
                SocketAddrV4::new(Ipv4Addr::BROADCAST, port),
            )?;
        }
        Ok(listener)
    }

    pub(super) fn without_ports(subnet: Option<Subnet>) -> Result<Self> {
        let poll = Poll::new().map_err(|error| msg!("network-failed", cause = &error))?;
        Ok(Self {
            subnet,
            poll,
            ports: Vec::new(),
            events: Events::with_capacity(256),
            buffer: vec![0; 65536],
            clocks: (Instant::now(), SystemTime::now()),
            untold: VecDeque::new(),
            last_report: Instant::now(),
            last_sign: Instant::now(),
            has_link: true,
        })
    }

    pub(super) fn add(&mut self, local: SocketAddrV4, address: SocketAddrV4) -> Result<()> {
        let open = || -> io::Result<UdpSocket> {
            let socket = Socket::new(Domain::IPV4, Type::DGRAM, None)?;
            socket.set_reuse_address(true)?;
            socket.set_nonblocking(true)?;
            // A smaller buffer still works, and its drops are counted.
            socket.set_recv_buffer_size(SOCKET_BUFFER).ok();
            enable_stamps(&socket).ok();
            socket.bind(&local.into())?;
            let mut socket = UdpSocket::from_std(socket.into());
            self.poll.registry().register(
                &mut socket,
                Token(self.ports.len()),
                Interest::READABLE,
            )?;
            Ok(socket)
        };
        let socket = open().map_err(|error| bind_error(local, &error))?;
        self.ports.push(Port {
            socket,
            address,
            dropped: 0,
            readable: true,
            seen_empty: Instant::now(),
        });
        Ok(())
    }

    /// Tells how many datagrams the smallest of the sockets' buffers holds.
    pub(super) fn capacity(&self) -> usize {
        let bytes = |port: &Port| SockRef::from(&port.socket).recv_buffer_size().unwrap_or(0);
        self.ports.iter().map(bytes).min().unwrap_or(0) / CHARGE_PER_DATAGRAM
    }

    /// Gives what has come, in order of arrival, after waiting at most `patience` for the first.
    pub(super) fn gather(&mut self, patience: Duration) -> io::Result<Vec<Received>> {
        let asked = Instant::now();
        let backlog = self.ports.iter().any(|port| port.readable);
        match self
            .poll
            .poll(&mut self.events, Some(if backlog { Duration::ZERO } else { patience }))
        {
            Err(error) if error.kind() == ErrorKind::Interrupted => {
                return self.gather(Duration::ZERO);
            }
            other => other?,
        }
        self.events.iter().for_each(|event| self.ports[event.token().0].readable = true);
        self.ports
            .iter_mut()
            .filter(|port| !port.readable)
            .for_each(|port| port.seen_empty = asked);
        self.clocks = read_clocks().unwrap_or(self.clocks);
        let mut packets = Vec::new();
        for port in self.ports.iter_mut().filter(|port| port.readable) {
            port.drain(&mut self.buffer, self.clocks, self.subnet, &mut packets)?;
        }
        packets.sort_by_key(|packet| packet.time);
        Ok(packets)
    }

    /// Gives the next event, after waiting for it for at most `patience`.
    pub(super) fn next_event(&mut self, patience: Duration) -> Option<RxEvent> {
        if self.untold.is_empty()
            && let Err(error) = self.hear(patience)
        {
            return Some(RxEvent::Failed(msg!("network-failed", cause = &error)));
        }
        self.untold.pop_front()
    }

    /// Tells whether all that had come by the last reading has been given out.
    pub(super) fn has_caught_up(&self) -> bool {
        self.untold.is_empty() && self.ports.iter().all(|port| !port.readable)
    }

    fn hear(&mut self, patience: Duration) -> io::Result<()> {
        let began = Instant::now();
        let packets = self.gather(patience.min(if HAS_STAMPS { HEARTBEAT } else { GLANCE }))?;
        if !packets.is_empty() || self.last_sign.elapsed() >= LINK_CHECK {
            let is_linked = !packets.is_empty() || self.subnet.is_none_or(Subnet::has_link);
            self.last_sign = Instant::now();
            if std::mem::replace(&mut self.has_link, is_linked) != is_linked {
                self.untold.push_back(RxEvent::Link(is_linked));
            }
        }
        if !packets.is_empty() {
            let mut packets = packets.into_iter();
            while packets.len() > 0 {
                self.untold.push_back(RxEvent::Packets(packets.by_ref().take(BATCH).collect()));
            }
            self.last_report = Instant::now();
        } else if self.last_report.elapsed() >= HEARTBEAT
            && self.ports.iter().all(|port| !port.readable)
        {
            self.untold.push_back(RxEvent::Silence(began));
            self.last_report = Instant::now();
        }
        Ok(())
    }
}

/// Reads both clocks at one moment. Gives `None` if the thread was interrupted between them.
fn read_clocks() -> Option<(Instant, SystemTime)> {
    let clocks = (Instant::now(), SystemTime::now());
    (clocks.0.elapsed() < Duration::from_micros(20)).then_some(clocks)
}

impl Port {
    fn drain(
        &mut self,
        buffer: &mut [u8],
        (instant, system): (Instant, SystemTime),
        subnet: Option<Subnet>,
        packets: &mut Vec<Received>,
    ) -> io::Result<()> {
        for _ in 0..MOST_READ_AT_ONCE {
            let arrival = match receive(&self.socket, buffer) {
                Ok(arrival) => arrival,
                Err(error) if error.kind() == ErrorKind::WouldBlock => {
                    (self.readable, self.seen_empty) = (false, Instant::now());
                    break;
                }
                Err(error)
                    if matches!(
                        error.kind(),
                        ErrorKind::Interrupted | ErrorKind::ConnectionReset
                    ) =>
                {
                    continue;
                }
                Err(error) => return Err(error),
            };
            let (bytes, source) = shared_loopback::unlabel(
                &buffer[..arrival.length.min(LONGEST_KEPT)],
                arrival.source,
            );
            if subnet.is_some_and(|subnet| Subnet::of(*source.ip()) != subnet) {
                continue;
            }
            // Kernel stamps are in wall-clock time, which can be set; only their age is used.
            let stamped = arrival.stamp.and_then(|stamp| match system.duration_since(stamp) {
                Ok(age) => instant.checked_sub(age),
                Err(later) => instant.checked_add(later.duration()),
            });
            let now = Instant::now();
            packets.push(Received {
                time: stamped.map_or(now, |time| time.min(now)),
                source,
                destination: self.address,
                bytes: bytes.to_vec(),
                vlan: Default::default(),
                mac: None,
                ip_id: 0,
                unread_since: stamped
                    .is_none()
                    .then(|| if now - self.seen_empty > STALL { self.seen_empty } else { now }),
                dropped_before: arrival
                    .total_dropped
                    .wrapping_sub(std::mem::replace(&mut self.dropped, arrival.total_dropped))
                    .into(),
            });
        }
        Ok(())
    }
}
