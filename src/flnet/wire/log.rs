//! A node's log: 512 bytes of 32-bit counters. The offsets are derived from the QJ71FL71's copy at
//! A80H.

use crate::base::words::{bytes_from_words, words_from_bytes};

pub const WORDS: usize = 256;
/// This is the first of the sixteen words that list the nodes in the ring.
pub const MEMBERS: usize = 0xA8;

/// A counter, identified by the offset of its first word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Counter(pub usize);

impl Counter {
    pub const SENT: Self = Self(0x00);
    pub const RECEIVED: Self = Self(0x0C);
    pub const TOKENS_SENT: Self = Self(0x18);
    pub const CYCLIC_SENT: Self = Self(0x1A);
    pub const MESSAGES_SENT: Self = Self(0x1C);
    pub const BROADCASTS_SENT: Self = Self(0x1E);
    pub const TOKENS_RECEIVED: Self = Self(0x24);
    pub const CYCLIC_RECEIVED: Self = Self(0x26);
    pub const MESSAGES_RECEIVED: Self = Self(0x28);
    pub const BROADCASTS_RECEIVED: Self = Self(0x2A);
    pub const CYCLIC_ERRORS: Self = Self(0x30);
    pub const RESENDS: Self = Self(0x48);
    pub const RESENDS_EXHAUSTED: Self = Self(0x4A);
    pub const MESSAGE_ERRORS: Self = Self(0x56);
    pub const REPEATS_SEEN: Self = Self(0x5A);
    pub const VERSION_ERRORS: Self = Self(0x62);
    pub const SECOND_TOKENS: Self = Self(0x78);
    pub const TOKENS_DISCARDED: Self = Self(0x7A);
    pub const TOKENS_REISSUED: Self = Self(0x7C);
    pub const HOLD_TIMEOUTS: Self = Self(0x84);
    pub const WATCHDOG_TIMEOUTS: Self = Self(0x86);
    pub const RUNNING_MS: Self = Self(0x90);
    pub const WAITS: Self = Self(0x92);
    pub const JOINS: Self = Self(0x94);
    pub const LEFT_LATE: Self = Self(0x96);
    pub const LEFT_SKIPPED: Self = Self(0x98);
    pub const OTHERS_LEFT: Self = Self(0x9A);
}

/// This lists every counter that the manual names, with its label and whether it counts trouble.
pub const COUNTERS: [(Counter, &str, bool); 40] = [
    (Counter::SENT, "log-sent", false),
    (Counter(0x02), "log-send-errors", true),
    (Counter(0x04), "log-ethernet-send-errors", true),
    (Counter::RECEIVED, "log-received", false),
    (Counter(0x0E), "log-receive-errors", true),
    (Counter(0x10), "log-ethernet-receive-errors", true),
    (Counter::TOKENS_SENT, "log-tokens-sent", false),
    (Counter::CYCLIC_SENT, "log-cyclic-sent", false),
    (Counter::MESSAGES_SENT, "log-messages-sent", false),
    (Counter::BROADCASTS_SENT, "log-broadcasts-sent", false),
    (Counter::TOKENS_RECEIVED, "log-tokens-received", false),
    (Counter::CYCLIC_RECEIVED, "log-cyclic-received", false),
    (Counter::MESSAGES_RECEIVED, "log-messages-received", false),
    (Counter::BROADCASTS_RECEIVED, "log-broadcasts-received", false),
    (Counter::CYCLIC_ERRORS, "log-cyclic-errors", true),
    (Counter(0x32), "log-cyclic-address-errors", true),
    (Counter(0x34), "log-cyclic-cbn-errors", true),
    (Counter(0x36), "log-cyclic-tbn-errors", true),
    (Counter(0x38), "log-cyclic-bsize-errors", true),
    (Counter::RESENDS, "log-resends", true),
    (Counter::RESENDS_EXHAUSTED, "log-resends-exhausted", true),
    (Counter::MESSAGE_ERRORS, "log-message-errors", true),
    (Counter(0x58), "log-message-sequence-errors", true),
    (Counter::REPEATS_SEEN, "log-repeats-seen", true),
    (Counter(0x60), "log-ack-errors", true),
    (Counter::VERSION_ERRORS, "log-ack-version-errors", true),
    (Counter(0x64), "log-ack-sequence-errors", true),
    (Counter(0x66), "log-ack-node-errors", true),
    (Counter(0x68), "log-ack-tcd-errors", true),
    (Counter::SECOND_TOKENS, "log-second-tokens", true),
    (Counter::TOKENS_DISCARDED, "log-tokens-discarded", true),
    (Counter::TOKENS_REISSUED, "log-tokens-reissued", true),
    (Counter::HOLD_TIMEOUTS, "log-hold-timeouts", true),
    (Counter::WATCHDOG_TIMEOUTS, "log-watchdog-timeouts", true),
    (Counter::RUNNING_MS, "log-running-time", false),
    (Counter::WAITS, "log-waits", false),
    (Counter::JOINS, "log-joins", false),
    (Counter::LEFT_LATE, "log-left-late", true),
    (Counter::LEFT_SKIPPED, "log-left-skipped", true),
    (Counter::OTHERS_LEFT, "log-others-left", true),
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Log(pub [u16; WORDS]);

impl Default for Log {
    fn default() -> Self {
        Self([0; WORDS])
    }
}

impl Log {
    pub fn parse(data: &[u8]) -> Option<Self> {
        Some(Self(*words_from_bytes(data).collect::<Vec<_>>().first_chunk()?))
    }

    pub fn emit(&self) -> Vec<u8> {
        bytes_from_words(&self.0).collect()
    }

    pub fn get(&self, Counter(at): Counter) -> u32 {
        u32::from(self.0[at + 1]) << 16 | u32::from(self.0[at])
    }

    pub fn add(&mut self, counter: Counter, count: u32) {
        let sum = self.get(counter).wrapping_add(count);
        (self.0[counter.0], self.0[counter.0 + 1]) = (sum as u16, (sum >> 16) as u16);
    }

    pub fn count(&mut self, counter: Counter) {
        self.add(counter, 1);
    }

    pub fn members(&self) -> &[u16] {
        &self.0[MEMBERS..MEMBERS + 16]
    }
}
