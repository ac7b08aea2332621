//! What the Print tab, Print… and Save PDF… put on paper.

use std::sync::Arc;

use super::connection::Mode;
use super::desk::Desk;
use super::troubles::standing;
use super::widgets::Mark;
use crate::live::access::Vitals;
use crate::project::Project;
use crate::report::commissioning::{AskedDevice, Run};
use crate::report::page::Report;
use crate::report::{Options, binder, today};

#[derive(Clone, Default)]
pub struct Printing {
    pub options: Options,
    /// With one, the commissioning report is printed instead of the binder.
    pub run: Option<Arc<Run>>,
}

impl Printing {
    pub fn report(&self, project: &Project) -> Report {
        match &self.run {
            Some(run) => run.report(project, &self.options, &today()),
            None => binder(project, &self.options, &today()),
        }
    }

    pub fn is_same_as(&self, other: &Self) -> bool {
        self.options == other.options && self.run.as_ref().map(Arc::as_ptr) == other.run.as_ref().map(Arc::as_ptr)
    }
}

impl Desk {
    /// The whole cell as it is seen now.
    pub fn run(&self) -> Run {
        let (connection, nodes) = (
            &self.connection,
            self.project.networks.iter().filter(|network| !network.is_ring()).flat_map(|network| &network.nodes),
        );
        let asked = |node: &crate::project::Node| {
            let vitals = connection.probes.vitals(node.id);
            let (mark, state) = vitals.as_ref().map_or((Mark::Good, msg!("run-not-asked")), standing);
            let reply_time = if let Some(Vitals::Up(_, took)) = vitals { Some(took.as_micros() as u64) } else { None };
            AskedDevice {
                node: node.id,
                place: connection.probes.target(node.id).map(|target| (target.route.host, target.route.port)),
                state,
                is_sound: mark == Mark::Good,
                reply_time,
            }
        };
        Run {
            is_simulated: connection.mode == Mode::Simulate,
            taken: jiff::Timestamp::now(),
            rings: connection.links.iter().map(|link| link.snapshot.heard(&link.source, link.network)).collect(),
            devices: nodes.filter(|_| connection.probes.device_count() > 0).map(asked).collect(),
            device_events: connection
                .events
                .all()
                .iter()
                .map(|event| (event.time, event.severity, event.text.clone()))
                .collect(),
        }
    }
}
