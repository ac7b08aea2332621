//! A frame of any protocol as named fields, each with its place among the bytes.

mod flnet;
mod pasted;
mod short;
#[cfg(test)]
mod tests;

use crate::base::i18n::Msg;
use crate::base::text::hex_bytes;
use crate::protocol;
use crate::protocol::definition::Protocol;
use crate::protocol::walk::{Decoded, Field, Walk};

pub use flnet::summary as flnet_summary;
pub use pasted::Pasted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FrameProtocol {
    Flnet,
    Lan(Protocol),
}

impl FrameProtocol {
    pub fn label(self) -> Msg {
        if let Self::Lan(protocol) = self { protocol.label() } else { msg!("protocol-flnet") }
    }

    /// Gives the protocols that can be decoded, with their names on the command line.
    pub fn named() -> Vec<(&'static str, Self)> {
        let on_ethernet = protocol::all()
            .filter_map(|protocol| Some((protocol.decode_name()?, Self::Lan(protocol))));
        let mut named: Vec<_> =
            std::iter::once(("flnet", Self::Flnet)).chain(on_ethernet).collect();
        named.dedup_by_key(|(name, _)| *name);
        named
    }

    /// Decodes a frame, or gives `None` if it is no frame of this protocol. `request` is what the
    /// frame answers, where that is known.
    pub fn try_decode(self, bytes: &[u8], request: Option<&[u8]>) -> Option<Decoded> {
        let mut walk = Walk::new(bytes);
        match self {
            Self::Flnet => flnet::frame(&mut walk)?,
            Self::Lan(protocol) => protocol.dissector().dissect(&mut walk, request)?,
        }
        walk.plain("column-data", walk.rest().len(), false);
        Some(walk.decoded)
    }

    pub fn decode(self, bytes: &[u8], request: Option<&[u8]>) -> Decoded {
        self.try_decode(bytes, request).unwrap_or_else(|| Decoded {
            summary: t!("frame-foreign", protocol = self.label()),
            fields: vec![Field {
                name: t!("column-data"),
                value: hex_bytes(bytes),
                bytes: 0..bytes.len(),
            }],
            is_refusal: false,
            is_damaged: true,
        })
    }
}
