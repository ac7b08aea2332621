//! What the checker finds, and the list that its rules add to.

use crate::base::i18n::Msg;
use crate::base::severity::Severity;
use crate::base::text::comma;
use crate::device::Sheet;
use crate::device::flnet::{Fault, Station};
use crate::project::{Edit, Id, Network};

/// A node that a finding is about, and the field to go to.
#[derive(Clone, Debug)]
pub struct Subject {
    pub node: Id,
    pub name: String,
    pub setting: &'static str,
}

/// A row of one of the project's lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ListRow {
    Signal(usize),
    Transfer(usize),
    Trigger(usize),
}

/// A fix that needs no decision from the user.
#[derive(Clone)]
pub enum Remedy {
    Allocate,
    Edit { label: &'static str, edit: Edit },
}

/// One thing that a rule found in a network. It has a message, advice on the fix and the nodes that
/// it is about, and may have a remedy that can be applied as it is.
#[derive(Clone)]
pub struct Finding {
    pub severity: Severity,
    pub rule: &'static str,
    pub network: Id,
    pub subjects: Vec<Subject>,
    /// The devices themselves would show these codes.
    pub codes: Vec<&'static str>,
    pub remedy: Option<Remedy>,
    /// The finding is mended in this row, rather than on its subjects' sheets.
    pub row: Option<ListRow>,
    /// The message has a `fix` part.
    text: Msg,
    /// This names the node where `text` does not.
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
            t!("finding-with-code", text = text, codes = self.codes.join(comma()))
        };
        crate::base::text::capitalized(&sentence)
    }

    pub fn fix(&self) -> String {
        self.text.part("fix").unwrap_or_default()
    }

    /// Tells whether it is only about an area that has no place yet.
    pub fn is_unplaced(&self) -> bool {
        self.rule == "area-unplaced"
    }

    pub fn is_about_relays(&self) -> bool {
        self.rule == "composition-mismatch"
    }

    pub fn concerns(&self, node: Id, setting: &str) -> bool {
        self.subjects.iter().any(|subject| subject.node == node && subject.setting == setting)
    }

    pub(super) fn on_sheet(&mut self, node: Id, sheet: &Sheet, setting: &'static str) -> &mut Self {
        self.subjects.push(Subject { node, name: sheet.label(), setting });
        self
    }

    /// Adds the finding's one node as its subject, and names it, for a text that does not name it.
    pub(super) fn about_sheet(
        &mut self,
        node: Id,
        sheet: &Sheet,
        setting: &'static str,
    ) -> &mut Self {
        self.about = Some(sheet.title());
        self.on_sheet(node, sheet, setting)
    }

    pub(super) fn about_row(&mut self, row: ListRow, title: Msg) -> &mut Self {
        (self.row, self.about) = (Some(row), Some(title));
        self
    }

    pub(super) fn on(&mut self, (node, station): &Entry, setting: &'static str) -> &mut Self {
        self.on_sheet(*node, station.sheet, setting)
    }

    pub(super) fn about(&mut self, (node, station): &Entry, setting: &'static str) -> &mut Self {
        self.about_sheet(*node, station.sheet, setting)
    }

    pub(super) fn code(&mut self, code: Option<&'static str>) -> &mut Self {
        self.codes.extend(code.filter(|code| !self.codes.contains(code)));
        self
    }

    pub(super) fn raised_by(&mut self, (_, station): &Entry, fault: Fault) -> &mut Self {
        self.code(station.device.error_code(fault))
    }

    pub(super) fn remedy(&mut self, remedy: Remedy) -> &mut Self {
        self.remedy = Some(remedy);
        self
    }
}

pub(super) type Entry<'a> = (Id, Station<'a>);

/// The findings of one network, as the rules add them.
pub(super) struct Findings<'a, 'b> {
    pub(super) network: &'a Network,
    pub(super) all: &'b mut Vec<Finding>,
}

impl Findings<'_, '_> {
    pub(super) fn add(
        &mut self,
        severity: Severity,
        rule: &'static str,
        text: Msg,
    ) -> &mut Finding {
        self.all.push_mut(Finding {
            severity,
            rule,
            network: self.network.id,
            subjects: Vec::new(),
            codes: Vec::new(),
            remedy: None,
            row: None,
            text,
            about: None,
        })
    }
}

pub(super) fn titles<'a>(entries: impl IntoIterator<Item = &'a Entry<'a>>) -> String {
    crate::base::text::short_list_of(entries, |(_, station)| station.title().to_string())
}
