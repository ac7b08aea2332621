//! A TCP or UDP connection to one device.

use std::io::{self, ErrorKind, Read};
use std::net::{Ipv4Addr, SocketAddr, SocketAddrV4};
use std::time::Duration;

use socket2::{Domain, SockRef, Socket, Type};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpSocket, TcpStream, UdpSocket};
use tokio::time::timeout;

use super::Transport;
use super::capture::Segment;
use crate::base::i18n::{Msg, Result};
use crate::base::text::excerpt;

pub const DEFAULT_TIMEOUT: Duration = Duration::from_secs(3);
const LONGEST_READ: usize = 8192;

/// Where a device is, and how to connect to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Route {
    pub host: String,
    pub port: u16,
    pub transport: Transport,
    pub local_port: Option<u16>,
    pub timeout: Duration,
    pub allowances: Allowances,
}

/// What a slow or small device needs. The default asks for nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Allowances {
    /// One request has at most this many points.
    pub max_points: Option<u32>,
    /// A request reads across at most this many points that nobody wants.
    pub gap: Option<u32>,
    /// This passes between requests, and after connecting.
    pub pause: Duration,
    /// A read that gets no reply is repeated this often.
    pub retries: u32,
}

impl Route {
    /// Gives the way to a port, with no options.
    pub fn to(address: Ipv4Addr, port: u16, transport: Transport) -> Self {
        Self {
            host: address.to_string(),
            port,
            transport,
            local_port: None,
            timeout: DEFAULT_TIMEOUT,
            allowances: Allowances::default(),
        }
    }
    pub fn place(&self) -> String {
        format!("{}:{}", self.host, self.port)
    }

    /// Looks the host up, if it is a name.
    pub async fn address(&self) -> Result<SocketAddrV4> {
        let mut found =
            tokio::net::lookup_host((self.host.as_str(), self.port)).await.into_iter().flatten();
        found.find_map(as_v4).ok_or_else(|| msg!("host-unknown", host = excerpt(&self.host)))
    }
}

/// Makes a non-blocking socket on `local`. A TCP port can be taken again at once, as a device whose
/// partner port is fixed needs it.
pub fn bound(transport: Transport, local: SocketAddrV4) -> io::Result<Socket> {
    let socket = Socket::new(
        Domain::IPV4,
        if transport == Transport::Tcp { Type::STREAM } else { Type::DGRAM },
        None,
    )?;
    if transport == Transport::Tcp {
        // On Windows the same option would let two programs listen on one port.
        socket.set_reuse_address(cfg!(unix))?;
        socket.set_tcp_nodelay(true)?;
    }
    socket.set_nonblocking(true)?;
    socket.bind(&local.into())?;
    Ok(socket)
}

/// Makes closing the socket reset the connection, which leaves its ports free.
pub fn close_by_reset(socket: &Socket) {
    socket.set_linger(Some(Duration::ZERO)).ok();
}

pub fn as_v4(address: SocketAddr) -> Option<SocketAddrV4> {
    if let SocketAddr::V4(address) = address { Some(address) } else { None }
}

/// The other end has closed the connection. Over UDP, it has said that nothing has that port.
#[derive(Debug, PartialEq, Eq)]
pub struct Closed;

/// A callback that is shown all that a client sends and receives.
pub type Tap = std::sync::Arc<dyn Fn(&Segment) + Send + Sync>;

enum Connection {
    Stream(TcpStream),
    Datagrams(UdpSocket),
    #[cfg(any(test, feature = "fuzzing"))]
    Virtual(super::virtual_link::End, Transport),
}

impl Connection {
    fn socket(&self) -> SockRef<'_> {
        match self {
            Self::Stream(stream) => stream.into(),
            Self::Datagrams(socket) => socket.into(),
            #[cfg(any(test, feature = "fuzzing"))]
            Self::Virtual(..) => unreachable!("a test does not tap a virtual link"),
        }
    }

    fn transport(&self) -> Transport {
        match self {
            Self::Stream(_) => Transport::Tcp,
            Self::Datagrams(_) => Transport::Udp,
            #[cfg(any(test, feature = "fuzzing"))]
            Self::Virtual(_, transport) => *transport,
        }
    }
}

/// An open connection. Its calls wait without a limit, so the caller sets one.
pub struct Client {
    connection: Connection,
    tap: Option<Tap>,
    buffer: Box<[u8]>,
}

impl Client {
    pub async fn connect(route: &Route, tap: Option<Tap>) -> Result<Self> {
        tracing::debug!(device = route.place(), transport = route.transport.name(), "connecting");
        #[cfg(any(test, feature = "fuzzing"))]
        if let Some(end) = super::virtual_link::connect() {
            return Ok(Self::over(Connection::Virtual(end, route.transport), None));
        }
        let remote = SocketAddr::from(route.address().await?);
        let local = SocketAddrV4::new(Ipv4Addr::UNSPECIFIED, route.local_port.unwrap_or(0));
        let socket = bound(route.transport, local)
            .map_err(|error| super::listener::bind_error(local, &error))?;
        if route.local_port.is_some() {
            close_by_reset(&socket);
        }
        let connect = async {
            Ok(match route.transport {
                Transport::Tcp => Connection::Stream(
                    TcpSocket::from_std_stream(socket.into()).connect(remote).await?,
                ),
                Transport::Udp => {
                    socket.connect(&remote.into())?;
                    Connection::Datagrams(UdpSocket::from_std(socket.into())?)
                }
            })
        };
        let connected = timeout(route.timeout, connect)
            .await
            .unwrap_or_else(|_| Err(ErrorKind::TimedOut.into()));
        Ok(Self::over(connected.map_err(|error| unreachable(route, &error))?, tap))
    }

    pub fn accepted(stream: TcpStream, tap: Option<Tap>) -> Self {
        Self::over(Connection::Stream(stream), tap)
    }

    fn over(connection: Connection, tap: Option<Tap>) -> Self {
        Self { connection, tap, buffer: vec![0; LONGEST_READ].into() }
    }

    /// Gives this end's address and the other's.
    fn ends(&self) -> Option<(SocketAddrV4, SocketAddrV4)> {
        let socket = self.connection.socket();
        socket.local_addr().ok()?.as_socket_ipv4().zip(socket.peer_addr().ok()?.as_socket_ipv4())
    }

    pub async fn send(&mut self, bytes: &[u8]) -> Result<(), Closed> {
        if let Some(tap) = &self.tap
            && let Some((own, other)) = self.ends()
        {
            tap(&Segment::new(own, other, self.connection.transport(), bytes));
        }
        let sent = match &mut self.connection {
            Connection::Stream(stream) => stream.write_all(bytes).await,
            Connection::Datagrams(socket) => socket.send(bytes).await.map(drop),
            #[cfg(any(test, feature = "fuzzing"))]
            Connection::Virtual(end, _) => {
                end.sender.send(bytes.to_vec()).map_err(io::Error::other)
            }
        };
        sent.map_err(|_| Closed)
    }

    /// Waits for the next datagram, or for whatever the stream brings. Nothing is lost if the
    /// future is dropped.
    pub async fn receive(&mut self) -> Result<&[u8], Closed> {
        let read = match &mut self.connection {
            Connection::Stream(stream) => stream.read(&mut self.buffer).await,
            Connection::Datagrams(socket) => socket.recv(&mut self.buffer).await,
            #[cfg(any(test, feature = "fuzzing"))]
            Connection::Virtual(end, _) => {
                Read::read(&mut &end.receiver.recv().await.ok_or(Closed)?[..], &mut self.buffer)
            }
        };
        self.take(read)
    }

    /// Takes what has come already. It asks the system, as the runtime may not have looked since
    /// the last request.
    pub fn take_waiting(&mut self) -> Result<Option<&[u8]>, Closed> {
        let read = match &mut self.connection {
            #[cfg(any(test, feature = "fuzzing"))]
            Connection::Virtual(end, _) => match end.receiver.try_recv() {
                Ok(bytes) => Read::read(&mut &bytes[..], &mut self.buffer),
                Err(_) if end.receiver.is_closed() => return Err(Closed),
                Err(_) => Err(ErrorKind::WouldBlock.into()),
            },
            real => (&*real.socket()).read(&mut self.buffer),
        };
        match read {
            Err(error) if error.kind() == ErrorKind::WouldBlock => Ok(None),
            read => self.take(read).map(Some),
        }
    }

    fn take(&self, read: io::Result<usize>) -> Result<&[u8], Closed> {
        let transport = self.connection.transport();
        let length =
            read.ok().filter(|&length| length > 0 || transport == Transport::Udp).ok_or(Closed)?;
        let bytes = &self.buffer[..length];
        if let Some(tap) = &self.tap
            && let Some((own, other)) = self.ends()
        {
            tap(&Segment::new(other, own, transport, bytes));
        }
        Ok(bytes)
    }
}

fn unreachable(route: &Route, error: &io::Error) -> Msg {
    match error.kind() {
        ErrorKind::ConnectionRefused | ErrorKind::ConnectionReset => {
            msg!("connect-refused", place = route.place())
        }
        _ => msg!("connect-failed", place = route.place(), cause = error),
    }
}
