use super::check;
use crate::project::Project;
use crate::testing::{D2, OTHER, QJ, project, sheet, with_settings, with_signals};

fn cell() -> Project {
    project([
        sheet(QJ, 1, (0, 16), (0, 64)).with("refresh_area1", "B0"),
        sheet(OTHER, 2, (300, 4), (64, 16)),
        sheet(D2, 3, (16, 2), (96, 16)),
    ])
}

fn found(cell: &Project, rows: &[&str]) -> Vec<String> {
    let findings = check(&with_signals(cell, rows));
    let own = findings.iter().filter(|finding| finding.rule.starts_with("signal-"));
    own.map(|finding| format!("{} {}", finding.severity.name(), finding.rule)).collect()
}

#[test]
fn each_mistake_in_a_signal_has_its_rule() {
    let cases: [(&[&str], &[&str]); 14] = [
        (&["A,N1,1,0.0", "A,N2,1,0.0", "A,N2,1,0.1"], &["warning signal-name"]),
        (&["A,N3,1,1.F,,N1;N2", "B,N3,2,14,u32"], &[]),
        (&["A,N3,1,2.0"], &["error signal-outside-area"]),
        (&["A,N3,2,15,u32"], &["error signal-outside-area"]),
        (&["A,N3,2,0,u32", "B,N3,2,1.3"], &["error signal-overlap"]),
        (&["A,N3,2,0,u32", "B,N3,2,2.0", "C,N3,1,0.0", "D,N1,1,0.0"], &[]),
        (&["A,GONE,1,0.0"], &["error signal-no-sender"]),
        (&["A,,1,0.0"], &["error signal-no-sender"]),
        (&["A,N2,1,0.0,,N3"], &["error signal-unreachable"]),
        (&["A,N2,1,0.0,,GONE"], &["error signal-unreachable"]),
        (&["A,N2,2,0,,N1"], &["warning signal-unreachable"]),
        (&["A,N2,3,0"], &["error signal-value"]),
        (&["A,N2,1,0.G"], &["error signal-value"]),
        (&["A,N2,2,0.4,u16"], &["error signal-value"]),
    ];
    for (rows, expected) in cases {
        assert_eq!(found(&cell(), rows), expected, "{rows:?}");
    }
    let swapped = with_settings(&cell(), &["N3 byte_order=big"]);
    assert_eq!(found(&swapped, &["A,N2,2,0,,N3"]), ["warning signal-byte-order"]);
}

#[test]
fn a_heap_of_like_mistakes_stays_readable() {
    assert_eq!(found(&cell(), &["A,GONE,1,0.0"; 500]).len(), 51);
}
