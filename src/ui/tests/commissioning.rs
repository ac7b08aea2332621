//! Commissions a simulated cell whose settings have drifted, and swaps one of its PLCs.

use super::*;
use crate::device::verification::Verdict;
use crate::online::device::Request;
use crate::project::{Edit, Id};
use crate::sim::Fault;

impl Window {
    fn node_named(&self, name: &str) -> Id {
        let mut nodes = self.app().project.networks.iter().flat_map(|network| &network.nodes);
        nodes.find(|node| node.sheet.name() == name).unwrap().id
    }

    fn pick_named(&mut self, name: &str) -> Id {
        let id = self.node_named(name);
        self.0.state_mut().app.pick(id);
        self.settle();
        id
    }

    /// Gives the names of the nodes that differ from their sheets.
    fn verify_all(&mut self) -> Vec<String> {
        self.click("Verify all");
        let nodes = self.app().devices_to_verify();
        self.wait("the verdicts", |window| {
            nodes.iter().all(|&id| window.app().verification(id).is_ok())
        });
        let found = nodes.iter().map(|&id| self.app().verification(id).unwrap());
        found
            .filter(|found| found.verdict() == Verdict::Different)
            .map(|found| found.sheet.label())
            .collect()
    }

    fn confirm(&mut self, button: &str, outcome: &str) {
        self.click("Unlock writes to this device");
        self.click(button);
        self.wait_for("Make the change");
        self.click("Make the change");
        self.wait_for(outcome);
    }
}

#[test]
fn scan_verify_download_and_verify_clean() {
    let mut window = Window::on_demo();
    window.view(View::Scan);
    window.click("Scan…");
    assert!(window.shows("can disturb a running machine"));
    window.click("Scan now");
    window.wait_for("254 of 254");
    assert!(
        ["mc1e://127.", "mewtocol://127.", "modbus://127.", "ecom://127."]
            .iter()
            .all(|url| window.shows(url))
    );

    let drift = [
        ("PRESS1", "token_watchdog_ms", "60"),
        ("ROBOT1", "area1_size", "8"),
        ("SEALER", "composition", "1-2"),
        ("WASHER", "code", "ascii"),
    ];
    let edits = drift.map(|(name, key, value)| Edit::set(window.node_named(name), key, value));
    window.0.state_mut().app.edit(edits);
    window.view(View::Verify);
    window.click("Join the ring…");
    window.click_exactly("Join");
    window.wait("the join", |window| {
        window.app().guest_number().is_some() && !window.shows("Join the ring…")
    });
    assert_eq!(window.verify_all(), drift.map(|(name, ..)| name));
    for name in ["PRESS1", "SEALER", "ROBOT1"] {
        window.pick_named(name);
        window.confirm("Download the sheet's values…", "read back the same");
    }
    window.pick_named("WASHER");
    window.click("Take the device's values");
    assert_eq!(window.verify_all(), [""; 0]);

    window.click("Commissioning report…");
    let report = window.app().printing.report(&window.app().project);
    let printed = format!("{:?}", report.pages);
    assert!(printed.contains("Settings against the sheets"));
    assert!(printed.contains("in force when they were read"));
    let press = window.node_named("PRESS1");
    window.0.state_mut().app.edit([Edit::set(press, "token_watchdog_ms", 70)]);
    window.view(View::Verify);
    assert!(window.shows("The sheet has changed since it was verified"));
}

#[test]
fn a_download_asks_to_join_only_where_the_ring_can_carry_it() {
    let mut window = Window::on_demo();
    let drift = [("OVEN", "token_watchdog_ms", "60"), ("ROBOT1", "area1_size", "8")];
    let edits = drift.map(|(name, key, value)| Edit::set(window.node_named(name), key, value));
    window.0.state_mut().app.edit(edits);
    window.view(View::Verify);
    window.wait("the ring", |window| window.app().live().is_some_and(|live| live.has_heard_all()));
    window.pick_named("WASHER");
    assert_eq!(window.verify_all(), drift.map(|(name, ..)| name));
    window.settle();
    assert_eq!(window.app().picked_id(), Some(window.node_named("OVEN")));
    for (name, has_a_way) in [("OVEN", false), ("ROBOT1", true)] {
        window.pick_named(name);
        assert_eq!(window.shows("Cellnet must be in the ring"), has_a_way, "{name}");
        assert_eq!(window.shows("None of these settings can be written"), !has_a_way, "{name}");
    }
}

#[test]
fn a_swapped_plc_gets_its_registers_back() {
    let (folder, mut window) = (tempfile::tempdir().unwrap(), Window::on_demo());
    let path = folder.path().join("packer.txt");
    let packer = window.pick_named("PACKER");
    window.view(View::Backups);
    let (app, handle) = (window.app(), window.app().connection.devices.handle(packer).unwrap());
    let (network, node) = app.project.node(packer).unwrap();
    let (network, map) = (network.id, node.sheet.model().memory().unwrap());
    let recipe = crate::memory::Selection::parse(map, "DT1000", None, 3).unwrap();
    window.wait("the PLC", |_| handle.sample(recipe.range()).reading.is_some());
    handle.unlock(true);
    handle.submit(Request::Write(recipe, vec![11, 0, 33]));
    window.wait_for("Make the change");
    window.click("Make the change");
    window.fill("Ranges", "DT1000-DT1099");
    window.click("Back up…");
    window.wait("the file's name", |window| window.app().dialog.is_some());
    window.settle();
    window.give_path(&path);
    window.wait_for("packer.txt: DT1000–DT1099");

    for is_off in [true, false] {
        let lan = window.app().connection.lan(network).unwrap().as_ref().unwrap();
        lan.set_fault(packer, Fault::PowerOff, is_off);
    }
    let values =
        || handle.sample(recipe.range()).reading.map(|(reading, _)| reading.points.clone());
    window.wait("the new PLC", |_| values() == Some(vec![Some(0); 3]) && !handle.is_unlocked());
    window.click("Compare with the device");
    window.wait_for("DT1002");
    window.confirm("Restore what differs…", "restored, and read back the same (2)");
    window.wait("the old values", |_| values() == Some(vec![Some(11), Some(0), Some(33)]));
}
