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
    /// This many entries have no outcome yet.
    pending: usize,
    problem: Option<Msg>,
    cut_off: Option<Msg>,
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

    pub fn entry_count(&self) -> usize {
        self.book().entries.len()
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
        Ok(Self::rows_of(&bytes))
    }

    /// Reads the file's lines, and passes over any that is damaged.
    pub fn rows_of(bytes: &[u8]) -> Vec<Vec<String>> {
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
        rows
    }

    /// Tells why the file lacks an entry, if it does.
    pub fn problem(&self) -> Option<Msg> {
        self.book().problem.clone()
    }

    /// Lists a change that the user has confirmed. From now on it gets an outcome, whatever happens.
    pub(super) fn confirm(&self, device: &str, effect: Effect) -> PendingWrite {
        let Book { entries, pending, .. } = &mut *self.book();
        *pending += 1;
        entries.push(Entry {
            time: Timestamp::now(),
            device: device.to_owned(),
            effect,
            outcome: None,
        });
        PendingWrite { log: self.clone(), index: entries.len() - 1, may_be_sent: false }
    }

    pub fn has_pending(&self) -> bool {
        self.book().pending > 0
    }

    /// Tells, once, of a confirmed change that disconnecting has cut off, as no panel is left to show it.
    pub fn take_cut_off(&self) -> Option<Msg> {
        self.book().cut_off.take()
    }

    async fn append_in_background(&self, entry: Entry) {
        if self.file.is_some() {
            let log = self.clone();
            blocking(move || log.append(&entry)).await;
        }
    }

    fn append(&self, Entry { time, device, effect, outcome }: &Entry) {
        let Some(path) = &self.file else { return };
        let state = match outcome {
            None => "sending",
            Some(Ok(())) => "done",
            Some(Err(RequestError::MayHaveBeenDone(_))) => "uncertain",
            Some(Err(RequestError::PartlyDone { .. } | RequestError::Unfinished { .. })) => {
                "partial"
            }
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

/// A confirmed change. If this is dropped without an outcome, the change is logged as not sent, or
/// as uncertain once it has begun.
pub(super) struct PendingWrite {
    log: WriteLog,
    index: usize,
    may_be_sent: bool,
}

impl PendingWrite {
    /// Writes the line that must be in the file before the change is sent.
    pub async fn begin(&mut self) {
        let entry = self.log.book().entries[self.index].clone();
        self.log.append_in_background(entry).await;
        self.may_be_sent = true;
    }

    pub async fn end(self, error: Option<&RequestError>) {
        let entry = {
            let entry = &mut self.log.book().entries[self.index];
            entry.outcome = Some(error.cloned().map_or(Ok(()), Err));
            entry.clone()
        };
        self.log.append_in_background(entry).await;
    }
}

impl Drop for PendingWrite {
    fn drop(&mut self) {
        let error = if self.may_be_sent {
            RequestError::Closed(msg!("write-cut-off")).may_have_been_done()
        } else {
            RequestError::NotSent(msg!("write-cut-off-unsent"))
        };
        let entry = {
            let book = &mut *self.log.book();
            book.pending -= 1;
            let entry = &mut book.entries[self.index];
            if entry.outcome.is_some() {
                return;
            }
            let (device, target) = (&entry.device, &entry.effect.target);
            book.cut_off =
                Some(msg!("write-about", device = device, target = target, text = error.message()));
            entry.outcome = Some(Err(error));
            entry.clone()
        };
        tracing::info!(device = entry.device, "a confirmed change was cut off");
        self.log.append(&entry);
    }
}

fn append_line(path: &Path, line: &str) -> std::io::Result<()> {
    path.parent().map(fs::create_dir_all).transpose()?;
    let mut file = OpenOptions::new().create(true).read(true).append(true).open(path)?;
    // A line that a crash or a full disk has cut short must not swallow this one.
    let mut last = [b'\n'];
    if file.seek(SeekFrom::End(-1)).is_ok() {
        file.read_exact(&mut last)?;
    }
    let separator = if last == [b'\n'] { "" } else { "\n" };
    file.write_all(format!("{separator}{line}").as_bytes())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_torn_line_costs_no_later_entry() {
        let folder = tempfile::tempdir().unwrap();
        let log = WriteLog { file: Some(folder.path().join("log")), ..WriteLog::default() };
        fs::write(log.file.as_ref().unwrap(), r#"{"time": "2026-01-01T00:0"#).unwrap();
        let pending = log.confirm("OVEN", Effect::default());
        assert!(log.has_pending());
        drop(pending);
        assert!(!log.has_pending());
        assert_eq!(log.stored().unwrap()[0][1], "OVEN");
    }
}
