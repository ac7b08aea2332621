//! Mitsubishi's two data codes: binary, low byte first, or hex digits, high digit first.

use crate::base::i18n::Msg;
use crate::protocol::parse_error::ParseError;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum DataCode {
    #[default]
    Binary,
    Ascii,
}

impl DataCode {
    pub const BOTH: [Self; 2] = [Self::Binary, Self::Ascii];

    /// Gives the name that a URL and the project file use.
    pub fn name(self) -> &'static str {
        match self {
            Self::Binary => "binary",
            Self::Ascii => "ascii",
        }
    }

    pub fn label(self) -> Msg {
        msg!(match self {
            Self::Binary => "choice-binary",
            Self::Ascii => "choice-ascii",
        })
    }

    /// Gives the number of bytes on the wire for one byte of binary code.
    pub fn width(self) -> usize {
        match self {
            Self::Binary => 1,
            Self::Ascii => 2,
        }
    }

    pub fn writer(self) -> Writer {
        Writer { code: self, bytes: Vec::new() }
    }

    pub fn reader(self, bytes: &[u8]) -> Reader<'_> {
        Reader { code: self, bytes, used: 0 }
    }
}

pub struct Writer {
    code: DataCode,
    pub bytes: Vec<u8>,
}

impl Writer {
    /// Writes a number of `size` bytes.
    pub fn put(&mut self, value: impl Into<u64>, size: usize) -> &mut Self {
        let bytes = &value.into().to_le_bytes()[..size];
        match self.code {
            DataCode::Binary => self.bytes.extend(bytes),
            DataCode::Ascii => self
                .bytes
                .extend(bytes.iter().rev().flat_map(|byte| format!("{byte:02X}").into_bytes())),
        }
        self
    }

    pub fn words(&mut self, words: &[u16]) -> &mut Self {
        words.iter().fold(self, |writer, &word| writer.put(word, 2))
    }

    /// Writes each bit as a nibble or a digit, and pads them to an even count.
    pub fn bits(&mut self, bits: &[bool]) -> &mut Self {
        bits.chunks(2).fold(self, |writer, pair| {
            writer.put(u8::from(pair[0]) << 4 | u8::from(pair.get(1) == Some(&true)), 1)
        })
    }
}

pub struct Reader<'a> {
    code: DataCode,
    bytes: &'a [u8],
    pub used: usize,
}

impl<'a> Reader<'a> {
    pub fn raw(&mut self, count: usize) -> Result<&'a [u8], ParseError> {
        let bytes = self.bytes[self.used..].get(..count).ok_or(ParseError::Short)?;
        self.used += count;
        Ok(bytes)
    }

    /// Reads a number of `size` bytes. Hex digits may be in either case.
    pub fn take(&mut self, size: usize) -> Result<u64, ParseError> {
        match self.code {
            DataCode::Binary => {
                Ok(self.raw(size)?.iter().rev().fold(0, |sum, &byte| sum << 8 | u64::from(byte)))
            }
            DataCode::Ascii => (0..size * 2).try_fold(0, |sum, _| {
                Ok(sum << 4
                    | u64::from(
                        char::from(self.raw(1)?[0]).to_digit(16).ok_or(ParseError::NotHex)?,
                    ))
            }),
        }
    }

    pub fn byte(&mut self) -> Result<u8, ParseError> {
        Ok(self.take(1)? as u8)
    }

    pub fn word(&mut self) -> Result<u16, ParseError> {
        Ok(self.take(2)? as u16)
    }

    pub fn words(&mut self, count: usize) -> Result<Vec<u16>, ParseError> {
        (0..count).map(|_| self.word()).collect()
    }

    pub fn bits(&mut self, count: usize) -> Result<Vec<bool>, ParseError> {
        let pairs = (0..count.div_ceil(2)).map(|_| self.byte()).collect::<Result<Vec<_>, _>>()?;
        Ok(pairs
            .into_iter()
            .flat_map(|pair| [pair >> 4 != 0, pair & 0x0F != 0])
            .take(count)
            .collect())
    }
}
