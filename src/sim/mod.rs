//! A simulated cell: real node state machines on a wire in memory, in whatever time the caller gives.

mod fault;
mod process;
#[cfg(test)]
pub mod rig;
mod spec;
#[cfg(test)]
mod tests;

pub use fault::{Fault, Faults};
pub use spec::{Plan, Spec};

use crate::project::Id;
use crate::ring::Micros;
use crate::ring::node::{Node, Phase};
use crate::wire::flnet::{Frame, Header, Kind};

/// Where frames go besides the other simulated nodes.
pub type Tap<'a> = dyn FnMut(Micros, &Header, &[u8]) + 'a;

/// One simulated device.
struct Slot {
    spec: Spec,
    /// `None` while it is off.
    node: Option<Box<Node>>,
    faults: Faults,
    /// Switched on with its cable out: it hears nothing until it has asked to join.
    deaf: bool,
    /// When a bad cable next loses a turn.
    next_loss: Micros,
    /// Set on the extra device that a duplicate-number fault adds.
    twin_of: Option<Id>,
    process: process::Process,
}

/// What the simulator itself knows of a device, for its controls. Panels show only what is on the wire.
#[derive(Clone, Copy, Debug)]
pub struct DeviceState {
    pub id: Id,
    pub faults: Faults,
    pub in_ring: bool,
}

pub struct Cell {
    slots: Vec<Slot>,
    now: Micros,
    random: fastrand::Rng,
    /// Frames that a fault made up, to go out next.
    strays: Vec<Vec<u8>>,
    latecomers_started: bool,
}

impl Cell {
    /// Switches on all but the latecomers, at time 0.
    pub fn new(specs: Vec<Spec>, seed: u64) -> Self {
        let mut cell = Self {
            slots: Vec::new(),
            now: 0,
            random: fastrand::Rng::with_seed(seed),
            strays: Vec::new(),
            latecomers_started: false,
        };
        for spec in specs {
            let starts_now = !spec.latecomer;
            cell.add(spec, starts_now);
        }
        cell
    }

    fn add(&mut self, spec: Spec, switched_on: bool) -> usize {
        self.slots.push(Slot {
            spec,
            node: None,
            faults: Faults::default(),
            deaf: false,
            next_loss: 0,
            twin_of: None,
            process: process::Process::default(),
        });
        if switched_on {
            self.power_cycle(self.slots.len() - 1);
        }
        self.slots.len() - 1
    }

    pub fn now(&self) -> Micros {
        self.now
    }

    pub fn devices(&self) -> Vec<DeviceState> {
        let state = |slot: &Slot| DeviceState {
            id: slot.spec.id,
            faults: slot.faults,
            in_ring: slot.node.as_ref().is_some_and(|node| node.is_in_ring()),
        };
        self.slots.iter().map(state).collect()
    }

    /// Whether every device that began the ring is in it, or has been shut out for good.
    pub fn is_settled(&self) -> bool {
        let mut founders = self.slots.iter().filter(|slot| !slot.spec.latecomer).filter_map(|slot| slot.node.as_ref());
        founders.all(|node| node.is_in_ring() || matches!(node.phase(), Phase::Barred(_)))
    }

    /// Switches on the devices that the design sets against the rest, once there is a ring for them to meet.
    pub fn start_latecomers(&mut self) {
        if !std::mem::replace(&mut self.latecomers_started, true) {
            for index in 0..self.slots.len() {
                if self.slots[index].spec.latecomer {
                    self.power_cycle(index);
                }
            }
        }
    }

    pub fn next_deadline(&self) -> Option<Micros> {
        self.next_due().map(|(time, _)| time)
    }

    fn next_due(&self) -> Option<(Micros, usize)> {
        self.slots
            .iter()
            .enumerate()
            .filter_map(|(index, slot)| Some((slot.node.as_ref()?.poll_deadline()?, index)))
            .min()
    }

    /// Runs every timer up to `until`, each at its own time.
    pub fn run_until(&mut self, until: Micros, tap: &mut Tap) {
        while let Some((time, index)) = self.next_due().filter(|&(time, _)| time <= until) {
            self.now = self.now.max(time);
            self.wake(index, tap);
            for bytes in std::mem::take(&mut self.strays) {
                self.transmit(None, &bytes, tap);
            }
        }
        self.now = self.now.max(until);
    }

    /// A frame from a node that is not ours.
    pub fn deliver(&mut self, frame: &Frame) {
        self.spread(None, frame);
    }

    fn wake(&mut self, index: usize, tap: &mut Tap) {
        let slot = &mut self.slots[index];
        let Some(node) = &mut slot.node else { return };
        if matches!(node.phase(), Phase::Holding { .. }) {
            slot.process.scan(node, slot.spec.swaps_bytes, self.now);
        }
        node.handle_timeout(self.now);
        while let Some(bytes) = self.slots[index].node.as_mut().and_then(|node| node.poll_transmit()) {
            self.transmit(Some(index), &bytes, tap);
        }
    }

    fn transmit(&mut self, sender: Option<usize>, bytes: &[u8], tap: &mut Tap) {
        let Ok(frame) = Frame::parse(bytes) else { return };
        if let Some(index) = sender {
            let slot = &mut self.slots[index];
            slot.deaf &= frame.header.kind() != Kind::Participation;
            if slot.loses(&frame.header, self.now) {
                return;
            }
        }
        tap(self.now, &frame.header, bytes);
        self.spread(sender, &frame);
        if let Some(index) = sender.filter(|_| frame.header.kind() == Kind::Token) {
            self.add_second_token(index, &frame);
        }
    }

    fn spread(&mut self, sender: Option<usize>, frame: &Frame) {
        let header = &frame.header;
        for (index, slot) in self.slots.iter_mut().enumerate() {
            // A made-up frame has no slot; the node that it claims to be from must not take it for a twin's.
            let is_own = |node: &Node| {
                sender.map_or(
                    node.sequence_version() == header.sequence_version && node.config().number == header.source,
                    |sender| sender == index,
                )
            };
            if let Some(node) = slot.node.as_mut().filter(|node| !slot.deaf && !is_own(node)) {
                node.handle_frame(self.now, frame);
            }
        }
    }
}
