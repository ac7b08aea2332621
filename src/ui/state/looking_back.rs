//! Finds the signals and the frames of a moment, wherever they are kept.

use std::path::PathBuf;
use std::sync::Arc;

use egui::Context;
use parking_lot::Mutex;

use super::app_state::AppState;
use super::black_box::Focus;
use super::connection::Mode;
use super::open_store::OpenStore;
use super::timeline::{Origin, Timeline};
use crate::base::i18n::Result;
use crate::base::supervision::AtExit;
use crate::base::time::{MILLISECOND, MINUTE, Micros, Moment};
use crate::history::fault_report::{self, signals_of};
use crate::history::incident::Incident;
use crate::history::now;
use crate::history::signals::{Logs, before, capture};
use crate::history::store::{Filter, Reader, folder_of};
use crate::online::{self, Source};
use crate::project::catalogue::Catalogue;
use crate::ui::command::Command;
use crate::ui::job::Job;
use crate::ui::view::View;

/// A store is read this far before and after the moment that is wanted.
const STORED_REACH: Micros = 5 * MINUTE;

fn focus_on(incident: &Incident, logs: &Logs, catalogue: &Catalogue) -> Focus {
    let changes = before::changes(
        logs,
        catalogue,
        incident.start.earlier_by(fault_report::BEFORE)..incident.start,
    );
    Focus { time: incident.start, probes: signals_of(incident, catalogue, &changes) }
}

impl AppState {
    /// Gives the signals of the current mode. There are none in Design mode, nor while a capture is
    /// being read.
    pub fn timeline(&mut self, ctx: &Context) -> Option<Result<Timeline>> {
        let link = self.link().or(self.connection.links.first());
        let ring = link.map(|link| link.network.unwrap_or(link.id));
        let (shown, source) = link.map(|link| (link.snapshot.ring_id, link.source.clone())).unzip();
        let catalogue = (self.connection.mode != Mode::Design).then(|| self.catalogue())?;
        let of_mode = &mut self.black_box.of_mode;
        if let Some(logbook) = &of_mode.logbook {
            let (logs, incidents) = (logbook.logs.clone(), of_mode.status.incidents.clone());
            return Some(Ok(Timeline {
                logs,
                catalogue,
                ring,
                incidents,
                origin: Origin::Live,
                remarks: Vec::new(),
            }));
        }
        let Some(Source::Replay(paths)) = source else { return None };
        if let Some(read) = Job::finished(&mut of_mode.reading_capture) {
            of_mode.capture = Some(read.flatten());
        } else if of_mode.capture.is_none() && of_mode.reading_capture.is_none() {
            let wanted = Arc::downgrade(&of_mode.wants_capture);
            let read = move || capture::read(&paths, None, || wanted.strong_count() > 0);
            of_mode.reading_capture = Some(Job::spawn(ctx, "signals", AtExit::Abandon, read));
        }
        let read = match of_mode.capture.as_ref()? {
            Ok(read) => read,
            Err(problem) => return Some(Err(problem.clone())),
        };
        let key = (shown.flatten(), ring?);
        of_mode.capture_logs.take_if(|(known, _)| *known != key);
        let (_, logs) = of_mode.capture_logs.get_or_insert_with(|| {
            let log = key.0.and_then(|ring| read.logs.get(&ring));
            (
                key,
                Arc::new(Mutex::new(Logs(
                    log.map(|log| (key.1, log.clone())).into_iter().collect(),
                ))),
            )
        });
        let (origin, remarks) = (Origin::Capture, read.remarks.clone());
        Some(Ok(Timeline {
            logs: logs.clone(),
            catalogue,
            ring,
            incidents: Arc::default(),
            remarks,
            origin,
        }))
    }

    /// Gives the stretch of a store that is shown, or else the signals of the current mode.
    pub fn shown_timeline(&mut self, ctx: &Context) -> Option<Result<Timeline>> {
        self.black_box.stored.clone().map(Ok).or_else(|| self.timeline(ctx))
    }

    /// Gives the whole capture's findings, wherever its replay stands.
    pub fn whole_capture(&self) -> Option<&online::ListedRing> {
        let of_mode = &self.black_box.of_mode;
        let (read, ((shown, _), _)) =
            (of_mode.capture.as_ref()?.as_ref().ok()?, of_mode.capture_logs.as_ref()?);
        read.snapshot.rings.iter().find(|ring| Some(ring.id) == *shown)
    }

    pub fn open_history(&mut self, path: PathBuf) {
        let folder = folder_of(&path);
        self.preferences.store = Some(folder.clone());
        (self.black_box.opened, self.wanted_view) =
            (Some(OpenStore::new(folder)), Some(View::Incidents));
    }

    /// Shows a store's signals around a moment. With an incident, they are those that best show it.
    pub fn show_stored(
        &mut self,
        ctx: &Context,
        folder: PathBuf,
        time: Moment,
        incident: Option<Incident>,
    ) {
        let project = self.black_box.uses_own_names.then(|| self.project.clone());
        let read = move || {
            let reader = Reader::open(&folder, now())?;
            let (mut part, recorded) =
                (reader.excerpt(time, [STORED_REACH; 2], project)?, reader.recorded()?);
            let before = recorded.iter().rfind(|run| run.start < part.times.start);
            let after = recorded.iter().find(|run| run.end > part.times.end);
            let neighbours = [
                before.map(|run| run.end.min(part.times.start).earlier_by(1)),
                after.map(|run| run.start.max(part.times.end) + 1),
            ];
            if let Some(span) = part
                .logs
                .span()
                .filter(|span| span.start < part.times.end && part.times.start < span.end)
            {
                part.times = part.times.start.max(span.start.min(time))
                    ..part.times.end.min(span.end.max(time));
            }
            let catalogue = Catalogue::of(part.project);
            let plain = Focus { time, probes: Vec::new() };
            let focus = incident
                .as_ref()
                .map_or(plain, |incident| focus_on(incident, &part.logs, &catalogue));
            let named = incident
                .and_then(|incident| catalogue.project.source_called(&incident.fault.source));
            let mut rings = catalogue
                .project
                .rings()
                .map(|ring| ring.id)
                .filter(|ring| part.logs.0.contains_key(ring));
            let ring = named
                .filter(|&id| catalogue.project.network(id).is_some())
                .or_else(|| rings.next());
            drop(rings);
            let (logs, origin) = (
                Arc::new(Mutex::new(part.logs)),
                Origin::Store { folder, times: part.times, neighbours },
            );
            Ok((
                Timeline {
                    logs,
                    catalogue: catalogue.into(),
                    ring,
                    incidents: part.incidents.into(),
                    remarks: part.remarks,
                    origin,
                },
                focus,
            ))
        };
        self.black_box.loading = Some(Job::spawn(ctx, "history", AtExit::Abandon, read));
    }

    /// Shows the live signals around an incident of this mode.
    pub fn show_live(&mut self, ctx: &Context, incident: Incident) {
        let Some(Ok(timeline)) = self.timeline(ctx) else { return };
        let times =
            incident.start.earlier_by(fault_report::BEFORE + before::LOOK_BACK)..incident.start;
        let logs = timeline.logs.lock().excerpt(times);
        let find = move || {
            let focus = focus_on(&incident, &logs, &timeline.catalogue);
            Ok((timeline, focus))
        };
        self.black_box.loading = Some(Job::spawn(ctx, "history", AtExit::Abandon, find));
    }

    /// Opens the capture that a store has of a moment, at the frame of that moment.
    pub fn show_stored_frame(
        &mut self,
        ctx: &Context,
        folder: PathBuf,
        time: Moment,
        incident: Option<Incident>,
        source: String,
    ) {
        let find = move || {
            let reader = Reader::open(&folder, now())?;
            let told = incident
                .as_ref()
                .map(|incident| msg!("incident-frames-shown", text = incident.message()));
            let tolerance = if incident.is_some() { Micros::MAX } else { 100 * MILLISECOND };
            let near = Filter {
                times: Some(time.earlier_by(2 * MINUTE)..time + MINUTE),
                ..Filter::default()
            };
            let incidents = incident
                .map_or_else(|| reader.incidents(&near, 1000), |incident| Ok(vec![incident]))?;
            let mut paths: Vec<_> = incidents
                .iter()
                .filter(|one| one.fault.source == source)
                .filter_map(|one| reader.capture(one))
                .collect();
            paths.dedup();
            for path in paths {
                if let Some((packet, _)) = capture::packet_near(path.clone(), time)?
                    .filter(|(_, own)| own.abs_diff(time) <= tolerance)
                {
                    return Ok(Command::OpenFrame(path, packet, told));
                }
            }
            Err(msg!("signals-no-frames-kept"))
        };
        self.black_box.finding_frame = Some(Job::spawn(ctx, "history", AtExit::Abandon, find));
    }

    pub fn show_frame(&mut self, packet: u64) {
        self.send(online::Command::SeekPacket(packet, None));
        (self.wanted_frame, self.wanted_view) = (Some(packet), Some(View::Traffic));
    }

    pub(super) fn take_up_readings(&mut self) {
        match Job::finished(&mut self.black_box.loading).map(Result::flatten) {
            Some(Ok((timeline, focus))) => {
                self.black_box.stored =
                    Some(timeline).filter(|timeline| timeline.origin != Origin::Live);
                (self.black_box.focus, self.wanted_view) = (Some(focus), Some(View::Signals));
            }
            Some(Err(problem)) => self.complain(problem),
            None => {}
        }
        match Job::finished(&mut self.black_box.finding_frame).map(Result::flatten) {
            Some(Ok(command)) => self.commands.push(command),
            Some(Err(problem)) => self.complain(problem),
            None => {}
        }
        let is_replay = self.connection.mode == Mode::Replay;
        let is_read = self.live().and_then(|live| live.position?.length).is_some();
        if let Some(packet) =
            self.black_box.frame_to_show.take_if(|_| is_read || !is_replay).filter(|_| is_replay)
        {
            self.show_frame(packet);
        }
    }
}
