//! The interlock list, and the files that carry it into the PLCs.

use std::path::PathBuf;

use clap::ArgMatches;
use serde_json::json;

use super::Failure;
use super::arguments::{given, path};
use super::design::{output_other_than, refuse_same_file};
use super::device::node_called;
use super::failure::Outcome;
use super::output::{self, say, tell};
use super::tables::chosen_encoding;
use crate::base::i18n::Msg;
use crate::base::text::list;
use crate::check;
use crate::exchange::spreadsheet::Encoding;
use crate::exchange::table::Source;
use crate::exchange::{comments, list_file};
use crate::project::file;
use crate::project::interlock::InterlockPart;
use crate::project::signal_map::SignalMap;

pub fn signals(call: &ArgMatches) -> Outcome {
    let project = file::load(path(call, "PROJECT"))?;
    let (map, mut rows, mut objects) = (SignalMap::with_watched(&project), Vec::new(), Vec::new());
    for (row, (signal, outcome)) in map.signals.iter().enumerate() {
        let (cell, placed) =
            (|part: InterlockPart| signal.get(&map.names, part), outcome.as_ref().ok().copied());
        let device = |plc: usize| Some((&map.plcs[plc].label, map.device(placed?, plc)?));
        let (address, format) = (
            placed.and_then(|placed| map.address(placed)),
            placed.map_or_else(
                || cell(InterlockPart::Type),
                |placed| placed.format.name().to_owned(),
            ),
        );
        let problem = outcome.as_ref().err().map(|misplaced| misplaced.text.to_string());
        if call.get_flag("json") {
            let sender = map.plc_of(&signal.sender).map(|plc| &map.plcs[plc]);
            objects.push(json!({
                "name": signal.name,
                "sender": sender.map_or_else(|| cell(InterlockPart::Sender), |plc| plc.label.clone()),
                "address": address,
                "devices": (0..map.plcs.len()).filter_map(device).map(|(plc, device)| (plc.clone(), device.into())).collect::<serde_json::Map<_, _>>(),
                "network": sender.and_then(|plc| project.network(plc.network)).map(|network| &network.name),
                "area": cell(InterlockPart::Area),
                "offset": placed.map_or_else(|| cell(InterlockPart::Offset), |placed| placed.offset.to_string()),
                "type": format,
                "readers": signal.readers.iter().map(|reader| map.names.show(reader)).collect::<Vec<_>>(),
                "comment": signal.comment,
                "from_watch_list": row >= project.interlocks.len(),
                "problem": problem,
            }));
        } else {
            let concerned = placed.map(|placed| map.concerned(signal, placed)).unwrap_or_default();
            let devices = list(
                concerned
                    .into_iter()
                    .filter_map(device)
                    .map(|(plc, device)| format!("{plc} {device}")),
            );
            rows.push(vec![
                signal.name.replace('\n', " "),
                cell(InterlockPart::Sender),
                address.unwrap_or_else(|| "–".to_owned()),
                format,
                problem.unwrap_or(devices),
            ]);
        }
    }
    if call.get_flag("json") {
        output::json(&json!({"signals": objects}));
    } else if rows.is_empty() {
        say(msg!("no-signals"));
    } else {
        output::table(
            &[
                "column-signal",
                "column-signal-sender",
                "column-address",
                "column-type",
                "column-in-each-plc",
            ],
            rows,
        );
    }
    Ok(())
}

pub fn comments(call: &ArgMatches) -> Outcome {
    let project = file::load(path(call, "PROJECT"))?;
    let (_, node) = node_called(&project, given::<String>(call, "NODE"))?;
    let Some(input) = call.get_one::<PathBuf>("read") else {
        let encoding = call.get_one::<Encoding>("encoding").copied();
        comments::save(&project, node, encoding, output_other_than(call, "PROJECT")?)?
            .into_iter()
            .chain(check::caution(&project))
            .for_each(tell);
        return Ok(());
    };
    let (output, source, in_file) = (path(call, "output"), Source::open(input)?, |problem: Msg| {
        msg!("in-file", path = input, problem = problem)
    });
    refuse_same_file(input, output)?;
    let text = chosen_encoding(call, &source)
        .and_then(|encoding| source.text(encoding))
        .map_err(in_file)?;
    let imported = comments::adopt(&project, node, &text).map_err(in_file)?;
    file::save(&imported.project, output)?;
    imported.warnings.iter().for_each(tell);
    [msg!("saved", path = output), msg!("imported-signals", count = imported.signals)]
        .into_iter()
        .for_each(tell);
    Ok(())
}

pub fn program(call: &ArgMatches) -> Outcome {
    let (project, output) =
        (file::load(path(call, "PROJECT"))?, output_other_than(call, "PROJECT")?);
    let (network, node) = node_called(&project, given::<String>(call, "NODE"))?;
    let program = check::program(&project, network, node).map_err(|problem| {
        if node.sheet.model().has_program() {
            Failure::BadNews(Some(problem))
        } else {
            Failure::Unusable(problem)
        }
    })?;
    list_file::save(&project.name, program, output)?
        .into_iter()
        .chain(check::caution(&project))
        .for_each(tell);
    Ok(())
}
