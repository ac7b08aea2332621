//! How long a command runs: until its time is up, or until Ctrl+C.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

const POLL: Duration = Duration::from_millis(20);
/// A long sleep is broken this often to notice Ctrl+C. Each waking costs processor time.
const LONGEST_SLEEP: Duration = Duration::from_millis(125);

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Tells whether Ctrl-C has come since the first [`Limit`] was made.
pub fn is_interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

/// Ends a running command at `--seconds` or Ctrl-C.
pub struct Limit {
    began: Instant,
    seconds: Option<Duration>,
}

impl Limit {
    pub fn new(seconds: Option<Duration>) -> Self {
        // Without a handler Ctrl-C still ends the program, only not as tidily.
        ctrlc::set_handler(|| INTERRUPTED.store(true, Ordering::Relaxed)).ok();
        Self { began: Instant::now(), seconds }
    }

    /// Sleeps until `due`, and tells whether to go on.
    pub fn wait_until(&self, due: Instant) -> bool {
        loop {
            let (left, goes_on) =
                (due.saturating_duration_since(Instant::now()), self.goes_on(Duration::ZERO));
            if left.is_zero() || !goes_on {
                return goes_on;
            }
            let until_end =
                self.seconds.map_or(left, |all| all.saturating_sub(self.began.elapsed()));
            std::thread::sleep(left.min(until_end).min(LONGEST_SLEEP));
        }
    }

    /// Sleeps a moment, and tells whether to go on. The time limit is at least `at_least`.
    pub fn wait(&self, at_least: Duration) -> bool {
        std::thread::sleep(POLL);
        self.goes_on(at_least)
    }

    fn goes_on(&self, at_least: Duration) -> bool {
        !is_interrupted()
            && self.seconds.is_none_or(|seconds| self.began.elapsed() < seconds.max(at_least))
    }
}
