use super::*;
use crate::project::{Edit, examples, file};
use crate::testing::{D2, OTHER, QJ, allocated, project, sheet, with_settings, with_signals};

/// N1 is a QJ71FL71, N2 and N3 are robots, and N4 is a D2-265.
fn cell() -> Project {
    let robot = |number, area1, area2| {
        sheet(OTHER, number, area1, area2)
            .with("address_area1", "DI[1]")
            .with("address_area1_own", "DO[1]")
    };
    project([
        sheet(QJ, 1, (0, 16), (0, 64)).with("refresh_area1", "B0").with("refresh_area2", "W100"),
        robot(2, (40, 4), (64, 16)),
        robot(3, (44, 4), (80, 16)),
        sheet(D2, 4, (128, 2), (96, 16)),
    ])
}

fn devices(project: &Project, row: usize) -> String {
    let map = SignalMap::with_watched(project);
    let placed = map.signals[row].1.clone().unwrap();
    let each = (0..map.plcs.len()).map(|plc| map.device(placed, plc).unwrap_or("-".to_owned()));
    map.address(placed).into_iter().chain(each).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_plc_has_its_own_address_for_a_signal() {
    let cell = with_signals(&cell(), &["Home,N3,1,0.0", "Done,N4,1,1.F", "Count,N2,2,10,u32"]);
    assert_eq!(devices(&cell, 0), "A1:44.0 B2C0 DI[705] DO[1] GI1300");
    assert_eq!(devices(&cell, 1), "A1:129.F B81F DI[2080] DI[2080] GQ37");
    assert_eq!(devices(&cell, 2), "A2:74 W14A - - R10112");
}

#[test]
fn a_signal_is_entered_by_any_of_its_addresses() {
    let cell = with_signals(&cell(), &["Home,N3,1,0.1"]);
    let map = SignalMap::of(&cell);
    let home = map.signals[0].1.clone().unwrap();
    for (plc, typed) in ["b2c1", "DI[706]", "DO[2]", "ＧＩ１３０１"].into_iter().enumerate() {
        assert_eq!(map.at_device(plc, typed, None).unwrap(), home, "{typed}");
    }
    assert_eq!(map.at_address(cell.networks[0].id, "A1:44.1", None).unwrap(), home);
    assert!(map.at_device(0, "B100", None).is_err(), "nobody sends word 16");
    assert!(map.at_device(0, "M0", None).is_err(), "M0 is not refreshed");
}

#[test]
fn the_next_free_place_passes_over_what_is_taken() {
    let cell = with_signals(
        &cell(),
        &[
            "A,N4,1,0.0",
            "B,N4,1,0.2",
            "C,N4,2,0,u32",
            ",N4",
            ",N4",
            ",N4,,,u16",
            ",N4,1,,u16",
            ",N4,1,,u16",
        ],
    );
    let map = SignalMap::of(&cell);
    let mut taken = Occupancy::of(&map);
    let places: Vec<String> = cell.interlocks[3..]
        .iter()
        .map(|signal| {
            let mut signal = Interlock::clone(signal);
            map.put_in_free_place(&mut signal, &mut taken)
                .map_or("full".to_owned(), |()| signal.label(&map.names))
        })
        .collect();
    assert_eq!(places, ["N4 1:0.1", "N4 1:0.3", "N4 2:2", "N4 1:1", "full"]);
}

#[test]
fn a_block_is_copied_to_a_similar_node() {
    let cell = with_signals(
        &cell(),
        &["Left clear,N2,1,0.0,,N1;N3", "Left busy,N2,1,0.1", "Taken,N3,1,0.1"],
    );
    let map = SignalMap::of(&cell);
    let copy = map.copy_block(&[0, 1], 2, ["Left", "Right"]);
    let added: Vec<String> = copy
        .added
        .iter()
        .map(|signal| InterlockPart::ALL.map(|part| signal.get(&map.names, part)).join(","))
        .collect();
    assert_eq!(
        (added, copy.left_out),
        (vec!["Right clear,N3,1,0.0,bit,N1; N2,".to_owned()], vec!["Left busy".to_owned()])
    );
}

#[test]
fn a_removed_sender_is_not_replaced_by_the_next_node_with_its_number() {
    let mut cell = with_signals(&with_settings(&cell(), &["N2 name="]), &["Home,2,1,0.0"]);
    cell.apply(Edit::RemoveNode(cell.networks[0].nodes[1].id)).unwrap();
    let cell = with_settings(&cell, &["N3 node=2"]);
    for cell in [file::parse(&file::to_text(&cell).unwrap()).unwrap(), cell] {
        assert_eq!(
            SignalMap::of(&cell).signals[0].1.as_ref().unwrap_err().rule,
            "signal-no-sender"
        );
    }
}

#[test]
fn a_released_watch_lists_signal_follows_its_sender() {
    let mut old = cell();
    let text = "signal,node,address\nHome,Test,A1:44.0\n";
    old.networks[0].name = "Test".to_owned();
    old = with_settings(
        &crate::testing::with_table(&old, text),
        &[
            "N2 address_area1=",
            "N2 address_area1_own=",
            "N3 address_area1=",
            "N3 address_area1_own=",
        ],
    );
    let text = file::to_text(&old).unwrap();
    assert!(text.contains("format: 2,"));
    let enlarged = with_settings(&file::parse(&text).unwrap(), &["N2 area1_size=8"]);
    let reopened = file::parse(&file::to_text(&enlarged).unwrap()).unwrap();
    for cell in [enlarged, reopened] {
        let moved = allocated(&cell, &Default::default());
        assert_eq!(moved.networks[0].nodes[2].sheet.get("area1_start").number(), Some(16));
        assert_eq!(moved.watch_lists[0].signals[0].address, "A1:16.0");
        assert_eq!(devices(&moved, 0), "A1:16.0 B100 - - GI400");
    }
}

#[test]
fn a_signal_in_a_transfer_has_a_register_at_both_ends() {
    let demo = examples::DEMO.open().unwrap();
    let map = SignalMap::of(&demo);
    let (_, level) = map.placed().find(|(signal, _)| signal.name == "Glue tank level").unwrap();
    let ends: Vec<String> =
        map.ends_of(level).into_iter().filter_map(|plc| map.device(level, plc)).collect();
    assert_eq!(ends, ["R2011", "DT201"]);
    assert!(map.placed().count() >= 60);
}

#[test]
fn a_watched_device_of_a_plc_follows_the_sender_and_the_auto_refresh() {
    let cell = crate::testing::with_table(
        &cell(),
        "signal,node,address\nA,N1,B2C5\nB,N4,GI1305\nC,N1,W150\nD,N1,M0\n",
    );
    let addresses = |cell: &Project| {
        cell.points().map(|(_, point)| point.at.label()).collect::<Vec<_>>().join(" ")
    };
    let moved = with_settings(&cell, &["N3 area1_start=48", "N3 area2_start=200"]);
    assert_eq!(addresses(&moved), "B305 GI1405 W1C8 M0");
    let reopened = file::parse(&file::to_text(&moved).unwrap()).unwrap();
    assert_eq!(
        addresses(&with_settings(&reopened, &["N1 refresh_area1=B1000"])),
        "B1305 GI1405 W1C8 M0"
    );
    assert_eq!(addresses(&with_settings(&reopened, &["N3 area1_size=0"])), "W1C8 M0");
}

#[test]
fn a_watched_row_moves_with_the_signal_that_it_repeats() {
    let mut demo = examples::DEMO.open().unwrap();
    for typed in ["0", "0.", "0.9"] {
        let mut signals = demo.interlocks.clone();
        Arc::make_mut(&mut signals[0]).offset = typed.to_owned();
        demo.apply(Edit::SetInterlocks(signals)).unwrap();
    }
    let addresses: Vec<&str> =
        demo.watch_lists[0].signals[..2].iter().map(|row| &row.address[..]).collect();
    assert_eq!(addresses, ["A1:0.9", "A2:0"]);
    assert_eq!(SignalMap::with_watched(&demo).signals.len(), demo.interlocks.len());
}
