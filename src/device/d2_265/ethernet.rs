//! A D2-265 whose SW1 makes port 3 plain Ethernet, where it serves Modbus TCP.

use super::services::BANKS;
use super::{D2_265, switches};
use crate::base::i18n::Msg;
use crate::device::connection::Endpoint;
use crate::device::ethernet::{
    ACCESS, Addressing, EthernetDevice, Health, IP, Lamp, MASK, MasterKind, ROUTER, Status,
};
use crate::device::flnet::Areas;
use crate::device::modbus::listening;
use crate::device::program::Tool;
use crate::device::simulated_plc::{SimulatedPlc, StatusRelays};
use crate::device::simulation::{SimulatedDevice, SimulationSetup};
use crate::device::{COMMENT, Device, Figure, Kind, NAME, Setting, Sheet, SheetFinding};
use crate::memory::{
    Address, AddressRange, Bank, Field, FieldRow, Format, Meaning, MemoryMap, Place, Rights, Window,
};
use crate::protocol::definition::Protocol;
use crate::protocol::modbus;
use crate::protocol::modbus::codec::Table::{self, *};
use crate::protocol::modbus::map::window;

pub struct OnEthernet;
pub static ON_ETHERNET: OnEthernet = OnEthernet;

pub const MODULE_ID: Setting = Setting::new(
    "module_id",
    "setting-module-id",
    "section-node",
    Kind::Number { min: 0, max: 63 },
    "0",
)
.place("SW2");
static SETTINGS: &[Setting] =
    &[NAME, MODULE_ID, IP.default("192.168.0.10"), MASK, ROUTER, ACCESS, COMMENT];

const fn whole(table: Table, start: u32, bank: usize) -> Window {
    window(table, start, &BANKS[bank], BANKS[bank].points)
}

/// This is the D2-260 family's Modbus map. The D2-265's manual gives only the functions.
static WINDOWS: &[Window] = &[
    whole(HoldingRegisters, 0, 0),
    whole(InputRegisters, 0, 0),
    whole(DiscreteInputs, 2048, 1),
    whole(Coils, 2048, 2),
    whole(DiscreteInputs, 0, 3),
    whole(Coils, 0, 4),
    whole(Coils, 3072, 5),
    whole(Coils, 5120, 6),
    whole(Coils, 6144, 7),
    whole(Coils, 6400, 8),
    whole(DiscreteInputs, 3072, 9),
];
const PLACES: &[Place] = &[
    Place::new("place-cpu-words", "R2000", 64, Format::U16),
    Place::new("place-cpu-bits", "M0", 64, Format::Bit),
    Place::new("place-inputs", "I0", 32, Format::Bit),
    Place::new("place-outputs", "Q0", 32, Format::Bit),
    Place::new("place-special-relays", "SP0", 80, Format::Bit),
];

/// These are special relays. Those that mean RUN come first, and then those that mean trouble.
const RELAYS: &[FieldRow] = &[
    (0o11, 1, "d2-forced-run", Meaning::Plain),
    (0o12, 1, "d2-term-run", Meaning::Plain),
    (0o13, 1, "d2-test-run", Meaning::Plain),
    (0o41, 1, "d2-dhcp-error", Meaning::Plain),
    (0o44, 1, "d2-program-error", Meaning::Plain),
    (0o45, 1, "d2-io-error", Meaning::Plain),
    (0o46, 1, "enet-communication-error", Meaning::Plain),
    (0o115, 1, "d2-port-error", Meaning::Plain),
];

const MODES: usize = 3;

const fn special(number: u32) -> Address {
    BANKS[9].at(number)
}

impl Device for OnEthernet {
    fn name(&self) -> &'static str {
        "D2-265/Ethernet"
    }

    fn description(&self) -> Msg {
        msg!("model-d2-ethernet")
    }

    fn tool(&self) -> Option<Tool> {
        Some(Tool::DirectSoft)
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

    fn figures(&self, sheet: &Sheet, _ring: &[Areas]) -> Vec<Figure> {
        let id = sheet.valid_number(MODULE_ID.key);
        let note = match id {
            Some(0) => msg!("sw2-by-tool"),
            Some(id) => msg!("sw2-number", number = id),
            None => msg!("sw2-invalid"),
        };
        switches(msg!("sw1-ethernet"), false, (msg!("sw2-module-id"), id.unwrap_or(0), note))
    }

    /// Refuses an address that contains 255 or ends in 0. The manual rules out any 0, but its own
    /// factory address has one.
    fn findings(
        &self,
        sheet: &Sheet,
        _others: &dyn Fn() -> Vec<crate::device::flnet::Areas>,
    ) -> Vec<SheetFinding> {
        // A subnet's own address is found by the rule for all devices.
        let Some(own) = Addressing::of(sheet) else { return Vec::new() };
        let key = match own.ip.octets() {
            octets if octets.contains(&255) => "finding-d2-address",
            [.., 0] if own.is_host(own.ip) => "finding-d2-ends-in-zero",
            _ => return Vec::new(),
        };
        vec![SheetFinding::error("ip-range", IP.key, msg!(key, address = own.ip))]
    }
}

impl EthernetDevice for OnEthernet {
    fn protocols(&self) -> &'static [Protocol] {
        &[modbus::TCP]
    }

    fn simulate(&'static self, setup: &SimulationSetup) -> Option<Box<dyn SimulatedDevice>> {
        let relays = StatusRelays { running: special(0o11), error: special(0o45) };
        Some(Box::new(SimulatedPlc::new(setup, self).with_status_relays(relays)))
    }

    fn master_kind(&self) -> MasterKind {
        MasterKind::ModbusInstructions
    }

    fn endpoints(&self, sheet: &Sheet) -> Vec<Endpoint> {
        listening(sheet)
    }

    fn status_ranges(&self, _sheet: &Sheet) -> Vec<AddressRange> {
        vec![special(0).words(5)]
    }

    fn health(&self, _sheet: &Sheet, point: &dyn Fn(Address) -> Option<u16>) -> Health {
        let (modes, troubles) = RELAYS.split_at(MODES);
        let modes: Option<Vec<u16>> = modes.iter().map(|row| point(special(row.0))).collect();
        let errors = troubles
            .iter()
            .filter(|row| point(special(row.0)) == Some(1))
            .map(|row| msg!(row.2))
            .collect();
        Health { is_running: modes.map(|modes| modes.contains(&1)), errors }
    }

    fn status(&self, sheet: &Sheet, point: &dyn Fn(Address) -> Option<u16>) -> Status {
        let run_lamp = self
            .health(sheet, point)
            .is_running
            .map(|runs| Lamp::new(t!("status-run"), runs, Some(false)));
        let trouble = |row: &FieldRow| {
            Some(Lamp::new(
                format!("{} ({})", t!(row.2), special(row.0)),
                point(special(row.0))? == 1,
                Some(true),
            ))
        };
        Status {
            lamps: run_lamp.into_iter().chain(RELAYS[MODES..].iter().filter_map(trouble)).collect(),
            figures: Vec::new(),
        }
    }
}

impl MemoryMap for OnEthernet {
    fn banks(&self) -> &'static [Bank] {
        BANKS
    }

    fn places(&self) -> &'static [Place] {
        PLACES
    }

    fn field(&self, at: Address) -> Option<Field> {
        Field::among(RELAYS, 0, at.number).filter(|_| at == special(at.number))
    }

    /// Without FL-net, the registers of its network information are the user's.
    fn rights(&self, at: Address) -> Rights {
        if !at.bank.is_bit && (0o30000..=0o35777).contains(&at.number) {
            Rights::ReadWrite
        } else {
            D2_265.rights(at)
        }
    }

    fn windows(&self) -> &'static [Window] {
        WINDOWS
    }
}
