//! Each kind of input, taken as far into the program as it gets. None may panic, hang or grow
//! without bound.

mod files;
mod history;
mod typed;
mod wire;

pub use files::{captures, projects, small_files, spreadsheets, tables};
pub use history::{signal_log, store};
pub use typed::addresses;
pub use wire::{devices, frames, replies};

use std::path::Path;

use crate::project::Project;

thread_local! {
    static DEMO: Project = crate::project::examples::DEMO.open().expect("it is built in");
    static FOLDER: tempfile::TempDir = tempfile::tempdir().expect("there is room");
}

/// Puts the input into a file of this name, for a parser that reads files.
fn as_file(name: &str, input: &[u8], read: impl FnOnce(&Path)) {
    let path = FOLDER.with(|folder| folder.path().join(name));
    std::fs::write(&path, input).expect("there is room");
    read(&path);
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `fuzz/seeds` has samples of each kind. An input that breaks something belongs there too.
    #[test]
    fn no_kept_input_breaks_anything() {
        let targets = [
            ("frames", frames as fn(&[u8])),
            ("devices", devices),
            ("replies", replies),
            ("addresses", addresses),
            ("captures", captures),
            ("spreadsheets", spreadsheets),
            ("tables", tables),
            ("projects", projects),
            ("small_files", small_files),
            ("signal_log", signal_log),
            ("store", store),
        ];
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/seeds");
        assert_eq!(std::fs::read_dir(&folder).unwrap().count(), targets.len());
        for (name, target) in targets {
            for seed in std::fs::read_dir(folder.join(name)).unwrap() {
                target(&std::fs::read(seed.unwrap().path()).unwrap());
            }
        }
    }
}
