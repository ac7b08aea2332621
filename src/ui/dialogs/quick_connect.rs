//! Connecting to one device by its address, with no project.

use egui::{Id, Key, TextEdit, Ui};

use super::buttons::{Answer, buttons};
use crate::base::i18n::Result;
use crate::base::text::capitalized;
use crate::device::{Model, model_named, models};
use crate::memory::Selection;
use crate::online::device::access;
use crate::protocol::definition::Target;
use crate::ui::connection_form::{ConnectionForm, protocols};
use crate::ui::preferences::RecentConnection;
use crate::ui::state::app_state::AppState;
use crate::ui::view::View;
use crate::ui::widgets::{self, Mark};

pub struct QuickConnect {
    form: ConnectionForm,
    /// The memory monitor begins here.
    register: String,
    wants_focus: bool,
}

fn families() -> impl Iterator<Item = Model> {
    models().filter(|&model| protocols(model).next().is_some())
}

fn form_of(recent: &RecentConnection) -> Option<ConnectionForm> {
    let model = model_named(&recent.model).ok()?;
    Some(ConnectionForm::of(model, access::parse(&recent.url, model).ok()?))
}

impl QuickConnect {
    pub fn new(recent: Option<&RecentConnection>) -> Option<Self> {
        let form = recent
            .and_then(form_of)
            .or_else(|| ConnectionForm::blank(families().next()?, String::new()))?;
        Some(Self { form, register: String::new(), wants_focus: true })
    }

    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) -> Answer {
        ui.heading(t!("connect-title"));
        ui.label(t!("connect-about"));
        self.family(ui, app);
        let is_entered = self.fields(ui);
        let target = self.target();
        match &target {
            Err(problem) => widgets::marked(ui, Mark::Note, capitalized(&problem.to_string())),
            Ok(target) => widgets::marked(ui, Mark::Idle, target.to_string()),
        }
        buttons(ui, |ui| {
            let is_taken = widgets::main_button(ui, target.is_ok(), t!("connect")) || is_entered;
            let Some(target) = target.ok().filter(|_| is_taken) else { return false };
            match app.quick_connect(self.form.model, target) {
                Ok(()) => {
                    app.wanted_address =
                        Some(self.register.trim().to_owned()).filter(|text| !text.is_empty());
                    app.wanted_view = Some(View::DeviceMemory);
                }
                Err(problem) => app.complain(problem),
            }
            true
        })
    }

    fn family(&mut self, ui: &mut Ui, app: &AppState) {
        let mut chosen = None;
        ui.horizontal_wrapped(|ui| {
            for model in families() {
                let button = ui.radio(model.name() == self.form.model.name(), model.name());
                if button.on_hover_text(model.description().to_string()).clicked() {
                    chosen = ConnectionForm::blank(model, self.form.host().to_owned());
                }
            }
            ui.add_enabled_ui(!app.preferences.connections.is_empty(), |ui| {
                ui.menu_button(t!("connect-recent"), |ui| {
                    for recent in &app.preferences.connections {
                        if ui
                            .add(egui::Button::new(&recent.url).shortcut_text(&recent.model))
                            .clicked()
                        {
                            chosen = form_of(recent);
                        }
                    }
                });
            });
        });
        if let Some(form) = chosen {
            (self.form, self.wants_focus) = (form, true);
        }
    }

    /// Shows the fields, and tells whether Enter was pressed in one.
    fn fields(&mut self, ui: &mut Ui) -> bool {
        let was_typing = ui.ctx().text_edit_focused();
        let address =
            ui.horizontal_wrapped(|ui| self.form.show(ui, Id::unique("quick_connect")).0).inner;
        if self.wants_focus && !ui.is_sizing_pass() {
            widgets::focus_text(ui.ctx(), address.id, 0..self.form.host().chars().count());
            self.wants_focus = false;
        }
        ui.horizontal(|ui| {
            let caption = ui.label(t!("connect-register"));
            let example = self.form.model.memory().map_or("", |map| map.places()[0].address);
            let field = TextEdit::singleline(&mut self.register).char_limit(40).hint_text(example);
            ui.add(field.desired_width(110.0)).labelled_by(caption.id);
        });
        was_typing && ui.input(|input| input.key_pressed(Key::Enter))
    }

    fn target(&self) -> Result<Target> {
        let target = self.form.target()?;
        let map = self.form.model.memory().filter(|_| !self.register.trim().is_empty());
        map.map(|map| Selection::parse(map, &self.register, None, 1)).transpose()?;
        Ok(target)
    }
}
