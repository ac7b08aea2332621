//! Work that the UI thread must not wait for.

use std::sync::mpsc::{Receiver, channel};

use crate::base::i18n::Result;
use crate::base::supervision::{AtExit, Thread};

/// Work on a thread of its own. Keep it in an `Option` and poll [`Job::finished`], which never
/// blocks. Dropping it discards the result, but does not stop the work.
pub struct Job<T>(Receiver<Result<T>>);

impl<T: Send + 'static> Job<T> {
    /// Runs `work`, and wakes the window when it is done.
    pub fn spawn(
        ctx: &egui::Context,
        name: &'static str,
        at_exit: AtExit,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Self {
        let (sender, receiver) = channel();
        let ctx = ctx.clone();
        let deliver = move |outcome: Result<T>| {
            sender.send(outcome).ok();
            ctx.request_repaint();
        };
        let fail = deliver.clone();
        Thread::spawn(
            name,
            at_exit,
            move || deliver(Ok(work())),
            move |problem| fail(Err(problem)),
        );
        Self(receiver)
    }

    /// Gives the outcome and empties `slot`, once its job has ended.
    pub fn finished(slot: &mut Option<Self>) -> Option<Result<T>> {
        let outcome = slot.as_ref()?.0.try_recv().ok()?;
        *slot = None;
        Some(outcome)
    }
}
