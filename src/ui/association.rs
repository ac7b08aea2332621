//! Tells the system's file manager, for this user alone, that the studio opens projects and
//! captures. It takes no file type away from another program.

use std::io;
use std::path::Path;

use crate::base::i18n::{Msg, Result};

pub fn register() -> Result<Msg> {
    let registered = std::env::current_exe().and_then(|studio| register_program(&studio));
    registered
        .map(|()| msg!("associated"))
        .map_err(|error| msg!("associate-failed", cause = &error))
}

#[cfg(windows)]
fn register_program(studio: &Path) -> io::Result<()> {
    use crate::net::capture;
    use crate::project::file;

    const KIND: &str = "Cellnet.File";
    let classes = windows_registry::CURRENT_USER.create(r"Software\Classes")?;
    classes.create(KIND)?.set_string("", "Cellnet")?;
    let command = format!(r#""{}" "%1""#, studio.display());
    classes.create(format!(r"{KIND}\shell\open\command"))?.set_string("", command)?;
    for extension in capture::EXTENSIONS.iter().chain([&file::EXTENSION]) {
        classes.create(format!(r".{extension}\OpenWithProgids"))?.set_string(KIND, "")?;
    }
    let project = format!(".{}", file::EXTENSION);
    let owner = windows_registry::CLASSES_ROOT.open(&project).and_then(|key| key.get_string(""));
    if owner.unwrap_or_default().is_empty() {
        classes.create(project)?.set_string("", KIND)?;
    }
    Ok(())
}

#[cfg(not(windows))]
fn register_program(studio: &Path) -> io::Result<()> {
    let data = dirs::data_dir().ok_or(io::ErrorKind::NotFound)?;
    // Without these tools, the desktop reads the files when the user next logs in.
    let files = [
        (
            "applications/cellnet.desktop",
            desktop_entry(studio),
            Some(("update-desktop-database", "applications")),
        ),
        (
            "mime/packages/cellnet.xml",
            include_str!("../../assets/cellnet-mime.xml").to_owned(),
            Some(("update-mime-database", "mime")),
        ),
        (
            "icons/hicolor/scalable/apps/cellnet.svg",
            include_str!("../../assets/cellnet.svg").to_owned(),
            None,
        ),
    ];
    for (name, text, tool) in files {
        let path = data.join(name);
        path.parent().map(std::fs::create_dir_all).transpose()?;
        std::fs::write(path, text)?;
        tool.map(|(tool, folder)| std::process::Command::new(tool).arg(data.join(folder)).output());
    }
    Ok(())
}

#[cfg(not(windows))]
fn desktop_entry(studio: &Path) -> String {
    // The entry's own escapes are undone before those of the quoted command.
    let escape = |c: char| match c {
        '\\' => r"\\\\".to_owned(),
        '"' | '`' | '$' => format!(r"\\{c}"),
        '%' => "%%".to_owned(),
        '\n' => r"\n".to_owned(),
        _ => c.to_string(),
    };
    let program: String = studio.to_string_lossy().chars().map(escape).collect();
    include_str!("../../assets/cellnet.desktop")
        .replace("Exec=cellnet-studio", &format!("Exec=\"{program}\""))
}

#[cfg(all(test, not(windows)))]
#[test]
fn a_path_stays_one_word_in_the_desktop_entry() {
    let entry = desktop_entry(Path::new("/opt/my tools/100%/$studio"));
    assert!(entry.contains(r#"Exec="/opt/my tools/100%%/\\$studio" %F"#), "{entry}");
}
