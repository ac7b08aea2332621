//! The dialog that fills a device's sheet from a pasted dump of its memory.

use egui::{Grid, ScrollArea, TextEdit, Ui};

use super::buttons::{Answer, buttons};
use crate::project::{Edit, Id};
use crate::ui::state::app_state::AppState;
use crate::ui::widgets::{self, Mark};

/// All of an ENET-L's buffer memory, eight words to a line, is a quarter of this.
const LONGEST: usize = 1 << 20;

pub struct Dump {
    text: String,
    hex: bool,
}

impl Default for Dump {
    fn default() -> Self {
        Self { text: String::new(), hex: true }
    }
}

pub fn show(ui: &mut Ui, app: &mut AppState, node: Id, Dump { text, hex }: &mut Dump) -> Answer {
    let project = app.project.clone();
    let Some((network, node)) = project.node(node) else { return Answer::Cancelled };
    let Some(read) = node.sheet.model().dump_reader() else { return Answer::Cancelled };
    let heading = ui.heading(t!("dump-title"));
    ui.label(t!("dump-about"));
    ScrollArea::vertical().id_salt("dump").max_height(150.0).show(ui, |ui| {
        let field = TextEdit::multiline(text)
            .code_editor()
            .char_limit(LONGEST)
            .desired_rows(7)
            .desired_width(f32::INFINITY);
        let field =
            ui.add(field.hint_text("0  01FE C0A8 0000\nBFM#32 = 8001H")).labelled_by(heading.id);
        if ui.memory(|memory| memory.focused().is_none()) {
            field.request_focus();
        }
    });
    ui.horizontal(|ui| {
        ui.label(t!("dump-base"));
        ui.radio_value(hex, true, t!("notation-hex"));
        ui.radio_value(hex, false, t!("notation-decimal"));
    });
    let new = (!text.trim().is_empty())
        .then(|| read(&node.sheet, text, *hex).map(|sheet| network.with_known_partners(sheet)));
    match &new {
        Some(Err(problem)) => widgets::marked(ui, Mark::Error, problem.to_string()),
        Some(Ok(new)) => {
            let (old, new) = (network.readable(&node.sheet), network.readable(new));
            let changes: Vec<_> =
                new.entries().filter(|(setting, value)| old.get(setting.key) != *value).collect();
            widgets::title(ui, t!("dump-changes", count = changes.len()));
            ScrollArea::vertical().id_salt("changes").max_height(170.0).show(ui, |ui| {
                Grid::new("changes").striped(true).show(ui, |ui| {
                    for (setting, value) in changes {
                        ui.label(setting.full_title().to_string());
                        ui.label(format!(
                            "{} → {}",
                            setting.show(old.get(setting.key)),
                            setting.show(value)
                        ));
                        ui.end_row();
                    }
                });
            });
        }
        None => {}
    }
    buttons(ui, |ui| {
        let new = new.and_then(Result::ok);
        let taken = widgets::main_button(ui, new.is_some(), t!("dump-take"));
        app.edit(new.filter(|_| taken).map(|sheet| Edit::SetSheet(node.id, sheet)));
        taken
    })
}
