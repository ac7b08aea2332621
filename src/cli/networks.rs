//! Works out which of a project's networks describes a ring that is heard.

use super::output::tell;
use crate::base::text::list;
use crate::net::Subnet;
use crate::online::{ListedRing, Snapshot};
use crate::project::{Network, Project};

pub fn is_designed_for(network: &Network, subnet: Subnet) -> bool {
    network.stations().iter().any(|(_, station)| station.subnet == Some(subnet.0))
}

/// Gives the networks that a ring on a subnet may be: those designed for it, or else the one that
/// `sim` would put there, or else all the project's rings.
pub fn networks_for(project: Option<&Project>, subnet: Option<Subnet>) -> Vec<&Network> {
    let Some(project) = project else { return Vec::new() };
    let designed: Vec<&Network> = project
        .rings()
        .filter(|network| subnet.is_some_and(|subnet| is_designed_for(network, subnet)))
        .collect();
    let simulated = project.networks.iter().enumerate().find(|(index, network)| {
        network.is_ring() && Some(Subnet::SIMULATOR.plus(*index)) == subnet
    });
    match simulated {
        _ if !designed.is_empty() => designed,
        Some((_, network)) => vec![network],
        None => project.rings().collect(),
    }
}

/// Narrows [`networks_for`] down to those whose nodes and areas are most like the ring's.
fn likest_networks<'a>(project: Option<&'a Project>, ring: &ListedRing) -> Vec<&'a Network> {
    let mut networks = networks_for(project, Some(Subnet(ring.id.subnet)));
    let likeness = |network: &&Network| ring.likeness(&network.design());
    let best = networks.iter().map(likeness).max();
    networks.retain(|network| Some(likeness(network)) == best);
    networks
}

/// Says that the first of these networks is taken, if there is a choice.
pub fn tell_of_doubt(networks: &[&Network]) {
    if let [first, _, ..] = networks {
        let names = list(networks.iter().map(|network| &network.name));
        tell(msg!("network-in-doubt", networks = names, network = &first.name));
    }
}

/// Pairs each of a project's networks with the one ring that it describes, and tells where that is
/// a guess. A ring that was asked for always gets a network.
pub fn match_networks<'a>(
    project: Option<&'a Project>,
    snapshot: &'a Snapshot,
    is_asked_for: bool,
) -> Vec<(&'a Network, &'a ListedRing)> {
    let best_ring = |network: &'a Network| {
        let design = network.design();
        let is_its = |ring: &&ListedRing| {
            likest_networks(project, ring).first().is_some_and(|found| found.id == network.id)
        };
        let fit = |ring: &&ListedRing| {
            (
                is_asked_for && Some(ring.id) == snapshot.ring_id,
                is_designed_for(network, Subnet(ring.id.subnet)),
                ring.likeness(&design),
            )
        };
        Some((network, snapshot.rings.iter().rev().filter(is_its).max_by_key(fit)?))
    };
    let pairs: Vec<_> =
        project.into_iter().flat_map(Project::rings).filter_map(best_ring).collect();
    pairs.iter().for_each(|(_, ring)| tell_of_doubt(&likest_networks(project, ring)));
    pairs
}
