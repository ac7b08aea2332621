//! Bytes to values and back, one module for each protocol. No I/O.

pub mod code;
pub mod fixed_buffer;
pub mod flnet;
pub mod mc1e;
pub mod mewtocol;
pub mod modbus;
