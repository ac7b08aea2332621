//! An [`Access`] on a thread of its own, for a front end that must not wait. One dead device slows no other.

use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::{Access, Answer, Proposal, Reading, Request};
use crate::device::memory::Run;
use crate::i18n::{Lang, Msg, Result};

const POLL_EVERY: Duration = Duration::from_millis(300);
const TICK: Duration = Duration::from_millis(30);
/// Memory that nobody has looked at for this long is no longer read.
const OUT_OF_SIGHT: Duration = Duration::from_secs(1);

#[derive(Clone, Default)]
pub struct Sample {
    /// The last that was had, and when.
    pub reading: Option<(Arc<Reading>, Instant)>,
    /// Why there is no newer one.
    pub problem: Option<Msg>,
}

struct Watch {
    run: Run,
    looked_at: Instant,
    polled_at: Option<Instant>,
    sample: Sample,
}

#[derive(Default)]
struct Shared {
    watches: Vec<Watch>,
    unlocked: bool,
    jobs_open: usize,
    proposal: Option<Proposal>,
    latest: Option<(Request, Result<Answer>)>,
}

enum Job {
    Submit(Request),
    CarryOut(Proposal),
}

/// The thread ends with the last clone.
#[derive(Clone)]
pub struct Probe {
    jobs: Sender<(Lang, Job)>,
    shared: Arc<Mutex<Shared>>,
    pub name: Arc<str>,
}

fn lock(shared: &Mutex<Shared>) -> MutexGuard<'_, Shared> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Probe {
    pub fn start(access: Access) -> Self {
        let (jobs, inbox) = channel();
        let probe = Self { jobs, shared: Arc::default(), name: access.name.as_str().into() };
        let shared = probe.shared.clone();
        std::thread::spawn(move || Worker { access, shared }.run(&inbox));
        probe
    }

    /// The latest of this memory. It is read for as long as this is called.
    pub fn sample(&self, run: Run) -> Sample {
        let (watches, now) = (&mut lock(&self.shared).watches, Instant::now());
        match watches.iter_mut().find(|watch| watch.run == run) {
            Some(watch) => {
                watch.looked_at = now;
                watch.sample.clone()
            }
            None => {
                watches.push(Watch { run, looked_at: now, polled_at: None, sample: Sample::default() });
                Sample::default()
            }
        }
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
    access: Access,
    shared: Arc<Mutex<Shared>>,
}

impl Worker {
    fn run(mut self, jobs: &Receiver<(Lang, Job)>) {
        loop {
            match jobs.recv_timeout(TICK) {
                Ok((lang, job)) => lang.scope(|| self.work(job)),
                Err(RecvTimeoutError::Timeout) => self.poll(),
                Err(RecvTimeoutError::Disconnected) => return,
            }
        }
    }

    fn work(&mut self, job: Job) {
        self.access.unlocked = lock(&self.shared).unlocked;
        let (request, outcome) = match job {
            Job::Submit(request) if request.only_reads() => (request.clone(), self.access.ask(&request)),
            Job::Submit(request) => match self.access.propose(request.clone()) {
                Ok(proposal) => return self.finish(|shared| shared.proposal = Some(proposal)),
                Err(problem) => (request, Err(problem)),
            },
            Job::CarryOut(proposal) => (proposal.request.clone(), self.access.carry_out(proposal)),
        };
        self.finish(|shared| shared.latest = Some((request, outcome)));
    }

    fn finish(&self, store: impl FnOnce(&mut Shared)) {
        let mut shared = lock(&self.shared);
        shared.jobs_open -= 1;
        store(&mut shared);
    }

    /// Reads what has waited longest.
    fn poll(&mut self) {
        let due = {
            let watches = &mut lock(&self.shared).watches;
            watches.retain(|watch| watch.looked_at.elapsed() < OUT_OF_SIGHT);
            let due = watches.iter().filter(|watch| {
                watch.looked_at.elapsed() < POLL_EVERY
                    && watch.polled_at.is_none_or(|time| time.elapsed() >= POLL_EVERY)
            });
            due.min_by_key(|watch| watch.polled_at).map(|watch| watch.run)
        };
        let Some(run) = due else { return };
        let outcome = self.access.read(run);
        if let Some(watch) = lock(&self.shared).watches.iter_mut().find(|watch| watch.run == run) {
            watch.polled_at = Some(Instant::now());
            match outcome {
                Ok(reading) => {
                    watch.sample = Sample { reading: Some((Arc::new(reading), Instant::now())), problem: None }
                }
                Err(problem) => watch.sample.problem = Some(problem),
            }
        }
    }
}
