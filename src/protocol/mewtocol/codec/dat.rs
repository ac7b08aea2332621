//! MEWTOCOL-DAT. Past the first two bytes, every layout here is unconfirmed.

use super::error;
use crate::base::words::{bytes_from_words, words_from_bytes};

const MARK: u8 = 0x80;
const NORMAL: u8 = 0xFF;
pub const MAX_WORDS: usize = 2038;
/// This is the limit with an FP2's ET-LAN unit.
pub const MAX_WORDS_FP2: usize = 1020;

pub mod area {
    pub const WL: u8 = 0;
    pub const WR: u8 = 1;
    pub const WY: u8 = 2;
    pub const WX: u8 = 3;
    pub const LD: u8 = 6;
    pub const DT: u8 = 9;
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    Write(Vec<u16>),
    Read(u16),
    WriteBit(u8, bool),
    ReadBit(u8),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Command {
    pub area: u8,
    pub word: u16,
    pub action: Action,
}

impl Command {
    pub fn emit(&self) -> Vec<u8> {
        let (code, rest): (u8, Vec<u8>) = match &self.action {
            Action::Write(words) => {
                (0x50, bytes_from_words(&[&[words.len() as u16], &words[..]].concat()).collect())
            }
            Action::Read(count) => (0x51, count.to_le_bytes().into()),
            Action::WriteBit(bit, on) => (0x52, vec![*bit, u8::from(*on)]),
            Action::ReadBit(bit) => (0x53, vec![*bit]),
        };
        [&[MARK, code, self.area][..], &self.word.to_le_bytes(), &rest].concat()
    }

    /// Parses a command's body. The error is the number that refuses it.
    pub fn parse(body: &[u8]) -> Result<Self, u8> {
        let (&[MARK, code, area, low, high], rest) =
            body.split_first_chunk().ok_or(error::FORMAT)?
        else {
            return Err(error::FORMAT);
        };
        let action = match (code, rest) {
            (0x50, &[low, high, ref data @ ..])
                if data.len() == 2 * usize::from(u16::from_le_bytes([low, high])) =>
            {
                Action::Write(words_from_bytes(data).collect())
            }
            (0x51, &[low, high]) => Action::Read(u16::from_le_bytes([low, high])),
            (0x52, &[bit @ 0..16, on @ 0..=1]) => Action::WriteBit(bit, on == 1),
            (0x53, &[bit @ 0..16]) => Action::ReadBit(bit),
            (0x50..=0x53, _) => return Err(error::FORMAT),
            _ => return Err(error::UNSUPPORTED),
        };
        Ok(Self { area, word: u16::from_le_bytes([low, high]), action })
    }

    pub fn only_reads(&self) -> bool {
        matches!(self.action, Action::Read(_) | Action::ReadBit(_))
    }

    /// Gives the points in a reply's data, if it has as many as were asked for.
    pub fn points(&self, data: &[u8]) -> Option<Vec<u16>> {
        match (&self.action, data) {
            (Action::Read(count), _) => {
                (data.len() == 2 * usize::from(*count)).then(|| words_from_bytes(data).collect())
            }
            (Action::ReadBit(_), &[on @ 0..=1]) => Some(vec![on.into()]),
            (Action::Write(_) | Action::WriteBit(..), []) => Some(Vec::new()),
            _ => None,
        }
    }
}

pub fn is_reply(body: &[u8]) -> bool {
    body.get(1).is_some_and(|code| code & 0x80 != 0)
}

/// Makes the reply to the command with this body, from its data or its error number.
pub fn emit_reply(command: &[u8], outcome: Result<Vec<u8>, u8>) -> Vec<u8> {
    let rest = outcome.map_or_else(|number| vec![number], |data| [&[NORMAL], &data[..]].concat());
    [&[MARK, command.get(1).unwrap_or(&0) | 0x80], &rest[..]].concat()
}

/// Gives a reply's data or error number, or `None` if it is no reply to the command with this body.
pub fn parse_reply<'a>(command: &[u8], body: &'a [u8]) -> Option<Result<&'a [u8], u8>> {
    match *body {
        [MARK, code, end, ref data @ ..] if code == command.get(1)? | 0x80 => {
            Some(if end == NORMAL { Ok(data) } else { Err(end) })
        }
        _ => None,
    }
}
