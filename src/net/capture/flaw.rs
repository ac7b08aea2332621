//! Something in a capture file that could not be read.

use crate::base::i18n::Msg;

/// Something in a capture that could not be read.
#[derive(Clone, Debug, PartialEq)]
pub struct Flaw {
    pub text: Msg,
    /// This is set if the part that was not read may hold a fault.
    pub hides_packets: bool,
}

impl Flaw {
    pub(super) fn harmless(text: Msg) -> Self {
        Self { text, hides_packets: false }
    }

    pub(super) fn hiding_packets(text: Msg) -> Self {
        Self { text, hides_packets: true }
    }
}
