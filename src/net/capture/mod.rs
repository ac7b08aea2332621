//! Capture files: pcap and pcapng in, pcapng out.
//!
//! The readers are our own, because the crates that were tried refuse or skip parts of files that
//! Wireshark reads.

mod file;
mod flaw;
mod input;
mod link;
mod pcap;
mod pcapng;
mod read;
mod record;
mod ring_buffer;
#[cfg(test)]
mod tests;
mod write;

pub use flaw::Flaw;
pub use link::{Content, Decapsulated, Segment, Tcp, Unrelated, decapsulate, link_type};
pub use read::{CaptureReader, Packet};
pub use ring_buffer::ring_buffer_set;
pub use write::{CaptureWriter, Recorded};

pub const EXTENSIONS: &[&str] = &["pcapng", "pcap", "cap", "gz"];
