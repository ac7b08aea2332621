//! The tokio runtimes, on which all Ethernet I/O runs.

use std::sync::LazyLock;

use tokio::runtime::{Builder, Runtime};

/// Tasks only wait for sockets and timers, so two threads carry hundreds of devices.
const WORKERS: usize = 2;
/// These threads look up host names, ping, and append to the write log.
const MOST_BLOCKING_THREADS: usize = 8;

/// Gives the runtime that runs every background task. It starts when it is first needed.
pub fn shared() -> &'static Runtime {
    static SHARED: LazyLock<Runtime> = LazyLock::new(|| {
        let mut builder = Builder::new_multi_thread();
        builder
            .worker_threads(WORKERS)
            .max_blocking_threads(MOST_BLOCKING_THREADS)
            .thread_name("ethernet");
        builder.enable_all().build().expect("the system can start two threads")
    });
    &SHARED
}

/// Runs a future to its end on the calling thread, which must not be the window's or a task's.
///
/// The thread has a runtime of its own, as waking another thread for each reply would halve the
/// rate of requests.
pub fn block_on<T>(work: impl Future<Output = T>) -> T {
    thread_local! {
        static OWN: Runtime = Builder::new_current_thread().enable_all().build().expect(
            "the system can poll sockets"
        );
    }
    OWN.with(|runtime| runtime.block_on(work))
}
