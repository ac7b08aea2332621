//! A simulated CPU's answer to each 3E or 4E command.

use super::codec::{Frame, MODEL_NAME, Request, Unit, end};
use super::devices::{self, Head};
use crate::memory::{AddressRange, Rights};
use crate::protocol::error::RefusalKind;
use crate::protocol::melsec::data_code::DataCode;
use crate::protocol::parse_error::ParseError;
use crate::protocol::server::{ProtocolServer, Served, ServedPlc, ServerSetup};

const MOST_SCATTERED: usize = 192;

pub struct Mc3eServer {
    pub code: DataCode,
    pub setup: ServerSetup,
}

impl ProtocolServer for Mc3eServer {
    fn serve(&mut self, plc: &mut dyn ServedPlc, bytes: &[u8]) -> Result<Served, ParseError> {
        let Frame { header, body, length } = Frame::parse(self.code, bytes)?;
        let answer = match Request::parse(self.code, body) {
            _ if header.is_reply => return Err(ParseError::Unknown(bytes[0])),
            _ if !header.is_to_own_cpu() => Err(end::ROUTE),
            request => request.and_then(|request| self.answer(plc, &request)),
        };
        let reply = match answer {
            Ok(data) => {
                let mut writer = self.code.writer();
                writer.put(end::NORMAL, 2).bytes.extend(data);
                header.of_reply().emit(self.code, &writer.bytes)
            }
            Err(end) => header.refusal(self.code, end, body),
        };
        Ok(Served { used: length, reply: Some(reply), event: None })
    }

    fn refuse(&self, request: &[u8], kind: RefusalKind) -> Option<Vec<u8>> {
        let frame = Frame::parse(self.code, request).ok()?;
        let end = match kind {
            // The port answers this by itself.
            _ if matches!(Request::parse(self.code, frame.body), Ok(Request::Loopback(_))) => {
                return None;
            }
            RefusalKind::BadAddress | RefusalKind::DeviceFault => end::PAST_END,
            RefusalKind::Busy => end::CPU_BUSY,
            RefusalKind::CpuNotReached => end::CPU_SILENT,
            RefusalKind::Other => end::COMMAND,
        };
        Some(frame.header.refusal(self.code, end, frame.body))
    }
}

impl Mc3eServer {
    /// Gives the points that `count` units from `head` on stand for.
    fn locate(
        &self,
        plc: &dyn ServedPlc,
        unit: Unit,
        head: Head,
        count: usize,
    ) -> Result<AddressRange, u16> {
        let is_buffer = matches!(head, Head::Buffer { .. });
        let first = devices::from_the_wire(plc.memory_map(), head)
            .filter(|_| !(is_buffer && self.setup.refuses_buffer_memory))
            .ok_or(if is_buffer { end::COMMAND } else { end::DEVICE })?;
        let range = match unit {
            _ if !(1..=unit.limit(self.code)).contains(&count) => return Err(end::COUNT),
            Unit::Bits if !first.bank.is_bit => return Err(end::CONTENTS),
            Unit::Bits => AddressRange { first, count: count as u32 },
            Unit::Words => first.words(count as u32),
        };
        if range.addresses().all(|at| plc.has(at)) { Ok(range) } else { Err(end::PAST_END) }
    }

    fn read(
        &self,
        plc: &dyn ServedPlc,
        unit: Unit,
        head: Head,
        count: usize,
    ) -> Result<Vec<u16>, u16> {
        let range = self.locate(plc, unit, head, count)?;
        let per_unit = range.count as usize / count;
        let join = |bits: &[u16]| bits.iter().rev().fold(0, |word, bit| word << 1 | bit);
        Ok(plc.read(range).chunks(per_unit).map(join).collect())
    }

    fn answer(&self, plc: &mut dyn ServedPlc, request: &Request) -> Result<Vec<u8>, u16> {
        let (mut writer, is_q) = (self.code.writer(), devices::is_q(plc.memory_map()));
        match request {
            Request::Read(unit, head, count) => {
                return Ok(unit.emit(self.code, &self.read(plc, *unit, *head, *count)?));
            }
            Request::Write(unit, head, points) => {
                let range = self.locate(plc, *unit, *head, points.len())?;
                if !is_q && range.first.bank.rights == Rights::ReadOnly {
                    return Err(end::DEVICE);
                }
                let per_unit = range.count as usize / points.len();
                let split = |&point: &u16| {
                    (0..per_unit)
                        .map(move |bit| if per_unit == 1 { point } else { point >> bit & 1 })
                };
                plc.write(range.first, &points.iter().flat_map(split).collect::<Vec<_>>());
            }
            // An FP7 takes only the two commands above.
            _ if !is_q => return Err(end::COMMAND),
            Request::ReadScattered(words, doubles) => {
                if !(1..=MOST_SCATTERED).contains(&(words.len() + doubles.len())) {
                    return Err(end::COUNT);
                }
                for &head in words {
                    writer.words(&self.read(plc, Unit::Words, head, 1)?);
                }
                for &head in doubles {
                    let pair = self.read(plc, Unit::Words, head, 2)?;
                    writer.put(u32::from(pair[1]) << 16 | u32::from(pair[0]), 4);
                }
            }
            Request::ReadModel => {
                let name = self.setup.product.ok_or(end::COMMAND)?;
                writer.bytes.extend(format!("{name:MODEL_NAME$.MODEL_NAME$}").bytes());
                // No known source has the models' codes.
                writer.put(0u16, 2);
            }
            Request::Loopback(data) => writer.put(data.len() as u16, 2).bytes.extend(data),
        }
        Ok(writer.bytes)
    }
}
