//! One request at a time over TCP or UDP, such that a late reply is never taken for the next request's.

use std::time::Instant;

use crate::device::ethernet::Transport;
use crate::i18n::Msg;
use crate::net::client::{Client, Route, Silence};

/// No protocol's reply comes near this.
const LONGEST_REPLY: usize = 64 * 1024;
/// More than this many stray datagrams before a request is a flood.
const STRAYS: usize = 64;

/// What the bytes that have come so far are.
pub enum Verdict<T> {
    Whole(T),
    Partial,
    /// Not a reply to this request.
    Foreign,
}

pub enum Failure {
    /// Nothing was sent.
    Unopened(Msg),
    Closed,
    Silent(Transport),
    Foreign(Vec<u8>),
}

pub struct Exchange {
    pub route: Route,
    client: Option<Client>,
    /// A datagram may still be on its way that answers an earlier request.
    may_be_behind: bool,
}

impl Exchange {
    pub fn new(route: Route) -> Self {
        Self { route, client: None, may_be_behind: false }
    }

    /// A connection on which nothing is waiting. A stream that has closed or spoken unasked is opened anew.
    fn quiet_client(&mut self) -> Result<&mut Client, Failure> {
        let tries = if self.route.transport == Transport::Udp { STRAYS } else { 1 };
        let is_quiet =
            |client: &mut Client| (0..tries).any(|_| client.receive(Instant::now()) == Err(Silence::TimedOut));
        let kept = self.client.take().and_then(|mut client| is_quiet(&mut client).then_some(client));
        Ok(self.client.insert(kept.map_or_else(|| Client::connect(&self.route), Ok).map_err(Failure::Unopened)?))
    }

    fn converse<T>(
        &mut self,
        request: &[u8],
        skips_foreign: bool,
        mut judge: impl FnMut(&[u8]) -> Verdict<T>,
    ) -> Result<T, Failure> {
        let (transport, timeout) = (self.route.transport, self.route.timeout);
        let client = self.quiet_client()?;
        let (deadline, mut bytes) = (Instant::now() + timeout, Vec::new());
        let failed =
            |silence: Silence| if silence == Silence::Closed { Failure::Closed } else { Failure::Silent(transport) };
        client.send(request).map_err(failed)?;
        while Instant::now() < deadline {
            bytes.extend(client.receive(deadline).map_err(failed)?);
            match judge(&bytes) {
                Verdict::Whole(reply) => return Ok(reply),
                Verdict::Partial if transport == Transport::Tcp && bytes.len() < LONGEST_REPLY => {}
                _ if skips_foreign => bytes.clear(),
                _ => return Err(Failure::Foreign(bytes)),
            }
        }
        Err(Failure::Silent(transport))
    }

    /// Sends once. After a failure a stream is closed, so that what is late on it is never read.
    pub fn ask<T>(&mut self, request: &[u8], judge: impl FnMut(&[u8]) -> Verdict<T>) -> Result<T, Failure> {
        self.converse(request, false, judge).inspect_err(|failure| {
            // A new port is enough to be rid of late datagrams. A fixed one is not.
            let has_fixed_port = self.route.transport == Transport::Udp && self.route.local_port.is_some();
            self.may_be_behind |= has_fixed_port && matches!(failure, Failure::Silent(_) | Failure::Foreign(_));
            self.client = None;
        })
    }

    /// If replies may be behind, sends `marker` and passes over everything up to its own reply.
    pub fn resynchronise(&mut self, marker: &[u8], is_its_reply: impl Fn(&[u8]) -> bool) -> Result<(), Failure> {
        if self.may_be_behind {
            self.converse(
                marker,
                true,
                |bytes| if is_its_reply(bytes) { Verdict::Whole(()) } else { Verdict::Foreign },
            )?;
            self.may_be_behind = false;
        }
        Ok(())
    }
}
