use super::page::{A4, Mark, Report};
use super::*;
use crate::fonts::Fonts;
use crate::i18n::Lang;
use crate::project::examples;
use crate::testing::{QJ, project, sheet, uniform};

fn texts(report: &Report) -> Vec<Vec<&str>> {
    fn text(mark: &Mark) -> Option<&str> {
        if let Mark::Text { text, .. } = mark { Some(text) } else { None }
    }
    report.pages.iter().map(|page| page.marks.iter().filter_map(text).collect()).collect()
}

fn assert_inside_the_margins(report: &Report) {
    for mark in report.pages.iter().flat_map(|page| &page.marks) {
        let (right, bottom) = match mark {
            Mark::Text { x, baseline, style, text } => {
                (x + Fonts::of(report.lang).width(text.trim_end(), style.size, style.bold), *baseline)
            }
            Mark::Box { rect, .. } => (rect.x + rect.width, rect.y + rect.height),
        };
        assert!(right < A4[0] - 30.0 && bottom < A4[1] - 20.0, "{mark:?}");
    }
}

#[test]
fn the_allocation_table_is_the_manuals() {
    let report = setting_sheets(&examples::QJ_MANUAL.open().unwrap(), "2026-01-02");
    let pages = texts(&report);
    assert!(pages[1].join("|").contains("3|ノード3|32–47|0020–002FH|1C20–1C2FH|16|B200–B2FF"));
    assert!(pages[1].join("|").contains("3|ノード3|512–767|0200–02FFH|2200–22FFH|256|W200–W2FF"));
    for (index, page) in pages.iter().enumerate() {
        assert!(page.contains(&"2026-01-02") && page.contains(&format!("{} / 5", index + 1).as_str()));
    }
}

#[test]
fn a_node_of_the_examples_takes_one_page_or_two_in_every_language() {
    for (lang, example) in Lang::ALL.into_iter().flat_map(|lang| examples::ALL.map(|example| (lang, example))) {
        let cell = example.open().unwrap();
        let report = lang.scope(|| setting_sheets(&cell, ""));
        assert_eq!(report.warning, None);
        let nodes = |is_ring| {
            cell.networks
                .iter()
                .filter(move |network| network.is_ring() == is_ring)
                .flat_map(|network| &network.nodes)
                .count()
        };
        assert!(report.sections().count() > nodes(true) + nodes(false));
        assert!(report.pages.len() <= report.sections().count() + 1 + nodes(false), "{} in {lang:?}", example.name);
        assert_inside_the_margins(&report);
    }
}

#[test]
fn long_tables_repeat_their_head_and_long_text_is_kept_whole() {
    let mut sheets = uniform(QJ, 249);
    sheets[0].set("comment", &format!("{} {}", "語".repeat(6000), "q".repeat(500)));
    let report = setting_sheets(&project(sheets), "");
    assert_inside_the_margins(&report);
    let pages = texts(&report);
    let list_pages = report.sections().nth(1).unwrap().0;
    assert!(list_pages > 4 && pages[..list_pages - 1].iter().all(|page| page.contains(&"IP address")));
    assert_eq!(pages.concat().concat().matches('語').count(), 2 * 6000);
}

#[test]
fn a_character_with_no_font_is_printed_as_its_code() {
    let report = setting_sheets(&project([sheet(QJ, 1, (0, 2), (0, 2)).with("comment", "a\u{10FFFD}b")]), "");
    assert!(texts(&report).concat().contains(&"a<U+10FFFD>b"));
    assert!(report.warning.as_ref().unwrap().to_string().contains("U+10FFFD"));
    assert!(pdf::render(&report).unwrap().starts_with(b"%PDF"));
}
