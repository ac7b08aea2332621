//! The window with projects, tables and printing.

use super::*;

#[test]
fn the_node_table_takes_keys_and_a_spreadsheets_rows() {
    let mut window = Window::designing(&examples::DEMO);
    window.view(View::Nodes);
    window.0.get_by_label("480").click();
    window.settle();
    ["5", "1", "4"].into_iter().for_each(|key| window.send(Event::Text(key.to_owned())));
    assert!(window.rules().contains(&"area-overlap"));
    window.press(Modifiers::NONE, Key::Enter);
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.value(1, "area2_size"), "480");

    window.press(Modifiers::COMMAND, Key::End);
    window.press(Modifiers::NONE, Key::Home);
    window.send(Event::Paste("40\t'=A1\r\n41\tNEW\td2-265\tC0H\t4\r\n".to_owned()));
    assert_eq!(
        [(40, "name"), (41, "name"), (41, "area1_start")]
            .map(|(node, key)| window.value(node, key)),
        ["=A1", "NEW", "192"]
    );
    window.send(Event::Paste("40\tLOST\tno such model\n".to_owned()));
    assert!(window.shows("Nothing was changed") && window.value(40, "name") == "=A1");
}

#[test]
fn a_table_of_signals_goes_into_the_example_that_has_their_nodes() {
    let (mut window, folder) = (Window::designing(&examples::DEMO), tempfile::tempdir().unwrap());
    let table = folder.path().join("signals.csv");
    std::fs::write(&table, "Signal,Sender,Readers\nGate closed,CLAMP,LINE\n").unwrap();
    let signals = window.app().project.interlocks.len();
    window.command(Command::OpenFile(table));
    window.wait_for("Changes to the project: 1");
    window.0.get_by_label("Import").click();
    window.settle();
    assert_eq!(window.app().project.interlocks.len(), signals + 1);
}

#[test]
fn an_import_asks_what_is_in_doubt_and_is_one_undo_step() {
    let (mut window, folder) = (Window::designing(&examples::DEMO), tempfile::tempdir().unwrap());
    let (table, saved) = (folder.path().join("nodes.csv"), folder.path().join("before.ron"));
    std::fs::write(
        &table,
        b"node,area1_start,words,comment\n3,0100,8,\xB3\xC9\xBB\xFA\n77,0110,2,\n",
    )
    .unwrap();
    window.command(Command::Save);
    window.give_path(&saved);
    window.command(Command::OpenFile(table));
    window.wait_for("could be decimal or hexadecimal");
    window.click("Hex");
    window.wait_for("Columns left out");
    window.0.get_by_role_and_label(Role::ComboBox, "Column C").click();
    window.settle();
    window.click("Area 1 size");
    window.wait_for("Changes to the project: 4");
    assert!(window.shows("In which does the text above read right?"));
    window.click("GBK");
    window.wait_for("成机");
    window.0.get_by_label("Import").click();
    window.settle();
    assert_eq!(
        ["area1_start", "area1_size", "comment"].map(|key| window.value(3, key)),
        ["256", "8", "成机"]
    );

    window.command(Command::Compare);
    window.give_path(&saved);
    assert!(window.shows("Differences: 4") && window.shows("Cell ring / OVEN"));
    window.click("Close");
    window.press(Modifiers::COMMAND, Key::Z);
    assert!(!window.0.state().app.document.is_modified());
}

#[test]
fn a_report_of_a_simulation_says_so_in_the_language_chosen_for_print() {
    let mut window = Window::on_demo();
    window.wait_for("The ring is healthy");
    window.command(Command::Report);
    let app = &mut window.0.state_mut().app;
    app.printing.options.lang = Some(Lang::Ja);
    assert!(
        app.printing
            .report(&app.project)
            .pages
            .iter()
            .all(|page| page.section.starts_with("シミュレーション結果"))
    );
    window.wait_for("シミュレーション結果：Cell ring");
}

#[test]
fn work_outlives_the_program_and_never_replaces_somebody_elses_in_silence() {
    let folder = tempfile::tempdir().unwrap();
    let (path, recovery) = (folder.path().join("cell.ron"), Some(folder.path().join("recovery")));
    file::save(&examples::DEMO.open().unwrap(), &path).unwrap();
    let mut window = Window::started(Start {
        files: vec![path.clone()],
        recovery: recovery.clone(),
        ..Start::default()
    });
    window.wait_for("1 LINE");
    window.fill("Author", "QA");
    drop(window);
    assert!(crate::base::supervision::await_background_work(Duration::from_secs(60)));

    file::save(&examples::MISTAKES.open().unwrap(), &path).unwrap();
    let theirs = std::fs::read(&path).unwrap();
    let mut window = Window::started(Start { recovery: recovery.clone(), ..Start::default() });
    window.wait_for("Unsaved work was found");
    window.click("Restore");
    window.press(Modifiers::COMMAND, Key::S);
    window.wait_for("The file has been changed");
    assert_eq!(std::fs::read(&path).unwrap(), theirs);
    window.0.get_by_label("Replace").click();
    window.wait_for("Saved");
    assert_eq!(file::load(&path).unwrap().author, "QA");
    drop(window);
    assert!(crate::base::supervision::await_background_work(Duration::from_secs(60)));
    assert_eq!(std::fs::read_dir(recovery.unwrap()).unwrap().count(), 0);
}
