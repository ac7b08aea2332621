//! The latest incidents, as they begin, repeat, end and are taken back.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::Arc;

use super::incident::{Fault, Incident, TRIGGER_KIND};
use crate::base::time::{Micros, Moment, SECOND};

/// A fault that comes again within this time belongs to the same incident.
const EPISODE_GAP: Micros = 10 * SECOND;
/// Nobody is alerted until the observer has had this long to take an incident back.
const SETTLE: Micros = 2 * SECOND;

#[derive(Default)]
pub struct IncidentList {
    /// They are in the order in which they were raised.
    pub all: Arc<Vec<Incident>>,
    /// This counts the settled incidents of each source and kind.
    pub totals: BTreeMap<(String, String), u64>,
    /// These are new, and were first seen at these times.
    unsettled: HashMap<i64, Option<Moment>>,
    unsaved: HashSet<i64>,
    removed: Vec<i64>,
}

impl IncidentList {
    fn latest(&self, fault: &Fault) -> Option<usize> {
        self.all.iter().rposition(|incident| incident.fault == *fault)
    }

    fn change(&mut self, place: usize) -> &mut Incident {
        self.unsaved.insert(self.all[place].id);
        &mut Arc::make_mut(&mut self.all)[place]
    }

    /// Notes a fault at this time. One that `lasts` goes on until it is ended. `make` is called if
    /// it is a new incident.
    pub fn raise(
        &mut self,
        fault: &Fault,
        time: Moment,
        lasts: bool,
        make: impl FnOnce() -> Incident,
    ) {
        let goes_on = |&place: &usize| match self.all[place].end {
            None => self.all[place].is_ongoing,
            // Each time that a node leaves is worth its own line, but a trigger may fire all day.
            Some(_) if lasts && fault.kind != TRIGGER_KIND => false,
            Some(end) => time < end + EPISODE_GAP && time + EPISODE_GAP > self.all[place].start,
        };
        if let Some(place) = self.latest(fault).filter(goes_on) {
            let incident = self.change(place);
            incident.count += 1;
            (incident.start, incident.is_ongoing) = (incident.start.min(time), lasts);
            incident.end = (!lasts).then(|| incident.end.unwrap_or(time).max(time));
            return;
        }
        let incident =
            Incident { start: time, end: (!lasts).then_some(time), is_ongoing: lasts, ..make() };
        self.unsettled.insert(incident.id, None);
        self.unsaved.insert(incident.id);
        Arc::make_mut(&mut self.all).push(incident);
    }

    pub fn end(&mut self, fault: &Fault, time: Moment) {
        if let Some(place) = self.latest(fault).filter(|&place| self.all[place].is_ongoing) {
            let incident = self.change(place);
            (incident.end, incident.is_ongoing) = (Some(time.max(incident.start)), false);
        }
    }

    /// Stops following a fault whose end nobody will hear.
    pub fn abandon(&mut self, fault: &Fault) {
        if let Some(place) = self.latest(fault).filter(|&place| self.all[place].is_ongoing) {
            let incident = self.change(place);
            incident.is_ongoing = false;
        }
    }

    pub fn take_back(&mut self, fault: &Fault, time: Moment) {
        // The ring's clock may have been nudged since the event was raised.
        let holds_it = |&place: &usize| {
            let incident = &self.all[place];
            incident.start <= time + SECOND && incident.end.is_none_or(|end| time <= end + SECOND)
        };
        let Some(place) = self.latest(fault).filter(holds_it) else { return };
        self.change(place).count -= 1;
        if self.all[place].count == 0 {
            let id = Arc::make_mut(&mut self.all).remove(place).id;
            self.unsettled.remove(&id);
            self.removed.push(id);
        }
    }

    /// Gives the incidents that have just become sure enough to alert somebody.
    pub fn settle(&mut self, now: Moment) -> Vec<Incident> {
        let due =
            self.unsettled.extract_if(|_, seen| seen.get_or_insert(now).abs_diff(now) >= SETTLE);
        let due = due.map(|(id, _)| id).collect();
        self.count_as_settled(&due)
    }

    /// Gives all incidents that are still new, when nothing can take them back any more.
    pub fn settle_all(&mut self) -> Vec<Incident> {
        let due = self.unsettled.drain().map(|(id, _)| id).collect();
        self.count_as_settled(&due)
    }

    fn count_as_settled(&mut self, due: &HashSet<i64>) -> Vec<Incident> {
        let settled: Vec<Incident> =
            self.all.iter().filter(|incident| due.contains(&incident.id)).cloned().collect();
        for Incident { fault, .. } in &settled {
            *self.totals.entry((fault.source.clone(), fault.kind.clone())).or_default() += 1;
        }
        settled
    }

    pub fn mark_all_unsaved(&mut self) {
        self.unsaved.extend(self.all.iter().map(|incident| incident.id));
    }

    /// Gives the incidents that have changed, and the ids of those taken back. Those that are over
    /// are then forgotten, down to the number `kept`.
    pub fn take_unsaved(&mut self, kept: usize) -> (Vec<Incident>, Vec<i64>) {
        let unsaved = std::mem::take(&mut self.unsaved);
        let changed =
            self.all.iter().filter(|incident| unsaved.contains(&incident.id)).cloned().collect();
        let mut spare = self.all.len().saturating_sub(kept);
        if spare > 0 {
            Arc::make_mut(&mut self.all).retain(|incident| {
                let goes = spare > 0
                    && !incident.is_ongoing
                    && !unsaved.contains(&incident.id)
                    && !self.unsettled.contains_key(&incident.id);
                spare -= usize::from(goes);
                !goes
            });
        }
        (changed, std::mem::take(&mut self.removed))
    }
}
