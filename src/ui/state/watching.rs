//! The chosen watch list, and the feeds that read it while the window is live, in sight or not.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::base::i18n::{Lang, Msg};
use crate::base::text::short_list;
use crate::memory::{AddressRange, Selection};
use crate::online::csv_log::CsvLog;
use crate::online::watch::{Feed, Track};
use crate::project::signals::{Part, Point};
use crate::project::watch_list::WatchList;
use crate::project::{Id, Project};

/// Feeds are handed out this often, so that half-typed addresses are not asked for and new workers
/// are soon found.
pub(super) const SETTLE: Duration = Duration::from_millis(300);

pub type SignalRow = Result<(Point, Track), (Part, Msg)>;

#[derive(Default)]
pub struct Watching {
    chosen: Option<Id>,
    /// There is one row for each signal of the chosen list.
    pub rows: Vec<SignalRow>,
    /// These are the names of every list's signals, by their source.
    pub(super) names: HashMap<Id, Vec<(Selection, String)>>,
    /// These are the names in common memory, at the addresses that one node has for them.
    pub(super) seen: Option<(Id, Vec<(Selection, String)>)>,
    /// Each source has a feed, and a flag that tells whether a `DeviceWorker` has taken it.
    pub(super) feeds: BTreeMap<Id, (Arc<Feed>, bool)>,
    pub(super) next_look: Option<Instant>,
    pub log: CsvLog,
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
        self.read(project);
    }

    /// Rebuilds the rows and feeds from the project. A signal that still stands for the same memory
    /// keeps its history.
    pub fn read(&mut self, project: &Project) {
        let key = |point: &Point| {
            (point.source, point.at.span_label(), point.at.format.name(), point.at.is_high_first)
        };
        let mut tracks: HashMap<_, Track> =
            self.rows.drain(..).flatten().map(|(point, track)| (key(&point), track)).collect();
        (self.names, self.seen) = Default::default();
        for (signal, point) in project.points().filter(|(signal, _)| !signal.name.trim().is_empty())
        {
            self.names.entry(point.source).or_default().push((point.at, signal.name.clone()));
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
                    list_size: list.signals.len(),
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
        self.feeds =
            feeds.into_iter().map(|(source, feed)| (source, (Arc::new(feed), true))).collect();
        self.next_look = Some(Instant::now() + SETTLE);
    }

    pub fn is_connected(&self, source: Id) -> bool {
        self.feeds.get(&source).is_some_and(|&(_, is_taken)| is_taken)
    }

    /// Gives the names of a source's signals that begin in `range`. With a `bit`, it gives only
    /// that bit's.
    pub fn names(&self, source: Id, range: AddressRange, bit: Option<u32>) -> String {
        let inside = self.names.get(&source).into_iter().flatten().filter(|(at, _)| {
            range.contains(at.first()) && bit.is_none_or(|_| at.bit_in_word() == bit)
        });
        short_list(inside.map(|(_, name)| name.clone()))
    }
}
