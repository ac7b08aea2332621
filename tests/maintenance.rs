//! `watch`, `test` and `decode`.

mod support;

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use serde_json::{Value, json};
use support::{answer, cellnet, run, serving};

#[test]
fn watch_shows_values_then_the_outage_and_then_values_again() {
    let folder = tempfile::tempdir().unwrap();
    let (server, url, _) = serving(folder.path(), "mc1e://127.79.0.1:0");
    run(folder.path(), &format!("write {url} D100 7 --yes"), 0);
    let mut watch =
        cellnet(folder.path(), &format!("watch {url} D100 M5 --every 50 --seconds 60 --json"))
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
    let mut samples = BufReader::new(watch.stdout.take().unwrap())
        .lines()
        .map(|line| serde_json::from_str::<Value>(&line.unwrap()).unwrap());
    assert_eq!(samples.next(), Some(json!({"time": 0.0, "address": "D100", "value": 7})));
    assert_eq!(samples.next(), Some(json!({"time": 0.0, "address": "M5", "value": 0})));
    drop(server);
    assert!(samples.find(|sample| sample["value"].is_null()).unwrap()["error"].is_string());
    let _server = serving(folder.path(), &url);
    assert_eq!(
        samples.find(|sample| sample["address"] == "D100" && !sample["value"].is_null()).unwrap()["value"],
        0
    );
    drop(samples);
    assert!(watch.wait().unwrap().success(), "it ends when nobody reads");
}

#[test]
fn the_connection_test_stops_at_the_step_that_fails() {
    let folder = tempfile::tempdir().unwrap();
    let last_step = |url: &str, status| {
        String::from_utf8(run(folder.path(), &format!("test {url}"), status).stdout)
            .unwrap()
            .lines()
            .last()
            .unwrap()
            .to_owned()
    };
    let (server, url, _) = serving(folder.path(), "modbus://127.79.0.2:0");
    assert!(last_step(&url, 0).contains("The protocol answers"));
    assert!(
        last_step(&format!("{}?timeout=200", url.replace("modbus", "mewtocol")), 1)
            .contains("did not answer")
    );
    drop(server);
    assert!(last_step(&url, 1).contains("refused the connection"));
    run(folder.path(), &format!("watch {url} HR0 --seconds 0"), 1);
}

#[test]
fn decode_tells_a_sound_frame_from_a_damaged_one_and_from_none() {
    let folder = tempfile::tempdir().unwrap();
    let decoded =
        answer(folder.path(), "decode mc1e 01 FF 0A 00 64 00 00 00 20 44 03 00 --json", 0);
    assert_eq!(
        decoded["fields"][3],
        json!({"offset": 4, "length": 6, "name": "Address", "value": "D100"})
    );
    for (call, status) in
        [("mewtocol %01!4001", 0), ("mewtocol %01#RT00", 1), ("modbus 00", 2), ("other 00", 2)]
    {
        run(folder.path(), &format!("decode {call}"), status);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_slow_node_in_another_process_is_named_with_no_project() {
    let folder = support::imported(
        "1,A,QJ71FL71-T-F01,0,16,0,64,255,,\n3,OVEN,QJ71FL71-T-F01,16,4,64,64,100,,\n",
    );
    support::run(folder.path(), "sim cell.ron --fault OVEN=tired", 2);
    let _sim = support::Running::until_ready(support::cellnet(
        folder.path(),
        "sim cell.ron --network 127.77.8.0/24 --fault OVEN=slow --seconds 60",
    ));
    let heard =
        support::answer(folder.path(), "monitor --network 127.77.8.0/24 --seconds 3 --json", 0);
    assert_eq!(
        (&heard["warnings"][0]["kind"], &heard["warnings"][0]["node"]),
        (&"slow-node".into(), &3.into()),
        "{heard}"
    );
}
