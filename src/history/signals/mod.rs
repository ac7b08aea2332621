//! Signals in time. A [`Log`] keeps every change of one source compactly, in memory and in the
//! store alike, and [`Lanes`] read the wanted signals out of it.

pub mod before;
pub mod capture;
pub mod export;
mod lane;
mod lanes;
mod log;
mod memory;
mod record;
#[cfg(test)]
mod tests;
pub mod triggers;

pub use lane::{Lane, Shape, Stretch, tick_step};
pub use lanes::Lanes;
pub use log::{Log, Logs, Piece};
