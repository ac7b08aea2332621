//! Requests and their responses, on top of a guest node's messages. A request is handed to the link
//! once, never twice.

use std::collections::VecDeque;

use super::node::{MessageEvent, Node};
use super::wire::EVERYONE;
use super::wire::message::{Message, Service, result};
use crate::base::time::{MILLISECOND, Micros, Moment, SECOND};

/// A call waits this long for its response, as a QJ71FL71 does.
pub const RESPONSE_WAIT: Micros = 10 * SECOND;
/// A transparent message needs no response, so it waits only this and a few rounds for one.
const TRANSPARENT_WAIT: Micros = 300 * MILLISECOND;
const UNASKED_KEPT: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unanswered {
    /// Our node is not in the ring, or left it during the call.
    NotJoined,
    Absent,
    /// The request was not delivered. If every send was refused, this holds the last ACK's status.
    Undelivered(Option<u8>),
    Silent,
}

/// How a call ended. It is `Ok(None)` where no response is due.
pub type Outcome = Result<Option<Message>, Unanswered>;

struct Call<T> {
    ticket: T,
    to: u8,
    request: Message,
    /// The deadline is set once the request has been handed to the link.
    deadline: Option<Moment>,
    delivered: bool,
    outcome: Option<Outcome>,
}

/// The open calls of a guest node. The caller starts a call with `place` and keeps calling
/// `advance`, which gives each call's outcome exactly once. `T` is whatever the caller wants back
/// with each outcome.
pub struct Calls<T> {
    open: Vec<Call<T>>,
    /// These are the latest transparent messages that answered nothing, with their senders.
    pub unasked: VecDeque<(u8, Message)>,
}

impl<T> Default for Calls<T> {
    fn default() -> Self {
        Self { open: Vec::new(), unasked: VecDeque::new() }
    }
}

impl<T> Calls<T> {
    pub fn place(&mut self, to: u8, request: Message, ticket: T) {
        self.open.push(Call {
            ticket,
            to,
            request,
            deadline: None,
            delivered: false,
            outcome: None,
        });
    }

    /// Moves the calls on, and gives those that have ended.
    pub fn advance(&mut self, now: Moment, guest: Option<&mut Node>) -> Vec<(T, Outcome)> {
        if let Some(node) = guest {
            while let Some(event) = node.poll_message_event() {
                self.take(now, node, event);
            }
            if node.is_in_ring() {
                self.start_and_expire(now, node);
                let ended = self.open.extract_if(.., |call| call.outcome.is_some());
                return ended.filter_map(|call| Some((call.ticket, call.outcome?))).collect();
            }
        }
        self.open
            .drain(..)
            .map(|call| (call.ticket, call.outcome.unwrap_or(Err(Unanswered::NotJoined))))
            .collect()
    }

    fn start_and_expire(&mut self, now: Moment, node: &mut Node) {
        // A response does not say which request it is for, so each node has one open at a time.
        let mut busy = [false; 256];
        for call in self.open.iter_mut().filter(|call| call.outcome.is_none()) {
            if std::mem::replace(&mut busy[usize::from(call.to)], true) {
                continue;
            }
            match call.deadline {
                _ if call.to != EVERYONE && !node.members().contains(call.to) => {
                    call.outcome = Some(Err(if call.deadline.is_some() {
                        Unanswered::Silent
                    } else {
                        Unanswered::Absent
                    }));
                }
                None => {
                    node.post(call.to, call.request.clone());
                    call.deadline = Some(now + RESPONSE_WAIT);
                }
                Some(deadline) if now < deadline => {}
                Some(_) if call.delivered && is_transparent(&call.request) => {
                    call.outcome = Some(Ok(None));
                }
                Some(_) => call.outcome = Some(Err(Unanswered::Silent)),
            }
            if call.outcome.is_some() {
                node.withdraw(call.to, call.request.tcd);
            }
        }
    }

    fn on_its_way(&mut self, to: u8, is_it: impl Fn(&Message) -> bool) -> Option<&mut Call<T>> {
        self.open.iter_mut().find(|call| {
            call.to == to
                && call.deadline.is_some()
                && call.outcome.is_none()
                && is_it(&call.request)
        })
    }

    fn take(&mut self, now: Moment, node: &mut Node, event: MessageEvent) {
        match event {
            MessageEvent::Delivered { to, tcd } => {
                let Some(call) = self.on_its_way(to, |request| request.tcd == tcd) else { return };
                call.delivered = true;
                if to == EVERYONE {
                    call.outcome = Some(Ok(None));
                } else if is_transparent(&call.request) {
                    let round = Micros::from(node.parameters().cycles.now) * MILLISECOND;
                    call.deadline = Some(now + TRANSPARENT_WAIT + 3 * round);
                }
            }
            MessageEvent::Undelivered { to, tcd, status } => {
                if let Some(call) = self.on_its_way(to, |request| request.tcd == tcd) {
                    call.outcome = Some(Err(Unanswered::Undelivered(status)));
                }
            }
            MessageEvent::Received { from, broadcast, message } => {
                if let Some(call) =
                    self.on_its_way(from, |request| !broadcast && message.answers(request))
                {
                    call.outcome = Some(Ok(Some(message)));
                } else if is_transparent(&message) {
                    self.unasked.truncate(UNASKED_KEPT - 1);
                    self.unasked.push_front((from, message));
                } else if message.is_request() {
                    let data = message
                        .service()
                        .and_then(|service| node.serve(now, service, &message.data));
                    let result =
                        if data.is_some() { result::NORMAL } else { result::NOT_SUPPORTED };
                    if !broadcast {
                        node.post(from, message.response(result, data.unwrap_or_default()));
                    }
                }
            }
        }
    }
}

fn is_transparent(message: &Message) -> bool {
    message.service() == Some(Service::Transparent)
}
