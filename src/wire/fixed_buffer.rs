//! The ENET-L's fixed-buffer frames "with procedure". Without it, a message is raw bytes.

use super::code::{Code, Unread};

pub const DATA: u8 = 0x60;
const RESPONSE: u8 = 0xE0;
/// Without procedure.
pub const MAX_BYTES: usize = 2046;

pub fn max_words(code: Code) -> usize {
    if code == Code::Binary { 1017 } else { 508 }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Frame {
    Data(Vec<u16>),
    /// With its end code.
    Response(u8),
}

impl Frame {
    pub fn emit(&self, code: Code) -> Vec<u8> {
        let mut writer = code.writer();
        match self {
            Self::Data(words) => writer.put(DATA, 1).put(0u8, 1).put(words.len() as u16, 2).words(words),
            Self::Response(end) => writer.put(RESPONSE, 1).put(*end, 1),
        };
        writer.bytes
    }

    /// The first frame in `bytes`, and its length.
    pub fn parse(code: Code, bytes: &[u8]) -> Result<(Self, usize), Unread> {
        let mut reader = code.reader(bytes);
        let frame = match (reader.byte()?, reader.byte()?) {
            (DATA, _) => match usize::from(reader.word()?) {
                count if count <= max_words(code) => Self::Data(reader.words(count)?),
                _ => return Err(Unread::Length),
            },
            (RESPONSE, end) => Self::Response(end),
            (other, _) => return Err(Unread::Unknown(other)),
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
            (Code::Binary, data(), hex("60 00 02 00 34 12 AB 00")),
            (Code::Ascii, data(), b"60000002123400AB".to_vec()),
            (Code::Binary, Frame::Response(0), hex("E0 00")),
            (Code::Ascii, Frame::Response(0), b"E000".to_vec()),
        ];
        for (code, frame, bytes) in cases {
            assert_eq!(frame.emit(code), bytes);
            assert_eq!(Frame::parse(code, &[&bytes[..], b"6"].concat()), Ok((frame, bytes.len())));
            assert!((0..bytes.len()).all(|length| Frame::parse(code, &bytes[..length]) == Err(Unread::Short)));
        }
        assert_eq!(Frame::parse(Code::Binary, &hex("60 00 FA 03")), Err(Unread::Length));
        assert_eq!(Frame::parse(Code::Ascii, b"600001FD"), Err(Unread::Length));
    }
}
