//! A simulated D2-265's answers to ECOM's search and reads.

use super::codec::{self, Frame};
use crate::base::words::bytes_from_words;
use crate::protocol::parse_error::ParseError;
use crate::protocol::server::{ProtocolServer, Served, ServedPlc};

/// This is a locally administered address.
const MAC: [u8; 6] = [0x02, 0, 0, 0, 0x02, 0x65];
/// No known source has the error codes, so this one only stands for any.
const REFUSED: u16 = 0xFFFF;

pub struct EcomServer;

impl ProtocolServer for EcomServer {
    fn acknowledge(&self, bytes: &[u8]) -> Option<Vec<u8>> {
        let frame = Frame::parse(bytes).ok().filter(|frame| frame.has_right_crc)?;
        codec::parse_read(frame.payload).map(|_| codec::emit(frame.id, &codec::ACKNOWLEDGEMENT))
    }

    fn serve(&mut self, plc: &mut dyn ServedPlc, bytes: &[u8]) -> Result<Served, ParseError> {
        let frame = Frame::parse(bytes)?;
        let payload = match codec::parse_read(frame.payload) {
            _ if !frame.has_right_crc => None,
            Some((register, words)) => {
                let range = plc.memory_map().banks()[0].at(register.into()).words(words as u32);
                let outcome = if plc.has(range.last()) {
                    [vec![0], plc.read(range)].concat()
                } else {
                    vec![REFUSED]
                };
                Some(codec::DATA.into_iter().chain(bytes_from_words(&outcome)).collect())
            }
            None => (frame.payload == codec::SEARCH).then(|| [&codec::FOUND[..], &MAC].concat()),
        };
        let reply = payload.map(|payload| codec::emit(frame.id, &payload));
        Ok(Served { used: bytes.len(), reply, event: None })
    }
}
