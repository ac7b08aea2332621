//! Messages that are refused or have to be sent again. A plain socket hears only their ACKs; a
//! mirror port hears all.

use std::collections::BTreeMap;

use super::{Episode, MessageError, Observer, What};
use crate::base::time::{Micros, Moment, SECOND};
use crate::flnet::listening::{Arrival, Condition, Trouble};
use crate::flnet::wire::EVERYONE;
use crate::flnet::wire::ack::{self, status};
use crate::flnet::wire::message::{Message, Service, response_code, result};
use crate::flnet::wire::parameters::Parameters;

/// One refusal is an answer like any other. This many, each within a minute of the last, are a
/// fault.
const ERRORS: u8 = 3;
const MEMORY: Micros = 60 * SECOND;

#[derive(Default)]
struct Errors {
    count: u8,
    latest: Moment,
    episode: Episode,
}

#[derive(Default)]
pub struct State {
    /// This holds the sequence version, sequence number and code of each message that has not been
    /// taken yet, by sender and destination.
    open: BTreeMap<(u8, u8), (u32, u32, u16)>,
    /// The errors are kept by the node that the messages were for.
    errors: BTreeMap<u8, Errors>,
}

impl Observer {
    pub(super) fn handle_message(&mut self, arrival: &Arrival) {
        self.view.messages += 1;
        let (header, message) = (&arrival.header, Message::of(&arrival.frame()));
        let (from, to) = (header.source, header.destination);
        if arrival.condition != Condition::Sound || to == EVERYONE {
            return;
        }
        let stamp = (header.sequence_version, header.sequence, header.tcd);
        if !message.is_request() {
            self.messages.open.remove(&(to, from));
        }
        // Some nodes may not count their messages, so only a number other than 0 shows a repeat.
        if self.messages.open.insert((from, to), stamp) == Some(stamp) && header.sequence != 0 {
            // In a burst, a late copy does not look late.
            if self.hears_late_copies() || (self.passage.blur > 0 && self.listening.hears_copies())
            {
                return self.note_trouble(Trouble::OddCopies { times: 2 });
            }
            return self.note_message_error(to, from, MessageError::Resent);
        }
        match header.result {
            result::ERROR => self.note_message_error(
                from,
                to,
                MessageError::Refused { code: message.error_code() },
            ),
            result::NOT_SUPPORTED => self.note_message_error(from, to, MessageError::NotSupported),
            _ if header.tcd == response_code(Service::ReadParameters as u16) => {
                if let Some((node, answer)) =
                    self.view.heard_mut(from).zip(Parameters::parse(&message.data))
                {
                    node.identity = Some(answer.identity);
                }
            }
            _ => {}
        }
    }

    /// The block's layout is unconfirmed, so an entry counts only if all of it makes sense.
    pub(super) fn handle_acks(&mut self, from: u8, block: &[u8]) {
        let members = self.view.members;
        for ack in ack::parse(block)
            .filter(|ack| ack::is_block_length(block.len()) && members.contains(ack.sender))
        {
            match ack.status {
                status::DELIVERED => _ = self.messages.open.remove(&(ack.sender, from)),
                status::BUFFER_FULL
                | status::NOT_INITIALISED
                | status::SEQUENCE_VERSION
                | status::FORMAT => {
                    self.note_message_error(
                        from,
                        ack.sender,
                        MessageError::Rejected { status: ack.status },
                    );
                }
                _ => {}
            }
        }
    }

    fn note_message_error(&mut self, node: u8, asker: u8, error: MessageError) {
        // A maintenance tool asks for what may not be there, and may leave before it has
        // acknowledged.
        if self.view.is_tool(asker) || self.view.is_tool(node) {
            return;
        }
        let (now, errors) = (self.view.now, self.messages.errors.entry(node).or_default());
        errors.count =
            if now.since(errors.latest) < MEMORY { errors.count.saturating_add(1) } else { 1 };
        errors.latest = now;
        if errors.count >= ERRORS {
            let begins = errors.episode.begins(now);
            self.record_lasting(
                self.event(Some(node), What::MessageErrors { asker, error }),
                begins,
            );
        }
    }
}
