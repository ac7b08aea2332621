//! What the observer reports, and how it is put into words.

use std::net::Ipv4Addr;

use super::RingView;
use crate::base::i18n::Msg;
use crate::base::severity::Severity;
use crate::base::text::millis;
use crate::base::time::{Micros, Moment};
use crate::flnet::listening::Trouble;
use crate::flnet::wire::ack::status;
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

    /// Says what happened. The message's `cause` and `try` parts say why that usually happens, and
    /// what to do.
    pub fn message(&self, ring: &RingView) -> Msg {
        let node = ring.label(self.node.unwrap_or(0));
        match self.what {
            What::Joined => msg!("event-joined", node = node),
            What::Left(LeftBecause::Silent) => msg!("event-left-silent", node = node),
            What::Left(LeftBecause::Late) => msg!("event-left-late", node = node),
            What::Left(LeftBecause::Skipped) => msg!("event-left-skipped", node = node),
            What::Left(LeftBecause::Guest) => msg!("event-left-guest", node = node),
            What::TokenReissued { by, waited, began_turn } => {
                msg!(
                    if began_turn { "event-overran" } else { "event-reissued" },
                    node = node,
                    by = ring.label(by),
                    ms = ring.time_text(waited)
                )
            }
            What::DoubleToken { other } => {
                msg!("event-double-token", node = node, other = ring.label(other))
            }
            What::DuplicateNumber { address } => {
                msg!("event-duplicate", node = node, address = address)
            }
            What::AreaOverlap { shared: None, .. } => msg!("event-overlap-unknown", node = node),
            What::AreaOverlap { shared: Some((other, (area, words))), withdrew } => {
                let key = if withdrew { "event-overlap-withdrew" } else { "event-overlap-both" };
                msg!(
                    key,
                    node = node,
                    other = ring.label(other),
                    area = area.number(),
                    words = words.to_string()
                )
            }
            What::VersionMismatch { ring } => {
                msg!("event-version", node = node, own = ring.other() as u8, ring = ring as u8)
            }
            What::StatusChanged { from, to } => {
                let key = match (to.alarm(), to.warning(), to.run()) {
                    (true, ..) => "event-status-alarm",
                    (_, _, false) => "event-status-stop",
                    (_, true, _) => "event-status-warning",
                    _ => "event-status-run",
                };
                msg!(key, node = node, from = status_text(from), to = status_text(to))
            }
            What::RingStopped { holder } => msg!("event-stopped", holder = ring.label(holder)),
            What::Foreign { kind, source } => {
                let source = source.map_or_else(|| t!("unknown"), |address| address.to_string());
                msg!(
                    match kind {
                        Foreign::OnOurPorts => "event-foreign-ports",
                        Foreign::OtherSubnet => "event-foreign-subnet",
                        Foreign::Heavy => "event-foreign-heavy",
                    },
                    source = source
                )
            }
            What::Missing => msg!("event-missing", node = node),
            What::Unexpected => msg!("event-unexpected", node = node),
            What::SettingsDiffer { design, wire } => {
                msg!("event-differs", node = node, what = differences(&design, &wire))
            }
            What::Slow { hold, watchdog } => {
                let is_usually_quick = self
                    .node
                    .and_then(|number| ring.node(number))
                    .is_some_and(|node| node.hold.usual * 2 < hold);
                let key = match (hold >= watchdog, is_usually_quick) {
                    (true, _) => "event-past-watchdog",
                    (_, true) => "event-slow-at-times",
                    _ => "event-slow",
                };
                msg!(key, node = node, ms = ring.time_text(hold), watchdog = watchdog / 1000)
            }
            What::StatusFound(status) => {
                let key = if status.run() || status.alarm() {
                    "event-found-error"
                } else {
                    "event-found-stop"
                };
                msg!(key, node = node, status = status_text(status))
            }
            What::UpperLayerError => msg!("event-upper-layer", node = node),
            What::DataInvalid => msg!("event-data-invalid", node = node),
            What::DataStopped => msg!("event-data-stopped", node = node),
            What::MalformedFrames(Malformed::Area) => msg!("event-malformed-area", node = node),
            What::MalformedFrames(_) => msg!("event-malformed", node = node),
            What::JoinFailed { is_deaf: true } => msg!("event-deaf", node = node),
            What::JoinFailed { is_deaf: false } => msg!("event-join-failed", node = node),
            What::AsksForTakenArea { other, area, words } => msg!(
                "event-asks-for-taken-area",
                node = node,
                other = ring.label(other),
                area = area.number(),
                words = words.to_string()
            ),
            What::MessageErrors { asker, error } => error.message(node, ring.label(asker)),
            What::SwitchLoop { times } => msg!("event-loop", times = times),
            What::Listening(trouble) => trouble.message(),
        }
    }
}

impl MessageError {
    fn message(self, node: Msg, asker: Msg) -> Msg {
        let (key, code) = match self {
            Self::Refused { code: Some(code) } => {
                ("event-messages-refused-with", format!("{code:04X}H"))
            }
            Self::Refused { code: None } => ("event-messages-refused", String::new()),
            Self::NotSupported => ("event-messages-unsupported", String::new()),
            Self::Rejected { status: status::BUFFER_FULL } => {
                ("event-messages-full", String::new())
            }
            Self::Rejected { status } => ("event-messages-rejected", status.to_string()),
            Self::Resent => ("event-messages-resent", String::new()),
        };
        msg!(key, node = node, asker = asker, code = code)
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

fn differences(design: &Params, wire: &Params) -> String {
    let described = |params: &Params| {
        [
            ("differs-area-1", params.areas[0].to_string()),
            ("differs-area-2", params.areas[1].to_string()),
            ("differs-watchdog", params.watchdog_ms.to_string()),
            ("differs-interval", millis(params.interval_micros())),
        ]
    };
    let pairs =
        described(design).into_iter().zip(described(wire)).filter(|(design, wire)| design != wire);
    pairs
        .map(|((key, design), (_, wire))| t!(key, design = design, wire = wire))
        .collect::<Vec<_>>()
        .join("; ")
}
