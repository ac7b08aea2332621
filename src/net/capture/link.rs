//! From a captured link-layer packet to the FL-net datagram in it, and back.

use std::net::{Ipv4Addr, SocketAddrV4};
use std::ops::Range;

use pcap_file::DataLink;
use pnet::packet::ip::IpNextHeaderProtocols::{Tcp, Udp};
use pnet::packet::ipv4::{self, Ipv4Packet, MutableIpv4Packet};
use pnet::packet::tcp::{TcpFlags, TcpPacket};
use pnet::packet::udp::{MutableUdpPacket, UdpPacket};

use crate::device::ethernet::Transport;
use crate::wire::flnet::PORTS;

const IPV4: [u8; 2] = [0x08, 0x00];
const VLAN_TAGS: [[u8; 2]; 3] = [[0x81, 0x00], [0x88, 0xA8], [0x91, 0x00]];
const ETHERNET_HEADER: usize = 14;
const IP_HEADER: usize = 20;
const UDP_HEADER: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    /// UDP to one of FL-net's ports.
    Flnet {
        source: SocketAddrV4,
        destination: SocketAddrV4,
        payload: Range<usize>,
    },
    /// The same, of which the capture kept only the start.
    Clipped,
    Other(Option<Ipv4Addr>),
}

/// Where a link's header has its EtherType, if it has one, and how long it is.
fn layout(link: DataLink) -> Option<(Option<usize>, usize)> {
    match link {
        DataLink::ETHERNET => Some((Some(12), ETHERNET_HEADER)),
        DataLink::LINUX_SLL => Some((Some(14), 16)),
        DataLink::LINUX_SLL2 => Some((Some(0), 20)),
        DataLink::NULL | DataLink::LOOP => Some((None, 4)),
        DataLink::RAW | DataLink::IPV4 => Some((None, 0)),
        _ => None,
    }
}

pub fn is_known(link: DataLink) -> bool {
    layout(link).is_some()
}

fn ip_start(link: DataLink, bytes: &[u8]) -> Option<usize> {
    let (mut type_at, mut start) = layout(link)?;
    while let Some(at) = type_at {
        let ether_type = *bytes.get(at..)?.first_chunk()?;
        if !VLAN_TAGS.contains(&ether_type) {
            return (ether_type == IPV4).then_some(start);
        }
        (type_at, start) = (Some(start + 2), start + 4);
    }
    Some(start)
}

pub fn unwrap(link: DataLink, bytes: &[u8]) -> Content {
    let packet = ip_start(link, bytes).and_then(|start| Some((start, Ipv4Packet::new(bytes.get(start..)?)?)));
    let Some((start, ip)) = packet.filter(|(_, ip)| ip.get_version() == 4) else { return Content::Other(None) };
    let udp_start = start + usize::from(ip.get_header_length()) * 4;
    // FL-net's frames fit an Ethernet frame, so a fragment is never one of them.
    let is_whole_udp = ip.get_next_level_protocol() == Udp && ip.get_fragment_offset() == 0 && ip.get_flags() & 1 == 0;
    match bytes
        .get(udp_start..)
        .and_then(UdpPacket::new)
        .filter(|udp| is_whole_udp && PORTS.contains(&udp.get_destination()))
    {
        None => Content::Other(Some(ip.get_source().octets().into())),
        Some(udp) => match udp_start + usize::from(udp.get_length()).max(UDP_HEADER) {
            end if end > bytes.len() => Content::Clipped,
            end => Content::Flnet {
                source: SocketAddrV4::new(ip.get_source().octets().into(), udp.get_source()),
                destination: SocketAddrV4::new(ip.get_destination().octets().into(), udp.get_destination()),
                payload: udp_start + UDP_HEADER..end,
            },
        },
    }
}

/// What one TCP segment or UDP datagram carries.
pub struct Segment<'a> {
    pub from: SocketAddrV4,
    pub to: SocketAddrV4,
    pub transport: Transport,
    /// Of a captured TCP segment, and whether it is the SYN.
    pub sequence: Option<u32>,
    pub opens: bool,
    pub payload: &'a [u8],
}

impl<'a> Segment<'a> {
    /// From a socket, which has put it in order.
    pub fn new(from: SocketAddrV4, to: SocketAddrV4, transport: Transport, payload: &'a [u8]) -> Self {
        Self { from, to, transport, sequence: None, opens: false, payload }
    }
}

/// `None` for anything else, and for what the capture has only part of.
pub fn segment(link: DataLink, bytes: &[u8]) -> Option<Segment<'_>> {
    let bytes = bytes.get(ip_start(link, bytes)?..)?;
    let ip = Ipv4Packet::new(bytes)
        .filter(|ip| ip.get_version() == 4 && ip.get_fragment_offset() == 0 && ip.get_flags() & 1 == 0)?;
    // A sender whose adapter cuts segments for it is captured with a length of 0.
    let end = Some(usize::from(ip.get_total_length())).filter(|&length| length > 0).unwrap_or(bytes.len());
    let inner = bytes.get(usize::from(ip.get_header_length()) * 4..end)?;
    let ports = UdpPacket::new(inner)?;
    let (from, to) = (
        SocketAddrV4::new(ip.get_source().octets().into(), ports.get_source()),
        SocketAddrV4::new(ip.get_destination().octets().into(), ports.get_destination()),
    );
    if ip.get_next_level_protocol() == Udp {
        return Some(Segment::new(from, to, Transport::Udp, &inner[UDP_HEADER..]));
    }
    let tcp = TcpPacket::new(inner).filter(|_| ip.get_next_level_protocol() == Tcp)?;
    let segment = Segment::new(from, to, Transport::Tcp, inner.get(usize::from(tcp.get_data_offset()) * 4..)?);
    Some(Segment { sequence: Some(tcp.get_sequence()), opens: tcp.get_flags() & TcpFlags::SYN != 0, ..segment })
}

/// An Ethernet frame around a broadcast. A socket does not tell the sender's MAC address, so that is made of its IP address.
pub fn wrap(source: SocketAddrV4, destination: SocketAddrV4, payload: &[u8]) -> Vec<u8> {
    let mut bytes =
        [&[0xFF; 6][..], &[2, 0], &source.ip().octets(), &IPV4, &[0; IP_HEADER + UDP_HEADER], payload].concat();
    if let Some(mut ip) = MutableIpv4Packet::new(&mut bytes[ETHERNET_HEADER..]) {
        ip.set_version(4);
        ip.set_header_length((IP_HEADER / 4) as u8);
        ip.set_total_length((IP_HEADER + UDP_HEADER + payload.len()) as u16);
        ip.set_ttl(64);
        ip.set_next_level_protocol(Udp);
        ip.set_source(source.ip().octets().into());
        ip.set_destination(destination.ip().octets().into());
        ip.set_checksum(ipv4::checksum(&ip.to_immutable()));
    }
    if let Some(mut udp) = MutableUdpPacket::new(&mut bytes[ETHERNET_HEADER + IP_HEADER..]) {
        udp.set_source(source.port());
        udp.set_destination(destination.port());
        udp.set_length((UDP_HEADER + payload.len()) as u16);
    }
    bytes
}
