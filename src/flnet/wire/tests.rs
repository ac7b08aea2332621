use proptest::prelude::*;

use super::cyclic::{Assembler, Parts, version_of_token};
use super::*;
use crate::base::words::words_from_bytes;
use crate::testing::{hex, seeded};

/// Gives the header printed in Omron's CS1W-FLN22 manual, with 136 data bytes after it.
fn published_frame() -> Vec<u8> {
    let mut bytes = hex("46 41 43 4E 00 00 00 C8 00 01 00 0B 00 02 00 01 00 07 07 00 00 00 00 00 01 00 00 00 80 00 00 00
                         00 00 00 00 0A 00 00 00 FD E8 00 00 00 28 00 04 02 80 00 40 00 00 80 00 01 01 00 C8 61 32 00 02");
    bytes.extend(0..136u8);
    bytes
}

#[test]
fn the_published_frame_decodes() {
    let bytes = published_frame();
    let frame = Frame::parse(&bytes).unwrap();
    let header = frame.header;
    assert_eq!((header.kind(), header.source, header.destination), (Kind::Token, 11, 1));
    assert_eq!(
        header.params,
        Params {
            areas: [Span::new(40, 4), Span::new(640, 64)],
            watchdog_ms: 50,
            frame_interval: 10
        }
    );
    assert!(header.upper.run() && !header.upper.alarm() && !header.upper.warning());
    assert!(header.link.data_valid() && !header.link.overlap());
    assert_eq!(
        (header.total_length, header.allowed_cycle_ms, header.sequence_version),
        (200, 2, 0x0007_0700)
    );
    assert_eq!(version_of_token(&frame, false), Version::V1);
    let data = Parts::of(&frame, Version::V1).unwrap().data.unwrap();
    assert_eq!(words_from_bytes(data).take(2).collect::<Vec<_>>(), [0x0100, 0x0302]);
}

#[test]
fn the_published_frame_is_emitted_again_but_for_its_untidy_destination() {
    let mut bytes = published_frame();
    let frame = Frame::parse(&bytes).unwrap();
    let emitted = frame.header.emit(frame.payload);
    bytes[13] = 1;
    assert_eq!(emitted, bytes);
}

#[test]
fn impossible_frames_are_refused() {
    let changed = |offset: usize, value: u8| {
        let mut bytes = published_frame();
        bytes[offset] = value;
        Frame::parse(&bytes).err()
    };
    assert_eq!(changed(0, b'X'), Some(Malformed::NotFlnet));
    assert_eq!(changed(11, 0), Some(Malformed::NodeNumber));
    assert_eq!(changed(15, 255), Some(Malformed::NodeNumber));
    assert_eq!(changed(44, 2), Some(Malformed::Area));
    assert_eq!(changed(59, 10), Some(Malformed::Length));
    assert_eq!(Frame::parse(&published_frame()[..199]).err(), Some(Malformed::Length));
}

#[test]
fn data_counts_only_when_every_fragment_has_come_in_order() {
    let params = Params { areas: [Span::default(), Span::new(0, 1100)], ..Params::default() };
    let mut assembler = Assembler::default();
    let mut push = |fragment: u8| {
        let header = Header {
            source: 1,
            tcd: tcd::CYCLIC,
            params,
            fragment,
            fragments: 3,
            ..Header::default()
        };
        let payload = vec![fragment; if fragment == 3 { 152 } else { 1024 }];
        let frame = Frame { header, payload: &payload };
        assembler
            .push(&frame, Parts::of(&frame, Version::V1).unwrap().data.unwrap())
            .map(|whole| (whole.len(), whole[1024], whole[2199]))
    };
    assert_eq!([push(1), push(3)], [None, None]);
    assert_eq!([push(1), push(2), push(2), push(3)], [None, None, None, Some((2200, 2, 3))]);
    assert_eq!(push(3), None);
}

#[test]
fn spans_that_touch_or_are_empty_do_not_overlap() {
    assert_eq!(Span::new(0, 16).overlap(Span::new(16, 16)), None);
    assert_eq!(Span::new(0, 16).overlap(Span::new(8, 0)), None);
    assert_eq!(Span::new(0, 17).overlap(Span::new(16, 16)), Some(Span::new(16, 1)));
}

#[test]
fn names_are_cut_between_characters() {
    assert_eq!(Name::new("A搬送ライン１").text(), "A搬送ライ");
    assert_eq!(Name::from_bytes(b"MELCO     ").text(), "MELCO");
    assert_eq!(Name::new("搬送").0[..4], [0x94, 0xC0, 0x91, 0x97]);
}

proptest! {
    #![proptest_config(seeded())]
    #[test]
    fn damaged_frames_parse_whole_or_not_at_all(
        damage in prop::collection::vec((0..64usize, any::<u8>()), 0..6), length in 0..260usize
    ) {
        let mut bytes = published_frame();
        for (offset, value) in damage {
            bytes[offset] = value;
        }
        bytes.truncate(length);
        if let Ok(frame) = Frame::parse(&bytes) {
            prop_assert_eq!(
                Frame::parse(&frame.header.emit(frame.payload)).unwrap().header, frame.header
            );
            if let Some(Parts { acks, data: Some(data) }) = Parts::of(&frame, Version::V1) {
                prop_assert_eq!(acks.len() + data.len(), frame.payload.len());
            }
        }
    }
}

#[test]
fn the_profile_is_the_d2_265_manuals() {
    let text = |text: &str| [&[0x13, text.len() as u8], text.as_bytes()].concat();
    let content = [
        text("COMVER"),
        hex("02 01 01"),
        text("ID"),
        text("SYSPARA"),
        text("REV"),
        hex("02 01 00"),
        text("REVDATE"),
        hex("30 0A 02 02 07 DA 02 01 08 02 01 1A"),
        ["DVCATEGORY", "PC", "VENDOR", "KOYOELE", "DVMODEL", "D2-265"].map(text).concat(),
    ]
    .concat();
    let own = profile::Profile {
        revised: (2010, 8, 26),
        category: "PC",
        vendor: "KOYOELE".into(),
        model: "D2-265".into(),
    };
    assert_eq!(own.emit(), [hex("30 69 30 67"), content.clone()].concat());
    // The first head has the lengths as the manual prints them, 2 too many. The second has them in
    // the long form.
    for head in ["30 6B 30 69", "30 81 6A 30 81 67"] {
        let entries = profile::entries(&[hex(head), content.clone()].concat());
        let values: Vec<&str> = entries.iter().map(|(_, value)| value.as_str()).collect();
        assert_eq!(values, ["1", "SYSPARA", "0", "2010-08-26", "PC", "KOYOELE", "D2-265"]);
    }
}

#[test]
fn parameters_lie_at_the_manuals_offsets() {
    let numbers =
        hex("08 00 04 00 40 00 00 01 32 00 0F 00 61 00 80 00 00 80 06 00 05 00 37 00 04 00");
    let data = [&b"NODENAME\0\0KOYOELE \0\0D2-265  \0\0"[..], &numbers].concat();
    let read = parameters::Parameters::parse(&data).unwrap();
    assert_eq!((data.len(), read.identity.vendor.text()), (56, "KOYOELE".to_owned()));
    assert_eq!(
        (read.announced.params.as_words(), read.announced.upper.run()),
        ([8, 4, 64, 256, 50, 15], true)
    );
    assert_eq!(
        (read.announced.allowed_cycle_ms, read.cycles.now, read.cycles.max, read.cycles.min),
        (6, 5, 55, 4)
    );
    assert_eq!(read.emit(), data);

    let new = parameters::NewParameters {
        areas: Some([Span::new(1, 2), Span::new(256, 3)]),
        name: Some(Name::new("AB")),
    };
    assert_eq!(new.emit(), hex("03 00 01 00 02 00 00 01 03 00 41 42 00 00 00 00 00 00 00 00"));
    assert_eq!(parameters::NewParameters::parse(&new.emit()), Some(new));
}

proptest! {
    #![proptest_config(crate::testing::seeded())]
    #[test]
    fn any_bytes_are_read_as_message_data_without_harm(
        bytes in prop::collection::vec(
            prop_oneof![any::<u8>(), Just(0x30), Just(2), 0x80..0x8Au8], 0..600
        )
    ) {
        prop_assert!(profile::entries(&bytes).len() <= bytes.len() / 2);
        prop_assert_eq!(parameters::Parameters::parse(&bytes).is_some(), bytes.len() >= 56);
        prop_assert_eq!(
            log::Log::parse(&bytes).map(|log| log.emit()), bytes.get(..512).map(<[u8]>::to_vec)
        );
        prop_assert!(parameters::NewParameters::parse(&bytes).is_none() || bytes.len() == 20);
        let acks: Vec<_> = ack::parse(&bytes).take(ack::MAX_ACKS).collect();
        prop_assert_eq!(ack::parse(&ack::emit(&acks)).collect::<Vec<_>>(), acks);
    }
}
