//! Everything that a menu, a button or a shortcut can ask for. Each command owns its label and its
//! keys.

use std::path::PathBuf;

use egui::{Key, KeyboardShortcut, Modifiers};

use super::preferences::RecentConnection;
use super::purpose::Purpose;
use super::view::{View, Workspace};
use crate::base::files::has_extension;
use crate::net::{Subnet, capture};
use crate::project::NetworkKind;
use crate::project::examples::Example;

/// Something that the user asks for. Push it onto `AppState::commands`, and the studio carries it
/// out as soon as its [`Urgency`] allows.
#[derive(Clone)]
pub enum Command {
    New,
    /// Begins a project, and asks for its nodes.
    NewCell,
    /// Opens the demo cell, and simulates it.
    Demo,
    Open,
    OpenTyped,
    OpenFile(PathBuf),
    /// Opens several files as one capture.
    OpenCaptures(Vec<PathBuf>),
    /// Opens a capture at the frame with this number, and says what it is of.
    OpenFrame(PathBuf, u64, Option<crate::base::i18n::Msg>),
    OpenHistory(PathBuf),
    OpenExample(&'static Example),
    ImportTable,
    ImportClipboard,
    ExportNodes,
    ExportSignals,
    /// Reads or writes a file that needs no command of its own.
    AskForFile(Purpose),
    Compare,
    Report,
    Save,
    SaveAs,
    SavePdf,
    Print,
    Quit,
    Undo,
    Redo,
    Allocate,
    FillRelays,
    AddNodes,
    AddNetwork(NetworkKind),
    RemoveNetwork,
    DuplicateNode,
    InsertNode,
    RemoveNode,
    Design,
    Simulate,
    /// Listens or connects, whichever fits the picked network.
    GoOnline,
    Listen,
    /// Listens to this subnet without asking.
    ListenTo(Subnet),
    ConnectDevices,
    QuickConnect(Option<RecentConnection>),
    Join,
    Leave,
    Replay,
    Record,
    Log,
    StopRecording,
    /// Exports a table. It holds a word for the file's name, and the rows, headings
    /// first.
    Export(String, Vec<Vec<String>>),
    Adopt,
    Show(View),
    ShowBeside(View),
    ShowWorkspace(Workspace),
    NextView,
    PreviousView,
    ResetLayout,
    Palette,
    Guide,
    Associate,
    LookUp,
    SaveSupportFile,
    About,
    /// The user has agreed to what this command ends.
    Confirmed(Box<Command>),
}

/// What a command waits for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Urgency {
    /// The command takes Cellnet off the wire, which nothing may hold up, or only shows something.
    AtOnce,
    /// The command waits only for a project that is being opened, so that "open, then simulate"
    /// simulates that one.
    AfterOpening,
    /// The command waits for all file work and all commands before it.
    InTurn,
}

const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);

/// Shortcuts with Shift come first, because egui lets Ctrl+S match Ctrl+Shift+S too.
const SHORTCUTS: [(Modifiers, Key, Command); 26] = [
    (CTRL_SHIFT, Key::Tab, Command::PreviousView),
    (CTRL_SHIFT, Key::P, Command::Palette),
    (CTRL_SHIFT, Key::S, Command::SaveAs),
    (CTRL_SHIFT, Key::O, Command::OpenTyped),
    (CTRL_SHIFT, Key::Z, Command::Redo),
    (CTRL, Key::N, Command::New),
    (CTRL, Key::O, Command::Open),
    (CTRL, Key::S, Command::Save),
    (CTRL, Key::P, Command::Print),
    (CTRL, Key::Z, Command::Undo),
    (CTRL, Key::Y, Command::Redo),
    (CTRL, Key::D, Command::DuplicateNode),
    (CTRL, Key::K, Command::Palette),
    (CTRL, Key::Tab, Command::NextView),
    (CTRL, Key::Num1, Command::ShowWorkspace(Workspace::Start)),
    (CTRL, Key::Num2, Command::ShowWorkspace(Workspace::Project)),
    (CTRL, Key::Num3, Command::ShowWorkspace(Workspace::Monitor)),
    (CTRL, Key::Num4, Command::ShowWorkspace(Workspace::Devices)),
    (CTRL, Key::Num5, Command::ShowWorkspace(Workspace::Documents)),
    (CTRL, Key::Num6, Command::ShowWorkspace(Workspace::BlackBox)),
    (Modifiers::NONE, Key::F1, Command::Guide),
    (Modifiers::NONE, Key::F9, Command::QuickConnect(None)),
    (Modifiers::NONE, Key::F5, Command::Design),
    (Modifiers::NONE, Key::F6, Command::Simulate),
    (Modifiers::NONE, Key::F7, Command::GoOnline),
    (Modifiers::NONE, Key::F8, Command::Replay),
];

impl Command {
    /// Gives the commands for files that were dropped on the window or named at its start. The
    /// captures among them open as one capture, and come last.
    pub fn open(paths: Vec<PathBuf>) -> Vec<Self> {
        let (captures, others): (Vec<_>, Vec<_>) =
            paths.into_iter().partition(|path| has_extension(path, capture::EXTENSIONS));
        let captures = (!captures.is_empty()).then_some(Self::OpenCaptures(captures));
        let open = |path: PathBuf| {
            let is_store = path.ends_with(crate::history::store::DATABASE) || path.is_dir();
            if is_store { Self::OpenHistory(path) } else { Self::OpenFile(path) }
        };
        others.into_iter().map(open).chain(captures).collect()
    }

    /// Gives the commands that the palette offers.
    pub fn offered() -> impl Iterator<Item = Self> {
        use Command::*;
        let networks = [NetworkKind::FlNet, NetworkKind::Ethernet].map(AddNetwork);
        let plain = [
            NewCell,
            New,
            Open,
            Save,
            SaveAs,
            Listen,
            QuickConnect(None),
            ConnectDevices,
            Replay,
            Simulate,
            Design,
            Join,
            Leave,
            Record,
            AskForFile(Purpose::RecordHistory),
            AskForFile(Purpose::OpenHistory),
            StopRecording,
            Adopt,
            AddNodes,
            DuplicateNode,
            InsertNode,
            RemoveNode,
            Allocate,
            FillRelays,
            RemoveNetwork,
            Undo,
            Redo,
            ImportTable,
            ImportClipboard,
            ExportNodes,
            AskForFile(Purpose::ExportInterlocks),
            ExportSignals,
            Compare,
            Report,
            SavePdf,
            Print,
            Demo,
            LookUp,
            Guide,
            ResetLayout,
            Associate,
            SaveSupportFile,
            About,
            Quit,
        ];
        plain.into_iter().chain(networks).chain(View::all().skip(1).map(Show))
    }

    pub fn label(&self) -> String {
        t!(match self {
            Self::New => "command-new",
            Self::Open => "command-open",
            Self::OpenTyped => "command-open-typed",
            Self::OpenFile(path) | Self::OpenFrame(path, ..) | Self::OpenHistory(path) =>
                return path.display().to_string(),
            Self::OpenCaptures(paths) => return t!("replay-open-set", count = paths.len()),
            Self::OpenExample(example) => example.label,
            Self::ImportTable => "command-import",
            Self::ImportClipboard => "command-import-clipboard",
            Self::ExportNodes => "command-export-nodes",
            Self::ExportSignals => "command-export-signals",
            Self::AskForFile(Purpose::Comments(..)) => "command-comments",
            Self::AskForFile(Purpose::ReadComments(_)) => "command-read-comments",
            Self::AskForFile(Purpose::Program(_)) => "command-program",
            Self::AskForFile(Purpose::ExportInterlocks) => "command-export-interlocks",
            Self::AskForFile(Purpose::OpenBackup) => "command-open-backup",
            Self::AskForFile(Purpose::OtherBackup) => "command-other-backup",
            Self::AskForFile(Purpose::RecordHistory) => "command-record-history",
            Self::AskForFile(Purpose::OpenHistory) => "command-open-history",
            Self::AskForFile(purpose) => return purpose.title(),
            Self::InsertNode => "command-insert-node",
            Self::Compare => "command-compare",
            Self::Report => "command-report",
            Self::Save => "command-save",
            Self::SaveAs => "command-save-as",
            Self::SavePdf => "command-pdf",
            Self::Print => "command-print",
            Self::Quit => "command-quit",
            Self::Undo => "command-undo",
            Self::Redo => "command-redo",
            Self::Allocate => "command-allocate",
            Self::AddNetwork(NetworkKind::FlNet) => "command-add-network",
            Self::AddNetwork(NetworkKind::Ethernet) => "command-add-ethernet",
            Self::RemoveNetwork => "command-remove-network",
            Self::DuplicateNode => "command-duplicate",
            Self::RemoveNode => "command-remove-node",
            Self::Design => "mode-design",
            Self::Simulate => "mode-simulate",
            Self::GoOnline => "mode-online",
            Self::Join => "command-join",
            Self::Leave => "command-leave",
            Self::Replay => "mode-replay",
            Self::Record => "command-record",
            Self::Log => "command-log",
            Self::Export(..) => "command-export",
            Self::Adopt => "command-adopt",
            Self::ResetLayout => "command-reset-layout",
            Self::LookUp => "command-look-up",
            Self::SaveSupportFile => "command-support-file",
            Self::About => "command-about",
            Self::NewCell => "command-new-cell",
            Self::Demo => "command-demo",
            Self::FillRelays => "command-fill-relays",
            Self::AddNodes => "command-add-nodes",
            Self::Listen | Self::ListenTo(_) => "command-listen",
            Self::ConnectDevices => "command-connect-devices",
            Self::QuickConnect(None) => "command-quick-connect",
            Self::QuickConnect(Some(recent)) => return format!("{}  {}", recent.model, recent.url),
            Self::StopRecording => "record-stop",
            Self::Show(view) => return format!("{} › {}", view.workspace().title(), view.title()),
            Self::ShowBeside(_) => "command-show-beside",
            Self::ShowWorkspace(workspace) => return workspace.title(),
            Self::NextView => "command-next-view",
            Self::PreviousView => "command-previous-view",
            Self::Palette => "command-palette",
            Self::Guide => "command-guide",
            Self::Associate => "command-associate",
            Self::Confirmed(command) => return command.label(),
        })
    }

    pub fn urgency(&self) -> Urgency {
        match self {
            Self::Confirmed(command) => command.urgency(),
            Self::Design
            | Self::Leave
            | Self::StopRecording
            | Self::Show(_)
            | Self::ShowWorkspace(_)
            | Self::NextView
            | Self::PreviousView
            | Self::Guide => Urgency::AtOnce,
            Self::Simulate
            | Self::GoOnline
            | Self::Listen
            | Self::ListenTo(_)
            | Self::ConnectDevices
            | Self::QuickConnect(_)
            | Self::Join => Urgency::AfterOpening,
            _ => Urgency::InTurn,
        }
    }

    pub fn replaces_project(&self) -> bool {
        matches!(
            self,
            Self::New
                | Self::NewCell
                | Self::Demo
                | Self::OpenFile(_)
                | Self::OpenExample(_)
                | Self::Adopt
        )
    }

    pub fn shortcut_text(&self, ctx: &egui::Context) -> String {
        let label = self.label();
        let own = SHORTCUTS.into_iter().rfind(|(.., command)| {
            std::mem::discriminant(command) == std::mem::discriminant(self)
                && command.label() == label
        });
        own.map(|(modifiers, key, _)| ctx.format_shortcut(&KeyboardShortcut::new(modifiers, key)))
            .unwrap_or_default()
    }

    /// Takes the shortcuts out of the input, before a text field can act on them.
    pub fn pressed(ctx: &egui::Context) -> Vec<Self> {
        let pressed = SHORTCUTS.into_iter().filter(|(modifiers, key, _)| {
            ctx.input_mut(|input| input.consume_key(*modifiers, *key))
        });
        pressed.map(|(.., command)| command).collect()
    }
}
