//! Files that a user opens or imports.

use super::{DEMO, as_file};
use crate::base::private_file;
use crate::base::time::Moment;
use crate::check::revision::Revision;
use crate::exchange::backup::Backup;
use crate::exchange::spreadsheet::{self, DELIMITERS, Encoding, Grid, Guess};
use crate::exchange::{comments, table};
use crate::history::alerts::AlertSettings;
use crate::net::capture::{CaptureReader, Content, decapsulate};
use crate::online::Traffic;
use crate::online::device::WriteLog;
use crate::project::names::Reference;
use crate::project::passwords::Passwords;
use crate::project::{Network, Project, file};
use crate::sim::Plan;
use crate::sim::lan::LanPlan;

thread_local! {
    /// Each has a PLC with another kind of comment file. The whole demo would be slow to map.
    static WITH_ONE_PLC: [Project; 4] = ["LINE", "WASHER", "SEALER", "PACKER"].map(part_of_demo);
}

/// Gives a project with one node of the demo, and the first signals that it sends.
fn part_of_demo(name: &str) -> Project {
    DEMO.with(|demo| {
        let (network, node) =
            demo.source_called(name).and_then(|id| demo.node(id)).expect("the demo has it");
        let sent =
            demo.interlocks.iter().filter(|signal| signal.sender == Reference::Known(node.id));
        Project {
            networks: vec![Network { nodes: vec![node.clone()], ..network.clone() }],
            interlocks: sent.take(2).cloned().collect(),
            ..Project::default()
        }
    })
}

pub fn captures(input: &[u8]) {
    as_file("capture", input, |path| {
        let paths = [path.to_owned()];
        let Ok(snapshot) = crate::online::analyze(&paths, Vec::new()) else { return };
        snapshot.verdicts().iter().for_each(|verdict| drop(verdict.sentence()));
        for group in snapshot.ring.groups.iter() {
            group.latest.message(&snapshot.ring).to_string();
        }
        crate::project::adopt::project(&snapshot.ring, String::new()).ok();
        let (traffic, mut reader) =
            (Traffic::default(), CaptureReader::open(&paths).expect("it opened before"));
        while let Some(packet) = reader.packet() {
            if let Content::Segment(segment) = decapsulate(packet.link, packet.bytes).content {
                traffic.segment(packet.time.unwrap_or(Moment::ZERO), &segment, None);
            }
            reader.advance();
        }
        traffic.after(0, 100).0.iter().for_each(|message| drop(message.decode()));
    });
}

/// Reads a workbook, or text in any encoding, as far as its cells.
pub fn spreadsheets(input: &[u8]) {
    if spreadsheet::is_workbook(input) {
        return drop(spreadsheet::read_workbook(input));
    }
    let Guess(encodings) = Encoding::guess(input, |_| 0);
    if let Ok(text) = encodings[0].decode(input) {
        spreadsheet::split(&text, DELIMITERS[input.len() % DELIMITERS.len()], usize::MAX).ok();
    }
}

/// Imports a sheet, whose rows are the input's lines and whose cells end at tabs.
pub fn tables(input: &[u8]) {
    let Ok(text) = str::from_utf8(input) else { return };
    let rows = text.lines().map(|line| line.split('\t').map(str::to_owned).collect());
    let tables = table::Table::all_in(vec![Grid::new(String::new(), rows)], true);
    if let Ok(imported) = table::import(&Project::default(), None, &tables, Some(table::Base::Hex))
    {
        examine(&imported.project);
    }
}

pub fn projects(input: &[u8]) {
    file::parse(&String::from_utf8_lossy(input)).iter().for_each(examine);
}

/// Asserts that a project which opens can be checked, timed, planned and saved, and then opens as
/// the same.
fn examine(project: &Project) {
    crate::check::check(project).iter().take(20).for_each(|finding| drop(finding.message()));
    for network in &project.networks {
        drop((
            crate::check::allocate::allocate(network, &Default::default()),
            crate::check::timing::predict(network, None),
            Plan::of(network),
        ));
        drop(LanPlan::of(network, crate::net::Subnet::SIMULATOR));
        network.nodes.iter().take(4).for_each(|node| drop(crate::check::figures(network, node)));
    }
    let text = file::to_text(project).expect("it can be written");
    let again = file::parse(&text).expect("what was written opens");
    assert_eq!(file::to_text(&again).ok(), Some(text));
    Revision::between(project, &again);
}

/// Reads the input as a backup, device comments, alert settings, passwords or a write log. Its first
/// byte chooses which.
pub fn small_files(input: &[u8]) {
    let Some((&choice, input)) = input.split_first() else { return };
    let text = String::from_utf8_lossy(input);
    match choice % 5 {
        0 => {
            let Ok(backup) = Backup::parse(&text) else { return };
            let again = Backup::parse(&backup.to_text()).expect("what was written opens");
            assert!(
                again.differences_from(&backup).is_empty() && backup.points_not_in(&again) == 0
            );
        }
        1 => WITH_ONE_PLC.with(|projects| {
            let project = &projects[usize::from(choice / 5) % projects.len()];
            comments::adopt(project, &project.networks[0].nodes[0], &text).ok();
        }),
        2 => as_file("alerts", input, |path| {
            _ = AlertSettings::load(path).and_then(|settings| settings.check());
        }),
        3 => _ = private_file::parse::<Passwords>("passwords".as_ref(), &text, 1),
        _ => _ = WriteLog::rows_of(input),
    }
}
