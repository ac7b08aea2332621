//! Records a cell's history with no window.

use std::collections::HashSet;
use std::net::SocketAddr;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use clap::ArgMatches;

use super::Failure;
use super::arguments::{given, path};
use super::failure::Outcome;
use super::limit::Limit;
use super::output::{say, tell};
use super::record_plan::RecordPlan;
use super::ring::opened;
use crate::base::i18n::{Lang, Msg, Result};
use crate::base::text::{date_and_time, excerpt};
use crate::base::time::SECOND;
use crate::check::links::Member;
use crate::history::alerts::{self, AlertSettings};
use crate::history::book::Kept;
use crate::history::logbook::{Logbook, Order};
use crate::history::status::{Recording, Status};
use crate::history::store::{Limits, folder_of};
use crate::history::{http, now};
use crate::net::Subnet;
use crate::online::device::{DeviceClient, DeviceEvents, DeviceWorker, HealthWatch, WriteLog};
use crate::online::watch::Feed;
use crate::online::{Command, Session, Source, State};
use crate::project::catalogue::Catalogue;
use crate::project::rule::Rule;
use crate::project::{Id, Network, Project, file};
use crate::protocol::definition::Target;
use crate::protocol::shared_line::Lines;

const LOOK_EVERY: Duration = Duration::from_millis(250);
const RETRY_EVERY: Duration = Duration::from_secs(5);
/// A transfer's signals are in no watch list, and are polled this often.
const USUAL_PERIOD: Duration = Duration::from_millis(500);

/// A ring that is listened to, and listened to again whenever that has failed.
struct Listening<'a> {
    network: &'a Network,
    subnet: Subnet,
    session: Result<Session>,
    tried_at: Instant,
}

impl<'a> Listening<'a> {
    fn start(network: &'a Network, subnet: Subnet, logbook: &Logbook) -> Self {
        let report = Command::Report(network.id, logbook.sink.clone());
        let session =
            opened(Session::start_with(Source::Listen(subnet), network.design(), Some(report)));
        logbook.send(Order::Failure(network.id, session.as_ref().err().cloned()));
        Self { network, subnet, session, tried_at: Instant::now() }
    }

    fn keep_up(&mut self, logbook: &Logbook) {
        match self.session.as_ref().map(|session| session.snapshot().state.clone()) {
            Ok(State::Failed(problem)) => {
                logbook.send(Order::Failure(self.network.id, Some(problem.clone())));
                self.session = Err(problem);
            }
            Err(_) if self.tried_at.elapsed() >= RETRY_EVERY => {
                *self = Self::start(self.network, self.subnet, logbook);
            }
            _ => {}
        }
    }
}

fn alert_settings(call: &ArgMatches) -> Result<AlertSettings> {
    let settings = call
        .get_one::<PathBuf>("alerts")
        .map(|path| AlertSettings::load(path))
        .transpose()?
        .unwrap_or_default();
    settings.check().map(|()| settings)
}

pub fn test_alerts(call: &ArgMatches) -> Outcome {
    let outcomes = alerts::send_test(&alert_settings(call)?);
    outcomes.iter().for_each(|outcome| outcome.as_ref().map_or_else(tell, say));
    if outcomes.iter().all(Result::is_ok) { Ok(()) } else { Err(Failure::BadNews(None)) }
}

pub fn record(call: &ArgMatches) -> Outcome {
    let project = call.get_one::<PathBuf>("PROJECT").map(|path| file::load(path)).transpose()?;
    let subnets: Vec<Subnet> = call.get_many("network").into_iter().flatten().copied().collect();
    let unnamed = || Project { name: "Cellnet".to_owned(), ..Project::default() };
    let (plan, settings) =
        (RecordPlan::of(project.unwrap_or_else(unnamed), &subnets), alert_settings(call)?);
    plan.left_out.iter().for_each(tell);
    if plan.rings.is_empty() && plan.devices.is_empty() {
        return Err(msg!("record-nothing").into());
    }
    let catalogue = Catalogue::of(Arc::new(plan.project.clone()));
    tell_of_unwatched_triggers(&plan, &catalogue);

    let logbook = Logbook::start(Kept::UNATTENDED, false);
    logbook.send(Order::Design(
        catalogue.project.clone(),
        plan.rings.iter().map(|&(id, _)| (id, id)).collect(),
    ));
    let server = call
        .get_one::<SocketAddr>("http")
        .map(|&address| http::serve(address, logbook.board.clone(), tell))
        .transpose()?;
    let networks =
        plan.rings.iter().filter_map(|&(id, subnet)| Some((plan.project.network(id)?, subnet)));
    let mut rings: Vec<Listening> =
        networks.map(|(network, subnet)| Listening::start(network, subnet, &logbook)).collect();
    let problems: Vec<&Msg> = rings.iter().filter_map(|ring| ring.session.as_ref().err()).collect();
    if plan.devices.is_empty() && problems.len() == rings.len() {
        return Err(problems[0].clone().into());
    }
    problems.into_iter().for_each(tell);
    open_store(call, &logbook)?;
    logbook.send(Order::Alert(Some(settings)));
    let mut lines = Lines::default();
    let follow = |(member, target): &(Member, Target)| {
        follow_device(member, target, &catalogue, &logbook, &mut lines)
    };
    let devices = plan.devices.iter().map(follow).collect::<Result<Vec<_>>>()?;
    logbook.send(Order::Devices(
        devices.iter().map(|(id, worker, _)| (*id, worker.handle.clone())).collect(),
    ));

    for ring in &rings {
        // A ring that the project lacks is named after its subnet.
        let mut parts = vec![ring.network.name.clone(), ring.subnet.to_string()];
        parts.dedup();
        tell(parts.join("  "));
    }
    plan.devices
        .iter()
        .for_each(|(member, target)| tell(format_args!("{}  {target}", member.sheet.label())));
    server.iter().for_each(|(address, _)| tell(format_args!("http://{address}/metrics")));
    let (limit, mut told) = (Limit::new(call.get_one("seconds").copied()), Told::default());
    say("ready");
    while limit.wait_until(Instant::now() + LOOK_EVERY) {
        rings.iter_mut().for_each(|ring| ring.keep_up(&logbook));
        told.tell_news(&logbook.board.get(), false)?;
    }
    rings.into_iter().flat_map(|ring| ring.session).for_each(|session| drop(session.finish()));
    let status = logbook.finish();
    told.tell_news(&status, true)?;
    if status.recording.problem().is_some() { Err(Failure::BadNews(None)) } else { Ok(()) }
}

/// Waits until the store has taken its first batch.
fn open_store(call: &ArgMatches, logbook: &Logbook) -> Result<()> {
    let limits = Limits { megabytes: *given(call, "max-size"), days: *given(call, "keep-days") };
    logbook.send(Order::Record(Some((folder_of(path(call, "store")), limits))));
    loop {
        let status = logbook.board.get();
        match (&status.recording, &status.failure) {
            (Recording::Stopped(_, problem), _) | (_, Some(problem)) => return Err(problem.clone()),
            (Recording::On(..), _) => return Ok(()),
            _ => std::thread::sleep(Duration::from_millis(10)),
        }
    }
}

fn tell_of_unwatched_triggers(plan: &RecordPlan, catalogue: &Catalogue) {
    let rings = plan.rings.iter().map(|&(id, _)| id);
    let followed: HashSet<Id> =
        rings.chain(plan.devices.iter().map(|(member, _)| member.id)).collect();
    for trigger in catalogue.project.triggers.iter() {
        let why = match Rule::of(trigger, catalogue) {
            Ok(rule) => {
                let Some(probe) = rule.probes().find(|probe| !followed.contains(&probe.source()))
                else {
                    continue;
                };
                msg!("record-signal-unfollowed", name = excerpt(&probe.label))
            }
            Err((_, problem)) => problem,
        };
        tell(msg!("trigger-unwatched", name = excerpt(trigger.label()), why = why));
    }
}

/// Polls a device's health, and its signals at the shortest period of the lists that have any.
fn follow_device(
    member: &Member,
    target: &Target,
    catalogue: &Catalogue,
    logbook: &Logbook,
    lines: &mut Lines,
) -> Result<(Id, DeviceWorker, Arc<Feed>)> {
    let (id, sheet) = (member.id, member.sheet.clone());
    let client = DeviceClient::over_ethernet(
        target.clone(),
        sheet.model(),
        sheet.label(),
        WriteLog::default(),
    )?
    .sharing(lines, target);
    let lists = catalogue
        .project
        .watch_lists
        .iter()
        .filter(|list| list.signals.iter().any(|signal| signal.source == Some(id)));
    let probes = catalogue.probes.iter().filter(|probe| probe.source() == id);
    let feed = Arc::new(Feed {
        every: lists.map(|list| list.every()).min().unwrap_or(USUAL_PERIOD),
        signals: probes
            .map(|probe| (probe.point, Default::default(), Default::default()))
            .collect(),
        logged: 0,
        sink: logbook.sink.clone(),
        log: Default::default(),
        lang: Lang::current(),
    });
    let worker = DeviceWorker::start(
        client,
        Some(HealthWatch { id, sheet, events: DeviceEvents::default() }),
    );
    if !feed.signals.is_empty() {
        worker.handle.follow(&feed);
    }
    Ok((id, worker, feed))
}

/// What has been written to standard error, which a service's manager keeps as its log.
#[derive(Default)]
struct Told {
    incidents: HashSet<i64>,
    problems: [Option<Msg>; 2],
}

impl Told {
    fn tell_news(&mut self, status: &Status, is_last: bool) -> Result<()> {
        status.failure.clone().map_or(Ok(()), Err)?;
        // An incident that is still new may yet be taken back.
        let settled = status
            .incidents
            .iter()
            .filter(|incident| is_last || now().abs_diff(incident.start) > 2 * SECOND);
        let earlier = std::mem::take(&mut self.incidents);
        for incident in settled {
            self.incidents.insert(incident.id);
            if !earlier.contains(&incident.id) {
                tell(format_args!(
                    "{}  {}  {}",
                    date_and_time(incident.start.timestamp()),
                    incident.place(),
                    incident.message()
                ));
            }
        }
        if self.problems[0].is_some() && matches!(status.recording, Recording::On(..)) {
            tell(msg!("store-resumed"));
        }
        for (told, problem) in
            self.problems.iter_mut().zip([status.recording.problem(), status.alert_problem.clone()])
        {
            problem.iter().filter(|problem| told.as_ref() != Some(problem)).for_each(tell);
            *told = problem;
        }
        Ok(())
    }
}
