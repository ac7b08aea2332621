//! Time for the protocol logic, which is given the time and reads no clock.

/// A time or a duration. Times count from whenever the caller likes.
pub type Micros = u64;

pub const MILLISECOND: Micros = 1000;

pub const SECOND: Micros = 1_000_000;
