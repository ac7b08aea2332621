//! What the observer reports, and how it is put into words.

use std::net::Ipv4Addr;

use crate::base::severity::Severity;
use crate::base::time::{Micros, Moment};
use crate::flnet::listening::Trouble;
use crate::flnet::wire::{Area, Malformed, Params, Span, UpperStatus, Version};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LeftBecause {
    /// It stopped sending altogether.
    Silent,
    /// It was alive, but did not finish its turn in time.
    Late,
    /// The others stopped passing it the token.
    Skipped,
    /// It was Cellnet's own maintenance node.
    Guest,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Foreign {
    OnOurPorts,
    OtherSubnet,
    Heavy,
}

/// How a node takes the messages that are sent to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MessageError {
    /// It answers with an error, and with this code if it gives one.
    Refused {
        code: Option<u16>,
    },
    NotSupported,
    /// Its ACK has this status.
    Rejected {
        status: u8,
    },
    /// The messages have to be sent again.
    Resent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum What {
    Joined,
    Left(LeftBecause),
    TokenReissued {
        by: u8,
        waited: Micros,
        began_turn: bool,
    },
    DoubleToken {
        other: u8,
    },
    DuplicateNumber {
        address: Ipv4Addr,
    },
    AreaOverlap {
        shared: Option<(u8, (Area, Span))>,
        withdrew: bool,
    },
    VersionMismatch {
        ring: Version,
    },
    StatusChanged {
        from: UpperStatus,
        to: UpperStatus,
    },
    RingStopped {
        holder: u8,
    },
    Foreign {
        kind: Foreign,
        source: Option<Ipv4Addr>,
    },
    Missing,
    Unexpected,
    SettingsDiffer {
        design: Params,
        wire: Params,
    },
    Slow {
        hold: Micros,
        watchdog: Micros,
    },
    /// The node had this status when it was first heard.
    StatusFound(UpperStatus),
    UpperLayerError,
    DataInvalid,
    DataStopped,
    MalformedFrames(Malformed),
    /// The node was not let in. It `is_deaf` if it calls for a new ring while one is turning.
    JoinFailed {
        is_deaf: bool,
    },
    AsksForTakenArea {
        other: u8,
        area: Area,
        words: Span,
    },
    MessageErrors {
        asker: u8,
        error: MessageError,
    },
    SwitchLoop {
        times: u32,
    },
    Listening(Trouble),
}

impl What {
    /// Tells whether it happened on the ring while it was heard, and so belongs in the list of
    /// events.
    pub(super) fn is_listed(&self) -> bool {
        !matches!(self, Self::StatusFound(_) | Self::Listening(_))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Event {
    pub time: Moment,
    /// This is the number of the packet that showed it.
    pub packet: u64,
    pub node: Option<u8>,
    pub what: What,
}

impl Event {
    /// Gives the name that is used in JSON.
    pub fn kind(&self) -> &'static str {
        match self.what {
            What::Joined => "node-joined",
            What::Left(_) => "node-left",
            What::TokenReissued { .. } => "token-reissued",
            What::DoubleToken { .. } => "double-token",
            What::DuplicateNumber { .. } => "duplicate-node",
            What::AreaOverlap { .. } | What::AsksForTakenArea { .. } => "area-overlap",
            What::VersionMismatch { .. } => "version-mismatch",
            What::StatusChanged { .. } | What::StatusFound(_) => "status-changed",
            What::RingStopped { .. } => "ring-stopped",
            What::Foreign { .. } => "foreign-traffic",
            What::Missing => "missing-node",
            What::Unexpected => "unexpected-node",
            What::SettingsDiffer { .. } => "settings-differ",
            What::Slow { .. } => "slow-node",
            What::UpperLayerError => "upper-layer-error",
            What::DataInvalid => "data-invalid",
            What::DataStopped => "data-stopped",
            What::MalformedFrames(_) => "malformed-frames",
            What::JoinFailed { .. } => "join-failed",
            What::MessageErrors { .. } => "message-errors",
            What::SwitchLoop { .. } => "duplicate-frames",
            What::Listening(trouble) => trouble.kind(),
        }
    }

    pub fn severity(&self) -> Severity {
        match self.what {
            What::Joined | What::Left(LeftBecause::Guest) => Severity::Note,
            What::StatusChanged { to, .. } | What::StatusFound(to) if to.alarm() => Severity::Error,
            What::StatusChanged { to, .. } if to.run() && !to.warning() => Severity::Note,
            What::Listening(trouble) if !trouble.leaves_doubt() => Severity::Note,
            What::Left(_)
            | What::UpperLayerError
            | What::DataInvalid
            | What::DataStopped
            | What::MalformedFrames(_)
            | What::JoinFailed { .. }
            | What::AsksForTakenArea { .. }
            | What::SwitchLoop { .. }
            | What::DuplicateNumber { .. }
            | What::AreaOverlap { .. }
            | What::VersionMismatch { .. }
            | What::RingStopped { .. }
            | What::Missing => Severity::Error,
            _ => Severity::Warning,
        }
    }

    /// Tells whether something went wrong on the ring or its wire, and not with the listening.
    pub fn is_fault(&self) -> bool {
        self.what.is_listed() && self.severity() != Severity::Note
    }

    /// Tells whether its group's count means anything to a reader. A lasting trouble is noted again
    /// and again.
    pub fn is_countable(&self) -> bool {
        use Trouble::*;
        !matches!(
            self.what,
            What::Listening(
                CoarseTimes
                    | TooCoarse
                    | Copies
                    | OddCopies { .. }
                    | UnheardNode { .. }
                    | UnheardData
            )
        )
    }
}

/// Gives a text such as `RUN` or `STOP + ALARM (123H)`.
pub fn status_text(status: UpperStatus) -> String {
    let words = [
        (status.run(), "status-run"),
        (!status.run(), "status-stop"),
        (status.warning(), "status-warning"),
        (status.alarm(), "status-alarm"),
    ];
    let text = words
        .iter()
        .filter(|(set, _)| *set)
        .map(|(_, key)| t!(key))
        .collect::<Vec<_>>()
        .join(" + ");
    match status.error_code() {
        0 => text,
        code => format!("{text} ({code:03X}H)"),
    }
}
