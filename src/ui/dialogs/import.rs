//! The preview of an import: what was read, what it would change, and what only the user can
//! settle.

use egui::{Align, ComboBox, Context, Label, RichText, ScrollArea, Sense, Ui, vec2};

use super::buttons::{Answer, buttons};
use super::compare;
use crate::base::i18n::{Msg, Result};
use crate::base::supervision::AtExit;
use crate::base::text::{capitalized, excerpt};
use crate::check;
use crate::exchange::spreadsheet::{Encoding, column_letters};
use crate::exchange::table::{self, Base, Content, Imported, Question, Refusal, Source, Table};
use crate::project::diff::{Difference, diff};
use crate::project::{Edit, Project};
use crate::ui::documents::Documents;
use crate::ui::intent::Intent;
use crate::ui::job::Job;
use crate::ui::state::app_state::AppState;
use crate::ui::theme::{self, Palette, ROW};
use crate::ui::view::View;
use crate::ui::widgets::{self, Mark};

const CELL_WIDTH: f32 = 150.0;
const GUTTER: f32 = 38.0;

type Outcome = Result<Merged, Refusal>;

struct Merged {
    imported: Imported,
    changes: Vec<Difference>,
    /// This is what the checker would say after the import.
    findings: Msg,
}

#[derive(Default)]
pub struct Import {
    /// This is `None` until the clipboard has been pasted.
    source: Option<Source>,
    /// This is `None` while the encoding is in doubt.
    encoding: Option<Encoding>,
    reading: Option<Job<Result<Vec<Table>>>>,
    tables: Vec<Table>,
    earlier_layout: Option<table::Layout>,
    shown: usize,
    base: Option<Base>,
    asks_base: bool,
    as_new: bool,
    merging: Option<Job<Outcome>>,
    /// This is `None` while the reading or merging goes on.
    outcome: Option<Outcome>,
    wanted_cell: Option<(u64, usize)>,
}

impl Import {
    pub fn of(source: Source, as_new: bool) -> Self {
        let encoding = source.likeliest_encoding().filter(|_| source.rival_encodings().is_empty());
        Self { source: Some(source), encoding, as_new, ..Self::default() }
    }

    fn of_pasted(text: String) -> Self {
        Self::of(Source::new(t!("import-clipboard"), text.into_bytes()), false)
    }

    pub fn awaiting_paste(ctx: &Context) -> Self {
        ctx.send_viewport_cmd(egui::ViewportCommand::RequestPaste);
        Self::default()
    }

    /// Starts whichever work is next, and takes up what is done.
    fn advance(&mut self, ctx: &Context, app: &AppState, source: &Source) {
        match Job::finished(&mut self.reading).map(Result::flatten) {
            Some(Ok(tables)) if tables.is_empty() => {
                self.outcome = Some(Err(msg!("table-no-sheet").into()));
            }
            Some(Ok(mut tables)) => {
                // Another encoding of the same table keeps the choices made so far.
                for (table, layout) in tables.iter_mut().zip(self.earlier_layout.take()) {
                    if layout.columns.len() == table.layout.columns.len()
                        && layout.understood() >= table.layout.understood()
                    {
                        table.layout = layout;
                    }
                }
                (self.shown, self.tables) =
                    (tables.iter().position(|table| table.is_wanted).unwrap_or(0), tables);
            }
            Some(Err(problem)) => self.outcome = Some(Err(problem.into())),
            None => {}
        }
        if let Some(outcome) = Job::finished(&mut self.merging) {
            let outcome = outcome.unwrap_or_else(|problem| Err(problem.into()));
            self.asks_base |=
                outcome.as_ref().is_err_and(|refusal| refusal.question == Some(Question::Base));
            self.wanted_cell = outcome.as_ref().err().and_then(|refusal| refusal.cell);
            self.outcome = Some(outcome);
        }
        if self.outcome.is_some() || self.reading.is_some() || self.merging.is_some() {
            return;
        }
        let (source, encoding, tables, base, picked) =
            (source.clone(), self.encoding, self.tables.clone(), self.base, app.network_id());
        if tables.is_empty() {
            return self.reading =
                Some(Job::spawn(ctx, "import", AtExit::Abandon, move || source.tables(encoding)));
        }
        let into = if self.as_new {
            Project { name: source.name, ..Project::default() }.into()
        } else {
            app.project.clone()
        };
        self.merging = Some(Job::spawn(ctx, "import", AtExit::Abandon, move || {
            let imported = table::import(&into, picked, &tables, base)?;
            let changes = diff(&into, &imported.project);
            Ok(Merged {
                findings: check::summary(&check::check(&imported.project)),
                imported,
                changes,
            })
        }));
    }

    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState, documents: &mut Documents) -> Answer {
        let Some(source) = self.source.clone() else {
            let pasted = |event: &egui::Event| {
                if let egui::Event::Paste(text) = event { Some(text.clone()) } else { None }
            };
            if let Some(text) = ui.input(|input| input.events.iter().find_map(pasted)) {
                *self = Self::of_pasted(text);
                ui.ctx().request_repaint();
            }
            ui.heading(t!("ask-import"));
            ui.label(t!("import-paste"));
            return buttons(ui, |_| false);
        };
        ui.heading(format!("{}: {}", t!("ask-import"), excerpt(&source.name)));
        let choices = |import: &Self| {
            (
                import.base,
                import.as_new,
                import
                    .tables
                    .iter()
                    .map(|table| (table.is_wanted, table.target, table.layout.clone()))
                    .collect::<Vec<_>>(),
            )
        };
        let (before, room) = (choices(self), (ui.ctx().content_rect().height() - 330.0).max(220.0));
        ui.horizontal_wrapped(|ui| self.controls(ui, app, &source));
        let bad_cell = self.outcome.as_ref().and_then(|outcome| outcome.as_ref().err()?.cell);
        ui.allocate_ui(vec2(ui.available_width(), room * 0.6), |ui| {
            match self.tables.get_mut(self.shown) {
                Some(table) => cells(ui, table, bad_cell, self.wanted_cell.take()),
                None => ui.set_min_height(room * 0.6),
            }
        });
        ui.separator();
        ui.allocate_ui(vec2(ui.available_width(), room * 0.4 + 60.0), |ui| {
            ui.set_min_height(room * 0.4 + 60.0);
            self.result(ui, &source);
        });
        if choices(self) != before {
            (self.merging, self.outcome) = (None, None);
        }
        self.advance(ui.ctx(), app, &source);
        buttons(ui, |ui| {
            let is_settled = self.encoding.is_some() || source.guess.is_none();
            let is_ready = is_settled && self.outcome.as_ref().is_some_and(Result::is_ok);
            let taken = widgets::main_button(ui, is_ready, t!("import-take"));
            if let Some(Ok(Merged { imported, .. })) = self.outcome.take_if(|_| taken) {
                let told = msg!("import-done", nodes = imported.nodes, signals = imported.signals);
                if self.as_new {
                    documents.propose(ui.ctx(), app, Intent::Adopt(imported.project));
                } else {
                    app.edit([Edit::Replace(imported.project.into())]);
                    app.inform(told);
                }
                app.wanted_view = Some(if imported.nodes == 0 { View::Watch } else { View::Nodes });
            }
            taken
        })
    }

    fn controls(&mut self, ui: &mut Ui, app: &AppState, source: &Source) {
        if source.guess.is_some() {
            let mut encoding = self.encoding;
            widgets::choose(
                ui,
                t!("import-encoding"),
                &mut encoding,
                Encoding::ALL.map(|encoding| (Some(encoding), encoding.name().to_owned())),
            );
            self.read_in(encoding);
        }
        if self.tables.len() > 1 {
            widgets::choose(
                ui,
                t!("import-sheet"),
                &mut self.shown,
                self.tables
                    .iter()
                    .map(|table| {
                        format!(
                            "{} {} ({}–{})",
                            if table.is_wanted { "●" } else { "○" },
                            excerpt(&table.grid.name),
                            table.layout.rows.start(),
                            table.layout.rows.end()
                        )
                    })
                    .enumerate(),
            );
            ui.checkbox(&mut self.tables[self.shown].is_wanted, t!("import-this-sheet"));
        }
        if let Some(table) = self.tables.get_mut(self.shown) {
            let mut content = table.layout.content;
            widgets::choose(
                ui,
                t!("import-content"),
                &mut content,
                Content::ALL.map(|content| (content, content.title().to_string())),
            );
            if content != table.layout.content {
                *table = table.read_as(content);
            }
            if content == Content::Nodes && !self.as_new && !app.project.networks.is_empty() {
                let networks = app
                    .project
                    .networks
                    .iter()
                    .map(|network| (Some(network.id), excerpt(&network.name)));
                widgets::choose(
                    ui,
                    t!("import-into"),
                    &mut table.target,
                    [(None, t!("import-into-any"))].into_iter().chain(networks),
                );
            }
            let (mut first, mut last) = table.layout.rows.clone().into_inner();
            let label = ui.label(t!("import-rows"));
            ui.add(widgets::number(&mut first).range(1..=u32::MAX)).labelled_by(label.id);
            ui.label("–");
            ui.add(widgets::number(&mut last)).labelled_by(label.id);
            table.layout.rows = first..=last;
        }
        ui.separator();
        ui.radio_value(&mut self.as_new, false, t!("import-merge"));
        ui.radio_value(&mut self.as_new, true, t!("import-as-new"));
    }

    fn read_in(&mut self, encoding: Option<Encoding>) {
        if std::mem::replace(&mut self.encoding, encoding) != encoding {
            self.earlier_layout = self.tables.drain(..).next().map(|table| table.layout);
            (self.reading, self.merging, self.outcome) = (None, None, None);
        }
    }

    fn result(&mut self, ui: &mut Ui, source: &Source) {
        if !source.rival_encodings().is_empty() {
            ui.horizontal_wrapped(|ui| {
                if self.encoding.is_none() { Mark::Warning } else { Mark::Good }.show(ui);
                ui.label(t!("import-which-encoding"));
                let mut encoding = self.encoding;
                source.rival_encodings().iter().for_each(|&rival| {
                    drop(ui.radio_value(&mut encoding, Some(rival), rival.name()));
                });
                self.read_in(encoding);
            });
        }
        if self.asks_base {
            ui.horizontal_wrapped(|ui| {
                if self.base.is_none() { Mark::Warning } else { Mark::Good }.show(ui);
                ui.label(t!("import-which-base"));
                ui.radio_value(&mut self.base, Some(Base::Hex), t!("notation-hex"));
                ui.radio_value(&mut self.base, Some(Base::Decimal), t!("notation-decimal"));
            });
        }
        match &self.outcome {
            None => drop(ui.spinner()),
            Some(Err(refusal)) => {
                widgets::marked(
                    ui,
                    if refusal.question.is_some() { Mark::Note } else { Mark::Error },
                    capitalized(&refusal.text.to_string()),
                );
                if refusal.question == Some(Question::Column) {
                    widgets::note(ui, t!("import-pick-columns"));
                }
            }
            Some(Ok(Merged { imported, changes, findings })) => {
                imported
                    .warnings
                    .iter()
                    .take(4)
                    .for_each(|warning| widgets::marked(ui, Mark::Warning, warning.to_string()));
                widgets::title(
                    ui,
                    t!(
                        "import-summary",
                        nodes = imported.nodes,
                        signals = imported.signals,
                        changes = changes.len(),
                        findings = findings.clone()
                    ),
                );
                if !changes.is_empty() {
                    let titles = ["column-where", "column-setting", "column-old", "column-new"]
                        .map(|key| t!(key));
                    compare::differences(ui, changes, titles, ui.available_height());
                }
            }
        }
    }
}

/// Shows the sheet as it was read. Above each column, a drop-down list says what it holds.
fn cells(
    ui: &mut Ui,
    table: &mut Table,
    bad_cell: Option<(u64, usize)>,
    wanted_cell: Option<(u64, usize)>,
) {
    let (palette, grid, count) = (Palette::of(ui), table.grid.clone(), table.layout.columns.len());
    let width = ((ui.available_width() - GUTTER - 16.0) / count.max(1) as f32)
        .clamp(CELL_WIDTH, CELL_WIDTH * 1.5)
        .floor();
    let mut across = ScrollArea::horizontal().id_salt("columns").auto_shrink(false);
    let mut down = ScrollArea::vertical().id_salt("rows").auto_shrink(false);
    if let Some((number, column)) = wanted_cell {
        across = across.horizontal_scroll_offset(column.saturating_sub(5) as f32 * width);
        down = down.vertical_scroll_offset(
            grid.rows.partition_point(|row| row.number < number).saturating_sub(4) as f32 * ROW,
        );
    }
    across.show(ui, |ui| {
        ui.spacing_mut().item_spacing = vec2(0.0, 0.0);
        ui.horizontal(|ui| {
            ui.add_space(GUTTER);
            for column in 0..count {
                let (rect, _) =
                    ui.allocate_exact_size(vec2(width, 2.0 * ROW + 4.0), Sense::hover());
                if ui.is_rect_visible(rect) {
                    field_choice(
                        &mut ui.new_child(
                            egui::UiBuilder::new()
                                .max_rect(rect.shrink2(vec2(2.0, 0.0)))
                                .layout(egui::Layout::top_down(Align::Min)),
                        ),
                        table,
                        column,
                    );
                }
            }
        });
        down.show_rows(ui, ROW, grid.rows.len(), |ui, rows| {
            for (index, row) in rows.clone().zip(&grid.rows[rows]) {
                let (line, _) = ui
                    .allocate_exact_size(vec2(GUTTER + count as f32 * width, ROW), Sense::hover());
                let (painter, is_read) = (ui.painter(), table.layout.rows.contains(&row.number));
                painter.rect_filled(
                    line,
                    0,
                    if !is_read {
                        palette.chrome
                    } else if index % 2 == 1 {
                        palette.card
                    } else {
                        palette.surface
                    },
                );
                widgets::text(
                    painter,
                    line.with_max_x(line.left() + GUTTER - 8.0),
                    Align::Max,
                    &row.number.to_string(),
                    theme::small(),
                    palette.faint,
                );
                for (column, heading) in table.layout.columns.iter().enumerate() {
                    let left = line.left() + GUTTER + column as f32 * width;
                    let rect = line.with_min_x(left).with_max_x(left + width);
                    if bad_cell == Some((row.number, column)) {
                        painter.rect(
                            rect,
                            0,
                            palette.tint(palette.error),
                            (1.0, palette.error),
                            egui::StrokeKind::Inside,
                        );
                    }
                    if ui.is_rect_visible(rect) {
                        let color = if is_read && heading.field.is_some() {
                            palette.text
                        } else {
                            palette.faint
                        };
                        widgets::text(
                            painter,
                            rect.shrink2(vec2(6.0, 0.0)),
                            Align::Min,
                            row.cell(column),
                            theme::body(),
                            color,
                        );
                    }
                }
            }
        });
    });
}

fn field_choice(ui: &mut Ui, table: &mut Table, column: usize) {
    let (heading, palette) = (table.layout.columns[column].clone(), Palette::of(ui));
    let title = |field: Option<table::Field>| {
        field.map_or_else(|| t!("import-leave-out"), |field| field.title().to_string())
    };
    let current =
        match heading.doubt {
            Some(_) => RichText::new(t!("import-choose")).color(palette.error),
            None => RichText::new(title(heading.field))
                .size(12.0)
                .color(if heading.field.is_some() { palette.accent } else { palette.faint }),
        };
    let label = ui.add(
        Label::new(
            RichText::new(t!("import-column", letters = column_letters(column))).small().weak(),
        )
        .truncate(),
    );
    let list = ComboBox::from_id_salt(column)
        .selected_text(current)
        .width(ui.available_width())
        .truncate()
        .height(420.0)
        .show_ui(ui, |ui| {
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
            for field in [None].into_iter().chain(table.layout.content.fields().map(Some)) {
                if ui.selectable_label(field == heading.field, title(field)).clicked() {
                    table.layout.assign(column, field);
                }
            }
        });
    list.response.labelled_by(label.id).on_hover_text(title(heading.field));
}
