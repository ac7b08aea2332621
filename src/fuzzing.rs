//! Each kind of input, taken as far into the program as it gets. None may panic, hang or grow
//! without bound.

use crate::base::time::Moment;
use crate::check::revision::Revision;
use crate::device::simulation::ConnectionEvent;
use crate::device::{Sheet, explain_all, models};
use crate::exchange::{comments, table};
use crate::flnet::observer::{Datagram, Observer};
use crate::memory::{Format, Selection};
use crate::net::capture::{Content, decapsulate};
use crate::online::decode::FrameProtocol;
use crate::online::device::{RawCommand, Url};
use crate::project::{Project, file};
use crate::sim::lan::LanPlan;
use crate::sim::{Cell, Plan};

/// This byte separates the frames of one input.
const NEXT: u8 = 0xFE;

thread_local!(static DEMO: Project = crate::project::examples::DEMO.open().expect("it is built in"));

fn parts(input: &[u8]) -> impl Iterator<Item = &[u8]> {
    input.split(|&byte| byte == NEXT).take(40)
}

/// Feeds frames to every protocol's decoder, the observer, a ring's nodes and the simulated
/// Ethernet devices.
pub fn frames(input: &[u8]) {
    let Some((&choice, input)) = input.split_first() else { return };
    let (frame_protocol, mut request) =
        (FrameProtocol::named()[usize::from(choice) % FrameProtocol::named().len()].1, None);
    for frame in parts(input) {
        frame_protocol.decode(frame, request.replace(frame));
    }
    DEMO.with(|demo| {
        if choice < 128 {
            let plan = LanPlan::of(&demo.networks[1], crate::net::Subnet::SIMULATOR);
            let device = &plan.devices[usize::from(choice / 8) % plan.devices.len()];
            let (mut machine, line) = (
                device.switch_on().expect("it is in the plan"),
                usize::from(choice % 8) % device.ends.len(),
            );
            machine.handle(
                Moment::ZERO,
                line,
                ConnectionEvent::Opened(std::net::SocketAddrV4::new(device.address, 1)),
            );
            for (time, frame) in (0..).step_by(50_000).zip(parts(input)) {
                machine.handle(Moment::after_zero(time), line, ConnectionEvent::Data(frame));
                while machine.poll_transmit().is_some() {}
            }
            return;
        }
        let specs = Plan::of(&demo.networks[0])
            .specs
            .into_iter()
            .skip(usize::from(choice % 6))
            .take(3)
            .collect();
        let (mut cell, mut observer) = (Cell::new(specs, 1), Observer::new(Moment::ZERO, 0));
        cell.run_until(Moment::after_zero(4_250_000), &mut |_, _, _| {});
        for bytes in parts(input) {
            observer.handle_datagram(&Datagram::new(0, cell.now(), [127, 0, 0, 1].into(), bytes));
            crate::flnet::wire::Frame::parse(bytes)
                .iter()
                .for_each(|frame| cell.deliver(frame, cell.now()));
            cell.run_until(cell.now() + 8_000, &mut |_, _, _| {});
        }
        observer.finish();
        crate::online::Verdict::of_ring(observer.view());
    });
}

/// Parses the input as all that is typed: addresses, values, URLs, commands, codes and dumps.
pub fn addresses(input: &[u8]) {
    let Some((&choice, input)) = input.split_first() else { return };
    let (text, format) =
        (String::from_utf8_lossy(input), Format::ALL[usize::from(choice) % Format::ALL.len()]);
    for model in models() {
        let selections = model.memory().into_iter().flat_map(|map| {
            [
                Selection::parse(map, &text, Some(format), choice.into()),
                Selection::parse_span(map, &text, None),
            ]
        });
        selections.flatten().for_each(|at| drop((at.span_label(), at.range().to_string())));
        model.dump_reader().map(|read| read(&Sheet::new(model), &text, choice % 2 == 0));
    }
    for (_, frame_protocol) in FrameProtocol::named() {
        frame_protocol.decode_pasted(&text).ok();
        if let crate::online::decode::FrameProtocol::Lan(protocol) = frame_protocol {
            RawCommand::parse(protocol, &text).ok();
        }
    }
    drop((
        format.encode(&[text.to_string()]),
        Url::parse(&text),
        explain_all(&text),
        crate::flnet::NodeSet::parse(&text),
    ));
}

pub fn captures(input: &[u8]) {
    let file = tempfile::NamedTempFile::new()
        .and_then(|file| std::fs::write(&file, input).map(|()| file))
        .expect("there is room");
    let paths = [file.path().to_owned()];
    let Ok(snapshot) = crate::online::analyze(&paths, Vec::new()) else { return };
    snapshot.verdicts().iter().for_each(|verdict| drop(verdict.sentence()));
    snapshot
        .ring
        .groups
        .iter()
        .for_each(|group| drop(group.latest.message(&snapshot.ring).to_string()));
    crate::project::adopt::project(&snapshot.ring, String::new()).ok();
    let (traffic, mut reader) = (
        crate::online::Traffic::default(),
        crate::net::capture::CaptureReader::open(&paths).expect("it opened before"),
    );
    while let Some(packet) = reader.packet() {
        if let Content::Segment(segment) = decapsulate(packet.link, packet.bytes).content {
            traffic.segment(packet.time.unwrap_or(Moment::ZERO), &segment, None);
        }
        reader.advance();
    }
    traffic.after(0, 100).0.iter().for_each(|message| drop(message.decode()));
}

/// Reads the input as each tool's device comments, and as a table.
pub fn tables(input: &[u8]) {
    DEMO.with(|demo| {
        let nodes = ["LINE", "SEALER", "PACKER"]
            .into_iter()
            .filter_map(|name| demo.node(demo.source_called(name)?));
        nodes.for_each(|(_, node)| {
            drop(comments::adopt(demo, node, &String::from_utf8_lossy(input)));
        });
    });
    let Ok(tables) = table::Source::new(String::new(), input.to_vec()).tables(None) else { return };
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

/// Reads the input as the records of a store's signals.
pub fn signal_log(input: &[u8]) {
    use crate::history::signals::{Lanes, Log, Logs, Piece, before};
    use crate::project::catalogue::Catalogue;
    let catalogue = Catalogue::of(Project::blank().into());
    let (start, end) = (Moment::after_zero(1000), Moment::after_zero(2000));
    let log = Log::of_pieces([Piece { start, end, is_key: true, bytes: input.to_vec() }.into()]);
    log.packet_at(end);
    let logs = Logs([(catalogue.project.networks[0].id, log)].into());
    let probes =
        ["A1:0.0", "A1:1", "A2:0 f32", "A2:2 i64"].map(|typed| catalogue.find(typed, None));
    for lane in Lanes::of(probes.into_iter().flatten(), &logs).lanes {
        drop((lane.outline(Moment::ZERO..end, 100), lane.legend(lane.scale(start..end))));
    }
    before::changes(&logs, &catalogue, start..end);
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `fuzz/seeds` has samples of each kind. An input that breaks something belongs there too.
    #[test]
    fn no_kept_input_breaks_anything() {
        let targets = [
            ("frames", frames as fn(&[u8])),
            ("addresses", addresses),
            ("captures", captures),
            ("tables", tables),
            ("projects", projects),
        ];
        for (name, target) in targets {
            let seeds =
                std::fs::read_dir(format!("{}/fuzz/seeds/{name}", env!("CARGO_MANIFEST_DIR")))
                    .unwrap();
            assert!(
                seeds.map(|seed| target(&std::fs::read(seed.unwrap().path()).unwrap())).count() > 0,
                "{name}"
            );
        }
    }
}
