use super::page::{Mark, Paper, Report, outline};
use super::*;
use crate::base::fonts::Fonts;
use crate::base::i18n::Lang;
use crate::project::examples;
use crate::testing::{QJ, project, sheet, uniform};

fn setting_sheets(project: &crate::project::Project, date: &str) -> Report {
    binder(project, &Options::default(), date)
}

fn page_of(report: &Report, title: &str) -> usize {
    outline(&report.pages).iter().find(|entry| entry.title.contains(title)).unwrap().page
}

fn texts(report: &Report) -> Vec<Vec<&str>> {
    fn text(mark: &Mark) -> Option<&str> {
        if let Mark::Text { text, .. } = mark { Some(text) } else { None }
    }
    report.pages.iter().map(|page| page.marks.iter().filter_map(text).collect()).collect()
}

fn assert_inside_the_margins(report: &Report) {
    for mark in report.pages.iter().flat_map(|page| &page.marks) {
        let (right, bottom) = match mark {
            Mark::Text { x, baseline, style, text } => (
                x + Fonts::of(report.lang).width(text.trim_end(), style.size, style.bold),
                *baseline,
            ),
            Mark::Box { rect, .. } | Mark::Link { rect, .. } => {
                (rect.x + rect.width, rect.y + rect.height)
            }
            Mark::Line { points, .. } => {
                points.iter().fold((0.0_f32, 0.0_f32), |(right, bottom), [x, y]| {
                    (right.max(*x), bottom.max(*y))
                })
            }
        };
        assert!(
            right < report.paper.size()[0] - 30.0 && bottom < report.paper.size()[1] - 20.0,
            "{mark:?}"
        );
    }
}

#[test]
fn the_allocation_table_is_the_manuals() {
    let report = setting_sheets(&examples::QJ_MANUAL.open().unwrap(), "2026-01-02");
    let pages = texts(&report);
    assert!(
        pages[page_of(&report, "Common memory")]
            .join("|")
            .contains("3|ノード3|32–47|0020–002FH|1C20–1C2FH|16|B200–B2FF")
    );
    assert!(
        pages[page_of(&report, "Common memory")]
            .join("|")
            .contains("3|ノード3|512–767|0200–02FFH|2200–22FFH|256|W200–W2FF")
    );
    for (index, page) in pages.iter().enumerate() {
        assert!(
            page.contains(&"2026-01-02")
                && page.contains(&format!("{} / {}", index + 1, pages.len()).as_str())
        );
    }
}

#[test]
fn every_example_fits_either_paper_in_every_language() {
    for (lang, example) in
        Lang::ALL.into_iter().flat_map(|lang| examples::ALL.map(|example| (lang, example)))
    {
        for paper in Paper::ALL {
            let report = binder(
                &example.open().unwrap(),
                &Options { paper, lang: Some(lang), ..Options::default() },
                "",
            );
            assert_eq!((&report.warning, report.lang), (&None, lang));
            assert!(texts(&report)[0].contains(&lang.scope(|| t!("sign-approved")).as_str()));
            assert_inside_the_margins(&report);
        }
    }
}

#[test]
fn the_contents_lead_to_each_section_however_long_they_are() {
    let report = setting_sheets(&project(uniform(QJ, 120)), "");
    let pages = texts(&report);
    let contents = pages[1..page_of(&report, "Cell diagram")].concat().join("|");
    for entry in &outline(&report.pages)[2..] {
        assert!(
            contents.contains(&format!("{}|{}|", entry.title, entry.page + 1)),
            "{}",
            entry.title
        );
    }
    assert!(
        page_of(&report, "Cell diagram") > 3
            && pages[page_of(&report, "(N120)")][0] == "Node 120 (N120)"
    );
}

#[test]
fn one_nodes_sheet_marks_its_changes_and_hides_its_password() {
    let mut cell = examples::DEMO.open().unwrap();
    let packer = cell.source_called("PACKER").unwrap();
    for (key, typed) in [("ftp", "yes"), ("ftp_password", "sesame"), ("end_100ms", "30")] {
        cell.apply(crate::project::Edit::set(packer, key, typed)).unwrap();
    }
    let options = Options {
        without_sections: Section::ALL
            .into_iter()
            .filter(|&section| section != Section::Nodes)
            .collect(),
        without_nodes: cell
            .networks
            .iter()
            .flat_map(|network| &network.nodes)
            .map(|node| node.id)
            .filter(|&id| id != packer)
            .collect(),
        ..Options::default()
    };
    let report = binder(&cell, &options, "");
    let text = texts(&report).concat().join("|");
    assert_eq!(
        outline(&report.pages).iter().map(|entry| entry.title).collect::<Vec<_>>(),
        ["Plant Ethernet", "PACKER"]
    );
    assert!(
        text.contains("|●|30 ")
            && text.contains("Subnet mask|255.255.255.0|")
            && !text.contains("sesame"),
        "{text}"
    );
}

#[test]
fn long_tables_repeat_their_head_and_long_text_is_kept_whole() {
    let mut sheets = uniform(QJ, 249);
    sheets[0].set("comment", &format!("{} {}", "語".repeat(6000), "q".repeat(500)));
    let report = setting_sheets(&project(sheets), "");
    assert_inside_the_margins(&report);
    let pages = texts(&report);
    let list = &pages[page_of(&report, "Node list")..page_of(&report, "Common memory") - 1];
    assert!(list.len() > 3 && list.iter().all(|page| page.contains(&"IP address")));
    assert_eq!(
        pages[page_of(&report, "Node list")..].concat().concat().matches('語').count(),
        2 * 6000
    );
}

#[test]
fn a_character_with_no_font_is_printed_as_its_code() {
    let report = setting_sheets(
        &project([sheet(QJ, 1, (0, 2), (0, 2)).with("comment", "a\u{10FFFD}b")]),
        "",
    );
    assert!(texts(&report).concat().contains(&"a<U+10FFFD>b"));
    assert!(report.warning.as_ref().unwrap().to_string().contains("U+10FFFD"));
    assert!(pdf::render(&report).unwrap().starts_with(b"%PDF"));
}

#[test]
fn the_interlock_matrix_has_forty_rows_a_page_and_each_plcs_address() {
    let rows: Vec<String> = (0..200)
        .map(|index| {
            format!("Signal {index},ROBOT2,1,{}.{:X},,LINE;SEALER", index / 16, index % 16)
        })
        .collect();
    let cell = crate::testing::with_signals(
        &examples::DEMO.open().unwrap(),
        &rows.iter().map(String::as_str).collect::<Vec<_>>(),
    );
    for paper in Paper::ALL {
        let report = binder(&cell, &Options { paper, ..Options::default() }, "");
        let page = &texts(&report)[page_of(&report, "Interlock")];
        assert!(page.iter().filter(|text| text.starts_with("Signal ")).count() >= 40);
        assert!(["B600", "GI3000", "DO[1]"].iter().all(|device| page.contains(device)), "{page:?}");
    }
}

#[test]
fn a_binder_since_a_revision_has_only_the_nodes_that_changed() {
    let old = examples::DEMO.open().unwrap();
    let mut new = crate::testing::with_settings(&old, &["SEALER token_watchdog_ms=60"]);
    new.title_block.customer = "Kita Motors".to_owned();
    let report = binder(&new, &Options { since: Some(old.into()), ..Options::default() }, "");
    let titles: Vec<String> =
        outline(&report.pages).iter().map(|entry| entry.title.to_owned()).collect();
    let has_sheet = |name: &str| titles.iter().any(|title| title.contains(name));
    assert!(has_sheet("SEALER") && !has_sheet("CLAMP") && !has_sheet("WASHER"), "{titles:?}");
    let pages = texts(&report);
    assert!(pages[0].contains(&"Kita Motors") && !has_sheet("Common memory"));
    let moved = crate::testing::with_settings(&new, &["ROBOT2 area1_start=112"]);
    let since = Some(new.clone().into());
    assert!(
        page_of(&binder(&moved, &Options { since, ..Options::default() }, ""), "Common memory") > 0
    );
    assert!(pages[page_of(&report, "SEALER")].join("|").contains("50 ms|60 ms"));
    assert_inside_the_margins(&report);
}
