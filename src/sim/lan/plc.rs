//! A simulated FP7, D2-265 or plain Modbus server: one memory behind all its connections, and a stand-in for its program.

use std::collections::VecDeque;

use super::mewtocol::{ComSession, serve_dat, serve_seven};
use super::words::Words;
use super::{DeviceSpec, Event, Machine, master};
use crate::base::time::{MILLISECOND, Micros, SECOND};
use crate::base::words::{bytes_from_words, words_from_bytes};
use crate::device::d2_265::{ON_ETHERNET, OnEthernet};
use crate::device::ethernet::{Endpoint, Parts, Protocol, SYSTEM};
use crate::device::fp7::memory::Flag;
use crate::device::fp7::{FP7, SILENCE};
use crate::device::{Device, Model};
use crate::memory::Address;
use crate::net::Transport;
use crate::protocol::mewtocol::codec::{Status, dat};
use crate::protocol::mewtocol::devices::DT;
use crate::protocol::parse_error::ParseError;
use crate::protocol::{mewtocol, modbus};
use crate::sim::{Fault, Faults};

const STEP: Micros = 500 * MILLISECOND;
/// The FP7's default for SEND and RECV.
const REPLY_TIME: Micros = 10 * SECOND;
const LONGEST_RAW: usize = 8192;
/// As in the manual's examples: what partners read and are sent, what was read from them, and what they sent.
const OFFERED: Address = DT.at(400);
const FETCHED: Address = DT.at(100);
const RECEIVED: Address = DT.at(200);
const RECEIVED_WORDS: usize = 64;

struct Connection {
    end: Endpoint,
    opens_by_itself: bool,
    is_client: bool,
    idle_limit: Option<Micros>,
    dat_limit: usize,
    state: State,
}

/// What a closed connection forgets.
#[derive(Default)]
struct State {
    is_open: bool,
    is_closing: bool,
    pending: Vec<u8>,
    heard_at: Micros,
    /// When the request went whose reply is awaited.
    asked_at: Option<Micros>,
    com: ComSession,
}

pub struct Plc {
    model: Model,
    station: u16,
    has_program: bool,
    /// The pause that ends a message without a header.
    silence: Micros,
    memory: Words,
    faults: Faults,
    connections: Vec<Connection>,
    outbox: VecDeque<(usize, Vec<u8>)>,
    last_step: Option<u64>,
}

impl Plc {
    pub fn new(spec: &DeviceSpec) -> Self {
        let connection = |&end: &Endpoint| {
            let part = Parts(&spec.sheet, end.number);
            let idle =
                part.setting("idle").and_then(|setting| spec.sheet.valid_number(setting.key)).filter(|&idle| idle > 0);
            Connection {
                end,
                is_client: part.text("open") == "active",
                opens_by_itself: part.text("auto") != "no",
                idle_limit: idle
                    .filter(|_| end.transport() == Transport::Tcp)
                    .map(|idle| idle as Micros * 10 * MILLISECOND),
                dat_limit: if part.text("fp2") == "yes" { dat::MAX_WORDS_FP2 } else { dat::MAX_WORDS },
                state: State::default(),
            }
        };
        let mut plc = Self {
            model: spec.sheet.model(),
            station: spec.station,
            has_program: spec.has_program,
            silence: spec.sheet.valid_number(SILENCE.key).unwrap_or(20) as Micros * MILLISECOND,
            memory: Words::default(),
            faults: Faults::default(),
            connections: spec.ends.iter().map(connection).collect(),
            outbox: VecDeque::new(),
            last_step: None,
        };
        plc.set_faults(Faults::default());
        plc
    }

    fn is_running(&self) -> bool {
        !self.faults.has(Fault::Stop) && !self.faults.has(Fault::Alarm)
    }

    fn set_flag(&mut self, index: usize, flag: Flag, on: bool) {
        let end = &self.connections[index].end;
        // With no sheet behind it, all its memory stays as it is written.
        if self.has_program
            && self.model.name() == FP7.name()
            && end.number < SYSTEM
            && Flag::used_by(end.protocol).contains(&Some(flag))
        {
            self.memory.set(flag.of(end.number), on.into());
        }
    }

    fn end_request(&mut self, index: usize, fetched: Option<Vec<u16>>) {
        if self.connections[index].state.asked_at.take().is_some() {
            self.set_flag(index, Flag::MasterSending, false);
            self.set_flag(index, Flag::Failed, fetched.is_none());
            self.memory.write(
                FETCHED.plus(2 * (u32::from(self.connections[index].end.number) - 1)),
                fetched.unwrap_or_default(),
            );
        }
    }

    /// Takes one message off the front of `bytes`, and tells its length.
    fn take(&mut self, index: usize, bytes: &[u8]) -> Result<usize, ParseError> {
        let status = Status {
            mode: self.is_running().into(),
            errors: self.faults.has(Fault::Alarm).into(),
            ..Status::default()
        };
        let Connection { end, dat_limit, state, .. } = &mut self.connections[index];
        let (protocol, memory) = (end.protocol, &mut self.memory);
        if protocol == Protocol::Modbus {
            let (frame, used) = modbus::codec::Frame::parse(bytes)?;
            if state.asked_at.is_some() {
                self.end_request(index, master::fetched(protocol, &frame.pdu));
            } else if frame.pdu[0] < 0x80 {
                self.outbox.push_back((
                    index,
                    modbus::codec::Frame { pdu: super::modbus::serve(self.model, memory, &frame.pdu), ..frame }.emit(),
                ));
            }
            return Ok(used);
        }
        let (header, body, used) = mewtocol::codec::decapsulate(bytes, master::has_header(protocol))?;
        let reply = match protocol {
            Protocol::Com7 => serve_seven(self.station, status, body).map(|frame| frame.emit()),
            _ if master::is_reply(protocol, body) => {
                self.end_request(index, master::fetched(protocol, body));
                None
            }
            Protocol::Dat => Some(serve_dat(memory, *dat_limit, body)),
            _ => state.com.serve(self.station, memory, status, body).map(|frame| frame.emit()),
        };
        self.outbox.extend(
            reply.map(|reply| (index, mewtocol::codec::encapsulate(header.map(|header| header.reply()), reply))),
        );
        Ok(used)
    }

    fn receive(&mut self, now: Micros, index: usize, data: &[u8]) {
        let Connection { end, state, .. } = &mut self.connections[index];
        let (end, bytes) = (*end, [&std::mem::take(&mut state.pending)[..], data].concat());
        state.heard_at = now;
        let mut rest = &bytes[..];
        while !rest.is_empty() && !matches!(end.protocol, Protocol::Raw | Protocol::Headed) {
            match self.take(index, rest) {
                Ok(used) => rest = &rest[used..],
                Err(ParseError::Short) if end.transport() == Transport::Tcp => break,
                Err(_) => rest = &[],
            }
        }
        self.connections[index].state.pending = rest[..rest.len().min(LONGEST_RAW)].to_vec();
    }

    fn watch_time(&mut self, now: Micros, index: usize) {
        let Connection { end, idle_limit, state, .. } = &mut self.connections[index];
        let (quiet, is_overdue) = (now - state.heard_at, state.asked_at.is_some_and(|asked| now - asked >= REPLY_TIME));
        state.is_closing |= state.is_open && idle_limit.is_some_and(|limit| quiet >= limit);
        if matches!(end.protocol, Protocol::Raw | Protocol::Headed)
            && !state.pending.is_empty()
            && quiet >= self.silence
        {
            let message = std::mem::take(&mut state.pending);
            if end.protocol == Protocol::Raw && self.is_running() {
                let padded = [&message[..], &[0]].concat();
                self.memory.write(
                    RECEIVED,
                    [message.len() as u16].into_iter().chain(words_from_bytes(&padded).take(RECEIVED_WORDS)),
                );
            }
            self.set_flag(index, Flag::Received, true);
        }
        if is_overdue {
            self.end_request(index, None);
        }
    }

    /// Counts in the first words of its map and blinks its first bit. An FP7 also works its client connections.
    fn run_program(&mut self, now: Micros, step: u64) {
        let (is_fp7, Some(map)) = (self.model.name() == FP7.name(), self.model.memory()) else { return };
        let firsts = map.places().iter().filter_map(|place| Some(map.parse(place.address).ok()?.0));
        let counters = [
            firsts.clone().next(),
            map.at_modbus(modbus::codec::Table::HoldingRegisters, 0),
            is_fp7.then_some(OFFERED),
        ];
        let counts: Vec<_> =
            counters.into_iter().flatten().map(|at| (at, self.memory.get(at).wrapping_add(1))).collect();
        let blinker = firsts.into_iter().find(|at| at.bank.is_bit).map(|at| (at, (step % 2) as u16));
        counts.into_iter().chain(blinker).for_each(|(at, point)| self.memory.set(at, point));
        for index in (0..self.connections.len()).filter(|_| is_fp7) {
            self.set_flag(index, Flag::Received, false);
            let Connection { end, is_client, state, .. } = &mut self.connections[index];
            if !state.is_open || !*is_client || state.asked_at.is_some() {
                continue;
            }
            if end.protocol == Protocol::Raw {
                state.heard_at = now;
                self.outbox.push_back((index, bytes_from_words(&self.memory.read(OFFERED.words(4))).collect()));
            } else if let Some(request) = master::request(end.protocol) {
                state.asked_at = Some(now);
                self.outbox.push_back((index, request));
                self.set_flag(index, Flag::MasterSending, true);
            }
        }
    }
}

impl Machine for Plc {
    fn wants(&self, connection: usize) -> bool {
        self.connections[connection].opens_by_itself && !self.connections[connection].state.is_closing
    }

    fn handle(&mut self, now: Micros, index: usize, event: Event) {
        let is_open = match event {
            Event::Data(data) => return self.receive(now, index, data),
            Event::Opened(_) => true,
            Event::OpenFailed | Event::Closed => false,
        };
        self.end_request(index, None);
        self.connections[index].state = State { is_open, heard_at: now, ..State::default() };
        [Flag::DataReady, Flag::MasterReady].into_iter().for_each(|flag| self.set_flag(index, flag, is_open));
    }

    fn tick(&mut self, now: Micros) {
        let step = now / STEP;
        if self.last_step.replace(step) != Some(step) && self.has_program && self.is_running() {
            self.run_program(now, step);
        }
        (0..self.connections.len()).for_each(|index| self.watch_time(now, index));
    }

    fn poll_transmit(&mut self) -> Option<(usize, Vec<u8>)> {
        self.outbox.pop_front()
    }

    fn set_faults(&mut self, faults: Faults) {
        self.faults = faults;
        if self.has_program && self.model.name() == ON_ETHERNET.name() {
            self.memory.set(OnEthernet::RUNNING, self.is_running().into());
            self.memory.set(OnEthernet::IO_ERROR, faults.has(Fault::Alarm).into());
        }
    }
}
