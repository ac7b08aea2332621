//! Finds places for areas that have none, or a wrong one, and leaves the others alone.

use std::cmp::Reverse;

use super::finding::Entry;
use crate::base::i18n::{Msg, Result};
use crate::device::flnet::START;
use crate::flnet::wire::{Area, Span};
use crate::project::{Edit, Id, Network};

#[derive(Clone, Debug)]
pub struct Move {
    pub node: Id,
    pub area: Area,
    pub to: Span,
    title: Msg,
}

impl Move {
    pub fn edit(&self) -> Edit {
        Edit::set(self.node, START[self.area.index()].key, self.to.start)
    }

    pub fn describe(&self) -> Msg {
        msg!(
            "allocated",
            node = self.title.clone(),
            area = self.area.number(),
            words = self.to.to_string()
        )
    }
}

/// Gives all the moves that the network needs, or why there is no room for them.
pub fn allocate(network: &Network) -> Result<Vec<Move>> {
    let stations = network.stations();
    Ok([allocate_area(&stations, Area::One)?, allocate_area(&stations, Area::Two)?].concat())
}

/// Gives the unclaimed stretches of the first `limit` words.
pub fn gaps(taken: impl IntoIterator<Item = Span>, limit: u32) -> Vec<Span> {
    let mut taken: Vec<Span> = taken.into_iter().filter(|span| !span.is_empty()).collect();
    taken.sort_by_key(|span| span.start);
    let mut gaps = Vec::new();
    let mut free_from = 0;
    for span in taken.into_iter().chain([Span::between(limit, limit)]) {
        gaps.push(Span::between(free_from, limit.min(span.start.into())));
        free_from = free_from.max(span.end()).min(limit);
    }
    gaps.retain(|gap| !gap.is_empty());
    gaps
}

/// Counts how many words of an area are claimed at all.
pub fn used_words(taken: impl IntoIterator<Item = Span>, area: Area) -> u32 {
    area.words() - gaps(taken, area.words()).iter().map(|gap| u32::from(gap.size)).sum::<u32>()
}

/// Gives the stretches that more than one of `taken` claims.
pub fn overlaps(taken: impl IntoIterator<Item = Span>) -> Vec<Span> {
    let mut taken: Vec<Span> = taken.into_iter().collect();
    taken.sort_by_key(|span| span.start);
    let mut reached = 0;
    let shared = taken.into_iter().map(|span| {
        let shared = Span::between(span.start.into(), span.end().min(reached));
        reached = reached.max(span.end());
        shared
    });
    shared.filter(|span| !span.is_empty()).collect()
}

fn allocate_area(stations: &[Entry], area: Area) -> Result<Vec<Move>> {
    let limit = stations.iter().map(|(_, station)| station.reach(area)).min().unwrap_or(0);
    let size = |entry: &Entry| entry.1.sizes[area.index()];
    let in_range =
        |entry: &Entry| entry.1.span(area).filter(|span| span.end() <= entry.1.reach(area));
    let wanting: Vec<&Entry> = stations.iter().filter(|entry| size(entry) > 0).collect();
    let rivals = |entry: &Entry| {
        wanting
            .iter()
            .filter(|other| {
                other.0 != entry.0
                    && in_range(entry)
                        .zip(in_range(other))
                        .is_some_and(|(a, b)| a.overlap(b).is_some())
            })
            .count()
    };
    // The areas with the fewest conflicts stay, so that one misplaced area does not push out
    // several good ones.
    let mut by_merit: Vec<(usize, &Entry)> =
        wanting.iter().map(|entry| (rivals(entry), *entry)).collect();
    by_merit.sort_by_key(|(rivals, _)| *rivals);

    let attempt = |keep_contested: bool, largest_first: bool| {
        let (mut taken, mut homeless): (Vec<Span>, Vec<&Entry>) = Default::default();
        for &(rivals, entry) in &by_merit {
            match in_range(entry).filter(|span| {
                rivals == 0
                    || (keep_contested && taken.iter().all(|other| other.overlap(*span).is_none()))
            }) {
                Some(span) => taken.push(span),
                None => homeless.push(entry),
            }
        }
        homeless.sort_by_key(|entry| {
            (Reverse(if largest_first { size(entry) } else { 0 }), entry.1.number)
        });
        let mut moves = Vec::new();
        for entry in homeless {
            let free = gaps(taken.iter().copied(), limit)
                .into_iter()
                .map(|gap| Span::between(u32::from(gap.start).next_multiple_of(2), gap.end()));
            let Some(gap) = free.clone().find(|gap| gap.size >= size(entry)) else {
                let largest = free.map(|gap| gap.size).max().unwrap_or(0);
                let key = if limit < area.words() { "no-room-in-window" } else { "no-room" };
                return Err(msg!(
                    key,
                    node = entry.1.title(),
                    area = area.number(),
                    size = size(entry),
                    largest = largest,
                    last = limit - 1
                ));
            };
            let to = Span::new(gap.start, size(entry));
            taken.push(to);
            if entry.1.span(area) != Some(to) {
                moves.push(Move { node: entry.0, area, to, title: entry.1.title() });
            }
        }
        Ok(moves)
    };
    // Tidy node order is tried first, then tighter packing, and then moving both sides of each
    // conflict.
    attempt(true, false).or_else(|_| attempt(true, true)).or_else(|_| attempt(false, true))
}
