//! Messages and the maintenance node, in virtual time.

use super::Fault;
use crate::base::time::{MILLISECOND as MS, Moment, SECOND};
use crate::base::words::words_from_bytes;
use crate::device::Sheet;
use crate::flnet::calls::{Calls, Outcome, Unanswered};
use crate::flnet::node::{Barred, MessageEvent, Node, Phase};
use crate::flnet::wire::log::{Counter, Log};
use crate::flnet::wire::message::{Message, Service, result};
use crate::flnet::wire::parameters::{NewParameters, Parameters};
use crate::flnet::wire::{Area, EVERYONE, Header, Kind, Name, Span, ack, tcd};
use crate::testing::rig::Rig;
use crate::testing::{D2, OTHER, QJ, QJ_V1, hex, sheet, uniform};

const GUEST: u8 = 254;

impl Rig {
    fn guest(&self) -> &Node {
        self.cell.guest.as_ref().unwrap()
    }

    fn try_to_join(&mut self) {
        self.cell.guest = Some(Box::new(Node::visit(GUEST, self.cell.now(), 76)));
        self.observer.expect_guest(GUEST);
        self.run_while(|rig| {
            !rig.guest().is_in_ring() && !matches!(rig.guest().phase(), Phase::Barred(_))
        });
    }

    fn joined(sheets: Vec<Sheet>) -> Self {
        let mut rig = Self::turning(sheets);
        rig.try_to_join();
        rig.rounds(3);
        rig
    }

    fn call(&mut self, to: u8, request: Message) -> Outcome {
        let mut calls = Calls::default();
        calls.place(to, request, ());
        loop {
            if let Some(((), outcome)) =
                calls.advance(self.cell.now(), self.cell.guest.as_deref_mut()).pop()
            {
                return outcome;
            }
            self.run(MS);
        }
    }

    fn result(&mut self, to: u8, request: Message) -> u8 {
        self.call(to, request).unwrap().unwrap().result
    }

    fn ask(&mut self, to: u8, service: Service) -> Vec<u8> {
        self.call(to, Message::request(service)).unwrap().unwrap().data
    }

    fn read(&mut self, to: u8, address: u32, size: u16) -> Vec<u16> {
        words_from_bytes(&self.call(to, Message::read_words(address, size)).unwrap().unwrap().data)
            .collect()
    }

    fn messages_from(&self, source: u8) -> Vec<(Moment, Header)> {
        self.sent(Kind::Message)
            .filter(|sent| sent.header.source == source)
            .map(|sent| (sent.time, sent.header))
            .collect()
    }

    /// Puts a message on the wire as if the guest had sent it.
    fn forge(&mut self, sequence_version: u32, sequence: u32, request: &Message) {
        let token =
            self.sent(Kind::Token).rfind(|sent| sent.header.source == GUEST).unwrap().header;
        let header =
            Header { destination: 1, tcd: request.tcd, sequence_version, sequence, ..token };
        let guest = self.cell.guest.take();
        self.inject(header, &request.data);
        self.cell.guest = guest;
    }

    fn statuses_from_node_1(&self) -> Vec<u8> {
        let carriers = self
            .log
            .iter()
            .filter(|sent| sent.header.source == 1 && sent.header.control & 0x0800_0000 != 0);
        let block = |bytes: &[u8]| {
            ack::parse(&bytes[64..][..4 + 16 * usize::from(bytes[65])]).collect::<Vec<_>>()
        };
        carriers.flat_map(|sent| block(&sent.bytes)).map(|ack| ack.status).collect()
    }
}

fn echo(data: &[u8]) -> Message {
    Message { data: data.to_vec(), ..Message::request(Service::Echo) }
}

fn mixed() -> Vec<Sheet> {
    vec![
        sheet(QJ, 1, (0, 2), (0, 32)).with("refresh_area1", "B0").with("refresh_area2", "W100"),
        sheet(D2, 2, (2, 2), (32, 32)),
        sheet(OTHER, 3, (4, 2), (64, 32)),
    ]
}

#[test]
fn a_request_and_its_response_each_lead_a_turn_and_are_acknowledged() {
    for (model, count) in [(QJ, 1), (QJ_V1, 1), (QJ, 253), (QJ_V1, 253)] {
        let mut rig = Rig::new(uniform(model, count));
        rig.run(if count == 1 { 0 } else { 5 * SECOND });
        // A lone node calls for a ring 3 s after it starts.
        rig.run(SECOND);
        rig.try_to_join();
        rig.rounds(2);
        for sequence in 1..=2 {
            let from = rig.log.len();
            assert_eq!(rig.call(1, echo(b"ping")).unwrap().unwrap().data, b"ping");
            rig.rounds(2);
            let after = &rig.log[from..];
            let at = after.iter().position(|sent| sent.header.kind() == Kind::Message).unwrap();
            let (request, next) = (after[at].header, after[at + 1].header);
            assert_eq!(
                (request.tcd, request.destination, request.sequence, request.control),
                (65015, 1, sequence, 0x0200_0000)
            );
            assert_eq!((next.source, next.kind().port()), (GUEST, 55000));
            let carrier = after
                .iter()
                .find(|sent| sent.header.source == 1 && sent.header.control == 0x0900_0000)
                .unwrap();
            let block = hex(&format!(
                "00 01 00 00 FD F7 00 01 00 01 00 FE 00 00 00 4D 00 00 00 0{sequence}"
            ));
            assert_eq!((&carrier.bytes[64..84], carrier.bytes.len()), (&block[..], 84 + 68));
        }
        assert_eq!(
            [GUEST, 1].map(|node| rig.messages_from(node).len()),
            [2, 2],
            "nothing was resent"
        );
        assert!(rig.observer.view().groups.iter().all(|group| group.first.kind() == "node-joined"));
        assert_eq!(rig.observer.view().malformed, 0);
    }
}

#[test]
fn a_message_is_held_back_after_a_round_that_reached_the_allowed_time() {
    // On the small ring one message takes a round past its allowed time; on the large one, a lost
    // token does.
    let mut rig =
        Rig::joined(uniform(QJ, 1).into_iter().chain([sheet(QJ, 2, (2, 2), (32, 32))]).collect());
    rig.until_token_to(1);
    let (from, allowed) = (rig.log.len(), rig.node(1).parameters().announced.allowed_cycle_ms);
    (0..3).for_each(|_| {
        rig.cell.slots[0]
            .node
            .as_mut()
            .unwrap()
            .post(EVERYONE, Message { data: vec![0; 1024], ..Message::default() });
    });
    rig.rounds(9);
    let turns: String = rig.log[from..]
        .iter()
        .filter(|sent| sent.header.source == 1)
        .filter_map(|sent| {
            [(Kind::Message, 'm'), (Kind::Token, '.')]
                .into_iter()
                .find(|(kind, _)| *kind == sent.header.kind())
        })
        .map(|(_, datagram)| datagram)
        .collect();
    assert!(turns.starts_with(".m..m..m."), "{turns}");
    assert_eq!(
        rig.node(1).parameters().announced.allowed_cycle_ms,
        allowed,
        "rounds with messages do not raise it"
    );

    let mut rig = Rig::turning(
        uniform(QJ, 254).into_iter().map(|sheet| sheet.with("token_watchdog_ms", 255)).collect(),
    );
    rig.until_token_to(2);
    rig.cell.slots[0].node.as_mut().unwrap().post(EVERYONE, Message::default());
    rig.rounds(2);
    rig.until_token_to(1);
    (0..2)
        .for_each(|_| rig.cell.slots[0].node.as_mut().unwrap().post(EVERYONE, Message::default()));
    rig.until_token_to(1);
    rig.until_token_to(2);
    assert_eq!(rig.messages_from(1).len(), 2, "one to a turn");
    rig.fault(9, Fault::LostFrames, true);
    rig.until_token_to(1);
    rig.until_token_to(2);
    assert_eq!(rig.messages_from(1).len(), 2);
}

#[test]
fn an_unacknowledged_message_is_resent_three_times_100_ms_apart() {
    let mut rig = Rig::joined(uniform(QJ, 2));
    rig.cell.guest.as_mut().unwrap().post(9, echo(b"x"));
    rig.run(SECOND);
    let sent = rig.messages_from(GUEST);
    assert_eq!(sent.iter().map(|(_, header)| header.sequence).collect::<Vec<_>>(), [1; 4]);
    assert!(sent.windows(2).all(|pair| (100 * MS..110 * MS).contains(&(pair[1].0 - pair[0].0))));
    assert_eq!(
        [Counter::RESENDS, Counter::RESENDS_EXHAUSTED].map(|counter| rig.guest().counted(counter)),
        [3, 1]
    );
    assert_eq!(rig.call(9, echo(b"x")), Err(Unanswered::Absent));
}

#[test]
fn a_refusal_is_certain_only_if_every_send_was_refused() {
    for (refusals, status) in [(4, Some(2)), (3, None)] {
        let mut rig = Rig::joined(uniform(QJ, 2));
        rig.cell.guest.as_mut().unwrap().post(9, echo(b"x"));
        for sends in 1..=4 {
            rig.run_while(|rig| rig.messages_from(GUEST).len() < sends);
            let full = ack::Ack {
                tcd: 65015,
                status: 2,
                sender: GUEST,
                sequence_version: 77,
                sequence: 1,
            };
            if sends + refusals > 4 {
                rig.inject(
                    Header { tcd: tcd::CYCLIC, source: 9, ..Header::default() },
                    &ack::emit(&[full]),
                );
            }
        }
        rig.run(SECOND);
        assert_eq!(
            rig.cell.guest.as_mut().unwrap().poll_message_event(),
            Some(MessageEvent::Undelivered { to: 9, tcd: 65015, status })
        );
    }
}

#[test]
fn a_repeated_sequence_is_acknowledged_and_not_delivered_again() {
    let mut rig = Rig::joined(uniform(QJ, 2));
    let version = rig.guest().sequence_version();
    for (version, data) in
        [(version, &b"a"[..]), (version, b"a"), (version + 1, b"b"), (version, &[0; 1025])]
    {
        rig.forge(version, 7, &echo(data));
        rig.rounds(3);
    }
    assert_eq!(rig.statuses_from_node_1(), [1, 1, 5, 6]);
    assert_eq!(rig.messages_from(1).len(), 1);
}

#[test]
fn the_guest_copies_the_ring_and_announces_only_a_short_watchdog() {
    for (model, mode, frames) in
        [(QJ_V1, 0, &[tcd::TOKEN][..]), (QJ, 0x8200, &[tcd::CYCLIC, tcd::TOKEN])]
    {
        let mut rig = Rig::joined(
            uniform(model, 2)
                .into_iter()
                .map(|sheet| sheet.with("token_watchdog_ms", 80).with("frame_interval_100us", 2))
                .collect(),
        );
        rig.until_token_to(GUEST);
        let from = rig.log.len();
        rig.until_token_to(1);
        assert_eq!(rig.log[from..].iter().map(|sent| sent.header.tcd).collect::<Vec<_>>(), frames);
        for header in rig.log.iter().map(|sent| sent.header).filter(|header| header.source == GUEST)
        {
            assert_eq!((header.mode, header.params.as_words()), (mode, [0, 0, 0, 0, 31, 0]));
        }
        assert!(
            rig.log[from - 1..].windows(2).all(|pair| pair[1].time - pair[0].time >= 200),
            "it keeps the interval"
        );
    }
}

/// The test plays a ring of two nodes, which has a MODE unlike ours and never takes a third in.
#[test]
fn a_guest_that_is_not_taken_in_asks_once_and_stays_silent() {
    let mut rig = Rig::new(Vec::new());
    rig.cell.guest = Some(Box::new(Node::visit(GUEST, Moment::ZERO, 1)));
    let params = crate::flnet::wire::Params {
        areas: [Span::new(0, 1), Span::default()],
        watchdog_ms: 50,
        frame_interval: 3,
    };
    for turn in 0..1000u32 {
        let source = (turn % 2) as u8 + 1;
        rig.inject(
            Header {
                tcd: tcd::TOKEN,
                source,
                destination: 3 - source,
                mode: 0x1234,
                params,
                ..Header::default()
            },
            &[],
        );
        rig.run(10 * MS);
    }
    let own: Vec<_> = rig
        .log
        .iter()
        .filter(|sent| sent.header.source == GUEST)
        .map(|sent| (sent.header.tcd, sent.header.mode))
        .collect();
    assert_eq!(
        (own, rig.guest().phase()),
        (vec![(tcd::PARTICIPATION, 0x1234)], Phase::Barred(Barred::NotTakenIn))
    );
}

#[test]
fn a_guest_never_calls_for_a_ring_nor_takes_a_used_number() {
    for (sheets, reason) in [
        (vec![], Barred::NoRing),
        (
            vec![sheet(QJ, 1, (0, 1), (0, 0)), sheet(OTHER, 254, (1, 1), (0, 0))],
            Barred::DuplicateNumber,
        ),
    ] {
        let mut rig = Rig::new(sheets);
        rig.run(5 * SECOND);
        rig.try_to_join();
        assert_eq!(
            (rig.guest().phase(), rig.guest().counted(Counter::SENT)),
            (Phase::Barred(reason), 0)
        );
    }
}

#[test]
fn a_guest_leaves_at_the_first_lost_token_unless_it_was_being_lost_before() {
    for failing in 1..=3 {
        let mut rig = Rig::joined(uniform(QJ, 3));
        rig.fault(failing, Fault::LostFrames, true);
        rig.run_while(|rig| rig.observer.view().node(failing).unwrap().missed_tokens == 0);
        assert_eq!(rig.guest().phase(), Phase::Barred(Barred::TokensLost(failing)), "{failing}");
        rig.run(SECOND);
        assert_eq!(rig.observer.view().present().to_string(), "1-3");
        let own: Vec<_> =
            rig.observer.view().events.iter().filter(|event| event.node == Some(GUEST)).collect();
        assert!(
            own.len() == 2 && own.iter().all(|event| event.severity().name() == "note"),
            "{own:?}"
        );
    }
    let mut rig = Rig::turning(uniform(QJ, 3));
    rig.cell.guest = Some(Box::new(Node::visit(GUEST, rig.cell.now(), 1)));
    rig.run(100 * MS);
    rig.fault(2, Fault::LostFrames, true);
    rig.run(6 * SECOND);
    assert!(rig.guest().is_in_ring() && rig.observer.view().node(2).unwrap().missed_tokens > 2);
}

#[test]
fn a_guest_that_wakes_too_late_sends_no_second_token() {
    let mut rig = Rig::joined(uniform(D2, 2));
    rig.until_token_to(GUEST);
    let (sent, late) = (rig.guest().counted(Counter::SENT), rig.cell.now() + 50 * MS);
    rig.cell.guest.as_mut().unwrap().handle_timeout(late);
    assert_eq!(
        (rig.guest().phase(), rig.guest().counted(Counter::SENT)),
        (Phase::Barred(Barred::TooSlow), sent)
    );
}

#[test]
fn each_model_serves_what_its_manual_lists() {
    let mut rig = Rig::joined(mixed());
    let unsupported = |rig: &mut Rig, node: u8| -> Vec<u16> {
        let codes = (65003..=65016).filter(|&code| code != tcd::TRIGGER).chain([10000]);
        let refused = |rig: &mut Rig, tcd: u16| {
            rig.call(node, Message { tcd, ..Message::default() })
                .unwrap()
                .is_some_and(|response| response.result == result::NOT_SUPPORTED)
        };
        codes.filter(|&code| refused(rig, code)).collect()
    };
    assert_eq!(unsupported(&mut rig, 1), [65003, 65004, 65008, 65009, 65010, 65016]);
    assert_eq!(unsupported(&mut rig, 2), [65008, 65009, 65010, 65015, 65016, 10000]);
    assert_eq!(unsupported(&mut rig, 3), [65016]);
}

#[test]
fn virtual_addresses_follow_each_manuals_map() {
    let mut rig = Rig::joined(mixed());
    assert_eq!(rig.result(1, Message::write_words(0xA800_2FFE, &[7, 8])), result::NORMAL);
    assert_eq!(rig.read(1, 0xA800_2FFD, 3), [0, 7, 8]);
    for refused in [
        Message::read_words(0xA800_2FFF, 2),
        Message::read_words(0xA800_0000, 513),
        Message::write_words(0x9C00_0000, &[1]),
    ] {
        assert_eq!(rig.result(1, refused), result::ERROR);
    }
    // Auto refresh puts word 36 of area 2, node 2's fifth, at W124.
    assert_eq!(rig.read(1, 0xB400_0124, 1), [204]);

    // R30000, R30020 and R30040 show that nodes 1 to 3 and the guest are in, and that 1 to 4 are
    // expected.
    assert_eq!(rig.read(2, 0x0100_3010, 1), [0b1110], "as its sheet has it");
    rig.result(2, Message::write_words(0x0100_3010, &[0b1_1110]));
    let relays = rig.read(2, 0x0100_3000, 48);
    assert_eq!(
        [0, 15, 16, 31, 32, 47].map(|word| relays[word]),
        [0b1110, 0x4000, 0b1_1110, 0, 0b1_0000, 0x4000]
    );
    assert_eq!(rig.read(2, 0x0100_0000 + 0o30070, 5), [0x4F4B, 0x4F59, 0x4C45, 0x2045, 0]);
    assert_eq!(rig.read(2, 0x0100_0000 + 0o30144, 6), [3, 0x8000, 4, 2, 64, 32]);
    // M10 to M17 are byte 1 of the relays, and the high byte of R40600.
    let write_byte = |address: u32| Message {
        address,
        size: 1,
        data: vec![0xA5],
        ..Message::request(Service::WriteBytes)
    };
    assert_eq!(
        [0x0004_0001, 0x0004_0100, 0x0008_0000].map(|byte| rig.result(2, write_byte(byte))),
        [0, 1, 1]
    );
    assert_eq!(rig.read(2, 0x0100_4180, 1), [0xA500]);
    // R10040 is its own first word of area 2, so the whole ring sees it.
    rig.result(2, Message::write_words(0x0100_0000 + 0o10040, &[4660]));
    rig.run(200 * MS);
    assert_eq!(rig.observer.view().node(2).unwrap().word(Area::Two, 32), Some(4660));
}

#[test]
fn a_d2_265_dates_its_errors_in_bcd() {
    let mut rig = Rig::turning(mixed());
    rig.cell.epoch = jiff::civil::date(2031, 12, 24).at(17, 58, 30, 0);
    rig.fault(3, Fault::PowerOff, true);
    rig.run(300 * MS);
    rig.try_to_join();
    assert_eq!(rig.read(2, 0x0100_0000 + 0o35540, 4), [0x0778, 0x3458, 0x1724, 0x1231]);
}

#[test]
fn logs_parameters_and_commands_take_effect() {
    let mut rig = Rig::joined(mixed());
    let log = |rig: &mut Rig, node: u8| Log::parse(&rig.ask(node, Service::ReadLog)).unwrap();
    let before = log(&mut rig, 1);
    assert_eq!((before.get(Counter::JOINS), before.members()[0]), (1, 0b1110));
    assert!(before.get(Counter::TOKENS_SENT) > 100 && before.get(Counter::RUNNING_MS) > 5000);
    assert_eq!(rig.call(EVERYONE, Message::request(Service::ClearLog)), Ok(None));
    assert!([1, 2].iter().all(|&node| log(&mut rig, node).get(Counter::TOKENS_SENT) < 20));
    assert!(
        rig.sent(Kind::Message).all(|sent| sent.header.tcd != 65214),
        "a broadcast gets no response"
    );

    for (service, runs) in [(Service::Stop, false), (Service::Run, true)] {
        rig.ask(3, service);
        rig.rounds(1);
        assert_eq!(rig.observer.view().node(3).unwrap().upper.run(), runs);
    }
    let new = NewParameters {
        areas: Some([Span::new(100, 4), Span::new(900, 6)]),
        name: Some(Name::new("MOVED")),
    };
    assert_eq!(
        rig.result(3, Message { data: new.emit(), ..Message::request(Service::WriteParameters) }),
        0
    );
    rig.run(2 * SECOND);
    rig.try_to_join();
    let now = Parameters::parse(&rig.ask(3, Service::ReadParameters)).unwrap();
    assert_eq!((Some(now.announced.params.areas), Some(now.identity.name)), (new.areas, new.name));
}
