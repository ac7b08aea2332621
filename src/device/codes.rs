//! Looks up a device's error codes.

use super::Model;
use crate::base::i18n::Msg;
use crate::memory::error_codes::look_up;

/// Finds a code among a model's own, and among those of the protocols that it serves.
pub fn explain(model: Model, typed: &str) -> Option<(&'static str, Msg)> {
    let protocols = model
        .on_ethernet()
        .unwrap_or(model)
        .ethernet()
        .map_or(&[][..], |device| device.protocols());
    let of_protocols = protocols.iter().map(|protocol| protocol.error_codes());
    look_up(&std::iter::once(model.error_codes()).chain(of_protocols).collect::<Vec<_>>(), typed)
}

/// Finds a code in every family of models that has it. Two families may use one code for different
/// things.
pub fn explain_all(typed: &str) -> Vec<(Model, &'static str, Msg)> {
    let mut found: Vec<(Model, &str, Msg)> = Vec::new();
    for (model, (code, text)) in
        super::models().filter_map(|model| Some((model, explain(model, typed)?)))
    {
        if found.iter().all(|(.., known)| *known != text) {
            found.push((model, code, text));
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::device::{model_named, models};
    use crate::testing::{D2, QJ};

    #[test]
    fn every_spelling_finds_its_code() {
        let found = |model: &str, typed: &str| {
            explain(model_named(model).unwrap(), typed).map(|(code, _)| code)
        };
        for typed in ["C02CH", "c02c", "0xC02C", "HC02C", "49196", "-16340", "Ｃ０２Ｃ"] {
            assert_eq!(found(QJ, typed), Some("C02CH"), "{typed}");
        }
        assert_eq!(
            [found(D2, "e773"), found(D2, "773"), found(D2, "C02C"), found(QJ, "")],
            [Some("E773"), Some("E773"), None, None]
        );
    }

    #[test]
    fn mewtocol_errors_and_modbus_exceptions_are_known_to_those_who_speak_them() {
        let found = |model: &str, typed: &str| {
            explain(model_named(model).unwrap(), typed).map_or("", |(code, _)| code)
        };
        let cases = [
            ("FP7", "!61"),
            ("FP7", "2"),
            (D2, "02"),
            ("Modbus", "11"),
            ("Modbus", "b"),
            ("FX3U-ENET-L", "11"),
            ("FX3U-ENET-ADP", "57"),
            (QJ, "2"),
        ];
        assert_eq!(
            cases.map(|(model, typed)| found(model, typed)),
            ["61", "02H", "02H", "0BH", "0BH", "11H", "57H", ""]
        );
    }

    #[test]
    fn every_code_that_a_setting_names_is_explained() {
        for (model, code) in models().flat_map(|model| {
            model.settings().iter().filter_map(move |setting| Some((model, setting.code?)))
        }) {
            assert!(
                explain(model, code).is_some_and(|(_, text)| text.part("fix").is_some()),
                "{code}"
            );
        }
    }
}
