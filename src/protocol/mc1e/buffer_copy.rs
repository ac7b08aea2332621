//! Judges whether the ladder's copy of an ENET-L's buffer memory is alive.

use std::time::Duration;

use tokio::time::Instant;

/// The ladder copies once a second, so a reading serves about that long.
const COPY_LASTS: Duration = Duration::from_millis(900);
/// A copy whose counter stands still for this long has stopped.
pub const COPY_STOPPED: Duration = Duration::from_secs(3);

/// The latest reading of the copy.
pub struct BufferCopy {
    /// These are the copy's words from its counter on, as far as they have been needed.
    pub words: Vec<u16>,
    read_at: Instant,
    /// The counter was last seen to have moved at this time.
    moved_at: Option<Instant>,
}

impl BufferCopy {
    pub fn after(earlier: Option<Self>, words: Vec<u16>) -> Self {
        let now = Instant::now();
        let moved_at = earlier.and_then(|earlier| {
            if earlier.words[0] == words[0] { earlier.moved_at } else { Some(now) }
        });
        Self { words, read_at: now, moved_at }
    }

    /// Tells whether it is recent enough to compare a new reading's counter with.
    pub fn is_recent(&self) -> bool {
        self.read_at.elapsed() < 2 * COPY_STOPPED
    }

    /// Tells whether it can stand in for a new reading of so many words.
    pub fn serves(&self, words: u32) -> bool {
        self.read_at.elapsed() < COPY_LASTS && self.words.len() >= words as usize
    }

    pub fn is_alive(&self) -> bool {
        self.moved_at.is_some_and(|time| time.elapsed() < COPY_STOPPED)
    }
}
