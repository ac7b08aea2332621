//! Keeps a watch list's ring signals with the node that sends them, when that node's area moves.

use std::sync::Arc;

use super::names::{Names, Reference};
use super::watch_list::{Anchor, Signal};
use super::{Id, Network, Project};
use crate::base::i18n::{Msg, Result};
use crate::base::text::excerpt;
use crate::device::common_memory::{self, Spot};
use crate::flnet::wire::Span;
use crate::memory::Selection;

/// Finds the node that sends a word, and the word's distance from the start of its area. An area
/// that has been enlarged covers the start of the next, so of several the last to start counts.
fn sender_of(ring: &Network, spot: Spot) -> Option<(Id, u32)> {
    let spans =
        ring.nodes.iter().filter_map(|node| Some((node.id, node.station()?.span(spot.area)?)));
    let word = Span::between(spot.word, spot.word + 1);
    let mut owners: Vec<(Id, Span)> =
        spans.filter(|(_, span)| span.overlap(word).is_some()).collect();
    owners.sort_by_key(|(_, span)| span.start);
    let (id, span) = owners.pop()?;
    owners
        .last()
        .is_none_or(|(_, next)| next.start < span.start)
        .then_some((id, spot.word - u32::from(span.start)))
}

impl Signal {
    /// Gives its anchor, unless the user has since typed another address or source.
    pub fn valid_anchor(&self) -> Option<&Anchor> {
        self.anchor
            .as_ref()
            .filter(|anchor| anchor.address == self.address && Some(anchor.ring) == self.source)
    }

    /// Gives the anchor that follows from its address alone, or from a stored sender and offset.
    pub(super) fn find_anchor(
        &self,
        project: &Project,
        stored: Option<(Reference, u32)>,
    ) -> Option<Anchor> {
        let ring = project.network(self.source?).filter(|ring| ring.is_ring())?;
        let spot = Spot::of(self.selection(&common_memory::COMMON_MEMORY).ok()?);
        let (sender, offset) = stored
            .or_else(|| sender_of(ring, spot).map(|(id, offset)| (Reference::Known(id), offset)))?;
        Some(Anchor { ring: ring.id, sender, offset, address: self.address.clone() })
    }

    /// Refuses an address that its sender no longer sends, since another node may send it by now.
    pub(super) fn check_anchor(&self, project: &Project, at: Selection) -> Result<(), Msg> {
        let Some(anchor) = self.valid_anchor() else { return Ok(()) };
        let (spot, id) = (
            Spot::of(at),
            match &anchor.sender {
                Reference::Known(id) => *id,
                Reference::Named(name) => {
                    return Err(msg!("watch-sender-gone", node = excerpt(name)));
                }
            },
        );
        let Some(station) = project.node(id).and_then(|(_, node)| node.station()) else {
            return Ok(());
        };
        let sends_it = |span: Span| {
            u32::from(span.start).saturating_add(anchor.offset) == spot.word
                && spot.word < span.end()
        };
        if station.span(spot.area).is_some_and(sends_it) {
            Ok(())
        } else {
            Err(msg!("watch-sender-gone", node = excerpt(&station.label())))
        }
    }
}

impl Project {
    /// Anchors the ring signals that have no anchor yet.
    pub(super) fn anchor_signals(&mut self) {
        let mut lists = std::mem::take(&mut self.watch_lists);
        for signal in lists
            .iter_mut()
            .flat_map(|list| &mut list.signals)
            .filter(|signal| signal.valid_anchor().is_none())
        {
            let anchor = signal.find_anchor(self, None);
            if anchor != signal.anchor {
                Arc::make_mut(signal).anchor = anchor;
            }
        }
        self.watch_lists = lists;
    }

    /// Moves the addresses of a node's signals to where its areas are now.
    pub(super) fn follow_sender(&mut self, sender: Id) {
        let Some(areas) = self.node(sender).and_then(|(_, node)| Some(node.station()?.areas))
        else {
            return;
        };
        for signal in self.watch_lists.iter_mut().flat_map(|list| &mut list.signals) {
            let moved = || {
                let anchor = signal
                    .valid_anchor()
                    .filter(|anchor| anchor.sender == Reference::Known(sender))?;
                let at = signal.selection(&common_memory::COMMON_MEMORY).ok()?;
                let old = Spot::of(at);
                let start = areas[old.area.index()].filter(|span| !span.is_empty())?.start;
                let new = Spot { word: anchor.offset.checked_add(start.into())?, ..old };
                let fits = new.word < new.area.words() && new.last_word() < new.area.words();
                (new != old && fits).then(|| {
                    let at = Selection::of(
                        (common_memory::address(new.area, new.word), new.bit),
                        at.format,
                        at.count,
                    );
                    Anchor { address: Signal::address_of(at), ..anchor.clone() }
                })
            };
            if let Some(anchor) = moved() {
                *signal = Arc::new(Signal {
                    address: anchor.address.clone(),
                    anchor: Some(anchor),
                    ..Signal::clone(signal)
                });
            }
        }
    }

    /// Gives the sender and the offset that a file must hold for a signal, as its address alone
    /// would lead to others.
    pub(super) fn anchor_to_store(&self, signal: &Signal, names: &Names) -> Option<(String, u32)> {
        let anchor = signal
            .valid_anchor()
            .filter(|&anchor| signal.find_anchor(self, None).as_ref() != Some(anchor))?;
        Some((names.show(&anchor.sender), anchor.offset))
    }
}
