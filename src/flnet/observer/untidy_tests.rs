//! Rings that are not the simulator's own, and captures that are not clean. Each test makes its
//! input from a sound one.

use std::net::Ipv4Addr;

use super::{Datagram, Examined, Health, Observer};
use crate::base::time::{MILLISECOND as MS, Micros, Moment, SECOND};
use crate::flnet::rings::Rings;
use crate::flnet::wire::{Header, Kind, Params, ack, unconfirmed};
use crate::flnet::{Vlan, Wire};
use crate::online::Verdict;
use crate::sim::Fault;
use crate::testing::rig::{Rig, Sent};
use crate::testing::{QJ, uniform};

const CYCLE: Micros = 4 * 1809;

fn sound_ring() -> Vec<Sent> {
    let mut rig = Rig::turning(uniform(QJ, 4));
    rig.run(3 * SECOND);
    rig.log
}

fn hear(frames: impl IntoIterator<Item = Sent>) -> Observer {
    let mut observer = Observer::new(Moment::ZERO, 100 * MS);
    frames.into_iter().for_each(|sent| observer.handle_datagram(&sent.datagram()));
    observer.finish();
    observer
}

fn problems(observer: &Observer) -> Vec<(&'static str, String)> {
    observer
        .view()
        .assess()
        .problems
        .iter()
        .map(|item| (item.event().kind(), item.nodes.to_string()))
        .collect()
}

fn warnings(observer: &Observer) -> Vec<&'static str> {
    observer.view().assess().warnings.iter().map(|item| item.event().kind()).collect()
}

fn with_times(time_of: impl Fn(usize, Moment) -> Moment) -> Vec<Sent> {
    sound_ring()
        .into_iter()
        .enumerate()
        .map(|(index, sent)| Sent { time: time_of(index, sent.time), ..sent })
        .collect()
}

fn with_tokens(change: impl Fn(&Sent) -> (Header, Vec<u8>)) -> Vec<Sent> {
    let changed = |sent: Sent| {
        let (header, payload) = change(&sent);
        if sent.header.kind() == Kind::Token {
            Sent { header, bytes: header.emit(&payload), ..sent }
        } else {
            sent
        }
    };
    sound_ring().into_iter().map(changed).collect()
}

#[test]
fn bad_listening_gives_a_warning_and_the_true_cycle() {
    let start = sound_ring()[0].time;
    let stall = start + SECOND..start + 2 * SECOND;
    let mut swapped = sound_ring();
    (10..swapped.len() - 1).step_by(50).for_each(|index| swapped.swap(index, index + 1));
    let late_copy = |sent: &Sent| Sent { time: sent.time + 3 * MS, ..sent.clone() };
    let mut bridged: Vec<Sent> =
        sound_ring().iter().flat_map(|sent| [sent.clone(), late_copy(sent)]).collect();
    bridged.sort_by_key(|sent| sent.time);
    let cases = [
        ("coarse clock", with_times(|_, time| time.next_tick(15_625)), "approximate-times"),
        (
            "clock set back",
            with_times(|index, time| if index > 1000 { time.earlier_by(2 * SECOND) } else { time }),
            "clock-step",
        ),
        (
            "clock set on",
            with_times(|index, time| if index > 1000 { time + 3600 * SECOND } else { time }),
            "clock-step",
        ),
        (
            "stall",
            with_times(|_, time| if stall.contains(&time) { stall.end } else { time }),
            "listening-gap",
        ),
        (
            "gap",
            sound_ring().into_iter().filter(|sent| !stall.contains(&sent.time)).collect(),
            "listening-gap",
        ),
        ("swapped frames", swapped, "out-of-order"),
        ("late copies", bridged, "duplicate-frames"),
    ];
    for (case, frames, warning) in cases {
        let observer = hear(frames);
        assert_eq!(problems(&observer), [], "{case}");
        assert!(warnings(&observer).contains(&warning), "{case}: {:?}", warnings(&observer));
        let mean = observer.view().cycle.summary().unwrap().mean;
        assert!(mean.abs_diff(CYCLE) < CYCLE / 20, "{case}: {mean}");
    }
}

#[test]
fn a_loop_is_found_or_leaves_a_doubt_however_long_its_lap() {
    let sound = sound_ring();
    for (lap, counts_ip_ids) in
        [20, 500, 1000, 2500, 4000].into_iter().flat_map(|lap| [(lap, false), (lap, true)])
    {
        let laps = |sent: &Sent| if sent.time > sound[0].time + SECOND { 0..8 } else { 0..1 };
        let mut heard: Vec<(Moment, &Sent)> = sound
            .iter()
            .flat_map(|sent| laps(sent).map(move |count| (sent.time + count * lap, sent)))
            .collect();
        heard.sort_by_key(|&(time, _)| time);
        let mut observer = Observer::new(Moment::ZERO, 100 * MS);
        for (time, sent) in heard {
            let ip_id = if counts_ip_ids { sent.packet as u16 } else { 0 };
            observer.handle_datagram(&Datagram { time, ip_id, ..sent.datagram() });
        }
        observer.finish();
        if (lap, counts_ip_ids) == (4000, false) {
            // This lap keeps step with the token, so most copies come in turn and only a doubt is
            // left.
            assert_eq!(
                (problems(&observer), observer.view().assess().health),
                (vec![], Health::Unsure)
            );
            continue;
        }
        assert_eq!(
            problems(&observer),
            [("duplicate-frames", String::new())],
            "{lap} µs, {counts_ip_ids}"
        );
    }
}

#[test]
fn a_node_that_is_out_of_hearing_is_not_accused_and_not_shown_as_running() {
    let sound = sound_ring();
    for heard_until in [Moment::ZERO, sound[0].time + SECOND] {
        let observer = hear(
            sound.iter().filter(|sent| sent.header.source < 3 || sent.time < heard_until).cloned(),
        );
        let ring = observer.view();
        assert_eq!(
            (ring.assess().health, ring.present().to_string()),
            (Health::Unsure, "1, 2".to_owned())
        );
    }
}

#[test]
fn tokens_may_leave_out_the_areas_or_carry_an_ack_block() {
    let without_areas = with_tokens(|sent| {
        (
            Header {
                params: Params { areas: Default::default(), ..sent.header.params },
                ..sent.header
            },
            Vec::new(),
        )
    });
    let with_acks = with_tokens(|sent| {
        let ack = ack::Ack { tcd: 65005, status: 1, sender: 1, sequence_version: 7, sequence: 1 };
        match sent.header.source {
            3 => (
                Header { control: sent.header.control | unconfirmed::CONTROL_ACK, ..sent.header },
                ack::emit(&[ack]),
            ),
            _ => (sent.header, Vec::new()),
        }
    });
    for observer in [without_areas, with_acks].map(hear) {
        let ring = observer.view();
        assert_eq!(
            (ring.assess().health, ring.version.map(|version| version as u8)),
            (Health::Healthy, Some(2))
        );
        assert_eq!(ring.node(3).unwrap().params.as_words()[..4], [4, 2, 64, 32]);
    }
}

#[test]
fn nodes_that_fail_together_are_one_problem_and_the_verdict_counts_the_rest() {
    let mut rig = Rig::turning(uniform(QJ, 8));
    rig.fault(1, Fault::Stop, true);
    rig.fault(2, Fault::PlcHung, true);
    [4, 5, 7].into_iter().for_each(|number| rig.fault(number, Fault::PowerOff, true));
    rig.run(3 * SECOND);
    let mut found = problems(&rig.observer);
    found.sort();
    let expected = [("node-left", "4, 5, 7"), ("status-changed", "1"), ("upper-layer-error", "2")];
    assert_eq!(found, expected.map(|(kind, nodes)| (kind, nodes.to_owned())));
    let said = Verdict::first_of(Verdict::of_ring(rig.observer.view())).sentence();
    assert!(said.contains("2 more"), "{said}");
}

#[test]
fn a_stop_from_before_listening_is_a_problem_and_no_project_is_admitted() {
    let mut rig = Rig::turning(uniform(QJ, 4));
    assert!(Verdict::of_ring(rig.observer.view())[0].sentence().contains("project"));
    rig.fault(3, Fault::Alarm, true);
    rig.run(SECOND);
    assert_eq!(
        problems(&hear(rig.log.split_off(rig.log.len() / 2))),
        [("status-changed", "3".to_owned())]
    );
}

#[test]
fn rings_are_kept_apart_by_vlan_adapter_and_subnet() {
    let mut faulty = Rig::turning(uniform(QJ, 5));
    faulty.fault(5, Fault::PowerOff, true);
    faulty.run(3 * SECOND);
    let tagged = |id: u16| Wire { adapter: 0, vlan: Vlan::default().with_inner(id) };
    for (first, second, third_byte) in [
        (tagged(10), tagged(20), 250),
        (Wire::default(), Wire { adapter: 1, ..Wire::default() }, 250),
        (tagged(1), tagged(1), 9),
    ] {
        let sound = sound_ring();
        let mut all: Vec<_> = sound.iter().map(|sent| (first, 250, sent)).collect();
        all.extend(faulty.log.iter().map(|sent| (second, third_byte, sent)));
        all.sort_by_key(|(.., sent)| sent.time);
        let mut rings = Rings::new(None, 100 * MS, Vec::new());
        for (wire, byte, sent) in all {
            let source = Ipv4Addr::new(10, 0, byte, sent.header.source);
            let datagram = Datagram { source, ..sent.datagram() };
            rings.handle_datagram(wire, &datagram, &Examined::of(&datagram));
        }
        rings.finish();
        let mut found: Vec<_> =
            rings.listed().iter().map(|ring| problems(&ring.observer)).collect();
        found.sort();
        assert_eq!(found, [vec![], vec![("node-left", "5".to_owned())]]);
    }
}

#[test]
fn other_traffic_is_pointed_out_only_when_it_is_heavy() {
    for (every, expected) in [(100, &[][..]), (1, &["foreign-traffic"])] {
        let mut rings = Rings::new(None, 0, Vec::new());
        for (index, sent) in sound_ring().iter().enumerate() {
            rings.handle_datagram(
                Wire::default(),
                &sent.datagram(),
                &Examined::of(&sent.datagram()),
            );
            if index % every == 0 {
                rings.handle_other_traffic(Wire::default(), sent.time, None);
            }
        }
        assert_eq!(warnings(&rings.listed()[0].observer), expected);
    }
}
