//! The comparison of another project file with the open project.

use std::path::Path;

use egui::{Ui, vec2};

use super::buttons::Answer;
use crate::project::diff::{Difference, What};
use crate::ui::command::Command;
use crate::ui::state::app_state::AppState;
use crate::ui::theme::{Palette, ROW};
use crate::ui::widgets;
use crate::ui::widgets::table::{Action, Cell, Column, Table};

pub fn show(ui: &mut Ui, app: &mut AppState, path: &Path, found: &[Difference]) -> Answer {
    ui.heading(t!("ask-compare"));
    ui.label(t!("compare-about", path = path));
    widgets::title(
        ui,
        if found.is_empty() { t!("diff-none") } else { t!("diff-count", count = found.len()) },
    );
    let titles = [t!("column-where"), t!("column-setting"), t!("compare-file"), t!("compare-open")];
    let height = (ui.ctx().content_rect().height() - 260.0).min((found.len() + 2) as f32 * ROW);
    let opened =
        (!found.is_empty()).then(|| differences(ui, found, titles.clone(), height)).flatten();
    if let Some((node, difference)) =
        opened.and_then(|difference| Some((difference.id?, difference)))
    {
        app.go_to(node, if let What::Changed { key, .. } = difference.what { key } else { "name" });
        return Answer::Given;
    }
    let closed = ui.horizontal(|ui| {
        let rows = || {
            [titles.to_vec()]
                .into_iter()
                .chain(found.iter().map(|found| found.cells().to_vec()))
                .collect()
        };
        let closed = ui.button(t!("close")).clicked();
        let exported = !found.is_empty() && ui.button(t!("command-export")).clicked();
        app.commands.extend(exported.then(|| Command::Export(t!("compare-name"), rows())));
        closed || exported
    });
    if closed.inner { Answer::Given } else { Answer::Pending }
}

/// Shows the differences as a table, and gives the one that the user opened.
pub fn differences<'a>(
    ui: &mut Ui,
    found: &'a [Difference],
    titles: [String; 4],
    height: f32,
) -> Option<&'a Difference> {
    let columns: Vec<Column> = titles
        .into_iter()
        .zip([120.0, 120.0, 200.0, 300.0])
        .map(|(title, width)| Column::growing(title, width))
        .collect();
    let palette = Palette::of(ui);
    let actions = ui.allocate_ui(vec2(ui.available_width(), height), |ui| {
        Table::new(t!("compare-name"), &columns, found.len()).show(ui, |row, column| {
            let color = match found[row].what {
                What::Added => palette.good,
                What::Removed => palette.error,
                What::Changed { .. } => palette.accent,
            };
            Cell::new(&found[row].cells()[column]).color((column == 3).then_some(color))
        })
    });
    actions
        .inner
        .into_iter()
        .find_map(|action| if let Action::Opened(row) = action { found.get(row) } else { None })
}
