//! Panasonic's MEWTOCOL-COM, MEWTOCOL-DAT and MEWTOCOL7.

pub mod codec;
pub mod devices;
pub mod errors;
pub mod server;
