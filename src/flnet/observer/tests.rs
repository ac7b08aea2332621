use std::net::Ipv4Addr;

use proptest::prelude::*;

use super::{Datagram, Observer, RingView};
use crate::base::time::{MILLISECOND as MS, Moment, SECOND};
use crate::flnet::wire::{Frame, Header, Kind};
use crate::online::Verdict;
use crate::sim::Fault;
use crate::testing::rig::{Rig, Sent, kinds};
use crate::testing::{D2, OTHER, QJ, QJ_V1, project, seeded, sheet, uniform};

fn replay<'a>(frames: impl IntoIterator<Item = &'a Sent>) -> Observer {
    let mut observer = Observer::new(Moment::ZERO, 0);
    frames.into_iter().for_each(|sent| observer.handle_datagram(&sent.datagram()));
    observer.finish();
    observer
}

fn verdict(ring: &RingView) -> Verdict {
    Verdict::first_of(Verdict::of_ring(ring))
}

#[test]
fn each_injected_fault_is_diagnosed_on_its_node_and_no_other() {
    let restart = ["token-reissued", "node-left"];
    let cases: [(Fault, &[&str], &str); 10] = [
        (Fault::PowerOff, &restart, "Dropped out of the ring: node 3"),
        (Fault::Slow, &["slow-node"], "slowed by node 3"),
        (Fault::LostFrames, &["token-reissued"], "lost at node 3"),
        (Fault::SecondToken, &["double-token"], "second token came from node 3"),
        (Fault::DuplicateNumber, &["duplicate-node"], "uses the number of node 3"),
        (
            Fault::Overlap,
            &[restart[0], restart[1], "node-joined", "area-overlap"],
            "overlap: node 3",
        ),
        (
            Fault::WrongVersion,
            &[restart[0], restart[1], "version-mismatch"],
            "Wrong FL-net version: node 3",
        ),
        (Fault::Stop, &["status-changed"], "node 3: STOP."),
        (Fault::Warning, &["status-changed"], "node 3: RUN + WARNING."),
        (Fault::Alarm, &["status-changed"], "node 3: STOP + ALARM."),
    ];
    for (model, count) in [(QJ, 3), (QJ, 6), (QJ_V1, 6), (D2, 6), (OTHER, 254)] {
        for (fault, expected, words) in cases {
            let mut rig = Rig::turning(uniform(model, count));
            rig.fault(3, fault, true);
            rig.run(if count > 100 { 4 } else { 12 } * SECOND);
            let case = format!("{fault:?} on {count} × {model}");
            assert_eq!(
                rig.diagnosis(),
                expected.iter().map(|kind| (*kind, Some(3))).collect::<Vec<_>>(),
                "{case}"
            );
            let said = verdict(rig.observer.view()).sentence();
            assert!(said.contains(words), "{case}: {said}");
            for event in
                rig.observer.view().events.iter().map(|event| event.message(rig.observer.view()))
            {
                assert!(
                    event.to_string().contains("node 3")
                        && event.part("cause").is_some()
                        && event.part("try").is_some(),
                    "{case}: {event}"
                );
            }

            rig.fault(3, fault, false);
            rig.run(if count > 100 { 4 } else { 36 } * SECOND);
            assert_eq!(rig.observer.view().present().len(), count as usize, "{case}");
            assert!(count > 100 || verdict(rig.observer.view()).severity.is_none(), "{case}");
        }
    }
}

#[test]
fn a_node_that_dies_costs_three_watchdogs_and_the_cycle_shows_it() {
    for victim in 1..=4 {
        let mut rig = Rig::turning(uniform(QJ, 4));
        rig.fault(victim, Fault::PowerOff, true);
        rig.run(SECOND);
        let view = rig.observer.view();
        let node = view.node(victim).unwrap();
        assert_eq!((node.in_ring, node.missed_tokens, node.drop_outs, view.lost), (false, 3, 1, 0));
        let cycle = view.cycle.summary().unwrap();
        assert_eq!((cycle.now, cycle.max), (3 * 1809, 3 * 1809 + 50 * MS));
    }
}

#[test]
fn a_node_that_never_finishes_its_turn_is_blamed_and_not_the_pc() {
    let hasty = crate::testing::sheet(QJ, 3, (0, 0), (100, 2048))
        .with("token_watchdog_ms", 10)
        .with("frame_interval_100us", 50);
    let mut rig = Rig::new([uniform(QJ, 2), vec![hasty]].concat());
    rig.run(6 * SECOND);
    // A busy listener stamps frames late, by more each time here.
    let mut observer = Observer::new(Moment::ZERO, 0);
    for (index, sent) in (0..).zip(&rig.log) {
        observer.handle_datagram(&Datagram { time: sent.time + index * 8000, ..sent.datagram() });
    }
    for ring in [rig.observer.view(), observer.view()] {
        let mut reissues = ring.events.iter().filter(|event| event.kind() == "token-reissued");
        assert!(reissues.clone().all(|event| event.node == Some(3)));
        assert!(reissues.any(|event| {
            event.message(ring).to_string().starts_with("node 3 (N3) began its turn")
        }));
    }
    assert!(
        rig.observer.view().lost <= 9,
        "only the last three turns, which are not proven yet, count as lost"
    );
}

#[test]
fn start_up_is_seen_as_nodes_joining_with_their_names() {
    let mut rig = Rig::new(vec![sheet(QJ, 1, (0, 2), (0, 2)), sheet(D2, 7, (2, 2), (2, 2))]);
    rig.run(5 * SECOND);
    assert_eq!(rig.diagnosis(), [("node-joined", Some(1)), ("node-joined", Some(7))]);
    let identity = rig.observer.view().node(7).unwrap().identity.unwrap();
    assert_eq!(
        [identity.name, identity.vendor, identity.model].map(|name| name.text()),
        ["N7", "KOYOELE", "D2-265"]
    );
}

#[test]
fn listening_may_begin_at_any_frame() {
    let rig = Rig::turning(vec![
        sheet(QJ, 1, (0, 2), (0, 1500)),
        sheet(QJ, 5, (0, 0), (0, 0)),
        sheet(QJ, 9, (2, 2), (2000, 2)),
    ]);
    for first in 0..8 {
        let observer = replay(&rig.log[first..]);
        assert_eq!(
            (kinds(&observer), observer.view().lost, observer.view().present().len()),
            (vec![], 0, 3)
        );
    }
}

#[test]
fn frames_that_only_the_listener_lost_blame_nobody() {
    for (model, count) in [(QJ, 2), (QJ_V1, 3), (QJ, 5), (QJ_V1, 40), (OTHER, 254)] {
        let mut rig = Rig::turning(uniform(model, count));
        rig.run(3 * SECOND);
        let cycle = rig.observer.view().cycle.summary().unwrap().median;
        for seed in 0..10 {
            let mut random = fastrand::Rng::with_seed(seed);
            let kept: Vec<&Sent> = rig.log.iter().filter(|_| random.u8(..100) >= 5).collect();
            let observer = replay(kept.iter().copied());
            assert_eq!(kinds(&observer), [], "{count} × {model}, seed {seed}");
            assert_eq!(observer.view().cycle.summary().unwrap().median, cycle);
            let (dropped, counted) = ((rig.log.len() - kept.len()) as u64, observer.view().lost);
            assert!(
                counted <= dropped && counted * 10 >= dropped * 7,
                "{count} × {model}: counted {counted} of {dropped}"
            );
        }
    }
}

#[test]
fn a_burst_that_the_system_reports_blames_nobody_however_long() {
    let mut rig = Rig::turning(uniform(QJ, 4));
    rig.run(3 * SECOND);
    for length in (1..2000).step_by(7) {
        let mut observer = Observer::new(Moment::ZERO, 0);
        rig.log[..40].iter().for_each(|sent| observer.handle_datagram(&sent.datagram()));
        observer.handle_drops(length as u64);
        rig.log[40 + length..][..40]
            .iter()
            .for_each(|sent| observer.handle_datagram(&sent.datagram()));
        assert_eq!((kinds(&observer), observer.view().lost), (vec![], length as u64));
        assert_eq!(observer.view().cycle.summary().unwrap().max, 4 * 1809);
    }
}

#[test]
fn a_mirror_port_that_repeats_every_frame_raises_nothing() {
    let rig = Rig::turning(vec![sheet(QJ, 1, (0, 2), (0, 1500)), sheet(QJ, 2, (2, 2), (2000, 2))]);
    let observer = replay(rig.log.iter().flat_map(|sent| [sent, sent]));
    assert_eq!(kinds(&observer), []);
    assert_eq!(observer.view().node(1).unwrap().data(crate::flnet::wire::Area::Two).len(), 1500);
}

#[test]
fn the_version_is_told_without_trusting_mode() {
    for (model, version) in [(QJ, 2), (QJ_V1, 1)] {
        let rig = Rig::turning(uniform(model, 3));
        let with_odd_mode = |sent: &Sent| {
            let header = Header { mode: sent.header.mode ^ 0x8200, ..sent.header };
            Sent { header, bytes: header.emit(&sent.bytes[64..]), ..*sent }
        };
        let observer = replay(&rig.log.iter().map(with_odd_mode).collect::<Vec<_>>());
        assert_eq!(
            (kinds(&observer), observer.view().version.map(|version| version as u8)),
            (vec![], Some(version))
        );
    }
}

#[test]
fn the_wire_is_compared_with_the_design() {
    let mut rig = Rig::turning(uniform(QJ, 4));
    let mut design = uniform(QJ, 3);
    design[1].set("token_watchdog_ms", "80");
    design.push(sheet(QJ, 9, (100, 2), (1000, 2)));
    rig.observer.expect(project(design).networks[0].design());
    rig.rounds(20);
    let view = rig.observer.view();
    assert_eq!(
        rig.diagnosis(),
        [("missing-node", Some(9)), ("unexpected-node", Some(4)), ("settings-differ", Some(2))]
    );
    assert_eq!(view.events.len(), 3, "a lasting state is reported once");
    assert_eq!(
        view.events[2].message(view).to_string(),
        "node 2 (N2) is not set as designed: the watchdog is 50 ms (design: 80)."
    );
}

#[test]
fn a_power_cut_is_one_event_and_the_restart_is_seen() {
    let mut rig = Rig::turning(uniform(QJ, 5));
    (1..=5).for_each(|node| rig.fault(node, Fault::PowerOff, true));
    rig.run(2 * SECOND);
    assert_eq!(
        (rig.diagnosis(), rig.observer.view().present().len()),
        (vec![("ring-stopped", None)], 0)
    );
    (1..=4).for_each(|node| rig.fault(node, Fault::PowerOff, false));
    rig.run(3500 * MS);
    assert!(verdict(rig.observer.view()).sentence().contains("calling for a new one"));
    rig.run(5 * SECOND);
    assert_eq!(rig.diagnosis()[1..], [1, 2, 3, 4].map(|node| ("node-joined", Some(node))));
    assert_eq!(rig.observer.view().present().to_string(), "1-4");
}

#[test]
fn two_devices_sending_under_one_number_are_told_apart() {
    let mut rig = Rig::turning(uniform(QJ, 3));
    rig.rounds(10);
    let mut observer = Observer::new(Moment::ZERO, 0);
    let mut turns = 0;
    for sent in &rig.log {
        turns += usize::from(sent.header.source == 1 && sent.header.kind() == Kind::Token);
        let twin = sent.header.source == 2 && turns % 2 == 0;
        observer.handle_datagram(&Datagram {
            source: if twin { Ipv4Addr::new(127, 0, 250, 77) } else { sent.datagram().source },
            ..sent.datagram()
        });
    }
    assert_eq!(
        (kinds(&observer), observer.view().events.len()),
        (vec![("duplicate-node", Some(2))], 1)
    );
}

#[test]
fn other_traffic_is_counted_and_only_a_nuisance_is_reported() {
    let mut rig = Rig::turning(uniform(QJ, 2));
    let (time, source) = (rig.cell.now(), Ipv4Addr::new(127, 0, 250, 99));
    let cut = rig.log[0].bytes[..40].to_vec();
    rig.observer.handle_datagram(&Datagram::new(0, time, source, &cut));
    assert_eq!((rig.diagnosis(), rig.observer.view().malformed), (vec![], 1));
    (0..50).for_each(|_| rig.observer.handle_datagram(&Datagram::new(0, time, source, b"hello")));
    assert_eq!(
        (rig.diagnosis(), rig.observer.view().events.len()),
        (vec![("foreign-traffic", None)], 1)
    );
}

proptest! {
    #![proptest_config(seeded())]
    #[test]
    fn damaged_traffic_is_counted_and_upsets_neither_observer_nor_node(
        damage in prop::collection::vec(
            (0..16usize, 0..64usize, any::<u8>(), 0..3_000_000u64), 1..60
        )
    ) {
        let mut rig = Rig::turning(uniform(QJ, 2));
        for (frame, offset, value, pause) in damage {
            let mut bytes = rig.log[frame % rig.log.len()].bytes.clone();
            bytes[offset] = value;
            rig.observer.handle_datagram(
                &Datagram::new(0, rig.cell.now() + pause, Ipv4Addr::new(127, 0, 250, 1), &bytes)
            );
            if let Ok(frame) = Frame::parse(&bytes) {
                rig.cell.deliver(&frame, rig.cell.now());
            }
            rig.run(pause / 100);
        }
        let view = rig.observer.view();
        prop_assert_eq!(view.frames + view.malformed, view.packets);
        prop_assert!(
            view.events.iter().all(
                |event| !event.message(view).to_string().is_empty()
            ) && !verdict(view).sentence().is_empty()
        );
    }
}
