//! Questions that need an answer before anything else goes on.

mod add_nodes;
mod allocate;
mod buttons;
mod compare;
mod consent;
mod copy_signals;
mod devices;
mod dump;
mod files;
mod import;
mod import_cells;
mod losses;
mod online;
mod palette;
mod quick_connect;

use egui::{Context, Modal, TextEdit, Ui};

use self::buttons::{Answer, buttons};
use self::devices::DeviceChoice;
use self::dump::Dump;
use self::import::Import;
use self::online::OnlineDialog;
use super::dialog::Dialog;
use super::documents::Documents;
use super::node_menu;
use super::state::app_state::AppState;
use super::widgets::{self, Mark};
use crate::base::i18n::Msg;
use crate::device::explain_all;
use crate::project::Id;

/// What the open dialog remembers between frames.
#[derive(Default)]
pub struct Drafts {
    made_for: Option<std::mem::Discriminant<Dialog>>,
    online: Option<OnlineDialog>,
    devices: Option<DeviceChoice>,
    dump: Dump,
    add_nodes: add_nodes::AddNodes,
    quick_connect: Option<quick_connect::QuickConnect>,
    import: Option<Import>,
    compare: compare::Compare,
    allocation: allocate::Allocation,
    copy_signals: copy_signals::CopySignals,
}

pub fn show(ctx: &Context, app: &mut AppState, documents: &mut Documents, drafts: &mut Drafts) {
    let Some(mut dialog) = app.dialog.take() else { return };
    let kind = std::mem::discriminant(&dialog);
    if drafts.made_for != Some(kind) {
        *drafts = Drafts { made_for: Some(kind), ..Drafts::default() };
    }
    let modal = Modal::new(egui::Id::unique(("dialog", kind)))
        .frame(egui::Frame::popup(&ctx.global_style()).inner_margin(18))
        .show(ctx, |ui| {
            let width: f32 = match dialog {
                Dialog::Import { .. } | Dialog::Compare(..) => 1180.0,
                Dialog::Devices => 820.0,
                Dialog::QuickConnect(_)
                | Dialog::AddNodes
                | Dialog::Allocate(_)
                | Dialog::Told(_) => 680.0,
                _ => 520.0,
            };
            ui.set_width(width.min(ctx.content_rect().width() - 70.0));
            ui.spacing_mut().item_spacing.y = 8.0;
            match &mut dialog {
                Dialog::Unsaved(intent) => files::unsaved(ui, app, documents, intent),
                Dialog::Path { purpose, typed } => files::path(ui, documents, *purpose, typed),
                Dialog::Replace(purpose, path) => {
                    files::replace(ui, app, documents, *purpose, path)
                }
                Dialog::Changed(path) => files::changed(ui, app, documents, path),
                Dialog::Recover(left) => files::recover(ui, app, documents, left),
                Dialog::Online => online::show(
                    ui,
                    app,
                    drafts.online.get_or_insert_with(|| OnlineDialog::new(ctx)),
                ),
                Dialog::Devices => {
                    let choice = drafts.devices.get_or_insert_with(|| DeviceChoice::new(app));
                    devices::online(ui, app, choice)
                }
                Dialog::Test(handle) => devices::test(ui, handle),
                Dialog::Dump(node) => dump::show(ui, app, *node, &mut drafts.dump),
                Dialog::Import { source, as_new, comments_of } => {
                    if let Some(source) = source.take() {
                        drafts.import = Some(Import::of(source, *as_new, *comments_of));
                    }
                    drafts
                        .import
                        .get_or_insert_with(|| Import::awaiting_paste(ctx))
                        .show(ui, app, documents)
                }
                Dialog::Compare(path, revision, old) => {
                    drafts.compare.show(ui, app, path, revision, old)
                }
                Dialog::Allocate(ring) => drafts.allocation.show(ui, app, *ring),
                Dialog::CopySignals(sender) => drafts.copy_signals.show(ui, app, *sender),
                Dialog::Told(lines) => told(ui, lines),
                Dialog::Join(number) => consent::join(ui, app, number),
                Dialog::Change(handle, proposal) => consent::change(ui, app, handle, proposal),
                Dialog::LookUp(typed) => look_up(ui, typed),
                Dialog::Model(node, _) => model(ui, app, *node),
                Dialog::About => about(ui),
                Dialog::QuickConnect(recent) => {
                    if drafts.quick_connect.is_none() {
                        drafts.quick_connect = quick_connect::QuickConnect::new(recent.as_ref());
                    }
                    drafts
                        .quick_connect
                        .as_mut()
                        .map_or(Answer::Cancelled, |draft| draft.show(ui, app))
                }
                Dialog::AddNodes => drafts.add_nodes.show(ui, app),
                Dialog::EndMode(command, stakes) => losses::end_mode(ui, app, command, stakes),
                Dialog::ChangeModel(node, model) => losses::change_model(ui, app, *node, *model),
                Dialog::Palette(typed, marked) => palette::show(ui, app, typed, marked),
            }
        });
    match modal.inner {
        // A stray click beside the dialog must not throw away what was typed or found.
        Answer::Pending
            if (matches!(
                dialog,
                Dialog::Import { .. }
                    | Dialog::Recover(_)
                    | Dialog::Devices
                    | Dialog::QuickConnect(_)
                    | Dialog::AddNodes
            ) && modal.backdrop_response.clicked())
                || !modal.should_close() =>
        {
            return app.dialog = Some(dialog);
        }
        Answer::Given => {}
        _ => documents.after_saving = None,
    }
    *drafts = Drafts::default();
    if let Dialog::Model(_, Some(widget)) = dialog {
        app.wanted_focus = Some(widget);
    }
    ctx.request_repaint();
}

fn model(ui: &mut Ui, app: &mut AppState, node: Id) -> Answer {
    ui.heading(t!("column-model"));
    let current = app.project.node(node).map(|(_, node)| node.sheet.model());
    let chosen = ui
        .with_layout(egui::Layout::top_down_justified(egui::Align::Min), |ui| {
            node_menu::model_list(ui, current)
        })
        .inner;
    chosen.into_iter().for_each(|model| app.change_model(node, model));
    buttons(ui, |_| chosen.is_some())
}

fn look_up(ui: &mut Ui, typed: &mut String) -> Answer {
    let heading = ui.heading(t!("command-look-up"));
    let field = ui
        .add(TextEdit::singleline(typed).hint_text("C017, C02CH, 49175, E773, 61"))
        .labelled_by(heading.id);
    if ui.memory(|memory| memory.focused().is_none()) {
        field.request_focus();
    }
    let found = explain_all(typed);
    for (model, code, text) in &found {
        widgets::note(ui, model.name());
        widgets::title(ui, format!("{code}: {text}"));
        ui.label(text.part("fix").unwrap_or_default());
    }
    if found.is_empty() && !typed.trim().is_empty() {
        widgets::note(ui, t!("code-unknown", code = crate::base::text::excerpt(typed)));
    }
    if ui.button(t!("close")).clicked() { Answer::Given } else { Answer::Pending }
}

fn told(ui: &mut Ui, lines: &[Msg]) -> Answer {
    egui::ScrollArea::vertical().max_height(ui.ctx().content_rect().height() - 200.0).show(
        ui,
        |ui| {
            for (index, line) in lines.iter().take(500).enumerate() {
                widgets::marked(
                    ui,
                    if index == 0 { Mark::Good } else { Mark::Note },
                    line.to_string(),
                );
            }
        },
    );
    if widgets::main_button(ui, true, t!("close")) { Answer::Given } else { Answer::Pending }
}

fn about(ui: &mut Ui) -> Answer {
    ui.heading(concat!("Cellnet ", env!("CARGO_PKG_VERSION")));
    for key in ["help-about", "about-hardware", "about-translations"] {
        ui.label(t!(key));
    }
    if ui.button(t!("close")).clicked() { Answer::Given } else { Answer::Pending }
}
