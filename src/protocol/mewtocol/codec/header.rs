//! The ET-LAN header, which MEWTOCOL-DAT always has, and COM when it talks to an FP2.

use crate::protocol::parse_error::ParseError;

const MARK: [u8; 2] = [0x10, 0x00];
const LONGEST_BODY: usize = 4084;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Header {
    /// Clients differ in these, so they are echoed and never judged.
    middle: [u8; 6],
    receiver: u8,
    sender: u8,
}

impl Header {
    pub const LEN: usize = 12;

    pub fn to(station: u8) -> Self {
        Self { middle: [2, 0, 2, 0, 0, 0], receiver: station, sender: 1 }
    }

    pub fn reply(self) -> Self {
        Self { receiver: self.sender, sender: self.receiver, ..self }
    }

    pub fn wrap(self, body: &[u8]) -> Vec<u8> {
        [
            &MARK[..],
            &(body.len() as u16).to_le_bytes(),
            &self.middle,
            &[self.receiver, self.sender],
            body,
        ]
        .concat()
    }

    pub fn parse(bytes: &[u8]) -> Result<(Self, &[u8]), ParseError> {
        if bytes.iter().zip(MARK).any(|(&byte, mark)| byte != mark) {
            return Err(ParseError::Unknown(bytes[0]));
        }
        let (&[_, _, low, high, middle @ .., receiver, sender], rest) =
            bytes.split_first_chunk::<{ Self::LEN }>().ok_or(ParseError::Short)?;
        match usize::from(u16::from_le_bytes([low, high])) {
            size if size > LONGEST_BODY => Err(ParseError::Length),
            size => {
                Ok((Self { middle, receiver, sender }, rest.get(..size).ok_or(ParseError::Short)?))
            }
        }
    }
}
