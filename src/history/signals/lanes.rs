//! Reads some signals out of the logs, and keeps up as those grow.

use std::collections::HashMap;

use super::lane::Lane;
use super::log::{Log, Logs, Piece};
use super::memory::{Memory, WORDS, words_of};
use super::record::{Record, Stamp};
use crate::base::id::Id;
use crate::base::time::Moment;
use crate::project::probe::{Probe, polled_key};

#[derive(Default)]
pub struct Lanes {
    pub lanes: Vec<Lane>,
    /// Reading begins at the last key piece before this moment.
    pub from: Moment,
    readers: Vec<Reader>,
    /// This counts how often the lanes were emptied, because a log began anew.
    pub restarts: u64,
}

/// A place in one source's log, and the lanes that are read from it.
#[derive(Default)]
struct Reader {
    source: Id,
    log: Option<Id>,
    lanes: Vec<usize>,
    /// This ends with the last word that a lane shows.
    by_word: Vec<Vec<usize>>,
    by_key: HashMap<u64, Vec<usize>>,
    /// It is in the piece with this number, after so many bytes if it has entered it.
    piece: usize,
    offset: Option<usize>,
    stamp: Stamp,
    /// The last piece that was read ends here. It is `None` until a key piece has come.
    end: Option<Moment>,
    memory: Memory,
}

impl Lanes {
    pub fn new(probes: impl IntoIterator<Item = Probe>) -> Self {
        let lanes: Vec<Lane> = probes.into_iter().map(Lane::new).collect();
        let mut readers: HashMap<Id, Reader> = HashMap::new();
        for (index, Lane { probe, .. }) in lanes.iter().enumerate() {
            let source = probe.source();
            let reader =
                readers.entry(source).or_insert_with(|| Reader { source, ..Reader::default() });
            reader.lanes.push(index);
            if probe.ring.is_some() {
                for word in words_of(probe).filter(|&word| word < WORDS) {
                    reader.by_word.resize_with(reader.by_word.len().max(word + 1), Vec::new);
                    reader.by_word[word].push(index);
                }
            } else {
                reader.by_key.entry(polled_key(probe.point.at)).or_default().push(index);
            }
        }
        Self { lanes, readers: readers.into_values().collect(), ..Self::default() }
    }

    /// Reads all that the logs hold.
    pub fn of(probes: impl IntoIterator<Item = Probe>, logs: &Logs) -> Self {
        let mut lanes = Self::new(probes);
        lanes.catch_up(logs, usize::MAX);
        lanes
    }

    /// Reads on by about `budget` bytes of each log at most, and tells whether that was all.
    pub fn catch_up(&mut self, logs: &Logs, budget: usize) -> bool {
        let is_other = |reader: &Reader| {
            reader.log.is_some_and(|id| logs.0.get(&reader.source).is_none_or(|log| log.id != id))
        };
        if self.readers.iter().any(is_other) {
            let probes = std::mem::take(&mut self.lanes).into_iter().map(|lane| lane.probe);
            *self = Self { restarts: self.restarts + 1, ..Self::new(probes) };
        }
        let mut is_all = true;
        for reader in &mut self.readers {
            if let Some(log) = logs.0.get(&reader.source) {
                if reader.log.is_none() {
                    reader.piece = log.dropped + log.key_before(self.from);
                }
                is_all &= reader.read(log, &mut self.lanes, budget);
            }
        }
        is_all
    }

    pub fn forget_before(&mut self, time: Moment) {
        self.lanes.iter_mut().for_each(|lane| lane.forget_before(time));
    }
}

impl Reader {
    fn read(&mut self, log: &Log, lanes: &mut [Lane], mut budget: usize) -> bool {
        self.log = Some(log.id);
        if self.piece < log.dropped {
            (self.piece, self.offset) = (log.dropped, None);
        }
        while let Some(piece) = log.pieces.get(self.piece - log.dropped) {
            budget =
                budget.saturating_sub(piece.bytes.len().saturating_sub(self.offset.unwrap_or(0)));
            self.read_piece(piece, lanes);
            if self.piece + 1 == log.dropped + log.pieces.len() {
                break;
            }
            (self.piece, self.offset) = (self.piece + 1, None);
            if budget == 0 {
                return false;
            }
        }
        true
    }

    fn read_piece(&mut self, piece: &Piece, lanes: &mut [Lane]) {
        if self.offset.is_none() {
            if self.end != Some(piece.start) {
                // Pieces overlap where the recording PC's clock was set back, and the first stay.
                if !piece.is_key || self.end.is_some_and(|end| piece.start < end) {
                    return;
                }
                self.break_off(lanes);
            }
            self.stamp = Stamp { time: piece.start, packet: 0 };
        }
        let mut bytes = &piece.bytes[self.offset.unwrap_or(0)..];
        let mut touched: Vec<usize> = Vec::new();
        while let Some(record) = Record::read(&mut bytes, &mut self.stamp) {
            if let Record::Polled { key, value, doubt } = record {
                for &lane in self.by_key.get(&key).into_iter().flatten() {
                    lanes[lane].push(self.stamp.time, value, doubt);
                }
            } else if !self.by_word.is_empty() {
                self.memory.apply(record, self.stamp, |word| {
                    touched.extend_from_slice(self.by_word.get(word).map_or(&[], Vec::as_slice));
                });
                for lane in touched.drain(..) {
                    let value = self.memory.read(&lanes[lane].probe);
                    lanes[lane].push(self.stamp.time, value, 0);
                }
            }
        }
        self.offset = Some(piece.bytes.len());
        // What follows bytes that are no record is unknown, up to the next key piece.
        let end = if bytes.is_empty() { piece.end } else { piece.start };
        self.end = Some(end);
        self.lanes.iter().for_each(|&lane| lanes[lane].until = end);
    }

    /// Ends every value where the last piece did.
    fn break_off(&mut self, lanes: &mut [Lane]) {
        self.memory = Memory::default();
        for &lane in &self.lanes {
            lanes[lane].push(self.end.unwrap_or_default(), None, 0);
        }
    }
}

impl Log {
    /// Gives the number of the packet that changed a signal at this very time, or else that of the
    /// ring's latest change before it.
    pub fn packet_at(&self, time: Moment) -> Option<u64> {
        let mut best: Option<Stamp> = None;
        for piece in self.pieces_for(time.earlier_by(crate::base::time::SECOND)..time) {
            let (mut bytes, mut stamp) = (&piece.bytes[..], Stamp { time: piece.start, packet: 0 });
            while let Some(record) = Record::read(&mut bytes, &mut stamp) {
                let is_data = matches!(record, Record::Claim { .. } | Record::Change { .. });
                if is_data
                    && stamp.time <= time
                    && best.is_none_or(|best| stamp.packet > best.packet)
                {
                    best = Some(stamp);
                }
            }
        }
        best.map(|stamp| stamp.packet).filter(|&packet| packet > 0)
    }
}
