//! An Ethernet node's connections as the vendors' tools lay them out: a row for each connection,
//! and a column for each setting.

use egui::{Align, Label, Layout, RichText, Ui, vec2};
use egui_extras::{Column, TableBuilder};

use super::setting_field;
use crate::check::connections::match_partner;
use crate::check::links::{Far, Link, Member, links};
use crate::device::ethernet::UNUSED;
use crate::device::{Kind, SYSTEM, Setting, tag};
use crate::project::{Network, Node};
use crate::ui::state::app_state::AppState;
use crate::ui::theme::{self, Palette, ROW};
use crate::ui::widgets::{self, Mark};

/// A model with more connections than this shows only those that have been set, and the next free one.
const FEW: usize = 4;
const GAP: f32 = 4.0;
const NUMBER_WIDTH: f32 = 22.0;
const HEAD: f32 = 34.0;

type Connection = &'static [Setting];

pub fn show(ui: &mut Ui, app: &mut AppState, network: &Network, node: &Node) {
    let sections = node.sheet.model().settings().chunk_by(Setting::shares_section);
    let all: Vec<Connection> = sections.filter(|section| section[0].group != 0).collect();
    if all.is_empty() {
        return;
    }
    let is_used = |connection: &Connection| node.sheet.get(connection[0].key).text() != UNUSED.id;
    let (id, next_free) = (
        egui::Id::unique("all_connections"),
        all.iter().position(|connection| !is_used(connection) && connection[0].group < SYSTEM),
    );
    let mut shows_all = ui.data(|data| data.get_temp(id)).unwrap_or(false);
    ui.horizontal(|ui| {
        widgets::title(ui, t!("connections-title"));
        if all.len() > FEW && ui.checkbox(&mut shows_all, t!("table-show-all")).changed() {
            ui.data_mut(|data| data.insert_temp(id, shows_all));
        }
    });
    // An FP7's system connections are in use from the factory, and are seldom touched.
    let is_of_interest = |connection: &Connection| {
        connection.iter().any(|setting| {
            (node.sheet.applies(setting) && *node.sheet.get(setting.key) != setting.default_value())
                || app.severity(node.id, Some(setting.key)).is_some()
        })
    };
    let is_shown = |(place, connection): &(usize, &Connection)| {
        shows_all || all.len() <= FEW || is_of_interest(connection) || Some(*place) == next_free
    };
    let shown: Vec<Connection> =
        all.iter().enumerate().filter(is_shown).map(|(_, connection)| *connection).collect();
    grid(ui, app, node, &shown);
    for connection in shown.iter().filter(|connection| is_used(connection)) {
        other_end(ui, app, network, node, connection);
    }
    ui.add_space(10.0);
}

fn width(ui: &Ui, setting: &Setting) -> f32 {
    let text_width = |text: String| {
        ui.painter().layout_no_wrap(text, theme::body(), egui::Color32::WHITE).size().x
    };
    match setting.kind {
        Kind::Choice(choices) => {
            let widest =
                choices.iter().map(|choice| text_width(t!(choice.label))).fold(0.0, f32::max);
            (widest + 38.0).clamp(84.0, 260.0).ceil()
        }
        Kind::Number { max, .. } => text_width(max.to_string()).max(56.0).ceil() + 20.0,
        _ => 190.0,
    }
}

fn grid(ui: &mut Ui, app: &mut AppState, node: &Node, shown: &[Connection]) {
    // The connection with the most settings gives the order of the columns.
    let mut by_size: Vec<Connection> = shown.to_vec();
    by_size.sort_by_key(|connection| std::cmp::Reverse(connection.len()));
    let mut columns: Vec<&'static Setting> = Vec::new();
    for setting in by_size.into_iter().flatten() {
        if columns.iter().all(|column| column.part() != setting.part()) {
            columns.push(setting);
        }
    }
    columns.retain(|column| {
        shown.iter().any(|connection| part_of(node, connection, column).is_some())
    });
    // Columns that do not fit go on below, so that no setting is cut short or out of sight.
    let (room, mut bands, mut used) =
        (ui.available_width() - NUMBER_WIDTH - 12.0, vec![Vec::new()], 0.0);
    for column in columns {
        let width = width(ui, column);
        if used + width > room && used > 0.0 {
            bands.push(Vec::new());
            used = 0.0;
        }
        used += width + GAP;
        bands.last_mut().into_iter().for_each(|band| band.push((column, width)));
    }
    for (index, columns) in bands.iter().enumerate() {
        let has_any = |connection: &Connection| {
            columns.iter().any(|(column, _)| part_of(node, connection, column).is_some())
        };
        let rows: Vec<Connection> = shown.iter().copied().filter(has_any).collect();
        ui.push_id(index, |ui| band(ui, app, node, columns, &rows));
    }
}

/// Gives a connection's setting for a column, if it has one that applies.
fn part_of(node: &Node, connection: Connection, column: &Setting) -> Option<&'static Setting> {
    connection.iter().find(|setting| setting.part() == column.part() && node.sheet.applies(setting))
}

fn band(
    ui: &mut Ui,
    app: &mut AppState,
    node: &Node,
    columns: &[(&Setting, f32)],
    rows: &[Connection],
) {
    let palette = Palette::of(ui);
    ui.spacing_mut().item_spacing = vec2(GAP, 1.0);
    let blank = TableBuilder::new(ui)
        .vscroll(false)
        .cell_layout(Layout::left_to_right(Align::Center))
        .column(Column::exact(NUMBER_WIDTH));
    let table = columns.iter().fold(blank, |table, &(_, width)| table.column(Column::exact(width)));
    let table = table.header(HEAD, |mut row| {
        row.col(|_| {});
        for (column, _) in columns {
            let unit = column.unit.map(|unit| format!(" ({})", t!(unit))).unwrap_or_default();
            row.col(|ui| {
                let title = format!("{}{unit}", column.title());
                widgets::two_lines(
                    ui.painter(),
                    ui.max_rect(),
                    Align::Min,
                    &title,
                    theme::bold(theme::SMALL),
                    palette.faint,
                );
            });
        }
    });
    let mut focused = None;
    table.body(|mut body| {
        for &connection in rows {
            body.row(ROW + 2.0, |mut row| {
                row.col(|ui| drop(ui.strong(tag(connection[0].group))));
                for &(column, width) in columns {
                    row.col(|ui| {
                        let Some(setting) = part_of(node, connection, column) else { return };
                        let input = setting_field::show(ui, app, node, setting, width)
                            .accessible_name(setting.full_title().to_string());
                        if input.gained_focus() || app.wanted_field == Some(setting.key) {
                            focused = Some(input.rect);
                        }
                    });
                }
            });
        }
    });
    focused.into_iter().for_each(|rect| ui.scroll_to_rect(rect, None));
}

/// Shows, in one line, who is at the other end of a connection or what is wrong with it.
fn other_end(
    ui: &mut Ui,
    app: &mut AppState,
    network: &Network,
    node: &Node,
    connection: Connection,
) {
    let (members, number) = (app.members(network), connection[0].group);
    let found = app.of_design.get(network.id, || links(&members));
    let is_own = |(index, end): &(usize, crate::device::connection::Endpoint)| {
        members[*index].id == node.id && end.number == number
    };
    let link = found
        .iter()
        .find(|link| is_own(&link.near) || matches!(&link.far, Far::End(far) if is_own(far)));
    let keys: Vec<&'static str> = connection.iter().map(|setting| setting.key).collect();
    let has_finding = keys.iter().any(|key| app.severity(node.id, Some(key)).is_some());
    if number > SYSTEM && !has_finding && link.is_none_or(|link| matches!(link.far, Far::Anybody)) {
        return;
    }
    ui.horizontal(|ui| {
        ui.set_min_height(ROW);
        ui.add_sized([NUMBER_WIDTH, ROW], Label::new(RichText::new(tag(number)).strong()));
        let names_a_node = link.is_some_and(|link| {
            is_own(&link.near) && matches!(link.far, Far::End(_) | Far::Member(_))
        });
        if has_finding
            && names_a_node
            && ui.button(t!("match-partner")).on_hover_text(t!("match-partner-help")).clicked()
        {
            match match_partner(network, node.id, number) {
                Ok(edits) => app.edit(edits),
                Err(problem) => app.complain(problem),
            }
        }
        if let (false, Some(link)) = (setting_field::finding(ui, app, node.id, &keys), link) {
            describe(ui, app, &members, link);
        }
    });
}

fn describe(ui: &mut Ui, app: &AppState, members: &[Member], link: &Link) {
    let idle = if matches!(link.far, Far::End(_)) { Mark::Good } else { Mark::Idle };
    super::link_diagram::mark(app, members, link).unwrap_or(idle).show(ui);
    let [near, far, protocol] = link.cells(members).map(|cell| cell.replace('\n', " · "));
    ui.add(Label::new(format!("{near}  →  {far}  ·  {protocol}")).truncate());
}
