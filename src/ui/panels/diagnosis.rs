//! What went wrong, why that usually is, and the frames that showed it.

use egui::{Label, ScrollArea, Ui};

use crate::base::i18n::Msg;
use crate::base::severity::Severity;
use crate::base::text::{capitalized, millis};
use crate::flnet::observer::{FrameSummary, Group, Health, Item, RingView};
use crate::online::conversations::{EthernetProblem, Summary};
use crate::online::{self, Snapshot};
use crate::project::{Node, adopt};
use crate::ui::command::Command;
use crate::ui::state::app_state::AppState;
use crate::ui::state::connection::Mode;
use crate::ui::theme::{Palette, ROW};
use crate::ui::widgets::table::{Action, Cell, Column, Table};
use crate::ui::widgets::{self, Mark};

/// One line of the list.
#[derive(Clone, Copy)]
enum Line<'a> {
    /// An item of the ring comes with the key of the word for what it is about.
    Ring(Item<'a>, &'static str),
    Ethernet(&'a EthernetProblem),
}

/// A line's kind, node and first packet, by which it is found again as the list changes.
type LineKey = (&'static str, Option<u8>, u64);

impl Line<'_> {
    fn key(&self) -> LineKey {
        match self {
            Self::Ring(item, _) => {
                (item.event().kind(), item.event().node, item.group.first.packet)
            }
            Self::Ethernet(problem) => (problem.kind(), None, problem.seen.packet),
        }
    }

    fn severity(&self) -> Severity {
        match self {
            Self::Ring(item, _) => item.event().severity(),
            Self::Ethernet(problem) => problem.severity(),
        }
    }

    fn message(&self, ring: &RingView) -> Msg {
        match self {
            Self::Ring(item, _) => item.message(ring),
            Self::Ethernet(problem) => problem.message(),
        }
    }

    fn cell(&self, live: &Snapshot, column: usize, is_narrow: bool) -> Cell {
        let moment = |time| {
            let whole = live.date_and_clock(time);
            if is_narrow { Cell::new(live.clock(time)).tip(Some(whole)) } else { Cell::new(whole) }
        };
        match (column, self) {
            (0, _) => Cell::new(capitalized(&self.message(&live.ring).to_string()))
                .mark(self.severity().into()),
            (1, Self::Ring(item, "about-fault")) if !item.is_current => {
                Cell::new(t!("about-earlier-fault"))
            }
            (1, Self::Ring(_, about)) => Cell::new(t!(about)),
            (1, Self::Ethernet(_)) => Cell::new("Ethernet"),
            (2, Self::Ring(item, _)) if item.event().is_countable() => Cell::new(item.count),
            (2, Self::Ethernet(problem)) => Cell::new(problem.seen.count),
            (3, Self::Ring(item, _)) => moment(item.group.first.time),
            (4, Self::Ring(item, _)) => moment(item.event().time.max(item.group.own_time())),
            _ => Cell::default(),
        }
    }
}

#[derive(Default)]
pub struct Diagnosis {
    /// Until a line is picked, the worst is shown.
    picked: Option<LineKey>,
}

impl Diagnosis {
    pub fn show(&mut self, ui: &mut Ui, app: &mut AppState, live: &Snapshot) {
        recording(ui, app, live);
        other_rings(ui, app, live);
        let assessment = live.ring.assess();
        let lines: Vec<Line> =
            (assessment.problems.iter().map(|&item| Line::Ring(item, "about-fault")))
                .chain(live.ethernet.problems.iter().map(Line::Ethernet))
                .chain(assessment.warnings.iter().map(|&item| Line::Ring(item, "about-listening")))
                .chain(assessment.notes.iter().map(|&item| Line::Ring(item, "severity-note")))
                .collect();
        if lines.is_empty() && live.ethernet.conversations.is_empty() {
            return widgets::empty(ui, live.verdict().sentence(), |_| {});
        }
        if lines.is_empty() {
            widgets::marked(ui, Mark::Note, live.verdict().sentence());
            return conversations(ui, live);
        }
        let picked = self.list(ui, app, live, &lines);
        live.lacks_project()
            .into_iter()
            .for_each(|reminder| widgets::note(ui, reminder.to_string()));
        ui.separator();
        let Line::Ring(item, _) = picked else {
            advice(ui, live, &picked);
            return conversations(ui, live);
        };
        ui.columns_const(|[left, right]| {
            left.with_layout(egui::Layout::top_down(egui::Align::Min), |ui| {
                ScrollArea::vertical().id_salt("advice").show(ui, |ui| {
                    advice(ui, live, &picked);
                    item.event()
                        .node
                        .into_iter()
                        .for_each(|number| take_from_wire(ui, app, &live.ring, number));
                })
            });
            frames(right, live, item.group);
        });
    }

    /// Shows the list, and gives the line that is picked.
    fn list<'a>(
        &mut self,
        ui: &mut Ui,
        app: &mut AppState,
        live: &Snapshot,
        lines: &[Line<'a>],
    ) -> Line<'a> {
        let picked = lines.iter().position(|line| Some(line.key()) == self.picked).unwrap_or(0);
        let columns = [
            Column::growing(t!("column-event"), 300.0),
            Column::new(t!("column-about"), 100.0),
            Column::number(t!("column-count"), 50.0),
            Column::new(t!("column-since"), 160.0),
            Column::new(t!("column-latest"), 160.0),
        ];
        let size = egui::vec2(
            ui.available_width(),
            (lines.len() as f32 * ROW + 30.0).min(ui.available_height() * 0.4),
        );
        let table = Table::new(t!("tab-diagnosis"), &columns, lines.len()).picked(Some(picked));
        for action in ui
            .allocate_ui(size, |ui| {
                table.show(ui, |row, column| lines[row].cell(live, column, size.x < 900.0))
            })
            .inner
        {
            if let Action::Picked(row) = action {
                let key @ (_, node, _) = lines[row].key();
                self.picked = Some(key);
                node.into_iter().for_each(|number| app.pick_number(number));
            }
        }
        lines[picked]
    }
}

/// Offers the other rings that are not healthy. The verdict names their faults too, so there must
/// be a way to them from here.
fn other_rings(ui: &mut Ui, app: &AppState, live: &Snapshot) {
    for ring in live.rings.iter().filter(|ring| {
        Some(ring.id) != live.ring_id && ring.view.assess().health != Health::Healthy
    }) {
        let verdict = online::Verdict::first_of(online::Verdict::of_ring(&ring.view));
        ui.horizontal(|ui| {
            if ui.button(t!("ring-show")).clicked() {
                app.send(online::Command::Pick(ring.id));
            }
            let text = t!(
                "verdict-other-ring",
                ring = ring.label(&live.rings),
                verdict = verdict.sentence()
            );
            widgets::marked(ui, verdict.severity.map_or(Mark::Note, Mark::from), text);
        });
    }
}

fn conversations(ui: &mut Ui, live: &Snapshot) {
    let all = &live.ethernet.conversations;
    widgets::title(ui, t!("conversations-title"));
    let columns: Vec<Column> = (Summary::COLUMNS.into_iter().enumerate())
        .map(|(index, title)| {
            if index < 3 {
                Column::growing(t!(title), 130.0)
            } else {
                Column::number(t!(title), 76.0)
            }
        })
        .collect();
    Table::new(t!("conversations-title"), &columns, all.len())
        .show(ui, |row, column| Cell::new(&all[row].cells()[column]));
}

fn recording(ui: &mut Ui, app: &mut AppState, live: &Snapshot) {
    let status = &live.recording;
    ui.horizontal_wrapped(|ui| {
        if !live.rings.is_empty() {
            Command::Adopt.button(ui, app);
        }
        if app.connection.mode == Mode::Replay {
            return;
        }
        match &status.file {
            Some(_) if ui.button(t!("record-stop")).clicked() => {
                app.send(online::Command::Record(None));
            }
            Some(path) => drop(ui.label(t!("record-to", path = path))),
            None => Command::Record.button(ui, app),
        }
        let folder = crate::base::files::data_folder().join("faults");
        let mut armed = status.fault_folder.is_some();
        let help =
            t!("flight-help", memory = online::MEMORY_LIMIT_MB, disk = online::DISK_LIMIT_MB);
        if ui.checkbox(&mut armed, t!("flight-recorder")).on_hover_text(help).changed() {
            app.send(online::Command::SaveFaults(armed.then_some(folder)));
        }
        if let Some(folder) = &status.fault_folder {
            ui.add(
                Label::new(t!("flight-saved", count = status.faults_saved, path = folder))
                    .selectable(true),
            );
        }
    });
    let flaws = live.flaws.iter().map(|flaw| flaw.text.clone());
    for warning in flaws.chain(status.problem.clone()).chain(status.shortfall()) {
        widgets::marked(ui, Mark::Warning, warning.to_string());
    }
}

fn advice(ui: &mut Ui, live: &Snapshot, line: &Line) {
    let message = line.message(&live.ring);
    widgets::marked(ui, line.severity().into(), capitalized(&message.to_string()));
    for (title, part) in [("likely-cause", "cause"), ("what-to-try", "try")] {
        widgets::title(ui, t!(title));
        ui.add(Label::new(message.part(part).unwrap_or_default()).wrap().selectable(true));
    }
    ui.add_space(6.0);
}

fn take_from_wire(ui: &mut Ui, app: &mut AppState, ring: &RingView, number: u8) {
    let (Some(node), Some(network)) = (ring.node(number), app.compared_network()) else { return };
    match (network.node_numbered(number).map(|designed| designed.id), ring.difference(node)) {
        (Some(id), Some((design, wire))) if ui.button(t!("take-live")).clicked() => {
            app.edit(adopt::take_live_values(id, &design, &wire));
        }
        (None, _) if ui.button(t!("add-heard")).clicked() => app.add(Node::new(adopt::sheet(node))),
        _ => {}
    }
}

/// Lists the frames newest first, so that the frame which showed the event is at the top.
fn frames(ui: &mut Ui, live: &Snapshot, group: &Group) {
    let (palette, frames) = (Palette::of(ui), &group.frames);
    widgets::title(ui, t!("evidence-title"));
    let columns = [
        Column::number(t!("column-number"), 64.0),
        Column::new(t!("column-time"), 96.0),
        Column::number(t!("column-gap"), 64.0),
        Column::growing(t!("column-frame"), 200.0),
    ];
    Table::new(t!("evidence-title"), &columns, frames.len()).show(ui, |row, column| {
        let index = frames.len() - 1 - row;
        let frame = &frames[index];
        let cell = match column {
            0 => Cell::new(frame.packet),
            1 => Cell::new(live.clock(frame.time)),
            2 => Cell::new(
                index
                    .checked_sub(1)
                    .map(|before| millis(frame.time.since(frames[before].time)))
                    .unwrap_or_default(),
            ),
            _ => Cell::new(describe(frame)),
        };
        cell.fill((frame.packet == group.latest.packet).then(|| palette.tint(palette.warning)))
    });
}

fn describe(frame: &FrameSummary) -> String {
    let Some(header) = frame.header else {
        return t!("frame-unreadable", source = frame.source, bytes = frame.length);
    };
    crate::online::decode::flnet_summary(&header)
}
