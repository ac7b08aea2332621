//! The signals' past that a chart shows: that of the live rings, of a capture, or of a store.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use parking_lot::Mutex;

use crate::base::i18n::Msg;
use crate::base::time::Moment;
use crate::history::incident::Incident;
use crate::history::signals::Logs;
use crate::project::Id;
use crate::project::catalogue::Catalogue;

/// A frame reads at most about this many bytes of a log, so that the window never stalls.
pub const BYTES_A_FRAME: usize = 150_000;

#[derive(Clone)]
pub struct Timeline {
    pub logs: Arc<Mutex<Logs>>,
    pub catalogue: Arc<Catalogue>,
    /// An address with no source is one of this ring.
    pub ring: Option<Id>,
    pub incidents: Arc<Vec<Incident>>,
    pub origin: Origin,
    /// These say what the signals lack.
    pub remarks: Vec<Msg>,
}

#[derive(Clone, PartialEq)]
pub enum Origin {
    Live,
    Capture,
    /// The store has more at the `neighbours`, before and after these times.
    Store {
        folder: PathBuf,
        times: Range<Moment>,
        neighbours: [Option<Moment>; 2],
    },
}

impl Timeline {
    pub fn span(&self) -> Option<Range<Moment>> {
        match &self.origin {
            Origin::Store { times, .. } => Some(times.clone()),
            _ => self.logs.lock().span(),
        }
    }

    /// Gives a number that is the same for as long as it shows the same logs.
    pub fn identity(&self) -> usize {
        Arc::as_ptr(&self.logs).addr()
    }
}
