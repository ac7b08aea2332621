//! A command of one protocol, other than a read or write of memory.

use crate::base::i18n::Result;
use crate::device::Model;
use crate::memory::AddressRange;
use crate::protocol::commands::Commands;
use crate::protocol::definition::Protocol;
use crate::protocol::error::RequestError;
use crate::protocol::mc1e;
use crate::protocol::melsec::data_code::DataCode;

/// A command without its framing, which the protocol's client adds.
#[derive(Clone, Debug, PartialEq)]
pub struct RawCommand {
    pub(super) protocol: Protocol,
    pub(super) body: Vec<u8>,
}

impl RawCommand {
    /// Reads a command as the user has typed it.
    pub fn parse(protocol: Protocol, typed: &str) -> Result<Self> {
        let syntax =
            protocol.commands().and_then(Commands::syntax).ok_or(RequestError::Unsupported)?;
        let body = (syntax.parse)(typed)?;
        if !syntax.lengths.contains(&body.len()) {
            return Err(msg!(
                "typed-length",
                min = *syntax.lengths.start(),
                max = *syntax.lengths.end()
            ));
        }
        Ok(Self { protocol, body })
    }

    pub fn mc(code: DataCode, request: &mc1e::codec::Request) -> Result<Self> {
        Ok(Self {
            protocol: mc1e::BY_CODE.variant(code),
            body: mc1e::commands::command_body(request)?,
        })
    }

    /// Tells whether both are the same MC command or Modbus function, whatever their data.
    pub fn begins_like(&self, other: &Self) -> bool {
        self.protocol == other.protocol && self.body.first() == other.body.first()
    }

    pub fn text(&self) -> String {
        self.protocol.commands().map(|commands| commands.text(&self.body)).unwrap_or_default()
    }

    pub fn only_reads(&self) -> bool {
        self.protocol.commands().is_some_and(|commands| commands.only_reads(&self.body))
    }

    /// Gives what it would write, as far as that is known and is memory of this model.
    pub(super) fn writes(&self, model: Model) -> Vec<(AddressRange, Vec<u16>)> {
        let known = self.protocol.commands().zip(model.memory());
        known.map(|(commands, map)| commands.writes(map, &self.body)).unwrap_or_default()
    }
}
