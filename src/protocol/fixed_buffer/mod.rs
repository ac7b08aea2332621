//! The ENET-L's fixed buffers.

pub mod codec;
pub mod console;
pub mod server;
