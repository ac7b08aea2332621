//! The questions that the window can ask. The `dialogs` module shows them.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::command::Command;
use super::intent::Intent;
use super::preferences::RecentConnection;
use super::purpose::Purpose;
use crate::base::i18n::Msg;
use crate::base::id::Id;
use crate::check::revision::Revision;
use crate::device::Model;
use crate::exchange::table::Source;
use crate::online::device::{DeviceHandle, Proposal};
use crate::project::Project;
use crate::project::recovery::LeftBehind;

/// A modal question. Put it into `AppState::dialog`, and it is shown until it is answered or
/// cancelled.
pub enum Dialog {
    Unsaved(Intent),
    Path {
        purpose: Purpose,
        typed: String,
    },
    Replace(Purpose, PathBuf),
    /// Somebody else has changed the file since it was opened.
    Changed(PathBuf),
    /// Offers unsaved work that was left behind. The answer takes it out of the option.
    Recover(Option<LeftBehind>),
    Online,
    Devices,
    QuickConnect(Option<RecentConnection>),
    AddNodes,
    /// Asks before a command that would end these things.
    EndMode(Command, Vec<Msg>),
    /// Asks before a change of model that would lose settings.
    ChangeModel(Id, Model),
    /// This holds what is typed, and the place of the marked entry.
    Palette(String, usize),
    Test(DeviceHandle),
    /// Asks for a dump of this node's memory.
    Dump(Id),
    /// Previews an import. With no source, it waits for the clipboard.
    Import {
        source: Option<Source>,
        as_new: bool,
        /// The source holds this node's device comments.
        comments_of: Option<Id>,
    },
    /// Shows how the open project differs from this file.
    Compare(PathBuf, Box<Revision>, Arc<Project>),
    /// Shows the allocator's plan for this ring.
    Allocate(Id),
    /// Copies this node's signals to another.
    CopySignals(Id),
    /// Shows what the user must know of a file that has been written.
    Told(Vec<Msg>),
    /// Asks whether to join the ring under this node number.
    Join(u8),
    /// The proposal is taken when it is confirmed.
    Change(DeviceHandle, Option<Proposal>),
    LookUp(String),
    /// Asks for a node's model. The widget gets the keyboard back afterwards.
    Model(Id, Option<egui::Id>),
    About,
}

impl Dialog {
    /// Previews the import of pasted text, as a table with this name.
    pub fn pasted(name: String, text: String) -> Self {
        Self::Import {
            source: Some(Source::new(name, text.into_bytes())),
            as_new: false,
            comments_of: None,
        }
    }

    pub fn path(purpose: Purpose, suggestion: &Path) -> Self {
        Self::Path { purpose, typed: suggestion.display().to_string() }
    }
}
