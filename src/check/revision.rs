//! What must be done to each node to bring a cell from one revision to the next.

use std::collections::{HashMap, HashSet};

use super::transfers;
use crate::base::i18n::Msg;
use crate::device::flnet::Station;
use crate::device::{Kind, NAME, Setting, Sheet, Value};
use crate::flnet::wire::Area;
use crate::project::diff::pairing::Pair;
use crate::project::diff::{Comparison, Difference, compare, paired_signals};
use crate::project::signal_map::{Block, Placed, SignalMap};
use crate::project::{Id, Network, Node, Project};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TaskKind {
    Node,
    Setting(&'static str),
    Refresh,
    Relays,
    Transfer,
    Signal,
}

impl TaskKind {
    /// Gives its name for JSON output.
    pub fn name(self) -> &'static str {
        match self {
            Self::Node => "node",
            Self::Setting(_) => "setting",
            Self::Refresh => "refresh",
            Self::Relays => "relays",
            Self::Transfer => "transfer",
            Self::Signal => "signal",
        }
    }
}

/// One thing to enter into a node. An empty text stands for nothing.
#[derive(Clone, Debug, PartialEq)]
pub struct Task {
    pub kind: TaskKind,
    pub what: String,
    pub old: String,
    pub new: String,
}

impl Task {
    /// Gives what it is about, and the values before and after.
    pub fn cells(&self) -> [String; 3] {
        [&self.what, &self.old, &self.new]
            .map(|text| if text.is_empty() { "–".to_owned() } else { text.clone() })
    }
}

#[derive(Clone, Debug)]
pub struct WorkList {
    /// This is the node in the new project.
    pub node: Id,
    pub label: String,
    pub tasks: Vec<Task>,
}

/// A comparison, with all that follows from its differences.
#[derive(Clone, Debug)]
pub struct Revision {
    pub differences: Vec<Difference>,
    /// Only nodes in which something must be entered have a list.
    pub work: Vec<WorkList>,
    /// These tell of effects that the project cannot know.
    pub notes: Vec<Msg>,
    /// These rows of the new interlock list are new, renamed or at a new address in some PLC.
    pub changed_signals: HashSet<usize>,
}

/// The two projects, and which of the old one's nodes each new one was.
struct Sides<'a> {
    projects: [&'a Project; 2],
    maps: [SignalMap; 2],
    same: HashMap<Id, Id>,
    /// For each node of the new map, this holds its tasks.
    tasks: Vec<Vec<Task>>,
}

impl Revision {
    pub fn between(old: &Project, new: &Project) -> Self {
        let (Comparison { differences, same }, maps) =
            (compare(old, new), [old, new].map(SignalMap::with_watched));
        let tasks = vec![Vec::new(); maps[1].plcs.len()];
        let mut sides = Sides { projects: [old, new], maps, same, tasks };
        let notes = sides.of_sheets();
        sides.of_transfers();
        let changed_signals = sides.of_signals();
        let lists =
            sides.maps[1].plcs.iter().zip(sides.tasks).filter(|(_, tasks)| !tasks.is_empty());
        let work = lists
            .map(|(plc, tasks)| WorkList { node: plc.id, label: plc.label.clone(), tasks })
            .collect();
        Self { differences, work, notes, changed_signals }
    }

    pub fn work_of(&self, node: Id) -> Option<&WorkList> {
        self.work.iter().find(|work| work.node == node)
    }

    /// Tells whether a node's sheet is to be printed again.
    pub fn touches(&self, node: Id) -> bool {
        self.work_of(node).is_some()
            || self.differences.iter().any(|difference| difference.id == Some(node))
    }
}

fn task(kind: TaskKind, what: impl ToString, [old, new]: [String; 2]) -> Option<Task> {
    (old != new).then(|| Task { kind, what: what.to_string(), old, new })
}

/// Compares two lists of titled texts.
fn changed_entries(kind: TaskKind, [old, new]: [Vec<(String, String)>; 2]) -> Vec<Task> {
    let text = |entries: &[(String, String)], title: &String| {
        entries
            .iter()
            .find(|(own, _)| own == title)
            .map(|(_, text)| text.clone())
            .unwrap_or_default()
    };
    let gone = old.iter().filter(|(title, _)| new.iter().all(|(kept, _)| kept != title));
    new.iter()
        .chain(gone)
        .filter_map(|(title, _)| task(kind, title, [text(&old, title), text(&new, title)]))
        .collect()
}

/// Compares what the device itself holds. Its partners are addresses, which may have changed on
/// another sheet.
fn changed_settings([old, new]: [Sheet; 2]) -> Vec<Task> {
    let is_in_device = |setting: &Setting| {
        !setting.is_for_cellnet && (setting.key != NAME.key || setting.place.is_some())
    };
    let entries = old
        .entries()
        .zip(new.entries())
        .filter(|((setting, _), _)| is_in_device(setting) && new.applies(setting));
    let changed =
        entries.filter(|((setting, before), (_, after))| before != after || !old.applies(setting));
    let task = |((setting, before), (_, after)): ((&Setting, &Value), (&Setting, &Value))| Task {
        kind: if matches!(setting.kind, Kind::Nodes) {
            TaskKind::Relays
        } else {
            TaskKind::Setting(setting.key)
        },
        what: setting.full_title().to_string(),
        old: if old.applies(setting) { setting.show(before) } else { String::new() },
        new: setting.show(after),
    };
    changed.map(task).collect()
}

/// Finds relays that the sheet has kept, although the ring's nodes have changed.
fn stale_relays([old, new]: [&Network; 2], [before, after]: [Station; 2]) -> Option<Task> {
    let ((setting, kept), (_, earlier)) = (after.expected_nodes()?, before.expected_nodes()?);
    let wanted = new.numbers();
    let what = msg!("work-not-on-sheet", setting = setting.title());
    task(TaskKind::Relays, what, [kept.to_string(), wanted.to_string()])
        .filter(|_| kept == earlier && old.numbers() != wanted)
}

fn sheet_tasks([(old_network, before), (new_network, after)]: [(&Network, &Node); 2]) -> Vec<Task> {
    let models = [before, after].map(|node| node.sheet.model().name().to_owned());
    if let Some(replaced) = task(TaskKind::Node, msg!("work-new-model"), models) {
        return vec![replaced];
    }
    let mut tasks =
        changed_settings([old_network.resolved(&before.sheet), new_network.resolved(&after.sheet)]);
    if let (Some(before), Some(after)) = (before.station(), after.station()) {
        let entries = [(old_network, before), (new_network, after)].map(|(network, station)| {
            let entries = station.device.derived_entries(station.sheet, &network.areas());
            entries.into_iter().map(|(title, text)| (title.to_string(), text)).collect()
        });
        tasks.extend(changed_entries(TaskKind::Refresh, entries));
        tasks.extend(stale_relays([old_network, new_network], [before, after]));
    }
    tasks
}

impl Sides<'_> {
    /// Gives the index in the new map of a node of the old one.
    fn successor(&self, old_plc: usize) -> Option<usize> {
        self.maps[1].index_of(*self.same.get(&self.maps[0].plcs[old_plc].id)?)
    }

    /// Adds the tasks that follow from the sheets, and gives the notes on them.
    fn of_sheets(&mut self) -> Vec<Msg> {
        let ([old, new], mut notes) = (self.projects, Vec::new());
        let named: HashSet<(usize, Block)> =
            self.maps[1].placed().map(|(_, placed)| (placed.sender, placed.block)).collect();
        let mut is_new = vec![true; self.tasks.len()];
        for (old_index, before) in self.maps[0].plcs.iter().enumerate() {
            let Some(index) = self.successor(old_index) else {
                notes.push(msg!("work-removed", node = before.sheet.title()));
                continue;
            };
            let after = &self.maps[1].plcs[index];
            is_new[index] = false;
            self.tasks[index] = old
                .node(before.id)
                .zip(new.node(after.id))
                .map(|pair| sheet_tasks(pair.into()))
                .unwrap_or_default();
            for area in
                Area::BOTH.into_iter().filter(|&area| !named.contains(&(index, Block::Area(area))))
            {
                let [from, to] = [before, after]
                    .map(|plc| plc.areas[area.index()].filter(|span| !span.is_empty()));
                if from.zip(to).is_some_and(|(from, to)| from.start != to.start) {
                    notes.push(msg!(
                        "work-unnamed-area",
                        node = after.sheet.title(),
                        area = area.number()
                    ));
                }
            }
        }
        for (index, plc) in self.maps[1].plcs.iter().enumerate().filter(|(index, _)| is_new[*index])
        {
            self.tasks[index].extend(task(
                TaskKind::Node,
                msg!("work-new-node"),
                [String::new(), plc.sheet.product()],
            ));
        }
        notes
    }

    /// Each end of a transfer has it in its program, unless it only serves its memory. Even then
    /// its program uses those registers.
    fn of_transfers(&mut self) {
        let mut entries: HashMap<usize, [Vec<(String, String)>; 2]> = HashMap::new();
        let labels: HashMap<Id, String> = self.maps[1]
            .transfers
            .iter()
            .map(|(transfer, _)| (transfer.id, transfer.label(&self.maps[1].names)))
            .collect();
        for (side, map) in self.maps.iter().enumerate() {
            for ((transfer, ends), carriage) in
                map.transfers.iter().zip(transfers::examine(self.projects[side], map))
            {
                let Ok(ends) = ends else { continue };
                let id = if side == 0 { self.same.get(&transfer.id) } else { Some(&transfer.id) };
                let label = id
                    .and_then(|id| labels.get(id).cloned())
                    .unwrap_or_else(|| transfer.label(&map.names));
                let [from, to] = [ends.sender, ends.receiver]
                    .map(|end| end.registers.map_or("–".to_owned(), |range| range.to_string()));
                for (end, own, is_sender) in
                    [(ends.sender, &from, true), (ends.receiver, &to, false)]
                {
                    let way = carriage
                        .way
                        .as_ref()
                        .map(|(way, _)| way)
                        .filter(|way| way.is_pushed == is_sender && !way.protocol.is_buffer());
                    let text = match way {
                        Some(way) => format!("{from} → {to}, {}", way.protocol.label()),
                        None if end.registers.is_none() => {
                            super::transfers::amount(ends.bits).to_string()
                        }
                        None => own.clone(),
                    };
                    let plc = map
                        .index_of(end.node)
                        .and_then(|plc| if side == 0 { self.successor(plc) } else { Some(plc) });
                    if let Some(plc) = plc {
                        entries.entry(plc).or_default()[side]
                            .push((t!("transfer-by-name", name = &label), text));
                    }
                }
            }
        }
        for (plc, entries) in entries {
            self.tasks[plc].extend(changed_entries(TaskKind::Transfer, entries));
        }
    }

    /// Gives each node that has a signal in its program, by its index in the new map, with the
    /// address that it uses.
    fn users(&self, side: usize, row: usize) -> Vec<(usize, String)> {
        let map = &self.maps[side];
        let (signal, Ok(placed)) = &map.signals[row] else { return Vec::new() };
        let address = |placed: Placed, plc: usize| {
            let own = &map.plcs[plc];
            // A node that was not named as a reader, and cannot see the signal, does not read it.
            let has_other_means =
                own.view.0.is_empty() || plc == placed.sender || !signal.readers.is_empty();
            let address = map
                .device(placed, plc)
                .or_else(|| map.address(placed).filter(|_| has_other_means))?;
            Some(if placed.offset.bit.is_some() {
                address
            } else {
                format!("{address} ({})", placed.format.name())
            })
        };
        let user = |plc: usize| {
            Some((if side == 0 { self.successor(plc)? } else { plc }, address(*placed, plc)?))
        };
        map.concerned(signal, *placed).into_iter().filter_map(user).collect()
    }

    /// Adds the tasks that follow from signals, and gives the new rows that have any.
    fn of_signals(&mut self) -> HashSet<usize> {
        let rows = self.maps.each_ref().map(|map| {
            map.signals.iter().map(|(signal, _)| signal.clone()).enumerate().collect::<Vec<_>>()
        });
        let mut changed = HashSet::new();
        for pair in paired_signals([&rows[0], &rows[1]], &self.same, |(_, signal)| signal) {
            let sides = match pair {
                Pair::Both(both) => both.map(Some),
                Pair::Only(item, what) => [0, 1].map(|side| (side == what.side()).then_some(item)),
            };
            // Somebody who only adds a watch list's row, or renames one, changes no PLC.
            let is_watched = (0..2).all(|side| {
                sides[side].is_none_or(|(row, _)| *row >= self.projects[side].interlocks.len())
            });
            if is_watched && sides.iter().any(Option::is_none) {
                continue;
            }
            let [old, new] = [0, 1]
                .map(|side| sides[side].map(|(row, _)| self.users(side, *row)).unwrap_or_default());
            let names = [0, 1]
                .map(|side| sides[side].map(|(_, signal)| signal.label(&self.maps[side].names)));
            let is_renamed = !is_watched
                && sides[0].zip(sides[1]).is_some_and(|((_, old), (_, new))| old.name != new.name);
            let name = names[1].as_ref().or(names[0].as_ref()).cloned().unwrap_or_default();
            let mut addresses: std::collections::BTreeMap<usize, [String; 2]> = Default::default();
            for (side, users) in [old, new].into_iter().enumerate() {
                users
                    .into_iter()
                    .for_each(|(plc, address)| addresses.entry(plc).or_default()[side] = address);
            }
            for (plc, [old, new]) in
                addresses.into_iter().filter(|(_, [old, new])| old != new || is_renamed)
            {
                let what = match &names[0] {
                    Some(earlier) if is_renamed => t!("work-renamed", old = earlier, new = &name),
                    _ => name.clone(),
                };
                self.tasks[plc].push(Task { kind: TaskKind::Signal, what, old, new });
                changed.extend(sides[1].map(|(row, _)| *row));
            }
        }
        changed
    }
}
