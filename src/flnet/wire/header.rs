//! The 64-byte, big-endian header of every frame.

use super::{Area, PORT_CYCLIC, PORT_JOIN, PORT_MESSAGE, Params, Span};

/// Transaction codes of the ring's own frames. All others are messages.
pub mod tcd {
    pub const TOKEN: u16 = 65000;
    pub const CYCLIC: u16 = 65001;
    pub const PARTICIPATION: u16 = 65002;
    pub const TRIGGER: u16 = 65012;
}

/// The offsets of the header's fields, under the standard's names.
mod at {
    pub const TFL: usize = 4;
    pub const SA: usize = 8;
    pub const DA: usize = 12;
    pub const V_SEQ: usize = 16;
    pub const SEQ: usize = 20;
    pub const M_CTL: usize = 24;
    pub const ULS: usize = 28;
    pub const M_SZ: usize = 30;
    pub const M_ADD: usize = 32;
    pub const MFT: usize = 36;
    pub const M_RLT: usize = 37;
    pub const TCD: usize = 40;
    pub const C_AD: [usize; 2] = [44, 48];
    pub const C_SZ: [usize; 2] = [46, 50];
    pub const MODE: usize = 52;
    pub const P_TYPE: usize = 54;
    pub const CBN: usize = 56;
    pub const TBN: usize = 57;
    pub const BSIZE: usize = 58;
    pub const LKS: usize = 60;
    pub const TW: usize = 61;
    pub const RCT: usize = 62;
}

const MAGIC: &[u8; 4] = b"FACN";

/// ULS: the state of the PLC behind a node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct UpperStatus(pub u16);

impl UpperStatus {
    pub const RUN: u16 = 0x8000;
    pub const ALARM: u16 = 0x4000;
    pub const WARNING: u16 = 0x2000;

    pub fn run(self) -> bool {
        self.0 & Self::RUN != 0
    }

    pub fn alarm(self) -> bool {
        self.0 & Self::ALARM != 0
    }

    pub fn warning(self) -> bool {
        self.0 & Self::WARNING != 0
    }

    pub fn error_code(self) -> u16 {
        self.0 & 0x0FFF
    }
}

/// LKS: the state of a node's link.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LinkStatus(pub u8);

impl LinkStatus {
    pub const OVERLAP: u8 = 0x80;
    pub const MEMORY_SET: u8 = 0x40;
    pub const DATA_VALID: u8 = 0x20;
    pub const UPPER_LAYER_ERROR: u8 = 0x10;

    /// The PLC behind the node no longer gives it a sign of life.
    pub fn upper_layer_error(self) -> bool {
        self.0 & Self::UPPER_LAYER_ERROR != 0
    }

    pub fn overlap(self) -> bool {
        self.0 & Self::OVERLAP != 0
    }

    pub fn data_valid(self) -> bool {
        self.0 & Self::DATA_VALID != 0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Token,
    Cyclic,
    Participation,
    Trigger,
    Message,
}

impl Kind {
    pub fn port(self) -> u16 {
        match self {
            Self::Token | Self::Cyclic => PORT_CYCLIC,
            Self::Message => PORT_MESSAGE,
            Self::Participation | Self::Trigger => PORT_JOIN,
        }
    }
}

/// What every frame tells of its sender.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Announced {
    pub params: Params,
    pub upper: UpperStatus,
    pub link: LinkStatus,
    pub allowed_cycle_ms: u16,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Header {
    /// This is the length of one header plus the data of all fragments.
    pub total_length: u32,
    pub source: u8,
    pub destination: u8,
    /// The sequence version is new each time the sender starts.
    pub sequence_version: u32,
    pub sequence: u32,
    pub control: u32,
    pub upper: UpperStatus,
    pub virtual_size: u16,
    pub virtual_address: u32,
    pub result: u8,
    pub tcd: u16,
    pub params: Params,
    pub mode: u16,
    /// Fragments are counted from 1.
    pub fragment: u8,
    pub fragments: u8,
    pub link: LinkStatus,
    pub allowed_cycle_ms: u16,
}

impl Header {
    pub const LEN: usize = 64;
    pub const PROTOCOL_TYPE: u8 = 0x80;

    pub fn kind(&self) -> Kind {
        match self.tcd {
            tcd::TOKEN => Kind::Token,
            tcd::CYCLIC => Kind::Cyclic,
            tcd::PARTICIPATION => Kind::Participation,
            tcd::TRIGGER => Kind::Trigger,
            _ => Kind::Message,
        }
    }

    pub fn announced(&self) -> Announced {
        Announced {
            params: self.params,
            upper: self.upper,
            link: self.link,
            allowed_cycle_ms: self.allowed_cycle_ms,
        }
    }

    /// Gives the one node that is to hear the frame, or `None` for a broadcast.
    pub fn only_for(&self) -> Option<u8> {
        (self.kind() == Kind::Message && self.destination != super::EVERYONE)
            .then_some(self.destination)
    }

    /// Builds a whole frame: this header, then `payload`.
    pub fn emit(&self, payload: &[u8]) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(Self::LEN + payload.len());
        bytes.resize(Self::LEN, 0);
        let mut put = |offset: usize, field: &[u8]| {
            bytes[offset..offset + field.len()].copy_from_slice(field);
        };
        put(0, MAGIC);
        put(at::TFL, &self.total_length.to_be_bytes());
        put(at::SA, &[0, 1, 0, self.source]);
        put(at::DA, &[0, 1, 0, self.destination]);
        put(at::V_SEQ, &self.sequence_version.to_be_bytes());
        put(at::SEQ, &self.sequence.to_be_bytes());
        put(at::M_CTL, &self.control.to_be_bytes());
        put(at::ULS, &self.upper.0.to_be_bytes());
        put(at::M_SZ, &self.virtual_size.to_be_bytes());
        put(at::M_ADD, &self.virtual_address.to_be_bytes());
        put(at::MFT, &[self.params.frame_interval]);
        put(at::M_RLT, &[self.result]);
        put(at::TCD, &self.tcd.to_be_bytes());
        for (area, span) in self.params.areas.iter().enumerate() {
            put(at::C_AD[area], &span.start.to_be_bytes());
            put(at::C_SZ[area], &span.size.to_be_bytes());
        }
        put(at::MODE, &self.mode.to_be_bytes());
        put(at::P_TYPE, &[Self::PROTOCOL_TYPE]);
        put(at::CBN, &[self.fragment]);
        put(at::TBN, &[self.fragments]);
        put(at::BSIZE, &((Self::LEN + payload.len()) as u16).to_be_bytes());
        put(at::LKS, &[self.link.0]);
        put(at::TW, &[self.params.watchdog_ms]);
        put(at::RCT, &self.allowed_cycle_ms.to_be_bytes());
        bytes.extend_from_slice(payload);
        bytes
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Malformed {
    NotFlnet,
    /// The frame is shorter than a header, or than the size that it states.
    Length,
    NodeNumber,
    Area,
    /// Its data is not what its header announces. Only a look at the data shows this.
    Data,
}

/// A parsed frame: its header, and the payload borrowed from the datagram.
#[derive(Clone, Copy, Debug)]
pub struct Frame<'a> {
    pub header: Header,
    pub payload: &'a [u8],
}

impl<'a> Frame<'a> {
    /// A frame that parses has a real sender, and areas that lie inside common memory.
    pub fn parse(bytes: &'a [u8]) -> Result<Self, Malformed> {
        let (frame, flaw) = Self::parse_leniently(bytes)?;
        flaw.map_or(Ok(frame), Err)
    }

    /// Parses any frame whose header names real nodes, and also gives what is wrong with its length
    /// or its areas.
    #[inline(always)]
    pub fn parse_leniently(bytes: &'a [u8]) -> Result<(Self, Option<Malformed>), Malformed> {
        if !bytes.starts_with(MAGIC) {
            return Err(Malformed::NotFlnet);
        }
        let head: &[u8; Header::LEN] = bytes.first_chunk().ok_or(Malformed::Length)?;
        let short = |offset: usize| u16::from_be_bytes([head[offset], head[offset + 1]]);
        let long = |offset: usize| u32::from(short(offset)) << 16 | u32::from(short(offset + 2));
        let header = Header {
            total_length: long(at::TFL),
            // Real nodes put other things in the upper three bytes.
            source: head[at::SA + 3],
            destination: head[at::DA + 3],
            sequence_version: long(at::V_SEQ),
            sequence: long(at::SEQ),
            control: long(at::M_CTL),
            upper: UpperStatus(short(at::ULS)),
            virtual_size: short(at::M_SZ),
            virtual_address: long(at::M_ADD),
            result: head[at::M_RLT],
            tcd: short(at::TCD),
            params: Params {
                areas: [0, 1].map(|area| Span::new(short(at::C_AD[area]), short(at::C_SZ[area]))),
                watchdog_ms: head[at::TW],
                frame_interval: head[at::MFT],
            },
            mode: short(at::MODE),
            fragment: head[at::CBN],
            fragments: head[at::TBN],
            link: LinkStatus(head[at::LKS]),
            allowed_cycle_ms: short(at::RCT),
        };
        let is_node = |number: u8| (1..=254).contains(&number);
        if !is_node(header.source) || (header.kind() == Kind::Token && !is_node(header.destination))
        {
            return Err(Malformed::NodeNumber);
        }
        let Some(payload) = bytes.get(Header::LEN..usize::from(short(at::BSIZE))) else {
            return Ok((Self { header, payload: &[] }, Some(Malformed::Length)));
        };
        let fits = Area::BOTH.into_iter().all(|area| header.params.areas[area.index()].fits(area));
        Ok((Self { header, payload }, (!fits).then_some(Malformed::Area)))
    }

    /// Gives the length that a frame states for itself, if enough of it is there to tell.
    pub fn stated_length(bytes: &[u8]) -> Option<usize> {
        Some(u16::from_be_bytes(*bytes.get(at::BSIZE..)?.first_chunk()?).into())
    }
}
