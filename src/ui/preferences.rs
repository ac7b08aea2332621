//! What the studio remembers between runs. None of it is worth an error message if it is lost.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::base::files::{read_text, write_atomically};
use crate::base::i18n::Lang;
use crate::device::Notation;
use crate::report::page::Paper;

const RECENT_FILES: usize = 8;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    /// Latest first.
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

    pub fn store(&self) -> Option<()> {
        let path = self.path.as_deref()?;
        std::fs::create_dir_all(path.parent()?).ok()?;
        write_atomically(path, ron::ser::to_string_pretty(self, Default::default()).ok()?.as_bytes()).ok()
    }

    pub fn remember(&mut self, file: &Path) {
        let file = std::path::absolute(file).unwrap_or_else(|_| file.to_owned());
        self.recent.retain(|other| *other != file);
        self.recent.insert(0, file);
        self.recent.truncate(RECENT_FILES);
    }
}
