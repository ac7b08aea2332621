//! What the window knows, apart from how it is drawn.

pub mod app_state;
pub mod connection;
pub mod devices;
pub mod link;
pub mod printing;
pub mod reach;
pub mod reporting;
pub mod signals;
pub mod standing;
pub mod troubles;
pub mod watching;
