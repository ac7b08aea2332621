//! The error numbers of MEWTOCOL's replies.

use crate::memory::error_codes::{ErrorCode, meaning_of};
use crate::protocol::error::{RefusalKind, RequestError};

pub static ERRORS: &[ErrorCode] = &[
    ("40", "code-mewtocol-40"),
    ("41", "code-mewtocol-41"),
    ("42", "code-mewtocol-42"),
    ("43", "code-mewtocol-43"),
    ("53", "code-mewtocol-53"),
    ("60", "code-mewtocol-60"),
    ("61", "code-mewtocol-61"),
    ("62", "code-mewtocol-62"),
    ("63", "code-mewtocol-63"),
    ("65", "code-mewtocol-65"),
    ("66", "code-mewtocol-66"),
];

pub fn refusal(number: u8) -> RequestError {
    let kind = match number {
        53 => RefusalKind::Busy,
        60 | 61 | 66 => RefusalKind::BadAddress,
        _ => RefusalKind::Other,
    };
    let code = format!("{number:02}");
    let meaning = meaning_of(ERRORS, &code);
    RequestError::refused(code, kind, meaning)
}
