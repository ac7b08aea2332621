//! The binder's lists: nodes, connections, common memory, signals and findings.

use std::collections::HashMap;

use super::flow::{Flow, TABLE_START, head, plain};
use super::node_sheet::figures;
use super::page::Style;
use super::pictures;
use crate::base::severity::Severity;
use crate::base::text::{millis, short_list};
use crate::check::allocate::used_words;
use crate::check::links::{Member, members, shown_links};
use crate::check::timing::{predict, refresh_table};
use crate::check::{self, Finding, link_timing};
use crate::device::ethernet::{IP, MASK, ROUTER};
use crate::device::flnet::{INTERVAL, NODE, Speed, Station, WATCHDOG};
use crate::device::{COMMENT, NAME, Notation};
use crate::flnet::wire::Area;
use crate::project::signals::{Part, seen_by_each};
use crate::project::watch_list::{Signal, WatchList};
use crate::project::{Id, Network, Project};

pub fn node_list(flow: &mut Flow, project: &Project, network: &Network, findings: &[Finding]) {
    flow.section(
        &t!("sheet-node-list", network = &network.name),
        &t!(
            "sheet-node-list-about",
            project = &project.name,
            nodes = network.nodes.len(),
            findings = check::summary(findings)
        ),
    );
    if !network.is_ring() {
        return ethernet_lists(flow, network);
    }
    let stations = network.stations();
    if stations.is_empty() {
        return;
    }
    let columns = [
        ("column-node", 6.5),
        ("setting-name", 13.0),
        ("column-model", 16.5),
        ("column-ip", 15.5),
        ("column-watchdog", 10.0),
        ("column-interval", 9.5),
        ("setting-comment", 29.0),
    ];
    let rows = stations.iter().map(|(_, station)| {
        let value = |key: &str| station.sheet.get(key).to_string();
        plain([
            value(NODE.key),
            station.sheet.name().to_owned(),
            station.sheet.model().name().to_owned(),
            station.address_text(),
            value(WATCHDOG.key),
            value(INTERVAL.key),
            value(COMMENT.key),
        ])
    });
    flow.table(&head(columns), rows);

    flow.heading(&t!("timing-title"), TABLE_START * 2.0);
    let cases = Speed::CASES.map(|speed| (Speed::label(speed), predict(network, speed)));
    let rows = cases.iter().map(|(label, prediction)| {
        plain(
            [label.to_string()]
                .into_iter()
                .chain(prediction.times().map(|(_, time)| t!("ms", value = millis(time)))),
        )
    });
    let captions =
        ["setting-speed"].into_iter().chain(cases[0].1.times().map(|(caption, _)| caption));
    flow.table(&captions.map(|key| (t!(key), 1.0)).collect::<Vec<_>>(), rows);
    for note in cases[0].1.notes() {
        flow.paragraph(&note.to_string(), Style::SMALL);
    }
    figures(flow, &[refresh_table(network)]);
}

fn ethernet_lists(flow: &mut Flow, network: &Network) {
    let members = members(network);
    let columns = [
        (NAME.label, 15.0),
        ("column-model", 17.0),
        ("column-ip", 15.0),
        (MASK.label, 15.0),
        (ROUTER.label, 15.0),
        (COMMENT.label, 23.0),
    ];
    let rows = members.iter().map(|Member { sheet, .. }| {
        let address = |key: &str| {
            sheet
                .entry(key)
                .filter(|(setting, value)| sheet.applies(setting) && !value.is_blank())
                .map_or("–".to_owned(), |(_, value)| value.to_string())
        };
        let comment = sheet.get(COMMENT.key).to_string();
        plain([
            sheet.name().to_owned(),
            sheet.model().name().to_owned(),
            address(IP.key),
            address(MASK.key),
            address(ROUTER.key),
            comment,
        ])
    });
    flow.table(&head(columns), rows);
    let links = shown_links(&members);
    if links.is_empty() {
        return;
    }
    flow.heading(&t!("connections-title"), TABLE_START);
    let rows = links.iter().map(|link| {
        let flaw = link.flaw.as_ref().and_then(|flaw| flaw.text.part("short")).unwrap_or_default();
        [plain(link.cells(&members)), vec![(flaw, Style::FLAGGED)]].concat()
    });
    flow.table(
        &head([
            ("column-from", 28.0),
            ("column-to", 28.0),
            ("column-protocol", 26.0),
            ("column-finding", 18.0),
        ]),
        rows,
    );
    figures(flow, &[link_timing::table(&members, 32)]);
}

pub fn allocation(flow: &mut Flow, network: &Network) {
    let stations: Vec<Station> =
        network.stations().into_iter().map(|(_, station)| station).collect();
    if stations.iter().all(|station| station.sizes == [0, 0]) {
        return;
    }
    flow.section(&t!("sheet-allocation", network = &network.name), &t!("sheet-allocation-about"));
    for area in Area::BOTH {
        let used = used_words(stations.iter().filter_map(|station| station.span(area)), area);
        flow.heading(
            &t!("area-usage", area = area.number(), used = used, total = area.words()),
            pictures::STRIP_HEIGHT + TABLE_START,
        );
        pictures::allocation_map(flow, &stations, area);
        let mut owners: Vec<&Station> =
            stations.iter().filter(|station| station.sizes[area.index()] > 0).collect();
        owners.sort_by_key(|station| station.span(area).map_or(u16::MAX, |span| span.start));
        let columns = [
            ("column-node", 6.0),
            ("setting-name", 15.0),
            ("column-address", 13.0),
            ("column-address-hex", 14.0),
            ("column-buffer-address", 15.0),
            ("column-size", 9.0),
            ("column-cpu-device", 22.0),
        ];
        let rows = owners.iter().map(|station| {
            let address = |notation: Notation| {
                station.span(area).map_or_else(|| t!("unplaced"), |span| notation.span(area, span))
            };
            let device = station
                .span(area)
                .and_then(|span| station.device.cpu_devices(station.sheet, area, span))
                .unwrap_or_else(|| "–".to_owned());
            let (number, size) =
                (station.sheet.get(NODE.key).to_string(), station.sizes[area.index()].to_string());
            plain([
                number,
                station.sheet.name().to_owned(),
                address(Notation::Decimal),
                address(Notation::Hex),
                address(Notation::QjBuffer),
                size,
                device,
            ])
        });
        flow.table(&head(columns), rows);
    }
}

pub fn watch_list(flow: &mut Flow, project: &Project, list: &WatchList) {
    flow.section(&t!("sheet-watch-list", name = &list.name), &t!("sheet-signals-about"));
    let views: HashMap<Id, _> = project.rings().map(|ring| (ring.id, ring.views())).collect();
    let row = |signal: &Signal| {
        let (cell, point) = (|part: Part| signal.get(project, part), signal.resolve(project).ok());
        let seen = point
            .and_then(|point| Some(seen_by_each(views.get(&point.source)?, point.at)))
            .unwrap_or_default();
        let mut alike: Vec<(String, Vec<String>)> = Vec::new();
        for (node, address) in seen {
            match alike.iter_mut().find(|(known, _)| *known == address) {
                Some((_, nodes)) => nodes.push(node.sheet.label()),
                None => alike.push((address, vec![node.sheet.label()])),
            }
        }
        let seen: Vec<String> = alike
            .into_iter()
            .map(|(address, nodes)| format!("{address}: {}", short_list(nodes)))
            .collect();
        let format = point.map_or_else(
            || cell(Part::Type),
            |point| format!("{} {}", point.at.format.name(), signal.word_order),
        );
        let scale = if signal.scale.is_empty() {
            cell(Part::Unit)
        } else {
            format!("× {} {}", signal.scale, signal.unit)
        };
        plain([
            cell(Part::Name),
            cell(Part::Node),
            cell(Part::Address),
            format,
            scale,
            seen.join("\n"),
            cell(Part::Comment),
        ])
    };
    let columns = [
        ("column-signal", 18.0),
        ("column-node", 11.0),
        ("column-address", 11.0),
        ("column-type", 7.0),
        ("column-unit", 9.0),
        ("column-in-each-plc", 27.0),
        ("setting-comment", 17.0),
    ];
    flow.table(&head(columns), list.signals.iter().map(|signal| row(signal)));
}

pub fn open_findings(flow: &mut Flow, project: &Project, findings: &[Finding]) {
    flow.section(
        &t!("sheet-findings"),
        &if findings.is_empty() { t!("no-findings") } else { check::summary(findings).to_string() },
    );
    let rows = findings.iter().map(|finding| {
        let style = if finding.severity == Severity::Error { Style::FLAGGED } else { Style::BODY };
        let network = project
            .network(finding.network)
            .map(|network| network.name.clone())
            .unwrap_or_default();
        [
            vec![(finding.severity.label().to_string(), style)],
            plain([network, finding.message(), finding.fix()]),
        ]
        .concat()
    });
    flow.table(
        &head([
            ("column-severity", 10.0),
            ("field-network", 12.0),
            ("column-finding", 44.0),
            ("column-fix", 34.0),
        ]),
        rows,
    );
}
