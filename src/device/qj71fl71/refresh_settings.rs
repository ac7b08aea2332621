//! The settings from which the rows of auto refresh follow.

use crate::device::{Kind, Setting};
use crate::flnet::wire::Area;

const fn device(key: &'static str, label: &'static str) -> Setting {
    Setting::new(key, label, "section-refresh", Kind::Text, "").for_cellnet()
}

/// These name the device for word 0 of each area. Every other word lies at its own offset from
/// there.
pub const BASE: [Setting; 2] =
    [device("refresh_area1", "setting-refresh-1"), device("refresh_area2", "setting-refresh-2")];
/// These name the devices for the node's own words, if those are to lie elsewhere.
pub const OWN: [Setting; 2] = [
    device("refresh_area1_own", "setting-refresh-1-own"),
    device("refresh_area2_own", "setting-refresh-2-own"),
];

/// What the user may set of one of an area's two rows for other nodes. A blank follows the ring.
pub struct OthersRow {
    pub device: Setting,
    pub offset: Setting,
    pub words: Setting,
}

macro_rules! others_row {
    ($area:literal, $row:literal, $section:literal) => {{
        const fn part(key: &'static str, label: &'static str, kind: Kind) -> Setting {
            Setting { is_rare: true, ..Setting::new(key, label, $section, kind, "") }
                .item($row)
                .since_format(3)
                .for_cellnet()
        }
        let words = Area::BOTH[$area - 1].words() as i64;
        OthersRow {
            device: part(
                concat!("refresh_area", $area, "_others", $row),
                "setting-others-device",
                Kind::Text,
            ),
            offset: part(
                concat!("refresh_area", $area, "_others", $row, "_offset"),
                "setting-others-offset",
                Kind::Number { min: 0, max: words - 1 },
            ),
            words: part(
                concat!("refresh_area", $area, "_others", $row, "_words"),
                "setting-others-words",
                Kind::Number { min: 0, max: words },
            ),
        }
    }};
}

pub const OTHERS: [[OthersRow; 2]; 2] = [
    [others_row!(1, 1, "section-refresh-rows-1"), others_row!(1, 2, "section-refresh-rows-1")],
    [others_row!(2, 1, "section-refresh-rows-2"), others_row!(2, 2, "section-refresh-rows-2")],
];

/// A row of status data, which is always transferred whole.
pub struct StatusRow {
    pub device: Setting,
    /// The row begins at this word of buffer memory.
    pub first: u32,
    pub words: u16,
    pub is_to_module: bool,
}

const fn status(
    key: &'static str,
    label: &'static str,
    first: u32,
    words: u16,
    is_to_module: bool,
) -> StatusRow {
    let device = Setting {
        section: "section-refresh-status",
        is_rare: true,
        ..device(key, label).since_format(3)
    };
    StatusRow { device, first, words, is_to_module }
}

/// These are the rows of section 6.4.9, in its order.
pub const STATUS: [StatusRow; 8] = [
    status("refresh_command_bits", "setting-status-command-bits", 0x900, 1, true),
    status("refresh_own_bits", "setting-status-own-bits", 0x904, 2, false),
    status("refresh_commands", "setting-status-commands", 0x980, 32, true),
    status("refresh_message_out", "setting-status-message-out", 0x9A0, 4, true),
    status("refresh_own_status", "setting-status-own", 0x9C0, 32, false),
    status("refresh_other_status", "setting-status-others", 0x9E0, 80, false),
    status("refresh_log", "setting-status-log", 0xA80, 256, false),
    status("refresh_message_in", "setting-status-message-in", 0xC00, 4, false),
];
