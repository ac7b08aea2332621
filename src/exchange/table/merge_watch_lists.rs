//! Takes a table's rows into watch lists.

use std::collections::HashMap;
use std::sync::Arc;

use super::records::{Record, records};
use super::rows::Rows;
use super::{Field, Imported, Refusal};
use crate::base::text::{excerpt, narrow, short_list};
use crate::project::signals::Part;
use crate::project::watch_list::{MAX_SIGNALS, Signal, WatchList};
use crate::project::{Edit, Id};

pub fn merge(imported: &mut Imported, rows: &Rows) -> Result<(), Refusal> {
    let (project, own_list) = (&mut imported.project, &rows.table.grid.name[..]);
    let (mut sources, mut unresolved) = (HashMap::new(), Vec::new());
    let (mut records, mut order): (Vec<Record>, _) = (records(rows).collect(), HashMap::new());
    records.sort_by_cached_key(|record| {
        let next = order.len();
        *order.entry(record.text(Field::List).map(str::to_owned)).or_insert(next)
    });
    for run in records.chunk_by(|a, b| a.text(Field::List) == b.text(Field::List)) {
        let name = run[0].text(Field::List).unwrap_or(own_list);
        let known = project.watch_lists.iter().find(|list| list.name.trim() == name);
        let mut list = known.cloned().unwrap_or_else(|| WatchList::new(name.to_owned()));
        let has_nodes = run.iter().any(|record| record.text(Field::Signal(Part::Node)).is_some());
        let mut places: HashMap<_, Vec<usize>> = HashMap::new();
        list.signals.iter().enumerate().rev().for_each(|(place, signal)| {
            places.entry(identity(signal, has_nodes)).or_default().push(place);
        });
        for record in run.iter().take(2 * MAX_SIGNALS) {
            let mut filled = |mut signal: Signal| {
                for (part, cell) in Part::ALL
                    .into_iter()
                    .filter_map(|part| Some((part, record.text(Field::Signal(part))?)))
                {
                    if part == Part::Node {
                        signal.source = *sources
                            .entry(cell.to_owned())
                            .or_insert_with(|| project.source_called(cell));
                        signal.node = if signal.source.is_some() { "" } else { cell }.to_owned();
                    } else {
                        signal.set(project, part, cell);
                    }
                }
                signal
            };
            let place = places
                .get_mut(&identity(&filled(Signal::default()), has_nodes))
                .and_then(Vec::pop)
                .unwrap_or(list.signals.len());
            list.signals.resize_with(list.signals.len().max(place + 1), Arc::default);
            let mut signal = filled(Signal::clone(&list.signals[place]));
            signal.trend = trend(record)?.unwrap_or(signal.trend);
            if let Some(every) = record.whole_number(Field::Every)? {
                let unfit =
                    || record.refuse(Field::Every, msg!("table-not-a-number", value = every));
                list.every_ms = u32::try_from(every).map_err(|_| unfit())?;
            }
            if signal.source.is_none() || signal.resolve(project).is_err() {
                unresolved.push(record.name());
            }
            list.signals[place] = signal.into();
        }
        project.apply(Edit::SetWatchList(list))?;
    }
    imported.signals += records.len();
    imported.warnings.extend(
        (!unresolved.is_empty())
            .then(|| msg!("table-signals-unfit", rows = short_list(unresolved))),
    );
    Ok(())
}

/// Gives what identifies a signal: its name or else its address, and its node if the table gives
/// nodes.
fn identity(signal: &Signal, with_node: bool) -> (String, Option<(Option<Id>, String)>) {
    (signal.label().trim().to_owned(), with_node.then(|| (signal.source, signal.node.clone())))
}

fn trend(record: &Record) -> Result<Option<bool>, Refusal> {
    let read = |cell: &str| match &narrow(cell).to_lowercase()[..] {
        "1" | "yes" | "true" | "○" => Ok(true),
        "0" | "no" | "false" | "-" => Ok(false),
        _ => Err(record.refuse(Field::Trend, msg!("table-not-yes-or-no", value = excerpt(cell)))),
    };
    record.text(Field::Trend).map(read).transpose()
}
