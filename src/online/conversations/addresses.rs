//! Finds an IP address that two devices use.

use std::collections::BTreeMap;
use std::net::Ipv4Addr;

use crate::flnet::observer::NodeView;
use crate::flnet::{Mac, Wire};
use crate::net::capture::{Content, Decapsulated};

const MOST_ADDRESSES: usize = 65_536;
/// Systems begin a packet's time to live at one of these, so a packet that still has it has passed
/// no router.
const FIRST_HOP: [u8; 5] = [30, 32, 64, 128, 255];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Conflict {
    pub address: Ipv4Addr,
    pub macs: [Mac; 2],
    /// This packet showed the second MAC address.
    pub packet: u64,
}

#[derive(Default)]
pub struct Addresses {
    owners: BTreeMap<(Wire, Ipv4Addr), (Mac, u64)>,
    conflicts: BTreeMap<Ipv4Addr, Conflict>,
}

impl Addresses {
    pub fn take(&mut self, wire: Wire, number: u64, packet: &Decapsulated) {
        // A routed packet bears the router's MAC address, which says nothing of its sender's.
        let (address, mac) = match (&packet.content, packet.sender, packet.mac) {
            (&Content::Arp(address, mac), ..) => (address, mac),
            (_, Some((address, hops)), Some(mac)) if FIRST_HOP.contains(&hops) => (address, mac),
            _ => return,
        };
        if address.is_unspecified() || address.is_loopback() || self.owners.len() >= MOST_ADDRESSES
        {
            return;
        }
        let (owner, _) = *self.owners.entry((wire, address)).or_insert((mac, number));
        if owner != mac {
            self.conflicts.entry(address).or_insert(Conflict {
                address,
                macs: [owner, mac],
                packet: number,
            });
        }
    }

    pub fn conflicts<'a>(
        &self,
        nodes: impl Iterator<Item = (Wire, &'a NodeView)>,
    ) -> Vec<Conflict> {
        let mut all = self.conflicts.clone();
        for (wire, node) in nodes {
            if let Some((own, &(other, packet))) =
                node.mac.zip(self.owners.get(&(wire, node.address)))
                && own != other
            {
                all.entry(node.address).or_insert(Conflict {
                    address: node.address,
                    macs: [own, other],
                    packet,
                });
            }
        }
        all.into_values().collect()
    }
}
