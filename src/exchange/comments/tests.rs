use proptest::prelude::*;

use super::adopt;
use super::write::write;
use crate::base::i18n::Lang;
use crate::exchange::spreadsheet::Encoding;
use crate::project::interlock::InterlockPart;
use crate::project::signal_map::SignalMap;
use crate::project::{Node, Project, examples};
use crate::testing::{seeded, with_signals};

fn node<'a>(project: &'a Project, name: &str) -> &'a Node {
    project.node(project.source_called(name).unwrap()).unwrap().1
}

fn demo_with(rows: &[&str]) -> Project {
    with_signals(&Project { watch_lists: Vec::new(), ..examples::DEMO.open().unwrap() }, rows)
}

/// Gives the file's text, and its warnings.
fn written(project: &Project, name: &str) -> (String, String) {
    let file = write(project, node(project, name), None).unwrap();
    let text = encoding_rs::WINDOWS_1252.decode(&file.bytes).0.into_owned();
    (text, file.warnings.iter().map(ToString::to_string).collect())
}

fn rows(project: &Project) -> Vec<String> {
    let map = SignalMap::of(project);
    project
        .interlocks
        .iter()
        .map(|signal| InterlockPart::ALL.map(|part| signal.get(&map.names, part)).join(","))
        .collect()
}

#[test]
fn each_tool_gets_its_own_layout_and_its_own_addresses() {
    let cell = demo_with(&[
        "Home \"A\",ROBOT2,1,0.0,,LINE;SEALER,Jig may open",
        "Other,ROBOT2,1,0.1,,OVEN",
        "Level,GLUER,Glue status,1",
    ]);
    assert!(
        write(&cell, node(&cell, "LINE"), None).unwrap().bytes.starts_with(&[0xFF, 0xFE, b'"', 0])
    );
    assert_eq!(
        written(&cell, "LINE").0,
        "\"Body welding cell\"\r\n\"Device Name\"\t\"Comment\"\r\n\"B600\"\t\"Home \"\"A\"\"\"\r\n"
    );
    assert_eq!(
        written(&cell, "SEALER").0,
        "\"GI3000\",\"Home \"\"A\"\"\",\"\",\"Jig may open\"\r\n"
    );
    assert_eq!(written(&cell, "PACKER").0, "DT201\tLevel\t\t\r\n");
    assert!(write(&cell, node(&cell, "ROBOT1"), None).is_err());
}

#[test]
fn a_name_that_is_cut_short_or_left_out_is_told() {
    let long = "ロボット２原点位置にあることを確認済み";
    let cell = demo_with(&[&format!("{long},ROBOT2,1,0.0"), "Beyond,ROBOT2,1,99.0,,LINE"]);
    let (text, warnings) = written(&cell, "LINE");
    assert!(text.ends_with("\"ロボット２原点位置にあることを確\"\r\n"), "{text}");
    assert!(warnings.contains(long) && warnings.contains("Beyond"), "{warnings}");
}

#[test]
fn directsoft_gets_a_code_page_that_holds_every_name() {
    let cell = demo_with(&["原点,ROBOT2,1,0.0"]);
    let bytes = |encoding| write(&cell, node(&cell, "SEALER"), encoding).map(|file| file.bytes);
    assert!(
        Lang::Ja.scope(|| bytes(None)).unwrap().ends_with(b"\"\x8C\xB4\x93\x5F\",\"\",\"\"\r\n")
    );
    assert!(bytes(Some(Encoding::Western)).unwrap_err().to_string().contains("原点"));
}

#[test]
fn an_existing_lines_comments_name_its_signals() {
    let cell = demo_with(&["Kept,ROBOT1,1,0.0,bit,OVEN"]);
    let text = "\"x\"\n\"デバイス名\"\t\"コメント\"\n\"B500\"\t\"Other\"\n\"B60A\"\t\"Home\"\n\"W1\"\t\"Count\"\n\"M0\"\t\"Own\"\n";
    let imported = adopt(&cell, node(&cell, "LINE"), text).unwrap();
    assert_eq!(
        rows(&imported.project),
        [
            "Kept,ROBOT1,1,0.0,bit,OVEN; LINE,",
            "Home,ROBOT2,1,0.A,bit,LINE,",
            "Count,LINE,2,1,u16,,"
        ]
    );
    let warnings: String = imported.warnings.iter().map(ToString::to_string).collect();
    assert!(warnings.contains("Other") && warnings.contains("M0"), "{warnings}");
    assert!(adopt(&cell, node(&cell, "SEALER"), text).is_err(), "that is another tool's file");

    let western = adopt(&cell, node(&cell, "SEALER"), "\"GX3001\",\"Busy\",\"\",\"\"\n").unwrap();
    assert_eq!(rows(&western.project)[1], "Busy,ROBOT2,1,0.1,bit,SEALER,");
}

#[test]
fn reading_a_nodes_own_file_changes_nothing() {
    let demo = examples::DEMO.open().unwrap();
    for name in ["LINE", "CLAMP", "WASHER", "PACKER", "GLUER"] {
        let again = adopt(&demo, node(&demo, name), &written(&demo, name).0).unwrap();
        assert_eq!(
            (crate::project::diff::diff(&demo, &again.project), again.warnings),
            (vec![], vec![]),
            "{name}"
        );
    }
}

proptest! {
    #![proptest_config(seeded())]
    #[test]
    fn any_name_comes_back_as_the_same_signal(name in "[!-+=@a-c][ -+a-c\t\n]{0,40}", plc in "LINE|SEALER") {
        let cell = demo_with(&[&format!("{name},ROBOT2,1,0.0")]);
        let again = adopt(&cell, node(&cell, &plc), &written(&cell, &plc).0).unwrap();
        prop_assert_eq!((rows(&again.project), again.warnings), (rows(&cell), vec![]));
    }
}

#[test]
fn a_file_from_before_a_move_gives_no_name_to_another_senders_data() {
    let before = demo_with(&["Robot 2 at home,ROBOT2,1,0.0"]);
    let after =
        crate::testing::with_settings(&before, &["ROBOT2 area1_start=176", "ROBOT1 area1_size=40"]);
    let imported = adopt(&after, node(&after, "LINE"), &written(&before, "LINE").0).unwrap();
    assert_eq!(rows(&imported.project), rows(&after));
    assert!(imported.warnings[0].to_string().contains("older than the design"));
}
