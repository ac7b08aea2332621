//! Faults that show only when nodes are compared: with each other, and with the design.

use std::collections::BTreeMap;

use super::{Designed, Observer, What};
use crate::flnet::NodeSet;
use crate::flnet::wire::{Params, Version, unconfirmed};

/// What has been reported, so that a lasting state is reported once.
#[derive(Default)]
pub struct State {
    /// Something changed, so the end of this round needs a review.
    pub due: bool,
    overlapping: NodeSet,
    odd_version: NodeSet,
    missing: NodeSet,
    unexpected: NodeSet,
    differing: BTreeMap<u8, (Params, Params)>,
}

impl Observer {
    /// Sets the design to compare the wire with. What was found against another design no longer
    /// holds.
    pub fn expect(&mut self, design: Vec<Designed>) {
        if design == *self.view.design {
            return;
        }
        self.view.design = design.into();
        self.view.withdraw(|event| {
            matches!(event.what, What::Missing | What::Unexpected | What::SettingsDiffer { .. })
        });
        (self.review.missing, self.review.unexpected, self.review.differing) = Default::default();
        self.review.due = true;
    }

    pub(super) fn review(&mut self) {
        self.review.due = false;
        self.view.frame_interval =
            self.view.in_ring().map(|node| node.params.interval_micros()).max().unwrap_or(0);
        self.review_versions();
        self.review_areas();
        self.review_design();
    }

    fn review_versions(&mut self) {
        let proven: NodeSet = self
            .view
            .members
            .iter()
            .filter(|&number| self.track(number).data.is_version_sure())
            .collect();
        // A guess must not outvote a proof.
        let speaking = |version: Version| -> NodeSet {
            let nodes = self
                .view
                .in_ring()
                .filter(|node| proven.is_empty() || proven.contains(node.number));
            nodes.filter(|node| node.version == Some(version)).map(|node| node.number).collect()
        };
        let (old, new) = (speaking(Version::V1), speaking(Version::V2));
        let (ring, others) = match old.len().cmp(&new.len()) {
            _ if self.view.members.is_empty() => return,
            std::cmp::Ordering::Greater => (Version::V1, new),
            std::cmp::Ordering::Equal if self.view.version == Some(Version::V1) => {
                (Version::V1, new)
            }
            _ => (Version::V2, old),
        };
        self.view.version = Some(ring);
        let others = others.intersection(proven);
        let mut odd = others.without(std::mem::replace(&mut self.review.odd_version, others));

        // A request has no token to go by. Its MODE is compared with the ring's own, not with a
        // constant.
        let ring_mode = self
            .view
            .in_ring()
            .find(|node| node.version == Some(ring))
            .map(|node| unconfirmed::version_by_mode(node.mode));
        for (number, track) in (0..=255).zip(&mut self.tracks) {
            let differs = track
                .joining
                .asked_with_mode
                .take()
                .is_some_and(|mode| Some(unconfirmed::version_by_mode(mode)) != ring_mode);
            if differs && track.mismatch.begins(self.view.now) {
                odd.set(number, true);
            }
        }
        for number in odd.iter() {
            self.raise(Some(number), What::VersionMismatch { ring });
        }
    }

    fn review_areas(&mut self) {
        let mut found = Vec::new();
        let mut overlapping = NodeSet::default();
        // The nodes are sorted by arrival, so that of two nodes the newcomer is named.
        let mut nodes: Vec<_> = self.view.in_ring().collect();
        nodes.sort_by_key(|node| node.presence.last().map(|stay| stay.start));
        for (index, node) in nodes.iter().enumerate() {
            // A node that noticed the overlap announces no areas; then only the design says what it
            // wanted.
            let (wanted, rivals) = match self.view.designed(node.number) {
                Some(designed) if node.link.overlap() => {
                    (designed.params.unwrap_or(node.params), &nodes[..])
                }
                _ => (node.params, &nodes[..index]),
            };
            let shared = rivals
                .iter()
                .filter(|other| other.number != node.number)
                .find_map(|other| Some((other.number, wanted.overlap(&other.params)?)));
            if shared.is_some() || node.link.overlap() {
                overlapping.set(node.number, true);
                found.push((
                    node.number,
                    What::AreaOverlap { shared, withdrew: node.link.overlap() },
                ));
            }
        }
        let known = std::mem::replace(&mut self.review.overlapping, overlapping);
        self.view.overlapping = overlapping;
        for (number, what) in found {
            if !known.contains(number)
                && self.tracks[usize::from(number)].overlap.begins(self.view.now)
            {
                self.raise(Some(number), what);
            }
        }
    }

    fn review_design(&mut self) {
        if self.view.design.is_empty() {
            return;
        }
        let designed = self.view.designed_numbers();
        let never_in_ring =
            |&number: &u8| self.view.node(number).is_none_or(|node| node.presence.is_empty());
        // A node that was there and left has an event of its own.
        let missing: NodeSet =
            designed.intersection(self.known_absent).iter().filter(never_in_ring).collect();
        for number in missing.without(std::mem::replace(&mut self.review.missing, missing)).iter() {
            self.raise(Some(number), What::Missing);
        }
        let unexpected = self.view.unexpected();
        for number in
            unexpected.without(std::mem::replace(&mut self.review.unexpected, unexpected)).iter()
        {
            self.raise(Some(number), What::Unexpected);
        }
        let differing: BTreeMap<u8, (Params, Params)> = self
            .view
            .in_ring()
            .filter(|node| self.track(node.number).data.are_areas_known())
            .filter_map(|node| Some((node.number, self.view.difference(node)?)))
            .collect();
        for (&number, &(design, wire)) in &differing {
            if self.review.differing.get(&number) != Some(&(design, wire)) {
                self.raise(Some(number), What::SettingsDiffer { design, wire });
            }
        }
        self.review.differing = differing;
    }
}
