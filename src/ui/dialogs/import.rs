//! The preview of an import: what was read, what it would change, and what only the user can
//! settle.

use egui::{Context, Label, ScrollArea, Sense, Ui, vec2};

use super::buttons::{Answer, buttons};
use super::{compare, import_cells};
use crate::base::i18n::{Msg, Result};
use crate::base::supervision::AtExit;
use crate::base::text::{capitalized, excerpt};
use crate::check;
use crate::device::program::Tool;
use crate::exchange::comments::{self, is_comment_file};
use crate::exchange::spreadsheet::{CellIndex, Encoding};
use crate::exchange::table::{self, Base, Content, Imported, Question, Refusal, Source, Table};
use crate::project::diff::{Difference, diff};
use crate::project::{Edit, Id, Node, Project};
use crate::ui::documents::Documents;
use crate::ui::intent::Intent;
use crate::ui::job::Job;
use crate::ui::node_menu;
use crate::ui::state::app_state::AppState;
use crate::ui::theme::ROW;
use crate::ui::view::View;
use crate::ui::widgets::{self, Mark};

type Outcome = Result<Merged, Vec<Refusal>>;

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
    /// The source holds this node's device comments, rather than tables.
    comments_of: Option<Id>,
    merging: Option<Job<Outcome>>,
    /// This is `None` while the reading or merging goes on.
    outcome: Option<Outcome>,
    wanted_cell: Option<(u64, usize)>,
}

impl Import {
    pub fn of(source: Source, as_new: bool, comments_of: Option<Id>) -> Self {
        let encoding = source.likeliest_encoding().filter(|_| source.rival_encodings().is_empty());
        Self { source: Some(source), encoding, as_new, comments_of, ..Self::default() }
    }

    fn of_pasted(text: String) -> Self {
        Self::of(Source::new(t!("import-clipboard"), text.into_bytes()), false, None)
    }

    pub fn awaiting_paste(ctx: &Context) -> Self {
        ctx.send_viewport_cmd(egui::ViewportCommand::RequestPaste);
        Self::default()
    }

    /// Starts whichever work is next, and takes up what is done.
    fn advance(&mut self, ctx: &Context, app: &AppState, source: &Source) {
        match Job::finished(&mut self.reading).map(Result::flatten) {
            Some(Ok(tables)) if tables.is_empty() => {
                self.outcome = Some(Err(vec![msg!("table-no-sheet").into()]));
            }
            Some(Ok(mut tables)) => {
                if self.comments_of.is_none() && is_comment_file(&tables[0].grid.rows) {
                    let is_fit = |node: &&Node| {
                        matches!(
                            node.sheet.model().tool(),
                            Some(Tool::GxWorks2Q | Tool::GxWorks2Fx)
                        )
                    };
                    let nodes = app
                        .project
                        .networks
                        .iter()
                        .flat_map(|network| &network.nodes)
                        .filter(is_fit);
                    self.comments_of = nodes
                        .min_by_key(|node| Some(node.id) != app.picked_id())
                        .map(|node| node.id);
                }
                // Comments and signals need the nodes of the open project.
                self.as_new &= self.comments_of.is_none()
                    && tables.iter().any(|table| table.layout.content == table::Content::Nodes);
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
            Some(Err(problem)) => self.outcome = Some(Err(vec![problem.into()])),
            None => {}
        }
        if let Some(outcome) = Job::finished(&mut self.merging) {
            let outcome = outcome.unwrap_or_else(|problem| Err(vec![problem.into()]));
            let refusals = outcome.as_ref().err().map_or(&[][..], Vec::as_slice);
            self.asks_base |=
                refusals.iter().any(|refusal| refusal.question == Some(Question::Base));
            if let Some(first) = refusals.iter().min_by_key(|refusal| refusal.table != self.shown) {
                (self.shown, self.wanted_cell) = (first.table, first.cell);
            }
            self.outcome = Some(outcome);
        }
        if self.outcome.is_some() || self.reading.is_some() || self.merging.is_some() {
            return;
        }
        let (source, encoding, tables, base, picked) =
            (source.clone(), self.encoding, self.tables.clone(), self.base, app.network_id());
        let comments_of = self.comments_of;
        if tables.is_empty() && comments_of.is_none() {
            return self.reading =
                Some(Job::spawn(ctx, "import", AtExit::Abandon, move || source.tables(encoding)));
        }
        let into = if self.as_new {
            Project { name: source.name.clone(), ..Project::default() }.into()
        } else {
            app.project.clone()
        };
        self.merging = Some(Job::spawn(ctx, "import", AtExit::Abandon, move || {
            let imported = match comments_of.and_then(|node| into.node(node)) {
                Some((_, node)) => source
                    .text(encoding)
                    .and_then(|text| comments::adopt(&into, node, &text))
                    .map_err(|problem| vec![problem.into()])?,
                None => table::import(&into, picked, &tables, base)?,
            };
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
                import.comments_of,
                import
                    .tables
                    .iter()
                    .map(|table| {
                        (
                            table.is_wanted,
                            table.target,
                            table.layout.clone(),
                            table.skipped.clone(),
                            table.models.len(),
                        )
                    })
                    .collect::<Vec<_>>(),
            )
        };
        let (before, room) = (choices(self), (ui.ctx().content_rect().height() - 330.0).max(220.0));
        ui.horizontal_wrapped(|ui| self.controls(ui, app, &source));
        let refusals = self.outcome.iter().filter_map(|outcome| outcome.as_ref().err()).flatten();
        let bad_cells: Vec<CellIndex> = refusals
            .filter(|refusal| refusal.table == self.shown)
            .filter_map(|refusal| refusal.cell)
            .collect();
        let plc_columns = import_cells::plc_columns(&app.project, &self.tables, self.shown);
        let share = if self.comments_of.is_some() { 0.0 } else { 0.6 };
        if self.comments_of.is_none() {
            ui.allocate_ui(vec2(ui.available_width(), room * share), |ui| {
                match self.tables.get_mut(self.shown) {
                    Some(table) => import_cells::show(
                        ui,
                        table,
                        &bad_cells,
                        self.wanted_cell.take(),
                        &plc_columns,
                    ),
                    None => ui.set_min_height(room * share),
                }
            });
        }
        ui.separator();
        ui.allocate_ui(vec2(ui.available_width(), room * (1.0 - share) + 60.0), |ui| {
            ui.set_min_height(room * (1.0 - share) + 60.0);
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
                let has_interlocks = self.comments_of.is_some()
                    || self.tables.iter().any(|table| {
                        table.is_wanted && table.layout.content == Content::Interlocks
                    });
                let has_transfers = self
                    .tables
                    .iter()
                    .any(|table| table.is_wanted && table.layout.content == Content::Transfers);
                let told = msg!("import-done", nodes = imported.nodes, signals = imported.signals);
                if self.as_new {
                    documents.propose(ui.ctx(), app, Intent::Adopt(imported.project.into()));
                } else {
                    app.edit([Edit::Replace(imported.project.into())]);
                    app.inform(told);
                }
                app.wanted_view = Some(match imported.nodes {
                    1.. => View::Nodes,
                    _ if has_interlocks => View::Interlocks,
                    _ if has_transfers => View::Transfers,
                    _ => View::Watch,
                });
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
        if self.comments_of.is_some() {
            let nodes = app
                .project
                .networks
                .iter()
                .flat_map(|network| network.listed())
                .filter(|node| node.sheet.model().tool().is_some());
            return widgets::choose(
                ui,
                t!("import-comments-of"),
                &mut self.comments_of,
                nodes.map(|node| (Some(node.id), excerpt(&node.sheet.label()))),
            );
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
            Some(Err(refusals)) => {
                ScrollArea::vertical().id_salt("refusals").show(ui, |ui| {
                    for (index, refusal) in refusals.iter().enumerate() {
                        if ui
                            .push_id(index, |ui| {
                                problem(ui, refusal, self.tables.get_mut(refusal.table))
                            })
                            .inner
                        {
                            (self.shown, self.wanted_cell) = (refusal.table, refusal.cell);
                        }
                    }
                });
            }
            Some(Ok(Merged { imported, changes, findings })) => {
                ScrollArea::vertical()
                    .id_salt("warnings")
                    .max_height(3.5 * ROW)
                    .min_scrolled_height(ROW)
                    .show(ui, |ui| {
                        imported.warnings.iter().for_each(|warning| {
                            widgets::marked(ui, Mark::Warning, warning.to_string());
                        });
                    });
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

/// Shows one problem with the ways to settle it, and tells whether the user wants to see its cell.
fn problem(ui: &mut Ui, refusal: &Refusal, table: Option<&mut Table>) -> bool {
    let line = ui.horizontal_wrapped(|ui| {
        if refusal.question.is_some() { Mark::Note } else { Mark::Error }.show(ui);
        let is_clicked = ui
            .add(Label::new(capitalized(&refusal.text.to_string())).sense(Sense::CLICK))
            .clicked();
        let (Some(table), Some(cell @ (row, column))) = (table, refusal.cell) else {
            return is_clicked;
        };
        match refusal.question {
            Some(Question::Unit) => {
                let heading = &mut table.layout.columns[column];
                heading
                    .units()
                    .iter()
                    .filter(|unit| ui.button(unit.label().to_string()).clicked())
                    .for_each(|&unit| heading.set_unit(unit));
            }
            Some(Question::Model(_)) => {
                let chosen = ui
                    .menu_button(t!("import-pick-model"), |ui| node_menu::model_list(ui, None))
                    .inner
                    .flatten();
                let text = table.grid.cell(cell).to_owned();
                table.models.extend(chosen.map(|model| (text, model)));
            }
            _ => {}
        }
        if matches!(refusal.question, None | Some(Question::Model(_)))
            && row > 0
            && ui.button(t!("import-skip-row", row = table.row_name(row))).clicked()
        {
            table.skipped.insert(row);
        }
        is_clicked
    });
    if refusal.question == Some(Question::Column) {
        widgets::note(ui, t!("import-pick-columns"));
    }
    line.inner
}
