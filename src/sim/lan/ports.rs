//! The sockets that a simulated device has from the start.

use std::io;
use std::net::SocketAddrV4;

use tokio::net::{TcpListener, UdpSocket};

use super::plan::DeviceSpec;
use crate::base::i18n::Result;
use crate::device::connection::Opening;
use crate::net::client::bound;
use crate::net::{Transport, bind_error};

const CALLERS_WAITING: i32 = 128;

#[derive(Default)]
pub struct Ports {
    pub listeners: Vec<(u16, TcpListener)>,
    /// Each has the index of its connection.
    pub datagrams: Vec<(usize, UdpSocket)>,
}

impl Ports {
    /// Binds a device's ports, and notes those that the system has picked. Passive ends with one
    /// port share a listener.
    pub fn bind(spec: &mut DeviceSpec) -> Result<Self> {
        let mut ports = Self::default();
        for (index, end) in spec.ends.iter_mut().enumerate() {
            let local = SocketAddrV4::new(spec.address, end.port.unwrap_or(0));
            let known = ports
                .listeners
                .iter()
                .map(|(port, _)| *port)
                .find(|&port| local.port() == port || local.port() == 0);
            let mut bind = || -> io::Result<Option<u16>> {
                Ok(match end.opening {
                    Opening::Active => end.port,
                    Opening::Passive if known.is_some() => known,
                    Opening::Passive => {
                        let socket = bound(Transport::Tcp, local)?;
                        socket.listen(CALLERS_WAITING)?;
                        let listener = TcpListener::from_std(socket.into())?;
                        Some(ports.listeners.push_mut((listener.local_addr()?.port(), listener)).0)
                    }
                    Opening::Udp => {
                        let socket = UdpSocket::from_std(bound(Transport::Udp, local)?.into())?;
                        Some(ports.datagrams.push_mut((index, socket)).1.local_addr()?.port())
                    }
                })
            };
            end.port = bind().map_err(|error| bind_error(local, &error))?;
        }
        Ok(ports)
    }
}
