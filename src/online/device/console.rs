//! Plays the PC's end of a fixed-buffer connection: it takes what comes, and sends through the write lock.

use std::collections::VecDeque;
use std::net::{Ipv4Addr, SocketAddrV4};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, TryRecvError, channel};
use std::time::{Duration, Instant};

use jiff::Timestamp;
use parking_lot::Mutex;
use socket2::Socket;

use super::{Answer, DeviceClient, Effect, ProtocolClient, Request, WriteLog};
use crate::base::i18n::{Msg, Result};
use crate::base::text::hex_bytes;
use crate::base::words::{bytes_from_words, words_from_bytes};
use crate::device::connection::Protocol;
use crate::device::host::HOST;
use crate::net::client::{Client, Route, Silence, Tap, bound};
use crate::net::{Transport, bind_error};
use crate::online::Traffic;
use crate::protocol::fixed_buffer;
use crate::protocol::fixed_buffer::codec::Frame;
use crate::protocol::mc1e::codec::end;
use crate::protocol::melsec::data_code::DataCode;
use crate::protocol::parse_error::ParseError;

const TICK: Duration = Duration::from_millis(20);
const RETRY: Duration = Duration::from_secs(1);
const LINES_KEPT: usize = 1000;

#[derive(Clone, Debug, PartialEq)]
pub struct Setup {
    pub route: Route,
    /// Over TCP: wait on the route's local port for the device to connect.
    pub is_passive: bool,
    /// The data code, if it is with procedure.
    pub procedure: Option<DataCode>,
}

#[derive(Clone, Debug)]
pub struct Transfer {
    pub time: Timestamp,
    pub is_sent: bool,
    pub data: Vec<u8>,
    /// How it was acknowledged, or what was wrong with it.
    pub remark: Option<Msg>,
}

#[derive(Clone, Default)]
pub struct Transcript {
    pub is_open: bool,
    /// Why it is not open, or closed last.
    pub problem: Option<Msg>,
    /// Latest first.
    pub transfers: VecDeque<Arc<Transfer>>,
}

/// The console's side of things. Its connection lasts as long as the [`DeviceClient`] that came with it.
#[derive(Clone, Default)]
pub struct Console(Arc<Mutex<Transcript>>);

type Outgoing = (Vec<u8>, Sender<Result<()>>);

impl Console {
    pub fn open(setup: Setup, name: String, write_log: WriteLog, traffic: Option<&Traffic>) -> (Self, DeviceClient) {
        let (console, (outbox, inbox)) = (Self::default(), channel());
        let tap = traffic.map(|traffic| traffic.tap(setup.procedure.map_or(Protocol::Raw, Protocol::Procedure)));
        let line = ConsoleClient { outbox, procedure: setup.procedure };
        let mut worker = Worker {
            setup,
            tap,
            console: console.clone(),
            listener: None,
            pending: Vec::new(),
            awaited: None,
            may_be_behind: false,
        };
        std::thread::spawn(move || worker.run(&inbox));
        (console, DeviceClient::new(Box::new(line), &HOST, name, write_log))
    }

    pub fn transcript(&self) -> Transcript {
        self.edit(|transcript| transcript.clone())
    }

    fn edit<T>(&self, edit: impl FnOnce(&mut Transcript) -> T) -> T {
        edit(&mut self.0.lock())
    }

    fn note(&self, is_sent: bool, data: Vec<u8>, remark: Option<Msg>) {
        self.edit(|transcript| {
            transcript.transfers.truncate(LINES_KEPT - 1);
            transcript.transfers.push_front(Arc::new(Transfer { time: Timestamp::now(), is_sent, data, remark }));
        });
    }
}

struct Worker {
    setup: Setup,
    tap: Option<Tap>,
    console: Console,
    listener: Option<Socket>,
    pending: Vec<u8>,
    /// Data whose response is awaited, and until when.
    awaited: Option<(Outgoing, Instant)>,
    /// A datagram may still come that acknowledges earlier data.
    may_be_behind: bool,
}

impl Worker {
    fn run(&mut self, outbox: &Receiver<Outgoing>) {
        let (mut client, mut next_try) = (None, Instant::now());
        loop {
            if client.is_none() && Instant::now() >= next_try {
                let opened = self.open();
                next_try = Instant::now() + if opened.is_err() { RETRY } else { Duration::ZERO };
                self.console.edit(|transcript| {
                    (transcript.is_open, transcript.problem) =
                        (matches!(opened, Ok(Some(_))), opened.as_ref().err().cloned())
                });
                client = opened.ok().flatten().map(|client| client.tapped(self.tap.clone()));
            }
            let outgoing = match outbox.try_recv() {
                Err(TryRecvError::Disconnected) => return,
                other => other.ok(),
            };
            match &mut client {
                None => {
                    outgoing.map(|(_, reply)| reply.send(Err(msg!("console-not-open"))));
                    std::thread::sleep(TICK);
                }
                // Over UDP, "closed" only says that a datagram found no port.
                Some(open) => {
                    if self.exchange(open, outgoing).is_err() && self.setup.route.transport == Transport::Tcp {
                        (client, self.pending, next_try) = (
                            None,
                            Vec::new(),
                            Instant::now() + if self.setup.is_passive { Duration::ZERO } else { RETRY },
                        );
                        self.console.edit(|transcript| {
                            (transcript.is_open, transcript.problem) = (false, Some(msg!("console-closed")))
                        });
                    }
                }
            }
            if self.awaited.as_ref().is_some_and(|(_, deadline)| client.is_none() || Instant::now() >= *deadline) {
                self.settle(Err(msg!("write-uncertain", cause = msg!("console-no-response"))));
                // A late response must not be taken for the next one's.
                self.pending.clear();
                client.take_if(|_| self.setup.route.transport == Transport::Tcp);
                self.may_be_behind = self.setup.route.transport == Transport::Udp;
            }
        }
    }

    /// `None` while the device has not come.
    fn open(&mut self) -> Result<Option<Client>> {
        let route = &self.setup.route;
        if !self.setup.is_passive || route.transport == Transport::Udp {
            return Client::connect(route).map(Some);
        }
        let device = *route.address()?.ip();
        // A simulated device is waited for on loopback alone.
        let local = SocketAddrV4::new(
            if device.is_loopback() { Ipv4Addr::LOCALHOST } else { Ipv4Addr::UNSPECIFIED },
            route.local_port.unwrap_or(0),
        );
        let listen = || {
            bound(Transport::Tcp, local)
                .and_then(|socket| socket.listen(1).and(socket.set_nonblocking(true)).map(|()| socket))
        };
        let listener = self.listener.take().map_or_else(listen, Ok).map_err(|error| bind_error(local, &error))?;
        let accepted = self.listener.insert(listener).accept().ok();
        Ok(accepted
            .filter(|(_, from)| from.as_socket_ipv4().is_some_and(|from| *from.ip() == device))
            .map(|(socket, _)| Client::accepted(socket)))
    }

    fn settle(&mut self, outcome: Result<()>) {
        if let Some(((data, reply), _)) = self.awaited.take() {
            let remark = outcome.clone().err().or(self.setup.procedure.map(|_| msg!("console-acknowledged")));
            self.console.note(true, data, remark);
            reply.send(outcome).ok();
        }
    }

    fn exchange(&mut self, client: &mut Client, outgoing: Option<Outgoing>) -> Result<(), Silence> {
        if let Some((data, reply)) = outgoing {
            let bytes = self
                .setup
                .procedure
                .map_or_else(|| data.clone(), |code| Frame::Data(words_from_bytes(&data).collect()).emit(code));
            self.awaited = Some(((data, reply), Instant::now() + self.setup.route.timeout));
            client.send(&bytes)?;
            if self.setup.procedure.is_none() {
                self.settle(Ok(()));
            }
        }
        let bytes = match client.receive(Instant::now() + TICK) {
            Err(Silence::TimedOut) => return Ok(()),
            other => other?,
        };
        let Some(code) = self.setup.procedure else {
            self.console.note(false, bytes, None);
            return Ok(());
        };
        self.pending.extend(bytes);
        while !self.pending.is_empty() {
            let (frame, used) = match Frame::parse(code, &self.pending) {
                Ok(parsed) => parsed,
                Err(ParseError::Short) if self.setup.route.transport == Transport::Tcp => break,
                Err(_) => {
                    self.console.note(false, std::mem::take(&mut self.pending), Some(msg!("console-not-a-frame")));
                    break;
                }
            };
            self.pending.drain(..used);
            match frame {
                Frame::Data(words) => {
                    client.send(&Frame::Response(end::NORMAL).emit(code))?;
                    self.console.note(false, bytes_from_words(&words).collect(), Some(msg!("console-acknowledged")));
                }
                Frame::Response(_) if std::mem::take(&mut self.may_be_behind) => {
                    self.settle(Err(msg!("write-uncertain", cause = msg!("console-doubtful-response"))))
                }
                Frame::Response(end::NORMAL) => self.settle(Ok(())),
                Frame::Response(end) => self.settle(Err(super::mc1e::refusal(end, None))),
            }
        }
        Ok(())
    }
}

struct ConsoleClient {
    outbox: Sender<Outgoing>,
    procedure: Option<DataCode>,
}

impl ConsoleClient {
    fn data<'a>(&self, request: &'a Request) -> Result<&'a [u8]> {
        let Request::Send(data) = request else { return Err(msg!("request-unfit")) };
        let limit =
            self.procedure.map_or(fixed_buffer::codec::MAX_BYTES, |code| 2 * fixed_buffer::codec::max_words(code));
        match data.len() {
            length if !(1..=limit).contains(&length) => Err(msg!("message-size", bytes = limit, words = limit / 2)),
            length if self.procedure.is_some() && length % 2 == 1 => Err(msg!("console-odd")),
            _ => Ok(data),
        }
    }
}

impl ProtocolClient for ConsoleClient {
    fn effect(&mut self, request: &Request) -> Result<Effect> {
        let new = format!("{}: {}", t!("form-bytes"), hex_bytes(self.data(request)?));
        Ok(Effect { target: t!("column-data"), old: t!("unknown"), new, caution: Some(msg!("caution-transparent")) })
    }

    fn perform(&mut self, request: &Request) -> Result<Answer> {
        let (reply, outcome) = channel();
        self.outbox.send((self.data(request)?.to_vec(), reply)).ok();
        outcome.recv().unwrap_or_else(|_| Err(msg!("console-not-open"))).map(|()| Answer::done())
    }
}
