//! The exception codes of the Modbus standard.

use crate::memory::error_codes::ErrorCode;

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
