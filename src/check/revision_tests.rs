use super::allocate::{Wishes, allocate, changed_areas};
use super::revision::{Revision, TaskKind};
use crate::project::{Edit, Node, Project, examples};
use crate::testing::{OTHER, QJ, allocated, project, sheet, with_settings};

fn starts(cell: &Project) -> Vec<String> {
    cell.networks[0].nodes.iter().map(|node| node.sheet.get("area1_start").to_string()).collect()
}

fn affected(old: &Project, new: &Project) -> Vec<String> {
    Revision::between(old, new).work.into_iter().map(|work| work.label).collect()
}

fn three() -> Project {
    project((0..3).map(|index| sheet(QJ, i64::from(index) + 1, (index * 4, 4), (0, 0))))
}

#[test]
fn the_allocator_moves_what_was_just_changed_unless_it_is_locked() {
    let before = three();
    let cell = with_settings(&before, &["N1 area1_size=6"]);
    let changed = changed_areas([&cell.networks[0], &before.networks[0]]);
    let wishes = Wishes { changed, ..Wishes::default() };
    assert_eq!(starts(&allocated(&cell, &wishes)), ["12", "4", "8"]);
    let locked = with_settings(&cell, &["N1 locked_areas=area1"]);
    assert_eq!(starts(&allocated(&locked, &wishes)), ["0", "12", "8"]);
    let both = with_settings(&locked, &["N2 locked_areas=both"]);
    assert!(allocate(&both.networks[0], &wishes).unwrap_err().to_string().contains("locked"));
}

#[test]
fn the_allocator_keeps_a_pitch_and_spare_room() {
    let anew = |pitch, spare| {
        starts(&allocated(
            &three(),
            &Wishes { pitch: [pitch, 0], spare: [spare, 0], places_all: true, ..Wishes::default() },
        ))
    };
    assert_eq!(
        [anew(16, 0), anew(0, 2), anew(8, 5)],
        [["0", "16", "32"], ["0", "6", "12"], ["0", "16", "32"]]
    );
}

#[test]
fn moving_a_robot_affects_the_plcs_that_read_it() {
    let old = examples::DEMO.open().unwrap();
    let new = with_settings(&old, &["ROBOT2 area1_start=112"]);
    assert_eq!(affected(&old, &new), ["LINE", "ROBOT1", "ROBOT2", "CLAMP", "ANDON"]);
    let revision = Revision::between(&old, &new);
    let tasks = |name| &revision.work_of(new.source_called(name).unwrap()).unwrap().tasks;
    assert!(
        tasks("CLAMP").iter().any(|task| task.cells() == ["Robot 2 at home", "GI3020", "GI3420"])
    );
    assert!(tasks("ROBOT2").iter().all(|task| task.kind != TaskKind::Signal), "its outputs stay");

    let beyond = Revision::between(&old, &with_settings(&old, &["ROBOT2 area1_start=176"]));
    let oven = beyond.work.iter().find(|work| work.label == "OVEN").unwrap();
    assert!(
        oven.tasks.iter().all(|task| task.kind == TaskKind::Refresh),
        "its row must reach further"
    );
}

#[test]
fn only_what_must_be_entered_into_a_node_affects_it() {
    let old = examples::DEMO.open().unwrap();
    let after = |entry| affected(&old, &with_settings(&old, &[entry]));
    assert_eq!(after("OVEN comment=Hot"), [""; 0]);
    assert_eq!(after("OVEN token_watchdog_ms=60"), ["OVEN"]);
    assert_eq!(after("DRYER ip=192.168.1.52"), ["HMI", "WASHER", "DRYER"]);
    assert_eq!(after("ANDON node=41"), ["SEALER", "CLAMP", "ANDON"]);
}

#[test]
fn an_inserted_node_renumbers_those_in_its_way_and_the_relays_follow() {
    let mut cell = examples::DEMO.open().unwrap();
    let node = Node::new(sheet(OTHER, 2, (0, 0), (0, 0)));
    cell.apply(Edit::InsertNode { network: cell.networks[0].id, node }).unwrap();
    let nodes = &cell.networks[0].nodes;
    let numbers: Vec<String> = nodes[..5]
        .iter()
        .map(|node| format!("{} {}", node.sheet.get("node"), node.sheet.label()))
        .collect();
    assert_eq!(numbers, ["1 LINE", "2 N2", "3 PRESS1", "4 OVEN", "11 ROBOT1"]);
    assert_eq!(nodes[6].sheet.get("composition").text(), "1-4, 11, 12, 21, 22, 40");
    assert!(super::check(&cell).is_empty());
}
