//! Work that needs no socket.

use std::io::Result;
use std::time::Instant;

use super::common::{median_time, ten_thousand_signals};
use super::ring_of;
use crate::base::time::{Micros, Moment, SECOND};
use crate::device::flnet::{START, SUBNET};
use crate::online::engine::Engine;
use crate::online::{Command, Snapshot, State, Traffic};
use crate::project::{Edit, Id, Project, examples, file};
use crate::report::{Options, pdf};
use crate::sim::{Cell, Fault, Plan, Spec};

pub fn ring() -> Result<()> {
    let specs = Plan::of(&ring_of(254).networks[0]).specs;
    let mut cell = Cell::new(specs.clone(), 1);
    cell.run_until(Moment::after_zero(5 * SECOND), &mut |_, _, _| {});
    let bare = median_time(5, || cell.run_until(cell.now() + 20 * SECOND, &mut |_, _, _| {}));
    let mut run = VirtualRun::start(specs, Traffic::default());
    let observed = median_time(5, || run.advance(20 * SECOND));
    assert_eq!(run.advance(0).ring.present().len(), 254);
    println!(
        "254 nodes: {:.0} times real time; with the observer and the traffic list, {:.0}",
        20_000.0 / bare,
        20_000.0 / observed
    );
    Ok(())
}

pub fn check() -> Result<()> {
    let (one, mut ten) = (ring_of(254), Project::default());
    for index in 0..10 {
        let network = ring_of(254).networks.remove(0);
        let edits: Vec<Edit> = network
            .nodes
            .iter()
            .map(|node| Edit::set(node.id, SUBNET.key, format!("192.168.{index}")))
            .collect();
        [Edit::AddNetwork(network)]
            .into_iter()
            .chain(edits)
            .try_for_each(|edit| ten.apply(edit))
            .expect("within the limits");
    }
    let [one_time, ten_time] =
        [&one, &ten].map(|project| median_time(101, || crate::check::check(project)));
    let text = file::to_text(&one).expect("it can be written");
    let parsing = median_time(21, || ron::from_str::<ron::Value>(&text));
    println!(
        "254 nodes: {one_time:.2} ms; ten networks: {ten_time:.2} ms, {:.1} times that; ron reads the file in {parsing:.2} ms",
        ten_time / one_time
    );
    Ok(())
}

pub fn interlocks() -> Result<()> {
    let project = ten_thousand_signals();
    assert!(crate::check::check(&project).iter().all(|finding| finding.row.is_none()));
    let checking = median_time(51, || crate::check::check(&project));
    let text = file::to_text(&project).expect("it can be written");
    let parsing = median_time(11, || ron::from_str::<ron::Value>(&text));
    println!(
        "10,000 signals on 100 nodes: {checking:.2} ms; ron reads the file in {parsing:.2} ms"
    );
    Ok(())
}

pub fn binder() -> Result<()> {
    let mut heap = ring_of(1000);
    let nodes: Vec<Id> = heap.networks[0].nodes.iter().map(|node| node.id).collect();
    for (node, start) in nodes.into_iter().flat_map(|node| START.map(|start| (node, start))) {
        heap.apply(Edit::set(node, start.key, 0)).expect("it is within the limits");
    }
    let cells = [
        ("249 nodes", ring_of(249)),
        ("1,000 nodes that all overlap", heap),
        ("10,000 signals", ten_thousand_signals()),
    ];
    let path = tempfile::NamedTempFile::new()?.into_temp_path();
    for (title, project) in cells {
        let mut pages = 0;
        let ours = median_time(3, || {
            let report = crate::report::binder(&project, &Options::default(), "");
            pages = report.pages.len();
            pdf::save(&report, &path).expect("it can be written")
        });
        let theirs = median_time(3, || {
            std::process::Command::new("pdftotext")
                .arg(&path)
                .arg("-")
                .output()
                .expect("poppler-utils")
        });
        println!("{title}, {pages} pages: {ours:.0} ms; pdftotext reads them in {theirs:.0} ms");
    }
    Ok(())
}

fn resident_mb() -> Result<f64> {
    let status = std::fs::read_to_string("/proc/self/status")?;
    let kilobytes = status
        .lines()
        .find_map(|line| line.strip_prefix("VmRSS:")?.split_whitespace().next()?.parse().ok());
    Ok(kilobytes.unwrap_or(f64::NAN) / 1024.0)
}

/// Simulates a day of the demo ring, with one bad cable and a node that is off for ten seconds of
/// every minute.
pub fn day() -> Result<()> {
    let specs = Plan::of(&examples::DEMO.open().expect("it is built in").networks[0]).specs;
    let (lossy, failing, began) = (specs[1].id, specs[2].id, Instant::now());
    let mut run = VirtualRun::start(specs, Traffic::default());
    run.set_fault(lossy, Fault::LostFrames, true);
    for minute in 1..=24 * 60 {
        run.set_fault(failing, Fault::PowerOff, true);
        run.advance(10 * SECOND);
        run.set_fault(failing, Fault::PowerOff, false);
        let ring = run.advance(50 * SECOND).ring;
        if [1, 6, 12, 24].contains(&(minute / 60)) && minute % 60 == 0 {
            println!(
                "hour {:2}: {:.1} MB, {} frames, {} events",
                minute / 60,
                resident_mb()?,
                ring.frames,
                ring.total_events
            );
        }
    }
    println!("it took {:.0} s", began.elapsed().as_secs_f64());
    Ok(())
}

/// A simulation whose time goes as fast as it can be worked out.
struct VirtualRun(Engine);

impl VirtualRun {
    fn start(specs: Vec<Spec>, traffic: Traffic) -> Self {
        let mut engine = Engine::simulate(specs, None, Vec::new()).expect("it opens no socket");
        engine.carry_out(Command::Keep(traffic));
        Self(engine)
    }

    fn set_fault(&mut self, device: Id, fault: Fault, active: bool) {
        self.0.carry_out(Command::SetFault { device, fault, active });
    }

    fn advance(&mut self, duration: Micros) -> Snapshot {
        self.0.run_cell(self.0.cell.now() + duration);
        self.0.snapshot(State::Running)
    }
}
