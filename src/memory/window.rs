//! Where a device's memory shows to a protocol that numbers memory in its own way.

use super::address::Bank;

/// The first `points` of a bank, as they lie in one of a protocol's address spaces from `start` on.
pub struct Window {
    /// This is the URL scheme of the protocol.
    pub protocol: &'static str,
    /// This is the protocol's own number for the address space.
    pub space: u32,
    pub start: u32,
    pub bank: &'static Bank,
    pub points: u32,
}
