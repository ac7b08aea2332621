//! The write log. Its file has a line of JSON before each change is sent, and another once the outcome is known.

use std::collections::HashMap;
use std::fs::{self, OpenOptions};
use std::io::{Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use jiff::Timestamp;
use parking_lot::{Mutex, MutexGuard};
use serde_json::json;

use super::Effect;
use crate::base::files::{data_folder, read_error, write_error};
use crate::base::i18n::{Msg, Result};
use crate::base::text::{capitalized, date_and_time};

/// Some tens of thousands of writes.
const READ_LIMIT: u64 = 16 << 20;

#[derive(Clone, Debug)]
pub struct Entry {
    pub time: Timestamp,
    pub device: String,
    pub effect: Effect,
    /// `None` while it is on its way.
    pub outcome: Option<Result<()>>,
}

#[derive(Default)]
struct Book {
    entries: Vec<Entry>,
    problem: Option<Msg>,
}

/// Its clones share their entries.
#[derive(Clone, Default)]
pub struct WriteLog {
    book: Arc<Mutex<Book>>,
    pub file: Option<PathBuf>,
}

impl Entry {
    pub fn cells(&self) -> Vec<String> {
        let outcome = self
            .outcome
            .clone()
            .map_or(msg!("waiting-for-device"), |outcome| outcome.err().unwrap_or(msg!("answer-done")));
        let Effect { target, old, new, .. } = self.effect.clone();
        vec![date_and_time(self.time), self.device.clone(), target, old, new, capitalized(&outcome.to_string())]
    }
}

impl WriteLog {
    pub const HEAD: [&str; 6] =
        ["column-time", "column-device", "column-target", "column-old", "column-new", "column-outcome"];

    pub fn in_usual_file() -> Self {
        Self { file: Some(data_folder().join("writes.jsonl")), ..Self::default() }
    }

    /// For devices that exist only in memory.
    pub fn without_file(&self) -> Self {
        Self { file: None, ..self.clone() }
    }

    fn book(&self) -> MutexGuard<'_, Book> {
        self.book.lock()
    }

    /// Of this run of the program.
    pub fn entries(&self) -> Vec<Entry> {
        self.book().entries.clone()
    }

    /// Those in the end of the file, of every run of the program, as rows under [`Self::HEAD`].
    pub fn stored(&self) -> Result<Vec<Vec<String>>> {
        let Some(path) = self.file.as_ref().filter(|path| path.exists()) else { return Ok(Vec::new()) };
        let mut bytes = Vec::new();
        let read = fs::File::open(path).and_then(|mut file| {
            file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(READ_LIMIT)))?;
            file.take(READ_LIMIT).read_to_end(&mut bytes)
        });
        read.map_err(|error| read_error(path, &error))?;
        let (mut rows, mut places) = (Vec::new(), HashMap::new());
        for line in
            bytes.split(|&byte| byte == b'\n').filter_map(|line| serde_json::from_slice::<serde_json::Value>(line).ok())
        {
            let [time, device, target, old, new, state, error] =
                ["time", "device", "target", "old", "new", "state", "error"]
                    .map(|key| line[key].as_str().unwrap_or_default().to_owned());
            let outcome = match &state[..] {
                "done" => t!("answer-done"),
                "failed" => error,
                _ => t!("write-outcome-unknown"),
            };
            let place = *places.entry((time.clone(), device.clone())).or_insert(rows.len());
            rows.resize(rows.len().max(place + 1), Vec::new());
            rows[place] = vec![time.parse().map_or(time, date_and_time), device, target, old, new, outcome];
        }
        Ok(rows)
    }

    /// Why the file lacks an entry, if it does.
    pub fn problem(&self) -> Option<Msg> {
        self.book().problem.clone()
    }

    pub(super) fn begin(&self, device: &str, effect: Effect) -> usize {
        let entry = Entry { time: Timestamp::now(), device: device.to_owned(), effect, outcome: None };
        self.append(&entry);
        let mut book = self.book();
        book.entries.push(entry);
        book.entries.len() - 1
    }

    pub(super) fn end(&self, index: usize, failure: Option<&Msg>) {
        let entry = {
            let entry = &mut self.book().entries[index];
            entry.outcome = Some(failure.cloned().map_or(Ok(()), Err));
            entry.clone()
        };
        self.append(&entry);
    }

    fn append(&self, Entry { time, device, effect, outcome }: &Entry) {
        let Some(path) = &self.file else { return };
        let (state, error) = match outcome {
            None => ("sending", None),
            Some(Ok(())) => ("done", None),
            Some(Err(cause)) => ("failed", Some(cause.to_string())),
        };
        let line = json!({"time": time.to_string(), "device": device, "target": effect.target,
            "old": effect.old, "new": effect.new, "state": state, "error": error});
        if let Err(error) = append_line(path, &format!("{line}\n")) {
            self.book().problem = Some(write_error(path, &error));
        }
    }
}

fn append_line(path: &Path, line: &str) -> std::io::Result<()> {
    path.parent().map(fs::create_dir_all).transpose()?;
    OpenOptions::new().create(true).append(true).open(path)?.write_all(line.as_bytes())
}
