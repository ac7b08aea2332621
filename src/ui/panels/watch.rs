//! The chosen watch list: its signals with their live values, and their trends.

use std::collections::BTreeSet;
use std::sync::Arc;

use egui::{TextEdit, Ui, vec2};

use super::chart::{Chart, MOST_LANES, markers::Markers};
use super::{learnt, live_value};
use crate::base::text::short_list;
use crate::exchange::table::{self, paste_signals};
use crate::memory::Format;
use crate::project::Edit;
use crate::project::probe::Probe;
use crate::project::signals::{Part, seen_by_each};
use crate::project::watch_list::{PERIODS_MS, Signal, WatchList};
use crate::ui::command::Command;
use crate::ui::controls;
use crate::ui::dialog::Dialog;
use crate::ui::state::app_state::AppState;
use crate::ui::state::connection::Mode;
use crate::ui::theme::{Palette, ROW};
use crate::ui::widgets::table::{Action, Cell, Column, Table};
use crate::ui::widgets::{self, Mark};

/// The trend mark and the value stand before the signal's own columns.
const LIVE_COLUMNS: usize = 2;

#[derive(Default)]
pub struct Watch {
    picked: Option<usize>,
    chart: Chart,
}

fn changed(list: &WatchList, change: impl FnOnce(&mut WatchList)) -> Edit {
    let mut list = list.clone();
    change(&mut list);
    Edit::SetWatchList(list)
}

fn with_cell(app: &AppState, list: &WatchList, row: usize, part: Part, typed: &str) -> Edit {
    changed(list, |list| Arc::make_mut(&mut list.signals[row]).set(&app.project, part, typed))
}

fn new_list(ui: &mut Ui, app: &mut AppState) {
    if ui.button(t!("watch-new-list")).clicked() {
        let list =
            WatchList::new(t!("watch-list-name", number = app.project.watch_lists.len() + 1));
        app.watching.choose(&app.project, list.id);
        app.edit([Edit::SetWatchList(list)]);
    }
}

impl Watch {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState) {
        let project = app.project.clone();
        let Some(list) = app.watching.list(&project) else {
            return widgets::empty(ui, t!("empty-no-watch-list"), |ui| {
                new_list(ui, app);
                Command::ImportTable.button(ui, app);
            });
        };
        ui.horizontal_wrapped(|ui| list_controls(ui, app, list));
        if app.watching.list(&project).is_none_or(|chosen| chosen.id != list.id) {
            return ui.ctx().request_repaint();
        }
        self.picked = self.picked.filter(|&row| row < list.signals.len());
        ui.horizontal_wrapped(|ui| self.signal_controls(ui, app, list));
        let sources = app.watching.rows.iter().flatten().map(|(point, _)| point.source);
        for source in sources.collect::<BTreeSet<_>>() {
            learnt::show(ui, app, source);
        }
        let rows = list.signals.iter().zip(&app.watching.rows).filter(|(signal, _)| signal.trend);
        let rows = rows.filter_map(|(signal, row)| Some((signal.clone(), row.as_ref().ok()?.0)));
        let rows: Vec<_> =
            rows.filter(|(_, point)| point.at.format != Format::Text).take(MOST_LANES).collect();
        let Some(Ok(timeline)) = (!rows.is_empty()).then(|| app.timeline(ui.ctx())).flatten()
        else {
            return self.table(ui, app, list);
        };
        let probe = |(signal, point): &(Arc<Signal>, _)| Probe {
            label: signal.label().to_owned(),
            ..timeline.catalogue.of_watched(signal, *point)
        };
        let probes: Vec<Probe> = rows.iter().map(probe).collect();
        let height = (list.signals.len() as f32 * ROW + 38.0).min(ui.available_height() * 0.42);
        ui.allocate_ui(vec2(ui.available_width(), height), |ui| self.table(ui, app, list));
        let markers = Markers::of(ui.ctx(), app, &timeline);
        self.chart.show(ui, app, &timeline, &probes, &markers);
    }

    fn signal_controls(&mut self, ui: &mut Ui, app: &mut AppState, list: &WatchList) {
        if ui.button(t!("watch-add-signal")).clicked() {
            let beside = self.picked.and_then(|row| list.signals[row].source).or(app.picked_id());
            let source = beside
                .into_iter()
                .chain(app.project.sources().map(|(id, ..)| id))
                .find_map(|id| Some((id, app.project.map_of(id)?)));
            let address =
                source.map(|(_, map)| map.places()[0].address.to_owned()).unwrap_or_default();
            self.picked = Some(list.signals.len());
            return app.add_signals([Signal {
                source: source.map(|(id, _)| id),
                address,
                ..Signal::default()
            }]);
        }
        let Some((row, signal)) = self.picked.map(|row| (row, &list.signals[row])) else {
            return widgets::note(ui, t!("watch-hint"));
        };
        if ui.button(t!("watch-remove-signal")).clicked() {
            return app.edit([changed(list, |list| drop(list.signals.remove(row)))]);
        }
        let (mut source, mut format, mut trend) = (signal.source, &signal.format[..], signal.trend);
        widgets::choose(
            ui,
            t!("column-node"),
            &mut source,
            app.project.sources().map(|(id, name, _)| (Some(id), name)),
        );
        widgets::choose(
            ui,
            t!("column-type"),
            &mut format,
            [("", t!("type-by-address"))]
                .into_iter()
                .chain(Format::ALL.map(|format| (format.name(), format.label().to_string()))),
        );
        if let Ok((point, _)) = &app.watching.rows[row] {
            let (known, mut order) = (point.at.order, point.at.order);
            widgets::byte_order(ui, &mut order, point.at.format);
            if order != known {
                return app.edit([with_cell(app, list, row, Part::WordOrder, order.name())]);
            }
        }
        ui.checkbox(&mut trend, t!("column-trend"));
        if (source, format, trend) != (signal.source, &signal.format, signal.trend) {
            let node = if source.is_some() { String::new() } else { signal.node.clone() };
            app.edit([changed(list, |list| {
                list.signals[row] = Signal {
                    source,
                    node,
                    format: format.to_owned(),
                    trend,
                    ..Signal::clone(signal)
                }
                .into();
            })]);
        }
        let seen = app.watching.rows[row].as_ref().ok().and_then(|(point, _)| {
            Some(seen_by_each(&app.project.network(point.source)?.views(), point.at))
        });
        let seen = short_list(
            seen.into_iter()
                .flatten()
                .map(|(node, address)| format!("{} {address}", node.sheet.label())),
        );
        ui.add(egui::Label::new(egui::RichText::new(seen).small().weak()).truncate());
    }

    fn table(&mut self, ui: &mut Ui, app: &mut AppState, list: &WatchList) {
        let palette = Palette::of(ui);
        let own = Part::ALL.into_iter().zip([170.0, 104.0, 96.0, 52.0, 50.0, 50.0, 50.0, 0.0]).map(
            |(part, width)| {
                if part == Part::Comment {
                    Column::growing(part.title().to_string(), 120.0)
                } else {
                    Column::new(part.title().to_string(), width)
                }
                .editable()
            },
        );
        let columns: Vec<Column> =
            [Column::new(t!("column-trend"), 30.0), Column::number(t!("column-live-value"), 170.0)]
                .into_iter()
                .chain(own)
                .collect();
        let actions = Table::new(t!("tab-watch"), &columns, list.signals.len())
            .picked(self.picked)
            .show(ui, |row, column| {
                let (signal, state) = (&list.signals[row], &app.watching.rows[row]);
                match (column.checked_sub(LIVE_COLUMNS).map(|part| Part::ALL[part]), state) {
                    (None, _) if column == 0 => {
                        Cell::default().mark(if signal.trend { Mark::Good } else { Mark::Idle })
                    }
                    (None, Err((_, problem))) => {
                        Cell::new(t!("unknown")).color(palette.faint).tip(Some(problem.to_string()))
                    }
                    (None, _) if app.connection.mode == Mode::Design => {
                        Cell::new("–").color(palette.faint)
                    }
                    (None, Ok((point, track))) => {
                        live_value::polled(app, palette, point, track, &signal.unit)
                    }
                    (Some(part), Err((bad, problem))) if part == *bad => {
                        Cell::new(signal.get(&app.project, part))
                            .mark(Mark::Error)
                            .fill(palette.tint(palette.error))
                            .tip(Some(problem.to_string()))
                    }
                    (Some(part), _) => Cell::new(signal.get(&app.project, part)),
                }
            });
        actions.into_iter().for_each(|action| self.act(ui, app, action));
    }

    fn act(&mut self, ui: &Ui, app: &mut AppState, action: Action) {
        // An earlier action of this frame may have changed the list.
        let project = app.document.project().clone();
        let Some(list) = app.watching.list(&project) else { return };
        match action {
            Action::Picked(row) => self.picked = Some(row),
            Action::Clicked { row, column: 0 } => app
                .edit([changed(list, |list| Arc::make_mut(&mut list.signals[row]).trend ^= true)]),
            Action::Typed { row, column, text } => app.edit_through(
                ui.scope_id().with((row, column)),
                [with_cell(app, list, row, Part::ALL[column - LIVE_COLUMNS], &text)],
            ),
            Action::Escaped | Action::TypingEnded => app.document.end_gesture(),
            Action::Pasted { text, .. } if table::has_headings(&text) => {
                app.dialog = Some(Dialog::pasted(list.name.clone(), text));
            }
            Action::Pasted { row, column, text } => {
                match paste_signals(list, &project, row, column.saturating_sub(LIVE_COLUMNS), &text)
                {
                    Ok(list) => app.edit([Edit::SetWatchList(list)]),
                    Err(problem) => app.complain(msg!("edit-refused", problem = problem)),
                }
            }
            // Clearing a range that begins in the live columns removes whole rows.
            Action::Cleared { mut rows, columns } if *columns.start() < LIVE_COLUMNS => {
                rows.sort_unstable();
                app.edit([changed(list, |list| {
                    rows.iter().rev().for_each(|&row| drop(list.signals.remove(row)));
                })]);
            }
            Action::Cleared { rows, columns } => app.edit([changed(list, |list| {
                for row in rows {
                    let signal = Arc::make_mut(&mut list.signals[row]);
                    columns.clone().for_each(|column| {
                        signal.set(&project, Part::ALL[column - LIVE_COLUMNS], "");
                    });
                }
            })]),
            _ => {}
        }
    }
}

fn list_controls(ui: &mut Ui, app: &mut AppState, list: &WatchList) {
    let mut chosen = list.id;
    widgets::choose(
        ui,
        t!("watch-list"),
        &mut chosen,
        app.project
            .watch_lists
            .iter()
            .map(|list| (list.id, crate::base::text::excerpt(&list.name))),
    );
    if chosen != list.id {
        app.watching.choose(&app.project, chosen);
    }
    let rename = |name: String| changed(list, |list| list.name = name);
    controls::field(
        ui,
        app,
        egui::Id::unique(("watch-list", list.id)),
        list.name.clone(),
        |text| TextEdit::singleline(text).desired_width(130.0),
        rename,
    )
    .accessible_name(t!("column-name"));
    new_list(ui, app);
    if ui.button(t!("watch-remove-list")).clicked() {
        app.edit([Edit::RemoveWatchList(list.id)]);
    }
    let (mut every, label) = (list.every_ms, ui.label(t!("watch-every")));
    let period = ui
        .add(
            widgets::number(&mut every)
                .range(PERIODS_MS)
                .clamp_existing_to_range(false)
                .speed(10)
                .suffix(format!(" {}", t!("unit-ms"))),
        )
        .labelled_by(label.id);
    if period.changed() {
        app.edit_through(period.id, [changed(list, |list| list.every_ms = every)]);
    }
    ui.separator();
    match app.watching.log.state() {
        _ if app.connection.mode == Mode::Design => {
            controls::offer_modes(ui, app, &[Command::GoOnline]);
        }
        Some(Ok(_)) if ui.button(t!("log-stop")).clicked() => app.end_csv_log(),
        Some(Ok(path)) => drop(ui.add(egui::Label::new(t!("record-to", path = &path)).truncate())),
        Some(Err(problem)) => {
            app.watching.log.stop();
            app.complain(problem);
        }
        None if app.connection.mode == Mode::Replay => {}
        None => Command::Log.button(ui, app),
    }
}
