//! The cover, and the boxes in which a document is signed.

use super::flow::{Flow, LEFT, WIDTH, head, plain};
use super::page::{INK, RULE, Rect, SHADE, Style};
use crate::check::{self, Finding};
use crate::project::Project;
use crate::project::title_block::RevisionNote;

const SIGNATURES_HEIGHT: f32 = 112.0;

pub fn cover(flow: &mut Flow, title: &str, project: &Project, findings: &[Finding], date: &str) {
    flow.begin(&t!("sheet-cover"));
    flow.reserve(70.0);
    flow.paragraph(title, Style { size: 13.0, ..Style::SMALL });
    // A cover must stay one page.
    let brief = |text: &str| text.replace('\n', " ").chars().take(120).collect::<String>();
    flow.paragraph(&brief(&project.name), Style { size: 26.0, ..Style::STRONG });
    let top = flow.reserve(24.0);
    flow.stroke([[LEFT, top], [LEFT + WIDTH, top]], 1.5, INK);
    let block = &project.title_block;
    let stated = [
        ("field-customer", &block.customer),
        ("field-company", &block.company),
        ("field-drawing-number", &block.drawing_number),
    ];
    let stated = stated
        .into_iter()
        .filter(|(_, text)| !text.is_empty())
        .map(|(caption, text)| (caption, brief(text)));
    let facts = [
        ("field-revision", brief(&project.revision)),
        ("field-author", brief(&project.author)),
        ("field-date", date.to_owned()),
        ("sheet-findings", check::summary(findings).to_string()),
    ];
    for (caption, text) in stated.chain(facts) {
        let top = flow.reserve(20.0);
        flow.line(LEFT, top, 120.0, Style { size: 10.5, ..Style::SMALL }, &t!(caption));
        flow.line(LEFT + 125.0, top, WIDTH - 125.0, Style { size: 10.5, ..Style::BODY }, &text);
    }
    flow.reserve(16.0);
    let networks = project.networks.iter().map(|network| {
        plain([
            crate::base::text::excerpt(&network.name),
            network.kind.name().to_owned(),
            network.nodes.len().to_string(),
        ])
    });
    let more = project
        .networks
        .get(6..)
        .filter(|more| !more.is_empty())
        .map(|more| plain([format!("(+{})", more.len())]));
    flow.table(
        &head([("field-network", 3.0), ("column-kind", 1.0), ("column-nodes", 1.0)]),
        networks.take(6).chain(more),
    );
    let top = flow.bottom() - SIGNATURES_HEIGHT - 10.0;
    signatures_at(flow, top);
    if !block.revisions.is_empty() {
        flow.section(&t!("revision-table"), &project.name);
        let columns: Vec<(String, f32)> = RevisionNote::HEAD
            .into_iter()
            .map(|key| t!(key))
            .zip([10.0, 15.0, 18.0, 57.0])
            .collect();
        flow.table(
            &columns,
            block.revisions.iter().map(|note| plain(note.cells().map(String::clone))),
        );
    }
}

pub fn signatures(flow: &mut Flow) {
    flow.heading(&t!("sign-report"), SIGNATURES_HEIGHT + 8.0);
    let top = flow.reserve(SIGNATURES_HEIGHT + 8.0);
    signatures_at(flow, top + 6.0);
}

fn signatures_at(flow: &mut Flow, top: f32) {
    let roles = ["sign-prepared", "sign-checked", "sign-approved", "sign-accepted"];
    let width = WIDTH / roles.len() as f32;
    for (index, role) in roles.into_iter().enumerate() {
        let x = LEFT + index as f32 * width;
        flow.rect(Rect::new(x, top, width, 18.0), Some(SHADE), Some(RULE));
        flow.centred(Rect::new(x, top, width, 18.0), Style::STRONG, &[&t!(role)]);
        for (caption, y, height) in
            [("sign-signature", 18.0, 50.0), ("sign-name", 68.0, 22.0), ("field-date", 90.0, 22.0)]
        {
            flow.rect(Rect::new(x, top + y, width, height), None, Some(RULE));
            flow.line(x + 3.0, top + y + 1.0, width - 6.0, Style::SMALL, &t!(caption));
        }
        flow.rect(Rect::new(x, top, width, SIGNATURES_HEIGHT), None, Some(INK));
    }
}
