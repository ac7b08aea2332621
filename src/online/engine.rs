//! A session's thread: it joins the clock, the sockets, our own nodes and the observer.

use std::collections::VecDeque;
use std::net::SocketAddrV4;
use std::sync::mpsc::{Receiver, TryRecvError};
use std::time::{Duration, Instant};

use super::maintenance_node::MaintenanceNode;
use super::monitor::Monitor;
use super::outlets::Outlets;
use super::recorder::Recorder;
use super::reporter::Reporter;
use super::snapshot::Published;
use super::{Command, JoinState, Snapshot, State};
use crate::base::i18n::Result;
use crate::base::time::{MILLISECOND, Micros, Moment, SECOND};
use crate::flnet::node::Phase;
use crate::flnet::observer::{Datagram, Designed};
use crate::flnet::rings::{Expected, Rings};
use crate::flnet::wire::{Frame, Kind, PORT_SOURCE};
use crate::flnet::{NodeSet, Wire};
use crate::net::{Ear, Listener, Received, RxEvent, Senders, Subnet, promptness};
use crate::sim::{BadListener, Cell, Spec};

const PUBLISH_EVERY: Micros = 40 * MILLISECOND;
/// This is longer than the ear's nap, so that a turning ring wakes us only with its frames.
const LISTENING_STEP: Micros = 80 * MILLISECOND;
/// A ring in memory needs no wake-up for each frame: its time stamps are exact anyway.
const MEMORY_STEP: Micros = 10 * MILLISECOND;
/// A simulation that falls further behind than this pauses, so as not to catch up in a burst.
const WIRE_LAG: Micros = 3 * MILLISECOND;
const MEMORY_LAG: Micros = 200 * MILLISECOND;
/// Bad listening may put the frames of a ring in memory this far out of order.
const SIMULATED_DISORDER: Micros = 20 * MILLISECOND;
/// Nodes that have not formed a ring in this long are not going to.
const START_UP: Micros = 8 * SECOND;

/// The session's time. A simulation may shift it against the real one.
struct Clock {
    start: Instant,
    shift: i64,
}

impl Clock {
    fn at(&self, instant: Instant) -> Moment {
        Moment::after_zero(instant.saturating_duration_since(self.start).as_micros() as Micros)
            .shifted(self.shift)
    }

    fn now(&self) -> Moment {
        self.at(Instant::now())
    }

    fn set(&mut self, time: Moment) {
        self.shift += time.shift_from(self.now());
    }
}

/// The state of a live or simulated session. [`Self::run`] drives it on the session's thread, and
/// publishes snapshots until it is stopped or fails.
pub struct Engine {
    clock: Clock,
    subnet: Subnet,
    design: Vec<Designed>,
    outlets: Outlets,
    /// This stands between our own nodes' frames and the outlets. Each frame goes with its source
    /// and destination.
    bad_listener: BadListener<(SocketAddrV4, SocketAddrV4, Vec<u8>)>,
    /// These are our own nodes: the simulated ones, and the maintenance node.
    pub cell: Cell,
    role: Role,
    ready: bool,
    own_numbers: NodeSet,
    ear: Option<Ear>,
    /// These are the sockets of the simulated nodes.
    senders: Option<Senders>,
    /// These are unicast messages for our nodes. Each waits for the broadcasts that came before it.
    unicast: VecDeque<Received>,
    maintenance_node: MaintenanceNode,
    /// One of our nodes has sent a token since this was last looked at.
    has_passed_token: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Simulating,
    Listening,
    Tapping,
}

impl Engine {
    fn new(role: Role, subnet: Option<Subnet>, ear: Option<Ear>, design: Vec<Designed>) -> Self {
        let disorder =
            if role == Role::Simulating && ear.is_none() { SIMULATED_DISORDER } else { 0 };
        let rings = Rings::new(
            subnet.map(|subnet| subnet.0),
            disorder,
            vec![Expected { ring: None, design: design.clone() }],
        );
        Self {
            clock: Clock { start: Instant::now(), shift: 0 },
            subnet: subnet.unwrap_or(Subnet::SIMULATOR),
            design,
            bad_listener: BadListener::new(Vec::new(), fastrand::u64(..)),
            outlets: Outlets {
                monitor: Monitor::new(rings),
                recorder: Recorder::default(),
                traffic: None,
                reporter: None,
            },
            cell: Cell::new(Vec::new(), 0),
            role,
            ready: false,
            own_numbers: NodeSet::default(),
            ear,
            senders: None,
            unicast: VecDeque::new(),
            maintenance_node: MaintenanceNode::default(),
            has_passed_token: false,
        }
    }

    pub fn listen(subnet: Subnet, ear: Ear, design: Vec<Designed>) -> Self {
        let own_numbers = subnet
            .own_addresses()
            .unwrap_or_default()
            .iter()
            .map(|address| address.octets()[3])
            .collect();
        Self { own_numbers, ..Self::new(Role::Listening, Some(subnet), Some(ear), design) }
    }

    /// Makes an engine that only listens and cannot send.
    pub fn tap(subnet: Option<Subnet>, ear: Ear, design: Vec<Designed>) -> Self {
        Self::new(Role::Tapping, subnet, Some(ear), design)
    }

    pub fn simulate(specs: Vec<Spec>, wire: Option<Subnet>, design: Vec<Designed>) -> Result<Self> {
        let ear = wire.map(Listener::open).transpose()?.map(Ear::prompt);
        let senders = wire
            .map(|subnet| Senders::open(subnet, specs.iter().map(|spec| spec.config.number)))
            .transpose()?;
        let blank = Self::new(Role::Simulating, wire.or(Some(Subnet::SIMULATOR)), ear, design);
        let mut engine = Self { cell: Cell::new(specs, fastrand::u64(..)), senders, ..blank };
        if wire.is_none() {
            engine.skip_start_up();
        }
        engine.cell.epoch = jiff::Zoned::now()
            .datetime()
            .saturating_sub(Duration::from_micros(engine.cell.now().since_zero()));
        Ok(engine)
    }

    /// Runs the simulation ahead through its four seconds of start-up. Nobody else can be on a wire
    /// in memory, so they need not pass in real time.
    fn skip_start_up(&mut self) {
        while !self.cell.is_settled() && self.cell.now().since_zero() < START_UP {
            self.cell.run_until(self.cell.now() + MEMORY_STEP, &mut |_, _, _| {});
        }
        self.clock.set(self.cell.now());
    }

    pub fn run(mut self, commands: &Receiver<Command>, published: &Published) {
        let mut next_publication = Moment::ZERO;
        let state = loop {
            match commands.try_recv() {
                Ok(Command::Stop) | Err(TryRecvError::Disconnected) => break State::Running,
                Ok(command) => self.carry_out(command),
                Err(TryRecvError::Empty) => {
                    if let Err(problem) = self.turn() {
                        break State::Failed(problem);
                    }
                }
            }
            if self.is_time_to_publish(next_publication) {
                next_publication = self.clock.now() + PUBLISH_EVERY;
                self.outlets.recorder.review(self.clock.now(), self.outlets.monitor.rings.faults());
                let (now, pauses) = (jiff::Timestamp::now(), self.role == Role::Simulating);
                self.outlets.monitor.follow_clock(self.clock.now(), now, pauses);
                published.set(self.report(State::Running));
            }
        };
        self.maintenance_node.take_leave(&mut self.cell);
        while self.cell.guest.is_some() && self.turn().is_ok() {}
        self.outlets.monitor.rings.finish();
        self.outlets.recorder.finish(self.clock.now(), self.outlets.monitor.rings.faults());
        published.set(self.report(state));
    }

    /// A guest publishes just after it has passed the token on, when the next is furthest away.
    fn is_time_to_publish(&mut self, due: Moment) -> bool {
        let has_passed_token = std::mem::take(&mut self.has_passed_token);
        let awaits_token = self.role == Role::Listening
            && self.maintenance_node.state.is_in()
            && !has_passed_token;
        self.clock.now() >= if awaits_token { due + PUBLISH_EVERY } else { due }
    }

    /// Sends the news to whoever wants it, and gives the snapshot that goes with it.
    pub fn report(&mut self, state: State) -> Snapshot {
        let snapshot = self.snapshot(state);
        if let Some(reporter) = &mut self.outlets.reporter {
            reporter.report(&mut self.outlets.monitor, &snapshot);
        }
        snapshot
    }

    pub fn carry_out(&mut self, command: Command) {
        match command {
            Command::Expect(design) => {
                self.outlets.monitor.expect(design.clone());
                self.design = design;
            }
            Command::Pick(ring) => {
                self.outlets.monitor.picked = Some(ring);
                self.outlets.monitor.expect(self.design.clone());
            }
            Command::SetFault { device, fault, active } => {
                self.cell.set_fault(device, fault, active);
            }
            Command::ServePorts(ports) => self.cell.cpu_ports = ports,
            Command::SetConditions(conditions) => self.bad_listener.conditions = conditions,
            Command::Record(path) => self.outlets.recorder.record(path),
            Command::SaveFaults(folder) => self.outlets.recorder.save_faults(folder),
            Command::Join(number) => self.join(number),
            Command::Leave => self.maintenance_node.take_leave(&mut self.cell),
            Command::Call(call) => self.maintenance_node.place(call),
            Command::Keep(traffic) => self.outlets.traffic = Some(traffic),
            Command::Report(source, sink) => {
                self.outlets.monitor.rings.trace();
                self.outlets.reporter = Some(Reporter::new(source, sink));
            }
            Command::Seek(_) | Command::SeekPacket(..) | Command::Play(_) | Command::Stop => {}
        }
    }

    fn join(&mut self, number: u8) {
        let joined = match self.role {
            Role::Tapping => Err(msg!("join-needs-socket")),
            _ => self.maintenance_node.join(
                &mut self.cell,
                number,
                self.ear.as_ref().map(|_| self.subnet),
            ),
        };
        match joined {
            Ok(()) => {
                promptness::raise();
                self.outlets.monitor.rings.expect_guest(number);
            }
            Err(problem) => self.maintenance_node.state = JoinState::Failed(problem),
        }
    }

    pub fn snapshot(&self, state: State) -> Snapshot {
        Snapshot {
            devices: self.cell.devices(),
            ready: self.ready,
            own_numbers: self.own_numbers,
            conditions: self.bad_listener.conditions.clone(),
            join_state: self.maintenance_node.state.clone(),
            unasked_messages: self.maintenance_node.calls.unasked.iter().cloned().collect(),
            recording: self.outlets.recorder.status(),
            ..self.outlets.monitor.snapshot(state)
        }
    }

    fn wait(&mut self) -> Option<RxEvent> {
        let is_guest = self.role == Role::Listening && self.cell.guest.is_some();
        let longest =
            if is_guest || self.role == Role::Simulating { MEMORY_STEP } else { LISTENING_STEP };
        let due =
            self.cell.next_deadline().map_or(longest, |deadline| deadline.since(self.clock.now()));
        let wait = Duration::from_micros(due.min(longest));
        let has_token = is_guest && self.guest_has_token();
        self.ear = self.ear.take().map(|ear| ear.hurry(is_guest));
        match &mut self.ear {
            // A wait for an event may overshoot, on Windows by 15 ms, and a sleep does not.
            Some(ear) if has_token => {
                std::thread::sleep(wait);
                ear.next(Duration::ZERO)
            }
            Some(ear) => ear.next(wait),
            None => {
                std::thread::sleep(Duration::from_micros(MEMORY_STEP));
                None
            }
        }
    }

    fn guest_has_token(&self) -> bool {
        self.cell.guest.as_ref().is_some_and(|guest| matches!(guest.phase(), Phase::Holding { .. }))
    }

    /// Waits for the next packet or timer, and deals with it.
    fn turn(&mut self) -> Result<()> {
        let (deadline, heard) = (self.cell.next_deadline(), self.wait());
        let simulating = self.role == Role::Simulating;
        let lag = if self.ear.is_some() { WIRE_LAG } else { MEMORY_LAG };
        if let Some(deadline) =
            deadline.filter(|&deadline| simulating && self.clock.now() > deadline + lag)
        {
            // The clock is set a little short of the timer, so that frames which came meanwhile are
            // read before it fires.
            self.clock.set(deadline.earlier_by(MILLISECOND).max(self.cell.now()));
        }
        for senders in self.senders.iter_mut().chain(&mut self.maintenance_node.senders) {
            self.unicast.extend(senders.receive_unicast()?);
        }
        match heard {
            Some(RxEvent::Packets(packets)) => packets.iter().for_each(|packet| {
                self.deliver_unicast(packet.time);
                self.receive(packet);
            }),
            Some(RxEvent::Silence(until)) if !simulating => {
                self.outlets.monitor.rings.handle_silence(self.clock.at(until));
            }
            Some(RxEvent::Other(time, vlan, source)) => {
                self.outlets.monitor.set_epoch(self.clock.at(time));
                self.outlets.monitor.rings.handle_other_traffic(
                    Wire { adapter: 0, vlan },
                    self.clock.at(time),
                    source,
                );
            }
            Some(RxEvent::Link(is_up)) => self.outlets.monitor.rings.handle_link(is_up),
            Some(RxEvent::Failed(problem)) => return Err(problem),

            Some(RxEvent::Silence(_)) | None => {
                self.deliver_unicast(Instant::now());
            }
        }
        if !simulating {
            // A real ring does not wait for us: a guest that is late must know it, and not send a
            // second token.
            self.cell.skip_to(self.clock.now());
        }
        self.run_cell(self.clock.now());
        self.maintenance_node.advance(&mut self.cell);
        if simulating {
            let silence = self.bad_listener.silence_until(self.cell.now());
            silence.into_iter().for_each(|time| self.outlets.monitor.rings.handle_silence(time));
            self.notice_ready();
        }
        Ok(())
    }

    fn deliver_unicast(&mut self, until: Instant) {
        while let Some(datagram) = self.unicast.pop_front_if(|datagram| datagram.time <= until) {
            self.receive(&datagram);
        }
    }

    fn receive(&mut self, packet: &Received) {
        if self
            .senders
            .iter()
            .chain(&self.maintenance_node.senders)
            .any(|senders| senders.is_own(packet.source))
        {
            return;
        }
        let time = self.clock.at(packet.time);
        if packet.dropped_before > 0 {
            self.outlets.monitor.rings.handle_drops(0, packet.dropped_before);
        }
        if self.role == Role::Simulating {
            self.run_cell(time);
        }
        let arrived = self.clock.at(packet.unread_since.unwrap_or(packet.time));
        let waited = packet.unread_since.map(|_| time.since(arrived));
        let datagram = Datagram {
            mac: packet.mac,
            ip_id: packet.ip_id,
            waited,
            ..Datagram::new(0, time, *packet.source.ip(), &packet.bytes)
        };
        self.outlets.take(
            Wire { adapter: 0, vlan: packet.vlan },
            &datagram,
            packet.source,
            packet.destination,
        );
        let has_nodes = self.role == Role::Simulating || self.cell.guest.is_some();
        if has_nodes && let Ok(frame) = Frame::parse(&packet.bytes) {
            self.cell.deliver(&frame, arrived);
        }
    }

    /// Lets our own nodes run up to a time, as fast as that can be worked out.
    pub fn run_cell(&mut self, until: Moment) {
        let Self {
            cell,
            outlets,
            bad_listener,
            senders,
            maintenance_node,
            subnet,
            has_passed_token,
            ..
        } = self;
        cell.run_until(until, &mut |time, header, bytes| {
            let source = SocketAddrV4::new(subnet.node(header.source), PORT_SOURCE);
            let address =
                header.only_for().map_or(subnet.broadcast(), |number| subnet.node(number));
            let destination = SocketAddrV4::new(address, header.kind().port());
            senders
                .iter()
                .chain(&maintenance_node.senders)
                .for_each(|senders| senders.send(header.source, destination, bytes));
            *has_passed_token |= header.kind() == Kind::Token;
            if bad_listener.is_perfect() {
                outlets.take(
                    Wire::default(),
                    &Datagram::new(0, time, *source.ip(), bytes),
                    source,
                    destination,
                );
            } else {
                bad_listener.handle_frame(time, (source, destination, bytes.to_vec()));
            }
        });
        while let Some((time, (source, destination, bytes))) = bad_listener.poll_frame(until) {
            outlets.take(
                Wire::default(),
                &Datagram::new(0, time, *source.ip(), &bytes),
                source,
                destination,
            );
        }
    }

    fn notice_ready(&mut self) {
        if !self.ready
            && self.outlets.monitor.rings.first().is_some_and(|ring| ring.view().rounds >= 2)
        {
            self.ready = self.cell.is_settled()
                || (self.cell.now().since_zero() >= START_UP
                    && self.cell.devices().iter().any(|device| device.in_ring));
            if self.ready {
                self.cell.start_latecomers();
            }
        }
    }
}
