//! Where a replay stands.

use crate::base::time::Moment;

/// Times count from the first packet.
#[derive(Clone, Copy, Debug, Default)]
pub struct Position {
    pub at: Moment,
    /// `None` until the file has been read to its end once.
    pub length: Option<Moment>,
    /// 0 is paused.
    pub speed: f64,
}
