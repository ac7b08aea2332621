//! The ENET-L's fixed-buffer frames "with procedure". Without it, a message is raw bytes.

use crate::protocol::melsec::data_code::DataCode;
use crate::protocol::parse_error::ParseError;

pub const DATA: u8 = 0x60;
const RESPONSE: u8 = 0xE0;
/// A message without procedure holds at most this many bytes.
pub const MAX_BYTES: usize = 2046;

pub fn max_words(code: DataCode) -> usize {
    if code == DataCode::Binary { 1017 } else { 508 }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Frame {
    Data(Vec<u16>),
    /// A response carries its end code.
    Response(u8),
}

impl Frame {
    pub fn emit(&self, code: DataCode) -> Vec<u8> {
        let mut writer = code.writer();
        match self {
            Self::Data(words) => {
                writer.put(DATA, 1).put(0u8, 1).put(words.len() as u16, 2).words(words)
            }
            Self::Response(end) => writer.put(RESPONSE, 1).put(*end, 1),
        };
        writer.bytes
    }

    /// Gives the first frame in `bytes`, and its length.
    pub fn parse(code: DataCode, bytes: &[u8]) -> Result<(Self, usize), ParseError> {
        let mut reader = code.reader(bytes);
        let frame = match (reader.byte()?, reader.byte()?) {
            (DATA, _) => match usize::from(reader.word()?) {
                count if count <= max_words(code) => Self::Data(reader.words(count)?),
                _ => return Err(ParseError::Length),
            },
            (RESPONSE, end) => Self::Response(end),
            (other, _) => return Err(ParseError::Unknown(other)),
        };
        Ok((frame, reader.used))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::hex;

    #[test]
    fn frames_are_the_protocol_notes() {
        let data = || Frame::Data(vec![0x1234, 0x00AB]);
        let cases = [
            (DataCode::Binary, data(), hex("60 00 02 00 34 12 AB 00")),
            (DataCode::Ascii, data(), b"60000002123400AB".to_vec()),
            (DataCode::Binary, Frame::Response(0), hex("E0 00")),
            (DataCode::Ascii, Frame::Response(0), b"E000".to_vec()),
        ];
        for (code, frame, bytes) in cases {
            assert_eq!(frame.emit(code), bytes);
            assert_eq!(Frame::parse(code, &[&bytes[..], b"6"].concat()), Ok((frame, bytes.len())));
            assert!(
                (0..bytes.len())
                    .all(|length| Frame::parse(code, &bytes[..length]) == Err(ParseError::Short))
            );
        }
        assert_eq!(Frame::parse(DataCode::Binary, &hex("60 00 FA 03")), Err(ParseError::Length));
        assert_eq!(Frame::parse(DataCode::Ascii, b"600001FD"), Err(ParseError::Length));
    }
}
