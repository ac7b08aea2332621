//! What to look at before the cell is handed over, with room to write.

use super::flow::{Cells, Flow, TABLE_START, head, plain};
use super::page::Style;
use crate::project::Project;

const TICK: &str = "□";

const CABLES: &[&str] = &[
    "inspect-plugs",
    "inspect-labels",
    "inspect-bends",
    "inspect-power-lines",
    "inspect-twisted-pair",
];
const COAXIAL: &[&str] = &["inspect-coax-length", "inspect-coax-ends", "inspect-transceivers"];
const UNITS: &[&str] = &["inspect-earth", "inspect-mounting", "inspect-hubs", "inspect-cascade"];
const RING: &[&str] = &["inspect-own-network", "inspect-participation", "inspect-rejoin"];
const ETHERNET: &[&str] = &["inspect-addresses", "inspect-connections", "inspect-passwords"];

pub fn checklist(flow: &mut Flow, project: &Project) {
    flow.section(&t!("sheet-checklist"), &t!("sheet-checklist-about"));
    flow.table(
        &head([("inspect-by", 2.0), ("field-date", 1.0), ("sign-signature", 2.0)]),
        [plain(vec![" \n ".to_owned(); 3])],
    );
    let nodes = || project.networks.iter().flat_map(|network| network.listed());
    let groups = [
        ("inspect-group-cables", CABLES, true),
        (
            "inspect-group-coax",
            COAXIAL,
            nodes().any(|node| {
                ["-B5", "-B2"].iter().any(|medium| node.sheet.model().name().contains(medium))
            }),
        ),
        ("inspect-group-units", UNITS, true),
        ("inspect-group-ring", RING, nodes().any(|node| node.station().is_some())),
        ("inspect-group-ethernet", ETHERNET, nodes().any(|node| node.station().is_none())),
    ];
    let heading = |title: String| -> Cells { vec![(title, Style::STRONG)] };
    let item = |&key: &&'static str| plain([t!(key), TICK.to_owned(), String::new()]);
    let rows = groups.into_iter().filter(|(.., applies)| *applies).flat_map(|(title, items, _)| {
        [heading(t!(title))].into_iter().chain(items.iter().map(item))
    });
    flow.table(
        &head([("column-check", 68.0), ("column-done", 7.0), ("column-remarks", 25.0)]),
        rows,
    );
    if nodes().next().is_some() {
        flow.heading(&t!("inspect-each-node"), TABLE_START);
    }
    let rows =
        project.networks.iter().filter(|network| !network.nodes.is_empty()).flat_map(|network| {
            let rows = network.listed().into_iter().map(|node| {
                let name = node.sheet.numbered_name();
                plain(
                    [name, node.address_text()]
                        .into_iter()
                        .chain([TICK, TICK, TICK, ""].map(str::to_owned)),
                )
            });
            [heading(network.name.clone())].into_iter().chain(rows)
        });
    let columns = [
        ("column-node", 20.0),
        ("column-ip", 17.0),
        ("inspect-node-set", 13.0),
        ("inspect-node-stored", 13.0),
        ("inspect-node-talks", 13.0),
        ("column-remarks", 24.0),
    ];
    flow.table(&head(columns), rows);
}
