//! The end codes and abnormal codes of the 1E frame and of fixed buffers.

use crate::memory::error_codes::{ErrorCode, meaning_of};
use crate::protocol::error::{RefusalKind, RequestError};

pub static END_CODES: &[ErrorCode] = &[
    ("00H", "code-enet-00"),
    ("10H", "code-enet-10"),
    ("11H", "code-enet-11"),
    ("18H", "code-enet-18"),
    ("50H", "code-enet-50"),
    ("51H", "code-enet-51"),
    ("52H", "code-enet-52"),
    ("54H", "code-enet-54"),
    ("55H", "code-enet-51"),
    ("56H", "code-enet-56"),
    ("57H", "code-enet-57"),
    ("58H", "code-enet-58"),
    ("59H", "code-enet-51"),
    ("5BH", "code-enet-5b"),
    ("60H", "code-enet-60"),
];

/// Makes the error for an end code. The `abnormal` code, where there is one, says more than the end
/// code before it.
pub fn refusal(end: u8, abnormal: Option<u8>) -> RequestError {
    let kind = match (end, abnormal) {
        (0x56..=0x58, _) => RefusalKind::BadAddress,
        (0x60, _) | (_, Some(0x10 | 0x11)) => RefusalKind::CpuNotReached,
        _ => RefusalKind::Other,
    };
    let code =
        abnormal.map_or(format!("{end:02X}H"), |abnormal| format!("{end:02X}H, {abnormal:02X}H"));
    RequestError::refused(
        code,
        kind,
        meaning_of(END_CODES, &format!("{:02X}H", abnormal.unwrap_or(end))),
    )
}
