//! The error numbers of MEWTOCOL's replies.

use crate::memory::error_codes::ErrorCode;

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
