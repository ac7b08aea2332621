//! The application: lays out the window, and carries out commands.

use std::path::PathBuf;
use std::time::Duration;

use egui::{CentralPanel, Context, Frame, Panel, ThemePreference, Ui, ViewportCommand};

use super::command::{Command, Urgency};
use super::dialog::Dialog;
use super::documents::Documents;
use super::foot::Foot;
use super::intent::Intent;
use super::key_pacing::KeyPacing;
use super::preferences::{PreferenceStore, Preferences};
use super::purpose::Purpose;
use super::state::app_state::AppState;
use super::state::connection::{Connection, Mode};
use super::view::View;
use super::widgets::table;
use super::workspaces::Workspaces;
use super::{dialogs, menu, mode_bar, ring_bar, theme, transport, tree};
use crate::base::supervision::never_waiting;
use crate::online::device::WriteLog;
use crate::project::{Edit, adopt, examples};

/// Live panels are redrawn this often.
const LIVE_FRAME: Duration = Duration::from_millis(40);

#[derive(Clone, Default)]
pub struct Start {
    pub files: Vec<PathBuf>,
    pub simulate: bool,
    pub preferences: Preferences,
    /// Without the system's file dialogs, every path is typed.
    pub native_dialogs: bool,
    pub write_log: WriteLog,
    /// Copies of unsaved work go into this folder.
    pub recovery: Option<PathBuf>,
}

/// The whole window. It owns the [`AppState`], and carries out the commands that panels queue
/// there. [`Self::advance`] must be called even while the window is hidden.
pub struct Studio {
    pub app: AppState,
    pub documents: Documents,
    workspaces: Workspaces,
    foot: Foot,
    drafts: dialogs::Drafts,
    keys: KeyPacing,
    preferences: Preferences,
    preference_store: PreferenceStore,
    title: String,
    /// The watch list has its values from the connection with this id.
    connection: Option<crate::project::Id>,
}

impl Studio {
    pub fn new(ctx: &Context, start: Start) -> Self {
        theme::install(ctx);
        let mut app = AppState::new(&start.preferences, start.write_log);
        // With no file to open, there is the demo to look at.
        let simulate = start.simulate || start.files.is_empty();
        app.commands
            .extend(start.files.is_empty().then_some(Command::OpenExample(&examples::DEMO)));
        app.commands.extend(Command::open(start.files));
        app.commands.extend(simulate.then_some(Command::Simulate));

        Self {
            app,
            documents: Documents::new(ctx, start.native_dialogs, start.recovery),
            workspaces: Workspaces::default(),
            foot: Foot::default(),
            drafts: dialogs::Drafts::default(),
            keys: KeyPacing::default(),
            preference_store: PreferenceStore::start(start.preferences.clone()),
            preferences: start.preferences,
            title: String::new(),
            connection: None,
        }
    }

    /// Does all the work that must go on even while the window is hidden.
    pub fn advance(&mut self, ctx: &Context) {
        self.documents.advance(ctx, &mut self.app, &mut self.preferences);
        if self.app.dialog.is_none() {
            self.app.commands.extend(Command::pressed(ctx));
            let dropped = ctx.input(|input| {
                input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect()
            });
            self.app.commands.extend(Command::open(dropped));
        }
        if ctx.input(|input| input.viewport().close_requested())
            && !self.documents.may_quit
            && self.app.document.is_modified()
        {
            ctx.send_viewport_cmd(ViewportCommand::CancelClose);
            self.app.commands.push(Command::Quit);
        }
        self.app.catch_up();
        self.app.connection.take_snapshots();
        if self.app.write_log.has_pending() {
            // The outcome may come when nothing else wakes the window, as in Design mode.
            ctx.request_repaint_after(LIVE_FRAME);
        }
        let failure = self.app.connection.take_failure();
        if let Some(problem) = failure.or_else(|| self.app.write_log.take_cut_off()) {
            self.app.complain(problem);
        }
        while let Some(place) = self.next_command() {
            let command = self.app.commands.remove(place);
            if matches!(command, Command::Design) {
                // A mode that was asked for earlier must not come back afterwards.
                let later = self.app.commands.split_off(place);
                self.app.commands.retain(|earlier| earlier.urgency() != Urgency::AfterOpening);
                self.app.commands.extend(later);
            }
            self.app.keep_report_current();
            self.carry_out(ctx, command);
            self.app.catch_up();
        }
        self.documents.keep_copy(&mut self.app);
        self.app.keep_report_current();
        if self.connection.replace(self.app.connection.id) != Some(self.app.connection.id) {
            self.app.end_csv_log();
            self.app.watching.forget(&self.app.project);
        }
        self.app.keep_watching();
        if self.app.dialog.is_none() {
            self.app.dialog = self.app.connection.devices.question();
        }
        self.apply_preferences(ctx);
        let title = format!(
            "{}{} – Cellnet",
            if self.app.document.is_modified() { "* " } else { "" },
            self.documents.name(&self.app)
        );
        if title != self.title {
            ctx.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }

    /// Gives the place of the first command that need not wait any longer.
    fn next_command(&self) -> Option<usize> {
        let is_recovering = matches!(self.app.dialog, Some(Dialog::Recover(_)));
        let is_ready = |(place, command): (usize, &Command)| match command.urgency() {
            Urgency::AtOnce => true,
            Urgency::AfterOpening => {
                let will_open = self.app.commands[..place].iter().any(Command::replaces_project);
                !will_open && !self.documents.is_opening() && !is_recovering
            }
            Urgency::InTurn => place == 0 && !self.documents.is_busy() && !is_recovering,
        };
        self.app.commands.iter().enumerate().position(is_ready)
    }

    fn apply_preferences(&mut self, ctx: &Context) {
        ctx.set_theme(
            self.preferences
                .dark
                .map_or(ThemePreference::System, |dark| egui::Theme::from_dark_mode(dark).into()),
        );
        (self.preferences.notation, self.preferences.timeout_ms) =
            (self.app.notation, Some(self.app.timeout_ms));
        self.preferences.paper = self.app.printing.options.paper;
        self.preference_store.keep(&self.preferences);
    }

    fn carry_out(&mut self, ctx: &Context, command: Command) {
        let (app, documents) = (&mut self.app, &mut self.documents);
        match command {
            Command::New => documents.propose(ctx, app, Intent::New),
            Command::Open => documents.open(ctx, app, false),
            Command::OpenTyped => documents.open(ctx, app, true),
            Command::OpenFile(path) => documents.propose(ctx, app, Intent::Open(path)),
            Command::OpenCaptures(paths) => app.replay(paths),
            Command::OpenExample(example) => documents.propose(ctx, app, Intent::Example(example)),
            Command::ImportTable => documents.choose(ctx, app, Purpose::Import),
            Command::ImportClipboard => {
                app.dialog = Some(Dialog::Import { source: None, as_new: false });
            }
            Command::ExportNodes => documents.choose(ctx, app, Purpose::ExportNodes),
            Command::ExportSignals => documents.choose(ctx, app, Purpose::ExportSignals),
            Command::Compare => documents.choose(ctx, app, Purpose::Compare),
            Command::Report => {
                app.take_report();
                app.wanted_view = Some(View::Preview);
            }
            Command::Save => documents.save(ctx, app),
            Command::SaveAs => documents.choose(ctx, app, Purpose::SaveProject),
            Command::SavePdf => documents.choose(ctx, app, Purpose::SavePdf),
            Command::Print => documents.print(ctx, app),
            Command::Quit => documents.propose(ctx, app, Intent::Quit),
            Command::Undo | Command::Redo => {
                app.draft = None;
                app.notice = None;
                if matches!(command, Command::Undo) {
                    app.document.undo();
                } else {
                    app.document.redo();
                }
            }
            Command::Allocate => {
                app.network_id().into_iter().for_each(|network| app.allocate(network));
            }
            Command::AddNetwork(kind) => app.add_network(kind, None),
            Command::RemoveNetwork => app.edit(app.network_id().map(Edit::RemoveNetwork)),
            Command::DuplicateNode => {
                app.picked_id().into_iter().for_each(|node| app.duplicate(node));
            }
            Command::RemoveNode => app.edit(app.picked_id().map(Edit::RemoveNode)),
            Command::Design => app.connection = Connection::default(),
            Command::Simulate => {
                if app.connection.mode == Mode::Design
                    && !app.is_on_ethernet()
                    && !self.workspaces.shows_live_panel()
                {
                    app.wanted_view = Some(View::Ring);
                }
                // The old simulation lets go of its addresses first.
                app.connection = Connection::default();
                app.connection = Connection::simulate(&app.project, app.simulate_on_udp);
                app.reach_simulated();
            }
            Command::GoOnline if app.network().is_some_and(|network| !network.is_ring()) => {
                app.dialog = Some(Dialog::Devices);
            }
            Command::GoOnline => {
                app.dialog = Some(Dialog::Online);
            }
            Command::Join => app.dialog = Some(Dialog::Join(app.suggested_guest())),
            Command::Leave => app.send(crate::online::Command::Leave),
            Command::Replay => documents.choose(ctx, app, Purpose::Replay),
            Command::Record => documents.choose(ctx, app, Purpose::Record),
            Command::Log => documents.choose(ctx, app, Purpose::Log),
            Command::Export(name, rows) => documents.export(ctx, app, name, rows),
            Command::Adopt => {
                match app.live().map(|live| adopt::project(&live.ring, t!("new-project-name"))) {
                    Some(Ok(project)) => documents.propose(ctx, app, Intent::Adopt(project)),
                    Some(Err(nothing)) => app.complain(nothing),
                    None => {}
                }
            }
            Command::ResetLayout => self.workspaces = Workspaces::default(),
            Command::LookUp => app.dialog = Some(Dialog::LookUp(String::new())),
            Command::SaveSupportFile => documents.choose(ctx, app, Purpose::SupportFile),
            Command::About => app.dialog = Some(Dialog::About),
        }
    }

    pub fn draw(&mut self, ui: &mut Ui) {
        let app = &mut self.app;
        let (mode, palette) = (app.connection.mode, theme::Palette::of(ui));
        Panel::top("menu")
            .show_separator_line(false)
            .show(ui, |ui| menu::show(ui, app, &mut self.preferences, self.documents.is_busy()));
        Panel::top("band")
            .frame(Frame::new().fill(mode.color()).inner_margin(6))
            .show_separator_line(false)
            .show(ui, |ui| mode_bar::show(ui, app));
        Panel::left("tree")
            .default_size(232.0)
            .size_range(160.0..=420.0)
            .show(ui, |ui| tree::show(ui, app));
        Panel::bottom("log")
            .resizable(true)
            .default_size(138.0)
            .size_range(60.0..=420.0)
            .show(ui, |ui| self.foot.show(ui, app));
        mode_bar::notice(ui, app);
        transport::show(ui, app);
        ring_bar::show(ui, app);
        CentralPanel::no_frame()
            .frame(Frame::new().fill(palette.surface))
            .show(ui, |ui| self.workspaces.show(ui, app));
        if mode != Mode::Design {
            // A cropped screenshot of any corner still shows where its values came from.
            let painter = ui.ctx().layer_painter(egui::LayerId::new(
                egui::Order::Middle,
                egui::Id::unique("mode_frame"),
            ));
            painter.rect_stroke(
                ui.ctx().content_rect(),
                0,
                (3.0, mode.color()),
                egui::StrokeKind::Inside,
            );
            ui.ctx().request_repaint_after(LIVE_FRAME);
        }
        // A dialog keeps the keyboard for one frame after it has closed.
        if let Some(widget) =
            app.wanted_focus.take_if(|_| ui.memory(|memory| memory.top_modal_layer().is_none()))
        {
            ui.memory_mut(|memory| memory.request_focus(widget));
        }
        dialogs::show(ui.ctx(), app, &mut self.documents, &mut self.drafts);
        app.commands
            .extend(table::take_export(ui.ctx()).map(|(name, rows)| Command::Export(name, rows)));
        self.documents.keep_copy(app);
        if app.catch_up()
            || app.wanted_view.is_some()
            || app.wanted_focus.is_some()
            || self.next_command().is_some()
        {
            ui.ctx().request_repaint();
        }
    }
}

impl eframe::App for Studio {
    fn raw_input_hook(&mut self, ctx: &Context, input: &mut egui::RawInput) {
        if self.keys.pace(&mut input.events) {
            ctx.request_repaint();
        }
    }

    fn logic(&mut self, ctx: &Context, _frame: &mut eframe::Frame) {
        never_waiting(|| self.advance(ctx));
    }

    fn ui(&mut self, ui: &mut Ui, _frame: &mut eframe::Frame) {
        never_waiting(|| self.draw(ui));
    }
}
