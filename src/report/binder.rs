//! The handover binder: which sections it has, and in what order.

use std::collections::HashSet;

use super::flow::Flow;
use super::page::{Paper, Report};
use super::{checklist, cover, diagram, lists, node_sheet};
use crate::base::i18n::{Lang, Msg};
use crate::check;
use crate::project::{Id, Project};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Section {
    Cover,
    Contents,
    Diagram,
    Lists,
    Allocation,
    Nodes,
    Signals,
    Findings,
    Checklist,
}

impl Section {
    pub const ALL: [Self; 9] = [
        Self::Cover,
        Self::Contents,
        Self::Diagram,
        Self::Lists,
        Self::Allocation,
        Self::Nodes,
        Self::Signals,
        Self::Findings,
        Self::Checklist,
    ];

    /// Gives the name that the command line uses.
    pub fn name(self) -> &'static str {
        match self {
            Self::Cover => "cover",
            Self::Contents => "contents",
            Self::Diagram => "diagram",
            Self::Lists => "lists",
            Self::Allocation => "allocation",
            Self::Nodes => "nodes",
            Self::Signals => "signals",
            Self::Findings => "findings",
            Self::Checklist => "checklist",
        }
    }

    pub fn title(self) -> Msg {
        msg!(match self {
            Self::Cover => "sheet-cover",
            Self::Contents => "sheet-contents",
            Self::Diagram => "sheet-diagram",
            Self::Lists => "sheet-lists",
            Self::Allocation => "sheet-allocations",
            Self::Nodes => "sheet-nodes",
            Self::Signals => "sheet-signals",
            Self::Findings => "sheet-findings",
            Self::Checklist => "sheet-checklist",
        })
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    pub paper: Paper,
    /// `None` stands for the current language.
    pub lang: Option<Lang>,
    pub without_sections: HashSet<Section>,
    /// These nodes get no setting sheet. The lists and maps always show the whole cell.
    pub without_nodes: HashSet<Id>,
}

impl Options {
    pub(super) fn print(
        &self,
        project: &Project,
        date: &str,
        write: impl FnOnce(&mut Flow),
    ) -> Report {
        self.lang.unwrap_or_else(Lang::current).scope(|| {
            let mut flow = Flow::new(self.paper);
            write(&mut flow);
            flow.finish(project.name.clone(), |section, page| {
                vec![
                    (t!("field-project"), project.name.clone(), 0.27),
                    (t!("field-sheet"), section.to_owned(), 0.27),
                    (t!("field-author"), project.author.clone(), 0.15),
                    (t!("field-revision"), project.revision.clone(), 0.09),
                    (t!("field-date"), date.to_owned(), 0.12),
                    (t!("field-page"), page, 0.10),
                ]
            })
        })
    }
}

/// Lays out the binder. It has no pages if nothing was chosen.
pub fn binder(project: &Project, options: &Options, date: &str) -> Report {
    let has = |section: Section| !options.without_sections.contains(&section);
    let findings = check::check(project);
    options.print(project, date, |flow| {
        if has(Section::Cover) {
            cover::cover(flow, project, &findings, date);
        }
        if has(Section::Diagram) {
            diagram::diagram(flow, project);
        }
        for network in project.networks.iter().filter(|network| !network.nodes.is_empty()) {
            flow.group = Some(network.name.clone());
            if has(Section::Lists) {
                lists::node_list(flow, project, network, &findings);
            }
            if has(Section::Allocation) {
                lists::allocation(flow, network);
            }
            let nodes = network
                .listed()
                .into_iter()
                .filter(|node| has(Section::Nodes) && !options.without_nodes.contains(&node.id));
            nodes.for_each(|node| node_sheet::node_sheet(flow, network, node, &findings));
        }
        flow.group = None;
        project
            .watch_lists
            .iter()
            .filter(|_| has(Section::Signals))
            .for_each(|list| lists::watch_list(flow, project, list));
        if has(Section::Findings) {
            lists::open_findings(flow, project, &findings);
        }
        if has(Section::Checklist) {
            checklist::checklist(flow, project);
        }
        if has(Section::Contents) {
            flow.insert_contents(has(Section::Cover).into());
        }
    })
}
