//! Commands that keep running: the simulator and the monitor.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use clap::ArgMatches;

use super::arguments::{given, path};
use super::failure::Outcome;
use super::limit::Limit;
use super::networks::{networks_for, tell_of_doubt};
use super::output::{confirm, say, tell};
use super::{Failure, ring_report};
use crate::base::i18n::Result;

use crate::flnet::observer::Designed;
use crate::flnet::wire::PORT_CYCLIC;
use crate::net::{Subnet, interfaces};
use crate::online::{Command, Session, Snapshot, Source, State};
use crate::project::{Id, Network, Project, file};
use crate::sim::lan::{self, Lan, LanPlan, Trouble};
use crate::sim::{Fault, Plan};

/// A ring gets this much time to form, however short the run is.
const START_UP: Duration = Duration::from_secs(6);

pub fn working(snapshot: Arc<Snapshot>) -> Result<Arc<Snapshot>> {
    match (&snapshot.state, &snapshot.recording.problem) {
        (State::Failed(problem), _) | (_, Some(problem)) => Err(problem.clone()),
        _ => Ok(snapshot),
    }
}

/// Waits until the session's source is open.
pub fn opened(session: Session) -> Result<Session> {
    while working(session.snapshot())?.state == State::Opening {
        std::thread::sleep(Duration::from_millis(2));
    }
    Ok(session)
}

pub fn sim(call: &ArgMatches) -> Outcome {
    let project = file::load(path(call, "PROJECT"))?;
    let (first, faults): (Subnet, _) = (*given(call, "network"), faults(call, &project)?);
    if !first.own_addresses()?.is_empty() {
        confirm(msg!("harm-sim", subnet = first.to_string()), call.get_flag("yes"))?;
    }
    let limit = Limit::new(call.get_one("seconds").copied());
    let (mut sessions, mut lans, mut cpu_ports) = (Vec::new(), Vec::new(), Vec::new());
    for (index, network) in project.networks.iter().enumerate() {
        // Only loopback has addresses to spare; a real interface takes one ring.
        match (network.is_ring(), first.is_loopback()) {
            (true, true) => {
                let Some(session) = simulate(network, first.plus(index))? else { continue };
                cpu_ports.extend(super::serve::cpu_ports(network, first.plus(index), &session)?);
                sessions.push(session);
            }
            (true, false) if project.rings().next() == Some(network) => {
                sessions.extend(simulate(network, first)?);
            }
            (false, true) => lans.extend(super::serve::simulate(network, first.plus(index))?),
            _ => {}
        }
    }
    if sessions.is_empty() && lans.is_empty() {
        return Err(Failure::BadNews(Some(msg!("sim-nothing"))));
    }
    let mut ready = false;
    while limit.wait(if ready { Duration::ZERO } else { START_UP }) {
        lans.iter().chain(&cpu_ports).find_map(Lan::take_failure).map_or(Ok(()), Err)?;
        let snapshots = sessions
            .iter()
            .map(|session| working(session.snapshot()))
            .collect::<Result<Vec<_>>>()?;
        // A lone node has no ring to turn, and must not hold up the cell's other networks.
        if !ready
            && (!lans.is_empty() || snapshots.iter().any(|snapshot| snapshot.ready))
            && snapshots.iter().all(|snapshot| snapshot.ready || snapshot.devices.len() == 1)
        {
            ready = true;
            for &(device, fault) in &faults {
                if let Trouble::Fault(fault) = fault {
                    for session in &sessions {
                        session.send(Command::SetFault { device, fault, active: true });
                    }
                }
                lans.iter().for_each(|lan| lan.set_fault(device, fault, true));
            }
            say("ready");
        }
    }
    sessions.into_iter().try_for_each(|session| working(session.finish()).map(drop))?;
    Ok(())
}

/// Gives the faults that `--fault` asks for, each with its node.
fn faults(call: &ArgMatches, project: &Project) -> Result<Vec<(Id, Trouble)>> {
    let fault = |wish: &String| {
        let (node, name) = wish.rsplit_once('=').unwrap_or((wish, ""));
        let (network, node) = super::device::node_called(project, node)?;
        let possible = match LanPlan::of(network, Subnet::SIMULATOR).device(node.id) {
            Some(device) => device.troubles(),
            None if network.is_ring() => Fault::ALL.map(Trouble::Fault).into(),
            None => lan::FAULTS.map(Trouble::Fault).into(),
        };
        Ok((node.id, super::serve::trouble_named(&possible, name, wish)?))
    };
    call.get_many("fault").into_iter().flatten().map(fault).collect()
}

fn simulate(network: &Network, subnet: Subnet) -> Result<Option<Session>> {
    let Plan { mut specs, left_out } = Plan::of(network);
    left_out.iter().for_each(tell);
    if !subnet.is_loopback() {
        let own = subnet.own_addresses()?;
        specs.retain(|spec| own.contains(&subnet.node(spec.config.number)));
    }
    if specs.is_empty() {
        return Ok(None);
    }
    let session = opened(Session::start(
        Source::Simulate { specs: specs.clone(), subnet: Some(subnet) },
        Vec::new(),
    ))?;
    say(msg!(
        "sim-network",
        network = &network.name,
        subnet = subnet.to_string(),
        broadcast = subnet.broadcast()
    ));
    for (id, station) in network.stations() {
        for spec in specs.iter().filter(|spec| spec.id == id) {
            say(format_args!(
                "  flnet://{}  {}  {}",
                subnet.node(spec.config.number),
                station.label(),
                station.sheet.model().name()
            ));
        }
    }
    if specs.len() == 1 {
        tell(msg!("sim-alone"));
    }
    Ok(Some(session))
}

/// Shows the ring that `--ring` names.
pub fn with_picked_ring(call: &ArgMatches, mut snapshot: Snapshot) -> Result<Snapshot> {
    if let Some(&number) = call.get_one::<u16>("ring") {
        let ring = snapshot.rings.get(usize::from(number) - 1).cloned();
        snapshot.show(
            &ring.ok_or_else(|| {
                msg!("no-such-ring", number = number, count = snapshot.rings.len())
            })?,
        );
    }
    Ok(snapshot)
}

/// Loads the project that `--project` names.
pub fn compared_project(call: &ArgMatches) -> Result<Option<Project>> {
    call.get_one::<PathBuf>("project").map(|path| file::load(path)).transpose()
}

pub fn design(network: Option<&Network>) -> Vec<Designed> {
    network.map(Network::design).unwrap_or_default()
}

/// Gives the file that `--report` names. Fails if one of the arguments in `others` names it too.
pub fn report_path<'a>(
    call: &'a ArgMatches,
    others: &[&str],
) -> Result<Option<&'a PathBuf>, Failure> {
    let report = call.get_one::<PathBuf>("report");
    for (other, report) in
        others.iter().filter_map(|name| call.get_one::<PathBuf>(name).zip(report))
    {
        super::design::refuse_same_file(other, report)?;
    }
    Ok(report)
}

pub fn monitor(call: &ArgMatches) -> Outcome {
    let subnet = call.get_one::<Subnet>("network").copied();
    let (project, report) = (compared_project(call)?, report_path(call, &["project", "record"])?);
    let candidates = networks_for(project.as_ref(), subnet);
    let network = candidates.first().copied();
    tell_of_doubt(&candidates);
    let limit = Limit::new(call.get_one("seconds").copied());
    let source = match (call.get_one::<String>("capture"), subnet) {
        (Some(adapter), _) => Source::Tap(subnet, adapter.clone()),
        (None, Some(subnet)) => Source::Listen(subnet),
        (None, None) => Source::Survey,
    };
    let record = call.get_one::<PathBuf>("record");
    if let Some((record, project)) = record.zip(call.get_one::<PathBuf>("project")) {
        super::design::refuse_same_file(project, record)?;
    }
    let session = opened(Session::start_with(
        source.clone(),
        design(network),
        Some(Command::Record(record.cloned())),
    ))?;
    session.send(Command::SaveFaults(call.get_one::<PathBuf>("save-faults").cloned()));
    tell(subnet.map_or_else(
        || msg!("monitor-surveying"),
        |subnet| msg!("monitor-listening", subnet = subnet.to_string()),
    ));
    if let Source::Listen(subnet) = source {
        subnet.mask_warning(&interfaces()).into_iter().for_each(tell);
    }
    let mut told = 0;
    while limit.wait(Duration::ZERO) {
        let snapshot = working(session.snapshot())?;
        let fresh = snapshot
            .ring
            .total_events
            .saturating_sub(std::mem::replace(&mut told, snapshot.ring.total_events));
        if !call.get_flag("json") {
            let events = &snapshot.ring.events;
            events
                .iter()
                .skip(events.len().saturating_sub(fresh as usize))
                .for_each(|event| tell(ring_report::event_line(&snapshot, event)));
        }
    }
    let snapshot = with_picked_ring(call, Arc::unwrap_or_clone(working(session.finish())?))?;
    snapshot.recording.shortfall().into_iter().for_each(tell);
    if snapshot.packets == 0 && !snapshot.ring.is_cut_off {
        tell(msg!("heard-nothing", port = PORT_CYCLIC));
    }
    ring_report::print(&snapshot, call);
    if let Some(report) = report {
        super::print::commissioning_report(
            call,
            project.as_ref(),
            snapshot.heard(&source, network.map(|network| network.id)),
            report,
        )?;
    }
    Ok(())
}
