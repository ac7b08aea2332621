//! The FL-net node and the FL-net observer, as state machines. No sockets, no clock.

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

/// How many rounds running a node may be silent, skipped or late before it is out.
const STRIKES: u8 = 3;

/// Whether `node` lies strictly after `from` and before `to` on the way round.
/// From a node to itself is the whole way round.
fn passes_over(from: u8, to: u8, node: u8) -> bool {
    if from < to { from < node && node < to } else { node > from || node < to }
}
