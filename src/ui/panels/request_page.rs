//! What the panels that send single requests share: the list on the left, the fields, the button
//! and the answer.

use egui::{Frame, Grid, Margin, Panel, RichText, ScrollArea, TextEdit, Ui};

use crate::base::i18n::{Msg, Result};
use crate::base::text::capitalized;
use crate::online::device::{DeviceHandle, Request};
use crate::protocol::answer::Answer;
use crate::ui::theme::{self, Palette};
use crate::ui::widgets::table::{Cell, Column, Table};
use crate::ui::widgets::{self, Mark};

pub struct Entry<T> {
    pub value: T,
    /// The message must have a `help` part.
    pub label: Msg,
    pub only_reads: bool,
    pub is_served: bool,
}

pub fn show<T: Copy + PartialEq>(
    ui: &mut Ui,
    chosen: &mut T,
    entries: &[Entry<T>],
    page: impl FnOnce(&mut Ui, T),
) {
    let panel = Panel::left("requests").resizable(false).exact_size(210.0).frame(Frame::NONE);
    panel.show(ui, |ui| ScrollArea::vertical().show(ui, |ui| list(ui, chosen, entries)));
    let Some(entry) = entries.iter().find(|entry| entry.value == *chosen) else { return };
    Frame::NONE.inner_margin(Margin { left: 12, ..Margin::ZERO }).show(ui, |ui| {
        widgets::title(ui, entry.label.to_string());
        widgets::note(ui, entry.label.part("help").unwrap_or_default());
        if !entry.is_served {
            widgets::marked(ui, Mark::Note, t!("service-not-served"));
        }
        page(ui, entry.value);
    });
}

fn list<T: Copy + PartialEq>(ui: &mut Ui, chosen: &mut T, entries: &[Entry<T>]) {
    ui.spacing_mut().item_spacing.y = 1.0;
    ui.with_layout(egui::Layout::top_down_justified(egui::Align::Min), |ui| {
        for (only_reads, title) in [(true, "services-reading"), (false, "services-changing")] {
            ui.label(RichText::new(t!(title)).font(theme::bold(12.0)).weak());
            for entry in entries.iter().filter(|entry| entry.only_reads == only_reads) {
                let label = RichText::new(entry.label.to_string());
                ui.selectable_value(
                    chosen,
                    entry.value,
                    if entry.is_served { label } else { label.weak() },
                );
            }
            ui.add_space(8.0);
        }
    });
}

/// Shows text fields. Each is given as the key of its label, its text and its width.
pub fn fields<'a>(
    ui: &mut Ui,
    fields: impl IntoIterator<Item = (&'static str, &'a mut String, f32)>,
) {
    Grid::new("request").num_columns(2).show(ui, |ui| {
        for (label, typed, width) in fields {
            let caption = ui.label(t!(label));
            ui.add(TextEdit::singleline(typed).char_limit(8192).desired_width(width))
                .labelled_by(caption.id);
            ui.end_row();
        }
    });
}

/// Shows the send button, then `beside`, then any reason why the button cannot be pressed. `locked`
/// is the key of the text for a closed lock.
pub fn send_row(
    ui: &mut Ui,
    handle: &DeviceHandle,
    request: Result<Request>,
    locked: &'static str,
    beside: impl FnOnce(&mut Ui),
) {
    let changes = request.as_ref().is_ok_and(|request| !request.only_reads());
    let request = request.and_then(|request| {
        if changes && !handle.is_unlocked() { Err(msg!(locked)) } else { Ok(request) }
    });
    ui.horizontal_wrapped(|ui| {
        let pressed = widgets::main_button(
            ui,
            request.is_ok() && !handle.is_busy(),
            t!(if changes { "send-change" } else { "send" }),
        );
        request.iter().filter(|_| pressed).for_each(|request| handle.submit(request.clone()));
        beside(ui);
        if handle.is_busy() {
            ui.spinner();
        }
    });
    request.err().into_iter().for_each(|hindrance| widgets::note(ui, hindrance.to_string()));
}

/// Shows how the last request ended, if it belongs to this page.
pub fn outcome(ui: &mut Ui, handle: &DeviceHandle, belongs: impl Fn(&Request) -> bool) {
    match handle.latest().filter(|(request, _)| belongs(request)) {
        Some((_, Ok(decoded))) => answer(ui, &decoded),
        Some((_, Err(problem))) => {
            widgets::marked(ui, Mark::Error, capitalized(&problem.to_string()));
        }
        None => {}
    }
}

fn answer(ui: &mut Ui, answer: &Answer) {
    widgets::marked(ui, Mark::Good, answer.summary.to_string());
    if answer.rows.is_empty() {
        return;
    }
    let palette = Palette::of(ui);
    let columns =
        [Column::new(t!("column-name"), 320.0), Column::growing(t!("column-live-value"), 300.0)];
    Table::new(t!("column-answer"), &columns, answer.rows.len()).show(ui, |row, column| {
        let row = &answer.rows[row];
        match column {
            0 if row.is_trouble => Cell::new(&row.name).mark(Mark::Warning),
            0 => Cell::new(&row.name),
            _ => {
                Cell::new(&row.value).fixed_width().color(row.is_trouble.then_some(palette.warning))
            }
        }
    });
}
