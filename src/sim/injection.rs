//! What each fault does to a simulated ring.

use super::fault::{ALREADY_LISTENED, Fault, Faults};
use super::{Cell, Deafness, Slot, Spec};
use crate::flnet::node::{Config, Node};
use crate::flnet::wire::{Area, Frame, Header, Span, UpperStatus, Version};
use crate::project::Id;

impl Slot {
    /// Applies the faults that need no restart.
    fn feel_faults(&mut self, random: &mut fastrand::Rng) {
        let Some(node) = &mut self.node else { return };
        let flag = |set: bool, flag: u16| if set { flag } else { 0 };
        let alarm = self.faults.has(Fault::Alarm);
        // An ALARM is an error that stops the CPU.
        let run =
            flag(!alarm && !self.faults.has(Fault::Stop) && !self.server.stopped, UpperStatus::RUN);
        node.upper = UpperStatus(
            run | flag(alarm, UpperStatus::ALARM)
                | flag(self.faults.has(Fault::Warning), UpperStatus::WARNING),
        );
        self.choose_pace(random);
    }
}

impl Cell {
    pub fn set_fault(&mut self, id: Id, fault: Fault, active: bool) {
        let Some(index) = self
            .slots
            .iter()
            .position(|slot| slot.spec.id == id && slot.faults.has(fault) != active)
        else {
            return;
        };
        self.slots[index].faults.set(fault, active);
        match fault {
            Fault::PowerOff
            | Fault::Overlap
            | Fault::WrongVersion
            | Fault::NeverLetIn
            | Fault::Deaf => self.power_cycle(index),
            Fault::DuplicateNumber if active => _ = self.add_twin(index, true),
            Fault::TwinAtPowerOn if active => {
                let twin = self.add_twin(index, false);
                (0..self.slots.len()).for_each(|index| self.power_cycle(index));
                [index, twin]
                    .into_iter()
                    .for_each(|index| self.slots[index].deafness = Deafness::ToItsTwin);
            }
            Fault::DuplicateNumber => self.slots.retain(|slot| slot.twin_of != Some(id)),
            Fault::TwinAtPowerOn => {
                self.slots.retain(|slot| slot.twin_of != Some(id));
                self.power_cycle(index);
            }
            _ => self.slots[index].feel_faults(&mut self.random),
        }
        self.faults = self.slots.iter().fold(Faults::default(), |all, slot| all.union(slot.faults));
    }

    /// Switches on a second device with the same settings, and tells its slot.
    fn add_twin(&mut self, index: usize, latecomer: bool) -> usize {
        let spec = self.slots[index].spec.clone();
        let (original, twin) =
            (spec.id, self.add(Spec { id: Id::fresh(), latecomer, ..spec }, true));
        self.slots[twin].twin_of = Some(original);
        twin
    }

    /// Starts a device afresh, with its faults; or leaves it off, if that is one of them.
    pub(super) fn power_cycle(&mut self, index: usize) {
        let config = self.faulty_config(index);
        let slot = &mut self.slots[index];
        // A twin, or a Version 2 node, that hears the ring first stays silent, and nobody could see
        // it.
        let is_deaf = (slot.spec.latecomer || slot.faults.has(Fault::WrongVersion))
            && (config.version == Version::V2 || !slot.faults.has(Fault::WrongVersion));
        slot.deafness = if is_deaf { Deafness::ToAll } else { Deafness::None };
        let since = if is_deaf { self.now.earlier_by(ALREADY_LISTENED) } else { self.now };
        slot.node = (!slot.faults.has(Fault::PowerOff))
            .then(|| Box::new(Node::start(config, since, self.random.u32(..))));
        slot.server.stopped = false;
        slot.feel_faults(&mut self.random);
    }

    fn faulty_config(&self, index: usize) -> Config {
        let slot = &self.slots[index];
        let mut config = slot.spec.config.clone();
        if slot.faults.has(Fault::WrongVersion) {
            config.version = config.version.other();
        }
        if slot.faults.has(Fault::Overlap) {
            let mut others: Vec<&Slot> = self
                .slots
                .iter()
                .filter(|other| other.spec.config.number != config.number && other.node.is_some())
                .collect();
            // Healthy devices come first, since a faulty one might not hold its own area.
            others.sort_by_key(|other| other.faults != Faults::default());
            let mut taken = others.iter().flat_map(|other| {
                Area::BOTH.map(|area| (area, other.spec.config.params.areas[area.index()]))
            });
            if let Some((area, span)) = taken.find(|(_, span)| !span.is_empty()) {
                config.params.areas[area.index()] = Span::new(span.start, 1);
            }
        }
        config
    }

    /// Repeats a token to the node opposite its true destination.
    pub(super) fn add_second_token(&mut self, index: usize, token: &Frame) {
        let slot = &mut self.slots[index];
        let Some(node) = slot.node.as_ref().filter(|_| slot.faults.has(Fault::SecondToken)) else {
            return;
        };
        let others: Vec<u8> =
            node.members().iter().filter(|&number| number != token.header.source).collect();
        let first =
            others.iter().position(|&number| number == token.header.destination).unwrap_or(0);
        if let Some(&destination) = others.get((first + others.len() / 2) % others.len().max(1)) {
            self.strays.push(Header { destination, ..token.header }.emit(token.payload));
        }
        slot.faults.set(Fault::SecondToken, false);
    }
}
