//! Random rings, with two faults, one or none, heard under random conditions.
//!
//! `CELLNET_SEEDS` sets how many there are, and `CELLNET_SEED` the first. A single seed prints what
//! was found, and with `CELLNET_FRAMES` every frame.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::{BadListener, Condition, Fault};
use crate::base::time::{MILLISECOND, Moment, SECOND};
use crate::device::Sheet;
use crate::flnet::NodeSet;
use crate::flnet::observer::{Datagram, Health, Observer, What};
use crate::flnet::wire::Header;
use crate::testing::rig::{Rig, Sent};
use crate::testing::{D2, OTHER, QJ, QJ_V1, sheet};

/// Gives the kinds of event that count as naming the fault.
fn kinds_of(fault: Fault) -> &'static [&'static str] {
    match fault {
        Fault::PowerOff => &["node-left"],
        Fault::Slow | Fault::SlowSometimes => &["slow-node"],
        Fault::PastWatchdog => &["slow-node", "token-reissued"],
        Fault::LostFrames => &["token-reissued"],
        Fault::SecondToken => &["double-token"],
        Fault::DuplicateNumber | Fault::TwinAtPowerOn => &["duplicate-node"],
        Fault::Overlap => &["area-overlap"],
        Fault::WrongVersion => &["version-mismatch"],
        Fault::Stop | Fault::Warning | Fault::Alarm => &["status-changed"],
        Fault::PlcHung => &["upper-layer-error"],
        Fault::DataInvalid => &["data-invalid"],
        Fault::DataStops => &["data-stopped"],
        Fault::Malformed => &["malformed-frames"],
        Fault::NeverLetIn | Fault::Deaf => &["join-failed"],
        Fault::RefusesMessages | Fault::IgnoresMessages => &["message-errors"],
        Fault::SwitchLoop => &["duplicate-frames"],
    }
}

fn random_ring(random: &mut Rng) -> Vec<Sheet> {
    let count = if random.u8(..10) == 0 { random.u32(12..40) } else { random.u32(2..12) };
    let mut numbers: Vec<i64> = (1..250).collect();
    random.shuffle(&mut numbers);
    let models: &[&str] = [&[QJ_V1][..], &[QJ], &[QJ, OTHER], &[QJ, D2, OTHER]][random.usize(..4)];
    let (words, watchdogs) = (8192 / count, if random.bool() { 50..=50 } else { 30..=120 });
    let sheets = (0..count).zip(numbers).map(|(index, number)| {
        let size =
            if random.u8(..5) == 0 { random.u32(..=words.min(1200)) } else { random.u32(..64) };
        sheet(models[random.usize(..models.len())], number, (index * 2, 2), (index * words, size))
            .with("token_watchdog_ms", random.u8(watchdogs.clone()))
    });
    sheets.collect()
}

#[derive(Debug)]
struct Case {
    nodes: NodeSet,
    faults: Vec<(u8, Fault)>,
    conditions: Vec<Condition>,
    /// Some devices announce an RCT that never changes.
    fixed_rct: Option<u16>,
}

impl Case {
    fn run(seed: u64) -> (Self, Observer) {
        let mut random = Rng::with_seed(seed);
        let mut rig = Rig::new(random_ring(&mut random));
        rig.cell.run_until(Moment::after_zero(4600 * MILLISECOND), &mut |_, _, _| {});
        let mut numbers: Vec<u8> =
            rig.project.networks[0].design().iter().map(|node| node.number).collect();
        random.shuffle(&mut numbers);
        // Two nodes must be left to keep a ring turning, or there is nothing on which to see the
        // second fault.
        let fault_count = random.usize(..3).min(numbers.len().saturating_sub(2));
        let mut faults: Vec<(u8, Fault)> = numbers[..fault_count]
            .iter()
            .map(|&number| (number, random.choice(Fault::ALL).unwrap()))
            .collect();
        // That fault restarts every node, so a node that has the other would be at fault from its
        // start.
        if faults.iter().any(|(_, fault)| *fault == Fault::TwinAtPowerOn) {
            faults.truncate(1);
        }
        // An overlap needs a partner that stays in the ring.
        faults.sort_by_key(|(_, fault)| *fault == Fault::Overlap);
        let mut conditions = Vec::new();
        if random.u8(..4) > 0 {
            conditions = random.choose_multiple(Condition::ALL, 3);
            random.shuffle(&mut conditions);
            conditions.truncate(random.usize(1..=3));
        }
        let fixed_rct = (random.u8(..5) == 0).then(|| random.choice([0, 10, 20, 60, 200]).unwrap());

        rig.run(random.u64(SECOND..2 * SECOND));
        for &(number, fault) in &faults {
            rig.fault(number, fault, true);
            rig.run(random.u64(..SECOND));
        }
        rig.run(9 * SECOND);
        let case = Self { nodes: numbers.into_iter().collect(), faults, conditions, fixed_rct };
        let observer = case.listen(&rig.log, seed);
        (case, observer)
    }

    fn listen(&self, log: &[Sent], seed: u64) -> Observer {
        let mut listener = BadListener::new(self.conditions.clone(), seed);
        let mut observer = Observer::new(log[0].time, 100 * MILLISECOND);
        let prints_frames = std::env::var_os("CELLNET_FRAMES").is_some();
        let mut hear = |listener: &mut BadListener<&Sent>, now: Moment| {
            while let Some((time, sent)) = listener.poll_frame(now) {
                let header = Header {
                    allowed_cycle_ms: self.fixed_rct.unwrap_or(sent.header.allowed_cycle_ms),
                    ..sent.header
                };
                if prints_frames {
                    let Header { source, destination, allowed_cycle_ms, .. } = header;
                    println!(
                        "#{} at {time:?}, sent {:?}: {:?} {source}>{destination} RCT {allowed_cycle_ms}",
                        sent.packet,
                        sent.time,
                        header.kind()
                    );
                }
                observer.handle_datagram(&Datagram {
                    time,
                    bytes: &header.emit(&sent.bytes[Header::LEN..]),
                    ..sent.datagram()
                });
            }
        };
        for sent in log {
            hear(&mut listener, sent.time.earlier_by(10 * MILLISECOND));
            listener.handle_frame(sent.time, sent);
        }
        hear(&mut listener, Moment::NEVER);
        observer.finish();
        observer
    }
}

#[test]
fn no_innocent_node_is_accused_and_no_faulty_ring_is_healthy() {
    let number = |name: &str| std::env::var(name).ok().map(|value| value.parse::<u64>().unwrap());
    let first = number("CELLNET_SEED");
    let count = number("CELLNET_SEEDS").unwrap_or(if first.is_some() { 1 } else { 300 });
    let seeds = first.unwrap_or(0)..first.unwrap_or(0) + count;
    let (mut rates, mut failures) = (BTreeMap::<String, u32>::new(), Vec::new());
    for seed in seeds.clone() {
        let (case, observer) = Case::run(seed);
        let assessment = observer.view().assess();
        let (health, is_good) =
            (assessment.health, case.conditions.is_empty() && case.fixed_rct.is_none());
        let guilty: NodeSet = case
            .faults
            .iter()
            .filter(|(_, fault)| *fault != Fault::SwitchLoop)
            .map(|(number, _)| *number)
            .collect();
        let is_named = |&(number, fault): &(u8, Fault)| {
            let names = |item: &&crate::flnet::observer::Item| {
                item.nodes.contains(number) || fault == Fault::SwitchLoop
            };
            assessment
                .problems
                .iter()
                .filter(names)
                .any(|item| kinds_of(fault).contains(&item.event().kind()))
        };
        // A loop repeats tokens too, so a second token just before one is rightly left in doubt.
        let has_loop = case.faults.iter().any(|(_, fault)| *fault == Fault::SwitchLoop);
        let is_masked = |&(_, fault): &(u8, Fault)| has_loop && fault == Fault::SecondToken;
        let names_all = case.faults.iter().all(|fault| is_named(fault) || is_masked(fault));
        let mut accusing = assessment
            .problems
            .iter()
            .filter(|item| !matches!(item.event().what, What::AreaOverlap { withdrew: false, .. }));
        let wrongs = [
            (
                accusing.any(|item| !item.nodes.without(guilty).is_empty()),
                "an innocent node is accused",
            ),
            (case.faults.is_empty() && health == Health::Faulty, "a sound ring is faulty"),
            (!case.faults.is_empty() && health == Health::Healthy, "a faulty ring is healthy"),
            (
                is_good && case.faults.is_empty() && health != Health::Healthy,
                "a sound ring that was heard well is not healthy",
            ),
            (is_good && !names_all, "a fault that was heard well is not named"),
        ];
        for (_, wrong) in wrongs.into_iter().filter(|(holds, _)| *holds) {
            let found: Vec<_> = assessment
                .problems
                .iter()
                .map(|item| (item.event().kind(), item.nodes.to_string(), item.event().packet))
                .collect();
            failures.push(format!(
                "seed {seed}: {wrong}: {} nodes, {:?}, {:?}, {:?}: {found:?}",
                case.nodes.len(),
                case.faults,
                case.conditions,
                case.fixed_rct
            ));
        }
        let listening = if is_good { "good" } else { "bad" };
        *rates
            .entry(format!(
                "{listening} conditions, {} ring: {health:?}",
                if case.faults.is_empty() { "sound" } else { "faulty" }
            ))
            .or_default() += 1;
        for fault in &case.faults {
            *rates
                .entry(format!("{listening} conditions, fault named: {}", is_named(fault)))
                .or_default() += 1;
        }
        if seeds.end - seeds.start == 1 {
            println!("nodes {}", case.nodes);
            assessment.all().for_each(|item| {
                println!(
                    "{} × at #{}: {}",
                    item.count,
                    item.event().packet,
                    item.message(observer.view())
                );
            });
        }
    }
    println!("{rates:#?}");
    assert!(failures.is_empty(), "{} failures:\n{}", failures.len(), failures.join("\n"));
}
