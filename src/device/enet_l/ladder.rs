//! Instruction lists for the PLC: they set the module up, open its connections, and copy its buffer memory for MC.

use super::settings::{COPY, TIMING, UNIT};
use crate::device::ethernet::{Endpoint, Opening, Protocol};
use crate::device::memory::Address;
use crate::device::{Figure, Kind, Sheet, fx, image};

/// The words that are copied, as first word and count, in the order in which they lie in the copy.
/// Programs in the field hold this layout, so it can only grow at its end.
pub const COPIED: [(u32, u32); 18] = [
    (0, 68),
    (105, 55),
    (200, 4),
    (227, 146),
    (376, 6),
    (398, 2),
    (408, 14),
    (440, 6),
    (472, 6),
    (492, 6),
    (512, 4),
    (1600, 6),
    (1610, 2),
    (10334, 3),
    (20480, 6),
    (20505, 8),
    (20995, 1),
    (23355, 8),
];

/// The copy begins with a word that counts the copies made, by which a copy that has stopped is known.
pub const COPY_WORDS: u32 = {
    let (mut words, mut index) = (1, 0);
    while index < COPIED.len() {
        words += COPIED[index].1;
        index += 1;
    }
    words
};

/// Each copied word of buffer memory, and its distance from the start of the copy.
pub fn copied_words() -> impl Iterator<Item = (u32, u32)> {
    COPIED.into_iter().flat_map(|(first, words)| first..first + words).zip(1..)
}

pub fn copy_start(sheet: &Sheet) -> Option<Address> {
    fx::register(sheet, COPY.key).filter(|&first| fx::Cpu::Fx3u.has_room(first, COPY_WORDS))
}

pub fn copy(sheet: &Sheet) -> Option<Figure> {
    let (start, unit) = (copy_start(sheet)?, sheet.valid_number(UNIT.key)?);
    // M8013 is the one-second clock. Each of its edges takes half of the work, to keep the scan short.
    let mut lines = vec!["LDP M8013".to_owned()];
    let mut offset = 1;
    for (first, words) in COPIED {
        if first == super::buffer::ERROR_COUNT {
            lines.push("LDF M8013".to_owned());
        }
        lines.push(format!("FROM K{unit} K{first} {} K{words}", start.plus(offset)));
        offset += words;
    }
    lines.push(format!("INC {start}"));
    Some(Figure::Listing {
        title: msg!("ladder-copy"),
        lines,
        note: msg!("ladder-copy-note", range = start.words(COPY_WORDS).to_string()),
    })
}

pub fn set_up(sheet: &Sheet) -> Option<Figure> {
    const SAVE_TO_FLASH: &str = "K25 H9872 K1";
    let (words, unit) = (image(sheet).ok()?, sheet.valid_number(UNIT.key)?);
    let mut lines = vec!["LDP M7600".to_owned()];
    for setting in words.chunk_by(|a, b| a.setting.key == b.setting.key) {
        match (setting[0].setting.kind, setting) {
            (Kind::Address | Kind::Partner, [low, high]) => {
                lines.push(format!("DTO K{unit} K{} H{:04X}{:04X} K1", low.address.number, high.value, low.value))
            }
            _ => lines.extend(
                setting.iter().map(|word| format!("TO K{unit} K{} H{:04X} K1", word.address.number, word.value)),
            ),
        }
    }
    lines.push(format!("TO K{unit} {SAVE_TO_FLASH}"));
    let has_password = sheet.applying().any(|(setting, _)| matches!(setting.kind, Kind::Secret { .. }));
    let note = msg!(if has_password { "ladder-set-up-note-passwords" } else { "ladder-set-up-note" });
    Some(Figure::Listing { title: msg!("ladder-set-up"), lines, note })
}

/// For the connections that do not open by themselves.
pub fn open(sheet: &Sheet, ends: &[Endpoint]) -> Option<Figure> {
    let (unit, always_waits) = (sheet.valid_number(UNIT.key)?, sheet.get(TIMING.key).text() == "always");
    let needy = ends
        .iter()
        .filter(|end| end.opening == Opening::Active || !(always_waits || end.protocol == Protocol::Melsoft));
    let steps = needy.map(|end| u32::from(end.number)).flat_map(|number| {
        [format!("LDP M{}", 7600 + number), format!("TO K{unit} K{} H0001 K1", super::buffer::OPEN_STATES + number - 1)]
    });
    let lines: Vec<String> = steps.collect();
    (!lines.is_empty()).then(|| Figure::Listing { title: msg!("ladder-open"), lines, note: msg!("ladder-open-note") })
}
