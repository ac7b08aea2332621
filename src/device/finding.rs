//! A mistake that a product's own rules find on its sheet.

use crate::base::i18n::Msg;
use crate::base::severity::Severity;

/// A mistake on one sheet.
pub struct SheetFinding {
    pub severity: Severity,
    pub rule: &'static str,
    pub setting: &'static str,
    /// The message has a `fix` part.
    pub message: Msg,
    /// The device itself would raise this error.
    pub code: Option<&'static str>,
}

impl SheetFinding {
    pub fn error(rule: &'static str, setting: &'static str, message: Msg) -> Self {
        Self { severity: Severity::Error, rule, setting, message, code: None }
    }

    pub fn warning(self) -> Self {
        Self { severity: Severity::Warning, ..self }
    }

    pub fn note(self) -> Self {
        Self { severity: Severity::Note, ..self }
    }

    pub fn code(self, code: &'static str) -> Self {
        Self { code: Some(code), ..self }
    }
}
