//! What a revision changes, and the work that it means for each node.

use super::flow::{Flow, TABLE_START, head, plain};
use super::page::Style;
use crate::base::text::list;
use crate::check::revision::{Revision, WorkList};
use crate::project::Project;

pub fn summary(flow: &mut Flow, old: &Project, revision: &Revision) {
    flow.section(
        &t!("sheet-changes"),
        &t!("sheet-changes-about", project = &old.name, revision = &old.revision),
    );
    let affected = revision.work.iter().map(|work| &work.label);
    flow.paragraph(
        &if revision.work.is_empty() {
            t!("work-none")
        } else {
            t!("work-affected", nodes = list(affected))
        },
        Style::STRONG,
    );
    revision.notes.iter().for_each(|note| flow.paragraph(&note.to_string(), Style::BODY));
    let titles = [
        ("column-where", 30.0),
        ("column-setting", 24.0),
        ("column-old", 23.0),
        ("column-new", 23.0),
    ];
    flow.table(
        &head(titles),
        revision.differences.iter().map(|difference| plain(difference.cells())),
    );
}

pub fn work_list(flow: &mut Flow, work: &WorkList) {
    flow.heading(&t!("work-list"), TABLE_START);
    let titles =
        [("work-what", 36.0), ("column-old", 29.0), ("column-new", 29.0), ("column-done", 6.0)];
    flow.table(
        &head(titles),
        work.tasks.iter().map(|task| plain(task.cells().into_iter().chain(["□".to_owned()]))),
    );
}
