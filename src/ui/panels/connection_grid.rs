//! An Ethernet node's connections as the vendors' tools lay them out: a row for each connection,
//! and a column for each setting.

use egui::{Align, Label, Layout, RichText, ScrollArea, Ui, vec2};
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

/// A model with more connections than this shows only those in use, and the next free one.
const FEW: usize = 4;
const GAP: f32 = 4.0;
const NUMBER_WIDTH: f32 = 22.0;
const NARROWEST_LIST: f32 = 76.0;
const HEAD: f32 = 30.0;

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
    let is_shown = |(place, connection): &(usize, &Connection)| {
        shows_all || all.len() <= FEW || is_used(connection) || Some(*place) == next_free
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
            (widest + 38.0).clamp(NARROWEST_LIST, 150.0).ceil()
        }
        Kind::Number { .. } => 64.0,
        _ => 170.0,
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
    let of = |connection: Connection, column: &Setting| {
        connection
            .iter()
            .find(|setting| setting.part() == column.part() && node.sheet.applies(setting))
    };
    columns.retain(|column| shown.iter().any(|connection| of(connection, column).is_some()));
    let mut widths: Vec<f32> = columns.iter().map(|column| width(ui, column)).collect();
    // Where room is short, the lists give way, so that the partner stays in sight.
    let mut excess = widths.iter().map(|width| width + GAP).sum::<f32>() + NUMBER_WIDTH + 12.0
        - ui.available_width();
    for (width, column) in widths.iter_mut().zip(&columns).rev() {
        if let Kind::Choice(_) = column.kind {
            let cut = excess.min(*width - NARROWEST_LIST).max(0.0).floor();
            (*width, excess) = (*width - cut, excess - cut);
        }
    }
    let palette = Palette::of(ui);
    ScrollArea::horizontal().id_salt("connections").show(ui, |ui| {
        ui.spacing_mut().item_spacing = vec2(GAP, 3.0);
        let blank = TableBuilder::new(ui)
            .vscroll(false)
            .striped(true)
            .cell_layout(Layout::left_to_right(Align::Center))
            .column(Column::exact(NUMBER_WIDTH));
        let table = widths.iter().fold(blank, |table, &width| table.column(Column::exact(width)));
        let table = table.header(HEAD, |mut row| {
            row.col(|_| {});
            for column in &columns {
                row.col(|ui| {
                    widgets::two_lines(
                        ui.painter(),
                        ui.max_rect(),
                        Align::Min,
                        &column.title().to_string(),
                        theme::bold(theme::SMALL),
                        palette.faint,
                    );
                });
            }
        });
        let mut focused = None;
        table.body(|mut body| {
            for &connection in shown {
                body.row(ROW, |mut row| {
                    row.col(|ui| drop(ui.strong(tag(connection[0].group))));
                    for (column, &width) in columns.iter().zip(&widths) {
                        row.col(|ui| {
                            let Some(setting) = of(connection, column) else { return };
                            let wide = if matches!(setting.kind, Kind::Choice(_) | Kind::Partner) {
                                width
                            } else {
                                width - 8.0
                            };
                            let input = setting_field::show(ui, app, node, setting, wide)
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
        ui.add_space(6.0);
    });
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
    let found = app.of_design.get(network.id, || AllLinks(links(&members)));
    let is_own = |(index, end): &(usize, crate::device::connection::Endpoint)| {
        members[*index].id == node.id && end.number == number
    };
    let link = found
        .0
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

struct AllLinks(Vec<Link>);

fn describe(ui: &mut Ui, app: &AppState, members: &[Member], link: &Link) {
    let idle = if matches!(link.far, Far::End(_)) { Mark::Good } else { Mark::Idle };
    super::link_diagram::mark(app, members, link).unwrap_or(idle).show(ui);
    let [near, far, protocol] = link.cells(members).map(|cell| cell.replace('\n', " · "));
    ui.add(Label::new(format!("{near}  →  {far}  ·  {protocol}")).truncate());
}
