//! The foot of the window: the design's problems, the cell's events, and what was written to
//! devices.

mod events;
mod writes;

use egui::{Label, RichText, ScrollArea, Sense, Ui, UiBuilder, vec2};

use super::state::app_state::AppState;
use super::state::connection::Mode;
use super::theme::Palette;
use super::widgets::{self, Mark};
use crate::check::Finding;

/// Only this many problems are shown, as more would only slow the window down.
const PROBLEMS_SHOWN: usize = 200;

#[derive(Clone, Copy, Default, PartialEq)]
enum Page {
    #[default]
    Problems,
    Events,
    Writes,
}

#[derive(Default)]
pub struct Foot {
    page: Page,
    events: events::Events,
    writes: writes::Writes,
}

impl Foot {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) {
        let (is_live, entries) = (app.connection.mode != Mode::Design, app.write_log.entries());
        if widgets::changed(ui, "log_connection", app.connection.id) {
            self.page = if is_live { Page::Events } else { Page::Problems };
            self.events.reset();
        }
        ui.add_space(4.0);
        ui.horizontal(|ui| {
            ui.selectable_value(
                &mut self.page,
                Page::Problems,
                t!("log-problems", count = app.findings.len()),
            );
            ui.selectable_value(
                &mut self.page,
                Page::Events,
                t!("log-events", count = events::total(app)),
            );
            ui.selectable_value(
                &mut self.page,
                Page::Writes,
                t!("log-writes", count = entries.len()),
            );
            match self.page {
                Page::Events if is_live => self.events.controls(ui, app),
                Page::Writes => self.writes.controls(ui, app, &entries),
                _ => {}
            }
            if let Some(ring) = app.link().map(|link| &link.snapshot.ring) {
                let counts = t!(
                    "frame-counts",
                    frames = ring.frames,
                    malformed = ring.malformed,
                    lost = ring.lost
                );
                ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                    ui.add(Label::new(RichText::new(counts).weak()).truncate())
                });
            }
        });
        match self.page {
            Page::Problems => problems(ui, app),
            Page::Events if is_live => self.events.show(ui, app),
            Page::Events => drop(ui.weak(t!("log-not-live"))),
            Page::Writes => self.writes.show(ui, &app.write_log, &entries),
        }
        ui.take_available_space();
    }
}

fn problems(ui: &mut Ui, app: &mut AppState) {
    let findings = app.findings.clone();
    if findings.is_empty() {
        ui.weak(t!("log-no-problems"));
    }
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        for (index, finding) in findings.iter().enumerate().take(PROBLEMS_SHOWN) {
            let height_key = ui.scope_id().with(index);
            let known_height = ui.data(|data| data.get_temp(height_key)).unwrap_or(40.0);
            if ui.is_rect_visible(egui::Rect::from_min_size(
                ui.cursor().min,
                vec2(1.0, known_height),
            )) {
                let height = ui
                    .scope_builder(UiBuilder::new().id_salt(index), |ui| problem(ui, app, finding))
                    .response
                    .rect
                    .height();
                ui.data_mut(|data| data.insert_temp(height_key, height));
            } else {
                ui.allocate_space(vec2(1.0, known_height));
            }
        }
        if findings.len() > PROBLEMS_SHOWN {
            ui.weak(t!("log-more-problems", count = findings.len() - PROBLEMS_SHOWN));
        }
    });
}

fn problem(ui: &mut Ui, app: &mut AppState, finding: &Finding) {
    ui.horizontal_top(|ui| {
        Mark::from(finding.severity).show(ui).on_hover_text(finding.severity.label().to_string());
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Min), |ui| {
            ui.add_space(8.0);
            app.remedy_button(ui, finding);
            ui.vertical(|ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                let message = ui
                    .add(Label::new(finding.message()).wrap().sense(Sense::click()))
                    .on_hover_cursor(egui::CursorIcon::PointingHand);
                let message = widgets::explaining(message, &finding.codes.join(" "));
                ui.add(
                    Label::new(RichText::new(finding.fix()).color(Palette::of(ui).faint)).wrap(),
                );
                if message.clicked() {
                    app.wanted_view =
                        (finding.rule == "signal").then_some(super::view::View::Watch);
                    // Each further click goes to the next node that is involved.
                    let subjects: Vec<_> = finding
                        .subjects
                        .iter()
                        .filter(|subject| !subject.setting.is_empty())
                        .collect();
                    let at =
                        subjects.iter().position(|subject| Some(subject.node) == app.picked_id());
                    subjects
                        .get(at.map_or(0, |at| (at + 1) % subjects.len()))
                        .into_iter()
                        .for_each(|subject| app.go_to(subject.node, subject.setting));
                }
            });
        });
    });
}
