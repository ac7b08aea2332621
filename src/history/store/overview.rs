//! What a store shows on opening: its incidents by day, by node and by fault, and the rings'
//! figures.

use std::collections::BTreeMap;
use std::ops::Range;

use jiff::civil::Date;
use jiff::tz::TimeZone;
use rusqlite::params;

use super::{Filter, Reader, Trend};
use crate::base::i18n::{Msg, Result};
use crate::base::text::{date_and_second, exact_duration};
use crate::base::time::{Micros, Moment, SECOND};
use crate::flnet::NodeSet;
use crate::history::incident::{Fault, Incident};

/// The figures of the whole time are given in about this many steps.
const BUCKETS: u64 = 600;
/// Only the most frequent faults and places are listed.
const MOST_TALLIES: usize = 300;
/// The days listed reach this far back from the latest, and so cover the longest retention time.
const MOST_DAYS: usize = 4000;

pub struct Day {
    pub date: Date,
    pub times: Range<Moment>,
    pub incidents: usize,
    pub recorded: Micros,
}

/// The incidents of one fault, or all those of one place.
pub struct Tally {
    pub latest: Incident,
    pub incidents: usize,
    /// A fault that repeats within one incident counts here each time.
    pub times: u64,
    pub trend: Trend,
}

/// A ring's figures over a stretch of time.
#[derive(Clone, Debug)]
pub struct Bucket {
    pub times: Range<Moment>,
    /// These are the shortest, the mean and the longest cycle, and the worst minute's jitter.
    pub cycle: Option<[f64; 4]>,
    pub bits_a_second: f64,
    pub lost: u64,
}

#[derive(Default)]
pub struct Overview {
    pub recorded: Vec<Range<Moment>>,
    pub is_being_written: bool,
    /// The latest day comes first.
    pub days: Vec<Day>,
    pub places: Vec<Tally>,
    pub faults: Vec<Tally>,
    /// The figures and the presence are of these times.
    pub shown: Range<Moment>,
    pub node_names: BTreeMap<(String, u8), String>,
    pub figures: BTreeMap<String, Vec<Bucket>>,
    /// Each ring has the times in which it was heard, and each of its nodes those in which it took
    /// part.
    pub heard: BTreeMap<String, Vec<Range<Moment>>>,
    pub presence: BTreeMap<(String, u8), Vec<Range<Moment>>>,
}

impl Overview {
    pub fn span(&self) -> Option<Range<Moment>> {
        Some(self.recorded.first()?.start..self.recorded.last()?.end)
    }

    /// Says what was recorded, in a sentence.
    pub fn summary(&self) -> Msg {
        let Some(span) = self.span() else { return msg!("history-empty") };
        let [from, to] = [span.start, span.end].map(|time| date_and_second(time.timestamp()));
        let recorded: Micros = self.recorded.iter().map(|run| run.end - run.start).sum();
        msg!(
            if self.is_being_written { "history-summary-live" } else { "history-summary" },
            from = from,
            to = to,
            time = exact_duration(recorded / SECOND * SECOND),
            count = self.days.iter().map(|day| day.incidents).sum::<usize>()
        )
    }
}

/// The starts of some incidents, how often their faults came in all, and the latest one's fault.
#[derive(Default)]
struct Count(Vec<Moment>, u64, Fault);

fn extend(stretches: &mut Vec<Range<Moment>>, next: Range<Moment>) {
    match stretches.last_mut() {
        Some(last) if next.start <= last.end => last.end = last.end.max(next.end),
        _ => stretches.push(next),
    }
}

impl Reader {
    pub fn overview(&self) -> Result<Overview> {
        self.overview_of(Moment::ZERO..Moment::NEVER)
    }

    /// Gives the overview, with the figures of only these times.
    pub fn overview_of(&self, times: Range<Moment>) -> Result<Overview> {
        let recorded = self.recorded()?;
        let query = "SELECT start, source, subject, kind, count FROM incidents ORDER BY start";
        let all: Vec<(Moment, Fault, i64)> = self.rows(query, [], |row| {
            Ok((
                row.get(0)?,
                Fault { source: row.get(1)?, subject: row.get(2)?, kind: row.get(3)? },
                row.get(4)?,
            ))
        })?;
        let starts: Vec<Moment> = all.iter().map(|(start, ..)| *start).collect();
        let (mut places, mut faults) = (BTreeMap::<_, Count>::new(), BTreeMap::<_, Count>::new());
        for (start, fault, times) in &all {
            for count in [
                places.entry((&fault.source, &fault.subject)).or_default(),
                faults.entry(fault).or_default(),
            ] {
                count.0.push(*start);
                count.1 = count.1.saturating_add(times.unsigned_abs());
                count.2.clone_from(fault);
            }
        }
        let mut overview = Overview {
            is_being_written: self.is_being_written(),
            days: days(&starts, &recorded),
            places: self.tallies(places.into_values().collect(), &recorded)?,
            faults: self.tallies(faults.into_values().collect(), &recorded)?,
            recorded,
            ..Overview::default()
        };
        let mut runs =
            overview.recorded.iter().filter(|run| run.end >= times.start && run.start < times.end);
        if let Some(first) = runs.next() {
            overview.shown =
                first.start.max(times.start)..runs.next_back().unwrap_or(first).end.min(times.end);
            self.read_figures(&mut overview)?;
        }
        Ok(overview)
    }

    fn tallies(&self, mut counts: Vec<Count>, recorded: &[Range<Moment>]) -> Result<Vec<Tally>> {
        counts.sort_by_key(|count| std::cmp::Reverse(count.0.len()));
        let mut tallies = Vec::new();
        for Count(starts, times, Fault { source, subject, kind }) in
            counts.into_iter().take(MOST_TALLIES)
        {
            let last = starts.last().map(|&last| last..last + 1);
            let latest = self
                .incidents(
                    &Filter { times: last, place: Some((source, subject)), kind: Some(kind) },
                    1,
                )?
                .pop();
            tallies.extend(latest.map(|latest| Tally {
                latest,
                incidents: starts.len(),
                times,
                trend: Trend::of(&starts, recorded),
            }));
        }
        Ok(tallies)
    }

    fn read_figures(&self, overview: &mut Overview) -> Result<()> {
        let span = overview.shown.clone();
        let width = (span.end.since(span.start) / BUCKETS).max(1).cast_signed();
        let query = "SELECT source, min(start), max(end), min(shortest), total(mean * cycles) / total(cycles), max(longest),
                max(jitter), total(bytes) * 8 / max(total(end - start), 1), total(lost)
            FROM minutes WHERE end >= ?1 AND start < ?3 GROUP BY source, start / ?2 ORDER BY 2";
        let buckets = self.rows(query, params![span.start, width, span.end], |row| {
            let [shortest, mean, longest, jitter] =
                [3, 4, 5, 6].map(|column| row.get::<_, f64>(column).ok());
            let bucket = Bucket {
                times: row.get(1)?..row.get(2)?,
                cycle: (|| Some([shortest?, mean?, longest?, jitter?]))(),
                bits_a_second: row.get::<_, f64>(7)? * SECOND as f64,
                lost: row.get::<_, f64>(8)? as u64,
            };
            Ok((row.get::<_, String>(0)?, bucket))
        })?;
        buckets
            .into_iter()
            .for_each(|(source, bucket)| overview.figures.entry(source).or_default().push(bucket));

        let query = "SELECT source, max(start, ?1), min(end, ?2), nodes FROM presence
            WHERE end >= ?1 AND start <= min(end, ?2) ORDER BY start";
        let mut by_ring = BTreeMap::<String, Vec<Vec<Range<Moment>>>>::new();
        self.rows(query, [span.start, span.end], |row| {
            let (source, times): (String, Range<Moment>) = (row.get(0)?, row.get(1)?..row.get(2)?);
            extend(overview.heard.entry(source.clone()).or_default(), times.clone());
            let nodes = by_ring.entry(source).or_insert_with(|| vec![Vec::new(); 256]);
            for node in NodeSet::parse(&row.get::<_, String>(3)?).unwrap_or_default().iter() {
                extend(&mut nodes[usize::from(node)], times.clone());
            }
            Ok(())
        })?;
        // The names are only a help, so a project that cannot be read hides nothing else.
        let (project, _) = self.design_at(span.end).unwrap_or_default();
        for (source, nodes) in by_ring {
            let ring = project.source_called(&source).and_then(|ring| project.network(ring));
            let named = ring.into_iter().flat_map(|ring| ring.design());
            overview
                .node_names
                .extend(named.map(|node| ((source.clone(), node.number), node.name)));
            let present = (0..=u8::MAX).zip(nodes).filter(|(_, times)| !times.is_empty());
            overview.presence.extend(present.map(|(node, times)| ((source.clone(), node), times)));
        }
        Ok(())
    }
}

/// Gives this PC's calendar days from the last that has anything back to the first.
fn days(starts: &[Moment], recorded: &[Range<Moment>]) -> Vec<Day> {
    let zone = TimeZone::system();
    let ends = recorded.iter().flat_map(|run| [run.start, run.end]).chain(starts.iter().copied());
    let Some((first, last)) = ends.clone().min().zip(ends.max()) else { return Vec::new() };
    let midnight =
        |date: Date| Some(Moment::of_timestamp(date.to_zoned(zone.clone()).ok()?.timestamp()));
    let day = |date: Date| {
        let times = midnight(date)?..midnight(date.tomorrow().ok()?)?;
        let [before, until] =
            [times.start, times.end].map(|time| starts.partition_point(|&start| start < time));
        let overlap =
            |run: &Range<Moment>| run.end.min(times.end).since(run.start.max(times.start));
        Some(Day {
            date,
            incidents: until - before,
            recorded: recorded.iter().map(overlap).sum(),
            times,
        })
    };
    let dates =
        std::iter::successors(Some(last.timestamp().to_zoned(zone.clone()).date()), |date| {
            date.yesterday().ok()
        });
    dates.take(MOST_DAYS).map_while(day).take_while(|day| day.times.end > first).collect()
}
