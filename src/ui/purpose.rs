//! Why a path is asked for.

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
}

impl Purpose {
    pub fn title(self) -> String {
        t!([
            "ask-open",
            "ask-import",
            "ask-save",
            "ask-pdf",
            "ask-replay",
            "ask-record",
            "ask-log",
            "ask-export",
            "ask-export",
            "ask-export",
            "ask-compare"
        ][self as usize])
    }

    pub fn writes(self) -> bool {
        !matches!(self, Self::Open | Self::Import | Self::Replay | Self::Compare)
    }

    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Open | Self::SaveProject | Self::Compare => &[file::EXTENSION],
            Self::Import => table::EXTENSIONS,
            Self::SavePdf => &["pdf"],
            Self::Log => &["csv"],
            Self::Export => &["csv", "xlsx"],
            Self::ExportNodes | Self::ExportSignals => &["xlsx", "csv"],
            Self::Replay | Self::Record => capture::EXTENSIONS,
        }
    }
}
