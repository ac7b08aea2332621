//! A cell's value as a spreadsheet program shows it.

use calamine::DataRef;

use crate::base::text::decimal;

/// Gives a number format's prefix, least number of digits and suffix. People make 20 look like 0020
/// or 0020H with a format, and mean what they see.
pub fn written_as(format: &str) -> Option<(&'static str, usize, &'static str)> {
    let format = crate::base::text::narrow(format.split(';').next()?).to_ascii_uppercase();
    let format = format
        .rsplit(']')
        .next()?
        .replace("_)", "")
        .replace("GENERAL", "#")
        .replace(['"', '\\', ' ', '_'], "");
    let (before, rest) =
        ["0X", "H", ""].into_iter().find_map(|mark| Some((mark, format.strip_prefix(mark)?)))?;
    let (after, digits) =
        ["H", ""].into_iter().find_map(|mark| Some((mark, rest.strip_suffix(mark)?)))?;
    (digits.len() < 10 && digits.bytes().all(|byte| b"0#".contains(&byte)))
        .then(|| (before, digits.matches('0').count(), after))
}

/// A number format may add one of these units, which change what the number means.
const UNITS: [&str; 7] = ["byte", "bit", "バイト", "ビット", "字节", "位元組", "位元"];

fn unit_in(format: &str) -> Option<&'static str> {
    let format = format.to_lowercase().replace('\\', "");
    UNITS.into_iter().find(|unit| format.contains(unit))
}

pub fn shown(value: &DataRef, format: &str) -> String {
    match value {
        DataRef::Int(number) => shown(&DataRef::Float(*number as f64), format),
        // Typed as hexadecimal, 1E2 becomes 100 in this format.
        DataRef::Float(number) if format.contains("E+") => format!("{number:.2E}"),
        DataRef::Float(number) if unit_in(format).is_some() => {
            format!("{} {}", decimal(*number), unit_in(format).unwrap_or_default())
        }
        DataRef::Float(number) => match written_as(format).filter(|_| number.fract() == 0.0) {
            Some((before, digits, after)) => format!("{before}{number:0digits$}{after}"),
            // With two decimals, bit 10 of a word is told from bit 1.
            None if number.fract() != 0.0 && format.starts_with("0.00") => {
                let text = decimal(*number);
                if text.rfind('.').is_some_and(|point| point + 2 == text.len()) {
                    text + "0"
                } else {
                    text
                }
            }
            None => decimal(*number),
        },
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone()
        }
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::DateTime(moment) if (0.0..3e6).contains(&moment.as_f64()) => {
            let (year, month, day, ..) = moment.to_ymd_hms_milli();
            format!("{year}/{month}/{day}")
        }
        DataRef::DateTime(_) => "#####".to_owned(),
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_keeps_the_marks_that_its_format_shows() {
        let cases = [
            ("\"0x\"0000", "0X0020"),
            ("General\"H\"", "20H"),
            ("0000\"Ｈ\"_ ;@", "0020H"),
            ("0000_ ", "0020"),
            ("#,##0.00", "20"),
            ("General", "20"),
            ("0\"バイト\"", "20 バイト"),
            ("0.00E+00", "2.00E1"),
            ("", "20"),
        ];
        cases.into_iter().for_each(|(format, expected)| {
            assert_eq!(shown(&DataRef::Float(20.0), format), expected, "{format}");
        });
    }
}
