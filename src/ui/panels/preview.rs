//! The preview of the PDF's pages, drawn from the same marks as the file.

use std::sync::Arc;

use egui::{Color32, FontId, Panel, Rect, ScrollArea, StrokeKind, Ui, Vec2, vec2};

use crate::base::i18n::Lang;
use crate::base::supervision::AtExit;
use crate::project::Project;
use crate::report::page::{HAIRLINE, Mark, Page, Report, Rgb, outline};
use crate::ui::command::Command;
use crate::ui::job::Job;
use crate::ui::state::app_state::AppState;
use crate::ui::state::printing::Printing;
use crate::ui::theme::{self, Palette};
use crate::ui::widgets;

const GAP: f32 = 14.0;

pub struct Preview {
    /// The latest report was, or is being, made from this.
    source: Option<(Arc<Project>, Lang, Printing)>,
    job: Option<Job<Report>>,
    report: Option<Report>,
    percent: u16,
    page_in_sight: usize,
}

impl Default for Preview {
    fn default() -> Self {
        Self { source: None, job: None, report: None, percent: 100, page_in_sight: 0 }
    }
}

impl Preview {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) {
        self.refresh(ui, app);
        let Some(report) = &self.report else {
            return widgets::empty(ui, t!("preview-making"), |ui| drop(ui.spinner()));
        };
        ui.horizontal_wrapped(|ui| {
            Command::Print.button(ui, app);
            Command::SavePdf.button(ui, app);
            widgets::choose(
                ui,
                t!("zoom"),
                &mut self.percent,
                [50, 75, 100, 125, 150, 200].map(|percent| (percent, format!("{percent} %"))),
            );
            super::print_choices::bar(ui, app);
            ui.label(t!(
                "preview-page",
                page = (self.page_in_sight + 1).min(report.pages.len()),
                pages = report.pages.len()
            ));
        });
        report
            .warning
            .iter()
            .for_each(|warning| widgets::marked(ui, widgets::Mark::Warning, warning.to_string()));
        let wanted = Panel::left("sections")
            .frame(egui::Frame::NONE)
            .exact_size(220.0)
            .show_separator_line(false)
            .show(ui, |ui| {
                super::print_choices::side(ui, app);
                sections(ui, report, self.page_in_sight)
            })
            .inner;
        if report.pages.is_empty() {
            return widgets::empty(ui, t!("print-nothing"), |_| {});
        }

        // A point is 4/3 of a pixel.
        let scale = f32::from(self.percent) / 75.0;
        let size = Vec2::from(report.paper.size()) * scale;
        ui.painter().rect_filled(ui.available_rect_before_wrap(), 0, Palette::of(ui).line);
        let mut pages = ScrollArea::both().auto_shrink(false);
        if let Some(page) = wanted {
            pages = pages.vertical_scroll_offset(page as f32 * (size.y + GAP));
        }
        pages.show_viewport(ui, |ui, viewport| {
            let (_, whole) = ui.allocate_space(vec2(
                ui.available_width().max(size.x + 2.0 * GAP),
                report.pages.len() as f32 * (size.y + GAP) + GAP,
            ));
            self.page_in_sight =
                ((viewport.center().y / (size.y + GAP)) as usize).min(report.pages.len() - 1);
            for (index, page) in report.pages.iter().enumerate() {
                let rect = Rect::from_min_size(
                    whole.min
                        + vec2((whole.width() - size.x) / 2.0, GAP + index as f32 * (size.y + GAP)),
                    size,
                );
                if ui.is_rect_visible(rect) {
                    paint(ui, page, rect, scale);
                }
            }
        });
    }

    fn refresh(&mut self, ui: &Ui, app: &mut AppState) {
        match Job::finished(&mut self.job) {
            Some(Ok(report)) => self.report = Some(report),
            Some(Err(problem)) => app.complain(problem),
            None => {}
        }
        let current = self.source.as_ref().is_some_and(|(project, lang, printing)| {
            Arc::ptr_eq(project, &app.project)
                && printing.is_same_as(&app.printing)
                && *lang == Lang::current()
        });
        if !current && self.job.is_none() {
            let (project, printing) = (app.project.clone(), app.printing.clone());
            self.source = Some((project.clone(), Lang::current(), printing.clone()));
            self.job = Some(Job::spawn(ui.ctx(), "preview", AtExit::Abandon, move || {
                printing.report(&project)
            }));
        }
    }
}

/// Lists the sections, and gives the first page of the one that was clicked.
fn sections(ui: &mut Ui, report: &Report, page_in_sight: usize) -> Option<usize> {
    let entries = outline(&report.pages);
    let current = entries.partition_point(|entry| entry.page <= page_in_sight).saturating_sub(1);
    let list = ScrollArea::vertical().auto_shrink(false).show_rows(
        ui,
        theme::ROW,
        entries.len(),
        |ui, rows| {
            let title = |row: usize| {
                format!(
                    "{}{}",
                    if entries[row].is_nested { "    " } else { "" },
                    entries[row].title
                )
            };
            rows.filter(|&row| {
                ui.add(egui::Button::selectable(row == current, title(row)).truncate()).clicked()
            })
            .last()
        },
    );
    list.inner.map(|row| entries[row].page)
}

fn paint(ui: &Ui, page: &Page, paper: Rect, scale: f32) {
    let painter = ui.painter_at(paper);
    let color = |[red, green, blue]: Rgb| Color32::from_rgb(red, green, blue);
    painter.rect_filled(paper, 0, Color32::WHITE);
    for mark in &page.marks {
        match mark {
            Mark::Box { rect, fill, outline } => {
                let rect = Rect::from_min_size(
                    paper.min + vec2(rect.x, rect.y) * scale,
                    vec2(rect.width, rect.height) * scale,
                );
                let outline = outline.map_or(egui::Stroke::NONE, |outline| {
                    (HAIRLINE * scale, color(outline)).into()
                });
                painter.add(
                    egui::epaint::RectShape::new(
                        rect,
                        0,
                        fill.map_or(Color32::TRANSPARENT, color),
                        outline,
                        StrokeKind::Middle,
                    )
                    .with_round_to_pixels(false),
                );
            }
            Mark::Line { points, width, color: ink } => {
                painter.line(
                    points.iter().map(|&point| paper.min + Vec2::from(point) * scale).collect(),
                    (width * scale, color(*ink)),
                );
            }
            Mark::Link { .. } => {}
            Mark::Text { x, baseline, style, text } => {
                let at = paper.min + vec2(*x, *baseline) * scale;
                if painter.clip_rect().y_range().expand(30.0).contains(at.y) {
                    let font = if style.bold {
                        theme::bold(style.size * scale)
                    } else {
                        FontId::proportional(style.size * scale)
                    };
                    let galley = painter.layout_no_wrap(text.clone(), font, color(style.color));
                    let ascent = galley
                        .rows
                        .first()
                        .and_then(|row| row.glyphs.first())
                        .map_or(0.0, |glyph| glyph.pos.y);
                    painter.galley(at - vec2(0.0, ascent), galley, color(style.color));
                }
            }
        }
    }
}
