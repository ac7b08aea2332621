//! What a live run or a capture showed, against the design.

use std::sync::Arc;

use jiff::Timestamp;

use super::flow::{Cells, Flow, TABLE_START, head, plain};
use super::page::{Report, Style};
use super::{Options, cover, cycle_plot, verified};
use crate::base::i18n::{Msg, Result};
use crate::base::severity::Severity;
use crate::base::text::{capitalized, millis};
use crate::base::time::{Micros, Moment};
use crate::check::timing::predict;
use crate::device::verification::Verification;
use crate::flnet::observer::RingView;
use crate::flnet::wire::Params;
use crate::project::{Id, Network, Project};

const MOST_EVENTS: usize = 500;

pub struct HeardRing {
    pub network: Option<Id>,
    pub source: Msg,
    /// This tells the ring from the other rings that were heard, if there were any.
    pub label: Option<String>,
    pub view: Arc<RingView>,
    /// This is the wall-clock time of the ring's time 0.
    pub origin: Option<Timestamp>,
    pub verdicts: Vec<Msg>,
    /// These tell what is wrong with the ring's capture.
    pub warnings: Vec<Msg>,
    /// This table lists the Ethernet conversations of the ring's capture.
    pub conversations: Vec<Vec<String>>,
    pub conversation_columns: [&'static str; 9],
}

pub struct AskedDevice {
    pub node: Id,
    /// These are the host and port that were asked, which need not be the design's.
    pub place: Option<(String, u16)>,
    pub state: Msg,
    pub is_sound: bool,
    pub reply_time: Option<Micros>,
}

#[derive(Default)]
pub struct Commissioning {
    pub is_simulated: bool,
    /// The devices were in the state given here at this time.
    pub taken: Timestamp,
    pub rings: Vec<HeardRing>,
    pub devices: Vec<AskedDevice>,
    /// Each node has its verification, or the reason why it has none.
    pub verified: Vec<(Id, Result<Arc<Verification>>)>,
    pub device_events: Vec<(Timestamp, Severity, Msg)>,
}

fn when(moment: Timestamp) -> String {
    moment.to_zoned(jiff::tz::TimeZone::system()).strftime("%Y-%m-%d %H:%M:%S %:z").to_string()
}

fn judged(text: String, is_sound: bool) -> Cells {
    vec![(text, if is_sound { Style::BODY } else { Style::FLAGGED })]
}

impl Commissioning {
    pub fn report(&self, project: &Project, options: &Options, date: &str) -> Report {
        let is_of_project = !self.devices.is_empty()
            || !self.verified.is_empty()
            || self.rings.iter().any(|ring| ring.compared_network(project).is_some());
        // A ring that was heard by itself has nothing to do with whichever project is open.
        let no_project = Project { author: project.author.clone(), ..Project::default() };
        let project = if is_of_project { project } else { &no_project };
        options.print(project, date, |flow| {
            let section = |flow: &mut Flow, name: &str| {
                flow.section(
                    &t!(
                        if self.is_simulated { "run-title-simulated" } else { "run-title" },
                        network = name
                    ),
                    &project.name,
                );
                if self.is_simulated {
                    flow.paragraph(&t!("run-simulated"), Style::FLAGGED);
                }
            };
            for ring in &self.rings {
                let network = ring.compared_network(project);
                let name = network.map_or(
                    if ring.is_ethernet_only() { "Ethernet" } else { "FL-net" },
                    |network| &network.name,
                );
                section(
                    flow,
                    &ring
                        .label
                        .as_ref()
                        .map_or_else(|| name.to_owned(), |label| format!("{name}, {label}")),
                );
                ring.write(flow, network.map(|network| predict(network, None).cycle));
            }
            if !self.devices.is_empty() {
                section(flow, "Ethernet");
                self.write_devices(flow, project);
            }
            if !self.verified.is_empty() {
                section(flow, &t!("verify-title"));
                verified::write(flow, project, &self.verified);
            }
            if !self.rings.is_empty() || !self.devices.is_empty() || !self.verified.is_empty() {
                cover::signatures(flow);
            }
        })
    }

    fn write_devices(&self, flow: &mut Flow, project: &Project) {
        flow.paragraph(&t!("run-asked", time = when(self.taken)), Style::BODY);
        let is_local = |(host, _): &(String, u16)| host.starts_with("127.") || host == "localhost";
        let cautions = [
            (
                "run-loopback",
                !self.is_simulated
                    && self.devices.iter().filter_map(|device| device.place.as_ref()).any(is_local),
            ),
            (
                "run-no-ring",
                self.rings.is_empty() && project.rings().any(|ring| !ring.nodes.is_empty()),
            ),
        ];
        cautions
            .into_iter()
            .filter(|(_, holds)| *holds)
            .for_each(|(key, _)| flow.paragraph(&t!(key), Style::STRONG));
        let row = |device: &AskedDevice| {
            let (network, node) = project.node(device.node)?;
            let asked = match &device.place {
                Some((host, port)) if self.is_simulated || *host == node.address_text() => {
                    judged(format!("{host}:{port}"), true)
                }
                Some((host, port)) => judged(
                    t!(
                        "run-other-address",
                        asked = format!("{host}:{port}"),
                        design = node.address_text()
                    ),
                    false,
                ),
                None => plain(["–".to_owned()]),
            };
            let cells = [
                plain([
                    network.name.clone(),
                    node.sheet.label(),
                    node.sheet.model().name().to_owned(),
                ]),
                asked,
            ]
            .concat();
            Some(
                [
                    cells,
                    judged(device.state.to_string(), device.is_sound),
                    plain([device.reply_time.map_or("–".to_owned(), millis)]),
                ]
                .concat(),
            )
        };
        let columns = [
            ("field-network", 17.0),
            ("column-node", 16.0),
            ("column-model", 19.0),
            ("run-asked-at", 22.0),
            ("column-state", 14.0),
            ("column-reply-time", 12.0),
        ];
        flow.table(&head(columns), self.devices.iter().filter_map(row));
        let rows = self
            .device_events
            .iter()
            .map(|(time, severity, text)| (when(*time), *severity, capitalized(&text.to_string())));
        events(flow, rows.collect());
    }
}

impl HeardRing {
    /// Gives the network with which the ring was compared. An empty network compares with nothing.
    fn compared_network<'a>(&self, project: &'a Project) -> Option<&'a Network> {
        project.network(self.network?).filter(|_| !self.view.design.is_empty())
    }

    fn is_ethernet_only(&self) -> bool {
        self.view.packets == 0 && !self.conversations.is_empty()
    }

    fn write_conversations(&self, flow: &mut Flow) {
        if self.conversations.is_empty() {
            return;
        }
        flow.heading(&t!("conversations-title"), TABLE_START);
        let mut widths = [13.0, 18.0, 14.0].into_iter();
        let columns = self.conversation_columns.map(|title| (title, widths.next().unwrap_or(10.5)));
        flow.table(&head(columns), self.conversations.iter().map(|row| plain(row.iter().cloned())));
    }

    fn when(&self, time: Moment) -> String {
        let moment = self.origin.and_then(|origin| {
            origin.checked_add(std::time::Duration::from_micros(time.since_zero())).ok()
        });
        moment.map_or_else(|| t!("unknown"), when)
    }

    fn write(&self, flow: &mut Flow, predicted: Option<Micros>) {
        let ring = &self.view;
        let facts = [
            ("run-source", self.source.to_string()),
            (
                "run-period",
                t!(
                    "run-from-to",
                    from = self.when(Moment::ZERO),
                    to = self.when(ring.now),
                    seconds = format!("{:.1}", ring.now.since_zero() as f64 / 1e6)
                ),
            ),
            (
                "column-frames",
                t!(
                    "frame-counts",
                    frames = ring.frames,
                    malformed = ring.malformed,
                    lost = ring.lost
                ),
            ),
            (
                "run-verdict",
                self.verdicts
                    .iter()
                    .map(|verdict| capitalized(&verdict.to_string()))
                    .collect::<Vec<_>>()
                    .join("\n"),
            ),
        ];
        let is_of_ring = |caption: &str| matches!(caption, "run-period" | "column-frames");
        let facts = facts
            .into_iter()
            .filter(|(caption, _)| !(self.is_ethernet_only() && is_of_ring(caption)));
        let warnings =
            self.warnings.iter().map(|warning| ("severity-warning", warning.to_string()));
        flow.table(
            &head([("run-item", 1.0), ("run-result", 4.5)]),
            facts.chain(warnings).map(|(caption, text)| plain([t!(caption), text])),
        );
        self.write_conversations(flow);
        if self.is_ethernet_only() {
            return;
        }

        flow.heading(
            &t!(if ring.design.is_empty() { "run-nodes" } else { "run-nodes-against" }),
            TABLE_START,
        );
        let columns = [
            ("column-node", 6.5),
            ("setting-name", 13.0),
            ("column-state", 13.0),
            ("area-1", 10.0),
            ("area-2", 12.5),
            ("column-hold", 9.5),
            ("column-missed", 9.0),
            ("column-drop-outs", 10.5),
            ("run-against-design", 22.0),
        ];
        flow.table(
            &head(columns)[..8 + usize::from(!ring.design.is_empty())],
            ring.known().iter().map(|number| self.node_row(number)),
        );

        if let Some(cycle) = ring.cycle.summary() {
            flow.heading(&t!("timing-cycle"), TABLE_START + cycle_plot::HEIGHT);
            let times =
                [Some(cycle.min), Some(cycle.median), ring.cycle.percentile(99), Some(cycle.max)];
            let times = times
                .map(|time| time.map(|time| ring.time_text(time)))
                .into_iter()
                .chain([predicted.map(millis)]);
            let times =
                times.map(|time| time.map_or("–".to_owned(), |time| t!("ms", value = time)));
            let titles = [
                "run-rounds",
                "cycle-min",
                "cycle-median",
                "cycle-99",
                "cycle-max",
                "cycle-predicted",
            ];
            flow.table(
                &head(titles.map(|title| (title, 1.0))),
                [plain([ring.rounds.to_string()].into_iter().chain(times))],
            );
            cycle_plot::plot(flow, ring, predicted);
        }
        let assessment = ring.assess();
        // The worst come first, so they are the ones that are kept.
        let mut items: Vec<_> = assessment.all().take(MOST_EVENTS).collect();
        items.sort_by_key(|item| item.event().time);
        let rows = items.into_iter().map(|item| {
            let repeats = (item.count > 1 && item.event().is_countable()).then(|| {
                t!("event-repeats", count = item.count, since = self.when(item.group.first.time))
            });
            let lines: Vec<String> =
                [capitalized(&item.message(ring).to_string())].into_iter().chain(repeats).collect();
            (self.when(item.event().time), item.event().severity(), lines.join("\n"))
        });
        events(flow, rows.collect());
    }

    fn node_row(&self, number: u8) -> Cells {
        let ring = &self.view;
        let named = plain([number.to_string(), ring.name(number).unwrap_or_default()]);
        let Some(node) = ring.node(number) else {
            return [
                named,
                judged(t!("status-missing"), false),
                plain(vec!["–".to_owned(); 5]),
                judged(t!("run-never-heard"), false),
            ]
            .concat();
        };
        let state = if node.in_ring { ring.state_text(node) } else { t!("status-missing") };
        let [area1, area2] = node.params.areas.map(|span| span.to_string());
        let hold = ring.hold_text(node);
        let against = match (ring.designed(number), ring.difference(node)) {
            (None, _) => judged(t!("run-not-designed"), ring.is_guest(number)),
            _ if node.link.overlap() => judged(t!("run-withdrawn"), false),
            (Some(designed), _) if designed.params.is_none() => {
                judged(t!("run-design-unfit"), false)
            }
            (_, Some((design, wire))) => judged(differences(design, wire), false),
            _ => judged(t!("run-as-designed"), true),
        };
        [
            named,
            judged(state, ring.is_sound(node)),
            plain([area1, area2, hold, node.missed_tokens.to_string(), node.drop_outs.to_string()]),
            against,
        ]
        .concat()
    }
}

fn differences(design: Params, wire: Params) -> String {
    let values = |params: Params| {
        [
            params.areas[0].to_string(),
            params.areas[1].to_string(),
            params.watchdog_ms.to_string(),
            params.frame_interval.to_string(),
        ]
    };
    let all = ["area-1", "area-2", "column-watchdog", "column-interval"]
        .into_iter()
        .zip(values(design).into_iter().zip(values(wire)));
    let lines = all.filter(|(_, (design, wire))| design != wire).map(|(title, (design, wire))| {
        t!("run-differs", setting = msg!(title), wire = wire, design = design)
    });
    lines.collect::<Vec<_>>().join("\n")
}

fn events(flow: &mut Flow, rows: Vec<(String, Severity, String)>) {
    flow.heading(&t!("run-events"), TABLE_START);
    let left_out = rows.len().saturating_sub(MOST_EVENTS);
    if rows.is_empty() || left_out > 0 {
        flow.paragraph(
            &t!(
                if rows.is_empty() { "run-no-events" } else { "run-events-left-out" },
                count = left_out
            ),
            Style::BODY,
        );
    }
    let row = |(time, severity, text): (String, Severity, String)| {
        [
            plain([time]),
            judged(severity.label().to_string(), severity != Severity::Error),
            plain([text]),
        ]
        .concat()
    };
    flow.table(
        &head([("column-time", 25.0), ("column-severity", 11.0), ("column-event", 64.0)]),
        rows.into_iter().skip(left_out).map(row),
    );
}
