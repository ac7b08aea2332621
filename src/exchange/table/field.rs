//! What a column can hold, and the headings under which people keep it.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::Base;
use crate::base::i18n::{Lang, Msg};
use crate::base::text::narrow;
use crate::device::ethernet::{IP, MASK, ROUTER};
use crate::device::flnet::{INTERVAL, NODE, SIZE, START, SUBNET, WATCHDOG};
use crate::device::{COMMENT, Kind, NAME, Setting, models};
use crate::project::signals::Part;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    Nodes,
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
    Signal(Part),
    List,
    Every,
    Trend,
}

/// Each field comes with the message that lists other headings for it.
const NODE_FIELDS: [(Field, &str); 19] = [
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
    pub const ALL: [Self; 2] = [Self::Nodes, Self::Signals];

    pub fn title(self) -> Msg {
        msg!(match self {
            Self::Nodes => "tab-nodes",
            Self::Signals => "watch-list",
        })
    }

    fn known(self) -> &'static [(Field, &'static str)] {
        match self {
            Self::Nodes => &NODE_FIELDS[..],
            Self::Signals => &SIGNAL_FIELDS,
        }
    }

    /// Gives the fields that have headings in words. Any other setting goes by its key.
    pub fn fields(self) -> impl Iterator<Item = Field> {
        self.known().iter().map(|&(field, _)| field)
    }

    pub fn field_named(self, heading: &str) -> Option<Field> {
        static OF_NODES: LazyLock<HashMap<String, Field>> =
            LazyLock::new(|| Content::Nodes.headings());
        static OF_SIGNALS: LazyLock<HashMap<String, Field>> =
            LazyLock::new(|| Content::Signals.headings());
        // A longer text is a sentence, and not worth the work.
        let heading = Some(heading).filter(|heading| heading.len() < 200)?;
        let headings = match self {
            Self::Nodes => &OF_NODES,
            Self::Signals => &OF_SIGNALS,
        };
        headings.get(&split_note(heading).0).copied()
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
            let areas = lang.scope(|| {
                field.area().map_or_else(String::new, |area| t!("headings-area", area = area + 1))
            });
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

/// Splits a heading into its words, without case, spaces and particles, and what it has in
/// brackets.
fn split_note(heading: &str) -> (String, String) {
    let (mut words, mut note, mut depth) = (String::new(), String::new(), 0_usize);
    for character in narrow(heading).to_lowercase().chars() {
        match character {
            '(' | '[' | '【' => depth += 1,
            ')' | ']' | '】' => {
                depth = depth.saturating_sub(1);
                note.push(',');
            }
            _ if character.is_whitespace() => {}
            _ if depth > 0 => note.push(character),
            _ if character.is_alphanumeric() && !"の的".contains(character) => {
                words.push(character);
            }
            _ => {}
        }
    }
    (words, note)
}

fn terms(key: &'static str) -> impl Iterator<Item = String> {
    Lang::ALL.into_iter().flat_map(move |lang| {
        lang.scope(|| t!(key)).split('|').map(|term| term.trim().to_owned()).collect::<Vec<_>>()
    })
}

/// Gives the remarks in a heading's brackets, each cut down to what it says: "in units of 10 ms" to
/// "10ms".
fn remarks(heading: &str) -> Vec<String> {
    let note = split_note(heading).1.replace(['µ', 'μ'], "u");
    let bare = |remark: &str| {
        let remark = terms("headings-filler")
            .fold(remark.to_owned(), |remark, filler| remark.replace(&filler, ""));
        remark.trim_start_matches("in").trim_start_matches([':', '×', 'x', '*']).to_owned()
    };
    note.split([',', '/', ';', '・']).filter(|remark| !remark.is_empty()).map(bare).collect()
}

fn mentions(heading: &str, key: &'static str) -> bool {
    remarks(heading).iter().any(|remark| terms(key).any(|term| term == *remark))
}

/// Gives the unit of time that a heading states, in microseconds.
fn stated_time_unit(heading: &str) -> Option<f64> {
    remarks(heading).iter().find_map(|remark| {
        let (factor, unit) =
            remark.split_at(remark.find(|c: char| !c.is_ascii_digit() && c != '.')?);
        let units = [
            ("headings-microseconds", 1.0),
            ("headings-milliseconds", 1e3),
            ("headings-seconds", 1e6),
        ];
        let (_, micros) = units.into_iter().find(|(key, _)| terms(key).any(|term| term == unit))?;
        Some((factor.parse().unwrap_or(1.0_f64) * micros).round())
    })
}

/// Tells whether a heading is one like "No.", which could head the node numbers or only count the
/// rows.
pub fn is_counter(heading: &str) -> bool {
    let words = split_note(heading).0;
    heading == "#" || terms("headings-counter").any(|term| term == words)
}

/// Gives what a heading such as "Start (hex)" says of its numbers.
pub fn stated_base(heading: &str) -> Option<Base> {
    match (mentions(heading, "headings-hex"), mentions(heading, "headings-decimal")) {
        (true, false) => Some(Base::Hex),
        (false, true) => Some(Base::Decimal),
        _ => None,
    }
}

impl Field {
    pub fn key(self) -> &'static str {
        match self {
            Self::Network => "network",
            Self::Model => "model",
            Self::Setting(key) => key,
            Self::Range(area) => ["area1", "area2"][area],
            Self::End(area) => ["area1_end", "area2_end"][area],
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
            Self::Signal(part) => part.title(),
            Self::List => msg!("watch-list"),
            Self::Every => msg!("watch-every"),
            Self::Trend => msg!("column-trend"),
        }
    }

    fn area(self) -> Option<usize> {
        match self {
            Self::Range(area) | Self::End(area) => Some(area),
            _ => (0..2).find(|&area| [START[area].key, SIZE[area].key].contains(&self.key())),
        }
    }

    pub fn is_memory(self) -> bool {
        self.area().is_some()
    }

    pub fn is_address(self) -> bool {
        self.is_memory() && !SIZE.iter().any(|size| size.key == self.key())
    }

    /// Gives the field's own unit, if the heading names another.
    pub fn unit_against(self, heading: &str) -> Option<Msg> {
        let (own, unit) = match self {
            _ if self.is_memory() => {
                return mentions(heading, "headings-not-words").then(|| msg!("unit-words"));
            }
            _ if self == Self::Every || self.key() == WATCHDOG.key => (1000.0, "unit-ms"),
            _ if self.key() == INTERVAL.key => (100.0, "unit-100us"),
            _ => return None,
        };
        stated_time_unit(heading).filter(|&stated| stated != own).map(|_| msg!(unit))
    }
}
