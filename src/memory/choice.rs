//! One of the values that a setting or a word of memory can have.

#[derive(Debug)]
pub struct Choice {
    /// As stored in the project file.
    pub id: &'static str,
    /// What the device stores for it.
    pub code: u16,
    pub label: &'static str,
}

impl Choice {
    pub const fn new(id: &'static str, code: u16, label: &'static str) -> Self {
        Self { id, code, label }
    }
}
