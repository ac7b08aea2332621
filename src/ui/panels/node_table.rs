//! The whole network in one table.

use egui::Ui;

use crate::device::{COMMENT, Kind, NAME};
use crate::exchange::table::{self, Column as Field};
use crate::project::{Edit, Network};
use crate::ui::command::Command;
use crate::ui::dialog::Dialog;
use crate::ui::node_menu;
use crate::ui::state::app_state::AppState;
use crate::ui::theme::Palette;
use crate::ui::widgets::table::{Action, Cell, Column, Table};
use crate::ui::widgets::{self, Mark};

fn column(field: Field) -> Column {
    let Field::Setting(setting) = field else {
        return Column::new(field.title().to_string(), 132.0);
    };
    let title = match setting.key {
        "node" => t!("column-node"),
        "token_watchdog_ms" => t!("column-watchdog"),
        "frame_interval_100us" => t!("column-interval"),
        _ => field.title().to_string(),
    };
    match setting.kind {
        Kind::Number { .. } => Column::number(title, 60.0),
        _ if setting.key == COMMENT.key => Column::growing(title, 160.0),
        Kind::Address => Column::new(title, 124.0),
        _ => Column::new(title, 108.0),
    }
    .editable()
}

pub fn show(ui: &mut Ui, app: &mut AppState, network: &Network) {
    ui.horizontal_wrapped(|ui| {
        node_menu::add_node(ui, app);
        [Command::DuplicateNode, Command::RemoveNode, Command::Allocate]
            .into_iter()
            .for_each(|command| command.button(ui, app));
        if ui.button(t!("sort-nodes")).clicked() {
            app.edit([Edit::SortNodes(network.id)]);
        }
        ui.separator();
        [Command::ImportTable, Command::ExportNodes]
            .into_iter()
            .for_each(|command| command.button(ui, app));
    });
    widgets::note(ui, t!(if network.nodes.is_empty() { "table-empty-hint" } else { "table-hint" }));
    let (palette, nodes, fields) = (Palette::of(ui), &network.nodes, table::columns(network.kind));
    let columns: Vec<Column> = fields.iter().copied().map(column).collect();
    let picked = nodes.iter().position(|node| Some(node.id) == app.picked_id());
    let actions = Table::new(t!("tab-nodes"), &columns, nodes.len()).picked(picked).show(
        ui,
        |row, column| {
            let (node, field) = (&nodes[row], fields[column]);
            let is_idle = node
                .sheet
                .entry(field.key())
                .is_some_and(|(setting, _)| !node.sheet.applies(setting));
            let cell = Cell::new(field.text(&node.sheet))
                .color(is_idle.then(|| palette.faint.gamma_multiply(0.6)));
            let Some(mark) = app.severity(node.id, Some(field.key())).map(Mark::from) else {
                return cell;
            };
            let finding =
                app.findings.iter().find(|finding| finding.concerns(node.id, field.key()));
            cell.mark(mark)
                .fill(palette.tint(mark.color(palette)))
                .tip(finding.map(|finding| finding.message()))
        },
    );
    for action in actions {
        match action {
            Action::Clicked { .. } | Action::Rearranged | Action::Chose(_) => {}
            Action::Picked(row) => app.pick(nodes[row].id),
            Action::Opened(row) => {
                app.dialog =
                    Some(Dialog::Model(nodes[row].id, ui.memory(|memory| memory.focused())));
                // The Enter that opened the dialog must not choose in it too.
                ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, egui::Key::Enter));
            }
            Action::Typed { row, column, text } => app.edit_through(
                ui.scope_id().with((row, column)),
                [Edit::set(nodes[row].id, fields[column].key(), text)],
            ),
            Action::Escaped | Action::TypingEnded => app.document.end_gesture(),
            Action::Pasted { text, .. } if table::has_headings(&text) => {
                app.dialog = Some(Dialog::pasted(t!("import-clipboard"), text));
            }
            Action::Pasted { row, column, text } => match table::paste(network, row, column, &text)
            {
                Ok(edits) => app.edit(edits),
                Err(problem) => app.complain(msg!("edit-refused", problem = problem)),
            },
            Action::Cleared { rows, columns } => {
                let cells = rows.iter().map(|&row| &nodes[row]).flat_map(|node| {
                    fields[columns.clone()]
                        .iter()
                        .filter_map(move |field| Some((node.id, node.sheet.entry(field.key())?.0)))
                });
                // A setting that cannot be blank goes back to its default.
                let cleared = cells.map(|(node, setting)| {
                    Edit::set(
                        node,
                        setting.key,
                        if setting.key == NAME.key { "" } else { setting.default },
                    )
                });
                app.edit(cleared);
            }
        }
    }
}
