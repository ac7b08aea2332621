//! The signals that a project names, and what a typed name or address stands for.

use std::collections::HashMap;
use std::sync::Arc;

use super::probe::{OnRing, Probe, polled_key};
use crate::base::i18n::Result;
use crate::base::text::{excerpt, narrow, short_list};
use crate::device::common_memory::{self, COMMON_MEMORY, Spot};
use crate::flnet::NodeSet;
use crate::memory::{Format, Selection};
use crate::project::interlock::format_named;
use crate::project::signal_map::SignalMap;
use crate::project::signals::Point;
use crate::project::watch_list::Signal;
use crate::project::{Id, Network, Project};

pub struct Catalogue {
    pub project: Arc<Project>,
    /// These are the signals of the interlock list and the watch lists, except texts.
    pub probes: Vec<Probe>,
    by_name: HashMap<String, Vec<usize>>,
    swapping: HashMap<Id, NodeSet>,
}

fn folded(name: &str) -> String {
    narrow(name).to_lowercase()
}

fn is_same_data(one: &Probe, other: &Probe) -> bool {
    (one.source(), one.point.at) == (other.source(), other.point.at)
}

impl Catalogue {
    pub fn of(project: Arc<Project>) -> Self {
        let swapping = project.rings().map(|ring| (ring.id, ring.swapping())).collect();
        let mut catalogue = Self {
            project: project.clone(),
            probes: Vec::new(),
            by_name: HashMap::new(),
            swapping,
        };
        let (map, mut found) = (SignalMap::of(&project), Vec::new());
        // The watch lists come first, as they know the scale and the unit.
        for (signal, point) in project.points() {
            let sender = signal.valid_anchor().and_then(|anchor| map.plc_of(&anchor.sender));
            let owner = sender
                .map(|plc| map.plcs[plc].label.clone())
                .or_else(|| project.source_name(point.source));
            found.push((
                catalogue.of_watched(signal, point),
                owner.unwrap_or_default(),
                &signal.name[..],
            ));
        }
        for (signal, placed) in map.placed() {
            let (Some((source, at)), plc) = (map.source(placed), &map.plcs[placed.sender]) else {
                continue;
            };
            let (point, spot) = (Point { source, at, scale: 1.0 }, map.spot(placed));
            let sender =
                plc.number.zip(spot).map(|(number, spot)| (number, spot.word - placed.offset.word));
            found.push((
                catalogue.probe(point, spot.map(|spot| (source, spot)), sender),
                plc.label.clone(),
                &signal.name,
            ));
        }
        found.retain(|(probe, ..)| probe.format() != Format::Text);
        catalogue.name(found);
        catalogue
    }

    /// Takes in signals, each with its sender's name and its own. A name that several have is told
    /// apart by the sender's.
    fn name(&mut self, found: Vec<(Probe, String, &str)>) {
        let mut names = Vec::new();
        for (probe, owner, name) in found {
            let name = name.trim();
            let own = if name.is_empty() {
                vec![probe.address.clone()]
            } else {
                vec![name.to_owned(), format!("{owner}/{name}")]
            };
            let mut namesakes =
                self.by_name.get(&folded(&own[own.len() - 1])).into_iter().flatten();
            if namesakes.any(|&known| is_same_data(&self.probes[known], &probe)) {
                continue;
            }
            own.iter().for_each(|name| {
                self.by_name.entry(folded(name)).or_default().push(self.probes.len());
            });
            self.probes.push(probe);
            names.push(own);
        }
        for (probe, own) in self.probes.iter_mut().zip(names) {
            if let Some(label) = own.into_iter().find(|name| self.by_name[&folded(name)].len() == 1)
            {
                probe.label = label;
            }
        }
    }

    /// Gives the probe for a row of a watch list. A PLC's own device for a word of common memory
    /// is taken from the ring, which has every change of it.
    pub fn of_watched(&self, signal: &Signal, point: Point) -> Probe {
        let (project, anchor) = (&self.project, signal.valid_anchor());
        let ring = project.node(point.source).map_or(point.source, |(network, _)| network.id);
        let spot = anchor
            .map(|anchor| anchor.spot)
            .or(project.network(point.source).map(|_| Spot::of(point.at)));
        let sender = anchor.filter(|_| !signal.name.trim().is_empty()).and_then(|anchor| {
            let crate::project::names::Reference::Known(sender) = anchor.sender else {
                return None;
            };
            let number = project.node(sender)?.1.station()?.number?;
            Some((number, anchor.spot.word.checked_sub(anchor.offset)?))
        });
        Probe {
            unit: signal.unit.trim().to_owned(),
            ..self.probe(point, spot.map(|spot| (ring, spot)), sender)
        }
    }

    fn probe(
        &self,
        mut point: Point,
        place: Option<(Id, Spot)>,
        sender: Option<(u8, u32)>,
    ) -> Probe {
        let ring = place.map(|(ring, spot)| {
            let order = point.at.order;
            let first = (common_memory::address(spot.area, spot.word), spot.bit);
            (point.source, point.at) = (ring, Selection::of(first, point.at.format, 1));
            point.at.order = order;
            let swapping = self.swapping.get(&ring).copied().unwrap_or_default();
            OnRing { spot: Spot::of(point.at), swapping, sender }
        });
        let mut address = point.at.label();
        if ring.is_none() || self.swapping.len() > 1 {
            address =
                format!("{}/{address}", self.project.source_name(point.source).unwrap_or_default());
        }
        if !matches!(point.at.format, Format::Bit | Format::U16) {
            address = format!("{address} {}", point.at.format.name());
        }
        Probe { label: address.clone(), address, unit: String::new(), point, ring }
    }

    /// Gives the probe for a bare place of a ring's common memory.
    pub fn at(&self, ring: Id, at: Selection) -> Probe {
        self.probe(Point { source: ring, at, scale: 1.0 }, Some((ring, Spot::of(at))), None)
    }

    /// Reads a signal's name, or an address such as `A1:44.0`, `A2:10 i32` or `PRESS/B100`. An
    /// address with no source is one of `ring`, or of the only ring.
    pub fn find(&self, typed: &str, ring: Option<Id>) -> Result<Probe> {
        match self.by_name.get(&folded(typed)).map(Vec::as_slice) {
            Some(&[only]) => return Ok(self.probes[only].clone()),
            Some(several) => {
                let choices =
                    short_list(several.iter().map(|&index| self.probes[index].label.clone()));
                return Err(msg!("signal-ambiguous", name = excerpt(typed), choices = choices));
            }
            None => {}
        }
        let unknown = || msg!("signal-unknown", name = excerpt(typed));
        let text = narrow(typed);
        let typed_format =
            text.rsplit_once(' ').and_then(|(rest, name)| Some((rest, Some(format_named(name)?))));
        let (place, format) = typed_format.unwrap_or((&text, None));
        if format == Some(Format::Text) {
            return Err(msg!("signal-is-text"));
        }
        let Some((source, address)) = place.rsplit_once('/') else {
            let is_address =
                ["A1:", "A2:"].iter().any(|area| place.to_uppercase().starts_with(area));
            let at = Selection::parse(&COMMON_MEMORY, place, format, 1)
                .map_err(|problem| if is_address { problem } else { unknown() })?;
            return Ok(self.at(ring.map_or_else(|| self.only_ring(place), Ok)?, at));
        };
        let source = self.project.source_called(source).ok_or_else(unknown)?;
        let at =
            Selection::parse(self.project.map_of(source).ok_or_else(unknown)?, address, format, 1)?;
        if let Some((ring, spot)) = self.project.spot_of(source, at) {
            return Ok(self.probe(Point { source, at, scale: 1.0 }, Some((ring.id, spot)), None));
        }
        let is_it = |probe: &&Probe| {
            probe.source() == source && polled_key(probe.point.at) == polled_key(at)
        };
        let polled = self.probes.iter().find(is_it).cloned();
        polled.ok_or_else(|| msg!("signal-not-polled", name = excerpt(typed)))
    }

    fn only_ring(&self, address: &str) -> Result<Id> {
        let rings: Vec<&Network> = self.project.rings().collect();
        match rings[..] {
            [only] => Ok(only.id),
            [] => Err(msg!("signal-no-ring")),
            _ => {
                let choices =
                    short_list(rings.iter().map(|ring| format!("{}/{address}", ring.name)));
                Err(msg!("signal-ambiguous", name = excerpt(address), choices = choices))
            }
        }
    }
}
