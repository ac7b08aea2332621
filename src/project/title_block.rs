//! What the binder's cover says of a project, besides its name, author and revision.

use serde::{Deserialize, Serialize};

pub const MAX_REVISIONS: usize = 500;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct TitleBlock {
    pub customer: String,
    pub company: String,
    pub drawing_number: String,
    pub revisions: Vec<RevisionNote>,
}

impl TitleBlock {
    pub fn is_blank(&self) -> bool {
        *self == Self::default()
    }
}

/// A row of the revision table.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct RevisionNote {
    pub revision: String,
    pub date: String,
    pub author: String,
    pub change: String,
}

impl RevisionNote {
    /// These are the keys of the cells' titles.
    pub const HEAD: [&str; 4] = ["field-revision", "field-date", "field-author", "field-change"];

    pub fn cells(&self) -> [&String; 4] {
        [&self.revision, &self.date, &self.author, &self.change]
    }

    pub fn cells_mut(&mut self) -> [&mut String; 4] {
        [&mut self.revision, &mut self.date, &mut self.author, &mut self.change]
    }
}
