//! The logic analyser and the history in the window.

use super::{Command, Key, Modifiers, Queryable, View, Window};
use crate::base::time::{Moment, SECOND};
use crate::history::status::Recording;
use crate::project::file;
use crate::project::trigger::TriggerKind;
use crate::sim::Fault;
use crate::testing::scripted::{Scripted, late_handshake};
use crate::ui::state::connection::Mode;

#[test]
fn last_nights_handshake_is_found_measured_and_reported_with_no_project_open() {
    let folder = tempfile::tempdir().unwrap();
    let ring = Scripted::new(12 * SECOND, late_handshake)
        .with_trigger(TriggerKind::NotFollowed, "Request,,Ack,,200");
    crate::history::tests::record(&ring, folder.path(), Moment::NEVER);
    let mut window = Window::started(Default::default());
    window.view(View::Incidents);
    window.click("Open a history");
    window.give_path(folder.path());
    window.wait_for("Ack did not follow Request within 200 ms");
    window.click("Fault report");
    window.give_path(&folder.path().join("report"));
    assert!(["report.pdf", "report.pcapng"].iter().all(|name| folder.path().join(name).is_file()));

    window.click("Show the signals");
    window.wait_for("Changed in");
    assert!(window.shows("Door") && !window.shows("Alive"));
    window.click("Previous edge");
    window.click("Set B");
    window.click("Next edge");
    let distance = window.0.get_by_label_contains("A to B").value().unwrap();
    assert!(distance.starts_with("A to B: 29") || distance.starts_with("A to B: 30"), "{distance}");
    window.click("Export");
    window.give_path(&folder.path().join("lanes.vcd"));
    assert!(
        std::fs::read_to_string(folder.path().join("lanes.vcd")).unwrap().contains(" Door $end")
    );
    window.click("Show frame");
    window.wait("the frame", |window| {
        window.app().connection.mode == Mode::Replay
            && window.app().black_box.frame_to_show.is_none()
    });
    assert_eq!(window.app().view, View::Traffic);
}

#[test]
fn a_trigger_typed_afterwards_is_tried_on_the_whole_capture() {
    let folder = tempfile::tempdir().unwrap();
    let (ring, [capture, project]) = (
        Scripted::new(8 * SECOND, late_handshake),
        ["a.pcapng", "a.ron"].map(|name| folder.path().join(name)),
    );
    ring.save(&capture);
    file::save(&ring.project, &project).unwrap();
    let mut window = Window::started(Default::default());
    window.command(Command::OpenFile(project.clone()));
    window.open_capture(capture);
    window.view(View::Triggers);
    window.click("Add trigger");
    window.click("Answer does not follow");
    window.wait_for("Fill in");
    let mut triggers = window.app().project.triggers.to_vec();
    (triggers[0].signal, triggers[0].answer, triggers[0].ms) =
        ("Request".into(), "Ack".into(), "200".into());
    window.0.state_mut().app.edit([crate::project::Edit::SetTriggers(triggers.clone())]);
    window.wait_for("Times fired: 1");
    assert!(window.shows("Answers timed 8"));
    window.press(Modifiers::COMMAND, Key::S);
    assert_eq!(*file::load(&project).unwrap().triggers, triggers);
    window.click("Show the last time it fired");
    window.wait_for("Door");
}

#[test]
fn the_window_records_a_fault_and_shows_it_from_the_store_meanwhile() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::on_demo();
    window.view(View::Recording);
    window.click("Record the history");
    window.give_path(folder.path());
    window.wait_for("The history is being recorded");
    let device = window.app().project.networks[0].node_numbered(2).unwrap().id;
    window.app().send(crate::online::Command::SetFault {
        device,
        fault: Fault::PowerOff,
        active: true,
    });
    window.view(View::Incidents);
    window.wait_for("Simulated: Node 2 (PRESS1) left the ring");
    assert!(window.shows("still recording") && window.shows("goes on"));
    assert!(!window.app().at_stake(&Command::Design).is_empty());
    window.command(Command::StopRecording);
    window.wait("the end", |window| window.app().black_box.status().recording == Recording::Off);
}

#[test]
fn a_trigger_that_fires_shows_in_the_mode_bar_and_among_the_events() {
    let mut window = Window::on_demo();
    let trigger = crate::project::trigger::Trigger {
        name: "Always".into(),
        kind: TriggerKind::Value,
        signal: "A1:0".into(),
        value: ">= 0".into(),
        ..Default::default()
    };
    window.0.state_mut().app.edit([crate::project::Edit::SetTriggers(vec![trigger])]);
    window.wait("the event", |window| {
        window.app().events.all.iter().any(|event| event.sentence().contains("Always"))
    });
    assert!(window.app().troubles().iter().any(|trouble| trouble.text.contains("Always")));
}
