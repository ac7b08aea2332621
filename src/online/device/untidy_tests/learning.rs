//! What the poller learns, and what that costs.

use super::super::stretch::Stretch;
use super::*;
use crate::device::modbus::SERVER;
use crate::protocol::definition::Target;
use crate::protocol::shared_line::Lines;
use crate::protocol::url_options::allowance_options;
use crate::sim::Fault;

const MODBUS: &str = "modbus://127.0.0.1:1";

fn poller_of(device: &BenchDevice, client: &DeviceClient, numbers: &[u32]) -> Poller {
    Poller::new(client, numbers.iter().map(|&number| register(device.model, number)))
}

#[test]
fn what_is_learnt_is_the_truth_and_its_options_spare_the_learning() {
    let cases: [(Quirk, &[u32], &str, &str); 7] = [
        (Quirk::Hole, &[10, 20], "refuses to read HR15", "gap=8"),
        (Quirk::HoleIgnored, &[10, 20], "refuses to read HR15", "gap=8"),
        (Quirk::HoleCloses, &[10, 20], "refuses to read HR15", "gap=8"),
        (Quirk::HoleFault, &[9, 10, 20, 100], "refuses to read HR11", "gap=8"),
        (Quirk::Small, &[0, 20, 40, 60, 80, 100], "at most 32 points of HR", "max-points=32"),
        (Quirk::NeedsPause, &[0, 1000, 2000], "100 ms apart", "pause=100"),
        (Quirk::Twice, &[0, 1000, 2000], "", ""),
    ];
    for (quirk, numbers, finding, options) in cases {
        in_virtual_time(async {
            let device = BenchDevice::start(MODBUS, 1);
            device.set(quirk, true);
            let mut client = device.client();
            let values = poll_for(60, &mut poller_of(&device, &client, numbers), &mut client).await;
            let learnt = client.learnt();
            let findings: String = learnt.findings.iter().map(ToString::to_string).collect();
            assert!(values.iter().all(Result::is_ok), "{quirk:?}");
            assert!(
                findings.contains(finding) && learnt.findings.len() <= 1,
                "{quirk:?}: {findings}"
            );
            assert_eq!(allowance_options(learnt.allowances).collect::<String>(), options);

            let mut target = device.target.clone();
            target.route.allowances = learnt.added_to(target.route.allowances);
            let mut client = device.client_at(target);
            let values = poller_of(&device, &client, numbers).round(&mut client).await;
            assert!(
                values.iter().all(Result::is_ok) && client.learnt().findings.is_empty(),
                "{quirk:?}"
            );
        });
    }
}

#[test]
fn a_busy_or_unreached_cpu_is_asked_no_more_often_and_teaches_nothing() {
    for quirk in [Quirk::Busy, Quirk::Unreached] {
        in_virtual_time(async {
            let device = BenchDevice::start("mc1e://127.0.0.1:1", 1);
            device.set(quirk, true);
            let mut client = device.client();
            poll_for(60, &mut poller_of(&device, &client, &Vec::from_iter(0..20)), &mut client)
                .await;
            assert!(device.counts().requests <= 120, "{quirk:?}: {}", device.counts().requests);
            assert_eq!(client.learnt(), Learnt::default());
        });
    }
}

#[test]
fn values_share_a_request_again_soon_after_an_outage() {
    in_virtual_time(async {
        let device = BenchDevice::start(MODBUS, 1);
        let mut client = device.client();
        let mut poller = poller_of(&device, &client, &Vec::from_iter(0..100));
        device.set(Fault::PowerOff, true);
        poll_for(120, &mut poller, &mut client).await;
        device.set(Fault::PowerOff, false);
        poll_for(10, &mut poller, &mut client).await;
        let before = device.counts().requests;
        assert!(poller.round(&mut client).await.iter().all(Result::is_ok));
        assert_eq!((device.counts().requests - before, client.learnt()), (1, Learnt::default()));
    });
}

#[test]
fn the_monitor_finds_its_way_around_a_hole_that_gets_no_answer() {
    in_virtual_time(async {
        let device = BenchDevice::start(MODBUS, 1);
        let mut client = device.client();
        write(&mut client, register(device.model, 0), &Vec::from_iter(0..24)).await.unwrap();
        device.set(Quirk::HoleIgnored, true);
        let mut stretch = Stretch::new(register(device.model, 8).first().words(14));
        let end = Instant::now() + Duration::from_secs(180);
        let mut known = Vec::new();
        while Instant::now() < end {
            let points = stretch.read(&mut client).await.map(|reading| reading.points);
            known = points.into_iter().flatten().flatten().collect();
            sleep(EVERY).await;
        }
        assert_eq!(known, [8, 9, 10, 20, 21]);
        device.set(Fault::PowerOff, true);
        sleep(EVERY).await;
        assert!(stretch.read(&mut client).await.is_err());
    });
}

#[test]
fn the_monitor_shows_what_lies_around_a_hole() {
    in_virtual_time(async {
        let device = BenchDevice::start(MODBUS, 1);
        let mut client = device.client();
        write(&mut client, register(device.model, 0), &Vec::from_iter(0..24)).await.unwrap();
        device.set(Quirk::Hole, true);
        let mut stretch = Stretch::new(register(device.model, 8).first().words(14));
        let known = stretch.read(&mut client).await.unwrap().points.into_iter().flatten();
        assert_eq!(known.collect::<Vec<_>>(), [8, 9, 10, 20, 21]);
        assert!(client.learnt().findings[0].to_string().contains("HR11–HR19"));
        device.set(Fault::PowerOff, true);
        sleep(EVERY).await;
        assert!(stretch.read(&mut client).await.is_err());
    });
}

#[test]
fn units_behind_a_gateway_share_one_connection_and_fail_alone() {
    in_virtual_time(async {
        let sheets: Vec<Sheet> =
            (1..=3).map(|unit| Sheet::new(&SERVER).with("modbus_unit", unit)).collect();
        let (device, mut lines) =
            (BenchDevice::with_sheets(MODBUS, sheets.clone(), 1), Lines::default());
        let mut clients = [1, 2, 3].map(|unit| {
            let target = Target { station: Some(unit), ..device.target.clone() };
            device.client_at(target.clone()).sharing(&mut lines, &target)
        });
        let first = register(device.model, 0);
        for (client, value) in clients.iter_mut().zip([11, 22, 33]) {
            write(client, first, &[value]).await.unwrap();
        }
        device.set_on(1, Fault::PowerOff, true);
        let [one, two, three] = &mut clients;
        let (one, two, three) = tokio::join!(
            one.read(first.range()),
            two.health(&sheets[1]),
            three.read(first.range())
        );
        assert_eq!([one.unwrap().points, three.unwrap().points], [[Some(11)], [Some(33)]]);
        assert!(matches!(two, DeviceHealth::Lost(cause) if cause.to_string().contains("0BH")));
        assert_eq!(device.counts().connections, 1);

        // A unit that falls silent closes its own lock, and no other.
        device.set_on(2, Quirk::HoleIgnored, true);
        clients.iter().for_each(|client| client.lock.open());
        assert!(clients[2].read(register(device.model, 12).range()).await.is_err());
        assert!(
            write(&mut clients[0], first, &[1]).await.is_ok() && clients[2].lock.check().is_err()
        );
    });
}

#[test]
fn a_new_client_knows_of_a_reply_that_is_late_for_an_old_one() {
    in_virtual_time(async {
        let (device, mut lines) =
            (BenchDevice::start("mewtocol://127.0.0.1:1", 3), Lines::default());
        let mut connect = || device.client().sharing(&mut lines, &device.target);
        let [first, second] = [0, 1].map(|number| register(device.model, number));
        write(&mut connect(), first, &[100, 200]).await.unwrap();
        device.set(Quirk::Late, true);
        let mut old = connect();
        for _ in 0..200 {
            if tokio::time::timeout(Duration::from_secs(2), old.read(first.range())).await.is_err()
            {
                drop(old);
                return assert_eq!(
                    connect().read(second.range()).await.unwrap().points,
                    [Some(200)]
                );
            }
        }
        panic!("no reply was late");
    });
}

#[test]
fn a_register_that_cannot_be_read_can_be_written_by_function_16() {
    in_virtual_time(async {
        let device = BenchDevice::start(MODBUS, 1);
        [Quirk::WriteOnly, Quirk::OnlyMultiple]
            .into_iter()
            .for_each(|quirk| device.set(quirk, true));
        let at = register(device.model, 30);
        let refusal = write(&mut device.client(), at, &[7]).await.unwrap_err();
        assert!(refusal.to_string().contains("write-function=multiple"));
        let mut client =
            device.client_at(Target { writes_multiple: true, ..device.target.clone() });
        write(&mut client, at, &[7]).await.unwrap();
        device.set(Quirk::WriteOnly, false);
        assert_eq!(client.read(at.range()).await.unwrap().points, [Some(7)]);
    });
}
