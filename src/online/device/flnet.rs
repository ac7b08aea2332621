//! Reaches an FL-net node: by messages while Cellnet is in its ring, and otherwise as far as the
//! traffic shows it.

use std::net::Ipv4Addr;
use std::sync::Arc;
use std::sync::mpsc::Sender;

use async_trait::async_trait;
use tokio::sync::oneshot;
use tokio::time::Instant;

use super::flnet_rules::{check_true_model, services, written_words};
use super::{DeviceClient, WriteLog, flnet_answer};
use crate::base::i18n::{Msg, Result};
use crate::base::text::{hex_bytes, hex_units};
use crate::base::time::SECOND;
use crate::base::words::words_from_bytes;
use crate::device::services::{Facts, Mirror, Services, virtual_word};
use crate::device::{Model, common_memory};
use crate::flnet::calls::{RESPONSE_WAIT, Unanswered};
use crate::flnet::observer::{NodeView, status_text};
use crate::flnet::wire::ack::status;
use crate::flnet::wire::log::Log;
use crate::flnet::wire::message::{MAX_WORDS, Message, Service, result};
use crate::flnet::wire::parameters::{NewParameters, Parameters};
use crate::flnet::wire::{Announced, Area, EVERYONE, Identity, MAX_DATA, Params, Span};
use crate::memory::error_codes::meaning_of;
use crate::memory::{Address, AddressRange, Rights};
use crate::online::maintenance_node::Call;
use crate::online::snapshot::{LISTENING_TIME, Published, Snapshot};
use crate::online::{Command, JoinState, Session};
use crate::protocol::answer::Answer;
use crate::protocol::client::{Effect, Operation, Origin, ProtocolClient, Reading};
use crate::protocol::error::{Refusal, RefusalKind, RequestError, RequestResult};

/// A node to reach, and what is known of it.
#[derive(Clone)]
pub struct RingNode {
    /// This is [`EVERYONE`] for broadcasts.
    pub number: u8,
    /// This is `None` unless the node's ring is heard on a socket.
    pub address: Option<Ipv4Addr>,
    pub model: Model,
    pub mirrors: Vec<Mirror>,
    /// The write log calls the node by this name.
    pub name: String,
}

impl PartialEq for RingNode {
    fn eq(&self, other: &Self) -> bool {
        (self.number, self.model.name(), &self.mirrors)
            == (other.number, other.model.name(), &other.mirrors)
    }
}

impl Session {
    pub fn reach(&self, station: RingNode, write_log: WriteLog) -> Result<DeviceClient> {
        let line = FlnetClient {
            commands: self.commands.clone(),
            published: self.published.clone(),
            patience: Instant::now() + LISTENING_TIME,
            number: station.number,
            model: station.model,
            services: services(station.model)?,
            mirrors: station.mirrors,
        };
        let client = DeviceClient::new(Box::new(line), station.model, station.name, write_log);
        self.published.guard(&client.lock);
        Ok(client.on_ring(station.address))
    }
}

fn cuts_words(range: AddressRange) -> bool {
    !range.first.starts_a_word() || !range.first.plus(range.count).starts_a_word()
}

struct FlnetClient {
    commands: Sender<Command>,
    published: Published,
    /// Until then, a node that has not been heard may only be waiting for its turn.
    patience: Instant,
    number: u8,
    model: Model,
    services: &'static dyn Services,
    mirrors: Vec<Mirror>,
}

impl FlnetClient {
    fn node(&self) -> Msg {
        self.published.get().ring.label(self.number)
    }

    fn absent(&self) -> RequestError {
        RequestError::Unreachable(self.published.get().why_not_seen(self.number))
    }

    async fn heard(&self) -> RequestResult<Arc<Snapshot>> {
        let live = self.published.with_node(self.number, self.patience).await;
        live.map_err(RequestError::Unreachable)
    }

    fn check_joined(&self) -> RequestResult<()> {
        if self.published.get().join_state.is_in() {
            Ok(())
        } else {
            Err(RequestError::NotSent(msg!("not-joined")))
        }
    }

    /// Sends a request and gives its response, if it has one. A response that is not normal becomes
    /// an error.
    async fn call(&self, request: &Message) -> RequestResult<Option<Message>> {
        self.check_joined()?;
        let service =
            request.service().filter(|service| self.number != EVERYONE || service.may_broadcast());
        let service = service.ok_or_else(|| RequestError::NotSent(msg!("no-broadcast")))?;
        let (reply, outcome) = oneshot::channel();
        self.commands
            .send(Command::Call(Call { to: self.number, request: request.clone(), reply }))
            .ok();
        let (outcome, state) =
            outcome.await.unwrap_or((Err(Unanswered::NotJoined), JoinState::Out));
        match outcome {
            Ok(Some(response)) if response.result != result::NORMAL => {
                Err(self.refusal(service, &response))
            }
            Ok(response) => Ok(response),
            Err(unanswered) => Err(self.explain(service, unanswered, state)),
        }
    }

    fn explain(&self, service: Service, unanswered: Unanswered, state: JoinState) -> RequestError {
        let node = self.node();
        let busy = |explanation: Msg| {
            RequestError::Refused(Refusal { code: None, kind: RefusalKind::Busy, explanation })
        };
        let uncertain = match unanswered {
            Unanswered::Absent => return self.absent(),
            Unanswered::Undelivered(Some(status::BUFFER_FULL)) => {
                return busy(msg!("ack-buffer-full", node = node));
            }
            Unanswered::Undelivered(Some(status::NOT_INITIALISED)) => {
                return busy(msg!("ack-not-ready", node = node));
            }
            Unanswered::NotJoined => RequestError::Closed(match state {
                JoinState::Failed(reason) => {
                    msg!("two-sentences", first = msg!("left-meanwhile"), second = reason)
                }
                _ => msg!("left-meanwhile"),
            }),
            Unanswered::Silent => RequestError::TimedOut(msg!(
                "answer-none",
                node = node,
                seconds = RESPONSE_WAIT / SECOND
            )),
            Unanswered::Undelivered(None) => RequestError::TimedOut(msg!("ack-none", node = node)),
            Unanswered::Undelivered(Some(status)) => {
                RequestError::WrongReply(msg!("ack-rejected", node = node, status = status))
            }
        };
        if service.only_reads() { uncertain } else { uncertain.may_have_been_done() }
    }

    fn refusal(&self, service: Service, response: &Message) -> RequestError {
        let (node, code) = (self.node(), response.error_code().map(|code| format!("{code:04X}H")));
        let meaning = code.as_ref().and_then(|code| meaning_of(self.model.error_codes(), code));
        let explanation = match code.clone() {
            _ if response.result == result::NOT_SUPPORTED => {
                msg!("answer-not-supported", node = node, service = service.label())
            }
            Some(code) if meaning.is_some() => {
                return RequestError::refused(code, RefusalKind::Other, meaning);
            }
            Some(code) if response.data.len() == 2 => {
                msg!("answer-refused-with", node = node, data = code)
            }
            _ if response.data.is_empty() => msg!("answer-refused", node = node),
            _ => msg!("answer-refused-with", node = node, data = hex_bytes(&response.data)),
        };
        RequestError::Refused(Refusal { code, kind: RefusalKind::Other, explanation })
    }

    fn malformed(&self, data: &[u8]) -> RequestError {
        RequestError::WrongReply(msg!("answer-malformed", node = self.node(), bytes = data.len()))
    }

    /// Warns of a write to common memory that the node does not send itself. Such memory holds what
    /// the node receives from the others.
    fn received_data_caution(&self, write: &Message) -> Option<Msg> {
        let live = self.published.get();
        let sender = |area: Area, word: u32| {
            let sends = |node: &&NodeView| {
                node.params.areas[area.index()].range().contains(&(word as usize))
            };
            live.ring.in_ring().find(sends).map(|node| node.number)
        };
        written_words(self.services, write).find_map(|written| {
            let (mirror, word) = Mirror::find(&self.mirrors, self.services.alias(written))?;
            let place = common_memory::address(mirror.area, word).to_string();
            match sender(mirror.area, word) {
                Some(own) if own == self.number => None,
                Some(other) => {
                    Some(msg!("caution-others-area", place = place, node = live.ring.label(other)))
                }
                None => Some(msg!("caution-receive-area", place = place)),
            }
        })
    }

    async fn fetch<T>(
        &self,
        request: &Message,
        parse: impl FnOnce(&[u8]) -> Option<T>,
    ) -> RequestResult<T> {
        let data = self.call(request).await?.unwrap_or_default().data;
        parse(&data).ok_or_else(|| self.malformed(&data))
    }

    async fn parameters(&self) -> RequestResult<Parameters> {
        self.fetch(&Message::request(Service::ReadParameters), Parameters::parse).await
    }

    async fn check_true_model(&self, write: &Message) -> RequestResult<()> {
        let heard = self.published.get().ring.node(self.number).and_then(|node| node.identity);
        let identity = match heard {
            None => self.parameters().await.ok().map(|parameters| parameters.identity),
            heard => heard,
        };
        check_true_model(self.node(), identity, write).map_err(RequestError::NotSent)
    }

    fn area_caution(&self, areas: [Span; 2]) -> Msg {
        let (ring, wanted) = (&self.published.get().ring, Params { areas, ..Params::default() });
        let mut others = ring.in_ring().filter(|other| other.number != self.number);
        match others.find_map(|other| Some((other.number, wanted.overlap(&other.params)?))) {
            Some((other, (area, words))) => {
                msg!(
                    "caution-overlap",
                    node = ring.label(other),
                    area = area.number(),
                    words = words.phrase()
                )
            }
            None => msg!("caution-areas"),
        }
    }

    async fn read_words(&self, range: AddressRange) -> RequestResult<Vec<u16>> {
        let (first, count) = (virtual_word(range.first), range.word_range().count());
        let mut words = Vec::new();
        while words.len() < count {
            let size = (count - words.len()).min(MAX_WORDS);
            let request = Message::read_words(first + words.len() as u32, size as u16);
            words.extend(
                self.fetch(&request, |data| {
                    Some(words_from_bytes(data.get(..size * 2)?).collect::<Vec<_>>())
                })
                .await?,
            );
        }
        Ok(words)
    }

    fn derived_words(&self, range: AddressRange, facts: &Facts) -> Vec<Option<u16>> {
        let bank = range.first.bank;
        let word = |index: u32| {
            let at = bank.at(index * bank.points_per_word());
            match Mirror::find(&self.mirrors, virtual_word(at))
                .filter(|_| bank.rights != Rights::Derived)
            {
                Some((mirror, word)) => Some(mirror.turn(facts.common(mirror.area, word)?)),
                None => self.services.derive(at, facts),
            }
        };
        range.word_range().map(word).collect()
    }

    /// Works out the words of `range` from the traffic. While Cellnet is in the ring, it also asks
    /// the node for its parameters and its log, each only if that would fill a gap.
    async fn derive(&self, range: AddressRange) -> RequestResult<Vec<Option<u16>>> {
        let live = self.heard().await?;
        let mut facts = Facts::heard(&live.ring, self.number).ok_or_else(|| self.absent())?;
        let known = |facts: &Facts| self.derived_words(range, facts).iter().flatten().count();
        if live.join_state.is_in() {
            let blank = Parameters { announced: facts.own, ..Parameters::default() };
            if known(&facts.clone().with_parameters(blank)) > known(&facts) {
                facts = facts.with_parameters(self.parameters().await?);
            }
            if known(&facts.clone().with_log(Log::default())) > known(&facts) {
                facts = facts
                    .with_log(self.fetch(&Message::request(Service::ReadLog), Log::parse).await?);
            }
        }
        Ok(self.derived_words(range, &facts))
    }
}

#[async_trait]
impl ProtocolClient for FlnetClient {
    async fn read(&mut self, range: AddressRange) -> RequestResult<Reading> {
        let is_derived = range.first.bank.rights == Rights::Derived;
        let (words, origin) = if is_derived || self.check_joined().is_err() {
            (self.derive(range).await?, Origin::Traffic)
        } else {
            (self.read_words(range).await?.into_iter().map(Some).collect(), Origin::Device)
        };
        if !is_derived && words.iter().all(Option::is_none) {
            return Err(RequestError::NotSent(msg!("not-joined")));
        }
        let point = |at: Address| {
            let word = words[(at.word() - range.first.word()) as usize]?;
            Some(if at.bank.is_bit { word >> (at.number % 16) & 1 } else { word })
        };
        Ok(Reading { points: range.addresses().map(point).collect(), origin })
    }

    async fn write(&mut self, range: AddressRange, points: &[u16]) -> RequestResult<()> {
        let first = range.first;
        let mut words = if cuts_words(range) {
            self.read_words(range).await?
        } else {
            vec![0; range.word_range().count()]
        };
        for (at, &point) in range.addresses().zip(points) {
            let (word, bit) = (&mut words[(at.word() - first.word()) as usize], at.number % 16);
            *word = if at.bank.is_bit { *word & !(1 << bit) | point << bit } else { point };
        }
        self.call(&Message::write_words(virtual_word(first), &words)).await.map(drop)
    }

    fn carrier(&self, range: AddressRange) -> RequestResult<(AddressRange, u32)> {
        Ok((range, (MAX_WORDS as u32 - 1) * range.first.bank.points_per_word()))
    }

    async fn plan_write(&mut self, range: AddressRange) -> RequestResult<Option<Msg>> {
        self.check_joined()?;
        // A write must fit in one message, so that it is never half done.
        if range.word_range().count() > MAX_WORDS {
            return Err(RequestError::NotSent(msg!(
                "message-size",
                bytes = MAX_DATA,
                words = MAX_WORDS
            )));
        }
        let write =
            Message::write_words(virtual_word(range.first), &vec![0; range.word_range().count()]);
        self.check_true_model(&write).await?;
        let cautions = self
            .received_data_caution(&write)
            .into_iter()
            .chain(cuts_words(range).then(|| msg!("write-neighbours")));
        Ok(cautions.reduce(|first, second| msg!("two-sentences", first = first, second = second)))
    }

    async fn ring_parameters(
        &mut self,
    ) -> RequestResult<Option<(u8, Announced, Option<Identity>)>> {
        let live = self.heard().await?;
        let heard = live.ring.node(self.number).ok_or_else(|| self.absent())?;
        // A name that was heard long ago may have been changed since.
        let asked = if live.join_state.is_in() { self.parameters().await.ok() } else { None };
        Ok(Some(match asked {
            Some(asked) => (self.number, asked.announced, Some(asked.identity)),
            None => (self.number, heard.announced(), heard.identity),
        }))
    }

    fn caution_of_areas(&self, areas: [Span; 2]) -> Option<Msg> {
        Some(self.area_caution(areas))
    }

    async fn effect(&mut self, operation: Operation<'_>) -> RequestResult<Option<Effect>> {
        self.check_joined()?;
        let Operation::Flnet(message) = operation else { return Err(RequestError::Unsupported) };
        let service = message.service().ok_or(RequestError::Unsupported)?;
        let mut target = service.label().to_string();
        let caution;
        let (old, new) = match service {
            Service::WriteWords | Service::WriteBytes => {
                self.check_true_model(message).await?;
                caution = self.received_data_caution(message);
                target = format!("{target} {:08X}H", message.address);
                let read = if service == Service::WriteWords {
                    Service::ReadWords
                } else {
                    Service::ReadBytes
                };
                let old = self
                    .call(&Message { tcd: read as u16, data: Vec::new(), ..message.clone() })
                    .await;
                let show = |data: &[u8]| hex_units(data, service.unit().unwrap_or(1));
                (
                    old.ok().flatten().map_or_else(|| t!("unknown"), |old| show(&old.data)),
                    show(&message.data),
                )
            }
            Service::WriteParameters => {
                let new = NewParameters::parse(&message.data).ok_or(RequestError::Unsupported)?;
                let now = self.parameters().await?;
                let old = NewParameters {
                    areas: new.areas.and(Some(now.announced.params.areas)),
                    name: new.name.and(Some(now.identity.name)),
                };
                caution = new.areas.map(|areas| self.area_caution(areas));
                (flnet_answer::new_parameters(&old), flnet_answer::new_parameters(&new))
            }
            Service::Run | Service::Stop => {
                caution = Some(msg!("caution-run-stop"));
                let old =
                    self.published.get().ring.node(self.number).map(|node| status_text(node.upper));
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
                (target, caution) =
                    (format!("{target} {}", message.tcd), Some(msg!("caution-transparent")));
                (t!("unknown"), hex_bytes(&message.data))
            }
        };
        Ok(Some(Effect { target, old, new, caution }))
    }

    async fn perform(&mut self, operation: Operation<'_>) -> RequestResult<Answer> {
        let Operation::Flnet(message) = operation else { return Err(RequestError::Unsupported) };
        match self.call(message).await? {
            None => Ok(Answer::said(msg!(if self.number == EVERYONE {
                "answer-broadcast"
            } else {
                "answer-delivered"
            }))),
            Some(response) => flnet_answer::decode(message, &response)
                .ok_or_else(|| self.malformed(&response.data)),
        }
    }
}
