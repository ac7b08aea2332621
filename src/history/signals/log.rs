//! Every change of one ring or one polled device, as a row of pieces. Times count from 1970.

use std::collections::{HashMap, VecDeque};
use std::ops::Range;
use std::sync::Arc;

use super::memory::Memory;
use super::record::{Record, Stamp, Words};
use crate::base::id::Id;
use crate::base::time::{MINUTE, Micros, Moment, SECOND};
use crate::device::common_memory::Spot;
use crate::flnet::observer::{Traced, Update};
use crate::flnet::wire::Span;
use crate::online::news::PolledNews;
use crate::project::probe::polled_key;

/// A piece is closed at about one page of the store, as the open one is written again and again.
const PIECE_BYTES: usize = 3500;
/// A reader has to go through at most this much before it comes to the time that it wants.
const KEY_EVERY: Micros = MINUTE;
const KEY_EVERY_BYTES: usize = 512 << 10;
/// A time that moves by more than this at once means that the PC's clock was set.
const CLOCK_STEP: Micros = SECOND / 5;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Piece {
    /// A piece goes on from the one before if it starts where that ends.
    pub start: Moment,
    /// All is known up to here. Its records may reach a little further.
    pub end: Moment,
    /// It begins with all that its source holds, so reading can start here.
    pub is_key: bool,
    pub bytes: Vec<u8>,
}

/// The default is a log with nothing in it.
#[derive(Clone, Default)]
pub struct Log {
    /// This changes when the pieces are thrown away and begun anew.
    pub(super) id: Id,
    pub(super) pieces: VecDeque<Arc<Piece>>,
    /// This many pieces have been dropped from the front.
    pub(super) dropped: usize,
    size: usize,
    writing: Writing,
}

/// What is needed to add to a log.
#[derive(Clone, Default)]
struct Writing {
    memory: Memory,
    last: Stamp,
    /// These tell when the latest key piece began, and how many bytes have come since.
    key_start: Moment,
    since_key: usize,
    origin: Option<Moment>,
    /// Each polled signal that is known was last read at this time.
    reads: HashMap<u64, Moment>,
    patience: Micros,
    changed_words: Vec<u8>,
    /// If this is set, only the nodes that send one of these places are kept.
    only: Option<Vec<Spot>>,
}

impl Log {
    /// Makes a log that is only read.
    pub fn of_pieces(pieces: impl IntoIterator<Item = Arc<Piece>>) -> Self {
        Self { pieces: pieces.into_iter().collect(), ..Self::default() }
    }

    /// Makes a ring's log that need keep no more than these places.
    pub fn for_only(spots: Option<Vec<Spot>>) -> Self {
        Self { writing: Writing { only: spots, ..Writing::default() }, ..Self::default() }
    }

    pub fn size(&self) -> usize {
        self.size
    }

    fn is_wanted(&self, update: &Update) -> bool {
        let (Update::Data { node, .. } | Update::Gap { node, .. } | Update::Gone { node, .. }) =
            *update;
        let sends = |spot: &Spot| {
            let words = Span::between(spot.word, spot.last_word() + 1);
            matches!(update, Update::Data { areas, .. } if areas[spot.area.index()].overlap(words).is_some())
        };
        self.writing.only.as_ref().is_none_or(|spots| {
            self.writing.memory.sender(node).is_some() || spots.iter().any(sends)
        })
    }

    pub fn span(&self) -> Option<Range<Moment>> {
        Some(self.pieces.front()?.start..self.pieces.back()?.end)
    }

    /// Gives the pieces that are needed to read these times.
    pub fn pieces_for(&self, times: Range<Moment>) -> impl Iterator<Item = Arc<Piece>> {
        let pieces = self.pieces.range(self.key_before(times.start)..);
        pieces.take_while(move |piece| piece.start <= times.end).cloned()
    }

    /// Gives the place of the key piece from which a time is read.
    pub(super) fn key_before(&self, time: Moment) -> usize {
        let begun = self.pieces.partition_point(|piece| piece.start <= time);
        self.pieces.range(..begun).rposition(|piece| piece.is_key).unwrap_or(0)
    }

    /// Gives the pieces that are new or have grown since `saved`, and moves that on.
    pub fn unsaved(&self, saved: &mut Option<(Id, usize)>) -> Vec<Arc<Piece>> {
        let first = match *saved {
            Some((id, next)) if id == self.id => next.saturating_sub(self.dropped),
            _ => self.key_before(Moment::NEVER),
        };
        *saved = Some((self.id, self.dropped + self.pieces.len().saturating_sub(1)));
        self.pieces.range(first..).cloned().collect()
    }

    /// Drops the oldest pieces down to a size in bytes, but none that `keep_from` needs.
    pub fn trim(&mut self, limit: usize, keep_from: Moment) {
        while self.size > limit
            && let Some(next) = self.pieces.iter().skip(1).position(|piece| piece.is_key)
            && self.pieces[next + 1].start <= keep_from
        {
            let gone = self.pieces.drain(..=next).map(|piece| piece.bytes.len());
            self.size -= gone.sum::<usize>();
            self.dropped += next + 1;
        }
    }

    /// Adds what an observer has traced, whose time 0 is `origin`.
    pub fn take_ring(&mut self, traced: &Traced, origin: Moment) {
        let at = |time: Moment| origin + time.since_zero();
        let time_of = |update: &Update| match *update {
            Update::Data { time, .. } => time,
            Update::Gap { since, .. } | Update::Gone { since, .. } => since,
        };
        let has_jumped =
            self.writing.origin.replace(origin).is_none_or(|old| old.abs_diff(origin) > CLOCK_STEP);
        if traced.is_first {
            self.close();
        }
        if traced.is_first || has_jumped {
            self.begin_anew(at(traced
                .updates
                .iter()
                .map(time_of)
                .fold(traced.settled, Moment::min)));
        }
        for update in &traced.updates {
            if !self.is_wanted(update) {
                continue;
            }
            let stamp = Stamp { time: at(time_of(update)), packet: self.writing.last.packet };
            match *update {
                Update::Data { node, packet, areas, ref bytes, .. } => {
                    let (bytes, stamp) = (&traced.bytes[bytes.clone()], Stamp { packet, ..stamp });
                    let mut changed = std::mem::take(&mut self.writing.changed_words);
                    let record = match self.writing.memory.sender(node) {
                        Some(sender) if sender.areas == areas => Record::Change {
                            node,
                            words: Words::between(&sender.bytes, bytes, &mut changed),
                        },
                        _ => Record::Claim { node, areas, bytes },
                    };
                    self.add(record, stamp);
                    self.writing.changed_words = changed;
                }
                Update::Gap { node, .. } => self.add(Record::Gap { node }, stamp),
                Update::Gone { node, .. } => self.add(Record::Gone { node }, stamp),
            }
        }
        self.settle(at(traced.settled));
    }

    pub fn take_polled(&mut self, news: &PolledNews) {
        let times = || news.values.iter().map(|&(_, time, _)| time);
        let Some(first) = times().min() else { return };
        if self.span().is_none_or(|span| first + CLOCK_STEP < span.end) {
            self.writing.reads.clear();
            self.begin_anew(first);
        }
        let mut earlier = std::mem::take(&mut self.writing.reads);
        for &(at, time, value) in &news.values {
            let key = polled_key(at);
            if self.writing.reads.contains_key(&key) {
                continue;
            }
            let mut last_read = earlier.remove(&key);
            let is_broken =
                |last: &mut Moment| value.is_none() || time.since(*last) > self.writing.patience;
            if let Some(last) = last_read.take_if(is_broken) {
                self.add_polled(key, None, last, 0);
            }
            let Some(value) = value else { continue };
            if self.writing.memory.polled.get(&key).is_none_or(|&(known, _)| known != value) {
                self.add_polled(
                    key,
                    Some(value),
                    time,
                    last_read.map_or(0, |last| time.since(last)),
                );
            }
            self.writing.reads.insert(key, time);
        }
        earlier.into_iter().for_each(|(key, last)| self.add_polled(key, None, last, 0));
        self.writing.patience = news.patience;
        self.settle(self.writing.reads.values().copied().min().unwrap_or(first));
    }

    /// Ends the polled values that have stopped coming, so that nothing waits for them.
    pub fn notice_silence(&mut self, now: Moment) {
        let Writing { origin: None, reads, patience, .. } = &self.writing else { return };
        // A round is told only at its end, and may take as long again as the values stay current.
        if reads.values().max().is_some_and(|&last| now.since(last) > 2 * patience) {
            self.close();
        }
    }

    /// Makes all that is known unknown, from where it was last heard.
    fn close(&mut self) {
        let Some(span) = self.span() else { return };
        let senders = self.writing.memory.senders().map(|sender| (sender.node, sender.stamp));
        for (node, stamp) in senders.collect::<Vec<_>>() {
            self.add(Record::Gone { node }, Stamp { time: stamp.time.max(span.end), ..stamp });
        }
        let reads = std::mem::take(&mut self.writing.reads);
        reads.iter().for_each(|(&key, &last)| self.add_polled(key, None, last, 0));
        reads.into_values().max().into_iter().for_each(|last| self.settle(last));
    }

    fn add_polled(&mut self, key: u64, value: Option<u64>, time: Moment, doubt: Micros) {
        self.add(Record::Polled { key, value, doubt }, Stamp { time, packet: 0 });
    }

    fn add(&mut self, record: Record, stamp: Stamp) {
        let Some(piece) = self.pieces.back_mut().map(Arc::make_mut) else { return };
        let before = piece.bytes.len();
        record.write(stamp, &mut self.writing.last, &mut piece.bytes);
        self.size += piece.bytes.len() - before;
        self.writing.since_key += piece.bytes.len() - before;
        self.writing.memory.apply(record, stamp, |_| {});
    }

    fn settle(&mut self, time: Moment) {
        let Some(piece) = self.pieces.back_mut().map(Arc::make_mut) else { return };
        piece.end = piece.end.max(time);
        let (end, writing) = (piece.end, &self.writing);
        let is_key =
            end.since(writing.key_start) >= KEY_EVERY || writing.since_key >= KEY_EVERY_BYTES;
        if end > piece.start && (is_key || piece.bytes.len() >= PIECE_BYTES) {
            piece.bytes.shrink_to_fit();
            self.begin_piece(end, is_key);
        }
    }

    /// Goes on at a time that does not follow from the last. If it lies before that, the clock was
    /// set back, and the earlier pieces have no place on it.
    fn begin_anew(&mut self, start: Moment) {
        if self.span().is_some_and(|span| start <= span.end) {
            *self = Self { writing: std::mem::take(&mut self.writing), ..Self::default() };
        }
        self.writing.memory.forget_stamps();
        self.begin_piece(start, true);
    }

    fn begin_piece(&mut self, start: Moment, is_key: bool) {
        let (writing, mut bytes) = (&mut self.writing, Vec::new());
        writing.last = Stamp { time: start, packet: 0 };
        if is_key {
            for (record, stamp) in writing.memory.records() {
                record.write(
                    Stamp { time: stamp.time.max(start), ..stamp },
                    &mut writing.last,
                    &mut bytes,
                );
            }
            (writing.key_start, writing.since_key) = (start, 0);
        }
        self.size += bytes.len();
        self.pieces.push_back(Piece { start, end: start, is_key, bytes }.into());
    }
}

/// The logs of a cell, each under its network or node.
#[derive(Clone, Default)]
pub struct Logs(pub HashMap<Id, Log>);

impl Logs {
    pub fn span(&self) -> Option<Range<Moment>> {
        let spans = self.0.values().filter_map(Log::span);
        spans.reduce(|one, other| one.start.min(other.start)..one.end.max(other.end))
    }

    /// Gives what is needed to read these times. The pieces are shared, so this is quick.
    pub fn excerpt(&self, times: Range<Moment>) -> Self {
        let part = |(&id, log): (&Id, &Log)| (id, Log::of_pieces(log.pieces_for(times.clone())));
        Self(self.0.iter().map(part).collect())
    }
}
