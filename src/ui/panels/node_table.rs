//! The whole network in one table.

use egui::Ui;

use crate::device::flnet::{SIZE, START};
use crate::device::{COMMENT, Kind, NAME, Notation};
use crate::exchange::table::{self, Column as Field};
use crate::flnet::wire::Area;
use crate::project::{Edit, Network, Node};
use crate::ui::command::Command;
use crate::ui::dialog::Dialog;
use crate::ui::node_menu;
use crate::ui::state::app_state::AppState;
use crate::ui::theme::Palette;
use crate::ui::view::View;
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

/// A column of the table on the screen.
#[derive(Clone, Copy)]
enum Shown {
    Field(Field),
    /// This is the last word of the node's area.
    End(Area),
}

impl Shown {
    fn all(network: &Network) -> Vec<Self> {
        let with_end = |&field: &Field| {
            let area = Area::BOTH.into_iter().find(|area| SIZE[area.index()].key == field.key());
            std::iter::once(Self::Field(field)).chain(area.map(Self::End))
        };
        table::columns(network.kind).iter().flat_map(with_end).collect()
    }

    fn field(&self) -> Option<Field> {
        if let Self::Field(field) = self { Some(*field) } else { None }
    }

    fn column(&self) -> Column {
        match self {
            Self::Field(field) => column(*field),
            Self::End(area) => {
                Column::number(t!("column-area-end", area = area.number()), 60.0).derived()
            }
        }
    }

    fn cell(&self, app: &AppState, palette: &Palette, node: &Node) -> Cell {
        let notation =
            if app.notation == Notation::Hex { Notation::Hex } else { Notation::Decimal };
        let field = match *self {
            Self::Field(field) => field,
            Self::End(area) => {
                let span = node.station().and_then(|station| station.span(area));
                return Cell::new(
                    span.map(|span| notation.word(area, span.end() - 1)).unwrap_or_default(),
                )
                .color(palette.faint);
            }
        };
        let entry = node.sheet.entry(field.key());
        let is_words = START.iter().chain(&SIZE).any(|setting| setting.key == field.key());
        let words =
            entry.and_then(|(_, value)| u32::try_from(value.number()?).ok()).filter(|_| is_words);
        let text =
            words.map_or_else(|| field.text(&node.sheet), |words| notation.word(Area::One, words));
        let is_idle = entry.is_some_and(|(setting, _)| !node.sheet.applies(setting));
        let cell = Cell::new(text).color(is_idle.then(|| palette.faint.gamma_multiply(0.6)));
        let Some(mark) = app.severity(node.id, Some(field.key())).map(Mark::from) else {
            return cell.tip(matches!(field, Field::Model).then(|| node.sheet.product()));
        };
        let finding = app.findings.iter().find(|finding| finding.concerns(node.id, field.key()));
        cell.mark(mark)
            .fill(palette.tint(mark.color(palette)))
            .tip(finding.map(|finding| finding.message()))
    }
}

const MENU: [Command; 4] =
    [Command::Show(View::Sheet), Command::DuplicateNode, Command::InsertNode, Command::RemoveNode];

pub fn show(ui: &mut Ui, app: &mut AppState, network: &Network) {
    ui.horizontal_wrapped(|ui| {
        node_menu::add_node(ui, app);
        [Command::DuplicateNode, Command::RemoveNode]
            .into_iter()
            .for_each(|command| command.button(ui, app));
        if network.is_ring() {
            Command::Allocate.button(ui, app);
            if Command::FillRelays.is_possible(app) {
                Command::FillRelays.button(ui, app);
            }
            let mut is_hex = app.notation == Notation::Hex;
            if ui
                .checkbox(&mut is_hex, t!("notation-hex"))
                .on_hover_text(t!("table-hex-help"))
                .changed()
            {
                app.notation = if is_hex { Notation::Hex } else { Notation::Decimal };
            }
        }
        if ui.button(t!("sort-nodes")).clicked() {
            app.edit([Edit::SortNodes(network.id)]);
        }
        Command::ImportTable.button(ui, app);
    });
    widgets::note(ui, t!(if network.nodes.is_empty() { "table-empty-hint" } else { "table-hint" }));
    let (palette, nodes, shown) = (Palette::of(ui), &network.nodes, Shown::all(network));
    let columns: Vec<Column> = shown.iter().map(Shown::column).collect();
    let picked = nodes.iter().position(|node| Some(node.id) == app.picked_id());
    let table = Table::new(t!("tab-nodes"), &columns, nodes.len())
        .picked(picked)
        .menu(MENU.map(|command| command.label()));
    let actions = table.show(ui, |row, column| shown[column].cell(app, palette, &nodes[row]));
    for action in actions {
        match action {
            Action::Clicked { .. } | Action::Rearranged => {}
            Action::Chose(item) => app.commands.push(MENU[item].clone()),
            Action::Picked(row) => app.pick(nodes[row].id),
            Action::Opened(row) => {
                app.dialog =
                    Some(Dialog::Model(nodes[row].id, ui.memory(|memory| memory.focused())));
                // The Enter that opened the dialog must not choose in it too.
                ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, egui::Key::Enter));
            }
            Action::Typed { row, column, text } => app.edit_through(
                ui.scope_id().with((row, column)),
                shown[column].field().map(|field| Edit::set(nodes[row].id, field.key(), text)),
            ),
            Action::Escaped | Action::TypingEnded => app.document.end_gesture(),
            Action::Pasted { text, .. } if table::has_headings(&text) => {
                app.dialog = Some(Dialog::pasted(t!("import-clipboard"), text));
            }
            Action::Pasted { column, .. } if shown[column].field().is_none() => {
                app.complain(msg!("table-end-follows"));
            }
            Action::Pasted { row, column, text } => match table::paste(
                network,
                row,
                shown[..column].iter().filter_map(Shown::field).count(),
                &text,
            ) {
                Ok(edits) => app.edit(edits),
                Err(problem) => app.complain(msg!("edit-refused", problem = problem)),
            },
            Action::Cleared { rows, columns } => {
                let cells = rows.iter().map(|&row| &nodes[row]).flat_map(|node| {
                    shown[columns.clone()]
                        .iter()
                        .filter_map(Shown::field)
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
