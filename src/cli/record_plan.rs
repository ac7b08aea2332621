//! Works out which rings and devices `record` is to follow.

use super::networks::is_designed_for;
use crate::base::i18n::Msg;
use crate::check::links::{Member, members};
use crate::net::{Subnet, interfaces};
use crate::online::device::access;
use crate::online::device::free_ends::{UsedEnd, ends, first_target};
use crate::project::{Id, Network, Project};
use crate::protocol::definition::Target;
use crate::sim::lan::LanPlan;

#[derive(Default)]
pub struct RecordPlan {
    /// This is the project, with a blank ring for each subnet that it has none for.
    pub project: Project,
    pub rings: Vec<(Id, Subnet)>,
    pub devices: Vec<(Member, Target)>,
    /// These say what is not followed, and why.
    pub left_out: Vec<Msg>,
}

impl RecordPlan {
    /// With `subnets` given, nothing outside them is listened or connected to.
    pub fn of(project: Project, subnets: &[Subnet]) -> Self {
        let (places, spare) = places(&project, subnets);
        let mut plan = Self::default();
        for (network, place) in project.networks.iter().zip(places) {
            match place {
                None if network.nodes.is_empty() => {}
                None if network.is_ring() || !subnets.is_empty() => {
                    plan.left_out.push(msg!("record-network-left-out", network = &network.name));
                }
                Some(subnet) if !network.is_ring() => {
                    plan.add_devices(network, Some(subnet), subnets);
                }
                None => plan.add_devices(network, None, subnets),
                // Two rings with the same addresses can only be told apart by their adapters.
                Some(subnet) if plan.rings.iter().any(|&(_, other)| other == subnet) => {
                    plan.left_out.push(msg!(
                        "record-same-subnet",
                        network = &network.name,
                        subnet = subnet.to_string()
                    ));
                }
                Some(subnet) => plan.rings.push((network.id, subnet)),
            }
        }
        plan.project = project;
        for subnet in spare {
            let ring = plan.project.networks.push_mut(Network::flnet(subnet.to_string(), []));
            plan.rings.push((ring.id, subnet));
        }
        plan
    }

    fn add_devices(&mut self, network: &Network, place: Option<Subnet>, subnets: &[Subnet]) {
        let members = members(network);
        let simulated = place
            .filter(|&subnet| !has_devices_in(network, subnet))
            .map(|subnet| LanPlan::of(network, subnet));
        let own: Vec<_> = interfaces().into_iter().map(|adapter| adapter.address).collect();
        for (member, mut ends) in
            members.iter().zip(ends(&members)).filter(|(member, _)| !member.device.is_host())
        {
            // A connection serves one client, and for months this one must not keep another out.
            let is_spare = |(end, user): &UsedEnd| {
                let is_this_pc = |user: &Member| {
                    simulated.is_some()
                        || user.ip.is_some_and(|ip| ip.is_loopback() || own.contains(&ip))
                };
                end.is_shared || user.is_none_or(|user| user.device.is_host() && is_this_pc(user))
            };
            ends.retain(is_spare);
            let target = match &simulated {
                Some(plan) => {
                    ends.iter_mut().for_each(|(end, _)| *end = LanPlan::on_loopback(*end));
                    plan.device(member.id)
                        .and_then(|device| first_target(member, device.address, &ends))
                        .map(Ok)
                }
                None => access::saved(&member.sheet)
                    .or_else(|| first_target(member, member.ip?, &ends).map(Ok)),
            };
            let is_allowed = |target: &Target| {
                let address = target.route.host.parse::<std::net::Ipv4Addr>();
                subnets.is_empty()
                    || address.is_ok_and(|address| {
                        subnets.iter().any(|subnet| address.octets().starts_with(&subnet.0))
                    })
            };
            let why = match target {
                Some(Ok(target)) if is_allowed(&target) => {
                    self.devices.push((member.clone(), target));
                    continue;
                }
                Some(Ok(_)) => msg!("record-outside"),
                Some(Err(problem)) => problem,
                None => msg!("record-no-connection"),
            };
            self.left_out.push(msg!(
                "record-device-left-out",
                node = member.sheet.label(),
                why = why
            ));
        }
    }
}

fn has_devices_in(network: &Network, subnet: Subnet) -> bool {
    !network.is_ring()
        && members(network)
            .iter()
            .filter_map(|member| member.ip)
            .any(|ip| ip.octets().starts_with(&subnet.0))
}

/// Gives each network's subnet, and the subnets that are no network's. A subnet goes to the network
/// that is designed for it, or else to the one that `sim` would put there, or else to the next
/// ring.
fn places(project: &Project, subnets: &[Subnet]) -> (Vec<Option<Subnet>>, Vec<Subnet>) {
    let networks = &project.networks;
    if subnets.is_empty() {
        let designed = |network: &Network| {
            network.stations().iter().find_map(|(_, station)| station.subnet).map(Subnet)
        };
        return (networks.iter().map(designed).collect(), Vec::new());
    }
    let (mut places, mut spare) = (vec![None; networks.len()], Vec::new());
    subnets.iter().for_each(|subnet| spare.extend((!spare.contains(subnet)).then_some(*subnet)));
    let is_whole_cell = spare.len() == networks.len();
    let fits: [&dyn Fn(usize, Subnet) -> bool; 3] = [
        &|index, subnet| {
            is_designed_for(&networks[index], subnet) || has_devices_in(&networks[index], subnet)
        },
        &|index, subnet| {
            subnet.is_loopback()
                && (Subnet::SIMULATOR.plus(index) == subnet
                    || (is_whole_cell && subnets[0].plus(index) == subnet))
        },
        &|index, _| networks[index].is_ring(),
    ];
    for fit in fits {
        spare.retain(|&subnet| {
            let free =
                (0..networks.len()).find(|&index| places[index].is_none() && fit(index, subnet));
            free.inspect(|&index| places[index] = Some(subnet)).is_none()
        });
    }
    (places, spare)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::project::examples;

    #[test]
    fn nothing_outside_the_given_subnets_is_followed() {
        for example in examples::ALL {
            let project = example.open().unwrap();
            let simulated: Vec<_> =
                (0..project.networks.len()).map(|index| Subnet([127, 9, 1]).plus(index)).collect();
            for subnets in [&simulated[..1], &simulated] {
                let plan = RecordPlan::of(project.clone(), subnets);
                assert!(plan.rings.iter().all(|(_, subnet)| subnets.contains(subnet)));
                assert!(
                    plan.devices.iter().all(|(_, target)| target.route.host.starts_with("127.9."))
                );
                assert!(
                    plan.rings.len() + plan.devices.len() + plan.left_out.len() > 0,
                    "{}",
                    example.name
                );
            }
        }
    }
}
