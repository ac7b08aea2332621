use proptest::prelude::*;

use super::pasted::PastedFrame;
use super::*;
use crate::protocol::recognise;

fn frame_protocol(name: &str) -> FrameProtocol {
    FrameProtocol::named().iter().find(|(known, _)| *known == name).unwrap().1
}

const FRAMES: [(&str, &str, &str); 14] = [
    ("mc1e", "01 FF 0A 00 64 00 00 00 20 44 03 00", "Read words: D100 × 3"),
    ("mc1e", "01FF000A4420000000640300", "Address=D100"),
    ("mc1e", "81 00 34 12", "+0=4660 (1234H)"),
    ("mc1e", "81 5B 10 00", "Refused. 10H"),
    ("fixed-buffer", "60 00 02 00 34 12 AB 00", "+1=171 (00ABH)"),
    ("mewtocol", "%01#RDD011050110757", "Read words: DT1105 × 3"),
    ("mewtocol", "%01$RD630044330A0062\\r", "+1=13124 (3344H)"),
    ("mewtocol", "%01!4001", "40: The command's BCC"),
    ("mewtocol", "%01#WCSR0040100", "it should be 27"),
    ("mewtocol7", ">@EEE00$30STRD00070300000453045304530100000000660100A7A5", "01H RUN"),
    (
        "mewtocol-dat",
        "10 00 07 00 02 00 02 00 00 00 01 01 80 51 09 90 01 02 00",
        "Read words: DT400 × 2",
    ),
    ("modbus", "00 01 00 00 00 06 01 03 00 6B 00 03", "107 (400108)"),
    ("modbus", "0001000000050103021234", "+0=4660"),
    ("modbus", "00 01 00 00 00 03 01 83 02", "02H: The device lacks"),
];

#[test]
fn pasted_frames_are_decoded_to_the_last_byte() {
    for (protocol, typed, expected) in FRAMES {
        let [PastedFrame { bytes, decoded }] =
            &frame_protocol(protocol).decode_pasted(typed).unwrap().frames[..]
        else {
            panic!("{typed}")
        };
        let all = decoded.fields.iter().fold(decoded.summary.clone(), |all, field| {
            format!("{all}\n{}={}", field.name, field.value)
        });
        assert!(all.contains(expected), "{typed}: {all}");
        assert_eq!(
            decoded.fields.iter().flat_map(|field| field.bytes.clone()).collect::<Vec<_>>(),
            Vec::from_iter(0..bytes.len()),
            "{typed}"
        );
    }
    assert!(
        FrameProtocol::named()
            .iter()
            .all(|(_, frame_protocol)| frame_protocol.decode_pasted("hello").is_err()
                && frame_protocol.decode_pasted("").is_err())
    );
}

#[test]
fn several_frames_are_cut_apart_and_a_reply_is_read_by_its_request() {
    let (read, reply) = ("01 FF 0A 00 64 00 00 00 20 44 01 00", "81 00 34 12");
    let (poll, answer) =
        ("00 01 00 00 00 06 01 03 00 6B 00 01", "00 01 00 00 00 05 01 03 02 12 34");
    let cases = [
        ("mc1e", format!("{read} {reply} {read} {reply}"), 4, "D100=4660"),
        ("mc1e", format!("{read}\n{reply}").replace(' ', "\n"), 2, "D100=4660"),
        ("mc1e", format!("{reply}\n{reply}"), 2, "+0=4660"),
        ("mc1e", "01FF000A4420000000640100 81001234".to_owned(), 2, "D100=4660"),
        ("modbus", format!("{poll} {answer}"), 2, "HR107=4660"),
        ("modbus", format!("{poll}\n{poll}"), 2, "107 (400108)"),
        ("mewtocol", "%01#RDD011050110757\\r%01$RD630044330A0062\\r".to_owned(), 2, "DT1106=13124"),
        ("mewtocol", "%01#RDD011050110757\n%01$RD630044330A0062".to_owned(), 2, "DT1106=13124"),
        ("mewtocol", "%01#RDD011050110757 %01$RD630044330A0062".to_owned(), 2, "DT1106=13124"),
        ("fixed-buffer", "60 00 01 00 34 12 E0 00".to_owned(), 2, "=00H"),
    ];
    for (protocol, typed, count, expected) in cases {
        let Pasted { frames, rest } = frame_protocol(protocol).decode_pasted(&typed).unwrap();
        let fields = &frames.last().unwrap().decoded.fields;
        let last: Vec<String> =
            fields.iter().map(|field| format!("{}={}", field.name, field.value)).collect();
        assert_eq!((frames.len(), rest), (count, None), "{typed}");
        assert!(last.join("\n").contains(expected), "{typed}: {last:?}");
    }
}

#[test]
fn a_short_frame_says_what_it_lacks() {
    let token =
        crate::flnet::wire::Header { source: 1, destination: 2, tcd: 65000, ..Default::default() };
    let cases = [
        ("modbus", "00 01 00 00 00 06 01 03 00 6B".to_owned(), "frame-short", Some("2")),
        ("modbus", "00 01 00".to_owned(), "frame-short-at-least", Some("5")),
        ("mc1e", "01 FF 0A 00 64 00".to_owned(), "frame-short-at-least", Some("6")),
        ("mc1e", "03 FF 0A 00 64 00 00 00 20 44 03 00 01 00".to_owned(), "frame-short", Some("4")),
        ("fixed-buffer", "60 00 02 00 34".to_owned(), "frame-short", Some("3")),
        (
            "mewtocol-dat",
            "10 00 07 00 02 00 02 00 00 00 01 01 80 51 09".to_owned(),
            "frame-short",
            Some("4"),
        ),
        ("flnet", hex_bytes(&token.emit(&[0; 8])[..66]), "frame-short", Some("6")),
        ("flnet", hex_bytes(&token.emit(&[])[..30]), "frame-short-at-least", Some("34")),
        ("mewtocol", "%01#RDD01105".to_owned(), "frame-short-command", Some("5")),
        ("mewtocol", "%01#RDD0110501107".to_owned(), "frame-short-check", None),
    ];
    for (protocol, typed, key, missing) in cases {
        let lack = frame_protocol(protocol).decode_pasted(&typed).unwrap_err();
        let text = lack.to_string();
        let last_number =
            text.split(|c: char| !c.is_ascii_digit()).rfind(|digits| !digits.is_empty());
        assert_eq!((lack.key(), last_number), (key, missing), "{typed}: {text}");
    }
    let pasted = frame_protocol("mc1e")
        .decode_pasted("01 FF 0A 00 64 00 00 00 20 44 03 00\n81 00 34 12")
        .unwrap();
    let rest = pasted.rest.unwrap().to_string();
    assert!(
        pasted.frames.len() == 1 && rest.contains("Frame 2") && rest.contains("D101"),
        "{rest}"
    );
}

#[test]
fn an_error_response_is_explained() {
    let header = crate::flnet::wire::Header {
        source: 1,
        destination: 2,
        tcd: 65205,
        result: 1,
        ..Default::default()
    };
    let decoded = FrameProtocol::Flnet.decode(&header.emit(&[0x22, 0xC4]), None);
    assert!(
        decoded.is_refusal
            && decoded.summary.contains("C422H")
            && decoded.summary.contains("out of range")
    );
}

#[test]
fn a_rings_frames_name_their_words() {
    use crate::testing::{QJ, uniform};
    let mut rig = crate::testing::rig::Rig::turning(uniform(QJ, 2));
    rig.run(crate::base::time::SECOND / 10);
    let cyclic =
        rig.log.iter().find(|sent| sent.header.source == 2 && sent.bytes.len() > 100).unwrap();
    let fields = FrameProtocol::Flnet.decode(&cyclic.bytes, None).fields;
    let place =
        |name: &str| fields.iter().find(|field| field.name.contains(name)).unwrap().bytes.clone();
    assert_eq!(["TCD", "RCT", "A1:2", "A2:32"].map(place), [40..42, 62..64, 64..66, 68..70]);
}

proptest! {
    #![proptest_config(crate::testing::seeded())]
    #[test]
    fn damaged_frames_keep_their_fields_inside_them(
        which in 0..FRAMES.len(),
        other in 0..FRAMES.len(),
        at in 0usize..30,
        byte: u8,
        cut in 0usize..60
    ) {
        let [mut bytes, request] = [which, other].map(
            |index| frame_protocol(
                FRAMES[index].0
            ).decode_pasted(FRAMES[index].1).unwrap().frames.remove(0).bytes
        );
        bytes.iter_mut().skip(at).take(1).for_each(|old| *old = byte);
        bytes.truncate(cut);
        recognise(&bytes);
        for (frame_protocol, request) in FrameProtocol::named().iter().flat_map(
            |(_, frame_protocol)| [(frame_protocol, None), (frame_protocol, Some(&request[..]))]
        ) {
            prop_assert!(
                frame_protocol.decode(&bytes, request).fields.iter().all(
                    |field| field.bytes.end <= bytes.len()
                )
            );
        }
    }
}
