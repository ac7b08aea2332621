//! The events and incidents that are marked on a chart.

use std::sync::Arc;

use crate::base::severity::Severity;
use crate::base::text::capitalized;
use crate::base::time::Moment;
use crate::flnet::observer::{Event, RingView};
use crate::history::incident::{Incident, TRIGGER_KIND};
use crate::project::rule::Rule;
use crate::ui::state::app_state::AppState;
use crate::ui::state::timeline::{Origin, Timeline};

#[derive(Clone, Copy)]
enum Subject {
    Event(Event),
    Incident(usize),
    /// The rule with this index fired at this value.
    Trigger(usize, u64),
}

#[derive(Clone, Copy)]
pub struct Marker {
    pub time: Moment,
    pub severity: Severity,
    subject: Subject,
}

/// A marker is put into words only when somebody looks at it.
#[derive(Default)]
pub struct Markers {
    /// They are in time order.
    pub all: Vec<Marker>,
    ring: Arc<RingView>,
    incidents: Arc<Vec<Incident>>,
    rules: Vec<Rule>,
}

impl Markers {
    pub fn of(ctx: &egui::Context, app: &mut AppState, timeline: &Timeline) -> Self {
        let is_stored = matches!(timeline.origin, Origin::Store { .. });
        let ring = match timeline.origin {
            Origin::Live => app.live().and_then(|live| Some((live.ring.clone(), live.origin?))),
            Origin::Capture => {
                app.whole_capture().and_then(|ring| Some((ring.view.clone(), ring.origin?)))
            }
            Origin::Store { .. } => None,
        };
        let (ring, origin) = ring.unwrap_or_default();
        let event = |event: &Event| Marker {
            time: Moment::of_timestamp(origin) + event.time.since_zero(),
            severity: event.severity(),
            subject: Subject::Event(*event),
        };
        // A live ring's faults are among the incidents.
        let is_marked = |event: &&Event| timeline.origin != Origin::Live || !event.is_fault();
        let mut all: Vec<Marker> = ring.events.iter().filter(is_marked).map(event).collect();
        let incidents = timeline
            .incidents
            .iter()
            .enumerate()
            .filter(|(_, one)| is_stored || one.fault.kind != TRIGGER_KIND);
        all.extend(incidents.map(|(index, one)| Marker {
            time: one.start,
            severity: one.severity,
            subject: Subject::Incident(index),
        }));

        // An incident gathers firings that follow each other closely. Here each is marked.
        let triggers =
            if is_stored { &timeline.catalogue.project.triggers } else { &app.project.triggers };
        let trial = &mut app.black_box.trial;
        // Two charts of different pasts would keep restarting the one trial.
        let is_shown = app
            .black_box
            .stored
            .as_ref()
            .is_none_or(|stored| stored.identity() == timeline.identity());
        if is_shown && !trial.advance(triggers, &timeline.catalogue, Some(timeline)) {
            ctx.request_repaint();
        }
        for (rule, results) in trial.results.iter().enumerate().filter(|_| is_shown) {
            let stored = |time: Moment| {
                is_stored
                    && timeline
                        .incidents
                        .iter()
                        .any(|one| one.start == time && one.fault.kind == TRIGGER_KIND)
            };
            let firings = results.firings.iter().filter(|(time, _)| !stored(*time));
            all.extend(firings.map(|&(time, raw)| Marker {
                time,
                severity: trial.rules()[rule].severity(),
                subject: Subject::Trigger(rule, raw),
            }));
        }
        all.sort_by_key(|marker| marker.time);
        let rules = trial.rules().to_vec();
        // The nodes go by the design's names, which only the replay's own view has.
        let ring = app.live().map_or(ring, |live| live.ring.clone());
        Self { all, ring, incidents: timeline.incidents.clone(), rules }
    }

    pub fn text(&self, marker: &Marker) -> String {
        match marker.subject {
            Subject::Event(event) => capitalized(&event.message(&self.ring).to_string()),
            Subject::Incident(index) => self.incidents[index].message().to_owned(),
            Subject::Trigger(rule, raw) => self.rules[rule].message(raw).to_string(),
        }
    }
}
