use proptest::prelude::*;

use super::before::{self, Habit};
use super::triggers::{Outcome, Triggers};
use super::*;
use crate::base::time::{MILLISECOND, Moment, SECOND};
use crate::flnet::wire::Kind;
use crate::memory::Selection;
use crate::online::news::PolledNews;
use crate::project::catalogue::Catalogue;
use crate::project::rule::Rule;
use crate::project::trigger::TriggerKind;
use crate::project::watch_list::{Signal, WatchList};
use crate::sim::Fault;
use crate::testing::rig::{Rig, Sent};
use crate::testing::scripted::{ORIGIN, Scripted, at_ms, late_handshake};
use crate::testing::{
    FP7, QJ, ethernet_sheet, lan, seeded, sheet, uniform, with_settings, with_signals,
};

fn samples(lane: &Lane) -> Vec<(Moment, Option<u64>)> {
    lane.indices()
        .map(|index| lane.sample(index).map(|sample| (sample.time, sample.value)).unwrap())
        .collect()
}

/// Gives each outcome with its time, to the nearest 10 ms.
fn outcomes(catalogue: &Catalogue, logs: &Logs) -> Vec<(u64, Outcome)> {
    let rules =
        catalogue.project.triggers.iter().map(|trigger| Rule::of(trigger, catalogue).unwrap());
    let (mut triggers, mut verdicts) =
        (Triggers::starting_at(rules.collect(), Moment::ZERO), Vec::new());
    while !triggers.advance(logs, 1, &mut verdicts) {}
    verdicts
        .iter()
        .map(|verdict| (verdict.time.since(ORIGIN) / 10_000 * 10, verdict.outcome))
        .collect()
}

fn fired(ring: &Scripted) -> Vec<u64> {
    let outcomes = outcomes(&ring.catalogue(), &ring.logs());
    outcomes
        .iter()
        .filter(|(_, outcome)| matches!(outcome, Outcome::Fired { .. }))
        .map(|&(ms, _)| ms)
        .collect()
}

#[test]
fn all_32_pulses_of_one_cycle_are_found_with_their_frames_live_and_in_a_capture() {
    let mut turn = 0;
    let ring = Scripted::new(5 * SECOND, |node, _, data| {
        turn += u32::from(node == 2);
        data[0] = u16::from(node == 2 && turn % 7 == 0 && turn <= 7 * 32);
    });
    let own = || {
        ring.frames
            .iter()
            .filter(|frame| (frame.header.kind(), frame.header.source) == (Kind::Cyclic, 2))
    };
    let pulses: Vec<_> =
        own().zip(own().skip(1)).filter(|(frame, _)| frame.bytes[64] == 1).collect();
    let edges = pulses.iter().flat_map(|(on, off)| [(on, 1), (off, 0)]);
    let expected: Vec<_> =
        edges.map(|(frame, value)| (ORIGIN + frame.time.since_zero(), Some(value))).collect();
    assert_eq!(expected.len(), 64);

    let file = tempfile::NamedTempFile::new().unwrap();
    ring.save(file.path());
    let mut read = capture::read(&[file.path().to_owned()], None, || true).unwrap();
    let log = read.logs.remove(&read.snapshot.rings[0].id).unwrap();
    assert_eq!(log.packet_at(expected[20].0), Some(pulses[10].0.packet));
    for logs in [ring.logs(), Logs([(ring.project.networks[0].id, log)].into())] {
        let lane = Lanes::of([ring.catalogue().find("ack", None).unwrap()], &logs).lanes.remove(0);
        assert_eq!(samples(&lane)[1..65], expected);
        assert_eq!(lane.indices().len(), 66, "the first value, the edges and the end");
        // On ten columns every pulse is thinner than a pixel, and none may vanish.
        let outline = lane.outline(ORIGIN..at_ms(5000), 10);
        for &(time, _) in &expected {
            assert!(outline.iter().any(|part| (part.times.start..=part.times.end).contains(&time)
                && part.shape != Shape::Steady { raw: 0, doubt: 0 }));
        }
    }
}

#[test]
fn whatever_frames_are_lost_a_value_is_right_or_unknown() {
    let whole = Scripted::new(3 * SECOND, |_, ms, data| data[2] = ms as u16);
    let truth = whole.lane("Count");
    for seed in 0..40 {
        let (mut random, mut skip) = (fastrand::Rng::with_seed(seed), 0);
        let mut ring = Scripted { project: whole.project.clone(), frames: whole.frames.clone() };
        ring.frames.retain(|frame| {
            if skip == 0 && frame.packet > 100 && random.u8(..50) == 0 {
                skip = [1, 2, 3, 5, 7, 9, 200][random.usize(..7)];
            }
            let is_kept = skip == 0;
            skip -= u32::from(!is_kept);
            is_kept
        });
        let lane = ring.lane("Count");
        let known: Vec<_> = samples(&truth)
            .into_iter()
            .filter_map(|(time, value)| Some((lane.value_at(time)?, value?)))
            .collect();
        assert!(known.iter().all(|(shown, sent)| shown == sent), "seed {seed}");
        assert!(known.len() > truth.indices().len() / 5, "seed {seed}");
    }
}

#[test]
fn a_ring_heard_from_any_frame_on_has_no_gap() {
    let whole = Scripted::new(SECOND, |_, _, _| {});
    for first in 0..6 {
        let ring =
            Scripted { project: whole.project.clone(), frames: whole.frames[first..].to_vec() };
        assert_eq!(
            ["Request", "Ack", "Alive"].map(|name| ring.lane(name).indices().len()),
            [2; 3],
            "{first}"
        );
    }
}

#[test]
fn fragments_of_two_rounds_are_not_joined_into_one_value() {
    let mut rig = Rig::turning(vec![sheet(QJ, 1, (0, 0), (0, 1024)), sheet(QJ, 2, (0, 2), (0, 0))]);
    rig.run(SECOND);
    let (mut ring, mut round) = (Scripted { project: rig.project, frames: rig.log }, 0);
    let is_data = |frame: &Sent| (frame.header.kind(), frame.header.source) == (Kind::Cyclic, 1);
    let mut seconds = Vec::new();
    for (place, frame) in ring.frames.iter_mut().enumerate().filter(|(_, frame)| is_data(frame)) {
        round += u8::from(frame.header.fragment == 1);
        frame.bytes[64..].fill(round);
        seconds.extend((frame.header.fragment == 2).then_some(place));
    }
    ring.frames.drain(seconds[20]..seconds[21]);
    let values: Vec<u64> =
        samples(&ring.lane("A2:511 u32")).into_iter().filter_map(|(_, value)| value).collect();
    assert!(
        values.len() > 30 && values.iter().all(|value| value >> 16 == value & 0xFFFF),
        "{values:x?}"
    );
}

#[test]
fn a_node_that_is_off_or_not_valid_leaves_a_gap_in_its_own_signals_only() {
    for fault in [Fault::PowerOff, Fault::DataInvalid, Fault::DataStops, Fault::PlcHung] {
        let mut rig = Rig::turning(uniform(QJ, 3));
        for (is_active, seconds) in [(false, 1), (true, 2), (false, 6)] {
            rig.fault(3, fault, is_active);
            rig.run(seconds * SECOND);
        }
        let ring = Scripted::of(rig, |_, _, data| data[0] = 1);
        let values = |name| [500, 2500, 8500].map(|ms| ring.lane(name).value_at(at_ms(ms)));
        assert_eq!(
            [values("Alive"), values("Request")],
            [[Some(1), None, Some(1)], [Some(1); 3]],
            "{fault:?}"
        );
    }
}

#[test]
fn a_name_has_no_value_where_another_node_sends_its_address() {
    let mut ring = Scripted::new(SECOND, |node, _, data| data[0] = node.into());
    ring.project = with_settings(&ring.project, &["N1 area1_start=4", "N3 area1_start=0"]);
    assert_eq!(
        ["Request", "A1:4.0", "A1:4"].map(|typed| ring.lane(typed).value_at(at_ms(500))),
        [None, Some(1), Some(3)]
    );
}

#[test]
fn a_name_that_two_signals_have_is_a_question() {
    let project = with_signals(
        &Scripted::new(0, |_, _, _| {}).project,
        &["Run,N1,1,0.0", "Run,N2,1,0.0", "Speed,N2,2,4,i32"],
    );
    let catalogue = Catalogue::of(project.into());
    let find = |typed| {
        catalogue.find(typed, None).map(|probe| probe.address).map_err(|problem| problem.key())
    };
    assert_eq!(["Run", "Walk"].map(find), [Err("signal-ambiguous"), Err("signal-unknown")]);
    assert_eq!(
        ["n2/run", "Ｓｐｅｅｄ", "a2:36 DINT"].map(|typed| find(typed).unwrap()),
        ["A1:2.0", "A2:36 i32", "A2:36 i32"]
    );
    assert!(
        catalogue
            .probes
            .iter()
            .all(|probe| catalogue.find(&probe.label, None).as_ref() == Ok(probe))
    );
}

#[test]
fn each_kind_of_trigger_fires_when_it_should() {
    let ring = |kind, cells| Scripted::new(8 * SECOND, late_handshake).with_trigger(kind, cells);
    assert_eq!(fired(&ring(TriggerKind::Rises, "Door,,,,")), [6050]);
    assert_eq!(fired(&ring(TriggerKind::Falls, "Door,,,,")), [0; 0]);
    assert_eq!(fired(&ring(TriggerKind::Changes, "Alive,,,,")).len(), 16);
    assert_eq!(fired(&ring(TriggerKind::Value, "Count,>= 70,,,500")), [7500]);
    assert_eq!(fired(&ring(TriggerKind::Value, "Ack,ON,,,300")), [0; 0]);
    assert_eq!(fired(&ring(TriggerKind::Stops, "Alive,,,,600")), [0; 0]);
    assert_eq!(fired(&ring(TriggerKind::Stops, "Door,,,,3000")), [3000]);
    assert_eq!(fired(&ring(TriggerKind::NotFollowed, "Request,OFF,Ack,,50")), [0; 0]);

    let handshake = ring(TriggerKind::NotFollowed, "Request,,Ack,,200");
    assert_eq!(fired(&handshake), [6300]);
    let took = |(_, outcome): (u64, Outcome)| {
        if let Outcome::Answered(took) = outcome {
            Some((took + 25_000) / 50_000 * 50)
        } else {
            None
        }
    };
    let times: Vec<_> =
        outcomes(&handshake.catalogue(), &handshake.logs()).into_iter().filter_map(took).collect();
    assert_eq!(times, [50, 50, 50, 50, 50, 50, 250, 50]);
}

#[test]
fn a_gap_in_the_listening_is_not_taken_for_a_missing_answer_or_heartbeat() {
    let mut ring = Scripted::new(5 * SECOND, late_handshake)
        .with_trigger(TriggerKind::NotFollowed, "Request,,Ack,,200")
        .with_trigger(TriggerKind::Stops, "Alive,,,,600");
    ring.frames.retain(|frame| !(2120..3150).contains(&(frame.time.since_zero() / MILLISECOND)));
    assert_eq!(fired(&ring), [0; 0]);
    assert!(outcomes(&ring.catalogue(), &ring.logs()).contains(&(2300, Outcome::Unjudged)));
}

#[test]
fn a_trigger_fires_across_one_lost_frame_and_says_so_if_that_could_matter() {
    let around = |kind, cells, node: u8, ms: u64| {
        let mut ring = Scripted::new(8 * SECOND, late_handshake).with_trigger(kind, cells);
        let lost = ring.frames.iter().position(|frame| {
            (frame.header.kind(), frame.header.source) == (Kind::Cyclic, node)
                && frame.time.since_zero() >= ms * MILLISECOND
        });
        ring.frames.remove(lost.unwrap());
        let all = outcomes(&ring.catalogue(), &ring.logs()).into_iter();
        all.filter_map(|(_, outcome)| match outcome {
            Outcome::Fired { has_gaps, .. } => Some(has_gaps),
            _ => None,
        })
        .collect::<Vec<_>>()
    };
    // The request whose answer is late comes at 6,100 ms.
    let handshake = |node, ms| around(TriggerKind::NotFollowed, "Request,,Ack,,200", node, ms);
    assert_eq!([handshake(1, 6100), handshake(1, 6200)], [[false], [true]]);
    assert_eq!(handshake(2, 6200), [false; 0]);
    let heartbeat = |ms| around(TriggerKind::Stops, "Door,,,,3000", 3, ms);
    assert_eq!([heartbeat(1000), heartbeat(4000)], [[true], [false]]);
}

#[test]
fn a_turn_that_is_held_up_for_more_than_a_round_is_no_change_back() {
    let mut rounds = 0;
    let ring = Scripted::new(2 * SECOND, |node, _, data| {
        rounds += u16::from(node == 3);
        data[2] = rounds;
    });
    let is_data = |frame: &Sent| (frame.header.kind(), frame.header.source) == (Kind::Cyclic, 3);
    let turns: Vec<usize> =
        (0..ring.frames.len()).filter(|&at| is_data(&ring.frames[at])).collect();
    let (late, next) = (turns[turns.len() / 2], turns[turns.len() / 2 + 1]);
    let round = ring.frames[next].time - ring.frames[late].time;
    for delay in [round * 11 / 10, round * 13 / 10, round * 31 / 10] {
        let mut ring = Scripted { project: ring.project.clone(), frames: ring.frames.clone() };
        ring.frames[late..late + 2].iter_mut().for_each(|frame| frame.time += delay);
        ring.frames.sort_by_key(|frame| frame.time);
        let values: Vec<u64> =
            samples(&ring.lane("Count")).into_iter().filter_map(|(_, value)| value).collect();
        assert!(values.is_sorted() && values.len() > turns.len() - 9, "{delay}: {values:?}");
    }
}

#[test]
fn polled_signals_show_how_coarse_they_are_and_are_judged_only_beyond_that() {
    let mut project = lan([ethernet_sheet(FP7, 1, "")]);
    let (node, map) = (
        project.networks[0].nodes[0].id,
        project.networks[0].nodes[0].sheet.model().memory().unwrap(),
    );
    let [request, ack] =
        ["R0", "R1"].map(|address| Selection::parse(map, address, None, 1).unwrap());
    let signals = [(request, "Request"), (ack, "Ack")]
        .map(|(at, name)| Signal::of(node, at, name.to_owned()).into());
    project
        .watch_lists
        .push(WatchList { signals: signals.into(), ..WatchList::new(String::new()) });
    let polled = Scripted { project, frames: Vec::new() }
        .with_trigger(TriggerKind::NotFollowed, "Request,,Ack,,200");
    let mut log = Log::default();
    let rounds = [
        (0, 0, 0),
        (500, 1, 0),
        (1000, 1, 1),
        (1500, 0, 0),
        (2000, 1, 0),
        (2500, 1, 0),
        (9000, 1, 0),
    ];
    for (ms, asks, answers) in rounds {
        let values = vec![(request, at_ms(ms), Some(asks)), (ack, at_ms(ms), Some(answers))];
        log.take_polled(&PolledNews { values, patience: 2 * SECOND });
    }
    let (logs, catalogue) = (Logs([(node, log)].into()), polled.catalogue());
    assert_eq!(
        outcomes(&catalogue, &logs),
        [(1000, Outcome::Unjudged), (2200, Outcome::Fired { raw: 1, has_gaps: false })]
    );
    let lane = Lanes::of([catalogue.find("N1/R0", None).unwrap()], &logs).lanes.remove(0);
    assert_eq!(lane.sample(1).unwrap().doubt, 500 * MILLISECOND);
    assert_eq!([2400, 5000, 9000].map(|ms| lane.value_at(at_ms(ms))), [Some(1), None, Some(1)]);
}

#[test]
fn what_changed_before_is_named_and_habits_are_set_aside_unless_they_stop() {
    let ring = Scripted::new(9 * SECOND, |node, ms, data| {
        late_handshake(node, ms, data);
        data[1] = if node == 1 { (ms / 20) as u16 } else { u16::from(node == 2 && ms > 6200) << 3 };
        data[5] = if node == 1 { (ms.min(5600) / 100) as u16 } else { 0 };
    });
    let changes = before::changes(&ring.logs(), &ring.catalogue(), at_ms(5300)..at_ms(6300));
    let listed = |is_set_aside| {
        let own = changes.iter().filter(|change| change.habit.is_set_aside() == is_set_aside);
        own.map(|change| (&change.probe.label[..], change.habit)).collect::<Vec<_>>()
    };
    assert_eq!(
        listed(false),
        [
            ("Request", Habit::None),
            ("Door", Habit::None),
            ("Ack", Habit::None),
            ("A1:3.3", Habit::None),
            ("A2:3", Habit::Stopped)
        ]
    );
    assert_eq!(
        listed(true),
        [("Count", Habit::Counter), ("Alive", Habit::Heartbeat), ("A1:1", Habit::Counter)]
    );
}

#[test]
fn a_clock_that_is_set_leaves_a_gap_and_the_values_go_on() {
    let ring = Scripted::new(2 * SECOND, |_, _, data| data[0] = 1);
    for (step, before) in [(3_600_000_000, Some(1)), (-3_600_000_000, None)] {
        let mut log = Log::default();
        for (now, news) in ring.news() {
            log.take_ring(&news.traced, ORIGIN.shifted(if now > at_ms(1000) { step } else { 0 }));
        }
        let logs = Logs([(ring.project.networks[0].id, log)].into());
        let lane = Lanes::of([ring.catalogue().find("Ack", None).unwrap()], &logs).lanes.remove(0);
        assert_eq!(
            [at_ms(500), at_ms(1500), at_ms(1500).shifted(step)].map(|time| lane.value_at(time)),
            [before, None, Some(1)]
        );
    }
}

#[test]
fn a_log_that_is_trimmed_still_reads_from_what_is_left() {
    let ring = Scripted::new(70 * SECOND, late_handshake);
    let mut logs = ring.logs();
    logs.0.values_mut().for_each(|log| log.trim(0, Moment::NEVER));
    let lane = Lanes::of([ring.catalogue().find("Door", None).unwrap()], &logs).lanes.remove(0);
    assert_eq!([30_000, 65_000].map(|ms| lane.value_at(at_ms(ms))), [None, Some(1)]);
}

#[test]
fn exports_keep_names_as_text_and_gaps_as_gaps() {
    let mut ring = Scripted::new(SECOND, late_handshake);
    ring.project = with_signals(&ring.project, &["=Go $end [1],N1,1,0.0", "Level,N3,2,0,i16"]);
    let folder = tempfile::tempdir().unwrap();
    let [csv, vcd] = ["a.csv", "a.vcd"].map(|name| {
        let lanes = Lanes::of(ring.catalogue().probes, &ring.logs());
        export::save(lanes, at_ms(50)..at_ms(2000), &folder.path().join(name)).unwrap();
        std::fs::read_to_string(folder.path().join(name)).unwrap()
    });
    assert!(
        csv.contains(",0.000000,'=Go $end [1],A1:0.0,0,,\r\n")
            && csv.contains(",Level,A2:64 i16,,,\r\n"),
        "{csv}"
    );
    assert!(
        vcd.contains("$var wire 1 a _Go__end__1_ $end\n$var real 64 b Level $end")
            && vcd.contains("\nxa\n"),
        "{vcd}"
    );
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_bytes_read_as_a_log_without_a_panic(bytes in prop::collection::vec(prop_oneof![0..7_u8, any::<u8>()], 0..200)) {
        crate::fuzzing::signal_log(&bytes);
    }

    #[test]
    fn the_index_agrees_with_looking_at_every_value(seed: u64, count in 1..3000_u64, from in 0..3000_u64, length in 0..3000_u64) {
        let probe = Catalogue::of(crate::project::Project::blank().into()).find("A2:0", None).unwrap();
        let (mut random, mut lane) = (fastrand::Rng::with_seed(seed), Lane::new(probe));
        (0..count).for_each(|ms| lane.push(at_ms(ms), Some(random.u64(..60_000)), 0));
        lane.forget_before(at_ms(from / 2));
        let values = || (from..=from + length).filter_map(|ms| lane.value_at(at_ms(ms.min(count - 1)).min(lane.end())));
        let scale = lane.scale(at_ms(from)..at_ms(from + length));
        prop_assert_eq!((Some(scale.low as u64), Some(scale.high as u64)), (values().min(), values().max()));
        let outline = lane.outline(at_ms(from)..at_ms(from + length + 1), 50);
        prop_assert!(outline.len() <= 104 && outline.windows(2).all(|pair| pair[0].times.end == pair[1].times.start));
    }
}

#[test]
fn a_spike_among_crowded_changes_is_drawn_within_a_column_of_its_time() {
    let probe = Catalogue::of(crate::project::Project::blank().into()).find("A1:0", None).unwrap();
    let mut lane = Lane::new(probe);
    for index in 0..200_000 {
        lane.push(at_ms(index), Some(if index == 123_457 { 900 } else { index % 2 }), 0);
    }
    let outline = lane.outline(at_ms(0)..at_ms(200_000), 200);
    assert!(
        outline.len() <= 404
            && outline.windows(2).all(|pair| pair[0].times.end == pair[1].times.start)
    );
    let has_spike =
        |part: &&Stretch| matches!(part.shape, Shape::Busy(extent) if extent.high == 900.0);
    let spikes: Vec<_> = outline.iter().filter(has_spike).map(|part| part.times.clone()).collect();
    let [times] = &spikes[..] else { panic!("{spikes:?}") };
    assert!(times.contains(&at_ms(123_457)) && times.end - times.start <= 1500 * MILLISECOND);
}
