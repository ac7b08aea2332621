//! Setting sheets: one page model, drawn to the screen and to PDF.

mod flow;
pub mod page;
pub mod pdf;
mod pictures;
mod sheets;
#[cfg(test)]
mod tests;

pub use sheets::setting_sheets;

/// For the title block.
pub fn today() -> String {
    jiff::Zoned::now().date().to_string()
}
