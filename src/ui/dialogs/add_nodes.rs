//! Adding many nodes at once, which is how a cell begins.

use egui::{Grid, ScrollArea, Ui};

use super::buttons::{Answer, buttons};
use crate::device::{Model, models};
use crate::flnet::wire::Area;
use crate::ui::state::app_state::AppState;
use crate::ui::widgets;

pub struct AddNodes {
    counts: Vec<(Model, u8)>,
    sizes: [u16; 2],
}

impl Default for AddNodes {
    fn default() -> Self {
        Self { counts: models().map(|model| (model, 0)).collect(), sizes: [8, 32] }
    }
}

impl AddNodes {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) -> Answer {
        // On a button, Enter has its own meaning.
        let is_free =
            ui.ctx().text_edit_focused() || ui.memory(|memory| memory.focused().is_none());
        let is_entered = is_free && ui.input(|input| input.key_pressed(egui::Key::Enter));
        ui.heading(t!("add-nodes-title"));
        ScrollArea::vertical()
            .max_height(ui.ctx().content_rect().height() - 190.0)
            .min_scrolled_height(ui.ctx().content_rect().height() - 190.0)
            .show(ui, |ui| {
                Grid::new("models").striped(true).min_col_width(0.0).spacing([8.0, 1.0]).show(
                    ui,
                    |ui| {
                        for (model, count) in &mut self.counts {
                            let name = ui.label(model.name());
                            ui.add(widgets::number(count).range(0..=249)).labelled_by(name.id);
                            let more = ui
                                .button("+")
                                .accessible_name(t!("add-nodes-one", model = model.name()));
                            *count = count.saturating_add(more.clicked().into());
                            ui.add(
                                egui::Label::new(
                                    egui::RichText::new(model.description().to_string()).weak(),
                                )
                                .extend(),
                            );
                            ui.end_row();
                        }
                    },
                );
            });
        let wanted: Vec<Model> = self
            .counts
            .iter()
            .flat_map(|&(model, count)| std::iter::repeat_n(model, count.into()))
            .collect();
        ui.horizontal_wrapped(|ui| {
            ui.label(t!("add-nodes-words"));
            for ((area, size), label) in
                Area::BOTH.into_iter().zip(&mut self.sizes).zip(["area-1", "area-2"])
            {
                let caption = ui.label(t!(label));
                ui.add(widgets::number(size).range(0..=area.words())).labelled_by(caption.id);
            }
        });
        buttons(ui, |ui| {
            let is_taken = widgets::main_button(
                ui,
                !wanted.is_empty(),
                t!("add-nodes-now", count = wanted.len()),
            );
            let is_taken = is_taken || (is_entered && !wanted.is_empty());
            if is_taken {
                app.add_nodes(&wanted, self.sizes);
            }
            is_taken
        })
    }
}
