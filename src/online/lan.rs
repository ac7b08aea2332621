//! Runs simulated Ethernet devices on real sockets, on a thread of its own.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{SocketAddr, SocketAddrV4};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, TryRecvError, channel};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use mio::net::{TcpListener, TcpStream, UdpSocket};
use mio::{Events, Interest, Poll, Registry, Token};
use parking_lot::Mutex;
use socket2::SockRef;

use super::traffic::{self, Traffic};
use crate::base::i18n::Result;
use crate::base::time::{Micros, SECOND};
use crate::device::connection::{Endpoint, Opening};
use crate::device::simulation::{ConnectionEvent, CpuCondition, SimulatedDevice};
use crate::net::capture::Segment;
use crate::net::client::{bound, close_by_reset};
use crate::net::{Transport, bind_error};
use crate::project::Id;
use crate::sim::lan::LanPlan;
use crate::sim::{DeviceState, Fault, Faults};

const TICK: Duration = Duration::from_millis(20);
const RETRY: Micros = SECOND;
/// A peer that sends without end gets this many reads before the others have their turn.
const READS_IN_A_TURN: usize = 16;

/// Of every listener. Asking one in vain costs as much as serving a request.
const CALLER: Token = Token(1);

enum Line {
    /// An Active one tries to open at this time.
    Closed(Micros),
    Connecting(TcpStream),
    Stream(TcpStream),
    /// With where its datagrams go, while it is open.
    Datagrams(UdpSocket, Option<SocketAddrV4>),
}

struct Running {
    machine: Box<dyn SimulatedDevice>,
    faults: Faults,
    listeners: Vec<(u16, TcpListener)>,
    /// One for each of its endpoints.
    lines: Vec<Line>,
}

/// Ends, and lets go of its ports, when dropped.
pub struct Lan {
    /// With the ports that the system picked, where it was left to.
    pub plan: Arc<LanPlan>,
    faults: Option<Sender<(Id, Fault, bool)>>,
    states: Arc<Mutex<Vec<DeviceState>>>,
    thread: Option<JoinHandle<()>>,
}

fn register(registry: &Registry, source: &mut impl mio::event::Source, interest: Interest) -> io::Result<()> {
    // Every connection is tried at each wake-up, so they need no tokens of their own.
    registry.register(source, Token(0), interest)
}

fn v4(address: SocketAddr) -> Option<SocketAddrV4> {
    if let SocketAddr::V4(address) = address { Some(address) } else { None }
}

impl Lan {
    pub fn start(mut plan: LanPlan, traffic: Option<Traffic>) -> Result<Self> {
        let poll = Poll::new().map_err(|error| msg!("network-failed", cause = &error))?;
        let mut devices = Vec::new();
        for spec in &mut plan.devices {
            let (mut listeners, mut lines) = (Vec::<(u16, TcpListener)>::new(), Vec::new());
            for end in &mut spec.ends {
                let local = SocketAddrV4::new(spec.address, end.port.unwrap_or(0));
                lines.push(
                    open(poll.registry(), end, local, &mut listeners).map_err(|error| bind_error(local, &error))?,
                );
            }
            devices.push(Running { machine: spec.switch_on()?, faults: Faults::default(), listeners, lines });
        }
        let (plan, (faults, inbox)) = (Arc::new(plan), channel());
        let driver = Driver { plan: plan.clone(), poll, devices, traffic, began: Instant::now() };
        let states = Arc::new(Mutex::new(driver.states()));
        let published = states.clone();
        Ok(Self {
            plan,
            faults: Some(faults),
            states,
            thread: Some(std::thread::spawn(move || driver.run(&inbox, &published))),
        })
    }

    pub fn set_fault(&self, device: Id, fault: Fault, active: bool) {
        self.faults.as_ref().map(|faults| faults.send((device, fault, active)));
    }

    pub fn states(&self) -> Vec<DeviceState> {
        self.states.lock().clone()
    }
}

impl Drop for Lan {
    fn drop(&mut self) {
        self.faults = None;
        self.thread.take().map(JoinHandle::join);
    }
}

/// Binds what an endpoint needs from the start. Passive ones with one port share a listener.
fn open(
    registry: &Registry,
    end: &mut Endpoint,
    local: SocketAddrV4,
    listeners: &mut Vec<(u16, TcpListener)>,
) -> io::Result<Line> {
    let known = listeners.iter().position(|(port, _)| *port == local.port() || local.port() == 0);
    match end.opening {
        Opening::Active => {}
        Opening::Passive if known.is_some() => end.port = known.map(|index| listeners[index].0),
        Opening::Passive => {
            let mut listener = TcpListener::bind(local.into())?;
            registry.register(&mut listener, CALLER, Interest::READABLE)?;
            end.port = Some(listener.local_addr()?.port());
            listeners.extend(end.port.map(|port| (port, listener)));
        }
        Opening::Udp => {
            let mut socket = UdpSocket::bind(local.into())?;
            register(registry, &mut socket, Interest::READABLE)?;
            end.port = Some(socket.local_addr()?.port());
            return Ok(Line::Datagrams(socket, None));
        }
    }
    Ok(Line::Closed(0))
}

struct Driver {
    plan: Arc<LanPlan>,
    poll: Poll,
    devices: Vec<Running>,
    traffic: Option<Traffic>,
    began: Instant,
}

impl Driver {
    fn states(&self) -> Vec<DeviceState> {
        let state = |(spec, device): (&crate::sim::lan::DeviceSpec, &Running)| DeviceState {
            id: spec.id,
            faults: device.faults,
            in_ring: false,
        };
        self.plan.devices.iter().zip(&self.devices).map(state).collect()
    }

    fn run(mut self, faults: &Receiver<(Id, Fault, bool)>, states: &Mutex<Vec<DeviceState>>) {
        let (mut events, mut has_backlog) = (Events::with_capacity(64), false);
        loop {
            match faults.try_recv() {
                Ok((id, fault, active)) => {
                    self.set_fault(id, fault, active);
                    *states.lock() = self.states();
                }
                Err(TryRecvError::Disconnected) => return,
                Err(TryRecvError::Empty) => {}
            }
            self.poll.poll(&mut events, Some(if has_backlog { Duration::ZERO } else { TICK })).ok();
            let now = self.began.elapsed().as_micros() as Micros;
            let may_have_callers = std::mem::take(&mut has_backlog)
                || events.is_empty()
                || events.iter().any(|event| event.token() == CALLER);
            for (index, device) in self.devices.iter_mut().enumerate() {
                let mut turn = Turn {
                    plan: &self.plan,
                    registry: self.poll.registry(),
                    traffic: self.traffic.as_ref(),
                    index,
                    device,
                    now,
                };
                has_backlog |= turn.run(may_have_callers);
            }
        }
    }

    fn set_fault(&mut self, id: Id, fault: Fault, active: bool) {
        let Some((spec, device)) = self.plan.devices.iter().zip(&mut self.devices).find(|(spec, _)| spec.id == id)
        else {
            return;
        };
        let was_off = device.faults.has(Fault::PowerOff);
        device.faults.set(fault, active);
        if was_off && !device.faults.has(Fault::PowerOff) {
            device.machine = spec.switch_on().unwrap();
        }
        device.machine.set_condition(CpuCondition {
            is_switched_to_stop: device.faults.has(Fault::Stop),
            has_error: device.faults.has(Fault::Alarm),
        });
    }
}

/// One device's share of a wake-up.
struct Turn<'a> {
    plan: &'a LanPlan,
    registry: &'a Registry,
    traffic: Option<&'a Traffic>,
    index: usize,
    device: &'a mut Running,
    now: Micros,
}

impl Turn<'_> {
    fn ends(&self) -> &[Endpoint] {
        &self.plan.devices[self.index].ends
    }

    fn wants(&self, line: usize) -> bool {
        !self.device.faults.has(Fault::PowerOff) && self.device.machine.wants(line)
    }

    fn tell(&mut self, line: usize, event: ConnectionEvent) {
        self.device.machine.handle(self.now, line, event);
        self.transmit();
    }

    /// Tells whether a socket has more to read.
    fn run(&mut self, may_have_callers: bool) -> bool {
        self.device.machine.tick(self.now);
        self.transmit();
        let mut has_backlog = false;
        for line in 0..self.device.lines.len() {
            self.open_or_close(line);
            has_backlog |= (0..READS_IN_A_TURN).all(|_| self.read(line));
        }
        for listener in (0..self.device.listeners.len()).filter(|_| may_have_callers) {
            has_backlog |= (0..READS_IN_A_TURN).all(|_| self.accept(listener));
        }
        has_backlog
    }

    fn close(&mut self, line: usize) {
        self.device.lines[line] = Line::Closed(self.now + RETRY);
        self.tell(line, ConnectionEvent::Closed);
    }

    fn open_or_close(&mut self, line: usize) {
        let (end, wants, now) = (self.ends()[line], self.wants(line), self.now);
        let partner = end.partner.zip(end.partner_port).map(|(address, port)| SocketAddrV4::new(address, port));
        let simulated = partner.map(|partner| SocketAddrV4::new(self.plan.simulated(*partner.ip()), partner.port()));
        let event = match (&mut self.device.lines[line], partner.zip(simulated)) {
            (Line::Stream(_) | Line::Connecting(_), _) if !wants => return self.close(line),
            (Line::Datagrams(_, to @ Some(_)), _) if !wants => to.take().map(|_| ConnectionEvent::Closed),
            (Line::Datagrams(_, to @ None), Some((partner, simulated))) if wants => {
                *to = Some(simulated);
                Some(ConnectionEvent::Opened(partner))
            }
            (Line::Closed(due), Some((_, simulated))) if wants && end.opening == Opening::Active && *due <= now => {
                let connecting = self.connect(&end, simulated).map(Line::Connecting);
                let event = connecting.is_err().then_some(ConnectionEvent::OpenFailed);
                self.device.lines[line] = connecting.unwrap_or(Line::Closed(now + RETRY));
                event
            }
            (Line::Connecting(stream), Some((partner, _))) => {
                let has_failed = !matches!(stream.take_error(), Ok(None));
                if !has_failed && stream.peer_addr().is_err() {
                    return;
                }
                if let (Line::Connecting(stream), false) =
                    (std::mem::replace(&mut self.device.lines[line], Line::Closed(now + RETRY)), has_failed)
                {
                    self.device.lines[line] = Line::Stream(stream);
                }
                Some(if has_failed { ConnectionEvent::OpenFailed } else { ConnectionEvent::Opened(partner) })
            }
            _ => None,
        };
        event.into_iter().for_each(|event| self.tell(line, event));
    }

    fn connect(&self, end: &Endpoint, to: SocketAddrV4) -> io::Result<TcpStream> {
        let socket =
            bound(Transport::Tcp, SocketAddrV4::new(self.plan.devices[self.index].address, end.port.unwrap_or(0)))?;
        close_by_reset(&socket);
        match socket.connect(&to.into()) {
            Err(error)
                if matches!(
                    error.kind(),
                    ErrorKind::ConnectionRefused | ErrorKind::AddrNotAvailable | ErrorKind::AddrInUse
                ) =>
            {
                return Err(error);
            }
            // Any other answer means that it is under way.
            _ => {}
        }
        let mut stream = TcpStream::from_std(socket.into());
        register(self.registry, &mut stream, Interest::READABLE | Interest::WRITABLE)?;
        Ok(stream)
    }

    /// Tells whether there may be more.
    fn read(&mut self, line: usize) -> bool {
        let (mut buffer, end, wants) = ([0; 8192], self.ends()[line], self.wants(line));
        let length = match &mut self.device.lines[line] {
            Line::Stream(stream) => match stream.read(&mut buffer) {
                Err(error) if error.kind() == ErrorKind::WouldBlock => return false,
                Err(error) if error.kind() == ErrorKind::Interrupted => return true,
                Ok(0) | Err(_) => {
                    self.close(line);
                    return false;
                }
                Ok(length) => length,
            },
            Line::Datagrams(socket, to) => match socket.recv_from(&mut buffer).map(|(length, from)| (length, v4(from)))
            {
                Ok((length, Some(from))) if wants && self.plan.admit(&end, from).is_some() => {
                    // A module answers to its partner's port as set, whichever the request came from.
                    *to = Some(SocketAddrV4::new(*from.ip(), end.partner_port.unwrap_or(from.port())));
                    length
                }
                Err(error) => return error.kind() != ErrorKind::WouldBlock,
                Ok(_) => return true,
            },
            _ => return false,
        };
        self.show(line, false, &buffer[..length]);
        self.tell(line, ConnectionEvent::Data(&buffer[..length]));
        true
    }

    /// A client for whom no connection is free, or who is not its partner, is reset. Tells whether there may be more.
    fn accept(&mut self, listener: usize) -> bool {
        let (port, listener) = &self.device.listeners[listener];
        let Ok((mut stream, from)) = listener.accept() else { return false };
        let port = *port;
        // A client that has just gone makes room for this one.
        for line in 0..self.device.lines.len() {
            (0..READS_IN_A_TURN).all(|_| self.read(line));
        }
        let is_for = |(line, end): (usize, &Endpoint)| {
            let is_free = (end.opening, end.port) == (Opening::Passive, Some(port))
                && matches!(self.device.lines[line], Line::Closed(_));
            let partner =
                self.plan.admit(end, v4(from)?).filter(|_| end.partner_port.is_none_or(|port| port == from.port()))?;
            (is_free && self.wants(line)).then_some((line, partner))
        };
        match self.ends().iter().enumerate().find_map(is_for) {
            Some((line, partner)) if register(self.registry, &mut stream, Interest::READABLE).is_ok() => {
                stream.set_nodelay(true).ok();
                self.device.lines[line] = Line::Stream(stream);
                self.tell(line, ConnectionEvent::Opened(partner));
            }
            _ => close_by_reset(&SockRef::from(&stream)),
        }
        true
    }

    /// What another simulated device sent has been kept already.
    fn show(&self, line: usize, is_sent: bool, bytes: &[u8]) -> Option<()> {
        let (traffic, end) = (self.traffic?, &self.ends()[line]);
        let (own, other) = match &self.device.lines[line] {
            Line::Stream(stream) => (v4(stream.local_addr().ok()?)?, v4(stream.peer_addr().ok()?)?),
            Line::Datagrams(socket, to) => (v4(socket.local_addr().ok()?)?, (*to)?),
            _ => return None,
        };
        let (from, to) = if is_sent { (own, other) } else { (other, own) };
        let is_new = is_sent || self.plan.devices.iter().all(|device| device.address != *other.ip());
        is_new.then(|| {
            traffic.segment(traffic::now(), &Segment::new(from, to, end.transport(), bytes), Some(end.protocol))
        })
    }

    fn transmit(&mut self) {
        while let Some((line, bytes)) = self.device.machine.poll_transmit() {
            self.show(line, true, &bytes);
            match &mut self.device.lines[line] {
                // A peer that never reads is not waited for.
                Line::Stream(stream) => stream.write_all(&bytes).unwrap_or_else(|_| self.close(line)),
                Line::Datagrams(socket, Some(to)) => drop(socket.send_to(&bytes, (*to).into())),
                _ => {}
            }
        }
    }
}
