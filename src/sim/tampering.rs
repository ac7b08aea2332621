//! The faults that show in a device's frames and turns.

use super::{Cell, Fault, Slot};
use crate::base::time::{MILLISECOND, Micros, Moment};
use crate::flnet::node::Pace;
use crate::flnet::wire::message::Message;
use crate::flnet::wire::{Frame, Header, Kind, LinkStatus, Version};

/// A bad cable loses one turn in about this much time.
const LOSS_PERIOD: Micros = 1500 * MILLISECOND;
/// A neighbour's program asks a node that fails at messages this often.
const MESSAGE_PERIOD: Micros = 500 * MILLISECOND;
/// No model has this virtual address.
const NO_SUCH_WORD: u32 = 0xFFFF_0000;
/// A frame comes round a loop this many times before the switch drops it.
const LOOP_COPIES: usize = 4;

impl Slot {
    /// Tells whether a frame sent now never reaches the wire. A bad cable takes a whole turn, and
    /// never two turns in a row.
    pub(super) fn loses(&mut self, header: &Header, now: Moment) -> bool {
        let is_lost = self.faults.has(Fault::LostFrames) && now >= self.next_loss;
        if is_lost && header.kind() == Kind::Token {
            self.next_loss =
                now + LOSS_PERIOD + 2 * Micros::from(header.allowed_cycle_ms) * MILLISECOND;
        }
        is_lost || (self.faults.has(Fault::DataStops) && header.kind() == Kind::Cyclic)
    }

    /// Gives a frame as the device's faults leave it, or `None` if they do not change it.
    pub(super) fn spoil(&self, frame: &Frame) -> Option<Vec<u8>> {
        let (mut header, mut payload) = (frame.header, frame.payload);
        let has_data = header.kind() == Kind::Cyclic
            || (header.kind() == Kind::Token && self.spec.config.version == Version::V1);
        if self.faults.has(Fault::PlcHung) {
            header.link.0 |= LinkStatus::UPPER_LAYER_ERROR;
        }
        if self.faults.has(Fault::DataInvalid) {
            header.link.0 &= !LinkStatus::DATA_VALID;
        }
        if has_data && self.faults.has(Fault::Malformed) {
            header.fragments += 1;
        }
        if has_data && self.faults.has(Fault::DataStops) {
            payload = &[];
        }
        (header != frame.header || payload.len() != frame.payload.len())
            .then(|| header.emit(payload))
    }

    /// Sets the pace of its next turn.
    pub(super) fn choose_pace(&mut self, random: &mut fastrand::Rng) {
        let Some(node) = &mut self.node else { return };
        let watchdog = self.spec.config.params.watchdog_micros();
        let is_its_time = self.faults.iter().next().is_some() && random.u8(..8) == 0;
        let per_turn = match () {
            () if self.faults.has(Fault::PastWatchdog) && is_its_time => {
                Some(watchdog + random.u64(1..watchdog / 4 + 2))
            }
            () if self.faults.has(Fault::Slow)
                || (self.faults.has(Fault::SlowSometimes) && is_its_time) =>
            {
                Some(watchdog * 8 / 10)
            }
            () => None,
        };
        node.minds_watchdog = !self.faults.has(Fault::PastWatchdog);
        node.set_pace(
            per_turn.map_or(self.spec.config.pace, |per_turn| Pace { per_turn, nanos_per_word: 0 }),
        );
    }
}

impl Cell {
    /// Tells how many more times each frame is heard.
    pub(super) fn loop_copies(&self) -> usize {
        if self.faults.has(Fault::SwitchLoop) { LOOP_COPIES } else { 0 }
    }

    /// Gives a node that fails at messages something to fail at, from the node that passes it the
    /// token.
    pub(super) fn send_doomed_message(&mut self, sender: usize, to: u8) {
        if !self.faults.has(Fault::RefusesMessages) && !self.faults.has(Fault::IgnoresMessages) {
            return;
        }
        let is_doomed = |slot: &&mut Slot| {
            let fails =
                slot.faults.has(Fault::RefusesMessages) || slot.faults.has(Fault::IgnoresMessages);
            fails && slot.spec.config.number == to && self.now >= slot.next_message
        };
        if let Some(slot) = self.slots.iter_mut().find(is_doomed) {
            slot.next_message = self.now + MESSAGE_PERIOD;
            self.slots[sender]
                .node
                .iter_mut()
                .for_each(|node| node.post(to, Message::read_words(NO_SUCH_WORD, 1)));
        }
    }
}
