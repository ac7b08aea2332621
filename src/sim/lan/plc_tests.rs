//! A simulated FP7 against literal frames, on a virtual clock.

use proptest::prelude::*;

use super::LanPlan;
use crate::base::time::{MILLISECOND, Moment, SECOND};
use crate::device::simulation::{ConnectionEvent, CpuCondition, SimulatedDevice};
use crate::net::Subnet;
use crate::testing::{FP7, ethernet_sheet, hex, lan, seeded};

const COM: usize = 0;
const RAW: usize = 4;

/// Connections 1 to 5 are COM, DAT, Modbus, MEWTOCOL7 and raw. The sixth is a client, and all are
/// open.
fn fp7() -> Box<dyn SimulatedDevice> {
    let server = |(n, mode): (u8, &str)| {
        format!("c{n}_use={mode} c{n}_open=any c{n}_port=800{n} c{n}_header=no ")
    };
    let servers: String =
        (1..).zip(["com", "dat", "modbus", "com7", "general"]).map(server).collect();
    let sheet = ethernet_sheet(
        FP7,
        5,
        &(servers + "c2_idle=100 c6_use=com c6_partner=192.168.1.9 c6_partner_port=9"),
    );
    let mut machine =
        LanPlan::of(&lan([sheet]).networks[0], Subnet::SIMULATOR).devices[0].switch_on().unwrap();
    (0..6).for_each(|line| {
        machine.handle(Moment::ZERO, line, ConnectionEvent::Opened("127.0.0.1:1".parse().unwrap()));
    });
    machine
}

fn ask(machine: &mut dyn SimulatedDevice, now: Moment, line: usize, bytes: &[u8]) -> Vec<u8> {
    bytes.chunks(3).for_each(|piece| machine.handle(now, line, ConnectionEvent::Data(piece)));
    std::iter::from_fn(|| machine.poll_transmit())
        .filter(|(to, _)| *to == line)
        .flat_map(|(_, bytes)| bytes)
        .collect()
}

/// Sends a COM command, and gives the reply without its BCC.
fn com(machine: &mut dyn SimulatedDevice, text: &str) -> String {
    let reply =
        String::from_utf8(ask(machine, Moment::ZERO, COM, format!("{text}\r").as_bytes())).unwrap();
    let body = reply.trim_end_matches(['\r', '&']);
    format!(
        "{}{}",
        &body[..body.len().saturating_sub(2)],
        if reply.ends_with("&\r") { "&" } else { "" }
    )
}

#[test]
fn it_answers_every_com_command() {
    let mut fp7 = fp7();
    let script = "%01#WDD00001000030500071500095D>%01$WD %EE#RDD0000200002**>%EE$RD0715 <01#RT**><01$RT0000000100000000 \
        %01#WCSR0040127>%01$WC %01#WCP2R00411Y000F1**>%01$WC %01#RCCR00040004**>%01$RC0300 %01#RCP2Y000FX0000**>%01$RC10 \
        %01#WCCL000000003412**>%01$WC %01#RCSL0002**>%01$RC1 %01#SDL0000000001FF00**>%01$SD %01#SCR000000000100**>%01$SC \
        %01#MCR0000R0001R0040**>%01$MC %01#MDL00001**>%01$MD %01#MG**>%01$MG1020504FF00 %01#MCFFFFF**>%01$MC %01#MG**>%01$MG10004FF00 \
        %01#RT00>%01!40 %01#RDD1**>%01!41 %01#ZZ**>%01!42 %01**&>%01!43 %01#WCSX00001**>%01!60 %01#RDL1638416384**>%01!61 \
        %02#RT**> %01#AB**> %01#WDD00007000083412**&>%01& %017856**>%01$WD %01#RDD0000700008**>%01$RD34127856";
    for (command, reply) in script.split(' ').map(|step| step.split_once('>').unwrap()) {
        assert_eq!(com(&mut *fp7, command), reply, "{command}");
    }
    assert!(com(&mut *fp7, "%01#RDD0010000127**").ends_with("00&"));
    assert_eq!(com(&mut *fp7, "%01**&"), "%010000");
    com(&mut *fp7, "%01#RDD0010000127**");
    assert_eq!([com(&mut *fp7, "%01#AB**"), com(&mut *fp7, "%01**&")], ["", "%01!43"]);
    fp7.set_condition(CpuCondition { has_error: true, ..CpuCondition::default() });
    assert_eq!(com(&mut *fp7, "%01#RT**"), "%01$RT0000000000010000");
}

#[test]
fn it_answers_the_binary_protocols_and_mewtocol7() {
    let mut fp7 = fp7();
    let cases = [
        (
            1,
            "10 00 09 00 00 00 00 00 00 00 01 07 80 50 09 05 00 01 00 34 12",
            "10 00 03 00 00 00 00 00 00 00 07 01 80 D0 FF",
        ),
        (
            1,
            "10 00 07 00 02 00 02 00 00 00 01 01 80 51 09 FF FF 02 00",
            "10 00 03 00 02 00 02 00 00 00 01 01 80 D1 3D",
        ),
        (2, "00 07 00 00 00 06 09 03 00 05 00 01", "00 07 00 00 00 05 09 03 02 12 34"),
        (2, "00 08 00 00 00 06 01 04 04 00 00 01", "00 08 00 00 00 03 01 84 02"),
        (2, "00 09 00 00 00 06 01 03 00 00 00 80", "00 09 00 00 00 03 01 83 03"),
        (2, "00 0A 00 00 00 06 01 08 00 00 00 00", "00 0A 00 00 00 03 01 88 01"),
    ];
    for (line, request, reply) in cases {
        assert_eq!(ask(&mut *fp7, Moment::ZERO, line, &hex(request)), hex(reply), "{request}");
    }
    assert!(
        ask(&mut *fp7, Moment::ZERO, 3, b">@EEE00#30STRD00****\r")
            .starts_with(b">@EEE00$30STRD0007")
    );
}

#[test]
fn its_flags_and_its_connections_follow_the_clock() {
    let mut fp7 = fp7();
    fp7.tick(Moment::ZERO);
    assert_eq!(
        [com(&mut *fp7, "%01#RCCX00070009**"), com(&mut *fp7, "%01#RCCY00090009**")],
        ["%01$RC000010002700", "%01$RC2000"]
    );
    ask(&mut *fp7, Moment::ZERO, RAW, b"ABCDE");
    for (ms, count) in [(19, "0000"), (20, "0500")] {
        fp7.tick(Moment::after_zero(ms * MILLISECOND));
        assert_eq!(com(&mut *fp7, "%01#RDD0020000200**"), format!("%01$RD{count}"));
    }
    assert!(fp7.wants(1));
    fp7.tick(Moment::after_zero(SECOND));
    assert!(!fp7.wants(1), "idle for its 100 × 10 ms");
    fp7.tick(Moment::after_zero(10 * SECOND));
    assert_eq!(com(&mut *fp7, "%01#RCSY0075**"), "%01$RC1");
}

proptest! {
    #![proptest_config(seeded())]
    #[test]
    fn noise_on_one_connection_leaves_the_others_working(
        line in 1usize..7, noise in proptest::collection::vec(0u8..18, 0..60)
    ) {
        let mut fp7 = fp7();
        ask(&mut *fp7, Moment::ZERO, line, &noise);
        prop_assert_eq!(com(&mut *fp7, "%01#RCSX0000**"), "%01$RC0");
    }
}
