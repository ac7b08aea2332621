//! A simulated module's end of a fixed-buffer connection with procedure.

use super::codec::{DATA, Frame};
use crate::protocol::mc1e::codec::{Reply, end};
use crate::protocol::melsec::data_code::DataCode;
use crate::protocol::parse_error::ParseError;
use crate::protocol::server::{ProtocolServer, Served, ServedPlc, ServerEvent};

pub struct FixedBufferServer(pub DataCode);

impl ProtocolServer for FixedBufferServer {
    fn serve(&mut self, _plc: &mut dyn ServedPlc, bytes: &[u8]) -> Result<Served, ParseError> {
        let code = self.0;
        let end = match Frame::parse(code, bytes) {
            Ok((Frame::Data(words), used)) => {
                let reply = Some(Frame::Response(end::NORMAL).emit(code));
                return Ok(Served { used, reply, event: Some(ServerEvent::Data(words)) });
            }
            Ok((Frame::Response(end), used)) => {
                return Ok(Served {
                    used,
                    reply: None,
                    event: Some(ServerEvent::Acknowledged(end)),
                });
            }
            Err(ParseError::Short) => return Err(ParseError::Short),
            Err(ParseError::NotHex) => end::NOT_HEX,
            Err(ParseError::Length) => end::LENGTH,
            Err(ParseError::Unknown(_)) => end::COMMAND,
        };
        let command = code.reader(bytes).byte().unwrap_or(DATA);
        Ok(Served {
            used: bytes.len(),
            reply: Some(Reply::refused(end).emit(command, code)),
            event: Some(ServerEvent::Refused { code: end, command }),
        })
    }
}
