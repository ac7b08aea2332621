//! Turns what a user types into a request.

use crate::base::i18n::{Msg, Result};
use crate::base::text::{
    excerpt, groups, hex_units, narrow, parse_digits, parse_hex_bytes, parse_number,
};
use crate::base::words::bytes_from_words;
use crate::device::enet_adp;
use crate::flnet::wire::message::{LAST_TRANSPARENT, Message, Service};
use crate::flnet::wire::parameters::NewParameters;
use crate::flnet::wire::{Area, MAX_DATA, Name, Span, encode_text};
use crate::memory::{Format, MemoryMap};
use crate::protocol::mc1e::{self, devices};

fn parse_hex_words(typed: &str) -> Result<Vec<u8>> {
    let typed: Vec<String> = groups(&narrow(typed)).map(str::to_owned).collect();
    let words: Vec<u16> = Format::Hex.encode(&typed)?.into_iter().map(|raw| raw as u16).collect();
    Ok(bytes_from_words(&words).collect())
}

/// How data is typed and shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Spelling {
    #[default]
    Words,
    Bytes,
    /// `\r` and `\n` stand for those characters.
    Text,
}

impl Spelling {
    pub const ALL: [Self; 3] = [Self::Words, Self::Bytes, Self::Text];

    pub fn label(self) -> Msg {
        msg!(match self {
            Self::Words => "form-words",
            Self::Bytes => "form-bytes",
            Self::Text => "format-text",
        })
    }

    pub fn parse(self, typed: &str) -> Result<Vec<u8>> {
        match self {
            Self::Words => parse_hex_words(typed),
            Self::Bytes => parse_hex_bytes(typed),
            Self::Text => encode_text(&typed.replace("\\r", "\r").replace("\\n", "\n"))
                .ok_or_else(|| msg!("value-not-encodable", value = excerpt(typed))),
        }
    }

    pub fn show(self, data: &[u8]) -> String {
        match self {
            Self::Words => hex_units(data, 2),
            Self::Bytes => hex_units(data, 1),
            Self::Text => data.escape_ascii().to_string(),
        }
    }
}

fn number(label: &'static str, typed: &str, min: u32, max: u32) -> Result<u32> {
    let number = parse_number(typed).and_then(|number| u32::try_from(number).ok());
    number.filter(|number| (min..=max).contains(number)).ok_or_else(|| {
        msg!(
            "form-number",
            field = msg!(label),
            value = excerpt(typed),
            range = format!("{min}–{max}")
        )
    })
}

pub struct Form {
    pub service: Service,
    /// The address is in hex.
    pub address: String,
    pub size: String,
    /// The data is in hex. It is words for a word block, and otherwise bytes.
    pub data: String,
    pub code: String,
    /// These are the start and size of each area. If all are blank, the areas stay as they are. A
    /// blank name likewise leaves the name as it is.
    pub areas: [[String; 2]; 2],
    pub name: String,
}

impl Default for Form {
    fn default() -> Self {
        Self {
            service: Service::ReadParameters,
            address: "00000000".to_owned(),
            size: "16".to_owned(),
            data: "0001 0002".to_owned(),
            code: "10000".to_owned(),
            areas: Default::default(),
            name: String::new(),
        }
    }
}

impl Form {
    pub fn message(&self) -> Result<Message> {
        let mut message = Message::request(self.service);
        message.data = match self.service {
            Service::WriteWords => parse_hex_words(&self.data)?,
            Service::WriteBytes | Service::Echo | Service::Transparent => {
                parse_hex_bytes(&self.data)?
            }
            Service::WriteParameters => self.parameters()?.emit(),
            _ => Vec::new(),
        };
        if let Some(unit) = self.service.unit() {
            let digits = narrow(&self.address).to_ascii_uppercase().replace(' ', "");
            message.address =
                parse_digits(digits.trim_start_matches("0X").trim_end_matches('H'), 16)
                    .ok_or_else(|| msg!("form-address", value = excerpt(&self.address)))?;
            message.size = if self.service.only_reads() {
                number("form-size", &self.size, 1, (MAX_DATA / unit) as u32)? as u16
            } else {
                (message.data.len() / unit).try_into().unwrap_or(u16::MAX)
            };
        }
        if self.service == Service::Transparent {
            message.tcd = number("form-code", &self.code, 0, LAST_TRANSPARENT.into())? as u16;
        }
        Ok(message)
    }

    fn parameters(&self) -> Result<NewParameters> {
        let span = |area: Area| -> Result<Span> {
            let [start, size] = &self.areas[area.index()];
            let (start_label, size_label) = match area {
                Area::One => ("setting-area1-start", "setting-area1-size"),
                Area::Two => ("setting-area2-start", "setting-area2-size"),
            };
            let start = number(start_label, start, 0, area.words() - 1)?;
            Ok(Span::between(start, start + number(size_label, size, 0, area.words() - start)?))
        };
        let has_areas = self.areas.as_flattened().iter().any(|typed| !typed.trim().is_empty());
        let areas = if has_areas { Some([span(Area::One)?, span(Area::Two)?]) } else { None };
        let name = match encode_text(self.name.trim()) {
            Some(bytes) if bytes.len() <= Name::LEN => {
                (!bytes.is_empty()).then(|| Name::from_bytes(&bytes))
            }
            _ => return Err(msg!("form-name", bytes = Name::LEN)),
        };
        if areas.is_none() && name.is_none() {
            Err(msg!("form-nothing"))
        } else {
            Ok(NewParameters { areas, name })
        }
    }
}

/// The MC commands besides the block reads and writes, which the memory monitor makes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum McCommand {
    #[default]
    ReadModel,
    Loopback,
    SetBits,
    SetWords,
    Run,
    Stop,
}

impl McCommand {
    pub const ALL: [Self; 6] =
        [Self::ReadModel, Self::Loopback, Self::SetBits, Self::SetWords, Self::Run, Self::Stop];

    pub fn label(self) -> Msg {
        msg!(match self {
            Self::ReadModel => "mc-read-model",
            Self::Loopback => "mc-loopback",
            Self::SetBits => "mc-set-bits",
            Self::SetWords => "mc-set-words",
            Self::Run => "mc-run",
            Self::Stop => "mc-stop",
        })
    }

    pub fn only_reads(self) -> bool {
        matches!(self, Self::ReadModel | Self::Loopback)
    }

    /// Gives the label and an example of what must be typed for the command, if anything must.
    pub fn input(self) -> Option<(&'static str, &'static str)> {
        match self {
            Self::Loopback => Some(("form-bytes", "AB CD")),
            Self::SetBits => Some(("form-assignments", "Y45=1, M60=0")),
            Self::SetWords => Some(("form-assignments", "D10=100, R26=1234H")),
            _ => None,
        }
    }

    pub fn request(self, typed: &str) -> Result<mc1e::codec::Request> {
        let assignment = |text: &str| {
            let (address, value) = text
                .split_once('=')
                .ok_or_else(|| msg!("form-assignment", value = excerpt(text)))?;
            let (at, bit) = (&enet_adp::ENET_ADP as &dyn MemoryMap).parse(address)?;
            let is_bits = self == Self::SetBits;
            let fits = if is_bits {
                at.bank.is_bit
            } else {
                at.starts_a_word() && at.bank.points_per_number() == 1
            };
            if bit.is_some() || !fits {
                return Err(msg!(
                    if is_bits { "form-not-a-bit" } else { "form-not-a-word" },
                    address = excerpt(address)
                ));
            }
            let formats: &[Format] =
                if is_bits { &[Format::Bit] } else { &[Format::U16, Format::I16] };
            let encoded =
                formats.iter().map(|format| format.encode(&[value.to_owned()])).reduce(Result::or);
            Ok((devices::on_the_wire(at), encoded.transpose()?.unwrap_or_default()[0] as u16))
        };
        let assignments = || {
            groups(&narrow(typed).replace(" =", "=").replace("= ", "="))
                .map(assignment)
                .collect::<Result<Vec<_>>>()
        };
        Ok(match self {
            Self::ReadModel => mc1e::codec::Request::ReadModel,
            Self::Loopback => mc1e::codec::Request::Loopback(parse_hex_bytes(typed)?),
            Self::SetBits => mc1e::codec::Request::SetBits(
                assignments()?.into_iter().map(|(at, value)| (at, value == 1)).collect(),
            ),
            Self::SetWords => mc1e::codec::Request::SetWords(assignments()?),
            Self::Run => mc1e::codec::Request::Run,
            Self::Stop => mc1e::codec::Request::Stop,
        })
    }
}
