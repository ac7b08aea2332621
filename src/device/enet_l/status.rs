//! What an ENET-L's buffer memory says of it, in words.

use super::buffer::{self, bit, connection};
use super::dump;
use crate::base::i18n::Msg;
use crate::device::ethernet::{Lamp, Status};
use crate::device::{Figure, Sheet, fx};
use crate::memory::error_codes::look_up;
use crate::memory::{FieldRow, Meaning};
use crate::protocol::melsec::end_codes::END_CODES;

type Words<'a> = &'a dyn Fn(u32) -> Option<u16>;

/// Gives the lamps that the status word shows, under their names on the module's front.
pub fn lamps(status: u16) -> Vec<Lamp> {
    let lamp = |name: &str, bit: u32, trouble: Option<bool>| {
        Lamp::new(name.to_owned(), status >> bit & 1 == 1, trouble)
    };
    let fixed = [
        lamp("INIT.", bit::INIT, Some(false)),
        lamp(&t!("enet-link"), bit::LINK, Some(false)),
        lamp("100M", bit::FAST, None),
        lamp("ERR.", bit::ERROR, Some(true)),
        lamp("COM.ERR.", bit::COM_ERROR, Some(true)),
    ];
    fixed
        .into_iter()
        .chain(
            (0..4)
                .map(|index| lamp(&format!("C{}", index + 1), bit::FIRST_CONNECTION + index, None)),
        )
        .collect()
}

fn table(title: Msg, head: &[&'static str], rows: Vec<Vec<String>>, note: Option<Msg>) -> Figure {
    Figure::Table { title, head: head.iter().map(|key| msg!(key)).collect(), rows, note }
}

fn describe(word: Words, first: u32, count: u32, meaning: Meaning) -> String {
    let words: Option<Vec<u16>> = (first..first + count).map(word).collect();
    words.map_or_else(|| t!("unknown"), |words| meaning.describe(fx::CODES, &words))
}

/// Writes an address and the port after it as `192.168.1.5:5000`.
fn partner(word: Words, first: u32) -> String {
    if (first..first + 3).all(|at| word(at) == Some(0)) {
        return "–".to_owned();
    }
    format!(
        "{}:{}",
        describe(word, first, 2, buffer::ADDRESS),
        describe(word, first + 2, 1, Meaning::Count(""))
    )
}

/// Describes an error code, with its remedy.
fn error(code: u16) -> String {
    let typed = format!("{code:04X}H");
    look_up(&[fx::CODES, END_CODES], &typed).map_or(typed, |(code, text)| {
        format!("{code}: {text} {}", text.part("fix").unwrap_or_default())
    })
}

fn connections(word: Words) -> Figure {
    let row = |index: u32| {
        let base = buffer::CONNECTIONS + index * 10;
        let codes = [connection::OPEN_ERROR, connection::SEND_ERROR, connection::END_CODE]
            .map(|offset| word(base + offset));
        vec![
            (index + 1).to_string(),
            describe(word, buffer::OPEN_STATES + index, 1, buffer::OPEN_STATE),
            word(base + connection::PORT)
                .filter(|&port| port != 0)
                .map_or("–".to_owned(), |port| port.to_string()),
            partner(word, base + connection::PARTNER),
            codes
                .into_iter()
                .flatten()
                .filter(|&code| code != 0)
                .map(error)
                .collect::<Vec<_>>()
                .join("\n"),
        ]
    };
    let head =
        ["column-connection", "column-state", "setting-port", "setting-partner", "enet-error-code"];
    let note = word(buffer::INITIAL_ERROR)
        .filter(|&code| code != 0)
        .map(|code| msg!("enet-initial-error-is", error = error(code)));
    table(msg!("connections-title"), &head, (0..4).map(row).collect(), note)
}

/// Lists the errors, newest first. The pointer names the latest of the sixteen blocks, which are
/// used in turn.
fn error_log(word: Words) -> Figure {
    let [count, latest] =
        [buffer::ERROR_COUNT, buffer::ERROR_POINTER].map(|at| u32::from(word(at).unwrap_or(0)));
    let row = |age: u32| {
        let base = buffer::ERRORS
            + (latest + buffer::ERROR_BLOCKS - 1 - age) % buffer::ERROR_BLOCKS
                * buffer::ERROR_WORDS;
        let number = |offset: u32| describe(word, base + offset, 1, Meaning::Count(""));
        Some(vec![
            (count - age).to_string(),
            number(3),
            number(4),
            partner(word, base + 5),
            error(word(base)?),
        ])
    };
    let rows = (0..count.min(buffer::ERROR_BLOCKS)).filter_map(row).collect();
    let head = [
        "column-number",
        "column-connection",
        "setting-port",
        "setting-partner",
        "enet-error-code",
    ];
    table(msg!("enet-error-log", count = count), &head, rows, None)
}

fn differences(sheet: &Sheet, word: Words) -> Figure {
    let head = ["column-setting", "column-on-sheet", "column-in-device"];
    // What has been written takes effect only at the next start. The module reports these as they
    // are in force.
    let in_force = |at: u32| match at {
        0 | 1 => word(buffer::OWN_ADDRESS + at),
        buffer::OPERATIONAL => word(buffer::OPERATIONAL_NOW),
        _ => word(at),
    };
    let live = match dump::sheet_from(sheet, &in_force) {
        Ok(live) => live,
        Err(problem) => return table(msg!("enet-differences"), &head, Vec::new(), Some(problem)),
    };
    let differing = live.applying().filter(|(setting, value)| sheet.get(setting.key) != *value);
    let rows: Vec<_> = differing
        .map(|(setting, value)| {
            vec![
                setting.full_title().to_string(),
                setting.show(sheet.get(setting.key)),
                setting.show(value),
            ]
        })
        .collect();
    let note = msg!(if rows.is_empty() { "enet-same-as-sheet" } else { "enet-mail-not-compared" });
    table(msg!("enet-differences"), &head, rows, Some(note))
}

fn listed(title: &'static str, rows: &[FieldRow], word: Words) -> Figure {
    let row = |&(first, words, label, meaning): &FieldRow| {
        vec![t!(label), describe(word, first, words, meaning)]
    };
    table(msg!(title), &["column-name", "column-live-value"], rows.iter().map(row).collect(), None)
}

pub fn of(sheet: &Sheet, word: Words) -> Status {
    let figures = vec![
        connections(word),
        error_log(word),
        differences(sheet, word),
        listed("enet-counters", buffer::COUNTERS, word),
        listed("section-mail", buffer::MAIL, word),
    ];
    Status { lamps: word(buffer::STATUS).map(lamps).unwrap_or_default(), figures }
}
