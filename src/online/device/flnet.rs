//! Reaches an FL-net node: by messages while Cellnet is in its ring, and otherwise as far as the traffic shows it.

use std::net::Ipv4Addr;
use std::sync::mpsc::{Sender, channel};

use super::{Answer, DeviceClient, Effect, Origin, ProtocolClient, Reading, Request, WriteLog, answer};
use crate::base::i18n::{Msg, Result};
use crate::base::text::{hex_bytes, hex_units};
use crate::base::time::SECOND;
use crate::base::words::words_from_bytes;
use crate::device::flnet::model_called;
use crate::device::services::{Facts, Mirror, Services, virtual_word};
use crate::device::{Model, common_memory, explain};
use crate::flnet::calls::{RESPONSE_WAIT, Unanswered};
use crate::flnet::observer::{NodeView, status_text};
use crate::flnet::wire::ack::status;
use crate::flnet::wire::log::Log;
use crate::flnet::wire::message::{MAX_WORDS, Message, Service, result};
use crate::flnet::wire::parameters::{NewParameters, Parameters};
use crate::flnet::wire::{Area, EVERYONE, MAX_DATA, Params, Span};
use crate::memory::{Address, AddressRange, Rights};
use crate::online::maintenance_node::Call;
use crate::online::{Command, Published, Session};

/// A node to reach, and what is known of it.
#[derive(Clone)]
pub struct RingNode {
    /// [`EVERYONE`] for broadcasts.
    pub number: u8,
    /// `None` unless its ring is heard on a socket.
    pub address: Option<Ipv4Addr>,
    pub model: Model,
    pub mirrors: Vec<Mirror>,
    /// As the write log is to name it.
    pub name: String,
}

impl PartialEq for RingNode {
    fn eq(&self, other: &Self) -> bool {
        (self.number, self.model.name(), &self.mirrors) == (other.number, other.model.name(), &other.mirrors)
    }
}

fn services(model: Model) -> Result<&'static dyn Services> {
    Ok(model.flnet().ok_or_else(|| msg!("model-not-flnet", model = model.name()))?.services())
}

impl Session {
    pub fn reach(&self, station: RingNode, write_log: WriteLog) -> Result<DeviceClient> {
        let line = FlnetClient {
            commands: self.commands.clone(),
            published: self.published.clone(),
            number: station.number,
            address: station.address,
            model: station.model,
            services: services(station.model)?,
            mirrors: station.mirrors,
        };
        Ok(DeviceClient::new(Box::new(line), station.model, station.name, write_log))
    }
}

/// Refuses a message that is too long, and a block write that reaches a system area.
pub(super) fn check(model: Model, message: &Message) -> Result<()> {
    let (services, service) = (services(model)?, message.service());
    let unit = service.and_then(Service::unit);
    if message.data.len() > MAX_DATA
        || unit.is_some_and(|unit| !(1..=MAX_DATA).contains(&(usize::from(message.size) * unit)))
    {
        return Err(msg!("message-size", bytes = MAX_DATA, words = MAX_WORDS));
    }
    let map: &dyn crate::memory::MemoryMap = services;
    let mut places = written_words(services, message).filter_map(|word| services.locate(word));
    places.try_for_each(|at| map.allow_write(AddressRange { first: at, count: 1 }))
}

/// The virtual words that a message changes.
fn written_words(services: &'static dyn Services, message: &Message) -> impl Iterator<Item = u32> {
    let addresses = (0..message.size).filter_map(|offset| message.address.checked_add(offset.into()));
    addresses.filter_map(move |address| match message.service()? {
        Service::WriteWords => Some(address),
        Service::WriteBytes => services.word_of_byte(address),
        _ => None,
    })
}

fn cuts_words(range: AddressRange) -> bool {
    !range.first.starts_a_word() || !range.first.plus(range.count).starts_a_word()
}

struct FlnetClient {
    commands: Sender<Command>,
    published: Published,
    number: u8,
    address: Option<Ipv4Addr>,
    model: Model,
    services: &'static dyn Services,
    mirrors: Vec<Mirror>,
}

impl FlnetClient {
    fn node(&self) -> Msg {
        self.published.get().ring.label(self.number)
    }

    fn check_joined(&self) -> Result<()> {
        if self.published.get().join_state.is_in() { Ok(()) } else { Err(msg!("not-joined")) }
    }

    /// The response, if it is a normal one.
    fn call(&self, request: &Message) -> Result<Option<Message>> {
        self.check_joined()?;
        let service = request.service().filter(|service| self.number != EVERYONE || service.may_broadcast());
        let service = service.ok_or_else(|| msg!("no-broadcast"))?;
        let (reply, outcome) = channel();
        self.commands.send(Command::Call(Call { to: self.number, request: request.clone(), reply })).ok();
        let node = self.node();
        let (cause, is_certain) = match outcome.recv().unwrap_or(Err(Unanswered::NotJoined)) {
            Ok(None) => return Ok(None),
            Ok(Some(response)) => match response.result {
                result::NORMAL => return Ok(Some(response)),
                result::NOT_SUPPORTED => (msg!("answer-not-supported", node = node, service = service.label()), true),
                _ => (self.refusal(&response), true),
            },
            Err(Unanswered::Absent) => (msg!("node-absent", node = node), true),
            Err(Unanswered::NotJoined) => (msg!("left-meanwhile"), false),
            Err(Unanswered::Silent) => (msg!("answer-none", node = node, seconds = RESPONSE_WAIT / SECOND), false),
            Err(Unanswered::Undelivered(None)) => (msg!("ack-none", node = node), false),
            Err(Unanswered::Undelivered(Some(status::BUFFER_FULL))) => (msg!("ack-buffer-full", node = node), true),
            Err(Unanswered::Undelivered(Some(status::NOT_INITIALISED))) => (msg!("ack-not-ready", node = node), true),
            Err(Unanswered::Undelivered(Some(status))) => (msg!("ack-rejected", node = node, status = status), false),
        };
        Err(if is_certain || service.only_reads() { cause } else { msg!("write-uncertain", cause = cause) })
    }

    fn refusal(&self, response: &Message) -> Msg {
        let code = response.error_code().map(|code| format!("{code:04X}H"));
        let is_explained = |code: &String| explain(self.model, code).is_some_and(|(known, _)| known == code);
        match code {
            Some(code) if is_explained(&code) => super::refusal(self.model, &code),
            Some(code) if response.data.len() == 2 => msg!("answer-refused-with", node = self.node(), data = code),
            _ if response.data.is_empty() => msg!("answer-refused", node = self.node()),
            _ => msg!("answer-refused-with", node = self.node(), data = hex_bytes(&response.data)),
        }
    }

    /// A node may write only the common memory that it sends. The rest is what it has received from the others.
    fn received_data_caution(&self, write: &Message) -> Option<Msg> {
        let live = self.published.get();
        let sender = |area: Area, word: u32| {
            let sends = |node: &&NodeView| node.params.areas[area.index()].range().contains(&(word as usize));
            live.ring.in_ring().find(sends).map(|node| node.number)
        };
        written_words(self.services, write).find_map(|written| {
            let (mirror, word) = Mirror::find(&self.mirrors, self.services.alias(written))?;
            let place = common_memory::address(mirror.area, word).to_string();
            match sender(mirror.area, word) {
                Some(own) if own == self.number => None,
                Some(other) => Some(msg!("caution-others-area", place = place, node = live.ring.label(other))),
                None => Some(msg!("caution-receive-area", place = place)),
            }
        })
    }

    fn fetch<T>(&self, request: &Message, parse: impl FnOnce(&[u8]) -> Option<T>) -> Result<T> {
        let data = self.call(request)?.unwrap_or_default().data;
        parse(&data).ok_or_else(|| msg!("answer-malformed", node = self.node(), bytes = data.len()))
    }

    fn parameters(&self) -> Result<Parameters> {
        self.fetch(&Message::request(Service::ReadParameters), Parameters::parse)
    }

    /// The node's own word on its model counts too, so that a wrong model opens no system area.
    fn check_true_model(&self, write: &Message) -> Result<()> {
        let heard = self.published.get().ring.node(self.number).and_then(|node| node.identity);
        let identity = heard.or_else(|| Some(self.parameters().ok()?.identity));
        identity.and_then(model_called).map_or(Ok(()), |model| check(model, write))
    }

    fn area_caution(&self, areas: [Span; 2]) -> Msg {
        let (ring, wanted) = (&self.published.get().ring, Params { areas, ..Params::default() });
        let mut others = ring.in_ring().filter(|other| other.number != self.number);
        match others.find_map(|other| Some((other.number, wanted.overlap(&other.params)?))) {
            Some((other, (area, words))) => {
                msg!("caution-overlap", node = ring.label(other), area = area.number(), words = words.to_string())
            }
            None => msg!("caution-areas"),
        }
    }

    fn read_words(&self, range: AddressRange) -> Result<Vec<u16>> {
        let (first, count) = (virtual_word(range.first), range.word_range().count());
        let mut words = Vec::new();
        while words.len() < count {
            let size = (count - words.len()).min(MAX_WORDS);
            let request = Message::read_words(first + words.len() as u32, size as u16);
            words.extend(
                self.fetch(&request, |data| Some(words_from_bytes(data.get(..size * 2)?).collect::<Vec<_>>()))?,
            );
        }
        Ok(words)
    }

    fn derived_words(&self, range: AddressRange, facts: &Facts) -> Vec<Option<u16>> {
        let bank = range.first.bank;
        let word = |index: u32| {
            let at = bank.at(index * bank.points_per_word());
            match Mirror::find(&self.mirrors, virtual_word(at)).filter(|_| bank.rights != Rights::Derived) {
                Some((mirror, word)) => Some(mirror.turn(facts.common(mirror.area, word)?)),
                None => self.services.derive(at, facts),
            }
        };
        range.word_range().map(word).collect()
    }

    /// While in the ring, asks the node for its parameters and its log, each only if it would fill a gap in `range`.
    fn derive(&self, range: AddressRange) -> Result<Vec<Option<u16>>> {
        let live = self.published.get();
        let mut facts = Facts::heard(&live.ring, self.number).ok_or_else(|| msg!("node-absent", node = self.node()))?;
        let known = |facts: &Facts| self.derived_words(range, facts).iter().flatten().count();
        if live.join_state.is_in() {
            let blank = Parameters { announced: facts.own, ..Parameters::default() };
            if known(&facts.clone().with_parameters(blank)) > known(&facts) {
                facts = facts.with_parameters(self.parameters()?);
            }
            if known(&facts.clone().with_log(Log::default())) > known(&facts) {
                facts = facts.with_log(self.fetch(&Message::request(Service::ReadLog), Log::parse)?);
            }
        }
        Ok(self.derived_words(range, &facts))
    }
}

impl ProtocolClient for FlnetClient {
    fn ring_address(&self) -> Option<Ipv4Addr> {
        self.address
    }

    fn read(&mut self, range: AddressRange) -> Result<Reading> {
        let is_derived = range.first.bank.rights == Rights::Derived;
        let (words, origin) = if is_derived || self.check_joined().is_err() {
            (self.derive(range)?, Origin::Traffic)
        } else {
            (self.read_words(range)?.into_iter().map(Some).collect(), Origin::Device)
        };
        if !is_derived && words.iter().all(Option::is_none) {
            return Err(msg!("not-joined"));
        }
        let point = |at: Address| {
            let word = words[(at.word() - range.first.word()) as usize]?;
            Some(if at.bank.is_bit { word >> (at.number % 16) & 1 } else { word })
        };
        Ok(Reading { points: range.addresses().map(point).collect(), origin })
    }

    fn write(&mut self, first: Address, points: &[u16]) -> Result<()> {
        let range = AddressRange { first, count: points.len() as u32 };
        let mut words = if cuts_words(range) { self.read_words(range)? } else { vec![0; range.word_range().count()] };
        for (at, &point) in range.addresses().zip(points) {
            let (word, bit) = (&mut words[(at.word() - first.word()) as usize], at.number % 16);
            *word = if at.bank.is_bit { *word & !(1 << bit) | point << bit } else { point };
        }
        self.call(&Message::write_words(virtual_word(first), &words)).map(drop)
    }

    fn plan_write(&self, range: AddressRange) -> Result<Option<Msg>> {
        self.check_joined()?;
        // One message, so that a write is never half done.
        if range.word_range().count() > MAX_WORDS {
            return Err(msg!("message-size", bytes = MAX_DATA, words = MAX_WORDS));
        }
        let write = Message::write_words(virtual_word(range.first), &vec![0; range.word_range().count()]);
        self.check_true_model(&write)?;
        let cautions =
            self.received_data_caution(&write).into_iter().chain(cuts_words(range).then(|| msg!("write-neighbours")));
        Ok(cautions.reduce(|first, second| msg!("two-sentences", first = first, second = second)))
    }

    fn effect(&mut self, request: &Request) -> Result<Effect> {
        self.check_joined()?;
        let Request::Flnet(message) = request else { return Err(msg!("request-unfit")) };
        let service = message.service().ok_or_else(|| msg!("request-unfit"))?;
        let mut target = service.label().to_string();
        let caution;
        let (old, new) = match service {
            Service::WriteWords | Service::WriteBytes => {
                self.check_true_model(message)?;
                caution = self.received_data_caution(message);
                target = format!("{target} {:08X}H", message.address);
                let read = if service == Service::WriteWords { Service::ReadWords } else { Service::ReadBytes };
                let old = self.call(&Message { tcd: read as u16, data: Vec::new(), ..message.clone() });
                let show = |data: &[u8]| hex_units(data, service.unit().unwrap_or(1));
                (old.ok().flatten().map_or_else(|| t!("unknown"), |old| show(&old.data)), show(&message.data))
            }
            Service::WriteParameters => {
                let new = NewParameters::parse(&message.data).ok_or_else(|| msg!("request-unfit"))?;
                let now = self.parameters()?;
                let old = NewParameters {
                    areas: new.areas.and(Some(now.announced.params.areas)),
                    name: new.name.and(Some(now.identity.name)),
                };
                caution = new.areas.map(|areas| self.area_caution(areas));
                (answer::new_parameters(&old), answer::new_parameters(&new))
            }
            Service::Run | Service::Stop => {
                caution = Some(msg!("caution-run-stop"));
                let old = self.published.get().ring.node(self.number).map(|node| status_text(node.upper));
                (
                    old.unwrap_or_else(|| t!("unknown")),
                    t!(if service == Service::Run { "status-run" } else { "status-stop" }),
                )
            }
            Service::ClearLog => {
                caution = (self.number == EVERYONE).then(|| msg!("caution-all-logs"));
                (t!("log-counts"), "0".to_owned())
            }
            _ => {
                (target, caution) = (format!("{target} {}", message.tcd), Some(msg!("caution-transparent")));
                (t!("unknown"), hex_bytes(&message.data))
            }
        };
        Ok(Effect { target, old, new, caution })
    }

    fn perform(&mut self, request: &Request) -> Result<Answer> {
        let Request::Flnet(message) = request else { return Err(msg!("request-unfit")) };
        match self.call(message)? {
            None => {
                Ok(Answer::said(msg!(if self.number == EVERYONE { "answer-broadcast" } else { "answer-delivered" })))
            }
            Some(response) => answer::decode(message, &response)
                .ok_or_else(|| msg!("answer-malformed", node = self.node(), bytes = response.data.len())),
        }
    }
}
