//! An [`DeviceClient`] on a thread of its own, for a front end that must not wait. One dead device slows no other.

use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::sync::{Arc, Weak};
use std::time::{Duration, Instant};

use jiff::Timestamp;
use parking_lot::{Mutex, MutexGuard};

use super::health::{DeviceEvent, DeviceEvents, DeviceHealth};
use super::{Answer, DeviceClient, Poller, Proposal, Reading, Request, Step};
use crate::base::i18n::{Lang, Msg, Result};
use crate::device::Sheet;
use crate::memory::AddressRange;
use crate::online::watch::Feed;
use crate::project::Id;

const POLL_EVERY: Duration = Duration::from_millis(300);
const HEALTH_EVERY: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(30);
/// Memory that nobody has looked at for this long is forgotten.
const OUT_OF_SIGHT: Duration = Duration::from_secs(1);

#[derive(Clone, Default)]
pub struct Sample {
    /// The last that was had, and when.
    pub reading: Option<(Arc<Reading>, Instant)>,
    /// Why there is no newer one.
    pub problem: Option<Msg>,
}

struct Watch {
    run: AddressRange,
    looked_at: Instant,
    due: Instant,
    sample: Sample,
}

/// A node whose health is watched. Its sheet is resolved.
pub struct HealthWatch {
    pub id: Id,
    pub sheet: Sheet,
    pub events: DeviceEvents,
}

#[derive(Default)]
struct Shared {
    watches: Vec<Watch>,
    feed: Weak<Feed>,
    health: DeviceHealth,
    steps: Vec<Step>,
    unlocked: bool,
    jobs_open: usize,
    proposal: Option<Proposal>,
    latest: Option<(Request, Result<Answer>)>,
}

enum Job {
    Submit(Request),
    CarryOut(Proposal),
    TestConnection,
}

/// The thread ends with the last clone.
#[derive(Clone)]
pub struct DeviceHandle {
    jobs: Sender<(Lang, Job)>,
    shared: Arc<Mutex<Shared>>,
    pub name: Arc<str>,
}

fn lock(shared: &Mutex<Shared>) -> MutexGuard<'_, Shared> {
    shared.lock()
}

impl DeviceHandle {
    pub fn start(client: DeviceClient, patient: Option<HealthWatch>) -> Self {
        let (jobs, inbox) = channel();
        let handle = Self { jobs, shared: Arc::default(), name: client.name.as_str().into() };
        // The first look waits a moment, in which an earlier probe lets go of the same connection.
        let worker = Worker {
            client,
            shared: handle.shared.clone(),
            patient,
            health_due: Instant::now() + 3 * TICK,
            feed: None,
            breaks: 0,
        };
        std::thread::spawn(move || worker.run(&inbox));
        handle
    }

    /// The latest of this memory. It is read for as long as this is called.
    pub fn sample(&self, run: AddressRange) -> Sample {
        let (watches, now) = (&mut lock(&self.shared).watches, Instant::now());
        match watches.iter_mut().find(|watch| watch.run == run) {
            Some(watch) => {
                watch.looked_at = now;
                watch.sample.clone()
            }
            None => {
                watches.push(Watch { run, looked_at: now, due: now, sample: Sample::default() });
                Sample::default()
            }
        }
    }

    /// In place of any other.
    pub fn follow(&self, feed: &Arc<Feed>) {
        lock(&self.shared).feed = Arc::downgrade(feed);
    }

    pub fn health(&self) -> DeviceHealth {
        lock(&self.shared).health.clone()
    }

    pub fn test_connection(&self) {
        lock(&self.shared).steps.clear();
        self.begin(Job::TestConnection);
    }

    /// Those of the latest connection test, so far.
    pub fn steps(&self) -> Vec<Step> {
        lock(&self.shared).steps.clone()
    }

    pub fn is_unlocked(&self) -> bool {
        lock(&self.shared).unlocked
    }

    pub fn unlock(&self, unlocked: bool) {
        let mut shared = lock(&self.shared);
        if std::mem::replace(&mut shared.unlocked, unlocked) != unlocked && unlocked {
            shared.latest.take_if(|(_, outcome)| outcome.is_err());
        }
    }

    /// Forgets how the last write of memory ended.
    pub fn dismiss_write(&self) {
        lock(&self.shared).latest.take_if(|(request, _)| matches!(request, Request::Write(..)));
    }

    pub fn is_busy(&self) -> bool {
        lock(&self.shared).jobs_open > 0
    }

    /// A request that only reads is answered. Any other becomes a proposal.
    pub fn submit(&self, request: Request) {
        self.begin(Job::Submit(request));
    }

    pub fn take_proposal(&self) -> Option<Proposal> {
        lock(&self.shared).proposal.take()
    }

    pub fn carry_out(&self, proposal: Proposal) {
        self.begin(Job::CarryOut(proposal));
    }

    /// The last request that has ended, and how.
    pub fn latest(&self) -> Option<(Request, Result<Answer>)> {
        lock(&self.shared).latest.clone()
    }

    fn begin(&self, job: Job) {
        let mut shared = lock(&self.shared);
        shared.latest = None;
        shared.jobs_open += usize::from(self.jobs.send((Lang::current(), job)).is_ok());
    }
}

struct Worker {
    client: DeviceClient,
    shared: Arc<Mutex<Shared>>,
    patient: Option<HealthWatch>,
    health_due: Instant,
    /// With its next round's time.
    feed: Option<(Weak<Feed>, Poller, Instant)>,
    breaks: u64,
}

#[derive(Clone, Copy)]
enum Chore {
    Watch(AddressRange),
    Feed,
    DeviceHealth,
}

impl Worker {
    fn run(mut self, jobs: &Receiver<(Lang, Job)>) {
        loop {
            let next = self.next_chore();
            match jobs
                .recv_timeout(next.map_or(TICK, |(due, _)| due.saturating_duration_since(Instant::now()).min(TICK)))
            {
                Ok((lang, job)) => lang.scope(|| self.work(job)),
                Err(RecvTimeoutError::Disconnected) => return,
                Err(RecvTimeoutError::Timeout) => match next.filter(|&(due, _)| due <= Instant::now()) {
                    Some((_, Chore::Watch(run))) => self.read_watch(run),
                    Some((_, Chore::Feed)) => self.read_feed(),
                    Some((_, Chore::DeviceHealth)) => self.read_health(),
                    None => {}
                },
            }
            // Whatever answers after a break may be another device.
            let breaks = self.client.protocol_client.exchange().map_or(0, |exchange| exchange.breaks);
            if std::mem::replace(&mut self.breaks, breaks) != breaks {
                lock(&self.shared).unlocked = false;
            }
        }
    }

    fn work(&mut self, job: Job) {
        self.client.unlocked = lock(&self.shared).unlocked;
        let (request, outcome) = match job {
            Job::TestConnection => {
                self.client.test_connection(|step| lock(&self.shared).steps.push(step));
                return self.finish(|_| {});
            }
            Job::Submit(request) if request.only_reads() => (request.clone(), self.client.ask(&request)),
            Job::Submit(request) => match self.client.propose(request.clone()) {
                Ok(proposal) => return self.finish(|shared| shared.proposal = Some(proposal)),
                Err(problem) => (request, Err(problem)),
            },
            Job::CarryOut(proposal) => (proposal.request.clone(), self.client.carry_out(proposal)),
        };
        self.finish(|shared| shared.latest = Some((request, outcome)));
    }

    fn finish(&self, store: impl FnOnce(&mut Shared)) {
        let mut shared = lock(&self.shared);
        shared.jobs_open -= 1;
        store(&mut shared);
    }

    /// What is due first, or has waited longest.
    fn next_chore(&mut self) -> Option<(Instant, Chore)> {
        let (feed, watch) = {
            let shared = &mut *lock(&self.shared);
            shared.watches.retain(|watch| watch.looked_at.elapsed() < OUT_OF_SIGHT);
            let in_sight = shared.watches.iter().filter(|watch| watch.looked_at.elapsed() < POLL_EVERY);
            (
                shared.feed.upgrade(),
                in_sight.min_by_key(|watch| watch.due).map(|watch| (watch.due, Chore::Watch(watch.run))),
            )
        };
        self.feed = feed.map(|feed| match self.feed.take() {
            Some(known) if known.0.as_ptr() == Arc::as_ptr(&feed) => known,
            _ => (
                Arc::downgrade(&feed),
                Poller::new(&self.client, feed.signals.iter().map(|(point, ..)| point.at)),
                Instant::now(),
            ),
        });
        let others = [
            self.feed.as_ref().map(|&(.., due)| (due, Chore::Feed)),
            self.patient.as_ref().map(|_| (self.health_due, Chore::DeviceHealth)),
        ];
        others.into_iter().flatten().chain(watch).min_by_key(|&(due, _)| due)
    }

    fn read_watch(&mut self, run: AddressRange) {
        let outcome = self.client.poll(run);
        if let Some(watch) = lock(&self.shared).watches.iter_mut().find(|watch| watch.run == run) {
            watch.due = Instant::now() + POLL_EVERY;
            match outcome {
                Ok(reading) => {
                    watch.sample = Sample { reading: Some((Arc::new(reading), Instant::now())), problem: None }
                }
                Err(problem) => watch.sample.problem = Some(problem),
            }
        }
    }

    fn read_feed(&mut self) {
        let Some((feed, poller, due)) = &mut self.feed else { return };
        let (began, values) = (Instant::now(), poller.round(&mut self.client));
        if let Some(feed) = feed.upgrade() {
            feed.deliver(&poller.times, values, began.elapsed());
            // A device that is slower than the list gets no burst to catch up.
            *due = (*due + feed.every).max(Instant::now());
        }
    }

    fn read_health(&mut self) {
        let Some(HealthWatch { id, sheet, events }) = &self.patient else { return };
        let new = self.client.health(sheet);
        let old = std::mem::replace(&mut lock(&self.shared).health, new.clone());
        for (severity, text) in old.changes(&new, &sheet.title()) {
            events.add(DeviceEvent { time: Timestamp::now(), node: *id, severity, text });
        }
        self.health_due = Instant::now() + HEALTH_EVERY;
    }
}
