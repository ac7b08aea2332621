//! Tables, comparison and print, through the built program and other people's readers.

mod support;

use serde_json::json;
use support::{answer, imported, run};

#[test]
fn what_is_ambiguous_is_refused_with_its_flag_and_nothing_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    std::fs::write(
        folder.join("t.csv"),
        b"node,area1_start,area1_size,comment,\n1,0020,16,\xB3\xC9\xBB\xFA,x\n",
    )
    .unwrap();
    let mut call = "import t.csv -o t.ron".to_owned();
    for flag in ["--encoding gbk", "--numbers hex", "--column E=ignore"] {
        let complaint = String::from_utf8(run(folder, &call, 2).stderr).unwrap();
        assert!(
            complaint.contains(flag.split(' ').next().unwrap()) && !folder.join("t.ron").exists(),
            "{complaint}"
        );
        call = format!("{call} {flag}");
    }
    run(folder, &call, 0);
    run(folder, "export t.ron -o out.csv", 0);
    assert_eq!(
        std::fs::read_to_string(folder.join("out.csv")).unwrap(),
        "\u{FEFF}node,name,model,area1_start,area1_size,area2_start,area2_size,token_watchdog_ms,frame_interval_100us,comment\r\n1,,FL-net,32,16,,0,50,0,成机\r\n"
    );
}

#[test]
fn diff_names_a_merged_change_and_sees_through_notepad() {
    let folder = imported("1,PRESS1,QJ71FL71-T-F01,0,16,0,256,,,搬送\n");
    let folder = folder.path();
    let text = format!(
        "\u{FEFF}{}",
        std::fs::read_to_string(folder.join("cell.ron")).unwrap().replace('\n', "\r\n")
    );
    for bytes in [
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.into_bytes(),
    ] {
        std::fs::write(folder.join("notepad.ron"), bytes).unwrap();
        assert_eq!(
            answer(folder, "diff cell.ron notepad.ron --json", 0),
            json!({"differences": [], "title_block": [], "affected": [], "work": [], "notes": []})
        );
    }
    std::fs::write(folder.join("change.csv"), "局番,領域1のサイズ\n1,20H\n").unwrap();
    run(folder, "import change.csv --into cell.ron -o new.ron", 0);
    let found = answer(folder, "diff cell.ron new.ron --json", 1);
    let values = ["kind", "node", "setting", "old", "new"].map(|key| &found["differences"][0][key]);
    assert_eq!(json!(values), json!(["changed", "PRESS1", "area1_size", 16, 32]));
}

#[test]
#[ignore = "needs the peers that scripts/test installs"]
fn openpyxl_finds_text_and_numbers_and_what_it_saves_imports_unchanged() {
    let folder = imported("1,=1+1,QJ71FL71-T-F01,32,16,0,256,,,0020\n");
    let (folder, path) =
        (folder.path(), |name: &str| folder.path().join(name).display().to_string());
    run(folder, "export cell.ron -o cell.xlsx", 0);
    let row = support::peer("workbook.py", &[&path("cell.xlsx"), &path("nodes.xlsx")]);
    assert_eq!(json!([row[1], row[3], row[9]]), json!([["s", "=1+1"], ["n", 32], ["s", "0020"]]));
    run(folder, "import nodes.xlsx -o again.ron", 0);
    run(folder, "diff cell.ron again.ron", 0);
}

#[cfg(target_os = "linux")]
#[test]
fn poppler_finds_the_paper_the_sections_and_the_nodes_that_were_chosen() {
    let folder = imported("1,PRESS1,QJ71FL71-T-F01,0,16,0,256,,,\n2,SEAL,D2-265,16,4,256,64,,,\n");
    run(
        folder.path(),
        "sheets cell.ron -o cell.pdf --paper letter --sections contents,nodes --nodes 2",
        0,
    );
    let (text, facts) = (
        support::poppler(folder.path(), "pdftotext cell.pdf -"),
        support::poppler(folder.path(), "pdfinfo cell.pdf"),
    );
    assert!(
        text.contains("Contents") && text.contains("SEAL") && !text.contains("PRESS1"),
        "{text}"
    );
    assert!(facts.contains("612 x 792"), "{facts}");
}

#[test]
fn workbooks_that_xlwt_and_odfpy_save_are_imported() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    support::peer("other_workbooks.py", &[folder.to_str().unwrap()]);
    for name in ["nodes.xls", "nodes.ods"] {
        run(folder, &format!("import {name} -o t.ron"), 0);
        run(folder, "export t.ron -o out.csv", 0);
        let text = std::fs::read_to_string(folder.join("out.csv")).unwrap();
        assert!(text.ends_with("\r\n3,OVEN,FL-net,32,16,,0,50,0,加熱\r\n"), "{name}: {text}");
    }
}
