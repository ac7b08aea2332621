//! Who may change a piece of memory.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rights {
    ReadWrite,
    /// The device refuses a write.
    ReadOnly,
    /// The device would take a write, and Cellnet refuses it.
    System,
    /// No protocol reaches it. Its values are worked out.
    Derived,
}
