//! How a command ends.

use crate::base::i18n::Msg;

/// Why a command does not end with status 0.
pub enum Failure {
    /// The command worked, and its answer is bad news. The exit status is 1.
    BadNews(Option<Msg>),
    /// The call or its input is unusable. The exit status is 2.
    Unusable(Msg),
}

impl From<Msg> for Failure {
    fn from(problem: Msg) -> Self {
        Self::Unusable(problem)
    }
}

pub(super) type Outcome = Result<(), Failure>;
