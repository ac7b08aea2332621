//! The application: lays out the window, and carries out commands.

use std::path::PathBuf;

use egui::{CentralPanel, Context, Frame, Panel, ThemePreference, Ui, ViewportCommand};

use super::actions::carry_out;
use super::command::{Command, Urgency};
use super::dialog::Dialog;
use super::documents::Documents;
use super::foot::Foot;
use super::key_pacing::KeyPacing;
use super::panels::Panels;
use super::preferences::{PreferenceStore, Preferences};
use super::redrawing::{LIVE_FRAME, Redrawing};
use super::state::app_state::{AppState, Selection};
use super::state::connection::Mode;
use super::view::{View, Workspace};
use super::widgets::{self, table};
use super::{dialogs, guide, menu, mode_bar, ring_bar, theme, transport, tree, workspaces};
use crate::base::i18n::Msg;
use crate::base::supervision::never_waiting;
use crate::net::Subnet;
use crate::online::device::WriteLog;
use crate::project::NetworkKind;

#[derive(Clone, Default)]
pub struct Start {
    pub files: Vec<PathBuf>,
    /// With no files, the demo cell is simulated.
    pub simulate: bool,
    /// The ring on this subnet is listened to.
    pub listen: Option<Subnet>,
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
    panels: Panels,
    menu: menu::Menu,
    tree: tree::Tree,
    foot: Foot,
    guide: guide::Guide,
    drafts: dialogs::Drafts,
    keys: KeyPacing,
    pub redrawing: Redrawing,
    /// These recordings ran in the last frame.
    recordings: Vec<Msg>,
    preference_store: PreferenceStore,
    title: String,
    /// The watch list has its values from the connection with this id.
    connection: Option<crate::project::Id>,
}

impl Studio {
    pub fn new(ctx: &Context, start: Start) -> Self {
        theme::install(ctx);
        let mut app = AppState::new(&start.preferences, start.write_log);
        let is_demo = start.simulate && start.files.is_empty();
        app.commands.extend(Command::open(start.files));
        app.commands.extend(start.simulate.then_some(if is_demo {
            Command::Demo
        } else {
            Command::Simulate
        }));
        app.commands.extend(start.listen.map(Command::ListenTo));

        Self {
            app,
            documents: Documents::new(ctx, start.native_dialogs, start.recovery),
            panels: Panels::default(),
            menu: menu::Menu::default(),
            tree: tree::Tree::default(),
            recordings: Vec::new(),
            foot: Foot::default(),
            guide: guide::Guide::default(),
            drafts: dialogs::Drafts::default(),
            keys: KeyPacing::default(),
            redrawing: Redrawing::default(),
            preference_store: PreferenceStore::start(start.preferences),
            title: String::new(),
            connection: None,
        }
    }

    /// Does all the work that must go on even while the window is hidden.
    pub fn advance(&mut self, ctx: &Context) {
        self.documents.advance(ctx, &mut self.app);
        if self.app.dialog.is_none() {
            self.app.commands.extend(Command::pressed(ctx));
            let dropped = ctx.input(|input| {
                input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect()
            });
            self.app.commands.extend(Command::open(dropped));
        }
        if ctx.input(|input| input.viewport().close_requested())
            && !self.documents.may_quit
            && (self.app.document.is_modified() || !self.app.at_stake(&Command::Quit).is_empty())
        {
            ctx.send_viewport_cmd(ViewportCommand::CancelClose);
            self.app.commands.push(Command::Quit);
        }
        self.app.catch_up();
        if self.app.connection.take_snapshots() {
            self.app.of_wire.clear();
        }
        self.app.events.follow(&self.app.connection, &self.app.project);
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
            match self.app.at_stake(&command) {
                stakes if stakes.is_empty() => {
                    carry_out(ctx, &mut self.app, &mut self.documents, command);
                }
                stakes => self.app.dialog = Some(Dialog::EndMode(command, stakes)),
            }
            self.app.of_wire.clear();
            self.app.catch_up();
        }
        self.documents.keep_copy(&mut self.app);
        self.app.keep_report_current();
        if self.connection.replace(self.app.connection.id) != Some(self.app.connection.id) {
            self.mode_changed();
        }
        self.app.keep_logbook(ctx);
        self.recordings = self.app.recordings();
        if let Some(view) = self.app.wanted_view.take() {
            self.app.view = view;
            self.app.preferences.layout.remember(view);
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

    fn mode_changed(&mut self) {
        let app = &mut self.app;
        if let Some(recording) = self.recordings.pop() {
            app.inform(msg!("record-ended", recording = recording));
        }
        app.end_csv_log();
        app.watching.forget(&app.project);
        app.of_wire.clear();
        app.events.follow(&app.connection, &app.project);
        let unlisted = &app.connection.devices.unlisted;
        app.selection.take_if(|selection| matches!(selection, Selection::Unlisted(id) if unlisted.node(*id).is_none()));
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
        let AppState { preferences, notation, timeout_ms, printing, .. } = &mut self.app;
        ctx.set_theme(
            preferences
                .dark
                .map_or(ThemePreference::System, |dark| egui::Theme::from_dark_mode(dark).into()),
        );
        (preferences.notation, preferences.timeout_ms) = (*notation, Some(*timeout_ms));
        preferences.paper = printing.options.paper;
        let (is_maximized, is_minimized) =
            ctx.input(|input| (input.viewport().maximized, input.viewport().minimized));
        if is_minimized != Some(true) {
            let layout = &mut preferences.layout;
            layout.is_maximized = is_maximized == Some(true);
            // A maximized window keeps the size that it goes back to.
            let size = (ctx.content_rect().size() * ctx.zoom_factor()).round();
            layout.size = (!layout.is_maximized).then_some(size.into()).or(layout.size);
        }
        self.preference_store.keep(preferences);
    }

    pub fn draw(&mut self, ui: &mut Ui) {
        self.bars_and_views(ui);
        let app = &mut self.app;
        if app.connection.mode != Mode::Design {
            // A cropped screenshot of any corner still shows where its values came from.
            let layer = egui::LayerId::new(egui::Order::Middle, egui::Id::unique("mode_frame"));
            let stroke = (3.0, mode_bar::color(app));
            ui.ctx().layer_painter(layer).rect_stroke(
                ui.ctx().content_rect(),
                0,
                stroke,
                egui::StrokeKind::Inside,
            );
            ui.ctx().request_repaint_after(self.redrawing.pause(ui.ctx()));
        }
        // A dialog keeps the keyboard for one frame after it has closed.
        if let Some(widget) =
            app.wanted_focus.take_if(|_| ui.memory(|memory| memory.top_modal_layer().is_none()))
        {
            ui.memory_mut(|memory| memory.request_focus(widget));
        }
        self.guide.show(ui.ctx(), app);
        dialogs::show(ui.ctx(), app, &mut self.documents, &mut self.drafts);
        widgets::select_text_after_tab(ui.ctx());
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

    fn bars_and_views(&mut self, ui: &mut Ui) {
        let (app, palette) = (&mut self.app, theme::Palette::of(ui));
        Panel::top("menu")
            .show_separator_line(false)
            .show(ui, |ui| self.menu.show(ui, app, self.documents.is_busy()));
        Panel::top("mode")
            .frame(Frame::new().fill(mode_bar::color(app)).inner_margin(5))
            .show_separator_line(false)
            .show(ui, |ui| mode_bar::show(ui, app));
        Panel::top("workspaces").show(ui, |ui| workspaces::bar(ui, app));
        if app.view != View::Start {
            let width = app
                .preferences
                .layout
                .tree_width
                .unwrap_or((ui.available_width() * 0.18).min(240.0));
            let tree = Panel::left("tree")
                .default_size(width)
                .size_range(160.0..=420.0)
                .show(ui, |ui| self.tree.show(ui, app));
            app.preferences.layout.tree_width = Some(tree.response.rect.width().round());
            self.foot.show(ui, app);
        }
        mode_bar::notice(ui, app);
        if matches!(app.view.workspace(), Workspace::Monitor | Workspace::Devices)
            || (app.view == View::Signals && app.black_box.stored.is_none())
        {
            app.as_if_on(NetworkKind::FlNet, |app| {
                transport::show(ui, app);
                ring_bar::show(ui, app);
            });
        }
        CentralPanel::no_frame()
            .frame(Frame::new().fill(palette.surface))
            .show(ui, |ui| workspaces::show(ui, app, &mut self.panels));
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
