//! A watch list and its rows, as they are stored.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Id;
use super::names::Reference;
use crate::base::i18n::Result;
use crate::device::common_memory::Spot;

pub const MAX_LISTS: usize = 100;

pub const MAX_SIGNALS: usize = 10_000;

pub const PERIODS_MS: std::ops::RangeInclusive<u32> = 20..=3_600_000;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct WatchList {
    #[serde(skip)]
    pub id: Id,
    pub name: String,
    pub every_ms: u32,
    /// The signals are shared with the undo history.
    pub signals: Vec<Arc<Signal>>,
}

impl WatchList {
    pub fn new(name: String) -> Self {
        Self { id: Id::fresh(), name, every_ms: 500, signals: Vec::new() }
    }

    /// Checks the limits on size, for this list as one of so many `lists`.
    pub(super) fn check_size(&self, lists: usize) -> Result<()> {
        if lists > MAX_LISTS || self.signals.len() > MAX_SIGNALS {
            Err(msg!("too-many-signals", lists = MAX_LISTS, signals = MAX_SIGNALS))
        } else {
            Ok(())
        }
    }

    pub fn every(&self) -> std::time::Duration {
        std::time::Duration::from_millis(
            self.every_ms.clamp(*PERIODS_MS.start(), *PERIODS_MS.end()).into(),
        )
    }
}

/// One row of a watch list, as it was typed. [`Self::resolve`] checks it and gives what it stands
/// for.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Signal {
    pub name: String,
    /// The source is a node, or a ring for its common memory. It is followed when its name changes.
    #[serde(skip)]
    pub source: Option<Id>,
    /// This holds the source's name in the file, and while no source has that name.
    pub node: String,
    pub address: String,
    #[serde(rename = "type")]
    pub format: String,
    pub word_order: String,
    pub scale: String,
    pub unit: String,
    pub comment: String,
    pub trend: bool,
    #[serde(skip)]
    pub anchor: Option<Anchor>,
    /// This holds the anchor's sender and offset in the file, where the address does not tell them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sent_by: Option<(String, u32)>,
}

/// What ties a signal in common memory to the node that sends it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Anchor {
    pub source: Id,
    /// This is the place in common memory that the address stands for.
    pub spot: Spot,
    pub sender: Reference,
    /// The signal begins this many words into the sender's area.
    pub offset: u32,
    /// The anchor holds for as long as the signal has this address.
    pub address: String,
}
