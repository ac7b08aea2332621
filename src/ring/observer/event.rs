//! What the observer reports, and how it is put into words.

use std::net::Ipv4Addr;

use super::RingView;
use crate::i18n::Msg;
use crate::ring::Micros;
use crate::text::millis;
use crate::wire::flnet::{Area, Params, Span, UpperStatus, Version};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
    Note,
}

impl Severity {
    /// For JSON.
    pub fn name(self) -> &'static str {
        ["error", "warning", "note"][self as usize]
    }

    pub fn label(self) -> Msg {
        msg!(["severity-error", "severity-warning", "severity-note"][self as usize])
    }
}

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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum What {
    Joined,
    Left(LeftBecause),
    TokenReissued { by: u8, waited: Micros, began_turn: bool },
    DoubleToken { other: u8 },
    DuplicateNumber { address: Ipv4Addr },
    AreaOverlap { shared: Option<(u8, (Area, Span))>, withdrew: bool },
    VersionMismatch { ring: Version },
    StatusChanged { from: UpperStatus, to: UpperStatus },
    RingStopped { holder: u8 },
    Foreign { kind: Foreign, source: Option<Ipv4Addr> },
    Missing,
    Unexpected,
    SettingsDiffer { design: Params, wire: Params },
    Slow { hold: Micros, watchdog: Micros },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Event {
    pub time: Micros,
    /// The number of the packet that showed it.
    pub packet: u64,
    pub node: Option<u8>,
    pub what: What,
}

impl Event {
    /// For JSON.
    pub fn kind(&self) -> &'static str {
        match self.what {
            What::Joined => "node-joined",
            What::Left(_) => "node-left",
            What::TokenReissued { .. } => "token-reissued",
            What::DoubleToken { .. } => "double-token",
            What::DuplicateNumber { .. } => "duplicate-node",
            What::AreaOverlap { .. } => "area-overlap",
            What::VersionMismatch { .. } => "version-mismatch",
            What::StatusChanged { .. } => "status-changed",
            What::RingStopped { .. } => "ring-stopped",
            What::Foreign { .. } => "foreign-traffic",
            What::Missing => "missing-node",
            What::Unexpected => "unexpected-node",
            What::SettingsDiffer { .. } => "settings-differ",
            What::Slow { .. } => "slow-node",
        }
    }

    pub fn severity(&self) -> Severity {
        match self.what {
            What::Joined | What::Left(LeftBecause::Guest) => Severity::Note,
            What::StatusChanged { to, .. } if to.alarm() => Severity::Error,
            What::StatusChanged { to, .. } if to.run() && !to.warning() => Severity::Note,
            What::Left(_)
            | What::DuplicateNumber { .. }
            | What::AreaOverlap { .. }
            | What::VersionMismatch { .. }
            | What::RingStopped { .. }
            | What::Missing => Severity::Error,
            _ => Severity::Warning,
        }
    }

    /// What happened. Its `cause` and `try` parts say why that usually is, and what to do.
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
                    ms = millis(waited)
                )
            }
            What::DoubleToken { other } => msg!("event-double-token", node = node, other = ring.label(other)),
            What::DuplicateNumber { address } => msg!("event-duplicate", node = node, address = address),
            What::AreaOverlap { shared: None, .. } => msg!("event-overlap-unknown", node = node),
            What::AreaOverlap { shared: Some((other, (area, words))), withdrew } => {
                let key = if withdrew { "event-overlap-withdrew" } else { "event-overlap-both" };
                msg!(key, node = node, other = ring.label(other), area = area.number(), words = words.to_string())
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
                    ["event-foreign-ports", "event-foreign-subnet", "event-foreign-heavy"][kind as usize],
                    source = source
                )
            }
            What::Missing => msg!("event-missing", node = node),
            What::Unexpected => msg!("event-unexpected", node = node),
            What::SettingsDiffer { design, wire } => {
                msg!("event-differs", node = node, what = differences(&design, &wire))
            }
            What::Slow { hold, watchdog } => {
                msg!("event-slow", node = node, ms = millis(hold), watchdog = watchdog / 1000)
            }
        }
    }
}

/// `RUN`, or `STOP + ALARM (123H)`.
pub fn status_text(status: UpperStatus) -> String {
    let words = [
        (status.run(), "status-run"),
        (!status.run(), "status-stop"),
        (status.warning(), "status-warning"),
        (status.alarm(), "status-alarm"),
    ];
    let text = words.iter().filter(|(set, _)| *set).map(|(_, key)| t!(key)).collect::<Vec<_>>().join(" + ");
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
    let pairs = described(design).into_iter().zip(described(wire)).filter(|(design, wire)| design != wire);
    pairs.map(|((key, design), (_, wire))| t!(key, design = design, wire = wire)).collect::<Vec<_>>().join("; ")
}

/// Events of one kind on one node.
#[derive(Clone, Copy, Debug)]
pub struct Group {
    pub first: Event,
    pub latest: Event,
    pub count: u64,
}

impl Group {
    pub fn holds(&self, event: &Event) -> bool {
        self.first.node == event.node && std::mem::discriminant(&self.first.what) == std::mem::discriminant(&event.what)
    }
}
