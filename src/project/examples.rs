//! The example cells of `projects/`, built in.

use super::{Project, file};
use crate::base::i18n::Result;

pub struct Example {
    /// The file and the command line both use this name.
    pub name: &'static str,
    pub label: &'static str,
    text: &'static str,
}

pub const DEMO: Example =
    Example { name: "demo", label: "example-demo", text: include_str!("../../projects/demo.ron") };
pub const QJ_MANUAL: Example = Example {
    name: "qj71fl71-manual",
    label: "example-qj",
    text: include_str!("../../projects/qj71fl71-manual.ron"),
};
pub const D2_MANUAL: Example = Example {
    name: "d2-265-manual",
    label: "example-d2",
    text: include_str!("../../projects/d2-265-manual.ron"),
};
pub const MISTAKES: Example = Example {
    name: "mistakes",
    label: "example-mistakes",
    text: include_str!("../../projects/mistakes.ron"),
};
pub const FIXED_BUFFER: Example = Example {
    name: "enet-fixed-buffer",
    label: "example-enet",
    text: include_str!("../../projects/enet-fixed-buffer.ron"),
};
pub const THREE_CPUS: Example = Example {
    name: "fp7-three-cpus",
    label: "example-fp7",
    text: include_str!("../../projects/fp7-three-cpus.ron"),
};
pub const ALL: [&Example; 6] =
    [&DEMO, &QJ_MANUAL, &D2_MANUAL, &FIXED_BUFFER, &THREE_CPUS, &MISTAKES];

impl Example {
    pub fn open(&self) -> Result<Project> {
        file::parse(self.text)
    }
}
