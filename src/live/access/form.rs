//! From what a user types to an FL-net request.

use crate::device::memory::Format;
use crate::i18n::Result;
use crate::text::{excerpt, narrow, parse_digits, parse_number};
use crate::wire::flnet::message::{LAST_TRANSPARENT, Message, Service};
use crate::wire::flnet::parameters::NewParameters;
use crate::wire::flnet::{Area, MAX_DATA, Name, Span, bytes_from_words, encode_text};

/// Bytes in hex: `01 AB` or `01AB`.
pub fn parse_hex_bytes(typed: &str) -> Result<Vec<u8>> {
    let text = narrow(typed);
    let group = |group: &str| -> Option<Vec<u8>> {
        let pairs = (group.len() == 1 || group.len().is_multiple_of(2)).then_some(group.as_bytes().chunks(2))?;
        pairs.map(|pair| Some(parse_digits(std::str::from_utf8(pair).ok()?, 16)? as u8)).collect()
    };
    let bytes = groups(&text).map(|text| group(text).ok_or_else(|| msg!("not-hex-bytes", value = excerpt(text))));
    Ok(bytes.collect::<Result<Vec<_>>>()?.concat())
}

fn groups(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_whitespace() || c == ',').filter(|group| !group.is_empty())
}

fn number(label: &'static str, typed: &str, min: u32, max: u32) -> Result<u32> {
    let number = parse_number(typed).and_then(|number| u32::try_from(number).ok());
    number
        .filter(|number| (min..=max).contains(number))
        .ok_or_else(|| msg!("form-number", field = msg!(label), value = excerpt(typed), range = format!("{min}–{max}")))
}

pub struct Form {
    pub service: Service,
    /// In hex.
    pub address: String,
    pub size: String,
    /// In hex: words for a word block, or else bytes.
    pub data: String,
    pub code: String,
    /// Start and size of each area. All blank leaves the areas as they are, and so does a blank name the name.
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
            Service::WriteWords => {
                let typed: Vec<String> = groups(&narrow(&self.data)).map(str::to_owned).collect();
                let words: Vec<u16> = Format::Hex.encode(&typed)?.into_iter().map(|raw| raw as u16).collect();
                bytes_from_words(&words).collect()
            }
            Service::WriteBytes | Service::Echo | Service::Transparent => parse_hex_bytes(&self.data)?,
            Service::WriteParameters => self.parameters()?.emit(),
            _ => Vec::new(),
        };
        if let Some(unit) = self.service.unit() {
            let digits = narrow(&self.address).to_ascii_uppercase().replace(' ', "");
            message.address = parse_digits(digits.trim_start_matches("0X").trim_end_matches('H'), 16)
                .ok_or_else(|| msg!("form-address", value = excerpt(&self.address)))?;
            message.size = match self.service.only_reads() {
                true => number("form-size", &self.size, 1, (MAX_DATA / unit) as u32)? as u16,
                false => (message.data.len() / unit).try_into().unwrap_or(u16::MAX),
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
            let labels = [["setting-area1-start", "setting-area1-size"], ["setting-area2-start", "setting-area2-size"]];
            let start = number(labels[area.index()][0], start, 0, area.words() - 1)?;
            Ok(Span::between(start, start + number(labels[area.index()][1], size, 0, area.words() - start)?))
        };
        let has_areas = self.areas.as_flattened().iter().any(|typed| !typed.trim().is_empty());
        let areas = if has_areas { Some([span(Area::One)?, span(Area::Two)?]) } else { None };
        let name = match encode_text(self.name.trim()) {
            Some(bytes) if bytes.len() <= Name::LEN => (!bytes.is_empty()).then(|| Name::from_bytes(&bytes)),
            _ => return Err(msg!("form-name", bytes = Name::LEN)),
        };
        if areas.is_none() && name.is_none() { Err(msg!("form-nothing")) } else { Ok(NewParameters { areas, name }) }
    }
}
