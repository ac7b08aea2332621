//! One frame's fields beside its bytes. Picking either marks the other.

use egui::{Ui, vec2};

use crate::protocol::walk::Decoded;
use crate::ui::theme::Palette;
use crate::ui::widgets::table::{Action, Cell, Column, Table};
use crate::ui::widgets::{self, Mark};

const ACROSS: usize = 16;
const BYTES_WIDTH: f32 = 590.0;

#[derive(Default)]
pub struct FrameView {
    field: Option<usize>,
}

impl FrameView {
    pub fn show(&mut self, ui: &mut Ui, bytes: &[u8], decoded: &Decoded) {
        widgets::marked(
            ui,
            if decoded.is_refusal || decoded.is_damaged { Mark::Warning } else { Mark::Good },
            decoded.summary.clone(),
        );
        let (palette, fields, height) = (Palette::of(ui), &decoded.fields, ui.available_height());
        self.field = self.field.filter(|&index| index < fields.len());
        let width = (ui.available_width() - BYTES_WIDTH).max(ui.available_width() * 0.4);
        let side = |ui: &mut Ui, width: f32, show: &mut dyn FnMut(&mut Ui) -> Vec<Action>| {
            ui.allocate_ui_with_layout(
                vec2(width, height),
                egui::Layout::top_down(egui::Align::Min),
                show,
            )
            .inner
        };
        ui.horizontal_top(|ui| {
            let columns = [
                Column::new(t!("column-name"), 210.0),
                Column::growing(t!("column-live-value"), 150.0),
            ];
            let actions = side(ui, width, &mut |ui| {
                Table::new(t!("frame-fields"), &columns, fields.len())
                    .picked(self.field)
                    .show(ui, |row, column| {
                        Cell::new([&fields[row].name, &fields[row].value][column])
                    })
            });
            for action in actions {
                if let Action::Picked(row) | Action::Clicked { row, .. } = action {
                    self.field = Some(row);
                }
            }
            let marked = self.field.map(|index| fields[index].bytes.clone()).unwrap_or_default();
            let offsets = (0..ACROSS).map(|offset| Column::number(format!("{offset:X}"), 24.0));
            let columns: Vec<Column> = [Column::number(String::new(), 44.0)]
                .into_iter()
                .chain(offsets)
                .chain([Column::new(t!("format-text"), 134.0)])
                .collect();
            let actions = side(ui, ui.available_width(), &mut |ui| {
                Table::new(t!("column-bytes"), &columns, bytes.len().div_ceil(ACROSS))
                    .plain()
                    .picked(self.field.map(|_| marked.start / ACROSS))
                    .show(ui, |row, column| {
                        let (first, line) =
                            (row * ACROSS, bytes.chunks(ACROSS).nth(row).unwrap_or_default());
                        match column {
                            0 => Cell::new(format!("{first:04X}")).color(palette.faint),
                            1..=ACROSS => Cell::new(
                                line.get(column - 1)
                                    .map(|byte| format!("{byte:02X}"))
                                    .unwrap_or_default(),
                            )
                            .fill(marked.contains(&(first + column - 1)).then(|| palette.lit())),
                            _ => Cell::new(
                                line.iter()
                                    .map(|&byte| {
                                        if byte.is_ascii_graphic() { char::from(byte) } else { '.' }
                                    })
                                    .collect::<String>(),
                            )
                            .color(palette.faint),
                        }
                        .fixed_width()
                    })
            });
            for action in actions {
                if let Action::Clicked { row, column: column @ 1..=ACROSS } = action {
                    self.field = fields
                        .iter()
                        .position(|field| field.bytes.contains(&(row * ACROSS + column - 1)));
                }
            }
        });
    }
}
