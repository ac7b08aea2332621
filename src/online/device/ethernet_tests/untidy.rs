//! Devices that bend the standards, written here from the standards alone. Register n holds n.

use std::net::TcpStream;
use std::sync::Arc;
use std::time::Instant;

use parking_lot::Mutex;

use super::*;
use crate::device::fp7::FP7;
use crate::device::modbus::SERVER as PLAIN;
use crate::memory::Datum;

type Replier = fn(&[u8]) -> Vec<u8>;

/// What a device does with a request.
enum Act {
    Send(Vec<u8>),
    SendAndClose(Vec<u8>),
}

/// Starts a TCP server, and gives its address. `act` also learns how long the line had been quiet.
fn serve(mut act: impl FnMut(&[u8], Duration) -> Act + Send + 'static) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap().to_string();
    let mut converse = move |mut stream: TcpStream| -> std::io::Result<()> {
        let (mut request, mut since) = ([0; 512], Instant::now());
        while let length @ 1.. = stream.read(&mut request)? {
            let act = act(&request[..length], since.elapsed());
            since = Instant::now();
            match act {
                Act::Send(bytes) => stream.write_all(&bytes)?,
                Act::SendAndClose(bytes) => return stream.write_all(&bytes),
            }
        }
        Ok(())
    };
    std::thread::spawn(move || {
        listener.incoming().take(2000).flatten().for_each(|stream| drop(converse(stream)));
    });
    address
}

fn registers_of(request: &[u8]) -> std::ops::Range<u16> {
    let [first, count] = [8, 10].map(|at| u16::from_be_bytes([request[at], request[at + 1]]));
    first..first + count
}

fn modbus_frame(request: &[u8], pdu: &[u8]) -> Vec<u8> {
    [&request[..5], &[pdu.len() as u8 + 1, request[6]], pdu].concat()
}

fn modbus_reply(request: &[u8]) -> Vec<u8> {
    if request[7] != 3 {
        return modbus_frame(request, &request[7..]);
    }
    let data: Vec<u8> = registers_of(request).flat_map(u16::to_be_bytes).collect();
    modbus_frame(request, &[&[3, data.len() as u8], &data[..]].concat())
}

fn mewtocol_reply(request: &[u8]) -> Vec<u8> {
    let text = String::from_utf8_lossy(&request[4..]);
    let body = match text.strip_prefix("RDD") {
        Some(range) => {
            let [first, last] =
                [&range[..5], &range[5..10]].map(|digits| digits.parse::<u16>().unwrap());
            (first..=last)
                .fold("RD".to_owned(), |body, word| format!("{body}{:04X}", word.swap_bytes()))
        }
        None => format!("RC{}", "0".repeat(text[3..4].parse().unwrap())),
    };
    with_bcc(&format!("%01${body}"))
}

fn with_bcc(text: &str) -> Vec<u8> {
    format!("{text}{:02X}\r", text.bytes().fold(0, |sum, byte| sum ^ byte)).into_bytes()
}

fn mc_reply(request: &[u8]) -> Vec<u8> {
    if request[0] == 0x16 {
        return [&[0x96, 0], &request[4..]].concat();
    }
    let first = u16::from_le_bytes([request[4], request[5]]);
    [0x81, 0]
        .into_iter()
        .chain((first..first + u16::from(request[10])).flat_map(u16::to_le_bytes))
        .collect()
}

/// Polls until `readable` have come together three times, and fails on any wrong value.
fn watch(model: Model, url: &str, numbers: &[u32], readable: &[u32]) {
    let (mut client, bank) = (client_of(model, url), &model.memory().unwrap().banks()[0]);
    let mut poller =
        Poller::new(&client, numbers.iter().map(|&number| Selection::words(bank.at(number), 1)));
    let mut whole_rounds = 0;
    eventually(|| {
        let values = block_on(poller.round(&mut client));
        let mut rows = numbers.iter().zip(&values);
        let is_right = |(&number, value): (&u32, &RequestResult<Datum>)| {
            value.as_ref().map_or(true, |value| value.to_string() == format!("{number:04X}"))
        };
        assert!(rows.clone().all(is_right), "{url}: {values:?}");
        whole_rounds +=
            usize::from(rows.all(|(number, value)| value.is_ok() || !readable.contains(number)));
        whole_rounds >= 3
    });
}

#[test]
fn a_reply_that_a_converter_passes_to_the_next_connection_is_never_taken() {
    let unnumbered = |request: &[u8]| [&[0, 0], &modbus_reply(request)[2..]].concat();
    let devices: [(&str, Model, Replier); 4] = [
        ("mewtocol", &FP7, mewtocol_reply),
        ("mc1e", &MODEL, mc_reply),
        ("modbus", &PLAIN, modbus_reply),
        ("modbus", &PLAIN, unnumbered),
    ];
    for (scheme, model, reply) in devices {
        let (mut requests, mut held) = (0, Vec::new());
        let address = serve(move |request, _| {
            requests += 1;
            held.extend(reply(request));
            Act::Send(if requests == 2 { Vec::new() } else { std::mem::take(&mut held) })
        });
        watch(
            model,
            &format!("{scheme}://{address}?timeout=300"),
            &[100, 5000, 7000],
            &[100, 5000, 7000],
        );
    }
}

#[test]
fn a_device_that_refuses_the_marker_comes_back_too() {
    let mut requests = 0;
    let address = serve(move |request, _| {
        requests += 1;
        Act::Send(match &request[4..6] {
            _ if requests == 1 => Vec::new(),
            b"RD" => mewtocol_reply(request),
            _ => with_bcc("%01!42"),
        })
    });
    watch(&FP7, &format!("mewtocol://{address}?timeout=300"), &[100], &[100]);
}

#[test]
fn a_hole_hides_no_other_register_however_the_device_complains() {
    let complaints: [fn(&[u8]) -> Act; 4] = [
        |_| Act::Send(Vec::new()),
        |_| Act::SendAndClose(Vec::new()),
        |request| Act::Send(modbus_frame(request, &[0x83, 4])),
        |request| Act::Send([&request[..7], &[0x83, 2]].concat()),
    ];
    let lists: [(&[u32], &[u32]); 3] =
        [(&[10, 20], &[10, 20]), (&[12, 1000], &[1000]), (&[9, 10, 12, 13, 20], &[9, 10, 20])];
    std::thread::scope(|scope| {
        for (complain, (numbers, readable)) in
            complaints.into_iter().flat_map(|complain| lists.map(|list| (complain, list)))
        {
            scope.spawn(move || {
                let address = serve(move |request, _| {
                    if registers_of(request).any(|number| (11..20).contains(&number)) {
                        complain(request)
                    } else {
                        Act::Send(modbus_reply(request))
                    }
                });
                watch(&PLAIN, &format!("modbus://{address}?timeout=200"), numbers, readable);
            });
        }
    });
}

#[test]
fn the_urls_options_suit_a_slow_small_device_that_closes_after_each_reply() {
    let address = serve(|request, quiet| match registers_of(request).len() {
        _ if quiet < Duration::from_millis(5) => Act::SendAndClose(Vec::new()),
        33.. => Act::SendAndClose(modbus_frame(request, &[0x83, 3])),
        _ => Act::SendAndClose(modbus_reply(request)),
    });
    let read = |options: &str| {
        let range = (&PLAIN as Model).memory().unwrap().banks()[0].at(0).words(100);
        block_on(client_of(&PLAIN, &format!("modbus://{address}?{options}")).read(range))
    };
    assert!(read("pause=60&retries=3").unwrap_err().to_string().contains("max-points="));
    assert_eq!(
        read("pause=60&retries=3&max-points=32").unwrap().points,
        (0..100).map(Some).collect::<Vec<_>>()
    );

    let address = serve(|request, _| Act::SendAndClose(mc_reply(request)));
    watch(&MODEL, &format!("mc1e://{address}"), &[100, 5000, 7000], &[100, 5000, 7000]);
}

#[test]
fn a_gap_is_not_read_across_and_one_value_can_go_by_function_16() {
    let requests = Arc::new(Mutex::new(Vec::new()));
    let seen = requests.clone();
    let address = serve(move |request, _| {
        seen.lock().push((request[7], registers_of(request)));
        Act::Send(if request[7] == 3 {
            modbus_reply(request)
        } else {
            modbus_frame(request, &request[7..12])
        })
    });
    let url = format!("modbus://{address}?write-function=multiple&gap=2");
    watch(&PLAIN, &url, &[10, 13, 20], &[10, 13, 20]);
    assert_eq!(requests.lock()[..2], [(3, 10..14), (3, 20..21)]);
    let at = Selection::words((&PLAIN as Model).memory().unwrap().banks()[0].at(5), 1);
    change(&mut client_of(&PLAIN, &url), Request::Write(at, vec![7])).unwrap();
    assert_eq!(requests.lock().last(), Some(&(16, 5..6)));
}

#[test]
fn a_gateway_that_does_not_reach_its_unit_is_not_healthy() {
    let address = serve(|request, _| Act::Send(modbus_frame(request, &[0x83, 0x0B])));
    let health =
        block_on(client_of(&PLAIN, &format!("modbus://{address}")).health(&Sheet::new(&PLAIN)));
    assert!(matches!(health, DeviceHealth::Lost(cause) if cause.to_string().contains("0BH")));
}

#[test]
fn an_error_code_with_a_hex_digit_is_a_refusal() {
    let address = serve(|_, _| Act::Send(with_bcc("%01!0A")));
    let first = (&FP7 as Model).memory().unwrap().banks()[0].at(0).words(1);
    let error =
        block_on(client_of(&FP7, &format!("mewtocol://{address}")).read(first)).unwrap_err();
    assert!(error.refusal_kind().is_some() && error.to_string().contains("0A"), "{error}");
}

#[test]
fn mc_frames_have_a_timer_by_the_time_out_and_at_most_255_bits() {
    let requests = Arc::new(Mutex::new(Vec::new()));
    let seen = requests.clone();
    let address = serve(move |request, _| {
        seen.lock().push((request[2], request[10]));
        Act::Send([vec![0x80, 0], vec![0; usize::from(request[10]).div_ceil(2)]].concat())
    });
    let bits = crate::memory::AddressRange { first: fx::relay(0), count: 256 };
    block_on(client(&format!("mc1e://{address}?timeout=6000")).read(bits)).unwrap();
    assert_eq!(*requests.lock(), [(20, 224), (20, 32)]);
    let loopback = crate::protocol::mc1e::codec::Request::Loopback(hex("AB CD"));
    assert_eq!(loopback.emit(DataCode::Ascii), b"16FF000A02ABCD");
}
