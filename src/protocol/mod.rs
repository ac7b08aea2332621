//! The Ethernet protocols.

pub mod fixed_buffer;
pub mod mc1e;
pub mod melsec;
pub mod mewtocol;
pub mod modbus;
pub mod parse_error;
pub mod ranges;
pub mod server;
