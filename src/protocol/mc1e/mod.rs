//! Mitsubishi's MC protocol, in the A-compatible 1E frame.

pub mod codec;
pub mod copy_layout;
pub mod devices;
pub mod server;
