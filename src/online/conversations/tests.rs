use std::net::{Ipv4Addr, SocketAddrV4};

use proptest::prelude::*;

use super::*;
use crate::base::time::{MILLISECOND as MS, Moment, SECOND};
use crate::flnet::Mac;
use crate::net::capture::Tcp;
use crate::testing::{hex, seeded};

const CLIENT: usize = 0;
const SERVER: usize = 1;

/// One TCP connection, as a capture shows it.
struct Talk {
    conversations: Conversations,
    ends: [SocketAddrV4; 2],
    macs: [Mac; 2],
    sequences: [u32; 2],
    time: Moment,
    packets: u64,
}

impl Talk {
    fn calling(port: u16) -> Self {
        let end = |host: u8, port: u16| SocketAddrV4::new(Ipv4Addr::new(10, 0, 0, host), port);
        let mut talk = Self {
            conversations: Conversations::default(),
            ends: [end(1, 50_000), end(2, port)],
            macs: [Mac([2, 0, 0, 0, 0, 1]), Mac([2, 0, 0, 0, 0, 2])],
            sequences: [100, 900],
            time: Moment::ZERO,
            packets: 0,
        };
        talk.send(CLIENT, Tcp { opens: true, ..Tcp::default() }, &[]);
        talk
    }

    fn open(port: u16) -> Self {
        let mut talk = Self::calling(port);
        talk.send(SERVER, Tcp { opens: true, ..Tcp::default() }, &[]);
        talk
    }

    fn send(&mut self, side: usize, flags: Tcp, payload: &[u8]) {
        (self.time, self.packets) = (self.time + 5 * MS, self.packets + 1);
        let acknowledged = (self.packets > 1).then_some(self.sequences[1 - side]);
        let tcp = Some(Tcp { sequence: self.sequences[side], acknowledged, ..flags });
        self.sequences[side] += payload.len() as u32 + u32::from(flags.opens);
        let segment = Segment {
            from: self.ends[side],
            to: self.ends[1 - side],
            transport: Transport::Tcp,
            tcp,
            payload,
        };
        let packet = Decapsulated {
            vlan: Default::default(),
            mac: Some(self.macs[side]),
            sender: Some((*self.ends[side].ip(), 64)),
            ip_id: self.packets as u16,
            content: Content::Segment(segment),
        };
        self.conversations.take(Wire::default(), self.packets, self.time, &packet);
    }

    fn say(&mut self, side: usize, bytes: &str) {
        self.send(side, Tcp::default(), &hex(bytes));
    }

    fn poll(&mut self, transaction: u8, reply: Option<&str>) {
        self.say(CLIENT, &format!("00 {transaction:02X} 00 00 00 06 01 03 00 00 00 01"));
        reply
            .into_iter()
            .for_each(|reply| self.say(SERVER, &format!("00 {transaction:02X} 00 00 {reply}")));
    }

    fn report(&self) -> EthernetReport {
        self.conversations.report(std::iter::empty())
    }

    fn problems(&self) -> Vec<(&'static str, u64)> {
        self.report().problems.iter().map(|problem| (problem.kind(), problem.seen.count)).collect()
    }
}

const VALUE: Option<&str> = Some("00 05 01 03 02 12 34");

#[test]
fn a_sound_conversation_has_no_problem_even_if_the_capture_ends_on_a_request() {
    let mut talk = Talk::open(502);
    (0..5).for_each(|transaction| talk.poll(transaction, VALUE));
    talk.poll(5, None);
    let report = talk.report();
    let tally = &report.conversations[0].tally;
    assert_eq!(
        (talk.problems(), tally.requests, tally.replies, tally.mean_reply_time()),
        (vec![], 6, 5, Some(5 * MS))
    );
    assert!(report.contents_text().contains("Modbus"));
}

#[test]
fn each_thing_that_goes_wrong_is_counted_once() {
    let after = |mishap: fn(&mut Talk)| {
        let mut talk = Talk::open(502);
        talk.poll(1, VALUE);
        mishap(&mut talk);
        talk.problems()
    };
    let unanswered = after(|talk| {
        [(2, None), (3, VALUE)].into_iter().for_each(|(id, reply)| talk.poll(id, reply));
    });
    assert_eq!(unanswered, [("unanswered-requests", 1)]);
    assert_eq!(after(|talk| talk.poll(2, Some("00 03 01 83 02"))), [("error-replies", 1)]);
    assert_eq!(
        after(|talk| talk.send(SERVER, Tcp { resets: true, ..Tcp::default() }, &[])),
        [("connection-reset", 1)]
    );
    assert_eq!(after(|talk| talk.send(CLIENT, Tcp { resets: true, ..Tcp::default() }, &[])), []);
    let slow = after(|talk| {
        talk.poll(2, None);
        talk.time += SECOND;
        talk.say(SERVER, "00 02 00 00 00 05 01 03 02 12 34");
    });
    assert_eq!(slow, [("slow-replies", 1)]);
    let resent = after(|talk| {
        talk.poll(2, None);
        talk.sequences[CLIENT] -= 12;
        talk.poll(2, VALUE);
    });
    assert_eq!(resent, [("retransmissions", 1)]);
    let second_device = after(|talk| {
        talk.macs[SERVER] = Mac([2, 0, 0, 0, 0, 9]);
        talk.poll(2, VALUE);
    });
    assert_eq!(second_device, [("duplicate-address", 1)]);
}

#[test]
fn a_reply_that_only_the_capture_lacks_is_no_problem() {
    let mut talk = Talk::open(502);
    talk.poll(1, None);
    talk.sequences[SERVER] += 11;
    (2..4).for_each(|transaction| talk.poll(transaction, VALUE));
    assert_eq!(talk.problems(), []);
}

#[test]
fn a_refused_connection_and_an_end_code_are_told() {
    let mut talk = Talk::calling(5000);
    talk.send(SERVER, Tcp { resets: true, ..Tcp::default() }, &[]);
    assert_eq!(talk.problems(), [("connection-refused", 1)]);

    let mut talk = Talk::open(5000);
    talk.say(CLIENT, "01 FF 0A 00 64 00 00 00 20 44 01 00");
    talk.say(SERVER, "81 5B 10 00");
    let said = talk.report().problems[0].message().to_string();
    assert!(said.contains("10.0.0.2:5000") && said.contains("10H"), "{said}");
}

#[test]
fn requests_that_are_sent_together_and_a_clock_that_is_set_back_are_no_problem() {
    let (read, reply) = ("01 FF 0A 00 64 00 00 00 20 44 01 00", "81 00 34 12");
    let mut talk = Talk::open(5000);
    talk.time += 60 * SECOND;
    for _ in 0..3 {
        talk.say(CLIENT, &format!("{read} {read}"));
        talk.time = talk.time.earlier_by(5 * SECOND);
        talk.say(SERVER, &format!("{reply} {reply}"));
    }
    assert_eq!((talk.problems(), talk.report().conversations[0].tally.replies), (vec![], 6));
}

proptest! {
    #![proptest_config(seeded())]
    #[test]
    fn any_segments_give_a_report(
        segments in prop::collection::vec(
            (0..2usize, any::<[bool; 3]>(), prop::collection::vec(0..4u8, 0..16)), 0..40
        )
    ) {
        let mut talk = Talk::open(502);
        for (side, [opens, closes, resets], payload) in &segments {
            talk.send(
                *side,
                Tcp { opens: *opens, closes: *closes, resets: *resets, ..Tcp::default() },
                payload
            );
        }
        let report = talk.report();
        prop_assert_eq!(
            report.contents.iter().map(|(_, packets)| packets).sum::<u64>(), talk.packets
        );
        prop_assert!(report.problems.iter().all(|problem| problem.message().part("try").is_some()));
    }
}
