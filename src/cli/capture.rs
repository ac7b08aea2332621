//! Commands that read a capture.

use clap::ArgMatches;

use super::arguments::path;
use super::design::output_other_than;
use super::output::tell;
use super::{Failure, Outcome, ring, ring_report};
use crate::net::Subnet;
use crate::project::{self, file};
use crate::{check, live};

pub fn analyze(call: &ArgMatches) -> Outcome {
    let (capture, project) = (path(call, "CAPTURE"), ring::compared_project(call)?);
    let report = ring::report_path(call, &["CAPTURE", "project"])?;
    let mut network = ring::compared_network(project.as_ref(), None);
    let mut snapshot = live::analyze(capture, ring::design(network))?;
    // Which of a project's networks this is shows only once the ring has been heard.
    let heard =
        ring::compared_network(project.as_ref(), snapshot.ring.nodes().next().map(|node| Subnet::of(node.address)));
    if std::mem::replace(&mut network, heard) != heard {
        snapshot = live::analyze(capture, ring::design(network))?;
    }
    snapshot.warnings.iter().for_each(tell);
    ring_report::print(&snapshot, call);
    if let Some(report) = report {
        let heard = snapshot.heard(&live::Source::Replay(capture.clone()), network.map(|network| network.id));
        super::print::commissioning_report(call, project.as_ref(), heard, report)?;
    }
    Ok(())
}

pub fn adopt(call: &ArgMatches) -> Outcome {
    let (capture, output) = (path(call, "CAPTURE"), output_other_than(call, "CAPTURE")?);
    let snapshot = live::analyze(capture, Vec::new())?;
    snapshot.warnings.iter().for_each(tell);
    let name = capture.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    let project = project::adopt::project(&snapshot.ring, name).map_err(|nothing| Failure::BadNews(Some(nothing)))?;
    file::save(&project, output)?;
    tell(msg!(
        "imported",
        nodes = project.networks[0].nodes.len(),
        path = output,
        findings = check::summary(&check::check(&project))
    ));
    Ok(())
}
