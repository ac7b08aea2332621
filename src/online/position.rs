//! Where a replay stands.

use crate::base::time::Moment;

/// A replay's place and speed. Its times count from the first packet.
#[derive(Clone, Copy, Debug, Default)]
pub struct Position {
    pub at: Moment,
    /// This is `None` until the file has been read to its end once.
    pub length: Option<Moment>,
    /// A speed of 0 means that the replay is paused.
    pub speed: f64,
}
