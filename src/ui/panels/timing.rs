//! The predicted refresh cycle, and where its time goes.

use egui::{Rect, Sense, StrokeKind, Ui, vec2};

use crate::base::text::millis;
use crate::check::timing::{Prediction, predict, refresh_times, time_text};
use crate::check::{link_timing, links};
use crate::device::flnet::{NODE, RefreshTime, Speed};
use crate::project::{Network, Node};
use crate::ui::state::app_state::AppState;
use crate::ui::theme::{self, Palette};
use crate::ui::widgets::table::{Action, Cell, Column, Table};
use crate::ui::{node_menu, widgets};

pub struct Timing {
    speed: Option<Speed>,
    /// Each exchange on Ethernet carries this many words.
    words: usize,
}

impl Default for Timing {
    fn default() -> Self {
        Self { speed: None, words: 32 }
    }
}

impl Timing {
    pub fn show_links(&mut self, ui: &mut Ui, network: &Network) {
        ui.horizontal(|ui| {
            let caption = ui.label(t!("column-words"));
            ui.add(widgets::number(&mut self.words).range(1..=64)).labelled_by(caption.id);
        });
        egui::ScrollArea::vertical().show(ui, |ui| {
            super::figures::show(ui, &[link_timing::table(&links::members(network), self.words)]);
        });
    }

    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState, network: &Network) {
        let palette = Palette::of(ui);
        let predictions = app
            .of_design
            .get(network.id, || Speed::CASES.map(|speed| (speed, predict(network, speed))));
        ui.horizontal_wrapped(|ui| {
            ui.label(t!("setting-speed"));
            for (speed, prediction) in predictions.iter() {
                ui.selectable_value(
                    &mut self.speed,
                    *speed,
                    format!(
                        "{} · {}",
                        Speed::label(*speed),
                        t!("ms", value = millis(prediction.cycle))
                    ),
                );
            }
        });
        let Some((_, prediction)) = predictions.iter().find(|(speed, _)| *speed == self.speed)
        else {
            return;
        };
        let facts = app.ring_facts(network);
        ui.horizontal_wrapped(|ui| {
            let predicted =
                prediction.times().map(|(caption, time)| (caption, time, prediction.estimated));
            for (caption, time, estimated) in
                predicted.into_iter().chain([("ring-interval", prediction.frame_interval, false)])
            {
                let value = time_text(time, estimated);
                widgets::figure(ui, 172.0, &t!(caption), &t!("ms", value = value), palette.text);
            }
        });
        prediction.notes().into_iter().for_each(|note| widgets::note(ui, note.to_string()));
        widgets::title(ui, t!("timing-one-cycle"));
        cycle_bar(ui, app, prediction, &facts.listed);
        let refresh = app.of_design.get(network.id, || refresh_times(network));
        turns(ui, app, prediction, &facts.listed, &refresh);
    }
}

fn cycle_bar(ui: &mut Ui, app: &mut AppState, prediction: &Prediction, nodes: &[Node]) {
    let palette = Palette::of(ui);
    let (_, bar) = ui.allocate_space(vec2(ui.available_width(), 34.0));
    let (mut left, crowd) = (bar.left(), widgets::Crowd::of(ui));
    for (index, (turn, node)) in prediction.turns.iter().zip(nodes).enumerate() {
        let rect = Rect::from_min_size(
            egui::pos2(left, bar.top()),
            vec2(bar.width() * turn.hold as f32 / prediction.cycle as f32, bar.height()),
        );
        left = rect.right();
        let outline = if app.picked_id() == Some(turn.node) {
            (2.0, palette.accent)
        } else {
            (0.0, palette.line)
        };
        ui.painter().rect(rect, 0, palette.owner(index), outline, StrokeKind::Inside);
        if rect.width() > 7.0 {
            let texts = [node.sheet.name(), &node.sheet.get(NODE.key).to_string()];
            widgets::fitting_text(ui.painter(), rect, &texts, &theme::small(), palette.text);
        }
        let Some(response) = crowd.interact(ui, rect, ui.scope_id().with(turn.node), Sense::CLICK)
        else {
            continue;
        };
        widgets::name(&response, node.sheet.name());
        node_menu::respond(&response, app, turn.node);
        response.on_hover_ui(|ui| {
            drop(ui.label(format!(
                "{}: {}",
                node.sheet.title(),
                t!("ms", value = turn.hold_text())
            )));
        });
    }
}

fn turns(
    ui: &mut Ui,
    app: &mut AppState,
    prediction: &Prediction,
    nodes: &[Node],
    refresh: &[Option<RefreshTime>],
) {
    let palette = Palette::of(ui);
    let numbers = [
        "column-words",
        "column-frames",
        "column-interval",
        "column-hold",
        "column-watchdog",
        "column-refresh-automatic",
    ]
    .map(|key| Column::number(t!(key), 70.0));
    let names = [
        Column::number(t!("column-node"), 50.0),
        Column::new(t!("setting-name"), 120.0),
        Column::new(t!("column-model"), 140.0),
    ];
    let columns: Vec<Column> = names
        .into_iter()
        .chain(numbers)
        .chain([Column::growing(t!("column-watchdog-use"), 120.0)])
        .collect();
    let picked = prediction.turns.iter().position(|turn| Some(turn.node) == app.picked_id());
    let actions = Table::new(t!("timing-title"), &columns, nodes.len()).picked(picked).show(
        ui,
        |row, column| {
            let (turn, Some(station)) = (&prediction.turns[row], nodes[row].station()) else {
                return Cell::default();
            };
            let known = |value: Option<u8>| {
                Cell::new(value.map_or("?".to_owned(), |value| value.to_string()))
            };
            match column {
                0 => Cell::new(station.sheet.get(NODE.key)),
                1 => Cell::new(station.sheet.name()),
                2 => Cell::new(station.sheet.product()),
                3 => Cell::new(turn.words),
                4 => Cell::new(turn.frames),
                5 => known(station.frame_interval),
                6 => Cell::new(turn.hold_text()),
                7 => known(station.watchdog_ms),
                8 => match refresh[row] {
                    Some(time) => {
                        Cell::new(format!("{:.3}", time.automatic / 1000.0)).tip(Some(format!(
                            "{}: {:.3}",
                            t!("column-refresh-program"),
                            time.by_program / 1000.0
                        )))
                    }
                    None => Cell::new("–").tip(Some(t!("timing-refresh-note"))),
                },
                _ => station.watchdog_ms.map_or_else(Cell::default, |watchdog| {
                    super::ring::watchdog_use(palette, turn.hold, watchdog)
                }),
            }
        },
    );
    for action in actions {
        if let Action::Picked(row) = action {
            app.pick(nodes[row].id);
        }
    }
}
