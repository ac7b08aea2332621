//! Rules over a project, the allocator and timing estimates. All are pure functions.

pub mod allocate;
pub mod connections;
mod ethernet;
#[cfg(test)]
mod ethernet_tests;
mod finding;
pub mod host;
pub mod link_timing;
pub mod links;
mod memory;
mod program;
pub mod revision;
#[cfg(test)]
mod revision_tests;
mod ring;
mod sheet;
#[cfg(test)]
mod signal_tests;
pub mod signals;
#[cfg(test)]
mod tests;
pub mod timing;
pub mod transfers;
mod triggers;

pub use finding::{Finding, ListRow, Remedy};
pub use program::program;

use self::finding::Findings;
use crate::base::i18n::Msg;
use crate::base::severity::Severity;
use crate::base::text::excerpt;
use crate::device::Figure;
use crate::device::flnet::Areas;
use crate::project::signal_map::SignalMap;
use crate::project::{Id, Network, Node, Project};

/// Gives what must be said with a file that is made for a PLC from a design with errors.
pub fn caution(project: &Project) -> Option<Msg> {
    let errors = count(&check(project), Severity::Error);
    (errors > 0).then(|| msg!("design-has-errors", count = errors))
}

/// Gives all findings of a project, errors first.
pub fn check(project: &Project) -> Vec<Finding> {
    let mut all = Vec::new();
    let mut addresses = ring::Addresses::new();
    for network in &project.networks {
        let stations = network.stations();
        let findings = &mut Findings { network, all: &mut all };
        ethernet::check(findings);
        sheet::check(&stations, findings);
        memory::check(&stations, findings);
        ring::check(&stations, findings);
        ring::shared_addresses(&stations, &mut addresses, findings);
    }
    if !project.interlocks.is_empty() || !project.transfers.is_empty() {
        let map = SignalMap::of(project);
        transfers::check(project, &map, &mut all);
        signals::check(project, &map, &mut all);
    }
    // Each watch list gets at most one finding, as its own table marks every bad signal.
    for (list, network) in
        project.watch_lists.iter().filter_map(|list| Some((list, project.networks.first()?)))
    {
        let mut bad = list
            .signals
            .iter()
            .filter_map(|signal| Some((signal, signal.resolve(project).err()?.1)));
        if let Some((signal, problem)) = bad.next() {
            let text = msg!(
                "finding-signal",
                list = excerpt(&list.name),
                count = 1 + bad.count(),
                name = excerpt(signal.label()),
                problem = problem
            );
            Findings { network, all: &mut all }.add(Severity::Warning, "signal", text);
        }
    }
    triggers::check(project, &mut all);
    all.sort_by_key(|finding| finding.severity);
    all
}

/// Tells whether an Ethernet device would accept its own sheet, whatever its partners do.
pub fn starts(network: &Network, member: &links::Member) -> bool {
    let mut all = Vec::new();
    ethernet::own_sheet(member, &mut Findings { network, all: &mut all });
    count(&all, Severity::Error) == 0
}

/// Gives a node's figures. Instructions that would save a mistake into the device are replaced by a
/// note with no lines.
pub fn figures(network: &Network, node: &Node) -> Vec<Figure> {
    figures_on_ring(network, node, &network.areas())
}

/// Works like [`figures`], for a caller that goes through all nodes and has the ring's areas.
pub fn figures_on_ring(network: &Network, node: &Node, ring: &[Areas]) -> Vec<Figure> {
    let mut figures = node.sheet.model().figures(&network.resolved(&node.sheet), ring);
    let is_listing = |figure: &Figure| matches!(figure, Figure::Listing { .. });
    if figures.iter().any(is_listing)
        && links::Member::of(network, node).is_some_and(|member| !starts(network, &member))
    {
        figures.retain(|figure| !is_listing(figure));
        figures.push(Figure::Listing {
            title: msg!("ladder-set-up"),
            lines: Vec::new(),
            note: msg!("ladder-withheld"),
        });
    }
    figures
}

pub fn count(findings: &[Finding], severity: Severity) -> usize {
    findings.iter().filter(|finding| finding.severity == severity).count()
}

/// Gives a summary such as "2 errors, 1 warning, 0 notes".
pub fn summary(findings: &[Finding]) -> Msg {
    let [errors, warnings, notes] = [Severity::Error, Severity::Warning, Severity::Note]
        .map(|severity| count(findings, severity));
    msg!("findings-summary", errors = errors, warnings = warnings, notes = notes)
}

/// Gives the messages of the errors that concern a node.
pub fn errors_of(findings: &[Finding], node: Id) -> Vec<String> {
    let is_its_error = |finding: &&Finding| {
        finding.severity == Severity::Error
            && finding.subjects.iter().any(|subject| subject.node == node)
    };
    findings.iter().filter(is_its_error).map(Finding::message).collect()
}
