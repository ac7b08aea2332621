//! From a project's network to the devices that the simulator runs.

use crate::device::flnet::{Station, ring_version};
use crate::i18n::Msg;
use crate::project::{Id, Network};
use crate::ring::NodeSet;
use crate::ring::node::Config;
use crate::wire::flnet::Version;

#[derive(Clone, Debug, PartialEq)]
pub struct Spec {
    pub id: Id,
    pub config: Config,
    pub swaps_bytes: bool,
    /// A second user of a number, or a node of the other version. It starts once the ring turns.
    pub latecomer: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Plan {
    pub specs: Vec<Spec>,
    /// Nodes that would not start in the real cell either, and why.
    pub left_out: Vec<Msg>,
}

impl Plan {
    pub fn of(network: &Network) -> Self {
        let stations = network.stations();
        let version = ring_version(&stations.iter().map(|(_, station)| *station).collect::<Vec<_>>());
        let mut plan = Self::default();
        let mut numbers = NodeSet::default();
        for (id, station) in &stations {
            match config(station, version) {
                _ if !station.device.is_online(station.sheet) => {
                    plan.left_out.push(msg!("sim-left-out-offline", node = station.title()))
                }
                None => plan.left_out.push(msg!("sim-left-out-settings", node = station.title())),
                Some(config) => {
                    let latecomer = config.version != version || !numbers.insert(config.number);
                    plan.specs.push(Spec {
                        id: *id,
                        config,
                        swaps_bytes: station.device.swaps_bytes(station.sheet),
                        latecomer,
                    });
                }
            }
        }
        plan
    }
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
