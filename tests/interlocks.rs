//! From a table of signals to the PLCs' files and the next revision, through the built program.

mod support;

use std::path::Path;

use serde_json::json;
use support::{answer, imported, poppler, run};

fn merge(folder: &Path, table: &str, into: &str) {
    std::fs::write(folder.join("table.csv"), table).unwrap();
    run(folder, &format!("import table.csv --into cell.ron -o {into}"), 0);
}

fn cell() -> tempfile::TempDir {
    let folder = imported(
        "1,LINE,QJ71FL71-T-F01,0,16,0,0\n11,ROBOT1,FL-net,40,4,0,0\n12,ROBOT2,FL-net,44,4,0,0\n21,SEALER,D2-265,128,2,0,0\n",
    );
    merge(folder.path(), "node,refresh_area1\n1,B0\n", "cell.ron");
    merge(
        folder.path(),
        "signal,sender,area,offset,type,readers,comment\nRobot 2 at home,ROBOT2,1,0.0,bit,LINE;SEALER,\n",
        "cell.ron",
    );
    folder
}

#[test]
fn a_signal_moves_with_its_sender_and_the_plcs_that_read_it_are_named() {
    let folder = cell();
    let folder = folder.path();
    let place = |file: &str| {
        let signal = &answer(folder, &format!("signals {file} --json"), 0)["signals"][0];
        json!([signal["name"], signal["sender"], signal["address"], signal["devices"]])
    };
    assert_eq!(
        place("cell.ron"),
        json!(["Robot 2 at home", "ROBOT2", "A1:44.0", {"LINE": "B2C0", "SEALER": "GI1300"}])
    );

    merge(folder, "node,area1_size\n11,8\n", "new.ron");
    let before = std::fs::read(folder.join("new.ron")).unwrap();
    let plan =
        String::from_utf8(run(folder, "allocate new.ron --plan --lock ROBOT1", 0).stdout).unwrap();
    assert!(
        plan.contains("16–19") && before == std::fs::read(folder.join("new.ron")).unwrap(),
        "{plan}"
    );
    run(folder, "allocate new.ron --lock ROBOT1 -o new.ron", 0);
    assert_eq!(
        place("new.ron"),
        json!(["Robot 2 at home", "ROBOT2", "A1:16.0", {"LINE": "B100", "SEALER": "GI400"}])
    );
    assert_eq!(
        answer(folder, "diff cell.ron new.ron --json", 1)["affected"],
        json!(["LINE", "ROBOT1", "ROBOT2", "SEALER"])
    );

    run(folder, "sheets new.ron -o changes.pdf --since cell.ron", 0);
    let printed = poppler(folder, "pdftotext changes.pdf -");
    assert!(["GI1300", "GI400"].iter().all(|device| printed.contains(device)));
}

#[test]
fn comments_are_written_and_read_and_a_ladder_is_written() {
    let folder = cell();
    let folder = folder.path();
    run(folder, "comments cell.ron SEALER -o sealer.csv", 0);
    assert_eq!(
        std::fs::read_to_string(folder.join("sealer.csv")).unwrap(),
        "\"GI1300\",\"Robot 2 at home\",\"\",\"\"\r\n"
    );
    std::fs::write(folder.join("more.csv"), "\"GI1201\",\"Robot 1 busy\",\"\",\"\"\r\n").unwrap();
    run(folder, "comments cell.ron SEALER --read more.csv -o cell.ron", 0);
    assert_eq!(
        answer(folder, "signals cell.ron --json", 0)["signals"][1]["devices"]["LINE"],
        "B281"
    );

    run(folder, "program cell.ron LINE -o line.csv", 0);
    assert!(std::fs::read(folder.join("line.csv")).unwrap().starts_with(&[0xFF, 0xFE]));
    for refused in [
        "program cell.ron SEALER -o x.csv",
        "comments cell.ron ROBOT1 -o x.csv",
        "comments cell.ron LINE -o cell.ron",
    ] {
        run(folder, refused, 2);
    }
}
