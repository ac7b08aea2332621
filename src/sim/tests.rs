//! Each rule of FL-net's behaviour, on the smallest ring and on the largest, in virtual time.

use super::Fault;
use crate::base::time::{MILLISECOND as MS, Moment, SECOND};
use crate::check::timing::predict;
use crate::flnet::NodeSet;
use crate::flnet::node::{Barred, Phase};
use crate::flnet::wire::{Area, Header, Kind, Span};
use crate::project::examples;
use crate::testing::rig::Rig;
use crate::testing::{D2, OTHER, QJ, QJ_V1, sheet, uniform};

/// Gives both sizes, in both versions.
fn rings() -> impl Iterator<Item = (&'static str, u8)> {
    [(QJ, 2), (QJ_V1, 2), (QJ, 254), (QJ_V1, 254)].into_iter()
}

fn passes(rig: &Rig, from: usize) -> Vec<(u8, u8)> {
    rig.log[from..]
        .iter()
        .filter(|sent| sent.header.kind() == Kind::Token)
        .map(|sent| (sent.header.source, sent.header.destination))
        .collect()
}

fn assert_one_token_and_all_in(rig: &mut Rig, count: u8) {
    rig.until_token_to(1);
    let from = rig.log.len();
    rig.until_token_to(1);
    assert_eq!(
        passes(rig, from),
        (1..=count).map(|node| (node, node % count + 1)).collect::<Vec<_>>()
    );
}

#[test]
fn a_new_ring_forms_by_trigger_and_requests() {
    for (model, count) in rings() {
        let mut rig = Rig::new(uniform(model, count.into()));
        rig.run(3000 * MS - 1);
        assert!(rig.log.is_empty(), "every node listens first");
        rig.run(2 * SECOND);

        let (first, at) = if count >= 8 { (8, 3000 * MS) } else { (1, 3004 * MS) };
        let at = Moment::after_zero(at);
        assert_eq!(
            rig.sent(Kind::Trigger).map(|sent| (sent.header.source, sent.time)).collect::<Vec<_>>(),
            [(first, at)]
        );
        let requests: Vec<_> = rig
            .sent(Kind::Participation)
            .map(|sent| (sent.header.source, sent.time - at, sent.bytes.len()))
            .collect();
        assert_eq!(
            requests,
            (1..=count).map(|node| (node, u64::from(node) * 4 * MS, 96)).collect::<Vec<_>>()
        );
        let token = rig.sent(Kind::Token).next().unwrap();
        let hold = predict(&rig.project.networks[0], None).turns[0].hold;
        assert_eq!((token.header.source, token.time), (1, at + 1200 * MS + hold));
        assert_one_token_and_all_in(&mut rig, count);
    }
}

#[test]
fn a_lone_node_keeps_calling_and_sends_no_token() {
    let mut rig = Rig::new(uniform(QJ, 1));
    rig.run(7 * SECOND);
    assert_eq!((rig.sent(Kind::Trigger).count(), rig.sent(Kind::Token).count()), (4, 0));
}

#[test]
fn a_newcomer_watches_three_rounds_then_asks_in_its_slot() {
    for (model, count) in [(QJ, 3), (QJ_V1, 3), (QJ, 254), (QJ_V1, 254)] {
        let mut rig = Rig::new(uniform(model, count.into()));
        rig.fault(2, Fault::PowerOff, true);
        rig.run(5 * SECOND);
        rig.until_token_to(1);
        let from = rig.log.len();
        rig.fault(2, Fault::PowerOff, false);
        rig.run_while(|rig| !rig.node(2).is_in_ring());

        let after = &rig.log[from..];
        let third_round_ends = after
            .iter()
            .filter(|sent| sent.header.kind() == Kind::Token && sent.header.source == 1)
            .nth(3)
            .unwrap()
            .time;
        let own: Vec<_> = after
            .iter()
            .filter(|sent| sent.header.source == 2)
            .map(|sent| (sent.header.kind(), sent.time))
            .collect();
        assert_eq!(own, [(Kind::Participation, third_round_ends + 8 * MS)]);
        assert_one_token_and_all_in(&mut rig, count);
    }
}

#[test]
fn watching_a_slow_ring_takes_three_seconds_at_most() {
    let mut rig = Rig::new(
        uniform(OTHER, 254)
            .into_iter()
            .map(|sheet| sheet.with("frame_interval_100us", 50))
            .collect(),
    );
    rig.fault(2, Fault::PowerOff, true);
    rig.run(5 * SECOND);
    let from = rig.log.len();
    rig.fault(2, Fault::PowerOff, false);
    rig.run(3100 * MS);
    assert_eq!(
        rig.sent(Kind::Participation).next_back().unwrap().time,
        rig.log[from].time + 3008 * MS
    );
}

#[test]
fn the_ring_turns_at_the_predicted_pace_and_shares_its_memory() {
    let demo = examples::DEMO.open().unwrap().networks[0]
        .nodes
        .iter()
        .map(|node| (*node.sheet).clone())
        .collect();
    for sheets in rings().map(|(model, count)| uniform(model, count.into())).chain([demo]) {
        let mut rig = Rig::turning(sheets);
        let predicted = predict(&rig.project.networks[0], None).cycle;
        let cycle = rig.observer.view().cycle.summary().unwrap();
        assert_eq!((cycle.min, cycle.median, cycle.max), (predicted, predicted, predicted));
        assert_eq!(
            u64::from(rig.log.last().unwrap().header.allowed_cycle_ms),
            (predicted * 12 / 10).div_ceil(MS)
        );

        let counter = |rig: &Rig| rig.observer.view().node(1).unwrap().word(Area::Two, 0);
        let before = counter(&rig);
        rig.run(SECOND);
        rig.until_token_to(1);
        assert_ne!(counter(&rig), before);
        assert!(
            rig.observer
                .view()
                .members
                .iter()
                .all(|number| rig.node(number).memory == rig.node(1).memory)
        );
        let owner = rig.observer.view().node(2).unwrap();
        assert_eq!(
            owner.data(Area::Two).collect::<Vec<_>>(),
            rig.node(1).memory.words(Area::Two, owner.params.areas[1])
        );
        assert_eq!(rig.diagnosis(), []);
    }
}

#[test]
fn large_areas_go_in_fragments_at_the_rings_interval() {
    let turn_of_node_1 = |model: &str| {
        let mut rig = Rig::turning(vec![
            sheet(model, 1, (0, 24), (0, 1000)),
            sheet(model, 2, (0, 0), (0, 0)).with("frame_interval_100us", 7),
        ]);
        rig.until_token_to(1);
        let from = rig.log.len();
        rig.until_token_to(1);
        let began = rig.log[from].time;
        let shape = |sent: &crate::testing::rig::Sent| {
            (
                sent.header.source,
                sent.header.tcd,
                sent.header.fragment,
                sent.header.fragments,
                sent.header.total_length,
                sent.bytes.len(),
            )
        };
        assert_eq!(rig.log[from + 1].time - began, 700);
        rig.log[from..].iter().map(shape).collect::<Vec<_>>()
    };
    // 2048 data bytes give a total length of 2112.
    assert_eq!(
        turn_of_node_1(QJ_V1),
        [(1, 65001, 1, 2, 2112, 1088), (1, 65000, 2, 2, 2112, 1088), (2, 65000, 1, 1, 64, 64)]
    );
    assert_eq!(
        turn_of_node_1(QJ),
        [
            (1, 65001, 1, 2, 2112, 1088),
            (1, 65001, 2, 2, 2112, 1088),
            (1, 65000, 1, 1, 64, 64),
            (2, 65001, 1, 1, 64, 64),
            (2, 65000, 1, 1, 64, 64)
        ]
    );
}

#[test]
fn a_lost_token_is_reissued_after_the_silent_nodes_watchdog() {
    for (model, count) in rings() {
        let mut sheets = uniform(model, count.into());
        sheets[1].set("token_watchdog_ms", "20");
        let mut rig = Rig::turning(sheets);
        rig.until_token_to(2);
        let (lost_at, from) = (rig.cell.now(), rig.log.len());
        rig.fault(2, Fault::PowerOff, true);
        rig.run(25 * MS);
        let next = 2 % count + 1;
        assert_eq!(
            (rig.log[from].header.source, rig.log[from].time),
            (next, lost_at + 20 * MS + rig.observer.view().node(next).unwrap().hold.usual)
        );
    }
}

#[test]
fn further_nodes_wait_the_sum_of_the_watchdogs() {
    let mut rig = Rig::turning(uniform(QJ, 254));
    rig.until_token_to(254);
    let (lost_at, from) = (rig.cell.now(), rig.log.len());
    [254, 1, 2].into_iter().for_each(|node| rig.fault(node, Fault::PowerOff, true));
    rig.run(160 * MS);
    assert_eq!((rig.log[from].header.source, (rig.log[from].time - lost_at) / MS), (3, 151));
}

#[test]
fn a_node_silent_for_three_rounds_is_dropped() {
    for (model, count) in rings() {
        let mut rig = Rig::turning(uniform(model, count.into()));
        rig.until_token_to(1);
        let from = rig.log.len();
        rig.fault(2, Fault::PowerOff, true);
        rig.run(2900 * MS);
        assert_eq!(passes(&rig, from).iter().filter(|&&pass| pass == (1, 2)).count(), 3);
        if count == 2 {
            assert_eq!(rig.node(1).phase(), Phase::Listening);
            assert_eq!(
                rig.diagnosis(),
                [("token-reissued", Some(2)), ("node-left", Some(2)), ("ring-stopped", None)]
            );
        } else {
            assert_eq!(rig.node(100).members(), NodeSet::parse("1, 3-254").unwrap());
            assert_eq!(rig.diagnosis(), [("token-reissued", Some(2)), ("node-left", Some(2))]);
        }
        rig.fault(2, Fault::PowerOff, false);
        rig.run(6 * SECOND);
        assert_one_token_and_all_in(&mut rig, count);
        assert_eq!(rig.observer.view().present().len(), usize::from(count));
    }
}

#[test]
fn a_node_skipped_three_times_starts_again() {
    for (model, count) in rings() {
        let mut rig = Rig::turning(uniform(model, count.into()));
        rig.until_token_to(1);
        let version = rig.node(2).sequence_version();
        let token = rig.sent(Kind::Token).rfind(|sent| sent.header.source == 1).unwrap();
        let (past_node_2, payload) =
            (Header { destination: 2 % count + 1, ..token.header }, token.bytes[64..].to_vec());
        for _ in 0..3 {
            assert!(rig.node(2).is_in_ring());
            rig.inject(past_node_2, &payload);
        }
        assert_eq!(rig.node(2).phase(), Phase::Listening);
        assert_ne!(rig.node(2).sequence_version(), version);
        rig.run(9 * SECOND);
        assert_one_token_and_all_in(&mut rig, count);
    }
}

#[test]
fn a_node_over_its_own_watchdog_three_times_starts_again() {
    for (model, count) in rings() {
        let mut sheets = uniform(model, count.into());
        sheets[1].set("token_watchdog_ms", "1");
        let mut rig = Rig::new(sheets);
        rig.run_while(|rig| !rig.node(2).is_in_ring());
        rig.run_while(|rig| rig.node(2).is_in_ring());
        assert_eq!(passes(&rig, 0).iter().filter(|pass| pass.1 == 2).count(), 3);
        assert!(
            passes(&rig, 0).iter().all(|pass| pass.0 != 2),
            "a late token would be a second one"
        );
    }
}

#[test]
fn of_two_tokens_the_one_for_the_lower_node_survives() {
    for (model, count) in rings() {
        let mut rig = Rig::turning(uniform(model, count.into()));
        // The last node has the token when node 1 is sent another.
        rig.until_token_to(count);
        let token = rig.sent(Kind::Token).rfind(|sent| sent.header.source == count).unwrap();
        let (header, payload) = (token.header, token.bytes[64..].to_vec());
        let header = if count == 2 {
            Header { source: 9, sequence_version: 1, ..header }
        } else {
            Header { source: 100, sequence_version: rig.node(100).sequence_version(), ..header }
        };
        rig.inject(header, &payload);
        assert!(matches!(rig.node(1).phase(), Phase::Holding { .. }));
        assert_eq!(rig.node(count).phase(), Phase::Member);
        rig.run(2 * SECOND);
        assert_one_token_and_all_in(&mut rig, count);
    }
}

#[test]
fn a_second_node_with_the_same_number_stays_silent_and_out() {
    for (model, count) in rings() {
        let mut rig = Rig::turning(uniform(model, count.into()));
        let twin = rig.cell.slots[1].spec.clone();
        rig.cell.add(twin, true);
        rig.run(5 * SECOND);
        assert_eq!(rig.devices(2)[1].phase(), Phase::Barred(Barred::DuplicateNumber));
        assert!(
            rig.log
                .iter()
                .filter(|sent| sent.header.source == 2)
                .all(|sent| sent.header.sequence_version == rig.node(2).sequence_version())
        );
        assert_one_token_and_all_in(&mut rig, count);
    }
}

#[test]
fn an_overlapping_newcomer_joins_with_no_areas() {
    for (model, count) in rings() {
        let mut sheets = uniform(model, count.into());
        sheets[1].set("area2_start", "31");
        let mut rig = Rig::turning(sheets);
        let [first, second] = [1, 2].map(|node| {
            rig.sent(Kind::Token).rfind(|sent| sent.header.source == node).unwrap().header
        });
        assert_eq!((first.params.areas[1], first.link.0), (Span::new(0, 32), 0x60));
        assert_eq!((second.params.areas, second.link.0), ([Span::default(); 2], 0x80));
        assert_eq!(rig.diagnosis(), [("area-overlap", Some(2))]);
        assert_one_token_and_all_in(&mut rig, count);
    }
}

#[test]
fn the_versions_do_not_share_a_ring() {
    for (ring, odd) in [(QJ, QJ_V1), (QJ_V1, D2)] {
        let mut rig =
            Rig::turning([uniform(ring, 2), vec![sheet(odd, 3, (10, 2), (100, 2))]].concat());
        rig.cell.start_latecomers();
        rig.run(5 * SECOND);
        assert!(!rig.node(3).is_in_ring());
        assert_eq!(rig.diagnosis(), [("version-mismatch", Some(3))]);
        assert_one_token_and_all_in(&mut rig, 2);
    }
}
