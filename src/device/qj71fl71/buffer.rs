//! The module's buffer memory. FL-net cannot read it, so its words are worked out from what the
//! ring shows.

use super::choices::{MODES, UNITS};
use crate::device::services::{Facts, LINK_FLAGS, log_field};
use crate::flnet::NodeSet;
use crate::flnet::wire::{Area, FIRST_MAINTENANCE_NODE, LinkStatus};
use crate::memory::Meaning::{
    self, Count, ErrorCode, Flags, Interval, Nodes, Plain, Text, UpperStatus,
};
use crate::memory::{Choice, Field, FieldRow};

const OTHER_NODES: u32 = 0x80;
const WORDS_PER_NODE: u32 = 8;
const LOG: u32 = 0xA80;
const FETCHED_LOG: u32 = 0x1600;
pub const AREAS: [u32; 2] = [0x1C00, 0x2000];

const MS: Meaning = Count("unit-ms");

const STATES: &[Choice] = &[
    Choice { id: "", code: 0, label: "qj-state-linked" },
    Choice { id: "", code: 3, label: "qj-state-parameters" },
    Choice { id: "", code: 4, label: "qj-state-watchdog" },
    Choice { id: "", code: 5, label: "qj-state-duplicate" },
    Choice { id: "", code: 6, label: "qj-state-waiting" },
    Choice { id: "", code: 7, label: "qj-state-version" },
    Choice { id: "", code: 0xFE, label: "qj-state-starting" },
    Choice { id: "", code: 0xFF, label: "qj-state-resetting" },
];

const MODULE_FLAGS: &[(u32, &str)] = &[
    (3, "qj-flag-not-online"),
    (6, "qj-flag-switch-error"),
    (7, "qj-flag-10base2"),
    (8, "qj-flag-not-in-ring"),
    (10, "status-warning"),
    (11, "status-alarm"),
];

const LINK_STATE_FLAGS: &[(u32, &str)] = &[
    (0, "qj-flag-not-initialised"),
    (1, "qj-flag-no-parameters"),
    (2, "qj-flag-parameter-error"),
    (8, "flag-waiting"),
    (9, "flag-watchdog"),
    (10, "flag-duplicate"),
    (11, "qj-flag-overlap-1"),
    (12, "qj-flag-overlap-2"),
    (13, "qj-flag-version"),
];

/// The same six words begin the module's own parameters, each other node's, and those that were
/// fetched.
const PARAMS: &[FieldRow] = &[
    (0, 1, "setting-area1-start", Plain),
    (1, 1, "setting-area1-size", Plain),
    (2, 1, "setting-area2-start", Plain),
    (3, 1, "setting-area2-size", Plain),
    (4, 1, "setting-watchdog", MS),
    (5, 1, "setting-interval", Interval),
];

const OTHER_NODE: &[FieldRow] =
    &[(6, 1, "field-allowed-cycle", MS), (7, 1, "qj-upper-and-link", Plain)];

const FETCHED: &[FieldRow] = &[
    (0x1200, 5, "setting-name", Text),
    (0x1205, 5, "setting-vendor", Text),
    (0x120A, 5, "column-model", Text),
    (0x1215, 1, "field-link", LINK_FLAGS),
    (0x1216, 1, "field-protocol", Plain),
    (0x1217, 1, "field-upper", UpperStatus),
    (0x1218, 1, "field-allowed-cycle", MS),
    (0x1219, 1, "field-cycle-now", MS),
    (0x121A, 1, "field-cycle-max", MS),
    (0x121B, 1, "field-cycle-min", MS),
    (0x1400, 0x200, "qj-profile", Plain),
];

const FIELDS: &[FieldRow] = &[
    (0x0, 5, "setting-name", Text),
    (0x5, 2, "column-ip", Plain),
    (0xE, 1, "setting-message-unit", Meaning::Choice(UNITS)),
    (0x900, 1, "qj-commands", Flags(&[(9, "qj-flag-clear-log")])),
    (0x904, 1, "qj-module-flags", Flags(MODULE_FLAGS)),
    (0x905, 1, "qj-link-flags", Flags(LINK_STATE_FLAGS)),
    (0x90B, 1, "qj-message-flags", Flags(&[(15, "qj-flag-message-error")])),
    (0x983, 4, "qj-message-targets", Plain),
    (0x9A0, 4, "qj-send-header", Plain),
    (0x9C2, 1, "setting-node", Plain),
    (0x9C3, 1, "setting-mode", Meaning::Choice(MODES)),
    (0x9C4, 2, "column-ip", Plain),
    (0x9C6, 1, "qj-switch-result", ErrorCode),
    (0x9C7, 1, "qj-interface", Plain),
    (0x9C8, 1, "qj-link-state", Meaning::Choice(STATES)),
    (0x9C9, 1, "qj-protocol-version", Plain),
    (0x9CA, 1, "qj-certified-version", Plain),
    (0x9CB, 1, "qj-cpu-result", ErrorCode),
    (0x9D0, 1, "qj-highest-node", Plain),
    (0x9D2, 1, "qj-parameter-result", ErrorCode),
    (0x9D3, 1, "qj-parameter-read-result", ErrorCode),
    (0x9D4, 1, "qj-profile-read-result", ErrorCode),
    (0x9D5, 1, "qj-log-clear-result", ErrorCode),
    (0x9D6, 1, "qj-log-read-result", ErrorCode),
    (0x9D7, 1, "qj-transparent-result", ErrorCode),
    (0x9D8, 1, "qj-longest-watchdog", MS),
    (0x9D9, 1, "ring-interval", Interval),
    (0x9DA, 1, "field-allowed-cycle", MS),
    (0x9DB, 1, "qj-parameter-source", Plain),
    (0x9DC, 1, "setting-message-unit", Meaning::Choice(UNITS)),
    (0x9DD, 1, "field-cycle-now", MS),
    (0x9DE, 1, "field-cycle-max", MS),
    (0x9DF, 1, "field-cycle-min", MS),
    (0x9E0, 16, "qj-members", Nodes { set: false }),
    (0x9F0, 16, "qj-nodes-unset", Nodes { set: true }),
    (0xA00, 16, "qj-nodes-stopped", Nodes { set: true }),
    (0xA10, 16, "qj-nodes-warning", Nodes { set: true }),
    (0xA20, 16, "qj-nodes-alarm", Nodes { set: true }),
    (0xB7A, 2, "qj-negotiations", Count("")),
    (0xC00, 4, "qj-receive-header", Plain),
    (0xC80, 16, "qj-nodes-other-version", Nodes { set: true }),
    (0x6000, 0x203, "qj-send-area", Plain),
    (0x6400, 0x203, "qj-receive-area", Plain),
];

/// Gives the node whose parameters a word is among, and the word's place in them.
fn other_node(word: u32) -> Option<(u32, u32)> {
    let offset = word.checked_sub(OTHER_NODES).filter(|&offset| offset < 254 * WORDS_PER_NODE)?;
    Some((offset / WORDS_PER_NODE + 1, offset % WORDS_PER_NODE))
}

fn common_word(word: u32) -> Option<(Area, u32)> {
    Area::BOTH.into_iter().find_map(|area| {
        word.checked_sub(AREAS[area.index()])
            .filter(|&offset| offset < area.words())
            .map(|offset| (area, offset))
    })
}

pub fn field(word: u32) -> Option<Field> {
    if let Some((node, offset)) = other_node(word) {
        let field = [PARAMS, OTHER_NODE]
            .into_iter()
            .find_map(|rows| Field::among(rows, word - offset, word))?;
        return Some(field.named(|name| msg!("field-of-node", number = node, name = name)));
    }
    if let Some((area, offset)) = common_word(word) {
        let name = msg!("field-common", area = area.number(), word = offset);
        return Some(Field { first: word, words: 1, name, meaning: Plain });
    }
    let fetched = Field::among(FETCHED, 0, word)
        .or_else(|| Field::among(PARAMS, 0x120F, word))
        .or_else(|| log_field(FETCHED_LOG, word))
        .map(|field| field.named(|name| msg!("qj-fetched", name = name)));
    fetched
        .or_else(|| Field::among(FIELDS, 0, word))
        .or_else(|| Field::among(PARAMS, 8, word))
        .or_else(|| log_field(LOG, word))
}

/// Works out a word's value. Gives `None` for what only the module knows, and for the words whose
/// bits the manual's text does not give.
pub fn derive(word: u32, facts: &Facts, is_10base2: bool) -> Option<u16> {
    let own = facts.own;
    let list = |nodes: NodeSet| Some(nodes.words()[word as usize % 16]);
    let flag = |bit: u32, set: bool| u16::from(set) << bit;
    if let Some((node, offset)) = other_node(word) {
        let node = facts.of_node(node).filter(|_| node != u32::from(facts.number))?;
        return node
            .params
            .as_words()
            .into_iter()
            .chain([node.allowed_cycle_ms])
            .nth(offset as usize);
    }
    if let Some((area, offset)) = common_word(word) {
        return facts.common(area, offset);
    }
    match word {
        0x0..=0x4 => facts.name_word(|identity| identity.name, word),
        // A module that withdrew its areas still has them set, and does not tell us what they are.
        0x8..=0xB | 0x905 if own.link.overlap() => None,
        0x8..=0xD => Some(own.params.as_words()[word as usize - 0x8]),
        0x904 => Some(
            flag(6, facts.number >= FIRST_MAINTENANCE_NODE)
                | flag(7, is_10base2)
                | flag(10, own.upper.warning())
                | flag(11, own.upper.alarm()),
        ),
        // It is in the ring, so none of these faults is present.
        0x905 | 0x9C8 => Some(0),
        0x9C2 => Some(facts.number.into()),
        0x9CB => (!own.upper.warning() && !own.upper.alarm()).then_some(0),
        0x9D0 => facts.members.iter().last().map(u16::from),
        0x9D8 => facts.largest(|node| node.params.watchdog_ms),
        0x9D9 => facts.largest(|node| node.params.frame_interval),
        0x9DA => Some(own.allowed_cycle_ms),
        0x9DD => facts.cycle_ms,
        0x9DE => Some(facts.cycles?.max),
        0x9DF => Some(facts.cycles?.min),
        0x9E0..=0x9EF => list(NodeSet::all().without(facts.members)),
        0x9F0..=0x9FF => list(facts.nodes_where(|node| node.link.0 & LinkStatus::MEMORY_SET == 0)),
        0xA00..=0xA0F => list(facts.nodes_where(|node| !node.upper.run())),
        0xA10..=0xA1F => list(facts.nodes_where(|node| node.upper.warning())),
        0xA20..=0xA2F => list(facts.nodes_where(|node| node.upper.alarm())),
        0xB28..=0xB37 => Some(facts.members.words()[word as usize - 0xB28]),
        _ => log_field(LOG, word).and(facts.log.as_ref()).map(|log| log.0[(word - LOG) as usize]),
    }
}
