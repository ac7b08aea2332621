//! Finds the files that Wireshark wrote as one ring buffer.

use std::path::{Path, PathBuf};

/// All files of the set that `path` belongs to. Empty if it is not named like one of a set.
pub fn ring_buffer_set(path: &Path) -> Vec<PathBuf> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let Some((name, entries)) = set_name(path).and_then(|name| Some((name, std::fs::read_dir(folder).ok()?))) else {
        return Vec::new();
    };
    let mut set: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    set.retain(|other| set_name(other) == Some(name));
    set.sort();
    set
}

/// `cell` and `pcapng` of `cell_00012_20261221021407.pcapng`. The number and the time may stand in either order.
fn set_name(path: &Path) -> Option<(&str, &str)> {
    let (before, time_or_number) = path.file_name()?.to_str()?.rsplit_once('_')?;
    let (last, extension) = time_or_number.split_once('.').unwrap_or((time_or_number, ""));
    let (prefix, first) = before.rsplit_once('_')?;
    let are_digits = first.bytes().chain(last.bytes()).all(|byte| byte.is_ascii_digit());
    (are_digits && matches!((first.len(), last.len()), (5, 14) | (14, 5))).then_some((prefix, extension))
}
