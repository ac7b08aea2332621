//! Device comments, to and from the vendors' programming tools.

mod adopt;
mod read;
#[cfg(test)]
mod tests;
mod write;

pub use read::Comment;

use crate::base::i18n::Result;
use crate::device::Sheet;
use crate::device::program::Tool;

pub fn tool_of(sheet: &Sheet) -> Result<Tool> {
    sheet.model().tool().ok_or_else(|| msg!("comments-no-tool", model = sheet.model().name()))
}
