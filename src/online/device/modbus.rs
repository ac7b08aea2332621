//! Reaches a device by Modbus TCP, within the standard's limits.

use super::answer::AnswerRow;
use super::exchange::{Exchange, ReplyMatch};
use super::{Answer, ProtocolClient, Reading, Request, Target, caution_of_parts, read_in_parts, write_in_parts};
use crate::base::i18n::{Msg, Result};
use crate::base::text::hex_bytes;
use crate::device::modbus::SERVER;
use crate::memory::{Address, AddressRange, MemoryMap};
use crate::protocol::modbus;
use crate::protocol::modbus::codec::Frame;
use crate::protocol::modbus::map::Location;
use crate::protocol::parse_error::ParseError;

pub(super) struct ModbusClient {
    exchange: Exchange,
    map: &'static dyn MemoryMap,
    unit: u8,
    transaction: u16,
}

/// Where a write goes. Modbus writes only coils and holding registers.
pub(super) fn writable(map: &'static dyn MemoryMap, range: AddressRange) -> Result<Location> {
    let location = map.on_modbus(range)?;
    if location.table.is_writable() {
        Ok(location)
    } else {
        Err(msg!("modbus-read-only", address = range.to_string(), place = location.label()))
    }
}

impl ModbusClient {
    pub(super) fn new(target: Target, map: &'static dyn MemoryMap) -> Self {
        Self { exchange: Exchange::new(target.route), map, unit: target.station.unwrap_or(1) as u8, transaction: 0 }
    }

    /// The points that were read, if `pdu` is a request that Cellnet knows.
    fn call(&mut self, pdu: Vec<u8>, changes: bool) -> Result<Vec<u16>> {
        self.transaction = self.transaction % u16::MAX + 1;
        let (sent, is_in_step) =
            (Frame { transaction: self.transaction, unit: self.unit, pdu }, !self.exchange.has_fixed_port());
        let request = modbus::codec::Request::parse(&sent.pdu);
        let outcome = |pdu: &[u8]| match (modbus::codec::parse_exception(&sent.pdu, pdu), &request) {
            (Some(code), _) => Some(Err(code)),
            (None, Ok(request)) => request.points(pdu).map(Ok),
            (None, Err(_)) => (pdu[0] == sent.pdu[0]).then(|| Ok(Vec::new())),
        };
        let reply = self.exchange.ask(&sent.emit(), |bytes| match Frame::parse(bytes) {
            // The FP7's manual has 0 for this number. Only to a fixed UDP port can a late reply come.
            Ok((frame, _)) if frame.transaction != sent.transaction && !(is_in_step && frame.transaction == 0) => {
                ReplyMatch::Late
            }
            Ok((frame, used)) if used == bytes.len() && frame.unit == sent.unit => {
                outcome(&frame.pdu).map_or(ReplyMatch::Foreign, ReplyMatch::Whole)
            }
            Err(ParseError::Short) => ReplyMatch::Partial,
            _ => ReplyMatch::Foreign,
        });
        let reply = reply.map_err(|failure| self.exchange.explain(failure, changes, "hint-modbus"))?;
        reply.map_err(|code| super::refusal(&SERVER, &format!("{code:02X}H")))
    }
}

impl ProtocolClient for ModbusClient {
    fn read(&mut self, range: AddressRange) -> Result<Reading> {
        let Location { table, address, range: seen } = self.map.on_modbus(range)?;
        let points = read_in_parts(seen, table.limit(false), |part| {
            self.call(
                modbus::codec::Request::Read(
                    table,
                    address + (part.first.number - seen.first.number) as u16,
                    part.count as u16,
                )
                .emit(),
                false,
            )
        })?;
        Ok(Reading::of_device(range.taken_from(seen, &points)))
    }

    fn write(&mut self, first: Address, points: &[u16]) -> Result<()> {
        let range = AddressRange { first, count: points.len() as u32 };
        let Location { table, address, range: seen } = writable(self.map, range)?;
        write_in_parts(seen.first, &seen.taken_from(range, points), table.limit(true), |part, points| {
            let at = address + (part.first.number - seen.first.number) as u16;
            let request = if let [point] = *points {
                modbus::codec::Request::WriteOne(table, at, point)
            } else {
                modbus::codec::Request::Write(table, at, points.to_vec())
            };
            self.call(request.emit(), true).map(drop)
        })
    }

    fn carrier(&self, range: AddressRange) -> Result<(AddressRange, u32)> {
        self.map.on_modbus(range).map(|location| (location.range, location.table.limit(false) as u32))
    }

    fn exchange(&mut self) -> Option<&mut Exchange> {
        Some(&mut self.exchange)
    }

    fn plan_write(&self, range: AddressRange) -> Result<Option<Msg>> {
        writable(self.map, range).map(|location| caution_of_parts(location.range, location.table.limit(true)))
    }

    fn perform(&mut self, request: &Request) -> Result<Answer> {
        let Request::Raw(typed) = request else { return Err(msg!("request-unfit")) };
        self.exchange.begin_transcript();
        let rows = self.call(typed.body.clone(), !typed.only_reads()).map(|points| {
            let Ok(modbus::codec::Request::Read(table, first, _)) = modbus::codec::Request::parse(&typed.body) else {
                return Vec::new();
            };
            let name = |address: u32| {
                self.map.at_modbus(table, address).map_or_else(|| address.to_string(), |at| at.to_string())
            };
            let row = |(address, point): (u32, u16)| {
                if table.is_bit() {
                    AnswerRow::new(name(address), point.to_string())
                } else {
                    AnswerRow::word(name(address), point)
                }
            };
            (first.into()..).zip(points).map(row).collect()
        });
        self.exchange.answer(rows, hex_bytes)
    }
}
