//! Who has which words of common memory.

use egui::scroll_area::ScrollSource;
use egui::{ScrollArea, Ui, vec2};

use super::area_bar::{AreaBar, Block};
use crate::check::allocate::{gaps, overlaps};
use crate::device::flnet::{NODE, Station};
use crate::flnet::wire::{Area, Span};
use crate::project::{Id, Network};
use crate::ui::command::Command;
use crate::ui::controls;
use crate::ui::state::app_state::AppState;
use crate::ui::theme::Palette;
use crate::ui::widgets::table::{Action, Cell, Column, Table};
use crate::ui::widgets::{self, Mark};

const BARS_HEIGHT: f32 = 236.0;
const LEAST_LIST_HEIGHT: f32 = 150.0;

#[derive(Default)]
pub struct MemoryMap {
    bars: [AreaBar; 2],
    /// This area is listed when there is no room for both.
    listed: usize,
}

/// A line of the list under the bars.
enum Stretch<'a> {
    Owned(Id, &'a Station<'a>),
    Free(Span),
    /// No node may use these words, as one cannot see them.
    Unseen(Span),
}

impl MemoryMap {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState, network: &Network) {
        if widgets::changed(ui, "network", network.id) {
            self.bars = Default::default();
        }
        ui.horizontal_wrapped(|ui| {
            controls::notation_choice(ui, app);
            Command::Allocate.button(ui, app);
            widgets::note(ui, t!("map-hint"));
        });
        // On a low screen the bars and the lists scroll together.
        let height = (ui.available_height() - BARS_HEIGHT).max(LEAST_LIST_HEIGHT);
        let stations = network.stations();
        let bars_and_lists =
            ScrollArea::vertical().scroll_source(ScrollSource::SCROLL_BAR).auto_shrink(false);
        bars_and_lists.show(ui, |ui| {
            self.bars(ui, app, &stations);
            ui.allocate_ui(vec2(ui.available_width(), height), |ui| self.lists(ui, app, &stations));
        });
    }

    fn bars(&mut self, ui: &mut Ui, app: &mut AppState, stations: &[(Id, Station)]) {
        for (area, bar) in Area::BOTH.into_iter().zip(&mut self.bars) {
            let blocks = stations.iter().enumerate().filter_map(|(shade, (node, station))| {
                Some(Block { node: *node, station, span: station.span(area)?, shade })
            });
            let window = window(stations, area);
            ui.push_id(area, |ui| bar.show(ui, app, area, blocks.collect(), window));
        }
    }

    fn lists(&mut self, ui: &mut Ui, app: &mut AppState, stations: &[(Id, Station)]) {
        if ui.available_width() < 880.0 {
            ui.horizontal(|ui| {
                for (index, label) in ["area-1", "area-2"].into_iter().enumerate() {
                    ui.selectable_value(&mut self.listed, index, t!(label));
                }
            });
            return list(ui, app, Area::BOTH[self.listed], stations);
        }
        ui.columns_const(|columns: &mut [Ui; 2]| {
            for (ui, area) in columns.iter_mut().zip(Area::BOTH) {
                list(ui, app, area, stations);
            }
        });
    }
}

/// Gives how far into the area every node can see.
fn window(stations: &[(Id, Station)], area: Area) -> u32 {
    stations.iter().map(|(_, station)| station.reach(area)).min().unwrap_or(area.words())
}

fn list(ui: &mut Ui, app: &mut AppState, area: Area, stations: &[(Id, Station)]) {
    let spans = || stations.iter().filter_map(|(_, station)| station.span(area));
    let contested = overlaps(spans());
    let owned = stations
        .iter()
        .filter(|(_, station)| station.sizes[area.index()] > 0)
        .map(|(id, station)| Stretch::Owned(*id, station));
    let window = window(stations, area);
    let free = gaps(spans(), window).into_iter().map(Stretch::Free);
    let unseen = gaps(spans().chain([Span::between(0, window)]), area.words());
    let mut rows: Vec<Stretch> =
        owned.chain(free).chain(unseen.into_iter().map(Stretch::Unseen)).collect();
    // Nodes with no place yet come first, because they are what is left to do.
    rows.sort_by_key(|row| match row {
        Stretch::Owned(_, station) => station.span(area).map(|span| span.start),
        Stretch::Free(span) | Stretch::Unseen(span) => Some(span.start),
    });
    let title = t!(match area {
        Area::One => "area-1",
        Area::Two => "area-2",
    });
    let columns = [
        Column::growing(title.clone(), 110.0),
        Column::growing(t!("column-address"), 100.0),
        Column::number(t!("column-words"), 56.0),
        Column::growing(t!("column-cpu-device"), 110.0),
        Column::growing(t!("column-signals"), 110.0),
    ];
    let (palette, notation) = (Palette::of(ui), app.notation);
    let picked = rows
        .iter()
        .position(|row| matches!(row, Stretch::Owned(id, _) if Some(*id) == app.picked_id()));
    let actions = Table::new(title, &columns, rows.len()).picked(picked).show(ui, |row, column| {
        match (&rows[row], column) {
            (stretch, 4) => {
                let span = match stretch {
                    Stretch::Owned(_, station) => station.span(area),
                    Stretch::Free(span) | Stretch::Unseen(span) => Some(*span),
                };
                let words = |span: Span| {
                    crate::device::common_memory::address(area, span.start.into())
                        .words(span.size.into())
                };
                Cell::new(
                    app.network_id()
                        .zip(span)
                        .map(|(ring, span)| app.watching.names(ring, words(span), None))
                        .unwrap_or_default(),
                )
            }
            (Stretch::Unseen(_), 0) => Cell::new(t!("map-unseen")).color(palette.faint),
            (Stretch::Free(span) | Stretch::Unseen(span), _) => Cell::new(
                [t!("map-free"), notation.span(area, *span), span.size.to_string(), String::new()]
                    [column]
                    .clone(),
            )
            .color(palette.faint),
            (Stretch::Owned(_, station), 0) => {
                Cell::new(format!("{}  {}", station.sheet.get(NODE.key), station.sheet.name()))
            }
            (Stretch::Owned(_, station), 1) => match station.span(area) {
                None => Cell::new(t!("unplaced")).mark(Mark::Note),
                Some(span)
                    if !span.fits(area)
                        || contested.iter().any(|shared| shared.overlap(span).is_some()) =>
                {
                    Cell::new(notation.span(area, span)).mark(Mark::Error)
                }
                Some(span) => Cell::new(notation.span(area, span)),
            },
            (Stretch::Owned(_, station), 2) => Cell::new(station.sizes[area.index()]),
            (Stretch::Owned(_, station), _) => Cell::new(
                station
                    .span(area)
                    .and_then(|span| station.device.cpu_devices(station.sheet, area, span))
                    .unwrap_or_default(),
            ),
        }
    });
    for action in actions {
        match action {
            Action::Picked(row) => {
                if let Stretch::Owned(id, _) = rows[row] {
                    app.pick(id);
                }
            }
            Action::Opened(row) => {
                if let Stretch::Owned(id, _) = rows[row] {
                    app.go_to(id, crate::device::flnet::START[area.index()].key);
                }
            }
            _ => {}
        }
    }
}
