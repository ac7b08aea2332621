//! The addresses that the user gives for another vendor's node.

use crate::base::text::excerpt;
use crate::device::flnet::Station;
use crate::device::foreign_address::{Counting, ForeignAddress};
use crate::device::plc_view::{PlcView, Start, Stretch};
use crate::device::{Kind, Setting, Sheet, SheetFinding};
use crate::flnet::wire::{Area, Span};
use crate::memory::Choice;

const COUNTINGS: &[Choice] = &[
    Choice::new("bits", 0, "choice-count-bits"),
    Choice::new("bits_hex", 1, "choice-count-bits-hex"),
    Choice::new("bits_octal", 2, "choice-count-bits-octal"),
    Choice::new("words", 3, "choice-count-words"),
    Choice::new("words_hex", 4, "choice-count-words-hex"),
    Choice::new("words_octal", 5, "choice-count-words-octal"),
    Choice::new("word.bit", 6, "choice-count-word-bit"),
    Choice::new("byte.bit", 7, "choice-count-byte-bit"),
];

const fn setting(
    key: &'static str,
    label: &'static str,
    area: u8,
    kind: Kind,
    default: &'static str,
) -> Setting {
    Setting::new(key, label, "section-own-addresses", kind, default)
        .item(area)
        .since_format(3)
        .for_cellnet()
}

pub const BASE: [Setting; 2] = [
    setting("address_area1", "setting-base-address", 1, Kind::Text, ""),
    setting("address_area2", "setting-base-address", 2, Kind::Text, ""),
];
pub const OWN: [Setting; 2] = [
    setting("address_area1_own", "setting-own-address", 1, Kind::Text, ""),
    setting("address_area2_own", "setting-own-address", 2, Kind::Text, ""),
];
pub const COUNTING: [Setting; 2] = [
    setting("address_area1_counts", "setting-counting", 1, Kind::Choice(COUNTINGS), "bits"),
    setting("address_area2_counts", "setting-counting", 2, Kind::Choice(COUNTINGS), "words"),
];

fn address(sheet: &Sheet, area: Area, settings: &[Setting; 2]) -> Option<ForeignAddress> {
    let counting = match usize::from(sheet.choice(COUNTING[area.index()].key)?.code) {
        code @ 0..3 => Counting::Bits([10, 16, 8][code]),
        code @ 3..6 => Counting::Words([10, 16, 8][code - 3]),
        6 => Counting::WordAndBit,
        _ => Counting::ByteAndBit,
    };
    ForeignAddress::parse(sheet.get(settings[area.index()].key).text(), counting)
}

pub fn plc_view(sheet: &Sheet) -> PlcView {
    let station = Station::of(sheet);
    let stretches = Area::BOTH.into_iter().flat_map(|area| {
        let own = station.and_then(|station| station.span(area)).zip(address(sheet, area, &OWN));
        let all = address(sheet, area, &BASE).map(|first| (Span::between(0, area.words()), first));
        own.into_iter().chain(all).map(move |(span, first)| Stretch {
            area,
            span,
            start: Start::Foreign(first),
        })
    });
    PlcView(stretches.collect())
}

/// Names the addresses of the node's own words.
pub fn own_range(sheet: &Sheet, area: Area, span: Span) -> Option<String> {
    let first = address(sheet, area, &OWN)
        .or_else(|| Some(address(sheet, area, &BASE)?.plus_words(span.start.into())))?;
    let (last_word, has_bits) = (u32::from(span.size).checked_sub(1)?, area == Area::One);
    Some(format!(
        "{}–{}",
        first.name(0, has_bits.then_some(0)),
        first.name(last_word, has_bits.then_some(15))
    ))
}

pub fn findings(sheet: &Sheet) -> Vec<SheetFinding> {
    let all = Area::BOTH.into_iter().flat_map(|area| [(area, &BASE), (area, &OWN)]);
    let unreadable = all.filter_map(|(area, settings)| {
        let key = settings[area.index()].key;
        let typed = sheet.get(key).text().trim();
        let text = msg!("finding-base-address", value = excerpt(typed));
        (!typed.is_empty() && address(sheet, area, settings).is_none())
            .then(|| SheetFinding::error("value-range", key, text))
    });
    unreadable.collect()
}
