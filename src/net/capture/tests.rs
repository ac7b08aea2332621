use std::io::Write;
use std::path::PathBuf;

use proptest::prelude::*;

use super::*;
use crate::base::time::Moment;
use crate::testing::{hex, seeded};

/// This packet is UDP from 192.168.250.7 to port 55000, with the payload `ab`.
const IP: &str =
    "45 00 00 1E 00 00 00 00 40 11 00 00 C0 A8 FA 07 C0 A8 FA FF D6 DB D6 D8 00 0A 00 00 61 62";
const MACS: &str = "FF FF FF FF FF FF 02 00 00 00 00 07";

fn ethernet() -> Vec<u8> {
    hex(&format!("{MACS} 08 00 {IP}"))
}

fn words(words: &[u32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

/// Makes a pcap file with one packet, at so many seconds and 5 µs.
fn pcap_at(seconds: u32, link: u32, packet: &[u8]) -> Vec<u8> {
    let length = packet.len() as u32;
    [&words(&[0xA1B2_C3D4, 0x0004_0002, 0, 0, 65535, link, seconds, 5, length, length]), packet]
        .concat()
}

fn pcap(link: u32, packet: &[u8]) -> Vec<u8> {
    pcap_at(2, link, packet)
}

fn block(kind: u32, body: &[u8]) -> Vec<u8> {
    let length = 12 + body.len().next_multiple_of(4) as u32;
    [
        &words(&[kind, length]),
        body,
        &[0; 3][..body.len().next_multiple_of(4) - body.len()],
        &words(&[length]),
    ]
    .concat()
}

/// Makes a pcapng file of a section, an Ethernet interface with these options, and these blocks.
fn pcapng(options: &str, blocks: &[Vec<u8>]) -> Vec<u8> {
    let interface = block(1, &[words(&[1, 65535]), hex(options)].concat());
    [block(0x0A0D_0D0A, &words(&[0x1A2B_3C4D, 1, !0, !0])), interface, blocks.concat()].concat()
}

/// Makes an enhanced (6) or obsolete (2) packet block.
fn packet_block(kind: u32, time: u32) -> Vec<u8> {
    block(kind, &[words(&[0, 0, time, 44, 44]), ethernet()].concat())
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// Each packet's time and bytes, and the reader at its end.
type Read = (Vec<(Option<u64>, Vec<u8>)>, CaptureReader);

fn read_all(files: &[&[u8]]) -> crate::base::i18n::Result<Read> {
    let folder = tempfile::tempdir().unwrap();
    let paths: Vec<PathBuf> =
        (0..files.len()).map(|index| folder.path().join(index.to_string())).collect();
    paths.iter().zip(files).for_each(|(path, bytes)| std::fs::write(path, bytes).unwrap());
    let (mut packets, mut reader) = (Vec::new(), CaptureReader::open(&paths)?);
    while let Some(packet) = reader.packet() {
        packets.push((packet.time.map(Moment::since_zero), packet.bytes.to_vec()));
        reader.advance();
    }
    Ok((packets, reader))
}

fn flaws(reader: &CaptureReader) -> String {
    reader.flaws().iter().map(|flaw| flaw.text.to_string()).collect()
}

#[test]
fn every_link_type_gives_the_same_datagram() {
    let links = [
        (1, format!("{MACS} 08 00 {IP} 00 00 00 00"), ""),
        (1, format!("{MACS} 81 00 E0 00 08 00 {IP}"), ""),
        (1, format!("{MACS} 81 00 00 05 08 00 {IP}"), "VLAN 5"),
        (1, format!("{MACS} 88 A8 00 01 81 00 00 05 08 00 {IP}"), "VLAN 1.5"),
        (113, format!("00 01 00 01 00 06 02 00 00 00 00 07 00 00 08 00 {IP}"), ""),
        (276, format!("08 00 00 00 00 00 00 02 00 01 01 06 02 00 00 00 00 07 00 00 {IP}"), ""),
        (0, format!("02 00 00 00 {IP}"), ""),
        (101, IP.to_owned(), ""),
    ];
    for (link, bytes, vlan) in links {
        let bytes = hex(&bytes);
        let packet = decapsulate(link, &bytes);
        let Content::Flnet { source, payload, is_clipped: false, .. } = packet.content else {
            panic!("link {link}")
        };
        assert_eq!((source.to_string().as_str(), payload), ("192.168.250.7:55003", &b"ab"[..]));
        assert_eq!(
            if packet.vlan.is_tagged() { packet.vlan.to_string() } else { String::new() },
            vlan
        );
        assert!(packet.mac.is_none_or(|mac| mac.to_string() == "02:00:00:00:00:07"));
    }
}

#[test]
fn what_is_not_a_whole_flnet_datagram_is_told_apart() {
    assert!(matches!(
        decapsulate(101, &hex(IP)[..29]).content,
        Content::Flnet { is_clipped: true, .. }
    ));
    assert!(matches!(
        decapsulate(101, &hex(&IP.replace("D6 D8", "00 35"))).content,
        Content::Segment(_)
    ));
    assert_eq!(read_all(&[&pcap(105, &[0; 30])]).unwrap().1.unreadable_link(), Some(105));
    let refusal = |bytes: &[u8]| read_all(&[bytes]).err().unwrap().to_string();
    assert!(
        refusal(b"node,name\n1,A\n").contains("not a pcap") && refusal(b"").contains("not a pcap")
    );
    assert!(
        refusal(b"GMBU\0\x02").contains("Network Monitor") && refusal(b"GMBU").contains("editcap")
    );
}

#[test]
fn files_that_wireshark_reads_give_their_packet() {
    let shift_jis_name = "03 00 0C 00 83 43 81 5B 83 54 83 6C 83 62 83 67 00 00 00 00";
    let big_endian = [
        hex("A1 B2 3C 4D 00 02 00 04"),
        vec![0; 12],
        hex("00 00 00 01 00 00 00 02 00 00 13 88 00 00 00 2C 00 00 00 2C"),
        ethernet(),
    ];
    let files = [
        ("a checksum flag in the link type", pcap(0x2400_0001, &ethernet()), Some(2_000_005)),
        ("big-endian nanoseconds", big_endian.concat(), Some(2_000_005)),
        ("gzip", gzip(&pcap(1, &ethernet())), Some(2_000_005)),
        ("a name that is not UTF-8", pcapng(shift_jis_name, &[packet_block(6, 7)]), Some(7)),
        (
            "milliseconds, and no end of options",
            pcapng("09 00 01 00 03 00 00 00", &[packet_block(6, 7)]),
            Some(7000),
        ),
        (
            "a time zone",
            pcapng("0A 00 04 00 00 00 00 00 00 00 00 00", &[packet_block(6, 7)]),
            Some(7),
        ),
        (
            "a time offset",
            pcapng("0E 00 08 00 03 00 00 00 00 00 00 00", &[packet_block(6, 7)]),
            Some(3_000_007),
        ),
        ("an obsolete packet block", pcapng("", &[packet_block(2, 7)]), Some(7)),
        (
            "a simple packet block",
            pcapng("", &[block(3, &[words(&[44]), ethernet()].concat())]),
            None,
        ),
    ];
    for (what, file, time) in files {
        let (packets, reader) = read_all(&[&file]).unwrap();
        assert_eq!((packets, flaws(&reader)), (vec![(time, ethernet())], String::new()), "{what}");
    }
    let (_, reader) = read_all(&[&pcapng(shift_jis_name, &[packet_block(6, 7)])]).unwrap();
    assert_eq!(reader.adapter_names(), [Some("イーサネット".to_owned())]);
}

#[test]
fn nothing_is_skipped_in_silence() {
    let statistics =
        block(5, &[words(&[0, 0, 0]), hex("05 00 08 00 09 00 00 00 00 00 00 00")].concat());
    let whole =
        pcapng("", &[packet_block(6, 7), block(0xBAD, &[1, 2, 3]), packet_block(6, 8), statistics]);
    let (packets, reader) = read_all(&[&whole]).unwrap();
    assert!(
        packets.len() == 2
            && flaws(&reader).contains("00000BADH")
            && flaws(&reader).contains("lost: 9")
    );

    let mut two = pcapng("", &[packet_block(6, 7), packet_block(6, 8)]);
    let (packets, reader) = read_all(&[&two[..two.len() - 9]]).unwrap();
    assert!(
        packets.len() == 1
            && flaws(&reader).contains("cut short after packet 1")
            && !reader.flaws()[0].hides_packets
    );
    *two.last_mut().unwrap() = 1;
    let (_, reader) = read_all(&[&two]).unwrap();
    assert!(flaws(&reader).contains("damaged after packet 1") && reader.flaws()[0].hides_packets);
}

#[test]
fn several_files_are_read_in_time_order() {
    let interleaved = pcapng("", &[packet_block(6, 1_500_000), packet_block(6, 2_500_000)]);
    let [first, second, third] = [1, 2, 3].map(|seconds| pcap_at(seconds, 1, &ethernet()));
    let (packets, reader) = read_all(&[&third, &interleaved, &first, &second]).unwrap();
    let times: Vec<u64> = packets.iter().map(|(time, _)| time.unwrap() / 100_000).collect();
    assert_eq!((times, reader.adapter_names().len()), (vec![10, 15, 20, 25, 30], 1));
}

#[test]
fn pcap_files_that_were_joined_end_to_end_give_no_time_of_their_own() {
    let [first, second] = [1, 2].map(|seconds| pcap_at(seconds, 1, &ethernet()));
    let times = |files: &[&[u8]]| {
        let (packets, reader) = read_all(&[&files.concat()]).unwrap();
        (packets.iter().filter_map(|&(time, _)| time).collect::<Vec<_>>(), flaws(&reader))
    };
    let (whole, flaws) = times(&[&first, &first[..24], &second]);
    assert_eq!((whole, &flaws[..]), (vec![1_000_005, 2_000_005], ""));
    let (before_joint, flaws) = times(&[&first, &pcap(113, &ethernet())]);
    assert!(before_joint == [1_000_005] && flaws.contains("damaged after packet 1"), "{flaws}");
    assert_eq!(times(&[&first, &[0; 64]]).0, [1_000_005]);
}

#[test]
fn a_ring_buffers_files_are_found_from_any_one() {
    let folder = tempfile::tempdir().unwrap();
    let names = [
        "cell_00001_20261221020000.pcapng",
        "cell_00002_20261221021000.pcapng",
        "other_00001_20261221020000.pcapng",
        "cell.pcapng",
    ];
    let paths = names.map(|name| folder.path().join(name));
    paths.iter().for_each(|path| std::fs::write(path, "").unwrap());
    assert_eq!(
        (ring_buffer_set(&paths[1]), ring_buffer_set(&paths[3])),
        (paths[..2].to_vec(), vec![])
    );
}

proptest! {
    #![proptest_config(seeded())]
    #[test]
    fn damage_never_panics_or_adds_packets(
        format in 0..3usize, damage in prop::collection::vec((0..400usize, any::<u8>()), 1..4)
    ) {
        let newer = pcapng(
            "09 00 01 00 03 00 00 00", &[packet_block(6, 7), packet_block(2, 8), block(5, &[0; 12])]
        );
        let mut bytes = [pcap(1, &ethernet()), gzip(&newer), newer][format].clone();
        let length = bytes.len();
        damage.into_iter().for_each(|(at, value)| bytes[at % length] = value);
        if let Ok((packets, _)) = read_all(&[&bytes]) {
            packets.iter().for_each(|(_, bytes)| _ = decapsulate(1, bytes));
            prop_assert!(packets.len() <= 4);
        }
    }
}
