//! The end codes and abnormal codes of the 1E frame and of fixed buffers.

use crate::memory::error_codes::ErrorCode;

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
