//! Rings on a wire that loses, delays and doubles frames and splits in two, with nodes going off
//! and on. Afterwards each ring must be whole.

use std::collections::BTreeMap;
use std::rc::Rc;

use fastrand::Rng;

use super::Plan;
use crate::base::time::{MILLISECOND, Micros, Moment, SECOND};
use crate::flnet::NodeSet;
use crate::flnet::node::{Config, Node};
use crate::flnet::observer::{Datagram, Observer};
use crate::flnet::wire::{Area, Frame, Kind};
use crate::testing::{D2, OTHER, QJ, QJ_V1, project, sheet};

/// How often frames are disturbed, in percent. A frame is lost for all receivers at once, or for
/// each by itself.
#[derive(Clone, Copy, Default)]
struct Weather {
    loss: u8,
    own_loss: u8,
    delay: u8,
    doubling: u8,
}

/// A frame with its sender.
type Sent = (usize, Rc<[u8]>);

struct Storm {
    random: Rng,
    configs: Vec<Config>,
    nodes: Vec<Option<Box<Node>>>,
    /// Nodes hear only those on their own side.
    sides: Vec<u8>,
    weather: Weather,
    /// The frames are sorted by time, and then by order of sending.
    on_the_way: BTreeMap<(Moment, u64), Sent>,
    sent: u64,
    now: Moment,
    observer: Observer,
    tokens: Vec<(u8, u8)>,
}

impl Storm {
    fn new(seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let count = match seed % 50 {
            0 => 254,
            1 => random.usize(40..254),
            2..8 => random.usize(9..40),
            _ => random.usize(2..9),
        };
        let mut numbers: Vec<i64> = (1..=254).collect();
        random.shuffle(&mut numbers);
        let models: &[&str] = if random.u8(..4) == 0 { &[QJ_V1] } else { &[QJ, D2, OTHER] };
        let (words, watchdogs) =
            (8192 / count as u32, if random.bool() { 50..=50 } else { 20..=255 });
        let sheets = (0..).zip(&numbers[..count]).map(|(index, &number)| {
            let model = Some(models[random.usize(..models.len())])
                .filter(|&model| model != D2 || (number < 250 && index < 100));
            let sheet = sheet(
                model.unwrap_or(QJ),
                number,
                (index * 2, 2),
                (index * words, random.u32(..=words.min(1200))),
            );
            sheet.with("token_watchdog_ms", random.u8(watchdogs.clone()))
        });
        let configs: Vec<Config> = Plan::of(&project(sheets).networks[0])
            .specs
            .into_iter()
            .map(|spec| spec.config)
            .collect();
        assert_eq!(configs.len(), count);
        let (nodes, sides, observer) =
            ((0..count).map(|_| None).collect(), vec![0; count], Observer::new(Moment::ZERO, 0));
        let mut storm = Self {
            random,
            configs,
            nodes,
            sides,
            weather: Weather::default(),
            on_the_way: BTreeMap::new(),
            sent: 0,
            now: Moment::ZERO,
            observer,
            tokens: Vec::new(),
        };
        (0..count).for_each(|index| storm.switch_on(index));
        storm
    }

    fn switch_on(&mut self, index: usize) {
        self.nodes[index] =
            Some(Box::new(Node::start(self.configs[index].clone(), self.now, self.random.u32(..))));
    }

    fn happens(&mut self, percent: u8) -> bool {
        percent > 0 && self.random.u8(..100) < percent
    }

    fn run(&mut self, duration: Micros) {
        let until = self.now + duration;
        loop {
            let timers = self
                .nodes
                .iter()
                .enumerate()
                .filter_map(|(index, node)| Some((node.as_ref()?.poll_deadline()?, index)));
            let (time, index) = timers.min().unwrap_or((Moment::NEVER, 0));
            if let Some(arrival) =
                self.on_the_way.first_entry().filter(|arrival| arrival.key().0 <= time.min(until))
            {
                let ((time, _), (sender, bytes)) = arrival.remove_entry();
                self.now = time;
                self.deliver(sender, &bytes);
            } else if time <= until {
                self.now = time;
                self.nodes[index].as_mut().unwrap().handle_timeout(time);
                while let Some(bytes) = self.nodes[index].as_mut().unwrap().poll_transmit() {
                    self.send(index, bytes.into());
                }
            } else {
                return self.now = until;
            }
        }
    }

    fn send(&mut self, sender: usize, bytes: Rc<[u8]>) {
        let copies = if self.happens(self.weather.loss) {
            0
        } else {
            1 + u8::from(self.happens(self.weather.doubling))
        };
        for _ in 0..copies {
            let delay = if self.happens(self.weather.delay) {
                self.random.u64(..300 * MILLISECOND) >> self.random.u8(..10)
            } else {
                0
            };
            self.sent += 1;
            self.on_the_way.insert((self.now + delay, self.sent), (sender, bytes.clone()));
        }
    }

    fn deliver(&mut self, sender: usize, bytes: &[u8]) {
        let frame = Frame::parse(bytes).unwrap();
        self.observer.handle_datagram(&Datagram::new(
            self.sent,
            self.now,
            [127, 0, 250, frame.header.source].into(),
            bytes,
        ));
        self.tokens.extend(
            (frame.header.kind() == Kind::Token)
                .then_some((frame.header.source, frame.header.destination)),
        );
        for index in (0..self.nodes.len()).filter(|&index| index != sender) {
            if self.sides[index] == self.sides[sender] && !self.happens(self.weather.own_loss) {
                self.nodes[index].iter_mut().for_each(|node| node.handle_frame(self.now, &frame));
            }
        }
    }

    fn strike(&mut self) {
        let mut percent = || [0, 0, 1, 5, 30, 80][self.random.usize(..6)];
        self.weather =
            Weather { loss: percent(), own_loss: percent(), delay: percent(), doubling: percent() };
        let (sides, outages) =
            ([1, 1, 2, 3][self.random.usize(..4)], [0, 5, 40][self.random.usize(..3)]);
        for index in 0..self.nodes.len() {
            self.sides[index] = self.random.u8(..sides);
            match self.happens(outages) {
                true if self.random.bool() => self.nodes[index] = None,
                true => self.switch_on(index),
                false => {}
            }
        }
    }

    fn live(&self) -> impl Iterator<Item = &Node> {
        self.nodes.iter().flatten().map(|node| &**node)
    }

    /// Ends the storm. Some nodes stay off, but never so many that no ring is left.
    fn calm(&mut self) {
        (self.weather, self.sides) = (Weather::default(), vec![0; self.nodes.len()]);
        for index in 0..self.nodes.len() {
            if self.nodes[index].is_none() && (self.live().count() < 2 || self.random.u8(..4) > 0) {
                self.switch_on(index);
            }
        }
    }

    /// Tells whether the last two rounds were those of one token, through all live nodes.
    fn is_whole(&self) -> bool {
        let all: NodeSet = self.live().map(|node| node.config().number).collect();
        let recent = self.tokens.rchunks_exact(2 * all.len() + 1).next();
        recent.is_some_and(|passes| {
            passes
                .windows(2)
                .all(|pair| pair[0].1 == pair[1].0 && Some(pair[0].1) == all.after(pair[0].0))
        }) && self.live().all(|node| node.is_in_ring() && node.members() == all)
    }

    /// Gives every node new data, and tells whether all soon hold all of it.
    fn shares_its_memory(&mut self) -> bool {
        let mut expected = Vec::new();
        for node in self.nodes.iter_mut().flatten() {
            for (area, span) in Area::BOTH.into_iter().zip(node.config().params.areas) {
                node.memory.words_mut(area, span).fill_with(|| self.random.u16(..));
                expected.push((area, span, node.memory.words(area, span).to_vec()));
            }
        }
        self.tokens.clear();
        self.run(SECOND + 15 * MILLISECOND * self.nodes.len() as u64);
        self.live().all(|node| {
            expected.iter().all(|(area, span, words)| node.memory.words(*area, *span) == words)
        })
    }
}

/// Tells how long the ring took to mend, or what stayed wrong.
fn weather(seed: u64) -> Result<Micros, String> {
    let mut storm = Storm::new(seed);
    let calm_start = storm.random.u64(..6 * SECOND);
    storm.run(calm_start);
    for _ in 0..storm.random.u8(1..6) {
        storm.strike();
        let duration = storm.random.u64(..5 * SECOND);
        storm.run(duration);
    }
    storm.calm();
    let calmed = storm.now;
    storm.run(SECOND / 2);
    storm.tokens.clear();
    let state = |storm: &Storm, what: &str| {
        let nodes: Vec<_> = storm
            .live()
            .take(8)
            .map(|node| (node.config().number, node.phase(), node.members().len()))
            .collect();
        format!(
            "seed {seed}, {} nodes, {what}: {nodes:?} {:?}",
            storm.live().count(),
            storm.tokens.iter().rev().take(12).rev().collect::<Vec<_>>()
        )
    };
    while !storm.is_whole() {
        if storm.now > calmed + 300 * SECOND {
            return Err(state(&storm, "never whole"));
        }
        storm.run(SECOND / 4);
    }
    let took = storm.now - calmed;
    match (
        storm.shares_its_memory(),
        storm.is_whole(),
        storm.observer.view().present().len() == storm.live().count(),
    ) {
        (true, true, true) => Ok(took),
        checks => Err(state(&storm, &format!("memory, token and observer {checks:?}"))),
    }
}

/// `CELLNET_SEEDS` sets how many runs there are.
#[test]
fn every_ring_comes_back_to_one_token_all_nodes_and_equal_memory() {
    let seeds = std::env::var("CELLNET_SEEDS").map_or(300, |seeds| seeds.parse().unwrap());
    let outcomes: Vec<_> = (0..seeds).map(weather).collect();
    let (mut times, failures): (Vec<_>, Vec<_>) = (
        outcomes.iter().flatten().collect(),
        outcomes.iter().filter_map(|outcome| outcome.as_ref().err()).collect(),
    );
    assert!(
        failures.is_empty(),
        "{} failed: {:#?}",
        failures.len(),
        &failures[..failures.len().min(10)]
    );
    times.sort_unstable();
    println!(
        "{seeds} rings mended in a median of {} ms, and in {} ms at most",
        times[times.len() / 2] / 1000,
        times[times.len() - 1] / 1000
    );
}
