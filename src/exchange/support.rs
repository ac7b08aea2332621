//! The support file: what somebody needs to look into a fault of Cellnet's, in one zip file with no
//! password.

use std::fs::File;
use std::io::{self, Cursor, Read, Seek, SeekFrom, Write};
use std::path::Path;
use std::sync::Arc;

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::base::files::{write_atomically, write_error};
use crate::base::i18n::{Lang, Result};
use crate::base::logging;
use crate::device::Kind;
use crate::project::{Project, file, passwords};

/// Only the end of each day's log is taken, so that the file can go by email.
const LOG_TAIL: u64 = 4 << 20;

/// Writes the support file. `state` is a few lines on what the program is doing.
pub fn save(path: &Path, project: &Project, state: &str, log_folder: &Path) -> Result<()> {
    let (project, passwords) = without_passwords(project);
    let (version, os, architecture) =
        (env!("CARGO_PKG_VERSION"), std::env::consts::OS, std::env::consts::ARCH);
    let about = format!(
        "Cellnet {version} on {os} {architecture}, in {}\n{}\n{state}\n",
        Lang::current().tag(),
        jiff::Zoned::now()
    );
    let mut entries =
        vec![("about.txt".to_owned(), about), ("project.ron".to_owned(), file::to_text(&project)?)];
    for log in logging::files(log_folder) {
        let text = tail(&log).unwrap_or_else(|error| error.to_string());
        // Nothing logs a setting, but a panic's message may quote any text.
        let text = passwords.iter().fold(text, |text, password| text.replace(password, "…"));
        entries.push((
            format!("logs/{}", log.file_name().unwrap_or_default().to_string_lossy()),
            text,
        ));
    }
    write_atomically(path, &zipped(&entries).map_err(|error| write_error(path, &error))?)
}

/// Gives the project with every password blank, and the passwords that were taken out,
/// longest first.
fn without_passwords(project: &Project) -> (Project, Vec<String>) {
    let (mut project, by_node) = passwords::split(project);
    // That a device still has its factory password is a secret too.
    for node in project.networks.iter_mut().flat_map(|network| &mut network.nodes) {
        for (setting, _) in node.sheet.clone().entries() {
            if matches!(setting.kind, Kind::Secret { .. }) {
                Arc::make_mut(&mut node.sheet).set(setting.key, "");
            }
        }
    }
    let mut passwords: Vec<String> =
        by_node.into_values().flat_map(|own| own.into_values()).collect();
    passwords.sort_by_key(|password| std::cmp::Reverse(password.len()));
    (project, passwords)
}

fn tail(path: &Path) -> io::Result<String> {
    let (mut file, mut bytes) = (File::open(path)?, Vec::new());
    file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(LOG_TAIL)))?;
    file.take(LOG_TAIL).read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

fn zipped(entries: &[(String, String)]) -> io::Result<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in entries {
        zip.start_file(name, SimpleFileOptions::default())?;
        zip.write_all(text.as_bytes())?;
    }
    Ok(zip.finish()?.into_inner())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{ENET_L, FP7, ethernet_sheet, lan};

    #[test]
    fn a_factory_password_is_blank_too() {
        let secrets = |project: &Project| -> usize {
            let sheets = project.networks[0].nodes.iter().map(|node| &node.sheet);
            let entries = sheets.flat_map(|sheet| sheet.entries());
            entries
                .filter(|(setting, value)| {
                    matches!(setting.kind, Kind::Secret { .. }) && !value.is_blank()
                })
                .count()
        };
        let project = lan([ethernet_sheet(ENET_L, 1, ""), ethernet_sheet(FP7, 2, "")]);
        assert!(secrets(&project) > 0);
        assert_eq!(secrets(&without_passwords(&project).0), 0);
    }

    #[test]
    fn it_holds_the_log_and_a_project_that_opens_but_no_password_even_of_a_setting_that_is_off() {
        let folder = tempfile::tempdir().unwrap();
        let project = lan([
            ethernet_sheet(ENET_L, 1, "mail=yes smtp_password=s3cret pop_password=s3cret-too"),
            ethernet_sheet(FP7, 2, "ftp_password=hunter2"),
        ]);
        std::fs::write(folder.path().join("cellnet.2026-01-01.log"), "panicked in `s3cret-too`")
            .unwrap();
        let path = folder.path().join("support.zip");
        save(&path, &project, "Design", folder.path()).unwrap();
        let mut zip = zip::ZipArchive::new(File::open(path).unwrap()).unwrap();
        let texts: Vec<String> = (0..zip.len())
            .map(|index| io::read_to_string(zip.by_index(index).unwrap()).unwrap())
            .collect();
        assert!(
            texts.iter().all(|text| !text.contains("s3cret") && !text.contains("hunter2")),
            "{texts:?}"
        );
        assert_eq!(
            (file::parse(&texts[1]).unwrap().networks[0].nodes.len(), &*texts[2]),
            (2, "panicked in `…`")
        );
    }
}
