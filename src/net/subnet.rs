//! The /24 that a ring lives on, and this PC's interfaces.

use std::fmt;
use std::net::{IpAddr, Ipv4Addr};

use crate::base::i18n::{Msg, Result};
use crate::base::supervision::about_to_wait;
use crate::base::text::{excerpt, narrow};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Subnet(pub [u8; 3]);

impl Subnet {
    pub const SIMULATOR: Self = Self([127, 0, 250]);

    /// Parses `a.b.c.0/24`. A host's address stands for its subnet, and `/24` may be left out.
    pub fn parse(text: &str) -> Result<Self> {
        let text = narrow(text);
        let (address, prefix) = text.split_once('/').unwrap_or((&text, "24"));
        match address.parse::<Ipv4Addr>() {
            Ok(address) if prefix == "24" && (1..=223).contains(&address.octets()[0]) => {
                Ok(Self::of(address))
            }
            _ => Err(msg!("bad-subnet", value = excerpt(&text))),
        }
    }

    pub fn of(address: Ipv4Addr) -> Self {
        let [a, b, c, _] = address.octets();
        Self([a, b, c])
    }

    pub fn node(self, number: u8) -> Ipv4Addr {
        let [a, b, c] = self.0;
        Ipv4Addr::new(a, b, c, number)
    }

    pub fn is_loopback(self) -> bool {
        self.node(1).is_loopback()
    }

    /// Gives the broadcast address. Linux treats `127.a.b.255` as an ordinary address, so rings on
    /// loopback share its one broadcast address.
    pub fn broadcast(self) -> Ipv4Addr {
        if self.is_loopback() { Ipv4Addr::new(127, 255, 255, 255) } else { self.node(255) }
    }

    /// Gives the subnet `count` further on, for a cell's further networks.
    pub fn plus(self, count: usize) -> Self {
        let [a, b, c] = self.0;
        let [b, c] = u16::from_be_bytes([b, c]).wrapping_add(count as u16).to_be_bytes();
        Self([a, b, c])
    }

    /// Tells whether one of this PC's adapters on the subnet has a link.
    pub fn has_link(self) -> bool {
        let is_linked = |interface: &if_addrs::Interface| {
            interface.is_oper_up()
                && matches!(interface.ip(), IpAddr::V4(address) if Self::of(address) == self)
        };
        self.is_loopback() || if_addrs::get_if_addrs().map_or(true, |all| all.iter().any(is_linked))
    }

    /// Warns if this PC's mask is not /24, as it then does not take the ring's broadcasts for its
    /// own.
    pub fn mask_warning(self, interfaces: &[Interface]) -> Option<Msg> {
        let mut near = interfaces
            .iter()
            .filter(|own| Self::of(own.address) == self || own.reaches(self.node(1)));
        let odd = near
            .clone()
            .find(|own| own.prefix != 24)
            .filter(|_| near.all(|own| own.prefix != 24))?;
        Some(msg!("mask-not-24", adapter = &odd.name, address = odd.address, prefix = odd.prefix))
    }

    /// Gives this PC's addresses on the subnet, and fails if it has none. The list is empty for
    /// loopback, where every address is this PC's.
    pub fn own_addresses(self) -> Result<Vec<Ipv4Addr>> {
        if self.is_loopback() {
            return Ok(Vec::new());
        }
        let all = interfaces();
        let own: Vec<Ipv4Addr> = all
            .iter()
            .map(|interface| interface.address)
            .filter(|&address| Self::of(address) == self)
            .collect();
        if own.is_empty() {
            let absent = msg!("not-on-subnet", subnet = self.to_string(), advised = self.node(254));
            return Err(self.mask_warning(&all).into_iter().fold(absent, |first, second| {
                msg!("two-sentences", first = first, second = second)
            }));
        }
        Ok(own)
    }
}

impl fmt::Display for Subnet {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}/24", self.node(0))
    }
}

#[derive(Clone, Debug)]
pub struct Interface {
    pub name: String,
    pub address: Ipv4Addr,
    /// The mask has this many bits.
    pub prefix: u8,
}

impl Interface {
    /// Tells whether an address is on its subnet, whatever its mask.
    fn reaches(&self, other: Ipv4Addr) -> bool {
        (self.address.to_bits() ^ other.to_bits()).leading_zeros() >= self.prefix.into()
    }
}

/// Gives the interfaces that have an IPv4 address, except loopback.
pub fn interfaces() -> Vec<Interface> {
    about_to_wait();
    let usable = |interface: if_addrs::Interface| match interface.addr {
        if_addrs::IfAddr::V4(own) if !own.ip.is_loopback() => {
            Some(Interface { name: interface.name, address: own.ip, prefix: own.prefixlen })
        }
        _ => None,
    };
    if_addrs::get_if_addrs().unwrap_or_default().into_iter().filter_map(usable).collect()
}

/// Gives this PC's address on the subnet of `other`, whatever its mask.
pub fn own_address_beside(other: Ipv4Addr) -> Option<Ipv4Addr> {
    if_addrs::get_if_addrs().unwrap_or_default().into_iter().find_map(|interface| {
        match interface.addr {
            if_addrs::IfAddr::V4(own) => {
                (own.ip & own.netmask == other & own.netmask).then_some(own.ip)
            }
            if_addrs::IfAddr::V6(_) => None,
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_unicast_24s_are_subnets() {
        for text in
            ["127.0.250.0/24", "127.0.250.7/24", "127.0.250.0", "１２７．０．２５０．０／２４"]
        {
            assert_eq!(Subnet::parse(text), Ok(Subnet::SIMULATOR), "{text}");
        }
        for text in ["127.0.0.0/8", "127.0.250/24", "224.0.0.0/24", "0.0.0.0/24", "::1/24", ""] {
            assert!(Subnet::parse(text).is_err(), "{text}");
        }
        assert_eq!(Subnet::SIMULATOR.plus(6).to_string(), "127.1.0.0/24");
    }

    #[test]
    fn a_mask_that_is_not_24_is_pointed_out() {
        let warns = |own: &[(&str, u8)]| {
            let interface = |&(address, prefix): &(&str, u8)| Interface {
                name: "eth0".to_owned(),
                address: address.parse().unwrap(),
                prefix,
            };
            Subnet([10, 77, 1])
                .mask_warning(&own.iter().map(interface).collect::<Vec<_>>())
                .is_some()
        };
        assert!(
            warns(&[("10.77.1.254", 16)])
                && warns(&[("10.77.1.254", 25)])
                && warns(&[("10.77.9.9", 16)])
        );
        assert!(!warns(&[("10.77.1.254", 24), ("10.77.9.9", 16)]) && !warns(&[("10.78.0.1", 16)]));
    }
}
