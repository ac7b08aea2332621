//! The program's own log, for finding out what went wrong with it. It is in English, and holds no
//! settings.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tracing::Level;
use tracing_appender::non_blocking::{NonBlockingBuilder, WorkerGuard};
use tracing_appender::rolling::{RollingFileAppender, Rotation};
use tracing_subscriber::filter::Targets;
use tracing_subscriber::fmt;
use tracing_subscriber::prelude::*;

use super::files::data_folder;

const PREFIX: &str = "cellnet";
const DAYS_KEPT: usize = 7;
/// Lines past this many are dropped while the disk stalls, so that no thread ever waits to log.
const LINES_WAITING: usize = 4096;

pub fn usual_folder() -> PathBuf {
    data_folder().join("logs")
}

/// Gives the log's files in a folder, oldest first.
pub fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
    let is_log =
        |entry: &std::fs::DirEntry| entry.file_name().to_string_lossy().starts_with(PREFIX);
    let mut files: Vec<PathBuf> = entries.filter(is_log).map(|entry| entry.path()).collect();
    files.sort();
    files
}

/// A log writer with one file for each day. A file is made only once there is a line to write.
struct DailyFile {
    folder: PathBuf,
    file: Option<RollingFileAppender>,
}

impl Write for DailyFile {
    fn write(&mut self, line: &[u8]) -> io::Result<usize> {
        let file = match &mut self.file {
            Some(file) => file,
            None => {
                std::fs::create_dir_all(&self.folder)?;
                let builder = RollingFileAppender::builder()
                    .rotation(Rotation::DAILY)
                    .max_log_files(DAYS_KEPT);
                let file =
                    builder.filename_prefix(PREFIX).filename_suffix("log").build(&self.folder);
                self.file.insert(file.map_err(io::Error::other)?)
            }
        };
        file.write(line)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.as_mut().map_or(Ok(()), Write::flush)
    }
}

/// A guard that keeps the log running. Dropping it writes out what is left.
pub struct Logging {
    _flush: WorkerGuard,
}

/// Starts the log and the panic hook. A verbose log has every detail, and goes to standard error as
/// well.
///
/// Only the first call in a process has an effect, and none where the caller has a subscriber of
/// its own.
pub fn start(folder: PathBuf, is_verbose: bool) -> Logging {
    let builder =
        NonBlockingBuilder::default().buffered_lines_limit(LINES_WAITING).thread_name("log");
    let (file, flush) = builder.finish(DailyFile { folder, file: None });
    let own_level = if is_verbose { Level::DEBUG } else { Level::INFO };
    let subscriber = tracing_subscriber::registry()
        .with(Targets::new().with_target(env!("CARGO_CRATE_NAME"), own_level))
        .with(fmt::layer().with_writer(file).with_thread_names(true))
        .with(is_verbose.then(|| fmt::layer().with_writer(io::stderr).with_thread_names(true)));
    if subscriber.try_init().is_ok() {
        log_panics();
    }
    Logging { _flush: flush }
}

fn log_panics() {
    let earlier_hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        let backtrace = std::backtrace::Backtrace::force_capture();
        tracing::error!(version = env!("CARGO_PKG_VERSION"), "{panic}\n{backtrace}");
        earlier_hook(panic);
    }));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_is_logged_with_its_thread_and_place_and_old_files_go() {
        let folder = tempfile::tempdir().unwrap();
        for day in 1..=9 {
            std::fs::write(folder.path().join(format!("cellnet.2020-01-0{day}.log")), "").unwrap();
        }
        let logging = start(folder.path().to_owned(), false);
        tracing::debug!("a detail");
        let failing = crate::base::supervision::AtExit::Await;
        crate::base::supervision::Thread::spawn(
            "doomed",
            failing,
            || panic!("a planted fault"),
            drop,
        )
        .join();
        drop(logging);
        let files = files(folder.path());
        let text = std::fs::read_to_string(files.last().unwrap()).unwrap();
        assert!(
            ["doomed", "a planted fault", "logging.rs"].iter().all(|part| text.contains(part)),
            "{text}"
        );
        assert!(!text.contains("a detail") && files.len() <= DAYS_KEPT + 1, "{files:?}");
    }
}
