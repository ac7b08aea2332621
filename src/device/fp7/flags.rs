//! The flags by which an FP7's program works its connections.

use crate::base::i18n::Msg;
use crate::memory::{Address, AddressRange};
use crate::protocol::definition::Protocol;
use crate::protocol::mewtocol::devices::{X, Y};
use crate::protocol::{mewtocol, opaque};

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
