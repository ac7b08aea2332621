//! What is wrong in the whole cell now, across its networks.

use std::collections::HashSet;
use std::rc::Rc;

use super::app_state::AppState;
use crate::base::severity::Severity;
use crate::base::text::{capitalized, time_of_day};
use crate::base::time::{MINUTE, Micros};
use crate::history;
use crate::history::incident::Incident;
use crate::online::State;
use crate::project::Id;
use crate::ui::view::View;

/// A trigger that has fired stays a trouble for this long, as a late answer is over in an instant.
const TRIGGER_LINGERS: Micros = MINUTE;

pub struct Trouble {
    pub severity: Severity,
    pub text: String,
    pub place: Place,
}

/// Where the detail of a trouble or an event is.
#[derive(Clone, Copy)]
pub enum Place {
    Ring(Option<Id>, Option<u8>),
    Device(Id),
    Triggers,
}

impl AppState {
    /// Gives the troubles of all networks, worst first.
    pub fn troubles(&self) -> Rc<Vec<Trouble>> {
        self.of_wire.get(None, || self.find_troubles())
    }

    fn find_troubles(&self) -> Vec<Trouble> {
        let mut all = Vec::new();
        for link in &self.connection.links {
            let trouble = |severity, text, node| Trouble {
                severity,
                text,
                place: Place::Ring(link.network, node),
            };
            match &link.snapshot.state {
                State::Failed(problem) => {
                    all.push(trouble(Severity::Error, problem.to_string(), None));
                }
                State::Running => {
                    all.extend(link.snapshot.verdicts().into_iter().filter_map(|verdict| {
                        Some(trouble(
                            verdict.severity.filter(|&severity| severity != Severity::Note)?,
                            verdict.sentence(),
                            verdict.node,
                        ))
                    }));
                }
                State::Opening => {}
            }
        }
        for node in self
            .project
            .networks
            .iter()
            .filter(|network| !network.is_ring())
            .chain([&*self.connection.devices.unlisted])
            .flat_map(|network| &network.nodes)
        {
            let troubles = self
                .connection
                .devices
                .health(node.id)
                .map(|health| health.troubles(&node.sheet.title()))
                .unwrap_or_default();
            all.extend(troubles.into_iter().map(|(severity, text)| Trouble {
                severity,
                text: capitalized(&text.to_string()),
                place: Place::Device(node.id),
            }));
        }
        all.extend(self.trigger_troubles());
        all.sort_by_key(|trouble| trouble.severity);
        all
    }

    /// Gives the latest firing of each trigger that holds or has just fired.
    fn trigger_troubles(&self) -> impl Iterator<Item = Trouble> {
        let (now, mut seen) = (history::now(), HashSet::new());
        let is_recent = move |incident: &&Incident| {
            incident.is_ongoing || incident.end.is_some_and(|end| now.since(end) < TRIGGER_LINGERS)
        };
        let fired =
            self.black_box.status().incidents.iter().rev().filter(|one| one.is_of_trigger());
        fired.filter(is_recent).filter(move |incident| seen.insert(&incident.fault)).map(
            |incident| {
                let time = time_of_day(incident.start.timestamp());
                Trouble {
                    severity: incident.severity,
                    text: t!("incident-raised", time = time, text = incident.message()),
                    place: Place::Triggers,
                }
            },
        )
    }

    pub fn pick_place(&mut self, place: Place) {
        match place {
            Place::Device(node) => self.pick(node),
            Place::Triggers => {}
            Place::Ring(network, number) => {
                self.selection = None;
                network.into_iter().for_each(|network| self.pick_network(network));
                number.into_iter().for_each(|number| self.pick_number(number));
            }
        }
    }

    pub fn show_detail(&mut self, place: Place) {
        self.pick_place(place);
        self.wanted_view = Some(match place {
            Place::Ring(..) => View::Diagnosis,
            Place::Device(_) => View::DeviceStatus,
            Place::Triggers => View::Triggers,
        });
    }
}
