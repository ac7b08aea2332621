//! Commands about one device.

use clap::ArgMatches;
use serde_json::json;

use super::Failure;
use super::arguments::{given, path};
use super::failure::Outcome;
use super::output::{self, say};
use crate::base::i18n::Result;
use crate::base::text::excerpt;
use crate::device::{self, Figure, model_named};
use crate::project::names::{Names, Reference};
use crate::project::{Network, Node, Project, file};

/// Finds a node by name, by number, or as `NETWORK/NAME`. Fails unless exactly one node matches.
pub fn node_called<'a>(project: &'a Project, wanted: &str) -> Result<(&'a Network, &'a Node)> {
    let nodes = || {
        project
            .networks
            .iter()
            .flat_map(|network| network.nodes.iter().map(move |node| (network, node)))
    };
    let mut found: Vec<_> =
        nodes().filter(|(_, node)| node.sheet.name().eq_ignore_ascii_case(wanted)).collect();
    if found.is_empty() {
        found = nodes()
            .filter(|(_, node)| node.sheet.get(device::flnet::NODE.key).to_string() == wanted)
            .collect();
    }
    if found.len() != 1 {
        let qualified =
            Names::of(project).node(&Reference::of(None, wanted)).and_then(|id| project.node(id));
        found = qualified.map_or(found, |node| vec![node]);
    }
    match found[..] {
        [node] => Ok(node),
        _ => Err(msg!("node-not-unique", name = excerpt(wanted), count = found.len())),
    }
}

pub fn image(call: &ArgMatches) -> Outcome {
    let project = file::load(path(call, "PROJECT"))?;
    let (network, node) = node_called(&project, given::<String>(call, "NODE"))?;
    let sheet = network.resolved(&node.sheet);
    let words = device::image(&sheet).map_err(|problem| Failure::BadNews(Some(problem)))?;
    if call.get_flag("instructions") {
        let mut listings = crate::check::figures(network, node);
        listings.retain(|figure| matches!(figure, Figure::Listing { .. }));
        if matches!(&listings[..], [Figure::Listing { lines, .. }] if lines.is_empty()) {
            return Err(Failure::BadNews(Some(msg!("ladder-withheld"))));
        }
        listings.iter().for_each(output::figure);
        if listings.is_empty() {
            return Err(Failure::BadNews(Some(msg!(
                "instructions-none",
                model = sheet.model().name()
            ))));
        }
    } else if call.get_flag("json") {
        let words = words.iter().map(|word| {
            json!({
                "address": word.address.to_string(),
                "value": word.value,
                "name": word.name.to_string()
            })
        });
        output::json(&json!({"words": words.collect::<Vec<_>>()}));
    } else {
        output::table(&device::Word::HEAD, words.iter().map(device::Word::cells));
    }
    Ok(())
}

pub fn explain(call: &ArgMatches) -> Outcome {
    let (model, typed) =
        (model_named(given::<String>(call, "MODEL"))?, given::<String>(call, "CODE"));
    let (code, text) = device::explain(model, typed)
        .ok_or_else(|| Failure::BadNews(Some(msg!("code-unknown", code = excerpt(typed)))))?;
    say(format_args!("{code}: {text}\n    {}", text.part("fix").unwrap_or_default()));
    Ok(())
}
