//! Device comments, to and from the vendors' programming tools.

mod adopt;
mod read;
#[cfg(test)]
mod tests;
mod write;

pub use adopt::adopt;
pub use read::is_comment_file;
pub use write::{extension, save};
