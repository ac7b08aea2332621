//! Keeps a cell's history from the news of its rings and devices. It has no thread, no clock and no
//! file: the caller gives it the time, and takes from it what is to be stored.

mod raising;
mod ring;

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use parking_lot::Mutex;

use self::ring::FollowedRing;
use super::clips::Clips;
use super::incident::{Fault, Incident};
use super::incident_list::IncidentList;
use super::signals::Logs;
use super::signals::triggers::Triggers;
use super::status::{DeviceStatus, Status};
use super::store::Batch;
use crate::base::i18n::Msg;
use crate::base::text::excerpt;
use crate::base::time::{Micros, Moment, SECOND};
use crate::online::device::DeviceHealth;
use crate::online::news::News;
use crate::project::catalogue::Catalogue;
use crate::project::rule::Rule;
use crate::project::{Id, Project};

/// A project is stored once it has stood unchanged for this long, and not at every key.
const DESIGN_PAUSE: Micros = 5 * SECOND;
/// A log is kept at least this long, so that the store and the triggers have read it.
const KEPT_ANYWAY: Micros = 5 * SECOND;

/// How much of the past stays in memory.
#[derive(Clone, Copy)]
pub struct Kept {
    signal_bytes: usize,
    incidents: usize,
}

impl Kept {
    /// This holds some fifty million changes.
    pub const FOR_WINDOW: Self = Self { signal_bytes: 256 << 20, incidents: 1000 };
    /// The signals stay only until the triggers and the store have read them.
    pub const UNATTENDED: Self = Self { signal_bytes: 0, incidents: 50 };
}

/// What has gone to the store so far.
#[derive(Default)]
struct Saving {
    limit: u64,
    pieces: HashMap<String, Option<(Id, usize)>>,
    /// The project was first and last changed at these times, and is not stored yet.
    design_changed: Option<(Moment, Moment)>,
}

pub struct Book {
    logs: Arc<Mutex<Logs>>,
    kept: Kept,
    is_simulated: bool,
    catalogue: Catalogue,
    names: HashMap<Id, String>,
    /// The key is the name under which a session sends its news.
    rings: BTreeMap<Id, FollowedRing>,
    triggers: Triggers,
    triggers_since: Moment,
    /// These triggers have mistakes. Each has its name, and a message that says so.
    unwatched: BTreeMap<String, Msg>,
    incidents: IncidentList,
    /// Each state that holds has its beginning, and whether it has become an incident.
    states: HashMap<Fault, (Moment, bool)>,
    saving: Option<Saving>,
}

impl Book {
    pub fn new(logs: Arc<Mutex<Logs>>, kept: Kept, is_simulated: bool) -> Self {
        Self {
            logs,
            kept,
            is_simulated,
            catalogue: Catalogue::of(Arc::default()),
            names: HashMap::new(),
            rings: BTreeMap::new(),
            triggers: Triggers::default(),
            triggers_since: Moment::ZERO,
            unwatched: BTreeMap::new(),
            incidents: IncidentList::default(),
            states: HashMap::new(),
            saving: None,
        }
    }

    /// Sets the project, and for each session's name the network that it listens to.
    pub fn design(&mut self, project: Arc<Project>, feeds: &[(Id, Id)], now: Moment) {
        let nodes = project
            .networks
            .iter()
            .filter(|network| !network.is_ring())
            .flat_map(|network| &network.nodes);
        let named = project.rings().map(|ring| ring.id).chain(nodes.map(|node| node.id));
        self.catalogue = Catalogue::of(project.clone());
        let polled = self.catalogue.probes.iter().map(|probe| probe.source());
        let mut names = HashMap::new();
        named
            .chain(polled)
            .for_each(|id| _ = names.entry(id).or_insert_with(|| project.source_key(id)));

        let mut rules = Vec::new();
        self.unwatched.clear();
        for (trigger, rule) in Rule::each(&self.catalogue) {
            match rule {
                Ok(rule) => rules.push(rule),
                Err(why) => {
                    let text =
                        msg!("trigger-unwatched", name = excerpt(trigger.label()), why = why);
                    self.unwatched.insert(trigger.label().to_owned(), text);
                }
            }
        }
        // A dropped trigger's incident goes by the old names, and a new one's by the new names.
        for dropped in self.triggers.rules.iter().filter(|old| !rules.contains(old)) {
            self.incidents.abandon(&self.trigger_fault(dropped));
        }
        self.names = names;
        self.follow_rings(feeds);
        if rules != self.triggers.rules {
            self.set_triggers(rules, now);
        }
        if let Some(saving) = &mut self.saving {
            saving.design_changed =
                Some((saving.design_changed.map_or(now, |(first, _)| first), now));
        }
    }

    /// Reads the recent past with new rules, so that they know what holds now.
    fn set_triggers(&mut self, rules: Vec<Rule>, now: Moment) {
        let (logs, mut verdicts) = (self.logs.lock().clone(), Vec::new());
        let longest = rules.iter().map(|rule| rule.time).max().unwrap_or(0);
        self.triggers = Triggers::starting_at(rules, now.earlier_by(longest + KEPT_ANYWAY));
        self.triggers.advance(&logs, usize::MAX, &mut verdicts);
        self.triggers_since = logs.span().map_or(Moment::ZERO, |span| span.end);
        let latest: BTreeMap<usize, _> =
            verdicts.into_iter().map(|verdict| (verdict.rule, verdict)).collect();
        for verdict in latest.into_values() {
            let fault = self.trigger_fault(&self.triggers.rules[verdict.rule]);
            let is_known = self
                .incidents
                .all
                .iter()
                .any(|incident| incident.is_ongoing && incident.fault == fault);
            if !is_known {
                self.take_verdict(verdict, now);
            }
        }
    }

    fn follow_rings(&mut self, feeds: &[(Id, Id)]) {
        let (mut earlier, mut logs) = (std::mem::take(&mut self.rings), self.logs.lock());
        for &(feed, network) in feeds {
            let mut ring =
                earlier.remove(&feed).unwrap_or_else(|| FollowedRing::new(network, self.clips()));
            // A real ring outlasts its project, and keeps its past under the next.
            if let Some(log) = logs.0.remove(&ring.network) {
                logs.0.insert(network, log);
            }
            (ring.network, ring.name) = (network, self.name_of(network));
            self.rings.insert(feed, ring);
        }
        for (fault, _) in earlier.into_values().flat_map(|ring| ring.open) {
            self.incidents.abandon(&fault);
        }
        logs.0.retain(|source, _| self.names.contains_key(source));
    }

    fn clips(&self) -> Clips {
        self.saving.as_ref().map(|saving| Clips::for_store(saving.limit)).unwrap_or_default()
    }

    fn name_of(&self, source: Id) -> String {
        self.names.get(&source).cloned().unwrap_or_default()
    }

    /// Notes why a ring's session is not running, or that it runs again.
    pub fn set_failure(&mut self, feed: Id, failure: Option<Msg>) {
        let Some(ring) = self.rings.get_mut(&feed) else { return };
        if failure.is_some() {
            ring.open.drain(..).for_each(|(fault, _)| self.incidents.abandon(&fault));
            ring.view = Arc::default();
        }
        ring.failure = failure;
    }

    pub fn take(&mut self, source: Id, news: News, now: Moment) {
        match news {
            // Common memory is polled for its latest values only. Its past comes from the ring.
            News::Polled(_) if self.catalogue.project.network(source).is_some() => {}
            News::Polled(_) if !self.names.contains_key(&source) => {}
            News::Polled(news) => self.logs.lock().0.entry(source).or_default().take_polled(&news),
            News::Ring(mut news) => {
                let Some(ring) = self.rings.get_mut(&source) else { return };
                ring.count(&news, now);
                ring.clips.take(std::mem::take(&mut news.frames));
                let Some(origin) = news.origin else { return };
                ring.origin = origin;
                self.logs.lock().0.entry(ring.network).or_default().take_ring(&news.traced, origin);
                self.take_findings(source, &news.traced.findings, origin, now);
            }
        }
    }

    /// Judges the triggers and the devices. It must be called several times a second, and gives the
    /// incidents that somebody is now to be told of.
    pub fn review(&mut self, devices: &[(Id, DeviceHealth)], now: Moment) -> Vec<Incident> {
        self.review_triggers(now);
        self.review_states(devices, now);
        self.incidents.settle(now)
    }

    /// Gives the incidents that nobody has been told of, when no more frames will come.
    pub fn settle_all(&mut self) -> Vec<Incident> {
        self.incidents.settle_all()
    }

    pub fn review_triggers(&mut self, now: Moment) {
        let mut verdicts = Vec::new();
        {
            let mut logs = self.logs.lock();
            let share = self.kept.signal_bytes / logs.0.len().max(1);
            logs.0.values_mut().for_each(|log| log.notice_silence(now));
            self.triggers.advance(&logs, usize::MAX, &mut verdicts);
            logs.0.values_mut().for_each(|log| log.trim(share, now.earlier_by(KEPT_ANYWAY)));
        }
        verdicts.into_iter().for_each(|verdict| self.take_verdict(verdict, now));
    }

    /// Begins to fill batches for a store of this many bytes. `None` ends that.
    pub fn save_for(&mut self, limit: Option<u64>) {
        let design_changed = Some((Moment::ZERO, Moment::ZERO));
        self.saving = limit.map(|limit| Saving { limit, design_changed, ..Saving::default() });
        self.incidents.mark_all_unsaved();
        for feed in self.rings.keys().copied().collect::<Vec<_>>() {
            let clips = self.clips();
            self.rings.entry(feed).and_modify(|ring| ring.clips = clips);
        }
    }

    /// Gives what has changed since the last call. It must be called every second, with a store or
    /// without one. The `is_last` batch holds back nothing.
    pub fn batch(&mut self, now: Moment, is_last: bool) -> Batch {
        let (incidents, removed) = self.incidents.take_unsaved(self.kept.incidents);
        let mut batch = Batch { now, incidents, removed, ..Batch::default() };
        for ring in self.rings.values_mut() {
            let (minutes, presence) = ring.take_figures();
            batch.minutes.extend(minutes.into_iter().map(|minute| (ring.name.clone(), minute)));
            batch.presence.extend(presence.into_iter().map(|span| (ring.name.clone(), span)));
            batch.clips.extend(ring.clips.take_parts(now));
        }
        let Some(saving) = &mut self.saving else { return batch };
        for (source, log) in &self.logs.lock().0 {
            let Some(name) = self.names.get(source) else { continue };
            let pieces = log.unsaved(saving.pieces.entry(name.clone()).or_default());
            batch.pieces.extend(pieces.into_iter().map(|piece| (name.clone(), piece)));
        }
        if let Some((first, _)) = saving
            .design_changed
            .take_if(|(_, last)| is_last || now.abs_diff(*last) >= DESIGN_PAUSE)
        {
            let earliest = batch.pieces.iter().map(|(_, piece)| piece.start).fold(now, Moment::min);
            batch.design = Some((
                if first == Moment::ZERO { earliest } else { first },
                self.catalogue.project.clone(),
            ));
        }
        batch
    }

    pub fn status(&self, devices: &[(Id, DeviceHealth)]) -> Status {
        let device = |(id, health): &(Id, DeviceHealth)| DeviceStatus {
            name: self.name_of(*id),
            health: health.clone(),
        };
        Status {
            project: self.catalogue.project.name.clone(),
            rings: self.rings.values().map(FollowedRing::status).collect(),
            devices: devices
                .iter()
                .filter(|(id, _)| self.names.contains_key(id))
                .map(device)
                .collect(),
            incidents: self.incidents.all.clone(),
            totals: self.incidents.totals.clone(),
            ..Status::default()
        }
    }
}
