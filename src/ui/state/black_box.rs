//! What the window keeps of the past: the logbook of the current mode, a capture's signals, and an
//! opened store.

use std::collections::HashMap;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use parking_lot::Mutex;

use super::alerting::Alerting;
use super::open_store::OpenStore;
use super::timeline::Timeline;
use super::trigger_trial::TriggerTrial;
use crate::base::i18n::{Msg, Result};
use crate::base::time::Moment;
use crate::flnet::rings::RingId;
use crate::history::alerts::AlertSettings;
use crate::history::incident::Incident;
use crate::history::logbook::Logbook;
use crate::history::signals::Logs;
use crate::history::signals::capture::CaptureSignals;
use crate::history::status::Status;
use crate::online::device::DeviceHandle;
use crate::project::catalogue::Catalogue;
use crate::project::probe::Probe;
use crate::project::{Id, Project};
use crate::ui::command::Command;
use crate::ui::job::Job;

/// Each session's name, with the network under which its signals are kept.
pub type Feeds = Vec<(Id, Id)>;

/// A capture's ring, and the network that it stands for.
type ShownRing = (Option<RingId>, Id);

/// A moment that the Signals view is to go to.
pub struct Focus {
    pub time: Moment,
    /// These signals are shown first. Without any, the view keeps its own.
    pub probes: Vec<Probe>,
}

/// What belongs to one mode, and ends with it.
#[derive(Default)]
pub struct OfMode {
    pub connection: Option<Id>,
    pub logbook: Option<Logbook>,
    pub status: Arc<Status>,
    /// The logbook was last told these.
    pub told_project: Option<Arc<Project>>,
    pub told_feeds: Feeds,
    pub told_devices: Vec<(Id, DeviceHandle)>,
    pub told_failures: HashMap<Id, Msg>,
    pub told_alerts: Option<AlertSettings>,
    /// The project has been this one since that time, and the logbook does not know yet.
    pub untold: Option<(Arc<Project>, Instant)>,
    pub reading_capture: Option<Job<Result<CaptureSignals>>>,
    /// The reading stops once this is dropped.
    pub wants_capture: Arc<()>,
    pub capture: Option<Result<CaptureSignals>>,
    /// These logs hold the capture's shown ring, as this network.
    pub capture_logs: Option<(ShownRing, Arc<Mutex<Logs>>)>,
}

#[derive(Default)]
pub struct BlackBox {
    pub(super) of_mode: OfMode,
    /// The catalogue is that of this project with these sessions.
    pub(super) catalogue: Option<(Arc<Project>, Feeds, Arc<Catalogue>)>,
    pub alerting: Alerting,
    pub opened: Option<OpenStore>,
    /// This stretch of a store is shown in place of the mode's own signals.
    pub stored: Option<Timeline>,
    /// A store's signals go by the open project's names, and not by those stored with them.
    pub uses_own_names: bool,
    pub(super) loading: Option<Job<Result<(Timeline, Focus)>>>,
    pub(super) finding_frame: Option<Job<Result<Command>>>,
    /// The replay that has just been opened is to go to this frame, once it has been read.
    pub frame_to_show: Option<u64>,
    pub focus: Option<Focus>,
    pub trial: TriggerTrial,
    /// These wait for the user to name their files.
    pub to_export: Option<(Logs, Vec<Probe>, Range<Moment>)>,
    pub to_report: Option<(PathBuf, Incident)>,
}

impl BlackBox {
    pub fn status(&self) -> &Arc<Status> {
        &self.of_mode.status
    }

    pub fn is_loading(&self) -> bool {
        self.loading.is_some() || self.finding_frame.is_some()
    }
}
