//! What a capture on an adapter gives, on every system.

use std::time::Instant;

use crate::base::i18n::Msg;

/// One Ethernet frame from the adapter.
pub(super) struct Captured<'a> {
    pub(super) bytes: &'a [u8],
    /// When the system received it, if it says.
    pub(super) stamp: Option<Instant>,
    /// How many the system threw away since the one before.
    pub(super) dropped_before: u64,
}

pub(super) fn no_such_adapter(name: &str, known: &[String]) -> Msg {
    msg!("tap-no-adapter", name = crate::base::text::excerpt(name), known = known.join(", "))
}
