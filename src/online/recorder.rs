//! Hands frames to a thread that writes them, so that the thread which may hold the token never
//! waits for a disk.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{Sender, channel};

use parking_lot::Mutex;

use super::recording::{Files, Recording};
use crate::base::supervision::{AtExit, Thread};
use crate::base::time::Moment;
use crate::net::capture::Recorded;

/// This holds several seconds of the busiest ring. Frames past it are left out of the recording,
/// which says so.
const MOST_BYTES_WAITING: usize = 64 << 20;

enum Job {
    Record(Option<PathBuf>),
    SaveFaults(Option<PathBuf>),
    Datagrams(Vec<Recorded>),
    /// This carries the session's time, and how many faults there have been.
    Review(Moment, u64),
}

#[derive(Default)]
struct Shared {
    status: Mutex<Recording>,
    bytes_waiting: AtomicUsize,
}

#[derive(Default)]
pub struct Recorder {
    /// The writer's thread starts with the first job.
    writer: Option<(Sender<Job>, Thread)>,
    shared: Arc<Shared>,
    /// These go with the next job, so that the writer is not woken for each.
    unsent: Vec<Recorded>,
    is_recording: bool,
    is_saving_faults: bool,
    faults: u64,
    left_out: u64,
}

impl Recorder {
    /// Starts a recording into this file. `None` ends the recording.
    pub fn record(&mut self, path: Option<PathBuf>) {
        (self.is_recording, self.left_out) = (path.is_some(), 0);
        self.send(Job::Record(path));
    }

    pub fn save_faults(&mut self, folder: Option<PathBuf>) {
        // Faults from before the saving was switched on are not saved.
        self.send(Job::Review(Moment::ZERO, self.faults));
        self.is_saving_faults = folder.is_some();
        self.send(Job::SaveFaults(folder));
    }

    /// Hands a frame to the writer. `datagram` is called only if frames are being kept.
    pub fn datagram(&mut self, datagram: impl FnOnce() -> Recorded) {
        if !self.is_recording && !self.is_saving_faults {
            return;
        }
        if self.shared.bytes_waiting.load(Ordering::Relaxed) > MOST_BYTES_WAITING {
            self.left_out += 1;
            return;
        }
        let datagram = datagram();
        self.shared.bytes_waiting.fetch_add(datagram.size(), Ordering::Relaxed);
        self.unsent.push(datagram);
    }

    /// Tells the writer the time and how many faults there have been. It must be called often.
    pub fn review(&mut self, now: Moment, faults: u64) {
        self.faults = faults;
        if self.writer.is_some() {
            self.send(Job::Review(now, faults));
        }
    }

    pub fn status(&self) -> Recording {
        let status = self.shared.status.lock().clone();
        Recording { left_out: self.left_out, ..status }
    }

    /// Waits until all is written.
    pub fn finish(&mut self, now: Moment, faults: u64) {
        self.review(now, faults);
        if let Some((jobs, thread)) = self.writer.take() {
            drop(jobs);
            thread.join();
        }
    }

    fn send(&mut self, job: Job) {
        let (jobs, _) = self.writer.get_or_insert_with(|| {
            let ((jobs, inbox), shared) = (channel(), self.shared.clone());
            let failed = self.shared.clone();
            let on_failure = move |problem| {
                *failed.status.lock() = Recording { problem: Some(problem), ..Recording::default() }
            };
            (
                jobs,
                Thread::spawn(
                    "recorder",
                    AtExit::Await,
                    move || write(inbox.into_iter(), &shared),
                    on_failure,
                ),
            )
        });
        if !self.unsent.is_empty() {
            jobs.send(Job::Datagrams(std::mem::take(&mut self.unsent))).ok();
        }
        jobs.send(job).ok();
    }
}

fn write(jobs: impl Iterator<Item = Job>, shared: &Shared) {
    let mut files = Files::default();
    let publish = |files: &Files| *shared.status.lock() = files.status.clone();
    for job in jobs {
        match job {
            Job::Datagrams(datagrams) => {
                for datagram in datagrams {
                    shared.bytes_waiting.fetch_sub(datagram.size(), Ordering::Relaxed);
                    files.datagram(datagram);
                }
                continue;
            }
            Job::Record(path) => files.record(path),
            Job::SaveFaults(folder) => files.status.fault_folder = folder,
            Job::Review(now, faults) => files.review(now, faults),
        }
        publish(&files);
    }
    files.finish();
    publish(&files);
}
