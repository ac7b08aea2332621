//! A capture, played into the same observer as a live ring.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use super::conversations::{Conversations, EthernetReport};
use super::monitor::Monitor;
use super::position::Position;
use super::read_ahead::{FlnetPacket, ReadAhead};
use super::snapshot::{ListedRing, Published};
use super::{Command, Snapshot, State, Traffic};
use crate::base::i18n::Result;
use crate::base::time::{MILLISECOND, Micros, Moment};
use crate::flnet::Wire;
use crate::flnet::observer::{Designed, Event, Traced};
use crate::flnet::rings::{Expected, RingId, Rings};
use crate::net::capture::{Content, Flaw, Packet, decapsulate, ring_buffer_set};

/// A capture's packets may be this far out of time order. A stamp further back means that the clock
/// was set back.
const DISORDER: Micros = 100 * MILLISECOND;
const TICK: Duration = Duration::from_millis(40);
/// This many packets are read between two looks at the commands, so that a long file shows progress
/// and can be left.
const BATCH: usize = 200_000;
/// The data of this many packets is still in the processor's cache when it is taken.
const TRACED_BATCH: usize = 1000;

pub struct Replay {
    paths: Vec<PathBuf>,
    ring_buffer_set: Vec<PathBuf>,
    expected: Vec<Expected>,
    reader: ReadAhead,
    heard: Analysis,
    position: Position,
    /// The replay is on its way to the packet with this number.
    wanted_packet: Option<u64>,
    /// The replay goes on past its position until this event is known.
    wanted_event: Option<Event>,
    has_ended: bool,
}

/// All that the packets so far have shown.
struct Analysis {
    monitor: Monitor,
    conversations: Conversations,
    reads_conversations: bool,
    /// The conversations' report is kept here until another packet changes it.
    ethernet: Option<Arc<EthernetReport>>,
    traffic: Option<Traffic>,
    /// This is the latest packet's stamp. Taking `start` from it gives the position.
    stamp: Moment,
    start: i64,
    /// This is the furthest position that a packet has had.
    reached: Moment,
    clipped: u64,
}

/// Gives what a whole capture shows.
pub fn analyze(paths: &[PathBuf], expected: Vec<Expected>) -> Result<Snapshot> {
    let mut replay = Replay::open(paths.to_vec(), expected)?;
    while !replay.catch_up()? {}
    Ok(replay.snapshot())
}

/// Reads a whole capture as [`analyze`] does. On the way, `take` is given what each ring sent, with
/// the ring's time 0 as a time since 1970, and may stop the reading by its answer.
pub fn trace(
    paths: &[PathBuf],
    mut take: impl FnMut(RingId, Moment, &Traced) -> ControlFlow<()>,
) -> Result<Snapshot> {
    let mut replay = Replay::open(paths.to_vec(), Vec::new())?;
    replay.heard.monitor.rings.trace();
    replay.heard.reads_conversations = false;
    loop {
        let has_ended = replay.read_on(TRACED_BATCH)?;
        let mut rings = replay.heard.monitor.rings.take_traced();
        let flow = rings.try_for_each(|(ring, traced)| take(ring.id, ring.origin, &traced));
        drop(rings);
        if has_ended || flow.is_break() {
            return Ok(replay.snapshot());
        }
    }
}

impl Analysis {
    /// Tells where a packet lies in the replay. A clock that was set back does not take the replay
    /// back with it.
    fn position_of(&mut self, packet: &Packet) -> Moment {
        let stamp = packet.time.unwrap_or(self.stamp);
        if packet.adapter == 0
            && stamp + DISORDER < self.stamp
            && self.monitor.adapter_names.len() < 2
        {
            self.start = stamp.shift_from(self.reached);
        }
        stamp.shifted(-self.start)
    }

    #[inline]
    fn take(&mut self, packet: &Packet, flnet: Option<&FlnetPacket>) {
        self.stamp = packet.time.unwrap_or(self.stamp);
        let (time, rings) = (self.stamp, &mut self.monitor.rings);
        if packet.dropped_before > 0 {
            rings.handle_drops(packet.adapter, packet.dropped_before);
        }
        let Some(flnet) = flnet else { return self.take_other(packet) };
        self.clipped += u64::from(flnet.is_clipped);
        if let Some(traffic) = &self.traffic {
            traffic.at_packet(packet.number).flnet(
                time,
                flnet.source,
                flnet.destination,
                packet.bytes,
            );
        }
        let wire = Wire { adapter: packet.adapter, vlan: flnet.vlan };
        let observer = rings.handle_datagram(wire, &flnet.datagram(packet, time), &flnet.examined);
        if let (Some(observer), None) = (observer, packet.time) {
            observer.handle_no_times();
        }
    }

    fn take_other(&mut self, packet: &Packet) {
        let (time, inner) = (self.stamp, decapsulate(packet.link, packet.bytes));
        let wire = Wire { adapter: packet.adapter, vlan: inner.vlan };
        self.monitor.rings.handle_other_traffic(
            wire,
            time,
            inner.sender.map(|(address, _)| address),
        );
        if self.reads_conversations {
            self.conversations.take(wire, packet.number, time, &inner);
        }
        self.ethernet = None;
        if let (Some(traffic), Content::Segment(segment)) = (&self.traffic, &inner.content) {
            traffic.at_packet(packet.number).segment(time, segment, None);
        }
    }
}

impl Replay {
    /// Opens a replay that heads for the end of the capture, where the diagnosis is complete.
    fn open(paths: Vec<PathBuf>, expected: Vec<Expected>) -> Result<Self> {
        let reader = ReadAhead::open(&paths)?;
        let first = reader.packet().and_then(|(packet, _)| packet.time);
        let mut monitor = Monitor::new(Rings::new(None, DISORDER, expected.clone()));
        monitor.epoch = first.map(|_| 0);
        let heard = Analysis {
            monitor,
            conversations: Conversations::default(),
            reads_conversations: true,
            ethernet: None,
            traffic: None,
            stamp: first.unwrap_or(Moment::ZERO),
            start: first.unwrap_or_default().shift_from(Moment::ZERO),
            reached: Moment::ZERO,
            clipped: 0,
        };
        let position = Position { at: Moment::NEVER, ..Position::default() };
        Ok(Self {
            paths,
            ring_buffer_set: Vec::new(),
            expected,
            reader,
            heard,
            position,
            wanted_packet: None,
            wanted_event: None,
            has_ended: false,
        })
    }

    pub fn for_window(paths: Vec<PathBuf>, design: Vec<Designed>) -> Result<Self> {
        let set = if let [only] = &paths[..] { ring_buffer_set(only) } else { Vec::new() };
        Ok(Self {
            ring_buffer_set: set,
            ..Self::open(paths, vec![Expected { ring: None, design }])?
        })
    }

    fn rewind(&mut self) -> Result<()> {
        let mut fresh = Self::open(self.paths.clone(), self.expected.clone())?;
        fresh.heard.monitor.picked = self.heard.monitor.picked;
        fresh.heard.traffic = self.heard.traffic.take().inspect(Traffic::clear);
        *self = Self {
            position: self.position,
            wanted_packet: self.wanted_packet,
            wanted_event: self.wanted_event,
            ring_buffer_set: std::mem::take(&mut self.ring_buffer_set),
            ..fresh
        };
        Ok(())
    }

    fn seek(&mut self, time: Moment) -> Result<()> {
        (self.position.at, self.wanted_packet, self.wanted_event) = (time, None, None);
        if time < self.heard.reached { self.rewind() } else { Ok(()) }
    }

    fn seek_packet(&mut self, number: u64, event: Option<Event>) -> Result<()> {
        self.position = Position { at: Moment::NEVER, speed: 0.0, ..self.position };
        (self.wanted_packet, self.wanted_event) = (Some(number), event);
        if self.reader.packet().is_none_or(|(next, _)| next.number > number) {
            self.rewind()
        } else {
            Ok(())
        }
    }

    /// Compares this ring with this design, from the start of the capture.
    fn expect(&mut self, ring: Option<RingId>, design: Option<Vec<Designed>>) -> Result<()> {
        let design =
            design.or_else(|| Some(self.expected.first()?.design.clone())).unwrap_or_default();
        let is_same = self
            .expected
            .first()
            .is_some_and(|old| old.design == design && (old.ring == ring || design.is_empty()));
        (self.heard.monitor.picked, self.expected) = (ring, vec![Expected { ring, design }]);
        if is_same { Ok(()) } else { self.rewind() }
    }

    /// Picks among several rings until the user has, and tells whether it did. It takes the one
    /// most like the design or, with no design, the worst.
    fn match_design(&mut self, snapshot: &Snapshot) -> Result<bool> {
        let design = self.expected.first().filter(|expected| expected.ring.is_none());
        let best =
            design.filter(|_| self.has_ended && snapshot.rings.len() > 1).and_then(|expected| {
                let likeness = |ring: &ListedRing| {
                    (!expected.design.is_empty()).then(|| ring.likeness(&expected.design))
                };
                snapshot
                    .rings
                    .iter()
                    .rev()
                    .max_by_key(|ring| (likeness(ring), ring.view.assess().health))
                    .map(|ring| ring.id)
            });
        best.map(|ring| self.expect(Some(ring), None)).transpose().map(|changed| changed.is_some())
    }

    /// Reads on towards the position, and tells whether it is there.
    fn catch_up(&mut self) -> Result<bool> {
        self.read_on(BATCH)
    }

    fn read_on(&mut self, most_packets: usize) -> Result<bool> {
        let heard = &mut self.heard;
        for _ in 0..most_packets {
            let Some((packet, flnet)) = self.reader.packet() else {
                if let Some(link) = self.reader.unreadable_link() {
                    return Err(msg!("capture-link", path = &self.paths[0], link = link));
                }
                if !std::mem::replace(&mut self.has_ended, true) {
                    heard.monitor.rings.finish();
                }
                (self.wanted_packet, self.wanted_event) = (None, None);
                self.position =
                    Position { at: heard.reached, length: Some(heard.reached), speed: 0.0 };
                return Ok(true);
            };
            if usize::from(packet.adapter) >= heard.monitor.adapter_names.len() {
                heard.monitor.adapter_names =
                    self.reader.adapter_names()[..=packet.adapter.into()].to_vec();
            }
            let position = heard.position_of(&packet);
            if self.wanted_packet.take_if(|number| packet.number >= *number).is_some() {
                // The observer gets a packet only when no earlier one can follow it.
                self.position.at = position.max(heard.reached) + DISORDER + MILLISECOND;
            }
            if position > self.position.at {
                heard.monitor.rings.handle_silence(self.position.at.shifted(heard.start));
                let rings = heard.monitor.rings.listed();
                self.wanted_event
                    .take_if(|event| rings.iter().any(|ring| ring.view().events.contains(event)));
                if self.wanted_event.is_none() {
                    return Ok(true);
                }
                // A long silence is passed in one step.
                self.position.at = position.max(self.position.at + DISORDER);
                continue;
            }
            heard.reached = heard.reached.max(position);
            heard.take(&packet, flnet);
            self.reader.advance()?;
        }
        Ok(false)
    }

    fn snapshot(&mut self) -> Snapshot {
        let mut snapshot = self.heard.monitor.snapshot(State::Running);
        let clipped = self.heard.clipped;
        snapshot.flaws.extend_from_slice(self.reader.flaws());
        snapshot.flaws.extend(
            (clipped > 0).then(|| Flaw {
                text: msg!("capture-clipped", count = clipped),
                hides_packets: true,
            }),
        );
        let nodes = snapshot
            .rings
            .iter()
            .flat_map(|ring| ring.view.nodes().map(|node| (ring.id.wire, node)));
        let kept =
            self.heard.ethernet.take().filter(|_| !self.has_ended || snapshot.rings.is_empty());
        snapshot.ethernet = kept.unwrap_or_else(|| self.heard.conversations.report(nodes).into());
        self.heard.ethernet = Some(snapshot.ethernet.clone());
        let at = self.position.at.min(self.position.length.unwrap_or(self.heard.reached));
        Snapshot {
            position: Some(Position { at, ..self.position }),
            ring_buffer_set: self.ring_buffer_set.clone(),
            ..snapshot
        }
    }

    pub(super) fn run(mut self, commands: &Receiver<Command>, published: &Published) -> Result<()> {
        // The store for the frames is taken before the first packet, so that the file is not read
        // twice.
        let mut early = commands.try_recv().ok();
        if let Some(Command::Keep(traffic)) =
            early.take_if(|command| matches!(command, Command::Keep(_)))
        {
            self.heard.traffic = Some(traffic);
        }
        loop {
            let began = Instant::now();
            let there = self.catch_up()?;
            let snapshot = self.snapshot();
            if self.match_design(&snapshot)? {
                continue;
            }
            published.set(snapshot);
            let wait = match there {
                // A paused replay has nothing new to show until it is told something.
                true if self.position.speed == 0.0 && early.is_none() => Duration::MAX,
                true => TICK,
                false => Duration::ZERO,
            };
            let first = match commands.recv_timeout(wait) {
                Err(RecvTimeoutError::Disconnected) => return Ok(()),
                other => other.ok(),
            };
            self.position.at +=
                (began.elapsed().as_micros() as f64 * self.position.speed) as Micros;
            for command in early.take().into_iter().chain(first).chain(commands.try_iter()) {
                match command {
                    Command::Stop => return Ok(()),
                    Command::Seek(time) => self.seek(time)?,
                    Command::SeekPacket(number, event) => self.seek_packet(number, event)?,
                    Command::Play(speed) => self.position.speed = speed,
                    Command::Expect(design) => {
                        self.expect(self.heard.monitor.picked, Some(design))?;
                    }
                    Command::Pick(ring) => self.expect(Some(ring), None)?,
                    _ => {}
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::time::SECOND;
    use crate::sim::Fault;
    use crate::testing::rig::Rig;
    use crate::testing::{QJ, uniform};

    #[test]
    fn a_replay_shows_what_was_seen_live_at_every_position() {
        let mut rig = Rig::turning(uniform(QJ, 4));
        rig.run(SECOND);
        rig.fault(3, Fault::PowerOff, true);
        rig.run(SECOND);
        let file = tempfile::NamedTempFile::new().unwrap();
        rig.save(file.path());

        let mut replay = Replay::open(vec![file.path().to_owned()], Vec::new()).unwrap();
        for (time, present) in [
            (Moment::NEVER, "1, 2, 4"),
            (Moment::after_zero(SECOND / 2), "1-4"),
            (Moment::NEVER, "1, 2, 4"),
        ] {
            replay.seek(time).unwrap();
            assert!(replay.catch_up().unwrap());
            assert_eq!(replay.snapshot().ring.present().to_string(), present);
        }
        let end = replay.snapshot();
        replay.seek_packet(end.ring.events[0].packet, Some(end.ring.events[0])).unwrap();
        assert!(replay.catch_up().unwrap());
        let there = replay.snapshot();
        assert!(there.ring.events.contains(&end.ring.events[0]) && there.packets < end.packets);
        assert_eq!(end.ring.events, rig.observer.view().events);
        let last_frame = end.ring.groups[0].frames.last().unwrap();
        assert_eq!(
            (last_frame.packet, last_frame.header.unwrap().source),
            (end.ring.groups[0].latest.packet, 4)
        );
    }
}
