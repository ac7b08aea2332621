//! Common memory as it was last heard, by owner.

use egui::Ui;

use crate::base::time::SECOND;
use crate::device::common_memory;
use crate::flnet::observer::{NodeView, RingView};
use crate::flnet::wire::Area;
use crate::memory::{self, Selection};
use crate::project::watch_list::Signal;
use crate::ui::controls;
use crate::ui::state::app_state::AppState;
use crate::ui::theme::Palette;
use crate::ui::widgets::table::{Action, Cell, Column, Table};
use crate::ui::widgets::{self, Afterglow};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Format {
    #[default]
    Hex,
    Unsigned,
    Signed,
    Bits,
}

pub struct CommonMemory {
    area: Area,
    formats: [Format; 2],
    only_picked: bool,
    clicked: Option<Selection>,
    /// The key is the owner, the area and the address.
    glow: Afterglow<(u8, Area, u32)>,
}

impl Default for CommonMemory {
    fn default() -> Self {
        Self {
            area: Area::Two,
            formats: [Format::Bits, Format::Unsigned],
            only_picked: false,
            clicked: None,
            glow: Afterglow::default(),
        }
    }
}

impl CommonMemory {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState, ring: &RingView) {
        ui.horizontal_wrapped(|ui| {
            for (area, label) in Area::BOTH.into_iter().zip(["area-1", "area-2"]) {
                ui.selectable_value(&mut self.area, area, t!(label));
            }
            let formats = [
                (Format::Bits, "format-bits"),
                (Format::Hex, "notation-hex"),
                (Format::Unsigned, "format-unsigned"),
                (Format::Signed, "format-signed"),
            ];
            widgets::choose(
                ui,
                t!("format"),
                &mut self.formats[self.area.index()],
                formats.map(|(format, label)| (format, t!(label))),
            );
            controls::notation_choice(ui, app);
            ui.checkbox(&mut self.only_picked, t!("only-picked"));
            if let Some((at, ring)) = self.clicked.zip(app.network_id())
                && ui.button(t!("watch-this", address = at.label())).clicked()
            {
                app.add_signals([Signal::of(ring, at, String::new())]);
            }
        });
        widgets::note(ui, t!("common-memory-origin"));
        let (area, picked) = (self.area, app.picked_number());
        let mut owners: Vec<&NodeView> = ring
            .nodes()
            .filter(|node| {
                !node.data_areas[area.index()].is_empty()
                    && (!self.only_picked || picked == Some(node.number))
            })
            .collect();
        owners.sort_by_key(|node| node.data_areas[area.index()].start);
        if owners.is_empty() {
            return widgets::empty(ui, t!("empty-no-data"), |_| {});
        }
        self.table(ui, app, ring, &owners);
    }

    fn table(&mut self, ui: &mut Ui, app: &mut AppState, ring: &RingView, owners: &[&NodeView]) {
        let (palette, area, format, notation) =
            (Palette::of(ui), self.area, self.formats[self.area.index()], app.notation);
        let per_row = match format {
            Format::Bits => 1,
            _ if ui.available_width() > 1200.0 => 16,
            _ => 8,
        };
        let rows: Vec<(&NodeView, u32)> = owners
            .iter()
            .flat_map(|node| {
                node.data_areas[area.index()]
                    .range()
                    .step_by(per_row)
                    .map(move |first| (*node, first as u32))
            })
            .collect();
        let mut columns = vec![
            Column::new(t!("column-owner"), 108.0),
            Column::new(t!("column-age"), 78.0),
            Column::new(t!("column-address"), 70.0),
        ];
        match format {
            Format::Bits => columns.extend(
                (0..16)
                    .rev()
                    .map(|bit| Column::number(format!("{bit:X}"), 30.0))
                    .chain([Column::number(t!("column-value"), 64.0)]),
            ),
            _ => columns.extend((0..per_row).map(|offset| {
                Column::number(
                    format!("+{offset}"),
                    if format == Format::Signed { 58.0 } else { 51.0 },
                )
            })),
        }
        columns.push(Column::growing(t!("column-signals"), 90.0));
        let swapped = app
            .network()
            .filter(|_| area == Area::Two)
            .map(|network| app.ring_facts(network).swapping)
            .unwrap_or_default();
        let picked = app.picked_number();
        let picked = rows.iter().position(|(node, _)| Some(node.number) == picked);
        let known = ring.known();
        self.glow.begin_frame(ui);
        let actions = Table::new(t!("tab-common-memory"), &columns, rows.len())
            .picked(picked)
            .show(ui, |row, column| {
                let (node, first) = rows[row];
                let stale = ring.stale_for(node);
                let address = if format == Format::Bits {
                    first
                } else {
                    first + column.saturating_sub(3) as u32
                };
                let cell = match (column, node.word(area, address)) {
                    (0, _) => {
                        Cell::new(format!(
                            "{}  {}",
                            node.number,
                            ring.name(node.number).unwrap_or_default()
                        ))
                        .fill(palette.owner(
                            known.iter().position(|number| number == node.number).unwrap_or(0),
                        ))
                    }
                    (1, _) => stale.map_or_else(
                        || Cell::new(t!("age-live")).color(palette.faint),
                        |age| {
                            Cell::new(t!("age-old", seconds = age / SECOND)).color(palette.warning)
                        },
                    ),
                    (2, _) => {
                        Cell::new(notation.word(area, first)).fixed_width().color(palette.faint)
                    }
                    _ if column + 1 == columns.len() => {
                        let words =
                            (node.data_areas[area.index()].end() - first).min(per_row as u32);
                        Cell::new(
                            app.network_id()
                                .map(|ring| {
                                    app.watching.names(
                                        ring,
                                        common_memory::address(area, first).words(words),
                                        None,
                                    )
                                })
                                .unwrap_or_default(),
                        )
                    }
                    (_, None) => Cell::default(),
                    (_, Some(word)) => {
                        let word =
                            if swapped.contains(node.number) { word.swap_bytes() } else { word };
                        let glow = self.glow.fill((node.number, area, address), word.into());
                        match format {
                            Format::Bits if column < 19 && word >> (18 - column) & 1 == 1 => {
                                Cell::new(1).fill(stale.is_none().then(|| palette.lit()))
                            }
                            Format::Bits if column < 19 => Cell::new(0).color(palette.faint),
                            Format::Bits | Format::Hex => {
                                Cell::new(format!("{word:04X}")).fill(glow)
                            }
                            Format::Unsigned => Cell::new(word).fill(glow),
                            Format::Signed => Cell::new(word.cast_signed()).fill(glow),
                        }
                        .fixed_width()
                    }
                };
                cell.color(stale.filter(|_| column > 2).map(|_| palette.faint.gamma_multiply(0.6)))
            });
        for action in actions {
            match action {
                Action::Picked(row) => app.pick_number(rows[row].0.number),
                Action::Clicked { row, column: column @ 3.. } if column + 1 < columns.len() => {
                    let (word, bit) = if format == Format::Bits {
                        (rows[row].1, 18usize.checked_sub(column))
                    } else {
                        (rows[row].1 + column as u32 - 3, None)
                    };
                    let name = common_memory::address(area, word).to_string()
                        + &bit.map(|bit| format!(".{bit:X}")).unwrap_or_default();
                    self.clicked = Selection::parse(
                        &common_memory::COMMON_MEMORY,
                        &name,
                        (format == Format::Signed).then_some(memory::Format::I16),
                        1,
                    )
                    .ok();
                }
                _ => {}
            }
        }
    }
}
