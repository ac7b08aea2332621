//! Sorting, finding and resizing, and edits in a table that is so arranged.

use super::*;

fn node_table() -> Window {
    let mut window = Window::designing(&examples::DEMO);
    window.view(View::Nodes);
    window
}

#[test]
fn a_sorted_table_edits_the_row_that_is_seen_and_refuses_a_pasted_range() {
    let mut window = node_table();
    (0..2).for_each(|_| window.click_exactly("Sort by Node"));
    assert!(window.place_of("SEALER").top() < window.place_of("OVEN").top());
    window.click_exactly("OVEN");
    window.type_in("KILN\n");
    assert_eq!([window.value(3, "name"), window.value(2, "name")], ["KILN", "PRESS1"]);
    let before = window.app().project.clone();
    window.send(Event::Paste("A\nB\n".to_owned()));
    assert!(window.shows("Nothing was pasted") && before == window.app().project);
}

#[test]
fn ctrl_f_finds_rows_and_the_menu_acts_on_the_one_that_was_clicked() {
    let mut window = node_table();
    window.press(Modifiers::COMMAND, Key::F);
    window.type_in("oven");
    assert!(window.shows("Rows: 1 of 8") && window.0.query_by_label("SEALER").is_none());
    window.0.get_by_label("OVEN").click_secondary();
    window.settle();
    window.click("Delete node");
    let ring = &window.app().project.networks[0];
    assert!(ring.nodes.len() == 7 && ring.node_numbered(3).is_none());
}

#[test]
fn a_column_is_resized_by_its_edge() {
    let mut window = node_table();
    let (before, edge) =
        (window.place_of("OVEN").width(), window.place_of("Width of Node name").center());
    window.0.hover_at(edge);
    window.0.drag_at(edge);
    for step in [20.0, 60.0] {
        window.0.hover_at(edge + vec2(step, 0.0));
        window.settle();
    }
    window.0.drop_at(edge + vec2(60.0, 0.0));
    window.settle();
    assert!((window.place_of("OVEN").width() - before - 60.0).abs() < 2.0);
}

#[test]
fn end_addresses_show_in_hex_and_a_copied_row_can_be_pasted_back() {
    let mut window = node_table();
    window.click_exactly("Hexadecimal");
    assert!(window.shows("0030H") && window.shows("003FH"));
    window.click_exactly("OVEN");
    window.press(Modifiers::SHIFT, Key::End);
    window.0.event(Event::Copy);
    window.0.step();
    let [egui::OutputCommand::CopyText(copied)] = &window.0.output().platform_output.commands[..]
    else {
        panic!("nothing was copied")
    };
    window.send(Event::Paste(copied.clone()));
    assert!(window.app().notice.is_none() && !window.app().document.is_modified());
}

#[test]
fn the_memory_maps_bar_and_list_agree_on_what_is_free() {
    let mut window = Window::designing(&examples::DEMO);
    window.view(View::Map);
    assert!(window.shows("256–511") && window.shows("cannot see these words"));
}

#[test]
fn a_filtered_table_never_acts_on_a_row_that_it_hides() {
    let mut window = node_table();
    window.click_exactly("OVEN");
    window.press(Modifiers::COMMAND, Key::F);
    window.type_in("press1 256\n");
    assert_eq!(window.app().picked_number(), Some(2));
    window.click_exactly("256");
    window.type_in("200\t\t");
    std::thread::sleep(Duration::from_millis(600));
    window.type_in("77\n");
    assert_eq!(
        [window.value(2, "area2_size"), window.value(2, "token_watchdog_ms")],
        ["200", "77"]
    );
    window.press(Modifiers::COMMAND, Key::F);
    window.type_in("zzz\n");
    window.send(Event::Paste("LOST".to_owned()));
    assert!(window.shows("Nothing was pasted") && !window.shows("LOST"));
}

#[test]
fn a_held_delete_key_removes_one_signal_in_each_frame() {
    let mut window = Window::designing(&examples::DEMO);
    window.view(View::Watch);
    window.click_exactly("–");
    let count = |window: &Window| window.app().project.watch_lists[0].signals.len();
    let (before, modifiers) = (count(&window), Modifiers::NONE);
    let delete =
        Event::Key { key: Key::Delete, physical_key: None, pressed: true, repeat: true, modifiers };
    window.0.input_mut().events.extend(vec![delete; 4]);
    window.settle();
    assert_eq!(count(&window), before - 1);
}
