//! A copy of unsaved work, for when the program does not end in good order.
//!
//! Each running studio holds a lock beside its copy. The system lets go of it however the program
//! ends, so a copy whose lock is free has been left behind.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::{Duration, SystemTime};

use super::Project;
use super::file::{self, EXTENSION, Origin};
use crate::base::files::{read_text, write_atomically, write_error};
use crate::base::i18n::{Msg, Result};
use crate::base::supervision::{AtExit, Thread};

/// This pause follows each write, so that typing is not written out at every key.
const PAUSE: Duration = Duration::from_millis(500);
/// A copy is a project file, whose first line says where the project belongs.
const ORIGIN_LINE: &str = "// Unsaved changes to: ";

/// A copy's place. Dropping it lets go of the lock, and leaves the copy.
struct Slot {
    path: PathBuf,
    lock: File,
}

impl Slot {
    fn claim(path: PathBuf) -> std::io::Result<Self> {
        let lock = File::create(path.with_extension("lock"))?;
        lock.try_lock()?;
        Ok(Self { path, lock })
    }

    fn clear(self) {
        fs::remove_file(&self.path).ok();
        drop(self.lock);
        fs::remove_file(self.path.with_extension("lock")).ok();
    }
}

#[derive(Clone)]
pub struct Unsaved {
    pub project: Arc<Project>,
    pub origin: Option<Origin>,
}

pub struct LeftBehind {
    pub work: Unsaved,
    pub time: jiff::Timestamp,
    slot: Slot,
}

impl LeftBehind {
    /// Finds the latest copy that no running studio holds.
    pub fn find(folder: &Path) -> Option<Self> {
        let copies = fs::read_dir(folder).ok()?.flatten().filter(|entry| {
            entry.path().extension().is_some_and(|extension| extension == EXTENSION)
        });
        let mut copies: Vec<(SystemTime, PathBuf)> = copies
            .filter_map(|entry| Some((entry.metadata().ok()?.modified().ok()?, entry.path())))
            .collect();
        copies.sort();
        copies.into_iter().rev().find_map(|(time, path)| {
            let slot = Slot::claim(path).ok()?;
            let text = read_text(&slot.path).ok()?;
            let origin = text
                .lines()
                .next()?
                .strip_prefix(ORIGIN_LINE)
                .and_then(|origin| serde_json::from_str(origin).ok());
            Some(Self {
                work: Unsaved { project: file::parse(&text).ok()?.into(), origin },
                time: time.try_into().ok()?,
                slot,
            })
        })
    }
}

enum Order {
    Keep(Option<Unsaved>),
    TakeOver(Slot),
    Discard(Slot),
}

/// Writes the copy on a thread of its own, which carries out the last order and ends when this is
/// dropped.
pub struct Autosave {
    orders: Sender<Order>,
    problems: Receiver<Msg>,
}

impl Autosave {
    pub fn start(folder: PathBuf) -> Self {
        let ((orders, inbox), (complaints, problems)) = (channel(), channel());
        let failed = complaints.clone();
        let work = move || carry_out_orders(&folder, &inbox, &complaints);
        Thread::spawn("autosave", AtExit::Await, work, move |problem| drop(failed.send(problem)));
        Self { orders, problems }
    }

    fn order(&self, order: Order) {
        self.orders.send(order).ok();
    }

    /// Orders a copy of this work to be kept. Pass `None` when there is nothing to lose.
    pub fn keep(&self, work: Option<Unsaved>) {
        self.order(Order::Keep(work));
    }

    /// Makes the copy our own, so that there is no moment without one.
    pub fn take_over(&self, left: LeftBehind) -> Unsaved {
        self.order(Order::TakeOver(left.slot));
        left.work
    }

    pub fn discard(&self, left: LeftBehind) {
        self.order(Order::Discard(left.slot));
    }

    pub fn problem(&self) -> Option<Msg> {
        self.problems.try_recv().ok()
    }
}

fn carry_out_orders(folder: &Path, orders: &Receiver<Order>, complaints: &Sender<Msg>) {
    let (mut slot, mut has_failed) = (None::<Slot>, false);
    while let Ok(first) = orders.recv() {
        let mut latest = None;
        for order in [first].into_iter().chain(orders.try_iter()) {
            match order {
                Order::Keep(work) => latest = Some(work),
                Order::TakeOver(other) => slot.replace(other).into_iter().for_each(Slot::clear),
                Order::Discard(other) => other.clear(),
            }
        }
        match latest {
            Some(Some(work)) => {
                let problem = write(folder, &mut slot, &work).err();
                let had_failed = std::mem::replace(&mut has_failed, problem.is_some());
                if let Some(problem) = problem.filter(|_| !had_failed) {
                    complaints.send(msg!("recovery-failed", problem = problem)).ok();
                }
                std::thread::sleep(PAUSE);
            }
            Some(None) => slot.take().into_iter().for_each(Slot::clear),
            None => {}
        }
    }
}

fn write(folder: &Path, slot: &mut Option<Slot>, work: &Unsaved) -> Result<()> {
    let fresh = || {
        fs::create_dir_all(folder).and_then(|()| {
            Slot::claim(folder.join(format!("{:016x}.{EXTENSION}", fastrand::u64(..))))
        })
    };
    let claimed =
        slot.take().map_or_else(fresh, Ok).map_err(|error| write_error(folder, &error))?;
    let path = &slot.insert(claimed).path;
    let origin = serde_json::to_string(&work.origin).unwrap_or_default();
    write_atomically(
        path,
        format!("{ORIGIN_LINE}{origin}\n{}", file::to_text(&work.project)?).as_bytes(),
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::project::{diff::diff, examples};

    #[test]
    fn a_copy_is_offered_only_once_its_keeper_is_gone_and_until_it_is_saved() {
        let (folder, project) =
            (tempfile::tempdir().unwrap(), Arc::new(examples::DEMO.open().unwrap()));
        let origin = file::save(&Project::blank(), &folder.path().join("cell")).unwrap();
        let autosave = Autosave::start(folder.path().to_owned());
        autosave.keep(Some(Unsaved { project: project.clone(), origin: Some(origin.clone()) }));
        while !fs::read_dir(folder.path())
            .unwrap()
            .any(|entry| entry.unwrap().path().extension().is_some_and(|kind| kind == EXTENSION))
        {
            std::thread::yield_now();
        }
        assert!(LeftBehind::find(folder.path()).is_none());
        drop(autosave);
        assert!(crate::base::supervision::await_background_work(Duration::from_secs(60)));

        // A process that another test is starting may hold the lock for a moment.
        let left = (0..100_000).find_map(|_| LeftBehind::find(folder.path())).unwrap();
        let autosave = Autosave::start(folder.path().to_owned());
        let work = autosave.take_over(left);
        assert_eq!((diff(&project, &work.project), work.origin), (vec![], Some(origin)));
        autosave.keep(None);
        drop(autosave);
        assert!(crate::base::supervision::await_background_work(Duration::from_secs(60)));
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
