//! What can be asked of a device, and what no device may be sent.

use super::flnet_rules;
use super::typed::RawCommand;
use crate::base::i18n::Result;
use crate::device::Model;
use crate::device::connection::Protocol;
use crate::flnet::wire::message::Message;
use crate::memory::{AddressRange, Selection};
use crate::protocol::mc1e;
use crate::protocol::mewtocol::devices::{check_com, check_dat, check_seven};
use crate::protocol::modbus::client::writable;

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
            Self::Flnet(message) => flnet_rules::check(model, message),
            Self::Mc(request) => mc1e::commands::command_body(request).and_then(|_| {
                mc1e::commands::scattered(request)
                    .into_iter()
                    .flatten()
                    .try_for_each(|(range, _)| model.memory().map_or(Ok(()), |map| map.allow_write(range)))
            }),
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

/// Refuses memory that a protocol has no way to name, before anything is sent.
pub fn can_name(protocol: Protocol, model: Model, range: AddressRange, writes: bool) -> Result<()> {
    match (protocol, model.memory()) {
        (Protocol::Modbus, Some(map)) if writes => writable(map, range).map(drop),
        (Protocol::Modbus, Some(map)) => map.on_modbus(range).map(drop),
        (Protocol::Com { .. }, _) => check_com(protocol.label(), range),
        (Protocol::Com7, _) => check_seven(range),
        (Protocol::Dat, _) => check_dat(range),
        _ => Ok(()),
    }
}
