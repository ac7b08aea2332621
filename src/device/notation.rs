//! Ways to write a common-memory address.

use serde::{Deserialize, Serialize};

use super::{d2_265, qj71fl71};
use crate::base::i18n::Msg;
use crate::flnet::wire::{Area, Span};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Notation {
    #[default]
    Decimal,
    Hex,
    QjBuffer,
    D2Device,
}

impl Notation {
    pub const ALL: [Self; 4] = [Self::Decimal, Self::Hex, Self::QjBuffer, Self::D2Device];

    pub fn label(self) -> Msg {
        msg!(match self {
            Self::Decimal => "notation-decimal",
            Self::Hex => "notation-hex",
            Self::QjBuffer => "notation-qj",
            Self::D2Device => "notation-d2",
        })
    }

    /// Writes a word's address, or a dash if the device cannot address it.
    pub fn word(self, area: Area, word: u32) -> String {
        match self {
            Self::Decimal => Some(word.to_string()),
            Self::Hex => Some(format!("{word:04X}H")),
            Self::QjBuffer => {
                qj71fl71::buffer_address(area, word).map(|address| format!("{address:04X}H"))
            }
            Self::D2Device => d2_265::device_name(area, word, 0),
        }
        .unwrap_or_else(|| "–".to_owned())
    }

    /// Gives the distance between a ruler's marks: at least `least` words, and a round number in
    /// this notation.
    pub fn round_step(self, least: u32) -> u32 {
        let decimal = (0..9).flat_map(|power| [1, 2, 5].map(|step| step * 10_u32.pow(power)));
        let round = decimal.filter(|_| self == Self::Decimal).find(|&step| step >= least);
        round.unwrap_or(least.next_power_of_two())
    }

    pub fn span(self, area: Area, span: Span) -> String {
        let (first, last) = (span.start.into(), span.end().saturating_sub(1));
        match self {
            _ if span.is_empty() => "–".to_owned(),
            Self::D2Device => d2_265::device_range(area, span).unwrap_or_else(|| t!("not-visible")),
            _ if first == last => self.word(area, first),
            _ => format!(
                "{}–{}",
                self.word(area, first).trim_end_matches('H'),
                self.word(area, last)
            ),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn addresses_match_the_manuals_examples() {
        let cases = [
            (Notation::Hex, Area::One, Span::new(32, 16), "0020–002FH"),
            (Notation::QjBuffer, Area::One, Span::new(32, 16), "1C20–1C2FH"),
            (Notation::QjBuffer, Area::Two, Span::new(512, 256), "2200–22FFH"),
            (Notation::D2Device, Area::One, Span::new(0, 4), "GI0–GI77"),
            // The manual prints GI100 here; sixteen bits to a word make it GI200.
            (Notation::D2Device, Area::One, Span::new(8, 4), "GI200–GI277"),
            (Notation::D2Device, Area::One, Span::new(24, 4), "GI600–GI677"),
            (Notation::D2Device, Area::One, Span::new(127, 129), "GI3760–GQ3777"),
            (Notation::D2Device, Area::One, Span::new(256, 2), "not visible"),
            (Notation::D2Device, Area::Two, Span::new(384, 64), "R10600–R10677"),
            (Notation::D2Device, Area::Two, Span::new(8191, 1), "R27777"),
        ];
        for (notation, area, span, text) in cases {
            assert_eq!(notation.span(area, span), text);
        }
    }
}
