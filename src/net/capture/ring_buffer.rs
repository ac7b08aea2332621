//! Finds the files that Wireshark wrote as one ring buffer.

use std::path::{Path, PathBuf};

/// Gives all files of the set that `path` belongs to, or none if it is not named like one of a set.
pub fn ring_buffer_set(path: &Path) -> Vec<PathBuf> {
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let Some((name, entries)) =
        set_name(path).and_then(|(name, _)| Some((name, std::fs::read_dir(folder).ok()?)))
    else {
        return Vec::new();
    };
    let mut set: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    set.retain(|other| set_name(other).is_some_and(|(own, _)| own == name));
    set.sort();
    set
}

/// Counts how many files are missing between those of one set.
pub(super) fn missing_files(paths: &[PathBuf]) -> usize {
    let mut files: Vec<_> = paths.iter().filter_map(|path| set_name(path)).collect();
    files.sort_unstable();
    let missing = |pair: &[(SetName, usize)]| (pair[1].1 - pair[0].1).saturating_sub(1);
    files.windows(2).filter(|pair| pair[0].0 == pair[1].0).map(missing).sum()
}

type SetName<'a> = (&'a str, &'a str);

/// Splits a name such as `cell_00012_20261221021407.pcapng` into `cell`, `pcapng` and 12. The
/// number and the time may stand in either order.
fn set_name(path: &Path) -> Option<(SetName<'_>, usize)> {
    let (before, time_or_number) = path.file_name()?.to_str()?.rsplit_once('_')?;
    let (last, extension) = time_or_number.split_once('.').unwrap_or((time_or_number, ""));
    let (prefix, first) = before.rsplit_once('_')?;
    let are_digits = first.bytes().chain(last.bytes()).all(|byte| byte.is_ascii_digit());
    let number = match (are_digits, first.len(), last.len()) {
        (true, 5, 14) => first,
        (true, 14, 5) => last,
        _ => return None,
    };
    Some(((prefix, extension), number.parse().ok()?))
}
