//! A simulated FX CPU.

use std::collections::HashMap;

use super::{Cpu, ERROR, RUN_MONITOR};
use crate::device::simulation::CpuCondition;
use crate::memory::{Address, MemoryMap};
use crate::protocol::server::ServedPlc;

pub struct FxCpu {
    cpu: Cpu,
    map: &'static dyn MemoryMap,
    /// This holds the points that have been set, by device code and number. All others are 0.
    points: HashMap<(u32, u32), u16>,
    condition: CpuCondition,
    /// A remote RUN or STOP is kept here, and overrides the switch.
    remote: Option<bool>,
}

impl FxCpu {
    pub fn new(cpu: Cpu, map: &'static dyn MemoryMap) -> Self {
        Self { cpu, map, points: HashMap::new(), condition: CpuCondition::default(), remote: None }
    }

    /// Moving the CPU's switch ends a remote command.
    pub fn set_condition(&mut self, condition: CpuCondition) {
        if self.condition.is_switched_to_stop != condition.is_switched_to_stop {
            self.remote = None;
        }
        self.condition = condition;
    }
}

impl ServedPlc for FxCpu {
    fn memory_map(&self) -> &'static dyn MemoryMap {
        self.map
    }

    fn get(&self, at: Address) -> u16 {
        if at == RUN_MONITOR {
            self.is_running().into()
        } else if at == ERROR {
            self.has_error().into()
        } else {
            self.points.get(&(at.bank.code, at.number)).copied().unwrap_or(0)
        }
    }

    fn set(&mut self, at: Address, point: u16) {
        self.points.insert((at.bank.code, at.number), point);
    }

    fn has(&self, at: Address) -> bool {
        self.cpu.has(at)
    }

    fn is_running(&self) -> bool {
        !self.has_error() && self.remote.unwrap_or(!self.condition.is_switched_to_stop)
    }

    fn has_error(&self) -> bool {
        self.condition.has_error
    }

    fn set_running(&mut self, is_running: bool) -> bool {
        if !self.has_error() {
            self.remote = Some(is_running);
        }
        !self.has_error()
    }

    fn model_code(&self) -> Option<u8> {
        self.cpu.model_code()
    }
}
