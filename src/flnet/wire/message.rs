//! Messages, and the services that they ask for.

use super::{Frame, MAX_DATA};
use crate::base::i18n::Msg;
use crate::base::words::bytes_from_words;

/// A response's transaction code is its request's plus this.
const RESPONSE: u16 = 200;
/// Transaction codes up to this one are the user's own.
pub const LAST_TRANSPARENT: u16 = 59999;
pub const MAX_WORDS: usize = MAX_DATA / 2;

/// The values of M_RLT, a response's result.
pub mod result {
    pub const NORMAL: u8 = 0;
    pub const ERROR: u8 = 1;
    pub const NOT_SUPPORTED: u8 = 2;
}

/// What a message can ask for. Each variant's value is its request's transaction code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Service {
    Transparent = 0,
    ReadBytes = 65003,
    WriteBytes = 65004,
    ReadWords = 65005,
    WriteWords = 65006,
    ReadParameters = 65007,
    WriteParameters = 65008,
    Stop = 65009,
    Run = 65010,
    ReadProfile = 65011,
    ReadLog = 65013,
    ClearLog = 65014,
    Echo = 65015,
}

impl Service {
    pub const ALL: [Self; 13] = [
        Self::ReadParameters,
        Self::ReadProfile,
        Self::ReadLog,
        Self::Echo,
        Self::ReadWords,
        Self::ReadBytes,
        Self::WriteWords,
        Self::WriteBytes,
        Self::WriteParameters,
        Self::Run,
        Self::Stop,
        Self::ClearLog,
        Self::Transparent,
    ];

    /// Gives `None` for a response, and for a reserved code.
    pub fn of(tcd: u16) -> Option<Self> {
        let code = if tcd <= LAST_TRANSPARENT { Self::Transparent as u16 } else { tcd };
        Self::ALL.into_iter().find(|&service| service as u16 == code)
    }

    pub fn only_reads(self) -> bool {
        use Service::*;
        matches!(self, ReadParameters | ReadProfile | ReadLog | Echo | ReadWords | ReadBytes)
    }

    pub fn may_broadcast(self) -> bool {
        matches!(self, Self::ClearLog | Self::Transparent)
    }

    /// Gives the number of bytes in one unit of a block service's address and size.
    pub fn unit(self) -> Option<usize> {
        match self {
            Self::ReadBytes | Self::WriteBytes => Some(1),
            Self::ReadWords | Self::WriteWords => Some(2),
            _ => None,
        }
    }

    pub fn label(self) -> Msg {
        msg!(match self {
            Self::ReadParameters => "service-read-parameters",
            Self::ReadProfile => "service-read-profile",
            Self::ReadLog => "service-read-log",
            Self::Echo => "service-echo",
            Self::ReadWords => "service-read-words",
            Self::ReadBytes => "service-read-bytes",
            Self::WriteWords => "service-write-words",
            Self::WriteBytes => "service-write-bytes",
            Self::WriteParameters => "service-write-parameters",
            Self::Run => "service-run",
            Self::Stop => "service-stop",
            Self::ClearLog => "service-clear-log",
            Self::Transparent => "service-transparent",
        })
    }
}

/// A request or a response, without what the link adds.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Message {
    pub tcd: u16,
    pub result: u8,
    /// The address is in the virtual address space, and counts in the service's unit.
    pub address: u32,
    pub size: u16,
    pub data: Vec<u8>,
}

impl Message {
    pub fn request(service: Service) -> Self {
        Self { tcd: service as u16, ..Self::default() }
    }

    pub fn read_words(address: u32, size: u16) -> Self {
        Self { address, size, ..Self::request(Service::ReadWords) }
    }

    pub fn write_words(address: u32, words: &[u16]) -> Self {
        let data = bytes_from_words(words).collect();
        Self { address, size: words.len() as u16, data, ..Self::request(Service::WriteWords) }
    }

    pub fn of(frame: &Frame) -> Self {
        let header = &frame.header;
        Self {
            tcd: header.tcd,
            result: header.result,
            address: header.virtual_address,
            size: header.virtual_size,
            data: frame.payload.to_vec(),
        }
    }

    pub fn service(&self) -> Option<Service> {
        Service::of(self.tcd)
    }

    /// Tells whether the message asks for something, known or not. Anything else must never be
    /// answered.
    pub fn is_request(&self) -> bool {
        self.result == result::NORMAL && self.tcd < response_code(super::tcd::TOKEN)
    }

    /// Gives the code of an error response. Its meaning is the vendor's, and the QJ71FL71 gives it
    /// as one word.
    pub fn error_code(&self) -> Option<u16> {
        self.data
            .first_chunk()
            .filter(|_| self.result == result::ERROR)
            .map(|word| u16::from_le_bytes(*word))
    }

    pub fn response(&self, result: u8, data: Vec<u8>) -> Self {
        Self { tcd: response_code(self.tcd), result, address: self.address, size: self.size, data }
    }

    pub fn answers(&self, request: &Self) -> bool {
        // A node that leaves the block's place out is still understood.
        let same_block =
            [(request.address, request.size), (0, 0)].contains(&(self.address, self.size));
        let refuses_transparent = self.tcd == request.tcd && self.result != result::NORMAL;
        (self.tcd == response_code(request.tcd) && same_block) || refuses_transparent
    }
}

pub fn response_code(request: u16) -> u16 {
    request.wrapping_add(RESPONSE)
}
