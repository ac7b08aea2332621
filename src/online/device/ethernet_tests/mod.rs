//! Clients, simulated devices and the console, on real loopback sockets.

#![cfg(any(target_os = "linux", windows))]

mod failures;
mod fp7;
mod relay;
mod untidy;

use std::io::{Read, Write};
use std::net::{TcpListener, UdpSocket};
use std::time::Duration;

use super::*;
use crate::base::runtime::block_on;
use crate::device::enet_l::ENET_L as MODEL;
use crate::device::{Model, Sheet, fx};
use crate::memory::{Address, Format, Selection};
use crate::net::Subnet;
use crate::protocol::answer::Answer;
use crate::protocol::error::RequestResult;
use crate::protocol::fixed_buffer::console::ConsoleSetup;
use crate::protocol::melsec::data_code::DataCode;
use crate::sim::Fault;
use crate::sim::lan::{Lan, LanPlan};
use crate::testing::{ENET_L, ethernet_sheet as sheet, eventually, hex, lan};

const SERVER: &str = "initial_timing=always bfm_copy=D7000 c3_use=mc c3_port=5000";

/// Each test has a subnet of its own.
fn running(subnet: u8, sheets: Vec<Sheet>) -> Lan {
    Lan::start(LanPlan::of(&lan(sheets).networks[0], Subnet([127, 78, subnet])), None).unwrap()
}

fn client(url: &str) -> DeviceClient {
    client_of(&MODEL, url)
}

fn client_of(model: Model, url: &str) -> DeviceClient {
    let Ok(Url::Ethernet(target)) = Url::parse(url) else { panic!("{url}") };
    let access =
        DeviceClient::over_ethernet(target, model, String::new(), WriteLog::default()).unwrap();
    access.lock.open();
    access
}

fn word(access: &mut DeviceClient, at: Address) -> Result<u16, String> {
    block_on(access.read(at.words(1)))
        .map(|reading| reading.points[0].unwrap())
        .map_err(|problem| problem.to_string())
}

fn change(access: &mut DeviceClient, request: Request) -> RequestResult<Answer> {
    block_on(access.propose(request)).and_then(|proposal| block_on(access.carry_out(proposal)))
}

#[test]
fn two_modules_exchange_fixed_buffers_in_every_manner() {
    let manners = ["", "c1_procedure=without", "code=ascii", "c1_protocol=udp"];
    let cells: Vec<_> = (10..).zip(manners).map(|(subnet, both)| {
        let sender = format!(
            "{both} c1_use=send c1_port=4096 c1_partner=192.168.1.2 c1_partner_port=8192"
        );
        let receiver = format!(
            "{SERVER} {both} c1_use=receive c1_open=fullpassive c1_port=8192 c1_partner=192.168.1.1 c1_partner_port=4096"
        );
        let code = if both == "code=ascii" { both } else { "" };
        (
            running(subnet, vec![sheet(ENET_L, 1, &sender), sheet(ENET_L, 2, &receiver)]),
            format!("mc1e://127.78.{subnet}.2:5000?bfm-copy=D7000&{code}")
        )
    }).collect();
    for (_lan, url) in &cells {
        let mut access = client(url);
        eventually(|| {
            word(&mut access, fx::buffer(1602)) == Ok(5)
                && word(&mut access, fx::data(1000)).unwrap() > 2
        });
        assert_eq!(
            [121, 123, 227].map(|number| word(&mut access, fx::buffer(number)).unwrap()),
            [0x0101, 4096, 0]
        );
    }
}

#[test]
fn an_open_that_nobody_takes_shows_c017_and_mends_when_the_partner_is_back() {
    let sender = sheet(
        ENET_L,
        1,
        &format!("{SERVER} c1_use=send c1_port=4096 c1_partner=192.168.1.2 c1_partner_port=8192"),
    );
    let lan =
        running(1, vec![sender, sheet(ENET_L, 2, "c1_use=receive c1_open=unpassive c1_port=8192")]);
    let mut access = client("mc1e://127.78.1.1:5000?bfm-copy=D7000");
    for (is_off, state, error) in [(false, 5, 0), (true, 0x10, 0xC017), (false, 5, 0)] {
        lan.set_fault(lan.plan.devices[1].id, Fault::PowerOff, is_off);
        eventually(|| {
            [1602, 124].map(|number| word(&mut access, fx::buffer(number)))
                == [Ok(state), Ok(error)]
        });
    }
}

#[test]
fn a_connection_takes_one_client_and_only_its_partner() {
    let settings =
        "c4_use=mc c4_open=fullpassive c4_port=5001 c4_partner=192.168.1.9 c4_partner_port=24781";
    let udp = "c3_use=mc c3_protocol=udp c3_port=5000 c3_partner=192.168.1.9 c3_partner_port=24782";
    let _lan =
        running(2, vec![sheet(ENET_L, 1, &format!("{SERVER} {settings}")), sheet(ENET_L, 2, udp)]);
    let reaches = |url: &str| word(&mut client(&format!("mc1e://127.78.2.{url}")), fx::data(5));
    let mut first = client("mc1e://127.78.2.1:5000");
    assert_eq!(word(&mut first, fx::data(5)), Ok(0));
    assert!(reaches("1:5000").unwrap_err().contains("client"));
    drop(first);
    assert_eq!(
        [
            reaches("1:5000"),
            reaches("1:5001?local-port=24781"),
            reaches("2:5000?transport=udp&local-port=24782")
        ],
        [Ok(0), Ok(0), Ok(0)]
    );
    assert!(
        reaches("1:5001").is_err()
            && reaches("2:5000?transport=udp&timeout=200").unwrap_err().contains("local-port")
    );
}

#[test]
fn buffer_memory_is_trusted_only_from_a_live_copy() {
    let _lan = running(3, vec![sheet(ENET_L, 1, SERVER)]);
    let model = |options: &str| {
        word(&mut client(&format!("mc1e://127.78.3.1:5000?{options}")), fx::buffer(30))
    };
    eventually(|| model("bfm-copy=D7000") == Ok(7132));
    assert!(
        model("").unwrap_err().contains("cannot read buffer memory")
            && model("bfm-copy=D100").unwrap_err().contains("not 7132")
    );
    change(
        &mut client("mc1e://127.78.3.1:5000"),
        Request::Raw(
            RawCommand::mc(DataCode::Binary, &crate::protocol::mc1e::codec::Request::Stop).unwrap(),
        ),
    )
    .unwrap();
    assert!(model("bfm-copy=D7000").unwrap_err().contains("at STOP"));
}

#[test]
fn a_reply_in_pieces_is_joined_and_a_late_one_is_never_taken() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let mut access = client(&format!("mc1e://{}?timeout=1000", listener.local_addr().unwrap()));
    let server = std::thread::spawn(move || {
        let mut request = [0; 12];
        let (mut late, _) = listener.accept().unwrap();
        late.read_exact(&mut request).unwrap();
        let (mut next, _) = listener.accept().unwrap();
        late.write_all(&hex("81 00 01 00")).ok();
        let mut marker = [0; 9];
        next.read_exact(&mut marker).unwrap();
        next.write_all(&[&[0x96, 0], &marker[4..]].concat()).unwrap();
        next.read_exact(&mut request).unwrap();
        next.set_nodelay(true).unwrap();
        for byte in hex("81 00 02 00") {
            next.write_all(&[byte]).unwrap();
            std::thread::sleep(Duration::from_millis(5));
        }
    });
    assert!(word(&mut access, fx::data(1)).unwrap_err().contains("did not answer"));
    assert_eq!(word(&mut access, fx::data(2)), Ok(2));
    server.join().unwrap();
}

#[test]
fn a_late_datagram_to_a_fixed_port_is_never_taken() {
    let socket = UdpSocket::bind("127.0.0.1:0").unwrap();
    let mut access = client(&format!(
        "mc1e://{}?transport=udp&local-port=24783&timeout=1000",
        socket.local_addr().unwrap()
    ));
    let server = std::thread::spawn(move || {
        let mut request = [0; 64];
        socket.recv(&mut request).unwrap();
        let (length, from) = socket.recv_from(&mut request).unwrap();
        socket.send_to(&hex("81 00 01 00"), from).unwrap();
        socket.send_to(&[&[0x96, 0], &request[4..length]].concat(), from).unwrap();
        socket.recv(&mut request).unwrap();
        socket.send_to(&hex("81 00 02 00"), from).unwrap();
    });
    assert!(word(&mut access, fx::data(1)).is_err());
    assert_eq!(word(&mut access, fx::data(2)), Ok(2));
    server.join().unwrap();
}

#[test]
fn the_console_plays_either_end_of_a_pair() {
    for (subnet, settings, is_passive) in [
        (4, "c1_open=unpassive", false),
        (5, "c1_open=active", true),
        (6, "c1_protocol=udp", false),
    ] {
        let pair = format!(
            "{SERVER} {settings} c1_use=receive c2_use=send c1_pairing=yes c1_port=4096 c1_partner=192.168.1.9 c1_partner_port=2479{subnet} response=2 tcp_ulp=2"
        );
        let lan = running(subnet, vec![sheet(ENET_L, 1, &pair)]);
        let route = lan.plan.devices[0].ends[0].route(lan.plan.devices[0].address).unwrap();
        let (console, mut sender) = DeviceClient::for_console(
            ConsoleSetup { route, is_passive, procedure: Some(DataCode::Binary) },
            String::new(),
            WriteLog::default(),
            None,
        );
        eventually(|| {
            console
                .transcript()
                .transfers
                .iter()
                .filter(|transfer| transfer.data.len() == 64)
                .count()
                > 1
        });
        assert!(change(&mut sender, Request::Send(hex("34 12"))).is_err(), "locked");
        sender.lock.open();
        change(&mut sender, Request::Send(hex("34 12"))).unwrap();
        assert_eq!(
            word(&mut client(&format!("mc1e://127.78.{subnet}.1:5000")), fx::data(2000)),
            Ok(0x1234)
        );
    }
}

#[test]
fn a_peer_that_sends_without_end_is_dropped_and_starves_nobody() {
    const MOST: usize = 64 << 20;
    for (scheme, model, start) in [
        ("mc1e", &MODEL as Model, &b"\x81\x00"[..]),
        ("mewtocol", &crate::device::fp7::FP7, b"<01$RD"),
        ("modbus", &crate::device::fp7::FP7, b"\0\x01\0\0\xFF\xFF"),
    ] {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let mut access = client_of(
            model,
            &format!("{scheme}://{}?timeout=60000", listener.local_addr().unwrap()),
        );
        let flood = std::thread::spawn(move || {
            let mut stream = listener.accept().unwrap().0;
            assert!(stream.read(&mut [0; 64]).unwrap() > 0);
            stream.write_all(&[start, &[b'0'; 4096]].concat()).unwrap();
            (0..MOST / 4096).take_while(|_| stream.write_all(&[b'0'; 4096]).is_ok()).count() * 4096
        });
        let first =
            model.memory().unwrap().parse(if scheme == "mc1e" { "D0" } else { "DT0" }).unwrap().0;
        assert!(word(&mut access, first).is_err(), "{scheme}");
        assert!(flood.join().unwrap() < MOST, "{scheme}");
    }
    let _lan = running(40, vec![sheet(ENET_L, 1, &format!("{SERVER} c4_use=mc c4_port=5001"))]);
    eventually(|| word(&mut client("mc1e://127.78.40.1:5000"), fx::data(0)).is_ok());
    let mut stream = std::net::TcpStream::connect("127.78.40.1:5001").unwrap();
    let flood = std::thread::spawn(move || {
        (0..256).take_while(|_| stream.write_all(&[0x7F; 4096]).is_ok()).count()
    });
    eventually(|| word(&mut client("mc1e://127.78.40.1:5000"), fx::data(0)).is_ok());
    flood.join().unwrap();
}

#[test]
fn a_simulation_frees_its_ports_as_soon_as_it_is_dropped() {
    let udp = "c4_use=mc c4_protocol=udp c4_port=5001 c4_partner=192.168.1.9 c4_partner_port=24784";
    for _ in 0..20 {
        let _lan = running(51, vec![sheet(ENET_L, 1, &format!("{SERVER} {udp}"))]);
        assert_eq!(word(&mut client("mc1e://127.78.51.1:5000"), fx::data(5)), Ok(0));
    }
}
