//! A row of the interlock list, as it was typed. It is placed from the start of its sender's area,
//! so it moves with that area.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::names::{Names, Reference, SEPARATORS};
use crate::base::i18n::Msg;
use crate::base::text::{narrow, parse_digits, parse_number};
use crate::flnet::wire::Area;
use crate::memory::Format;

pub const MAX_INTERLOCKS: usize = 50_000;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Interlock {
    pub name: String,
    pub sender: Reference,
    /// This is `1` or `2` on a ring, and one of the sender's transfers on Ethernet.
    pub area: Reference,
    pub offset: String,
    pub format: String,
    /// With no readers named, any node may read it.
    pub readers: Vec<Reference>,
    pub comment: String,
}

/// A column of the interlock list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum InterlockPart {
    Name,
    Sender,
    Area,
    Offset,
    Type,
    Readers,
    Comment,
}

impl InterlockPart {
    pub const ALL: [Self; 7] = [
        Self::Name,
        Self::Sender,
        Self::Area,
        Self::Offset,
        Self::Type,
        Self::Readers,
        Self::Comment,
    ];

    pub fn key(self) -> &'static str {
        ["signal", "sender", "area", "offset", "type", "readers", "comment"][self as usize]
    }

    pub fn title(self) -> Msg {
        msg!(match self {
            Self::Name => "column-signal",
            Self::Sender => "column-signal-sender",
            Self::Area => "column-area",
            Self::Offset => "column-offset",
            Self::Type => "column-type",
            Self::Readers => "column-readers",
            Self::Comment => "setting-comment",
        })
    }
}

/// Where a value lies from the start of its area, and how long it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Offset {
    pub word: u32,
    /// This is set if the value is one bit.
    pub bit: Option<u32>,
    pub words: u32,
}

impl Offset {
    /// Reads `4`, `0.A` or, for text, `4-7`. A bit in two digits is decimal.
    pub fn parse(typed: &str) -> Option<Self> {
        let text = narrow(typed);
        let word = |text: &str| u16::try_from(parse_number(text)?).ok().map(u32::from);
        if let Some((first, last)) = text.split_once(['-', '–', '~', '〜']) {
            let first = word(first)?;
            return Some(Self {
                word: first,
                bit: None,
                words: word(last)?.checked_sub(first)? + 1,
            });
        }
        let Some((first, bit)) = text.split_once('.') else {
            return Some(Self { word: word(&text)?, bit: None, words: 1 });
        };
        let bit =
            parse_digits(bit, if bit.len() == 1 { 16 } else { 10 }).filter(|&bit| bit < 16)?;
        Some(Self { word: word(first)?, bit: Some(bit), words: 1 })
    }

    /// Gives the place of a value of `format` here, or `None` if there can be none.
    pub fn holding(self, format: Format) -> Option<Self> {
        let words = format.bits().div_ceil(16);
        match format {
            // A spreadsheet makes `1` of `1.0`, and may show `1` as `1.0`.
            Format::Bit => (self.words == 1).then_some(Self { bit: self.bit.or(Some(0)), ..self }),
            _ if self.bit.is_some_and(|bit| bit > 0) => None,
            Format::Text => Some(Self { bit: None, ..self }),
            _ => [1, words].contains(&self.words).then_some(Self { bit: None, words, ..self }),
        }
    }

    /// Gives its bits, counted from the start of the area.
    pub fn bits(self) -> std::ops::Range<u32> {
        let first = self.word * 16 + self.bit.unwrap_or(0);
        first..first + self.bit.map_or(self.words * 16, |_| 1)
    }
}

impl fmt::Display for Offset {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.bit {
            Some(bit) => write!(out, "{}.{bit:X}", self.word),
            None => self.word.fmt(out),
        }
    }
}

/// Reads a type by Cellnet's name for it, or by a name of IEC 61131-3.
pub fn format_named(typed: &str) -> Option<Format> {
    let name = narrow(typed).to_ascii_lowercase();
    let name = match &name[..] {
        "bool" | "ビット" | "位" | "位元" => "bit",
        "word" | "uint" | "ワード" | "字" | "字組" => "u16",
        "int" => "i16",
        "dword" | "udint" | "ダブルワード" | "双字" | "雙字" => "u32",
        "dint" => "i32",
        "real" | "float" | "実数" | "实数" | "實數" => "f32",
        "bcd" => "bcd16",
        "string" | "文字列" | "字符串" | "字串" => "text",
        name => name,
    };
    Format::ALL.into_iter().find(|format| format.name() == name)
}

/// Reads `1`, `A2` or `領域1`.
pub fn area_named(typed: &str) -> Option<Area> {
    let text = narrow(typed);
    match text
        .trim_start_matches(|c: char| c.is_alphabetic() || c == ' ')
        .split(['(', ':', ' '])
        .next()?
    {
        "1" | "1.0" => Some(Area::One),
        "2" | "2.0" => Some(Area::Two),
        _ => None,
    }
}

impl Interlock {
    pub fn get(&self, names: &Names, part: InterlockPart) -> String {
        match part {
            InterlockPart::Name => self.name.clone(),
            InterlockPart::Sender => names.show(&self.sender),
            InterlockPart::Area => names.show(&self.area),
            InterlockPart::Offset => self.offset.clone(),
            InterlockPart::Type => self.format.clone(),
            InterlockPart::Readers => {
                self.readers.iter().map(|reader| names.show(reader)).collect::<Vec<_>>().join("; ")
            }
            InterlockPart::Comment => self.comment.clone(),
        }
    }

    pub fn set(&mut self, names: &Names, part: InterlockPart, typed: &str) {
        let sender = names.node(&self.sender);
        match part {
            InterlockPart::Name => self.name = typed.to_owned(),
            InterlockPart::Sender => {
                self.sender = names.typed(typed, |node| names.is_on_ring(node));
            }
            InterlockPart::Area => {
                self.area =
                    Reference::of(names.transfer(&Reference::of(None, typed), sender), typed);
            }
            InterlockPart::Offset => self.offset = typed.to_owned(),
            InterlockPart::Type => self.format = typed.to_owned(),
            InterlockPart::Readers => {
                let network = sender.and_then(|sender| names.network_of(sender));
                let listed = typed
                    .split(SEPARATORS)
                    .flat_map(str::lines)
                    .filter(|name| !name.trim().is_empty());
                self.readers = listed
                    .map(|name| names.typed(name, |node| names.network_of(node) == network))
                    .collect();
            }
            InterlockPart::Comment => self.comment = typed.to_owned(),
        }
    }

    /// Gives its name, or its place if it has none.
    pub fn label(&self, names: &Names) -> String {
        match self.name.trim() {
            "" => {
                format!("{} {}:{}", names.show(&self.sender), names.show(&self.area), self.offset)
            }
            name => name.to_owned(),
        }
    }

    pub(super) fn references(&mut self) -> impl Iterator<Item = &mut Reference> {
        [&mut self.sender, &mut self.area].into_iter().chain(&mut self.readers)
    }
}

/// An interlock as the file holds it.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename = "Signal")]
pub(super) struct StoredInterlock {
    name: String,
    sender: String,
    area: String,
    offset: String,
    #[serde(rename = "type")]
    format: String,
    readers: String,
    comment: String,
}

impl StoredInterlock {
    pub fn of(signal: &Interlock, names: &Names) -> Self {
        let [name, sender, area, offset, format, readers, comment] =
            InterlockPart::ALL.map(|part| signal.get(names, part));
        Self { name, sender, area, offset, format, readers, comment }
    }

    /// A stored name is taken strictly, so that it means what it meant before it was saved.
    pub fn open(self, names: &Names) -> Interlock {
        let node = |name: &str| Reference::of(names.node(&Reference::of(None, name)), name);
        let readers =
            self.readers.split(';').filter(|name| !name.trim().is_empty()).map(node).collect();
        let Self { name, offset, format, comment, .. } = self;
        let mut signal = Interlock {
            name,
            sender: node(&self.sender),
            area: Reference::default(),
            offset,
            format,
            readers,
            comment,
        };
        signal.set(names, InterlockPart::Area, &self.area);
        signal
    }
}
