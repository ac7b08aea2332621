//! Brings requests and replies back in step after a reply has stayed away.

use super::{Exchange, ExchangeError, ReplyMatch};
use crate::protocol::marker::{Marker, MarkerKind, MarkerReply};

/// No marker's reply is longer than this.
const LONGEST_MARKER: usize = 1024;

impl Exchange {
    /// If replies may be behind, sends a marker and passes over everything up to its own reply.
    /// `make_marker` is given the kind, and a number that counts up.
    ///
    /// A device that refuses both kinds is in step once a whole time-out has passed with nothing
    /// after each refusal.
    pub async fn resynchronise(
        &mut self,
        mut make_marker: impl FnMut(MarkerKind, u16) -> Marker,
    ) -> Result<(), ExchangeError> {
        self.settle().await;
        for _ in 0..2 {
            if !self.line.may_be_behind {
                break;
            }
            let kind = self.line.marker_kind;
            let marker = make_marker(kind, self.line.next_number());
            let outcome = self.send_marker(marker).await;
            match outcome {
                Ok(MarkerReply::Answered) => self.note_in_step(),
                Err(ExchangeError::Unopened(_)) => {}
                _ => self.line.marker_kind = kind.other(),
            }
            outcome.map_err(|error| self.give_up(error))?;
        }
        self.note_in_step();
        Ok(())
    }

    async fn send_marker(&mut self, marker: Marker) -> Result<MarkerReply, ExchangeError> {
        let may_follow_others = self.is_stream() && !marker.must_come_alone;
        let unfinished = if self.is_stream() { ReplyMatch::Partial } else { ReplyMatch::Late };
        loop {
            let client = self.take_quiet_client().await.map_err(ExchangeError::Unopened)?;
            let (is_repeatable, mut latest) = (self.is_reused_stream(), None);
            let judge = |bytes: &[u8]| {
                // On a stream, the marker's reply follows the late ones, or what is left of them.
                let mut starts = if may_follow_others {
                    bytes.len().saturating_sub(LONGEST_MARKER)..bytes.len()
                } else {
                    0..1
                };
                let found = starts.find_map(|start| {
                    Some(((marker.judge)(&bytes[start..])?, bytes.len() - start))
                });
                latest = Some(found.ok_or_else(|| bytes.to_vec()));
                match found {
                    Some((MarkerReply::Answered, length)) => ReplyMatch::Whole(length),
                    _ => unfinished,
                }
            };
            match (self.converse(client, &marker.request, judge).await, latest) {
                (Ok(length), _) => {
                    self.line.copies.keep_last(length);
                    return Ok(MarkerReply::Answered);
                }
                // A device that closes after each reply has nothing more to send either.
                (
                    Err(ExchangeError::TimedOut | ExchangeError::Closed),
                    Some(Ok((MarkerReply::Refused, _))),
                ) => return Ok(MarkerReply::Refused),
                (Err(ExchangeError::Closed), None) if is_repeatable => self.note_break(),
                (Err(ExchangeError::TimedOut), Some(Err(bytes))) => {
                    return Err(ExchangeError::Foreign(bytes));
                }
                (Err(error), _) => return Err(error),
            }
        }
    }

    /// Notes that no reply to an earlier request is left.
    pub fn note_in_step(&mut self) {
        self.line.may_be_behind = false;
    }

    /// Tells whether replies to earlier requests may still come.
    pub fn may_be_behind(&self) -> bool {
        self.line.may_be_behind
    }
}
