//! Rules for the interlock list.

use std::collections::{HashMap, HashSet};

use super::finding::{Findings, ListRow};
use crate::base::i18n::Msg;
use crate::base::severity::Severity;
use crate::base::text::excerpt;
use crate::device::common_memory::Spot;
use crate::device::flnet::FlnetDevice;
use crate::flnet::wire::Area;
use crate::project::interlock::{Interlock, InterlockPart};
use crate::project::signal_map::{Block, Placed, Plc, SignalMap};
use crate::project::{Network, Project};

/// One mistake in an area can spoil thousands of signals. The list itself marks them all.
const SPELLED_OUT: usize = 50;

/// Something wrong with one signal.
pub struct SignalFlaw {
    pub row: usize,
    pub part: InterlockPart,
    pub severity: Severity,
    pub rule: &'static str,
    /// The message has a `fix` part.
    pub text: Msg,
    /// The flaw is about this node, besides the sender.
    pub plc: Option<usize>,
}

/// Gives every signal's flaws, by rising row.
pub fn flaws(map: &SignalMap) -> Vec<SignalFlaw> {
    let mut found = overlaps(map);
    found.extend(namesakes(map));
    let swapping: Vec<bool> = map
        .plcs
        .iter()
        .map(|plc| device(plc).is_some_and(|device| device.swaps_bytes(&plc.sheet)))
        .collect();
    for (row, (signal, placed)) in map.signals.iter().enumerate() {
        match placed {
            Ok(placed) => found.extend(reading(map, &swapping, row, signal, *placed)),
            Err(misplaced) => found.push(SignalFlaw {
                row,
                part: misplaced.part,
                severity: Severity::Error,
                rule: misplaced.rule,
                text: misplaced.text.clone(),
                plc: None,
            }),
        }
    }
    found.sort_by_key(|flaw| (flaw.row, flaw.severity));
    found
}

fn device(plc: &Plc) -> Option<&'static dyn FlnetDevice> {
    plc.sheet.model().flnet()
}

/// Marks each signal whose sender has an earlier one of that name.
fn namesakes(map: &SignalMap) -> impl Iterator<Item = SignalFlaw> {
    let mut seen = HashSet::new();
    map.signals.iter().enumerate().filter_map(move |(row, (signal, placed))| {
        let (name, sender) = (signal.name.trim(), placed.as_ref().ok()?.sender);
        (!name.is_empty() && !seen.insert((sender, name))).then(|| SignalFlaw {
            row,
            part: InterlockPart::Name,
            severity: Severity::Warning,
            rule: "signal-name",
            text: msg!("finding-signal-name", node = excerpt(&map.plcs[sender].label)),
            plc: None,
        })
    })
}

/// Marks each signal that shares a bit with one that begins no later.
fn overlaps(map: &SignalMap) -> Vec<SignalFlaw> {
    let placed = map
        .signals
        .iter()
        .enumerate()
        .filter_map(|(row, (_, placed))| Some((*placed.as_ref().ok()?, row)));
    let mut placed: Vec<(Placed, usize)> = placed.collect();
    placed.sort_by_key(|(placed, _)| {
        (placed.sender, placed.block.order(), placed.offset.bits().start)
    });
    let mut found = Vec::new();
    for block in placed.chunk_by(|(a, _), (b, _)| (a.sender, a.block) == (b.sender, b.block)) {
        let mut furthest = block[0];
        for &(placed, row) in &block[1..] {
            if placed.offset.bits().start < furthest.0.offset.bits().end {
                let other = excerpt(&map.signals[furthest.1].0.label(&map.names));
                let text = msg!(
                    "finding-signal-overlap",
                    other = other,
                    offset = placed.offset.to_string(),
                    node = excerpt(&map.plcs[placed.sender].label)
                );
                found.push(SignalFlaw {
                    row,
                    part: InterlockPart::Offset,
                    severity: Severity::Error,
                    rule: "signal-overlap",
                    text,
                    plc: None,
                });
            }
            if placed.offset.bits().end > furthest.0.offset.bits().end {
                furthest = (placed, row);
            }
        }
    }
    found
}

/// Gives the worst thing that keeps a program from having the signal as it is listed.
fn reading(
    map: &SignalMap,
    swapping: &[bool],
    row: usize,
    signal: &Interlock,
    placed: Placed,
) -> Option<SignalFlaw> {
    let (sender, spot) = (&map.plcs[placed.sender], map.spot(placed));
    let flaw = |severity, rule, key, plc: Option<usize>, reader: &str| SignalFlaw {
        row,
        part: InterlockPart::Readers,
        severity,
        rule,
        text: msg!(
            key,
            reader = excerpt(reader),
            sender = excerpt(&sender.label),
            address = map.address(placed).unwrap_or_default()
        ),
        plc,
    };
    let of_readers = signal.readers.iter().filter_map(|reader| {
        let Some(index) = map.plc_of(reader) else {
            return Some(flaw(
                Severity::Error,
                "signal-unreachable",
                "finding-reader-unknown",
                None,
                &map.names.show(reader),
            ));
        };
        let plc = &map.plcs[index];
        let (severity, key) = match placed.block {
            Block::Transfer(_) if map.ends_of(placed).contains(&index) => return None,
            Block::Transfer(_) => (Severity::Error, "finding-reader-not-receiver"),
            Block::Area(_) if plc.network != sender.network => {
                (Severity::Error, "finding-reader-elsewhere")
            }
            Block::Area(area) => match blindness(plc, spot?) {
                Some(why) => why,
                None if area == Area::Two && swapping[index] != swapping[placed.sender] => {
                    return Some(flaw(
                        Severity::Warning,
                        "signal-byte-order",
                        "finding-reader-swapped",
                        Some(index),
                        &plc.label,
                    ));
                }
                None => return None,
            },
        };
        Some(flaw(severity, "signal-unreachable", key, Some(index), &plc.label))
    });
    // A sender with no auto refresh at all is left to its program.
    let of_sender = spot
        .and_then(|spot| blindness(sender, spot))
        .filter(|(severity, _)| *severity == Severity::Error);
    let of_sender = of_sender.map(|(severity, key)| SignalFlaw {
        part: InterlockPart::Sender,
        ..flaw(severity, "signal-unreachable", key, None, &sender.label)
    });
    of_readers.chain(of_sender).min_by_key(|flaw| flaw.severity)
}

/// Tells why a node's program does not have a value, by the key of a message.
fn blindness(plc: &Plc, spot: Spot) -> Option<(Severity, &'static str)> {
    let device = device(plc)?;
    if spot.area == Area::One && spot.last_word() >= device.area1_window() {
        Some((Severity::Error, "finding-reader-window"))
    } else if !device.needs_refresh() || plc.view.sees(spot) {
        None
    } else if plc.view.has(spot.area) {
        Some((Severity::Error, "finding-reader-refresh"))
    } else {
        Some((Severity::Warning, "finding-reader-no-refresh"))
    }
}

pub(super) fn check(project: &Project, map: &SignalMap, all: &mut Vec<super::Finding>) {
    let nowhere = Network::flnet(String::new(), []);
    let first = project.networks.first().unwrap_or(&nowhere);
    let (flaws, mut counts) = (flaws(map), HashMap::<_, usize>::new());
    for flaw in &flaws {
        let count = counts.entry((flaw.rule, flaw.severity.name())).or_default();
        *count += 1;
        if *count > SPELLED_OUT + 1 {
            continue;
        }
        let signal = &map.signals[flaw.row].0;
        let sender = map.plc_of(&signal.sender);
        let network =
            sender.and_then(|sender| project.network(map.plcs[sender].network)).unwrap_or(first);
        let findings = &mut Findings { network, all };
        let title = msg!("signal-by-name", name = excerpt(&signal.label(&map.names)));
        if *count > SPELLED_OUT {
            let alike = flaws
                .iter()
                .filter(|other| (other.rule, other.severity) == (flaw.rule, flaw.severity));
            let text = msg!(
                "finding-signals-more",
                count = alike.count() - SPELLED_OUT,
                signal = title,
                problem = flaw.text.clone()
            );
            findings.add(flaw.severity, flaw.rule, text).row = Some(ListRow::Signal(flaw.row));
            continue;
        }
        let finding = findings
            .add(flaw.severity, flaw.rule, flaw.text.clone())
            .about_row(ListRow::Signal(flaw.row), title);
        for plc in sender.into_iter().chain(flaw.plc).map(|plc| &map.plcs[plc]) {
            finding.on_sheet(plc.id, &plc.sheet, "");
        }
    }
}
