//! An event in words.

use super::event::{Event, Foreign, LeftBecause, MessageError, What, status_text};
use super::view::RingView;
use crate::base::i18n::Msg;
use crate::base::text::millis;
use crate::flnet::wire::ack::status;
use crate::flnet::wire::{Malformed, Params};

impl Event {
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
                    words = words.phrase()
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
                words = words.phrase()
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
