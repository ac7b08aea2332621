//! A Mitsubishi protocol comes in two variants, one for each data code.

use super::data_code::DataCode;
use crate::protocol::definition::Protocol;

pub struct ByCode {
    pub binary: Protocol,
    pub ascii: Protocol,
}

impl ByCode {
    pub fn variant(&self, code: DataCode) -> Protocol {
        match code {
            DataCode::Binary => self.binary,
            DataCode::Ascii => self.ascii,
        }
    }

    /// Gives the data code of a protocol that is one of these two.
    pub fn code_of(&self, protocol: Protocol) -> Option<DataCode> {
        DataCode::BOTH.into_iter().find(|&code| self.variant(code) == protocol)
    }
}
