//! Simulated Ethernet devices on the command line.

use std::time::Duration;

use clap::ArgMatches;

use super::arguments::given;
use super::failure::Outcome;
use super::limit::Limit;
use super::output::{say, tell};
use crate::base::i18n::Result;
use crate::base::runtime::block_on;
use crate::device::Sheet;
use crate::device::connection::{Endpoint, Opening};
use crate::net::{Subnet, Transport};
use crate::online::device::Url;
use crate::project::Network;
use crate::sim::lan::{Lan, LanPlan};

/// A real connection takes one client, but a stand-in for tests is more useful with several.
const CLIENTS: usize = 16;

pub fn serve(call: &ArgMatches) -> Outcome {
    let url = Url::parse(given::<String>(call, "URL"))?;
    let Url::Ethernet(mut target) = url.clone() else { return Err(msg!("serve-flnet").into()) };
    let sheet = Sheet::new(url.model(call.get_one::<String>("model").map(String::as_str))?);
    let (address, is_udp) =
        (block_on(target.route.address())?, target.route.transport == Transport::Udp);
    let end = Endpoint {
        opening: if is_udp { Opening::Udp } else { Opening::Passive },
        port: Some(address.port()),
        partner: None,
        partner_port: None,
        ..Endpoint::of(&sheet, 3, target.protocol)
    };
    let limit = Limit::new(call.get_one("seconds").copied());
    let name = sheet.model().name();
    let lan = Lan::start(
        LanPlan::serving(
            sheet,
            *address.ip(),
            end,
            if is_udp { 1 } else { CLIENTS },
            target.station.unwrap_or(1),
        ),
        None,
    )?;
    target.route.port = lan.plan.devices[0].ends[0].port.unwrap_or_default();
    say(format_args!("{target}  {name}\nready"));
    while limit.wait(Duration::ZERO) {
        lan.take_failure().map_or(Ok(()), Err)?;
    }
    Ok(())
}

/// Starts one of a project's Ethernet networks for `sim`. Gives `None` if it has no device to run.
pub fn simulate(network: &Network, subnet: Subnet) -> Result<Option<Lan>> {
    let plan = LanPlan::of(network, subnet);
    plan.left_out.iter().for_each(tell);
    if plan.devices.is_empty() {
        return Ok(None);
    }
    let lan = Lan::start(plan, None)?;
    say(msg!("sim-lan", network = &network.name, subnet = subnet.to_string()));
    for (device, node) in
        lan.plan.devices.iter().filter_map(|device| Some((device, network.node(device.id)?)))
    {
        for end in device.ends.chunk_by(|a, b| a == b).map(|lines| &lines[0]) {
            let place = match Url::to_reach(&device.sheet, device.address, end) {
                Some(target) => target.to_string(),
                None if end.port.is_none() => continue,
                None => format!(
                    "{}:{} ({}, {})",
                    device.address,
                    end.port.unwrap_or_default(),
                    end.manner(),
                    end.protocol.label()
                ),
            };
            say(format_args!("  {place}  {}  {}", node.sheet.label(), node.sheet.model().name()));
        }
    }
    Ok(Some(lan))
}
