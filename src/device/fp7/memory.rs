//! The FP7's memory map, and the flags of its connections.

use super::Fp7;
use crate::base::i18n::Msg;
use crate::memory::{
    Address, AddressRange, Bank, Field, Format, Meaning, MemoryMap, Place, Rights, Window,
};
use crate::protocol::definition::Protocol;
use crate::protocol::mewtocol::devices::{BANKS, DT, R, STATUS, STATUS_FIELDS, X, Y};
use crate::protocol::modbus::codec::Table::*;
use crate::protocol::modbus::map::window;
use crate::protocol::{mewtocol, opaque};

static WINDOWS: &[Window] = &[
    window(Coils, 0, Y, 2048),
    window(Coils, 2048, R, 32_768),
    window(DiscreteInputs, 0, X, 8192),
    window(HoldingRegisters, 0, DT, 65_536),
    window(InputRegisters, 0, &BANKS[5], 1024),
    window(InputRegisters, 2000, &BANKS[1], 16_384),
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

/// A flag of a connection. Each user connection has one of each kind.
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
    pub const ALL: [Self; 6] = [
        Self::Received,
        Self::DataReady,
        Self::MasterReady,
        Self::Failed,
        Self::DataSending,
        Self::MasterSending,
    ];
    pub const RANGES: [AddressRange; 2] = [
        AddressRange { first: X.at(7 * 16), count: 48 },
        AddressRange { first: Y.at(7 * 16), count: 48 },
    ];

    pub fn of(self, connection: u8) -> Address {
        let (bank, word) = match self {
            Self::Received => (X, 7),
            Self::DataReady => (X, 8),
            Self::MasterReady => (X, 9),
            Self::Failed => (Y, 7),
            Self::DataSending => (Y, 8),
            Self::MasterSending => (Y, 9),
        };
        bank.at(word * 16 + u32::from(connection) - 1)
    }

    pub fn label(self) -> Msg {
        msg!(match self {
            Self::Received => "flag-received",
            Self::DataReady | Self::MasterReady => "flag-ready",
            Self::Failed => "flag-failed",
            Self::DataSending | Self::MasterSending => "flag-sending",
        })
    }

    /// Gives the flags for ready to send, sending, failed and received, as far as a connection of
    /// this kind has them.
    pub fn used_by(protocol: Protocol) -> [Option<Self>; 4] {
        if protocol == opaque::RAW || protocol == opaque::FP7_GENERAL {
            [Self::DataReady, Self::DataSending, Self::Failed, Self::Received].map(Some)
        } else if protocol == mewtocol::SEVEN {
            [None; 4]
        } else {
            [Some(Self::MasterReady), Some(Self::MasterSending), Some(Self::Failed), None]
        }
    }
}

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

    fn windows(&self) -> &'static [Window] {
        WINDOWS
    }
}
