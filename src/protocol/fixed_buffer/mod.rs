//! The ENET-L's fixed buffers with procedure. The PC's end of them is the console.

pub mod codec;
pub mod console;
mod dissector;
mod server;

use self::dissector::FixedBufferDissector;
use self::server::FixedBufferServer;
use super::melsec::data_code::DataCode;
use super::melsec::end_codes::END_CODES;
use super::melsec::variants::ByCode;
use crate::base::i18n::Msg;
use crate::memory::error_codes::ErrorCodes;
use crate::protocol::definition::{ClientSide, EthernetProtocol, Protocol};
use crate::protocol::dissector::Dissector;
use crate::protocol::server::{ProtocolServer, ServerSetup};

pub const BINARY: Protocol = &FixedBuffer::new(DataCode::Binary);
pub const ASCII: Protocol = &FixedBuffer::new(DataCode::Ascii);
pub const VARIANTS: &[Protocol] = &[BINARY, ASCII];

pub const BY_CODE: ByCode = ByCode { binary: BINARY, ascii: ASCII };

struct FixedBuffer {
    code: DataCode,
    dissector: FixedBufferDissector,
}

impl FixedBuffer {
    const fn new(code: DataCode) -> Self {
        Self { code, dissector: FixedBufferDissector(code) }
    }
}

impl EthernetProtocol for FixedBuffer {
    fn id(&self) -> &'static str {
        match self.code {
            DataCode::Binary => "fixed-buffer",
            DataCode::Ascii => "fixed-buffer-ascii",
        }
    }

    fn label(&self) -> Msg {
        msg!("protocol-procedure", code = self.code.label())
    }

    fn dissector(&self) -> &dyn Dissector {
        &self.dissector
    }

    fn client_side(&self) -> Option<&dyn ClientSide> {
        None
    }

    fn server(&self, _setup: ServerSetup) -> Option<Box<dyn ProtocolServer>> {
        Some(Box::new(FixedBufferServer(self.code)))
    }

    fn error_codes(&self) -> ErrorCodes {
        END_CODES
    }

    fn text_variant(&self) -> Option<Protocol> {
        Some(ASCII)
    }

    fn is_buffer(&self) -> bool {
        true
    }
}
