use proptest::prelude::*;

use super::com::{Block, Command, Contact, Reply};
use super::*;
use crate::testing::{hex, seeded};

fn line(text: &str) -> String {
    String::from_utf8(Frame::new(Dialect::Short, Some(1), text.to_owned()).emit()).unwrap()
}

fn text_of(line: &str) -> String {
    Frame::parse(line.as_bytes()).unwrap().text
}

fn data(first: u32, last: u32) -> Block {
    Block { of_contacts: false, area: 'D', first, last }
}

#[test]
fn com_frames_are_the_protocol_notes() {
    let contact = |area, number| Contact { area, number };
    let cases = [
        (
            Command::ReadContacts(vec![contact('X', 0)]),
            "%01#RCSX00001D\r",
            Reply::Contacts(vec![false]),
            "%01$RC021\r",
        ),
        (
            Command::WriteContacts(vec![(contact('R', 64), true)]),
            "%01#WCSR0040127\r",
            Reply::Done,
            "%01$WC14\r",
        ),
        (
            Command::Read(data(1105, 1107)),
            "%01#RDD011050110757\r",
            Reply::Words(vec![0x63, 0x3344, 0x0A]),
            "%01$RD630044330A0062\r",
        ),
        (
            Command::Write(data(1, 3), vec![5, 0x1507, 0x0900]),
            "%01#WDD00001000030500071500095D\r",
            Reply::Done,
            "%01$WD13\r",
        ),
        (Command::Status, "%01#RT01\r", Reply::Refused(40), "%01!4001\r"),
    ];
    for (command, sent, reply, answer) in cases {
        assert_eq!(
            [line(&format!("#{}", command.text())), line(&reply.text(&command.text()))],
            [sent, answer]
        );
        assert_eq!(Reply::parse(&command, &text_of(answer)), Some(reply));
        assert_eq!(Command::parse(&text_of(sent)[1..]), Ok(command));
    }
    assert_eq!(
        [contact('R', 12 * 16 + 10), contact('T', 26)].map(|at| at.to_string()),
        ["R012A", "T0026"]
    );
    let running = Status { mode: 1, ..Status::default() };
    assert_eq!(Reply::parse(&Command::Status, "$RT0000000100000000"), Some(Reply::Status(running)));
    let monitored = Reply::Monitored { scans: 2, contacts: vec![5], words: vec![0x1234] };
    assert_eq!(Reply::parse(&Command::Monitor, "$MG20205043412"), Some(monitored));
}

#[test]
fn every_command_is_read_as_it_is_written() {
    let texts = "RCP2X000AT0005 RCCR00000002 WCP2Y000A1R001F0 WCCR000000003412 SCY00000001FFFF SDD00000000093412 \
                 MCX0000R001A MCFFFFF MDD00000L00012 MDFFFFFF MG RT AB";
    for text in texts.split(' ') {
        assert_eq!(Command::parse(text).unwrap().text(), text);
    }
    for (text, code) in [
        ("RMR", 42),
        ("RDD0000", 41),
        ("RDD0000200001", 61),
        ("WDD00000000010000", 41),
        ("RCP9", 41),
        ("RTX", 41),
        ("MC", 41),
    ] {
        assert_eq!(Command::parse(text), Err(code), "{text}");
    }
}

#[test]
fn frames_hold_the_manuals_numbers_of_words() {
    let frames = |dialect, text: String| Frame::new(dialect, None, text).split().len();
    for (dialect, read, written) in
        [(Dialect::Short, 27, 24), (Dialect::Long, com::MAX_READ, com::MAX_WRITE)]
    {
        let reply = |words: usize| Reply::Words(vec![0; words]).text("RD");
        let command =
            |words: usize| format!("#{}", Command::Write(data(0, 0), vec![0; words]).text());
        let counts = [reply(read), reply(read + 1), command(written), command(written + 1)]
            .map(|text| frames(dialect, text));
        assert_eq!(counts, [1, 2, 1, 2]);
    }
    assert_eq!(Frame::parse(b"%01#RT**\r").unwrap().go_on().emit(), b"%01**&\r");
    assert!(matches!(Frame::parse(b"%01#RT02\r"), Err(Flaw::Check(_))));
}

#[test]
fn mewtocol7_matches_its_one_public_example() {
    let line = b">@EEE00$30STRD00070300000453045304530100000000660100A7A5\r";
    let frame = Frame::parse(line).unwrap();
    let status = Status { model: 3, version: 0x0453, mode: 1, errors: 0, diagnosis: 0 };
    assert_eq!((frame.emit(), seven::parse_status(&frame.text)), (line.to_vec(), Some(status)));
    assert!(frame.text.starts_with(&seven::status_text(status)));
    assert!(frame.go_on().emit().starts_with(b">@EEE01") && frame.go_on().emit().ends_with(b"&\r"));
}

#[test]
fn dat_and_its_header_are_the_protocol_notes() {
    use dat::Action::*;
    let cases = [
        (Write(vec![0x1234]), "80 50 09 90 01 01 00 34 12", "80 D0 FF", vec![]),
        (Read(2), "80 51 09 90 01 02 00", "80 D1 FF 34 12 01 00", vec![0x1234, 1]),
        (WriteBit(10, true), "80 52 09 90 01 0A 01", "80 D2 FF", vec![]),
        (ReadBit(10), "80 53 09 90 01 0A", "80 D3 FF 01", vec![1]),
    ];
    for (action, sent, reply, points) in cases {
        let (command, sent, reply) =
            (dat::Command { area: dat::area::DT, word: 400, action }, hex(sent), hex(reply));
        let data = dat::parse_reply(&sent, &reply).unwrap().unwrap();
        assert_eq!(
            (command.points(data), dat::emit_reply(&sent, Ok(data.to_vec()))),
            (Some(points), reply.clone())
        );
        assert_eq!((command.emit(), dat::Command::parse(&sent)), (sent, Ok(command)));
    }
    assert_eq!(Header::to(5).wrap(&[0x80]), hex("10 00 01 00 02 00 02 00 00 00 05 01 80"));
    let (header, _) = Header::parse(&hex("10 00 00 00 00 00 00 00 00 00 01 07")).unwrap();
    assert_eq!(header.reply().wrap(&[]), hex("10 00 00 00 00 00 00 00 00 00 07 01"));
}

proptest! {
    #![proptest_config(seeded())]
    #[test]
    fn a_message_survives_its_frames(
        text in "#[0-9A-F]{0,400}", station in proptest::option::of(1u16..100)
    ) {
        let lines: Vec<_> = Frame::new(
            Dialect::Short, station, text.clone()
        ).split().iter().map(Frame::emit).collect();
        prop_assert!(lines.iter().all(|line| line.len() <= 118));
        prop_assert_eq!(
            lines.iter().map(|line| Frame::parse(line).unwrap().text).collect::<String>(), text
        );
    }

    #[test]
    fn noise_is_refused_or_read_back_alike(
        text in "(RC[SPC]|WC[SPC]|[RWSM]D|[SM]C)[0-2RDTF語]{0,16}", head in "[%<>@E0*&語]{0,8}"
    ) {
        if let Ok(command) = Command::parse(&text) {
            prop_assert_eq!(Command::parse(&command.text()), Ok(command));
        }
        if let Ok(frame) = Frame::parse(format!("{head}{text}**").as_bytes()) {
            prop_assert_eq!(Frame::parse(&frame.emit()), Ok(frame));
        }
    }
}
