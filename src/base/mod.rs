//! What every other module may use: translation, text, files, fonts and time.

#[macro_use]
pub mod i18n;

pub mod files;
pub mod fonts;
pub mod id;
pub mod severity;
pub mod text;
pub mod time;
pub mod words;
