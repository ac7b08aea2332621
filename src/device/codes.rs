//! Looks up a device's error codes.

use super::Model;
use crate::i18n::Msg;
use crate::text::narrow;

/// A code as its manual prints it, and its message, which has a `fix` part.
pub type Code = (&'static str, &'static str);

/// Takes `C02CH`, `c02c`, `0xC02C`, `49196` or `-16340`; `E773` or `773`.
pub fn explain(model: Model, typed: &str) -> Option<(&'static str, Msg)> {
    let typed = narrow(typed).to_ascii_uppercase();
    let bare = typed.trim_start_matches("0X").trim_matches('H');
    // A monitor may show the word as a signed number.
    let decimal = typed.parse::<u16>().ok().or_else(|| typed.parse::<i16>().ok().map(i16::cast_unsigned));
    let spellings = [
        format!("{bare}H"),
        bare.to_owned(),
        format!("E{bare}"),
        decimal.map(|word| format!("{word:04X}H")).unwrap_or_default(),
    ];
    model
        .error_codes()
        .iter()
        .find(|(code, _)| spellings.iter().any(|spelling| spelling == code))
        .map(|&(code, key)| (code, msg!(key)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::device::{model_named, models};
    use crate::testing::{D2, QJ};

    #[test]
    fn every_spelling_finds_its_code() {
        let found = |model: &str, typed: &str| explain(model_named(model).unwrap(), typed).map(|(code, _)| code);
        for typed in ["C02CH", "c02c", "0xC02C", "HC02C", "49196", "-16340", "Ｃ０２Ｃ"] {
            assert_eq!(found(QJ, typed), Some("C02CH"), "{typed}");
        }
        assert_eq!(
            [found(D2, "e773"), found(D2, "773"), found(D2, "C02C"), found(QJ, "")],
            [Some("E773"), Some("E773"), None, None]
        );
    }

    #[test]
    fn every_code_that_a_setting_names_is_explained() {
        for (model, code) in
            models().flat_map(|model| model.settings().iter().filter_map(move |setting| Some((model, setting.code?))))
        {
            assert!(explain(model, code).is_some_and(|(_, text)| text.part("fix").is_some()), "{code}");
        }
    }
}
