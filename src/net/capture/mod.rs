//! Capture files: pcap and pcapng in, pcapng out.

mod link;
mod read;
#[cfg(test)]
mod tests;
mod write;

#[cfg(unix)]
pub use link::unwrap;
pub use link::{Content, Segment};
pub use read::CaptureReader;
pub use write::CaptureWriter;

pub const EXTENSIONS: &[&str] = &["pcapng", "pcap", "cap"];
