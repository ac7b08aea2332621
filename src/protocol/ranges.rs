//! Ranges of memory against what a protocol can express.

use crate::base::i18n::Msg;
use crate::memory::{Address, AddressRange};

/// Says that a protocol has no way to name this kind of memory.
pub fn beyond_protocol(protocol: Msg, range: AddressRange) -> Msg {
    msg!("beyond-protocol", protocol = protocol, address = range.to_string())
}

/// Says that `range` goes past the `last` address that a protocol can express.
pub fn past_protocol(protocol: Msg, range: AddressRange, last: Address) -> Msg {
    msg!("past-protocol", protocol = protocol, address = range.to_string(), last = last.to_string())
}
