//! Panasonic's MEWTOCOL-COM, MEWTOCOL-DAT and MEWTOCOL7.

pub mod codec;
pub mod com_client;
pub mod dat_client;
pub mod devices;
pub mod errors;
pub mod frames;
pub mod server;
