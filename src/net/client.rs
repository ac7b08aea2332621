//! A blocking TCP or UDP connection to one device.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{Ipv4Addr, SocketAddr, SocketAddrV4, ToSocketAddrs};
use std::time::{Duration, Instant};

use socket2::{Domain, Socket, Type};

use super::Transport;
use super::capture::Segment;
use crate::base::i18n::{Msg, Result};
use crate::base::text::excerpt;
use crate::device::connection::Endpoint;

pub const DEFAULT_TIMEOUT: Duration = Duration::from_secs(3);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Route {
    pub host: String,
    pub port: u16,
    pub transport: Transport,
    pub local_port: Option<u16>,
    pub timeout: Duration,
}

impl Route {
    /// To a device's connection, from the port that it expects its partner on.
    pub fn to(address: Ipv4Addr, end: &Endpoint) -> Option<Self> {
        let (host, transport) = (address.to_string(), end.transport());
        Some(Self { host, port: end.port?, transport, local_port: end.partner_port, timeout: DEFAULT_TIMEOUT })
    }

    pub fn place(&self) -> String {
        format!("{}:{}", self.host, self.port)
    }

    pub fn address(&self) -> Result<SocketAddrV4> {
        let mut found = (self.host.as_str(), self.port).to_socket_addrs().into_iter().flatten();
        let is_v4 = |address| if let SocketAddr::V4(address) = address { Some(address) } else { None };
        found.find_map(is_v4).ok_or_else(|| msg!("host-unknown", host = excerpt(&self.host)))
    }
}

/// A socket on `local`. A TCP port can be taken again at once, as a device whose partner port is fixed needs it.
pub fn bound(transport: Transport, local: SocketAddrV4) -> io::Result<Socket> {
    let socket = Socket::new(Domain::IPV4, if transport == Transport::Tcp { Type::STREAM } else { Type::DGRAM }, None)?;
    if transport == Transport::Tcp {
        // On Windows the same option would let two programs listen on one port.
        socket.set_reuse_address(cfg!(unix))?;
        socket.set_tcp_nodelay(true)?;
    }
    socket.bind(&local.into())?;
    Ok(socket)
}

/// Closing then resets the connection, which leaves its ports free.
pub fn close_by_reset(socket: &Socket) {
    socket.set_linger(Some(Duration::ZERO)).ok();
}

#[derive(Debug, PartialEq, Eq)]
pub enum Silence {
    TimedOut,
    /// By the other end; over UDP, it said that nothing has that port.
    Closed,
}

/// Is shown all that a client sends and receives.
pub type Tap = std::sync::Arc<dyn Fn(&Segment) + Send + Sync>;

pub struct Client {
    socket: Socket,
    transport: Transport,
    tap: Option<Tap>,
    /// As the socket was last set.
    read_limit: Option<Duration>,
}

impl Client {
    pub fn connect(route: &Route) -> Result<Self> {
        let (remote, local) =
            (route.address()?, SocketAddrV4::new(Ipv4Addr::UNSPECIFIED, route.local_port.unwrap_or(0)));
        let socket = bound(route.transport, local).map_err(|error| super::listener::bind_error(local, &error))?;
        let connected = match route.transport {
            Transport::Tcp => socket.connect_timeout(&remote.into(), route.timeout),
            Transport::Udp => socket.connect(&remote.into()),
        };
        connected
            .and_then(|()| socket.set_write_timeout(Some(route.timeout)))
            .map_err(|error| unreachable(route, &error))?;
        if route.local_port.is_some() {
            close_by_reset(&socket);
        }
        Ok(Self { socket, transport: route.transport, tap: None, read_limit: None })
    }

    pub fn accepted(socket: Socket) -> Self {
        socket.set_nonblocking(false).and_then(|()| socket.set_write_timeout(Some(DEFAULT_TIMEOUT))).ok();
        Self { socket, transport: Transport::Tcp, tap: None, read_limit: None }
    }

    pub fn tapped(self, tap: Option<Tap>) -> Self {
        Self { tap, ..self }
    }

    fn show(&self, is_sent: bool, bytes: &[u8]) -> Option<()> {
        let (tap, own, other) = (
            self.tap.as_ref()?,
            self.socket.local_addr().ok()?.as_socket_ipv4()?,
            self.socket.peer_addr().ok()?.as_socket_ipv4()?,
        );
        let (from, to) = if is_sent { (own, other) } else { (other, own) };
        tap(&Segment::new(from, to, self.transport, bytes));
        Some(())
    }

    pub fn send(&mut self, bytes: &[u8]) -> Result<(), Silence> {
        self.show(true, bytes);
        self.socket.write_all(bytes).map_err(|_| Silence::Closed)
    }

    /// The next datagram, or whatever the stream has. A `deadline` that has passed takes only what is waiting.
    pub fn receive(&mut self, deadline: Instant) -> Result<Vec<u8>, Silence> {
        let mut buffer = [0; 8192];
        loop {
            let wait = deadline.saturating_duration_since(Instant::now());
            let read = if wait.is_zero() {
                let read = self.socket.set_nonblocking(true).and_then(|()| self.socket.read(&mut buffer));
                self.socket.set_nonblocking(false).and(read)
            } else {
                // The system counts in whole milliseconds at best, and takes 0 for no limit.
                let limit = Duration::from_millis(wait.as_millis() as u64 + 1);
                let is_set = self.read_limit.replace(limit) == Some(limit);
                if is_set { Ok(()) } else { self.socket.set_read_timeout(Some(limit)) }
                    .and_then(|()| self.socket.read(&mut buffer))
            };
            return match read.map_err(|error| error.kind()) {
                Ok(0) if self.transport == Transport::Tcp => Err(Silence::Closed),
                Ok(length) => {
                    self.show(false, &buffer[..length]);
                    Ok(buffer[..length].to_vec())
                }
                Err(ErrorKind::Interrupted) => continue,
                Err(ErrorKind::WouldBlock | ErrorKind::TimedOut) => Err(Silence::TimedOut),
                Err(_) => Err(Silence::Closed),
            };
        }
    }
}

fn unreachable(route: &Route, error: &io::Error) -> Msg {
    match error.kind() {
        ErrorKind::ConnectionRefused | ErrorKind::ConnectionReset => msg!("connect-refused", place = route.place()),
        _ => msg!("connect-failed", place = route.place(), cause = error),
    }
}
