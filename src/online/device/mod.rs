//! The one way into a device. Every change passes the lock, is shown first, is sent once, and is logged.

mod answer;
mod common;
mod connection_test;
mod console;
#[cfg(test)]
mod ethernet_tests;
mod exchange;
mod flnet;
mod form;
mod health;
mod mc1e;
mod mewtocol;
mod modbus;
mod planner;
mod poller;
#[cfg(test)]
mod tests;
mod typed;
mod url;
mod worker;
mod write_log;

pub use answer::Answer;
pub use connection_test::{Step, test_ring_node};
pub use console::{Console, Setup};
pub use flnet::RingNode;
pub use form::{Form, McCommand, Spelling};
pub use health::{DeviceEvent, DeviceEvents, DeviceHealth};
pub use poller::Poller;
pub use typed::RawCommand;
pub use url::{Target, Url};
pub use worker::{DeviceHandle, HealthWatch, Sample};
pub use write_log::{Entry, WriteLog};

use crate::base::i18n::{Msg, Result};
use crate::base::text::hex_units;
use crate::base::words::bytes_from_words;
use crate::device::connection::Protocol;
use crate::device::{Model, explain};
use crate::flnet::NodeSet;
use crate::flnet::wire::message::Message;
use crate::memory::{Address, AddressRange, Field, Format, Meaning, Selection};
use crate::protocol::mewtocol::devices::{check_com, check_dat, check_seven};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Device,
    Traffic,
    Ladder,
}

impl Origin {
    pub fn label(self) -> Msg {
        msg!(["origin-device", "origin-traffic", "origin-ladder"][self as usize])
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Reading {
    /// `None` where a point cannot be had.
    pub points: Vec<Option<u16>>,
    pub origin: Origin,
}

impl Reading {
    fn of_device(points: Vec<u16>) -> Self {
        Self { points: points.into_iter().map(Some).collect(), origin: Origin::Device }
    }
}

/// Something to do with a device, other than to read its memory.
#[derive(Clone, Debug, PartialEq)]
pub enum Request {
    Write(Selection, Vec<u32>),
    Flnet(Message),
    Mc(crate::protocol::mc1e::codec::Request),
    Raw(RawCommand),
    /// Data for a PLC's program.
    Send(Vec<u8>),
}

impl Request {
    /// Writes `typed` from the start of `at` on. Refuses what no device of this model may be sent.
    pub fn write(model: Model, at: Selection, typed: &[String]) -> Result<Self> {
        let raws = at.format.encode(typed)?;
        let request = Self::Write(at.with_count(raws.len().try_into().unwrap_or(u32::MAX))?, raws);
        request.check(model).map(|()| request)
    }

    pub fn check(&self, model: Model) -> Result<()> {
        match self {
            Self::Write(at, _) => model.memory().map_or(Ok(()), |map| map.allow_write(at.range())),
            Self::Flnet(message) => flnet::check(model, message),
            Self::Mc(request) => mc1e::check(request),
            Self::Raw(typed) => typed
                .writes(model)
                .into_iter()
                .try_for_each(|(range, _)| model.memory().map_or(Ok(()), |map| map.allow_write(range))),
            Self::Send(_) => Ok(()),
        }
    }

    pub fn only_reads(&self) -> bool {
        match self {
            Self::Flnet(message) => message.service().is_some_and(|service| service.only_reads()),
            Self::Mc(request) => request.only_reads(),
            Self::Raw(typed) => typed.only_reads(),
            Self::Write(..) | Self::Send(_) => false,
        }
    }
}

/// What a change would do. Only [`DeviceClient::propose`] makes one, and carrying it out uses it up.
#[derive(Debug)]
pub struct Proposal {
    request: Request,
    pub effect: Effect,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Effect {
    pub target: String,
    pub old: String,
    pub new: String,
    pub caution: Option<Msg>,
}

impl Effect {
    /// Each is a target, its old value and its new one.
    fn of_several(changes: Vec<[String; 3]>) -> Self {
        let [target, old, new] =
            [0, 1, 2].map(|column| changes.iter().map(|change| change[column].as_str()).collect::<Vec<_>>().join("; "));
        Self { target, old, new, caution: None }
    }
}

/// Refuses memory that a protocol has no way to name, before anything is sent.
pub fn can_name(protocol: Protocol, model: Model, range: AddressRange, writes: bool) -> Result<()> {
    match (protocol, model.memory()) {
        (Protocol::Modbus, Some(map)) if writes => modbus::writable(map, range).map(drop),
        (Protocol::Modbus, Some(map)) => map.on_modbus(range).map(drop),
        (Protocol::Com { .. }, _) => check_com(protocol.label(), range),
        (Protocol::Com7, _) => check_seven(range),
        (Protocol::Dat, _) => check_dat(range),
        _ => Ok(()),
    }
}

/// One protocol's connection to one device. Its calls block.
trait ProtocolClient: Send {
    fn read(&mut self, _run: AddressRange) -> Result<Reading> {
        Err(msg!("request-unfit"))
    }

    /// The points that are asked for to get `range`, and the most of those that one request holds.
    fn carrier(&self, range: AddressRange) -> Result<(AddressRange, u32)> {
        Ok((range, (crate::flnet::wire::message::MAX_WORDS as u32 - 1) * range.first.bank.points_per_word()))
    }

    fn exchange(&mut self) -> Option<&mut exchange::Exchange> {
        None
    }

    /// The address of an FL-net node whose ring is heard on a socket.
    fn ring_address(&self) -> Option<std::net::Ipv4Addr> {
        None
    }

    fn write(&mut self, _first: Address, _points: &[u16]) -> Result<()> {
        Err(msg!("request-unfit"))
    }

    /// Refuses a write that it cannot make, and tells what the user should know of one that it can.
    fn plan_write(&self, _run: AddressRange) -> Result<Option<Msg>> {
        Err(msg!("request-unfit"))
    }

    /// For a request other than a write of memory.
    fn effect(&mut self, _request: &Request) -> Result<Effect> {
        Err(msg!("request-unfit"))
    }

    fn perform(&mut self, _request: &Request) -> Result<Answer> {
        Err(msg!("request-unfit"))
    }
}

/// A device's error code, with what its model's table says of it.
fn refusal(model: Model, code: &str) -> Msg {
    match explain(model, code).filter(|(known, _)| *known == code) {
        Some((_, meaning)) => {
            msg!("device-refused", code = code, meaning = meaning.clone(), fix = meaning.attribute("fix"))
        }
        None => msg!("device-refused-unknown", code = code),
    }
}

fn read_in_parts(
    range: AddressRange,
    limit: usize,
    read: impl FnMut(AddressRange) -> Result<Vec<u16>>,
) -> Result<Vec<u16>> {
    Ok(range.parts(limit).map(read).collect::<Result<Vec<_>>>()?.concat())
}

fn caution_of_parts(range: AddressRange, limit: usize) -> Option<Msg> {
    let parts = range.parts(limit).count();
    (parts > 1).then(|| msg!("write-in-parts", parts = parts))
}

/// Stops at the first part that fails, and says how far it came.
fn write_in_parts(
    first: Address,
    points: &[u16],
    limit: usize,
    mut write: impl FnMut(AddressRange, &[u16]) -> Result<()>,
) -> Result<()> {
    AddressRange { first, count: points.len() as u32 }.parts(limit).try_for_each(|part| {
        let done = part.first.number - first.number;
        write(part, &points[done as usize..][..part.count as usize]).map_err(|cause| match done {
            0 => cause,
            _ => msg!("write-partly", cause = cause, done = AddressRange { first, count: done }.to_string()),
        })
    })
}

pub struct DeviceClient {
    protocol_client: Box<dyn ProtocolClient>,
    model: Model,
    /// `None` on FL-net and for the console.
    protocol: Option<Protocol>,
    /// As the log names the device.
    name: String,
    write_log: WriteLog,
    outage: Option<poller::Outage>,
    pub unlocked: bool,
}

impl DeviceClient {
    /// Connects only when it is first used.
    pub fn over_ethernet(target: Target, model: Model, name: String, write_log: WriteLog) -> Result<Self> {
        let (protocol, map) = (target.protocol, model.memory().ok_or_else(|| msg!("request-unfit"))?);
        let protocol_client: Box<dyn ProtocolClient> = match protocol {
            Protocol::Mc(code) => Box::new(mc1e::McClient::new(target.route, code, target.buffer_copy)),
            Protocol::Com { .. } | Protocol::Com7 => Box::new(mewtocol::ComClient::new(target)),
            Protocol::Dat => Box::new(mewtocol::DatClient::new(target)),
            Protocol::Modbus => Box::new(modbus::ModbusClient::new(target, map)),
            _ => return Err(msg!("request-unfit")),
        };
        Ok(Self { protocol: Some(protocol), ..Self::new(protocol_client, model, name, write_log) })
    }

    fn new(protocol_client: Box<dyn ProtocolClient>, model: Model, name: String, write_log: WriteLog) -> Self {
        Self { protocol_client, model, protocol: None, name, write_log, outage: None, unlocked: false }
    }

    /// Keeps its frames there too.
    pub fn tapped(mut self, traffic: &super::Traffic) -> Self {
        self.protocol_client
            .exchange()
            .into_iter()
            .for_each(|exchange| exchange.tap = self.protocol.map(|protocol| traffic.tap(protocol)));
        self
    }

    fn can_read(&self, range: AddressRange) -> Result<()> {
        self.protocol.map_or(Ok(()), |protocol| can_name(protocol, self.model, range, false))
    }

    pub fn read(&mut self, range: AddressRange) -> Result<Reading> {
        self.can_read(range)?;
        self.protocol_client.read(range)
    }

    fn check(&self, request: &Request) -> Result<()> {
        match (request, self.protocol) {
            (Request::Write(at, _), Some(protocol)) => can_name(protocol, self.model, at.range(), true)?,
            // What only reads in one protocol may write in another.
            (Request::Raw(typed), protocol) if protocol != Some(typed.protocol) => return Err(msg!("request-unfit")),
            _ => {}
        }
        request.check(self.model)
    }

    /// For a request that changes nothing.
    pub fn ask(&mut self, request: &Request) -> Result<Answer> {
        self.check(request)?;
        if request.only_reads() { self.protocol_client.perform(request) } else { Err(msg!("write-locked")) }
    }

    /// Reads what is there now. Nothing is changed yet.
    pub fn propose(&mut self, request: Request) -> Result<Proposal> {
        self.check_lock()?;
        self.check(&request)?;
        let effect = match &request {
            Request::Write(at, raws) => {
                let caution =
                    self.protocol_client.plan_write(at.range())?.or(at.bit_in_word().map(|_| msg!("write-neighbours")));
                let old = self.before(at.range())?;
                let mut new = old.clone().unwrap_or_else(|| vec![0; at.range().count as usize]);
                at.patch(&mut new, raws);
                let old = old.map_or_else(|| t!("unknown"), |old| self.values(*at, &old));
                Effect { target: at.span_label(), old, new: self.values(*at, &new), caution }
            }
            Request::Raw(typed) => self.effect_of(typed)?,
            _ => self.protocol_client.effect(&request)?,
        };
        Ok(Proposal { request, effect })
    }

    pub fn carry_out(&mut self, Proposal { request, effect }: Proposal) -> Result<Answer> {
        self.check_lock()?;
        let entry = self.write_log.begin(&self.name, effect);
        let outcome = match &request {
            Request::Write(at, raws) => self.write(*at, raws).map(|()| Answer::done()),
            _ => self.protocol_client.perform(&request),
        };
        self.write_log.end(entry, outcome.as_ref().err());
        outcome
    }

    fn effect_of(&mut self, typed: &RawCommand) -> Result<Effect> {
        let mut writes = typed.writes(self.model);
        writes.dedup_by(|(next, more), (range, points)| {
            let follows = next.first == range.last().plus(1);
            if follows {
                range.count += next.count;
                points.append(more);
            }
            follows
        });
        if writes.is_empty() {
            return Ok(Effect {
                target: t!("enet-command"),
                old: t!("unknown"),
                new: typed.text(),
                caution: Some(typed.caution()),
            });
        }
        let listed = |points: &[u16]| points.iter().map(u16::to_string).collect::<Vec<_>>().join(", ");
        let changes = writes.into_iter().map(|(range, new)| {
            Ok([range.to_string(), self.before(range)?.map_or_else(|| t!("unknown"), |old| listed(&old)), listed(&new)])
        });
        let caution = (typed.protocol == Protocol::Dat).then(|| typed.caution());
        Ok(Effect { caution, ..Effect::of_several(changes.collect::<Result<_>>()?) })
    }

    fn check_lock(&self) -> Result<()> {
        if self.unlocked { Ok(()) } else { Err(msg!("write-locked")) }
    }

    /// `None` where a Modbus server will not tell, as some of its registers can only be written.
    fn before(&mut self, range: AddressRange) -> Result<Option<Vec<u16>>> {
        match self.current(range) {
            Err(problem) if self.protocol == Some(Protocol::Modbus) && problem.key().starts_with("device-refused") => {
                Ok(None)
            }
            outcome => outcome.map(Some),
        }
    }

    fn current(&mut self, range: AddressRange) -> Result<Vec<u16>> {
        self.protocol_client.read(range)?.points.into_iter().collect::<Option<_>>().ok_or_else(|| msg!("value-unknown"))
    }

    fn write(&mut self, at: Selection, raws: &[u32]) -> Result<()> {
        let range = at.range();
        // The word's other bits are read again, as the proposal may have waited a long time.
        let mut points = if at.bit_in_word().is_some() { self.current(range)? } else { vec![0; range.count as usize] };
        at.patch(&mut points, raws);
        self.protocol_client.write(range.first, &points)
    }

    /// Readable, and complete enough to put the old ones back by.
    fn values(&self, at: Selection, points: &[u16]) -> String {
        let known: Vec<Option<u16>> = points.iter().copied().map(Some).collect();
        let listed =
            at.data(&known).into_iter().flatten().map(|datum| datum.to_string()).collect::<Vec<_>>().join(", ");
        let field = self.model.memory().and_then(|map| map.field(at.first()));
        match field.filter(|field| (field.first, field.words) == (at.first().number, at.range().count)) {
            _ if at.format == Format::Text => {
                format!("\"{listed}\" ({})", hex_units(&bytes_from_words(points).collect::<Vec<_>>(), 2))
            }
            Some(Field { meaning: Meaning::Nodes { set: true }, .. }) => {
                t!("node-list", nodes = NodeSet::from_words(0, points).to_string())
            }
            _ => listed,
        }
    }
}
