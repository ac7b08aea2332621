//! The foot of the window: the design's problems, the cell's events, and what was written to
//! devices.

mod events;
mod writes;

use egui::{Label, Panel, RichText, ScrollArea, Sense, Ui, UiBuilder, vec2};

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
    /// The user has folded the foot away, or opened an empty page.
    is_chosen_open: Option<bool>,
    is_open: bool,
    events: events::Events,
    writes: writes::Writes,
}

impl Foot {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) {
        if widgets::changed(ui, "foot_connection", app.connection.id) {
            self.page =
                if app.connection.mode == Mode::Design { Page::Problems } else { Page::Events };
            self.is_chosen_open.take_if(|is_open| *is_open);
        }
        let has_content = count(app, self.page) > 0
            || (self.page == Page::Events && app.connection.left_out().next().is_some());
        // The foot does not come and go under a field while that is typed in.
        if !ui.ctx().text_edit_focused() || self.is_chosen_open.is_some() {
            self.is_open = self.is_chosen_open.unwrap_or(has_content);
        }
        if !self.is_open {
            Panel::bottom("foot_folded").show(ui, |ui| self.head(ui, app));
            return;
        }
        let room = ui.available_height();
        let height = app.preferences.layout.foot_height.unwrap_or((room * 0.24).clamp(92.0, 170.0));
        let panel = Panel::bottom("foot")
            .resizable(true)
            .default_size(height)
            .size_range(80.0..=(room * 0.6).max(80.0));
        let shown = panel.show(ui, |ui| {
            self.head(ui, app);
            match self.page {
                Page::Problems => problems(ui, app),
                Page::Events => self.events.show(ui, app),
                Page::Writes => self.writes.show(ui, &app.write_log),
            }
            ui.take_available_space();
        });
        app.preferences.layout.foot_height = Some(shown.response.rect.height().round());
    }

    fn head(&mut self, ui: &mut Ui, app: &mut AppState) {
        ui.horizontal(|ui| {
            for (page, key) in [
                (Page::Problems, "log-problems"),
                (Page::Events, "log-events"),
                (Page::Writes, "log-writes"),
            ] {
                let is_shown = self.is_open && self.page == page;
                if ui.selectable_label(is_shown, t!(key, count = count(app, page))).clicked() {
                    // A page with something on it folds away again by itself once it is empty.
                    self.is_chosen_open = (is_shown || count(app, page) == 0).then_some(!is_shown);
                    (self.page, self.is_open) = (page, !is_shown);
                }
            }
            match self.page {
                Page::Events if self.is_open => self.events.controls(ui, app),
                Page::Writes if self.is_open => self.writes.controls(ui, app),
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
                    ui.add_space(6.0);
                    ui.add(Label::new(RichText::new(counts).weak()).truncate())
                });
            }
        });
    }
}

fn count(app: &AppState, page: Page) -> usize {
    match page {
        Page::Problems => app.findings.len(),
        Page::Events => app.events.all.len(),
        Page::Writes => app.write_log.entry_count(),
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
                    if let Some(row) = finding.row {
                        return app.go_to_row(row);
                    }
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
