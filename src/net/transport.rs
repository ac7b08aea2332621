//! TCP or UDP.

use crate::base::i18n::Msg;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Transport {
    #[default]
    Tcp,
    Udp,
}

impl Transport {
    pub const BOTH: [Self; 2] = [Self::Tcp, Self::Udp];

    /// Gives the name as a URL and the project file write it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Tcp => "tcp",
            Self::Udp => "udp",
        }
    }

    pub fn label(self) -> Msg {
        msg!(match self {
            Self::Tcp => "choice-tcp",
            Self::Udp => "choice-udp",
        })
    }
}
