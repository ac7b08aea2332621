//! The sheet in the preview of an import, as it was read.

use egui::{Align, ComboBox, Label, RichText, ScrollArea, Sense, Ui, vec2};

use crate::device::NAME;
use crate::exchange::spreadsheet::CellIndex;
use crate::exchange::table::{self, Content, Table};
use crate::project::Project;
use crate::ui::theme::{self, Palette, ROW};
use crate::ui::widgets;

const CELL_WIDTH: f32 = 150.0;
const GUTTER: f32 = 38.0;

/// Gives the columns of an interlock list that are read because a node's name heads them. The node
/// may come with another of the tables.
pub fn plc_columns(project: &Project, tables: &[Table], shown: usize) -> Vec<usize> {
    let Some(table) = tables.get(shown).filter(|table| table.layout.content == Content::Interlocks)
    else {
        return Vec::new();
    };
    let is_in_table = |name: &str, nodes: &Table| {
        let column =
            nodes.layout.column_of(table::Field::Setting(NAME.key)).filter(|_| nodes.is_wanted);
        column.is_some_and(|column| nodes.grid.rows.iter().any(|row| row.cell(column) == name))
    };
    let is_node = |name: &str| {
        !name.is_empty()
            && (project.source_called(name).is_some()
                || tables.iter().any(|nodes| is_in_table(name, nodes)))
    };
    let columns = table.layout.columns.iter().enumerate();
    columns
        .filter(|(_, heading)| {
            heading.field.is_none() && !heading.is_ignored && is_node(&heading.text)
        })
        .map(|(column, _)| column)
        .collect()
}

/// Shows the sheet. Above each column, a drop-down list says what it holds, and a click on a row's
/// number leaves that row out.
pub fn show(
    ui: &mut Ui,
    table: &mut Table,
    bad_cells: &[CellIndex],
    wanted_cell: Option<CellIndex>,
    plc_columns: &[usize],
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
                        plc_columns.contains(&column),
                    );
                }
            }
        });
        down.show_rows(ui, ROW, grid.rows.len(), |ui, rows| {
            for (index, row) in rows.clone().zip(&grid.rows[rows]) {
                let (line, _) = ui
                    .allocate_exact_size(vec2(GUTTER + count as f32 * width, ROW), Sense::hover());
                let number = ui.interact(
                    line.with_max_x(line.left() + GUTTER),
                    ui.scope_id().with(row.number),
                    Sense::CLICK,
                );
                if number.on_hover_text(t!("import-row-help")).clicked()
                    && !table.skipped.remove(&row.number)
                {
                    table.skipped.insert(row.number);
                }
                let (painter, is_read) = (
                    ui.painter(),
                    table.layout.rows.contains(&row.number) && !table.skipped.contains(&row.number),
                );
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
                    &table.row_name(row.number),
                    theme::small(),
                    palette.faint,
                );
                for (column, heading) in table.layout.columns.iter().enumerate() {
                    let left = line.left() + GUTTER + column as f32 * width;
                    let rect = line.with_min_x(left).with_max_x(left + width);
                    if bad_cells.contains(&(row.number, column)) {
                        painter.rect(
                            rect,
                            0,
                            palette.tint(palette.error),
                            (1.0, palette.error),
                            egui::StrokeKind::Inside,
                        );
                    }
                    if ui.is_rect_visible(rect) {
                        let color = if is_read
                            && (heading.field.is_some() || plc_columns.contains(&column))
                        {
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

fn field_choice(ui: &mut Ui, table: &mut Table, column: usize, is_of_plc: bool) {
    let (heading, palette) = (table.layout.columns[column].clone(), Palette::of(ui));
    let title = |field: Option<table::Field>| {
        field.map_or_else(|| t!("import-leave-out"), |field| field.title().to_string())
    };
    let current = match heading.doubt {
        Some(table::Doubt::Field(_)) => RichText::new(t!("import-choose")).color(palette.error),
        _ if is_of_plc => RichText::new(t!("import-plc-column", node = &heading.text))
            .size(12.0)
            .color(palette.accent),
        _ => RichText::new(
            heading
                .unit
                .into_iter()
                .fold(title(heading.field), |title, unit| format!("{title} ({})", unit.label())),
        )
        .size(12.0)
        .color(if heading.field.is_some() { palette.accent } else { palette.faint }),
    };
    let label = ui.add(
        Label::new(
            RichText::new(t!("import-column", letters = table.column_code(column))).small().weak(),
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
