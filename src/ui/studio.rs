//! The application: lays out the window, and carries out commands.

use std::path::PathBuf;
use std::time::Duration;

use egui::{CentralPanel, Context, Frame, Panel, ThemePreference, Ui, ViewportCommand};

use super::command::Command;
use super::connection::{Connection, Mode};
use super::desk::Desk;
use super::dialogs::{self, DeviceChoice, Dialog, Import, OnlineChoice};
use super::documents::{Documents, Intent};
use super::key_pacing::KeyPacing;
use super::log::Log;
use super::preferences::Preferences;
use super::purpose::Purpose;
use super::tabs::{Tab, Tabs};
use super::{band, menu, ring_bar, theme, transport, tree};
use crate::live::access::Journal;
use crate::project::{Edit, adopt, examples};

/// Live panels are redrawn this often.
const LIVE_FRAME: Duration = Duration::from_millis(40);

#[derive(Clone, Default)]
pub struct Start {
    pub files: Vec<PathBuf>,
    pub simulate: bool,
    pub preferences: Preferences,
    /// Otherwise every path is typed.
    pub native_dialogs: bool,
    pub journal: Journal,
    /// The folder for copies of unsaved work.
    pub recovery: Option<PathBuf>,
}

pub struct Studio {
    pub desk: Desk,
    pub documents: Documents,
    tabs: Tabs,
    log: Log,
    keys: KeyPacing,
    preferences: Preferences,
    stored_preferences: Preferences,
    title: String,
    /// The one that the watch list has its values from.
    connection: Option<crate::project::Id>,
}

impl Studio {
    pub fn new(ctx: &Context, start: Start) -> Self {
        theme::install(ctx);
        let mut desk = Desk::new(&start.preferences, start.journal);
        // With no file to open, there is the demo to look at.
        let simulate = start.simulate || start.files.is_empty();
        desk.commands.extend(start.files.is_empty().then_some(Command::OpenExample(&examples::DEMO)));
        desk.commands.extend(Command::open(start.files));
        desk.commands.extend(simulate.then_some(Command::Simulate));
        let (preferences, stored_preferences) = (start.preferences.clone(), start.preferences);
        Self {
            desk,
            documents: Documents::new(ctx, start.native_dialogs, start.recovery),
            tabs: Tabs::default(),
            log: Log::default(),
            keys: KeyPacing::default(),
            preferences,
            stored_preferences,
            title: String::new(),
            connection: None,
        }
    }

    /// Everything that goes on while the window is hidden too.
    pub fn advance(&mut self, ctx: &Context) {
        self.documents.advance(ctx, &mut self.desk, &mut self.preferences);
        if self.desk.dialog.is_none() {
            self.desk.commands.extend(Command::pressed(ctx));
            let dropped =
                ctx.input(|input| input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect());
            self.desk.commands.extend(Command::open(dropped));
        }
        if ctx.input(|input| input.viewport().close_requested())
            && !self.documents.may_quit
            && self.desk.document.is_modified()
        {
            ctx.send_viewport_cmd(ViewportCommand::CancelClose);
            self.desk.commands.push(Command::Quit);
        }
        self.desk.catch_up();
        self.desk.connection.take_snapshots();
        // A command waits for the file work before it, so that "open, then simulate" simulates what was opened.
        while self.is_ready_for_commands() {
            let command = self.desk.commands.remove(0);
            self.desk.keep_report_current();
            self.carry_out(ctx, command);
            self.desk.catch_up();
        }
        self.documents.keep_copy(&mut self.desk);
        self.desk.keep_report_current();
        if self.connection.replace(self.desk.connection.id) != Some(self.desk.connection.id) {
            self.desk.watching.forget(&self.desk.project);
        }
        self.desk.keep_watching();
        if self.desk.dialog.is_none() {
            self.desk.dialog = self.desk.connection.probes.question();
        }
        self.apply_preferences(ctx);
        let title = format!(
            "{}{} – Cellnet",
            if self.desk.document.is_modified() { "* " } else { "" },
            self.documents.name(&self.desk)
        );
        if title != self.title {
            ctx.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }

    fn is_ready_for_commands(&self) -> bool {
        !self.desk.commands.is_empty()
            && !self.documents.is_busy()
            && !matches!(self.desk.dialog, Some(Dialog::Recover(_)))
    }

    fn apply_preferences(&mut self, ctx: &Context) {
        ctx.set_theme(
            self.preferences.dark.map_or(ThemePreference::System, |dark| egui::Theme::from_dark_mode(dark).into()),
        );
        (self.preferences.notation, self.preferences.timeout_ms) = (self.desk.notation, Some(self.desk.timeout_ms));
        self.preferences.paper = self.desk.printing.options.paper;
        if self.preferences != self.stored_preferences {
            self.stored_preferences = self.preferences.clone();
            let preferences = self.preferences.clone();
            std::thread::spawn(move || preferences.store());
        }
    }

    fn carry_out(&mut self, ctx: &Context, command: Command) {
        let (desk, documents) = (&mut self.desk, &mut self.documents);
        match command {
            Command::New => documents.propose(ctx, desk, Intent::New),
            Command::Open => documents.open(ctx, desk, false),
            Command::OpenTyped => documents.open(ctx, desk, true),
            Command::OpenFile(path) => documents.propose(ctx, desk, Intent::Open(path)),
            Command::OpenCaptures(paths) => desk.replay(paths),
            Command::OpenExample(example) => documents.propose(ctx, desk, Intent::Example(example)),
            Command::ImportTable => documents.choose(ctx, desk, Purpose::Import),
            Command::ImportClipboard => desk.dialog = Some(Dialog::Import(Box::new(Import::awaiting_paste(ctx)))),
            Command::ExportNodes => documents.choose(ctx, desk, Purpose::ExportNodes),
            Command::ExportSignals => documents.choose(ctx, desk, Purpose::ExportSignals),
            Command::Compare => documents.choose(ctx, desk, Purpose::Compare),
            Command::Report => {
                desk.take_report();
                desk.wanted_tab = Some(Tab::Preview);
            }
            Command::Save => documents.save(ctx, desk),
            Command::SaveAs => documents.choose(ctx, desk, Purpose::SaveProject),
            Command::SavePdf => documents.choose(ctx, desk, Purpose::SavePdf),
            Command::Print => documents.print(ctx, desk),
            Command::Quit => documents.propose(ctx, desk, Intent::Quit),
            Command::Undo | Command::Redo => {
                desk.draft = None;
                desk.notice = None;
                if matches!(command, Command::Undo) { desk.document.undo() } else { desk.document.redo() }
            }
            Command::Allocate => desk.network_id().into_iter().for_each(|network| desk.allocate(network)),
            Command::AddNetwork(kind) => desk.add_network(kind, None),
            Command::RemoveNetwork => desk.edit(desk.network_id().map(Edit::RemoveNetwork)),
            Command::DuplicateNode => desk.picked_id().into_iter().for_each(|node| desk.duplicate(node)),
            Command::RemoveNode => desk.edit(desk.picked_id().map(Edit::RemoveNode)),
            Command::Design => desk.connection = Connection::default(),
            Command::Simulate => {
                if desk.connection.mode == Mode::Design && !desk.is_on_ethernet() && !self.tabs.shows_live_panel() {
                    desk.wanted_tab = Some(Tab::Ring);
                }
                // The old simulation lets go of its addresses first.
                desk.connection = Connection::default();
                desk.connection = Connection::simulate(&desk.project, desk.simulate_on_udp);
                desk.reach_simulated();
            }
            Command::GoOnline if desk.network().is_some_and(|network| !network.is_ring()) => {
                desk.dialog = Some(Dialog::Devices(DeviceChoice::new(desk)))
            }
            Command::GoOnline => desk.dialog = Some(Dialog::Online(Box::new(OnlineChoice::new(desk)))),
            Command::Join => desk.dialog = Some(Dialog::Join(desk.suggested_guest())),
            Command::Leave => desk.send(crate::live::Command::Leave),
            Command::Replay => documents.choose(ctx, desk, Purpose::Replay),
            Command::Record => documents.choose(ctx, desk, Purpose::Record),
            Command::Log => documents.choose(ctx, desk, Purpose::Log),
            Command::Export(name, rows) => documents.export(ctx, desk, t!(name), rows),
            Command::Adopt => match desk.live().map(|live| adopt::project(&live.ring, t!("new-project-name"))) {
                Some(Ok(project)) => documents.propose(ctx, desk, Intent::Adopt(project)),
                Some(Err(nothing)) => desk.complain(nothing),
                None => {}
            },
            Command::ResetLayout => self.tabs = Tabs::default(),
            Command::LookUp => desk.dialog = Some(Dialog::LookUp(String::new())),
            Command::About => desk.dialog = Some(Dialog::About),
        }
    }

    pub fn draw(&mut self, ui: &mut Ui) {
        let desk = &mut self.desk;
        let (mode, palette) = (desk.connection.mode, theme::Palette::of(ui));
        Panel::top("menu")
            .show_separator_line(false)
            .show(ui, |ui| menu::show(ui, desk, &mut self.preferences, self.documents.is_busy()));
        Panel::top("band")
            .frame(Frame::new().fill(mode.color()).inner_margin(6))
            .show_separator_line(false)
            .show(ui, |ui| band::show(ui, desk));
        Panel::left("tree").default_size(232.0).size_range(160.0..=420.0).show(ui, |ui| tree::show(ui, desk));
        Panel::bottom("log")
            .resizable(true)
            .default_size(138.0)
            .size_range(60.0..=420.0)
            .show(ui, |ui| self.log.show(ui, desk));
        band::notice(ui, desk);
        transport::show(ui, desk);
        ring_bar::show(ui, desk);
        CentralPanel::no_frame().frame(Frame::new().fill(palette.surface)).show(ui, |ui| self.tabs.show(ui, desk));
        if mode != Mode::Design {
            // A cropped screenshot of any corner still shows where its values came from.
            let painter =
                ui.ctx().layer_painter(egui::LayerId::new(egui::Order::Middle, egui::Id::unique("mode-frame")));
            painter.rect_stroke(ui.ctx().content_rect(), 0, (3.0, mode.color()), egui::StrokeKind::Inside);
            ui.ctx().request_repaint_after(LIVE_FRAME);
        }
        // A dialog keeps the keyboard for one frame after it has closed.
        if let Some(widget) = desk.wanted_focus.take_if(|_| ui.memory(|memory| memory.top_modal_layer().is_none())) {
            ui.memory_mut(|memory| memory.request_focus(widget));
        }
        dialogs::show(ui.ctx(), desk, &mut self.documents);
        self.documents.keep_copy(desk);
        if desk.catch_up() || desk.wanted_tab.is_some() || desk.wanted_focus.is_some() || self.is_ready_for_commands() {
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
        self.advance(ctx);
    }

    fn ui(&mut self, ui: &mut Ui, _frame: &mut eframe::Frame) {
        self.draw(ui);
    }
}
