//! What an import has made.

use crate::base::i18n::Msg;
use crate::project::Project;

#[derive(Clone, Debug)]
pub struct Imported {
    pub project: Project,
    pub nodes: usize,
    /// This counts the rows of the interlock list, of the transfers and of watch lists.
    pub signals: usize,
    /// These tell what the tables had that the project does not.
    pub warnings: Vec<Msg>,
}

impl Imported {
    /// Adds a warning about some rows, if there are any.
    pub(super) fn warn_of(&mut self, key: &'static str, rows: Vec<String>) {
        self.warnings.extend(
            (!rows.is_empty()).then(|| msg!(key, rows = crate::base::text::short_list(rows))),
        );
    }
}
