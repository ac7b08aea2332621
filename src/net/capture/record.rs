//! What both file formats say of a packet, and of the interface that it came on.

use std::ops::Range;

use crate::base::time::Moment;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Interface {
    pub link: u16,
    pub name: Option<String>,
}

/// One packet, as a format's reader finds it.
#[derive(Clone, Debug)]
pub struct Record {
    /// The time counts from 1970.
    pub time: Option<Moment>,
    pub interface: usize,
    /// The packet lies here in the input's buffer.
    pub bytes: Range<usize>,
    pub dropped_before: u64,
}
