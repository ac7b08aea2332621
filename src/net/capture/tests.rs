use std::net::Ipv4Addr;

use proptest::prelude::*;

use super::*;
use crate::testing::{hex, seeded};

/// UDP from 192.168.250.7 to port 55000, with the payload `ab`.
const IP: &str = "45 00 00 1E 00 00 00 00 40 11 00 00 C0 A8 FA 07 C0 A8 FA FF D6 DB D6 D8 00 0A 00 00 61 62";
const MACS: &str = "FF FF FF FF FF FF 02 00 00 00 00 07";

/// One packet, at 2.000005 s.
fn pcap(link: u32, packet: &[u8]) -> Vec<u8> {
    let length = packet.len() as u32;
    let words = [0xA1B2_C3D4, 0x0004_0002, 0, 0, 65535, link, 2, 5, length, length];
    words.iter().flat_map(|word| word.to_le_bytes()).chain(packet.iter().copied()).collect()
}

fn open(bytes: &[u8]) -> crate::i18n::Result<CaptureReader> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(file.path(), bytes).unwrap();
    CaptureReader::open(file.path())
}

fn written() -> Vec<u8> {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut writer = CaptureWriter::create(file.path()).unwrap();
    for time in [7, 1_000_008] {
        writer
            .write(time, "127.0.250.1:55003".parse().unwrap(), "127.255.255.255:55000".parse().unwrap(), b"ab")
            .unwrap();
    }
    writer.flush().unwrap();
    std::fs::read(file.path()).unwrap()
}

#[test]
fn every_link_type_gives_the_same_datagram() {
    let links = [
        (1, format!("{MACS} 08 00 {IP} 00 00 00 00")),
        (1, format!("{MACS} 81 00 00 05 08 00 {IP}")),
        (1, format!("{MACS} 88 A8 00 01 81 00 00 05 08 00 {IP}")),
        (113, format!("00 01 00 01 00 06 02 00 00 00 00 07 00 00 08 00 {IP}")),
        (276, format!("08 00 00 00 00 00 00 02 00 01 01 06 02 00 00 00 00 07 00 00 {IP}")),
        (0, format!("02 00 00 00 {IP}")),
        (101, IP.to_owned()),
    ];
    for (link, packet) in links {
        let reader = open(&pcap(link, &hex(&packet))).unwrap();
        let packet = reader.packet().unwrap();
        let Content::Flnet { source, payload, .. } = packet.content.clone() else { panic!("link {link}") };
        assert_eq!(
            (packet.time, *source.ip(), &packet.bytes[payload]),
            (2_000_005, Ipv4Addr::new(192, 168, 250, 7), &b"ab"[..])
        );
    }
}

#[test]
fn what_is_not_a_whole_flnet_datagram_is_told_apart() {
    let content = |packet: &[u8]| open(&pcap(101, packet)).unwrap().packet().unwrap().content.clone();
    assert_eq!(content(&hex(IP)[..29]), Content::Clipped);
    assert_eq!(content(&hex(&IP.replace("D6 D8", "00 35"))), Content::Other(Some(Ipv4Addr::new(192, 168, 250, 7))));
    assert!(open(&pcap(105, &[0; 30])).err().unwrap().to_string().contains("105"));
    assert!(open(b"node,name\n1,A\n").err().unwrap().to_string().contains("not a pcap"));
}

#[test]
fn a_file_cut_short_is_read_as_far_as_it_goes() {
    let whole = written();
    let mut reader = open(&whole[..whole.len() - 9]).unwrap();
    assert_eq!(reader.packet().unwrap().time, 7);
    reader.advance();
    assert!(reader.packet().is_none() && reader.damage.unwrap().to_string().contains("after packet 1"));
}

proptest! {
    #![proptest_config(seeded())]
    #[test]
    fn damage_never_panics_or_adds_packets(old_format: bool, damage in prop::collection::vec((0..400usize, any::<u8>()), 1..4)) {
        let mut bytes = if old_format { pcap(1, &hex(&format!("{MACS} 08 00 {IP}"))) } else { written() };
        let length = bytes.len();
        damage.into_iter().for_each(|(at, value)| bytes[at % length] = value);
        if let Ok(mut reader) = open(&bytes) {
            (0..length / 16).for_each(|_| reader.advance());
            prop_assert!(reader.packet().is_none());
        }
    }
}
