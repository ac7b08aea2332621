//! What a capture on an adapter gives, on every system.

use std::time::Instant;

use crate::base::i18n::Msg;
use crate::base::text::comma;

/// One Ethernet frame from the adapter.
pub(super) struct Captured<'a> {
    pub(super) bytes: &'a [u8],
    /// The system received the frame at this time, if it says so.
    pub(super) stamp: Option<Instant>,
    /// The system dropped this many frames since the one before.
    pub(super) dropped_before: u64,
}

pub(super) fn no_such_adapter(name: &str, known: &[String]) -> Msg {
    msg!("tap-no-adapter", name = crate::base::text::excerpt(name), known = known.join(comma()))
}
