//! Any other Modbus TCP server, addressed by its four tables.

use super::Window;
use crate::device::ethernet::{Endpoint, EthernetDevice, IP, MASK, ROUTER, connection_setting};
use crate::device::memory::{Bank, Format, MemoryMap, Numbering, Place, Rights};
use crate::device::{COMMENT, Device, Kind, NAME, Setting, Sheet};
use crate::i18n::Msg;
use crate::wire::modbus::Table::{self, *};

pub struct Server;
pub static SERVER: Server = Server;

const POINTS: u32 = 0x10000;

const fn bank(name: &'static str, table: Table) -> Bank {
    Bank {
        is_bit: table.is_bit(),
        ..Bank::words(name, Numbering::Reference(table.digit()), table as u32 * POINTS, POINTS)
    }
}

static BANKS: &[Bank] = &[
    bank("HR", HoldingRegisters),
    bank("IR", InputRegisters).with(Rights::ReadOnly),
    bank("CO", Coils),
    bank("DI", DiscreteInputs).with(Rights::ReadOnly),
];
static WINDOWS: &[Window] = &[
    Window::new(HoldingRegisters, 0, &BANKS[0], POINTS),
    Window::new(InputRegisters, 0, &BANKS[1], POINTS),
    Window::new(Coils, 0, &BANKS[2], POINTS),
    Window::new(DiscreteInputs, 0, &BANKS[3], POINTS),
];
// Few, since a server refuses a whole read for one address that it lacks.
const PLACES: &[Place] = &[
    Place::new("modbus-holding", "HR0", 10, Format::U16),
    Place::new("modbus-input-register", "IR0", 10, Format::U16),
    Place::new("modbus-coil", "CO0", 16, Format::Bit),
    Place::new("modbus-input", "DI0", 16, Format::Bit),
];
static SETTINGS: &[Setting] = &[
    NAME,
    IP,
    MASK,
    ROUTER,
    connection_setting!(1, "port", "setting-port", Kind::Number { min: 1, max: 65535 }, "502").rule("port-range"),
    COMMENT,
];

impl Device for Server {
    fn name(&self) -> &'static str {
        "Modbus"
    }

    fn description(&self) -> Msg {
        msg!("model-modbus")
    }

    fn settings(&self) -> &'static [Setting] {
        SETTINGS
    }

    fn ethernet(&self) -> Option<&dyn EthernetDevice> {
        Some(self)
    }

    fn memory(&'static self) -> Option<&'static dyn MemoryMap> {
        Some(self)
    }
}

impl EthernetDevice for Server {
    fn endpoints(&self, sheet: &Sheet) -> Vec<Endpoint> {
        super::listening(sheet)
    }
}

impl MemoryMap for Server {
    fn banks(&self) -> &'static [Bank] {
        BANKS
    }

    fn places(&self) -> &'static [Place] {
        PLACES
    }

    fn modbus(&self) -> &'static [Window] {
        WINDOWS
    }
}
