//! The lock that stands between the user and every change to a device.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use parking_lot::Mutex;

use super::error::{RequestError, RequestResult};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum State {
    #[default]
    Closed,
    ClosedByBreak,
    OpenUntilBreak,
    Open,
}

/// One device's lock, which its clones share. It starts closed.
///
/// A connection checks it just before a change is sent, and closes it on a break, since whatever
/// answers after a break may be another device.
#[derive(Clone, Default)]
pub struct WriteLock {
    state: Arc<Mutex<State>>,
    breaks: Arc<AtomicU64>,
}

impl WriteLock {
    /// Opens it until the connection breaks.
    pub fn open(&self) {
        *self.state.lock() = State::OpenUntilBreak;
    }

    /// Opens it for a caller who has agreed to a change of whatever answers at an address, as
    /// `--yes` does.
    pub fn open_across_breaks(&self) {
        *self.state.lock() = State::Open;
    }

    pub fn close(&self) {
        *self.state.lock() = State::Closed;
    }

    pub fn note_break(&self) {
        let mut state = self.state.lock();
        if *state != State::Open {
            self.breaks.fetch_add(1, Ordering::Relaxed);
        }
        if *state == State::OpenUntilBreak {
            *state = State::ClosedByBreak;
        }
    }

    /// Counts the breaks, but for those that it was opened across.
    pub fn breaks(&self) -> u64 {
        self.breaks.load(Ordering::Relaxed)
    }

    /// Tells whether another clone of it still exists.
    pub fn is_shared(&self) -> bool {
        Arc::strong_count(&self.state) > 1
    }

    pub fn check(&self) -> RequestResult<()> {
        match *self.state.lock() {
            State::Open | State::OpenUntilBreak => Ok(()),
            State::Closed => Err(RequestError::Locked { by_break: false }),
            State::ClosedByBreak => Err(RequestError::Locked { by_break: true }),
        }
    }
}
