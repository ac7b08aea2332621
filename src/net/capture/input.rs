//! A file's bytes through one buffer, so that packets are read where they lie.

use std::io::{self, ErrorKind, Read};
use std::ops::Range;

const BUFFER: usize = 128 << 10;
/// This is Wireshark's own limit. A longer block is damage.
const LONGEST_BLOCK: usize = 16 << 20;

/// The reason why the rest of a file cannot be read.
#[derive(Debug)]
pub enum Stop {
    /// It ends in the middle of a block, as when the capturing program was killed.
    CutShort,
    Damaged,
    Failed(io::Error),
}

pub struct Input {
    source: Box<dyn Read + Send>,
    buffer: Vec<u8>,
    /// This part of the buffer has been filled and not yet taken.
    unread: Range<usize>,
    pub is_big_endian: bool,
}

impl Input {
    pub fn new(source: impl Read + Send + 'static) -> Self {
        Self {
            source: Box::new(source),
            buffer: vec![0; BUFFER],
            unread: 0..0,
            is_big_endian: false,
        }
    }

    /// Gives all that has not been taken, as a stream.
    pub fn into_rest(self) -> impl Read + Send {
        io::Cursor::new(self.buffer[self.unread].to_vec()).chain(self.source)
    }

    /// Tells whether the file ends exactly here.
    #[inline]
    pub fn is_at_end(&mut self) -> Result<bool, Stop> {
        Ok(self.unread.is_empty() && !self.fill(1)?)
    }

    /// Gives where the next `length` bytes lie in the buffer. Ranges that were given earlier are no
    /// longer valid.
    #[inline]
    pub fn peek(&mut self, length: usize) -> Result<Range<usize>, Stop> {
        if self.unread.len() < length && !self.fill(length)? {
            return Err(Stop::CutShort);
        }
        Ok(self.unread.start..self.unread.start + length)
    }

    /// Gives the same as [`Self::peek`], and moves past those bytes.
    #[inline]
    pub fn take(&mut self, length: usize) -> Result<Range<usize>, Stop> {
        let place = self.peek(length)?;
        self.unread.start = place.end;
        Ok(place)
    }

    #[inline]
    pub fn bytes(&self, place: Range<usize>) -> &[u8] {
        &self.buffer[place]
    }

    #[inline]
    pub fn u16_at(&self, at: usize) -> u16 {
        let bytes = [self.buffer[at], self.buffer[at + 1]];
        if self.is_big_endian { u16::from_be_bytes(bytes) } else { u16::from_le_bytes(bytes) }
    }

    #[inline]
    pub fn u32_at(&self, at: usize) -> u32 {
        let bytes = self.buffer[at..].first_chunk().copied().unwrap_or_default();
        if self.is_big_endian { u32::from_be_bytes(bytes) } else { u32::from_le_bytes(bytes) }
    }

    pub fn u64_at(&self, at: usize) -> u64 {
        let bytes = self.buffer[at..].first_chunk().copied().unwrap_or_default();
        if self.is_big_endian { u64::from_be_bytes(bytes) } else { u64::from_le_bytes(bytes) }
    }

    /// Reads until `length` bytes are at hand, and tells whether the file had them.
    #[cold]
    fn fill(&mut self, length: usize) -> Result<bool, Stop> {
        if length > LONGEST_BLOCK {
            return Err(Stop::Damaged);
        }
        self.buffer.copy_within(self.unread.clone(), 0);
        self.unread = 0..self.unread.len();
        self.buffer.resize(self.buffer.len().max(length), 0);
        while self.unread.end < length {
            match self.source.read(&mut self.buffer[self.unread.end..]) {
                Ok(0) => return Ok(false),
                Ok(count) => self.unread.end += count,
                Err(error) => match error.kind() {
                    ErrorKind::Interrupted => {}
                    // These three come from a compressed stream.
                    ErrorKind::UnexpectedEof => return Err(Stop::CutShort),
                    ErrorKind::InvalidData | ErrorKind::InvalidInput => return Err(Stop::Damaged),
                    _ => return Err(Stop::Failed(error)),
                },
            }
        }
        Ok(true)
    }
}
