//! What replaces the open project.

use std::path::PathBuf;

use crate::project::Project;
use crate::project::examples::Example;

/// Something that replaces the open project.
#[derive(Clone)]
pub enum Intent {
    New,
    NewCell,
    Demo,
    Open(PathBuf),
    Example(&'static Example),
    Adopt(Box<Project>),
    Quit,
}
