//! A ring's frames with data of a test's own choosing, and the ways into the history for them.

use std::sync::Arc;

use super::rig::{Rig, Sent};
use super::{QJ, uniform, with_signals};
use crate::base::time::{MILLISECOND, Micros, Moment, SECOND};
use crate::flnet::observer::Observer;
use crate::flnet::wire::Kind;
use crate::history::signals::{Lane, Lanes, Log, Logs};
use crate::online::news::RingNews;
use crate::project::Project;
use crate::project::catalogue::Catalogue;
use crate::project::trigger::{Trigger, TriggerKind};

/// Time 0 of these rings is noon of 2026-01-01, UTC.
pub const ORIGIN: Moment = Moment::after_zero(1_767_268_800 * SECOND);
const HEADER: usize = 64;
/// Each node sends two words of area 1 and then 32 of area 2.
pub type Data = [u16; 34];

pub struct Scripted {
    pub project: Project,
    /// Their times count from the first frame.
    pub frames: Vec<Sent>,
}

impl Scripted {
    /// Makes a ring of three nodes. `script` is given each node's number and the time in ms.
    pub fn new(length: Micros, script: impl FnMut(u8, u64, &mut Data)) -> Self {
        let mut rig = Rig::turning(uniform(QJ, 3));
        rig.run(length);
        Self::of(rig, script)
    }

    pub fn of(rig: Rig, mut script: impl FnMut(u8, u64, &mut Data)) -> Self {
        let (first, mut frames) = (rig.log[0].time, rig.log);
        for frame in &mut frames {
            frame.time = Moment::after_zero(frame.time - first);
            if frame.header.kind() == Kind::Cyclic {
                let mut data = [0; 34];
                script(frame.header.source, frame.time.since_zero() / MILLISECOND, &mut data);
                frame.bytes[HEADER..].copy_from_slice(data.map(u16::to_le_bytes).as_flattened());
            }
        }
        let signals =
            ["Request,N1,1,0.0", "Ack,N2,1,0.0", "Alive,N3,1,0.0", "Count,N3,2,0", "Door,N3,1,0.5"];
        Self { project: with_signals(&rig.project, &signals), frames }
    }

    /// Adds a trigger from its cells: the signal, its value, the answer, its value, and the time.
    pub fn with_trigger(mut self, kind: TriggerKind, cells: &str) -> Self {
        let cells: Vec<String> = cells.split(',').map(str::to_owned).collect();
        let [signal, value, answer, answer_value, ms] = cells.try_into().unwrap();
        let name = format!("T{}", self.project.triggers.len() + 1);
        Arc::make_mut(&mut self.project.triggers).push(Trigger {
            name,
            kind,
            signal,
            value,
            answer,
            answer_value,
            ms,
        });
        self
    }

    /// Gives what a session would report every 40 ms, each with its time.
    pub fn news(&self) -> Vec<(Moment, RingNews)> {
        let (mut observer, mut all, mut rest) =
            (Observer::new(Moment::ZERO, 0), Vec::new(), &self.frames[..]);
        observer.expect(self.project.networks[0].design());
        observer.trace();
        for now in (1..).map(|tick| Moment::after_zero(tick * 40 * MILLISECOND)) {
            let due = rest.split_off(..rest.partition_point(|frame| frame.time <= now)).unwrap();
            due.iter().for_each(|frame| observer.handle_datagram(&frame.datagram()));
            if rest.is_empty() {
                observer.finish();
            } else {
                observer.handle_silence(now);
            }
            let news = RingNews {
                traced: observer.take_traced(),
                view: observer.view().clone().into(),
                origin: Some(ORIGIN),
                wire_bytes: due.iter().map(|frame| frame.bytes.len() as u64).sum(),
                frames: due.iter().map(recorded).collect(),
            };
            all.push((ORIGIN + now.since_zero(), news));
            if rest.is_empty() {
                break;
            }
        }
        all
    }

    pub fn logs(&self) -> Logs {
        let mut log = Log::default();
        self.news().iter().for_each(|(_, news)| log.take_ring(&news.traced, ORIGIN));
        Logs([(self.project.networks[0].id, log)].into())
    }

    pub fn catalogue(&self) -> Catalogue {
        Catalogue::of(self.project.clone().into())
    }

    pub fn lane(&self, typed: &str) -> Lane {
        Lanes::of([self.catalogue().find(typed, None).unwrap()], &self.logs()).lanes.remove(0)
    }

    pub fn save(&self, path: &std::path::Path) {
        let mut writer = crate::net::capture::CaptureWriter::create(path).unwrap();
        self.frames.iter().for_each(|frame| writer.write(&recorded(frame)).unwrap());
        writer.flush().unwrap();
    }
}

fn recorded(frame: &Sent) -> crate::net::capture::Recorded {
    crate::net::capture::Recorded { time: ORIGIN + frame.time.since_zero(), ..frame.recorded() }
}

/// Gives the moment so many milliseconds into a scripted ring.
pub fn at_ms(ms: u64) -> Moment {
    ORIGIN + ms * MILLISECOND
}

/// Node 1 asks for 300 ms of every second, and node 2 answers after 50 ms, but in the seventh
/// second after 250. Node 3 has a heartbeat and a counter, and opens its door just before that.
pub fn late_handshake(node: u8, ms: u64, data: &mut Data) {
    let delay = if ms / 1000 == 6 { 250 } else { 50 };
    data[0] = match node {
        1 => u16::from((100..400).contains(&(ms % 1000))),
        2 => u16::from((100 + delay..420).contains(&(ms % 1000))),
        _ => (ms / 500 % 2) as u16 | u16::from(ms >= 6050) << 5,
    };
    data[2] = if node == 3 { (ms / 100) as u16 } else { 0 };
}
