//! Tables of error codes, and the spellings in which users type them.

use crate::base::i18n::Msg;
use crate::base::text::narrow;

/// A code as its manual prints it, and the key of its message, which has a `fix` part.
pub type ErrorCode = (&'static str, &'static str);
pub type ErrorCodes = &'static [ErrorCode];

/// Finds a code that is typed as `C02CH`, `c02c`, `0xC02C`, `49196` or `-16340`; as `E773` or
/// `773`; or as `!61`.
pub fn look_up(tables: &[ErrorCodes], typed: &str) -> Option<(&'static str, Msg)> {
    let typed = narrow(typed).trim_start_matches('!').to_ascii_uppercase();
    let bare = typed.trim_start_matches("0X").trim_matches('H');
    // A monitor may show the word as a signed number.
    let decimal =
        typed.parse::<u16>().ok().or_else(|| typed.parse::<i16>().ok().map(i16::cast_unsigned));
    let spellings = [
        format!("{bare}H"),
        bare.to_owned(),
        format!("E{bare}"),
        // Modbus exceptions are one hex digit, which libraries give in decimal.
        decimal
            .filter(|&number| number < 16)
            .map(|number| format!("{number:02X}H"))
            .unwrap_or_default(),
        if bare.len() == 1 { format!("0{bare}H") } else { String::new() },
        decimal.map(|word| format!("{word:04X}H")).unwrap_or_default(),
    ];
    let codes = || tables.iter().copied().flatten();
    let found = spellings.iter().find_map(|spelling| codes().find(|(code, _)| spelling == code));
    found.map(|&(code, key)| (code, msg!(key)))
}

/// Gives the meaning of a code that is spelled exactly as the table has it.
pub fn meaning_of(table: ErrorCodes, code: &str) -> Option<Msg> {
    table.iter().find(|(known, _)| *known == code).map(|(_, key)| msg!(key))
}
