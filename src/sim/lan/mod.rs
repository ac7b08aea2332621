//! Simulated Ethernet networks.

mod plan;
#[cfg(test)]
mod plc_tests;
#[cfg(test)]
mod tests;

pub use plan::{DeviceSpec, LanPlan};

use super::Fault;

/// An Ethernet device can be given these faults.
pub const FAULTS: [Fault; 3] = [Fault::PowerOff, Fault::Stop, Fault::Alarm];
