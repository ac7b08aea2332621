//! Plays the PC's end of a data connection: it takes what comes, and sends through the write lock.

use std::collections::VecDeque;
use std::net::{Ipv4Addr, SocketAddrV4};
use std::sync::Arc;
use std::time::Duration;

use async_trait::async_trait;
use jiff::Timestamp;
use parking_lot::Mutex;
use tokio::net::TcpListener;
use tokio::sync::{mpsc, oneshot};
use tokio::time::{Instant, sleep, sleep_until, timeout};

use super::codec::{self, Frame};
use crate::base::i18n::Msg;
use crate::base::supervision::Task;
use crate::base::text::hex_bytes;
use crate::base::words::{bytes_from_words, words_from_bytes};
use crate::net::client::{Client, Closed, Route, Tap, bound};
use crate::net::{Transport, bind_error};
use crate::protocol::answer::Answer;
use crate::protocol::client::{Effect, Operation, ProtocolClient};
use crate::protocol::error::{RequestError, RequestResult};
use crate::protocol::mc1e::codec::end;
use crate::protocol::melsec::data_code::DataCode;
use crate::protocol::melsec::end_codes::refusal;
use crate::protocol::parse_error::ParseError;
use crate::protocol::write_lock::WriteLock;

const RETRY: Duration = Duration::from_secs(1);
const LINES_KEPT: usize = 1000;

#[derive(Clone, Debug, PartialEq)]
pub struct ConsoleSetup {
    pub route: Route,
    /// Over TCP, a passive console waits on the route's local port for the device to connect.
    pub is_passive: bool,
    /// This is the data code of a connection with procedure, and `None` for one without.
    pub procedure: Option<DataCode>,
}

#[derive(Clone, Debug)]
pub struct Transfer {
    pub time: Timestamp,
    pub is_sent: bool,
    pub data: Vec<u8>,
    /// This says how the data was acknowledged, or what was wrong with it.
    pub remark: Option<Msg>,
}

#[derive(Clone, Default)]
pub struct Transcript {
    pub is_open: bool,
    /// This says why the connection is not open, or why it last closed.
    pub problem: Option<Msg>,
    /// The latest transfer comes first.
    pub transfers: VecDeque<Arc<Transfer>>,
}

/// What a console has seen. Its connection lasts as long as the client that came with it.
#[derive(Clone, Default)]
pub struct Console(Arc<Mutex<Transcript>>);

/// Data to send, and the way to tell how that ended.
struct Outgoing {
    data: Vec<u8>,
    outcome: oneshot::Sender<RequestResult<()>>,
}

impl Console {
    pub fn open(setup: ConsoleSetup, lock: WriteLock, tap: Option<Tap>) -> (Self, ConsoleClient) {
        let (console, procedure) = (Self::default(), setup.procedure);
        let (outbox, inbox) = mpsc::channel(1);
        let connection = Connection {
            setup,
            lock,
            tap,
            console: console.clone(),
            listener: None,
            pending: Vec::new(),
            awaited: None,
            may_be_behind: false,
        };
        let failed = console.clone();
        let task = Task::spawn("console", connection.run(inbox), move |problem| {
            failed.show_closed(Some(problem));
        });
        (console, ConsoleClient { outbox, procedure, _task: task })
    }

    pub fn transcript(&self) -> Transcript {
        self.0.lock().clone()
    }

    fn show_open(&self) {
        let mut transcript = self.0.lock();
        (transcript.is_open, transcript.problem) = (true, None);
    }

    fn show_closed(&self, problem: Option<Msg>) {
        let mut transcript = self.0.lock();
        (transcript.is_open, transcript.problem) = (false, problem);
    }

    fn note(&self, is_sent: bool, data: Vec<u8>, remark: Option<Msg>) {
        let transfers = &mut self.0.lock().transfers;
        transfers.truncate(LINES_KEPT - 1);
        transfers.push_front(Arc::new(Transfer { time: Timestamp::now(), is_sent, data, remark }));
    }
}

fn not_open() -> RequestError {
    RequestError::Unreachable(msg!("console-not-open"))
}

struct Connection {
    setup: ConsoleSetup,
    lock: WriteLock,
    tap: Option<Tap>,
    console: Console,
    listener: Option<TcpListener>,
    /// This is the start of a frame whose rest has not come.
    pending: Vec<u8>,
    /// This data awaits its response until this time.
    awaited: Option<(Outgoing, Instant)>,
    /// A datagram may still come that acknowledges earlier data.
    may_be_behind: bool,
}

impl Connection {
    async fn run(mut self, mut inbox: mpsc::Receiver<Outgoing>) {
        let mut pause = Duration::ZERO;
        loop {
            let refuse_data = async {
                while let Some(outgoing) = inbox.recv().await {
                    outgoing.outcome.send(Err(not_open())).ok();
                }
            };
            let opened = tokio::select! {
                opened = self.open_after(pause) => opened,
                () = refuse_data => return,
            };
            match opened {
                Ok(mut client) => {
                    self.console.show_open();
                    let Err(Closed) = self.converse(&mut client, &mut inbox).await;
                    self.lock.note_break();
                    self.settle(Err(
                        RequestError::Closed(msg!("console-no-response")).may_have_been_done()
                    ));
                    self.pending.clear();
                    self.console.show_closed(Some(msg!("console-closed")));
                    pause = if self.setup.is_passive { Duration::ZERO } else { RETRY };
                }
                Err(problem) => {
                    self.console.show_closed(Some(problem));
                    pause = RETRY;
                }
            }
        }
    }

    fn is_stream(&self) -> bool {
        self.setup.route.transport == Transport::Tcp
    }

    async fn open_after(&mut self, pause: Duration) -> Result<Client, Msg> {
        sleep(pause).await;
        let route = &self.setup.route;
        if !self.setup.is_passive || !self.is_stream() {
            return Client::connect(route, self.tap.clone()).await;
        }
        let device = *route.address().await?.ip();
        // A simulated device is waited for on loopback alone.
        let own = if device.is_loopback() { Ipv4Addr::LOCALHOST } else { Ipv4Addr::UNSPECIFIED };
        let local = SocketAddrV4::new(own, route.local_port.unwrap_or(0));
        let listen = || {
            let socket = bound(Transport::Tcp, local)?;
            socket.listen(1)?;
            TcpListener::from_std(socket.into())
        };
        let listener = self
            .listener
            .take()
            .map_or_else(listen, Ok)
            .map_err(|error| bind_error(local, &error))?;
        let listener = self.listener.insert(listener);
        self.console.show_closed(None);
        loop {
            let (stream, from) =
                listener.accept().await.map_err(|error| msg!("network-failed", cause = &error))?;
            if from.ip() == device {
                return Ok(Client::accepted(stream, self.tap.clone()));
            }
        }
    }

    /// Goes on until a stream closes, or must be closed.
    async fn converse(
        &mut self,
        client: &mut Client,
        inbox: &mut mpsc::Receiver<Outgoing>,
    ) -> Result<std::convert::Infallible, Closed> {
        loop {
            let deadline = self.awaited.as_ref().map(|(_, deadline)| *deadline);
            let outcome = tokio::select! {
                received = client.receive() => match received.map(<[u8]>::to_vec) {
                    Ok(bytes) => self.receive(client, bytes).await,
                    Err(Closed) => Err(Closed),
                },
                Some(outgoing) = inbox.recv(), if deadline.is_none() => {
                    self.send(client, outgoing).await
                }
                () = sleep_until(deadline.unwrap_or_else(Instant::now)), if deadline.is_some() => {
                    let error = RequestError::TimedOut(msg!("console-no-response"));
                    self.settle(Err(error.may_have_been_done()));
                    // A late response must not be taken for the next one's.
                    self.may_be_behind = !self.is_stream();
                    Err(Closed)
                }
            };
            match outcome {
                Err(Closed) if self.is_stream() => return Err(Closed),
                // Over UDP the socket stays, though the device has stopped answering.
                Err(Closed) => self.lock.note_break(),
                Ok(()) => {}
            }
        }
    }

    fn settle(&mut self, outcome: RequestResult<()>) {
        if let Some((outgoing, _)) = self.awaited.take() {
            let remark = match &outcome {
                Ok(()) => self.setup.procedure.map(|_| msg!("console-acknowledged")),
                Err(error) => Some(error.message()),
            };
            self.console.note(true, outgoing.data, remark);
            outgoing.outcome.send(outcome).ok();
        }
    }

    /// Sends bytes within the route's timeout, so that a device that does not read is not waited
    /// for without end.
    async fn transmit(&self, client: &mut Client, bytes: &[u8]) -> Result<(), Closed> {
        timeout(self.setup.route.timeout, client.send(bytes)).await.unwrap_or(Err(Closed))
    }

    async fn send(&mut self, client: &mut Client, outgoing: Outgoing) -> Result<(), Closed> {
        if let Err(locked) = self.lock.check() {
            outgoing.outcome.send(Err(locked)).ok();
            return Ok(());
        }
        let bytes = match self.setup.procedure {
            Some(code) => Frame::Data(words_from_bytes(&outgoing.data).collect()).emit(code),
            None => outgoing.data.clone(),
        };
        self.awaited = Some((outgoing, Instant::now() + self.setup.route.timeout));
        self.transmit(client, &bytes).await?;
        if self.setup.procedure.is_none() {
            self.settle(Ok(()));
        }
        Ok(())
    }

    async fn receive(&mut self, client: &mut Client, bytes: Vec<u8>) -> Result<(), Closed> {
        let Some(code) = self.setup.procedure else {
            self.console.note(false, bytes, None);
            return Ok(());
        };
        self.pending.extend(bytes);
        while !self.pending.is_empty() {
            let (frame, used) = match Frame::parse(code, &self.pending) {
                Ok(parsed) => parsed,
                Err(ParseError::Short) if self.is_stream() => break,
                Err(_) => {
                    self.console.note(
                        false,
                        std::mem::take(&mut self.pending),
                        Some(msg!("console-not-a-frame")),
                    );
                    break;
                }
            };
            self.pending.drain(..used);
            match frame {
                Frame::Data(words) => {
                    self.transmit(client, &Frame::Response(end::NORMAL).emit(code)).await?;
                    self.console.note(
                        false,
                        bytes_from_words(&words).collect(),
                        Some(msg!("console-acknowledged")),
                    );
                }
                Frame::Response(_) if std::mem::take(&mut self.may_be_behind) => {
                    self.settle(Err(RequestError::WrongReply(msg!("console-doubtful-response"))
                        .may_have_been_done()));
                }
                Frame::Response(end::NORMAL) => self.settle(Ok(())),
                Frame::Response(end) => self.settle(Err(refusal(end, None))),
            }
        }
        Ok(())
    }
}

/// Sends data through a console. Dropping it closes the console's connection.
pub struct ConsoleClient {
    outbox: mpsc::Sender<Outgoing>,
    procedure: Option<DataCode>,
    _task: Task,
}

impl ConsoleClient {
    fn data<'a>(&self, operation: Operation<'a>) -> RequestResult<&'a [u8]> {
        let Operation::Data(data) = operation else { return Err(RequestError::Unsupported) };
        let limit = self.procedure.map_or(codec::MAX_BYTES, |code| 2 * codec::max_words(code));
        if !(1..=limit).contains(&data.len()) {
            return Err(RequestError::NotSent(msg!(
                "message-size",
                bytes = limit,
                words = limit / 2
            )));
        }
        if self.procedure.is_some() && data.len() % 2 == 1 {
            return Err(RequestError::NotSent(msg!("console-odd")));
        }
        Ok(data)
    }
}

#[async_trait]
impl ProtocolClient for ConsoleClient {
    async fn effect(&mut self, operation: Operation<'_>) -> RequestResult<Option<Effect>> {
        let new = format!("{}: {}", t!("form-bytes"), hex_bytes(self.data(operation)?));
        Ok(Some(Effect {
            target: t!("column-data"),
            old: t!("unknown"),
            new,
            caution: Some(msg!("caution-transparent")),
        }))
    }

    async fn perform(&mut self, operation: Operation<'_>) -> RequestResult<Answer> {
        let (outcome, awaited) = oneshot::channel();
        let outgoing = Outgoing { data: self.data(operation)?.to_vec(), outcome };
        self.outbox.send(outgoing).await.map_err(|_| not_open())?;
        awaited
            .await
            .unwrap_or_else(|_| Err(not_open().may_have_been_done()))
            .map(|()| Answer::done())
    }
}
