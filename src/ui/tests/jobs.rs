//! The main jobs from the start page, with their clicks counted, on small and large screens.

use super::*;
use crate::device::connection::Endpoint;
use crate::device::{Sheet, model_named};
use crate::net::Subnet;
use crate::online::{Session, Source};
use crate::protocol::modbus;
use crate::sim::Plan;
use crate::sim::lan::{Lan, LanPlan};
use crate::testing::{QJ, uniform};
use crate::ui::preferences::Preferences;

/// The second is 1366 x 768 at 150 %.
const SCREENS: [[f32; 2]; 3] = [[1024.0, 600.0], [911.0, 512.0], [1920.0, 1080.0]];

fn on_each_screen(job: impl Fn(&mut Window)) {
    for lang in [Lang::En, Lang::Ja] {
        lang.activate();
        SCREENS
            .into_iter()
            .for_each(|size| job(&mut Window::of_size(size.into(), Start::default())));
    }
}

/// Starts a Modbus server on loopback, and gives its port.
pub(super) fn modbus_server() -> (Lan, u16) {
    let sheet = Sheet::new(model_named("Modbus").unwrap());
    let end = Endpoint { port: Some(0), ..Endpoint::of(&sheet, 1, modbus::TCP) };
    let lan = Lan::start(LanPlan::serving(sheet, [127, 0, 0, 1].into(), end, 16, 1), None).unwrap();
    let port = lan.plan.devices[0].ends[0].port.unwrap();
    (lan, port)
}

impl Window {
    pub(super) fn quick_connect(&mut self, port: u16) {
        self.click_exactly(&t!("start-connect"));
        self.click_exactly("Modbus");
        self.type_in(&format!("127.0.0.1\t{port}\t\t\t\tHR77"));
        self.click_exactly(&t!("connect"));
    }
}

#[test]
fn the_verdict_on_a_running_ring_takes_two_clicks() {
    let project = crate::project::Project::of_ring(String::new(), uniform(QJ, 3));
    let (specs, subnet) = (Plan::of(&project.networks[0]).specs, Subnet([127, 14, 30]));
    let _ring = Session::start(Source::Simulate { specs, subnet: Some(subnet) }, Vec::new());
    on_each_screen(|window| {
        window.click_exactly(&t!("start-listen"));
        window.wait_for("127.14.30.0");
        window.click_exactly(&t!("online-listen"));
        window.wait("the verdict", |window| {
            let live = window.app().live().unwrap();
            live.ring.is_heard_enough()
                && live.ring.members.len() == 3
                && window.shows(&live.verdicts()[0].sentence())
        });
        assert!(window.shows(&t!("node-count", count = 3)) && !window.shows(&t!("not-in-project")));
        assert_eq!(window.app().preferences.last_ring.as_ref().unwrap().subnet, subnet.to_string());
        assert!(window.1 <= 2);
    });
}

#[test]
fn a_register_of_a_known_device_takes_three_clicks() {
    let (_server, port) = modbus_server();
    on_each_screen(|window| {
        window.quick_connect(port);
        window.wait_for("0000 0000 0000 0000");
        assert!(window.shows("400078") && window.1 <= 3 && !window.app().document.is_modified());
    });
}

#[test]
fn a_checked_ring_of_nine_nodes_takes_under_fifteen_clicks() {
    on_each_screen(|window| {
        window.click_exactly(&t!("start-design"));
        for model in [[QJ; 3], ["D2-265"; 3], ["FL-net"; 3]].concat() {
            window.click_exactly(&t!("add-nodes-one", model = model));
        }
        window.click_exactly(&t!("add-nodes-now", count = 9));
        assert_eq!([window.value(9, "area1_start"), window.value(4, "composition")], ["64", "1-9"]);
        assert_eq!(
            window.rules(),
            ["slow-frame-interval"],
            "the D2-265's interval is worth a note"
        );
        assert!(window.1 <= 15);
    });
}

#[test]
fn two_enet_ls_with_a_matching_pair_of_connections_take_under_twelve_clicks() {
    on_each_screen(|window| {
        window.click_exactly(&t!("start-design"));
        (0..2).for_each(|_| window.click_exactly(&t!("add-nodes-one", model = "FX3U-ENET-L")));
        window.click_exactly(&t!("add-nodes-now", count = 2));
        window.click_exactly(&t!("field-of-connection", number = 1, name = t!("setting-use")));
        window.click_exactly(&t!("choice-buffer-send"));
        window.0.get_by_label(&t!("partner-pick")).scroll_to_me();
        window.0.run_steps(8);
        window.click_exactly(&t!("partner-pick"));
        window.click("PLC2 (");
        window.0.get_by_label(&t!("match-partner")).scroll_to_me();
        window.0.run_steps(8);
        window.click_exactly(&t!("match-partner"));
        let partner = &window.app().project.networks[0].nodes[1].sheet;
        assert_eq!(
            ["c1_use", "c1_open", "c1_port"].map(|key| partner.get(key).to_string()),
            ["receive", "unpassive", "8192"]
        );
        assert!(window.rules().is_empty() && window.1 <= 12, "{:?}", window.rules());
    });
}

#[test]
fn a_quick_connection_is_remembered_and_joins_the_project_in_one_click() {
    let ((server, port), folder) = (modbus_server(), tempfile::tempdir().unwrap());
    let start = || Start {
        preferences: Preferences::load(Some(folder.path().join("studio.ron"))),
        ..Start::default()
    };
    let mut window = Window::started(start());
    window.quick_connect(port);
    window.wait_for("ANSWERS");
    window.click("Add to the project");
    let sheet = &window.app().project.networks[0].nodes[0].sheet;
    assert_eq!(sheet.get("c1_port").number(), Some(port.into()));
    assert!(window.shows("1 PLC1 ANSWERS") && window.app().connection.devices.device_count() == 1);
    window.view(View::DeviceStatus);
    drop((window, server));
    assert!(crate::base::supervision::await_background_work(Duration::from_secs(60)));

    let mut window = Window::started(start());
    window.click_exactly("Devices");
    assert_eq!(window.app().view, View::DeviceStatus);
    window.click_exactly("Start");
    window.click(&format!("modbus://127.0.0.1:{port}"));
    assert_eq!(window.app().connection.mode, Mode::Design, "nothing is sent before Connect");
    window.type_in("\n");
    window.wait_for("NO REPLY");
}

#[test]
fn a_new_fx3u_is_offered_and_the_port_typed_for_it_is_saved() {
    let mut window = Window::started(Start::default());
    window.0.state_mut().app.add_node(model_named("FX3U-ENET-L").unwrap());
    window.view(View::Sheet);
    window.fill("IP address", "127.0.0.1");
    window.command(Command::GoOnline);
    assert!(window.shows("Type the port"));
    window.fill("Port", "1025");
    window.click_exactly("Go online");
    let project = file::parse(&file::to_text(&window.app().project).unwrap()).unwrap();
    assert_eq!(project.networks[1].nodes[0].sheet.get("cellnet_url").text(), "mc1e://:1025");
    window.wait_for("NO REPLY");
    assert_eq!(crate::ui::mode_bar::color(window.app()), crate::ui::theme::ALARM);
}

#[test]
fn two_units_are_told_apart_and_a_node_that_moves_is_disconnected() {
    let ((_server, port), mut window) = (modbus_server(), Window::started(Start::default()));
    window.quick_connect(port);
    window.command(Command::QuickConnect(None));
    window.click_exactly("Modbus");
    window.type_in(&format!("127.0.0.1\t{port}\t7\n"));
    let id = window.app().picked_device().unwrap();
    assert!(window.shows(&format!("127.0.0.1:{port} #7")));
    window.click("Add to the project");
    window.command(Command::DuplicateNode);
    assert!(window.app().project.networks[0].nodes[1].sheet.get("cellnet_url").is_blank());
    assert_eq!(window.app().connection.devices.device_count(), 2);
    window.0.state_mut().app.edit([crate::project::Edit::set(id, "ip", "127.0.0.9")]);
    window.wait_for("#7 has been disconnected");
    assert_eq!(window.app().connection.devices.device_count(), 1);
}
