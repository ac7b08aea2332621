use proptest::prelude::*;

use super::allocate::{Wishes, allocate};
use super::timing::predict;
use super::*;
use crate::base::id::Id;
use crate::base::severity::Severity;
use crate::device::Sheet;
use crate::device::flnet::Speed;
use crate::flnet::wire::Area;
use crate::project::{Edit, examples};
use crate::testing::{D2, OTHER, QJ, QJ_V1, project, seeded, sheet, uniform};

/// Gives each finding as `severity rule nodes codes`.
fn outline(project: &Project) -> Vec<String> {
    let line = |finding: &Finding| {
        assert!(!finding.fix().is_empty() && !finding.message().is_empty());
        let names: Vec<&str> =
            finding.subjects.iter().map(|subject| subject.name.as_str()).collect();
        format!(
            "{} {} {} {}",
            finding.severity.name(),
            finding.rule,
            names.join("+"),
            finding.codes.join("+")
        )
        .trim()
        .to_owned()
    };
    check(project).iter().map(line).collect()
}

fn found(sheets: impl IntoIterator<Item = Sheet>) -> Vec<String> {
    outline(&project(sheets))
}

fn bare(model: &str, number: i64) -> Sheet {
    sheet(model, number, (0, 0), (0, 0))
}

#[test]
fn the_good_examples_are_clean() {
    for example in [examples::DEMO, examples::QJ_MANUAL, examples::D2_MANUAL] {
        assert_eq!(outline(&example.open().unwrap()), [""; 0], "{}", example.name);
    }
}

#[test]
fn the_cell_of_mistakes_breaks_every_rule() {
    let findings = check(&examples::MISTAKES.open().unwrap());
    let rules = "area-overlap area-range duplicate-node duplicate-ip reserved-node version-mix d2-area1-window alignment watchdog-too-short slow-frame-interval composition-mismatch";
    for rule in rules.split(' ') {
        assert!(findings.iter().any(|finding| finding.rule == rule), "{rule}");
    }
}

#[test]
fn an_overlap_names_nodes_words_and_codes() {
    let cell = project([
        sheet(QJ, 1, (0, 18), (0, 0)),
        sheet(D2, 2, (16, 16), (0, 0)).with("frame_interval_100us", 1),
    ]);
    assert_eq!(outline(&cell), ["error area-overlap N1+N2 C02CH+E773"]);
    assert!(
        check(&cell)[0].message().starts_with(
            "Node 1 (N1) and node 2 (N2) both send words 16–17 (0010–0011H) of area 1."
        )
    );
}

#[test]
fn areas_that_touch_or_are_empty_do_not_overlap() {
    assert_eq!(
        found([
            sheet(QJ, 1, (0, 16), (0, 8192)),
            sheet(QJ, 2, (16, 496), (100, 0)),
            sheet(QJ, 3, (8, 0), (0, 0))
        ]),
        [""; 0]
    );
}

#[test]
fn a_long_area_overlaps_each_that_it_covers_and_a_heap_stays_readable() {
    let sheets = [
        sheet(OTHER, 1, (0, 100), (0, 0)),
        sheet(OTHER, 2, (10, 2), (0, 0)),
        sheet(OTHER, 3, (50, 2), (0, 0)),
    ];
    assert_eq!(found(sheets), ["error area-overlap N1+N2", "error area-overlap N1+N3"]);
    assert_eq!(
        found((1..=249).map(|node| sheet(OTHER, node, (0, 2), (0, 0)))).len(),
        1 + 2 + 3 + 245
    );
}

#[test]
fn one_sheets_mistakes_carry_the_devices_codes() {
    let quick_d2 = |area1: (u32, u32)| sheet(D2, 1, area1, (0, 0)).with("frame_interval_100us", 1);
    let cases = [
        (sheet(QJ, 1, (512, 2), (0, 0)), "error area-range N1 C023H"),
        (sheet(QJ, 1, (0, 514), (0, 0)), "error area-range N1 C024H"),
        (sheet(QJ, 1, (510, 4), (0, 0)), "error area-range N1 C025H"),
        (sheet(QJ, 1, (0, 0), (8190, 4)), "error area-range N1 C028H"),
        (bare(QJ, 1).with("area2_start", -2), "error area-range N1 C026H"),
        (bare(QJ, 1).with("area2_size", "lots"), "error area-range N1 C027H"),
        (bare(QJ, 1).with("area2_start", "").with("area2_size", 8), "error area-unplaced N1"),
        (bare(QJ, 1).with("token_watchdog_ms", 0), "error value-range N1 C029H"),
        (bare(QJ, 1).with("token_watchdog_ms", ""), "error value-range N1 C029H"),
        (bare(QJ, 1).with("frame_interval_100us", 51), "error value-range N1 C02AH"),
        (bare(QJ, 1).with("subnet", "10.0.0"), "error ip-range N1 C003H"),
        (bare(QJ, 1).with("mode", "offline"), "warning not-online N1"),
        (bare(QJ_V1, 1).with("mode", "online-auto"), "error value-range N1 C005H"),
        (bare(QJ, 1).with("name", "ABCDEFGHIJK"), "warning node-name ABCDEFGHIJK"),
        (bare(QJ, 1).with("name", "搬送ライン１"), "warning node-name 搬送ライン１"),
        (bare(QJ, 1).with("refresh_area1", "B8"), "error refresh-device N1"),
        (
            sheet(QJ, 1, (0, 16), (0, 16)).with("refresh_area1", "D0").with("refresh_area2", "D15"),
            "error refresh-overlap N1",
        ),
        (bare(QJ, 0), "error reserved-node N0 C004H"),
        (bare(QJ, 250), "error reserved-node N250 904H.b6"),
        (bare(QJ, 255), "error reserved-node N255 C004H"),
        (bare(QJ, 300), "error value-range N300 C004H"),
        (bare(OTHER, 254), "warning reserved-node N254"),
        (bare(D2, 250), "error reserved-node N250"),
        (bare(D2, 1).with("frame_interval_100us", 0), "warning value-range N1"),
        (quick_d2((254, 4)), "error d2-area1-window N1 E701"),
        (quick_d2((300, 4)), "error d2-area1-window N1 E701"),
        (sheet(QJ, 1, (1, 2), (0, 0)), "warning alignment N1"),
        (sheet(OTHER, 1, (0, 0), (0, 3)), "note alignment N1"),
        (
            sheet(QJ, 1, (0, 0), (0, 4096)).with("token_watchdog_ms", 14),
            "error watchdog-too-short N1 9C8H=4",
        ),
        (
            sheet(QJ, 1, (0, 0), (0, 4096)).with("token_watchdog_ms", 15),
            "warning watchdog-too-short N1",
        ),
    ];
    for (sheet, expected) in cases {
        assert_eq!(found([sheet]), [expected]);
    }
    assert_eq!(found([quick_d2((252, 4))]), [""; 0]);
    assert_eq!(found([sheet(QJ, 1, (0, 0), (0, 4096)).with("token_watchdog_ms", 25)]), [""; 0]);
}

#[test]
fn mistakes_between_nodes() {
    let d2 = || bare(D2, 2).with("frame_interval_100us", 1);
    assert_eq!(
        found([bare(QJ, 2).with("name", "A"), d2()]),
        ["error duplicate-node A+N2 9C8H=5+E771", "error duplicate-ip A+N2"]
    );
    assert_eq!(found([bare(QJ_V1, 1), d2()]), ["error version-mix N1+N2 E772"]);
    assert_eq!(found([bare(QJ_V1, 1), bare(OTHER, 2)]), [""; 0]);
    assert_eq!(found([sheet(QJ, 1, (250, 8), (0, 0)), d2()]), ["warning d2-area1-window N1+N2"]);
    assert_eq!(
        found([bare(QJ, 1).with("subnet", "192.168.0"), d2(), bare(QJ, 3)]),
        ["error subnet-mismatch N1"]
    );
    assert_eq!(found([bare(QJ, 1), bare(D2, 2)]), ["note slow-frame-interval N2"]);
    assert_eq!(
        found([bare(QJ, 1), bare(D2, 2).with("frame_interval_100us", 50)]),
        ["warning slow-frame-interval N2"]
    );

    let mut cell = project([bare(QJ, 1), d2()]);
    cell.apply(Edit::set(cell.networks[0].nodes[1].id, "composition", "2, 9")).unwrap();
    assert_eq!(outline(&cell), ["warning composition-mismatch N2"]);
    let Some(Remedy::Edit { edit, .. }) = check(&cell).remove(0).remedy else {
        panic!("no remedy")
    };
    cell.apply(edit).unwrap();
    cell.networks.push(Network::flnet("Second".to_owned(), [bare(QJ, 1).with("name", "B")]));
    assert_eq!(outline(&cell), ["warning duplicate-ip B+N1"]);
}

#[test]
fn times_follow_the_manuals_formulas() {
    let cycle = |sheets: Vec<Sheet>, speed| predict(&project(sheets).networks[0], speed).cycle;
    let example = |model: &str| {
        vec![sheet(model, 1, (0, 16), (0, 256)), sheet(model, 3, (32, 16), (512, 256))]
    };
    // The cycles are 2 × 1.3 + 544 × 0.0022, 2 × 1.7 + 544 × 0.0032 and 2 × 1.35 + 544 × 0.0032, to
    // the microsecond.
    assert_eq!(cycle(example(QJ), Some(Speed::Mbit100)), 3796);
    assert_eq!([Some(Speed::Mbit10), None].map(|speed| cycle(example(QJ), speed)), [5140; 2]);
    assert_eq!(cycle(example(QJ_V1), Some(Speed::Mbit100)), 4440);
    assert_eq!(cycle(example("QJ71FL71-B5-F01"), Some(Speed::Mbit100)), 5140);
    // The cycle is 2 × 1.3 + 1500 × 0.0022 + (4 − 2) × 1.0 ms.
    let fragmented =
        vec![sheet(QJ, 1, (0, 0), (0, 1500)).with("frame_interval_100us", 10), bare(QJ, 2)];
    assert_eq!(cycle(fragmented, Some(Speed::Mbit100)), 7900);
    // With an interval longer than the hold time, a turn takes frames × interval.
    assert_eq!(
        cycle(
            vec![sheet(QJ, 1, (0, 0), (0, 600)).with("frame_interval_100us", 50), bare(QJ, 2)],
            Some(Speed::Mbit100)
        ),
        15_000
    );

    let scanned = project([
        bare(QJ, 1).with("scan_time_ms", 10),
        bare(QJ, 2).with("scan_time_ms", 3),
        bare(OTHER, 3).with("scan_time_ms", 7),
    ]);
    let prediction = predict(&scanned.networks[0], Some(Speed::Mbit100));
    assert_eq!((prediction.worst_delay(), prediction.estimated), (17_000 + 4 * 3900, true));
    assert!(!predict(&project(uniform(QJ, 2)).networks[0], None).estimated);
}

fn moves(sheets: impl IntoIterator<Item = Sheet>) -> Result<Vec<String>, String> {
    let moves = allocate(&project(sheets).networks[0], &Wishes::default())
        .map_err(|problem| problem.to_string())?;
    Ok(moves.iter().map(|step| step.describe().to_string()).collect())
}

#[test]
fn the_allocator_moves_as_little_as_it_can() {
    let straddling = [
        sheet(QJ, 1, (8, 16), (0, 0)),
        sheet(QJ, 2, (0, 16), (0, 0)),
        sheet(QJ, 3, (16, 15), (0, 0)),
    ];
    assert_eq!(moves(straddling).unwrap(), ["node 1 (N1): area 1 is now words 32–47."]);
    let full_window = [sheet(QJ, 1, (0, 250), (0, 0)), sheet(D2, 2, (0, 8), (0, 0))];
    assert!(moves(full_window).unwrap_err().contains("where a D2-265 can see"));
    let both_must_move = [sheet(QJ, 1, (100, 256), (0, 0)), sheet(QJ, 2, (200, 256), (0, 0))];
    assert_eq!(moves(both_must_move).unwrap().len(), 2);
}

proptest! {
    #![proptest_config(seeded())]
    #[test]
    fn allocation_ends_every_conflict_and_moves_nothing_else(
        areas in prop::collection::vec(
            (any::<bool>(), prop::option::of(0..520u32), 0..24u32), 1..10
        )
    ) {
        let sheets = (1..).zip(&areas).map(|(number, (is_d2, start, size))| {
            sheet(if *is_d2 { D2 } else { QJ }, number, (0, *size), (0, 0)).with(
                "area1_start", start.map(|start| start.to_string()).unwrap_or_default()
            )
        });
        let mut cell = project(sheets);
        let troubled = |cell: &Project| -> Vec<Id> {
            let errors = check(cell).into_iter().filter(
                |finding| finding.severity == Severity::Error
            ).flat_map(|finding| finding.subjects);
            errors.map(|subject| subject.node).filter(
                |id| cell.node(*id).unwrap().1.station().unwrap().sizes[0] > 0
            ).collect()
        };
        let before = troubled(&cell);
        for step in allocate(&cell.networks[0], &Wishes::default()).unwrap() {
            prop_assert!(
                before.contains(&step.node) && step.area == Area::One && step.to.start % 2 == 0
            );
            prop_assert!(step.to.end() <= 256 || areas.iter().all(|(is_d2, ..)| !is_d2));
            cell.apply(step.edit()).unwrap();
        }
        prop_assert_eq!(troubled(&cell), []);
    }
}

#[test]
fn japanese_and_chinese_findings_use_their_own_commas() {
    use crate::base::i18n::Lang;
    let project = crate::project::examples::MISTAKES.open().unwrap();
    for lang in [Lang::Ja, Lang::ZhHans, Lang::ZhHant] {
        let texts: Vec<String> =
            lang.scope(|| super::check(&project).iter().map(|finding| finding.message()).collect());
        assert!(!texts.is_empty() && texts.iter().all(|text| !text.contains(", ")), "{texts:#?}");
    }
}
