//! A command as the user types it. Its protocol adds the framing.

use crate::base::i18n::Result;
use crate::base::text::{hex_bytes, narrow, parse_hex_bytes};
use crate::device::Model;
use crate::device::connection::Protocol;
use crate::memory::AddressRange;
use crate::protocol::mewtocol::codec::com::Command;
use crate::protocol::mewtocol::codec::{dat, seven};
use crate::protocol::mewtocol::devices;
use crate::protocol::modbus;

/// The name of each command, and one to begin from.
type Examples = &'static [(&'static str, &'static str)];

const COM: Examples = &[
    ("typed-status", "RT"),
    ("typed-read-bit", "RCS X 0000"),
    ("typed-read-bits", "RCP 2 R 0000 Y 001F"),
    ("typed-read-bit-words", "RCC R 0000 0001"),
    ("typed-read-words", "RD D 00000 00003"),
    ("typed-watch-bits", "MC R 0000 X 0090"),
    ("typed-watch-words", "MD D 00000 D 00400"),
    ("typed-monitor", "MG"),
    ("typed-abort", "AB"),
    ("typed-write-bit", "WCS R 012A 1"),
    ("typed-write-bits", "WCP 2 R 0010 1 R 0011 0"),
    ("typed-write-bit-words", "WCC R 0002 0002 3412"),
    ("typed-write-words", "WD D 00010 00011 3412 0100"),
    ("typed-fill-bits", "SC R 0002 0003 FFFF"),
    ("typed-fill-words", "SD D 00010 00019 0000"),
];
const SEVEN: Examples = &[
    ("typed-status", seven::STATUS_READ),
    ("typed-read-words", "00MMRDD001G0DT0000000001000"),
    ("typed-write-words", "00MMWT"),
];
const DAT: Examples = &[
    ("typed-read-words", "80 51 09 0000 0400"),
    ("typed-read-bit", "80 53 01 0000 00"),
    ("typed-write-words", "80 50 09 0A00 0100 3412"),
    ("typed-write-bit", "80 52 01 0C00 0A 01"),
];
const MODBUS: Examples = &[
    ("modbus-holding", "03 0000 0004"),
    ("modbus-input-register", "04 0000 0004"),
    ("modbus-coil", "01 0800 0010"),
    ("modbus-input", "02 0000 0010"),
    ("typed-echo", "08 0000 A537"),
    ("typed-write-bit", "05 0800 FF00"),
    ("typed-write-word", "06 0400 1234"),
    ("typed-write-bits", "0F 0800 0004 01 05"),
    ("typed-write-words", "10 0400 0002 04 1234 0001"),
];

#[derive(Clone, Debug, PartialEq)]
pub struct RawCommand {
    pub(super) protocol: Protocol,
    /// Text from after the `#` on, or bytes from after the header on.
    pub(super) body: Vec<u8>,
}

impl RawCommand {
    /// With the key of the text that says how they are written. None for a protocol that takes no typed commands.
    pub fn examples(protocol: Protocol) -> Option<(&'static str, Examples)> {
        match protocol {
            Protocol::Com { .. } => Some(("typed-com", COM)),
            Protocol::Com7 => Some(("typed-com7", SEVEN)),
            Protocol::Dat => Some(("typed-dat", DAT)),
            Protocol::Modbus => Some(("typed-modbus", MODBUS)),
            _ => None,
        }
    }

    /// The name or number that an example's command goes by.
    pub fn code_of(protocol: Protocol, example: &'static str) -> &'static str {
        match protocol {
            Protocol::Com7 => &example[2..6],
            _ => example.split(' ').nth((protocol == Protocol::Dat).into()).unwrap_or_default(),
        }
    }

    /// Spaces are left out.
    pub fn parse(protocol: Protocol, typed: &str) -> Result<Self> {
        let (how, _) = Self::examples(protocol).ok_or_else(|| msg!("request-unfit"))?;
        let text = narrow(typed).to_ascii_uppercase().replace(' ', "");
        let text = text.strip_prefix('#').unwrap_or(&text);
        // Nothing may end the frame early, and so carry a second command past the lock.
        let is_plain = text.bytes().all(|byte| byte.is_ascii_graphic() && !b"%<>&*".contains(&byte));
        let (body, lengths) = match protocol {
            Protocol::Dat => (parse_hex_bytes(typed)?, 2..=4084),
            Protocol::Modbus => (parse_hex_bytes(typed)?, 1..=253),
            _ if !is_plain || (protocol == Protocol::Com7 && seven::name(text).is_none()) => {
                return Err(msg!("typed-unfit", how = msg!(how)));
            }
            _ => (text.into(), 2..=4083),
        };
        if lengths.contains(&body.len()) {
            Ok(Self { protocol, body })
        } else {
            Err(msg!("typed-length", min = *lengths.start(), max = *lengths.end()))
        }
    }

    pub fn text(&self) -> String {
        match self.protocol {
            Protocol::Dat | Protocol::Modbus => hex_bytes(&self.body),
            _ => String::from_utf8_lossy(&self.body).into_owned(),
        }
    }

    /// Only a command that is known, whole, counts as a read.
    pub fn only_reads(&self) -> bool {
        match self.protocol {
            Protocol::Dat => dat::Command::parse(&self.body).is_ok_and(|command| command.only_reads()),
            Protocol::Modbus => modbus::codec::Request::parse(&self.body).is_ok_and(|request| request.only_reads()),
            Protocol::Com7 => seven::only_reads(&self.text()),
            _ => Command::parse(&self.text()).is_ok_and(|command| command.only_reads()),
        }
    }

    /// What it would write, as far as that is known and is memory of this model.
    pub(super) fn writes(&self, model: Model) -> Vec<(AddressRange, Vec<u16>)> {
        let point = |first, point: u16| (AddressRange { first, count: 1 }, vec![point]);
        match self.protocol {
            Protocol::Modbus => {
                let (Some(map), Ok(request)) = (model.memory(), modbus::codec::Request::parse(&self.body)) else {
                    return Vec::new();
                };
                let Some((table, first, points)) = request.written() else { return Vec::new() };
                (first.into()..)
                    .zip(points)
                    .filter_map(|(address, &value)| Some(point(map.at_modbus(table, address)?, value)))
                    .collect()
            }
            Protocol::Dat => {
                Vec::from_iter(dat::Command::parse(&self.body).ok().and_then(|command| match command.action {
                    dat::Action::Write(words) => {
                        Some((devices::from_dat(command.area, command.word, words.len())?, words))
                    }
                    dat::Action::WriteBit(bit, on) => Some(point(
                        devices::bit_of(devices::from_dat(command.area, command.word, 1)?.first, bit)?,
                        on.into(),
                    )),
                    _ => None,
                }))
            }
            _ => match Command::parse(&self.text()) {
                Ok(Command::WriteContacts(bits)) => {
                    bits.into_iter().filter_map(|(at, on)| Some(point(devices::from_contact(at)?, on.into()))).collect()
                }
                Ok(Command::Write(block, words)) => {
                    Vec::from_iter(devices::from_block(block).map(|range| (range, words)))
                }
                Ok(Command::Fill(block, word)) => {
                    Vec::from_iter(devices::from_block(block).map(|range| (range, vec![word; range.count as usize])))
                }
                _ => Vec::new(),
            },
        }
    }
}
