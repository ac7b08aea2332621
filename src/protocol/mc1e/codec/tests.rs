use proptest::prelude::*;

use super::*;
use crate::testing::{hex, seeded};

fn device(letter: u8, number: u32) -> Device {
    Device { code: u16::from_be_bytes([letter, b' ']), number }
}

fn bits(digits: &str) -> Vec<bool> {
    digits.chars().map(|digit| digit == '1').collect()
}

#[test]
fn every_frame_of_the_protocol_note_in_both_directions() {
    let (read_bits, read_words) =
        (Request::ReadBits(device(b'M', 100), 8), Request::ReadWords(device(b'Y', 0o100), 2));
    let (some_bits, some_words) =
        (Reply::Bits(bits("10100110")), Reply::Words(vec![0x829D, 0x553E]));
    let cases = [
        (
            read_bits.clone(),
            "00 FF 0A 00 64 00 00 00 20 4D 08 00",
            some_bits.clone(),
            "80 00 10 10 01 10",
        ),
        (read_bits, "00FF000A4D20000000640800", some_bits, "800010100110"),
        (
            read_words.clone(),
            "01 FF 0A 00 40 00 00 00 20 59 02 00",
            some_words.clone(),
            "81 00 9D 82 3E 55",
        ),
        (read_words.clone(), "01FF000A5920000000400200", some_words, "8100829D553E"),
        (read_words.clone(), "01 FF 0A 00 40 00 00 00 20 59 02 00", Reply::refused(0x57), "81 57"),
        (
            read_words,
            "01 FF 0A 00 40 00 00 00 20 59 02 00",
            Reply::Refused { end: 0x5B, abnormal: Some(0x10) },
            "81 5B 10 00",
        ),
        (
            Request::WriteBits(device(b'M', 50), bits("011101000001")),
            "02 FF 0A 00 32 00 00 00 20 4D 0C 00 01 11 01 00 00 01",
            Reply::Done,
            "82 00",
        ),
        (
            Request::WriteWords(device(b'D', 100), vec![0x1234, 0x9876, 0x0109]),
            "03 FF 0A 00 64 00 00 00 20 44 03 00 34 12 76 98 09 01",
            Reply::Done,
            "83 00",
        ),
        (
            Request::SetBits(vec![(device(b'Y', 0o45), true), (device(b'M', 60), false)]),
            "04 FF 0A 00 02 00 25 00 00 00 20 59 01 3C 00 00 00 20 4D 00",
            Reply::Done,
            "84 00",
        ),
        (
            Request::SetWords(vec![(device(b'R', 26), 0x1234)]),
            "05 FF 0A 00 01 00 1A 00 00 00 20 52 34 12",
            Reply::Done,
            "85 00",
        ),
        (Request::Run, "13 FF 0A 00", Reply::Done, "93 00"),
        (Request::Stop, "14 FF 0A 00", Reply::Done, "94 00"),
        (Request::ReadModel, "15 FF 0A 00", Reply::Model(0xF3), "95 00 F3 00"),
        (
            Request::Loopback(hex("AB CD")),
            "16 FF 0A 00 02 AB CD",
            Reply::Loopback(hex("AB CD")),
            "96 00 02 AB CD",
        ),
    ];
    for (request, asked, reply, answered) in cases {
        let code = if asked.contains(' ') { DataCode::Binary } else { DataCode::Ascii };
        let [asked, answered] = [asked, answered]
            .map(|text| if code == DataCode::Binary { hex(text) } else { text.into() });
        assert_eq!(
            (request.emit(code), reply.emit(request.command(), code)),
            (asked.clone(), answered.clone())
        );
        assert_eq!(Request::parse(code, &asked), Ok((request.clone(), 0xFF, asked.len())));
        assert_eq!(Reply::parse(code, &request, &answered), Ok((reply, answered.len())));
        assert!(
            (0..asked.len())
                .all(|length| Request::parse(code, &asked[..length]) == Err(ParseError::Short))
        );
        assert!((0..answered.len()).all(|length| Reply::parse(
            code,
            &request,
            &answered[..length]
        ) == Err(ParseError::Short)));
    }
}

#[test]
fn a_count_of_256_is_written_00_and_odd_bits_are_padded() {
    let all = Request::ReadBits(device(b'M', 0), 256);
    assert_eq!(Request::parse(DataCode::Ascii, b"00ff000a4d20000000000000").unwrap().0, all);
    assert_eq!(Reply::Bits(bits("111")).emit(0, DataCode::Ascii), b"80001110");
}

proptest! {
    #![proptest_config(seeded())]
    #[test]
    fn whatever_parses_is_written_back_to_the_same_request(
        command in 0..0x18u8, rest in prop::collection::vec(prop_oneof![any::<u8>(), 0..4u8], 0..80)
    ) {
        let bytes = [&[command], &rest[..]].concat();
        if let Ok((request, _, used)) = Request::parse(DataCode::Binary, &bytes) {
            prop_assert_eq!(request.emit(DataCode::Binary).len(), used);
            for code in DataCode::BOTH {
                prop_assert_eq!(&Request::parse(code, &request.emit(code)).unwrap().0, &request);
                prop_assert!(
                    Reply::parse(code, &request, &rest).ok().is_none_or(
                        |(_, used)| used <= rest.len()
                    )
                );
            }
        }
    }
}
