//! Identities that last as long as the program runs.

use std::sync::atomic::{AtomicU64, Ordering};

/// An identity that follows a node or a network through edits and undo. It is not saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Id(u64);

impl Id {
    pub fn fresh() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

impl Default for Id {
    fn default() -> Self {
        Self::fresh()
    }
}
