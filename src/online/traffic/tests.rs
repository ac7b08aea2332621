use super::*;
use crate::net::capture::Tcp;
use crate::testing::hex;

/// Each segment is whether the server sends it, its sequence number and its bytes. They come a
/// millisecond apart.
fn captured(port: u16, segments: &[(bool, u32, &[u8])]) -> Vec<String> {
    let (traffic, ends) = (
        Traffic::default(),
        [40_000, port].map(|port| SocketAddrV4::new([127, 0, 0, 1].into(), port)),
    );
    for (time, &(is_server, sequence, payload)) in (0..).step_by(1000).zip(segments) {
        let (from, to) = (ends[usize::from(is_server)], ends[usize::from(!is_server)]);
        traffic.segment(
            Moment::after_zero(time),
            &Segment {
                from,
                to,
                transport: Transport::Tcp,
                tcp: Some(Tcp { sequence, ..Tcp::default() }),
                payload,
            },
            None,
        );
    }
    let line = |message: Arc<Message>| {
        format!(
            "{}{}",
            message.summary().0,
            message.request.as_ref().map_or(String::new(), |(_, took)| format!(" after {took}"))
        )
    };
    traffic.after(0, usize::MAX).0.into_iter().map(line).collect()
}

#[test]
fn a_stream_is_put_together_from_pieces_repeats_and_disorder() {
    let (request, reply) = (hex("01 FF 0A 00 64 00 00 00 20 44 02 00"), hex("81 00 34 12 01 00"));
    let start = u32::MAX - 2;
    let segments = [
        (false, 7, &request[..]),
        (true, start, &reply[..2]),
        (true, 1, &reply[4..]),
        (true, start, &reply[..4]),
        (true, start, &reply[..]),
    ];
    assert_eq!(
        captured(5000, &segments),
        ["Read words: D100 × 2", "Reply to: Read words: D100 × 2 after 3000"]
    );
}

#[test]
fn modbus_replies_find_their_requests_by_transaction() {
    let requests = hex("00 01 00 00 00 06 01 03 00 05 00 01  00 02 00 00 00 06 01 06 00 09 00 01");
    let replies =
        [hex("00 02 00 00 00 06 01 06 00 09 00 01"), hex("00 01 00 00 00 05 01 03 02 00 07")];
    let lines =
        captured(502, &[(false, 0, &requests), (true, 0, &replies[0]), (true, 12, &replies[1])]);
    assert_eq!(
        lines[2..],
        ["Reply to: Write words: HR9 × 1 after 1000", "Reply to: Read words: HR5 × 1 after 2000"]
    );
}

#[test]
fn a_lost_segment_costs_only_its_own_message() {
    let segments: Vec<_> =
        [0, 2, 3, 4, 5, 6].map(|index| (false, 9 * index, &b"%01#RT01\r"[..])).into();
    assert_eq!(captured(9094, &segments), ["Read the status"; 6]);
}

#[test]
fn after_a_lost_reply_the_next_ones_keep_their_own_requests() {
    let (read, reply) = (
        |device: u8| hex(&format!("01 FF 0A 00 {device:02X} 00 00 00 20 44 01 00")),
        hex("81 00 34 12"),
    );
    let segments = [
        (false, 0, &read(0)[..]),
        (true, 0, &reply),
        (false, 12, &read(1)),
        (false, 24, &read(2)),
        (true, 8, &reply),
        (false, 36, &read(3)),
        (true, 12, &reply),
    ];
    let replies: Vec<String> =
        captured(5000, &segments).into_iter().filter(|line| line.starts_with("Reply")).collect();
    assert_eq!(
        replies,
        [0, 2, 3].map(|device| format!("Reply to: Read words: D{device} × 1 after 1000"))
    );
}

#[test]
fn it_keeps_only_the_latest() {
    let (traffic, end) = (Traffic::default(), "127.0.0.1:1".parse().unwrap());
    (0..60_000).for_each(|time| traffic.flnet(Moment::after_zero(time), end, end, &[0; 64]));
    assert_eq!((traffic.after(0, 1).0[0].number, traffic.after(59_998, 9).0.len()), (10_001, 2));
    (0..20_000).for_each(|time| traffic.flnet(Moment::after_zero(time), end, end, &[0; 1024]));
    assert_eq!(traffic.after(0, usize::MAX).0.len(), BYTES_KEPT / 1024);
}
