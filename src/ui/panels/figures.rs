//! The drawn parts of a node's sheet: switches, tables and the relay grid.

use egui::{Align, Rect, RichText, Sense, StrokeKind, Ui, vec2};
use egui_extras::{Column, TableBuilder};

use crate::base::i18n::Msg;
use crate::device::d2_265::COMPOSITION_RELAYS;
use crate::device::flnet::Station;
use crate::device::{Figure, Notation, Setting, Sheet, Value, Word, has_image, image};
use crate::flnet::NodeSet;
use crate::flnet::wire::Area;
use crate::project::{Edit, Id, Network};
use crate::ui::state::app_state::AppState;
use crate::ui::theme::{self, Palette};
use crate::ui::widgets;

pub fn show(ui: &mut Ui, figures: &[Figure]) {
    for group in
        figures.chunk_by(|a, b| matches!((a, b), (Figure::Switch { .. }, Figure::Switch { .. })))
    {
        ui.horizontal_top(|ui| {
            for figure in group {
                ui.vertical(|ui| match figure {
                    Figure::Switch { title, levers, note } => {
                        ui.set_width((levers.len() as f32 * 30.0 + 40.0).max(200.0));
                        widgets::title(ui, title.to_string());
                        switch(ui, levers);
                        widgets::note(ui, note.to_string());
                    }
                    Figure::Listing { title, lines, note } => {
                        ui.collapsing(title.to_string(), |ui| listing(ui, lines, note));
                    }
                    Figure::Table { title, head, rows, note } => {
                        table(ui, &title.to_string(), head.iter().map(ToString::to_string), rows);
                        note.iter().for_each(|note| widgets::note(ui, note.to_string()));
                    }
                });
            }
        });
        ui.add_space(8.0);
    }
}

pub fn listing(ui: &mut Ui, lines: &[String], note: &Msg) {
    widgets::note(ui, note.to_string());
    if ui.button(t!("copy-lines")).clicked() {
        ui.ctx().copy_text(lines.join("\n") + "\n");
    }
    ui.add(egui::Label::new(RichText::new(lines.join("\n")).monospace()).selectable(true));
}

/// Shows a titled table, as high as its rows. Its last column wraps.
pub fn table(ui: &mut Ui, title: &str, head: impl Iterator<Item = String>, rows: &[Vec<String>]) {
    const GAP: f32 = 14.0;
    const LEAST_WRAPPED: f32 = 160.0;
    widgets::title(ui, title);
    let Some(last) = rows.first().and_then(|row| row.len().checked_sub(1)) else { return };
    let head: Vec<String> = head.collect();
    let size = |text: &String, width: f32| {
        ui.painter().layout(text.clone(), theme::body(), egui::Color32::WHITE, width).size()
    };
    let widest = |column: usize| {
        let texts = rows.iter().chain([&head]).filter_map(|row| row.get(column));
        texts.map(|text| size(text, f32::INFINITY).x).fold(0.0, f32::max).ceil() + 4.0
    };
    let mut widths: Vec<f32> = (0..=last).map(widest).collect();
    let spare =
        ui.available_width() - widths[..last].iter().map(|width| width + GAP).sum::<f32>() - GAP;
    widths[last] = widths[last].min(spare.max(LEAST_WRAPPED));
    let height = |row: &Vec<String>| {
        row.iter().zip(&widths).map(|(text, &width)| size(text, width).y).fold(0.0, f32::max)
    };
    let heights: Vec<f32> = rows.iter().map(height).collect();
    egui::ScrollArea::horizontal().id_salt(title).show(ui, |ui| {
        ui.spacing_mut().item_spacing = vec2(GAP, 3.0);
        let blank = TableBuilder::new(ui).id_salt(title).vscroll(false).striped(true);
        let table = widths.iter().fold(blank, |table, &width| table.column(Column::exact(width)));
        let table = table.header(theme::ROW - 4.0, |mut line| {
            for heading in head.iter().take(widths.len()) {
                line.col(|ui| {
                    drop(ui.label(RichText::new(heading).font(theme::bold(12.0)).weak()));
                });
            }
        });
        table.body(|body| {
            body.heterogeneous_rows(heights.into_iter(), |mut line| {
                for cell in rows[line.index()].iter().take(widths.len()) {
                    line.col(|ui| {
                        drop(widgets::explaining(
                            ui.add(egui::Label::new(cell).wrap().selectable(true)),
                            cell,
                        ));
                    });
                }
            });
        });
    });
}

/// Shows the addresses of the node's own words in every notation.
pub fn addresses(ui: &mut Ui, station: &Station) {
    let row = |title: String, show: &dyn Fn(Area, crate::flnet::wire::Span) -> Option<String>| {
        let cells = Area::BOTH.map(|area| {
            station.span(area).and_then(|span| show(area, span)).unwrap_or_else(|| "–".to_owned())
        });
        [vec![title], cells.into()].concat()
    };
    let mut rows: Vec<_> = Notation::ALL
        .iter()
        .map(|notation| {
            row(notation.label().to_string(), &|area, span| Some(notation.span(area, span)))
        })
        .collect();
    rows.push(row(t!("column-cpu-device"), &|area, span| {
        station.device.cpu_devices(station.sheet, area, span)
    }));
    table(
        ui,
        &t!("own-words"),
        ["notation", "area-1", "area-2"].into_iter().map(|key| t!(key)),
        &rows,
    );
}

/// Shows the words that the sheet stands for, where the model's memory map is known.
pub fn memory_image(ui: &mut Ui, sheet: &Sheet) {
    if has_image(sheet.model()) {
        ui.collapsing(t!("image-show"), |ui| match image(sheet) {
            Ok(words) => table(
                ui,
                sheet.model().name(),
                Word::HEAD.into_iter().map(|key| t!(key)),
                &words.iter().map(Word::cells).collect::<Vec<_>>(),
            ),
            Err(problem) => widgets::note(ui, problem.to_string()),
        });
    }
}

fn switch(ui: &mut Ui, levers: &[(String, bool)]) {
    const PITCH: f32 = 30.0;
    let palette = Palette::of(ui);
    let (rect, response) =
        ui.allocate_exact_size(vec2(levers.len() as f32 * PITCH + 34.0, 70.0), Sense::hover());
    let painter = ui.painter();
    let body =
        Rect::from_min_size(rect.min + vec2(32.0, 0.0), vec2(levers.len() as f32 * PITCH, 54.0));
    painter.rect(body, 3, palette.owner(0), (1.0, palette.faint), StrokeKind::Inside);
    for (key, y) in [("switch-on", 5.0), ("switch-off", 21.0)] {
        widgets::text(
            painter,
            Rect::from_min_size(rect.min + vec2(0.0, y), vec2(30.0, 14.0)),
            Align::Min,
            &t!(key),
            theme::small(),
            palette.faint,
        );
    }
    for (index, (caption, on)) in levers.iter().enumerate() {
        let part = |y: f32, width: f32, height: f32| {
            Rect::from_min_size(
                body.min + vec2((index as f32 + 0.5) * PITCH - width / 2.0, y),
                vec2(width, height),
            )
        };
        painter.rect(
            part(4.0, 16.0, 32.0),
            2,
            palette.surface,
            (1.0, palette.faint),
            StrokeKind::Inside,
        );
        painter.rect_filled(part(if *on { 6.0 } else { 21.0 }, 12.0, 13.0), 2, palette.text);
        widgets::text(
            painter,
            part(37.0, PITCH, 16.0),
            Align::Center,
            &(index + 1).to_string(),
            theme::bold(theme::SMALL),
            palette.text,
        );
        widgets::text(
            painter,
            part(55.0, PITCH + 14.0, 15.0),
            Align::Center,
            caption,
            theme::small(),
            palette.faint,
        );
    }
    let positions: Vec<String> =
        levers.iter().map(|(_, on)| t!(if *on { "switch-on" } else { "switch-off" })).collect();
    widgets::name(&response, &positions.join(" "));
}

/// Shows sixteen words of relays, with bit 15 on the left. A click toggles a relay.
pub fn relays(
    ui: &mut Ui,
    app: &mut AppState,
    network: &Network,
    node: Id,
    setting: &'static Setting,
    value: &Value,
) {
    const SIDE: f32 = 56.0;
    let (palette, designed) = (Palette::of(ui), network.numbers());
    let listed = NodeSet::parse(value.text()).unwrap_or_default();
    let mut wanted = None;
    ui.horizontal_wrapped(|ui| {
        for (label, nodes) in [
            ("composition-fill", designed),
            ("set-all", NodeSet::all()),
            ("clear-all", NodeSet::default()),
        ] {
            if ui.button(t!(label)).clicked() {
                wanted = Some(nodes);
            }
        }
    });
    let size =
        vec2(((ui.available_width() - 2.0 * SIDE - 12.0) / 16.0).clamp(20.0, 32.0).floor(), 17.0);
    let (_, whole) = ui.allocate_space(vec2(size.x * 16.0 + 2.0 * SIDE, size.y * 17.0));
    let place = |row: usize, bit: usize| {
        Rect::from_min_size(
            whole.min + vec2(SIDE + (15 - bit) as f32 * size.x, row as f32 * size.y),
            size,
        )
    };
    let painter = ui.painter();
    for bit in 0..16 {
        widgets::fitting_text(
            painter,
            place(0, bit),
            &[&format!("b{bit}"), &bit.to_string()],
            &theme::small(),
            palette.faint,
        );
    }
    for (index, word) in listed.words().into_iter().enumerate() {
        let line = place(index + 1, 0).with_min_x(whole.left()).with_max_x(whole.right());
        widgets::text(
            painter,
            line,
            Align::Min,
            &format!("R{:o}", COMPOSITION_RELAYS + index as u32),
            theme::figures(),
            palette.faint,
        );
        widgets::text(
            painter,
            line,
            Align::Max,
            &format!("{word:04X}H"),
            theme::figures(),
            if word == 0 { palette.faint } else { palette.text },
        );
    }
    for number in NodeSet::all().iter() {
        let rect = place(usize::from(number / 16) + 1, usize::from(number % 16)).shrink(0.5);
        let response = ui.interact(rect, ui.scope_id().with(number), Sense::CLICK);
        let set = listed.contains(number);
        let outline = if set != designed.contains(number) {
            (2.0, palette.warning)
        } else {
            (1.0, if response.hovered() { palette.accent } else { palette.line })
        };
        painter.rect(
            rect,
            2,
            if set { palette.accent } else { palette.card },
            outline,
            StrokeKind::Inside,
        );
        painter.text(
            rect.center(),
            egui::Align2::CENTER_CENTER,
            number,
            egui::FontId::proportional(10.5),
            if set { palette.surface } else { palette.faint },
        );
        response.widget_info(|| {
            egui::WidgetInfo::selected(
                egui::Role::CheckBox,
                true,
                set,
                t!("relay-of", number = number),
            )
        });
        if response.clicked() {
            wanted.insert(listed).set(number, !set);
        }
    }
    if listed != designed {
        widgets::note(ui, t!("relay-legend"));
    }
    app.edit(wanted.map(|nodes| Edit::set(node, setting.key, nodes)));
}
