//! One datagram from a socket, with the kernel's own time stamp and drop count where the system has
//! them.

use std::io;
use std::net::SocketAddrV4;
use std::time::SystemTime;

use mio::net::UdpSocket;

pub const HAS_STAMPS: bool = cfg!(target_os = "linux");

pub struct Arrival {
    pub length: usize,
    pub source: SocketAddrV4,
    pub stamp: Option<SystemTime>,
    /// The socket has dropped this many datagrams since it was opened.
    pub total_dropped: u32,
}

#[cfg(target_os = "linux")]
pub fn enable_stamps(socket: &socket2::Socket) -> io::Result<()> {
    use nix::sys::socket::{setsockopt, sockopt};
    setsockopt(socket, sockopt::ReceiveTimestampns, &true)?;
    Ok(setsockopt(socket, sockopt::RxqOvfl, &1)?)
}

#[cfg(target_os = "linux")]
pub fn receive(socket: &UdpSocket, buffer: &mut [u8]) -> io::Result<Arrival> {
    use std::os::fd::AsRawFd;

    use nix::sys::socket::{ControlMessageOwned, MsgFlags, SockaddrIn, recvmsg};

    /// This has room for the time stamp and the drop count, and is aligned as their headers are.
    #[repr(align(8))]
    struct Control([u8; 64]);

    let mut control = Control([0; 64]);
    let mut slices = [io::IoSliceMut::new(buffer)];
    let message = recvmsg::<SockaddrIn>(
        socket.as_raw_fd(),
        &mut slices,
        Some(&mut control.0),
        MsgFlags::empty(),
    )?;
    let source = message.address.ok_or(io::ErrorKind::InvalidData)?.into();
    let mut arrival = Arrival { length: message.bytes, source, stamp: None, total_dropped: 0 };
    for item in message.cmsgs()? {
        match item {
            ControlMessageOwned::ScmTimestampns(time) => {
                arrival.stamp = Some(SystemTime::UNIX_EPOCH + std::time::Duration::from(time));
            }
            ControlMessageOwned::RxqOvfl(count) => arrival.total_dropped = count,
            _ => {}
        }
    }
    Ok(arrival)
}

#[cfg(not(target_os = "linux"))]
pub fn enable_stamps(_socket: &socket2::Socket) -> io::Result<()> {
    Ok(())
}

#[cfg(not(target_os = "linux"))]
pub fn receive(socket: &UdpSocket, buffer: &mut [u8]) -> io::Result<Arrival> {
    match socket.recv_from(buffer)? {
        (length, std::net::SocketAddr::V4(source)) => {
            Ok(Arrival { length, source, stamp: None, total_dropped: 0 })
        }
        _ => Err(io::ErrorKind::InvalidData.into()),
    }
}
