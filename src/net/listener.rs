//! Hears a ring on ordinary UDP sockets. It has no way to send.

use std::io::{self, ErrorKind};
use std::net::{Ipv4Addr, SocketAddrV4};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::time::{Duration, Instant, SystemTime};

use mio::net::UdpSocket;
use mio::{Events, Interest, Poll, Token};
use socket2::{Domain, Socket, Type};

use super::receive::{HAS_STAMPS, enable_stamps, receive};
use super::{Received, RxEvent, Subnet, promptness, shared_loopback};
use crate::base::i18n::{Msg, Result};
use crate::base::supervision::{AtExit, Thread};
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
/// With the channel's bound, this limits what a flood can make us hold.
const BATCH: usize = 128;
const BATCHES_WAITING: usize = 256;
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

/// Sockets that only receive. Open them, then call [`Self::spawn`] to get their datagrams in order
/// of arrival.
pub struct Listener {
    /// Only this subnet's senders are heard. With `None`, every sender is.
    subnet: Option<Subnet>,
    poll: Poll,
    ports: Vec<Port>,
    events: Events,
    buffer: Vec<u8>,
    clocks: (Instant, SystemTime),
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
        let (events, clocks) = (Events::with_capacity(256), (Instant::now(), SystemTime::now()));
        Ok(Self { subnet, poll, ports: Vec::new(), events, buffer: vec![0; 65536], clocks })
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

    /// Listens on a thread of its own, which ends when the receiver is dropped.
    pub fn spawn(mut self) -> Receiver<RxEvent> {
        let (sender, receiver) = sync_channel(BATCHES_WAITING);
        let failed = sender.clone();
        let listen = move || {
            promptness::raise();
            if let Err(error) = self.run(&sender) {
                sender.send(RxEvent::Failed(msg!("network-failed", cause = &error))).ok();
            }
        };
        Thread::spawn("listener", AtExit::Abandon, listen, move |problem| {
            drop(failed.send(RxEvent::Failed(problem)));
        });
        receiver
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

    fn run(&mut self, out: &SyncSender<RxEvent>) -> io::Result<()> {
        let (mut last_report, mut last_sign, mut has_link) = (Instant::now(), Instant::now(), true);
        loop {
            let began = Instant::now();
            let packets = self.gather(if HAS_STAMPS { HEARTBEAT } else { GLANCE })?;
            if !packets.is_empty() || last_sign.elapsed() >= LINK_CHECK {
                let is_linked = !packets.is_empty() || self.subnet.is_none_or(Subnet::has_link);
                last_sign = Instant::now();
                if std::mem::replace(&mut has_link, is_linked) != is_linked {
                    out.send(RxEvent::Link(is_linked)).ok();
                }
            }
            let report = match packets.is_empty() {
                false => RxEvent::Packets(packets),
                true if last_report.elapsed() >= HEARTBEAT
                    && self.ports.iter().all(|port| !port.readable) =>
                {
                    RxEvent::Silence(began)
                }
                true => continue,
            };
            last_report = Instant::now();
            if out.send(report).is_err() {
                return Ok(());
            }
        }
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
        for _ in 0..BATCH {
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
