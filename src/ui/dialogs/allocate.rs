//! The allocator's plan, before anything is changed.

use std::sync::Arc;

use egui::{Ui, vec2};

use super::buttons::{Answer, buttons};
use crate::base::i18n::Result;
use crate::base::text::short_list;
use crate::check::allocate::{Move, Wishes, allocate, changed_areas};
use crate::check::revision::Revision;
use crate::device::flnet::{LOCK, Station};
use crate::flnet::wire::Area;
use crate::project::{Edit, Id, Network, Project};
use crate::ui::state::app_state::AppState;
use crate::ui::theme::{Palette, ROW};
use crate::ui::widgets::table::{Action, Cell, Column, Table};
use crate::ui::widgets::{self, Mark};

/// The moves, and the nodes in which something must then be entered anew.
type Plan = Result<(Vec<Move>, Vec<String>)>;

#[derive(Default)]
pub struct Allocation {
    places_all: bool,
    /// The plan comes with what it was made for.
    plan: Option<(Arc<Project>, Wishes, Plan)>,
}

fn plan(app: &AppState, ring: &Network, wishes: &Wishes) -> Plan {
    let changed =
        changed_areas(app.document.history().map_while(|project| project.network(ring.id)));
    let (moves, mut after) =
        (allocate(ring, &Wishes { changed, ..wishes.clone() })?, Project::clone(&app.project));
    moves.iter().try_for_each(|step| after.apply(step.edit()))?;
    Ok((
        moves,
        Revision::between(&app.project, &after).work.into_iter().map(|work| work.label).collect(),
    ))
}

fn toggled_lock(node: Id, station: &Station, area: Area) -> Edit {
    let [one, two] = Area::BOTH.map(|own| usize::from(station.is_locked(own) != (own == area)));
    Edit::set(node, LOCK.key, ["none", "area1", "area2", "both"][one + 2 * two])
}

impl Allocation {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState, ring: Id) -> Answer {
        let project = app.project.clone();
        let Some(ring) = project.network(ring) else { return Answer::Cancelled };
        ui.heading(format!("{}: {}", t!("allocate-plan"), crate::base::text::excerpt(&ring.name)));
        self.wishes(ui, app, ring);
        let wishes = Wishes { places_all: self.places_all, ..app.allocation.clone() };
        self.plan
            .take_if(|(made_for, wished, _)| !Arc::ptr_eq(made_for, &project) || *wished != wishes);
        let (.., plan) = self
            .plan
            .get_or_insert_with(|| (project.clone(), wishes.clone(), plan(app, ring, &wishes)));
        ui.separator();
        let moves = match plan {
            Ok((moves, _)) if moves.is_empty() => {
                ui.label(t!("allocated-count", count = 0));
                &[][..]
            }
            Ok((moves, affected)) => {
                table(ui, app, ring, moves);
                ui.label(t!("work-affected", nodes = short_list(affected.clone())));
                moves
            }
            Err(problem) => {
                widgets::marked(ui, Mark::Error, problem.to_string());
                &[]
            }
        };
        buttons(ui, |ui| {
            let is_taken = widgets::main_button(ui, !moves.is_empty(), t!("allocate-apply"));
            if is_taken {
                app.edit(moves.iter().map(Move::edit));
                app.inform(if let [only] = moves {
                    only.describe()
                } else {
                    msg!("allocated-count", count = moves.len())
                });
            }
            is_taken
        })
    }

    fn wishes(&mut self, ui: &mut Ui, app: &mut AppState, ring: &Network) {
        egui::Grid::new("wishes").show(ui, |ui| {
            for area in Area::BOTH {
                let (title, Wishes { pitch, spare, .. }) =
                    (t!(["area-1", "area-2"][area.index()]), &mut app.allocation);
                ui.label(&title);
                for (key, words) in [
                    ("allocate-pitch", &mut pitch[area.index()]),
                    ("allocate-spare", &mut spare[area.index()]),
                ] {
                    ui.label(t!(key)).on_hover_text(msg!(key).part("help").unwrap_or_default());
                    ui.add(widgets::number(words).range(0..=area.words()))
                        .accessible_name(format!("{title}: {}", t!(key)));
                }
                ui.end_row();
            }
        });
        ui.checkbox(&mut self.places_all, t!("allocate-all"));
        let stations = ring.stations();
        let areas = stations
            .iter()
            .flat_map(|(node, station)| Area::BOTH.map(|area| (*node, station, area)));
        let locked: Vec<_> = areas.filter(|(_, station, area)| station.is_locked(*area)).collect();
        egui::ScrollArea::vertical().id_salt("locks").max_height(3.0 * ROW).show(ui, |ui| {
            ui.horizontal_wrapped(|ui| {
                for (node, station, area) in locked {
                    if ui
                        .button(t!("allocate-unlock", node = station.label(), area = area.number()))
                        .clicked()
                    {
                        app.edit([toggled_lock(node, station, area)]);
                    }
                }
            });
        });
    }
}

fn table(ui: &mut Ui, app: &mut AppState, ring: &Network, moves: &[Move]) {
    let titles = Move::HEAD
        .into_iter()
        .zip([170.0, 50.0, 100.0, 100.0])
        .map(|(key, width)| Column::new(t!(key), width));
    let (columns, palette): (Vec<Column>, _) =
        (titles.chain([Column::growing(String::new(), 150.0)]).collect(), Palette::of(ui));
    let height = ((moves.len() + 2) as f32 * ROW)
        .min((ui.ctx().content_rect().height() - 370.0).max(4.0 * ROW));
    let actions = ui.allocate_ui(vec2(ui.available_width(), height), |ui| {
        Table::new(t!("allocate-plan"), &columns, moves.len()).show(ui, |row, column| {
            match moves[row].cells().get(column) {
                Some(text) => Cell::new(text),
                None => Cell::new(moves[row].from.map(|_| t!("allocate-lock")).unwrap_or_default())
                    .color(palette.accent),
            }
        })
    });
    for action in actions.inner {
        if let Action::Clicked { row, column: 4 } | Action::Opened(row) = action {
            let step = &moves[row];
            let station = ring
                .node(step.node)
                .and_then(|node| node.station())
                .filter(|_| step.from.is_some());
            app.edit(station.map(|station| toggled_lock(step.node, &station, step.area)));
        }
    }
}
