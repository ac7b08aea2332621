//! Running connections. Each has a thread of its own; front ends send it commands and read its snapshots.

mod engine;
mod monitor;
mod verdict;

use std::sync::mpsc::{Sender, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::JoinHandle;

pub use verdict::Verdict;

use crate::i18n::Msg;
use crate::net::Subnet;
use crate::project::Id;
use crate::ring::Micros;
use crate::ring::observer::{Designed, RingView};
use crate::sim::{DeviceState, Fault, Spec};

#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    /// In memory; with a subnet, on real UDP as well.
    Simulate { specs: Vec<Spec>, subnet: Option<Subnet> },
    /// Plain sockets. Nothing is sent.
    Listen(Subnet),
}

pub enum Command {
    /// The design to compare the wire with.
    Expect(Vec<Designed>),
    SetFault {
        device: Id,
        fault: Fault,
        active: bool,
    },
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
}

impl Snapshot {
    /// A time of the ring's, as this PC's time of day.
    pub fn clock(&self, time: Micros) -> String {
        let moment = self.origin.and_then(|origin| origin.checked_add(std::time::Duration::from_micros(time)).ok());
        moment
            .map(|moment| moment.to_zoned(jiff::tz::TimeZone::system()).strftime("%H:%M:%S%.3f").to_string())
            .unwrap_or_default()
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
    thread: JoinHandle<()>,
}

impl Session {
    /// Returns at once. A source that cannot be opened shows as [`State::Failed`].
    pub fn start(source: Source, design: Vec<Designed>) -> Self {
        let (commands, inbox) = channel();
        let published = Published::default();
        let outbox = published.clone();
        let thread = std::thread::spawn(move || match engine::Engine::open(source, design) {
            Ok(engine) => engine.run(&inbox, &outbox),
            Err(problem) => outbox.set(Snapshot { state: State::Failed(problem), ..Snapshot::default() }),
        });
        Self { commands, published, thread }
    }

    pub fn send(&self, command: Command) {
        // A session that has failed takes no commands, and its snapshot says why.
        self.commands.send(command).ok();
    }

    pub fn snapshot(&self) -> Arc<Snapshot> {
        self.published.get()
    }

    /// Stops, and waits for the last snapshot.
    pub fn finish(self) -> Arc<Snapshot> {
        self.send(Command::Stop);
        self.thread.join().ok();
        self.published.get()
    }
}
