//! Why a path is asked for.

use std::path::{Path, PathBuf};

use crate::exchange::table;
use crate::net::capture;
use crate::project::file;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Open,
    Import,
    SaveProject,
    SavePdf,
    Replay,
    Record,
    Log,
    Export,
    ExportNodes,
    ExportSignals,
    Compare,
    SupportFile,
}

impl Purpose {
    pub fn title(self) -> String {
        t!(match self {
            Self::Open => "ask-open",
            Self::Import => "ask-import",
            Self::SaveProject => "ask-save",
            Self::SavePdf => "ask-pdf",
            Self::Replay => "ask-replay",
            Self::Record => "ask-record",
            Self::Log => "ask-log",
            Self::Export | Self::ExportNodes | Self::ExportSignals => "ask-export",
            Self::Compare => "ask-compare",
            Self::SupportFile => "ask-support-file",
        })
    }

    /// Shows the system's file dialog, and waits until it is closed.
    pub fn ask_the_system(self, folder: &Path, name: &str) -> Option<PathBuf> {
        let mut dialog = rfd::FileDialog::new()
            .set_title(self.title())
            .set_directory(folder)
            .set_file_name(name);
        // When saving, the kind that is picked gives the file its extension.
        for kind in self.extensions().chunks(if self.writes() { 1 } else { usize::MAX }) {
            dialog = dialog.add_filter(kind.join(", "), kind);
        }
        let dialog = dialog.add_filter(t!("all-files"), &["*"]);
        if self.writes() { dialog.save_file() } else { dialog.pick_file() }
    }

    pub fn writes(self) -> bool {
        !matches!(self, Self::Open | Self::Import | Self::Replay | Self::Compare)
    }

    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Open | Self::SaveProject | Self::Compare => &[file::EXTENSION],
            Self::Import => table::EXTENSIONS,
            Self::SavePdf => &["pdf"],
            Self::SupportFile => &["zip"],
            Self::Log => &["csv"],
            Self::Export => &["csv", "xlsx"],
            Self::ExportNodes | Self::ExportSignals => &["xlsx", "csv"],
            Self::Replay | Self::Record => capture::EXTENSIONS,
        }
    }
}
