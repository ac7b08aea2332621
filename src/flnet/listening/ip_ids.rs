//! Finds the senders that count their IP identification up. No two frames of such a sender are
//! equal unless one is a copy.

use super::Arrival;

const CHANGES_OF_A_COUNTER: u8 = 4;

#[derive(Clone, Copy, Default)]
struct Sender {
    /// The identification and the fingerprint are those of the sender's latest frame.
    ip_id: u16,
    fingerprint: u64,
    /// This counts how often its identification has changed since two different frames last shared
    /// one.
    changes: u8,
}

pub struct IpIds(Box<[Sender; 256]>);

impl Default for IpIds {
    fn default() -> Self {
        Self(Box::new([Sender::default(); 256]))
    }
}

impl IpIds {
    pub fn note(&mut self, frame: &Arrival) {
        let sender = &mut self.0[usize::from(frame.header.source)];
        if sender.ip_id != frame.ip_id {
            sender.changes = sender.changes.saturating_add(1);
        } else if sender.fingerprint != frame.fingerprint {
            sender.changes = 0;
        }
        (sender.ip_id, sender.fingerprint) = (frame.ip_id, frame.fingerprint);
    }

    pub fn counts(&self, node: u8) -> bool {
        self.0[usize::from(node)].changes >= CHANGES_OF_A_COUNTER
    }

    /// Tells whether a frame's identification is not past its sender's latest, so that it may
    /// repeat a frame of any earlier turn.
    pub fn is_behind(&self, frame: &Arrival) -> bool {
        let node = frame.header.source;
        self.counts(node)
            && frame.ip_id.wrapping_sub(self.0[usize::from(node)].ip_id).cast_signed() <= 0
    }
}
