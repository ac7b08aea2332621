//! Rules for the ring as a whole.

use std::collections::HashMap;
use std::net::Ipv4Addr;

use super::Remedy;
use super::finding::{Entry, Findings, titles};
use super::timing::{cycle_with_interval, predict_stations};
use crate::base::severity::Severity;
use crate::base::text::millis;
use crate::base::time::MILLISECOND;
use crate::device::flnet::{Fault, INTERVAL, NODE, SUBNET, Station, WATCHDOG, ring_version};
use crate::flnet::NodeSet;
use crate::project::Edit;

pub fn check(stations: &[Entry], findings: &mut Findings) {
    duplicates(stations, findings);
    subnets(stations, findings);
    versions(stations, findings);
    timing(stations, findings);
    composition(stations, findings);
}

fn duplicates(stations: &[Entry], findings: &mut Findings) {
    for twins in stations.chunk_by(|a, b| a.1.number == b.1.number).filter(|twins| twins.len() > 1)
    {
        let Some(number) = twins[0].1.number else { continue };
        let names = |twins: &[&Entry]| {
            crate::base::text::short_list(
                twins.iter().map(|(_, station)| crate::base::text::excerpt(&station.label())),
            )
        };
        let mut twins: Vec<&Entry> = twins.iter().collect();
        let finding = findings.add(
            Severity::Error,
            "duplicate-node",
            msg!("finding-duplicate-node", nodes = names(&twins), number = number),
        );
        for entry in &twins {
            finding.on(entry, NODE.key).raised_by(entry, Fault::DuplicateNumber);
        }
        twins.sort_by_key(|(_, station)| station.subnet);
        for same in twins.chunk_by(|a, b| a.1.subnet == b.1.subnet).filter(|same| same.len() > 1) {
            let Some(address) = same[0].1.address() else { continue };
            let finding = findings.add(
                Severity::Error,
                "duplicate-ip",
                msg!("finding-duplicate-ip", nodes = names(same), address = address),
            );
            for entry in same {
                finding.on(entry, NODE.key);
            }
        }
    }
}

/// The first network and node to use each address.
pub type Addresses<'a> = HashMap<Ipv4Addr, (&'a str, Entry<'a>)>;

/// Warns of addresses that an earlier network uses too. Separate rings may use the same addresses,
/// so each network gets only one warning.
pub fn shared_addresses<'a>(
    stations: &[Entry<'a>],
    earlier: &mut Addresses<'a>,
    findings: &mut Findings<'a, '_>,
) {
    let addressed = || stations.iter().filter_map(|entry| Some((entry.1.address()?, entry)));
    let shared: Vec<_> = addressed()
        .filter_map(|(address, entry)| Some((address, entry, earlier.get(&address)?)))
        .collect();
    if let Some((address, entry, (network, other))) = shared.first() {
        let text = msg!(
            "finding-shared-ip",
            node = entry.1.title(),
            other = other.1.title(),
            network = *network,
            address = *address,
            count = shared.len()
        );
        findings
            .add(Severity::Warning, "duplicate-ip", text)
            .on(entry, SUBNET.key)
            .on(other, SUBNET.key);
    }
    for (address, entry) in addressed() {
        earlier.entry(address).or_insert((&findings.network.name, *entry));
    }
}

fn subnets(stations: &[Entry], findings: &mut Findings) {
    let mut subnets: Vec<[u8; 3]> =
        stations.iter().filter_map(|(_, station)| station.subnet).collect();
    let first = subnets.first().copied();
    subnets.sort_unstable();
    let Some(&[usual, ..]) =
        subnets.chunk_by(|a, b| a == b).max_by_key(|same| (same.len(), Some(same[0]) == first))
    else {
        return;
    };
    let subnet = usual.map(|octet| octet.to_string()).join(".");
    for entry in
        stations.iter().filter(|(_, station)| station.subnet.is_some_and(|own| own != usual))
    {
        let remedy =
            Remedy::Edit { label: "remedy-subnet", edit: Edit::set(entry.0, SUBNET.key, &subnet) };
        let text = msg!("finding-subnet", address = entry.1.address_text(), subnet = &subnet);
        findings
            .add(Severity::Error, "subnet-mismatch", text)
            .about(entry, SUBNET.key)
            .remedy(remedy);
    }
}

fn versions(stations: &[Entry], findings: &mut Findings) {
    let ring =
        ring_version(&stations.iter().map(|(_, station)| *station).collect::<Vec<Station>>());
    let speaking = |version| {
        stations
            .iter()
            .filter(move |(_, station)| station.device.version(station.sheet) == Some(version))
    };
    let Some(example) = speaking(ring).next().filter(|_| speaking(ring.other()).next().is_some())
    else {
        return;
    };
    let text = msg!(
        "finding-version",
        nodes = titles(speaking(ring.other())),
        own = ring.other() as u8,
        other = example.1.title(),
        ring = ring as u8
    );
    let finding = findings.add(Severity::Error, "version-mix", text);
    for entry in speaking(ring.other()).chain([example]) {
        finding.on(entry, "model");
    }
    for entry in stations {
        finding.raised_by(entry, Fault::Version);
    }
}

fn timing(stations: &[Entry], findings: &mut Findings) {
    let prediction = predict_stations(stations, None);
    for (entry, turn) in stations.iter().zip(&prediction.turns) {
        if let Some(watchdog) =
            entry.1.watchdog_ms.filter(|&ms| u64::from(ms) * MILLISECOND <= turn.hold)
        {
            let text = msg!(
                "finding-watchdog",
                watchdog = watchdog,
                hold = millis(turn.hold),
                advised = (turn.hold * 2).div_ceil(MILLISECOND).clamp(50, 255)
            );
            findings
                .add(Severity::Error, "watchdog-too-short", text)
                .about(entry, WATCHDOG.key)
                .raised_by(entry, Fault::Watchdog);
        } else if let Some(watchdog) = entry
            .1
            .watchdog_ms
            .filter(|&ms| u64::from(ms) * MILLISECOND <= turn.hold + turn.message)
        {
            let text = msg!(
                "finding-watchdog-message",
                watchdog = watchdog,
                hold = millis(turn.hold + turn.message)
            );
            findings.add(Severity::Warning, "watchdog-too-short", text).about(entry, WATCHDOG.key);
        }
    }

    let interval = |entry: &Entry| u64::from(entry.1.frame_interval.unwrap_or(0)) * 100;
    let (setters, others): (Vec<&Entry>, Vec<&Entry>) =
        stations.iter().partition(|entry| interval(entry) == prediction.frame_interval);
    let unhindered = cycle_with_interval(stations, 0);
    let costly = prediction.cycle * 4 > unhindered * 5;
    let imposed = !others.is_empty()
        && (prediction.cycle > unhindered || prediction.frame_interval >= MILLISECOND);
    if costly || imposed {
        let text = msg!(
            if prediction.cycle > unhindered {
                "finding-interval"
            } else {
                "finding-interval-free"
            },
            nodes = titles(setters.iter().copied()),
            interval = millis(prediction.frame_interval),
            cycle = millis(prediction.cycle),
            best = millis(unhindered)
        );
        let finding = findings.add(
            if costly { Severity::Warning } else { Severity::Note },
            "slow-frame-interval",
            text,
        );
        for entry in setters {
            finding.on(entry, INTERVAL.key);
        }
    }
}

fn composition(stations: &[Entry], findings: &mut Findings) {
    let designed: NodeSet = stations.iter().filter_map(|(_, station)| station.number).collect();
    for entry in stations {
        let Some((setting, relays)) =
            entry.1.expected_nodes().filter(|(_, relays)| *relays != designed)
        else {
            continue;
        };
        let (unlisted, absent) = (designed.without(relays), relays.without(designed));
        let key = match (unlisted.is_empty(), absent.is_empty()) {
            (false, true) => "finding-composition-unlisted",
            (true, false) => "finding-composition-absent",
            _ => "finding-composition-both",
        };
        let remedy = Remedy::Edit {
            label: "composition-fill",
            edit: Edit::set(entry.0, setting.key, designed),
        };
        let text = msg!(key, unlisted = unlisted.in_words(), absent = absent.in_words());
        findings
            .add(Severity::Warning, "composition-mismatch", text)
            .about(entry, setting.key)
            .remedy(remedy);
    }
}
