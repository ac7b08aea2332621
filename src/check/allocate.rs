//! Finds places for areas that have none, or a wrong one, and leaves the others alone.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::sync::Arc;

use super::finding::Entry;
use crate::base::i18n::{Msg, Result};
use crate::device::flnet::{START, Station};
use crate::flnet::wire::{Area, Span};
use crate::project::{Edit, Id, Network};

/// How the user wants areas placed. Sizes are in words, for each of the two areas.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Wishes {
    /// An area that is placed starts at a multiple of this, and always at an even word.
    pub pitch: [u16; 2],
    /// This much stays free after each area, as far as the allocator decides it.
    pub spare: [u16; 2],
    /// These nodes' areas count as locked, besides those that the sheets lock.
    pub locked: HashSet<Id>,
    /// These areas were changed, the latest first. In a conflict, the later one moves.
    pub changed: Vec<(Id, Area)>,
    /// Every area that is not locked is placed anew, in the order of the nodes.
    pub places_all: bool,
}

#[derive(Clone, Debug)]
pub struct Move {
    pub node: Id,
    pub area: Area,
    pub from: Option<Span>,
    pub to: Span,
    title: Msg,
}

impl Move {
    /// These are the keys of the cells' titles.
    pub const HEAD: [&str; 4] = ["column-node", "column-area", "column-old", "column-new"];

    pub fn cells(&self) -> [String; 4] {
        let from = self.from.map_or_else(|| t!("unplaced"), |span| span.to_string());
        [
            crate::base::text::capitalized(&self.title.to_string()),
            self.area.number().to_string(),
            from,
            self.to.to_string(),
        ]
    }

    pub fn edit(&self) -> Edit {
        Edit::set(self.node, START[self.area.index()].key, self.to.start)
    }

    pub fn describe(&self) -> Msg {
        msg!(
            "allocated",
            node = self.title.clone(),
            area = self.area.number(),
            words = self.to.phrase()
        )
    }
}

/// Gives all the moves that the network needs, or why there is no room for them.
pub fn allocate(network: &Network, wishes: &Wishes) -> Result<Vec<Move>> {
    let stations = network.stations();
    Ok([allocate_area(&stations, Area::One, wishes)?, allocate_area(&stations, Area::Two, wishes)?]
        .concat())
}

/// Gives the areas that differ between the states of a ring, which come latest first.
pub fn changed_areas<'a>(states: impl IntoIterator<Item = &'a Network>) -> Vec<(Id, Area)> {
    let states: Vec<&Network> = states.into_iter().collect();
    let mut changed = Vec::new();
    for pair in states.windows(2) {
        for (index, node) in pair[0].nodes.iter().enumerate() {
            let earlier = pair[1]
                .nodes
                .get(index)
                .filter(|earlier| earlier.id == node.id)
                .or_else(|| pair[1].node(node.id));
            if earlier.is_some_and(|earlier| Arc::ptr_eq(&earlier.sheet, &node.sheet)) {
                continue;
            }
            let [now, before] = [Some(node), earlier].map(|node| node?.station());
            for area in Area::BOTH {
                let span = |station: Option<Station>| station?.span(area);
                if span(now) != span(before) && !changed.contains(&(node.id, area)) {
                    changed.push((node.id, area));
                }
            }
        }
    }
    changed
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

/// An area that wants a place, and its right to the one that it has.
struct Claim<'a> {
    entry: &'a Entry<'a>,
    size: u16,
    /// This is its place, if that is one that its node can have.
    place: Option<Span>,
    is_locked: bool,
    rivals: usize,
}

/// Gives the claims, the best first: locked ones, those left alone the longest, and those with the
/// fewest conflicts, so that one misplaced area does not push out several good ones.
fn claims<'a>(stations: &'a [Entry<'a>], area: Area, wishes: &Wishes) -> Vec<Claim<'a>> {
    let claim = |entry: &'a Entry<'a>| {
        let (id, station) = entry;
        let is_locked =
            station.span(area).is_some() && (station.is_locked(area) || wishes.locked.contains(id));
        let place = station
            .span(area)
            .filter(|span| span.end() <= station.reach(area) && (is_locked || !wishes.places_all));
        Claim { entry, size: station.sizes[area.index()], place, is_locked, rivals: 0 }
    };
    let mut claims: Vec<Claim> =
        stations.iter().map(claim).filter(|claim| claim.size > 0).collect();
    let places: Vec<Span> = claims.iter().filter_map(|claim| claim.place).collect();
    for claim in &mut claims {
        claim.rivals = claim.place.map_or(0, |own| {
            places.iter().filter(|other| other.overlap(own).is_some()).count() - 1
        });
    }
    claims.sort_by_cached_key(|claim| {
        let age = wishes.changed.iter().position(|&changed| changed == (claim.entry.0, area));
        (!claim.is_locked, Reverse(age.unwrap_or(usize::MAX)), claim.rivals)
    });
    claims
}

fn allocate_area(stations: &[Entry], area: Area, wishes: &Wishes) -> Result<Vec<Move>> {
    let limit = stations.iter().map(|(_, station)| station.reach(area)).min().unwrap_or(0);
    let (claims, spare) = (claims(stations, area, wishes), u32::from(wishes.spare[area.index()]));
    let pitch = u32::from(wishes.pitch[area.index()]).max(1);
    let pitch = if pitch % 2 == 1 { pitch * 2 } else { pitch };
    let attempt = |keep_contested: bool, largest_first: bool| {
        let (mut taken, mut homeless): (Vec<Span>, Vec<&Claim>) = Default::default();
        for claim in &claims {
            let may_stay = |span: &Span| {
                claim.rivals == 0
                    || ((keep_contested || claim.is_locked)
                        && taken.iter().all(|other| other.overlap(*span).is_none()))
            };
            match claim.place.filter(may_stay) {
                Some(span) => taken.push(span),
                None if claim.is_locked => {
                    return Err(msg!(
                        "no-room-locked",
                        node = claim.entry.1.title(),
                        area = area.number()
                    ));
                }
                None => homeless.push(claim),
            }
        }
        homeless.sort_by_key(|claim| {
            (Reverse(if largest_first { claim.size } else { 0 }), claim.entry.1.number)
        });
        let mut moves = Vec::new();
        for Claim { entry: (node, station), size, .. } in homeless {
            let with_spare = taken.iter().map(|span| {
                Span::between(span.start.into(), (span.end() + spare).min(area.words()))
            });
            let free = gaps(with_spare, limit).into_iter().map(|gap| {
                Span::between(
                    u32::from(gap.start).next_multiple_of(pitch).min(limit),
                    gap.end().saturating_sub(spare),
                )
            });
            let Some(gap) = free.clone().find(|gap| gap.size >= *size) else {
                let key = if limit < area.words() { "no-room-in-window" } else { "no-room" };
                let largest = free.map(|gap| gap.size).max().unwrap_or(0);
                let problem = msg!(
                    key,
                    node = station.title(),
                    area = area.number(),
                    size = *size,
                    largest = largest,
                    last = limit - 1
                );
                return Err(if pitch > 2 || spare > 0 {
                    msg!("no-room-as-wished", problem = problem)
                } else {
                    problem
                });
            };
            let (from, to) = (station.span(area), Span::new(gap.start, *size));
            taken.push(to);
            moves.extend((from != Some(to)).then(|| Move {
                node: *node,
                area,
                from,
                to,
                title: station.title(),
            }));
        }
        Ok(moves)
    };
    // Tidy node order is tried first, then tighter packing, and then moving both sides of each
    // conflict.
    attempt(true, false).or_else(|_| attempt(true, true)).or_else(|_| attempt(false, true))
}
