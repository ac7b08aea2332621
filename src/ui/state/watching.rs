//! The chosen watch list, and the feeds that read it while the window is live, in sight or not.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::base::i18n::{Lang, Msg};
use crate::base::text::short_list_of;
use crate::memory::{Address, AddressRange, Selection};
use crate::online::csv_log::CsvLog;
use crate::online::news::Sink;
use crate::online::watch::{Feed, Track};
use crate::project::catalogue::Catalogue;
use crate::project::rule::Rule;
use crate::project::signal_map::{Block, SignalMap};
use crate::project::signals::{Part, Point};
use crate::project::watch_list::WatchList;
use crate::project::{Id, Project};

/// Feeds are handed out this often, so that half-typed addresses are not asked for and new workers
/// are soon found.
pub(super) const SETTLE: Duration = Duration::from_millis(300);

const TRANSFER_PERIOD: Duration = Duration::from_millis(500);

type Names = Vec<(Selection, String)>;

pub type SignalRow = Result<(Point, Track), (Part, Msg)>;

/// A word goes by its bank's name and its number.
type NamesByWord = HashMap<(&'static str, u32), Names>;

#[derive(Default)]
pub struct Watching {
    chosen: Option<Id>,
    /// There is one row for each signal of the chosen list.
    pub rows: Vec<SignalRow>,
    /// These are the names of every list's signals, by their source.
    pub(super) names: HashMap<Id, Names>,
    /// These are the names in common memory, at the addresses that one node has for them.
    pub(super) seen: Option<(Id, NamesByWord)>,
    /// Each source has a feed, and a flag that tells whether a `DeviceWorker` has taken it.
    pub(super) feeds: BTreeMap<Id, (Arc<Feed>, bool)>,
    pub(super) next_look: Option<Instant>,
    pub log: CsvLog,
    /// The polled values go here, to be kept.
    pub(super) sink: Sink,
    /// The interlock list is in sight, so its Ethernet signals are read too.
    pub(super) reads_transfers: bool,
    /// These are those signals, by their row in that list.
    pub transferred: HashMap<usize, (Point, Track)>,
}

impl Watching {
    pub fn list<'a>(&self, project: &'a Project) -> Option<&'a WatchList> {
        self.chosen.and_then(|id| project.watch_list(id)).or(project.watch_lists.first())
    }

    pub fn choose(&mut self, project: &Project, list: Id) {
        self.chosen = Some(list);
        self.read(project);
    }

    /// Drops the history and stops the log, because what another mode showed is no history of this
    /// one.
    pub fn forget(&mut self, project: &Project) {
        self.rows.clear();
        self.transferred.clear();
        self.read(project);
    }

    /// Rebuilds the rows and feeds from the project. A signal that still stands for the same memory
    /// keeps its history.
    pub fn read(&mut self, project: &Project) {
        let key = |point: &Point| {
            (point.source, point.at.span_label(), point.at.format.name(), point.at.order)
        };
        let mut tracks: HashMap<_, Track> = self
            .rows
            .drain(..)
            .flatten()
            .chain(self.transferred.drain().map(|(_, read)| read))
            .map(|(point, track)| (key(&point), track))
            .collect();
        (self.names, self.seen) = Default::default();
        let map = (!project.interlocks.is_empty()).then(|| SignalMap::of(project));
        map.iter().for_each(|map| self.name_interlocks(map));
        for (signal, point) in project.points().filter(|(signal, _)| !signal.name.trim().is_empty())
        {
            self.names.entry(point.source).or_default().push((point.at, signal.name.clone()));
        }
        for names in self.names.values_mut() {
            names.sort_by_key(|(at, _)| (order(at.first()), at.bit_in_word()));
            names.dedup();
        }
        let (mut feeds, list) = (BTreeMap::<Id, Feed>::new(), self.list(project));
        for (list, signal) in
            list.iter().flat_map(|list| list.signals.iter().map(move |signal| (list, signal)))
        {
            let row = signal
                .resolve(project)
                .map(|point| (point, tracks.remove(&key(&point)).unwrap_or_default()));
            if let Ok((point, track)) = &row {
                let blank = || Feed {
                    every: list.every(),
                    signals: Vec::new(),
                    logged: usize::MAX,
                    sink: self.sink.clone(),
                    log: self.log.clone(),
                    lang: Lang::current(),
                };
                let cells = [Part::Name, Part::Node, Part::Address, Part::Unit]
                    .map(|part| signal.get(project, part));
                feeds.entry(point.source).or_insert_with(blank).signals.push((
                    *point,
                    track.clone(),
                    cells,
                ));
            }
            self.rows.push(row);
        }
        feeds.values_mut().for_each(|feed| feed.logged = feed.signals.len());
        let transferred = map.iter().filter(|_| self.reads_transfers).flat_map(transferred_points);
        let unlisted = transferred.map(|(row, point)| (Some(row), point));
        for (row, point) in
            unlisted.chain(triggering_points(project).into_iter().map(|point| (None, point)))
        {
            let track = tracks.remove(&key(&point)).unwrap_or_default();
            let blank = || Feed {
                every: TRANSFER_PERIOD,
                signals: Vec::new(),
                logged: 0,
                sink: self.sink.clone(),
                log: CsvLog::default(),
                lang: Lang::current(),
            };
            let feed = feeds.entry(point.source).or_insert_with(blank);
            feed.signals.push((point, track.clone(), Default::default()));
            self.transferred.extend(row.map(|row| (row, (point, track))));
        }
        self.feeds =
            feeds.into_iter().map(|(source, feed)| (source, (Arc::new(feed), true))).collect();
        self.next_look = Some(Instant::now() + SETTLE);
    }

    /// Notes the interlocks' names in common memory, and at both ends of their transfers.
    fn name_interlocks(&mut self, map: &SignalMap) {
        for (signal, placed) in map.placed().filter(|(signal, _)| !signal.name.trim().is_empty()) {
            let ends = map
                .ends_of(placed)
                .into_iter()
                .filter_map(|plc| Some((map.plcs[plc].id, map.selection(placed, plc)?)));
            for (source, at) in map.source(placed).into_iter().chain(ends) {
                self.names.entry(source).or_default().push((at, signal.name.clone()));
            }
        }
    }

    pub fn is_connected(&self, source: Id) -> bool {
        self.feeds.get(&source).is_some_and(|&(_, is_taken)| is_taken)
    }

    /// Gives the names of a source's signals that begin in `range`. With a `bit`, it gives only
    /// that bit's.
    pub fn names(&self, source: Id, range: AddressRange, bit: Option<u32>) -> String {
        let all = self.names.get(&source).map_or(&[][..], Vec::as_slice);
        let from = all.partition_point(|(at, _)| order(at.first()) < order(range.first));
        let inside = all[from..].iter().take_while(|(at, _)| range.contains(at.first()));
        short_list_of(
            inside.filter(|(at, _)| bit.is_none_or(|_| at.bit_in_word() == bit)),
            |(_, name)| name.clone(),
        )
    }
}

/// The names of a source are sorted by this.
fn order(at: Address) -> (&'static str, u32) {
    (at.bank.name, at.number)
}

/// Gives the polled signals that triggers look at, which are read whichever list is chosen.
fn triggering_points(project: &Project) -> Vec<Point> {
    if project.triggers.is_empty() || project.networks.iter().all(|network| network.is_ring()) {
        return Vec::new();
    }
    let rules = Rule::all(&Catalogue::of(project.clone().into()));
    rules
        .iter()
        .flat_map(Rule::probes)
        .filter(|probe| probe.ring.is_none())
        .map(|probe| probe.point)
        .collect()
}

/// Gives each signal of a transfer with its row.
fn transferred_points(map: &SignalMap) -> impl Iterator<Item = (usize, Point)> {
    map.signals.iter().enumerate().filter_map(|(row, (_, placed))| {
        let (source, at) = map.source(
            *placed.as_ref().ok().filter(|placed| matches!(placed.block, Block::Transfer(_)))?,
        )?;
        Some((row, Point { source, at, scale: 1.0 }))
    })
}
