//! The window and the work that goes on behind it.

use super::*;
use crate::base::supervision::await_background_work;
use crate::online::JoinState;
use crate::sim::Fault;
use crate::ui::purpose::Purpose;

const LONG: Duration = Duration::from_secs(60);

impl Window {
    fn join_state(&self) -> Option<JoinState> {
        self.0.state().app.live().map(|live| live.join_state.clone())
    }

    fn push(&mut self, command: Command) {
        self.0.state_mut().app.commands.push(command);
        self.0.step();
    }
}

#[test]
fn leaving_the_ring_and_changing_the_mode_wait_for_no_file_dialog_even_one_that_fails() {
    let mut window = Window::on_demo();
    window.0.state().app.send(crate::online::Command::Join(254));
    window.wait("the ring to be joined", |window| window.join_state() == Some(JoinState::In(254)));
    let (ctx, (close, closed)) = (window.0.ctx.clone(), std::sync::mpsc::channel());
    window.0.state_mut().documents.await_dialog(
        &ctx,
        Purpose::Open,
        Default::default(),
        move || closed.recv().unwrap(),
    );
    window.push(Command::About);
    window.push(Command::Leave);
    window.wait("the ring to be left", |window| window.join_state() == Some(JoinState::Out));
    for (command, mode) in [(Command::Design, Mode::Design), (Command::Simulate, Mode::Simulate)] {
        window.push(command);
        assert_eq!(window.0.state().app.connection.mode, mode);
    }
    assert!(window.0.state().documents.is_busy());
    drop(close);
    window.wait_for("file_dialog");
}

#[test]
fn quitting_finishes_a_fault_capture_that_is_still_being_collected() {
    let (folder, mut window) = (tempfile::tempdir().unwrap(), Window::on_demo());
    let live = |window: &Window| window.0.state().app.live().unwrap();
    window.0.state().app.send(crate::online::Command::SaveFaults(Some(folder.path().to_owned())));
    window.wait("the recorder", |window| {
        live(window).recording.fault_folder.is_some() && live(window).ready
    });
    let (device, before) = (live(&window).devices[1].id, live(&window).ring.total_events);
    window.0.state().app.send(crate::online::Command::SetFault {
        device,
        fault: Fault::PowerOff,
        active: true,
    });
    window.wait("the fault", |window| live(window).ring.total_events > before);
    drop(window);
    assert!(await_background_work(LONG));
    let saved: Vec<_> =
        std::fs::read_dir(folder.path()).unwrap().map(|entry| entry.unwrap().path()).collect();
    let replayed = crate::online::analyze(&saved, Vec::new()).unwrap();
    assert!(replayed.flaws.is_empty() && replayed.ring.frames > 0);
}

#[test]
fn going_to_design_closes_the_csv_log() {
    let (folder, mut window) = (tempfile::tempdir().unwrap(), Window::on_demo());
    window.command(Command::Log);
    window.give_path(&folder.path().join("values.csv"));
    let log = window.0.state().app.watching.log.clone();
    assert!(matches!(log.state(), Some(Ok(_))));
    window.command(Command::Design);
    window.click("Go on");
    assert!(window.shows("values.csv has ended"));
    // The writer's thread holds the file, and ends though the log is still in hand.
    drop(window);
    assert!(log.state().is_none() && await_background_work(LONG));
}

#[test]
fn the_help_menu_saves_a_support_file_and_adapters_are_listed_off_the_windows_thread() {
    let (folder, mut window) = (tempfile::tempdir().unwrap(), Window::on_demo());
    window.click("Help");
    window.click("Save a support file");
    window.give_path(&folder.path().join("cell"));
    window.wait_for("without its passwords");
    let mut zip =
        zip::ZipArchive::new(std::fs::File::open(folder.path().join("cell.zip")).unwrap()).unwrap();
    assert!(
        std::io::read_to_string(zip.by_name("about.txt").unwrap())
            .unwrap()
            .contains("Mode Simulate")
    );
    window.command(Command::GoOnline);
    window.wait_for(&t!("online-by-hand"));
}
