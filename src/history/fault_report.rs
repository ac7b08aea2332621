//! Gathers what a store knows of one incident, and writes it as a report with its capture.

use std::ops::Range;
use std::path::Path;

use super::incident::Incident;
use super::signals::before::{self, Change, LOOK_BACK};
use super::signals::triggers::{Outcome, Triggers, Verdict};
use super::signals::{Lane, Lanes, Logs, Shape, tick_step};
use super::store::{Excerpt, Filter, Reader};
use crate::base::files::{has_extension, read_error, write_atomically};
use crate::base::i18n::{Msg, Result};
use crate::base::text::{decimal, duration, exact_duration, time_of_day};
use crate::base::time::{Micros, Moment, SECOND};
use crate::project::catalogue::Catalogue;
use crate::project::probe::Probe;
use crate::project::rule::Rule;
use crate::report::fault::{Chart, FaultReport, Wave, WavePart};
use crate::report::{Options, pdf, today};

/// The report looks at this much time before an incident, and shows half as much after it.
pub const BEFORE: Micros = 10 * SECOND;
const MOST_LANES: usize = 8;
const MOST_ROWS: usize = 25;
const COLUMNS: usize = 800;

/// Gives the signals that best show an incident: its trigger's, those that changed just before it,
/// and those that its node sends.
pub fn signals_of(incident: &Incident, catalogue: &Catalogue, changes: &[Change]) -> Vec<Probe> {
    let source = catalogue.project.source_called(&incident.fault.source);
    let own = incident.signals.iter().filter_map(|label| catalogue.find(label, None).ok());
    let changed = changes
        .iter()
        .filter(|change| !change.habit.is_set_aside())
        .map(|change| change.probe.clone());
    let is_sent = |probe: &&Probe| {
        let sender = probe
            .ring
            .map(|ring| ring.sender.is_some_and(|(node, _)| incident.nodes.contains(node)));
        Some(probe.source()) == source && sender.unwrap_or(true)
    };
    let sent = catalogue.probes.iter().filter(is_sent).take(2).cloned();
    let habitual = changes
        .iter()
        .filter(|change| change.habit.is_set_aside())
        .take(2)
        .map(|change| change.probe.clone());
    let mut probes: Vec<Probe> = Vec::new();
    for probe in own.chain(changed.take(MOST_LANES - 3)).chain(sent).chain(habitual) {
        if probes.len() < MOST_LANES && !probes.contains(&probe) {
            probes.push(probe);
        }
    }
    probes
}

/// Writes the report, and a copy of the capture beside it.
pub fn save(reader: &Reader, incident: &Incident, options: &Options, path: &Path) -> Result<Msg> {
    // A slip of the hand must not put the report in place of the history.
    if !has_extension(path, &["pdf"]) {
        return Err(msg!("wrong-extension", path = path, wanted = ".pdf"));
    }
    let excerpt = reader.excerpt(incident.start, [BEFORE + LOOK_BACK, LOOK_BACK], None)?;
    let copy = path.with_extension("pcapng");
    let capture = reader.capture(incident);
    if let Some(capture) = &capture {
        let frames = std::fs::read(capture).map_err(|error| read_error(capture, &error))?;
        // The user has agreed to replace the report, and with it only that report's capture.
        if !path.exists() && std::fs::read(&copy).is_ok_and(|other| other != frames) {
            return Err(msg!("fault-report-capture-taken", path = &copy));
        }
        write_atomically(&copy, &frames)?;
    }
    let fault = &incident.fault;
    let same = Filter {
        place: Some((fault.source.clone(), fault.subject.clone())),
        kind: Some(fault.kind.clone()),
        times: None,
    };
    let same = reader.count(&same)?;
    let frames = match &capture {
        Some(_) => t!(
            "fault-report-frames-in",
            file = copy.file_name().unwrap_or_default().to_string_lossy().into_owned()
        ),
        None => t!("incident-no-capture"),
    };
    let report =
        gather(incident, &excerpt, same, frames).report(&excerpt.project, options, &today());
    let told = pdf::save(&report, path)?;
    Ok(if capture.is_some() {
        msg!("two-sentences", first = told, second = msg!("fault-report-copied", path = &copy))
    } else {
        told
    })
}

fn gather(incident: &Incident, excerpt: &Excerpt, same: u64, frames: String) -> FaultReport {
    let (catalogue, start, words) =
        (Catalogue::of(excerpt.project.clone()), incident.start, incident.words.current());
    let from = start.earlier_by(BEFORE).max(excerpt.times.start);
    let changes = before::changes(&excerpt.logs, &catalogue, from..start);
    let lanes = Lanes::of(signals_of(incident, &catalogue, &changes), &excerpt.logs).lanes;
    let chart = |before: Micros| {
        let times = start.earlier_by(before).max(excerpt.times.start)
            ..(start + before / 2).min(excerpt.times.end);
        chart(&lanes, times, start, t!("fault-report-signals", time = exact_duration(before)))
    };
    let rule = Rule::all(&catalogue)
        .into_iter()
        .find(|rule| incident.is_of_trigger() && rule.name == incident.fault.subject);
    // The close view begins before the wait that ended in the incident.
    let close = rule.as_ref().map(|rule| (rule.time / SECOND + 1) * SECOND);
    let close = close.filter(|&close| close < BEFORE).unwrap_or(SECOND);
    let (set_aside, listed): (Vec<&Change>, Vec<&Change>) =
        changes.iter().partition(|change| change.habit.is_set_aside());
    let is_kept = excerpt.logs.span().is_some_and(|span| span.start < start && from < span.end);
    let zoned = start.timestamp().to_zoned(jiff::tz::TimeZone::system());
    let mut others: Vec<&Incident> =
        excerpt.incidents.iter().filter(|other| other.id != incident.id).collect();
    others.sort_by_key(|other| other.start.abs_diff(start));
    others.truncate(MOST_ROWS);
    others.sort_by_key(|other| other.start);
    FaultReport {
        message: words.message.clone(),
        facts: vec![
            ("column-time", zoned.strftime("%Y-%m-%d %H:%M:%S%.3f %:z").to_string()),
            ("incident-column-place", incident.place()),
            (
                "incident-column-length",
                if incident.end == Some(start) { String::new() } else { incident.length() },
            ),
            (
                "trigger-column-answer",
                rule.and_then(|rule| answer(incident, rule, &excerpt.logs)).unwrap_or_default(),
            ),
            (
                "fault-report-how-often",
                t!("fault-report-count", incidents = same, times = incident.count),
            ),
            ("fault-report-cause", words.cause.clone()),
            ("fault-report-remedy", words.remedy.clone()),
            ("fault-report-frames", frames),
            (
                "before-column-remark",
                excerpt.remarks.iter().map(Msg::to_string).collect::<Vec<_>>().join(" "),
            ),
        ],
        charts: [BEFORE, close]
            .into_iter()
            .filter(|_| is_kept && !lanes.is_empty())
            .map(chart)
            .collect(),
        changes_head: Change::HEAD,
        changes: listed.iter().take(MOST_ROWS).map(|change| change.cells(start)).collect(),
        changes_note: if is_kept {
            t!(
                "before-summary",
                time = duration(start.since(from)),
                count = listed.len(),
                aside = set_aside.len()
            )
        } else {
            t!("before-not-kept")
        },
        others: others
            .iter()
            .map(|other| {
                [time_of_day(other.start.timestamp()), other.place(), other.message().to_owned()]
            })
            .collect(),
    }
}

/// For a handshake that failed, says when its answer came, and when it usually does.
fn answer(incident: &Incident, rule: Rule, logs: &Logs) -> Option<String> {
    rule.answer.as_ref()?;
    let (asked, mut verdicts) = (incident.start.earlier_by(rule.time), Vec::new());
    Triggers::starting_at(vec![rule], Moment::ZERO).advance(logs, usize::MAX, &mut verdicts);
    let (mut own, mut others) = (None, Vec::new());
    for Verdict { time, outcome, .. } in verdicts {
        match outcome {
            Outcome::Answered(took) if time.earlier_by(took) == asked => own = Some(took),
            Outcome::Answered(took) => others.push(took),
            _ => {}
        }
    }
    others.sort_unstable();
    let own = own.map_or(msg!("fault-report-no-answer"), |took| {
        msg!("fault-report-answer", time = exact_duration(took))
    });
    let usual = others.get(others.len() / 2).map(|&took| {
        t!("fault-report-usual-answer", time = exact_duration(took), count = others.len())
    });
    Some(format!("{own} {}", usual.unwrap_or_default()))
}

fn chart(lanes: &[Lane], times: Range<Moment>, start: Moment, title: String) -> Chart {
    let length = times.end.since(times.start).max(1);
    let place = |time: Moment| time.since(times.start) as f32 / length as f32;
    let wave = |lane: &Lane| {
        let scale = lane.scale(times.clone());
        let parts = lane.outline(times.clone(), COLUMNS).into_iter().map(|stretch| {
            let across = [stretch.times.start, stretch.times.end].map(place);
            match stretch.shape {
                Shape::Steady { raw, .. } if lane.probe.level(raw).is_finite() => {
                    WavePart::Level(across, scale.share(lane.probe.level(raw)))
                }
                Shape::Busy(extent) if extent.low < extent.high => WavePart::Busy(
                    across,
                    [extent.low, extent.high].map(|level| scale.share(level)),
                ),
                _ => WavePart::Gap(across),
            }
        });
        Wave { name: lane.probe.label.clone(), scale: lane.legend(scale), parts: parts.collect() }
    };
    let step = tick_step(length / 8).cast_signed();
    let ticks = (-20..=20)
        .map(|count| count * step)
        .filter(|&offset| (times.start..=times.end).contains(&start.shifted(offset)));
    let label = |offset: i64| t!("seconds", value = decimal(offset as f64 / SECOND as f64));
    Chart {
        title,
        waves: lanes.iter().map(wave).collect(),
        ticks: ticks.map(|offset| (place(start.shifted(offset)), label(offset))).collect(),
        incident_at: place(start),
    }
}
