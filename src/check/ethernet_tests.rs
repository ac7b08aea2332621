use super::check;
use crate::device::Sheet;
use crate::project::examples;
use crate::testing::{ADP, ENET_L, HOST, ethernet_sheet as sheet, lan};

/// Each finding as its rule, then its codes.
fn found(sheets: impl IntoIterator<Item = Sheet>) -> String {
    let findings = check(&lan(sheets));
    assert!(findings.iter().all(|finding| !finding.message().is_empty() && !finding.fix().is_empty()));
    findings
        .iter()
        .map(|finding| [&[finding.rule], &finding.codes[..]].concat().join(" "))
        .collect::<Vec<_>>()
        .join(", ")
}

#[test]
fn the_examples_have_only_the_mistakes_meant() {
    assert!(
        [&examples::DEMO, &examples::FIXED_BUFFER].iter().all(|example| check(&example.open().unwrap()).is_empty())
    );
}

#[test]
fn a_sheets_own_mistakes_come_with_the_modules_code() {
    let waiting = "c1_use=receive c1_open=unpassive c1_port=5000";
    let cases = [
        (ENET_L, "tcp_ulp=1", "value-range C002H"),
        (ENET_L, "response=59", "timer-relation"),
        (ENET_L, "tcp_resend=10", "timer-relation, timer-relation"),
        (ENET_L, "ip=192.168.1.255", "ip-range C001H"),
        (ENET_L, "ip=224.0.0.1", "ip-range C001H"),
        (ENET_L, "mask=1 router=2 c1_port=3 smtp_port=0", ""),
        (ENET_L, "router_relay=yes mask=255.0.255.0 router=192.168.1.9", "subnet-mask C004H"),
        (ENET_L, "router_relay=yes router=192.168.2.9", "router C005H"),
        (ENET_L, "c3_use=mc c3_port=1024", "port-range C010H"),
        (ENET_L, "c3_use=mc c3_port=5551", "reserved-port C010H"),
        (ENET_L, "c3_use=mc c3_port=5552", ""),
        (ENET_L, &format!("{waiting} c3_use=mc c3_port=5000"), "port-reuse C012H"),
        (ENET_L, &format!("{waiting} c1_pairing=yes"), "pairing"),
        (ENET_L, &format!("{waiting} c1_pairing=yes c2_use=send"), ""),
        (ENET_L, "c1_use=send c1_port=4096", "value-range C015H, port-range C011H"),
        (ENET_L, "c1_use=send c1_port=4096 c1_partner=10.0.0.1 c1_partner_port=2000", "router-needed C033H"),
        (ENET_L, "mail=yes mail_from=a@b smtp_by=name smtp_name=mail", "dns-missing"),
        (ENET_L, "bfm_copy=D7700", "device-range"),
        (ADP, "c1_use=mc c1_port=5556", "reserved-port"),
        (ADP, "c1_use=monitoring c1_port=80 c2_use=mc c2_port=5560 c3_use=mc c3_port=5560", ""),
        (ADP, "c1_use=monitoring c1_port=5000 c2_use=mc c2_port=5000", "port-reuse"),
        (ADP, "cpu=FX3S error_log=R0 access_log=D2999", "device-range"),
        (HOST, "c1_use=raw c1_open=passive", "port-range"),
    ];
    for (model, settings, expected) in cases {
        assert_eq!(found([sheet(model, 1, settings)]), expected, "{settings}");
    }
    let udp = |n: u8| {
        format!("c{n}_use=send c{n}_protocol=udp c{n}_port=5000 c{n}_partner=192.168.1.9 c{n}_partner_port=200{n} ")
    };
    assert_eq!(found([sheet(ENET_L, 1, &(udp(1) + &udp(2)))]), "port-reuse C013H");
    assert_eq!(found([sheet(ENET_L, 1, ""), sheet(HOST, 1, "")]), "duplicate-ip");
}

#[test]
fn two_ends_must_agree() {
    let sender = "c1_use=send c1_port=4096 c1_partner=192.168.1.2 c1_partner_port=8192";
    let receiver = "c2_use=receive c2_open=fullpassive c2_port=8192 c2_partner=192.168.1.1 c2_partner_port=4096";
    let cases = [
        ("", "", ""),
        ("", "c2_open=unpassive", ""),
        ("c1_protocol=udp", "c2_protocol=udp", ""),
        ("", "c2_use=off", "nobody-listening C017H"),
        ("", "c2_use=off c3_use=mc c3_port=5000", "nobody-listening C017H"),
        ("c1_use=off", "", "nobody-connecting"),
        ("c1_open=fullpassive", "", "both-passive"),
        ("c1_open=fullpassive", "c2_open=unpassive", "both-passive"),
        ("", "c2_open=active", "both-active C017H"),
        ("c1_partner_port=8193", "", "port-mismatch C017H"),
        ("c1_port=4097", "", "port-mismatch C017H"),
        ("", "c2_partner=192.168.1.77", "partner-mismatch C017H"),
        ("c1_protocol=udp", "", "transport-mismatch"),
        ("code=ascii", "", "code-mismatch 54H"),
        ("code=ascii c1_procedure=without", "c2_procedure=without", ""),
        ("c1_procedure=without", "", "procedure-mismatch C022H"),
        ("", "c2_use=send", "direction-mismatch"),
        ("", "c2_use=off c3_use=mc c3_port=8192", "protocol-mismatch 50H"),
    ];
    for (near, far, expected) in cases {
        let sheets = [sheet(ENET_L, 1, &format!("{sender} {near}")), sheet(ENET_L, 2, &format!("{receiver} {far}"))];
        assert_eq!(found(sheets), expected, "{near} / {far}");
    }
    assert_eq!(found([sheet(ENET_L, 1, sender), sheet(HOST, 2, "")]), "", "a host need not list its connections");
}

#[test]
fn a_connection_serves_one_client() {
    let client = |number: u8, port: u16| {
        sheet(HOST, number, &format!("c1_use=mc-client c1_partner=192.168.1.9 c1_partner_port={port}"))
    };
    let adapter = |more: &str| sheet(ADP, 9, &format!("c1_use=melsoft c2_use=mc c2_port=5000 {more}"));
    assert_eq!(found([client(1, 5000), client(2, 5000), adapter("")]), "connection-taken");
    assert_eq!(found([client(1, 5000), client(2, 5000), adapter("c3_use=mc c3_port=5000")]), "");
    assert_eq!(found([client(1, 5001), client(2, 5000), adapter("")]), "nobody-listening");
    assert_eq!(found([client(1, 5556), adapter("")]), "protocol-mismatch");
}

#[test]
fn a_mistyped_port_is_not_matched_with_an_end_that_waits_for_another() {
    let opens = |n: u8, usage: &str, port: u16| {
        format!("c{n}_use={usage} c{n}_port=409{n} c{n}_partner=192.168.1.2 c{n}_partner_port={port} ")
    };
    let near = opens(1, "send", 8193) + &opens(2, "receive", 8200) + "c2_open=fullpassive";
    let far = "c1_use=receive c1_open=unpassive c1_port=8192 \
               c2_use=send c2_open=fullpassive c2_port=8200 c2_partner=192.168.1.1 c2_partner_port=4092";
    assert_eq!(found([sheet(ENET_L, 1, &near), sheet(ENET_L, 2, far)]), "port-mismatch C017H, both-passive");
}
