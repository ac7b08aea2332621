//! Where on the wire a frame was heard.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Mac(pub [u8; 6]);

impl fmt::Display for Mac {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0.map(|byte| format!("{byte:02X}")).join(":"))
    }
}

/// A packet's VLAN tags. The default is none. The number 0 means no VLAN, as such a tag only gives
/// a priority.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Vlan {
    outer: u16,
    inner: u16,
}

impl Vlan {
    pub fn with_inner(self, number: u16) -> Self {
        if number == 0 { self } else { Self { outer: self.inner, inner: number } }
    }

    /// Gives the VLAN numbers, outermost first.
    pub fn numbers(self) -> impl Iterator<Item = u16> {
        [self.outer, self.inner].into_iter().filter(|&number| number != 0)
    }

    pub fn is_tagged(self) -> bool {
        self.inner != 0
    }
}

impl fmt::Display for Vlan {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.outer {
            0 => write!(out, "VLAN {}", self.inner),
            outer => write!(out, "VLAN {outer}.{}", self.inner),
        }
    }
}

/// One broadcast domain, as far as a listener can tell them apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Wire {
    pub adapter: u16,
    pub vlan: Vlan,
}
