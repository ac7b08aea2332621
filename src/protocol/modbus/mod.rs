//! Modbus TCP.

pub mod codec;
pub mod exceptions;
pub mod map;
pub mod server;
