//! The handover binder: which sections it has, and in what order.

use std::collections::HashSet;
use std::sync::Arc;

use super::flow::Flow;
use super::page::{Paper, Report};
use super::{changes, checklist, cover, diagram, interlocks, lists, node_sheet};
use crate::base::i18n::{Lang, Msg};
use crate::base::severity::Severity;
use crate::check::revision::Revision;
use crate::check::{self, links};
use crate::project::diff::{Difference, Table};
use crate::project::signal_map::SignalMap;
use crate::project::{Id, Node, Project};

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
    /// If this is set, only what has changed since this project is printed.
    pub since: Option<Arc<Project>>,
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
                let number = &project.title_block.drawing_number;
                let share = if number.is_empty() { 0.0 } else { 0.05 };
                let fields = [
                    ("field-project", project.name.clone(), 0.27 - 1.6 * share),
                    ("field-sheet", section.to_owned(), 0.27 - 1.2 * share),
                    ("field-drawing-number", number.clone(), 4.0 * share),
                    ("field-author", project.author.clone(), 0.15 - 1.2 * share),
                    ("field-revision", project.revision.clone(), 0.09),
                    ("field-date", date.to_owned(), 0.12),
                    ("field-page", page, 0.10),
                ];
                fields
                    .into_iter()
                    .filter(|&(.., share)| share > 0.0)
                    .map(|(key, text, share)| (t!(key), text, share))
                    .collect()
            })
        })
    }
}

/// Lays out the binder. It has no pages if nothing was chosen.
pub fn binder(project: &Project, options: &Options, date: &str) -> Report {
    let findings = check::check(project);
    let errors = findings
        .iter()
        .filter(|finding| finding.severity == Severity::Error)
        .flat_map(|finding| &finding.subjects);
    let errors: HashSet<(Id, &str)> =
        errors.map(|subject| (subject.node, subject.setting)).collect();
    let is_of_a_revision = |section: Section| match section {
        Section::Findings => check::count(&findings, Severity::Error) > 0,
        Section::Checklist => false,
        _ => true,
    };
    let has = |section: Section| {
        !options.without_sections.contains(&section)
            && (options.since.is_none() || is_of_a_revision(section))
    };
    options.print(project, date, |flow| {
        let revision = options.since.as_ref().map(|old| Revision::between(old, project));
        if has(Section::Cover) {
            let title = t!(if revision.is_some() { "binder-of-changes" } else { "binder-title" });
            cover::cover(flow, &title, project, &findings, date);
        }
        if let Some((old, revision)) = options.since.as_ref().zip(revision.as_ref()) {
            changes::summary(flow, old, revision);
        }
        let has_changed = |write: &dyn Fn(&mut Flow, &Project)| {
            options
                .since
                .as_ref()
                .is_none_or(|old| looks_different([old, project], options.paper, write))
        };
        if has(Section::Diagram) && has_changed(&diagram::diagram) {
            diagram::diagram(flow, project);
        }
        for network in project.networks.iter().filter(|network| !network.nodes.is_empty()) {
            flow.group = Some(network.name.clone());
            let own = |project: &Project| {
                project.networks.iter().find(|other| other.name == network.name).cloned()
            };
            let list = |flow: &mut Flow, project: &Project| {
                own(project).iter().for_each(|own| lists::node_list(flow, project, own, &[]));
            };
            let map = |flow: &mut Flow, project: &Project| {
                own(project).iter().for_each(|own| lists::allocation(flow, own));
            };
            if has(Section::Lists) && has_changed(&list) {
                lists::node_list(flow, project, network, &findings);
            }
            if has(Section::Allocation) && has_changed(&map) {
                lists::allocation(flow, network);
            }
            let members = links::members(network);
            let (links, revision) = (links::links(&members), revision.as_ref());
            let context = node_sheet::Context {
                network,
                ring: network.areas(),
                members,
                links,
                errors: &errors,
                revision,
            };
            let is_wanted = |node: &&Node| {
                has(Section::Nodes)
                    && !options.without_nodes.contains(&node.id)
                    && revision.is_none_or(|revision| revision.touches(node.id))
            };
            network
                .listed()
                .into_iter()
                .filter(is_wanted)
                .for_each(|node| node_sheet::node_sheet(flow, &context, node));
        }
        flow.group = None;
        if has(Section::Signals) {
            signals(flow, project, revision.as_ref());
        }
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

/// Tells whether a section comes out differently for two projects.
fn looks_different(
    projects: [&Project; 2],
    paper: Paper,
    write: &dyn Fn(&mut Flow, &Project),
) -> bool {
    let [old, new] = projects.map(|project| {
        let mut flow = Flow::new(paper);
        write(&mut flow, project);
        let pages = flow.finish(String::new(), |_, _| Vec::new()).pages;
        pages.into_iter().flat_map(|page| page.marks).collect::<Vec<_>>()
    });
    old != new
}

fn signals(flow: &mut Flow, project: &Project, revision: Option<&Revision>) {
    let map = SignalMap::of(project);
    let differences = revision.map(|revision| &revision.differences[..]);
    let has_changed = |is_about: &dyn Fn(&Difference) -> bool| {
        differences.is_none_or(|all| all.iter().any(is_about))
    };
    interlocks::matrices(flow, project, &map, revision.map(|revision| &revision.changed_signals));
    if has_changed(&|difference| difference.table == Some(Table::Transfers)) {
        interlocks::transfers(flow, project, &map);
    }
    for list in project
        .watch_lists
        .iter()
        .filter(|list| has_changed(&|difference| difference.list.as_ref() == Some(&list.name)))
    {
        lists::watch_list(flow, project, list);
    }
}
