//! Cuts what two ends send each other into messages, and pairs replies with their requests.

use std::collections::VecDeque;
use std::sync::Arc;

use super::Message;
use super::order::Order;
use crate::base::time::{Micros, Moment};
use crate::net::Transport;
use crate::net::capture::{Segment, Tcp};
use crate::online::decode::FrameProtocol;
use crate::protocol::definition::Protocol;
use crate::protocol::parse_error::ParseError;
use crate::protocol::{self, opaque, recognise};

/// Modbus clients may have several requests under way.
const OPEN_REQUESTS: usize = 16;
/// This many bytes of a stream's start are enough to recognise its protocol.
const LOOK_BACK: usize = 512;

#[derive(Default)]
struct Side {
    order: Order,
    pending: Vec<u8>,
    /// This is the time of the side's latest segment.
    time: Moment,
    /// These are the side's open requests, with their times.
    requests: VecDeque<(Arc<[u8]>, Moment)>,
}

/// The messages between two ends. The caller passes it every segment, and always gives the same end
/// the same side.
#[derive(Default)]
pub struct Conversation {
    protocol: Option<Protocol>,
    sides: [Side; 2],
}

impl Conversation {
    /// Takes a segment from side 0 or 1, and gives the messages that it completes.
    pub fn take(
        &mut self,
        time: Moment,
        side: usize,
        segment: &Segment,
        known: Option<Protocol>,
    ) -> Vec<Message> {
        let own = &mut self.sides[side];
        match segment.tcp {
            Some(Tcp { sequence, opens: true, .. }) => {
                *own = Side { order: Order::begin_at(sequence.wrapping_add(1)), ..Side::default() }
            }
            _ if segment.payload.is_empty() => {}
            Some(Tcp { sequence, .. }) => {
                own.time = time;
                // This end would not go on if it lacked what the other sent, so only the capture
                // lacks it.
                let turns = [
                    (1 - side, self.sides[1 - side].order.release(0)),
                    (side, self.sides[side].order.take(sequence, segment.payload)),
                ];
                let mut messages = Vec::new();
                for (sender, (bytes, has_hole)) in
                    turns.into_iter().filter(|(_, (bytes, _))| !bytes.is_empty())
                {
                    let (own, reversed) = (
                        &mut self.sides[sender],
                        Segment { from: segment.to, to: segment.from, ..*segment },
                    );
                    own.pending.drain(..if has_hole { own.pending.len() } else { 0 });
                    let time = own.time;
                    messages.extend(self.cut(
                        time,
                        sender,
                        if sender == side { segment } else { &reversed },
                        known,
                        &bytes,
                    ));
                }
                return messages;
            }
            None => return self.cut(time, side, segment, known, segment.payload),
        }
        Vec::new()
    }

    fn cut(
        &mut self,
        time: Moment,
        side: usize,
        segment: &Segment,
        known: Option<Protocol>,
        fresh: &[u8],
    ) -> Vec<Message> {
        let message = |protocol, bytes: &[u8], request| Message {
            number: 0,
            packet: 0,
            time,
            from: segment.from,
            to: segment.to,
            frame_protocol: FrameProtocol::Lan(protocol),
            bytes: bytes.into(),
            request,
        };
        let (is_stream, mut bytes) = (
            segment.transport == Transport::Tcp,
            [&std::mem::take(&mut self.sides[side].pending)[..], fresh].concat(),
        );
        let by_port = || {
            protocol::on_port(segment.to.port()).or_else(|| protocol::on_port(segment.from.port()))
        };
        self.protocol = known.or(self.protocol).or_else(by_port).or_else(|| recognise(&bytes));
        if self.protocol.is_none() {
            self.protocol = recognise(fresh).inspect(|_| bytes = fresh.to_vec());
        }
        let Some(protocol) = self.protocol else {
            // The data is shown as it is, and may yet prove to be the start of a message.
            self.sides[side].pending =
                if is_stream && bytes.len() < LOOK_BACK { bytes } else { Vec::new() };
            self.sides[1 - side].pending.clear();
            return Vec::from_iter((!fresh.is_empty()).then(|| message(opaque::RAW, fresh, None)));
        };
        let (mut messages, mut rest) = (Vec::new(), &bytes[..]);
        while !rest.is_empty() {
            let awaited = self.sides[1 - side]
                .requests
                .front()
                .filter(|_| protocol.dissector().is_reply(rest) != Some(false));
            let length = match protocol
                .dissector()
                .message_length(rest, awaited.map(|(bytes, _)| &bytes[..]))
            {
                Ok(length) => length,
                Err(ParseError::Short) if is_stream => break,
                Err(_) => rest.len(),
            };
            let is_server = protocol.dissector().well_known_port() == Some(segment.from.port());
            let request = self.pair(time, side, protocol, &rest[..length], is_server);
            messages.push(message(protocol, &rest[..length], request));
            rest = &rest[length..];
        }
        self.sides[side].pending = rest.to_vec();
        messages
    }

    /// Gives the request that a message answers, and how long after. A message that answers none is
    /// kept as a request.
    fn pair(
        &mut self,
        time: Moment,
        side: usize,
        protocol: Protocol,
        bytes: &[u8],
        is_server: bool,
    ) -> Option<(Arc<[u8]>, Micros)> {
        let (others, says_reply) =
            (&mut self.sides[1 - side].requests, protocol.dissector().is_reply(bytes));
        let transaction = protocol.dissector().transaction(bytes);
        let place = match transaction {
            Some(_) => others
                .iter()
                .rposition(|(request, _)| protocol.dissector().transaction(request) == transaction),
            None => (!others.is_empty()).then_some(0),
        };
        if let Some((request, asked)) =
            place.filter(|_| says_reply != Some(false)).and_then(|index| others.remove(index))
        {
            return Some((request, time.since(asked)));
        }
        let own = &mut self.sides[side].requests;
        // Without transaction numbers, only requests that were sent together can be under way
        // together.
        own.retain(|&(_, asked)| transaction.is_some() || asked == time);
        own.drain(..(own.len() + 1).saturating_sub(OPEN_REQUESTS));
        own.extend(
            (says_reply != Some(true) && !is_server && protocol != opaque::RAW)
                .then(|| (bytes.into(), time)),
        );
        None
    }
}
