//! Bytes to values and back. No I/O.

pub mod flnet;
