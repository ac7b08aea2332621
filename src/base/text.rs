//! Numbers and text as engineers type and read them.

use std::net::Ipv4Addr;

use super::i18n::Lang;

/// Trims, and turns the full-width forms that an input method produces into ASCII.
pub fn narrow(text: &str) -> String {
    let to_ascii = |c: char| match c {
        '\u{FF01}'..='\u{FF5E}' => char::from_u32(c as u32 - 0xFEE0).unwrap_or(c),
        '\u{3000}' => ' ',
        '、' => ',',
        '。' => '.',
        _ => c,
    };
    text.trim().chars().map(to_ascii).collect()
}

/// Parses digits alone. Unlike `from_str_radix`, it accepts no sign.
pub fn parse_digits(digits: &str, radix: u32) -> Option<u32> {
    digits.chars().all(|c| c.is_digit(radix)).then(|| u32::from_str_radix(digits, radix).ok())?
}

/// Parses a whole number written `32`, `K32`, `0x20`, `20H` or `H20`.
pub fn parse_number(text: &str) -> Option<i64> {
    parse_wide_number(text)?.try_into().ok()
}

/// Parses like [`parse_number`], up to the largest unsigned number of 64 bits.
pub fn parse_wide_number(text: &str) -> Option<i128> {
    let text = narrow(text).to_ascii_uppercase();
    let hex = text
        .strip_prefix("0X")
        .or_else(|| text.strip_prefix('H'))
        .or_else(|| text.strip_suffix('H'));
    match hex {
        Some(digits) if digits.starts_with('+') => None,
        Some(digits) => u64::from_str_radix(digits, 16).ok().map(i128::from),
        None => text.strip_prefix('K').unwrap_or(&text).parse().ok(),
    }
}

/// Formats microseconds as milliseconds, with two decimals below 100 ms and one from there on.
pub fn millis(micros: u64) -> String {
    let decimals = if micros < 100_000 { 2 } else { 1 };
    format!("{:.decimals$}", micros as f64 / 1000.0)
}

/// Gives a length of time with its unit, to be worded later.
pub fn duration(micros: u64) -> crate::base::i18n::Msg {
    match micros {
        ..1_000_000 => msg!("ms", value = format!("{:.0}", micros as f64 / 1e3)),
        _ => msg!("seconds", value = format!("{:.1}", micros as f64 / 1e6)),
    }
}

/// Gives a length of time to the microsecond, or to the second once it is long.
pub fn exact_duration(micros: u64) -> crate::base::i18n::Msg {
    let seconds = micros / 1_000_000;
    match seconds {
        0 => msg!("ms", value = decimal(micros as f64 / 1e3)),
        1..600 => msg!("seconds", value = decimal(micros as f64 / 1e6)),
        _ => msg!(
            "hours-minutes-seconds",
            hours = seconds / 3600,
            minutes = seconds / 60 % 60,
            seconds = seconds % 60
        ),
    }
}

/// Formats the local date and time to the microsecond.
pub fn exact_date_and_time(moment: jiff::Timestamp) -> String {
    moment.to_zoned(jiff::tz::TimeZone::system()).strftime("%Y-%m-%d %H:%M:%S%.6f").to_string()
}

/// Formats the time of day in this PC's time zone, to the millisecond.
pub fn time_of_day(moment: jiff::Timestamp) -> String {
    moment.to_zoned(jiff::tz::TimeZone::system()).strftime("%H:%M:%S%.3f").to_string()
}

/// Formats the local date and time as a spreadsheet reads them.
pub fn date_and_time(moment: jiff::Timestamp) -> String {
    moment.to_zoned(jiff::tz::TimeZone::system()).strftime("%Y-%m-%d %H:%M:%S%.3f").to_string()
}

pub fn date_and_second(moment: jiff::Timestamp) -> String {
    moment.to_zoned(jiff::tz::TimeZone::system()).strftime("%Y-%m-%d %H:%M:%S").to_string()
}

/// Formats a number to twelve figures, which hides the error of a binary fraction.
pub fn decimal(number: f64) -> String {
    (format!("{number:.11e}").parse::<f64>().unwrap_or(number) + 0.0).to_string()
}

pub fn hex_bytes(data: &[u8]) -> String {
    hex_units(data, 1)
}

/// Formats each `unit` bytes as one little-endian hexadecimal number.
pub fn hex_units(data: &[u8], unit: usize) -> String {
    let number =
        |bytes: &[u8]| bytes.iter().rev().map(|byte| format!("{byte:02X}")).collect::<String>();
    data.chunks(unit).map(number).collect::<Vec<_>>().join(" ")
}

/// Parses bytes in hex, such as `01 AB` or `01AB`.
pub fn parse_hex_bytes(typed: &str) -> crate::base::i18n::Result<Vec<u8>> {
    let text = narrow(typed);
    let group = |group: &str| -> Option<Vec<u8>> {
        let pairs = (group.len() == 1 || group.len().is_multiple_of(2))
            .then_some(group.as_bytes().chunks(2))?;
        pairs.map(|pair| Some(parse_digits(std::str::from_utf8(pair).ok()?, 16)? as u8)).collect()
    };
    let bytes = groups(&text)
        .map(|text| group(text).ok_or_else(|| msg!("not-hex-bytes", value = excerpt(text))));
    Ok(bytes.collect::<Result<Vec<_>, _>>()?.concat())
}

pub fn groups(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_whitespace() || c == ',').filter(|group| !group.is_empty())
}

/// Gives the start of a text that may be huge, for quoting in a message.
pub fn excerpt(text: &str) -> String {
    const LONGEST: usize = 40;
    let mut short: String =
        text.chars().take(LONGEST).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text.chars().nth(LONGEST).is_some() {
        short.push('…');
    }
    short
}

/// Capitalizes the first letter of a sentence, which may begin with a node's label.
pub fn capitalized(sentence: &str) -> String {
    let mut characters = sentence.chars();
    characters
        .next()
        .map(|first| first.to_ascii_uppercase())
        .into_iter()
        .chain(characters)
        .collect()
}

/// Gives what stands between the items of a list in this language.
pub fn comma() -> &'static str {
    match Lang::current() {
        Lang::En => ", ",
        Lang::Ja | Lang::ZhHans | Lang::ZhHant => "、",
    }
}

/// Joins items into a list for a sentence.
pub fn list<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(comma())
}

/// Joins items into a list for a sentence, cut where it would stop being readable.
pub fn short_list(items: impl IntoIterator<Item = String>) -> String {
    short_list_of(items, |item| item)
}

/// Works like [`short_list`], and words only the items that are shown.
pub fn short_list_of<T>(items: impl IntoIterator<Item = T>, word: impl Fn(T) -> String) -> String {
    const SHOWN: usize = 6;
    let mut items = items.into_iter();
    let list = list(items.by_ref().take(SHOWN).map(word));
    match items.count() {
        0 => list,
        more => format!("{list} (+{more})"),
    }
}

/// Parses an IPv4 address. Leading zeros are padding, as on the vendors' screens, and never mean
/// octal.
pub fn parse_address(text: &str) -> Option<Ipv4Addr> {
    parse_octets::<4>(text).map(Ipv4Addr::from)
}

pub fn parse_octets<const N: usize>(text: &str) -> Option<[u8; N]> {
    let octets =
        text.splitn(N + 1, '.').map(|part| u8::try_from(parse_digits(part.trim(), 10)?).ok());
    octets.collect::<Option<Vec<u8>>>()?.try_into().ok()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn every_spelling_of_32() {
        for text in ["32", " 32 ", "K32", "0x20", "20H", "20h", "H20", "0020H", "３２", "２０Ｈ"]
        {
            assert_eq!(parse_number(text), Some(32), "{text}");
        }
        for text in ["", "H", "0x", "3 2", "1.5", "0x-1", "+20H", "twelve", "99999999999999999999"]
        {
            assert_eq!(parse_number(text), None, "{text}");
        }
    }

    proptest! {
        #![proptest_config(crate::testing::seeded())]
        #[test]
        fn numbers_survive_every_spelling(n: u32, noise in "\\PC{0,8}") {
            for text in [format!("{n}"), format!("{n:X}H"), format!("0x{n:x}"), format!("K{n}")] {
                prop_assert_eq!(parse_number(&text), Some(n.into()));
            }
            prop_assert_eq!(parse_number(&noise), parse_number(&format!(" {noise}\u{3000}")));
        }
    }
}
