//! The interlock list as a matrix of signals and PLCs, and the transfers.

use std::collections::{HashMap, HashSet};

use super::flow::{Cells, DENSE_TEXT, Flow, TABLE_START, head, plain};
use super::page::{ALERT, Style};
use crate::base::text::short_list_of;
use crate::check::transfers::examine;
use crate::project::interlock::InterlockPart;
use crate::project::signal_map::SignalMap;
use crate::project::transfer::TransferPart;
use crate::project::{Id, Project};

/// This many columns of addresses fit beside a signal's name.
const MOST_COLUMNS: usize = 8;
const STRONG: Style = Style { bold: true, ..DENSE_TEXT };
const FLAGGED: Style = Style { color: ALERT, ..STRONG };

/// Nodes that have the same cells for some signals, and so share a column.
struct Column {
    plcs: Vec<usize>,
    cells: Cells,
}

/// Gives a column for each node that has any of these signals in its program.
fn columns(map: &SignalMap, rows: &[usize]) -> Vec<Column> {
    let mut cells: HashMap<usize, Cells> = HashMap::new();
    for (place, (signal, placed)) in rows.iter().map(|&row| &map.signals[row]).enumerate() {
        let Ok(placed) = placed else { continue };
        for plc in map.concerned(signal, *placed) {
            let (is_sender, has_addresses) =
                (plc == placed.sender, !map.plcs[plc].view.0.is_empty());
            let cell = match map.device(*placed, plc) {
                Some(device) => (device, if is_sender { STRONG } else { DENSE_TEXT }),
                None if signal.readers.is_empty() && !is_sender => continue,
                None if has_addresses && map.spot(*placed).is_some() => ("×".to_owned(), FLAGGED),
                None => (if is_sender { "●" } else { "○" }.to_owned(), DENSE_TEXT),
            };
            cells.entry(plc).or_insert_with(|| vec![(String::new(), DENSE_TEXT); rows.len()])
                [place] = cell;
        }
    }
    let mut columns: Vec<Column> =
        cells.into_iter().map(|(plc, cells)| Column { plcs: vec![plc], cells }).collect();
    columns.sort_by_key(|column| column.plcs[0]);
    columns
}

fn joined(columns: Vec<Column>) -> Vec<Column> {
    let mut all: Vec<Column> = Vec::new();
    for column in columns {
        match all.iter_mut().find(|earlier| earlier.cells == column.cells) {
            Some(earlier) => earlier.plcs.extend(column.plcs),
            None => all.push(column),
        }
    }
    all
}

fn sender_title(map: &SignalMap, row: usize) -> String {
    let sender = &map.signals[row].0.sender;
    t!(
        "sheet-sent-by",
        node = map
            .plc_of(sender)
            .map_or_else(|| map.names.show(sender), |plc| map.plcs[plc].sheet.numbered_name())
    )
}

fn table(flow: &mut Flow, map: &SignalMap, rows: &[usize], columns: &[Column]) {
    let label = |&plc: &usize| map.plcs[plc].label.clone();
    let fixed = head([
        ("column-signal", 511.0 - 72.0 - 38.0 * columns.len() as f32),
        ("column-address", 44.0),
        ("column-type", 28.0),
    ]);
    let titles: Vec<_> = fixed
        .into_iter()
        .chain(columns.iter().map(|column| (short_list_of(&column.plcs, label), 38.0)))
        .collect();
    let lines = rows.iter().enumerate().flat_map(|(place, &row)| {
        let (signal, placed) = &map.signals[row];
        let is_first = place == 0
            || map.plc_of(&map.signals[rows[place - 1]].0.sender) != map.plc_of(&signal.sender);
        let own = match placed {
            Ok(placed) => [
                (map.address(*placed).unwrap_or_else(|| format!("+{}", placed.offset)), DENSE_TEXT),
                (placed.format.name().to_owned(), DENSE_TEXT),
            ],
            Err(_) => {
                [(format!("× +{}", signal.offset), FLAGGED), (signal.format.clone(), DENSE_TEXT)]
            }
        };
        let cells = [(signal.label(&map.names), DENSE_TEXT)]
            .into_iter()
            .chain(own)
            .chain(columns.iter().map(|column| column.cells[place].clone()));
        is_first
            .then(|| vec![(sender_title(map, row), STRONG)])
            .into_iter()
            .chain([cells.collect()])
    });
    flow.dense_table(&titles, lines);
    for column in columns.iter().filter(|column| column.plcs.len() > 6) {
        flow.paragraph(
            &t!(
                "sheet-shared-column",
                nodes = crate::base::text::list(column.plcs.iter().map(label))
            ),
            Style::SMALL,
        );
    }
}

/// Writes the matrices of all signals, or `only` of those in some rows, one section for each network.
pub fn matrices(
    flow: &mut Flow,
    project: &Project,
    map: &SignalMap,
    only: Option<&HashSet<usize>>,
) {
    let sender = |&row: &usize| map.plc_of(&map.signals[row].0.sender);
    let network = |row: &usize| -> Option<Id> { Some(map.plcs[sender(row)?].network) };
    let mut rows: Vec<usize> =
        (0..map.signals.len()).filter(|row| only.is_none_or(|only| only.contains(row))).collect();
    rows.sort_by_cached_key(|row| {
        let place =
            map.signals[*row].1.as_ref().ok().map(|placed| (placed.block.order(), placed.offset));
        (sender(row).unwrap_or(usize::MAX), place.is_none(), place)
    });
    for rows in rows.chunk_by(|a, b| network(a) == network(b)) {
        let name = network(&rows[0])
            .and_then(|id| project.network(id))
            .map_or_else(|| t!("sheet-no-sender"), |network| network.name.clone());
        flow.section(&t!("sheet-interlocks", network = name), &t!("sheet-interlocks-about"));
        if only.is_some() {
            flow.paragraph(&t!("sheet-changed-signals"), Style::STRONG);
        }
        let is_small = map.plcs.iter().filter(|plc| Some(plc.network) == network(&rows[0])).count()
            <= MOST_COLUMNS;
        for rows in rows.chunk_by(|a, b| is_small || sender(a) == sender(b)) {
            let columns = if is_small { columns(map, rows) } else { joined(columns(map, rows)) };
            if columns.len() <= MOST_COLUMNS {
                table(flow, map, rows, &columns);
                continue;
            }
            // Each further table has only the signals that its nodes read.
            for columns in columns.chunks(MOST_COLUMNS) {
                let is_used = |place: &usize| {
                    columns.iter().any(|column| !column.cells[*place].0.is_empty())
                        || map.signals[rows[*place]].1.is_err()
                };
                let places: Vec<usize> = (0..rows.len()).filter(is_used).collect();
                let cut = |column: &Column| Column {
                    plcs: column.plcs.clone(),
                    cells: places.iter().map(|&place| column.cells[place].clone()).collect(),
                };
                table(
                    flow,
                    map,
                    &places.iter().map(|&place| rows[place]).collect::<Vec<_>>(),
                    &columns.iter().map(cut).collect::<Vec<_>>(),
                );
            }
        }
        remarks(flow, map, rows);
    }
}

/// The comments stand apart, so that they do not make the matrix's rows tall.
fn remarks(flow: &mut Flow, map: &SignalMap, rows: &[usize]) {
    let mut signals = rows
        .iter()
        .map(|&row| &map.signals[row].0)
        .filter(|signal| !signal.comment.trim().is_empty())
        .peekable();
    if signals.peek().is_some() {
        let parts = [
            (InterlockPart::Name, 30.0),
            (InterlockPart::Sender, 12.0),
            (InterlockPart::Comment, 58.0),
        ];
        flow.heading(&t!("column-remarks"), TABLE_START);
        let lines = signals
            .map(|signal| parts.map(|(part, _)| (signal.get(&map.names, part), DENSE_TEXT)).into());
        flow.dense_table(&parts.map(|(part, share)| (part.title().to_string(), share)), lines);
    }
}

pub fn transfers(flow: &mut Flow, project: &Project, map: &SignalMap) {
    if map.transfers.is_empty() {
        return;
    }
    flow.section(&t!("tab-transfers"), &t!("sheet-transfers-about"));
    let rows =
        map.transfers.iter().zip(examine(project, map)).map(|((transfer, ends), carriage)| {
            let cell = |part: TransferPart| transfer.get(&map.names, part);
            let ranges = ends.as_ref().map_or_else(
                |_| [TransferPart::From, TransferPart::To].map(cell),
                |ends| {
                    [ends.sender, ends.receiver]
                        .map(|end| end.registers.map(|range| range.to_string()).unwrap_or_default())
                },
            );
            let how = match (carriage.flaw, carriage.way) {
                (Some(flaw), _) => (format!("× {}", flaw.text), Style::FLAGGED),
                (None, way) => {
                    (way.map(|(_, how)| how.to_string()).unwrap_or_default(), Style::BODY)
                }
            };
            let ends = [(TransferPart::Sender, &ranges[0]), (TransferPart::Receiver, &ranges[1])]
                .map(|(node, range)| format!("{}\n{range}", cell(node)));
            [
                plain([cell(TransferPart::Name)]),
                plain(ends),
                vec![how],
                plain([cell(TransferPart::Comment)]),
            ]
            .concat()
        });
    let titles = [
        ("column-transfer", 16.0),
        ("column-signal-sender", 16.0),
        ("column-transfer-receiver", 16.0),
        ("column-how", 34.0),
        ("setting-comment", 18.0),
    ];
    flow.table(&head(titles), rows);
}
