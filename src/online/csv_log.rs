//! The CSV file into which a watch list's readings are logged, one row for each.

use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, SyncSender, TrySendError, sync_channel};

use parking_lot::Mutex;

use crate::base::files::write_error;
use crate::base::i18n::{Msg, Result};
use crate::base::supervision::{AtExit, Thread};
use crate::exchange::spreadsheet::to_csv;

const LIMIT_MB: u64 = 2000;
/// This many rounds may wait for the disk. That is several seconds of 250 devices at the shortest
/// period.
const ROUNDS_WAITING: usize = 16_384;
const HEAD: [&str; 7] = [
    "column-time",
    "column-signal",
    "column-node",
    "column-address",
    "column-live-value",
    "column-unit",
    "enet-error-code",
];

#[derive(Clone, Default)]
enum State {
    #[default]
    Off,
    Writing {
        path: PathBuf,
        rows: SyncSender<String>,
    },
    Ended(Msg),
}

/// A CSV log, whose clones share one file. A thread of its own writes the file, and closes it once
/// the log is stopped or dropped.
#[derive(Clone, Default)]
pub struct CsvLog(Arc<Mutex<State>>);

impl CsvLog {
    pub fn start(&self, path: &Path) -> Result<()> {
        let mut file = File::create(path).map_err(|error| write_error(path, &error))?;
        file.write_all(to_csv(&[HEAD.map(|key| t!(key)).into()]).as_bytes())
            .map_err(|error| write_error(path, &error))?;
        let (rows, inbox) = sync_channel(ROUNDS_WAITING);
        *self.0.lock() = State::Writing { path: path.to_owned(), rows };
        let (state, path) = (Arc::downgrade(&self.0), path.to_owned());
        let end = move |problem: Msg| {
            if let Some(state) = state.upgrade() {
                *state.lock() = State::Ended(problem);
            }
        };
        let fail = end.clone();
        Thread::spawn(
            "csv_log",
            AtExit::Await,
            move || write(file, &path, &inbox).unwrap_or_else(end),
            fail,
        );
        Ok(())
    }

    pub fn stop(&self) {
        *self.0.lock() = State::Off;
    }

    /// Gives the file that is being written, or why the log has ended.
    pub fn state(&self) -> Option<Result<PathBuf>> {
        match &*self.0.lock() {
            State::Off => None,
            State::Writing { path, .. } => Some(Ok(path.clone())),
            State::Ended(problem) => Some(Err(problem.clone())),
        }
    }

    /// Calls `make_rows` only if the log is on. It never waits for the disk.
    pub fn append(&self, make_rows: impl FnOnce() -> String) {
        let State::Writing { path, rows } = self.0.lock().clone() else { return };
        if let Err(TrySendError::Full(_)) = rows.try_send(make_rows()) {
            *self.0.lock() = State::Ended(msg!("log-too-slow", path = &path));
        }
    }
}

fn write(mut file: File, path: &Path, inbox: &Receiver<String>) -> Result<()> {
    let mut size = 0;
    for rows in inbox {
        file.write_all(rows.as_bytes()).map_err(|error| write_error(path, &error))?;
        size += rows.len() as u64;
        if size > LIMIT_MB << 20 {
            return Err(msg!("log-full", path = path, limit = LIMIT_MB));
        }
    }
    Ok(())
}
