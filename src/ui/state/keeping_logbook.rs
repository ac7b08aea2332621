//! Keeps the logbook of a live mode told of the project, the rings and the devices.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use super::app_state::AppState;
use super::black_box::OfMode;
use super::connection::{Mode, TYPING_PAUSE};
use super::open_store::OpenStore;
use crate::history::book::Kept;
use crate::history::logbook::{Logbook, Order};
use crate::history::status::Recording;
use crate::history::store::folder_of;
use crate::online::{self, State};
use crate::project::catalogue::Catalogue;
use crate::project::{Id, Network, Project};

impl AppState {
    /// Gives each session's name, and the network under which its signals are kept.
    fn feeds(&self) -> Vec<(Id, Id)> {
        self.connection
            .links
            .iter()
            .map(|link| (link.id, link.network.unwrap_or(link.id)))
            .collect()
    }

    /// Gives the project, with a blank network for each ring that is compared with none.
    fn followed_project(&self) -> Arc<Project> {
        let mut strangers =
            self.connection.links.iter().filter(|link| link.network.is_none()).peekable();
        if strangers.peek().is_none() {
            return self.project.clone();
        }
        // An example's names and triggers are not those of anybody's ring.
        let mut project =
            if self.shows_example { Project::default() } else { Project::clone(&self.project) };
        let name = |link: &super::link::Link| {
            link.socket_subnet().map_or_else(|| "FL-net".to_owned(), |subnet| subnet.to_string())
        };
        project.networks.extend(
            strangers.map(|link| Network { id: link.id, ..Network::flnet(name(link), []) }),
        );
        project.into()
    }

    pub fn catalogue(&mut self) -> Arc<Catalogue> {
        let feeds = self.feeds();
        match &self.black_box.catalogue {
            Some((project, known, catalogue))
                if Arc::ptr_eq(project, &self.project) && *known == feeds =>
            {
                catalogue.clone()
            }
            _ => {
                let catalogue = Arc::new(Catalogue::of(self.followed_project()));
                self.black_box.catalogue = Some((self.project.clone(), feeds, catalogue.clone()));
                catalogue
            }
        }
    }

    /// It is called at each frame, whether or not the window is in sight.
    pub fn keep_logbook(&mut self, ctx: &egui::Context) {
        if self.black_box.of_mode.connection != Some(self.connection.id) {
            self.begin_mode();
        }
        self.tell_logbook();
        let of_mode = &mut self.black_box.of_mode;
        let latest =
            of_mode.logbook.as_ref().map(|logbook| logbook.board.get()).unwrap_or_default();
        let before = std::mem::replace(&mut of_mode.status, latest.clone());
        let problems = |status: &crate::history::status::Status| {
            [status.failure.clone(), status.recording.problem(), status.alert_problem.clone()]
        };
        for (old, new) in problems(&before).into_iter().zip(problems(&latest)) {
            new.filter(|new| old.as_ref() != Some(new))
                .into_iter()
                .for_each(|problem| self.complain(problem));
        }
        match (&before.recording, &latest.recording) {
            (Recording::Stopped(..), Recording::On(..)) => self.inform(msg!("store-resumed")),
            (Recording::Off | Recording::Opening(_), Recording::On(folder, _)) => {
                self.black_box.opened = Some(OpenStore::new(folder.clone()));
            }
            _ => {}
        }
        if !Arc::ptr_eq(&before, &latest) && before.incidents.len() + latest.incidents.len() > 0 {
            // The troubles include the triggers that have fired.
            self.of_wire.clear();
            self.events.follow_triggers(&latest.incidents, self.connection.mode);
        }
        if let Some(problem) = self.black_box.alerting.advance(ctx, &latest) {
            self.complain(problem);
        }
        self.take_up_readings();
    }

    fn begin_mode(&mut self) {
        let mode = self.connection.mode;
        let is_live = matches!(mode, Mode::Simulate | Mode::Online);
        let logbook = is_live.then(|| Logbook::start(Kept::FOR_WINDOW, mode == Mode::Simulate));
        self.watching.sink =
            logbook.as_ref().map(|logbook| logbook.sink.clone()).unwrap_or_default();
        self.watching.read(&self.project);
        self.black_box.of_mode =
            OfMode { connection: Some(self.connection.id), logbook, ..OfMode::default() };
        self.black_box.trial = Default::default();
        if self.black_box.frame_to_show.is_none() {
            self.black_box.stored = None;
        }
    }

    fn tell_logbook(&mut self) {
        let (feeds, of_mode) = (self.feeds(), &mut self.black_box.of_mode);
        if of_mode.logbook.is_none() {
            return;
        }
        let is_current = |project: &Arc<Project>| Arc::ptr_eq(project, &self.project);
        if of_mode.told_project.as_ref().is_some_and(is_current) {
            of_mode.untold = None;
        } else if !of_mode.untold.as_ref().is_some_and(|(project, _)| is_current(project)) {
            of_mode.untold = Some((self.project.clone(), Instant::now()));
        }
        // A half-typed trigger must raise no incident.
        let has_settled =
            of_mode.untold.as_ref().is_some_and(|(_, since)| since.elapsed() >= TYPING_PAUSE);
        let is_due = has_settled || of_mode.told_project.is_none() || of_mode.told_feeds != feeds;
        let design = is_due.then(|| self.followed_project());

        let OfMode {
            logbook: Some(logbook),
            told_project,
            told_feeds,
            told_devices,
            told_failures,
            told_alerts,
            status,
            ..
        } = &mut self.black_box.of_mode
        else {
            return;
        };
        if let Some(design) = design {
            logbook.send(Order::Design(design, feeds.clone()));
            for link in self
                .connection
                .links
                .iter()
                .filter(|link| told_feeds.iter().all(|&(feed, _)| feed != link.id))
            {
                link.session.send(online::Command::Report(link.id, logbook.sink.clone()));
            }
            (*told_project, *told_feeds) = (Some(self.project.clone()), feeds);
        }
        for link in &self.connection.links {
            if let State::Failed(problem) = &link.snapshot.state
                && told_failures.insert(link.id, problem.clone()).is_none()
            {
                logbook.send(Order::Failure(link.id, Some(problem.clone())));
            }
        }
        let devices = &self.connection.devices;
        let is_told =
            |(id, told): &(Id, _)| devices.handle(*id).is_some_and(|handle| handle.is_same(told));
        if told_devices.len() != devices.device_count() || !told_devices.iter().all(is_told) {
            *told_devices =
                devices.connected().filter_map(|id| Some((id, devices.handle(id)?))).collect();
            logbook.send(Order::Devices(told_devices.clone()));
        }
        // Somebody who is only looking at a ring should not be mailing the night shift.
        let alerts =
            Some(&self.black_box.alerting.settings).filter(|_| status.recording.folder().is_some());
        if told_alerts.as_ref() != alerts {
            *told_alerts = alerts.cloned();
            logbook.send(Order::Alert(told_alerts.clone()));
        }
    }

    /// Records the history into this folder. `None` stops that.
    pub fn record_history(&mut self, folder: Option<PathBuf>) {
        let folder = folder.map(|folder| folder_of(&folder));
        if folder.is_some() {
            self.preferences.store.clone_from(&folder);
        }
        if let Some(logbook) = &self.black_box.of_mode.logbook {
            logbook
                .send(Order::Record(folder.map(|folder| (folder, self.preferences.store_limits))));
        }
    }
}
