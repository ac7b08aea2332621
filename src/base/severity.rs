//! How bad a finding or an event is.

use super::i18n::Msg;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
    Note,
}

impl Severity {
    /// For JSON.
    pub fn name(self) -> &'static str {
        ["error", "warning", "note"][self as usize]
    }

    pub fn label(self) -> Msg {
        msg!(["severity-error", "severity-warning", "severity-note"][self as usize])
    }
}
