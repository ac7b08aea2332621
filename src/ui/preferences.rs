//! What the studio remembers between runs. None of it is worth an error message if it is lost.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{Sender, channel};

use serde::{Deserialize, Serialize};

use crate::base::files::{read_text, write_atomically};
use crate::base::i18n::Lang;
use crate::base::supervision::{AtExit, Thread};
use crate::device::Notation;
use crate::report::page::Paper;

const RECENT_FILES: usize = 8;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    /// The latest file comes first.
    pub recent: Vec<PathBuf>,
    /// `None` follows the system, here and in `dark`.
    pub lang: Option<Lang>,
    pub dark: Option<bool>,
    pub notation: Notation,
    pub paper: Paper,
    pub timeout_ms: Option<u64>,
    #[serde(skip)]
    path: Option<PathBuf>,
}

impl Preferences {
    pub fn usual_path() -> Option<PathBuf> {
        Some(dirs::config_dir()?.join("cellnet").join("studio.ron"))
    }

    pub fn load(path: Option<PathBuf>) -> Self {
        let stored = path.as_deref().and_then(|path| ron::from_str(&read_text(path).ok()?).ok());
        Self { path, ..stored.unwrap_or_default() }
    }

    fn store(&self) -> Option<()> {
        let path = self.path.as_deref()?;
        std::fs::create_dir_all(path.parent()?).ok()?;
        write_atomically(
            path,
            ron::ser::to_string_pretty(self, Default::default()).ok()?.as_bytes(),
        )
        .ok()
    }

    pub fn remember(&mut self, file: &Path) {
        let file = std::path::absolute(file).unwrap_or_else(|_| file.to_owned());
        self.recent.retain(|other| *other != file);
        self.recent.insert(0, file);
        self.recent.truncate(RECENT_FILES);
    }
}

/// Stores preferences one after the other on a thread of its own, so that the latest are the ones
/// that stay.
pub struct PreferenceStore {
    latest: Preferences,
    changes: Sender<Preferences>,
}

impl PreferenceStore {
    pub fn start(stored: Preferences) -> Self {
        let (changes, inbox) = channel::<Preferences>();
        let work = move || {
            while let Ok(first) = inbox.recv() {
                inbox.try_iter().last().unwrap_or(first).store();
            }
        };
        // A failure is logged, and lost preferences are worth no more than that.
        Thread::spawn("preferences", AtExit::Await, work, drop);
        Self { latest: stored, changes }
    }

    pub fn keep(&mut self, preferences: &Preferences) {
        if *preferences != self.latest {
            self.latest = preferences.clone();
            self.changes.send(preferences.clone()).ok();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::supervision::await_background_work;

    #[test]
    fn the_last_of_many_quick_changes_is_the_one_that_is_stored() {
        let folder = tempfile::tempdir().unwrap();
        let path = Some(folder.path().join("studio.ron"));
        let mut preferences = Preferences::load(path.clone());
        let mut store = PreferenceStore::start(preferences.clone());
        for timeout_ms in 100..=600 {
            preferences.timeout_ms = Some(timeout_ms);
            store.keep(&preferences);
        }
        drop(store);
        assert!(await_background_work(std::time::Duration::from_secs(60)));
        assert_eq!(Preferences::load(path).timeout_ms, Some(600));
    }
}
