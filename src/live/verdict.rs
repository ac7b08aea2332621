//! The ring's health in one line.

use crate::i18n::Msg;
use crate::ring::observer::{Group, RingView, Severity, What, status_text};
use crate::ring::{Micros, NodeSet, SECOND};
use crate::text::{millis, short_list};

/// A fault that has not shown for this long is history.
const RECENT: Micros = 30 * SECOND;

#[derive(Clone, Debug)]
pub struct Verdict {
    /// `None` for a healthy ring.
    pub severity: Option<Severity>,
    pub text: Msg,
    /// The node to look at first.
    pub node: Option<u8>,
}

impl Verdict {
    /// The worst thing that is wrong now.
    pub fn of(ring: &RingView) -> Self {
        Self::all(ring).swap_remove(0)
    }

    /// All that is wrong now, worst first; or else that nothing is.
    pub fn all(ring: &RingView) -> Vec<Self> {
        let verdict = |severity: Option<Severity>, text: Msg, node: Option<u8>| Self { severity, text, node };
        let naming = |severity: Severity, key: &'static str, nodes: NodeSet| {
            let labels = short_list(nodes.iter().map(|number| ring.label(number).to_string()));
            nodes
                .iter()
                .next()
                .map(|first| verdict(Some(severity), msg!(key, nodes = labels, count = nodes.len()), Some(first)))
        };
        if ring.is_cut_off {
            return vec![verdict(Some(Severity::Error), msg!("verdict-no-link"), None)];
        }
        let Some(token) = ring.token else {
            let waiting: NodeSet = ring.nodes().map(|node| node.number).collect();
            return vec![
                naming(Severity::Note, "verdict-forming", waiting)
                    .unwrap_or_else(|| verdict(Some(Severity::Note), msg!("verdict-silent"), None)),
            ];
        };
        if let Some(since) = ring.stopped_since {
            return vec![verdict(
                Some(Severity::Error),
                msg!("verdict-stopped", seconds = (ring.now - since) / SECOND, holder = ring.label(token.to)),
                Some(token.to),
            )];
        }
        let recently = |wanted: fn(&What) -> bool| {
            ring.groups
                .iter()
                .filter(move |group: &&Group| wanted(&group.latest.what) && ring.now - group.latest.time < RECENT)
        };
        let recent_nodes =
            |wanted: fn(&What) -> bool| recently(wanted).filter_map(|group| group.latest.node).collect::<NodeSet>();
        let ever = |wanted: fn(&What) -> bool| {
            ring.groups
                .iter()
                .filter(|group| wanted(&group.latest.what))
                .filter_map(|group| group.latest.node)
                .collect::<NodeSet>()
                .without(ring.members)
        };
        let in_ring = |wanted: &dyn Fn(&crate::ring::observer::NodeView) -> bool| {
            ring.in_ring().filter(|node| wanted(node)).map(|node| node.number).collect::<NodeSet>()
        };
        let with_status = |severity: Severity, nodes: NodeSet| {
            let first = ring.node(nodes.iter().next()?)?;
            let labels = short_list(
                nodes
                    .iter()
                    .filter_map(|number| ring.node(number))
                    .map(|node| format!("{}: {}", ring.label(node.number), status_text(node.upper))),
            );
            Some(verdict(Some(severity), msg!("verdict-status", nodes = labels), Some(first.number)))
        };
        // A maintenance tool comes and goes as it likes.
        let tools =
            NodeSet::between(crate::wire::flnet::FIRST_MAINTENANCE_NODE - 1, 255).without(ring.designed_numbers());

        let kinds = [
            naming(
                Severity::Error,
                "verdict-version",
                ever(|what| matches!(what, What::VersionMismatch { .. })).union(
                    recent_nodes(|what| matches!(what, What::VersionMismatch { .. }))
                        .intersection(in_ring(&|node| node.version != ring.version)),
                ),
            ),
            naming(Severity::Error, "verdict-left", ever(|what| matches!(what, What::Left(_))).without(tools)),
            naming(
                Severity::Error,
                "verdict-missing",
                ever(|what| matches!(what, What::Missing)).intersection(ring.designed_numbers()),
            ),
            naming(
                Severity::Error,
                "verdict-duplicate",
                recent_nodes(|what| matches!(what, What::DuplicateNumber { .. })),
            ),
            naming(Severity::Error, "verdict-overlap", ring.overlapping),
            with_status(Severity::Error, in_ring(&|node| node.upper.alarm())),
            naming(Severity::Warning, "verdict-slow", in_ring(&|node| node.slow)),
            with_status(Severity::Warning, in_ring(&|node| !node.upper.run() || node.upper.warning()).without(tools)),
            naming(
                Severity::Warning,
                "verdict-losing",
                recent_nodes(|what| matches!(what, What::TokenReissued { .. })).without(tools),
            ),
            naming(Severity::Warning, "verdict-double", recent_nodes(|what| matches!(what, What::DoubleToken { .. }))),
            naming(Severity::Warning, "verdict-differs", in_ring(&|node| ring.difference(node).is_some())),
            naming(Severity::Warning, "verdict-unexpected", ring.unexpected().without(tools)),
            recently(|what| matches!(what, What::Foreign { .. }))
                .next()
                .map(|_| verdict(Some(Severity::Warning), msg!("verdict-foreign"), None)),
        ];
        let mut found: Vec<Self> = kinds.into_iter().flatten().collect();
        if found.is_empty() {
            let cycle = ring.cycle.summary().map_or_else(|| "–".to_owned(), |cycle| millis(cycle.median));
            let earlier: u64 = ring
                .groups
                .iter()
                .filter(|group| {
                    group.latest.severity() != Severity::Note
                        && !group.latest.node.is_some_and(|node| tools.contains(node))
                })
                .map(|group| group.count)
                .sum();
            found.push(verdict(
                None,
                msg!(
                    if earlier == 0 { "verdict-healthy" } else { "verdict-recovered" },
                    nodes = ring.members.len(),
                    ms = cycle,
                    events = earlier
                ),
                None,
            ));
        }
        found
    }

    pub fn sentence(&self) -> String {
        crate::text::capitalized(&self.text.to_string())
    }
}
