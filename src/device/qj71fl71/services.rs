//! What a QJ71FL71 shows to messages.

use super::{Qj71fl71, buffer, cpu, refresh};
use crate::device::Sheet;
use crate::device::flnet::Areas;
use crate::device::services::{Facts, Mirror, Services};
use crate::flnet::wire::message::Service;
use crate::flnet::wire::profile::Profile;
use crate::memory::{Address, Bank, Field, Format, MemoryMap, Place, Rights};

const PLACES: &[Place] = &[
    Place::new("place-status", "9C2H", 30, Format::U16),
    Place::new("place-status-bits", "904H", 2, Format::Hex),
    Place::new("place-own-parameters", "0H", 15, Format::U16),
    Place::new("place-other-nodes", "80H", 254 * 8, Format::U16),
    Place::new("place-node-lists", "9E0H", 80, Format::Hex),
    Place::new("place-log", "A80H", 184, Format::U16),
    Place::new("area-1", "1C00H", 512, Format::Hex),
    Place::new("area-2", "2000H", 8192, Format::U16),
    Place::new("place-cpu-words", "D0", 64, Format::I16),
    Place::new("place-cpu-bits", "M0", 64, Format::Bit),
];

impl MemoryMap for Qj71fl71 {
    fn banks(&self) -> &'static [Bank] {
        cpu::BANKS
    }

    fn places(&self) -> &'static [Place] {
        PLACES
    }

    fn field(&self, at: Address) -> Option<Field> {
        (at.bank.rights == Rights::Derived).then(|| buffer::field(at.number))?
    }
}

impl Services for Qj71fl71 {
    fn serves(&self, service: Service) -> bool {
        use Service::*;
        !matches!(service, ReadBytes | WriteBytes | WriteParameters | Run | Stop)
    }

    fn profile(&self, _sheet: &Sheet) -> Profile {
        Profile {
            revised: (2003, 7, 1),
            category: "PLC",
            vendor: super::VENDOR.into(),
            model: self.wire_name.into(),
        }
    }

    fn address_error(&self) -> Option<u16> {
        Some(0xC422)
    }

    fn alias(&self, word: u32) -> u32 {
        cpu::alias(word)
    }

    fn mirrors(&self, sheet: &Sheet, others: &[Areas]) -> Vec<Mirror> {
        refresh::mirrors(sheet, others)
    }

    fn derive(&self, at: Address, facts: &Facts) -> Option<u16> {
        (at.bank.rights == Rights::Derived)
            .then(|| buffer::derive(at.number, facts, self.medium == "10BASE2"))?
    }
}
