//! The rings, frames and statistics that several benchmarks share.

use std::time::{Duration, Instant};

use crate::device::flnet::{NODE, SIZE, START};
use crate::device::{NAME, Sheet, models};
use crate::project::interlock::Interlock;
use crate::project::names::Reference;
use crate::project::{Edit, Id, Project};

/// Makes a ring of nodes 1 to `count`, each with 2 words of area 1 and 32 of area 2.
pub fn ring_of(count: u32) -> Project {
    let model = models().next().expect("there are models");
    let sheet = |index: u32| {
        let numbers = [
            (NODE, index + 1),
            (START[0], index * 2),
            (SIZE[0], 2),
            (START[1], index * 32),
            (SIZE[1], 32),
        ];
        let named = Sheet::new(model).with(NAME.key, format!("NODE{}", index + 1));
        numbers.into_iter().fold(named, |sheet, (setting, value)| sheet.with(setting.key, value))
    };
    Project::of_ring(count.to_string(), (0..count).map(sheet).collect())
}

/// Makes the Version 2 frame of a node of [`ring_of`]: its token if `token_to` is given, or else
/// its data.
pub(super) fn frame(node: u8, token_to: Option<u8>) -> Vec<u8> {
    let (tcd, to, length) = token_to.map_or((65001, 255, 64 + 68), |to| (65000, to, 64));
    let place = u16::from(node - 1);
    let mut frame = vec![0; length.into()];
    frame[..20].copy_from_slice(&[
        b'F', b'A', b'C', b'N', 0, 0, 0, length, 0, 1, 0, node, 0, 1, 0, to, 0, 0, 0, 1,
    ]);
    frame[28] = 0x80;
    frame[40..52].copy_from_slice(
        [tcd, 0, place * 2, 2, place * 32, 32].map(u16::to_be_bytes).as_flattened(),
    );
    frame[52..62].copy_from_slice(&[0x82, 0, 0x80, 0, 1, 1, 0, length, 0x60, 50]);
    frame
}

/// Gives the sender and the bytes of the frame with this index in a ring of 254 nodes.
pub(super) fn of_full_ring(index: u64) -> (u8, Vec<u8>) {
    let node = (index / 2 % 254) as u8 + 1;
    (node, frame(node, (index % 2 == 1).then_some(node % 254 + 1)))
}

/// Gives the median and the 99th percentile, in ms.
pub fn spread(mut times: Vec<Duration>) -> [f64; 2] {
    times.sort_unstable();
    [50, 99].map(|percent| times[(times.len() - 1) * percent / 100].as_secs_f64() * 1000.0)
}

/// Gives the median time of `work`, in ms.
pub(super) fn median_time<T>(runs: usize, mut work: impl FnMut() -> T) -> f64 {
    let time = |_| {
        let began = Instant::now();
        std::hint::black_box(work());
        began.elapsed()
    };
    spread((0..runs).map(time).collect())[0]
}

/// Makes a ring of 100 nodes with auto refresh, of which each sends 100 signals to two others.
pub(super) fn ten_thousand_signals() -> Project {
    let mut project = ring_of(100);
    let nodes: Vec<Id> = project.networks[0].nodes.iter().map(|node| node.id).collect();
    for (index, &node) in nodes.iter().enumerate() {
        for (key, device) in [("refresh_area1", "B0"), ("refresh_area2", "W0")] {
            project.apply(Edit::set(node, key, device)).expect("it is within the limits");
        }
        let signal = |number: usize| Interlock {
            name: format!("Signal {number} of node {}", index + 1),
            sender: Reference::Known(node),
            area: Reference::Named(if number < 32 { "1" } else { "2" }.to_owned()),
            offset: format!("{}.{:X}", number / 16, number % 16),
            readers: [1, 7].map(|ahead| Reference::Known(nodes[(index + ahead) % 100])).into(),
            ..Interlock::default()
        };
        project.interlocks.extend((0..100).map(|number| signal(number).into()));
    }
    project
}
