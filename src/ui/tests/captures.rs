//! Captures in the window: several rings, several files, and what they are compared with.

use std::path::{Path, PathBuf};

use egui_kittest::kittest::Queryable;

use super::{Command, View, Window, examples};
use crate::base::time::SECOND;
use crate::flnet::Vlan;
use crate::net::capture::{CaptureWriter, Recorded};
use crate::sim::Fault;
use crate::testing::rig::Rig;
use crate::testing::{QJ, uniform};

/// Writes a capture with a ring for each pair of VLAN and node count. The last node of any but the
/// first ring drops out.
pub(super) fn capture(folder: &Path, name: &str, rings: &[(u16, u8)]) -> PathBuf {
    let mut frames = Vec::new();
    for (index, &(vlan, nodes)) in rings.iter().enumerate() {
        let mut rig = Rig::turning(uniform(QJ, nodes.into()));
        rig.fault(nodes, Fault::PowerOff, index > 0);
        rig.run(SECOND);
        frames.extend(
            rig.log
                .iter()
                .map(|sent| Recorded { vlan: Vlan::default().with_inner(vlan), ..sent.recorded() }),
        );
    }
    frames.sort_by_key(|frame| frame.time);
    let mut writer = CaptureWriter::create(&folder.join(name)).unwrap();
    frames.iter().for_each(|frame| writer.write(frame).unwrap());
    writer.flush().unwrap();
    writer.path
}

impl Window {
    pub(super) fn open_capture(&mut self, path: PathBuf) {
        self.command(Command::OpenFile(path));
        self.wait("the file's end", |window| {
            window.0.state().app.live().and_then(|live| live.position?.length).is_some()
        });
        self.settle();
    }

    fn design_size(&self) -> usize {
        self.0.state().app.live().unwrap().ring.design.len()
    }
}

#[test]
fn the_faulty_ring_is_shown_first_and_stays_in_the_verdict() {
    let (folder, mut window) = (tempfile::tempdir().unwrap(), Window::on_demo());
    window.open_capture(capture(folder.path(), "two.pcapng", &[(10, 3), (20, 7)]));
    assert!(window.shows("Rings heard (2)") && window.shows("VLAN 20"));
    window.wait_for("Node 7 left the ring");
    let live = window.0.state().app.live().unwrap();
    let sound = live.rings.iter().find(|ring| Some(ring.id) != live.ring_id).unwrap();
    window.0.state().app.send(crate::online::Command::Pick(sound.id));
    window.wait("the sound ring", |window| !window.shows("Likely cause"));
    assert!(window.shows("Dropped out of the ring: node 7"));
    window.0.get_by_label("Show").click();
    window.wait_for("Likely cause");
}

#[test]
fn an_example_is_compared_only_when_asked() {
    let (folder, mut window) = (tempfile::tempdir().unwrap(), Window::on_demo());
    window.open_capture(capture(folder.path(), "one.pcapng", &[(10, 3)]));
    window.command(Command::OpenExample(&examples::DEMO));
    assert!(window.0.state().app.link().unwrap().network.is_none() && window.design_size() == 0);
    window.click("Compare the ring with the example");
    window.wait("the design", |window| window.design_size() > 0);
}

#[test]
fn a_report_does_not_outlive_its_capture() {
    let (folder, mut window) = (tempfile::tempdir().unwrap(), Window::on_demo());
    let reported = |window: &Window| {
        let commissioning = window.0.state().app.printing.commissioning.clone();
        commissioning.map(|commissioning| commissioning.rings[0].view.nodes().count())
    };
    window.open_capture(capture(folder.path(), "two.pcapng", &[(10, 3), (20, 7)]));
    window.command(Command::Report);
    let first = reported(&window).unwrap();
    window.view(View::Diagnosis);
    let live = window.0.state().app.live().unwrap();
    let other = live.rings.iter().find(|ring| Some(ring.id) != live.ring_id).unwrap();
    window.0.state().app.send(crate::online::Command::Pick(other.id));
    window.wait("the other ring's report", |window| reported(window) == Some(3 + 7 - first));
    window.open_capture(capture(folder.path(), "one.pcapng", &[(10, 5)]));
    assert_eq!(reported(&window), Some(5));
}

#[test]
fn a_report_with_no_project_is_headed_by_none() {
    let (folder, mut window) = (tempfile::tempdir().unwrap(), Window::started(Default::default()));
    window.open_capture(capture(folder.path(), "ring.pcapng", &[(10, 3)]));
    window.command(Command::Report);
    let report = window.app().printing.report(&window.app().project);
    let text = format!("{} {:?}", report.title, report.pages);
    assert_eq!(window.app().project.name, "New cell");
    assert!(text.contains("ring.pcapng") && !text.contains("New cell"));
}

#[test]
fn one_file_of_a_ring_buffer_offers_the_others() {
    let (folder, mut window) = (tempfile::tempdir().unwrap(), Window::on_demo());
    capture(folder.path(), "line_00002_20260101120100.pcapng", &[(10, 3)]);
    window.open_capture(capture(folder.path(), "line_00001_20260101120000.pcapng", &[(10, 3)]));
    window.click("Open all 2 files");
    let source = &window.0.state().app.link().unwrap().source;
    assert!(matches!(source, crate::online::Source::Replay(paths) if paths.len() == 2));
}
