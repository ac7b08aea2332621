//! Turns a project's network into the devices that the simulator runs.

use crate::base::i18n::Msg;
use crate::device::flnet::{Areas, Station, ring_version};
use crate::device::services::{Mirror, Services, virtual_word};
use crate::device::{Sheet, image};
use crate::flnet::NodeSet;
use crate::flnet::node::Config;
use crate::flnet::wire::Version;
use crate::flnet::wire::profile::Profile;
use crate::memory::Rights;
use crate::project::{Id, Network};

#[derive(Clone, Debug, PartialEq)]
pub struct Spec {
    pub id: Id,
    pub config: Config,
    pub swaps_bytes: bool,
    pub model: Served,
    pub profile: Profile,
    pub mirrors: Vec<Mirror>,
    /// These are the virtual words that its sheet stands for.
    pub stored: Vec<(u32, u16)>,
    /// The device is a second user of a number, or a node of the other version. It starts once the
    /// ring turns.
    pub latecomer: bool,
}

/// A model's services, compared by the model's name.
#[derive(Clone, Copy)]
pub struct Served {
    name: &'static str,
    pub services: &'static dyn Services,
}

impl PartialEq for Served {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl std::fmt::Debug for Served {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(self.name)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Plan {
    pub specs: Vec<Spec>,
    /// These messages name the nodes that would not start in the real cell either, and say why.
    pub left_out: Vec<Msg>,
}

impl Plan {
    pub fn of(network: &Network) -> Self {
        let stations = network.stations();
        let version =
            ring_version(&stations.iter().map(|(_, station)| *station).collect::<Vec<_>>());
        let areas: Vec<Areas> = stations.iter().map(|(_, station)| station.areas).collect();
        let mut plan = Self::default();
        let mut numbers = NodeSet::default();
        for (id, station) in &stations {
            match config(station, version) {
                _ if !station.device.is_online(station.sheet) => {
                    plan.left_out.push(msg!("sim-left-out-offline", node = station.title()));
                }
                None => plan.left_out.push(msg!("sim-left-out-settings", node = station.title())),
                Some(config) => {
                    let latecomer = config.version != version || !numbers.insert(config.number);
                    let services = station.device.services();
                    plan.specs.push(Spec {
                        id: *id,
                        config,
                        swaps_bytes: station.device.swaps_bytes(station.sheet),
                        model: Served { name: station.sheet.model().name(), services },
                        profile: services.profile(station.sheet),
                        mirrors: services.mirrors(station.sheet, &areas),
                        stored: stored(station.sheet),
                        latecomer,
                    });
                }
            }
        }
        plan
    }
}

fn stored(sheet: &Sheet) -> Vec<(u32, u16)> {
    let reachable = image(sheet)
        .unwrap_or_default()
        .into_iter()
        .filter(|word| word.address.bank.rights != Rights::Derived);
    reachable.map(|word| (virtual_word(word.address), word.value)).collect()
}

fn config(station: &Station, ring: Version) -> Option<Config> {
    Some(Config {
        number: station.number?,
        identity: station.identity(),
        version: station.device.version(station.sheet).unwrap_or(ring),
        params: station.params()?,
        pace: station.device.pace(station.device.speed(station.sheet)),
    })
}
