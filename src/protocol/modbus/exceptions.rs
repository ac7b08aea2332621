//! The exception codes of the Modbus standard.

use crate::memory::error_codes::{ErrorCode, meaning_of};
use crate::protocol::error::{RefusalKind, RequestError};

pub static EXCEPTIONS: &[ErrorCode] = &[
    ("01H", "code-modbus-01"),
    ("02H", "code-modbus-02"),
    ("03H", "code-modbus-03"),
    ("04H", "code-modbus-04"),
    ("05H", "code-modbus-05"),
    ("06H", "code-modbus-06"),
    ("08H", "code-modbus-08"),
    ("0AH", "code-modbus-0a"),
    ("0BH", "code-modbus-0b"),
];

pub fn refusal(exception: u8) -> RequestError {
    let kind = match exception {
        0x02 | 0x03 => RefusalKind::BadAddress,
        0x04 => RefusalKind::DeviceFault,
        0x05 | 0x06 => RefusalKind::Busy,
        0x0A | 0x0B => RefusalKind::CpuNotReached,
        _ => RefusalKind::Other,
    };
    let code = format!("{exception:02X}H");
    let meaning = meaning_of(EXCEPTIONS, &code);
    RequestError::refused(code, kind, meaning)
}
