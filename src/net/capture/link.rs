//! Unwraps what a captured link-layer packet carries, and wraps datagrams as such packets.

use std::net::{Ipv4Addr, SocketAddrV4};

use pnet::packet::arp::ArpPacket;
use pnet::packet::ip::IpNextHeaderProtocols as Ip;
use pnet::packet::ipv4::{self, Ipv4Packet, MutableIpv4Packet};
use pnet::packet::tcp::{TcpFlags, TcpPacket};
use pnet::packet::udp::{MutableUdpPacket, UdpPacket};

use crate::flnet::wire::{PORT_CYCLIC, PORT_JOIN};
use crate::flnet::{Mac, Vlan};
use crate::net::Transport;

/// Link types, as pcap numbers them.
pub mod link_type {
    pub const BSD_LOOPBACK: u16 = 0;
    pub const ETHERNET: u16 = 1;
    pub const RAW: u16 = 101;
    pub const OPENBSD_LOOPBACK: u16 = 108;
    pub const LINUX_COOKED: u16 = 113;
    pub const IPV4: u16 = 228;
    pub const LINUX_COOKED_2: u16 = 276;
}

const IPV4: u16 = 0x0800;
const ARP: u16 = 0x0806;
const VLAN_TAGS: [u16; 3] = [0x8100, 0x88A8, 0x9100];
const ETHERNET_HEADER: usize = 14;
const IP_HEADER: usize = 20;
const UDP_HEADER: usize = 8;

pub struct Decapsulated<'a> {
    pub vlan: Vlan,
    /// This is the sender's MAC address, where the link tells it.
    pub mac: Option<Mac>,
    /// These are the IPv4 sender, and the packet's time to live.
    pub sender: Option<(Ipv4Addr, u8)>,
    /// This is the identification in its IPv4 header.
    pub ip_id: u16,
    pub content: Content<'a>,
}

pub enum Content<'a> {
    /// The packet is UDP to one of FL-net's ports.
    Flnet {
        source: SocketAddrV4,
        destination: SocketAddrV4,
        payload: &'a [u8],
        /// The capture kept only the start of it.
        is_clipped: bool,
    },
    Segment(Segment<'a>),
    /// A device says that an address is its own.
    Arp(Ipv4Addr, Mac),
    Other(Unrelated),
}

/// A packet that is not looked into.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Unrelated {
    EtherType(u16),
    IpProtocol(u8),
    Unreadable,
}

/// What one TCP segment or UDP datagram carries.
#[derive(Clone, Copy)]
pub struct Segment<'a> {
    pub from: SocketAddrV4,
    pub to: SocketAddrV4,
    pub transport: Transport,
    /// Only a captured TCP segment has this header.
    pub tcp: Option<Tcp>,
    pub payload: &'a [u8],
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Tcp {
    pub sequence: u32,
    /// This is the next byte that it expects from the other end, if it has the ACK flag.
    pub acknowledged: Option<u32>,
    /// This is the SYN flag.
    pub opens: bool,
    /// This is the FIN flag.
    pub closes: bool,
    pub resets: bool,
}

impl<'a> Segment<'a> {
    /// Makes a segment of data from a socket, which has already put it in order.
    pub fn new(
        from: SocketAddrV4,
        to: SocketAddrV4,
        transport: Transport,
        payload: &'a [u8],
    ) -> Self {
        Self { from, to, transport, tcp: None, payload }
    }
}

/// The offsets of the fields in a link's header.
struct Layout {
    ether_type: Option<usize>,
    source_mac: Option<usize>,
    length: usize,
}

#[inline]
fn layout(link: u16) -> Option<Layout> {
    let (ether_type, source_mac, length) = match link {
        link_type::ETHERNET => (Some(12), Some(6), ETHERNET_HEADER),
        link_type::LINUX_COOKED => (Some(14), Some(6), 16),
        link_type::LINUX_COOKED_2 => (Some(0), Some(12), 20),
        link_type::BSD_LOOPBACK | link_type::OPENBSD_LOOPBACK => (None, None, 4),
        link_type::RAW | link_type::IPV4 => (None, None, 0),
        _ => return None,
    };
    Some(Layout { ether_type, source_mac, length })
}

pub fn is_known(link: u16) -> bool {
    layout(link).is_some()
}

/// Gives the capturing system's number for the adapter, where each packet has it.
#[inline]
pub fn system_index(link: u16, bytes: &[u8]) -> Option<u32> {
    let index = bytes.get(4..).filter(|_| link == link_type::LINUX_COOKED_2)?.first_chunk()?;
    Some(u32::from_be_bytes(*index))
}

// This is inlined, as copying its result out of a call would cost more than reading the headers
// does.
#[inline(always)]
pub fn decapsulate(link: u16, bytes: &[u8]) -> Decapsulated<'_> {
    let unreadable = Content::Other(Unrelated::Unreadable);
    let mut packet = Decapsulated {
        vlan: Vlan::default(),
        mac: None,
        sender: None,
        ip_id: 0,
        content: unreadable,
    };
    if let Some(content) = layout(link).and_then(|layout| packet.read_link(&layout, bytes)) {
        packet.content = content;
    }
    packet
}

impl Decapsulated<'_> {
    #[inline(always)]
    fn read_link<'a>(&mut self, layout: &Layout, bytes: &'a [u8]) -> Option<Content<'a>> {
        let short = |at: usize| Some(u16::from_be_bytes(*bytes.get(at..)?.first_chunk()?));
        self.mac = layout.source_mac.and_then(|at| Some(Mac(*bytes.get(at..)?.first_chunk()?)));
        let (mut ether_type, mut start) =
            (layout.ether_type.map_or(Some(IPV4), short)?, layout.length);
        while ether_type != IPV4 && VLAN_TAGS.contains(&ether_type) {
            self.vlan = self.vlan.with_inner(short(start)? & 0x0FFF);
            (ether_type, start) = (short(start + 2)?, start + 4);
        }
        let inner = bytes.get(start..)?;
        match ether_type {
            IPV4 => self.read_ip(inner),
            ARP => ArpPacket::new(inner).map(|arp| {
                Content::Arp(
                    arp.get_sender_proto_addr().octets().into(),
                    Mac(arp.get_sender_hw_addr().octets()),
                )
            }),
            other => Some(Content::Other(Unrelated::EtherType(other))),
        }
    }

    #[inline(always)]
    fn read_ip<'a>(&mut self, bytes: &'a [u8]) -> Option<Content<'a>> {
        let ip = Ipv4Packet::new(bytes).filter(|ip| ip.get_version() == 4)?;
        let (sender, protocol) =
            (Ipv4Addr::from(ip.get_source().octets()), ip.get_next_level_protocol());
        (self.sender, self.ip_id) = (Some((sender, ip.get_ttl())), ip.get_identification());
        // The frames of the protocols that Cellnet knows fit an Ethernet frame, so a fragment is
        // never one of them.
        let is_fragment = ip.get_fragment_offset() != 0 || ip.get_flags() & 1 != 0;
        let unrelated = Content::Other(Unrelated::IpProtocol(protocol.0));
        if is_fragment || (protocol != Ip::Udp && protocol != Ip::Tcp) {
            return Some(unrelated);
        }
        let inner_start = usize::from(ip.get_header_length()) * 4;
        let inner = bytes.get(inner_start..)?;
        // TCP has its ports where UDP has them.
        let udp = UdpPacket::new(inner)?;
        let from = SocketAddrV4::new(sender, udp.get_source());
        let to = SocketAddrV4::new(ip.get_destination().octets().into(), udp.get_destination());
        if protocol == Ip::Udp {
            let end = usize::from(udp.get_length()).max(UDP_HEADER);
            let (payload, is_clipped) =
                (&inner[UDP_HEADER..end.min(inner.len())], end > inner.len());
            return Some(match ((PORT_CYCLIC..=PORT_JOIN).contains(&to.port()), is_clipped) {
                (true, _) => Content::Flnet { source: from, destination: to, payload, is_clipped },
                (false, true) => unrelated,
                (false, false) => Content::Segment(Segment::new(from, to, Transport::Udp, payload)),
            });
        }
        // A sender whose adapter cuts segments for it is captured with a length of 0.
        let end = Some(usize::from(ip.get_total_length()))
            .filter(|&length| length > 0)
            .unwrap_or(bytes.len());
        let segment = bytes.get(inner_start..end).and_then(|whole| tcp_segment(from, to, whole));
        Some(segment.map_or(unrelated, Content::Segment))
    }
}

fn tcp_segment(from: SocketAddrV4, to: SocketAddrV4, bytes: &[u8]) -> Option<Segment<'_>> {
    let header = TcpPacket::new(bytes)?;
    let has = |flag: u8| header.get_flags() & flag != 0;
    let tcp = Tcp {
        sequence: header.get_sequence(),
        acknowledged: has(TcpFlags::ACK).then(|| header.get_acknowledgement()),
        opens: has(TcpFlags::SYN),
        closes: has(TcpFlags::FIN),
        resets: has(TcpFlags::RST),
    };
    let payload = bytes.get(usize::from(header.get_data_offset()) * 4..)?;
    Some(Segment { from, to, transport: Transport::Tcp, tcp: Some(tcp), payload })
}

/// Wraps a broadcast in an Ethernet frame. A socket does not tell the sender's MAC address, so that
/// is made from its IP address.
pub fn wrap(
    vlan: Vlan,
    source: SocketAddrV4,
    destination: SocketAddrV4,
    payload: &[u8],
) -> Vec<u8> {
    let mut bytes = [&[0xFF; 6][..], &[2, 0], &source.ip().octets()].concat();
    bytes.extend(
        vlan.numbers()
            .flat_map(|number| [VLAN_TAGS[0], number])
            .chain([IPV4])
            .flat_map(u16::to_be_bytes),
    );
    let ip_start = bytes.len();
    bytes.extend([0; IP_HEADER + UDP_HEADER].iter().chain(payload));
    if let Some(mut ip) = MutableIpv4Packet::new(&mut bytes[ip_start..]) {
        ip.set_version(4);
        ip.set_header_length((IP_HEADER / 4) as u8);
        ip.set_total_length((IP_HEADER + UDP_HEADER + payload.len()) as u16);
        ip.set_ttl(64);
        ip.set_next_level_protocol(Ip::Udp);
        ip.set_source(source.ip().octets().into());
        ip.set_destination(destination.ip().octets().into());
        ip.set_checksum(ipv4::checksum(&ip.to_immutable()));
    }
    if let Some(mut udp) = MutableUdpPacket::new(&mut bytes[ip_start + IP_HEADER..]) {
        udp.set_source(source.port());
        udp.set_destination(destination.port());
        udp.set_length((UDP_HEADER + payload.len()) as u16);
    }
    bytes
}
