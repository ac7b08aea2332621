//! A test bench: a simulated cell in virtual time, with an observer on its wire.

use std::net::{Ipv4Addr, SocketAddrV4};
use std::path::Path;

use super::project;
use crate::base::time::{MILLISECOND, Micros, Moment, SECOND};
use crate::device::Sheet;
use crate::flnet::node::Node;
use crate::flnet::observer::{Datagram, Observer};
use crate::flnet::wire::{Frame, Header, Kind, PORT_SOURCE};
use crate::net::capture::{CaptureWriter, Recorded};
use crate::project::Project;
use crate::sim::{Cell, Fault, Plan};

#[derive(Clone)]
pub struct Sent {
    pub packet: u64,
    pub time: Moment,
    pub header: Header,
    pub bytes: Vec<u8>,
}

impl Sent {
    pub fn datagram(&self) -> Datagram<'_> {
        Datagram::new(
            self.packet,
            self.time,
            Ipv4Addr::new(127, 0, 250, self.header.source),
            &self.bytes,
        )
    }

    pub fn recorded(&self) -> Recorded {
        let address = |port: u16| SocketAddrV4::new(self.datagram().source, port);
        let (source, destination) = (address(PORT_SOURCE), address(self.header.kind().port()));
        Recorded {
            time: self.time,
            vlan: Default::default(),
            source,
            destination,
            bytes: self.bytes[..].into(),
        }
    }
}

/// A simulated ring whose frames go to an observer and a log. Time passes only while a test runs
/// it.
pub struct Rig {
    pub project: Project,
    pub cell: Cell,
    pub observer: Observer,
    /// This holds every frame since the observer was attached.
    pub log: Vec<Sent>,
}

impl Rig {
    /// Makes a rig whose nodes have just been switched on.
    pub fn new(sheets: Vec<Sheet>) -> Self {
        let project = project(sheets);
        let cell = Cell::new(Plan::of(&project.networks[0]).specs, 1);
        Self { project, cell, observer: Observer::new(Moment::ZERO, 0), log: Vec::new() }
    }

    /// Makes a rig with the ring turning, and an observer that came late and has seen a few rounds.
    pub fn turning(sheets: Vec<Sheet>) -> Self {
        let mut rig = Self::new(sheets);
        rig.run(4300 * MILLISECOND);
        assert!(rig.cell.is_settled());
        let first_frame = rig.cell.next_deadline().unwrap_or(Moment::ZERO);
        (rig.observer, rig.log) = (Observer::new(first_frame, 0), Vec::new());
        rig.rounds(4);
        rig
    }

    pub fn run(&mut self, duration: Micros) {
        let Self { cell, observer, log, .. } = self;
        cell.run_until(cell.now() + duration, &mut |time, header, bytes| {
            let sent =
                Sent { packet: log.len() as u64 + 1, time, header: *header, bytes: bytes.to_vec() };
            observer.handle_datagram(&sent.datagram());
            log.push(sent);
        });
        observer.handle_silence(cell.now());
    }

    pub fn run_while(&mut self, condition: impl Fn(&Self) -> bool) {
        let limit = self.cell.now() + 60 * SECOND;
        while condition(self) {
            assert!(self.cell.now() < limit, "still waiting after a minute");
            self.run(
                self.cell
                    .next_deadline()
                    .map_or(SECOND, |deadline| deadline.since(self.cell.now())),
            );
        }
    }

    pub fn rounds(&mut self, count: u64) {
        let until = self.observer.view().rounds + count;
        self.run_while(|rig| rig.observer.view().rounds < until);
    }

    /// Runs until a token has just been sent to `number`.
    pub fn until_token_to(&mut self, number: u8) {
        let from = self.log.len();
        self.run_while(|rig| {
            !rig.log[from..].last().is_some_and(|sent| {
                sent.header.kind() == Kind::Token && sent.header.destination == number
            })
        });
    }

    pub fn fault(&mut self, number: u8, fault: Fault, active: bool) {
        self.cell.set_fault(
            self.project.networks[0].node_numbered(number).unwrap().id,
            fault,
            active,
        );
    }

    /// Gives the devices with this number that are switched on.
    pub fn devices(&self, number: u8) -> Vec<&Node> {
        self.cell.nodes().filter(|node| node.config().number == number).collect()
    }

    pub fn node(&self, number: u8) -> &Node {
        self.devices(number)[0]
    }

    /// Puts a frame on the wire that none of the cell's nodes sent.
    pub fn inject(&mut self, header: Header, payload: &[u8]) {
        let sent = Sent {
            packet: self.log.len() as u64 + 1,
            time: self.cell.now(),
            header,
            bytes: header.emit(payload),
        };
        self.observer.handle_datagram(&sent.datagram());
        self.cell.deliver(&Frame::parse(&sent.bytes).unwrap(), sent.time);
        self.log.push(sent);
    }

    pub fn sent(&self, kind: Kind) -> impl DoubleEndedIterator<Item = &Sent> {
        self.log.iter().filter(move |sent| sent.header.kind() == kind)
    }

    /// Writes the log as a capture.
    pub fn save(&self, path: &Path) {
        let mut writer = CaptureWriter::create(path).unwrap();
        self.log.iter().for_each(|sent| writer.write(&sent.recorded()).unwrap());
        writer.flush().unwrap();
    }

    pub fn diagnosis(&self) -> Vec<(&'static str, Option<u8>)> {
        kinds(&self.observer)
    }
}

/// Gives the kinds and nodes of an observer's events, each once, in order.
pub fn kinds(observer: &Observer) -> Vec<(&'static str, Option<u8>)> {
    let mut kinds = Vec::new();
    for kind in observer.view().events.iter().map(|event| (event.kind(), event.node)) {
        kinds.extend((!kinds.contains(&kind)).then_some(kind));
    }
    kinds
}
