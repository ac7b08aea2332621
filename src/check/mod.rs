//! Rules over a project, the allocator and timing estimates. Pure functions.

pub mod allocate;
mod ethernet;
#[cfg(test)]
mod ethernet_tests;
pub mod link_timing;
pub mod links;
mod memory;
mod ring;
mod sheet;
#[cfg(test)]
mod tests;
pub mod timing;

use crate::base::i18n::Msg;
use crate::base::severity::Severity;
use crate::base::text::excerpt;
use crate::device::flnet::{Fault, Station};
use crate::device::{Figure, Sheet};
use crate::project::{Edit, Id, Network, Node, Project};

/// A node that a finding is about, and the field to go to.
#[derive(Clone, Debug)]
pub struct Subject {
    pub node: Id,
    pub name: String,
    pub setting: &'static str,
}

/// A mend that needs no decision from the user.
#[derive(Clone)]
pub enum Remedy {
    Allocate,
    Edit { label: &'static str, edit: Edit },
}

#[derive(Clone)]
pub struct Finding {
    pub severity: Severity,
    pub rule: &'static str,
    pub network: Id,
    pub subjects: Vec<Subject>,
    /// What the devices themselves would show.
    pub codes: Vec<&'static str>,
    pub remedy: Option<Remedy>,
    /// With a `fix` part.
    text: Msg,
    /// Set where `text` does not name its node.
    about: Option<Msg>,
}

impl Finding {
    pub fn message(&self) -> String {
        let text = match &self.about {
            Some(node) => msg!("finding-about", node = node.clone(), text = self.text.clone()),
            None => self.text.clone(),
        };
        let sentence = if self.codes.is_empty() {
            text.to_string()
        } else {
            t!("finding-with-code", text = text, codes = self.codes.join(", "))
        };
        crate::base::text::capitalized(&sentence)
    }

    pub fn fix(&self) -> String {
        self.text.part("fix").unwrap_or_default()
    }

    pub fn concerns(&self, node: Id, setting: &str) -> bool {
        self.subjects.iter().any(|subject| subject.node == node && subject.setting == setting)
    }

    fn on_sheet(&mut self, node: Id, sheet: &Sheet, setting: &'static str) -> &mut Self {
        self.subjects.push(Subject { node, name: sheet.label(), setting });
        self
    }

    /// For a text that leaves the naming of its one node to us.
    fn about_sheet(&mut self, node: Id, sheet: &Sheet, setting: &'static str) -> &mut Self {
        self.about = Some(sheet.title());
        self.on_sheet(node, sheet, setting)
    }

    fn on(&mut self, (node, station): &Entry, setting: &'static str) -> &mut Self {
        self.on_sheet(*node, station.sheet, setting)
    }

    fn about(&mut self, (node, station): &Entry, setting: &'static str) -> &mut Self {
        self.about_sheet(*node, station.sheet, setting)
    }

    fn code(&mut self, code: Option<&'static str>) -> &mut Self {
        self.codes.extend(code.filter(|code| !self.codes.contains(code)));
        self
    }

    fn raised_by(&mut self, (_, station): &Entry, fault: Fault) -> &mut Self {
        self.code(station.device.error_code(fault))
    }

    fn remedy(&mut self, remedy: Remedy) -> &mut Self {
        self.remedy = Some(remedy);
        self
    }
}

type Entry<'a> = (Id, Station<'a>);

/// The findings of one network, as the rules add them.
struct Findings<'a, 'b> {
    network: &'a Network,
    all: &'b mut Vec<Finding>,
}

impl Findings<'_, '_> {
    fn add(&mut self, severity: Severity, rule: &'static str, text: Msg) -> &mut Finding {
        self.all.push_mut(Finding {
            severity,
            rule,
            network: self.network.id,
            subjects: Vec::new(),
            codes: Vec::new(),
            remedy: None,
            text,
            about: None,
        })
    }
}

/// Errors first.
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
    // One for each list, whose own table marks them all.
    for (list, network) in project.watch_lists.iter().filter_map(|list| Some((list, project.networks.first()?))) {
        let mut bad = list.signals.iter().filter_map(|signal| Some((signal, signal.resolve(project).err()?.1)));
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
    all.sort_by_key(|finding| finding.severity);
    all
}

/// Whether an Ethernet device would take its own sheet. What its partners do is not asked.
pub fn starts(network: &Network, member: &links::Member) -> bool {
    let mut all = Vec::new();
    ethernet::own_sheet(member, &mut Findings { network, all: &mut all });
    count(&all, Severity::Error) == 0
}

/// A node's figures. Instructions that would save a mistake into the device give way to a note with no lines.
pub fn figures(network: &Network, node: &Node) -> Vec<Figure> {
    let mut figures = node.sheet.model().figures(&network.resolved(&node.sheet), &network.sheets_other_than(node.id));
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

/// "2 errors, 1 warning, 0 notes".
pub fn summary(findings: &[Finding]) -> Msg {
    let [errors, warnings, notes] =
        [Severity::Error, Severity::Warning, Severity::Note].map(|severity| count(findings, severity));
    msg!("findings-summary", errors = errors, warnings = warnings, notes = notes)
}

fn titles<'a>(entries: impl IntoIterator<Item = &'a Entry<'a>>) -> String {
    crate::base::text::short_list(entries.into_iter().map(|(_, station)| station.title().to_string()))
}
