//! What a heading says besides its field: an area, a base or a unit.

use std::collections::HashMap;
use std::sync::LazyLock;

use parking_lot::Mutex;

use super::numbers::{self, Base};
use crate::base::i18n::Lang;
use crate::base::text::narrow;

/// Splits a heading into its words, without case, spaces and particles, and what it has in
/// brackets.
pub fn split_note(heading: &str) -> (String, String) {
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

/// Gives the terms that a message lists, in every language. They are looked up for every row.
fn terms(key: &'static str) -> &'static [String] {
    static KNOWN: LazyLock<Mutex<HashMap<&str, &[String]>>> = LazyLock::new(Mutex::default);
    KNOWN.lock().entry(key).or_insert_with(|| {
        let lists = Lang::ALL.map(|lang| lang.scope(|| t!(key)));
        lists
            .iter()
            .flat_map(|list| list.split('|'))
            .map(|term| term.replace(' ', "").to_lowercase())
            .collect::<Vec<_>>()
            .leak()
    })
}

/// Tells whether a cell is one of the terms that a message lists.
pub fn is_term(cell: &str, key: &'static str) -> bool {
    cell.len() < 100 && {
        let (words, note) = split_note(cell);
        let text = if words.is_empty() { note.trim_end_matches(',') } else { &words };
        terms(key).iter().any(|term| term == text || term == cell.trim())
    }
}

/// Tells whether a sentence has one of the terms that a message lists. A Latin term must be a whole
/// word, and a single Latin letter does not count.
pub fn contains_term(text: &str, key: &'static str) -> bool {
    let text = narrow(text).to_lowercase();
    let has_word = |term: &str| {
        text.split(|c: char| !c.is_ascii_alphanumeric())
            .any(|word| word == term || word.strip_suffix('s') == Some(term))
    };
    terms(key).iter().any(|term| {
        if term.is_ascii() { term.len() > 1 && has_word(term) } else { text.contains(term) }
    })
}

/// Gives the ways to name an area in the current language.
pub fn area_names(area: usize) -> String {
    format!(
        "{}|{}",
        t!("headings-area", area = area + 1),
        t!(["headings-bit-area", "headings-word-area"][area])
    )
}

fn area_terms() -> &'static [(usize, String)] {
    static TERMS: LazyLock<Vec<(usize, String)>> = LazyLock::new(|| {
        let lists = Lang::ALL
            .into_iter()
            .flat_map(|lang| (0..2).map(move |area| (area, lang.scope(|| area_names(area)))));
        lists
            .flat_map(|(area, list)| {
                list.split('|').map(|term| (area, split_note(term).0)).collect::<Vec<_>>()
            })
            .collect()
    });
    &TERMS
}

/// Gives the index of the one area that a title, a sheet's name or a cell speaks of.
pub fn area_mentioned(text: &str) -> Option<usize> {
    let words = split_note(Some(text).filter(|text| text.len() < 200)?).0;
    let mentions = |term: &String| {
        let is_whole = |(at, _): (usize, &str)| {
            !words[at + term.len()..].starts_with(|c: char| c.is_ascii_digit())
        };
        words == *term
            || (term.chars().count() > 2 && words.match_indices(term.as_str()).any(is_whole))
    };
    let mut areas = area_terms().iter().filter(|(_, term)| mentions(term)).map(|&(area, _)| area);
    areas.next().filter(|&first| areas.all(|area| area == first))
}

/// Gives the remarks in a heading's brackets, each cut down to what it says: "in units of 10 ms" to
/// "10ms". The "(bits)" right after "Area 1" is part of that area's name, and is left out.
fn remarks(heading: &str) -> Vec<String> {
    let note = split_note(heading).1.replace(['µ', 'μ'], "u");
    let bare = |remark: &str| {
        let remark = terms("headings-filler")
            .iter()
            .fold(remark.to_owned(), |remark, filler| remark.replace(filler, ""));
        remark
            .trim_start_matches("in")
            .trim_start_matches([':', '×', 'x', '*'])
            .trim_end_matches('.')
            .to_owned()
    };
    let mut remarks: Vec<String> =
        note.split([',', '/', ';', '・']).map(bare).filter(|remark| !remark.is_empty()).collect();
    let before = split_note(heading.split(['(', '（', '[', '【']).next().unwrap_or_default()).0;
    if area_terms().contains(&(0, before))
        && remarks.first().is_some_and(|remark| terms("headings-bits").contains(remark))
    {
        remarks.remove(0);
    }
    remarks
}

fn mentions(heading: &str, key: &'static str) -> bool {
    remarks(heading).iter().any(|remark| terms(key).contains(remark))
}

/// Gives the base of a remark that is a range of values, such as `0000~1FFFH`.
fn base_of_range(remark: &str) -> Option<Base> {
    let [decimal, hex] = [Base::Decimal, Base::Hex].map(|base| numbers::range(remark, base).ok());
    hex.map(|_| {
        if decimal.is_none() || remark.contains(['h', 'x']) { Base::Hex } else { Base::Decimal }
    })
}

/// Gives what a heading such as "Start (hex)" says of its numbers.
pub fn stated_base(heading: &str) -> Option<Base> {
    let by_range = remarks(heading).iter().any(|remark| base_of_range(remark) == Some(Base::Hex));
    match (mentions(heading, "headings-hex"), mentions(heading, "headings-decimal")) {
        (false, true) => Some(Base::Decimal),
        (by_name, false) if by_name || by_range => Some(Base::Hex),
        _ => None,
    }
}

pub fn states_words(heading: &str) -> bool {
    mentions(heading, "headings-words")
}

pub fn is_octal(heading: &str) -> bool {
    mentions(heading, "headings-octal")
}

/// Gives a remark on a column of words that Cellnet can make nothing of.
pub fn strange_remark(heading: &str) -> Option<String> {
    let keys =
        ["headings-hex", "headings-decimal", "headings-words", "headings-bits", "headings-bytes"];
    remarks(heading).into_iter().find(|remark| {
        keys.iter().all(|key| !terms(key).contains(remark))
            && base_of_range(remark).is_none()
            && area_mentioned(remark).is_none()
    })
}

/// Tells whether a heading is one like "No.", which could head the node numbers or only count the
/// rows.
pub fn is_counter(heading: &str) -> bool {
    heading == "#" || terms("headings-counter").contains(&split_note(heading).0)
}

/// Gives the size of the unit of memory that a heading states, in bits.
pub fn stated_memory_unit(heading: &str) -> Option<i64> {
    [("headings-bytes", 8), ("headings-bits", 1)]
        .into_iter()
        .find(|(key, _)| mentions(heading, key))
        .map(|(_, size)| size)
}

/// Gives the time that a heading states as its unit, in microseconds.
pub fn stated_time_unit(heading: &str) -> Option<i64> {
    remarks(heading).iter().find_map(|remark| time(remark))
}

/// Reads a time with its unit, such as `1.5ms`, as microseconds.
pub fn time(text: &str) -> Option<i64> {
    let text = narrow(text).to_lowercase().replace(['µ', 'μ'], "u").replace(' ', "");
    let (factor, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.')?);
    let units =
        [("headings-microseconds", 1.0), ("headings-milliseconds", 1e3), ("headings-seconds", 1e6)];
    let (_, micros) =
        units.into_iter().find(|(key, _)| terms(key).iter().any(|term| term == unit))?;
    Some((if factor.is_empty() { 1.0 } else { factor.parse::<f64>().ok()? } * micros).round() as i64)
}

/// Reads a size with its unit, such as `32 bytes`, as bits.
pub fn amount(text: &str) -> Option<i64> {
    let text = narrow(text);
    let (number, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit())?);
    let units = [("headings-words", 16), ("headings-bytes", 8), ("headings-bits", 1)];
    // One letter may be a hexadecimal digit, and "points" may be bits or words.
    let is_plain = unit.trim().len() > 1 && !["点", "點", "points"].contains(&unit.trim());
    let (_, size) = units.into_iter().find(|(key, _)| is_plain && is_term(unit, key))?;
    number.parse::<i64>().ok()?.checked_mul(size)
}

/// Tells whether a heading such as "Bit (1-16)" counts from 1.
pub fn counts_from_one(heading: &str) -> bool {
    remarks(heading)
        .iter()
        .any(|remark| numbers::range(remark, Base::Decimal).is_ok_and(|ends| ends == [1, 16]))
}
