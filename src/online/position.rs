//! Where a replay stands.

use crate::base::time::Micros;

/// Times count from the first packet.
#[derive(Clone, Copy, Debug, Default)]
pub struct Position {
    pub at: Micros,
    /// `None` until the file has been read to its end once.
    pub length: Option<Micros>,
    /// 0 is paused.
    pub speed: f64,
}
