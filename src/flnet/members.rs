//! A node's table of who is in the ring, itself included.

use super::wire::{Announced, Header, Params};
use super::{NodeSet, STRIKES};
use crate::base::time::Micros;

pub struct Members {
    own: u8,
    set: NodeSet,
    heard_this_round: NodeSet,
    announced: [Announced; 256],
    sequence_versions: [u32; 256],
    silent_rounds: [u8; 256],
    /// For each node number, this is the sum of the watchdog times of all lower members, in ms.
    /// Every node asks on every token, so the sums are kept.
    watchdogs_below: [u16; 257],
    frame_interval: Micros,
}

impl Members {
    pub fn new(own: u8, params: Params) -> Self {
        let mut members = Self {
            own,
            set: NodeSet::default(),
            heard_this_round: NodeSet::default(),
            announced: [Announced::default(); 256],
            sequence_versions: [0; 256],
            silent_rounds: [0; 256],
            watchdogs_below: [0; 257],
            frame_interval: 0,
        };
        members.set_own(params);
        members
    }

    pub fn set(&self) -> NodeSet {
        self.set
    }

    pub fn is_alone(&self) -> bool {
        self.set.len() == 1
    }

    pub fn set_own(&mut self, params: Params) {
        self.heard(&Header { source: self.own, params, ..Header::default() });
    }

    pub fn heard(&mut self, header: &Header) {
        let index = usize::from(header.source);
        self.heard_this_round.set(header.source, true);
        self.sequence_versions[index] = header.sequence_version;
        let before = std::mem::replace(&mut self.announced[index], header.announced());
        if self.set.insert(header.source) || before.params != header.params {
            self.recount();
        }
    }

    /// Gives what a member said last.
    pub fn announced(&self, node: u8) -> Option<Announced> {
        self.set.contains(node).then(|| self.announced[usize::from(node)])
    }

    pub fn sequence_version(&self, node: u8) -> Option<u32> {
        self.set.contains(node).then(|| self.sequence_versions[usize::from(node)])
    }

    /// Drops the nodes that have now been silent for three rounds in a row, and tells how many they
    /// are.
    pub fn end_round(&mut self) -> usize {
        let before = self.set;
        for node in before.iter().filter(|&node| node != self.own) {
            let silent = &mut self.silent_rounds[usize::from(node)];
            *silent = if self.heard_this_round.contains(node) { 0 } else { *silent + 1 };
            self.set.set(node, *silent < STRIKES);
        }
        self.heard_this_round = NodeSet::default();
        if self.set != before {
            self.recount();
        }
        before.len() - self.set.len()
    }

    pub fn successor(&self) -> u8 {
        self.set.after(self.own).unwrap_or(self.own)
    }

    /// Gives the ring's frame interval, which is the largest that any member announces.
    pub fn frame_interval(&self) -> Micros {
        self.frame_interval
    }

    /// Gives how long to wait for a token that `holder` has: its watchdog time plus those of all
    /// members between it and us.
    pub fn patience(&self, holder: u8) -> Micros {
        let below = |node: usize| Micros::from(self.watchdogs_below[node]) * 1000;
        let (from, to) = (usize::from(holder), usize::from(self.own));
        let known =
            if from < to { below(to) - below(from) } else { below(256) - below(from) + below(to) };
        // A holder whose request we missed still needs time for its turn.
        known
            + if self.set.contains(holder) {
                0
            } else {
                self.announced[to].params.watchdog_micros()
            }
    }

    fn recount(&mut self) {
        for node in 0..=255u8 {
            let index = usize::from(node);
            let watchdog = if self.set.contains(node) {
                self.announced[index].params.watchdog_ms.max(1)
            } else {
                0
            };
            self.watchdogs_below[index + 1] = self.watchdogs_below[index] + u16::from(watchdog);
        }
        self.frame_interval = self
            .set
            .iter()
            .map(|node| self.announced[usize::from(node)].params.interval_micros())
            .max()
            .unwrap_or(0);
    }
}
