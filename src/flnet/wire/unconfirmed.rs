//! Values that no vendor manual confirms. They are used to send. The listener goes by the shape of
//! frames where it can, and by these only as further evidence.

use super::Version;

/// This is the M_CTL of a frame for every node. It is seen in the one published frame.
pub const CONTROL_BROADCAST: u32 = 0x0100_0000;
pub const CONTROL_ONE_TO_ONE: u32 = 0x0200_0000;
/// This flag of M_CTL marks a frame that carries an ACK block.
pub const CONTROL_ACK: u32 = 0x0800_0000;
/// A message waits this long for its ACK before it is sent again.
pub const ACK_WAIT_MICROS: u64 = 100_000;

const MODE_VERSION_2: u16 = 0x8200;
const MODE_SEPARATE_TOKEN: u16 = 0x8000;

pub fn mode_of(version: Version) -> u16 {
    match version {
        Version::V1 => 0,
        Version::V2 => MODE_VERSION_2,
    }
}

pub fn version_by_mode(mode: u16) -> Version {
    if mode & MODE_SEPARATE_TOKEN == 0 { Version::V1 } else { Version::V2 }
}
