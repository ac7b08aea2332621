//! The FL-net node and the FL-net observer, as state machines. They use no sockets and no clock.

pub mod calls;
pub mod listening;
mod members;
pub mod node;
mod node_set;
pub mod observer;
pub mod rings;
pub mod wire;
mod wiring;

pub use node_set::NodeSet;
pub use wiring::{Mac, Vlan, Wire};

/// A node is out once it has been silent, skipped or late for this many rounds in a row.
const STRIKES: u8 = 3;

/// Tells whether `node` lies strictly after `from` and before `to` on the way round. The way from a
/// node to itself is the whole way round.
fn passes_over(from: u8, to: u8, node: u8) -> bool {
    if from < to { from < node && node < to } else { node > from || node < to }
}
