//! One of the values that a setting or a word of memory can have.

#[derive(Debug)]
pub struct Choice {
    /// The project file stores this id.
    pub id: &'static str,
    /// The device stores this code.
    pub code: u16,
    pub label: &'static str,
}

impl Choice {
    pub const fn new(id: &'static str, code: u16, label: &'static str) -> Self {
        Self { id, code, label }
    }
}
