//! Connections whose messages Cellnet does not look into, as they have no layout or none that is
//! public.

use super::definition::{ClientSide, EthernetProtocol, Protocol};
use super::dissector::{Dissector, Likeness};
use super::parse_error::ParseError;
use super::server::{ProtocolServer, ServerSetup};
use super::walk::Walk;
use crate::base::i18n::Msg;
use crate::base::text::{excerpt, hex_bytes};

/// A program's own bytes go with no framing at all.
pub const RAW: Protocol = &Opaque { id: "raw", label: "protocol-raw", is_buffer: true };
pub const MELSOFT: Protocol = &Opaque { id: "melsoft", label: "choice-melsoft", is_buffer: false };
pub const WEB: Protocol = &Opaque { id: "web", label: "choice-monitoring", is_buffer: false };
/// An FP7's general-purpose data goes behind a header whose layout is not public.
pub const FP7_GENERAL: Protocol =
    &Opaque { id: "fp7_general", label: "protocol-headed", is_buffer: false };
pub const VARIANTS: &[Protocol] = &[RAW, MELSOFT, WEB, FP7_GENERAL];

struct Opaque {
    id: &'static str,
    label: &'static str,
    is_buffer: bool,
}

impl EthernetProtocol for Opaque {
    fn id(&self) -> &'static str {
        self.id
    }

    fn label(&self) -> Msg {
        msg!(self.label)
    }

    fn decode_name(&self) -> Option<&'static str> {
        None
    }

    fn dissector(&self) -> &dyn Dissector {
        self
    }

    fn client_side(&self) -> Option<&dyn ClientSide> {
        None
    }

    fn server(&self, _setup: ServerSetup) -> Option<Box<dyn ProtocolServer>> {
        None
    }

    fn is_buffer(&self) -> bool {
        self.is_buffer
    }
}

impl Dissector for Opaque {
    fn dissect(&self, walk: &mut Walk, _request: Option<&[u8]>) -> Option<()> {
        let start = &walk.bytes[..walk.bytes.len().min(64)];
        let is_text =
            start.iter().all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace());
        walk.summary(excerpt(&if is_text {
            start.escape_ascii().to_string()
        } else {
            hex_bytes(start)
        }));
        Some(())
    }

    fn message_length(&self, bytes: &[u8], _request: Option<&[u8]>) -> Result<usize, ParseError> {
        Ok(bytes.len())
    }

    fn is_reply(&self, _message: &[u8]) -> Option<bool> {
        None
    }

    fn refusal_code<'a>(&self, _reply: &'a [u8]) -> Option<&'a [u8]> {
        None
    }

    fn recognise(&self, _bytes: &[u8]) -> Option<Likeness> {
        None
    }
}
