//! What each command does.

use egui::Context;

use super::command::Command;
use super::dialog::Dialog;
use super::documents::Documents;
use super::intent::Intent;
use super::preferences::Layout;
use super::purpose::Purpose;
use super::state::app_state::{AppState, Selection};
use super::state::connection::{Connection, Mode};
use super::view::{View, Workspace};
use crate::check;
use crate::online::Source;
use crate::project::{Edit, NetworkKind, adopt};

pub fn carry_out(ctx: &Context, app: &mut AppState, documents: &mut Documents, command: Command) {
    match command {
        Command::New => documents.propose(ctx, app, Intent::New),
        Command::Open => documents.open(ctx, app, false),
        Command::OpenTyped => documents.open(ctx, app, true),
        Command::OpenFile(path) => documents.propose(ctx, app, Intent::Open(path)),
        Command::OpenCaptures(paths) => app.replay(paths),
        Command::OpenFrame(path, packet, told) => {
            told.into_iter().for_each(|told| app.inform(told));
            app.replay(vec![path]);
            (app.black_box.frame_to_show, app.wanted_view) = (Some(packet), Some(View::Traffic));
        }
        Command::OpenHistory(path) => app.open_history(path),
        Command::OpenExample(example) => documents.propose(ctx, app, Intent::Example(example)),
        Command::ImportTable => documents.choose(ctx, app, Purpose::Import),
        Command::ImportClipboard => {
            app.dialog = Some(Dialog::Import { source: None, as_new: false, comments_of: None });
        }
        Command::ExportNodes => documents.choose(ctx, app, Purpose::ExportNodes),
        Command::ExportSignals => documents.choose(ctx, app, Purpose::ExportSignals),
        Command::AskForFile(purpose) => {
            // Nobody should choose a file's name only to learn that it cannot be written.
            let node =
                if let Purpose::Program(node) = purpose { app.project.node(node) } else { None };
            match node.and_then(|(network, node)| check::program(&app.project, network, node).err())
            {
                Some(problem) => app.complain(problem),
                None => documents.choose(ctx, app, purpose),
            }
        }
        Command::InsertNode => app.picked_id().into_iter().for_each(|node| app.insert_before(node)),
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
            app.dialog = app.network_of(NetworkKind::FlNet).map(|ring| Dialog::Allocate(ring.id));
        }
        Command::AddNetwork(kind) => app.add_network(kind, None),
        Command::RemoveNetwork => app.edit(app.network_id().map(Edit::RemoveNetwork)),
        Command::DuplicateNode => {
            app.picked_id().into_iter().for_each(|node| app.duplicate(node));
        }
        Command::RemoveNode => app.edit(app.picked_id().map(Edit::RemoveNode)),
        Command::Design => app.connection = Connection::default(),
        Command::Simulate => {
            let is_live = matches!(
                app.view.workspace(),
                Workspace::Monitor | Workspace::Devices | Workspace::BlackBox
            );
            if app.connection.mode == Mode::Design && !is_live {
                app.wanted_view =
                    Some(if app.is_on_ethernet() { View::AllDevices } else { View::Ring });
            } else if app.view == View::Start || app.wanted_view == Some(View::Overview) {
                app.wanted_view = Some(View::Ring);
            }
            // The old simulation lets go of its addresses first.
            app.connection = Connection::default();
            app.connection = Connection::simulate(&app.project, app.simulate_on_udp);
            app.reach_simulated();
        }
        Command::GoOnline if matches!(app.selection, Some(Selection::Unlisted(_))) => {
            app.dialog = Some(Dialog::QuickConnect(None));
        }
        Command::GoOnline if app.network().is_some_and(|network| !network.is_ring()) => {
            app.dialog = Some(Dialog::Devices);
        }
        Command::GoOnline | Command::Listen => app.dialog = Some(Dialog::Online),
        Command::ListenTo(subnet) => {
            let network = app.network_to_compare(false).cloned();
            app.connection.listen(Source::Listen(subnet), network.as_ref());
            (app.selection, app.wanted_view) = (None, Some(View::Ring));
        }
        Command::ConnectDevices => app.dialog = Some(Dialog::Devices),
        Command::QuickConnect(recent) => app.dialog = Some(Dialog::QuickConnect(recent)),
        Command::Join => app.dialog = Some(Dialog::Join(app.suggested_guest())),
        Command::Leave => app.send(crate::online::Command::Leave),
        Command::Replay => documents.choose(ctx, app, Purpose::Replay),
        Command::Record => documents.choose(ctx, app, Purpose::Record),
        Command::Log => documents.choose(ctx, app, Purpose::Log),
        Command::Export(name, rows) => documents.export(ctx, app, name, rows),
        Command::Adopt => {
            match app.live().map(|live| adopt::project(&live.ring, t!("new-project-name"))) {
                Some(Ok(project)) => documents.propose(ctx, app, Intent::Adopt(project.into())),
                Some(Err(nothing)) => app.complain(nothing),
                None => {}
            }
        }
        Command::NewCell => documents.propose(ctx, app, Intent::NewCell),
        Command::Demo => documents.propose(ctx, app, Intent::Demo),
        Command::FillRelays => app.fill_relays(),
        Command::AddNodes => app.dialog = Some(Dialog::AddNodes),
        Command::StopRecording => app.stop_recordings(),
        Command::Show(view) => app.wanted_view = Some(view),
        Command::ShowWorkspace(workspace) => {
            app.wanted_view = Some(app.preferences.layout.view_of(workspace));
        }
        Command::NextView => app.wanted_view = Some(app.view.neighbour(true)),
        Command::PreviousView => app.wanted_view = Some(app.view.neighbour(false)),
        Command::ShowBeside(view) => {
            app.preferences.layout.beside = Some(view);
            app.wanted_view = (app.view == view).then(|| view.neighbour(true));
        }
        Command::ResetLayout => {
            app.preferences.layout = Layout::default();
            // egui holds the sizes of the panels, and the tables' widths and sorting.
            ctx.data_mut(|data| data.clear());
        }
        Command::Palette => app.dialog = Some(Dialog::Palette(String::new(), 0)),
        Command::Guide => app.shows_guide ^= true,
        Command::Associate => documents.associate(ctx),
        Command::Confirmed(command) => carry_out(ctx, app, documents, *command),
        Command::LookUp => app.dialog = Some(Dialog::LookUp(String::new())),
        Command::SaveSupportFile => documents.choose(ctx, app, Purpose::SupportFile),
        Command::About => app.dialog = Some(Dialog::About),
    }
}
