//! Commands that read a capture.

use std::path::PathBuf;

use clap::ArgMatches;

use super::arguments::path;
use super::design::refuse_same_file;
use super::failure::Outcome;
use super::networks::match_networks;
use super::output::tell;
use super::{Failure, ring, ring_report};
use crate::check;
use crate::flnet::rings::Expected;
use crate::online::{self, ListedRing};
use crate::project::{self, file};

/// Gives the files of the capture. Fails if one of them is the file that is to be written.
fn captures(call: &ArgMatches, output: Option<&PathBuf>) -> Result<Vec<PathBuf>, Failure> {
    let paths: Vec<PathBuf> = call.get_many("CAPTURE").into_iter().flatten().cloned().collect();
    for (capture, output) in paths.iter().filter_map(|capture| Some(capture).zip(output)) {
        refuse_same_file(capture, output)?;
    }
    Ok(paths)
}

pub fn analyze(call: &ArgMatches) -> Outcome {
    let (project, report) = (ring::compared_project(call)?, ring::report_path(call, &["project"])?);
    let paths = captures(call, report)?;
    let read =
        |expected: Vec<Expected>| ring::with_picked_ring(call, online::analyze(&paths, expected)?);
    let first_network = project.as_ref().and_then(|project| project.rings().next());
    let mut snapshot = read(vec![Expected { ring: None, design: ring::design(first_network) }])?;
    // The networks can be matched to their rings only once the rings have been heard.
    let matches = match_networks(project.as_ref(), &snapshot, call.contains_id("ring"));
    let shown = matches
        .iter()
        .find(|(_, ring)| Some(ring.id) == snapshot.ring_id)
        .map(|(network, _)| network.id);
    let expected: Vec<Expected> = matches
        .iter()
        .map(|(network, ring)| Expected { ring: Some(ring.id), design: network.design() })
        .collect();
    let was_compared_so = |ring: &ListedRing| {
        let wanted = expected.iter().find(|expected| expected.ring == Some(ring.id));
        *ring.view.design == wanted.map_or(&[][..], |expected| &expected.design)
    };
    if !snapshot.rings.iter().all(was_compared_so) {
        snapshot = read(expected)?;
    }
    snapshot.flaws.iter().for_each(|flaw| tell(&flaw.text));
    ring_report::print(&snapshot, call);
    if let Some(report) = report {
        let heard = snapshot.heard(&online::Source::Replay(paths), shown);
        super::print::commissioning_report(call, project.as_ref(), heard, report)?;
    }
    Ok(())
}

pub fn adopt(call: &ArgMatches) -> Outcome {
    let (capture, output) = (path(call, "CAPTURE"), path(call, "output"));
    let snapshot =
        ring::with_picked_ring(call, online::analyze(&captures(call, Some(output))?, Vec::new())?)?;
    snapshot.flaws.iter().for_each(|flaw| tell(&flaw.text));
    if snapshot.rings.len() > 1 && !call.contains_id("ring") {
        tell(msg!(
            "adopt-first-ring",
            count = snapshot.rings.len(),
            ring = snapshot.rings[0].label(&snapshot.rings)
        ));
    }
    let name = capture.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    let project = project::adopt::project(&snapshot.ring, name)
        .map_err(|nothing| Failure::BadNews(Some(nothing)))?;
    file::save(&project, output)?;
    tell(msg!(
        "imported",
        nodes = project.networks[0].nodes.len(),
        path = output,
        findings = check::summary(&check::check(&project))
    ));
    Ok(())
}
