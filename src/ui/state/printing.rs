//! What the Print tab, Print… and Save PDF… put on paper.

use std::sync::Arc;

use crate::flnet::observer::Designed;
use crate::flnet::rings::RingId;
use crate::project::{Id, Project};
use crate::report::commissioning::Commissioning;
use crate::report::page::Report;
use crate::report::{Options, binder, today};

#[derive(Clone, Default)]
pub struct Printing {
    pub options: Options,
    /// If this is set, the commissioning report is printed instead of the binder.
    pub commissioning: Option<Arc<Commissioning>>,
    pub taken_from: Sources,
}

/// What a report's data comes from.
#[derive(Clone, Default, PartialEq)]
pub struct Sources {
    /// These are the ids of the connection and of each of its links.
    pub(super) sessions: Vec<Id>,
    /// For each link, this holds the ring that is shown, its design, and whether its file has been
    /// read or its ring heard.
    pub(super) views: Vec<(Option<RingId>, Vec<Designed>, bool)>,
}

impl Printing {
    pub fn report(&self, project: &Project) -> Report {
        match &self.commissioning {
            Some(commissioning) => commissioning.report(project, &self.options, &today()),
            None => binder(project, &self.options, &today()),
        }
    }

    pub fn is_same_as(&self, other: &Self) -> bool {
        self.options == other.options
            && self.commissioning.as_ref().map(Arc::as_ptr)
                == other.commissioning.as_ref().map(Arc::as_ptr)
    }
}
