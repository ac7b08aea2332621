//! One request at a time over TCP or UDP, such that a late reply is never taken for the next
//! request's.

mod in_step;
mod telling;

use std::time::Duration;

use tokio::time::{Instant, sleep_until, timeout_at};

use super::copies::once;
use super::error::RequestError;
use super::line::Line;
use super::write_lock::WriteLock;
use crate::base::i18n::Msg;
use crate::net::Transport;
use crate::net::client::{Client, Closed, Route, Tap};

/// No protocol's reply comes near this many bytes.
const LONGEST_REPLY: usize = 64 * 1024;
/// More than this many stray datagrams before a request is a flood.
const STRAYS: usize = 64;
/// A line that repeats its replies is given this long for each copy.
const COPY_WAIT: Duration = Duration::from_millis(500);

/// A device that closes after each reply has done so within this time.
const TIME_TO_CLOSE: Duration = Duration::from_millis(100);

/// What the bytes that have come so far are.
#[derive(Clone, Copy)]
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
    /// This is kept between requests if it is longer than the route's pause.
    pub extra_pause: Duration,
    /// Clients of other units use the same line.
    pub is_shared: bool,
    lock: WriteLock,
    line: Line,
    /// The line had counted this many breaks when it was last returned.
    breaks_seen: Option<u64>,
    intent: Intent,
    /// This tells whether a frame of the present command has gone out.
    has_sent: bool,
    /// The line has just been looked at, and nothing was waiting on it.
    is_settled: bool,
    transcript: Option<Vec<Transferred>>,
}

impl Exchange {
    pub fn new(route: Route, lock: WriteLock) -> Self {
        Self {
            route,
            tap: None,
            response: None,
            extra_pause: Duration::ZERO,
            is_shared: false,
            lock,
            line: Line::default(),
            breaks_seen: None,
            intent: Intent::Change,
            has_sent: false,
            is_settled: false,
            transcript: None,
        }
    }

    /// Takes over a shared line. A break that another unit has met is a break for this one too.
    pub(super) fn borrow_line(&mut self, line: Line, is_shared: bool) {
        if self.breaks_seen.is_some_and(|seen| seen != line.breaks) {
            self.lock.note_break();
        }
        (self.line, self.is_shared) = (line, is_shared);
    }

    pub(super) fn return_line(&mut self) -> Line {
        self.breaks_seen = Some(self.line.breaks);
        std::mem::take(&mut self.line)
    }

    pub fn begin(&mut self, intent: Intent) {
        (self.intent, self.has_sent, self.is_settled) = (intent, false, false);
    }

    /// Tells whether the latest command went out, or failed before that.
    pub fn has_sent(&self) -> bool {
        self.has_sent
    }

    /// Gives a transaction number that no recent request on the line has had.
    pub fn next_number(&mut self) -> u16 {
        self.line.next_number()
    }

    fn is_stream(&self) -> bool {
        self.route.transport == Transport::Tcp
    }

    fn note_break(&mut self) {
        self.line.breaks += 1;
        self.lock.note_break();
    }

    /// Keeps the pause, and takes what has come since the last reply. A stream that has closed or
    /// spoken unasked is given up.
    async fn settle(&mut self) {
        if std::mem::replace(&mut self.is_settled, true) {
            return;
        }
        // A new stream has its pause after connecting.
        if self.line.client.is_some() || !self.is_stream() {
            self.keep_pause().await;
        }
        if let Some(replied_at) = self.line.last_active.filter(|_| self.may_be_closing()) {
            sleep_until(replied_at + TIME_TO_CLOSE).await;
        }
        let Some(mut client) = self.line.client.take() else { return };
        let (deadline, mut bytes) = (Instant::now() + COPY_WAIT, Vec::new());
        for _ in 0..STRAYS {
            let waiting = if self.line.copies.is_copy_due() {
                timeout_at(deadline, client.receive()).await.ok().transpose()
            } else {
                client.take_waiting()
            };
            match waiting {
                Ok(Some(more)) => bytes.extend(more),
                Ok(None) if bytes.is_empty() || !self.is_stream() => {
                    if self.line.copies.is_copy_due() {
                        self.line.copies.note_missing_copy();
                    }
                    self.line.may_be_behind |= !bytes.is_empty();
                    self.line.client = Some(client);
                    return;
                }
                Err(Closed) if !self.is_stream() => {}
                Ok(None) | Err(Closed) => break,
            }
            self.line.copies.drop_copy(&mut bytes);
        }
        tracing::debug!(
            device = self.route.place(),
            "the connection had closed, or spoken unasked"
        );
        self.line.may_be_behind |= !bytes.is_empty();
        self.note_break();
    }

    /// Takes a connection on which nothing is waiting.
    async fn take_quiet_client(&mut self) -> Result<Client, Msg> {
        self.settle().await;
        self.is_settled = false;
        if let Some(client) = self.line.client.take() {
            return Ok(client);
        }
        let client = Client::connect(&self.route, self.tap.clone()).await?;
        self.line.is_reused = false;
        if self.is_stream() {
            self.line.last_active = Some(Instant::now());
            self.keep_pause().await;
        }
        Ok(client)
    }

    async fn keep_pause(&self) {
        let pause = self.route.allowances.pause.max(self.extra_pause);
        if let Some(since) = self.line.last_active.filter(|_| !pause.is_zero()) {
            sleep_until(since + pause).await;
        }
    }

    pub async fn open(&mut self) -> Result<(), ExchangeError> {
        self.begin(Intent::Read);
        self.line.client = Some(self.take_quiet_client().await.map_err(ExchangeError::Unopened)?);
        Ok(())
    }

    /// Takes the connection for a frame of the present command. The lock is checked last, as
    /// connecting may close it.
    async fn take_client_for_command(&mut self) -> Result<Client, ExchangeError> {
        let client = self.take_quiet_client().await.map_err(ExchangeError::Unopened)?;
        if self.intent == Intent::Change
            && let Err(locked) = self.lock.check()
        {
            self.line.client = Some(client);
            return Err(ExchangeError::Locked(locked));
        }
        self.has_sent = true;
        Ok(client)
    }

    /// Judges the bytes that have come, and takes copies of replies out of them. Also tells whether
    /// the reply came twice.
    fn sift<T>(
        &mut self,
        bytes: &mut Vec<u8>,
        judge: &mut impl FnMut(&[u8]) -> ReplyMatch<T>,
        follows_a_suspect: bool,
    ) -> (ReplyMatch<T>, bool) {
        if let Some(ReplyMatch::Whole(reply)) = once(bytes).map(&mut *judge) {
            bytes.truncate(bytes.len() / 2);
            return (ReplyMatch::Whole(reply), true);
        }
        let verdict = match judge(bytes) {
            _ if follows_a_suspect => ReplyMatch::Foreign,
            ReplyMatch::Partial if !self.is_stream() => ReplyMatch::Foreign,
            verdict => verdict,
        };
        if !matches!(verdict, ReplyMatch::Foreign) || !self.line.copies.drop_copy(bytes) {
            (verdict, false)
        } else if bytes.is_empty() {
            (ReplyMatch::Partial, false)
        } else {
            self.sift(bytes, judge, false)
        }
    }

    /// Sends a request and waits for its reply. The client is kept only after a reply, so a stream
    /// is closed after a failure.
    async fn converse<T>(
        &mut self,
        mut client: Client,
        request: &[u8],
        mut judge: impl FnMut(&[u8]) -> ReplyMatch<T>,
    ) -> Result<T, ExchangeError> {
        let (began, mut bytes) = (Instant::now(), Vec::new());
        let deadline = began + self.route.timeout;
        let sent = timeout_at(deadline, client.send(request)).await;
        sent.map_err(|_| ExchangeError::TimedOut)?.map_err(|Closed| ExchangeError::Closed)?;
        // A reply that may be the last one's copy is held back, until nothing has followed it.
        let mut suspect: Option<(T, Duration, Instant)> = None;
        let (reply, response, came_twice) = loop {
            let until = suspect.as_ref().map_or(deadline, |&(.., until)| until);
            let follows_a_suspect =
                match (timeout_at(until, client.receive()).await, suspect.take()) {
                    (Ok(Ok(more)), held) if Instant::now() <= deadline || held.is_some() => {
                        bytes.extend(more);
                        held.is_some()
                    }
                    // Where a copy is due, the true reply may have been lost behind it.
                    (_, Some(_)) if self.line.copies.is_copy_due() => {
                        bytes.clear();
                        self.line.copies.note_missing_copy();
                        continue;
                    }
                    (_, Some((reply, response, _))) => {
                        self.line.copies.note_passed_check();
                        break (reply, response, false);
                    }
                    (Ok(Err(Closed)), None) => return Err(ExchangeError::Closed),
                    (_, None) => return Err(ExchangeError::TimedOut),
                };
            match self.sift(&mut bytes, &mut judge, follows_a_suspect) {
                (ReplyMatch::Whole(reply), came_twice) => {
                    match self.line.copies.time_to_check(request, &bytes, self.is_stream()) {
                        Some(wait) if !came_twice => {
                            suspect = Some((reply, began.elapsed(), Instant::now() + wait));
                        }
                        _ => break (reply, began.elapsed(), came_twice),
                    }
                }
                (ReplyMatch::Partial, _) if bytes.len() < LONGEST_REPLY => {}
                (ReplyMatch::Late, _) if !self.is_stream() => bytes.clear(),
                _ => return Err(ExchangeError::Foreign(bytes)),
            }
        };
        self.line.copies.note(request, &bytes, response, came_twice);
        if let Some(transcript) = &mut self.transcript {
            transcript.extend([Transferred::Sent(request.to_vec()), Transferred::Received(bytes)]);
        }
        self.response = Some(response);
        self.line.has_stayed_open = self.line.is_reused;
        (self.line.is_reused, self.line.last_active) = (true, Some(Instant::now()));
        if self.is_stream() || self.route.local_port.is_some() {
            self.line.client = Some(client);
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
        let is_plain_read = self.intent == Intent::Read && !self.has_sent;
        let mut may_repeat = is_plain_read;
        loop {
            let client =
                self.take_client_for_command().await.map_err(|error| self.give_up(error))?;
            let is_repeatable = std::mem::take(&mut may_repeat) && self.is_reused_stream();
            // A reply in doubt is asked for again, unless a copy would answer this request too.
            let is_new = !self.line.copies.is_latest_request(request);
            match self.converse(client, request, &judge).await {
                Ok(_) if self.line.copies.take_doubt() && is_plain_read && is_new => {}
                Err(ExchangeError::Closed) if is_repeatable => self.note_break(),
                outcome => return outcome.map_err(|error| self.give_up(error)),
            }
        }
    }

    /// Tells whether a change is about to follow a connection's first reply. A device that closes
    /// after each reply would lose it, and it could not be sent again.
    fn may_be_closing(&self) -> bool {
        self.intent == Intent::Change
            && self.line.client.is_some()
            && self.is_reused_stream()
            && !self.line.has_stayed_open
    }

    fn is_reused_stream(&self) -> bool {
        self.line.is_reused && self.is_stream()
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
        self.line.client = Some(client);
        Ok(())
    }

    /// Ends the connection after a failure, and passes the failure on.
    pub fn give_up(&mut self, error: ExchangeError) -> ExchangeError {
        match error {
            ExchangeError::Locked(_) => return error,
            ExchangeError::Unopened(_) | ExchangeError::Closed => self.note_break(),
            // One silent unit says nothing of the others behind its gateway.
            ExchangeError::TimedOut | ExchangeError::Foreign(_) => self.lock.note_break(),
        }
        self.line.may_be_behind |= !matches!(error, ExchangeError::Unopened(_));
        (self.line.client, self.line.last_active) = (None, Some(Instant::now()));
        self.response = None;
        error
    }
}
