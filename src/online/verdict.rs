//! A session's health in one line.

use super::Snapshot;
use super::source::{Source, capture_name};
use crate::base::i18n::Msg;
use crate::base::id::Id;
use crate::base::severity::Severity;
use crate::base::text::{capitalized, short_list};
use crate::base::time::SECOND;
use crate::flnet::NodeSet;
use crate::flnet::observer::{Assessment, Health, Item, RingView, What, status_text};
use crate::report::commissioning::HeardRing;

#[derive(Clone, Debug)]
pub struct Verdict {
    /// This is `None` for a healthy ring, and a note where there is no telling.
    pub severity: Option<Severity>,
    pub text: Msg,
    /// This is the node to look at first.
    pub node: Option<u8>,
}

impl Verdict {
    fn new(severity: Severity, text: Msg) -> Self {
        Self { severity: Some(severity), text, node: None }
    }

    /// Gives the first of `all`, and adds how many more troubles there are. `all` must have the
    /// worst first, and must not be empty.
    pub fn first_of(mut all: Vec<Self>) -> Self {
        let more = all.iter().skip(1).filter(|verdict| verdict.is_trouble()).count();
        let first = all.swap_remove(0);
        if more == 0 {
            first
        } else {
            Self {
                text: msg!(
                    "two-sentences",
                    first = first.text,
                    second = msg!("verdict-more", count = more)
                ),
                ..first
            }
        }
    }

    pub fn is_trouble(&self) -> bool {
        self.severity.is_some_and(|severity| severity != Severity::Note)
    }

    /// Lists all that is wrong with one ring now, worst first. If nothing is, it gives one line
    /// that says why.
    pub fn of_ring(ring: &RingView) -> Vec<Self> {
        if ring.is_cut_off {
            return vec![Self::new(Severity::Error, msg!("verdict-no-link"))];
        }
        let assessment = ring.assess();
        let mut lines: Vec<(&'static str, Severity, NodeSet)> = Vec::new();
        let is_foreign = |item: &&Item| matches!(item.event().what, What::Foreign { .. });
        for item in assessment
            .problems
            .iter()
            .chain(assessment.warnings.iter().filter(is_foreign))
            .filter(|item| item.is_current)
        {
            let (key, severity) = headline(ring, item);
            match lines.iter_mut().find(|line| (line.0, line.1) == (key, severity)) {
                Some((.., nodes)) => *nodes = nodes.union(item.nodes),
                None => lines.push((key, severity, item.nodes)),
            }
        }
        lines.sort_by_key(|&(_, severity, _)| severity);
        if lines.is_empty() {
            return vec![Self::without_fault(ring, &assessment)];
        }
        lines
            .into_iter()
            .map(|(key, severity, nodes)| Self::naming(ring, key, severity, nodes))
            .collect()
    }

    fn naming(ring: &RingView, key: &'static str, severity: Severity, nodes: NodeSet) -> Self {
        let with_status = |number: u8| {
            let status = ring.node(number).map(|node| status_text(node.upper)).unwrap_or_default();
            format!("{}: {status}", ring.label(number))
        };
        let text = match (key, ring.stopped_since.zip(ring.token)) {
            // The ring's nodes have begun to call for a new ring.
            ("verdict-stopped", None) => msg!("verdict-starting-again"),
            ("verdict-stopped", Some((since, token))) => {
                msg!(key, seconds = ring.now.since(since) / SECOND, holder = ring.label(token.to))
            }
            ("verdict-status", _) => msg!(key, nodes = short_list(nodes.iter().map(with_status))),
            _ => msg!(key, nodes = ring.labels(nodes)),
        };
        Self { severity: Some(severity), text, node: nodes.iter().next() }
    }

    fn without_fault(ring: &RingView, assessment: &Assessment) -> Self {
        let unsure = |text: Msg| Self::new(Severity::Note, text);
        if ring.token.is_none() {
            let heard: NodeSet = ring.nodes().map(|node| node.number).collect();
            return unsure(if heard.is_empty() {
                msg!("verdict-silent")
            } else {
                msg!("verdict-forming", nodes = ring.labels(heard))
            });
        }
        if let Some(doubt) =
            assessment.doubts().find(|doubt| doubt.is_current).map(|doubt| doubt.message(ring))
        {
            return unsure(msg!(
                "verdict-unsure",
                doubt = doubt.clone(),
                advice = doubt.attribute("try")
            ));
        }
        if !ring.is_heard_enough() {
            return unsure(msg!("verdict-too-short"));
        }
        if !ring.waiting().is_empty() {
            return unsure(msg!("verdict-waiting", nodes = ring.labels(ring.waiting())));
        }
        let cycle = ring
            .cycle
            .summary()
            .map(|cycle| if ring.is_approximate { cycle.mean } else { cycle.median });
        let key = match assessment.health {
            Health::Healthy => "verdict-healthy",
            Health::Unsure => "verdict-healthy-now",
            Health::Faulty => "verdict-recovered",
        };
        let text = msg!(
            key,
            nodes = ring.members.len(),
            ms = cycle.map_or_else(|| "–".to_owned(), |cycle| ring.time_text(cycle)),
            events = assessment.problems.iter().map(|item| item.count).sum::<u64>()
        );
        let text = if ring.design.is_empty() {
            msg!("two-sentences", first = text, second = msg!("verdict-no-project"))
        } else {
            text
        };
        Self { severity: None, text, node: None }
    }

    pub fn sentence(&self) -> String {
        capitalized(&self.text.to_string())
    }
}

/// Gives the line of the verdict that an item belongs to.
fn headline(ring: &RingView, item: &Item) -> (&'static str, Severity) {
    let event = item.event();
    let is_back = item.nodes.without(ring.members).is_empty();
    let key = match event.what {
        What::RingStopped { .. } if ring.stopped_since.is_none() => {
            return ("verdict-restarted", Severity::Warning);
        }
        What::Left(_) if is_back => return ("verdict-came-back", Severity::Warning),
        What::RingStopped { .. } => "verdict-stopped",
        What::Left(_) if item.nodes.len() > 1 => "verdict-left-together",
        What::Left(_) => "verdict-left",
        What::TokenReissued { .. } => "verdict-losing",
        What::DoubleToken { .. } => "verdict-double",
        What::DuplicateNumber { .. } => "verdict-duplicate",
        What::AreaOverlap { .. } | What::AsksForTakenArea { .. } => "verdict-overlap",
        What::VersionMismatch { .. } => "verdict-version",
        What::StatusChanged { .. } | What::StatusFound(_) => "verdict-status",
        What::Missing => "verdict-missing",
        What::Unexpected => "verdict-unexpected",
        What::SettingsDiffer { .. } => "verdict-differs",
        What::Slow { .. } => "verdict-slow",
        What::UpperLayerError => "verdict-upper-layer",
        What::DataInvalid => "verdict-data-invalid",
        What::DataStopped => "verdict-data-stopped",
        What::MalformedFrames(_) => "verdict-malformed",
        What::JoinFailed { .. } => "verdict-join-failed",
        What::MessageErrors { .. } => "verdict-messages",
        What::SwitchLoop { .. } => "verdict-loop",
        What::Foreign { .. } | What::Joined | What::Listening(_) => "verdict-foreign",
    };
    (key, event.severity())
}

impl Snapshot {
    /// Gives the worst health over all rings and the whole time heard. Where there is no ring, the
    /// Ethernet devices decide.
    pub fn health(&self) -> Health {
        let is_incomplete =
            self.flaws.iter().any(|flaw| flaw.hides_packets) || self.ring.is_cut_off;
        match self.rings.iter().map(|ring| ring.view.assess().health).max() {
            Some(Health::Healthy) if is_incomplete || self.ring.token.is_none() => Health::Unsure,
            Some(health) => health,
            None if self.ethernet.problems.is_empty() => Health::Unsure,
            None => Health::Faulty,
        }
    }

    /// Lists all that is wrong now on the shown ring, on the others and on Ethernet, worst first.
    /// The list is never empty.
    pub fn verdicts(&self) -> Vec<Verdict> {
        let mut all = Verdict::of_ring(&self.ring);
        // Beside another ring's fault, "the ring is healthy" must say which ring it means.
        if let Some(shown) =
            self.rings.iter().find(|ring| self.rings.len() > 1 && Some(ring.id) == self.ring_id)
        {
            for verdict in &mut all {
                verdict.text = msg!(
                    "verdict-other-ring",
                    ring = shown.label(&self.rings),
                    verdict = verdict.sentence()
                );
            }
        }
        if self.rings.is_empty() && !self.ethernet.contents.is_empty() {
            all = vec![Verdict::new(
                Severity::Note,
                msg!("verdict-no-ring", contents = self.ethernet.contents_text()),
            )];
        }
        if let Some(flaw) =
            self.flaws.iter().find(|flaw| flaw.hides_packets).filter(|_| all[0].severity.is_none())
        {
            all = vec![Verdict::new(
                Severity::Note,
                msg!("verdict-unread", flaw = flaw.text.clone()),
            )];
        }
        for other in self.rings.iter().filter(|ring| Some(ring.id) != self.ring_id) {
            let named = |verdict: Verdict| Verdict {
                text: msg!(
                    "verdict-other-ring",
                    ring = other.label(&self.rings),
                    verdict = verdict.sentence()
                ),
                node: None,
                ..verdict
            };
            all.extend(
                Verdict::of_ring(&other.view)
                    .into_iter()
                    .filter(|verdict| verdict.severity.is_some())
                    .map(named),
            );
        }
        all.extend(
            self.ethernet
                .problems
                .iter()
                .map(|problem| Verdict::new(problem.severity(), problem.message())),
        );
        all.sort_by_key(|verdict| (verdict.severity.is_none(), verdict.severity));
        all
    }

    pub fn verdict(&self) -> Verdict {
        let verdict = Verdict::first_of(self.verdicts());
        match self.lacks_project().filter(|_| verdict.is_trouble()) {
            Some(note) => Verdict {
                text: msg!("two-sentences", first = verdict.text, second = note),
                ..verdict
            },
            None => verdict,
        }
    }

    /// Gives a reminder if the shown ring has no design to be compared with.
    pub fn lacks_project(&self) -> Option<Msg> {
        (self.ring.design.is_empty() && self.ring.rounds > 0).then(|| msg!("verdict-no-project"))
    }
}

impl Snapshot {
    /// Gathers what was heard for a commissioning report.
    pub fn heard(&self, source: &Source, network: Option<Id>) -> HeardRing {
        let label = self
            .rings
            .iter()
            .find(|ring| Some(ring.id) == self.ring_id)
            .map(|ring| ring.label(&self.rings));
        let source = match source {
            Source::Simulate { .. } => msg!("run-source-simulator"),
            Source::Listen(subnet) => msg!("run-source-live", subnet = subnet.to_string()),
            Source::Survey => msg!("run-source-live", subnet = label.clone().unwrap_or_default()),
            Source::Tap(_, adapter) => {
                msg!(
                    "run-source-live",
                    subnet = format!("{} ({adapter})", label.clone().unwrap_or_default())
                )
            }
            Source::Replay(paths) => msg!("run-source-capture", path = capture_name(paths)),
        };
        // Nodes on loopback are programs on this PC.
        let on_loopback = self
            .ring
            .nodes()
            .next()
            .is_some_and(|node| node.address.is_loopback())
            .then(|| msg!("run-loopback"));
        let flaws = self.flaws.iter().map(|flaw| flaw.text.clone());
        let warnings = flaws.chain(on_loopback.filter(|_| self.devices.is_empty())).collect();
        let verdicts = self.verdicts();
        let reminder =
            self.lacks_project().filter(|_| Verdict::of_ring(&self.ring)[0].severity.is_some());
        HeardRing {
            network,
            source,
            label: label.filter(|_| self.rings.len() > 1),
            view: self.ring.clone(),
            origin: self.origin,
            verdicts: verdicts.into_iter().map(|verdict| verdict.text).chain(reminder).collect(),
            conversations: self
                .ethernet
                .conversations
                .iter()
                .map(|summary| summary.cells().to_vec())
                .collect(),
            conversation_columns: super::conversations::Summary::COLUMNS,
            warnings,
        }
    }
}
