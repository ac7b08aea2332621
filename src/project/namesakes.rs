//! Keeps a watch list's row with the interlock signal that it was made from.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::interlock::Interlock;
use super::signal_map::SignalMap;
use super::watch_list::Signal;
use super::{Id, Project};
use crate::memory::Selection;

/// Gives where each name that only one signal has can be read, if it has a place.
fn sources(project: &Project, wanted: &HashSet<&str>) -> HashMap<String, Option<(Id, Selection)>> {
    let (map, mut found) = (SignalMap::of(project), HashMap::<_, Vec<_>>::new());
    for (signal, placed) in
        map.signals.iter().filter(|(signal, _)| wanted.contains(&signal.name[..]))
    {
        found
            .entry(signal.name.clone())
            .or_default()
            .push(placed.as_ref().ok().and_then(|&placed| map.source(placed)));
    }
    found.into_iter().filter(|(_, all)| all.len() == 1).map(|(name, all)| (name, all[0])).collect()
}

impl Project {
    /// Replaces the interlock list. A watched row with a signal's name and address moves with that
    /// signal. So does one whose signal had no place, as happens while an offset is being typed.
    pub(super) fn set_interlocks(&mut self, signals: Vec<Arc<Interlock>>) {
        let mut lists = self.watch_lists.clone();
        let watched = self.watch_lists.iter().flat_map(|list| &list.signals);
        let names: HashSet<&str> =
            watched.map(|row| &row.name[..]).filter(|name| !name.is_empty()).collect();
        if signals.iter().any(|signal| names.contains(&signal.name[..])) {
            let after = Project { interlocks: signals.clone(), ..self.clone() };
            let [before, after] = [&*self, &after].map(|project| sources(project, &names));
            for row in lists.iter_mut().flat_map(|list| &mut list.signals) {
                let (Some(old), Some(&Some((source, at)))) =
                    (before.get(&row.name), after.get(&row.name))
                else {
                    continue;
                };
                let is_at = |(source, at): (Id, Selection)| {
                    row.resolve(self)
                        .is_ok_and(|point| (point.source, point.at.label()) == (source, at.label()))
                };
                let was_there = old.map_or(row.source == Some(source), is_at);
                if was_there && *old != Some((source, at)) {
                    let Signal { source, address, format, .. } =
                        Signal::of(source, at, String::new());
                    *row = Arc::new(Signal { source, address, format, ..Signal::clone(row) });
                }
            }
        }
        (self.interlocks, self.watch_lists) = (signals, lists);
        self.anchor_signals();
    }
}
