//! The built program, as a script would use it.

mod support;

use std::process::Command;

use serde_json::{Value, json};
use support::{answer, cellnet, imported, run};

#[test]
fn an_overlap_is_imported_found_and_allocated_away() {
    let folder = imported(
        "1,PRESS1,QJ71FL71-T-F01,0,16,0,256,,,\n2,ROBOT2,QJ71FL71-T-F01,8,16,256,256,,,\n",
    );
    let finding = &answer(folder.path(), "check cell.ron --json", 1)["findings"][0];
    assert_eq!(
        (&finding["rule"], &finding["nodes"]),
        (&json!("area-overlap"), &json!(["PRESS1", "ROBOT2"]))
    );
    run(folder.path(), "allocate cell.ron -o mended.ron", 0);
    assert_eq!(answer(folder.path(), "check mended.ron --json", 0), json!({"findings": []}));
    // The cycle is twice 1.3 ms + 0.0022 ms for each of 272 words.
    let cycle = &answer(folder.path(), "timing mended.ron --speed 100 --json", 0)["networks"][0]["refresh_cycle_ms"];
    assert!((cycle.as_f64().unwrap() - 3.7968).abs() < 0.002, "{cycle}");
}

#[test]
fn the_help_lists_arguments_as_they_are_typed_and_shared_options_last() {
    let folder = tempfile::tempdir().unwrap();
    let help = String::from_utf8(run(folder.path(), "explain --help", 0).stdout).unwrap();
    let places = ["\n  <MODEL>", "\n  <CODE>", "--lang"].map(|entry| help.find(entry).unwrap());
    assert!(places.is_sorted(), "{help}");
}

#[test]
fn a_broken_project_is_refused_by_place() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("cell.ron"), "(\n  format: 1,\n  networks: [?]\n)").unwrap();
    let complaint = String::from_utf8(run(folder.path(), "check cell.ron", 2).stderr).unwrap();
    assert!(complaint.contains("cell.ron: line 3, column "), "{complaint}");
}

#[cfg(target_os = "linux")]
#[test]
fn poppler_reads_the_sheets_and_finds_the_fonts_embedded() {
    let folder = imported(
        "1,PRESS1,QJ71FL71-T-F01,32,16,0,256,,,搬送ライン\n2,SEAL,D2-265,0,4,256,64,,,涂胶机\n",
    );
    run(folder.path(), "sheets cell.ron -o cell.pdf", 0);
    let text = support::poppler(folder.path(), "pdftotext cell.pdf -");
    for expected in ["搬送ライン", "涂胶机", "1C20–1C2FH", "GI0–GI77", "R30020", "Open findings"]
    {
        assert!(text.contains(expected), "{expected}");
    }
    let fonts = support::poppler(folder.path(), "pdffonts cell.pdf");
    assert!(
        fonts.lines().count() > 2 && fonts.lines().skip(2).all(|font| font.contains("yes yes yes")),
        "{fonts}"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn monitor_follows_sim_in_another_process() {
    let folder = imported(
        "1,A,QJ71FL71-T-F01,0,16,0,1200,255,,\n2,B,D2-265,16,4,1200,64,255,,\n7,C,FL-net,,0,,0,255,,\n",
    );
    let sim = support::Running::until_ready(cellnet(
        folder.path(),
        "sim cell.ron --network 127.77.1.0/24 --seconds 60",
    ));
    let heard = answer(
        folder.path(),
        "monitor --network 127.77.1.0/24 --seconds 2 --record ring.pcapng --memory --json",
        0,
    );
    drop(sim);

    let nodes = heard["nodes"].as_array().unwrap();
    let summary: Vec<Value> = nodes
        .iter()
        .map(|node| json!([node["node"], node["present"], node["area2"]["size"]]))
        .collect();
    assert_eq!(summary, [json!([1, true, 1200]), json!([2, true, 64]), json!([7, true, 0])]);
    assert_eq!(nodes[0]["data2"].as_array().unwrap().len(), 1200);
    assert_eq!(heard["malformed"], 0);

    // tcpdump reads our recording, and we read the pcap that it makes of it.
    let pcap = Command::new("tcpdump")
        .current_dir(folder.path())
        .args(["-r", "ring.pcapng", "-w", "-", "udp dst portrange 55000-55002"])
        .output();
    std::fs::write(folder.path().join("ring.pcap"), pcap.expect("tcpdump").stdout).unwrap();
    for capture in ["ring.pcapng", "ring.pcap"] {
        let analysis = answer(folder.path(), &format!("analyze {capture} --memory --json"), 0);
        assert_eq!(
            (&analysis["frames"], &analysis["nodes"][0]["data2"]),
            (&heard["frames"], &nodes[0]["data2"])
        );
    }
    run(folder.path(), "analyze ring.pcap --project cell.ron --report run.pdf", 0);
    let report = support::poppler(folder.path(), "pdftotext -layout run.pdf -");
    assert_eq!(
        (report.matches("Same settings").count(), report.contains("The capture ring.pcap")),
        (3, true),
        "{report}"
    );
    run(folder.path(), "adopt ring.pcap -o adopted.ron", 0);
    let events =
        answer(folder.path(), "analyze ring.pcap --project adopted.ron --json", 0)["events"]
            .to_string();
    assert!(
        ["missing-node", "unexpected-node", "settings-differ"]
            .iter()
            .all(|kind| !events.contains(kind)),
        "{events}"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_captured_ring_is_compared_with_the_network_that_has_its_areas() {
    let folder = tempfile::tempdir().unwrap();
    let import = |sizes: &[(&str, u16)], project: &str| {
        let mut table = String::from("network,node,name,model,area2_start,area2_size\n");
        for (network, size) in sizes {
            table += &format!("{network},1,{network}1,QJ71FL71-T-F01,0,{size}\n");
            table += &format!("{network},2,{network}2,QJ71FL71-T-F01,512,{size}\n");
        }
        std::fs::write(folder.path().join("nodes.csv"), table).unwrap();
        run(folder.path(), &format!("import nodes.csv -o {project}"), 0);
    };
    import(&[("PAINT", 64)], "paint.ron");
    import(&[("WELD", 32), ("PAINT", 64)], "unlike.ron");
    import(&[("WELD", 64), ("PAINT", 64)], "alike.ron");
    let sim = support::Running::until_ready(cellnet(
        folder.path(),
        "sim paint.ron --network 127.77.9.0/24 --seconds 60",
    ));
    run(folder.path(), "monitor --network 127.77.9.0/24 --seconds 1 --record ring.pcapng", 0);
    drop(sim);

    for (project, node, is_in_doubt) in [("unlike", "PAINT1", false), ("alike", "WELD1", true)] {
        let output = run(folder.path(), &format!("analyze ring.pcapng --project {project}.ron"), 0);
        let [report, told] =
            [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
        assert!(report.contains(node), "{report}");
        assert_eq!(told.contains("It is taken as WELD."), is_in_doubt, "{told}");
    }
}

/// The node is written here from the header's layout alone, and shares no code with the library.
#[cfg(target_os = "linux")]
#[test]
fn another_programs_node_joins_the_simulated_ring() {
    use std::net::{SocketAddrV4, UdpSocket};
    use std::time::{Duration, Instant};

    let frame = |tcd: u16, to: u8, data: &[u8]| {
        let length = 64 + data.len() as u8;
        let mut bytes = vec![0; 64];
        bytes[..20].copy_from_slice(&[
            b'F', b'A', b'C', b'N', 0, 0, 0, length, 0, 1, 0, 5, 0, 1, 0, to, 0, 0, 0, 9,
        ]);
        bytes[28] = 0x80;
        bytes[40..42].copy_from_slice(&tcd.to_be_bytes());
        bytes[52..62].copy_from_slice(&[0x82, 0, 0x80, 0, 1, 1, 0, length, 0x60, 255]);
        [&bytes, data].concat()
    };
    let socket = socket2::Socket::new(socket2::Domain::IPV4, socket2::Type::DGRAM, None).unwrap();
    socket.set_reuse_address(true).unwrap();
    socket.bind(&SocketAddrV4::new([127, 255, 255, 255].into(), 55000).into()).unwrap();
    let (ear, mouth) = (UdpSocket::from(socket), UdpSocket::bind("127.77.2.5:55003").unwrap());
    ear.set_read_timeout(Some(Duration::from_millis(200))).unwrap();
    mouth.set_broadcast(true).unwrap();
    let send =
        |port: u16, bytes: Vec<u8>| mouth.send_to(&bytes, ("127.255.255.255", port)).unwrap();

    let folder =
        imported("1,A,QJ71FL71-T-F01,0,16,0,64,255,,\n9,B,QJ71FL71-T-F01,16,4,64,64,255,,\n");
    let mut sim = cellnet(folder.path(), "sim cell.ron --network 127.77.2.0/24 --seconds 60")
        .spawn()
        .unwrap();
    let (began, mut turns, mut passed_over, mut heard) = (Instant::now(), 0, 0, [0; 2048]);
    while turns < 50 && began.elapsed() < Duration::from_secs(50) {
        let Ok((_, from)) = ear.recv_from(&mut heard) else { continue };
        if from.to_string() != "127.77.2.1:55003" || heard[40..42] != 65000_u16.to_be_bytes() {
            continue;
        }
        if heard[15] == 5 {
            turns += 1;
            send(55000, frame(65001, 255, &[]));
            send(55000, frame(65000, 9, &[]));
        } else {
            passed_over += 1;
            if passed_over % 20 == 3 {
                send(55002, frame(65002, 255, &[b' '; 32]));
            }
        }
    }
    sim.kill().unwrap();
    sim.wait().unwrap();
    assert_eq!(turns, 50);
}

#[test]
fn image_and_explain_answer_for_one_device() {
    let folder = imported("1,PRESS1,QJ71FL71-T-F01,32,16,0,256,,,\n");
    let words = answer(folder.path(), "image cell.ron press1 --json", 0);
    assert_eq!(words["words"][5], json!({"address": "0008H", "value": 32, "name": "Area 1 start"}));
    run(folder.path(), "image cell.ron 2", 2);
    assert!(run(folder.path(), "explain d2-265 773", 0).stdout.starts_with(b"E773: "));
    run(folder.path(), "explain d2-265 E999", 1);
}

#[test]
fn verbose_logs_to_a_file_and_to_standard_error_and_leaves_the_answer_alone() {
    let folder = imported("1,PRESS1,QJ71FL71-T-F01,0,16,0,256,,,\n");
    let [plain, verbose] = ["", " --verbose"]
        .map(|flag| run(folder.path(), &format!("check cell.ron --json{flag}"), 0));
    assert!(plain.stderr.is_empty() && plain.stdout == verbose.stdout);
    let logged = String::from_utf8(verbose.stderr).unwrap();
    assert!(logged.contains("command=\"check\""), "{logged}");
    // Only there does the variable that these tests set move the data folder.
    if cfg!(target_os = "linux") {
        let file = std::fs::read_dir(folder.path().join("cellnet/logs")).unwrap().next().unwrap();
        assert!(std::fs::read_to_string(file.unwrap().path()).unwrap().contains("started"));
    }
}
