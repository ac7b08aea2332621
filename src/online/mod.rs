//! Running connections. Each has a thread of its own; front ends send it commands and read its snapshots.

pub mod conversations;
pub mod decode;
pub mod device;
pub mod engine;

pub mod csv_log;
mod maintenance_node;
mod monitor;
mod recorder;
mod recording;
mod replay;
#[cfg(feature = "gui")]
mod survey;
pub mod traffic;
mod verdict;
pub mod watch;

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};

use parking_lot::Mutex;

use self::conversations::EthernetReport;
use self::engine::Engine;
use crate::base::i18n::{Msg, Result};
use crate::base::supervision::{AtExit, Thread};
use crate::base::time::Micros;
use crate::flnet::NodeSet;
use crate::flnet::observer::{Designed, RingView};
use crate::flnet::rings::RingId;
use crate::flnet::wire::message::Message;
use crate::net::capture::Flaw;
use crate::net::{Listener, Subnet, tap};
use crate::project::Id;
use crate::report::commissioning::HeardRing;
use crate::sim::{Condition, DeviceState, Fault, Spec};

pub use maintenance_node::JoinState;
pub use monitor::ListedRing;
pub use recording::{DISK_LIMIT_MB, MEMORY_LIMIT_MB};
pub use replay::analyze;
#[cfg(feature = "gui")]
pub use survey::{FoundRing, Survey};
pub use traffic::Traffic;
pub use verdict::Verdict;

#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    /// In memory; with a subnet, on real UDP as well.
    Simulate { specs: Vec<Spec>, subnet: Option<Subnet> },
    /// Plain sockets. Nothing is sent until [`Command::Join`].
    Listen(Subnet),
    /// The same for the rings of every subnet that this PC is on. It cannot join any.
    Survey,
    /// Every packet on the named adapter, with the ring of this subnet first. It needs privileges, or Npcap.
    Tap(Option<Subnet>, String),
    /// One capture, in one or more files.
    Replay(Vec<PathBuf>),
}

impl Source {
    /// Names it for the log.
    pub fn describe(&self) -> String {
        match self {
            Self::Simulate { specs, subnet } => format!("a simulation of {} nodes on {subnet:?}", specs.len()),
            Self::Listen(subnet) => format!("a socket on {subnet}"),
            Self::Survey => "a socket on every subnet".to_owned(),
            Self::Tap(_, adapter) => format!("a capture on {adapter}"),
            Self::Replay(paths) => format!("a replay of {}", capture_name(paths)),
        }
    }
}

/// The first file's name, and how many more there are.
pub fn capture_name(paths: &[PathBuf]) -> String {
    let name = paths.first().and_then(|path| path.file_name()).unwrap_or_default().to_string_lossy();
    if paths.len() > 1 { format!("{name} (+{})", paths.len() - 1) } else { name.into_owned() }
}

pub enum Command {
    /// The design to compare the wire with.
    Expect(Vec<Designed>),
    /// Shows this ring, and compares it with the design.
    Pick(RingId),
    SetFault {
        device: Id,
        fault: Fault,
        active: bool,
    },
    /// How badly a simulated ring is heard.
    SetConditions(Vec<Condition>),
    /// Writes every frame to this file from now on, or stops.
    Record(Option<PathBuf>),
    /// Saves the frames around each fault in this folder, or stops.
    SaveFaults(Option<PathBuf>),
    /// Takes part in the ring, as the maintenance node with this number.
    Join(u8),
    Leave,
    Call(maintenance_node::Call),
    /// Keeps the latest frames there from now on.
    Keep(Traffic),
    Seek(Micros),
    /// At this speed. 0 pauses.
    Play(f64),
    Stop,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum State {
    #[default]
    Opening,
    Running,
    Failed(Msg),
}

#[derive(Clone, Debug, Default)]
pub struct Snapshot {
    pub state: State,
    /// The ring that is shown, and the wall-clock time of its time 0.
    pub ring: Arc<RingView>,
    pub ring_id: Option<RingId>,
    pub origin: Option<jiff::Timestamp>,
    /// Every ring that is heard, the shown one included.
    pub rings: Vec<ListedRing>,
    /// All that was heard, FL-net or not.
    pub packets: u64,
    /// The simulated devices, and whether they have formed their ring.
    pub devices: Vec<DeviceState>,
    pub ready: bool,
    pub conditions: Vec<Condition>,
    /// This PC has an address for these node numbers, as of when listening began.
    pub own_numbers: NodeSet,
    pub join_state: JoinState,
    /// Transparent messages that came to the guest unasked, latest first, with their senders.
    pub unasked_messages: Vec<(u8, Message)>,
    pub recording: recording::Recording,
    /// The rest is of a replay.
    pub position: Option<replay::Position>,
    pub flaws: Vec<Flaw>,
    pub ethernet: Arc<EthernetReport>,
    /// All files of the ring buffer that its one file is part of.
    pub ring_buffer_set: Vec<PathBuf>,
}

impl Snapshot {
    pub fn show(&mut self, ring: &ListedRing) {
        (self.ring, self.ring_id, self.origin) = (ring.view.clone(), Some(ring.id), ring.origin);
    }

    pub fn moment(&self, time: Micros) -> Option<jiff::Timestamp> {
        self.origin?.checked_add(std::time::Duration::from_micros(time)).ok()
    }

    /// For a commissioning report.
    pub fn heard(&self, source: &Source, network: Option<Id>) -> HeardRing {
        let label = self.rings.iter().find(|ring| Some(ring.id) == self.ring_id).map(|ring| ring.label(&self.rings));
        let source = match source {
            Source::Simulate { .. } => msg!("run-source-simulator"),
            Source::Listen(subnet) => msg!("run-source-live", subnet = subnet.to_string()),
            Source::Survey => msg!("run-source-live", subnet = label.clone().unwrap_or_default()),
            Source::Tap(_, adapter) => {
                msg!("run-source-live", subnet = format!("{} ({adapter})", label.clone().unwrap_or_default()))
            }
            Source::Replay(paths) => msg!("run-source-capture", path = capture_name(paths)),
        };
        // Nodes on loopback are programs on this PC.
        let on_loopback =
            self.ring.nodes().next().is_some_and(|node| node.address.is_loopback()).then(|| msg!("run-loopback"));
        let flaws = self.flaws.iter().map(|flaw| flaw.text.clone());
        let warnings = flaws.chain(on_loopback.filter(|_| self.devices.is_empty())).collect();
        let verdicts = self.verdicts();
        let reminder = self.lacks_project().filter(|_| Verdict::of_ring(&self.ring)[0].severity.is_some());
        HeardRing {
            network,
            source,
            label: label.filter(|_| self.rings.len() > 1),
            view: self.ring.clone(),
            origin: self.origin,
            verdicts: verdicts.into_iter().map(|verdict| verdict.text).chain(reminder).collect(),
            conversations: self.ethernet.conversations.iter().map(|summary| summary.cells().to_vec()).collect(),
            conversation_columns: conversations::Summary::COLUMNS,
            warnings,
        }
    }

    /// A time of the ring's, as this PC's time of day.
    pub fn clock(&self, time: Micros) -> String {
        self.moment(time).map(crate::base::text::time_of_day).unwrap_or_default()
    }
}

#[derive(Clone, Default)]
struct Published(Arc<Mutex<Arc<Snapshot>>>);

impl Published {
    fn get(&self) -> Arc<Snapshot> {
        self.0.lock().clone()
    }

    /// Replaces all that was shown, so that nothing out of date passes for live.
    fn fail(&self, problem: Msg) {
        tracing::warn!(problem = problem.in_english(), "a ring session has failed");
        self.set(Snapshot { state: State::Failed(problem), ..Snapshot::default() });
    }

    fn set(&self, snapshot: Snapshot) {
        // The old one is freed after the lock is let go.
        let _old = std::mem::replace(&mut *self.0.lock(), Arc::new(snapshot));
    }
}

/// Ends when dropped.
pub struct Session {
    commands: Sender<Command>,
    published: Published,
    thread: Option<Thread>,
}

impl Session {
    /// Returns at once. A source that cannot be opened shows as [`State::Failed`].
    pub fn start(source: Source, design: Vec<Designed>) -> Self {
        Self::start_with(source, design, None)
    }

    /// `first` is carried out before any frame is heard.
    pub fn start_with(source: Source, design: Vec<Designed>, first: Option<Command>) -> Self {
        let (commands, inbox) = channel();
        first.map(|command| commands.send(command));
        let published = Published::default();
        let outbox = published.clone();
        let work = move || {
            tracing::info!(source = source.describe(), "a ring session has started");
            if let Err(problem) = run(source, design, &inbox, &outbox) {
                outbox.fail(problem);
            }
        };
        let failed = published.clone();
        let thread = Thread::spawn("ring", AtExit::Await, work, move |problem| failed.fail(problem));
        Self { commands, published, thread: Some(thread) }
    }

    pub fn send(&self, command: Command) {
        // A session that has failed takes no commands, and its snapshot says why.
        self.commands.send(command).ok();
    }

    pub fn snapshot(&self) -> Arc<Snapshot> {
        self.published.get()
    }

    /// Stops, and waits for the last snapshot.
    pub fn finish(mut self) -> Arc<Snapshot> {
        self.send(Command::Stop);
        self.thread.take().map(Thread::join);
        self.published.get()
    }
}

fn run(source: Source, design: Vec<Designed>, inbox: &Receiver<Command>, outbox: &Published) -> Result<()> {
    let engine = match source {
        Source::Simulate { specs, subnet } => Engine::simulate(specs, subnet, design)?,
        Source::Listen(subnet) => Engine::listen(subnet, Listener::open(subnet)?.spawn(), design),
        Source::Survey => Engine::tap(None, Listener::survey()?.spawn(), design),
        Source::Tap(subnet, adapter) => Engine::tap(subnet, tap::open(&adapter)?, design),
        Source::Replay(paths) => return replay::Replay::for_window(paths, design)?.run(inbox, outbox),
    };
    engine.run(inbox, outbox);
    Ok(())
}

impl Drop for Session {
    fn drop(&mut self) {
        self.send(Command::Stop);
    }
}
