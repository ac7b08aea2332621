//! One request at a time over TCP or UDP, such that a late reply is never taken for the next request's.

use std::time::{Duration, Instant};

use super::answer::{Answer, AnswerRow};
use crate::base::i18n::{Msg, Result};
use crate::base::text::hex_bytes;
use crate::net::Transport;
use crate::net::client::{Client, Route, Silence, Tap};

/// No protocol's reply comes near this.
const LONGEST_REPLY: usize = 64 * 1024;
/// More than this many stray datagrams before a request is a flood.
const STRAYS: usize = 64;

/// What the bytes that have come so far are.
pub enum ReplyMatch<T> {
    Whole(T),
    Partial,
    /// A reply that says it is for an earlier request.
    Late,
    /// Not a reply to this request.
    Foreign,
}

impl<T> ReplyMatch<T> {
    pub fn filter(self, fits: impl FnOnce(&T) -> bool) -> Self {
        match self {
            Self::Whole(reply) if !fits(&reply) => Self::Foreign,
            verdict => verdict,
        }
    }
}

pub enum ExchangeError {
    /// Nothing was sent.
    Unopened(Msg),
    Closed,
    Silent(Transport),
    Foreign(Vec<u8>),
}

pub struct Exchange {
    pub route: Route,
    pub tap: Option<Tap>,
    /// How long the last reply took. `None` if the last request had none.
    pub response: Option<Duration>,
    /// How often the connection has ended.
    pub breaks: u64,
    client: Option<Client>,
    /// A datagram may still be on its way that answers an earlier request.
    may_be_behind: bool,
    /// What was sent (`true`) and received, while someone wants it.
    transcript: Option<Vec<(bool, Vec<u8>)>>,
}

impl Exchange {
    pub fn new(route: Route) -> Self {
        Self { route, tap: None, response: None, breaks: 0, client: None, may_be_behind: false, transcript: None }
    }

    /// A connection on which nothing is waiting. A stream that has closed or spoken unasked is opened anew.
    fn quiet_client(&mut self) -> Result<&mut Client, ExchangeError> {
        let tries = if self.route.transport == Transport::Udp { STRAYS } else { 1 };
        let is_quiet =
            |client: &mut Client| (0..tries).any(|_| client.receive(Instant::now()) == Err(Silence::TimedOut));
        let had_one = self.client.is_some();
        let kept = self.client.take().and_then(|mut client| is_quiet(&mut client).then_some(client));
        self.breaks += u64::from(had_one && kept.is_none());
        let connect = || Client::connect(&self.route).map(|client| client.tapped(self.tap.clone()));
        Ok(self.client.insert(kept.map_or_else(connect, Ok).map_err(ExchangeError::Unopened)?))
    }

    pub fn open(&mut self) -> Result<()> {
        self.quiet_client()
            .map(drop)
            .map_err(|failure| if let ExchangeError::Unopened(cause) = failure { cause } else { msg!("request-unfit") })
    }

    /// Any other way, a reply that is late or comes twice cannot reach a later request.
    pub fn has_fixed_port(&self) -> bool {
        self.route.transport == Transport::Udp && self.route.local_port.is_some()
    }

    fn converse<T>(
        &mut self,
        request: &[u8],
        mut judge: impl FnMut(&[u8]) -> ReplyMatch<T>,
    ) -> Result<T, ExchangeError> {
        let (transport, timeout) = (self.route.transport, self.route.timeout);
        self.response = None;
        let client = self.quiet_client()?;
        let (deadline, mut bytes) = (Instant::now() + timeout, Vec::new());
        let failed = |silence: Silence| {
            if silence == Silence::Closed { ExchangeError::Closed } else { ExchangeError::Silent(transport) }
        };
        client.send(request).map_err(failed)?;
        while Instant::now() < deadline {
            bytes.extend(client.receive(deadline).map_err(failed)?);
            match judge(&bytes) {
                ReplyMatch::Whole(reply) => {
                    self.transcript
                        .iter_mut()
                        .for_each(|lines| lines.extend([(true, request.to_vec()), (false, bytes.clone())]));
                    self.response = Some(Instant::now() + timeout - deadline);
                    if transport == Transport::Udp && !self.has_fixed_port() {
                        self.client = None;
                    }
                    return Ok(reply);
                }
                ReplyMatch::Partial if transport == Transport::Tcp && bytes.len() < LONGEST_REPLY => {}
                ReplyMatch::Late if transport == Transport::Udp => bytes.clear(),
                _ => return Err(ExchangeError::Foreign(bytes)),
            }
        }
        Err(ExchangeError::Silent(transport))
    }

    /// Sends once. After a failure a stream is closed, so that what is late on it is never read.
    pub fn ask<T>(&mut self, request: &[u8], judge: impl FnMut(&[u8]) -> ReplyMatch<T>) -> Result<T, ExchangeError> {
        self.converse(request, judge).inspect_err(|failure| {
            self.give_up(matches!(failure, ExchangeError::Silent(_) | ExchangeError::Foreign(_)))
        })
    }

    /// For a request that has no reply.
    pub fn tell(&mut self, request: &[u8]) -> Result<(), ExchangeError> {
        self.transcript.iter_mut().for_each(|lines| lines.push((true, request.to_vec())));
        self.quiet_client()?.send(request).map_err(|_| ExchangeError::Closed)
    }

    fn give_up(&mut self, may_be_answered: bool) {
        self.may_be_behind |= may_be_answered && self.has_fixed_port();
        (self.client, self.response, self.breaks) = (None, None, self.breaks + 1);
    }

    /// For a reply that turns out, once its frames are joined, not to be the request's.
    pub fn disown(&mut self, reply: Vec<u8>) -> ExchangeError {
        self.give_up(true);
        ExchangeError::Foreign(reply)
    }

    /// If replies may be behind, sends `marker` and passes over everything up to its own reply.
    pub fn resynchronise(&mut self, marker: &[u8], is_its_reply: impl Fn(&[u8]) -> bool) -> Result<(), ExchangeError> {
        if self.may_be_behind {
            self.converse(marker, |bytes| if is_its_reply(bytes) { ReplyMatch::Whole(()) } else { ReplyMatch::Late })?;
            self.may_be_behind = false;
        }
        Ok(())
    }

    /// `hint` is the key of a text with the protocol's usual causes.
    pub fn explain(&self, failure: ExchangeError, changes: bool, hint: &'static str) -> Msg {
        let (place, was_sent) = (self.route.place(), !matches!(failure, ExchangeError::Unopened(_)));
        let cause = match failure {
            ExchangeError::Unopened(cause) => cause,
            ExchangeError::Closed => msg!("lan-closed", place = place),
            ExchangeError::Silent(_) => msg!("lan-silent", place = place),
            ExchangeError::Foreign(bytes) => {
                msg!("lan-foreign", place = place, bytes = hex_bytes(&bytes[..bytes.len().min(12)]))
            }
        };
        let cause = msg!("two-sentences", first = cause, second = msg!(hint));
        if changes && was_sent { msg!("write-uncertain", cause = cause) } else { cause }
    }

    pub fn begin_transcript(&mut self) {
        self.transcript = Some(Vec::new());
    }

    /// The frames since the transcript began, and then what was decoded from them.
    pub fn answer(&mut self, decoded: Result<Vec<AnswerRow>>, show: impl Fn(&[u8]) -> String) -> Result<Answer> {
        let row = |(is_sent, bytes): (bool, Vec<u8>)| {
            AnswerRow::new(t!(if is_sent { "console-sent" } else { "console-received" }), show(&bytes))
        };
        let frames = self.transcript.take().unwrap_or_default();
        let frames: Vec<AnswerRow> = frames.into_iter().map(row).collect();
        let with_frames = |problem: Msg| {
            frames.iter().fold(problem, |text, row| {
                msg!("two-sentences", first = text, second = format!("{}: {}", row.name, row.value))
            })
        };
        let decoded = decoded.map_err(with_frames)?;
        Ok(Answer { rows: [frames, decoded].concat(), ..Answer::done() })
    }
}
