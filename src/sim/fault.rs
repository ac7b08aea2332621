//! What can be made to go wrong with a simulated device.

use super::{Cell, Slot, Spec};
use crate::i18n::Msg;
use crate::project::Id;
use crate::ring::node::{Config, Node, Pace};
use crate::ring::{MILLISECOND, Micros};
use crate::wire::flnet::{Area, Frame, Header, Span, UpperStatus, Version};

/// A bad cable loses one turn in about this much time.
const LOSS_PERIOD: Micros = 1500 * MILLISECOND;
/// A device with its cable out has done most of its listening by the time it is plugged in.
const ALREADY_LISTENED: Micros = 2700 * MILLISECOND;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    PowerOff,
    Slow,
    LostFrames,
    /// Happens once, and clears itself.
    SecondToken,
    DuplicateNumber,
    Overlap,
    WrongVersion,
    Stop,
    Warning,
    Alarm,
}

impl Fault {
    pub const ALL: [Self; 10] = [
        Self::PowerOff,
        Self::Slow,
        Self::LostFrames,
        Self::SecondToken,
        Self::DuplicateNumber,
        Self::Overlap,
        Self::WrongVersion,
        Self::Stop,
        Self::Warning,
        Self::Alarm,
    ];

    /// On the command line.
    pub fn name(self) -> &'static str {
        self.label().key().trim_start_matches("fault-")
    }

    /// With a `help` part.
    pub fn label(self) -> Msg {
        let keys = [
            "fault-power",
            "fault-slow",
            "fault-loss",
            "fault-token",
            "fault-duplicate",
            "fault-overlap",
            "fault-version",
            "fault-stop",
            "fault-warning",
            "fault-alarm",
        ];
        msg!(keys[self as usize])
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Faults(u16);

impl Faults {
    pub fn has(self, fault: Fault) -> bool {
        self.0 >> fault as u16 & 1 == 1
    }

    pub fn iter(self) -> impl Iterator<Item = Fault> {
        Fault::ALL.into_iter().filter(move |&fault| self.has(fault))
    }

    pub fn set(&mut self, fault: Fault, active: bool) {
        self.0 = self.0 & !(1 << fault as u16) | u16::from(active) << fault as u16;
    }
}

impl Slot {
    /// Whether a frame sent now is lost. A loss takes a whole turn, and never two turns running.
    pub(super) fn loses(&mut self, header: &Header, now: Micros) -> bool {
        let lost = self.faults.has(Fault::LostFrames) && now >= self.next_loss;
        if lost && header.kind() == crate::wire::flnet::Kind::Token {
            self.next_loss = now + LOSS_PERIOD + 2 * Micros::from(header.allowed_cycle_ms) * MILLISECOND;
        }
        lost
    }

    /// Applies the faults that need no restart.
    fn feel_faults(&mut self) {
        let Some(node) = &mut self.node else { return };
        let flag = |set: bool, flag: u16| if set { flag } else { 0 };
        let (alarm, config) = (self.faults.has(Fault::Alarm), &self.spec.config);
        // An ALARM is an error that stops the CPU.
        let run = flag(!alarm && !self.faults.has(Fault::Stop) && !self.server.stopped, UpperStatus::RUN);
        node.upper = UpperStatus(
            run | flag(alarm, UpperStatus::ALARM) | flag(self.faults.has(Fault::Warning), UpperStatus::WARNING),
        );
        let slow = Pace { per_turn: config.params.watchdog_micros() * 8 / 10, nanos_per_word: 0 };
        node.set_pace(if self.faults.has(Fault::Slow) { slow } else { config.pace });
    }
}

impl Cell {
    pub fn set_fault(&mut self, id: Id, fault: Fault, active: bool) {
        let Some(index) = self.slots.iter().position(|slot| slot.spec.id == id && slot.faults.has(fault) != active)
        else {
            return;
        };
        self.slots[index].faults.set(fault, active);
        match fault {
            Fault::PowerOff | Fault::Overlap | Fault::WrongVersion => self.power_cycle(index),
            Fault::DuplicateNumber if active => {
                let twin = self.add(Spec { id: Id::fresh(), latecomer: true, ..self.slots[index].spec.clone() }, true);
                self.slots[twin].twin_of = Some(id);
            }
            Fault::DuplicateNumber => self.slots.retain(|slot| slot.twin_of != Some(id)),
            _ => self.slots[index].feel_faults(),
        }
    }

    /// Starts a device afresh, with its faults; or leaves it off, if that is one of them.
    pub(super) fn power_cycle(&mut self, index: usize) {
        let config = self.faulty_config(index);
        let slot = &mut self.slots[index];
        // A twin, or a Version 2 node, that hears the ring first stays silent, and nobody could see it.
        slot.deaf = (slot.spec.latecomer || slot.faults.has(Fault::WrongVersion))
            && (config.version == Version::V2 || !slot.faults.has(Fault::WrongVersion));
        let since = if slot.deaf { self.now.saturating_sub(ALREADY_LISTENED) } else { self.now };
        slot.node =
            (!slot.faults.has(Fault::PowerOff)).then(|| Box::new(Node::start(config, since, self.random.u32(..))));
        slot.server.stopped = false;
        slot.feel_faults();
    }

    fn faulty_config(&self, index: usize) -> Config {
        let slot = &self.slots[index];
        let mut config = slot.spec.config.clone();
        if slot.faults.has(Fault::WrongVersion) {
            config.version = config.version.other();
        }
        if slot.faults.has(Fault::Overlap) {
            let others =
                self.slots.iter().filter(|other| other.spec.config.number != config.number && other.node.is_some());
            let mut taken =
                others.flat_map(|other| Area::BOTH.map(|area| (area, other.spec.config.params.areas[area.index()])));
            if let Some((area, span)) = taken.find(|(_, span)| !span.is_empty()) {
                config.params.areas[area.index()] = Span::new(span.start, 1);
            }
        }
        config
    }

    /// Repeats a token to the node opposite its true destination.
    pub(super) fn add_second_token(&mut self, index: usize, token: &Frame) {
        let slot = &mut self.slots[index];
        let Some(node) = slot.node.as_ref().filter(|_| slot.faults.has(Fault::SecondToken)) else { return };
        let others: Vec<u8> = node.members().iter().filter(|&number| number != token.header.source).collect();
        let first = others.iter().position(|&number| number == token.header.destination).unwrap_or(0);
        if let Some(&destination) = others.get((first + others.len() / 2) % others.len().max(1)) {
            self.strays.push(Header { destination, ..token.header }.emit(token.payload));
        }
        slot.faults.set(Fault::SecondToken, false);
    }
}
