//! The interlock list, the PLCs' files and revisions.

use super::*;
use crate::project::signal_map::SignalMap;

fn list() -> Window {
    let mut window = Window::designing(&examples::DEMO);
    window.view(View::Interlocks);
    window
}

fn address_of(window: &Window, name: &str) -> Option<String> {
    let map = SignalMap::of(&window.app().project);
    map.address(map.placed().find(|(signal, _)| signal.name == name)?.1)
}

#[test]
fn a_signal_is_placed_by_a_plcs_address_or_takes_the_next_free_bit() {
    let mut window = list();
    window.0.get_all_by_label("B3").next().unwrap().click();
    window.settle();
    window.type_in("B60F\n");
    assert_eq!(address_of(&window, "Fault reset").unwrap(), "A1:96.F");
    assert!(window.shows("is now sent by ROBOT2"));
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(address_of(&window, "Fault reset").unwrap(), "A1:0.3");

    window.click_exactly("Fault reset");
    window.click("Add signal");
    window.type_in("Horn\n");
    assert_eq!(address_of(&window, "Horn").unwrap(), "A1:0.4");
}

#[test]
fn a_block_is_copied_under_the_other_robots_name() {
    let mut window = list();
    let kept = window
        .app()
        .project
        .interlocks
        .iter()
        .filter(|signal| !signal.name.starts_with("Robot 2"))
        .cloned()
        .collect();
    window.0.state_mut().app.edit([crate::project::Edit::SetInterlocks(kept)]);
    window.click("11 ROBOT1");
    window.view(View::Interlocks);
    window.click("Copy to a node");
    window.click_exactly("Copy");
    assert_eq!(address_of(&window, "Robot 2 at home").unwrap(), "A1:97.0");
}

#[test]
fn the_list_shows_live_values() {
    let mut window = Window::on_demo();
    window.view(View::Interlocks);
    window.wait_for("The ring is healthy");
    let row = window.place_of("Body type").center().y;
    window.wait("its value", |window| {
        window.0.query_all_by_label("104").any(|cell| cell.rect().y_range().contains(row))
    });
}

#[test]
fn a_plcs_comments_are_written_from_the_window() {
    let (mut window, folder) = (list(), tempfile::tempdir().unwrap());
    let path = folder.path().join("clamp.csv");
    window.view(View::PlcFiles);
    window.click("CLAMP: Save comments");
    window.give_path(&path);
    assert!(std::fs::read_to_string(path).unwrap().contains("\"GI3020\",\"Robot 2 at home\""));
}

#[test]
fn a_comparison_names_the_plcs_to_change_and_leads_to_their_sheets() {
    let (mut window, folder) = (list(), tempfile::tempdir().unwrap());
    let path = folder.path().join("old.ron");
    file::save(&window.app().project, &path).unwrap();
    let robot = window.app().project.source_called("ROBOT2").unwrap();
    window.0.state_mut().app.edit([crate::project::Edit::set(robot, "area1_start", 112)]);
    window.command(Command::Compare);
    window.give_path(&path);
    assert!(window.shows("set up again: LINE, ROBOT1"));
    window.click("Work lists");
    assert!(window.shows("B710"));
    window.click(&t!("print-changes"));
    assert!(window.app().printing.options.since.is_some());
}

#[test]
fn a_row_with_a_bad_cell_is_left_out_in_the_preview() {
    let mut window = list();
    window.click_exactly("Fault reset");
    window.send(Event::Paste(
        "signal\tsender\tarea\toffset\nGood\tOVEN\t1\t3.0\nBad\tOVEN\t1\tx\n".to_owned(),
    ));
    window.wait_for("Leave out row 3");
    window.click("Leave out row 3");
    window.wait_for("OVEN 1:3.0");
    window.click_exactly("Import");
    assert_eq!(
        [address_of(&window, "Good"), address_of(&window, "Bad")],
        [Some("A1:51.0".to_owned()), None]
    );
}

#[test]
fn a_mistyped_sender_is_named_and_its_signal_gets_a_place_once_it_is_corrected() {
    let mut window = Window::designing(&examples::DEMO);
    window.0.state_mut().app.edit([crate::project::Edit::SetInterlocks(Vec::new())]);
    window.view(View::Interlocks);
    window.click("Add signal");
    window.type_in("Horn\n");
    window.send(Event::Paste("signal\tsender\nGate closed\tOVNE\n".to_owned()));
    window.wait_for("check their spelling: 2 (OVNE)");
    window.click_exactly("Import");
    assert_eq!(address_of(&window, "Gate closed"), None);
    window.click_exactly("OVNE");
    window.type_in("OVEN\n");
    assert_eq!(address_of(&window, "Gate closed").unwrap(), "A1:48.0");
}
