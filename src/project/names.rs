//! How signals and transfers refer to nodes: by identity in memory, and by name in files and tables.

use std::collections::HashMap;

use super::{Id, Project};
use crate::base::text::narrow;

/// A node or a transfer, which is followed when its name changes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Reference {
    Known(Id),
    /// Nothing had this name when it was typed, or what had it has been removed.
    Named(String),
}

impl Default for Reference {
    fn default() -> Self {
        Self::Named(String::new())
    }
}

impl Reference {
    pub fn of(found: Option<Id>, typed: &str) -> Self {
        found.map_or_else(|| Self::Named(typed.trim().to_owned()), Self::Known)
    }

    pub fn is_blank(&self) -> bool {
        *self == Self::default()
    }
}

/// Names in a list are parted by one of these.
pub const SEPARATORS: [char; 5] = [';', '；', ',', '，', '、'];

struct Entry {
    network: Id,
    is_ring: bool,
    /// No other node answers to this text.
    shown: String,
}

/// An index of a project's nodes and transfers. Make it anew after an edit.
pub struct Names {
    nodes: HashMap<Id, Entry>,
    by_name: HashMap<String, Vec<Id>>,
    by_number: HashMap<String, Vec<Id>>,
    /// These are each transfer's id, sender and name, in the project's order.
    transfers: Vec<(Id, Option<Id>, String)>,
}

fn folded(name: &str) -> String {
    narrow(name).to_ascii_uppercase()
}

fn only(mut found: impl Iterator<Item = Id>) -> Option<Id> {
    found.next().filter(|_| found.next().is_none())
}

impl Names {
    pub fn of(project: &Project) -> Self {
        let (mut by_name, mut by_number) =
            (HashMap::<_, Vec<Id>>::new(), HashMap::<_, Vec<Id>>::new());
        let mut all = Vec::new();
        for (index, network) in (1..).zip(&project.networks) {
            for (place, node) in (1..).zip(&network.nodes) {
                let label = node.sheet.label();
                let names = [
                    label.clone(),
                    format!("{}/{label}", network.name.trim()),
                    format!("@{index}.{place}"),
                ];
                for name in names.iter().filter(|name| !name.starts_with('@')).chain(names.last()) {
                    by_name.entry(folded(name)).or_default().push(node.id);
                }
                if let Some(number) = node.station().and_then(|station| station.number) {
                    by_number.entry(number.to_string()).or_default().push(node.id);
                }
                all.push((network, node.id, names));
            }
        }
        let entries = all.into_iter().map(|(network, id, [label, qualified, position])| {
            let leads_back = |name: &String| {
                !name.is_empty()
                    && !name.contains(SEPARATORS)
                    && !name.contains('\n')
                    && by_name.get(&folded(name)).is_some_and(|ids| *ids == [id])
            };
            let shown = [label, qualified].into_iter().find(leads_back).unwrap_or(position);
            (id, Entry { network: network.id, is_ring: network.is_ring(), shown })
        });
        let mut names =
            Self { nodes: entries.collect(), by_name, by_number, transfers: Vec::new() };
        names.transfers = project
            .transfers
            .iter()
            .map(|transfer| {
                (transfer.id, names.node(&transfer.sender), transfer.name.trim().to_owned())
            })
            .collect();
        names
    }

    fn called(&self, name: &str) -> impl Iterator<Item = Id> + Clone {
        let found = self.by_name.get(&folded(name)).filter(|_| !name.trim().is_empty());
        found.into_iter().flatten().copied()
    }

    /// Gives the node that a reference stands for now.
    pub fn node(&self, reference: &Reference) -> Option<Id> {
        match reference {
            Reference::Known(id) => Some(*id).filter(|id| self.nodes.contains_key(id)),
            Reference::Named(name) => only(self.called(name)),
        }
    }

    /// Reads a typed name or node number. Of several nodes that have it, it takes the one that
    /// `is_likely`.
    pub fn typed(&self, typed: &str, is_likely: impl Fn(Id) -> bool) -> Reference {
        let mut found: Vec<Id> = self.called(typed).collect();
        if found.is_empty() {
            found.extend(
                self.by_number
                    .get(narrow(typed).trim_start_matches(['#', '0']))
                    .into_iter()
                    .flatten(),
            );
        }
        let all = found.iter().copied();
        Reference::of(only(all.clone()).or_else(|| only(all.filter(|&id| is_likely(id)))), typed)
    }

    pub fn network_of(&self, node: Id) -> Option<Id> {
        Some(self.nodes.get(&node)?.network)
    }

    pub fn is_on_ring(&self, node: Id) -> bool {
        self.nodes.get(&node).is_some_and(|entry| entry.is_ring)
    }

    /// Gives the transfer of `sender` that a reference stands for now.
    pub fn transfer(&self, reference: &Reference, sender: Option<Id>) -> Option<Id> {
        let own = self
            .transfers
            .iter()
            .enumerate()
            .filter(|(_, (_, from, _))| sender.is_some() && *from == sender);
        let meant = own.filter(|(index, (id, _, name))| match reference {
            Reference::Known(known) => known == id,
            Reference::Named(typed) if typed.starts_with('@') => {
                *typed == format!("@{}", index + 1)
            }
            Reference::Named(typed) => !typed.is_empty() && folded(typed) == folded(name),
        });
        only(meant.map(|(_, (id, ..))| *id))
    }

    pub fn transfers_of(&self, sender: Id) -> impl Iterator<Item = Id> {
        self.transfers.iter().filter(move |(_, from, _)| *from == Some(sender)).map(|(id, ..)| *id)
    }

    /// Gives the text that leads back to a reference: a name, or else a position such as `@2.5`.
    pub fn show(&self, reference: &Reference) -> String {
        let id = match reference {
            Reference::Named(name) => return name.clone(),
            Reference::Known(id) => id,
        };
        if let Some(entry) = self.nodes.get(id) {
            return entry.shown.clone();
        }
        let Some(index) = self.transfers.iter().position(|(transfer, ..)| transfer == id) else {
            return String::new();
        };
        let (_, sender, name) = &self.transfers[index];
        let leads_back = self.transfer(&Reference::Named(name.clone()), *sender) == Some(*id);
        if leads_back || sender.is_none() { name.clone() } else { format!("@{}", index + 1) }
    }

    /// Gives what is left of a reference to something that is being removed. A position or a node
    /// number would soon be another's, so it is put into brackets.
    pub(super) fn farewell(&self, going: Id) -> Reference {
        let name = self.show(&Reference::Known(going));
        Reference::Named(if name.starts_with(['@', '#']) || name.contains("/#") {
            format!("({name})")
        } else {
            name
        })
    }
}
