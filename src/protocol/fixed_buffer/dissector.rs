//! Fixed-buffer frames as named fields.

use super::codec::Frame;
use crate::protocol::dissector::{Dissector, Likeness, ShortestFrame};
use crate::protocol::mc1e::codec::end;
use crate::protocol::melsec::data_code::DataCode;
use crate::protocol::melsec::end_codes::END_CODES;
use crate::protocol::melsec::framing;
use crate::protocol::parse_error::ParseError;
use crate::protocol::walk::{Walk, offset};

fn frame(walk: &mut Walk, code: DataCode) -> Option<()> {
    let (frame, _) =
        Frame::parse(code, walk.bytes).ok().filter(|&(_, used)| used == walk.bytes.len())?;
    match frame {
        Frame::Data(words) => {
            walk.field("enet-subheader", 2 * code.width(), "60H")
                .field("field-count", 2 * code.width(), words.len())
                .words(&words, 2 * code.width(), offset);
            walk.summary(t!("frame-buffer-data", words = words.len()));
        }
        Frame::Response(end::NORMAL) => walk
            .field("enet-subheader", code.width(), "E0H")
            .field("field-end-code", code.width(), "00H")
            .summary(t!("console-acknowledged")),
        Frame::Response(end) => walk.field("enet-subheader", code.width(), "E0H").refusal(
            code.width(),
            END_CODES,
            &format!("{end:02X}H"),
        ),
    }
    Some(())
}

pub struct FixedBufferDissector(pub DataCode);

impl Dissector for FixedBufferDissector {
    fn dissect(&self, walk: &mut Walk, _request: Option<&[u8]>) -> Option<()> {
        frame(walk, self.0)
    }

    fn message_length(&self, bytes: &[u8], _request: Option<&[u8]>) -> Result<usize, ParseError> {
        Frame::parse(self.0, bytes).map(|(_, used)| used)
    }

    fn is_reply(&self, message: &[u8]) -> Option<bool> {
        framing::is_reply(self.0, message)
    }

    fn refusal_code<'a>(&self, reply: &'a [u8]) -> Option<&'a [u8]> {
        framing::refusal_code(self.0, reply)
    }

    fn recognise(&self, bytes: &[u8]) -> Option<Likeness> {
        (self.message_length(bytes, None) == Ok(bytes.len())).then_some(Likeness::Plausible)
    }

    fn shortest_frame(&self, _request: Option<&[u8]>) -> Option<ShortestFrame> {
        Some(framing::shortest_frame(self.0, Frame::Data(vec![0]).emit(self.0), 4))
    }
}
