//! Mitsubishi's MC protocol, in the A-compatible 1E frame.

mod buffer_copy;
pub mod client;
pub mod codec;
pub mod commands;
pub mod copy_layout;
pub mod devices;
pub mod server;
