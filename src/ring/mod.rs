//! The FL-net node and the FL-net observer, as state machines. No sockets, no clock.

pub mod calls;
pub mod listening;
mod members;
pub mod node;
mod node_set;
pub mod observer;
pub mod rings;
mod wiring;

pub use node_set::NodeSet;
pub use wiring::{Mac, Vlan, Wire};

/// A time or a duration. Times count from whenever the caller likes.
pub type Micros = u64;

pub const MILLISECOND: Micros = 1000;
pub const SECOND: Micros = 1_000_000;

/// How many rounds running a node may be silent, skipped or late before it is out.
const STRIKES: u8 = 3;

/// Whether `node` lies strictly after `from` and before `to` on the way round.
/// From a node to itself is the whole way round.
fn passes_over(from: u8, to: u8, node: u8) -> bool {
    if from < to { from < node && node < to } else { node > from || node < to }
}
