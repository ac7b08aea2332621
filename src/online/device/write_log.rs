//! The write log. Its file has a line of JSON before each change is sent, and another once the
//! outcome is known.

use std::collections::HashMap;
use std::fs::{self, OpenOptions};
use std::io::{Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use jiff::Timestamp;
use parking_lot::{Mutex, MutexGuard};
use serde_json::json;

use crate::base::files::{data_folder, read_error, write_error};
use crate::base::i18n::{Msg, Result};
use crate::base::supervision::blocking;
use crate::base::text::{capitalized, date_and_time};
use crate::protocol::client::Effect;
use crate::protocol::error::{RequestError, RequestResult};

/// Only this many bytes at the end of the file are read. They hold some tens of thousands of
/// writes.
const READ_LIMIT: u64 = 16 << 20;

#[derive(Clone, Debug)]
pub struct Entry {
    pub time: Timestamp,
    pub device: String,
    pub effect: Effect,
    /// This is `None` while the change is on its way.
    pub outcome: Option<RequestResult<()>>,
}

#[derive(Default)]
struct Book {
    entries: Vec<Entry>,
    problem: Option<Msg>,
}

/// The log of every change that is sent to a device. Its clones share their entries.
///
/// A file that cannot be written does not stop a change. [`Self::problem`] then says why.
#[derive(Clone, Default)]
pub struct WriteLog {
    book: Arc<Mutex<Book>>,
    pub file: Option<PathBuf>,
}

impl Entry {
    pub fn cells(&self) -> Vec<String> {
        let outcome = self.outcome.clone().map_or(msg!("waiting-for-device"), |outcome| {
            outcome.map_or_else(Msg::from, |()| msg!("answer-done"))
        });
        let Effect { target, old, new, .. } = self.effect.clone();
        vec![
            date_and_time(self.time),
            self.device.clone(),
            target,
            old,
            new,
            capitalized(&outcome.to_string()),
        ]
    }
}

impl WriteLog {
    pub const HEAD: [&str; 6] = [
        "column-time",
        "column-device",
        "column-target",
        "column-old",
        "column-new",
        "column-outcome",
    ];

    pub fn in_usual_file() -> Self {
        Self { file: Some(data_folder().join("writes.jsonl")), ..Self::default() }
    }

    /// Gives a log that shares these entries but writes no file, for devices that exist only in
    /// memory.
    pub fn without_file(&self) -> Self {
        Self { file: None, ..self.clone() }
    }

    fn book(&self) -> MutexGuard<'_, Book> {
        self.book.lock()
    }

    /// Gives the entries made since the program started.
    pub fn entries(&self) -> Vec<Entry> {
        self.book().entries.clone()
    }

    /// Reads the entries at the end of the file as rows under [`Self::HEAD`]. They include those
    /// from earlier runs of the program.
    pub fn stored(&self) -> Result<Vec<Vec<String>>> {
        let Some(path) = self.file.as_ref().filter(|path| path.exists()) else {
            return Ok(Vec::new());
        };
        let mut bytes = Vec::new();
        let read = fs::File::open(path).and_then(|mut file| {
            file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(READ_LIMIT)))?;
            file.take(READ_LIMIT).read_to_end(&mut bytes)
        });
        read.map_err(|error| read_error(path, &error))?;
        let (mut rows, mut places) = (Vec::new(), HashMap::new());
        for line in bytes
            .split(|&byte| byte == b'\n')
            .filter_map(|line| serde_json::from_slice::<serde_json::Value>(line).ok())
        {
            let [time, device, target, old, new, state, error] =
                ["time", "device", "target", "old", "new", "state", "error"]
                    .map(|key| line[key].as_str().unwrap_or_default().to_owned());
            let outcome = match &state[..] {
                "done" => t!("answer-done"),
                "failed" | "uncertain" | "partial" => error,
                _ => t!("write-outcome-unknown"),
            };
            let place = *places.entry((time.clone(), device.clone())).or_insert(rows.len());
            rows.resize(rows.len().max(place + 1), Vec::new());
            rows[place] =
                vec![time.parse().map_or(time, date_and_time), device, target, old, new, outcome];
        }
        Ok(rows)
    }

    /// Tells why the file lacks an entry, if it does.
    pub fn problem(&self) -> Option<Msg> {
        self.book().problem.clone()
    }

    /// Logs a change that is about to be sent. The line is in the file by the time that this
    /// returns, unless the file cannot be written.
    pub(super) async fn begin(&self, device: &str, effect: Effect) -> PendingWrite {
        let entry =
            Entry { time: Timestamp::now(), device: device.to_owned(), effect, outcome: None };
        let pending = {
            let entries = &mut self.book().entries;
            entries.push(entry.clone());
            PendingWrite { log: self.clone(), index: entries.len() - 1 }
        };
        self.append_in_background(entry).await;
        pending
    }

    async fn append_in_background(&self, entry: Entry) {
        let log = self.clone();
        blocking(move || log.append(&entry)).await;
    }

    fn append(&self, Entry { time, device, effect, outcome }: &Entry) {
        let Some(path) = &self.file else { return };
        let state = match outcome {
            None => "sending",
            Some(Ok(())) => "done",
            Some(Err(RequestError::MayHaveBeenDone(_))) => "uncertain",
            Some(Err(RequestError::PartlyDone { .. })) => "partial",
            Some(Err(_)) => "failed",
        };
        let error = outcome.as_ref().and_then(|outcome| Some(outcome.as_ref().err()?.to_string()));
        let line = json!({"time": time.to_string(), "device": device, "target": effect.target,
            "old": effect.old, "new": effect.new, "state": state, "error": error});
        if let Err(error) = append_line(path, &format!("{line}\n")) {
            self.book().problem = Some(write_error(path, &error));
        }
    }
}

/// A change that is on its way. If this is dropped without an outcome, the change is logged as
/// uncertain.
pub(super) struct PendingWrite {
    log: WriteLog,
    index: usize,
}

impl PendingWrite {
    pub async fn end(self, error: Option<&RequestError>) {
        if let Some(entry) = self.settle(error.cloned().map_or(Ok(()), Err)) {
            self.log.append_in_background(entry).await;
        }
    }

    /// Gives the entry with this outcome, unless it has one already.
    fn settle(&self, outcome: RequestResult<()>) -> Option<Entry> {
        let entry = &mut self.log.book().entries[self.index];
        entry.outcome.is_none().then(|| {
            entry.outcome = Some(outcome);
            entry.clone()
        })
    }
}

impl Drop for PendingWrite {
    fn drop(&mut self) {
        if let Some(entry) =
            self.settle(Err(RequestError::Closed(msg!("write-cut-off")).may_have_been_done()))
        {
            self.log.append(&entry);
        }
    }
}

fn append_line(path: &Path, line: &str) -> std::io::Result<()> {
    path.parent().map(fs::create_dir_all).transpose()?;
    OpenOptions::new().create(true).append(true).open(path)?.write_all(line.as_bytes())
}
