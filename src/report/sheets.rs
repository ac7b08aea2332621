//! What the setting sheets say.

use super::flow::Flow;
use super::page::{ALERT, Report, Style};
use super::pictures;
use crate::check::allocate::used_words;
use crate::check::links::{Member, links, members};
use crate::check::timing::predict;
use crate::check::{self, Finding, Severity, link_timing};
use crate::device::ethernet::{IP, MASK, ROUTER};
use crate::device::flnet::{INTERVAL, NODE, Speed, Station, WATCHDOG};
use crate::device::{COMMENT, Figure, Kind, NAME, Notation};
use crate::project::signals::{Part, Signal, WatchList};
use crate::project::{Network, Node, Project};
use crate::text::{capitalized, millis, short_list};
use crate::wire::flnet::Area;

/// Room for a table's head and first row.
const TABLE_START: f32 = 44.0;

/// In the current language. `date` goes into the title block.
pub fn setting_sheets(project: &Project, date: &str) -> Report {
    let findings = check::check(project);
    let mut flow = Flow::new();
    let is_empty = project.networks.iter().all(|network| network.nodes.is_empty());
    for network in project.networks.iter().filter(|network| is_empty || !network.nodes.is_empty()) {
        node_list(&mut flow, project, network, &findings);
        allocation(&mut flow, network);
        for node in network.listed() {
            node_sheet(&mut flow, network, node, &findings);
        }
    }
    project.watch_lists.iter().for_each(|list| watch_list(&mut flow, project, list));
    open_findings(&mut flow, project, &findings);
    flow.finish(project.name.clone(), |section, page| {
        vec![
            (t!("field-project"), project.name.clone(), 0.27),
            (t!("field-sheet"), section.to_owned(), 0.27),
            (t!("field-author"), project.author.clone(), 0.15),
            (t!("field-revision"), project.revision.clone(), 0.09),
            (t!("field-date"), date.to_owned(), 0.12),
            (t!("field-page"), page, 0.10),
        ]
    })
}

fn plain(cells: impl IntoIterator<Item = String>) -> Vec<(String, Style)> {
    cells.into_iter().map(|cell| (cell, Style::BODY)).collect()
}

fn node_list(flow: &mut Flow, project: &Project, network: &Network, findings: &[Finding]) {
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
        ("column-node", 5.5),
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
    flow.table(&columns.map(|(key, share)| (t!(key), share)), rows);

    flow.heading(&t!("timing-title"), TABLE_START * 2.0);
    let cases = Speed::CASES.map(|speed| (Speed::label(speed), predict(network, speed)));
    let rows = cases.iter().map(|(label, prediction)| {
        plain([
            label.to_string(),
            t!("ms", value = millis(prediction.cycle)),
            t!("ms", value = millis(prediction.worst_delay())),
        ])
    });
    flow.table(&["setting-speed", "timing-cycle", "timing-delay"].map(|key| (t!(key), 1.0)), rows);
    for note in cases[0].1.notes() {
        flow.paragraph(&note.to_string(), Style::SMALL);
    }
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
    flow.table(&columns.map(|(key, share)| (t!(key), share)), rows);
    let links = links(&members);
    if links.is_empty() {
        return;
    }
    flow.heading(&t!("connections-title"), TABLE_START);
    let rows = links.iter().map(|link| {
        let flaw = link.flaw.as_ref().and_then(|flaw| flaw.text.part("short")).unwrap_or_default();
        [plain(link.cells(&members)), vec![(flaw, Style { color: ALERT, ..Style::STRONG })]].concat()
    });
    flow.table(
        &[("column-from", 28.0), ("column-to", 28.0), ("column-protocol", 26.0), ("column-finding", 18.0)]
            .map(|(key, share)| (t!(key), share)),
        rows,
    );
    figures(flow, &[link_timing::table(&members, 32)]);
}

fn allocation(flow: &mut Flow, network: &Network) {
    let stations: Vec<Station> = network.stations().into_iter().map(|(_, station)| station).collect();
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
        let mut owners: Vec<&Station> = stations.iter().filter(|station| station.sizes[area.index()] > 0).collect();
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
            let (number, size) = (station.sheet.get(NODE.key).to_string(), station.sizes[area.index()].to_string());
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
        flow.table(&columns.map(|(key, share)| (t!(key), share)), rows);
    }
}

fn watch_list(flow: &mut Flow, project: &Project, list: &WatchList) {
    flow.section(&format!("{}: {}", t!("watch-list"), list.name), &t!("sheet-signals-about"));
    let row = |signal: &Signal| {
        let (cell, point) = (|part: Part| signal.get(project, part), signal.resolve(project).ok());
        let seen =
            point.and_then(|point| Some(project.network(point.source)?.seen_by_each(point.at))).unwrap_or_default();
        let mut alike: Vec<(String, Vec<String>)> = Vec::new();
        for (node, address) in seen {
            match alike.iter_mut().find(|(known, _)| *known == address) {
                Some((_, nodes)) => nodes.push(node.sheet.label()),
                None => alike.push((address, vec![node.sheet.label()])),
            }
        }
        let seen: Vec<String> =
            alike.into_iter().map(|(address, nodes)| format!("{address}: {}", short_list(nodes))).collect();
        let format =
            point.map_or_else(|| cell(Part::Type), |point| format!("{} {}", point.at.format.name(), signal.word_order));
        let scale =
            if signal.scale.is_empty() { cell(Part::Unit) } else { format!("× {} {}", signal.scale, signal.unit) };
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
    flow.table(&columns.map(|(key, share)| (t!(key), share)), list.signals.iter().map(|signal| row(signal)));
}

fn node_sheet(flow: &mut Flow, network: &Network, node: &Node, findings: &[Finding]) {
    let (id, sheet, model) = (node.id, &network.readable(&node.sheet), node.sheet.model());
    flow.section(
        &capitalized(&sheet.title().to_string()),
        &format!("{} · {} · {} · {}", model.name(), model.description(), node.address_text(), network.name),
    );
    let columns = [("column-setting", 32.0), ("column-value", 31.0), ("column-range", 18.0), ("column-place", 19.0)];
    let rows = sheet.applying().filter(|(setting, _)| !matches!(setting.kind, Kind::Note)).map(|(setting, value)| {
        let in_hex = value
            .number()
            .filter(|&number| number > 9 && setting.section == "section-memory")
            .map(|number| format!(" ({number:04X}H)"));
        let mut shown = (
            if value.is_blank() { "–".to_owned() } else { setting.show(value) } + &in_hex.unwrap_or_default(),
            Style::STRONG,
        );
        if findings.iter().any(|finding| finding.severity == Severity::Error && finding.concerns(id, setting.key)) {
            shown = (t!("value-with-error", value = shown.0), Style { color: ALERT, ..Style::STRONG });
        }
        let range =
            if matches!(setting.kind, Kind::Number { .. } | Kind::Subnet) { setting.allowed() } else { String::new() };
        vec![
            (setting.full_title().to_string(), Style::BODY),
            shown,
            (range, Style::BODY),
            (setting.place.unwrap_or_default().to_owned(), Style::BODY),
        ]
    });
    flow.table(&columns.map(|(key, share)| (t!(key), share)), rows);
    figures(flow, &check::figures(network, node));
    if let Some((setting, nodes)) = node.station().and_then(|station| station.expected_nodes()) {
        flow.heading(&setting.title().to_string(), pictures::GRID_HEIGHT);
        pictures::relay_grid(flow, nodes);
    }
    if !sheet.get(COMMENT.key).is_blank() {
        flow.heading(&COMMENT.title().to_string(), Style::BODY.line_height());
        flow.paragraph(sheet.get(COMMENT.key).text(), Style::BODY);
    }
}

fn figures(flow: &mut Flow, figures: &[Figure]) {
    let mut free_half = None;
    for figure in figures {
        match figure {
            Figure::Switch { title, levers, note } => {
                let (half, top) =
                    free_half.take().map_or_else(|| (0, flow.reserve(pictures::SWITCH_HEIGHT)), |top| (1, top));
                free_half = (half == 0).then_some(top);
                pictures::switch(flow, half, top, &title.to_string(), levers, &note.to_string());
            }
            Figure::Listing { title, lines, note } => {
                const COLUMNS: usize = 3;
                flow.heading(&title.to_string(), TABLE_START * 2.0);
                flow.paragraph(&note.to_string(), Style::SMALL);
                if lines.is_empty() {
                    continue;
                }
                // Numbered, since the lines run down one column and then the next.
                let rows = lines.len().div_ceil(COLUMNS);
                let line = |index: usize| {
                    lines.get(index).map(|line| format!("{:02}   {line}", index + 1)).unwrap_or_default()
                };
                let head = vec![(t!("column-instruction"), 1.0); COLUMNS];
                flow.table(&head, (0..rows).map(|row| plain((0..COLUMNS).map(|column| line(column * rows + row)))));
            }
            Figure::Table { rows, .. } if rows.is_empty() => {}
            Figure::Table { title, head, rows, note } => {
                flow.heading(&title.to_string(), TABLE_START);
                let columns: Vec<(String, f32)> = head
                    .iter()
                    .enumerate()
                    .map(|(index, title)| (title.to_string(), if index == 0 { 1.4 } else { 1.0 }))
                    .collect();
                flow.table(&columns, rows.iter().map(|row| plain(row.clone())));
                if let Some(note) = note {
                    flow.paragraph(&note.to_string(), Style::SMALL);
                }
            }
        }
    }
}

fn open_findings(flow: &mut Flow, project: &Project, findings: &[Finding]) {
    flow.section(
        &t!("sheet-findings"),
        &if findings.is_empty() { t!("no-findings") } else { check::summary(findings).to_string() },
    );
    let rows = findings.iter().map(|finding| {
        let style =
            if finding.severity == Severity::Error { Style { color: ALERT, ..Style::STRONG } } else { Style::BODY };
        let network = project.network(finding.network).map(|network| network.name.clone()).unwrap_or_default();
        [vec![(finding.severity.label().to_string(), style)], plain([network, finding.message(), finding.fix()])]
            .concat()
    });
    flow.table(
        &[("column-severity", 10.0), ("field-network", 12.0), ("column-finding", 44.0), ("column-fix", 34.0)]
            .map(|(key, share)| (t!(key), share)),
        rows,
    );
}
