//! Reaches a device by Modbus TCP, within the standard's limits.

use async_trait::async_trait;

use super::codec::{Frame, Request, parse_exception};
use super::exceptions::refusal;
use super::map::Location;
use crate::base::i18n::Msg;
use crate::base::text::hex_bytes;
use crate::memory::{AddressRange, MemoryMap};
use crate::protocol::answer::{Answer, AnswerRow};
use crate::protocol::client::{Operation, ProtocolClient, Reading};
use crate::protocol::error::{RequestError, RequestResult};
use crate::protocol::exchange::{Exchange, Intent, ReplyMatch};
use crate::protocol::parse_error::ParseError;
use crate::protocol::ranges::{caution_of_parts, write_parts};

pub struct ModbusClient {
    exchange: Exchange,
    map: &'static dyn MemoryMap,
    unit: u8,
    transaction: u16,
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
    pub fn new(exchange: Exchange, map: &'static dyn MemoryMap, unit: u8) -> Self {
        Self { exchange, map, unit, transaction: 0 }
    }

    /// Gives the points that were read, if `pdu` is a request that Cellnet knows.
    async fn call(&mut self, pdu: Vec<u8>) -> RequestResult<Vec<u16>> {
        self.transaction = self.transaction % u16::MAX + 1;
        let sent = Frame { transaction: self.transaction, unit: self.unit, pdu };
        let request = Request::parse(&sent.pdu);
        let outcome = |pdu: &[u8]| match (parse_exception(&sent.pdu, pdu), &request) {
            (Some(code), _) => Some(Err(code)),
            (None, Ok(request)) => request.points(pdu).map(Ok),
            (None, Err(_)) => (pdu[0] == sent.pdu[0]).then(|| Ok(Vec::new())),
        };
        // The FP7's manual shows 0 as a reply's transaction number. That is accepted except on a
        // fixed UDP port, the only place that a late reply can reach.
        let takes_zero = !self.exchange.has_fixed_port();
        let is_late = |frame: &Frame| {
            frame.transaction != sent.transaction && !(takes_zero && frame.transaction == 0)
        };
        let judge = |bytes: &[u8]| match Frame::parse(bytes) {
            Ok((frame, _)) if is_late(&frame) => ReplyMatch::Late,
            Ok((frame, used)) if used == bytes.len() && frame.unit == sent.unit => {
                outcome(&frame.pdu).map_or(ReplyMatch::Foreign, ReplyMatch::Whole)
            }
            Err(ParseError::Short) => ReplyMatch::Partial,
            _ => ReplyMatch::Foreign,
        };
        self.exchange.begin(Intent::of(request.as_ref().is_ok_and(Request::only_reads)));
        let reply = self.exchange.ask(&sent.emit(), judge).await;
        reply.map_err(|error| self.exchange.explain(error, msg!("hint-modbus")))?.map_err(refusal)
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
                [point] => Request::WriteOne(table, first, point),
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
