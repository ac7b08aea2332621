//! Questions that need an answer before anything else goes on.

use std::path::{Path, PathBuf};

use egui::{Context, Key, Modal, TextEdit, Ui};

use super::connection::{Connection, Mode};
use super::desk::Desk;
use super::documents::{Documents, Intent, Purpose};
use super::tabs::Tab;
use super::theme::Palette;
use super::{node_menu, widgets};
use crate::device::{explain, models};
use crate::live::Source;
use crate::net::{Interface, Subnet, interfaces, tap};
use crate::project::{Edit, Id};

pub enum Dialog {
    Unsaved(Intent),
    Path {
        purpose: Purpose,
        typed: String,
    },
    Replace(Purpose, PathBuf),
    Online(OnlineChoice),
    LookUp(String),
    /// With the widget that gets the keyboard back.
    Model(Id, Option<egui::Id>),
    About,
}

pub struct OnlineChoice {
    interfaces: Vec<Interface>,
    subnet: String,
    adapters: Vec<String>,
    /// An index into `adapters`. `None` is the plain socket.
    tapped: Option<usize>,
}

impl Dialog {
    pub fn path(purpose: Purpose, suggestion: &Path) -> Self {
        Self::Path { purpose, typed: suggestion.display().to_string() }
    }

    /// Suggests the design's subnet if this PC is on it. Otherwise the choice is left to the user.
    pub fn online(desk: &Desk) -> Self {
        let interfaces = interfaces();
        let designed = desk.network().and_then(|network| network.nodes.first()?.station()?.subnet).map(Subnet);
        let reachable =
            designed.filter(|&subnet| interfaces.iter().any(|interface| Subnet::of(interface.address) == subnet));
        Self::Online(OnlineChoice {
            interfaces,
            subnet: reachable.map(|subnet| subnet.to_string()).unwrap_or_default(),
            adapters: tap::adapters(),
            tapped: None,
        })
    }
}

pub fn show(ctx: &Context, desk: &mut Desk, documents: &mut Documents) {
    let Some(mut dialog) = desk.dialog.take() else { return };
    let modal = Modal::new(egui::Id::unique("dialog"))
        .frame(egui::Frame::popup(&ctx.global_style()).inner_margin(18))
        .show(ctx, |ui| {
            ui.set_width(520.0);
            ui.spacing_mut().item_spacing.y = 8.0;
            match &mut dialog {
                Dialog::Unsaved(intent) => unsaved(ui, desk, documents, intent),
                Dialog::Path { purpose, typed } => path(ui, documents, *purpose, typed),
                Dialog::Replace(purpose, path) => replace(ui, desk, documents, *purpose, path),
                Dialog::Online(choice) => online(ui, desk, choice),
                Dialog::LookUp(typed) => look_up(ui, typed),
                Dialog::Model(node, _) => model(ui, desk, *node),
                Dialog::About => about(ui),
            }
        });
    match modal.inner {
        Answer::Pending if !modal.should_close() => return desk.dialog = Some(dialog),
        Answer::Given => {}
        _ => documents.after_saving = None,
    }
    if let Dialog::Model(_, Some(widget)) = dialog {
        desk.wanted_focus = Some(widget);
    }
    ctx.request_repaint();
}

#[derive(PartialEq)]
enum Answer {
    Pending,
    Given,
    Cancelled,
}

/// The row at the foot: whatever `choices` adds, then Cancel. `choices` tells whether one was taken.
fn buttons(ui: &mut Ui, choices: impl FnOnce(&mut Ui) -> bool) -> Answer {
    ui.add_space(6.0);
    let row = ui.horizontal(|ui| match (choices(ui), ui.button(t!("cancel")).clicked()) {
        (true, _) => Answer::Given,
        (_, true) => Answer::Cancelled,
        _ => Answer::Pending,
    });
    row.inner
}

fn unsaved(ui: &mut Ui, desk: &mut Desk, documents: &mut Documents, intent: &Intent) -> Answer {
    ui.heading(t!("unsaved-title"));
    ui.label(t!("unsaved-question", name = documents.name(desk)));
    buttons(ui, |ui| {
        let (save, discard) = (widgets::main_button(ui, true, t!("command-save")), ui.button(t!("discard")).clicked());
        if save {
            documents.after_saving = Some(intent.clone());
            documents.save(ui.ctx(), desk);
        } else if discard {
            documents.proceed(ui.ctx(), desk, intent.clone());
        }
        save || discard
    })
}

fn path(ui: &mut Ui, documents: &mut Documents, purpose: Purpose, typed: &mut String) -> Answer {
    ui.heading(purpose.title());
    let label = ui.label(t!("ask-path"));
    let field = ui.add(TextEdit::singleline(typed).desired_width(f32::INFINITY)).labelled_by(label.id);
    let entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
    if ui.memory(|memory| memory.focused().is_none()) && !entered {
        widgets::focus_text(ui.ctx(), field.id, 0..typed.chars().count());
    }
    let usable = !typed.trim().is_empty();
    buttons(ui, |ui| {
        let taken = widgets::main_button(ui, usable, t!("ok")) || (entered && usable);
        if taken {
            documents.use_typed_path(ui.ctx(), purpose, typed);
        }
        taken
    })
}

fn replace(ui: &mut Ui, desk: &mut Desk, documents: &mut Documents, purpose: Purpose, path: &Path) -> Answer {
    ui.heading(purpose.title());
    ui.label(t!("replace-question", path = path));
    buttons(ui, |ui| {
        ui.button(t!("replace"))
            .clicked()
            .then(|| documents.use_path(ui.ctx(), desk, purpose, path.to_owned()))
            .is_some()
    })
}

fn online(ui: &mut Ui, desk: &mut Desk, choice: &mut OnlineChoice) -> Answer {
    let OnlineChoice { interfaces, subnet, adapters, tapped } = choice;
    ui.heading(t!("online-title"));
    ui.label(t!("online-about"));
    let real = interfaces
        .iter()
        .map(|interface| (Subnet::of(interface.address), format!("{} · {}", interface.name, interface.address)));
    for (choice, label) in real.chain([(Subnet::SIMULATOR, t!("online-loopback"))]) {
        ui.radio_value(subnet, choice.to_string(), label);
    }
    let field = ui.horizontal(|ui| {
        let label = ui.label(t!("online-subnet"));
        ui.add(TextEdit::singleline(subnet).desired_width(160.0)).labelled_by(label.id)
    });
    let entered = field.inner.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
    if !adapters.is_empty() {
        let taps = adapters.iter().enumerate().map(|(index, name)| (Some(index), t!("online-tap", name = name)));
        ui.horizontal(|ui| {
            widgets::choose(ui, t!("online-method"), tapped, [(None, t!("online-socket"))].into_iter().chain(taps))
        });
    }
    let chosen = Subnet::parse(subnet);
    if let Some(problem) = chosen.as_ref().err().filter(|_| !subnet.is_empty()) {
        ui.colored_label(Palette::of(ui).error, problem.to_string());
    }
    buttons(ui, |ui| {
        let taken = widgets::main_button(ui, chosen.is_ok(), t!("online-listen")) || (entered && chosen.is_ok());
        if let (true, Ok(subnet)) = (taken, chosen) {
            let network = if subnet.is_loopback() { desk.network() } else { desk.network_to_compare() };
            let source = tapped.map_or(Source::Listen(subnet), |index| Source::Tap(subnet, adapters[index].clone()));
            desk.connection = Connection::follow(Mode::Online, source, network);
            desk.wanted_tab = Some(Tab::Ring);
        }
        taken
    })
}

fn model(ui: &mut Ui, desk: &mut Desk, node: Id) -> Answer {
    ui.heading(t!("column-model"));
    let current = desk.project.node(node).map(|(_, node)| node.sheet.model());
    let chosen = ui
        .with_layout(egui::Layout::top_down_justified(egui::Align::Min), |ui| node_menu::model_list(ui, current))
        .inner;
    desk.edit(chosen.map(|model| Edit::SetModel(node, model)));
    buttons(ui, |_| chosen.is_some())
}

fn look_up(ui: &mut Ui, typed: &mut String) -> Answer {
    let heading = ui.heading(t!("command-look-up"));
    let field = ui.add(TextEdit::singleline(typed).hint_text("C02CH, E773")).labelled_by(heading.id);
    if ui.memory(|memory| memory.focused().is_none()) {
        field.request_focus();
    }
    match models().find_map(|model| explain(model, typed)) {
        Some((code, text)) => {
            widgets::title(ui, format!("{code}: {text}"));
            ui.label(text.part("fix").unwrap_or_default());
        }
        None if typed.trim().is_empty() => {}
        None => widgets::note(ui, t!("code-unknown", code = crate::text::excerpt(typed))),
    }
    if ui.button(t!("close")).clicked() { Answer::Given } else { Answer::Pending }
}

fn about(ui: &mut Ui) -> Answer {
    ui.heading(concat!("Cellnet ", env!("CARGO_PKG_VERSION")));
    for key in ["help-about", "about-hardware", "about-translations"] {
        ui.label(t!(key));
    }
    if ui.button(t!("close")).clicked() { Answer::Given } else { Answer::Pending }
}
