//! Reading with a size limit, and writing that never leaves half a file.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use super::i18n::{Msg, Result};
use super::supervision::about_to_wait;

const MEGABYTE: u64 = 1024 * 1024;
/// Ten networks of 254 nodes take under 2 MB.
const TEXT_LIMIT_MB: u64 = 16;

/// Gives the folder where the program keeps what it writes by itself.
pub fn data_folder() -> PathBuf {
    dirs::data_local_dir().unwrap_or_else(std::env::temp_dir).join("cellnet")
}

pub fn read_error(path: &Path, error: &io::Error) -> Msg {
    msg!("file-unreadable", path = path, cause = error)
}

pub fn write_error(path: &Path, error: &io::Error) -> Msg {
    let key = match error.kind() {
        io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => "file-disk-full",
        io::ErrorKind::PermissionDenied | io::ErrorKind::ReadOnlyFilesystem => "file-read-only",
        _ => "file-unwritable",
    };
    msg!(key, path = path, cause = error)
}

pub fn check_size(path: &Path, bytes: u64) -> Result<()> {
    if bytes > TEXT_LIMIT_MB * MEGABYTE {
        Err(msg!("file-too-large", path = path, limit = TEXT_LIMIT_MB))
    } else {
        Ok(())
    }
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(TEXT_LIMIT_MB * MEGABYTE + 1).read_to_end(&mut bytes))
        .map_err(|error| read_error(path, &error))?;
    check_size(path, bytes.len() as u64)?;
    Ok(bytes)
}

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension()
        .is_some_and(|own| extensions.iter().any(|extension| own.eq_ignore_ascii_case(extension)))
}

/// Gives the line and column where decoded bytes stop being text. `damaged` says that the decoder
/// replaced some bytes.
pub fn first_non_text(text: &str, damaged: bool) -> Option<(usize, usize)> {
    let before =
        &text[..text.find(|c| c == '\0' || (damaged && c == char::REPLACEMENT_CHARACTER))?];
    Some((
        before.matches('\n').count() + 1,
        before.chars().rev().take_while(|&c| c != '\n').count() + 1,
    ))
}

/// Reads UTF-8, or UTF-16 with a byte-order mark.
pub fn read_text(path: &Path) -> Result<String> {
    about_to_wait();
    text_of(path, &read_bytes(path)?)
}

/// Decodes a file's bytes as [`read_text`] does.
pub fn text_of(path: &Path, bytes: &[u8]) -> Result<String> {
    let (text, _, damaged) = encoding_rs::UTF_8.decode(bytes);
    match first_non_text(&text, damaged) {
        Some((line, column)) => {
            Err(msg!("file-not-text", path = path, line = line, column = column))
        }
        None => Ok(text.into_owned()),
    }
}

/// Writes beside the target and renames, so the old file stays whole until the new one is.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    about_to_wait();
    replace(path, bytes).map_err(|error| match write_error(path, &error) {
        problem if path.is_file() => {
            msg!("two-sentences", first = problem, second = msg!("file-kept"))
        }
        problem => problem,
    })
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // A link keeps pointing at the file; the file is what gets replaced.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let existing = fs::metadata(&target).ok();
    if existing.as_ref().is_some_and(|old| !old.is_file()) {
        // A pipe or a device must not be renamed over.
        return fs::write(path, bytes);
    }
    if existing.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    let folder =
        target.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // The file is created like any other, as a temporary file's own permissions would hide it from
    // colleagues.
    let mut temporary = tempfile::Builder::new()
        .prefix(".cellnet")
        .make_in(folder, |name| File::create_new(name))?;
    temporary.write_all(bytes)?;
    if let Some(old) = existing {
        temporary.as_file().set_permissions(old.permissions())?;
    }
    temporary.as_file().sync_all()?;
    temporary.persist(target)?;
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_the_old_file_and_no_litter() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("cell.ron");
        write_atomically(&path, b"first").unwrap();
        write_atomically(&path, b"second").unwrap();
        let mut permissions = fs::metadata(&path).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&path, permissions).unwrap();
        assert!(write_atomically(&path, b"third").unwrap_err().to_string().contains("cell.ron"));
        assert_eq!(fs::read(&path).unwrap(), b"second");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn marks_are_honoured_and_other_encodings_refused_by_place() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("table.csv");
        let read = |bytes: &[u8]| {
            fs::write(&path, bytes).unwrap();
            read_text(&path).map_err(|error| error.to_string())
        };
        assert_eq!(read(b"\xEF\xBB\xBFab").unwrap(), "ab");
        assert_eq!(read(b"\xFF\xFEa\0b\0").unwrap(), "ab");
        assert!(read(b"one\ntwo\x94\xC0").unwrap_err().contains("line 2, column 4"));
        assert!(read(&vec![b' '; 17 << 20]).unwrap_err().contains("16 MB"));
    }
}
