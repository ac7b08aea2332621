//! The verification of one node, from its start to its outcome.

use std::sync::Arc;

use crate::base::i18n::Msg;
use crate::device::verification::Verification;
use crate::online::device::Pending;

pub enum Check {
    Running(Pending<Verification>),
    Done(Arc<Verification>),
    Failed(Msg),
}

impl Check {
    pub fn is_running(&self) -> bool {
        matches!(self, Self::Running(_))
    }

    /// Takes up the outcome if it has come, and tells whether it is still awaited.
    pub fn advance(&mut self) -> bool {
        let Self::Running(pending) = self else { return false };
        match pending.take() {
            None => return true,
            Some(Ok(found)) => *self = Self::Done(found.into()),
            Some(Err(error)) => *self = Self::Failed(error.message()),
        }
        false
    }
}
