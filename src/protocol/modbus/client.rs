//! Reaches a device by Modbus TCP, within the standard's limits.

use async_trait::async_trait;

use super::codec::{Frame, Request, exception, only_reads};
use super::exceptions::refusal;
use super::map::Location;
use super::reply::{judge, wrong_field};
use crate::base::i18n::Msg;
use crate::base::text::hex_bytes;
use crate::memory::{AddressRange, MemoryMap};
use crate::net::Transport;
use crate::protocol::answer::{Answer, AnswerRow};
use crate::protocol::client::{Operation, ProtocolClient, Reading};
use crate::protocol::definition::Target;
use crate::protocol::error::{RequestError, RequestResult};
use crate::protocol::exchange::{Exchange, ExchangeError, Intent, MarkerReply, ReplyMatch};
use crate::protocol::ranges::{caution_of_parts, write_parts};

pub struct ModbusClient {
    exchange: Exchange,
    map: &'static dyn MemoryMap,
    unit: u8,
    transaction: u16,
    writes_multiple: bool,
    /// These are the bytes of the latest reply.
    latest: Vec<u8>,
}

/// Tells where a write goes. Modbus writes only coils and holding registers.
pub fn writable(map: &'static dyn MemoryMap, range: AddressRange) -> Result<Location, Msg> {
    let location = map.on_modbus(range)?;
    if location.table.is_writable() {
        Ok(location)
    } else {
        Err(msg!("modbus-read-only", address = range.to_string(), place = location.label()))
    }
}

impl ModbusClient {
    pub fn new(exchange: Exchange, map: &'static dyn MemoryMap, target: &Target) -> Self {
        let (unit, writes_multiple) = (target.station.unwrap_or(1) as u8, target.writes_multiple);
        Self { exchange, map, unit, transaction: 0, writes_multiple, latest: Vec::new() }
    }

    fn frame(&mut self, pdu: Vec<u8>) -> Frame {
        self.transaction = self.transaction % u16::MAX + 1;
        Frame { transaction: self.transaction, unit: self.unit, pdu }
    }

    /// A device that numbers every reply 0 needs an echo to mark where its late replies end.
    async fn skip_late_replies(&mut self) -> Result<(), ExchangeError> {
        let echo = self.frame(Request::Echo(fastrand::u16(..).to_be_bytes().into()).emit());
        let reply_to_marker = |bytes: &[u8]| match judge(&echo, &[], bytes) {
            ReplyMatch::Whole(reply) if bytes.ends_with(&reply.bytes) => {
                Some(if reply.outcome.is_ok() || reply.is_numbered() {
                    MarkerReply::Answered
                } else {
                    MarkerReply::Refused
                })
            }
            _ => None,
        };
        self.exchange.resynchronise(|| echo.emit(), reply_to_marker).await
    }

    async fn converse(&mut self, sent: &Frame) -> Result<Result<Vec<u16>, u8>, ExchangeError> {
        if self.exchange.may_be_behind() && self.latest.starts_with(&[0, 0]) {
            self.skip_late_replies().await?;
        }
        let is_in_doubt = self.exchange.may_be_behind() || self.exchange.has_fixed_port();
        let (earlier, is_stream) = (&self.latest, self.exchange.route.transport == Transport::Tcp);
        let judged = |bytes: &[u8]| match judge(sent, earlier, bytes) {
            ReplyMatch::Partial if !is_stream => ReplyMatch::Late,
            other => other,
        };
        let reply = self.exchange.ask(&sent.emit(), judged).await?;
        self.latest.clone_from(&reply.bytes);
        if reply.is_numbered() {
            self.exchange.note_in_step();
        } else if is_in_doubt {
            return Err(self.exchange.give_up(ExchangeError::Foreign(reply.bytes)));
        }
        Ok(reply.outcome)
    }

    /// Gives the points that were read, if `pdu` is a request that Cellnet knows.
    async fn call(&mut self, pdu: Vec<u8>) -> RequestResult<Vec<u16>> {
        let sent = self.frame(pdu);
        self.exchange.begin(Intent::of(only_reads(&sent.pdu)));
        let outcome = self.converse(&sent).await.map_err(|error| {
            let field = if let ExchangeError::Foreign(bytes) = &error {
                wrong_field(&sent, bytes)
            } else {
                None
            };
            self.exchange.explain(error, field.unwrap_or_else(|| msg!("hint-modbus")))
        })?;
        outcome.map_err(|code| match (code, Request::parse(&sent.pdu)) {
            (exception::FUNCTION, Ok(Request::WriteOne(..))) => {
                refusal(code).advising(msg!("hint-write-function"))
            }
            (exception::ADDRESS | exception::VALUE, Ok(Request::Read(_, _, 3..))) => {
                refusal(code).advising(msg!("hint-max-points"))
            }
            _ => refusal(code),
        })
    }

    fn rows(&self, pdu: &[u8], points: Vec<u16>) -> Vec<AnswerRow> {
        let Ok(Request::Read(table, first, _)) = Request::parse(pdu) else { return Vec::new() };
        let row = |(address, point): (u32, u16)| {
            let name = self
                .map
                .at_modbus(table, address)
                .map_or_else(|| address.to_string(), |at| at.to_string());
            if table.is_bit() {
                AnswerRow::new(name, point.to_string())
            } else {
                AnswerRow::word(name, point)
            }
        };
        (first.into()..).zip(points).map(row).collect()
    }
}

#[async_trait]
impl ProtocolClient for ModbusClient {
    async fn read(&mut self, range: AddressRange) -> RequestResult<Reading> {
        let Location { table, address, range: seen } =
            self.map.on_modbus(range).map_err(RequestError::NotSent)?;
        let mut points = Vec::new();
        for part in seen.parts(table.limit(false)) {
            let first = address + (part.first.number - seen.first.number) as u16;
            points.extend(self.call(Request::Read(table, first, part.count as u16).emit()).await?);
        }
        Ok(Reading::of_device(range.taken_from(seen, &points)))
    }

    fn carrier(&self, range: AddressRange) -> RequestResult<(AddressRange, u32)> {
        let location = self.map.on_modbus(range).map_err(RequestError::NotSent)?;
        Ok((location.range, location.table.limit(false) as u32))
    }

    async fn plan_write(&mut self, range: AddressRange) -> RequestResult<Option<Msg>> {
        let location = writable(self.map, range).map_err(RequestError::NotSent)?;
        Ok(caution_of_parts(location.range, location.table.limit(true)))
    }

    async fn write(&mut self, range: AddressRange, points: &[u16]) -> RequestResult<()> {
        let Location { table, address, range: seen } =
            writable(self.map, range).map_err(RequestError::NotSent)?;
        let points = seen.taken_from(range, points);
        for (part, points) in write_parts(seen, &points, table.limit(true)) {
            let first = address + (part.first.number - seen.first.number) as u16;
            let request = match *points {
                [point] if !self.writes_multiple => Request::WriteOne(table, first, point),
                _ => Request::Write(table, first, points.to_vec()),
            };
            self.call(request.emit()).await.map_err(|error| error.in_part(part, seen))?;
        }
        Ok(())
    }

    fn has_write_only_memory(&self) -> bool {
        true
    }

    async fn perform(&mut self, operation: Operation<'_>) -> RequestResult<Answer> {
        let Operation::Command(pdu) = operation else { return Err(RequestError::Unsupported) };
        self.exchange.begin_transcript();
        let rows = self.call(pdu.to_vec()).await.map(|points| self.rows(pdu, points));
        self.exchange.answer(rows, hex_bytes)
    }

    fn exchange(&mut self) -> Option<&mut Exchange> {
        Some(&mut self.exchange)
    }
}
