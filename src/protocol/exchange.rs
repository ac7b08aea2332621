//! One request at a time over TCP or UDP, such that a late reply is never taken for the next
//! request's.

use std::time::Duration;

use tokio::time::{Instant, sleep_until, timeout_at};

use super::answer::{Answer, AnswerRow};
use super::error::{RequestError, RequestResult};
use super::write_lock::WriteLock;
use crate::base::i18n::Msg;
use crate::base::text::hex_bytes;
use crate::net::Transport;
use crate::net::client::{Client, Closed, Route, Tap};

/// No protocol's reply comes near this many bytes.
const LONGEST_REPLY: usize = 64 * 1024;
/// More than this many stray datagrams before a request is a flood.
const STRAYS: usize = 64;
/// No marker's reply is longer than this.
const LONGEST_MARKER: usize = 1024;

/// What the bytes that have come so far are.
pub enum ReplyMatch<T> {
    Whole(T),
    Partial,
    /// The reply says that it is for an earlier request.
    Late,
    /// This is not a reply to the request.
    Foreign,
}

impl<T> ReplyMatch<T> {
    pub fn filter(self, fits: impl FnOnce(&T) -> bool) -> Self {
        match self {
            Self::Whole(reply) if !fits(&reply) => Self::Foreign,
            other => other,
        }
    }
}

/// What a frame is to a marker, which is a read whose reply looks like no other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MarkerReply {
    Answered,
    /// This refusal may be the marker's, or an earlier request's.
    Refused,
}

/// A failure as the connection saw it, before the protocol has added its advice.
pub enum ExchangeError {
    Locked(RequestError),
    Unopened(Msg),
    Closed,
    TimedOut,
    Foreign(Vec<u8>),
}

/// What a command does to the device.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Intent {
    Read,
    Change,
}

impl Intent {
    pub fn of(only_reads: bool) -> Self {
        if only_reads { Self::Read } else { Self::Change }
    }
}

/// A frame that the user is to see.
enum Transferred {
    Sent(Vec<u8>),
    Received(Vec<u8>),
}

/// The connection of one client. Each command starts with [`Self::begin`], and may then take
/// several frames.
///
/// It connects when it is needed, and checks the write lock before each frame of a change. It never
/// sends a change again. A failure closes the connection and counts as a break for the lock. A new
/// connection proves nothing, as a serial converter passes a late reply to whoever is connected.
pub struct Exchange {
    pub route: Route,
    pub tap: Option<Tap>,
    /// This is how long the last reply took. It is `None` if the last request had none.
    pub response: Option<Duration>,
    lock: WriteLock,
    client: Option<Client>,
    intent: Intent,
    /// This tells whether a frame of the present command has gone out.
    has_sent: bool,
    /// A reply to an earlier request may still be on its way.
    may_be_behind: bool,
    /// The device may be sent nothing before this time.
    quiet_until: Instant,
    /// The present connection has carried a reply.
    is_reused: bool,
    transcript: Option<Vec<Transferred>>,
}

impl Exchange {
    pub fn new(route: Route, lock: WriteLock) -> Self {
        Self {
            route,
            tap: None,
            response: None,
            lock,
            client: None,
            intent: Intent::Change,
            has_sent: false,
            may_be_behind: false,
            quiet_until: Instant::now(),
            is_reused: false,
            transcript: None,
        }
    }

    pub fn begin(&mut self, intent: Intent) {
        (self.intent, self.has_sent) = (intent, false);
    }

    /// Takes a connection on which nothing is waiting. A stream that has closed or spoken unasked
    /// is opened anew.
    async fn take_quiet_client(&mut self) -> Result<Client, Msg> {
        self.keep_pause().await;
        if let Some(mut client) = self.client.take() {
            let tries = if self.route.transport == Transport::Udp { STRAYS } else { 1 };
            if (0..tries).any(|_| client.take_waiting() == Ok(None)) {
                return Ok(client);
            }
            tracing::debug!(
                device = self.route.place(),
                "the connection had closed, or spoken unasked"
            );
            self.lock.note_break();
        }
        let client = Client::connect(&self.route, self.tap.clone()).await?;
        self.is_reused = false;
        if self.route.transport == Transport::Tcp {
            self.begin_pause();
            self.keep_pause().await;
        }
        Ok(client)
    }

    fn begin_pause(&mut self) {
        self.quiet_until = Instant::now() + self.route.allowances.pause;
    }

    async fn keep_pause(&self) {
        if !self.route.allowances.pause.is_zero() {
            sleep_until(self.quiet_until).await;
        }
    }

    pub async fn open(&mut self) -> Result<(), Msg> {
        self.client = Some(self.take_quiet_client().await?);
        Ok(())
    }

    /// Tells whether this is UDP from a fixed local port. There a datagram that comes twice can
    /// reach a later request.
    pub fn has_fixed_port(&self) -> bool {
        self.route.transport == Transport::Udp && self.route.local_port.is_some()
    }

    /// Takes the connection for a frame of the present command. The lock is checked last, as
    /// connecting may close it.
    async fn take_client_for_command(&mut self) -> Result<Client, ExchangeError> {
        let client = self.take_quiet_client().await.map_err(ExchangeError::Unopened)?;
        if self.intent == Intent::Change
            && let Err(locked) = self.lock.check()
        {
            self.client = Some(client);
            return Err(ExchangeError::Locked(locked));
        }
        self.has_sent = true;
        Ok(client)
    }

    /// Sends a request and waits for its reply. The client is kept only after a reply, so a stream
    /// is closed after a failure.
    async fn converse<T>(
        &mut self,
        mut client: Client,
        request: &[u8],
        mut judge: impl FnMut(&[u8]) -> ReplyMatch<T>,
    ) -> Result<T, ExchangeError> {
        let (transport, began, mut bytes) = (self.route.transport, Instant::now(), Vec::new());
        let send_and_receive = async {
            client.send(request).await.map_err(|Closed| ExchangeError::Closed)?;
            loop {
                bytes.extend(client.receive().await.map_err(|Closed| ExchangeError::Closed)?);
                match judge(&bytes) {
                    ReplyMatch::Whole(reply) => return Ok(reply),
                    ReplyMatch::Partial
                        if transport == Transport::Tcp && bytes.len() < LONGEST_REPLY => {}
                    ReplyMatch::Late if transport == Transport::Udp => bytes.clear(),
                    _ => return Err(ExchangeError::Foreign(std::mem::take(&mut bytes))),
                }
            }
        };
        let reply = timeout_at(began + self.route.timeout, send_and_receive)
            .await
            .map_err(|_| ExchangeError::TimedOut)??;
        if let Some(transcript) = &mut self.transcript {
            transcript.extend([Transferred::Sent(request.to_vec()), Transferred::Received(bytes)]);
        }
        (self.response, self.is_reused) = (Some(began.elapsed()), true);
        self.begin_pause();
        if transport == Transport::Tcp || self.has_fixed_port() {
            self.client = Some(client);
        }
        Ok(reply)
    }

    /// Sends a frame and waits for its reply. Some devices close after each reply, which may show
    /// only now, so the first frame of a read is then sent again on a new connection.
    pub async fn ask<T>(
        &mut self,
        request: &[u8],
        judge: impl Fn(&[u8]) -> ReplyMatch<T>,
    ) -> Result<T, ExchangeError> {
        let mut may_repeat = self.intent == Intent::Read && !self.has_sent;
        loop {
            let client =
                self.take_client_for_command().await.map_err(|error| self.give_up(error))?;
            let is_repeatable = std::mem::take(&mut may_repeat) && self.is_reused_stream();
            match self.converse(client, request, &judge).await.map_err(|error| self.give_up(error))
            {
                Err(ExchangeError::Closed) if is_repeatable => {}
                outcome => return outcome,
            }
        }
    }

    fn is_reused_stream(&self) -> bool {
        self.is_reused && self.route.transport == Transport::Tcp
    }

    /// Sends a frame that has no reply.
    pub async fn tell(&mut self, request: &[u8]) -> Result<(), ExchangeError> {
        let mut client =
            self.take_client_for_command().await.map_err(|error| self.give_up(error))?;
        if let Some(transcript) = &mut self.transcript {
            transcript.push(Transferred::Sent(request.to_vec()));
        }
        let sent = timeout_at(Instant::now() + self.route.timeout, client.send(request)).await;
        if sent != Ok(Ok(())) {
            return Err(self.give_up(ExchangeError::Closed));
        }
        self.client = Some(client);
        Ok(())
    }

    /// Ends the connection after a failure, and passes the failure on.
    pub fn give_up(&mut self, error: ExchangeError) -> ExchangeError {
        match error {
            ExchangeError::Locked(_) => return error,
            ExchangeError::Unopened(_) => {}
            _ => self.may_be_behind = true,
        }
        self.begin_pause();
        (self.client, self.response) = (None, None);
        self.lock.note_break();
        error
    }

    /// If replies may be behind, sends the read that `marker` makes, and passes over everything up
    /// to its own reply. A device that refuses the marker is in step once a whole time-out has
    /// passed with nothing after its refusal.
    pub async fn resynchronise(
        &mut self,
        marker: impl FnOnce() -> Vec<u8>,
        reply_to_marker: impl Fn(&[u8]) -> Option<MarkerReply>,
    ) -> Result<(), ExchangeError> {
        if !self.may_be_behind {
            return Ok(());
        }
        let (marker, is_stream) = (marker(), self.route.transport == Transport::Tcp);
        loop {
            let client = self
                .take_quiet_client()
                .await
                .map_err(|cause| self.give_up(ExchangeError::Unopened(cause)))?;
            let (is_repeatable, mut latest) = (self.is_reused_stream(), None);
            let judge = |bytes: &[u8]| {
                // On a stream, the marker's reply follows the late ones, or what is left of them.
                let starts = if is_stream {
                    bytes.len().saturating_sub(LONGEST_MARKER)..bytes.len()
                } else {
                    0..1
                };
                let reply = starts.into_iter().find_map(|start| reply_to_marker(&bytes[start..]));
                latest = Some(reply.ok_or_else(|| bytes.to_vec()));
                match reply {
                    Some(MarkerReply::Answered) => ReplyMatch::Whole(()),
                    _ if is_stream => ReplyMatch::Partial,
                    _ => ReplyMatch::Late,
                }
            };
            let outcome = self.converse(client, &marker, judge).await;
            match (outcome, latest) {
                (Ok(()), _) | (Err(ExchangeError::TimedOut), Some(Ok(MarkerReply::Refused))) => {
                    break;
                }
                (Err(ExchangeError::Closed), None) if is_repeatable => self.lock.note_break(),
                (Err(ExchangeError::TimedOut), Some(Err(bytes))) => {
                    return Err(self.give_up(ExchangeError::Foreign(bytes)));
                }
                (Err(error), _) => return Err(self.give_up(error)),
            }
        }
        self.may_be_behind = false;
        Ok(())
    }

    /// Notes that a reply has named its request, which proves that no earlier one is left.
    pub fn note_in_step(&mut self) {
        self.may_be_behind = false;
    }

    /// Tells whether replies to earlier requests may still come.
    pub fn may_be_behind(&self) -> bool {
        self.may_be_behind
    }

    /// Explains a failure in general words, followed by the protocol's usual causes in `hint`.
    pub fn explain(&self, error: ExchangeError, hint: Msg) -> RequestError {
        let place = self.route.place();
        let hint = match error {
            ExchangeError::Closed | ExchangeError::TimedOut => {
                msg!("two-sentences", first = hint, second = msg!("hint-untidy"))
            }
            _ => hint,
        };
        let with_hint = |cause: Msg| msg!("two-sentences", first = cause, second = hint);
        self.with_doubt(match error {
            ExchangeError::Locked(locked) => locked,
            ExchangeError::Unopened(cause) => RequestError::Unreachable(with_hint(cause)),
            ExchangeError::Closed => {
                RequestError::Closed(with_hint(msg!("lan-closed", place = place)))
            }
            ExchangeError::TimedOut => {
                RequestError::TimedOut(with_hint(msg!("lan-silent", place = place)))
            }
            ExchangeError::Foreign(bytes) => {
                let start = hex_bytes(&bytes[..bytes.len().min(12)]);
                RequestError::WrongReply(with_hint(msg!(
                    "lan-foreign",
                    place = place,
                    bytes = start
                )))
            }
        })
    }

    /// Marks a failure of the connection as uncertain, if the command is a change and has gone out.
    pub fn with_doubt(&self, error: RequestError) -> RequestError {
        if self.intent == Intent::Change && self.has_sent {
            error.may_have_been_done()
        } else {
            error
        }
    }

    pub fn begin_transcript(&mut self) {
        self.transcript = Some(Vec::new());
    }

    /// Gives the frames since the transcript began, and then what was decoded from them. A refusal
    /// quotes the frames.
    pub fn answer(
        &mut self,
        decoded: RequestResult<Vec<AnswerRow>>,
        show: impl Fn(&[u8]) -> String,
    ) -> RequestResult<Answer> {
        let row = |frame: Transferred| match frame {
            Transferred::Sent(bytes) => AnswerRow::new(t!("console-sent"), show(&bytes)),
            Transferred::Received(bytes) => AnswerRow::new(t!("console-received"), show(&bytes)),
        };
        let frames: Vec<AnswerRow> =
            self.transcript.take().unwrap_or_default().into_iter().map(row).collect();
        match decoded {
            Ok(rows) => Ok(Answer { rows: [frames, rows].concat(), ..Answer::done() }),
            Err(RequestError::Refused(mut refusal)) => {
                for AnswerRow { name, value, .. } in frames {
                    refusal.explanation = msg!(
                        "two-sentences",
                        first = refusal.explanation,
                        second = format!("{name}: {value}")
                    );
                }
                Err(RequestError::Refused(refusal))
            }
            Err(other) => Err(other),
        }
    }
}
