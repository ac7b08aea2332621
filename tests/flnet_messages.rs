//! `read` and `write` on `flnet://`, against the simulator and against a node that shares no code
//! with the library.

#![cfg(target_os = "linux")]

mod support;

use std::net::{SocketAddrV4, UdpSocket};
use std::time::{Duration, Instant};

use serde_json::json;
use support::{Running, answer, cellnet, imported, run};

#[test]
fn values_are_written_to_and_read_from_the_simulator() {
    let folder = imported("1,A,QJ71FL71-T-F01,0,16,0,64,255,,\n2,B,D2-265,16,4,64,64,255,,\n");
    let folder = folder.path();
    let _sim =
        Running::until_ready(cellnet(folder, "sim cell.ron --network 127.77.3.0/24 --seconds 120"));
    let (qj, d2) =
        ("flnet://127.77.3.1 --model qj71fl71-t-f01", "flnet://127.77.3.2?as=250 --model D2-265");
    run(folder, &format!("write {qj} D100 7"), 2);
    run(folder, &format!("write {d2} R30040 7 --yes"), 2);
    let told = run(folder, &format!("write {qj} D100 -2 70000 --type i32 --yes"), 0).stdout;
    assert_eq!(String::from_utf8(told).unwrap(), "D100–D103: 0, 0 → -2, 70000\n");
    assert_eq!(
        answer(folder, &format!("read {qj} D100 --count 4 --json"), 0),
        json!({"values": [65534, 65535, 4464, 1]})
    );
    run(folder, &format!("write {d2} M17 1 1 --yes"), 0);
    assert_eq!(
        answer(folder, &format!("read {d2} M16 --count 4 --json"), 0),
        json!({"values": [0, 1, 1, 0]})
    );
    assert_eq!(
        answer(folder, &format!("read {qj} 9C2H --count 2 --json"), 0),
        json!({"values": [1, null]})
    );
    // These are the module's counts of resends and of messages given up. Both are 0, as every
    // response was acknowledged before we left.
    assert_eq!(
        answer(folder, &format!("read {qj} AC8H --type u32 --count 2 --json"), 0),
        json!({"values": [0, 0]})
    );
    run(folder, "write flnet://127.77.3.2 01000F80H 7 --model FL-net --yes", 1);
    let refusal = String::from_utf8(run(folder, &format!("read {qj} D12288"), 1).stderr).unwrap();
    assert!(refusal.contains("E778") && refusal.contains("C422H: The address"), "{refusal}");
    // The first word of area 2 is node 1's, and the 65th is the D2-265's own.
    for (address, is_cautioned) in [("R10000", true), ("R10100", false)] {
        let told =
            String::from_utf8(run(folder, &format!("write {d2} {address} 1 --yes"), 0).stderr)
                .unwrap();
        assert_eq!(told.contains("of common memory, which node 1"), is_cautioned, "{told}");
    }
    run(folder, "read flnet://127.77.3.9 D0 --model qj71fl71-t", 1);
    assert_eq!(
        std::fs::read_to_string(folder.join("cellnet/writes.jsonl")).unwrap().lines().count(),
        8
    );
}

/// Plays nodes 1 and 2 of a Version 1 ring from the header's layout alone. It ignores the first
/// request, sends no ACK, and answers the resend.
#[test]
fn another_programs_ring_is_joined_and_read() {
    let frame = |from: u8, to: u8, tcd: u16, data: &[u8]| {
        let length = 64 + data.len() as u8;
        let mut bytes = vec![0; 64];
        bytes[..20].copy_from_slice(&[
            b'F', b'A', b'C', b'N', 0, 0, 0, length, 0, 1, 0, from, 0, 1, 0, to, 0, 0, 0, 9,
        ]);
        bytes[40..48].copy_from_slice(&[(tcd >> 8) as u8, tcd as u8, 0, 0, 0, from, 0, 1]);
        bytes[52..62].copy_from_slice(&[0, 0x40, 0x80, 0, 1, 1, 0, length, 0x60, 255]);
        [&bytes, data].concat()
    };
    let ear = |address: [u8; 4], port: u16| {
        let socket =
            socket2::Socket::new(socket2::Domain::IPV4, socket2::Type::DGRAM, None).unwrap();
        socket.set_reuse_address(true).unwrap();
        socket.bind(&SocketAddrV4::new(address.into(), port).into()).unwrap();
        socket.set_nonblocking(true).unwrap();
        UdpSocket::from(socket)
    };
    let ears = [
        ear([127, 77, 4, 1], 55001),
        ear([127, 255, 255, 255], 55002),
        ear([127, 255, 255, 255], 55000),
    ];
    let mouths = [1, 2].map(|node| UdpSocket::bind(format!("127.77.4.{node}:55003")).unwrap());
    mouths.iter().for_each(|mouth| mouth.set_broadcast(true).unwrap());
    let folder = tempfile::tempdir().unwrap();
    let mut read =
        cellnet(folder.path(), "read flnet://127.77.4.1 D100 --count 2 --model QJ71FL71-T --json");
    let mut read = read.stdout(std::process::Stdio::piped()).spawn().unwrap();

    let (began, mut heard, mut requests) = (Instant::now(), [0; 2048], Vec::new());
    let (mut guest_is_in, mut has_token) = (false, true);
    while read.try_wait().unwrap().is_none() && began.elapsed() < Duration::from_secs(60) {
        for ear in &ears {
            while let Ok((length, from)) = ear.recv_from(&mut heard) {
                if from.to_string() == "127.77.4.254:55003" {
                    assert_eq!(
                        (&heard[44..54], heard[36]),
                        (&[0, 0, 0, 0, 0, 0, 0, 0, 0, 0x40][..], 0),
                        "no areas, our MODE"
                    );
                    match u16::from_be_bytes([heard[40], heard[41]]) {
                        65002 => guest_is_in = true,
                        65000 => has_token = heard[15] == 1,
                        code => requests.push((
                            code,
                            heard[20..24].to_vec(),
                            heard[30..36].to_vec(),
                            length,
                        )),
                    }
                }
            }
        }
        if has_token {
            if requests.len() == 2 {
                let mut response = frame(1, 254, 65205, &[0x34, 0x12, 0xFF, 0]);
                response[30..36].copy_from_slice(&requests[1].2);
                mouths[0].send_to(&response, "127.77.4.254:55001").unwrap();
            }
            mouths[0].send_to(&frame(1, 2, 65000, &[0, 0]), "127.255.255.255:55000").unwrap();
            mouths[1]
                .send_to(
                    &frame(2, if guest_is_in { 254 } else { 1 }, 65000, &[0, 0]),
                    "127.255.255.255:55000",
                )
                .unwrap();
            has_token = !guest_is_in;
        }
        std::thread::sleep(Duration::from_millis(3));
    }
    read.kill().ok();
    assert_eq!(read.wait_with_output().unwrap().stdout, b"{\"values\":[4660,255]}\n");
    let request = (65005, vec![0, 0, 0, 1], vec![0, 2, 0xA8, 0, 0, 100], 64);
    assert_eq!(requests, [request.clone(), request]);
}
