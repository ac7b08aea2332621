use proptest::prelude::*;

use super::cyclic::{Assembler, Parts, version_of_token};
use super::*;
use crate::testing::{hex, seeded};

/// The header printed in Omron's CS1W-FLN22 manual, with 136 data bytes after it.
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
        Params { areas: [Span::new(40, 4), Span::new(640, 64)], watchdog_ms: 50, frame_interval: 10 }
    );
    assert!(header.upper.run() && !header.upper.alarm() && !header.upper.warning());
    assert!(header.link.data_valid() && !header.link.overlap());
    assert_eq!((header.total_length, header.allowed_cycle_ms, header.sequence_version), (200, 2, 0x0007_0700));
    assert_eq!(version_of_token(&frame, false), Version::V1);
    let data = Parts::of(&frame).unwrap().data.unwrap();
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
        let header = Header { source: 1, tcd: tcd::CYCLIC, params, fragment, fragments: 3, ..Header::default() };
        let payload = vec![fragment; if fragment == 3 { 152 } else { 1024 }];
        let frame = Frame { header, payload: &payload };
        assembler
            .push(&frame, Parts::of(&frame).unwrap().data.unwrap())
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
    fn damaged_frames_parse_whole_or_not_at_all(damage in prop::collection::vec((0..64usize, any::<u8>()), 0..6), length in 0..260usize) {
        let mut bytes = published_frame();
        for (offset, value) in damage {
            bytes[offset] = value;
        }
        bytes.truncate(length);
        if let Ok(frame) = Frame::parse(&bytes) {
            prop_assert_eq!(Frame::parse(&frame.header.emit(frame.payload)).unwrap().header, frame.header);
            if let Some(Parts { acks, data: Some(data) }) = Parts::of(&frame) {
                prop_assert_eq!(acks.len() + data.len(), frame.payload.len());
            }
        }
    }
}
