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

const RATE: u64 = 20_000;
const SECONDS: u64 = 60;
const TURNS: usize = 5000;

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

pub fn listen() -> Result<()> {
    let subnet = Subnet([127, 76, 1]);
    let (senders, plain) = (
        (1..=254).map(|node| sender(subnet, node)).collect::<Result<Vec<_>>>()?,
        ear(subnet, PORT_CYCLIC)?,
    );
    let send = move || -> Result<usize> {
        let counter = std::thread::spawn(move || {
            std::iter::repeat_with(|| plain.recv(&mut [0; 256])).take_while(Result::is_ok).count()
        });
        let began = Instant::now();
        for index in 0..RATE * SECONDS {
            std::thread::sleep(
                Duration::from_micros(index / 20 * 20_000_000 / RATE)
                    .saturating_sub(began.elapsed()),
            );
            let (node, bytes) = of_full_ring(index);
            senders[usize::from(node) - 1].send_to(&bytes, (subnet.broadcast(), PORT_CYCLIC))?;
        }
        println!("{} frames sent in {:.1} s", RATE * SECONDS, began.elapsed().as_secs_f64());
        Ok(counter.join().unwrap_or(0))
    };
    let (plain, heard) = crate::benchmarks::window::listening(subnet, send);
    println!(
        "the studio heard {} and counts {} as lost; a plain socket heard {}",
        heard.ring.frames, heard.ring.lost, plain?
    );
    Ok(())
}

/// Plays nodes 1 and 2, and times node 254 from the token sent to it to its own token.
fn time_turns(subnet: Subnet, mut is_in: impl FnMut() -> bool) -> Result<[f64; 2]> {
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
    Ok(spread(times))
}

pub fn token() -> Result<()> {
    let subnet = Subnet([127, 76, 2]);
    let (requests, mut has_asked) = (ear(subnet, PORT_CYCLIC + 2)?, false);
    requests.set_nonblocking(true)?;
    let session = Session::start_with(Source::Listen(subnet), Vec::new(), Some(Command::Join(254)));
    let [median, high] = time_turns(subnet, || {
        has_asked = has_asked || requests.recv(&mut [0; 256]).is_ok();
        has_asked
    })?;
    session.finish();

    let (own, ear) = (sender(subnet, 254)?, ear(subnet, PORT_CYCLIC)?);
    std::thread::spawn(move || -> Result<()> {
        let mut buffer = [0; 256];
        loop {
            ear.recv(&mut buffer)?;
            for token_to in [None, Some(1)].into_iter().filter(|_| buffer[15] == 254) {
                own.send_to(&frame(254, token_to), (subnet.broadcast(), PORT_CYCLIC))?;
            }
        }
    });
    let [bare_median, bare_high] = time_turns(subnet, || true)?;
    println!(
        "our node: median {median:.3} ms, 99 % {high:.3} ms; a bare socket loop: {bare_median:.3} ms, {bare_high:.3} ms"
    );
    Ok(())
}
