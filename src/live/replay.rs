//! A capture, played into the same observer as a live ring.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use super::monitor::Monitor;
use super::{Command, Published, Snapshot, State, Traffic};
use crate::i18n::Result;
use crate::net::capture::{CaptureReader, Content};
use crate::ring::Micros;
use crate::ring::observer::Designed;

const TICK: Duration = Duration::from_millis(40);
/// Packets between two looks at the commands, so that a long file shows progress and can be left.
const BATCH: usize = 200_000;

/// Times count from the first packet.
#[derive(Clone, Copy, Debug, Default)]
pub struct Position {
    pub at: Micros,
    /// `None` until the file has been read to its end once.
    pub length: Option<Micros>,
    /// 0 is paused.
    pub speed: f64,
}

pub struct Replay {
    path: PathBuf,
    design: Vec<Designed>,
    reader: CaptureReader,
    monitor: Monitor,
    first: Micros,
    clipped: u64,
    position: Position,
    traffic: Option<Traffic>,
}

/// What a whole capture shows.
pub fn analyze(path: &Path, design: Vec<Designed>) -> Result<Snapshot> {
    let mut replay = Replay::open(path, design)?;
    while !replay.catch_up() {}
    Ok(replay.snapshot())
}

impl Replay {
    /// It heads for the end, where the diagnosis is whole.
    pub fn open(path: &Path, design: Vec<Designed>) -> Result<Self> {
        let reader = CaptureReader::open(path)?;
        let first = reader.packet().map_or(0, |packet| packet.time);
        let mut monitor = Monitor::new(None, design.clone());
        monitor.origin = jiff::Timestamp::from_microsecond(first as i64).ok();
        Ok(Self {
            path: path.to_owned(),
            design,
            reader,
            monitor,
            first,
            clipped: 0,
            traffic: None,
            position: Position { at: Micros::MAX, ..Position::default() },
        })
    }

    fn rewind(&mut self) -> Result<()> {
        self.traffic.iter().for_each(Traffic::clear);
        *self = Self {
            position: self.position,
            traffic: self.traffic.take(),
            ..Self::open(&self.path, self.design.clone())?
        };
        Ok(())
    }

    fn seek(&mut self, time: Micros) -> Result<()> {
        self.position.at = time;
        if time < self.monitor.observer.view().now { self.rewind() } else { Ok(()) }
    }

    /// Reads on towards the position, and tells whether it is there.
    fn catch_up(&mut self) -> bool {
        for _ in 0..BATCH {
            let Some(packet) = self.reader.packet() else {
                self.monitor.observer.finish();
                let end = self.monitor.observer.view().now;
                self.position = Position { at: end, length: Some(end), speed: 0.0 };
                return true;
            };
            if packet.time.saturating_sub(self.first) > self.position.at {
                self.monitor.observer.handle_silence(self.first + self.position.at);
                return true;
            }
            match self.traffic.as_ref().and_then(|traffic| Some((traffic, packet.segment()?))) {
                Some((traffic, segment)) if matches!(packet.content, Content::Flnet { .. }) => {
                    traffic.flnet(packet.time, segment.from, segment.to, segment.payload)
                }
                Some((traffic, segment)) => traffic.segment(packet.time, &segment, None),
                None => {}
            }
            match &packet.content {
                Content::Flnet { source, payload, .. } => {
                    self.monitor.datagram(packet.time, *source.ip(), &packet.bytes[payload.clone()])
                }
                Content::Other(source) => self.monitor.observer.handle_other_traffic(packet.time, *source),
                Content::Clipped => {
                    self.clipped += 1;
                    self.monitor.observer.handle_unreadable(packet.time);
                }
            }
            self.reader.advance();
        }
        false
    }

    fn snapshot(&mut self) -> Snapshot {
        let clipped = (self.clipped > 0).then(|| msg!("capture-clipped", count = self.clipped));
        let position = Position {
            at: self.position.at.min(self.position.length.unwrap_or(self.monitor.observer.view().now)),
            ..self.position
        };
        Snapshot {
            position: Some(position),
            warnings: self.reader.damage.clone().into_iter().chain(clipped).collect(),
            ..self.monitor.snapshot(State::Running)
        }
    }

    pub(super) fn run(mut self, commands: &Receiver<Command>, published: &Published) -> Result<()> {
        // Before the first packet, so that the file is not read twice.
        let mut early = commands.try_recv().ok();
        if let Some(Command::Keep(traffic)) = early.take_if(|command| matches!(command, Command::Keep(_))) {
            self.traffic = Some(traffic);
        }
        loop {
            let began = Instant::now();
            let there = self.catch_up();
            published.set(self.snapshot());
            let first = match commands.recv_timeout(if there { TICK } else { Duration::ZERO }) {
                Err(RecvTimeoutError::Disconnected) => return Ok(()),
                other => other.ok(),
            };
            self.position.at =
                self.position.at.saturating_add((began.elapsed().as_micros() as f64 * self.position.speed) as Micros);
            for command in early.take().into_iter().chain(first).chain(commands.try_iter()) {
                match command {
                    Command::Stop => return Ok(()),
                    Command::Seek(time) => self.seek(time)?,
                    Command::Play(speed) => self.position.speed = speed,
                    Command::Expect(design) if design != self.design => {
                        self.design = design;
                        self.rewind()?;
                    }
                    _ => {}
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::net::SocketAddrV4;

    use super::*;
    use crate::net::capture::CaptureWriter;
    use crate::ring::SECOND;
    use crate::sim::{Fault, rig::Rig};
    use crate::testing::{QJ, uniform};

    #[test]
    fn a_replay_shows_what_was_seen_live_at_every_position() {
        let mut rig = Rig::turning(uniform(QJ, 4));
        rig.run(SECOND);
        rig.fault(3, Fault::PowerOff, true);
        rig.run(SECOND);
        let file = tempfile::NamedTempFile::new().unwrap();
        let mut writer = CaptureWriter::create(file.path()).unwrap();
        for sent in &rig.log {
            let address = |port: u16| SocketAddrV4::new(sent.datagram().source, port);
            writer.write(sent.time, address(55003), address(sent.header.kind().port()), &sent.bytes).unwrap();
        }
        writer.flush().unwrap();

        let mut replay = Replay::open(file.path(), Vec::new()).unwrap();
        for (time, present) in [(Micros::MAX, "1, 2, 4"), (SECOND / 2, "1-4"), (Micros::MAX, "1, 2, 4")] {
            replay.seek(time).unwrap();
            assert!(replay.catch_up());
            assert_eq!(replay.snapshot().ring.present().to_string(), present);
        }
        let end = replay.snapshot();
        assert_eq!(end.ring.events, rig.observer.view().events);
        let last_frame = end.evidence[0].last().unwrap();
        assert_eq!((last_frame.packet, last_frame.header().unwrap().source), (end.ring.groups[0].latest.packet, 4));
    }
}
