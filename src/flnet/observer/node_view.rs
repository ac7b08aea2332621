//! All that the observer knows of one node.

use std::net::Ipv4Addr;
use std::ops::Range;

use crate::base::time::{Micros, Moment};
use crate::base::words::words_from_bytes;
use crate::flnet::Mac;
use crate::flnet::wire::{
    Announced, Area, Header, Identity, LinkStatus, Params, Span, UpperStatus, Version,
};

const MAX_STAYS: usize = 200;

/// How long a node keeps the token.
#[derive(Clone, Copy, Debug, Default)]
pub struct Hold {
    pub last: Option<Micros>,
    /// This is a running average that one odd turn barely moves.
    pub usual: Micros,
    pub longest: Micros,
}

impl Hold {
    pub(super) fn add(&mut self, hold: Micros) {
        self.usual = match self.last.replace(hold) {
            Some(_) => (self.usual * 3 + hold.min(self.usual * 2 + 100)) / 4,
            None => hold,
        };
        self.longest = self.longest.max(hold);
    }
}

/// Whether a node's cyclic data can be believed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DataState {
    Sound,
    /// The node itself says that it is not valid.
    Invalid,
    /// The node passes the token, but sends no data.
    Stopped,
    Malformed,
}

#[derive(Clone, Debug)]
pub struct NodeView {
    pub number: u8,
    pub address: Ipv4Addr,
    /// Only a capture shows the MAC address.
    pub mac: Option<Mac>,
    /// The node is passing the token now.
    pub in_ring: bool,
    pub params: Params,
    pub upper: UpperStatus,
    pub link: LinkStatus,
    pub mode: u16,
    pub allowed_cycle_ms: u16,
    pub version: Option<Version>,
    /// The identity is known only if the node was heard asking to join, or answering a parameter
    /// read.
    pub identity: Option<Identity>,
    pub hold: Hold,
    /// The node has lately held the token for much of its watchdog time.
    pub slow: bool,
    pub data_state: DataState,
    pub missed_tokens: u64,
    pub drop_outs: u64,
    /// These are its latest stays in the ring.
    pub presence: Vec<Range<Moment>>,
    /// Its last whole data came at this moment.
    pub data_time: Option<Moment>,
    /// That data was for these areas.
    pub data_areas: [Span; 2],
    data: Vec<u8>,
}

impl NodeView {
    pub(super) fn new(header: &Header, address: Ipv4Addr) -> Self {
        Self {
            number: header.source,
            address,
            mac: None,
            in_ring: false,
            params: header.params,
            upper: header.upper,
            link: header.link,
            mode: header.mode,
            allowed_cycle_ms: header.allowed_cycle_ms,
            version: None,
            identity: None,
            hold: Hold::default(),
            slow: false,
            data_state: DataState::Sound,
            missed_tokens: 0,
            drop_outs: 0,
            presence: Vec::new(),
            data_time: None,
            data_areas: Default::default(),
            data: Vec::new(),
        }
    }

    pub(super) fn announce(&mut self, header: &Header, address: Ipv4Addr) {
        (self.address, self.params, self.upper, self.link) =
            (address, header.params, header.upper, header.link);
        (self.mode, self.allowed_cycle_ms) = (header.mode, header.allowed_cycle_ms);
    }

    pub fn announced(&self) -> Announced {
        Announced {
            params: self.params,
            upper: self.upper,
            link: self.link,
            allowed_cycle_ms: self.allowed_cycle_ms,
        }
    }

    pub(super) fn seen_in_ring(&mut self, now: Moment) {
        match self.presence.last_mut() {
            Some(stay) if self.in_ring => stay.end = now,
            _ => {
                if self.presence.len() == MAX_STAYS {
                    self.presence.remove(0);
                }
                self.presence.push(now..now);
            }
        }
        self.in_ring = true;
    }

    pub(super) fn set_data(&mut self, areas: [Span; 2], bytes: &[u8], now: Moment) {
        self.data.clear();
        self.data.extend_from_slice(bytes);
        (self.data_areas, self.data_time) = (areas, Some(now));
    }

    pub(super) fn frames_per_turn(&self) -> usize {
        self.params.frames() + usize::from(self.version == Some(Version::V2))
    }

    /// Gives the last whole data of one area, as the wire has it.
    pub fn data(&self, area: Area) -> impl ExactSizeIterator<Item = u16> {
        let (one, two) = self.data.split_at(usize::from(self.data_areas[0].size) * 2);
        words_from_bytes([one, two][area.index()])
    }

    pub(super) fn data_bytes(&self) -> &[u8] {
        &self.data
    }

    /// Gives one word of the last whole data, by its common-memory address.
    pub fn word(&self, area: Area, address: u32) -> Option<u16> {
        self.data(area)
            .nth(address.checked_sub(self.data_areas[area.index()].start.into())? as usize)
    }
}
