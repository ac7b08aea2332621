//! Simulated Ethernet networks.

mod closable;
mod device;
mod plan;
#[cfg(test)]
mod plc_tests;
mod ports;
mod running;
#[cfg(test)]
mod tests;

pub use device::TrafficTap;
pub use plan::LanPlan;
pub use running::Lan;

use super::Fault;

/// An Ethernet device can be given these faults.
pub const FAULTS: [Fault; 3] = [Fault::PowerOff, Fault::Stop, Fault::Alarm];
