//! Whatever is done to a ring, a signal names the same data of the same sender in every PLC. The
//! addresses are read back here by the manuals' arithmetic, and not by the code under test.

use proptest::prelude::*;

use super::*;
use crate::check::allocate::{Wishes, allocate};
use crate::project::watch_list::{Signal, WatchList};
use crate::project::{Edit, Node, file};
use crate::testing::{D2, OTHER, QJ, project, seeded, sheet, with_signals};

const MODELS: [&str; 5] = [QJ, OTHER, OTHER, D2, QJ];

/// A node is known by its comment, which no step changes.
fn tagged(tag: usize, number: i64) -> Sheet {
    let (model, place) = (MODELS[tag % 5], tag as u32 % 5);
    let sheet = sheet(model, number, (place * 4, 4), (place * 8, 8)).with("comment", tag);
    match model {
        QJ => sheet.with("refresh_area1", "B0").with("refresh_area2", "W0"),
        OTHER => sheet.with("address_area1", "DI[1]").with("address_area2", "D1000"),
        _ => sheet,
    }
}

fn step(cell: &mut Project, (kind, which, amount): (u8, usize, u16), count: usize) {
    let ring = &cell.networks[0];
    let (network, node) = (ring.id, ring.nodes[which % ring.nodes.len()].id);
    let area = usize::from(amount % 2);
    let edits = match kind {
        0 | 1 => vec![Edit::set(node, ["area1_size", "area2_size"][area], amount / 2 % 12)],
        2 => vec![Edit::set(node, ["area1_start", "area2_start"][area], amount)],
        3 => vec![Edit::set(node, ["area1_start", "area2_start"][area], "")],
        4 => vec![Edit::set(node, "name", ["", "N1", "N2", "3", "a;b"][usize::from(amount % 5)])],
        5 => vec![Edit::set(node, "node", amount % 9 + 1), Edit::SortNodes(network)],
        6 => vec![
            Edit::set(node, "refresh_area1", format!("B{amount:X}0")),
            Edit::set(node, "refresh_area2", format!("W{amount:X}")),
        ],
        7 => vec![Edit::InsertNode {
            network,
            node: Node::new(tagged(5 + count, (amount % 6 + 1).into())),
        }],
        // A later node with a removed node's name takes its place, so this name is never used again.
        8 if ring.nodes.len() > 1 => {
            vec![Edit::set(node, "name", ["", "GONE"][area]), Edit::RemoveNode(node)]
        }
        9 => vec![Edit::Replace(file::parse(&file::to_text(cell).unwrap()).unwrap().into())],
        _ => {
            let wishes = Wishes {
                pitch: [amount % 5; 2],
                spare: [amount % 3; 2],
                places_all: area == 1,
                ..Wishes::default()
            };
            allocate(ring, &wishes).unwrap().iter().map(|step| step.edit()).collect()
        }
    };
    edits.into_iter().try_for_each(|edit| cell.apply(edit)).unwrap();
}

/// Gives the area, and the bit of common memory, that a node's device stands for.
fn read_back(sheet: &Sheet, device: &str) -> (usize, u32) {
    let number = |text: &str, radix| u32::from_str_radix(text, radix).unwrap();
    let first = |key| number(&sheet.get(key).text()[1..], 16);
    let after = |prefix| device.strip_prefix(prefix);
    if let Some(rest) = after("B") {
        (0, number(rest, 16) - first("refresh_area1"))
    } else if let Some(rest) = after("W") {
        (1, (number(rest, 16) - first("refresh_area2")) * 16)
    } else if let Some(rest) = after("GI") {
        (0, number(rest, 8))
    } else if let Some(rest) = after("GQ") {
        (0, number(rest, 8) + 2048)
    } else if let Some(rest) = after("R") {
        (1, (number(rest, 8) - 0o10000) * 16)
    } else if let Some(rest) = after("DI[") {
        (0, number(rest.trim_end_matches(']'), 10) - 1)
    } else {
        (1, (number(after("D").unwrap(), 10) - 1000) * 16)
    }
}

/// Gives the tag of each node that sends a bit of common memory, and the bit's offset there.
fn senders(cell: &Project, (area, bit): (usize, u32)) -> Vec<(String, usize, u32)> {
    let own = |node: &Node| {
        let [start, size] = ["start", "size"]
            .map(|key| node.sheet.get(&format!("area{}_{key}", area + 1)).number());
        let offset = i64::from(bit) - start? * 16;
        (0..size? * 16)
            .contains(&offset)
            .then(|| (node.sheet.get("comment").to_string(), area, offset as u32))
    };
    cell.networks[0].nodes.iter().filter_map(own).collect()
}

proptest! {
    #![proptest_config(seeded())]
    #[test]
    fn after_any_edits_a_signal_names_the_same_data_in_every_plc(
        signals in prop::collection::vec((0..5usize, 0..2usize, 0..4u32, 0..16u32), 1..8),
        steps in prop::collection::vec((0..12u8, 0..9usize, 0..200u16), 0..14),
    ) {
        let cell = project((0..5).map(|tag| tagged(tag, tag as i64 + 1)));
        let rows: Vec<String> = signals.iter().map(|&(tag, area, word, bit)| match area {
            0 => format!("S,N{},1,{word}.{bit:X}", tag + 1),
            _ => format!("S,N{},2,{word}", tag + 1),
        }).collect();
        let mut cell = with_signals(&cell, &rows.iter().map(String::as_str).collect::<Vec<_>>());
        let map = SignalMap::of(&cell);
        let watched = map.placed().map(|(_, placed)| map.source(placed).unwrap());
        let watched = watched.map(|(source, at)| Signal::of(source, at, "S".to_owned()).into()).collect();
        cell.apply(Edit::SetWatchList(WatchList { signals: watched, ..WatchList::new("W".to_owned()) })).unwrap();

        (0..).zip(steps).for_each(|(count, each)| step(&mut cell, each, count));
        step(&mut cell, (11, 0, 0), 0);

        let map = SignalMap::of(&cell);
        for (row, &(tag, area, word, bit)) in signals.iter().enumerate() {
            let wanted = vec![(tag.to_string(), area, word * 16 + if area == 0 { bit } else { 0 })];
            let sender = map.plcs.iter().find(|plc| plc.sheet.get("comment").to_string() == wanted[0].0);
            let is_sent = sender.is_some_and(|sender| word < sender.sizes[area].into());
            let point = cell.watch_lists[0].signals[row].resolve(&cell);
            prop_assert_eq!((map.signals[row].1.is_ok(), point.is_ok()), (is_sent, is_sent));
            let (Ok(placed), Ok(point)) = (&map.signals[row].1, point) else { continue };
            prop_assert_eq!(Some(point.at.label()), map.address(*placed));
            for (index, plc) in map.plcs.iter().enumerate() {
                let device = map.device(*placed, index).unwrap();
                prop_assert_eq!(&senders(&cell, read_back(&plc.sheet, &device)), &wanted, "{} in {}", device, plc.label);
            }
        }
    }
}
