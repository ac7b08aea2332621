//! Makes sheets from what a ring announces.

use super::{Edit, Id, Project};
use crate::base::i18n::Result;
use crate::device::flnet::{INTERVAL, NODE, SIZE, START, SUBNET, WATCHDOG};
use crate::device::generic::{GENERIC, PRODUCT, VENDOR, VERSION};
use crate::device::{NAME, Sheet, model_called};
use crate::flnet::observer::{NodeView, RingView};
use crate::flnet::wire::{FIRST_MAINTENANCE_NODE, Params};

fn settings(params: &Params) -> impl Iterator<Item = (&'static str, u16)> {
    let areas = params
        .areas
        .into_iter()
        .enumerate()
        .flat_map(|(area, span)| [(START[area].key, span.start), (SIZE[area].key, span.size)]);
    areas.chain([
        (WATCHDOG.key, params.watchdog_ms.into()),
        (INTERVAL.key, params.frame_interval.into()),
    ])
}

/// Gives the edits that bring a designed node into line with the wire.
pub fn take_live_values(node: Id, design: &Params, wire: &Params) -> Vec<Edit> {
    let differing = settings(wire).zip(settings(design)).filter(|(wire, design)| wire != design);
    differing.map(|((key, value), _)| Edit::set(node, key, value)).collect()
}

/// Makes a sheet for a node that was heard. A node tells its model only when it asks to join; if
/// the model is not known, it becomes another vendor's node.
pub fn sheet(node: &NodeView) -> Sheet {
    let identity = node.identity.unwrap_or_default();
    let sheet = Sheet::new(model_called(identity).unwrap_or(&GENERIC));
    let name = Some(identity.name.text())
        .filter(|name| !name.is_empty())
        .unwrap_or_else(|| format!("NODE{}", node.number));
    let mut sheet = sheet
        .with(NODE.key, node.number)
        .with(NAME.key, name)
        .with(VENDOR.key, identity.vendor.text())
        .with(PRODUCT.key, identity.model.text());
    if let Some(version) = node.version {
        sheet.set(VERSION.key, &format!("version-{}", version as u8));
    }
    // A simulator's addresses are not the cell's.
    if !node.address.is_loopback() {
        let [a, b, c, _] = node.address.octets();
        sheet.set(SUBNET.key, &format!("{a}.{b}.{c}"));
    }
    settings(&node.params).fold(sheet, |sheet, (key, value)| sheet.with(key, value))
}

/// Makes a project of every node that was ever in the ring, except maintenance tools.
pub fn project(ring: &RingView, name: String) -> Result<Project> {
    let is_tool =
        |node: &NodeView| node.number >= FIRST_MAINTENANCE_NODE && node.params.words() == 0;
    let sheets: Vec<Sheet> = ring
        .nodes()
        .filter(|node| !node.presence.is_empty() && !is_tool(node))
        .map(sheet)
        .collect();
    if sheets.is_empty() { Err(msg!("adopt-nothing")) } else { Ok(Project::of_ring(name, sheets)) }
}

#[cfg(test)]
mod tests {
    use crate::base::time::SECOND;
    use crate::testing::rig::Rig;
    use crate::testing::{D2, OTHER, QJ, sheet};

    #[test]
    fn an_adopted_ring_has_the_designs_settings_and_the_models_that_were_heard() {
        let sheets = || {
            vec![
                sheet(QJ, 1, (0, 16), (0, 600)),
                sheet(D2, 5, (16, 4), (600, 8)).with("token_watchdog_ms", 80),
                sheet(OTHER, 9, (0, 0), (700, 2)),
            ]
        };
        let mut from_the_start = Rig::new(sheets());
        from_the_start.run(5 * SECOND);
        for (rig, models) in
            [(from_the_start, [QJ, D2, OTHER]), (Rig::turning(sheets()), [OTHER; 3])]
        {
            let adopted = super::project(rig.observer.view(), String::new()).unwrap();
            let params = |project: &crate::project::Project| {
                project.networks[0]
                    .design()
                    .iter()
                    .map(|node| (node.number, node.params))
                    .collect::<Vec<_>>()
            };
            assert_eq!(params(&adopted), params(&rig.project));
            assert_eq!(
                adopted.networks[0]
                    .nodes
                    .iter()
                    .map(|node| node.sheet.model().name())
                    .collect::<Vec<_>>(),
                models
            );
        }
    }
}
