//! Where a ring session's frames come from.

use std::path::PathBuf;

use crate::net::Subnet;
use crate::sim::Spec;

#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    /// The ring is simulated in memory. With a subnet, it runs on real UDP as well.
    Simulate { specs: Vec<Spec>, subnet: Option<Subnet> },
    /// The ring is heard on plain sockets. Nothing is sent until [`Command::Join`].
    Listen(Subnet),
    /// Plain sockets hear the rings of every subnet that this PC is on. The session cannot join
    /// any.
    Survey,
    /// Every packet on the named adapter is captured, and the ring of this subnet comes first. It
    /// needs privileges, or Npcap.
    Tap(Option<Subnet>, String),
    /// One capture is replayed from one or more files.
    Replay(Vec<PathBuf>),
}

impl Source {
    /// Names the source for the log.
    pub fn describe(&self) -> String {
        match self {
            Self::Simulate { specs, .. } => {
                format!("a simulation of {} nodes", specs.len())
            }
            Self::Listen(subnet) => format!("a socket on {subnet}"),
            Self::Survey => "a socket on every subnet".to_owned(),
            Self::Tap(_, adapter) => format!("a capture on {adapter}"),
            Self::Replay(paths) => format!("a replay of {}", capture_name(paths)),
        }
    }
}

/// Gives the first file's name, and how many more there are.
pub fn capture_name(paths: &[PathBuf]) -> String {
    let name =
        paths.first().and_then(|path| path.file_name()).unwrap_or_default().to_string_lossy();
    if paths.len() > 1 { format!("{name} (+{})", paths.len() - 1) } else { name.into_owned() }
}
