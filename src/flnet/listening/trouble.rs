//! What can be wrong with the listening. None of it is a node's fault.

use crate::base::i18n::Msg;
use crate::base::text::duration;
use crate::base::time::Micros;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trouble {
    /// Single frames did not reach this PC.
    LostFrames,
    /// The system says that it threw frames away.
    Dropped,
    /// Nothing was heard for this long, while the ring went on.
    Gap {
        length: Micros,
    },
    /// Either nothing was heard for this long or the ring paused. The evidence does not tell which.
    GapOrPause {
        length: Micros,
    },
    /// The ring paused, and the evidence does not tell where or is too little to name a node.
    HiddenPause {
        length: Micros,
    },
    /// A token came out of turn while frames were being lost, repeated or stamped late.
    StrayToken,
    /// The token passes through a node of which nothing is heard.
    UnheardNode {
        number: u8,
    },
    /// Tokens come, but no data does.
    UnheardData,
    /// This PC was held up for this long, and then read what had come.
    Stall {
        length: Micros,
    },
    /// Frames get their times in bursts.
    CoarseTimes,
    /// Frames get their times in bursts, and the times are too coarse to rule out a slow node.
    TooCoarse,
    NoTimes,
    ClockSetBack {
        by: Micros,
    },
    ClockSetForward {
        by: Micros,
    },
    OutOfOrder,
    /// Frames come twice in quick succession, as from a mirror port.
    Copies,
    /// Frames come late, many times, or more often than at first.
    OddCopies {
        times: u32,
    },
    /// Another adapter heard the same ring.
    SecondAdapter,
}

impl Trouble {
    /// Gives the name that is used in JSON.
    pub fn kind(self) -> &'static str {
        match self {
            Self::LostFrames
            | Self::Dropped
            | Self::Gap { .. }
            | Self::GapOrPause { .. }
            | Self::HiddenPause { .. }
            | Self::StrayToken
            | Self::UnheardNode { .. }
            | Self::UnheardData
            | Self::Stall { .. } => "listening-gap",
            Self::CoarseTimes | Self::TooCoarse | Self::NoTimes => "approximate-times",
            Self::ClockSetBack { .. } | Self::ClockSetForward { .. } => "clock-step",
            Self::OutOfOrder => "out-of-order",
            Self::Copies | Self::OddCopies { .. } | Self::SecondAdapter => "duplicate-frames",
        }
    }

    /// Tells whether a fault could lie behind it unseen, so that the ring cannot be called healthy.
    pub fn leaves_doubt(self) -> bool {
        !matches!(
            self,
            Self::LostFrames
                | Self::Stall { .. }
                | Self::CoarseTimes
                | Self::ClockSetBack { .. }
                | Self::OutOfOrder
                | Self::Copies
                | Self::SecondAdapter
        )
    }

    /// Describes the trouble. The message's `cause` and `try` parts say why that usually happens,
    /// and what would settle it.
    pub fn message(self) -> Msg {
        match self {
            Self::LostFrames => msg!("listening-lost"),
            Self::Dropped => msg!("listening-dropped"),
            Self::Gap { length } => msg!("listening-gap", time = duration(length)),
            Self::GapOrPause { length } => msg!("listening-gap-or-pause", time = duration(length)),
            Self::HiddenPause { length } => msg!("listening-hidden-pause", time = duration(length)),
            Self::StrayToken => msg!("listening-stray-token"),
            Self::UnheardNode { number } => msg!("listening-unheard-node", number = number),
            Self::UnheardData => msg!("listening-unheard-data"),
            Self::Stall { length } => msg!("listening-stall", time = duration(length)),
            Self::CoarseTimes => msg!("listening-coarse"),
            Self::TooCoarse => msg!("listening-too-coarse"),
            Self::NoTimes => msg!("listening-no-times"),
            Self::ClockSetBack { by } => msg!("listening-clock-back", time = duration(by)),
            Self::ClockSetForward { by } => msg!("listening-clock-forward", time = duration(by)),
            Self::OutOfOrder => msg!("listening-out-of-order"),
            Self::Copies => msg!("listening-copies"),
            Self::OddCopies { times } => msg!("listening-odd-copies", times = times),
            Self::SecondAdapter => msg!("listening-second-adapter"),
        }
    }
}
