//! The foot of the window: the design's problems, the ring's events, and what was written to devices.

use egui::{Label, RichText, ScrollArea, Sense, Ui, UiBuilder, vec2};

use super::desk::Desk;
use super::theme::Palette;
use super::widgets::table::{Action, Cell, Column, Table};
use super::widgets::{self, Mark};
use crate::check::Finding;
use crate::live::Snapshot;
use crate::live::access::{Entry, Journal};
use crate::ring::observer::Event;
use crate::text::capitalized;

/// Past this many, the rest would only slow the window down.
const PROBLEMS_SHOWN: usize = 200;

#[derive(Clone, Copy, Default, PartialEq)]
enum Page {
    #[default]
    Problems,
    Events,
    Writes,
}

#[derive(Default)]
pub struct Log {
    page: Page,
}

impl Log {
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let (live, entries) = (desk.live(), desk.journal.entries());
        if widgets::changed(ui, "log-mode", (desk.connection.mode, live.is_some())) {
            self.page = if live.is_some() { Page::Events } else { Page::Problems };
        }
        ui.add_space(4.0);
        ui.horizontal(|ui| {
            ui.selectable_value(&mut self.page, Page::Problems, t!("log-problems", count = desk.findings.len()));
            ui.selectable_value(
                &mut self.page,
                Page::Events,
                t!("log-events", count = live.as_ref().map_or(0, |live| live.ring.total_events)),
            );
            ui.selectable_value(&mut self.page, Page::Writes, t!("log-writes", count = entries.len()));
            if let Some(ring) = live.as_ref().map(|live| &live.ring) {
                let counts = t!("frame-counts", frames = ring.frames, malformed = ring.malformed, lost = ring.lost);
                ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| ui.weak(counts));
            }
        });
        match (self.page, live) {
            (Page::Problems, _) => problems(ui, desk),
            (Page::Events, Some(live)) => events(ui, desk, &live),
            (Page::Events, None) => drop(ui.weak(t!("log-not-live"))),
            (Page::Writes, _) => writes(ui, &desk.journal, &entries),
        }
        ui.take_available_space();
    }
}

fn problems(ui: &mut Ui, desk: &mut Desk) {
    let findings = desk.findings.clone();
    if findings.is_empty() {
        ui.weak(t!("log-no-problems"));
    }
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        for (index, finding) in findings.iter().enumerate().take(PROBLEMS_SHOWN) {
            let height_key = ui.scope_id().with(index);
            let known_height = ui.data(|data| data.get_temp(height_key)).unwrap_or(40.0);
            if ui.is_rect_visible(egui::Rect::from_min_size(ui.cursor().min, vec2(1.0, known_height))) {
                let height = ui
                    .scope_builder(UiBuilder::new().id_salt(index), |ui| problem(ui, desk, finding))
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

fn problem(ui: &mut Ui, desk: &mut Desk, finding: &Finding) {
    ui.horizontal_top(|ui| {
        Mark::from(finding.severity).show(ui).on_hover_text(finding.severity.label().to_string());
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Min), |ui| {
            ui.add_space(8.0);
            desk.remedy_button(ui, finding);
            ui.vertical(|ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                let message = ui
                    .add(Label::new(finding.message()).wrap().sense(Sense::click()))
                    .on_hover_cursor(egui::CursorIcon::PointingHand);
                ui.add(Label::new(RichText::new(finding.fix()).color(Palette::of(ui).faint)).wrap());
                if message.clicked() {
                    // Each further click goes to the next node that is involved.
                    let subjects: Vec<_> =
                        finding.subjects.iter().filter(|subject| !subject.setting.is_empty()).collect();
                    let at = subjects.iter().position(|subject| Some(subject.node) == desk.picked_id());
                    subjects
                        .get(at.map_or(0, |at| (at + 1) % subjects.len()))
                        .into_iter()
                        .for_each(|subject| desk.go_to(subject.node, subject.setting));
                }
            });
        });
    });
}

fn events(ui: &mut Ui, desk: &mut Desk, live: &Snapshot) {
    for left_out in desk.link().iter().flat_map(|link| &link.left_out).take(3) {
        widgets::marked(ui, Mark::Warning, left_out.to_string());
    }
    let events = &live.ring.events;
    if events.is_empty() {
        ui.weak(t!("log-no-events"));
        return;
    }
    let newest_first = |row: usize| -> &Event { &events[events.len() - 1 - row] };
    let columns = [Column::new(t!("column-time"), 124.0), Column::growing(t!("column-event"), 300.0)];
    let actions = Table::new(t!("column-event"), &columns, events.len()).without_head().show(ui, |row, column| {
        let event = newest_first(row);
        match column {
            0 => Cell::new(live.clock(event.time)).mark(event.severity().into()),
            _ => {
                let message = event.message(&live.ring);
                Cell::new(capitalized(&message.to_string())).tip(message.part("cause"))
            }
        }
    });
    for action in actions {
        if let Action::Opened(_) = action {
            desk.wanted_tab = Some(super::tabs::Tab::Diagnosis);
        }
        if let Action::Picked(row) = action {
            newest_first(row).node.into_iter().for_each(|number| desk.pick_number(number));
        }
    }
}

fn writes(ui: &mut Ui, journal: &Journal, entries: &[Entry]) {
    journal.problem().into_iter().for_each(|problem| widgets::marked(ui, Mark::Error, problem.to_string()));
    journal.file.iter().for_each(|path| widgets::note(ui, t!("log-writes-file", path = path)));
    if entries.is_empty() {
        ui.weak(t!("log-no-writes"));
        return;
    }
    let growing = ["column-device", "column-target", "column-old", "column-new", "column-outcome"];
    let columns: Vec<Column> = std::iter::once(Column::new(t!("column-time"), 100.0))
        .chain(growing.map(|key| Column::growing(t!(key), 120.0)))
        .collect();
    Table::new(t!("column-outcome"), &columns, entries.len()).show(ui, |row, column| {
        let entry = &entries[entries.len() - 1 - row];
        match (column, &entry.outcome) {
            (0, _) => Cell::new(crate::text::time_of_day(entry.time)),
            (1, _) => Cell::new(&entry.device),
            (2, _) => Cell::new(&entry.effect.target),
            (3, _) => Cell::new(&entry.effect.old),
            (4, _) => Cell::new(&entry.effect.new),
            (_, None) => Cell::new(t!("waiting-for-device")).mark(Mark::Idle),
            (_, Some(Ok(()))) => Cell::new(t!("answer-done")).mark(Mark::Good),
            (_, Some(Err(cause))) => Cell::new(capitalized(&cause.to_string())).mark(Mark::Error),
        }
    });
}
