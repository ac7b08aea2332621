//! A maintenance node: it copies what it cannot be sure of from the ring, and leaves at the first
//! sign of harm.

use super::{Barred, Config, Node, Pace, Phase};
use crate::base::time::{MILLISECOND, Moment};
use crate::flnet::NodeSet;
use crate::flnet::wire::{Header, Identity, Name, Params, Version};

/// The ring waits this long, three times, when the node leaves. A PC cannot promise a turn in much
/// less.
const WATCHDOG_MS: u8 = 30;

#[derive(Default)]
pub(super) struct Guest {
    /// This is the ring's own MODE.
    pub mode: u16,
    /// This tells whether a token with data has shown the ring's version beyond doubt.
    sure_of_version: bool,
    /// This node was last given the token, at this time.
    pub holder: Option<(u8, Moment)>,
    /// These nodes lost tokens before we were in the ring.
    already_losing: NodeSet,
}

pub fn guest_identity() -> Identity {
    let name = Name::from_bytes(b"Cellnet");
    Identity { name, vendor: name, model: name }
}

impl Node {
    /// Starts a maintenance node. It has no areas, never calls for a ring, and never tries a second
    /// time.
    pub fn visit(number: u8, now: Moment, seed: u32) -> Self {
        let config = Config {
            number,
            identity: guest_identity(),
            version: Version::V2,
            params: Params { watchdog_ms: WATCHDOG_MS, ..Params::default() },
            pace: Pace::default(),
        };
        Self { guest: Some(Guest::default()), ..Self::start(config, now, seed) }
    }

    /// Takes MODE and the token's style from a frame, until we have asked to join.
    pub(super) fn copy_ring(&mut self, header: &Header, version: Version) {
        let has_asked =
            self.is_in_ring() || matches!(self.phase, Phase::Requested | Phase::Forming { .. });
        let Some(guest) = self.guest.as_mut().filter(|_| !has_asked) else { return };
        let has_data = header.params.words() > 0;
        if has_data || !guest.sure_of_version {
            (guest.mode, guest.sure_of_version, self.config.version) =
                (header.mode, has_data, version);
        }
        // Its longest turn has three frames, each after the ring's interval.
        let longest_turn_ms = (3 * header.params.interval_micros()).div_ceil(MILLISECOND) as u8;
        self.config.params.watchdog_ms =
            self.config.params.watchdog_ms.max(WATCHDOG_MS + longest_turn_ms);
        self.members.set_own(self.config.params);
    }

    /// Leaves if this token shows that one was lost which was not being lost before we came.
    pub(super) fn watch_for_loss(&mut self, now: Moment, token: &Header) {
        let (own, in_ring) = (self.config.number, self.is_in_ring());
        let Some(guest) = &mut self.guest else { return };
        let Some((holder, since)) = guest.holder.replace((token.destination, now)) else { return };
        let watchdog = self
            .members
            .announced(holder)
            .map_or(self.config.params, |node| node.params)
            .watchdog_micros();
        // A frame that only this PC missed costs no watchdog time. Our own tokens do not come back
        // here, so a long wait after our turn means that the next node did not take ours.
        if token.source == holder || now.since(since) < watchdog * 9 / 10 {
            return;
        }
        let suspect = self.suspect(holder);
        match &mut self.guest {
            Some(guest) if !in_ring => guest.already_losing.set(holder, holder != own),
            Some(guest) if !guest.already_losing.contains(suspect) => {
                self.bar(Barred::TokensLost(suspect));
            }
            _ => {}
        }
    }

    /// Tells who lost a token that was last heard going to `holder`.
    pub(super) fn suspect(&self, holder: u8) -> u8 {
        if holder == self.config.number { self.members.successor() } else { holder }
    }
}
