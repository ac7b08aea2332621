//! FL-net on real loopback UDP.

use std::io::Result;
use std::net::{SocketAddrV4, UdpSocket};
use std::time::{Duration, Instant};

use socket2::{Domain, Socket, Type};

use super::common::{frame, of_full_ring};
use super::spread;
use crate::flnet::wire::PORT_CYCLIC;
use crate::net::Subnet;
use crate::online::{Command, Session, Source};

/// A 100 Mbit/s wire carries this many of the shortest FL-net frames in a second.
const RATE: u64 = 96_000;
const SECONDS: u64 = 60;
const TURNS: usize = 2000;

fn sender(subnet: Subnet, node: u8) -> Result<UdpSocket> {
    let socket = UdpSocket::bind((subnet.node(node), 0))?;
    socket.set_broadcast(true).map(|()| socket)
}

/// Opens a socket that hears what is broadcast, as any node does.
fn ear(subnet: Subnet, port: u16) -> Result<UdpSocket> {
    let socket = Socket::new(Domain::IPV4, Type::DGRAM, None)?;
    socket.set_reuse_address(true)?;
    socket.set_read_timeout(Some(Duration::from_secs(1)))?;
    socket.bind(&SocketAddrV4::new(subnet.broadcast(), port).into())?;
    Ok(socket.into())
}

/// Plays a ring of 254 nodes, of which each changes a word in every round.
fn send_full_wire(subnet: Subnet) -> Result<()> {
    let senders = (1..=254).map(|node| sender(subnet, node)).collect::<Result<Vec<_>>>()?;
    let mut round: Vec<_> = (0..508).map(of_full_ring).collect();
    let began = Instant::now();
    for index in 0..RATE * SECONDS {
        if index % 96 == 0 {
            let due = Duration::from_micros(index * 1_000_000 / RATE);
            std::thread::sleep(due.saturating_sub(began.elapsed()));
        }
        let (node, bytes) = &mut round[(index % 508) as usize];
        if let Some(first_word) = bytes.get_mut(64) {
            *first_word = (index / 508) as u8;
        }
        senders[usize::from(*node) - 1].send_to(bytes, (subnet.broadcast(), PORT_CYCLIC))?;
    }
    println!("{} frames sent in {:.1} s", RATE * SECONDS, began.elapsed().as_secs_f64());
    Ok(())
}

pub fn listen() -> Result<()> {
    let (subnet, store) = (Subnet([127, 76, 1]), tempfile::tempdir()?);
    let (heard, stored) =
        super::window::listening(subnet, store.path(), || send_full_wire(subnet))?;
    println!(
        "the studio heard {}, counts {} as lost, and stored {:.1} MB",
        heard.ring.frames,
        heard.ring.lost,
        stored as f64 / 1e6
    );
    let plain = ear(subnet, PORT_CYCLIC)?;
    let counter = std::thread::spawn(move || {
        std::iter::repeat_with(|| plain.recv(&mut [0; 256])).take_while(Result::is_ok).count()
    });
    send_full_wire(subnet)?;
    println!("a plain socket heard {}", counter.join().unwrap_or(0));
    Ok(())
}

/// Plays nodes 1 and 2, and times node 254 from the token sent to it to its own token.
fn time_turns(subnet: Subnet, mut is_in: impl FnMut() -> bool) -> Result<Vec<Duration>> {
    let (nodes, ear, everybody) = (
        [sender(subnet, 1)?, sender(subnet, 2)?],
        ear(subnet, PORT_CYCLIC)?,
        (subnet.broadcast(), PORT_CYCLIC),
    );
    let (mut times, mut buffer, began) = (Vec::new(), [0; 256], Instant::now());
    while times.len() < TURNS && began.elapsed() < Duration::from_secs(60) {
        std::thread::sleep(Duration::from_millis(2));
        let last = if is_in() { 254 } else { 1 };
        for (node, token_to) in [(1, None), (1, Some(2)), (2, None)] {
            nodes[usize::from(node) - 1].send_to(&frame(node, token_to), everybody)?;
            ear.recv(&mut buffer)?;
        }
        let (token, sent) = (frame(2, Some(last)), Instant::now());
        nodes[1].send_to(&token, everybody)?;
        ear.recv(&mut buffer)?;
        while last == 254 && (buffer[11], &buffer[40..42]) != (254, &65000_u16.to_be_bytes()) {
            ear.recv(&mut buffer)?;
        }
        times.extend((last == 254).then(|| sent.elapsed()));
    }
    assert_eq!(times.len(), TURNS, "it did not stay in the ring");
    Ok(times)
}

fn turns_of_our_node(subnet: Subnet) -> Result<Vec<Duration>> {
    let (requests, mut has_asked) = (ear(subnet, PORT_CYCLIC + 2)?, false);
    requests.set_nonblocking(true)?;
    let session = Session::start_with(Source::Listen(subnet), Vec::new(), Some(Command::Join(254)));
    let times = time_turns(subnet, || {
        has_asked = has_asked || requests.recv(&mut [0; 256]).is_ok();
        has_asked
    });
    session.finish();
    times
}

fn turns_of_a_bare_loop(subnet: Subnet) -> Result<Vec<Duration>> {
    let (own, ear) = (sender(subnet, 254)?, ear(subnet, PORT_CYCLIC)?);
    // The thread ends when its socket has heard nothing for a second.
    std::thread::spawn(move || -> Result<()> {
        let mut buffer = [0; 256];
        loop {
            ear.recv(&mut buffer)?;
            for token_to in [None, Some(1)].into_iter().filter(|_| buffer[15] == 254) {
                own.send_to(&frame(254, token_to), (subnet.broadcast(), PORT_CYCLIC))?;
            }
        }
    });
    time_turns(subnet, || true)
}

pub fn token() -> Result<()> {
    let (mut ours, mut bare) = (Vec::new(), Vec::new());
    // They run in turns, so that a slow spell of the machine falls on both.
    for _ in 0..3 {
        ours.extend(turns_of_our_node(Subnet([127, 76, 2]))?);
        bare.extend(turns_of_a_bare_loop(Subnet([127, 76, 3]))?);
    }
    let ([median, high], [bare_median, bare_high]) = (spread(ours), spread(bare));
    println!(
        "our node: median {median:.3} ms, 99 % {high:.3} ms; a bare socket loop: {bare_median:.3} ms, {bare_high:.3} ms"
    );
    Ok(())
}
