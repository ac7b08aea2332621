//! From the picked node to the probe that reaches it. All panels share one probe for each device.

use std::collections::HashMap;

use super::connection::{Link, Mode};
use super::desk::Desk;
use super::dialogs::Dialog;
use crate::check::links::Member;
use crate::device::ethernet::Protocol;
use crate::device::flnet::Areas;
use crate::device::{Model, Sheet, generic};
use crate::i18n::Result;
use crate::live::Source;
use crate::live::access::{Access, Console, Journal, Probe, Setup, Station, Target};
use crate::net::Subnet;
use crate::net::client::Route;
use crate::project::{Id, Project, adopt};
use crate::text::capitalized;
use crate::wire::flnet::{EVERYONE, FIRST_MAINTENANCE_NODE};

/// They end, and their locks close, with the mode.
#[derive(Default)]
pub struct Probes {
    /// By network and node number.
    stations: HashMap<(Option<Id>, u8), (Station, Probe)>,
    devices: HashMap<Id, (Target, Model, Probe)>,
    /// By node and connection.
    pub consoles: HashMap<(Id, u8), (Console, Probe)>,
    /// What the user has said that a node without a sheet is.
    pub models: HashMap<(Option<Id>, u8), Model>,
}

impl Probes {
    /// A lock is open for one stay in the ring.
    pub fn lock_where_out(&self, links: &[Link]) {
        let is_in = |network: Option<Id>| links.iter().any(|link| link.serves(network) && link.snapshot.guest.is_in());
        self.stations
            .iter()
            .filter(|((network, _), _)| !is_in(*network))
            .for_each(|(_, (_, probe))| probe.unlock(false));
    }

    /// Where an Ethernet device is being reached.
    pub fn target(&self, node: Id) -> Option<Target> {
        self.devices.get(&node).map(|(target, ..)| target.clone())
    }

    pub fn disconnect(&mut self, node: Id) {
        self.devices.remove(&node);
    }

    pub fn forget_removed(&mut self, project: &Project) {
        self.devices.retain(|id, _| project.node(*id).is_some());
        self.consoles.retain(|(id, _), _| project.node(*id).is_some());
    }

    /// A change that waits for the user's answer.
    pub fn question(&self) -> Option<Dialog> {
        let others =
            self.devices.values().map(|(.., probe)| probe).chain(self.consoles.values().map(|(_, probe)| probe));
        let mut probes = self.stations.values().map(|(_, probe)| probe).chain(others);
        probes.find_map(|probe| Some(Dialog::Change(probe.clone(), Some(probe.take_proposal()?))))
    }
}

pub struct Reach {
    pub probe: Probe,
    pub model: Model,
    /// `None` on FL-net.
    pub protocol: Option<Protocol>,
}

impl Desk {
    /// `None` in Design mode.
    pub fn reach_station(&mut self, number: u8) -> Option<Reach> {
        let (link, key) = (self.link()?, (self.network_id(), number));
        let ring = &link.snapshot.ring;
        let designed =
            self.network().and_then(|network| network.node_numbered(number)).map(|node| (*node.sheet).clone());
        let sheet = designed
            .or_else(|| self.connection.probes.models.get(&key).map(|&model| Sheet::new(model)))
            .or_else(|| ring.node(number).map(adopt::sheet))
            .unwrap_or_else(|| Sheet::new(&generic::GENERIC));
        let stations = self.network().map(|network| network.stations()).unwrap_or_default();
        let areas: Vec<Areas> = stations.iter().map(|(_, station)| station.areas).collect();
        let label = if number == EVERYONE { t!("all-nodes") } else { capitalized(&ring.label(number).to_string()) };
        let name = match &link.source {
            Source::Listen(subnet) => format!("{label}, {}", subnet.node(number)),
            _ if self.connection.mode == Mode::Simulate => t!("device-simulated", name = label),
            _ => label,
        };
        let model = sheet.model();
        let station = Station { number, model, mirrors: model.flnet()?.services().mirrors(&sheet, &areas), name };
        if let Some((_, probe)) = self.connection.probes.stations.get(&key).filter(|(known, _)| *known == station) {
            return Some(Reach { probe: probe.clone(), model, protocol: None });
        }
        let probe = Probe::start(link.session.reach(station.clone(), self.journal_of_mode()).ok()?);
        self.connection.probes.stations.insert(key, (station, probe.clone()));
        Some(Reach { probe, model, protocol: None })
    }

    fn journal_of_mode(&self) -> Journal {
        if self.connection.mode == Mode::Online { self.journal.clone() } else { self.journal.without_file() }
    }

    fn name_of(&self, member: &Member, route: &Route) -> String {
        match self.connection.mode {
            Mode::Online => format!("{}, {}", member.sheet.label(), route.place()),
            _ => t!("device-simulated", name = member.sheet.label()),
        }
    }

    pub fn reach_ethernet(&mut self, member: &Member, target: Target) -> Result<Reach> {
        let (model, protocol) = (member.sheet.model(), Some(target.protocol));
        let known = self.connection.probes.devices.get(&member.id);
        if let Some((.., probe)) = known.filter(|(old, was, _)| (old, was.name()) == (&target, model.name())) {
            return Ok(Reach { probe: probe.clone(), model, protocol });
        }
        let name = self.name_of(member, &target.route);
        let probe = Probe::start(Access::over_ethernet(target.clone(), model, name, self.journal_of_mode())?);
        self.connection.probes.devices.insert(member.id, (target, model, probe.clone()));
        Ok(Reach { probe, model, protocol })
    }

    pub fn open_console(&mut self, member: &Member, connection: u8, setup: Setup) {
        let name = self.name_of(member, &setup.route);
        let (console, access) = Console::open(setup, name, self.journal_of_mode());
        self.connection.probes.consoles.insert((member.id, connection), (console, Probe::start(access)));
    }

    /// The highest maintenance number that is free, and that this PC has an address for if it has any.
    pub fn suggested_guest(&self) -> u8 {
        let (source, taken) = self.link().map(|link| (&link.source, link.snapshot.ring.present())).unzip();
        let own = match source {
            Some(Source::Listen(subnet)) => Subnet::own_addresses(*subnet).unwrap_or_default(),
            _ => Vec::new(),
        };
        let free = (FIRST_MAINTENANCE_NODE..=254).filter(|&number| !taken.unwrap_or_default().contains(number));
        free.max_by_key(|&number| own.iter().any(|address| address.octets()[3] == number)).unwrap_or(254)
    }
}
