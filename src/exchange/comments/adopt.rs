//! Names the signals of an existing line from one PLC's device comments.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::read::{Comment, read};
use super::write::{NAME_WIDTH, tool_of};
use crate::base::i18n::Result;
use crate::base::text::{excerpt, short_list};
use crate::exchange::list_file::{cut_to, one_line};
use crate::exchange::table::Imported;
use crate::memory::Selection;
use crate::project::interlock::Interlock;
use crate::project::names::Reference;
use crate::project::signal_map::{Placed, SignalMap};
use crate::project::watch_list::{Signal, WatchList};
use crate::project::{Edit, Node, Project};

/// Tells whether a comment is what Cellnet would have written for this name.
fn stands_for(comment: &Comment, name: &str) -> bool {
    let name = one_line(name);
    let told_apart =
        comment.name.strip_suffix(&comment.device).map(str::trim).filter(|start| !start.is_empty());
    [&name[..], cut_to(&name, NAME_WIDTH)].iter().any(|text| text.trim() == comment.name)
        || told_apart.is_some_and(|start| name.starts_with(start))
}

/// Gives the names that the file has only at other devices than this PLC now has for them.
fn moved_names(map: &SignalMap, plc: usize, comments: &[Comment]) -> HashSet<String> {
    let memory = map.plcs[plc].sheet.model().memory();
    let device =
        |comment: &Comment| Some(Selection::parse(memory?, &comment.device, None, 1).ok()?.label());
    let in_file: HashSet<(&str, String)> =
        comments.iter().filter_map(|comment| Some((&comment.name[..], device(comment)?))).collect();
    let (mut moved, mut kept) = (HashSet::new(), HashSet::new());
    for (signal, placed) in
        map.placed().filter(|&(signal, placed)| map.concerns(signal, placed, plc))
    {
        let (Some(at), whole) = (map.selection(placed, plc), one_line(&signal.name)) else {
            continue;
        };
        for name in [whole.trim(), cut_to(&whole, NAME_WIDTH).trim()] {
            let is_kept = in_file.contains(&(name, at.label()));
            if is_kept { &mut kept } else { &mut moved }.insert(name.to_owned());
        }
    }
    &moved - &kept
}

/// Gives the project with a signal for each comment on data that the node shares. A signal that
/// has a name keeps it. An Ethernet node's other comments go into a watch list.
pub fn adopt(project: &Project, node: &Node, text: &str) -> Result<Imported> {
    let tool = tool_of(&node.sheet)?;
    let (comments, map) = (read(text, tool)?, SignalMap::of(project));
    let (Some(plc), Some(memory)) = (map.index_of(node.id), node.sheet.model().memory()) else {
        return Err(msg!("comments-none", tool = tool.name()));
    };
    let rows = map
        .signals
        .iter()
        .enumerate()
        .rev()
        .filter_map(|(row, (_, placed))| Some((placed.as_ref().ok()?.key(), row)));
    let mut rows: HashMap<_, usize> = rows.collect();
    // A value of several bit devices has its comment on the first of them.
    let begins = |placed: Placed| {
        (
            placed.sender,
            placed.block,
            placed.offset.holding(crate::memory::Format::U16).unwrap_or(placed.offset),
        )
    };
    let (mut signals, mut own, mut differing, mut unreadable, mut named) =
        (project.interlocks.clone(), Vec::new(), Vec::new(), Vec::new(), 0);
    let (moved, mut stale) = (moved_names(&map, plc, &comments), Vec::new());
    for comment in &comments {
        let Ok(at) = Selection::parse(memory, &comment.device, None, 1) else {
            unreadable.push(excerpt(&comment.device));
            continue;
        };
        if moved.contains(&comment.name) {
            stale.push(format!("{} {}", excerpt(&comment.device), excerpt(&comment.name)));
            continue;
        }
        let Ok(placed) = map.at_device(plc, &comment.device, None) else {
            own.push(Signal {
                comment: comment.description.clone(),
                ..Signal::of(node.id, at, comment.name.clone())
            });
            continue;
        };
        let as_word = rows.get(&begins(placed)).filter(|_| at.first().bank.is_bit).copied();
        let row = as_word.unwrap_or_else(|| *rows.entry(placed.key()).or_insert(signals.len()));
        let is_new = row == signals.len();
        if is_new {
            let mut signal =
                Interlock { comment: comment.description.clone(), ..Interlock::default() };
            map.put(&mut signal, placed);
            signals.push(signal.into());
        }
        let signal = Arc::make_mut(&mut signals[row]);
        if signal.name.trim().is_empty() {
            signal.name.clone_from(&comment.name);
        } else if !stands_for(comment, &signal.name) {
            differing.push(t!(
                "comments-difference",
                device = &comment.device,
                kept = excerpt(&signal.name),
                other = excerpt(&comment.name)
            ));
        }
        // A list with no readers already means every node.
        if placed.sender != plc && (is_new || !map.concerns(signal, placed, plc)) {
            signal.readers.push(Reference::Known(node.id));
        }
        named += 1;
    }
    if unreadable.len() == comments.len() {
        return Err(msg!("comments-none", tool = tool.name()));
    }
    let mut imported =
        Imported { project: project.clone(), nodes: 0, signals: named, warnings: Vec::new() };
    imported.project.apply(Edit::SetInterlocks(signals))?;
    let lists = [
        ("comments-stale", stale),
        ("comments-differ", differing),
        ("comments-unreadable", unreadable),
    ]
    .into_iter()
    .filter(|(_, items)| !items.is_empty());
    imported.warnings.extend(
        lists.map(|(key, items)| msg!(key, count = items.len(), items = short_list(items))),
    );
    if map.plcs[plc].is_on_ring() {
        let items = short_list(own.iter().map(|signal| signal.address.clone()));
        imported.warnings.extend(
            (!own.is_empty())
                .then(|| msg!("comments-not-shared", count = own.len(), items = items)),
        );
    } else {
        watch(&mut imported, node, own)?;
    }
    Ok(imported)
}

/// Adds the signals that no watch list has yet to a list that is named after their node.
fn watch(imported: &mut Imported, node: &Node, mut signals: Vec<Signal>) -> Result<()> {
    let project = &mut imported.project;
    let known: HashSet<String> = project
        .points()
        .filter(|(_, point)| point.source == node.id)
        .map(|(_, point)| point.at.label())
        .collect();
    signals.retain(|signal| !known.contains(&signal.address));
    if signals.is_empty() {
        return Ok(());
    }
    let name = node.sheet.label();
    imported.signals += signals.len();
    imported.warnings.push(msg!("comments-watched", count = signals.len(), list = excerpt(&name)));
    let mut list = project
        .watch_lists
        .iter()
        .find(|list| list.name == name)
        .cloned()
        .unwrap_or_else(|| WatchList::new(name));
    list.signals.extend(signals.into_iter().map(Arc::new));
    project.apply(Edit::SetWatchList(list))
}
