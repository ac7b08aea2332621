//! A session's thread: it joins the clock, the sockets, our own nodes and the observer.

use std::net::SocketAddrV4;
use std::sync::mpsc::{Receiver, RecvTimeoutError, TryRecvError};
use std::time::{Duration, Instant};

use super::monitor::Monitor;
use super::recorder::Recorder;
use super::{Command, Published, Snapshot, State};
use crate::i18n::Result;
use crate::net::{Heard, Listener, Received, Senders, Subnet};
use crate::ring::observer::Designed;
use crate::ring::{MILLISECOND, Micros, SECOND};
use crate::sim::{Cell, Spec};
use crate::wire::flnet::{Frame, PORT_SOURCE};

const PUBLISH_EVERY: Micros = 40 * MILLISECOND;
/// A ring in memory needs no wake-up for each frame: its time stamps are exact anyway.
const MEMORY_STEP: Micros = 10 * MILLISECOND;
/// A simulation that falls further behind than this pauses, so as not to catch up in a burst.
const WIRE_LAG: Micros = 3 * MILLISECOND;
const MEMORY_LAG: Micros = 200 * MILLISECOND;
/// Nodes that have not formed a ring in this long are not going to.
const START_UP: Micros = 8 * SECOND;

/// The session's time. A simulation may shift it against the real one.
struct Clock {
    start: Instant,
    shift: i64,
}

impl Clock {
    fn at(&self, instant: Instant) -> Micros {
        (instant.saturating_duration_since(self.start).as_micros() as Micros).saturating_add_signed(self.shift)
    }

    fn now(&self) -> Micros {
        self.at(Instant::now())
    }

    fn set(&mut self, time: Micros) {
        self.shift += time as i64 - self.now() as i64;
    }
}

pub struct Engine {
    clock: Clock,
    subnet: Subnet,
    monitor: Monitor,
    recorder: Recorder,
    /// Our own nodes. Empty when only listening.
    cell: Cell,
    simulating: bool,
    ready: bool,
    heard: Option<Receiver<Heard>>,
    senders: Option<Senders>,
}

impl Engine {
    pub fn listen(subnet: Subnet, heard: Option<Receiver<Heard>>, design: Vec<Designed>) -> Self {
        Self {
            clock: Clock { start: Instant::now(), shift: 0 },
            subnet,
            monitor: Monitor::new(Some(subnet), design),
            recorder: Recorder::default(),
            cell: Cell::new(Vec::new(), 0),
            simulating: false,
            ready: false,
            heard,
            senders: None,
        }
    }

    pub fn simulate(specs: Vec<Spec>, wire: Option<Subnet>, design: Vec<Designed>) -> Result<Self> {
        let senders = wire.map(|subnet| claim(subnet, &specs)).transpose()?;
        let heard = wire.map(Listener::open).transpose()?.map(Listener::spawn);
        let listening = Self::listen(wire.unwrap_or(Subnet::SIMULATOR), heard, design);
        let mut engine = Self { cell: Cell::new(specs, fastrand::u64(..)), simulating: true, senders, ..listening };
        if wire.is_none() {
            engine.skip_start_up();
        }
        Ok(engine)
    }

    /// Nobody else can be on a wire in memory, so its four seconds of start-up need not be sat through.
    fn skip_start_up(&mut self) {
        while !self.cell.is_settled() && self.cell.now() < START_UP {
            self.cell.run_until(self.cell.now() + MEMORY_STEP, &mut |_, _, _| {});
        }
        self.clock.set(self.cell.now());
    }

    pub fn run(mut self, commands: &Receiver<Command>, published: &Published) {
        let mut next_publication = 0;
        let state = loop {
            match commands.try_recv() {
                Ok(Command::Stop) | Err(TryRecvError::Disconnected) => break State::Running,
                Ok(Command::Expect(design)) => self.monitor.observer.expect(design),
                Ok(Command::SetFault { device, fault, active }) => self.cell.set_fault(device, fault, active),
                Ok(Command::Record(path)) => self.recorder.record(path),
                Ok(Command::SaveFaults(folder)) => self.recorder.status.fault_folder = folder,
                Ok(Command::Seek(_) | Command::Play(_)) => {}
                Err(TryRecvError::Empty) => {
                    if let Err(problem) = self.turn() {
                        break State::Failed(problem);
                    }
                }
            }
            if self.clock.now() >= next_publication {
                next_publication = self.clock.now() + PUBLISH_EVERY;
                self.recorder.review(self.clock.now(), self.monitor.observer.view());
                published.set(self.snapshot(State::Running));
            }
        };
        self.monitor.observer.finish();
        self.recorder.review(self.clock.now(), self.monitor.observer.view());
        self.recorder.finish();
        published.set(self.snapshot(state));
    }

    fn snapshot(&mut self, state: State) -> Snapshot {
        Snapshot {
            devices: self.cell.devices(),
            ready: self.ready,
            recording: self.recorder.status.clone(),
            ..self.monitor.snapshot(state)
        }
    }

    /// Waits for the next packet or timer, and deals with it.
    fn turn(&mut self) -> Result<()> {
        let deadline = self.cell.next_deadline();
        let wait = deadline.map_or(MEMORY_STEP, |deadline| deadline.saturating_sub(self.clock.now()).min(MEMORY_STEP));
        let heard = match &self.heard {
            Some(heard) => heard.recv_timeout(Duration::from_micros(wait)),
            None => {
                std::thread::sleep(Duration::from_micros(MEMORY_STEP));
                Err(RecvTimeoutError::Timeout)
            }
        };
        let lag = if self.heard.is_some() { WIRE_LAG } else { MEMORY_LAG };
        if let Some(deadline) = deadline.filter(|&deadline| self.simulating && self.clock.now() > deadline + lag) {
            // A little short of the timer, so that frames which came meanwhile are read before it fires.
            self.clock.set(deadline.saturating_sub(MILLISECOND).max(self.cell.now()));
        }
        match heard {
            Ok(Heard::Packets(packets)) => packets.iter().for_each(|packet| self.receive(packet)),
            Ok(Heard::Silence(until)) if !self.simulating => self.monitor.observer.handle_silence(self.clock.at(until)),
            Ok(Heard::Other(time, source)) => {
                self.monitor.origin.get_or_insert_with(jiff::Timestamp::now);
                self.monitor.observer.handle_other_traffic(self.clock.at(time), source);
            }
            Ok(Heard::Failed(problem)) => return Err(problem),
            Err(RecvTimeoutError::Disconnected) => return Err(msg!("listener-ended")),
            Ok(Heard::Silence(_)) | Err(RecvTimeoutError::Timeout) => {}
        }
        if self.simulating {
            self.run_cell(self.clock.now());
            self.monitor.observer.handle_silence(self.cell.now());
            self.notice_ready();
        }
        Ok(())
    }

    fn receive(&mut self, packet: &Received) {
        if self.senders.as_ref().is_some_and(|senders| senders.is_own(packet.source)) {
            return;
        }
        let time = self.clock.at(packet.time);
        if packet.dropped_before > 0 {
            self.monitor.observer.handle_drops(packet.dropped_before);
        }
        self.run_cell(time);
        hear(&mut self.monitor, &mut self.recorder, time, packet.source, packet.destination, &packet.bytes);
        if let Ok(frame) = Frame::parse(&packet.bytes) {
            self.cell.deliver(&frame);
        }
    }

    fn run_cell(&mut self, until: Micros) {
        let Self { cell, monitor, recorder, senders, subnet, .. } = self;
        cell.run_until(until, &mut |time, header, bytes| {
            let destination = SocketAddrV4::new(subnet.broadcast(), header.kind().port());
            if let Some(senders) = senders {
                senders.send(header.source, destination, bytes);
            }
            hear(
                monitor,
                recorder,
                time,
                SocketAddrV4::new(subnet.node(header.source), PORT_SOURCE),
                destination,
                bytes,
            );
        });
    }

    fn notice_ready(&mut self) {
        if !self.ready && self.monitor.observer.view().rounds >= 2 {
            self.ready = self.cell.is_settled()
                || (self.cell.now() >= START_UP && self.cell.devices().iter().any(|device| device.in_ring));
            if self.ready {
                self.cell.start_latecomers();
            }
        }
    }
}

fn hear(
    monitor: &mut Monitor,
    recorder: &mut Recorder,
    time: Micros,
    source: SocketAddrV4,
    destination: SocketAddrV4,
    bytes: &[u8],
) {
    monitor.origin.get_or_insert_with(jiff::Timestamp::now);
    monitor.datagram(time, *source.ip(), bytes);
    recorder.datagram(time, source, destination, bytes);
}

fn claim(subnet: Subnet, specs: &[Spec]) -> Result<Senders> {
    subnet.own_addresses()?;
    let mut senders = Senders::new(subnet);
    specs.iter().try_for_each(|spec| senders.claim(spec.config.number))?;
    Ok(senders)
}
