//! Makes room for a node in the middle of a ring's numbers.

use super::{Edit, Id, Node, Project};
use crate::base::i18n::Result;
use crate::device::flnet::NODE;
use crate::flnet::NodeSet;
use crate::flnet::wire::FIRST_MAINTENANCE_NODE;

impl Project {
    /// Only the nodes up to the next free number move, as each must be set anew on the machine.
    /// Every list of expected nodes follows, and gets the new node.
    pub(super) fn insert_node(&mut self, network: Id, node: Node) -> Result<()> {
        let (Some(ring), Some(number)) =
            (self.network(network), node.station().and_then(|station| station.number))
        else {
            return Ok(());
        };
        let used = ring.numbers();
        let free = (number..FIRST_MAINTENANCE_NODE).find(|&number| !used.contains(number));
        let moving = number..free.ok_or_else(|| msg!("insert-no-number", number = number))?;
        let renumbered = |old: u8| old + u8::from(moving.contains(&old));
        let mut edits = Vec::new();
        for (id, station) in ring.stations() {
            edits.extend(
                station
                    .number
                    .filter(|old| moving.contains(old))
                    .map(|old| Edit::set(id, NODE.key, old + 1)),
            );
            if let Some((setting, expected)) = station.expected_nodes() {
                let expected: NodeSet = expected.iter().map(renumbered).chain([number]).collect();
                edits.push(Edit::set(id, setting.key, expected));
            }
        }
        let all: NodeSet = used.iter().map(renumbered).chain([number]).collect();
        let sheet = super::expecting((*node.sheet).clone(), all).into();
        let add =
            [Edit::AddNode { network, node: Node { sheet, ..node } }, Edit::SortNodes(network)];
        edits.into_iter().chain(add).try_for_each(|edit| self.apply(edit))
    }
}
