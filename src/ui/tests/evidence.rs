//! Recordings, events and frames are not lost in silence, and can be found again.

use super::captures::capture;
use super::*;

#[test]
fn a_recording_shows_in_every_view_and_leaving_asks_first_and_events_stay() {
    let (folder, mut window) = (tempfile::tempdir().unwrap(), Window::on_demo());
    window.wait_for("The ring is healthy");
    window.command(Command::Record);
    window.give_path(&folder.path().join("ring.pcapng"));
    window.wait_for("● Recording");
    window.click("3 OVEN");
    window.click("Switch node off");
    window.wait_for("Node 3 (OVEN) left the ring");
    for view in View::all() {
        window.view(view);
        assert!(window.shows("● Recording"), "{view:?}");
    }
    for command in [Command::Quit, Command::New, Command::Listen, Command::Design] {
        window.command(command);
        assert!(window.shows("This would end or be lost") && window.shows("ring.pcapng"));
        window.click("Cancel");
    }
    window.command(Command::Design);
    window.click("Go on");
    assert!(window.app().connection.mode == Mode::Design && !window.shows("● Recording"));
    window.click("Events (");
    let today = jiff::Zoned::now().strftime("%Y-").to_string();
    assert!(
        window.shows("left the ring")
            && window.shows("Cell ring, simulated")
            && window.shows(&today)
    );
    window.click_exactly("Clear");
    assert!(window.shows("Events (0)"));
}

#[test]
fn a_click_on_an_event_moves_the_replay_and_the_traffic_to_its_frame() {
    let (folder, mut window) = (tempfile::tempdir().unwrap(), Window::started(Start::default()));
    window.open_capture(capture(folder.path(), "two.pcapng", &[(10, 3), (20, 7)]));
    window.view(View::Traffic);
    let count = window.app().events.all.len();
    let crate::ui::state::events::Subject::Ring { event, .. } = window.app().events.all[0].subject
    else {
        panic!("it is a ring's")
    };
    window.click("Node 7 left the ring");
    window.wait("the replay", |window| {
        let position = window.app().live().unwrap().position.unwrap();
        Some(position.at) < position.length && window.shows("Header mark")
    });
    window.settle();
    assert!(window.0.query_by_label(&event.packet.to_string()).is_some());
    assert_eq!(window.app().events.all.len(), count);

    window.fill("Go to frame", "5");
    window.type_in("\n");
    window.wait("the frame", |window| window.0.query_all_by_label("5").next().is_some());
    window.fill("Filter the frames", "from=1 to=2");
    window.wait_for("Token from 1 to 2");
    window.0.run_steps(40);
    window
        .0
        .get_all_by_label("Export…")
        .min_by_key(|button| button.rect().top() as i32)
        .unwrap()
        .click();
    window.settle();
    window.give_path(&folder.path().join("frames.csv"));
    let text = std::fs::read_to_string(folder.path().join("frames.csv")).unwrap();
    assert!(
        text.lines().count() > 10
            && text.lines().skip(1).all(|line| line.contains("Token from 1 to 2"))
    );
    window.click_exactly("Conversations");
    assert!(window.shows("Sort by Slowest reply"));
}

#[test]
fn another_project_asks_before_it_ends_the_log_of_a_real_device() {
    let ((_server, port), folder) = (super::jobs::modbus_server(), tempfile::tempdir().unwrap());
    let mut window = Window::started(Start::default());
    window.quick_connect(port);
    window.command(Command::Log);
    window.give_path(&folder.path().join("values.csv"));
    window.command(Command::New);
    window.click("Go on");
    assert!(window.shows("values.csv has ended") && !window.shows("● Recording"));
}
