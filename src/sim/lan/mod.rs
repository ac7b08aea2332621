//! Simulated Ethernet devices, as state machines. `live::lan` gives them their sockets.

mod enet;
mod enet_buffer;
mod fx_cpu;
mod master;
mod mewtocol;
mod modbus;
mod plan;
mod plc;
#[cfg(test)]
mod plc_tests;
#[cfg(test)]
mod tests;
mod words;

use std::net::SocketAddrV4;

use super::{Fault, Faults};
use crate::base::time::Micros;

pub use plan::{DeviceSpec, LanPlan};

/// Those that an Ethernet device can be given.
pub const FAULTS: [Fault; 3] = [Fault::PowerOff, Fault::Stop, Fault::Alarm];

pub enum Event<'a> {
    /// With the partner, as the design would address it.
    Opened(SocketAddrV4),
    OpenFailed,
    Closed,
    Data(&'a [u8]),
}

/// A connection is named by its index among the device's endpoints.
pub trait Machine: Send {
    /// Whether the connection is to be open, or waiting to be.
    fn wants(&self, connection: usize) -> bool;

    fn handle(&mut self, now: Micros, connection: usize, event: Event);

    /// Lets time pass. To be called every few tens of milliseconds.
    fn tick(&mut self, now: Micros);

    fn poll_transmit(&mut self) -> Option<(usize, Vec<u8>)>;

    fn set_faults(&mut self, faults: Faults);
}

impl DeviceSpec {
    /// Just switched on.
    pub fn machine(&self) -> Box<dyn Machine> {
        match self.sheet.model().memory().is_some_and(|map| map.windows().is_empty()) {
            true => Box::new(enet::Enet::new(self)),
            false => Box::new(plc::Plc::new(self)),
        }
    }
}
