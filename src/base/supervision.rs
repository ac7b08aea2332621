//! Threads and tasks that have a name, and whose failure is told to their owner.
//!
//! All background work starts here. It runs in the language of the thread that started it.

use std::cell::{Cell, RefCell};
use std::future::poll_fn;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::pin;
use std::sync::Arc;
use std::task::Poll;
use std::time::Duration;

use parking_lot::{Condvar, Mutex};

use super::i18n::{Lang, Msg};
use super::runtime;

/// Whether the program waits for a thread when it ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AtExit {
    /// The thread may be writing a file, or taking leave of a ring.
    Await,
    /// The thread may be waiting for something that never comes, such as the user.
    Abandon,
}

/// A count of the running threads and tasks that one front end has started, directly or not, and
/// will wait for.
#[derive(Default)]
struct Workload {
    running: Mutex<usize>,
    has_shrunk: Condvar,
}

thread_local!(static WORKLOAD: RefCell<Arc<Workload>> = Default::default());

/// A guard that counts as one in a workload for as long as it lives.
struct Share(Arc<Workload>);

impl Share {
    fn take() -> Self {
        let workload = WORKLOAD.with_borrow(Arc::clone);
        *workload.running.lock() += 1;
        Self(workload)
    }
}

impl Drop for Share {
    fn drop(&mut self) {
        *self.0.running.lock() -= 1;
        self.0.has_shrunk.notify_all();
    }
}

/// Waits for the background work that this thread has started, once its owners have been dropped.
///
/// Tells whether all of it ended within `limit`.
pub fn await_background_work(limit: Duration) -> bool {
    let workload = WORKLOAD.with_borrow(Arc::clone);
    let mut running = workload.running.lock();
    workload.has_shrunk.wait_while_for(&mut running, |running| *running > 0, limit);
    if *running > 0 {
        tracing::warn!(count = *running, "background work was cut off");
    }
    *running == 0
}

thread_local!(static MAY_WAIT: Cell<bool> = const { Cell::new(true) });

/// Runs work that must not wait for another thread or for the system, such as drawing the window.
pub fn never_waiting(work: impl FnOnce()) {
    let before = MAY_WAIT.replace(false);
    work();
    MAY_WAIT.set(before);
}

/// Marks a call that may take long. Inside [`never_waiting`] it panics in a debug build, and so in
/// every test of the window.
#[track_caller]
pub fn about_to_wait() {
    debug_assert!(MAY_WAIT.get(), "the window's thread must not wait");
}

fn failure(name: &str) -> Msg {
    tracing::error!(name, "background work has failed");
    msg!("work-failed", name = name)
}

/// Reports a failure when it is dropped, unless the work has ended well by then.
struct Watchdog<F: FnOnce(Msg)> {
    name: &'static str,
    on_failure: Option<F>,
}

impl<F: FnOnce(Msg)> Drop for Watchdog<F> {
    fn drop(&mut self) {
        if let Some(on_failure) = self.on_failure.take() {
            on_failure(failure(self.name));
        }
    }
}

/// A supervised thread. It runs on when this is dropped.
pub struct Thread(Option<std::thread::JoinHandle<()>>);

impl Thread {
    /// Calls `on_failure` if `work` panics, or if the system cannot start the thread.
    pub fn spawn(
        name: &'static str,
        at_exit: AtExit,
        work: impl FnOnce() + Send + 'static,
        on_failure: impl FnOnce(Msg) + Send + 'static,
    ) -> Self {
        let (lang, workload) = (Lang::current(), WORKLOAD.with_borrow(Arc::clone));
        let share = (at_exit == AtExit::Await).then(Share::take);
        let watchdog = Watchdog { name, on_failure: Some(on_failure) };
        let run = move || {
            // The share is dropped last, so that a failure has been told by the time that the
            // program ends.
            let (_share, mut watchdog) = (share, watchdog);
            lang.activate();
            WORKLOAD.set(workload);
            work();
            watchdog.on_failure = None;
        };
        #[allow(clippy::disallowed_methods, reason = "this is where threads get their supervision")]
        Self(std::thread::Builder::new().name(name.to_owned()).spawn(run).ok())
    }

    pub fn is_finished(&self) -> bool {
        self.0.as_ref().is_none_or(|thread| thread.is_finished())
    }

    pub fn join(self) {
        about_to_wait();
        // A panic has been told to the owner already.
        self.0.map(std::thread::JoinHandle::join);
    }
}

/// A supervised task on the shared runtime. It is cancelled when this is dropped.
pub struct Task(tokio::task::AbortHandle);

impl Task {
    /// Calls `on_failure` if `work` panics.
    pub fn spawn(
        name: &'static str,
        work: impl Future<Output = ()> + Send + 'static,
        on_failure: impl FnOnce(Msg) + Send + 'static,
    ) -> Self {
        let (lang, share) = (Lang::current(), Share::take());
        let supervised = async move {
            let _share = share;
            let mut work = pin!(work);
            let has_panicked = poll_fn(|context| {
                match lang.scope(|| catch_unwind(AssertUnwindSafe(|| work.as_mut().poll(context))))
                {
                    Ok(poll) => poll.map(|()| false),
                    Err(_) => Poll::Ready(true),
                }
            });
            if has_panicked.await {
                on_failure(failure(name));
            }
        };
        Self(runtime::shared().spawn(supervised).abort_handle())
    }
}

impl Drop for Task {
    fn drop(&mut self) {
        self.0.abort();
    }
}

/// Runs work that blocks, such as a write to a file, without holding up other tasks. Its panic
/// becomes the caller's.
pub async fn blocking<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> T {
    let lang = Lang::current();
    match runtime::shared().spawn_blocking(move || lang.scope(work)).await {
        Ok(result) => result,
        Err(error) => std::panic::resume_unwind(error.into_panic()),
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc::channel;

    use super::*;

    const LONG: Duration = Duration::from_secs(60);

    #[test]
    fn a_panic_in_a_thread_or_a_task_is_told_by_name_and_a_good_end_is_not() {
        let (sender, told) = channel();
        let tell = || {
            let sender = sender.clone();
            move |problem: Msg| sender.send(problem.to_string()).unwrap()
        };
        Thread::spawn("sound", AtExit::Await, || {}, tell()).join();
        drop(Task::spawn("cancelled", std::future::pending(), tell()));
        Thread::spawn("first", AtExit::Await, || panic!("on purpose"), tell()).join();
        let _task = Task::spawn("second", async { panic!("on purpose") }, tell());
        assert!(await_background_work(LONG));
        let told: Vec<String> = told.try_iter().collect();
        assert!(
            told.len() == 2 && told[0].contains("first") && told[1].contains("second"),
            "{told:?}"
        );
    }

    #[test]
    fn the_end_waits_for_work_that_other_work_has_started() {
        let ((release, released), (never, abandoned)) = (channel::<()>(), channel::<()>());
        Thread::spawn("dialog", AtExit::Abandon, move || _ = abandoned.recv(), drop);
        let start_inner =
            move || drop(Thread::spawn("inner", AtExit::Await, move || _ = released.recv(), drop));
        Thread::spawn("outer", AtExit::Await, start_inner, drop).join();
        assert!(!await_background_work(Duration::ZERO));
        drop(release);
        assert!(await_background_work(LONG));
        drop(never);
    }
}
