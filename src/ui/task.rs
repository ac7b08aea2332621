//! Work that the UI thread must not wait for.

use std::sync::mpsc::{Receiver, TryRecvError, channel};

use crate::base::i18n::{Lang, Result};

/// Dropping it discards the result.
pub struct Task<T>(Receiver<T>);

impl<T: Send + 'static> Task<T> {
    /// Runs `work` on a thread of its own, in this thread's language, and wakes the window when it is done.
    pub fn spawn(ctx: &egui::Context, work: impl FnOnce() -> T + Send + 'static) -> Self {
        let (sender, receiver) = channel();
        let (ctx, lang) = (ctx.clone(), Lang::current());
        std::thread::spawn(move || {
            sender.send(lang.scope(work)).ok();
            ctx.request_repaint();
        });
        Self(receiver)
    }

    /// Empties `slot` once its task has ended.
    pub fn finished(slot: &mut Option<Self>) -> Option<Result<T>> {
        let outcome = match slot.as_ref()?.0.try_recv() {
            Ok(result) => Ok(result),
            Err(TryRecvError::Empty) => return None,
            Err(TryRecvError::Disconnected) => Err(msg!("task-failed")),
        };
        *slot = None;
        Some(outcome)
    }
}
