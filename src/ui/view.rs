//! The tabs that the window has.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Overview,
    Nodes,
    Sheet,
    Map,
    Timing,
    Ring,
    Participation,
    CommonMemory,
    Diagnosis,
    History,
    DeviceMemory,
    Watch,
    Traffic,
    Messages,
    Console,
    Preview,
}

impl View {
    pub const ALL: [Self; 16] = [
        Self::Overview,
        Self::Nodes,
        Self::Sheet,
        Self::Map,
        Self::Timing,
        Self::Ring,
        Self::Participation,
        Self::CommonMemory,
        Self::Diagnosis,
        Self::History,
        Self::DeviceMemory,
        Self::Watch,
        Self::Traffic,
        Self::Messages,
        Self::Console,
        Self::Preview,
    ];

    pub fn title(self) -> String {
        t!(match self {
            Self::Overview => "tab-overview",
            Self::Nodes => "tab-nodes",
            Self::Sheet => "tab-sheet",
            Self::Map => "tab-map",
            Self::Timing => "tab-timing",
            Self::Ring => "tab-ring",
            Self::Participation => "tab-participation",
            Self::CommonMemory => "tab-common-memory",
            Self::Diagnosis => "tab-diagnosis",
            Self::History => "tab-history",
            Self::DeviceMemory => "tab-device-memory",
            Self::Watch => "tab-watch",
            Self::Traffic => "tab-traffic",
            Self::Messages => "tab-messages",
            Self::Console => "tab-console",
            Self::Preview => "tab-preview",
        })
    }

    pub(super) fn fits(self, is_on_ethernet: bool) -> bool {
        match self {
            Self::Map | Self::Ring | Self::Participation | Self::CommonMemory | Self::History => {
                !is_on_ethernet
            }
            Self::Console => is_on_ethernet,
            _ => true,
        }
    }

    pub(super) fn is_live(self) -> bool {
        !matches!(
            self,
            Self::Overview | Self::Nodes | Self::Sheet | Self::Map | Self::Timing | Self::Preview
        )
    }
}
