//! The write log. Its file has a line of JSON before each change is sent, and another once the outcome is known.

use std::fs::{self, OpenOptions};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use jiff::Timestamp;
use serde_json::json;

use super::Effect;
use crate::files::{data_folder, write_error};
use crate::i18n::{Msg, Result};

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
pub struct Journal {
    book: Arc<Mutex<Book>>,
    pub file: Option<PathBuf>,
}

impl Journal {
    pub fn in_usual_file() -> Self {
        Self { file: Some(data_folder().join("writes.jsonl")), ..Self::default() }
    }

    /// For devices that exist only in memory.
    pub fn without_file(&self) -> Self {
        Self { file: None, ..self.clone() }
    }

    fn book(&self) -> MutexGuard<'_, Book> {
        self.book.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Of this run of the program.
    pub fn entries(&self) -> Vec<Entry> {
        self.book().entries.clone()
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
