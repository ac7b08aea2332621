//! Copies a block of one node's signals to a similar node.

use egui::{TextEdit, Ui};

use super::buttons::{Answer, buttons};
use crate::base::text::{excerpt, short_list};
use crate::flnet::wire::Area;
use crate::project::signal_map::{Block, SignalMap};
use crate::project::{Edit, Id};
use crate::ui::state::app_state::AppState;
use crate::ui::widgets::{self, Mark};

pub struct CopySignals {
    nodes: [Option<Id>; 2],
    /// `None` stands for both areas.
    area: Option<Area>,
    words: [u32; 2],
    renaming: [String; 2],
    /// The renaming was proposed for these nodes.
    proposed_for: [Option<Id>; 2],
}

impl Default for CopySignals {
    fn default() -> Self {
        Self {
            nodes: [None; 2],
            area: None,
            words: [0, Area::Two.words() - 1],
            renaming: Default::default(),
            proposed_for: [None; 2],
        }
    }
}

/// Proposes the nodes' names, or else the numbers that they end in, as names such as "Robot 1 at
/// home" have only those. The word before the number keeps "Gun 1" from changing too.
fn proposed_renaming(labels: [&str; 2], names: &[&str]) -> [String; 2] {
    let [from, to] = labels
        .map(|label| label.split_at(label.trim_end_matches(|c: char| c.is_ascii_digit()).len()));
    let spelled = names.iter().find_map(|name| {
        let start = name.to_ascii_lowercase().find(&from.0.to_ascii_lowercase())?;
        let gap = name[start + from.0.len()..].find(from.1).filter(|&gap| gap <= 1)?;
        Some(&name[start..start + from.0.len() + gap])
    });
    match spelled.filter(|_| from.0 == to.0 && !from.1.is_empty()) {
        Some(stem) => [from.1, to.1].map(|number| format!("{stem}{number}")),
        None => labels.map(str::to_owned),
    }
}

impl CopySignals {
    fn rows(&self, map: &SignalMap, from: usize) -> Vec<usize> {
        let is_in_block = |row: &usize| {
            map.signals[*row].1.as_ref().is_ok_and(|placed| {
                placed.sender == from
                    && self.area.is_none_or(|area| placed.block == Block::Area(area))
                    && (self.words[0]..=self.words[1]).contains(&placed.offset.word)
            })
        };
        (0..map.signals.len()).filter(is_in_block).collect()
    }

    fn controls(&mut self, ui: &mut Ui, map: &SignalMap) {
        ui.horizontal_wrapped(|ui| {
            for (key, node) in ["column-from", "column-to"].into_iter().zip(&mut self.nodes) {
                widgets::choose(
                    ui,
                    t!(key),
                    node,
                    map.plcs
                        .iter()
                        .filter(|plc| plc.is_on_ring())
                        .map(|plc| (Some(plc.id), excerpt(&plc.label))),
                );
            }
        });
        ui.horizontal_wrapped(|ui| {
            let areas = [
                (None, "choice-lock-both"),
                (Some(Area::One), "area-1"),
                (Some(Area::Two), "area-2"),
            ];
            widgets::choose(
                ui,
                t!("column-area"),
                &mut self.area,
                areas.map(|(area, key)| (area, t!(key))),
            );
            let label = ui.label(t!("column-offset"));
            ui.add(widgets::number(&mut self.words[0])).labelled_by(label.id);
            ui.label("–");
            ui.add(widgets::number(&mut self.words[1])).labelled_by(label.id);
        });
        ui.horizontal_wrapped(|ui| {
            for (key, text) in ["copy-replace", "copy-with"].into_iter().zip(&mut self.renaming) {
                let label = ui.label(t!(key));
                ui.add(TextEdit::singleline(text).desired_width(130.0)).labelled_by(label.id);
            }
        });
    }

    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState, sender: Id) -> Answer {
        let map = app.signal_map();
        if self.nodes[0].is_none() {
            let own = map.index_of(sender).map(|plc| (plc, &map.plcs[plc]));
            let similar = own.and_then(|(index, own)| {
                let others = map.plcs[index + 1..]
                    .iter()
                    .chain(&map.plcs[..index])
                    .filter(|other| other.network == own.network);
                others.min_by_key(|other| {
                    (other.sheet.product() != own.sheet.product(), other.sizes != own.sizes)
                })
            });
            self.nodes = [Some(sender), similar.map(|plc| plc.id)];
        }
        ui.heading(t!("signals-copy-title"));
        self.controls(ui, &map);
        let [Some(from), Some(to)] = self.nodes.map(|node| map.index_of(node?)) else {
            return buttons(ui, |_| false);
        };
        let rows = self.rows(&map, from);
        if std::mem::replace(&mut self.proposed_for, self.nodes) != self.nodes {
            let names: Vec<&str> = rows.iter().map(|&row| &map.signals[row].0.name[..]).collect();
            self.renaming =
                proposed_renaming([from, to].map(|plc| &map.plcs[plc].label[..]), &names);
        }
        let copy = map.copy_block(&rows, to, [&self.renaming[0], &self.renaming[1]]);
        ui.label(t!(
            "copy-added",
            count = copy.added.len(),
            names = short_list(copy.added.iter().map(|signal| excerpt(&signal.name)))
        ));
        if !copy.left_out.is_empty() {
            widgets::marked(
                ui,
                Mark::Warning,
                t!(
                    "copy-left-out",
                    count = copy.left_out.len(),
                    names = short_list(copy.left_out.iter().map(|name| excerpt(name)))
                ),
            );
        }
        buttons(ui, |ui| {
            let is_taken = widgets::main_button(ui, !copy.added.is_empty(), t!("table-copy"));
            if is_taken {
                app.wanted_row = Some(crate::check::ListRow::Signal(map.signals.len()));
                app.edit([Edit::SetInterlocks(
                    [app.project.interlocks.clone(), copy.added].concat(),
                )]);
            }
            is_taken
        })
    }
}
