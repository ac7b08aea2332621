//! R30000 to R35637, the registers in which the D2-265 keeps the state of its ring.

use super::{AREA_1, AREA_2, COMPOSITION_RELAYS, WINDOW};
use crate::device::services::{Facts, History, LINK_FLAGS, log_field};
use crate::flnet::wire::log::{self, Counter};
use crate::flnet::wire::{Area, Header};
use crate::memory::Meaning::{
    self, BcdErrorCode, Count, Custom, Flags, Interval, Nodes, Plain, Text, UpperStatus,
};
use crate::memory::error_codes::ErrorCodes;
use crate::memory::{Field, FieldRow, from_bcd, to_bcd};

/// This is the virtual address of R0.
pub const REGISTERS: u32 = 0x0100_0000;

const PARTICIPATION: u32 = 0o30000;
const ERROR_RELAYS: u32 = 0o30040;
/// The manual's table of addresses is misprinted for nodes 82 to 85; every node has ten words.
const OTHER_NODES: u32 = 0o30120;
const WORDS_PER_NODE: u32 = 10;
const LOG: u32 = 0o35130;
const ERROR_COUNT: u32 = 0o35530;
const MINOR_ERROR: u32 = 0o35535;
const HISTORY: u32 = 0o35540;
const HISTORY_ENTRIES: u32 = 16;
/// This is bit 0 of the link status, which is not sent on the wire.
const JOINED: u16 = 1;

const MS: Meaning = Count("unit-ms");
const OWN_FLAGS: &[(u32, &str)] = &[
    (7, "link-joined"),
    (6, "flag-duplicate"),
    (5, "flag-waiting"),
    (3, "flag-watchdog"),
    (0, "d2-flag-start-error"),
];

const FIELDS: &[FieldRow] = &[
    (PARTICIPATION, 16, "d2-participation", Nodes { set: true }),
    (COMPOSITION_RELAYS, 16, "setting-composition", Nodes { set: true }),
    (ERROR_RELAYS, 16, "d2-error-relays", Nodes { set: true }),
    (0o30060, 1, "setting-node", Plain),
    (0o30061, 1, "setting-area1-start", Plain),
    (0o30062, 1, "setting-area1-size", Plain),
    (0o30063, 1, "setting-area2-start", Plain),
    (0o30064, 1, "setting-area2-size", Plain),
    (0o30065, 1, "field-upper", UpperStatus),
    (0o30066, 1, "setting-watchdog", MS),
    (0o30067, 1, "setting-interval", Interval),
    (0o30070, 5, "setting-vendor", Text),
    (0o30075, 5, "column-model", Text),
    (0o30102, 5, "setting-name", Text),
    (0o30107, 1, "field-protocol", Plain),
    (0o30110, 1, "field-link", LINK_FLAGS),
    (0o30111, 1, "d2-own-state", Flags(OWN_FLAGS)),
    (0o30112, 2, "setting-subnet", Custom(subnet)),
    (0o30114, 1, "d2-tool-state", Plain),
    (0o35120, 1, "d2-token-holder", Plain),
    (0o35121, 1, "ring-interval", Interval),
    (0o35122, 1, "field-allowed-cycle", MS),
    (0o35123, 1, "field-cycle-now", MS),
    (0o35124, 1, "field-cycle-max", MS),
    (0o35125, 1, "field-cycle-min", MS),
    (ERROR_COUNT, 1, "d2-error-count", Plain),
    (ERROR_COUNT + 1, 1, "d2-latest-entry", Plain),
    (0o35534, 1, "d2-fatal-error", BcdErrorCode),
    (MINOR_ERROR, 1, "d2-minor-error", BcdErrorCode),
];

const OTHER_NODE: &[FieldRow] = &[
    (0, 1, "setting-node", Plain),
    (1, 1, "field-upper", UpperStatus),
    (2, 1, "setting-area1-start", Plain),
    (3, 1, "setting-area1-size", Plain),
    (4, 1, "setting-area2-start", Plain),
    (5, 1, "setting-area2-size", Plain),
    (6, 1, "field-allowed-cycle", MS),
    (7, 1, "setting-watchdog", MS),
    (8, 1, "setting-interval", Interval),
    (9, 1, "field-link", LINK_FLAGS),
];

fn subnet(_: ErrorCodes, words: &[u16]) -> String {
    let [a, b] = words[0].to_le_bytes();
    format!("{a}.{b}.{}", words[1] & 0xFF)
}

/// Describes an entry of the error history. Its words hold the code, then second and minute, hour
/// and day, and month and year. The first of each pair is the high byte.
fn history_entry(codes: ErrorCodes, words: &[u16]) -> String {
    if words[0] == 0 {
        return t!("d2-entry-empty");
    }
    let [[second, minute], [hour, day], [month, year]] =
        [1, 2, 3].map(|index| words[index].to_be_bytes());
    let is_bcd = words[1..].iter().all(|&word| from_bcd(word.into()).is_some());
    let time = format!("20{year:02X}-{month:02X}-{day:02X} {hour:02X}:{minute:02X}:{second:02X}");
    format!(
        "{}  {}",
        if is_bcd { time } else { t!("d2-entry-no-time") },
        BcdErrorCode.describe(codes, words)
    )
}

/// Tells which record a register is in, counted from 1, and its place there.
fn record(register: u32, first: u32, words: u32, records: u32) -> Option<(u32, u32)> {
    let offset = register.checked_sub(first).filter(|&offset| offset < records * words)?;
    Some((offset / words + 1, offset % words))
}

pub fn field(register: u32) -> Option<Field> {
    if let Some((node, offset)) = record(register, OTHER_NODES, WORDS_PER_NODE, 254) {
        let field = Field::among(OTHER_NODE, register - offset, register)?;
        return Some(field.named(|name| msg!("field-of-node", number = node, name = name)));
    }
    if let Some((entry, offset)) = record(register, HISTORY, 4, HISTORY_ENTRIES) {
        let name = msg!("d2-entry", number = entry);
        return Some(Field {
            first: register - offset,
            words: 4,
            name,
            meaning: Custom(history_entry),
        });
    }
    let common = [(Area::One, AREA_1, WINDOW), (Area::Two, AREA_2, Area::Two.words())]
        .into_iter()
        .find_map(|(area, first, words)| {
            Some(msg!(
                "field-common",
                area = area.number(),
                word = record(register, first, words, 1)?.1
            ))
        });
    let common = common.map(|name| Field { first: register, words: 1, name, meaning: Plain });
    common.or_else(|| Field::among(FIELDS, 0, register)).or_else(|| log_field(LOG, register))
}

/// Works out a register's value. Gives `None` for one that the CPU stores rather than works out.
pub fn derive(register: u32, facts: &Facts) -> Option<u16> {
    let own = facts.own;
    if let Some((number, offset)) = record(register, OTHER_NODES, WORDS_PER_NODE, 254) {
        let node = facts.of_node(number)?;
        let [start1, size1, start2, size2, watchdog, interval] = node.params.as_words();
        let (upper, allowed, link) =
            (node.upper.0, node.allowed_cycle_ms, u16::from(node.link.0) | JOINED);
        return Some(
            [number as u16, upper, start1, size1, start2, size2, allowed, watchdog, interval, link]
                [offset as usize],
        );
    }
    if let Some((_, offset)) = record(register, LOG, log::WORDS as u32, 1) {
        return Some(facts.log.as_ref()?.0[offset as usize]);
    }
    match register {
        PARTICIPATION..COMPOSITION_RELAYS => {
            Some(facts.members.words()[(register - PARTICIPATION) as usize])
        }
        0o30060 => Some(facts.number.into()),
        0o30061..=0o30064 => Some(own.params.as_words()[(register - 0o30061) as usize]),
        0o30065 => Some(own.upper.0),
        0o30066 => Some(own.params.watchdog_ms.into()),
        0o30067 => Some(own.params.frame_interval.into()),
        0o30070..=0o30074 => facts.name_word(|identity| identity.vendor, register - 0o30070),
        0o30075..=0o30101 => facts.name_word(|identity| identity.model, register - 0o30075),
        0o30102..=0o30106 => facts.name_word(|identity| identity.name, register - 0o30102),
        0o30107 => Some(Header::PROTOCOL_TYPE.into()),
        0o30110 => Some(u16::from(own.link.0) | JOINED),
        0o30111 => Some(1 << 7),
        0o35120 => facts.holder.map(u16::from),
        0o35121 => facts.largest(|node| node.params.frame_interval),
        0o35122 => Some(own.allowed_cycle_ms),
        0o35123 => facts.cycle_ms,
        0o35124 => Some(facts.cycles?.max),
        0o35125 => Some(facts.cycles?.min),
        _ => None,
    }
}

/// An error relay is on where participation and composition differ.
pub fn error_relays(register: u32, word: &dyn Fn(u32) -> u16) -> Option<u16> {
    let (_, offset) = record(register, ERROR_RELAYS, 16, 1)?;
    Some(word(REGISTERS + PARTICIPATION + offset) ^ word(REGISTERS + COMPOSITION_RELAYS + offset))
}

pub struct ErrorHistory;

impl History for ErrorHistory {
    fn causes(&self) -> &'static [(Counter, u16)] {
        &[
            (Counter::HOLD_TIMEOUTS, 774),
            (Counter::WATCHDOG_TIMEOUTS, 776),
            (Counter::SECOND_TOKENS, 777),
            (Counter::OTHERS_LEFT, 778),
            (Counter::LEFT_SKIPPED, 779),
        ]
    }

    fn entry(&self, count: u32, code: u16, time: jiff::civil::DateTime) -> Vec<(u32, u16)> {
        let pair = |high: i8, low: i8| to_bcd(high as u32 * 100 + low as u32) as u16;
        let (code, slot) = (to_bcd(code.into()) as u16, (count - 1) % HISTORY_ENTRIES);
        let year = (time.year() % 100) as i8;
        let words = [
            code,
            pair(time.second(), time.minute()),
            pair(time.hour(), time.day()),
            pair(time.month(), year),
        ];
        let summary =
            [(ERROR_COUNT, count as u16), (ERROR_COUNT + 1, slot as u16 + 1), (MINOR_ERROR, code)];
        (HISTORY + slot * 4..)
            .zip(words)
            .chain(summary)
            .map(|(register, word)| (REGISTERS + register, word))
            .collect()
    }
}
