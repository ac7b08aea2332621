//! The page of the commissioning report that compares each device with its sheet.

use std::sync::Arc;

use jiff::Timestamp;
use jiff::tz::TimeZone;

use super::flow::{Flow, TABLE_START, head, plain};
use super::page::Style;
use crate::base::i18n::Result;
use crate::base::text::{capitalized, list};
use crate::device::verification::{Outcome, Verdict, Verification};
use crate::project::{Id, Project};

fn minute(time: Timestamp) -> String {
    time.to_zoned(TimeZone::system()).strftime("%Y-%m-%d %H:%M").to_string()
}

fn style(is_sound: bool) -> Style {
    if is_sound { Style::BODY } else { Style::FLAGGED }
}

pub fn write(flow: &mut Flow, project: &Project, verified: &[(Id, Result<Arc<Verification>>)]) {
    let nodes = verified.iter().filter_map(|(id, found)| {
        let (network, node) = project.node(*id)?;
        // The sheet may have been edited since the report was taken.
        let found = found.as_ref().map_err(Clone::clone).and_then(|found| {
            let is_current = found.sheet == network.resolved(&node.sheet);
            if is_current { Ok(found) } else { Err(msg!("verify-outdated")) }
        });
        Some((node, found))
    });
    let nodes: Vec<_> = nodes.collect();
    let rows = nodes.iter().map(|(node, found)| {
        let (time, text, is_sound) = match found {
            Ok(found) => (minute(found.time), found.summary(), found.verdict() == Verdict::Same),
            Err(problem) => ("–".to_owned(), problem.clone(), false),
        };
        let mut cells = plain([node.sheet.label(), node.sheet.model().name().to_owned(), time]);
        cells.push((capitalized(&text.to_string()), style(is_sound)));
        cells
    });
    let columns = [
        ("column-node", 13.0),
        ("column-model", 19.0),
        ("column-time", 18.0),
        ("column-outcome", 50.0),
    ];
    flow.paragraph(&t!("verify-in-force"), Style::STRONG);
    flow.table(&head(columns), rows);
    for (node, found) in &nodes {
        let Ok(found) = found else { continue };
        flow.heading(&node.sheet.label(), TABLE_START);
        found.doubts.iter().for_each(|doubt| flow.paragraph(&doubt.to_string(), Style::FLAGGED));
        let (unread, read): (Vec<_>, Vec<_>) =
            found.rows.iter().partition(|row| row.outcome == Outcome::Unread);
        if !read.is_empty() {
            let [setting, sheet, device, outcome] = Verification::HEAD;
            let rows = read.into_iter().map(|row| {
                found.cells(row).into_iter().map(|cell| (cell, style(!row.differs()))).collect()
            });
            flow.table(
                &head([(setting, 38.0), (sheet, 24.0), (device, 24.0), (outcome, 14.0)]),
                rows,
            );
        }
        if !unread.is_empty() {
            let settings = list(unread.iter().map(|row| row.setting.full_title()));
            flow.paragraph(&t!("verify-unread-list", settings = settings), Style::BODY);
        }
    }
}
