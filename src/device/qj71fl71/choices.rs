//! The QJ71FL71's modes and message units, which its switches set and its buffer memory shows.

use crate::memory::Choice;

pub(super) const ONLINE_10: u16 = 0;

pub(super) const ONLINE_AUTO: u16 = 4;

pub(super) const MODES: &[Choice] = &[
    Choice { id: "online-10mbit", code: ONLINE_10, label: "choice-online-10" },
    Choice { id: "offline", code: 1, label: "choice-offline" },
    Choice { id: "loopback-test", code: 2, label: "choice-loopback-test" },
    Choice { id: "hardware-test", code: 3, label: "choice-hardware-test" },
    Choice { id: "online-auto", code: ONLINE_AUTO, label: "choice-online-auto" },
];

pub(super) const UNITS: &[Choice] = &[
    Choice { id: "word", code: 0, label: "choice-word-unit" },
    Choice { id: "byte", code: 1, label: "choice-byte-unit" },
];
