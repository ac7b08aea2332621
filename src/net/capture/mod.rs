//! Capture files: pcap and pcapng in, pcapng out.

mod link;
mod read;
#[cfg(test)]
mod tests;
mod write;

pub use link::Content;
#[cfg(unix)]
pub use link::unwrap;
pub use read::CaptureReader;
pub use write::CaptureWriter;

pub const EXTENSIONS: &[&str] = &["pcapng", "pcap", "cap"];
