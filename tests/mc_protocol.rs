//! `serve`, `read` and `write` on `mc1e://`, and other people's clients against the simulator.

mod support;

use std::path::Path;

use serde_json::json;
use support::{Running, answer, peer, run};

fn serving(folder: &Path, options: &str) -> (Running, String, String) {
    support::serving(folder, &format!("mc1e://127.0.0.1:0?{options}"))
}

#[test]
fn every_code_and_transport_carries_every_kind_of_device() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    for options in ["code=binary", "code=ascii", "transport=udp", "code=ascii&transport=udp"] {
        let (_server, url, _) = serving(folder, options);
        let values =
            |what: &str| answer(folder, &format!("read {url} {what} --json"), 0)["values"].clone();
        let many: Vec<u32> = (1000..1150).collect();
        let typed: Vec<String> = many.iter().map(u32::to_string).collect();
        for write in [&format!("R100 {}", typed.join(" ")), "Y7 1 1", "C255 -5", "T3 1 --type bit"]
        {
            run(folder, &format!("write {url} {write} --yes"), 0);
        }
        assert_eq!(values("R100 --count 150"), json!(many));
        assert_eq!(
            [values("Y10"), values("Y0 --type hex"), values("C255"), values("TS3")],
            [json!([1]), json!(["0180"]), json!([-5]), json!([1])]
        );
        assert_eq!(values("M0 --count 600").as_array().unwrap().len(), 600);
        for unusable in [
            "read URL X8",
            "read URL M7680",
            "read URL C199 --count 2",
            "write URL D8000 1 --yes",
            "write URL D0 1",
        ] {
            run(folder, &unusable.replace("URL", &url), 2);
        }
    }
}

#[test]
fn a_wrong_data_code_and_a_closed_port_are_named() {
    let folder = tempfile::tempdir().unwrap();
    let complaint = |url: &str| {
        String::from_utf8(run(folder.path(), &format!("read {url} D0"), 1).stderr).unwrap()
    };
    let (_binary, binary, _) = serving(folder.path(), "");
    let (server, ascii, _) = serving(folder.path(), "code=ascii");
    assert!(complaint(&format!("{binary}?code=ascii")).contains("Use code=binary"));
    assert!(complaint(&ascii.replace("?code=ascii", "")).contains("Use code=ascii"));
    drop(server);
    assert!(complaint(&ascii).contains("MELSOFT"));
}

#[test]
fn the_manuals_example_checks_clean_and_gives_its_words() {
    let folder = tempfile::tempdir().unwrap();
    run(folder.path(), "example enet-fixed-buffer -o cell.ron", 0);
    assert_eq!(answer(folder.path(), "check cell.ron --json", 0), json!({"findings": []}));
    let words = answer(folder.path(), "image cell.ron RECEIVER --json", 0);
    let word = |address: &str| {
        words["words"].as_array().unwrap().iter().find(
            |word| word["address"] == address
        ).unwrap()["value"].clone()
    };
    assert_eq!(["BFM#24", "BFM#33", "BFM#48", "BFM#49"].map(word), [0x100, 0xC201, 0x55DE, 0x0A61]);
    assert!(run(folder.path(), "explain fx3u-enet-l 49175", 0).stdout.starts_with(b"C017H: "));
}

#[test]
#[ignore = "needs the clients that scripts/test installs"]
fn other_peoples_clients_agree_with_the_simulator_and_with_ours() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let prepared = |options: &str| {
        let (server, url, port) = serving(folder, options);
        run(folder, &format!("write {url} R5 777 --yes"), 0);
        (server, url, port)
    };
    let values = |url: &str, what: &str| {
        answer(folder, &format!("read {url} {what} --json"), 0)["values"].clone()
    };
    for code in ["binary", "ascii"] {
        let (_server, url, port) = prepared(&format!("code={code}"));
        let read = peer("mc_client.js", &[&port, code]);
        assert_eq!(
            read,
            json!({
                "D100,3": [4660, -2, 265], "M16,3": [false, true, false], "Y17": true, "R5": 777
            })
        );
        assert_eq!(
            [values(&url, "D100 --count 2"), values(&url, "Y17")],
            [json!([4660, 65534]), json!([1])]
        );
    }
    for transport in ["tcp", "udp"] {
        let (_server, url, port) = prepared(&format!("transport={transport}"));
        assert_eq!(
            peer("mc_client.py", &[&port, transport]),
            json!([[true, 777], [true, -70000], [true, true]])
        );
        assert_eq!(
            [values(&url, "D100 --type i32"), values(&url, "R10 --type f32")],
            [json!([-70000]), json!([1.5])]
        );
    }
}
