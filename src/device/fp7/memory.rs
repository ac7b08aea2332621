//! The FP7's devices, and how MEWTOCOL names them.

use super::Fp7;
use crate::device::ethernet::Protocol;
use crate::device::memory::Numbering::{Decimal, WordAndBit};
use crate::device::memory::{Address, AddressRange, Bank, Field, FieldRow, Format, Meaning, MemoryMap, Place, Rights};
use crate::device::modbus::Window;
use crate::device::past_protocol;
use crate::i18n::{Msg, Result};
use crate::wire::mewtocol::com::{self, Block, Contact};
use crate::wire::mewtocol::dat::area;
use crate::wire::modbus::Table::*;

/// A bank's code is its first word in one space that holds them all. Contacts and their words share it.
const fn words(name: &'static str, index: u32, count: u32) -> Bank {
    Bank::words(name, Decimal, index << 20, count)
}

const fn contacts(name: &'static str, index: u32, words: u32) -> Bank {
    Bank::bits(name, WordAndBit, index << 20, words * 16)
}

static BANKS: &[Bank] = &[
    words("DT", 0, 999_424),
    words("LD", 1, 16_384),
    words("WX", 2, 512).with(Rights::ReadOnly),
    words("WY", 3, 512),
    words("WR", 4, 2048),
    words("WL", 5, 1024),
    contacts("X", 2, 512).with(Rights::ReadOnly),
    contacts("Y", 3, 512),
    contacts("R", 4, 2048),
    contacts("L", 5, 1024),
    Bank::bits("T", Decimal, 6 << 20, 4096).with(Rights::ReadOnly),
    Bank::bits("C", Decimal, 7 << 20, 1024).with(Rights::ReadOnly),
    words("STATUS", 8, 5).with(Rights::ReadOnly),
];
/// For the first six banks: MEWTOCOL-COM's letter, and MEWTOCOL-DAT's area.
const AREAS: [(char, u8); 6] =
    [('D', area::DT), ('L', area::LD), ('X', area::WX), ('Y', area::WY), ('R', area::WR), ('L', area::WL)];
const DATA_BANKS: usize = 2;

pub const DT: &Bank = &BANKS[0];
pub const X: &Bank = &BANKS[6];
pub const Y: &Bank = &BANKS[7];
pub const R: &Bank = &BANKS[8];
/// No memory of the CPU: the fields of its status reply, in the order of `Status::words`.
pub const STATUS: AddressRange = AddressRange { first: BANKS[12].at(0), count: 5 };

static WINDOWS: &[Window] = &[
    Window::new(Coils, 0, Y, 2048),
    Window::new(Coils, 2048, R, 32_768),
    Window::new(DiscreteInputs, 0, X, 8192),
    Window::new(HoldingRegisters, 0, DT, 65_536),
    Window::new(InputRegisters, 0, &BANKS[5], 1024),
    Window::new(InputRegisters, 2000, &BANKS[1], 16_384),
];
const PLACES: &[Place] = &[
    Place::new("place-cpu-words", "DT0", 64, Format::I16),
    Place::new("place-cpu-bits", "R0", 64, Format::Bit),
    Place::new("place-inputs", "X0", 32, Format::Bit),
    Place::new("place-outputs", "Y0", 32, Format::Bit),
    Place::new("place-link-registers", "LD0", 64, Format::I16),
    Place::new("place-x-flags", "X70", 48, Format::Bit),
    Place::new("place-y-flags", "Y70", 48, Format::Bit),
    Place::new("fp7-status", "STATUS0", 5, Format::Hex),
];

/// Each user connection has one of each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flag {
    Received,
    DataReady,
    MasterReady,
    Failed,
    DataSending,
    MasterSending,
}

impl Flag {
    pub const ALL: [Self; 6] =
        [Self::Received, Self::DataReady, Self::MasterReady, Self::Failed, Self::DataSending, Self::MasterSending];
    pub const RANGES: [AddressRange; 2] =
        [AddressRange { first: X.at(7 * 16), count: 48 }, AddressRange { first: Y.at(7 * 16), count: 48 }];

    pub fn of(self, connection: u8) -> Address {
        Self::RANGES[self as usize / 3].first.plus(self as u32 % 3 * 16 + u32::from(connection) - 1)
    }

    pub fn label(self) -> Msg {
        msg!(
            ["flag-received", "flag-ready", "flag-ready", "flag-failed", "flag-sending", "flag-sending"][self as usize]
        )
    }

    /// Ready to send, sending, failed and received, as far as a connection of this kind has them.
    pub fn used_by(protocol: Protocol) -> [Option<Self>; 4] {
        match protocol {
            Protocol::Raw | Protocol::Headed => {
                [Self::DataReady, Self::DataSending, Self::Failed, Self::Received].map(Some)
            }
            Protocol::Com7 => [None; 4],
            _ => [Some(Self::MasterReady), Some(Self::MasterSending), Some(Self::Failed), None],
        }
    }
}

/// As the older FP CPUs have them.
pub const ERROR_FLAGS: &[(u32, &str)] = &[
    (0, "fp7-self-diagnosis"),
    (1, "fp7-power-dip"),
    (2, "fp7-fuse"),
    (3, "fp7-unit-error"),
    (4, "fp7-verify-error"),
    (5, "fp7-battery"),
    (6, "fp7-battery-held"),
    (7, "fp7-operation-error"),
];
pub const STATUS_FIELDS: &[FieldRow] = &[
    (0, 1, "enet-mode", Meaning::Custom(|_, words| t!(if words[0] & 1 == 1 { "status-run" } else { "fp7-prog" }))),
    (1, 1, "fp7-error-flags", Meaning::Flags(ERROR_FLAGS)),
    (2, 1, "fp7-diagnosis", Meaning::Count("")),
    (3, 1, "enet-model-code", Meaning::Plain),
    (4, 1, "fp7-version", Meaning::Plain),
];

impl MemoryMap for Fp7 {
    fn banks(&self) -> &'static [Bank] {
        BANKS
    }

    fn places(&self) -> &'static [Place] {
        PLACES
    }

    fn field(&self, at: Address) -> Option<Field> {
        if STATUS.contains(at) {
            return Field::among(STATUS_FIELDS, 0, at.number);
        }
        let connection = (at.number % 16 + 1) as u8;
        let name = Flag::ALL.into_iter().find(|flag| flag.of(connection) == at)?.label();
        Some(Field {
            first: at.number,
            words: 1,
            name: msg!("field-of-connection", number = connection, name = name),
            meaning: Meaning::Plain,
        })
    }

    fn rights(&self, at: Address) -> Rights {
        if at.bank.code == Y.code && Flag::RANGES[1].word_range().contains(&at.word()) {
            Rights::System
        } else {
            at.bank.rights
        }
    }

    fn modbus(&self) -> &'static [Window] {
        WINDOWS
    }
}

/// Its index among the banks of words.
fn area_of(at: Address) -> Option<usize> {
    BANKS[..AREAS.len()].iter().position(|bank| bank.code == at.bank.code)
}

/// The words that hold `range`, unless it is of timers or counters.
pub fn words_of(range: AddressRange) -> Option<AddressRange> {
    Some(range.seen_as(&BANKS[area_of(range.first)?]))
}

/// Refuses what a MEWTOCOL has no way to name.
pub fn allow(protocol: Protocol, range: AddressRange) -> Result<()> {
    let last = match (protocol, area_of(range.first)) {
        (Protocol::Com { .. } | Protocol::Com7, _) if STATUS.contains(range.first) => return Ok(()),
        (Protocol::Com7, _) => return Err(msg!("com7-no-memory")),
        (Protocol::Com { .. }, _) if range.first.bank.is_bit => com::LAST_CONTACT,
        (Protocol::Com { .. }, _) => com::LAST_DATA,
        (Protocol::Dat, Some(_)) => u16::MAX.into(),
        _ => return Err(msg!("beyond-protocol", protocol = protocol.label(), address = range.to_string())),
    };
    if range.last().number > last { Err(past_protocol(protocol, range, range.first.bank.at(last))) } else { Ok(()) }
}

pub fn to_contact(at: Address) -> Contact {
    Contact { area: at.bank.name.chars().next().unwrap_or_default(), number: at.number }
}

pub fn from_contact(contact: Contact) -> Option<Address> {
    BANKS
        .iter()
        .filter(|bank| bank.is_bit)
        .map(|bank| bank.at(contact.number))
        .find(|&at| at.exists() && to_contact(at) == contact)
}

/// For a run of words.
pub fn to_block(range: AddressRange) -> Block {
    let index = area_of(range.first).unwrap_or_default();
    Block {
        of_contacts: index >= DATA_BANKS,
        area: AREAS[index].0,
        first: range.first.number,
        last: range.last().number,
    }
}

pub fn from_block(block: Block) -> Option<AddressRange> {
    let mut runs = BANKS[..AREAS.len()].iter().map(|bank| bank.at(block.first).words(block.count()));
    runs.find(|&range| range.last().exists() && to_block(range) == block)
}

/// The contact that is a bit of a word. Data registers have none.
pub fn bit_of(word: Address, bit: u8) -> Option<Address> {
    Some(BANKS.iter().find(|bank| bank.is_bit && bank.code == word.bank.code)?.at(word.number * 16 + u32::from(bit)))
}

pub fn dat_area(at: Address) -> u8 {
    AREAS[area_of(at).unwrap_or_default()].1
}

pub fn from_dat(area: u8, word: u16, count: usize) -> Option<AddressRange> {
    let range =
        BANKS[AREAS.iter().position(|&(_, known)| known == area)?].at(word.into()).words(count.try_into().ok()?);
    (count > 0 && range.last().exists() && allow(Protocol::Dat, range).is_ok()).then_some(range)
}
