//! Commands that work on a project file alone.

use std::path::Path;

use clap::ArgMatches;
use serde_json::json;

use super::Failure;
use super::arguments::{given, path};
use super::failure::Outcome;
use super::output::{self, say, tell};
use crate::base::severity::Severity;
use crate::base::text::millis;
use crate::check::timing::{self, predict};
use crate::check::{self, link_timing, links};
use crate::device::flnet::{NODE, Speed};
use crate::project::{examples, file};

/// Gives the output's path, unless writing there would destroy an input of another kind.
pub fn output_other_than<'a>(call: &'a ArgMatches, input: &str) -> Result<&'a Path, Failure> {
    refuse_same_file(path(call, input), path(call, "output"))?;
    Ok(path(call, "output"))
}

pub fn refuse_same_file(input: &Path, output: &Path) -> Outcome {
    if input == output
        || input
            .canonicalize()
            .is_ok_and(|input| output.canonicalize().is_ok_and(|output| input == output))
    {
        return Err(msg!("output-is-input", path = output).into());
    }
    Ok(())
}

pub fn example(call: &ArgMatches) -> Outcome {
    let name: &String = given(call, "NAME");
    for example in examples::ALL.iter().filter(|example| example.name == name) {
        file::save(&example.open()?, path(call, "output"))?;
        tell(msg!("saved", path = path(call, "output")));
    }
    Ok(())
}

pub fn check(call: &ArgMatches) -> Outcome {
    let project = file::load(path(call, "PROJECT"))?;
    let findings = check::check(&project);
    if call.get_flag("json") {
        let findings = findings.iter().map(|finding| {
            let nodes: Vec<&str> =
                finding.subjects.iter().map(|subject| subject.name.as_str()).collect();
            let network = project.network(finding.network).map(|network| &network.name);
            json!({
                "severity": finding.severity.name(),
                "rule": finding.rule,
                "nodes": nodes,
                "message": finding.message(),
                "fix": finding.fix(),
                "codes": finding.codes,
                "network": network
            })
        });
        output::json(&json!({"findings": findings.collect::<Vec<_>>()}));
    } else {
        for finding in &findings {
            say(format_args!(
                "{} [{}] {}\n    {}",
                finding.severity.label(),
                finding.rule,
                finding.message(),
                finding.fix()
            ));
        }
        say(if findings.is_empty() { msg!("no-findings") } else { check::summary(&findings) });
    }
    if check::count(&findings, Severity::Error) > 0 { Err(Failure::BadNews(None)) } else { Ok(()) }
}

pub fn timing(call: &ArgMatches) -> Outcome {
    let project = file::load(path(call, "PROJECT"))?;
    let speed = call
        .get_one::<String>("speed")
        .map(|speed| if speed == "10" { Speed::Mbit10 } else { Speed::Mbit100 });
    let mut networks = Vec::new();
    for network in &project.networks {
        if !network.is_ring() {
            if !call.get_flag("json") {
                say(&network.name);
                output::figure(&link_timing::table(&links::members(network), 32));
            }
            continue;
        }
        let prediction = predict(network, speed);
        let stations = network.stations();
        let turns = stations.iter().map(|(_, station)| station).zip(&prediction.turns);
        if call.get_flag("json") {
            let nodes = turns.zip(timing::refresh_times(network)).map(|((station, turn), refresh)| {
                json!({
                    "node": station.number,
                    "name": station.label(),
                    "token_hold_ms": output::millis(turn.hold),
                    "estimate": turn.estimated,
"auto_refresh_ms": refresh.map(|time| (time.automatic * 10.0).round() / 1e4),
"program_refresh_ms": refresh.map(|time| (time.by_program * 10.0).round() / 1e4),
                })
            });
            networks.push(json!({
                "name": network.name,
                "refresh_cycle_ms": output::millis(prediction.cycle),
                "worst_delay_ms": output::millis(prediction.worst_delay()),
                "least_delay_ms": output::millis(prediction.least_delay()),
                "cycle_with_message_ms": output::millis(prediction.cycle_with_message()),
                "cycle_with_drop_out_ms": output::millis(prediction.cycle_with_drop_out()),
                "frame_interval_ms": output::millis(prediction.frame_interval),
                "estimate": prediction.estimated,
                "nodes": nodes.collect::<Vec<_>>(),
            }));
            continue;
        }
        say(msg!(
            "timing-line",
            network = &network.name,
            speed = Speed::label(speed),
            cycle = millis(prediction.cycle),
            delay = millis(prediction.worst_delay())
        ));
        let rows = turns.map(|(station, turn)| {
            vec![
                station.sheet.get(NODE.key).to_string(),
                station.label(),
                turn.words.to_string(),
                turn.frames.to_string(),
                turn.hold_text(),
            ]
        });
        output::table(
            &["column-node", "setting-name", "column-words", "column-frames", "column-hold"],
            rows,
        );
        let times = prediction
            .times()
            .map(|(caption, time)| vec![t!(caption), t!("ms", value = millis(time))]);
        output::table(&["timing-title", "column-value"], times);
        prediction.notes().into_iter().for_each(say);
        Some(timing::refresh_table(network))
            .filter(|table| !table.is_empty())
            .iter()
            .for_each(output::figure);
    }
    if call.get_flag("json") {
        output::json(&json!({"networks": networks}));
    }
    Ok(())
}
