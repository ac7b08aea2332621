//! Everything that runs against a wire: ring sessions, device clients, polling, and the traffic
//! that they carry.

pub mod conversations;
pub mod decode;
pub mod device;
pub mod engine;

mod command;
pub mod csv_log;
mod maintenance_node;
mod monitor;
pub mod news;
mod outlets;
mod position;
mod read_ahead;
mod recorder;
mod recording;
mod replay;
mod reporter;
pub mod scan;
mod session;
mod snapshot;
mod source;
#[cfg(feature = "gui")]
mod survey;
pub mod traffic;
mod verdict;
pub mod watch;

pub use command::Command;
pub use session::Session;
pub use snapshot::{LISTENING_TIME, Snapshot, State};
pub use source::{Source, capture_name};

pub use maintenance_node::JoinState;
pub use recording::{DISK_LIMIT_MB, MEMORY_LIMIT_MB};
pub use replay::{analyze, trace};
pub use snapshot::ListedRing;
#[cfg(feature = "gui")]
pub use survey::{FoundRing, Survey};
pub use traffic::Traffic;
pub use verdict::Verdict;
