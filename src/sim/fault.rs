//! What can be made to go wrong with a simulated device.

use crate::base::i18n::Msg;
use crate::base::time::{MILLISECOND, Micros};

/// A device with its cable out has done most of its listening by the time it is plugged in.
pub(super) const ALREADY_LISTENED: Micros = 2700 * MILLISECOND;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    PowerOff,
    Slow,
    LostFrames,
    /// This fault happens once, and clears itself.
    SecondToken,
    DuplicateNumber,
    Overlap,
    WrongVersion,
    Stop,
    Warning,
    Alarm,
    PlcHung,
    DataInvalid,
    DataStops,
    Malformed,
    NeverLetIn,
    Deaf,
    TwinAtPowerOn,
    SlowSometimes,
    PastWatchdog,
    RefusesMessages,
    IgnoresMessages,
    SwitchLoop,
}

impl Fault {
    pub const ALL: [Self; 22] = [
        Self::PowerOff,
        Self::Slow,
        Self::SlowSometimes,
        Self::PastWatchdog,
        Self::LostFrames,
        Self::SecondToken,
        Self::SwitchLoop,
        Self::DuplicateNumber,
        Self::TwinAtPowerOn,
        Self::Overlap,
        Self::WrongVersion,
        Self::NeverLetIn,
        Self::Deaf,
        Self::Stop,
        Self::Warning,
        Self::Alarm,
        Self::PlcHung,
        Self::DataInvalid,
        Self::DataStops,
        Self::Malformed,
        Self::RefusesMessages,
        Self::IgnoresMessages,
    ];

    /// Gives the fault's name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::PowerOff => "power",
            Self::Slow => "slow",
            Self::SlowSometimes => "sometimes-slow",
            Self::PastWatchdog => "overrun",
            Self::LostFrames => "loss",
            Self::SecondToken => "token",
            Self::SwitchLoop => "loop",
            Self::DuplicateNumber => "duplicate",
            Self::TwinAtPowerOn => "twin",
            Self::Overlap => "overlap",
            Self::WrongVersion => "version",
            Self::NeverLetIn => "shut-out",
            Self::Deaf => "deaf",
            Self::Stop => "stop",
            Self::Warning => "warning",
            Self::Alarm => "alarm",
            Self::PlcHung => "hang",
            Self::DataInvalid => "invalid",
            Self::DataStops => "no-data",
            Self::Malformed => "malformed",
            Self::RefusesMessages => "refuse",
            Self::IgnoresMessages => "resend",
        }
    }

    /// Gives the fault's label, which has a `help` part.
    pub fn label(self) -> Msg {
        msg!(match self {
            Self::PowerOff => "fault-power",
            Self::Slow => "fault-slow",
            Self::SlowSometimes => "fault-sometimes-slow",
            Self::PastWatchdog => "fault-overrun",
            Self::LostFrames => "fault-loss",
            Self::SecondToken => "fault-token",
            Self::SwitchLoop => "fault-loop",
            Self::DuplicateNumber => "fault-duplicate",
            Self::TwinAtPowerOn => "fault-twin",
            Self::Overlap => "fault-overlap",
            Self::WrongVersion => "fault-version",
            Self::NeverLetIn => "fault-shut-out",
            Self::Deaf => "fault-deaf",
            Self::Stop => "fault-stop",
            Self::Warning => "fault-warning",
            Self::Alarm => "fault-alarm",
            Self::PlcHung => "fault-hang",
            Self::DataInvalid => "fault-invalid",
            Self::DataStops => "fault-no-data",
            Self::Malformed => "fault-malformed",
            Self::RefusesMessages => "fault-refuse",
            Self::IgnoresMessages => "fault-resend",
        })
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Faults(u32);

impl Faults {
    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn has(self, fault: Fault) -> bool {
        self.0 >> fault as u32 & 1 == 1
    }

    pub fn iter(self) -> impl Iterator<Item = Fault> {
        Fault::ALL.into_iter().filter(move |&fault| self.has(fault))
    }

    pub fn set(&mut self, fault: Fault, active: bool) {
        self.0 = self.0 & !(1 << fault as u32) | u32::from(active) << fault as u32;
    }
}
