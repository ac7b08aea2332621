//! The Ethernet protocols.

pub mod answer;
pub mod client;
pub mod error;
pub mod exchange;
pub mod fixed_buffer;
pub mod mc1e;
pub mod melsec;
pub mod mewtocol;
pub mod modbus;
pub mod parse_error;
pub mod ranges;
pub mod server;
pub mod write_lock;
