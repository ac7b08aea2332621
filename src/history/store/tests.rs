use std::path::Path;

use super::*;
use crate::base::severity::Severity;
use crate::base::time::{DAY, HOUR, MINUTE, SECOND};
use crate::history::incident::Fault;
use crate::history::signals::Lanes;
use crate::history::tests::record;
use crate::net::capture::Recorded;
use crate::project::catalogue::Catalogue;
use crate::testing::scripted::{ORIGIN, Scripted, at_ms, late_handshake};

fn size_of(folder: &Path) -> u64 {
    let size = |entry: std::fs::DirEntry| {
        if entry.path().is_dir() { size_of(&entry.path()) } else { entry.metadata().unwrap().len() }
    };
    std::fs::read_dir(folder).unwrap().flatten().map(size).sum()
}

/// Makes a batch with an incident, and with so many bytes of changes and of frames that do not
/// pack.
fn batch(now: Moment, bytes: usize) -> Batch {
    let noise: Vec<u8> = std::iter::repeat_with(|| fastrand::u8(..)).take(bytes).collect();
    let address = "127.0.0.1:55000".parse().unwrap();
    let frame = |bytes: &[u8]| Recorded {
        time: now,
        vlan: Default::default(),
        source: address,
        destination: address,
        bytes: bytes.into(),
    };
    let name = format!("{}-0000.pcapng", now.timestamp().strftime("%Y%m%dT%H%M%SZ"));
    let incident = Incident::new(&Fault::default(), Severity::Error, Default::default());
    Batch {
        now,
        incidents: vec![Incident {
            start: now,
            end: Some(now),
            capture: Some(name.clone()),
            ..incident
        }],
        clips: vec![ClipPart {
            name,
            frames: noise.chunks(1000).map(frame).collect(),
            is_last: true,
        }],
        pieces: vec![(
            "A".to_owned(),
            Piece { start: now, end: now, is_key: true, bytes: noise }.into(),
        )],
        ..Batch::default()
    }
}

#[test]
fn a_run_begins_with_an_incident_that_came_while_the_store_was_opened() {
    let folder = tempfile::tempdir().unwrap();
    let mut writer = Writer::open(folder.path(), Limits::default()).unwrap();
    writer.save(&Batch { now: at_ms(800), ..batch(at_ms(300), 1) }).unwrap();
    let reader = Reader::open(folder.path(), at_ms(800)).unwrap();
    assert_eq!(reader.overview().unwrap().span(), Some(at_ms(300)..at_ms(800)));
}

#[test]
fn past_its_size_the_oldest_signals_and_frames_go_and_the_incidents_stay() {
    let folder = tempfile::tempdir().unwrap();
    let limits = Limits { megabytes: 20, ..Limits::default() };
    let mut writer = Writer::open(folder.path(), limits).unwrap();
    let own = folder.path().join("captures/my own.pcapng");
    std::fs::write(&own, "").unwrap();
    for second in 0..100 {
        writer.save(&batch(ORIGIN + second * SECOND, 200_000)).unwrap();
        assert!(size_of(folder.path()) <= limits.bytes());
    }
    let incidents =
        Reader::open(folder.path(), ORIGIN).unwrap().incidents(&Filter::default(), 1000).unwrap();
    let kept: Vec<bool> = incidents.iter().map(|incident| incident.capture.is_some()).collect();
    assert!(
        kept.len() == 100 && kept.is_sorted() && !kept[0] && kept[70] && own.exists(),
        "{kept:?}"
    );
    assert!(size_of(folder.path()) > limits.bytes() * 3 / 4);
}

#[test]
fn only_recorded_time_counts_towards_the_days_that_are_kept() {
    let folder = tempfile::tempdir().unwrap();
    let mut writer = Writer::open(folder.path(), Limits { days: 1, ..Limits::default() }).unwrap();
    let read = || Reader::open(folder.path(), ORIGIN).unwrap();
    writer.save(&batch(ORIGIN, 10)).unwrap();
    let later = ORIGIN + 1000 * DAY;
    for minute in 0..26 * 60 {
        writer.save(&Batch { now: later + minute * MINUTE, ..Batch::default() }).unwrap();
        if minute == 23 * 60 {
            let overview = read().overview().unwrap();
            assert_eq!(
                (overview.recorded.len(), overview.faults.len(), overview.days[500].recorded),
                (2, 1, 0)
            );
        }
    }
    assert_eq!(read().incidents(&Filter::default(), 10).unwrap(), []);
    assert!(read().recorded().unwrap()[0].start.abs_diff(later + HOUR) <= HOUR);
    assert_eq!(size_of(&folder.path().join("captures")), 0);
}

#[test]
fn a_second_recorder_a_later_format_and_a_strangers_file_are_refused_and_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let (folder, open) = (folder.path(), |folder| Writer::open(folder, Limits::default()));
    let keys = || {
        [open(folder).err(), Reader::open(folder, ORIGIN).err()]
            .map(|problem| problem.map(|problem| problem.key()))
    };
    assert_eq!(Reader::open(folder, ORIGIN).err().unwrap().key(), "store-missing");
    let first = open(folder).unwrap();
    assert_eq!(keys(), [Some("store-in-use"), None]);
    first.database.execute_batch("PRAGMA user_version = 2").unwrap();
    first.close();
    assert_eq!(keys(), [Some("stored-format-unknown"); 2]);
    let text = "Not a database, but somebody's notes. ".repeat(100);
    std::fs::write(folder.join(DATABASE), &text).unwrap();
    assert_eq!(
        (keys(), std::fs::read_to_string(folder.join(DATABASE)).unwrap()),
        ([Some("store-foreign"); 2], text)
    );
}

#[test]
fn a_full_disk_is_named_and_what_was_stored_stays() {
    let folder = tempfile::tempdir().unwrap();
    let mut writer = Writer::open(folder.path(), Limits::default()).unwrap();
    writer.save(&batch(ORIGIN, 10)).unwrap();
    writer.database.execute_batch("PRAGMA max_page_count = 30").unwrap();
    assert_eq!(writer.save(&batch(ORIGIN + SECOND, 500_000)).unwrap_err().key(), "file-disk-full");
    assert_eq!(Reader::open(folder.path(), ORIGIN).unwrap().count(&Filter::default()), Ok(1));
}

fn count_at(folder: &Path, times: [u64; 3]) -> [Option<u64>; 3] {
    let part = Reader::open(folder, ORIGIN).unwrap().excerpt(ORIGIN, [HOUR; 2], None).unwrap();
    let lane = Lanes::of([Catalogue::of(part.project).find("Count", None).unwrap()], &part.logs)
        .lanes
        .remove(0);
    times.map(|ms| lane.value_at(at_ms(ms)))
}

#[test]
fn a_damaged_piece_is_a_gap_up_to_the_next_key_piece() {
    let folder = tempfile::tempdir().unwrap();
    record(&Scripted::new(65 * SECOND, late_handshake), folder.path(), Moment::NEVER);
    assert_eq!(count_at(folder.path(), [1050, 55_050, 62_050]), [Some(10), Some(550), Some(620)]);
    let database = rusqlite::Connection::open(folder.path().join(DATABASE)).unwrap();
    database
        .execute("UPDATE changes SET records = substr(records, 1, 99) WHERE rowid = 2", [])
        .unwrap();
    assert_eq!(count_at(folder.path(), [1050, 55_050, 62_050]), [Some(10), None, Some(620)]);
    // An only ring is found under another name too.

    let other = Project {
        networks: vec![crate::project::Network::flnet("Renamed".to_owned(), [])],
        ..Project::default()
    };
    let part = Reader::open(folder.path(), ORIGIN)
        .unwrap()
        .excerpt(ORIGIN, [HOUR; 2], Some(other.into()))
        .unwrap();
    assert_eq!(
        (part.logs.0.len(), part.remarks.iter().map(|remark| remark.key()).collect()),
        (1, vec!["store-piece-damaged"])
    );
}

#[test]
fn the_past_goes_by_the_project_as_it_was_and_has_no_password() {
    let folder = tempfile::tempdir().unwrap();
    let mut writer = Writer::open(folder.path(), Limits::default()).unwrap();
    for (second, name) in [(0, "old"), (20, "old"), (40, "new")] {
        let sheet =
            crate::testing::ethernet_sheet(crate::testing::ENET_L, 1, "smtp_password=sesame");
        let (project, now) = (
            Project { name: name.to_owned(), ..crate::testing::lan([sheet]) },
            ORIGIN + second * SECOND,
        );
        writer
            .save(&Batch { now, design: Some((now, project.into())), ..Batch::default() })
            .unwrap();
    }
    let part = Reader::open(folder.path(), ORIGIN)
        .unwrap()
        .excerpt(at_ms(30_000), [HOUR; 2], None)
        .unwrap();
    assert_eq!((&part.project.name[..], part.times.end), ("old", at_ms(40_000)));
    assert!(!crate::project::file::to_text(&part.project).unwrap().contains("sesame"));
}

#[test]
fn a_store_of_each_released_format_opens_whole() {
    let folder = tempfile::tempdir().unwrap();
    let stored = include_bytes!("../../../tests/data/store-1/history.sqlite");
    std::fs::write(folder.path().join(DATABASE), stored).unwrap();
    Writer::open(folder.path(), Limits::default()).unwrap().close();
    let overview = Reader::open(folder.path(), ORIGIN).unwrap().overview().unwrap();
    assert_eq!(
        overview.faults[0].latest.message(),
        "T1: Ack did not follow Request within 200 ms."
    );
    assert_eq!((overview.presence.len(), overview.figures.len()), (3, 1));
    assert_eq!(count_at(folder.path(), [1050, 9050, 20_000]), [Some(10), Some(90), None]);
}
