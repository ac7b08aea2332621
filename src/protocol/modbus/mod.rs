//! Modbus TCP.

pub mod client;
pub mod codec;
pub mod exceptions;
pub mod map;
pub mod server;
