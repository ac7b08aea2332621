//! A PLC program that Cellnet writes for a node, and the tool that the node is programmed with.

use super::Sheet;
use super::flnet::Areas;
use crate::base::i18n::Msg;
use crate::memory::AddressRange;

/// The vendor's programming tool.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    GxWorks2Q,
    GxWorks2Fx,
    DirectSoft,
    FpwinGr7,
}

impl Tool {
    pub fn name(self) -> &'static str {
        match self {
            Self::GxWorks2Q | Self::GxWorks2Fx => "GX Works2",
            Self::DirectSoft => "DirectSOFT",
            Self::FpwinGr7 => "FPWIN GR7",
        }
    }
}

/// The registers that one direction of a connection's fixed buffer carries.
#[derive(Clone, Copy, Debug)]
pub struct BufferUse {
    pub connection: u8,
    pub is_sent: bool,
    pub registers: AddressRange,
}

/// What a program is made from. The sheet has no errors, and its partners are addresses.
pub struct ProgramSetup<'a> {
    pub sheet: &'a Sheet,
    pub ring: &'a [Areas],
    pub buffers: &'a [BufferUse],
    /// The program must keep its own work out of these registers.
    pub reserved: &'a [AddressRange],
}

/// Contacts and the instructions that they drive. Each line is a mnemonic and its operands.
pub struct Rung {
    pub statement: Option<Msg>,
    pub condition: Vec<String>,
    pub actions: Vec<String>,
}

/// A ladder view shows only so many lines of one rung.
const MOST_ACTIONS: usize = 20;

impl Rung {
    /// Makes a rung from lines that are parted by semicolons.
    pub fn new(condition: &str, actions: &str) -> Self {
        let lines = |text: &str| text.split(';').map(|line| line.trim().to_owned()).collect();
        Self { statement: None, condition: lines(condition), actions: lines(actions) }
    }

    pub fn stating(self, statement: Msg) -> Self {
        Self { statement: Some(statement), ..self }
    }

    /// Gives the instructions. A long rung becomes several with the same condition, so an action
    /// that ends the condition must come last.
    pub fn lines(&self) -> impl Iterator<Item = &String> {
        self.actions.chunks(MOST_ACTIONS).flat_map(|actions| self.condition.iter().chain(actions))
    }
}

pub struct Program {
    /// This names the CPU as GX Works2 does.
    pub cpu: String,
    pub rungs: Vec<Rung>,
    /// These tell the user how to use it, and which devices it takes.
    pub notes: Vec<Msg>,
}
