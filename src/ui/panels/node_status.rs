//! What an FL-net node says of itself on the wire.

use egui::{ScrollArea, Ui};

use super::figures;
use crate::base::text::{capitalized, millis};
use crate::flnet::observer::RingView;
use crate::flnet::wire::Area;
use crate::project::{Node, adopt};
use crate::ui::state::app_state::AppState;
use crate::ui::state::standing::live_standing;
use crate::ui::widgets;

pub fn show(ui: &mut Ui, app: &mut AppState, ring: &RingView) {
    let Some(number) = app.picked_number() else {
        return widgets::empty(ui, t!("empty-no-device"), |_| {});
    };
    let (mark, word) = live_standing(ring, number);
    ui.horizontal(|ui| {
        (ui.heading(capitalized(&ring.label(number).to_string())), mark.show(ui), ui.label(word))
    });
    let Some(node) = ring.node(number) else { return widgets::note(ui, t!("status-never-heard")) };
    if app.picked_id().is_none()
        && app.compared_network().is_some_and(|network| network.is_ring())
        && !ring.is_guest(number)
        && ui.button(t!("add-heard")).clicked()
    {
        app.add(Node::new(adopt::sheet(node)));
    }
    // A node tells who made it only when it joins, or when it is asked.
    let told = |text: Option<String>| text.unwrap_or_else(|| t!("status-not-told"));
    let area = |area: Area| app.notation.span(area, node.params.areas[area.index()]);
    let rows = [
        ("column-state", if node.in_ring { ring.state_text(node) } else { t!("status-missing") }),
        ("setting-ip", node.address.to_string()),
        ("setting-vendor", told(node.identity.map(|identity| identity.vendor.text()))),
        ("setting-product", told(node.identity.map(|identity| identity.model.text()))),
        ("area-1", area(Area::One)),
        ("area-2", area(Area::Two)),
        ("column-watchdog", node.params.watchdog_ms.to_string()),
        ("ring-interval", t!("ms", value = millis(ring.frame_interval))),
        ("column-hold", ring.hold_text(node)),
        ("column-missed", node.missed_tokens.to_string()),
        ("column-drop-outs", node.drop_outs.to_string()),
    ];
    let (head, rows) = (
        ["column-name", "column-live-value"].map(|key| t!(key)),
        rows.map(|(key, value)| vec![t!(key), value]),
    );
    ScrollArea::vertical()
        .show(ui, |ui| figures::table(ui, &t!("status-as-heard"), head.into_iter(), &rows));
}
