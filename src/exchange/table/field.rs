//! What a column can hold, and the headings under which people keep it.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::heading::{self, area_names, split_note};
use super::numbers::Unit;
use crate::base::i18n::{Lang, Msg};
use crate::base::text::excerpt;
use crate::device::ethernet::{IP, MASK, ROUTER};
use crate::device::flnet::{INTERVAL, NODE, SIZE, START, SUBNET, WATCHDOG};
use crate::device::{COMMENT, Kind, NAME, Setting, models};
use crate::project::interlock::InterlockPart;
use crate::project::signals::Part;
use crate::project::transfer::TransferPart;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    Nodes,
    Transfers,
    Interlocks,
    Signals,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Network,
    Model,
    Setting(&'static str),
    /// The cell holds the first and last word of the area with this index.
    Range(usize),
    /// The cell holds an area's last word.
    End(usize),
    /// The cell says which area the row's start and size are of.
    Area,
    Interlock(InterlockPart),
    /// The cell holds the bit, where the offset holds only the word.
    Bit,
    Transfer(TransferPart),
    Signal(Part),
    List,
    Every,
    Trend,
}

/// Each field comes with the message that lists other headings for it.
const NODE_FIELDS: [(Field, &str); 20] = [
    (Field::Setting(NODE.key), "headings-node"),
    (Field::Setting(NAME.key), "headings-name"),
    (Field::Model, "headings-model"),
    (Field::Setting(START[0].key), "headings-start"),
    (Field::Setting(SIZE[0].key), "headings-size"),
    (Field::End(0), "headings-end"),
    (Field::Range(0), "headings-range"),
    (Field::Setting(START[1].key), "headings-start"),
    (Field::Setting(SIZE[1].key), "headings-size"),
    (Field::End(1), "headings-end"),
    (Field::Range(1), "headings-range"),
    (Field::Setting(WATCHDOG.key), "headings-watchdog"),
    (Field::Setting(INTERVAL.key), "headings-interval"),
    (Field::Setting(COMMENT.key), "headings-comment"),
    (Field::Setting(IP.key), "headings-ip"),
    (Field::Setting(MASK.key), "headings-mask"),
    (Field::Setting(ROUTER.key), "headings-router"),
    (Field::Setting(SUBNET.key), "setting-subnet"),
    (Field::Network, "field-network"),
    (Field::Area, "headings-which-area"),
];

const INTERLOCK_FIELDS: [(Field, &str); 9] = [
    (Field::Interlock(InterlockPart::Name), "headings-signal"),
    (Field::Interlock(InterlockPart::Sender), "headings-sender"),
    (Field::Interlock(InterlockPart::Area), "headings-which-area"),
    (Field::Interlock(InterlockPart::Offset), "headings-offset"),
    (Field::Bit, "headings-bit"),
    (Field::Interlock(InterlockPart::Type), "headings-type"),
    (Field::Interlock(InterlockPart::Readers), "headings-readers"),
    (Field::Interlock(InterlockPart::Comment), "headings-comment"),
    (Field::Signal(Part::Address), "headings-signal-address"),
];

const TRANSFER_FIELDS: [(Field, &str); 8] = [
    (Field::Transfer(TransferPart::Name), "column-transfer"),
    (Field::Transfer(TransferPart::Sender), "column-signal-sender"),
    (Field::Transfer(TransferPart::From), "column-sent-registers"),
    (Field::Transfer(TransferPart::Receiver), "column-transfer-receiver"),
    (Field::Transfer(TransferPart::To), "column-received-registers"),
    (Field::Transfer(TransferPart::Master), "column-master"),
    (Field::Transfer(TransferPart::Connection), "column-connection"),
    (Field::Transfer(TransferPart::Comment), "headings-comment"),
];

const SIGNAL_FIELDS: [(Field, &str); 11] = [
    (Field::Signal(Part::Name), "headings-signal"),
    (Field::Signal(Part::Node), "headings-source"),
    (Field::Signal(Part::Address), "headings-address"),
    (Field::Signal(Part::Type), "headings-type"),
    (Field::Signal(Part::WordOrder), "column-word-order"),
    (Field::Signal(Part::Scale), "headings-scale"),
    (Field::Signal(Part::Unit), "column-unit"),
    (Field::Signal(Part::Comment), "headings-comment"),
    (Field::Trend, "column-trend"),
    (Field::List, "watch-list"),
    (Field::Every, "watch-every"),
];

impl Content {
    /// Each kind may refer to those before it, so tables are imported in this order.
    pub const ALL: [Self; 4] = [Self::Nodes, Self::Transfers, Self::Interlocks, Self::Signals];

    pub fn title(self) -> Msg {
        msg!(match self {
            Self::Nodes => "tab-nodes",
            Self::Transfers => "tab-transfers",
            Self::Interlocks => "tab-interlocks",
            Self::Signals => "watch-list",
        })
    }

    fn known(self) -> &'static [(Field, &'static str)] {
        match self {
            Self::Nodes => &NODE_FIELDS[..],
            Self::Transfers => &TRANSFER_FIELDS,
            Self::Interlocks => &INTERLOCK_FIELDS,
            Self::Signals => &SIGNAL_FIELDS,
        }
    }

    /// Gives the fields that have headings in words. Any other setting goes by its key.
    pub fn fields(self) -> impl Iterator<Item = Field> {
        self.known().iter().map(|&(field, _)| field)
    }

    pub fn field_named(self, heading: &str) -> Option<Field> {
        static HEADINGS: LazyLock<[HashMap<String, Field>; 4]> =
            LazyLock::new(|| Content::ALL.map(Content::headings));
        // A longer text is a sentence, and not worth the work.
        let heading = Some(heading).filter(|heading| heading.len() < 200)?;
        HEADINGS[self as usize].get(&split_note(heading).0).copied()
    }

    /// Finds a field by a heading such as "Start", in a table that is all about one area.
    pub fn field_in_area(self, heading: &str, area: Option<usize>) -> Option<Field> {
        static OF_ANY_AREA: LazyLock<HashMap<String, Field>> = LazyLock::new(|| {
            let fields = NODE_FIELDS.iter().filter(|(field, _)| field.area() == Some(0));
            let lists = fields
                .flat_map(|&(field, key)| Lang::ALL.map(|lang| (field, lang.scope(|| t!(key)))));
            let terms = lists.flat_map(|(field, list)| {
                list.split('|').map(|term| (split_note(term).0, field)).collect::<Vec<_>>()
            });
            terms.filter(|(term, _)| !term.is_empty()).collect()
        });
        self.field_named(heading).or_else(|| {
            let area = area.filter(|_| self == Self::Nodes && heading.len() < 200)?;
            Some(OF_ANY_AREA.get(&split_note(heading).0)?.in_area(area))
        })
    }

    fn headings(self) -> HashMap<String, Field> {
        let mut headings = HashMap::new();
        let settings =
            exportable().filter(|_| self == Self::Nodes).map(|setting| Field::Setting(setting.key));
        for field in self.fields().chain(settings) {
            headings.entry(split_note(field.key()).0).or_insert(field);
        }
        for (lang, &(field, others)) in Lang::ALL
            .into_iter()
            .flat_map(|lang| self.known().iter().map(move |known| (lang, known)))
        {
            let areas = lang.scope(|| field.area().map_or_else(String::new, area_names));
            let (title, others) = lang.scope(|| (field.title().to_string(), t!(others)));
            let others = areas.split('|').flat_map(|area| {
                others
                    .split('|')
                    .flat_map(move |term| [format!("{area}{term}"), format!("{term}{area}")])
            });
            for heading in others
                .chain([title])
                .map(|heading| split_note(&heading).0)
                .filter(|heading| !heading.is_empty())
            {
                headings.entry(heading).or_insert(field);
            }
        }
        headings
    }
}

/// Gives every setting of every model but the passwords.
pub fn exportable() -> impl Iterator<Item = &'static Setting> {
    models()
        .flat_map(|model| model.settings())
        .filter(|setting| !matches!(setting.kind, Kind::Secret { .. }))
}

impl Field {
    pub fn key(self) -> &'static str {
        match self {
            Self::Network => "network",
            Self::Model => "model",
            Self::Setting(key) => key,
            Self::Range(area) => ["area1", "area2"][area],
            Self::End(area) => ["area1_end", "area2_end"][area],
            Self::Area => "area",
            Self::Interlock(part) => part.key(),
            Self::Bit => "bit",
            Self::Transfer(part) => part.key(),
            Self::Signal(part) => part.key(),
            Self::List => "list",
            Self::Every => "every_ms",
            Self::Trend => "trend",
        }
    }

    pub fn title(self) -> Msg {
        match self {
            Self::Network => msg!("field-network"),
            Self::Model => msg!("column-model"),
            Self::Setting(key) => {
                exportable().find(|setting| setting.key == key).unwrap_or(&NAME).full_title()
            }
            Self::Range(area) => msg!("column-area-range", area = area + 1),
            Self::End(area) => msg!("column-area-end", area = area + 1),
            Self::Area => msg!("column-area"),
            Self::Interlock(part) => part.title(),
            Self::Bit => msg!("column-bit"),
            Self::Transfer(part) => part.title(),
            Self::Signal(part) => part.title(),
            Self::List => msg!("watch-list"),
            Self::Every => msg!("watch-every"),
            Self::Trend => msg!("column-trend"),
        }
    }

    pub fn area(self) -> Option<usize> {
        match self {
            Self::Range(area) | Self::End(area) => Some(area),
            _ => (0..2).find(|&area| [START[area].key, SIZE[area].key].contains(&self.key())),
        }
    }

    pub fn is_memory(self) -> bool {
        self.area().is_some()
    }

    /// Gives the same field of the area with this index.
    pub fn in_area(self, area: usize) -> Self {
        match self {
            Self::Range(_) => Self::Range(area),
            Self::End(_) => Self::End(area),
            _ if self.is_address() && self.is_memory() => Self::Setting(START[area].key),
            _ if self.is_memory() => Self::Setting(SIZE[area].key),
            _ => self,
        }
    }

    /// Tells whether its numbers may be hexadecimal without a mark.
    pub fn has_base(self) -> bool {
        self.is_memory() || self == Self::Interlock(InterlockPart::Offset)
    }

    pub fn is_address(self) -> bool {
        self.has_base() && !SIZE.iter().any(|size| size.key == self.key())
    }

    /// Gives the unit in which Cellnet keeps it, and those from which it can be converted.
    pub fn units(self) -> Option<(Unit, &'static [Unit])> {
        match self {
            _ if self.has_base() => Some((Unit::WORDS, &Unit::OF_MEMORY)),
            _ if self == Self::Every || self.key() == WATCHDOG.key => {
                Some((Unit::MS, &Unit::OF_TIME))
            }
            _ if self.key() == INTERVAL.key => Some((Unit::HUNDRED_US, &Unit::OF_TIME)),
            _ => None,
        }
    }

    /// Gives the question that a heading raises about the field's unit, if any.
    pub fn unit_doubt(self, text: &str) -> Option<Msg> {
        let (own, _) = self.units()?;
        let stated = if self.has_base() {
            heading::stated_memory_unit(text)
        } else {
            heading::stated_time_unit(text)
        };
        match stated {
            Some(size) if size != own.size => {
                Some(msg!("table-other-unit", column = excerpt(text), unit = own.label()))
            }
            None if heading::contains_term(text, "headings-points") => {
                Some(msg!("table-other-unit", column = excerpt(text), unit = own.label()))
            }
            None if heading::is_term(text, "headings-unit-open") => {
                Some(msg!("table-which-unit", column = excerpt(text)))
            }
            _ => None,
        }
    }
}
