//! The events of every ring, device and trigger that the window has followed. They outlast their mode, and
//! stay until they are cleared.

use std::collections::HashSet;
use std::sync::Arc;
use std::time::{Duration, Instant};

use jiff::Timestamp;

use super::connection::{Connection, Mode};
use super::link::Link;
use crate::base::severity::Severity;
use crate::base::text::capitalized;
use crate::flnet::observer::{Event, RingView};
use crate::flnet::rings::RingId;
use crate::history::incident::Incident;
use crate::online::device::DeviceEvent;
use crate::online::{ListedRing, Source, capture_name};
use crate::project::{Id, Project};

/// Of the events from sessions that have ended, this many are kept.
const EARLIER_KEPT: usize = 20_000;
/// A flood of events is not merged anew at every frame.
const MERGE_EVERY: Duration = Duration::from_millis(500);
const FLOOD: usize = 200;

#[derive(Clone)]
pub enum Subject {
    Ring { link: Id, id: RingId, view: Arc<RingView>, event: Event },
    Device(Arc<DeviceEvent>),
    Trigger(Arc<Incident>),
}

#[derive(Clone)]
pub struct LoggedEvent {
    /// A capture may have no times.
    pub time: Option<Timestamp>,
    pub mode: Mode,
    /// This names the network, or the capture.
    pub source: Arc<str>,
    pub subject: Subject,
}

#[derive(PartialEq, Eq, Hash)]
enum EventKey {
    Ring { link: Id, time: Option<Timestamp>, packet: u64, node: Option<u8> },
    Device(Id, Timestamp),
    Trigger(i64),
}

impl LoggedEvent {
    pub fn severity(&self) -> Severity {
        match &self.subject {
            Subject::Ring { event, .. } => event.severity(),
            Subject::Device(event) => event.severity,
            Subject::Trigger(incident) => incident.severity,
        }
    }

    pub fn sentence(&self) -> String {
        match &self.subject {
            Subject::Ring { event, view, .. } => capitalized(&event.message(view).to_string()),
            Subject::Device(event) => capitalized(&event.text.to_string()),
            Subject::Trigger(incident) => incident.message().to_owned(),
        }
    }

    pub fn cause(&self) -> Option<String> {
        match &self.subject {
            Subject::Ring { event, view, .. } => event.message(view).part("cause"),
            Subject::Device(event) => event.text.part("cause"),
            Subject::Trigger(incident) => Some(incident.words.current().cause.clone()),
        }
    }

    fn key(&self) -> EventKey {
        match &self.subject {
            Subject::Ring { link, event, .. } => EventKey::Ring {
                link: *link,
                time: self.time,
                packet: event.packet,
                node: event.node,
            },
            Subject::Device(event) => EventKey::Device(event.node, event.time),
            Subject::Trigger(incident) => EventKey::Trigger(incident.id),
        }
    }
}

/// The furthest that a ring has been heard. A replay that goes back takes no events with it.
struct Followed {
    link: Id,
    source: Arc<str>,
    ring: ListedRing,
}

#[derive(Default)]
pub struct EventLog {
    /// The newest comes first, and those of the current mode before all earlier ones.
    pub all: Vec<LoggedEvent>,
    /// This changes whenever `all` does.
    pub version: u64,
    earlier: Vec<LoggedEvent>,
    cleared: HashSet<EventKey>,
    rings: Vec<Followed>,
    connection: Option<(Id, Mode)>,
    device_events: Vec<LoggedEvent>,
    device_total: u64,
    /// The triggers' events come from these incidents.
    incidents: Arc<Vec<Incident>>,
    trigger_events: Vec<LoggedEvent>,
    is_outdated: bool,
    merged_at: Option<Instant>,
}

impl EventLog {
    /// Takes up the connection's new events, and keeps those of a connection that has ended.
    pub fn follow(&mut self, connection: &Connection, project: &Project) {
        if self.connection.as_ref().is_none_or(|(id, ..)| *id != connection.id) {
            self.merge();
            self.earlier = self.all.iter().take(EARLIER_KEPT).cloned().collect();
            (self.rings, self.cleared, self.device_events, self.device_total) = Default::default();
            (self.incidents, self.trigger_events) = Default::default();
            self.connection = Some((connection.id, connection.mode));
        }
        connection.links.iter().for_each(|link| self.follow_link(link, project));
        let total = connection.events.total();
        if std::mem::replace(&mut self.device_total, total) != total {
            let logged = |event: Arc<DeviceEvent>| LoggedEvent {
                time: Some(event.time),
                mode: connection.mode,
                source: project.node(event.node).map_or("", |(network, _)| &network.name).into(),
                subject: Subject::Device(event),
            };
            (self.device_events, self.is_outdated) =
                (connection.events.all().into_iter().map(logged).collect(), true);
        }
        let is_due = self.all.len() < FLOOD
            || self.merged_at.is_none_or(|time| time.elapsed() >= MERGE_EVERY);
        if self.is_outdated && is_due {
            self.merge();
        }
    }

    pub fn follow_triggers(&mut self, incidents: &Arc<Vec<Incident>>, mode: Mode) {
        if Arc::ptr_eq(&self.incidents, incidents) {
            return;
        }
        let logged = |incident: &Incident| LoggedEvent {
            time: Some(incident.start.timestamp()),
            mode,
            source: incident.fault.source.as_str().into(),
            subject: Subject::Trigger(incident.clone().into()),
        };
        self.trigger_events =
            incidents.iter().filter(|one| one.is_of_trigger()).map(logged).collect();
        (self.incidents, self.is_outdated) = (incidents.clone(), true);
    }

    fn follow_link(&mut self, link: &Link, project: &Project) {
        for ring in &link.snapshot.rings {
            let place = self
                .rings
                .iter()
                .position(|known| (known.link, known.ring.id) == (link.id, ring.id));
            let is_known = |known: &RingView| {
                ring.view.packets < known.packets
                    || (Arc::ptr_eq(&known.events, &ring.view.events)
                        && Arc::ptr_eq(&known.design, &ring.view.design))
            };
            if place.is_some_and(|place| is_known(&self.rings[place].ring.view)) {
                continue;
            }
            let (all, network) =
                (&link.snapshot.rings, link.network.and_then(|id| project.network(id)));
            let source = match (&link.source, network) {
                (Source::Replay(paths), _) if all.len() == 1 => capture_name(paths),
                (Source::Replay(paths), _) => {
                    format!("{} ({})", capture_name(paths), ring.label(all))
                }
                (_, Some(network)) if all.len() == 1 && !network.nodes.is_empty() => {
                    network.name.clone()
                }
                _ => ring.label(all),
            };
            place.map(|place| self.rings.swap_remove(place));
            self.rings.push(Followed { link: link.id, source: source.into(), ring: ring.clone() });
            self.is_outdated = true;
        }
    }

    fn merge(&mut self) {
        let mode = self.connection.as_ref().map(|(_, mode)| *mode).unwrap_or_default();
        let of_rings = self.rings.iter().flat_map(|Followed { link, source, ring }| {
            ring.view.events.iter().map(move |&event| LoggedEvent {
                time: ring.moment(event.time),
                mode,
                source: source.clone(),
                subject: Subject::Ring { link: *link, id: ring.id, view: ring.view.clone(), event },
            })
        });
        let current =
            of_rings.chain(self.device_events.iter().chain(&self.trigger_events).cloned());
        self.all = current.filter(|event| !self.cleared.contains(&event.key())).collect();
        self.all.sort_by_key(|event| event.time);
        self.all.reverse();
        self.all.extend(self.earlier.iter().cloned());
        (self.version, self.is_outdated, self.merged_at) =
            (self.version + 1, false, Some(Instant::now()));
    }

    pub fn clear(&mut self) {
        self.cleared.extend(self.all.iter().map(LoggedEvent::key));
        self.earlier.clear();
        self.merge();
    }
}
