//! Lists or exports every change of some signals, from a capture or from a store.

use std::io::{BufWriter, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::ArgMatches;
use serde_json::{Value, json};

use super::arguments::path;
use super::design::refuse_same_file;
use super::failure::Outcome;
use super::memory::json_value;
use super::networks::match_networks;
use super::output::{harmless, tell};
use super::{Failure, ring};
use crate::base::i18n::Result;
use crate::base::text::{date_and_time, exact_date_and_time, excerpt};
use crate::base::time::{Micros, Moment, SECOND};
use crate::history;
use crate::history::signals::export;
use crate::history::signals::{Lane, Lanes, Logs, capture};
use crate::history::store::{DATABASE, Reader};
use crate::project::catalogue::Catalogue;
use crate::project::probe::Probe;
use crate::project::rule::shown_number;
use crate::project::{Id, Project};

/// Signals that have been read, and the times to list.
struct Traced {
    lanes: Lanes,
    times: Range<Moment>,
    /// A signal that ends after this only ends with its capture.
    last_round: Moment,
    /// A store's lines give the time of day too, by which its incidents go.
    is_stored: bool,
}

pub fn trace(call: &ArgMatches) -> Outcome {
    let (input, output) = (path(call, "CAPTURE"), call.get_one::<PathBuf>("output"));
    if let Some(output) = output {
        refuse_same_file(input, output)?;
        export::check_name(output)?;
    }
    let (typed, project): (Vec<&String>, _) =
        (call.get_many("ADDRESS").into_iter().flatten().collect(), ring::compared_project(call)?);
    let [from, to] = [("from", Moment::ZERO), ("to", Moment::NEVER)]
        .map(|(name, default)| call.get_one(name).copied().unwrap_or(default));
    let Traced { lanes, times: whole, last_round, is_stored } =
        if input.is_dir() || input.ends_with(DATABASE) {
            of_store(input, &typed, project, from..to)?
        } else {
            of_capture(call, &typed, project)?
        };
    let (zero, times) = (whole.start, whole.start.max(from)..whole.end.min(to));
    if times.start > times.end {
        let [from, to] = [whole.start, whole.end].map(|time| date_and_time(time.timestamp()));
        return Err(Failure::BadNews(Some(msg!("trace-outside", from = from, to = to))));
    }
    let is_unheard = |lane: &Lane| {
        export::samples(std::slice::from_ref(lane), times.clone())
            .all(|(_, sample)| sample.value.is_none())
    };
    let unheard: Vec<_> =
        lanes.lanes.iter().zip(&typed).filter(|(lane, _)| is_unheard(lane)).collect();
    unheard.iter().for_each(|(_, typed)| tell(msg!("trace-never-heard", name = excerpt(typed))));
    if unheard.len() == typed.len() {
        return Err(Failure::BadNews(None));
    }
    match output {
        Some(output) => {
            export::save(lanes, times, output)?;
            tell(msg!("saved", path = output));
        }
        None => list(
            &Traced { lanes, times, last_round, is_stored },
            &typed,
            zero,
            call.get_flag("json"),
        ),
    }
    Ok(())
}

fn probes(catalogue: &Catalogue, typed: &[&String], ring: Option<Id>) -> Result<Vec<Probe>> {
    typed.iter().map(|typed| catalogue.find(typed, ring)).collect()
}

fn of_capture(
    call: &ArgMatches,
    typed: &[&String],
    project: Option<Project>,
) -> Result<Traced, Failure> {
    let catalogue = Catalogue::of(project.unwrap_or_else(Project::blank).into());
    let first_ring = catalogue.project.rings().next().map(|ring| ring.id);
    let on_ring = |probe: Probe| {
        Ok(probe.ring.ok_or_else(|| msg!("trace-not-on-ring", name = excerpt(&probe.label)))?.spot)
    };
    let spots =
        probes(&catalogue, typed, first_ring)?.into_iter().map(on_ring).collect::<Result<_>>()?;
    let mut read = capture::read(&[path(call, "CAPTURE").clone()], Some(spots), || true)?;
    read.remarks.iter().for_each(tell);
    let snapshot = ring::with_picked_ring(call, read.snapshot)?;
    let shown = snapshot.rings.iter().find(|ring| Some(ring.id) == snapshot.ring_id);
    let shown = shown.ok_or_else(|| Failure::BadNews(Some(msg!("verdict-silent"))))?;

    let mut pairs = match_networks(Some(&catalogue.project), &snapshot, call.contains_id("ring"));
    if catalogue.project.networks.iter().all(|network| network.nodes.is_empty()) {
        pairs = catalogue.project.rings().take(1).map(|network| (network, shown)).collect();
    }
    let main = pairs.iter().find(|(_, ring)| ring.id == shown.id).or(pairs.first());
    if let Some((_, ring)) = main.filter(|_| snapshot.rings.len() > 1 && !call.contains_id("ring"))
    {
        tell(msg!(
            "trace-first-ring",
            count = snapshot.rings.len(),
            ring = ring.label(&snapshot.rings)
        ));
    }
    let logs = Logs(
        pairs
            .iter()
            .filter_map(|(network, ring)| Some((network.id, read.logs.remove(&ring.id)?)))
            .collect(),
    );
    let lanes = Lanes::of(
        probes(&catalogue, typed, main.map(|(network, _)| network.id).or(first_ring))?,
        &logs,
    );
    let (start, end) = (
        snapshot.origin.map(Moment::of_timestamp).unwrap_or_default(),
        logs.span().unwrap_or_default().end,
    );
    let rounds = pairs
        .iter()
        .filter_map(|(_, ring)| ring.view.cycle.summary())
        .map(|cycle| cycle.now.max(cycle.median));
    Ok(Traced {
        lanes,
        times: start..end,
        is_stored: false,
        last_round: end.earlier_by(rounds.max().map_or(SECOND, |round| 2 * round)),
    })
}

fn of_store(
    folder: &Path,
    typed: &[&String],
    project: Option<Project>,
    wanted: Range<Moment>,
) -> Result<Traced> {
    let reader = Reader::open(folder, history::now())?;
    let recorded = reader.recorded()?;
    let [first, last] = [recorded.first().map(|run| run.start), recorded.last().map(|run| run.end)]
        .map(Option::unwrap_or_default);
    let asked = wanted.start.max(first)..wanted.end.min(last);
    if asked.start > asked.end {
        return Ok(Traced {
            lanes: Lanes::default(),
            times: first..last,
            last_round: last,
            is_stored: true,
        });
    }
    // With no start given, the latest state of the project counts.
    let moment = if wanted.start == Moment::ZERO { asked.end } else { asked.start };
    let part = reader.excerpt(
        moment,
        [moment.since(asked.start), asked.end.since(moment)],
        project.map(Arc::new),
    )?;
    part.remarks.iter().for_each(tell);
    if part.times != asked {
        let [from, to] =
            [part.times.start, part.times.end].map(|time| date_and_time(time.timestamp()));
        tell(msg!("trace-part-only", from = from, to = to));
    }
    let lanes = Lanes::of(probes(&Catalogue::of(part.project), typed, None)?, &part.logs);
    Ok(Traced {
        lanes,
        last_round: part.times.end.earlier_by(SECOND),
        times: part.times,
        is_stored: true,
    })
}

fn json_of(probe: &Probe, raw: Option<u64>) -> Value {
    match raw {
        Some(raw) if probe.point.scale != 1.0 => json!(shown_number(probe, raw)),
        _ => json_value(raw.map(|raw| probe.datum(raw))),
    }
}

fn list(
    Traced { lanes, times, last_round, is_stored }: &Traced,
    typed: &[&String],
    zero: Moment,
    is_json: bool,
) {
    let (lanes, mut out) = (&lanes.lanes, BufWriter::new(std::io::stdout().lock()));
    let seconds = |micros: Micros| micros as f64 / SECOND as f64;
    let names: Vec<String> = typed
        .iter()
        .map(|typed| if is_json { json!(typed).to_string() } else { harmless(typed) })
        .collect();
    let mut has_begun = vec![false; lanes.len()];
    for (index, sample) in export::samples(lanes, times.clone()) {
        let (probe, name, time) =
            (&lanes[index].probe, &names[index], seconds(sample.time.since(zero)));
        let is_last = lanes[index].index_at(sample.time + 1) == lanes[index].indices().end;
        if sample.value.is_none() && (!has_begun[index] || (is_last && sample.time >= *last_round))
        {
            continue;
        }
        has_begun[index] = true;
        let written = if is_json {
            let value = json_of(probe, sample.value);
            let extras = [
                // JSON has no number for NaN or for bad BCD, which must not pass for a gap.
                (
                    "text",
                    (value.is_null() && sample.value.is_some())
                        .then(|| json!(probe.show(sample.value))),
                ),
                ("within", (sample.doubt > 0).then(|| json!(seconds(sample.doubt)))),
                ("at", is_stored.then(|| json!(format!("{:.6}", sample.time.timestamp())))),
            ];
            let extras: String = extras
                .into_iter()
                .filter_map(|(key, value)| Some(format!(r#","{key}":{}"#, value?)))
                .collect();
            writeln!(out, r#"{{"time":{},"address":{name},"value":{value}{extras}}}"#, json!(time))
        } else {
            let time = if *is_stored {
                exact_date_and_time(sample.time.timestamp())
            } else {
                format!("{time:12.6}")
            };
            writeln!(out, "{time}  {name}  {}", harmless(probe.show(sample.value)))
        };
        if written.is_err() {
            return;
        }
    }
    out.flush().ok();
}
