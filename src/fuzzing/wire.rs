//! Bytes from the network. An input is a byte that chooses who gets it, and then some frames.

use std::cell::RefCell;
use std::net::SocketAddrV4;

use tokio::runtime::{Builder, Runtime};
use tokio::sync::mpsc::UnboundedReceiver;

use super::DEMO;
use crate::base::time::{MILLISECOND, Moment};
use crate::device::model_named;
use crate::device::simulation::{ConnectionEvent, SimulatedDevice};
use crate::flnet::observer::{Datagram, Observer};
use crate::flnet::wire::Frame;
use crate::net::Subnet;
use crate::net::virtual_link::{self, End};
use crate::online::Verdict;
use crate::online::decode::FrameProtocol;
use crate::online::device::Url;
use crate::protocol::ecom;
use crate::protocol::exchange::Exchange;
use crate::protocol::write_lock::WriteLock;
use crate::sim::lan::{DeviceSpec, LanPlan};
use crate::sim::{Cell, Plan};

/// This stands between two frames of an input.
const NEXT: &[u8] = b"NEXT";
const MOST_FRAMES: usize = 24;
/// Starting devices takes far longer than feeding them, so they serve for this many inputs.
const INPUTS_FOR_ONE_START: u32 = 500;
const URLS: [&str; 11] = [
    "modbus://127.0.0.1",
    "modbus://127.0.0.1?transport=udp",
    "mc1e://127.0.0.1:1",
    "mc1e://127.0.0.1:1?code=ascii",
    "mc3e://127.0.0.1:1",
    "mc3e://127.0.0.1:1?code=ascii",
    "mewtocol://127.0.0.1:1",
    "mewtocol://127.0.0.1:1?header=et-lan",
    "mewtocol-dat://127.0.0.1:1",
    "mewtocol7://127.0.0.1:1",
    "ecom://127.0.0.1",
];

thread_local! {
    static PROTOCOLS: Vec<(&'static str, FrameProtocol)> = FrameProtocol::named();
    static BENCH: RefCell<Option<Bench>> = const { RefCell::new(None) };
    static RUNTIME: Runtime = Builder::new_current_thread().enable_time().start_paused(true).build().expect("it needs nothing");
}

fn frames_of(input: &[u8]) -> impl Iterator<Item = &[u8]> {
    let mut rest = Some(input);
    let next = move || {
        let all = rest?;
        let end = all.windows(NEXT.len()).position(|bytes| bytes == NEXT);
        rest = end.map(|end| &all[end + NEXT.len()..]);
        Some(&all[..end.unwrap_or(all.len())])
    };
    std::iter::from_fn(next).take(MOST_FRAMES)
}

/// Feeds frames to a protocol's decoder, or to the observer of a ring.
pub fn frames(input: &[u8]) {
    let Some((&choice, input)) = input.split_first() else { return };
    if choice < 128 {
        let (protocol, mut request) =
            (PROTOCOLS.with(|all| all[usize::from(choice) % all.len()].1), None);
        for frame in frames_of(input) {
            protocol.decode(frame, request.replace(frame));
            ecom::codec::parse_found(frame);
        }
        return;
    }
    let (mut observer, gap) = (Observer::new(Moment::ZERO, 0), 20 << (choice % 16));
    for (packet, bytes) in (1..).zip(frames_of(input)) {
        // A frame is believed only if it comes from the address of the node that it names.
        let source = [127, 0, 0, bytes.get(11).copied().unwrap_or(1)];
        observer.handle_datagram(&Datagram::new(
            packet,
            Moment::after_zero(packet * gap),
            source.into(),
            bytes,
        ));
    }
    observer.finish();
    Verdict::of_ring(observer.view());
}

/// Three of the demo's nodes in a ring, and all its Ethernet devices.
struct Bench {
    ring: Cell,
    on_ethernet: Vec<(DeviceSpec, Box<dyn SimulatedDevice>)>,
    now: Moment,
    inputs: u32,
}

impl Bench {
    fn start() -> Self {
        let (specs, lan) = DEMO.with(|demo| {
            (Plan::of(&demo.networks[0]).specs, LanPlan::of(&demo.networks[1], Subnet::SIMULATOR))
        });
        let mut ring = Cell::new(specs.into_iter().step_by(2).take(3).collect(), 1);
        ring.run_until(Moment::after_zero(4_250 * MILLISECOND), &mut |_, _, _| {});
        let switch_on = |spec: DeviceSpec| {
            let device = spec.switch_on().expect("it is in the plan");
            (spec, device)
        };
        Self {
            ring,
            on_ethernet: lan.devices.into_iter().map(switch_on).collect(),
            now: Moment::ZERO,
            inputs: 0,
        }
    }

    fn feed_ring(&mut self, input: &[u8]) {
        for frame in frames_of(input).filter_map(|bytes| Frame::parse(bytes).ok()) {
            self.ring.deliver(&frame, self.ring.now());
            self.ring.run_until(self.ring.now() + 2 * MILLISECOND, &mut |_, _, _| {});
        }
    }

    fn feed_ethernet(&mut self, choice: usize, input: &[u8]) {
        let place = choice / 8 % self.on_ethernet.len();
        let (spec, device) = &mut self.on_ethernet[place];
        let line = choice % 8 % spec.ends.len();
        device.handle(self.now, line, ConnectionEvent::Opened(SocketAddrV4::new(spec.address, 1)));
        for frame in frames_of(input) {
            self.now += 50 * MILLISECOND;
            device.handle(self.now, line, ConnectionEvent::Data(frame));
            while device.poll_transmit().is_some() {}
        }
        device.handle(self.now, line, ConnectionEvent::Closed);
    }
}

/// Feeds frames to the simulated nodes of a ring, or to a simulated Ethernet device.
pub fn devices(input: &[u8]) {
    let Some((&choice, input)) = input.split_first() else { return };
    BENCH.with_borrow_mut(|bench| {
        bench.take_if(|bench| bench.inputs >= INPUTS_FOR_ONE_START);
        let bench = bench.get_or_insert_with(Bench::start);
        bench.inputs += 1;
        if choice < 128 {
            bench.feed_ethernet(choice.into(), input);
        } else {
            bench.feed_ring(input);
        }
    });
}

/// Lets a protocol's client read, write or ask for the model, and gives it the frames as replies.
/// The connection is in memory, and the clock is virtual.
pub fn replies(input: &[u8]) {
    let Some((&choice, input)) = input.split_first() else { return };
    let url = URLS[usize::from(choice % 16) % URLS.len()];
    let Ok(Url::Ethernet(target)) = Url::parse(url) else { panic!("{url} is no Ethernet URL") };
    let side = target.protocol.client_side().expect("it has a URL");
    let map = model_named(side.default_model())
        .ok()
        .and_then(|model| model.memory())
        .expect("it has memory");
    let lock = WriteLock::default();
    lock.open_across_breaks();
    let mut client = side.client(Exchange::new(target.route.clone(), lock), &target, map);
    let words = map.data_registers()[0].first.words(3);
    let bank_of_bits = map.banks().iter().find(|bank| bank.is_bit);
    let bits = bank_of_bits
        .and_then(|bank| map.parse(&format!("{}0", bank.name)).ok())
        .map(|(first, _)| first.words(1));
    let ask = async {
        match choice / 16 % 4 {
            0 => drop(client.read(words).await),
            1 => drop(client.read(bits.unwrap_or(words)).await),
            2 => drop(client.write(words, &[1, 2, 3]).await),
            _ => drop(client.ask_model().await),
        }
    };
    let answer = answer(virtual_link::listen(), input);
    RUNTIME.with(|runtime| {
        runtime.block_on(async {
            tokio::select! { biased; () = ask => {}, () = answer => {} }
        });
    });
}

/// Sends the frames a millisecond apart, after the first request on a connection.
async fn answer(mut callers: UnboundedReceiver<End>, input: &[u8]) {
    let (mut frames, mut open) = (frames_of(input), Vec::new());
    while let Some(mut link) = callers.recv().await {
        link.receiver.recv().await;
        for frame in frames.by_ref().filter(|frame| !frame.is_empty()) {
            if link.sender.send(frame.to_vec()).is_err() {
                break;
            }
            tokio::time::sleep(std::time::Duration::from_millis(1)).await;
        }
        open.push(link);
    }
}
