use super::*;
use crate::project::names::Names;
use crate::project::{Edit, examples};
use crate::testing::{D2_ETHERNET, ENET_L, FP7, HOST, ethernet_sheet, lan};

fn with_transfers(mut project: Project, rows: &[&str]) -> Project {
    let names = Names::of(&project);
    let transfer = |row: &&str| {
        let mut transfer = Transfer::default();
        TransferPart::ALL[1..]
            .iter()
            .zip(row.split(','))
            .for_each(|(&part, cell)| transfer.set(&names, part, cell));
        transfer.into()
    };
    project.apply(Edit::SetTransfers(rows.iter().map(transfer).collect())).unwrap();
    project
}

/// Gives the last transfer's rule, or else its way.
fn verdict(project: &Project, rows: &[&str]) -> String {
    let project = with_transfers(project.clone(), rows);
    let carriage = examine(&project, &SignalMap::of(&project)).pop().unwrap();
    carriage.flaw.map_or_else(|| carriage.way.unwrap().1.to_string(), |flaw| flaw.rule.to_owned())
}

#[test]
fn a_fixed_buffer_carries_one_block_one_way() {
    let mut cell = examples::FIXED_BUFFER.open().unwrap();
    cell.apply(Edit::set(cell.networks[0].nodes[1].id, "bfm_copy", "D7000")).unwrap();
    let cases: [(&[&str], &str); 9] = [
        (&["SENDER,D1000-D1031,RECEIVER,D1000"], "connection 1 to connection 2"),
        (&["SENDER,D1000~1031,RECEIVER,D0-D15"], "transfer-size"),
        (&["SENDER,D0-D1023,RECEIVER,D0"], "transfer-size"),
        (&["RECEIVER,D0-D3,SENDER,D0"], "transfer-connection"),
        (&["SENDER,D0-D3,RECEIVER,D7998"], "transfer-address"),
        (&["SENDER,M0-M15,RECEIVER,D0"], "transfer-address"),
        (&["SENDER,D0-D3,RECEIVER,D6998"], "transfer-overlap"),
        (&["SENDER,D0-D3,RECEIVER,D0", "SENDER,D9,RECEIVER,D9"], "transfer-connection"),
        (&["SENDER,D3-D0,RECEIVER,D0"], "transfer-address"),
    ];
    for (rows, expected) in cases {
        assert!(verdict(&cell, rows).contains(expected), "{rows:?}: {}", verdict(&cell, rows));
    }
}

#[test]
fn masters_keep_to_their_manuals_limits() {
    let cell = lan([
        ethernet_sheet(
            FP7,
            11,
            "c1_use=com c1_partner=192.168.1.12 c1_partner_port=8000 c2_use=modbus c2_open=any c2_port=502",
        ),
        ethernet_sheet(FP7, 12, "c1_use=com c1_open=any c1_port=8000"),
        ethernet_sheet(D2_ETHERNET, 13, ""),
        ethernet_sheet(HOST, 14, ""),
        ethernet_sheet(ENET_L, 15, "c3_use=mc c3_port=5000"),
    ]);
    let cases: [(&[&str], &str); 12] = [
        (&["N12,DT0-DT506,N11,DT100"], "N11: RECV on connection 1"),
        (&["N12,DT0-DT9,N11,DT100,N12"], "N12: SEND on connection 1"),
        (&["N12,DT0-DT507,N11,DT100"], "transfer-size"),
        (&["N12,R0-R1F,N11,R100"], "transfer-size"),
        (&["N12,DT100000,N11,DT0"], "transfer-address"),
        (&["N11,DT0-DT3,N13,R2000"], "N13: RX of 8 bytes; function 03"),
        (&["N11,LD0-LD3,N13,R2000"], "N13: RX of 9 bytes; function 04"),
        (&["N11,LD0-LD63,N13,R2000"], "transfer-size"),
        (&["N13,R2000-R2007,N11,LD0"], "transfer-address"),
        (&["N12,DT0-DT9,N11,DT100", "N13,R2000,N11,DT109"], "transfer-overlap"),
        (&["N15,D0-D999,N14,"], "N14 reads"),
        (&["N15,D0,N13,R2000"], "transfer-connection"),
    ];
    for (rows, expected) in cases {
        assert!(verdict(&cell, rows).contains(expected), "{rows:?}: {}", verdict(&cell, rows));
    }
}

#[test]
fn writing_what_another_transfer_sends_is_a_warning() {
    let cell = crate::testing::with_table(
        &examples::DEMO.open().unwrap(),
        "transfer,sender,from,receiver,to\nGlue status,GLUER,,PACKER,DT218",
    );
    let found: Vec<_> =
        crate::check::check(&cell).iter().map(|finding| (finding.severity, finding.rule)).collect();
    assert_eq!(found, [(Severity::Warning, "transfer-overlap")]);
}
