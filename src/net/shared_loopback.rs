//! Simulated rings on a system that does not keep loopback addresses apart, as Wine does not.
//!
//! There every datagram comes from 127.0.0.1, and only one socket gets a datagram for 127.a.b.n. So
//! all frames are broadcast, each with its sender's address after its end. Such frames never leave
//! the PC.

use std::io;
use std::net::{Ipv4Addr, SocketAddrV4, UdpSocket};
use std::time::Duration;

use super::Subnet;
use crate::flnet::wire::{Frame, PORT_SOURCE};

const ECHO_WAIT: Duration = Duration::from_millis(500);

/// Tries whether a datagram from a node's address on this subnet arrives from 127.0.0.1 instead.
pub fn is_needed(subnet: Subnet) -> bool {
    let sender_as_heard = || -> io::Result<std::net::IpAddr> {
        let (sender, receiver) =
            (UdpSocket::bind((subnet.node(2), 0))?, UdpSocket::bind((Ipv4Addr::LOCALHOST, 0))?);
        receiver.set_read_timeout(Some(ECHO_WAIT))?;
        sender.send_to(&[0], receiver.local_addr()?)?;
        Ok(receiver.recv_from(&mut [0])?.1.ip())
    };
    subnet.is_loopback() && sender_as_heard().is_ok_and(|heard| heard == Ipv4Addr::LOCALHOST)
}

pub fn label(frame: &[u8], sender: Ipv4Addr) -> Vec<u8> {
    [frame, &sender.octets()].concat()
}

/// Gives the frame and its true source. Any other datagram is left as it is.
pub fn unlabel(datagram: &[u8], source: SocketAddrV4) -> (&[u8], SocketAddrV4) {
    let labelled = datagram.split_last_chunk().filter(|&(frame, &sender)| {
        *source.ip() == Ipv4Addr::LOCALHOST
            && Ipv4Addr::from(sender).is_loopback()
            && Frame::stated_length(frame) == Some(frame.len())
    });
    labelled.map_or((datagram, source), |(frame, &sender)| {
        (frame, SocketAddrV4::new(sender.into(), PORT_SOURCE))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::flnet::wire::Header;

    #[test]
    fn only_a_labelled_frame_from_this_pc_changes_its_source() {
        let (frame, node) = (Header::default().emit(&[127, 0, 0, 9]), Subnet::SIMULATOR.node(3));
        let (own, other) =
            (SocketAddrV4::new(Ipv4Addr::LOCALHOST, 1234), SocketAddrV4::new(node, 1234));
        let labelled = label(&frame, node);
        assert_eq!(unlabel(&labelled, own), (&frame[..], SocketAddrV4::new(node, PORT_SOURCE)));
        assert_eq!(unlabel(&labelled, other), (&labelled[..], other));
        assert_eq!(unlabel(&frame, own), (&frame[..], own));
    }
}
