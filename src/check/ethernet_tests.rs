use super::check;
use crate::device::Sheet;
use crate::project::examples;
use crate::testing::{ADP, D2_ETHERNET, ENET_L, FP7, HOST, ethernet_sheet as sheet, lan};

/// Gives each finding as its rule, followed by its codes.
fn found(sheets: impl IntoIterator<Item = Sheet>) -> String {
    let findings = check(&lan(sheets));
    assert!(
        findings.iter().all(|finding| !finding.message().is_empty() && !finding.fix().is_empty())
    );
    findings
        .iter()
        .filter(|finding| {
            !["unknown-partner", "needs-reopening", "dead-client"].contains(&finding.rule)
        })
        .map(|finding| [&[finding.rule], &finding.codes[..]].concat().join(" "))
        .collect::<Vec<_>>()
        .join(", ")
}

#[test]
fn the_examples_have_only_the_mistakes_meant() {
    assert!(
        [&examples::DEMO, &examples::FIXED_BUFFER, &examples::THREE_CPUS]
            .iter()
            .all(|example| check(&example.open().unwrap()).is_empty())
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
        (
            ENET_L,
            "c1_use=send c1_port=4096 c1_partner=10.0.0.1 c1_partner_port=2000",
            "router-needed C0C5H",
        ),
        (
            ENET_L,
            "c1_use=send c1_port=4096 c1_partner=224.0.0.5 c1_partner_port=2000",
            "ip-range C015H",
        ),
        (
            ENET_L,
            "c1_use=send c1_port=4096 c1_partner=192.168.1.255 c1_partner_port=2000",
            "ip-range C015H",
        ),
        (ADP, "sntp=yes sntp_server=10.0.0.1 sntp_zone=banana", "value-range, router-needed"),
        (ADP, "error_log=D100 access_log=D115 time_log=D7999", "device-range"),
        (ADP, "error_log=D7999", "device-range"),
        (ENET_L, "mail=yes mail_from=a@b smtp_by=name smtp_name=mail", "dns-missing"),
        (
            ENET_L,
            "mail=yes mail_from=nobody smtp_by=name smtp_name=mail dns1=10.9.9.9",
            "router-needed C101H, mail-address",
        ),
        (ADP, "error_log=D100 access_log=D116 access_log_records=16", "device-range"),
        (ADP, "error_log=D100 access_log=D356 access_log_records=900", "value-range"),
        (ADP, "sntp=yes sntp_server=192.168.1.5 sntp_zone=GMT+99:99", "value-range"),
        (ENET_L, "bfm_copy=D7700", "device-range"),
        (ADP, "c1_use=mc c1_port=5556", "reserved-port"),
        (ADP, "c1_use=monitoring c1_port=80 c2_use=mc c2_port=5560 c3_use=mc c3_port=5560", ""),
        (ADP, "c1_use=monitoring c1_port=5000 c2_use=mc c2_port=5000", "port-reuse"),
        (ADP, "cpu=FX3S error_log=R0 access_log=D2840 access_log_records=16", "device-range"),
        (HOST, "c1_use=raw c1_open=passive", "port-range"),
    ];
    for (model, settings, expected) in cases {
        assert_eq!(found([sheet(model, 1, settings)]), expected, "{settings}");
    }
    let udp = |n: u8| {
        format!(
            "c{n}_use=send c{n}_protocol=udp c{n}_port=5000 c{n}_partner=192.168.1.9 c{n}_partner_port=200{n} "
        )
    };
    assert_eq!(found([sheet(ENET_L, 1, &(udp(1) + &udp(2)))]), "port-reuse C013H");
    assert_eq!(found([sheet(ENET_L, 1, ""), sheet(HOST, 1, "name=PC")]), "duplicate-ip");
}

#[test]
fn two_ends_must_agree() {
    let sender = "c1_use=send c1_port=4096 c1_partner=192.168.1.2 c1_partner_port=8192";
    let receiver = "c2_use=receive c2_open=fullpassive c2_port=8192 c2_partner=192.168.1.1 c2_partner_port=4096";
    let cases = [
        ("", "", ""),
        ("", "c2_open=unpassive", ""),
        ("tcp_ulp=200 response=200", "", "timer-mismatch"),
        ("c1_protocol=udp", "c2_protocol=udp", ""),
        ("", "c2_use=off", "nobody-listening C017H"),
        ("", "c2_use=off c3_use=mc c3_port=5000", "nobody-listening C017H"),
        ("c1_use=off", "", "nobody-connecting"),
        ("c1_open=fullpassive", "", "both-passive"),
        ("c1_open=fullpassive", "c2_open=unpassive", "both-passive"),
        ("c1_open=unpassive", "c2_open=unpassive", "both-passive"),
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
        let sheets = [
            sheet(ENET_L, 1, &format!("{sender} {near}")),
            sheet(ENET_L, 2, &format!("{receiver} {far}")),
        ];
        assert_eq!(found(sheets), expected, "{near} / {far}");
    }
    assert_eq!(
        found([sheet(ENET_L, 1, sender), sheet(HOST, 2, "")]),
        "",
        "a host need not list its connections"
    );
}

#[test]
fn a_connection_serves_one_client() {
    let client = |number: u8, port: u16| {
        sheet(
            HOST,
            number,
            &format!("c1_use=mc-client c1_partner=192.168.1.9 c1_partner_port={port}"),
        )
    };
    let adapter =
        |more: &str| sheet(ADP, 9, &format!("c1_use=melsoft c2_use=mc c2_port=5000 {more}"));
    assert_eq!(found([client(1, 5000), client(2, 5000), adapter("")]), "connection-taken");
    assert_eq!(found([client(1, 5000), client(2, 5000), adapter("c3_use=mc c3_port=5000")]), "");
    assert_eq!(found([client(1, 5001), client(2, 5000), adapter("")]), "nobody-listening");
    assert_eq!(found([client(1, 5556), adapter("")]), "protocol-mismatch");
}

#[test]
fn a_mistyped_port_is_not_matched_with_an_end_that_waits_for_another() {
    let opens = |n: u8, usage: &str, port: u16| {
        format!(
            "c{n}_use={usage} c{n}_port=409{n} c{n}_partner=192.168.1.2 c{n}_partner_port={port} "
        )
    };
    let near = opens(1, "send", 8193) + &opens(2, "receive", 8200) + "c2_open=fullpassive";
    let far = "c1_use=receive c1_open=unpassive c1_port=8192 \
               c2_use=send c2_open=fullpassive c2_port=8200 c2_partner=192.168.1.1 c2_partner_port=4092";
    assert_eq!(
        found([sheet(ENET_L, 1, &near), sheet(ENET_L, 2, far)]),
        "port-mismatch C017H, both-passive"
    );
}

#[test]
fn an_fp7s_and_a_d2s_own_mistakes() {
    let server = |n: u8, port: u16| format!("c{n}_use=com c{n}_open=any c{n}_port={port} ");
    let cases = [
        (FP7, "", ""),
        (FP7, "ulp_100ms=300 resend_100ms=100 end_100ms=300", ""),
        (FP7, "ulp_100ms=25", "timer-relation"),
        (FP7, "ip_assembly_100ms=6", "timer-relation"),
        (FP7, "ulp_100ms=13 resend_100ms=1", "resend-count"),
        (FP7, "ulp_100ms=12", "resend-count"),
        (FP7, "router=192.168.2.1", "router"),
        (FP7, "router=0.0.0.0", "router"),
        (FP7, "dns1=0.0.0.0 sntp_server=0.0.0.0", ""),
        (FP7, &(server(1, 21) + "ftp=yes ftp_password=other"), "port-reuse"),
        (FP7, "ftp=yes", "default-password"),
        (FP7, "ftp=yes ftp_password=other ftp_idle=2999", "value-range"),
        (FP7, "sntp_by=name sntp_name=time sntp_zone=9", "dns-missing, value-range"),
        (FP7, &server(1, 0), "port-range"),
        (FP7, &server(16, 32770), "port-reuse"),
        (FP7, &(server(1, 9000) + &server(2, 9000) + "c2_protocol=udp"), ""),
        (FP7, &(server(1, 9000) + "c1_auto=no"), "never-opened"),
        (FP7, "c1_use=dat c1_partner=192.168.1.9", "port-range"),
        (D2_ETHERNET, "module_id=64", "value-range"),
        (D2_ETHERNET, "ip=10.255.0.1", "ip-range"),
        (D2_ETHERNET, "ip=10.1.1.0 mask=255.255.0.0", "ip-range"),
        (FP7, &server(1, 7999), "low-port"),
    ];
    for (model, settings, expected) in cases {
        assert_eq!(found([sheet(model, 5, settings)]), expected, "{settings}");
    }
}

#[test]
fn connections_are_checked_across_vendors() {
    let buffer = "c1_use=receive c1_open=unpassive c1_port=8000 c1_procedure=without";
    let cases = [
        ("c1_use=dat", FP7, "c7_use=dat c7_open=any c7_port=8000", ""),
        ("c1_use=dat", FP7, "c7_use=com c7_open=any c7_port=8000", "protocol-mismatch"),
        ("c1_use=com", FP7, "c7_use=com c7_open=any c7_port=8000 c7_fp2=yes", "header-mismatch"),
        ("c1_use=com", FP7, "", "nobody-listening"),
        ("c1_use=com c1_partner_port=32769", FP7, "", ""),
        ("c1_use=modbus c1_partner_port=502", D2_ETHERNET, "", ""),
        ("c1_use=modbus c1_open=one c1_port=502", D2_ETHERNET, "", ""),
        (
            "c1_use=dat",
            FP7,
            "dns1=192.168.1.1 c7_use=dat c7_open=one c7_port=8000 c7_by=name c7_name=other",
            "",
        ),
        ("c1_use=modbus", D2_ETHERNET, "", "port-mismatch"),
        ("c1_use=com c1_partner_port=502", D2_ETHERNET, "", "protocol-mismatch"),
        ("c1_use=general c1_header=no", ENET_L, buffer, ""),
        ("c1_use=general", ENET_L, buffer, "header-mismatch"),
        (
            "c1_use=general c1_header=no",
            ENET_L,
            &format!("{buffer} c1_procedure=with"),
            "procedure-mismatch C022H",
        ),
    ];
    for (near, model, far, expected) in cases {
        let client = sheet(FP7, 5, &format!("c1_partner=192.168.1.6 c1_partner_port=8000 {near}"));
        assert_eq!(found([client, sheet(model, 6, far)]), expected, "{near} / {far}");
    }
}

#[test]
fn a_missing_partner_and_a_repeated_name_are_pointed_out() {
    let sender =
        sheet(ENET_L, 1, "c1_use=send c1_port=4096 c1_partner=192.168.1.7 c1_partner_port=8192");
    let rules: Vec<_> = check(&lan([sender, sheet(HOST, 2, "name=N1")]))
        .iter()
        .map(|finding| finding.rule)
        .collect();
    assert_eq!(rules, ["duplicate-name", "unknown-partner"]);
}

#[test]
fn a_waiting_end_needs_a_way_back_and_must_not_shut_the_next_client_out() {
    let client = sheet(
        HOST,
        9,
        "ip=192.168.2.9 router=192.168.2.1 c1_use=mc-client c1_partner=192.168.1.1 c1_partner_port=5000",
    );
    let module = |settings: &str| sheet(ENET_L, 1, &format!("c3_use=mc c3_port=5000 {settings}"));
    assert_eq!(found([module(""), client.clone()]), "router-needed C0C5H");
    assert_eq!(found([module("router_relay=yes router=192.168.1.250"), client]), "");
    let rules = |settings| {
        check(&lan([module(settings)]))
            .iter()
            .map(|finding| finding.rule)
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(
        [rules(""), rules("initial_timing=always c3_alive=yes")],
        ["needs-reopening dead-client", ""]
    );
}

#[test]
fn units_share_an_address_but_no_two_share_a_unit_or_a_module_id() {
    let meter =
        |number, unit: u8| sheet("Modbus", number, &format!("ip=192.168.1.7 modbus_unit={unit}"));
    assert_eq!(found([meter(1, 3), meter(2, 4)]), "");
    assert_eq!(found([meter(1, 3), meter(2, 3)]), "duplicate-unit");
    assert_eq!(found([meter(1, 3), sheet(HOST, 7, "")]), "duplicate-ip");
    let pair = |settings| found([1, 2].map(|number| sheet(D2_ETHERNET, number, settings)));
    assert_eq!([pair("module_id=5"), pair("")], ["duplicate-module-id", ""]);
}
