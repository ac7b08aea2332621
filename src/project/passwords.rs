//! Keeps a project's device passwords in a private file beside it, so that the project's own file
//! can be handed on.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Project;
use super::names::{Names, Reference};
use crate::base::files::read_text;
use crate::base::i18n::Result;
use crate::base::private_file;
use crate::device::Kind;

const FORMAT: u32 = 1;

/// Each node's passwords, by the node's name and the setting's key.
pub type ByNode = BTreeMap<String, BTreeMap<String, String>>;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Passwords {
    format: u32,
    nodes: ByNode,
}

fn path_beside(project_file: &Path) -> PathBuf {
    project_file.with_extension("passwords")
}

/// Gives the project with every password that was set made blank, and those passwords.
pub fn split(project: &Project) -> (Project, ByNode) {
    let (names, mut project, mut passwords) = (Names::of(project), project.clone(), ByNode::new());
    for node in project.networks.iter_mut().flat_map(|network| &mut network.nodes) {
        for (setting, value) in node.sheet.clone().entries() {
            let is_own = !value.is_blank() && *value != setting.default_value();
            if matches!(setting.kind, Kind::Secret { .. }) && is_own {
                let of_node = passwords.entry(names.show(&Reference::Known(node.id))).or_default();
                of_node.insert(setting.key.to_owned(), value.to_string());
                Arc::make_mut(&mut node.sheet).set(setting.key, "");
            }
        }
    }
    (project, passwords)
}

fn read(path: &Path) -> Result<ByNode> {
    private_file::parse::<Passwords>(path, &read_text(path)?, FORMAT).map(|file| file.nodes)
}

/// Writes the passwords beside a project's file. A file that could not be read is never replaced.
pub(super) fn save(nodes: ByNode, project_file: &Path) -> Result<()> {
    let path = path_beside(project_file);
    match path.exists().then(|| read(&path)) {
        None | Some(Err(_)) if nodes.is_empty() => Ok(()),
        Some(Err(problem)) => Err(problem),
        _ => private_file::save(&path, &Passwords { format: FORMAT, nodes }),
    }
}

/// Fills in the passwords that lie beside a project's file. Without the file, or the right to read
/// it, they stay blank.
pub(super) fn fill_in(project: &mut Project, project_file: &Path) -> Result<()> {
    let path = path_beside(project_file);
    if std::fs::File::open(&path).is_err() {
        return Ok(());
    }
    let (names, passwords) = (Names::of(project), read(&path)?);
    for node in project.networks.iter_mut().flat_map(|network| &mut network.nodes) {
        let Some(own) = passwords.get(&names.show(&Reference::Known(node.id))) else { continue };
        for (setting, value) in node.sheet.clone().entries() {
            let is_left_out = matches!(setting.kind, Kind::Secret { .. }) && value.is_blank();
            if let Some(password) = own.get(setting.key).filter(|_| is_left_out) {
                Arc::make_mut(&mut node.sheet).set(setting.key, password);
            }
        }
    }
    Ok(())
}
