//! The mode, and the sessions that feed the live panels in it.

use std::sync::Arc;
use std::time::{Duration, Instant};

use egui::Color32;

use super::reach::Probes;
use super::theme;
use crate::i18n::Msg;
use crate::live::{Command, Session, Snapshot, Source};
use crate::net::Subnet;
use crate::project::{Id, Network, Project};
use crate::ring::observer::Designed;
use crate::sim::Plan;

/// The wire is compared with a changed design only after this long, so that half-typed values raise no events.
const TYPING_PAUSE: Duration = Duration::from_millis(1200);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Design,
    Simulate,
    Online,
    Replay,
}

impl Mode {
    pub fn color(self) -> Color32 {
        [theme::DESIGN, theme::SIMULATE, theme::ONLINE, theme::REPLAY][self as usize]
    }
}

/// One ring that is being followed.
pub struct Link {
    /// The network that it is compared with.
    pub network: Option<Id>,
    pub session: Session,
    pub source: Source,
    /// As of this frame.
    pub snapshot: Arc<Snapshot>,
    /// Nodes that the simulator could not start.
    pub left_out: Vec<Msg>,
    /// A design that the session has not been told yet, and when it changed.
    untold: Option<(Instant, Vec<Designed>)>,
}

impl Link {
    /// A ring that belongs to no network is shown whichever is picked.
    pub fn serves(&self, network: Option<Id>) -> bool {
        self.network == network || self.network.is_none()
    }

    fn start(source: Source, network: Option<&Network>, left_out: Vec<Msg>) -> Self {
        let session = Session::start(source.clone(), network.map(Network::design).unwrap_or_default());
        Self {
            network: network.map(|network| network.id),
            snapshot: session.snapshot(),
            session,
            source,
            left_out,
            untold: None,
        }
    }
}

#[derive(Default)]
pub struct Connection {
    pub mode: Mode,
    pub links: Vec<Link>,
    pub probes: Probes,
    /// The design has changed in a way that the running simulation does not show.
    pub outdated: bool,
}

impl Connection {
    /// Every network of the project, in memory or on loopback.
    pub fn simulate(project: &Project, on_udp: bool) -> Self {
        let link = |(index, network): (usize, &Network)| {
            let Plan { specs, left_out } = Plan::of(network);
            Link::start(
                Source::Simulate { specs, subnet: on_udp.then(|| Subnet::SIMULATOR.plus(index)) },
                Some(network),
                left_out,
            )
        };
        Self { mode: Mode::Simulate, links: project.networks.iter().enumerate().map(link).collect(), ..Self::default() }
    }

    pub fn follow(mode: Mode, source: Source, network: Option<&Network>) -> Self {
        Self { mode, links: vec![Link::start(source, network, Vec::new())], ..Self::default() }
    }

    pub fn link(&self, network: Option<Id>) -> Option<&Link> {
        self.links.iter().find(|link| link.serves(network))
    }

    pub fn take_snapshots(&mut self) {
        for link in &mut self.links {
            link.snapshot = link.session.snapshot();
            if let Some((_, design)) = link.untold.take_if(|(changed, _)| changed.elapsed() >= TYPING_PAUSE) {
                link.session.send(Command::Expect(design));
            }
        }
        self.probes.lock_where_out(&self.links);
    }

    pub fn design_changed(&mut self, project: &Project) {
        self.outdated = self.mode == Mode::Simulate && self.links.len() != project.networks.len();
        for link in &mut self.links {
            let network = link.network.and_then(|id| project.network(id));
            if let Source::Simulate { specs, .. } = &link.source {
                self.outdated |= network.is_none_or(|network| Plan::of(network).specs != *specs);
            } else if network.is_none() {
                link.network = project.networks.first().map(|network| network.id);
            }
            let network = link.network.and_then(|id| project.network(id));
            link.untold = Some((Instant::now(), network.map(Network::design).unwrap_or_default()));
        }
    }
}
