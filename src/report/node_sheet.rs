//! One node's settings, in the order of the vendor's own screens.

use std::collections::{HashMap, HashSet};

use super::flow::{Cells, Flow, TABLE_START, head, plain};
use super::page::Style;
use super::{changes, pictures};
use crate::base::text::{capitalized, comma};
use crate::check;
use crate::check::links::{Link, Member};
use crate::check::revision::{Revision, TaskKind};
use crate::device::ethernet::{ACCESS, UNUSED};
use crate::device::flnet::Areas;
use crate::device::{COMMENT, Figure, Kind, Setting, Value, tag};
use crate::project::diff::What;
use crate::project::{Id, Network, Node};

const CHANGED: &str = "●";
const REVISED: &str = "▲";

fn shown(setting: &Setting, value: &Value) -> String {
    match value.number().filter(|&number| number > 9 && setting.section == "section-memory") {
        _ if value.is_blank() => "–".to_owned(),
        Some(number) => format!("{} ({number:04X}H)", setting.show(value)),
        None => setting.show(value),
    }
}

/// What the setting sheets of one network share.
pub struct Context<'a> {
    pub network: &'a Network,
    pub ring: Vec<Areas>,
    pub members: Vec<Member>,
    pub links: Vec<Link>,
    /// These settings have errors.
    pub errors: &'a HashSet<(Id, &'static str)>,
    /// If this is set, the sheets mark what it changes.
    pub revision: Option<&'a Revision>,
}

/// Gives the earlier value of each of a node's settings that a revision changes.
fn earlier_values(revision: &Revision, node: Id) -> HashMap<&'static str, String> {
    let tasks = revision.work_of(node).into_iter().flat_map(|work| &work.tasks);
    let by_partner = tasks.filter_map(|task| {
        if let TaskKind::Setting(key) = task.kind { Some((key, task.old.clone())) } else { None }
    });
    let own =
        revision.differences.iter().filter(|difference| difference.id == Some(node)).filter_map(
            |difference| match &difference.what {
                What::Changed { key, shown: [old, _], .. } => Some((*key, old.clone())),
                _ => None,
            },
        );
    by_partner.chain(own).collect()
}

/// Marks a row as revised, with its earlier value in the place of the default, or else as not.
fn revised(mut row: Cells, earlier: Option<&String>) -> Cells {
    row[1] = (earlier.map_or("", |_| REVISED).to_owned(), Style { size: 7.0, ..Style::FLAGGED });
    row[3].0 = earlier
        .map(|old| if old.is_empty() { "–".to_owned() } else { old.clone() })
        .unwrap_or_default();
    row[0].1.bold = earlier.is_some();
    row[2].1.bold = earlier.is_some() || row[2].1 == Style::FLAGGED;
    row
}

fn row(setting: &Setting, value: &Value, has_error: bool) -> Cells {
    let default = setting.default_value();
    // Whether a password is the default one is not for paper either.
    let is_changed = *value != default && !matches!(setting.kind, Kind::Secret { .. });
    let style = if is_changed { Style::STRONG } else { Style::BODY };
    let typed = if has_error {
        (t!("value-with-error", value = shown(setting, value)), Style::FLAGGED)
    } else {
        (shown(setting, value), style)
    };
    let faint = Style { size: 7.5, ..Style::SMALL };
    vec![
        (setting.title().to_string(), Style::BODY),
        (if is_changed { CHANGED } else { "" }.to_owned(), Style { size: 6.0, ..Style::BODY }),
        typed,
        (if is_changed { shown(setting, &default) } else { String::new() }, faint),
        (
            if matches!(setting.kind, Kind::Number { .. }) {
                setting.allowed()
            } else {
                String::new()
            },
            faint,
        ),
        (setting.place.unwrap_or_default().to_owned(), faint),
    ]
}

pub fn node_sheet(flow: &mut Flow, context: &Context, node: &Node) {
    let (network, earlier) =
        (context.network, context.revision.map(|revision| earlier_values(revision, node.id)));
    let (sheet, model) = (&network.readable(&node.sheet), node.sheet.model());
    flow.section(
        &capitalized(&sheet.title().to_string()),
        &format!(
            "{} · {} · {} · {}",
            model.name(),
            model.description(),
            node.address_text(),
            network.name
        ),
    );
    if !sheet.get(COMMENT.key).is_blank() {
        flow.paragraph(sheet.get(COMMENT.key).text(), Style::BODY);
    }
    context
        .revision
        .and_then(|revision| revision.work_of(node.id))
        .into_iter()
        .for_each(|work| changes::work_list(flow, work));
    let is_revised = |setting: &Setting| {
        earlier.as_ref().is_some_and(|earlier| earlier.contains_key(setting.key))
    };
    let is_for_the_device =
        |setting: &Setting| !matches!(setting.kind, Kind::Note) && setting.key != ACCESS.key;
    let entries: Vec<_> = sheet
        .applying()
        .filter(|(setting, value)| {
            is_for_the_device(setting) && (!setting.is_left_out(value) || is_revised(setting))
        })
        .collect();
    let columns = head([
        ("column-setting", 29.0),
        ("column-value", 3.0),
        ("column-value", 27.0),
        (if earlier.is_some() { "column-old" } else { "column-default" }, 15.0),
        ("column-range", 14.0),
        ("column-place", 15.0),
    ]);
    let mut columns = columns
        [..5 + usize::from(entries.iter().any(|(setting, _)| setting.place.is_some()))]
        .to_vec();
    columns[1].0.clear();
    let (mut rows, mut unused) = (Vec::new(), Vec::new());
    for section in entries.chunk_by(|(one, _), (next, _)| one.shares_section(next)) {
        match section {
            [(setting, value)]
                if setting.group != 0
                    && value.text() == UNUSED.id
                    && setting.default == UNUSED.id
                    && !is_revised(setting) =>
            {
                unused.push(tag(setting.group));
            }
            _ => {
                rows.push(vec![(section[0].0.section_title().to_string(), Style::STRONG)]);
                rows.extend(section.iter().map(|(setting, value)| {
                    let row = row(setting, value, context.errors.contains(&(node.id, setting.key)));
                    earlier.iter().fold(row, |row, earlier| revised(row, earlier.get(setting.key)))
                }));
            }
        }
    }
    flow.table(&columns, rows);
    let unused = if unused.is_empty() {
        String::new()
    } else {
        t!("sheet-unused", connections = unused.join(comma()))
    };
    flow.paragraph(
        &format!(
            "{} {unused}",
            if earlier.is_some() {
                t!("sheet-revised-legend", mark = REVISED)
            } else {
                t!("sheet-changed-legend", mark = CHANGED)
            }
        ),
        Style::SMALL,
    );
    figures(flow, &check::figures_on_ring(network, node, &context.ring));
    let member = context.members.iter().position(|member| member.id == node.id);
    figures(
        flow,
        member
            .and_then(|member| check::host::duties(&context.members, &context.links, member))
            .as_slice(),
    );
    if let Some((setting, nodes)) = node.station().and_then(|station| station.expected_nodes()) {
        flow.heading(&setting.title().to_string(), pictures::GRID_HEIGHT);
        pictures::relay_grid(flow, nodes);
    }
}

pub fn figures(flow: &mut Flow, figures: &[Figure]) {
    let mut free_half = None;
    for figure in figures {
        match figure {
            Figure::Switch { title, levers, note } => {
                let (half, top) = free_half
                    .take()
                    .map_or_else(|| (0, flow.reserve(pictures::SWITCH_HEIGHT)), |top| (1, top));
                free_half = (half == 0).then_some(top);
                pictures::switch(flow, half, top, &title.to_string(), levers, &note.to_string());
            }
            Figure::Listing { title, lines, note } => {
                const COLUMNS: usize = 3;
                // Its lines run down each column, so it is best kept on one page.
                flow.heading(
                    &title.to_string(),
                    TABLE_START + 15.5 * lines.len().div_ceil(COLUMNS).min(30) as f32,
                );
                flow.paragraph(&note.to_string(), Style::SMALL);
                if lines.is_empty() {
                    continue;
                }
                // The lines are numbered, since they run down one column and then the next.
                let rows = lines.len().div_ceil(COLUMNS);
                let line = |index: usize| {
                    lines
                        .get(index)
                        .map(|line| format!("{:02}   {line}", index + 1))
                        .unwrap_or_default()
                };
                let head = vec![(t!("column-instruction"), 1.0); COLUMNS];
                flow.table(
                    &head,
                    (0..rows)
                        .map(|row| plain((0..COLUMNS).map(|column| line(column * rows + row)))),
                );
            }
            Figure::Table { rows, .. } if rows.is_empty() => {}
            Figure::Table { title, head, rows, note } => {
                flow.heading(&title.to_string(), TABLE_START + 15.5 * rows.len().min(16) as f32);
                let columns: Vec<(String, f32)> = head
                    .iter()
                    .enumerate()
                    .map(|(index, title)| (title.to_string(), if index == 0 { 1.4 } else { 1.0 }))
                    .collect();
                flow.table(&columns, rows.iter().map(|row| plain(row.clone())));
                if let Some(note) = note {
                    flow.paragraph(&note.to_string(), Style::SMALL);
                }
            }
        }
    }
}
