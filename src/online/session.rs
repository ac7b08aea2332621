//! A ring that is followed on a thread of its own. Front ends send it commands and read its
//! snapshots.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};

use super::command::Command;
use super::engine::Engine;
use super::replay;
use super::snapshot::{Published, Snapshot};
use super::source::Source;
use crate::base::i18n::Result;
use crate::base::supervision::{AtExit, Thread};
use crate::flnet::observer::Designed;
use crate::net::{Ear, Listener, Subnet, tap};
use crate::project::Network;
use crate::sim::cpu_port;
use crate::sim::lan::Lan;

/// A ring that is followed on a thread of its own.
///
/// The caller sends it commands and polls [`Self::snapshot`], and neither waits for the thread. A
/// failure shows as [`State::Failed`]. The session ends when it is dropped.
pub struct Session {
    pub(super) commands: Sender<Command>,
    pub(super) published: Published,
    thread: Option<Thread>,
}

impl Session {
    /// Starts a session and returns at once. A source that cannot be opened shows as
    /// [`State::Failed`].
    pub fn start(source: Source, design: Vec<Designed>) -> Self {
        Self::start_with(source, design, None)
    }

    /// Starts a session that carries out `first` before any frame is heard.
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
        let thread =
            Thread::spawn("ring", AtExit::Await, work, move |problem| failed.fail(problem));
        Self { commands, published, thread: Some(thread) }
    }

    pub fn send(&self, command: Command) {
        // A session that has failed takes no commands, and its snapshot says why.
        self.commands.send(command).ok();
    }

    /// Opens the Ethernet ports of the CPUs that this session simulates, if any sheet names one.
    pub fn open_cpu_ports(&self, network: &Network, subnet: Subnet) -> Result<Option<Lan>> {
        let (plan, ports) = cpu_port::plan(network, subnet);
        if ports.is_empty() {
            return Ok(None);
        }
        let lan = Lan::start(plan, None)?;
        self.send(Command::ServePorts(ports));
        Ok(Some(lan))
    }

    pub fn snapshot(&self) -> Arc<Snapshot> {
        self.published.get()
    }

    /// Stops, and waits for the last snapshot.
    pub fn finish(mut self) -> Arc<Snapshot> {
        self.send(Command::Stop);
        if let Some(thread) = self.thread.take() {
            thread.join();
        }
        self.published.get()
    }
}

pub(super) fn run(
    source: Source,
    design: Vec<Designed>,
    inbox: &Receiver<Command>,
    outbox: &Published,
) -> Result<()> {
    let engine = match source {
        Source::Simulate { specs, subnet } => Engine::simulate(specs, subnet, design)?,
        Source::Listen(subnet) => {
            Engine::listen(subnet, Ear::unhurried(Listener::open(subnet)?), design)
        }
        Source::Survey => Engine::tap(None, Ear::unhurried(Listener::survey()?), design),
        Source::Tap(subnet, adapter) => {
            Engine::tap(subnet, Ear::of_tap(tap::open(&adapter)?), design)
        }
        Source::Replay(paths) => {
            return replay::Replay::for_window(paths, design)?.run(inbox, outbox);
        }
    };
    engine.run(inbox, outbox);
    Ok(())
}

impl Drop for Session {
    fn drop(&mut self) {
        self.send(Command::Stop);
    }
}
