//! What the 1E frame and fixed buffers have in common: a subheader, and in a reply an end code
//! after it.

use super::data_code::DataCode;
use crate::protocol::dissector::ShortestFrame;

/// A reply's subheader is its request's with this bit set.
pub const REPLY: u8 = 0x80;

pub fn is_reply(code: DataCode, message: &[u8]) -> Option<bool> {
    Some(code.reader(message).byte().ok()? >= REPLY)
}

/// Gives the end code and what follows it, unless that code is the normal one.
pub fn refusal_code(code: DataCode, reply: &[u8]) -> Option<&[u8]> {
    let mut reader = code.reader(reply);
    let from_end_code = reader.byte().ok().and_then(|_| reply.get(reader.used..));
    from_end_code.filter(|_| reader.byte().is_ok_and(|end| end != 0))
}

/// Describes the shortest frame in this data code. `length_known_from` counts bytes of binary code.
pub fn shortest_frame(code: DataCode, frame: Vec<u8>, length_known_from: usize) -> ShortestFrame {
    let filler = match code {
        DataCode::Binary => 0,
        DataCode::Ascii => b'0',
    };
    ShortestFrame { frame, length_known_from: length_known_from * code.width(), filler }
}
