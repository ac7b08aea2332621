//! Running connections. Each has a thread of its own; front ends send it commands and read its snapshots.

pub mod access;
mod engine;
mod lan;
mod monitor;
mod recorder;
mod replay;
pub mod traffic;
mod verdict;
mod visit;
pub mod watch;

use std::path::{Path, PathBuf};
use std::sync::mpsc::{Sender, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::JoinHandle;

#[cfg(feature = "benchmarks")]
pub use engine::VirtualRun;
pub use lan::Lan;
pub use monitor::Witness;
pub use recorder::{DISK_LIMIT_MB, MEMORY_LIMIT_MB};
pub use replay::analyze;
pub use traffic::Traffic;
pub use verdict::Verdict;
pub use visit::Guest;

use crate::i18n::Msg;
use crate::net::{Listener, Subnet, tap};
use crate::project::Id;
use crate::report::commissioning::HeardRing;
use crate::ring::Micros;
use crate::ring::observer::{Designed, RingView};
use crate::sim::{DeviceState, Fault, Spec};
use crate::wire::flnet::message::Message;

#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    /// In memory; with a subnet, on real UDP as well.
    Simulate {
        specs: Vec<Spec>,
        subnet: Option<Subnet>,
    },
    /// Plain sockets. Nothing is sent until [`Command::Join`].
    Listen(Subnet),
    /// The same, from every packet on the named adapter. It needs privileges.
    Tap(Subnet, String),
    Replay(PathBuf),
}

pub enum Command {
    /// The design to compare the wire with.
    Expect(Vec<Designed>),
    SetFault {
        device: Id,
        fault: Fault,
        active: bool,
    },
    /// Writes every frame to this file from now on, or stops.
    Record(Option<PathBuf>),
    /// Saves the frames around each fault in this folder, or stops.
    SaveFaults(Option<PathBuf>),
    /// Takes part in the ring, as the maintenance node with this number.
    Join(u8),
    Leave,
    Call(visit::Call),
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
    pub ring: RingView,
    /// The wall-clock time of the ring's time 0.
    pub origin: Option<jiff::Timestamp>,
    /// The simulated devices, and whether they have formed their ring.
    pub devices: Vec<DeviceState>,
    pub ready: bool,
    /// For each of the ring's groups, the frames up to its latest event.
    pub evidence: Vec<Arc<[Witness]>>,
    pub guest: Guest,
    /// Transparent messages that came to the guest unasked, latest first, with their senders.
    pub mail: Vec<(u8, Message)>,
    pub recording: recorder::Recording,
    /// Of a replay, and what is wrong with its file.
    pub position: Option<replay::Position>,
    pub warnings: Vec<Msg>,
}

impl Snapshot {
    pub fn moment(&self, time: Micros) -> Option<jiff::Timestamp> {
        self.origin?.checked_add(std::time::Duration::from_micros(time)).ok()
    }

    /// For a commissioning report.
    pub fn heard(&self, source: &Source, network: Option<Id>) -> HeardRing {
        let source = match source {
            Source::Simulate { .. } => msg!("run-source-simulator"),
            Source::Listen(subnet) => msg!("run-source-live", subnet = subnet.to_string()),
            Source::Tap(subnet, adapter) => msg!("run-source-live", subnet = format!("{subnet} ({adapter})")),
            Source::Replay(path) => msg!("run-source-capture", path = Path::new(path.file_name().unwrap_or_default())),
        };
        // Nodes on loopback are programs on this PC.
        let on_loopback =
            self.ring.nodes().next().is_some_and(|node| node.address.is_loopback()).then(|| msg!("run-loopback"));
        let warnings = self.warnings.iter().cloned().chain(on_loopback.filter(|_| self.devices.is_empty())).collect();
        HeardRing {
            network,
            source,
            view: self.ring.clone(),
            origin: self.origin,
            verdicts: Verdict::all(&self.ring).into_iter().map(|verdict| verdict.text).collect(),
            warnings,
        }
    }

    /// A time of the ring's, as this PC's time of day.
    pub fn clock(&self, time: Micros) -> String {
        self.moment(time).map(crate::text::time_of_day).unwrap_or_default()
    }
}

#[derive(Clone, Default)]
struct Published(Arc<Mutex<Arc<Snapshot>>>);

impl Published {
    fn get(&self) -> Arc<Snapshot> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    fn set(&self, snapshot: Snapshot) {
        // The old one is freed after the lock is let go.
        let _old = std::mem::replace(&mut *self.0.lock().unwrap_or_else(PoisonError::into_inner), Arc::new(snapshot));
    }
}

/// Ends when dropped.
pub struct Session {
    commands: Sender<Command>,
    published: Published,
    thread: Option<JoinHandle<()>>,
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
        let thread = std::thread::spawn(move || {
            let run = |engine: engine::Engine| engine.run(&inbox, &outbox);
            let outcome = match source {
                Source::Simulate { specs, subnet } => engine::Engine::simulate(specs, subnet, design).map(run),
                Source::Listen(subnet) => {
                    Listener::open(subnet).map(|listener| run(engine::Engine::listen(subnet, listener.spawn(), design)))
                }
                Source::Tap(subnet, adapter) => {
                    tap::open(&adapter).map(|heard| run(engine::Engine::tap(subnet, heard, design)))
                }
                Source::Replay(path) => {
                    replay::Replay::open(&path, design).and_then(|replay| replay.run(&inbox, &outbox))
                }
            };
            if let Err(problem) = outcome {
                outbox.set(Snapshot { state: State::Failed(problem), ..Snapshot::default() });
            }
        });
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
        self.thread.take().map(JoinHandle::join);
        self.published.get()
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        self.send(Command::Stop);
    }
}
