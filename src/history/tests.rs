use std::path::Path;

use super::book::{Book, Kept};
use super::incident::Incident;
use super::signals::Lanes;
use super::store::{Filter, Limits, Reader, Writer};
use crate::base::i18n::Lang;
use crate::base::time::{MILLISECOND, MINUTE, Moment, SECOND};
use crate::online::device::DeviceHealth;
use crate::online::news::News;
use crate::project::catalogue::Catalogue;
use crate::project::trigger::TriggerKind;
use crate::sim::Fault;
use crate::testing::rig::Rig;
use crate::testing::scripted::{ORIGIN, Scripted, at_ms, late_handshake};
use crate::testing::{FP7, QJ, ethernet_sheet, lan, uniform};

/// Records a ring as the logbook's thread would, and gives the incidents that were alerted. The
/// recorder is killed at `until`, if the ring lasts that long.
pub fn record(ring: &Scripted, folder: &Path, until: Moment) -> Vec<Incident> {
    let (network, mut book, mut alerted) = (
        ring.project.networks[0].id,
        Book::new(Default::default(), Kept::UNATTENDED, false),
        Vec::new(),
    );
    let mut writer = Writer::open(folder, Limits::default()).unwrap();
    book.design(ring.project.clone().into(), &[(network, network)], ORIGIN);
    book.save_for(Some(Limits::default().bytes()));
    for (tick, (now, news)) in
        ring.news().into_iter().take_while(|(now, _)| *now < until).enumerate()
    {
        book.take(network, News::Ring(news.into()), now);
        alerted.extend(book.review(&[], now));
        if tick % 20 == 0 {
            writer.save(&book.batch(now, false)).unwrap();
        }
    }
    alerted
}

fn stored(folder: &Path) -> (Reader, Vec<Incident>) {
    let reader = Reader::open(folder, Moment::ZERO).unwrap();
    let incidents = reader.incidents(&Filter::default(), 100).unwrap();
    (reader, incidents)
}

fn with_faults(steps: &[(u8, Fault, bool, u64)]) -> Scripted {
    let mut rig = Rig::turning(uniform(QJ, 3));
    rig.run(2 * SECOND);
    for &(node, fault, is_active, seconds) in steps {
        rig.fault(node, fault, is_active);
        rig.run(seconds * SECOND);
    }
    Scripted::of(rig, late_handshake)
}

#[test]
fn a_drop_out_is_one_incident_with_its_end_its_frames_and_its_words_in_each_language() {
    let folder = tempfile::tempdir().unwrap();
    let ring = with_faults(&[(3, Fault::PowerOff, true, 3), (3, Fault::PowerOff, false, 8)]);
    let alerted = record(&ring, folder.path(), Moment::NEVER);
    let (reader, incidents) = stored(folder.path());
    let [left] = &incidents[..] else { panic!("{incidents:#?}") };
    assert_eq!(
        (&left.fault.kind[..], left.place(), alerted.len()),
        ("node-left", "FL-net / #3 N3".to_owned(), 1)
    );
    assert!(
        (at_ms(2000)..at_ms(2500)).contains(&left.start)
            && (at_ms(5000)..at_ms(9500)).contains(&left.end.unwrap())
    );
    assert!(!left.words.current().remedy.is_empty());
    assert_ne!(Lang::Ja.scope(|| left.message().to_owned()), left.message());

    let replayed = crate::online::analyze(&[reader.capture(left).unwrap()], Vec::new()).unwrap();
    assert!(
        replayed
            .ring
            .events
            .iter()
            .any(|event| (event.kind(), event.node) == ("node-left", Some(3)))
    );
    let overview = reader.overview().unwrap();
    assert_eq!(overview.presence.values().map(Vec::len).collect::<Vec<_>>(), [1, 1, 2]);
    let [shortest, _, longest, jitter] = overview.figures["FL-net"][0].cycle.unwrap();
    assert!(longest > 5.0 * shortest && jitter > 0.0);
}

#[test]
fn a_kill_loses_less_than_two_seconds_and_leaves_the_open_incident_with_no_end() {
    let folder = tempfile::tempdir().unwrap();
    let ring = with_faults(&[(2, Fault::Stop, true, 9)]);
    record(&ring, folder.path(), at_ms(4790));
    let (reader, incidents) = stored(folder.path());
    assert_eq!(
        incidents
            .iter()
            .map(|one| (&one.fault.kind[..], one.end, one.is_ongoing))
            .collect::<Vec<_>>(),
        [("status-changed", None, false)]
    );
    let part = reader.excerpt(ORIGIN, [MINUTE; 2], None).unwrap();
    let lane = Lanes::of([Catalogue::of(part.project).find("Count", None).unwrap()], &part.logs)
        .lanes
        .remove(0);
    assert_eq!([2850, 4800].map(|ms| lane.value_at(at_ms(ms))), [Some(28), None]);
}

#[test]
fn a_gap_in_the_listening_that_looked_like_a_stop_is_taken_back() {
    let folder = tempfile::tempdir().unwrap();
    let mut ring = Scripted::new(8 * SECOND, late_handshake);
    ring.frames.retain(|frame| !(2000..3500).contains(&(frame.time.since_zero() / MILLISECOND)));
    assert_eq!(record(&ring, folder.path(), Moment::NEVER), []);
    assert_eq!(stored(folder.path()).1, []);
}

#[test]
fn a_late_answer_is_in_the_store_and_in_a_report_with_what_came_before() {
    let folder = tempfile::tempdir().unwrap();
    let ring = Scripted::new(12 * SECOND, late_handshake)
        .with_trigger(TriggerKind::NotFollowed, "Request,,Ack,,200");
    record(&ring, folder.path(), Moment::NEVER);
    let (reader, incidents) = stored(folder.path());
    assert_eq!(
        incidents.iter().map(Incident::message).collect::<Vec<_>>(),
        ["T1: Ack did not follow Request within 200 ms."]
    );
    assert_eq!(incidents[0].json(None)["nodes"], serde_json::json!([2]));

    let (report, copy) = (folder.path().join("a.pdf"), folder.path().join("a.pcapng"));
    std::fs::write(&copy, "somebody's own").unwrap();
    let save = || super::fault_report::save(&reader, &incidents[0], &Default::default(), &report);
    assert_eq!(save().unwrap_err().key(), "fault-report-capture-taken");
    std::fs::remove_file(&copy).unwrap();
    save().unwrap();
    assert!(std::fs::read(&report).unwrap().starts_with(b"%PDF") && copy.is_file());
}

#[test]
fn a_late_answer_is_put_down_to_a_stop_only_if_that_took_up_most_of_the_wait() {
    // The request comes at 6,100 ms, and its answer is overdue at 6,300.
    for (node, from, until, ending, cause) in [
        (2, 5000, 9000, "200 ms. Ack comes from node 2 (N2), which was in STOP.", "A PLC in STOP"),
        (2, 6120, 6280, "200 ms. Ack comes from node 2 (N2), which was in STOP.", "A PLC in STOP"),
        (2, 6150, 6200, " of that time.", "The PLC ran for most of the time"),
        (2, 5000, 6000, "200 ms.", "Both signals were heard"),
        (2, 6320, 9000, "200 ms.", "Both signals were heard"),
        (3, 5000, 9000, "200 ms.", "Both signals were heard"),
    ] {
        let mut rig = Rig::turning(uniform(QJ, 3));
        for (ms, is_stopped) in [(from, true), (until - from, false)] {
            rig.run(ms * MILLISECOND);
            rig.fault(node, Fault::Stop, is_stopped);
        }
        rig.run(4 * SECOND);
        let ring = Scripted::of(rig, late_handshake)
            .with_trigger(TriggerKind::NotFollowed, "Request,,Ack,,200");
        let alerted = record(&ring, tempfile::tempdir().unwrap().path(), Moment::NEVER);
        let words = alerted.iter().find(|one| one.is_of_trigger()).unwrap().words.current();
        assert!(
            words.message.ends_with(ending) && words.cause.starts_with(cause),
            "{from}: {words:?}"
        );
    }
}

#[test]
fn a_ring_that_is_never_heard_and_a_lost_device_are_incidents_until_they_are_back() {
    let mut project = lan([ethernet_sheet(FP7, 1, "")]);
    project.networks.extend(crate::project::Project::blank().networks);
    project.networks[1].name = "a\"b\\c\nd".to_owned();
    let (device, ring) = (project.networks[0].nodes[0].id, project.networks[1].id);
    let mut book = Book::new(Default::default(), Kept::UNATTENDED, false);
    book.design(project.into(), &[(ring, ring)], ORIGIN);
    for second in 0..20 {
        let is_lost = second == 1 || (5..9).contains(&second) || second == 12;
        let health = if is_lost {
            DeviceHealth::Lost(msg!("unknown"))
        } else {
            DeviceHealth::Up(Default::default(), Default::default())
        };
        book.review(&[(device, health)], at_ms(1000 * second));
    }
    let status = book.status(&[]);
    let incidents: Vec<_> =
        status.incidents.iter().map(|one| (&one.fault.kind[..], one.start, one.end)).collect();
    assert_eq!(
        incidents,
        [("device-lost", at_ms(5000), Some(at_ms(9000))), ("not-heard", ORIGIN, None)]
    );
    assert!(
        status.metrics().contains("\ncellnet_ring_turning{network=\"a\\\"b\\\\c\\nd\"} 0\n"),
        "{}",
        status.metrics()
    );
}

#[test]
fn a_long_time_in_which_a_turning_ring_was_not_heard_is_an_incident_of_the_listening() {
    let folder = tempfile::tempdir().unwrap();
    let mut ring = Scripted::new(12 * SECOND, late_handshake);
    ring.frames.retain(|frame| !(2000..8000).contains(&(frame.time.since_zero() / MILLISECOND)));
    record(&ring, folder.path(), Moment::NEVER);
    let lasted =
        |one: &Incident| (one.fault.kind.clone(), one.end.unwrap().since(one.start) / SECOND);
    assert_eq!(
        stored(folder.path()).1.iter().map(lasted).collect::<Vec<_>>(),
        [("not-heard".to_owned(), 6)]
    );
}

#[test]
fn two_triggers_with_one_name_do_not_end_each_other() {
    let folder = tempfile::tempdir().unwrap();
    let mut ring = Scripted::new(4 * SECOND, late_handshake)
        .with_trigger(TriggerKind::Value, "Count,>5,,,")
        .with_trigger(TriggerKind::Value, "Count,20,,,");
    std::sync::Arc::make_mut(&mut ring.project.triggers)[1].name = "T1".to_owned();
    record(&ring, folder.path(), Moment::NEVER);
    let ends: Vec<_> = stored(folder.path())
        .1
        .into_iter()
        .map(|one| (one.fault.subject, one.end.is_some()))
        .collect();
    assert_eq!(ends, [("T1".to_owned(), false), ("T1 (2)".to_owned(), true)]);
}

#[test]
fn a_trigger_that_holds_when_it_is_set_goes_by_its_rings_new_name() {
    let ring = Scripted::new(3 * SECOND, late_handshake);
    let network = ring.project.networks[0].id;
    let mut book = Book::new(Default::default(), Kept::FOR_WINDOW, false);
    book.design(ring.project.clone().into(), &[(network, network)], ORIGIN);
    ring.news()
        .into_iter()
        .for_each(|(now, news)| book.take(network, News::Ring(news.into()), now));

    let mut project = ring.with_trigger(TriggerKind::Value, "A1:0,>= 0,,,").project;
    project.networks[0].name = "Renamed".to_owned();
    book.design(project.into(), &[(network, network)], at_ms(3000));
    let sources: Vec<_> = book.settle_all().into_iter().map(|one| one.fault.source).collect();
    assert_eq!(sources, ["Renamed"]);
}
