//! Which encoding a text file is in. A general detector always gives an answer; this one also says
//! when it is in doubt.

use crate::base::files::first_non_text;
use crate::base::i18n::Result;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Utf16Le,
    Utf16Be,
    ShiftJis,
    Gbk,
    Big5,
    Western,
}

/// The encodings that a file could well be in, likeliest first. The list is never empty.
#[derive(Clone, Debug, PartialEq)]
pub struct Guess(pub Vec<Encoding>);

/// This many characters are enough to judge by.
const SAMPLE_CHARACTERS: usize = 2000;
/// A reading with this many more rare characters in a hundred than the best one is no rival to it.
const CLEAR_LEAD: usize = 25;

impl Encoding {
    pub const ALL: [Self; 7] = [
        Self::Utf8,
        Self::Utf16Le,
        Self::Utf16Be,
        Self::ShiftJis,
        Self::Gbk,
        Self::Big5,
        Self::Western,
    ];
    const CODE_PAGES: [Self; 4] = [Self::ShiftJis, Self::Gbk, Self::Big5, Self::Western];

    fn codec(self) -> &'static encoding_rs::Encoding {
        use encoding_rs::{BIG5, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
        match self {
            Self::Utf8 => UTF_8,
            Self::Utf16Le => UTF_16LE,
            Self::Utf16Be => UTF_16BE,
            Self::ShiftJis => SHIFT_JIS,
            Self::Gbk => GBK,
            Self::Big5 => BIG5,
            Self::Western => WINDOWS_1252,
        }
    }

    pub fn name(self) -> &'static str {
        self.codec().name()
    }

    pub fn named(name: &str) -> Option<Self> {
        let name = match &name.to_ascii_lowercase()[..] {
            "cp932" => "shift_jis",
            "cp936" | "gb18030" => "gbk",
            "cp950" => "big5",
            _ => name,
        };
        Self::of_codec(encoding_rs::Encoding::for_label(name.as_bytes())?)
    }

    fn of_codec(codec: &'static encoding_rs::Encoding) -> Option<Self> {
        Self::ALL.into_iter().find(|known| known.codec() == codec)
    }

    pub fn is_code_page(self) -> bool {
        Self::CODE_PAGES.contains(&self)
    }

    pub fn decode(self, bytes: &[u8]) -> Result<String> {
        let (text, damaged) = self.codec().decode_with_bom_removal(bytes);
        match first_non_text(&text, damaged) {
            Some((line, column)) => {
                Err(msg!("table-not-text", line = line, column = column, encoding = self.name()))
            }
            None => Ok(text.into_owned()),
        }
    }

    /// Gives `None` if the encoding lacks one of the characters.
    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        let units = std::iter::once(0xFEFF).chain(text.encode_utf16());
        match self {
            Self::Utf16Le => Some(units.flat_map(u16::to_le_bytes).collect()),
            Self::Utf16Be => Some(units.flat_map(u16::to_be_bytes).collect()),
            _ => match self.codec().encode(text) {
                (bytes, _, false) => Some(bytes.into_owned()),
                _ => None,
            },
        }
    }

    /// Tells how many of a hundred characters past ASCII lie outside the code page's part for
    /// everyday text.
    fn rarity(self, text: &str) -> usize {
        let (mut all, mut rare, mut previous) = (0, 0, ' ');
        for character in text.chars() {
            if !character.is_ascii() {
                let mut buffer = [0; 4];
                let (bytes, ..) = self.codec().encode(character.encode_utf8(&mut buffer));
                let is_everyday = match (self, &bytes[..]) {
                    // A half-width kana hardly ever stands alone, or right after a kanji.
                    (Self::ShiftJis, [0xA5..=0xDF]) => !('一'..='龥').contains(&previous),
                    (Self::ShiftJis, [0x81..=0x83 | 0x87..=0x98, _]) => true,
                    (Self::Gbk, [0xA1..=0xA3 | 0xB0..=0xD7, 0xA1..=0xFE]) => true,
                    (Self::Big5, [0xA1..=0xC6, _]) => true,
                    (Self::Western, _) => {
                        previous.is_ascii()
                            && (character.is_alphabetic() || "°–±×".contains(character))
                    }
                    _ => false,
                };
                (all, rare) = (all + 1, rare + usize::from(!is_everyday));
                if all == SAMPLE_CHARACTERS {
                    break;
                }
            }
            previous = character;
        }
        rare * 100 / all.max(1)
    }

    /// Guesses the encoding of a file's bytes. `sense` counts what is understood in a reading, such
    /// as its headings.
    pub fn guess(bytes: &[u8], sense: impl Fn(&str) -> usize) -> Guess {
        let marked =
            encoding_rs::Encoding::for_bom(bytes).and_then(|(codec, _)| Self::of_codec(codec));
        let zeros = |first: usize| {
            bytes.iter().skip(first).step_by(2).take(1000).filter(|&&byte| byte == 0).count()
        };
        let unicode = marked.or(match (zeros(0), zeros(1)) {
            (0, 0) => std::str::from_utf8(bytes).is_ok().then_some(Self::Utf8),
            (even, odd) if (even + odd) * 20 < bytes.len().min(2000) => Some(Self::Utf8),
            (even, odd) => Some(if odd > even { Self::Utf16Le } else { Self::Utf16Be }),
        });
        if unicode == Some(Self::Utf8)
            && marked.is_none()
            && std::str::from_utf8(bytes).is_ok_and(is_unlikely_unicode)
        {
            let reads_well =
                |page: &Self| page.decode(bytes).is_ok_and(|text| page.rarity(&text) < CLEAR_LEAD);
            return Guess(
                [Self::Gbk, Self::Big5, Self::ShiftJis]
                    .into_iter()
                    .filter(reads_well)
                    .chain([Self::Utf8])
                    .collect(),
            );
        }
        if let Some(encoding) = unicode {
            return Guess(vec![encoding]);
        }
        let reading = |encoding: Self| {
            encoding.decode(bytes).ok().map(|text| (sense(&text), encoding.rarity(&text), encoding))
        };
        let mut readings: Vec<_> = Self::CODE_PAGES.into_iter().filter_map(reading).collect();
        readings.sort_by_key(|&(sense, rarity, _)| (usize::MAX - sense, rarity));
        let Some(&(most_sense, least_rarity, _)) = readings.first() else {
            return Guess(vec![Self::Utf8]);
        };
        let is_told_by_headings = most_sense > sense(&String::from_utf8_lossy(bytes));
        let mut rivals: Vec<Self> = readings
            .iter()
            .filter(|&&(sense, rarity, _)| {
                sense == most_sense && rarity < least_rarity + CLEAR_LEAD
            })
            .map(|&(.., encoding)| encoding)
            .collect();
        // Nothing reads well, which is how UTF-8 with a damaged byte looks.
        if least_rarity >= CLEAR_LEAD && !is_told_by_headings {
            rivals.push(Self::Utf8);
        }
        Guess(rivals)
    }
}

/// Tells whether text that is valid UTF-8 may be that by chance. A few Chinese characters can be,
/// and then read as stray letters of other scripts.
fn is_unlikely_unicode(text: &str) -> bool {
    let is_likely = |word: &str| {
        let (length, foreign) = (word.chars().count(), || word.chars().filter(|c| !c.is_ascii()));
        let is_latin = foreign().all(|c| ('À'..='ž').contains(&c))
            && (length == 1 || word.contains(|c: char| c.is_ascii_alphabetic()));
        let is_one_script = [['Ё', 'ї'], ['Ά', 'ώ']]
            .iter()
            .any(|&[first, last]| foreign().all(|c| (first..=last).contains(&c)));
        is_latin
            || (is_one_script && length > 2)
            || foreign().all(|c| "°±×÷µμΩ²³½·§©®«»\u{A0}φΦ".contains(c))
    };
    let words = || {
        text.split(|c: char| c.is_ascii() && !c.is_ascii_alphabetic())
            .filter(|word| !word.is_ascii())
    };
    text.chars().all(|c| c < '\u{800}')
        && words().filter(|word| !is_likely(word)).count() * 2 > words().count()
}

#[cfg(test)]
mod tests {
    use super::Encoding::*;
    use super::*;

    #[test]
    fn everyday_comments_tell_their_code_page() {
        let cases = [
            (ShiftJis, "搬送ライン,加熱,成形"),
            (ShiftJis, "搬送ｺﾝﾍﾞｱ,ﾌﾟﾚｽ"),
            (Gbk, "涂胶机,输送线,加热炉"),
            (Big5, "輸送帶,加熱爐,成形機"),
            (Western, "Presse für Türen, Kühlung, étuve"),
        ];
        for (encoding, text) in cases {
            assert_eq!(
                Encoding::guess(&encoding.codec().encode(text).0, |_| 0),
                Guess(vec![encoding]),
                "{text}"
            );
        }
    }

    #[test]
    fn a_doubtful_file_is_never_settled_wrongly() {
        for (encoding, text) in [
            (Gbk, "成形"),
            (Big5, "成形"),
            (Western, "80 °C"),
            (ShiftJis, "ﾗｲﾝ1"),
            (ShiftJis, "炉"),
            (Gbk, "泵"),
            (Gbk, "系统"),
            (Gbk, "A,位,状态"),
        ] {
            let Guess(rivals) = Encoding::guess(&encoding.codec().encode(text).0, |_| 0);
            assert!(rivals.len() > 1 || rivals == [encoding], "{text}: {rivals:?}");
        }
        let damaged = ["搬送ライン,加熱炉,成形機".as_bytes(), b"\xFF"].concat();
        assert!(Encoding::guess(&damaged, |_| 0).0.contains(&Utf8));
        for text in ["80 °C, 5 µs", "Türe à", "Печь и пресс", "系统"] {
            assert_eq!(Encoding::guess(text.as_bytes(), |_| 0), Guess(vec![Utf8]), "{text}");
        }
        assert_eq!(Encoding::guess(b"n\0o\0", |_| 0), Guess(vec![Utf16Le]));
    }
}
